//! What a job declares, and how it is run.

use super::observed::as_observed;
use super::{Engine, JobError};
use crate::condition::{Condition, FormTable};
use crate::report::Outcome;
use crate::report::json::SchemaOf;

/// All that the file, the command line and the workbook need to know of a job.
#[derive(Debug)]
pub struct Job {
    /// Of its report. No two jobs have the same.
    pub title: &'static str,
    /// Its tables in a condition's file. `--with` changes the first, unless that is a list.
    pub forms: &'static [FormTable],
    pub command: JobCommand,
    /// Its sheet in the workbook, which shows its forms over its result.
    pub sheet: Option<JobSheet>,
    pub state: StartingState,
    pub calculate: fn(Engine, &Condition) -> Result<Outcome, JobError>,
    /// Of the JSON in its outcome.
    pub schema: SchemaOf,
}

#[derive(Debug, Clone, Copy)]
pub enum JobCommand {
    /// `plimsoll NAME CONDITION`, with the flags that every job has.
    Standard { name: &'static str, help: &'static str },
    /// The same, where a ship may be named in place of a condition.
    OfShip { name: &'static str, help: &'static str },
    /// The command line declares this command itself, as it has more flags.
    Custom(&'static str),
}

#[derive(Debug, Clone, Copy)]
pub struct JobSheet {
    /// On its tab and in journals, so it never changes. In lower case, it is the sheet's command.
    pub name: &'static str,
    /// Its line in the menu and on the Jobs sheet.
    pub help: &'static str,
    /// How to use the sheet, in a few sentences.
    pub guide: &'static str,
}

/// What a job starts from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StartingState {
    /// The condition as it is entered.
    Entered,
    /// That, and then the ship as it was observed. The worse result governs.
    AlsoObserved,
    /// The same, where the ground may bear a part of the weight.
    AlsoObservedAground,
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title
    }
}

impl Eq for Job {}

impl Job {
    pub fn run(&self, engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
        self.state.run(engine, condition, |condition| (self.calculate)(engine, condition))
    }
}

impl StartingState {
    pub(super) fn run(
        self,
        engine: Engine,
        condition: &Condition,
        calculate: impl Fn(&Condition) -> Result<Outcome, JobError>,
    ) -> Result<Outcome, JobError> {
        let entered = calculate(condition)?;
        let observed = match self {
            Self::Entered => None,
            _ => as_observed(engine, condition, self == Self::AlsoObservedAground)?,
        };
        let Some(observed) = observed else { return Ok(entered) };
        let (other, mut warnings) = (calculate(&observed.condition)?, observed.disagreements);
        let [own, seen] = [&entered, &other].map(|outcome| outcome.status.severity());
        if seen < own || seen == own && warnings.is_empty() {
            return Ok(entered.with_warnings_first(warnings));
        }
        let why = "these figures are for the ship as it was observed, not as it is calculated";
        warnings.push(why.to_owned());
        Ok(other.with_warnings_first(warnings))
    }
}
