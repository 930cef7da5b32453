//! A weight, tank or hold, as something whose tonnes can be changed.

use super::JobError;
use crate::condition::{Condition, Load, Measure};
use crate::diagnostics::Reason;
use crate::loading::Contents;
use crate::math::round_to;
use crate::ship::{Attitude, Ship, SpaceKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Item {
    /// By its place among the condition's weights.
    Row(usize),
    /// By its place in the ship's list.
    Space(usize),
}

impl Item {
    /// The tanks whose `contents` is `name`, unless something else is called that.
    pub fn group(ship: &Ship, condition: &Condition, name: &str) -> Vec<Self> {
        let is_free = matches!(Self::find(ship, condition, name), Err(JobError::NoItem(_)));
        let is_member = |&index: &usize| {
            let space = &ship.spaces[index];
            space.kind == SpaceKind::Tank && space.contents.eq_ignore_ascii_case(name.trim())
        };
        (0..ship.spaces.len())
            .filter(|index| is_free && is_member(index))
            .map(Self::Space)
            .collect()
    }

    /// By a weight's name, or a space's id or name. Letter case counts only where it must.
    pub fn find(ship: &Ship, condition: &Condition, name: &str) -> Result<Self, JobError> {
        let name = name.trim();
        let among = |same: &dyn Fn(&str) -> bool| -> Vec<Self> {
            let rows = condition.weights.iter().enumerate().filter(|(_, row)| same(&row.name));
            let spaces = ship
                .spaces
                .iter()
                .enumerate()
                .filter(|(_, space)| same(&space.id) || same(&space.name));
            rows.map(|row| Self::Row(row.0))
                .chain(spaces.map(|space| Self::Space(space.0)))
                .collect()
        };
        let exact = among(&|other| other == name);
        match if exact.is_empty() {
            among(&|other| other.to_lowercase() == name.to_lowercase())
        } else {
            exact
        }[..]
        {
            [one] => Ok(one),
            [] => Err(JobError::NoItem(name.to_owned())),
            _ => Err(JobError::Ambiguous(name.to_owned())),
        }
    }

    /// What [`Self::find`] finds it by.
    pub fn key<'a>(self, ship: &'a Ship, condition: &'a Condition) -> &'a str {
        match self {
            Self::Row(row) => &condition.weights[row].name,
            Self::Space(space) => &ship.spaces[space].id,
        }
    }

    pub fn name<'a>(self, ship: &'a Ship, condition: &'a Condition) -> &'a str {
        if let Self::Space(space) = self {
            &ship.spaces[space].name
        } else {
            self.key(ship, condition)
        }
    }

    /// A row that is switched off has none.
    pub fn tonnes(self, ship: &Ship, condition: &Condition) -> Result<f64, JobError> {
        match self {
            Self::Row(row) => Ok(Some(&condition.weights[row])
                .filter(|row| !row.off)
                .map_or(0.0, |row| row.weight)),
            Self::Space(space) => Ok(contents(ship, space, condition.load(space))?.weight),
        }
    }

    /// The most tonnes that a space holds. It is not known for a hold with no stowage factor.
    pub fn capacity(self, ship: &Ship, condition: &Condition) -> Result<Option<f64>, JobError> {
        let Self::Space(space) = self else { return Ok(None) };
        match contents(ship, space, condition.load(space).with(Measure::Percent, 100.0)) {
            Err(_) if ship.spaces[space].kind == SpaceKind::Hold => Ok(None),
            full => Ok(Some(full?.weight)),
        }
    }

    /// Makes it weigh `tonnes`, to the kilogram.
    pub fn set(self, ship: &Ship, condition: &mut Condition, tonnes: f64) {
        let full = self
            .capacity(ship, condition)
            .is_ok_and(|most| most.is_some_and(|most| (tonnes - most).abs() < 0.001));
        match self {
            Self::Row(row) => {
                (condition.weights[row].weight, condition.weights[row].off) =
                    (round_to(tonnes, 3), false)
            }
            Self::Space(space) => {
                let (measure, value) = if full {
                    (Measure::Percent, 100.0)
                } else {
                    (Measure::Weight, round_to(tonnes, 3).max(0.0))
                };
                condition.loads.insert(space, condition.load(space).with(measure, value));
            }
        }
    }
}

/// Upright, on an even keel.
pub fn contents(ship: &Ship, space: usize, load: Load) -> Result<Contents, JobError> {
    let space = &ship.spaces[space];
    Ok(load
        .contents(space, Attitude::default())
        .map_err(|error| Reason::Load(space.name.clone(), error))?)
}
