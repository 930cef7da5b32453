//! A voyage: each stage follows from the one before, and is checked all the way through.

mod calculation;
mod report;

pub(super) use calculation::ends_of_stages;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::{STAGES, VOYAGE};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Voyage",
    forms: &[STAGES.table, VOYAGE.table],
    command: JobCommand::Standard {
        name: "voyage",
        help: "Calculate each stage of the condition's voyage, and find the worst moment",
    },
    sheet: Some(JobSheet {
        name: "Voyage",
        help: "Voyage stages, consumption and arrival",
        guide: "Type a name on (new stage), and give its days. Under it, type the name of each tank or \
            cargo that changes, and its consumption or its new filling. Each stage is checked from \
            its start to its end.",
    }),
    state: StartingState::AlsoObserved,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::voyage(engine, condition)?))
    },
    schema: schema_of::<report::VoyageJson>,
};
