//! The engine as a job runs it: counted, and open to being cancelled.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::JobError;
use crate::assess::assess;
use crate::condition::{Condition, Observed};
use crate::rules::{Assessment, Observations, Rulebook};
use crate::ship::Ship;

/// How a long job is followed and stopped from outside.
#[derive(Debug, Default)]
pub struct Progress {
    cancelled: AtomicBool,
    runs: AtomicUsize,
    /// How many runs there will be, if that is known.
    total: AtomicUsize,
}

impl Progress {
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Says that there will be so many runs.
    pub fn expect_runs(&self, total: usize) {
        self.total.store(total, Relaxed);
    }

    /// How far the job is, in words.
    pub fn progress(&self) -> String {
        match self.total.load(Relaxed) {
            0 => format!("{} runs", self.runs()),
            total => format!("{} of {total}", self.runs()),
        }
    }

    /// How often the engine has been run.
    pub fn runs(&self) -> usize {
        self.runs.load(Relaxed)
    }
}

/// The engine, for one ship and one job.
#[derive(Clone, Copy)]
pub struct Engine<'a> {
    pub ship: &'a Ship,
    pub progress: &'a Progress,
    /// The state whose readings are carried into each later one.
    earlier: Option<&'a Assessment>,
}

impl<'a> Engine<'a> {
    pub fn new(ship: &'a Ship, progress: &'a Progress) -> Self {
        Self { ship, progress, earlier: None }
    }

    /// For states that follow `earlier`. Each is assessed with the error that its readings show.
    pub fn after(self, earlier: &'a Assessment) -> Self {
        Self { earlier: Some(earlier), ..self }
    }

    pub fn assess(self, condition: &Condition) -> Result<Assessment, JobError> {
        if self.progress.cancelled.load(Relaxed) {
            return Err(JobError::Cancelled);
        }
        self.progress.runs.fetch_add(1, Relaxed);
        let calculated = assess(self.ship, condition);
        let Some(earlier) = self.earlier else { return Ok(calculated) };
        let carried = self.carried_forward(earlier, condition, &calculated)?;
        Ok(carried.map_or(calculated, |(_, assessment)| assessment))
    }

    /// `planned`, which is assessed as `after`, with the readings that it would have if the error that was
    /// seen `before` stays aboard. There is none if nothing was observed.
    pub fn carried_forward(
        self,
        before: &Assessment,
        planned: &Condition,
        after: &Assessment,
    ) -> Result<Option<(Condition, Assessment)>, JobError> {
        let (ship, read) = (self.ship, &before.observations);
        if *read == Observations::default() {
            return Ok(None);
        }
        let rulebook = Rulebook::new(ship, &planned.service, &after.loading);
        let Observations { drafts, list, roll_period, .. } =
            rulebook.carried(&before.as_seen(ship), &after.as_seen(ship)).or(read);
        let drafts = drafts.map(|draft| Some((draft? + ship.keel()).max(0.0)));
        let expected =
            Condition { observed: Observed { drafts, list, roll_period }, ..planned.clone() };
        let assessment = Self::new(self.ship, self.progress).assess(&expected)?;
        Ok(Some((expected, assessment)))
    }

    /// `condition` as it stands, and as a start for changes.
    pub fn begin(self, condition: &Condition) -> Result<(Assessment, Condition), JobError> {
        let now = self.assess(condition)?;
        let base = match condition.flooded.is_empty() {
            true => with_volumes_fixed(self.ship, condition, &now),
            false => {
                let intact = Condition { flooded: Vec::new(), ..condition.clone() };
                with_volumes_fixed(self.ship, condition, &self.assess(&intact)?)
            }
        };
        Ok((now, base?))
    }
}

/// `condition` as a start for changes. What was sounded keeps the volume that it has `now`, however
/// the ship comes to lie, and what was observed no longer holds.
fn with_volumes_fixed(
    ship: &Ship,
    condition: &Condition,
    now: &Assessment,
) -> Result<Condition, JobError> {
    let mut fixed = condition.clone();
    for &index in condition.loads.keys() {
        let Some(load) = now.loading.by_volume(ship, condition, index)? else { continue };
        fixed.loads.insert(index, load);
        if let Some(start) = fixed.start.as_mut().filter(|_| condition.is_as_at_start(index)) {
            start.loads.insert(index, load);
        }
    }
    fixed.unobserve();
    Ok(fixed)
}
