//! A heavy lift with the ship's own crane, to the 2008 IS Code B 2.9.

mod calculation;
mod criteria;
mod report;
mod route;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::{FormKey, form};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Heavy lift",
    forms: &[LIFT.table],
    command: JobCommand::Standard { name: "lift", help: "Calculate the condition's heavy lift" },
    sheet: Some(JobSheet {
        name: "Lift",
        help: "Heavy lift with the ship's crane",
        guide: "Enter the weight, the height of the crane's head, and where the load is picked up and \
            landed. A place outside the ship's side is ashore. The heel and the lifting criteria are \
            checked at each step.",
    }),
    state: StartingState::AlsoObserved,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::lift(engine, condition)?))
    },
    schema: schema_of::<report::LiftJson>,
};

const LIFT: FormKey<Lift> = FormKey::single("lift");

form! {
    /// A lift with the ship's crane. A place outside the ship's side is ashore.
    Lift {
        /// Of the load with its gear. If it starts aboard, it is already in the condition.
        weight: Displacement = "Weight t" or "?",
        /// The height of the crane's head above the baseline.
        head: Position = "Head over baseline m" or "?",
        /// Where it is picked up, along the ship.
        from_x: Along = "From: LCG m" or "?",
        /// Type it as 14p or 14s. Outside the ship's side, it is ashore.
        from_y: Offset = "From: TCG m" or "?",
        /// Its VCG there, if it is aboard.
        from_z: Position = "From: VCG m" or "ashore",
        /// Where it is landed, along the ship.
        to_x: Along = "To: LCG m" or "?",
        /// Type it as 14p or 14s. Outside the ship's side, it is ashore.
        to_y: Offset = "To: TCG m" or "?",
        /// Its VCG there, if it is aboard.
        to_z: Position = "To: VCG m" or "ashore",
        /// How far out the head swings on the way, if further than either end.
        outreach: Offset = "Outreach m" or "none",
        /// The crane's safe working load.
        swl: Displacement = "Crane SWL t" or "none",
        /// The maximum heel at which the crane may work.
        max_heel: Angle = "Crane max heel deg" or "none",
        /// The fetch is 6 miles or less.
        sheltered: Flag = "Sheltered",
        /// The significant wave height, where it is not sheltered.
        waves: Depth = "Waves m",
        /// Keep the ship upright with ballast while the load hangs.
        counter_ballast: Flag = "Counter-ballast",
    }
}
