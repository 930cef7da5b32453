//! One limit, and how the ship stands against it.

use crate::doubt::{Gap, Known};
use crate::ship::{Bound, Criterion, Datum, Figure, Side, Term, Unit};

/// The outcome of a check, or of them all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// The limit is met.
    Pass,
    /// The limit is broken.
    Fail,
    /// The check could not be made. It is not a pass.
    NotAssessed,
}

/// One limit, with the ship's value against it.
#[derive(Debug, Clone, PartialEq)]
pub struct Check {
    pub(crate) id: String,
    pub(crate) name: String,
    /// Where the limit comes from.
    pub(crate) clause: String,
    pub(crate) criterion: Criterion,
    pub(crate) unit: Unit,
    pub(crate) bound: Bound,
    pub(crate) value: Known<f64>,
    pub(crate) limit: Known<f64>,
    /// How the value or the limit was taken, where that is not plain.
    pub(crate) note: Option<String>,
    /// The part of the GZ curve that was read.
    pub(crate) span: Option<Span>,
    /// What the limit is the strictest of.
    pub(crate) terms: Vec<Term>,
}

/// A stretch of the GZ curve, in degrees.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub side: Side,
    pub from: f64,
    pub to: f64,
}

impl Check {
    /// A check that is no part of a rule set. It is in the unit of the figure that it is `like`.
    pub(crate) fn apart(
        [id, name, clause]: [&str; 3],
        like: Figure,
        value: Known<f64>,
        bound: Bound,
        limit: Known<f64>,
    ) -> Self {
        let [id, name, clause] = [id, name, clause].map(str::to_owned);
        Self {
            id,
            name,
            clause,
            criterion: Criterion::Figure(like),
            unit: like.unit(),
            bound,
            value,
            limit,
            note: None,
            span: None,
            terms: Vec::new(),
        }
    }

    /// The name that scripts know it by, such as `area_0_30`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The ship's value.
    pub fn value(&self) -> Option<f64> {
        self.value.clone().ok()
    }

    /// The least or greatest value allowed.
    pub fn limit(&self) -> Option<f64> {
        self.limit.clone().ok()
    }

    /// How far the value lies on the safe side of the limit; negative if it fails.
    pub fn margin(&self) -> Option<f64> {
        let excess = self.value()? - self.limit()?;
        Some(if self.bound == Bound::AtLeast { excess } else { 0.0 - excess })
    }

    /// Whether the limit is met.
    pub fn status(&self) -> Status {
        // A value worked to lie exactly on its limit may miss it in the last bits.
        const NOISE: f64 = 1e-9;
        match self.margin() {
            None if self.gap().is_some_and(Gap::is_failure) => Status::Fail,
            None => Status::NotAssessed,
            Some(margin) if margin >= -NOISE => Status::Pass,
            Some(_) => Status::Fail,
        }
    }

    /// Why the check has no value or no limit.
    pub fn reason(&self) -> Option<String> {
        self.gap().map(Gap::to_string)
    }

    pub(crate) fn gap(&self) -> Option<&Gap> {
        self.value.as_ref().err().or(self.limit.as_ref().err())
    }

    /// The margin as a share of the limit, to rank checks in different units.
    pub(crate) fn relative_margin(&self) -> Option<f64> {
        let by_the_metre = match self.criterion.datum() {
            Datum::Level | Datum::Along | Datum::EvenKeel => true,
            Datum::Zero | Datum::Across => false,
        };
        let limit = self.limit()?.abs();
        Some(self.margin()? / if by_the_metre || limit < 1e-9 { 1.0 } else { limit })
    }

    /// Withdraws a pass that rests on figures in `doubt`. A failure stands.
    pub(crate) fn doubted(self, doubt: Option<&Gap>) -> Self {
        match doubt {
            Some(gap) if self.status() == Status::Pass => Self { value: Err(gap.clone()), ..self },
            _ => self,
        }
    }
}

impl Status {
    /// `Fail` if any check fails; otherwise `NotAssessed` if any could not be made; otherwise `Pass`.
    pub(crate) fn of_all(statuses: impl IntoIterator<Item = Self>) -> Self {
        statuses.into_iter().max_by_key(|status| status.severity()).unwrap_or(Self::Pass)
    }

    pub(crate) fn severity(self) -> u8 {
        match self {
            Self::Pass => 0,
            Self::NotAssessed => 1,
            Self::Fail => 2,
        }
    }
}
