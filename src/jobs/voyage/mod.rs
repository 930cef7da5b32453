//! A voyage: each stage follows from the one before, and is checked all the way through.

mod calculation;
mod report;

pub(super) use calculation::ends_of_stages;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::STAGES;
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Voyage",
    forms: &[STAGES.table],
    command: JobCommand::Standard {
        name: "voyage",
        help: "Calculate each stage of the condition's voyage, and find the worst moment",
    },
    sheet: Some(JobSheet {
        name: "Voyage",
        key: Some('V'),
        help: "Voyage: stages and the worst moment",
    }),
    state: StartingState::AlsoObserved,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::voyage(engine, condition)?))
    },
    schema: schema_of::<report::VoyageJson>,
};
