//! The ballast plan that pumps least.

mod loll;
mod order;
mod plan;
mod programme;
mod search;
mod tangents;
mod tanks;

pub use plan::ballast;
pub(super) use search::amounts;
pub(super) use tanks::Tank;
pub use tanks::ballast_tanks;

use super::Target;
use super::proposal::ProposalJson;
use super::{Job, JobCommand, StartingState};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Ballast",
    forms: &[],
    command: JobCommand::Custom("ballast"),
    sheet: None,
    state: StartingState::Entered,
    calculate: |engine, condition| {
        let (tanks, targets) = (ballast_tanks(engine.ship), Target::all_of(condition));
        Ok(ballast(engine, condition, &tanks, &targets, None)?.outcome(engine.ship))
    },
    schema: schema_of::<ProposalJson>,
};
