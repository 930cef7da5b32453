//! The tanks that a plan may use, and a set of levels for them.

use crate::condition::{Condition, Measure};
use crate::jobs::item::contents;
use crate::jobs::{Item, JobError};
use crate::rules::Assessment;
use crate::ship::{Purpose, Ship, SpaceKind};

/// A tank that may be used. Weights are tonnes.
pub struct Tank {
    pub space: usize,
    pub now: f64,
    pub full: f64,
}

impl Tank {
    pub fn all(ship: &Ship, base: &Condition, spaces: &[usize]) -> Result<Vec<Self>, JobError> {
        let tank = |&space: &usize| {
            let (now, full) =
                (Item::Space(space).tonnes(ship, base)?, Item::Space(space).capacity(ship, base)?);
            Ok(Self {
                space,
                now,
                full: full.ok_or(JobError::needs(&ship.spaces[space].name, "a density"))?.max(now),
            })
        };
        if spaces.is_empty() {
            return Err(JobError::needs(
                "a ballast plan",
                "tanks whose `contents` is ballast, or tanks that are named",
            ));
        }
        spaces.iter().map(tank).collect()
    }

    /// Its weight, its three moments and its free surface moment when it holds `tonnes`.
    pub fn moments(
        &self,
        ship: &Ship,
        base: &Condition,
        tonnes: f64,
    ) -> Result<[f64; 5], JobError> {
        let held = contents(ship, self.space, base.load(self.space).with(Measure::Weight, tonnes))?;
        Ok([
            tonnes,
            tonnes * held.centre.x,
            tonnes * held.centre.y,
            tonnes * held.centre.z,
            held.fsm.unwrap_or(0.0),
        ])
    }
}

/// Those that are used unless others are named.
pub fn ballast_tanks(ship: &Ship) -> Vec<usize> {
    let spaces = ship.spaces.iter().enumerate();
    spaces
        .filter(|(_, space)| space.kind == SpaceKind::Tank && space.purpose == Purpose::Ballast)
        .map(|space| space.0)
        .collect()
}

/// `base` with each tank holding its `levels` in tonnes.
pub fn filled(ship: &Ship, base: &Condition, tanks: &[Tank], levels: &[f64]) -> Condition {
    let mut condition = base.clone();
    for (tank, &level) in tanks.iter().zip(levels).filter(|(tank, level)| tank.now != **level) {
        Item::Space(tank.space).set(ship, &mut condition, level);
    }
    condition
}

/// Tank levels, with what the engine makes of them.
pub struct Candidate {
    pub levels: Vec<f64>,
    pub condition: Condition,
    pub assessment: Assessment,
    /// The targets and limits that are not met.
    pub shortfall: Vec<String>,
    /// Tonnes in and out.
    pub pumped: f64,
    /// The limits broken, and the tolerances by which the targets are missed.
    pub missed: (usize, f64),
}

impl Candidate {
    /// Less is better.
    fn merit(&self) -> (usize, f64, f64) {
        (self.missed.0, self.missed.1, self.pumped)
    }

    pub fn better(self, other: Self) -> Self {
        if other.merit() < self.merit() { other } else { self }
    }
}
