//! Running the solver.

use crate::files::Document;
use crate::jobs::solve::{Unknown, solve};
use crate::jobs::{Engine, JobError, Progress, Proposal, Target};
use crate::rules::{Assessment, Status};

/// A question that has no answer at all, such as one that names no weight of the condition.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error(transparent)]
pub struct SolveError(JobError);

/// The values that meet the targets, or else the nearest that can be reached.
#[derive(Debug, Clone)]
pub struct Solution {
    document: Document,
    proposal: Proposal,
}

impl Document {
    /// Finds the `unknowns` that give as many `targets`. Both are written as for `plimsoll solve`, such
    /// as `Parcel.lcg` and `trim=0.5`. The document itself is not changed.
    pub fn solve(&self, unknowns: &[&str], targets: &[&str]) -> Result<Solution, SolveError> {
        let (ship, condition) = (self.ship(), self.condition());
        let found = || {
            let unknowns = Unknown::parse_all(ship, condition, unknowns)?;
            let targets: Result<Vec<_>, _> =
                targets.iter().map(|text| Target::parse(text)).collect();
            solve(Engine::new(ship, &Progress::default()), condition, &unknowns, &targets?)
        };
        let proposal = found().map_err(SolveError)?;
        Ok(Solution { document: self.clone().with(proposal.condition.clone()), proposal })
    }
}

impl Solution {
    /// Each unknown's name and its value.
    pub fn values(&self) -> impl Iterator<Item = (&str, f64)> {
        self.proposal.answers.iter().map(|answer| (answer.name.as_str(), answer.value))
    }

    /// Why it is only the nearest that can be reached. Empty if every target is met.
    pub fn shortfall(&self) -> &[String] {
        &self.proposal.shortfall
    }

    /// A pass only if every target and every limit is met.
    pub fn status(&self) -> Status {
        self.proposal.status()
    }

    /// Of the condition with these values.
    pub fn assessment(&self) -> &Assessment {
        &self.proposal.after
    }

    /// The document with these values in its condition.
    pub fn into_document(self) -> Document {
        self.document
    }
}
