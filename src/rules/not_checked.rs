//! A gap in what the verdict covers.

use super::Check;
use crate::diagnostics::Reason;
use crate::ship::{Bound, Figure, Requirement, Ship};

/// A group of limits that the verdict does not cover.
#[derive(Debug, Clone, PartialEq)]
pub struct NotChecked {
    pub(super) requirement: Requirement,
    pub(super) reason: &'static str,
}

impl NotChecked {
    /// The name that scripts know it by, such as `strength`.
    pub fn id(&self) -> &str {
        self.requirement.id()
    }

    /// Its name for the officer.
    pub fn name(&self) -> &str {
        self.requirement.name()
    }

    /// What is missing.
    pub fn reason(&self) -> &str {
        self.reason
    }

    /// A check that cannot pass, if the ship's file requires this one.
    pub(super) fn if_required(&self, ship: &Ship) -> Option<Check> {
        let (names, reason) =
            ([self.id(), self.name(), "the ship's file"], Reason::Required(self.reason));
        let is_required = ship.rules.required.contains(&self.requirement);
        is_required.then(|| {
            Check::apart(names, Figure::Length, Err(reason.clone()), Bound::AtLeast, Err(reason))
        })
    }
}
