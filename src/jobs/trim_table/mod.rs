//! The trim table: the change of draft for 100 t at each place, and for filling each tank.

mod calculation;
mod report;

use super::{Job, JobCommand, StartingState};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Trim table",
    forms: &[],
    command: JobCommand::Standard {
        name: "trim-table",
        help: "Print the change of draft for 100 t at each place, and for filling each tank",
    },
    sheet: None,
    state: StartingState::Entered,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::trim_table(engine, condition)?))
    },
    schema: schema_of::<report::TrimTableJson>,
};
