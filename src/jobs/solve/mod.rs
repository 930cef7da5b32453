//! Finding the unknowns that give as many targets.

mod calculation;
mod given;
mod most;
mod unknown;
mod variable;

pub use calculation::solve;
pub use unknown::{Part, Unknown};

use super::proposal::ProposalJson;
use super::{Job, JobCommand, StartingState};
use super::{TARGETS, Target};
use crate::condition::{FormKey, form};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Solve",
    forms: &[TARGETS.table, BAR.table],
    command: JobCommand::Custom("solve"),
    sheet: None,
    state: StartingState::Entered,
    calculate: |engine, condition| {
        let unknowns = Unknown::parse_all(engine.ship, condition, &condition.jobs.unknowns)?;
        Ok(solve(engine, condition, &unknowns, &Target::all_of(condition))?.outcome(engine.ship))
    },
    schema: schema_of::<ProposalJson>,
};

pub const BAR: FormKey<Bar> = FormKey::single("most");

form! {
    /// A place on the way that limits the cargo.
    Bar {
        /// The load line zone there.
        zone: Zone = "Zone there",
        /// The deepest draft allowed there.
        bar: Depth = "Bar draft m",
        /// Of the water there. Blank is the same as here.
        density: WaterDensity = "Water there",
        /// Fuel and fresh water used on the way there, taken evenly from their tanks.
        burnt: Contents = "Burnt first t",
    }
}
