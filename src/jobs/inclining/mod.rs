//! An inclining test, and the lightship from it.

mod calculation;
mod report;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::{FormKey, ListLabels, form};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Inclining test",
    forms: &[TEST.table, SHIFTS.table],
    command: JobCommand::Standard {
        name: "incline",
        help: "Calculate the condition's inclining test, and the lightship",
    },
    sheet: Some(JobSheet {
        name: "Inclining",
        help: "Inclining test, and the lightship from it",
        guide: "Enter the observed drafts on Drafts, and the length of each pendulum here. Then add a \
            row for each shift: the weight, the distance moved, and each pendulum's deflection.",
    }),
    state: StartingState::Entered,
    calculate: |engine, condition| {
        Ok(report::outcome(engine.ship, &calculation::incline(engine, condition)?))
    },
    schema: schema_of::<report::IncliningJson>,
};

const TEST: FormKey<Inclining> = FormKey::single("inclining");
const SHIFTS: FormKey<Shift> = FormKey::list(
    "shift",
    ListLabels {
        item: "Shift",
        help: "Type 17.6p or 83s. A swing is in mm from where the pendulum hung at first.",
        help_to_add: "List the test weights, and all else that is not lightship, on Weights and Tanks.",
    },
);

form! {
    /// An inclining test.
    Inclining {
        /// The length of the first pendulum.
        pendulum_1: Dimension = "Pendulum 1 m" or "?",
        /// Its length, if there is a second.
        pendulum_2: Dimension = "Pendulum 2 m" or "none",
        /// Its length, if there is a third.
        pendulum_3: Dimension = "Pendulum 3 m" or "none",
        /// As inclined. Blank is by the observed drafts, or the known start.
        displacement: Displacement = "Displacement t" or "auto",
        /// Blank is by the tables or the hull.
        km: Metacentre = "KM m" or "auto",
        /// Blank is that of the tanks and weights.
        fsm: Inertia = "FSM t.m" or "auto",
    }
}

form! {
    /// One shift of the test weights.
    Shift {
        /// What was moved in this shift.
        weight: Contents = "Weight t",
        /// How far it was moved, as 17.6p or 17.6s.
        distance: Offset = "Moved m",
        /// Where the pendulum then hangs, in mm from where it began, as 83p or 83s.
        swing_1: Offset = "Swing 1",
        /// The same for the second.
        swing_2: Offset = "Swing 2",
        /// The same for the third.
        swing_3: Offset = "Swing 3",
    }
}
