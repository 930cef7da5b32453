//! Dry docking: the upthrust and GM as the ship takes the blocks.

mod calculation;
mod report;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::{FormKey, form};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Dry dock",
    forms: &[DOCK.table],
    command: JobCommand::Standard {
        name: "dock",
        help: "Calculate the upthrust and GM as the ship takes the blocks",
    },
    sheet: Some(JobSheet {
        name: "Dock",
        help: "Dry docking: upthrust and GM on the blocks",
        guide: "The ship touches the blocks at its deeper end, and GM falls until it rests on all of \
            them. Enter the slope of the blocks if they are not level.",
    }),
    state: StartingState::AlsoObserved,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::dock(engine, condition)?))
    },
    schema: schema_of::<report::DockJson>,
};

const DOCK: FormKey<Dock> = FormKey::single("dock");

form! {
    /// A dry dock.
    Dock {
        /// How much deeper the blocks lie aft than forward, over the LBP.
        slope: Position = "Slope of blocks m" or "level",
        /// Where the ship first touches. Blank is the perpendicular at the deeper end.
        touch: Along = "Contact at x m" or "deep end",
        /// The GM to keep until the ship takes the blocks all along. Blank is 0.30.
        least_gm: Depth = "Minimum GM m" or "standard",
    }
}
