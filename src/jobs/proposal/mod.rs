//! A changed condition that a solution or a ballast plan proposes.

mod report;

pub use report::ProposalJson;

use super::{Engine, JobError};
use crate::condition::Condition;
use crate::rules::{Assessment, Status};
use crate::units::Quantity;

const READINGS_KEPT: &str = "what was observed decides the verdict, so the new condition has the \
    readings that are expected after the change. Take the readings again when it is done";

/// A changed condition, to be applied or cancelled.
#[derive(Debug, Clone)]
pub struct Proposal {
    pub title: &'static str,
    pub condition: Condition,
    pub before: Assessment,
    pub after: Assessment,
    /// The same, with what was observed before carried forward. The worse verdict governs.
    pub as_observed: Option<Assessment>,
    pub answers: Vec<Answer>,
    pub steps: Vec<Pumping>,
    /// Why it is only the nearest that can be done. Empty if it does all that was asked.
    pub shortfall: Vec<String>,
    pub advice: Vec<String>,
}

impl Proposal {
    pub(super) fn new(
        engine: Engine,
        title: &'static str,
        before: Assessment,
        condition: Condition,
        after: Assessment,
    ) -> Result<Self, JobError> {
        let mut advice: Vec<String> = before
            .disagreements()
            .map(|warning| format!("this does not allow for what was observed: {warning}"))
            .collect();
        let expected = engine.carried_forward(&before, &condition, &after)?;
        let as_observed = expected.as_ref().map(|(_, seen)| seen.clone());
        // Saved without the readings that decide its verdict, the plan would pass a later check.
        let deciding =
            expected.filter(|(_, seen)| seen.verdict().severity() > after.verdict().severity());
        advice.extend(deciding.is_some().then(|| READINGS_KEPT.to_owned()));
        let (condition, after) = deciding.unwrap_or((condition, after));
        Ok(Self {
            title,
            as_observed,
            condition,
            before,
            after,
            answers: Vec::new(),
            steps: Vec::new(),
            shortfall: Vec::new(),
            advice,
        })
    }

    /// Whether it does what was asked, within the ship's limits at the end and on the way.
    pub fn status(&self) -> Status {
        let falls_short =
            !self.shortfall.is_empty() || self.steps.iter().any(|step| step.breach.is_some());
        let verdicts = self.as_observed.iter().chain([&self.after]).map(Assessment::verdict);
        if falls_short { Status::Fail } else { Status::of_all(verdicts) }
    }
}

/// A value that was found.
#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    /// As the unknown is written, such as `Parcel.lcg`.
    pub name: String,
    /// In the program's axes.
    pub value: f64,
    pub quantity: Quantity,
    pub unit: &'static str,
    /// The space that it is the filling of, by its place in the ship's list.
    pub space: Option<usize>,
}

/// One step: tanks that are pumped together.
#[derive(Debug, Clone)]
pub struct Pumping {
    /// Each tank's place in the ship's list, and its tonnes before and after.
    pub tanks: Vec<(usize, f64, f64)>,
    pub hours: Option<f64>,
    pub after: Assessment,
    /// The least fluid GM during it, m.
    pub least_gm: Option<f64>,
    /// What it makes worse than the ship's limits allow, if no better order was found.
    pub breach: Option<String>,
    /// By how many tolerances.
    pub badness: f64,
}
