//! Aground at one point on a falling tide.

mod calculation;
mod report;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::{FormKey, form};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Aground",
    forms: &[AGROUND.table],
    command: JobCommand::Standard {
        name: "aground",
        help: "Calculate a grounding on a falling tide, and how to refloat",
    },
    sheet: Some(JobSheet {
        name: "Aground",
        help: "Grounding on a falling tide, and refloating",
        guide: "Enter where the ship is aground, and how far the tide will fall. The result is the \
            ground reaction, GM and strength down to low water, and the weight to move to refloat.",
    }),
    state: StartingState::AlsoObservedAground,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::aground(engine, condition)?))
    },
    schema: schema_of::<report::AgroundJson>,
};

const AGROUND: FormKey<Aground> = FormKey::single("aground");

form! {
    /// Aground at one point of the bottom.
    Aground {
        /// The point of contact, along the ship.
        x: Along = "Aground at x m" or "?",
        /// Type it as 4p or 4s. Blank is on the keel.
        y: Offset = "Off centre line m" or "0",
        /// The depth of water there now. Blank is the draft there: the ship just touches.
        depth: Depth = "Water depth m" or "= draft",
        /// How far the tide will fall.
        fall: Depth = "Fall of tide m" or "0",
        /// Where weight can be taken from. Blank is over the ground.
        from_x: Along = "Weight from x m" or "auto",
        /// Where it can be moved to. Blank is near the far end.
        to_x: Along = "Weight to x m" or "auto",
    }
}
