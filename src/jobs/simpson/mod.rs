//! Simpson's rules on ordinates as a problem gives them. It needs no ship.

mod calculation;
mod report;

use super::{Job, JobCommand, JobError, JobSheet, StartingState};
use crate::condition::{FormKey, ListLabels, form};
use crate::report::Outcome;
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Simpson's rules",
    forms: &[SETTINGS.table, ORDINATES.table, APPENDAGES.table],
    command: JobCommand::Custom("simpson"),
    sheet: Some(JobSheet {
        name: "Simpson",
        help: "Simpson's rules: areas, volumes and centres",
        guide: "Choose what the ordinates are, and enter their spacing. Then enter each ordinate in \
            order, from one end.",
    }),
    state: StartingState::Entered,
    calculate: |_, condition| {
        let jobs = &condition.jobs;
        calculate(&jobs.get(&SETTINGS), &jobs.list(&ORDINATES), &jobs.list(&APPENDAGES))
    },
    schema: schema_of::<report::SimpsonJson>,
};

/// What the ordinates can be, in the order of [`calculation::Ordinates`].
pub const KINDS: [&str; 5] = ["lengths", "areas", "tpc", "depths", "bulkhead"];

const SETTINGS: FormKey<Settings> = FormKey::single("simpson");
const ORDINATES: FormKey<Ordinate> = FormKey::list(
    "ordinate",
    ListLabels {
        item: "Ordinate",
        help: "Give its position only where the spacing changes.",
        help_to_add: "Type the next ordinate.",
    },
);
const APPENDAGES: FormKey<Appendage> = FormKey::list(
    "appendage",
    ListLabels {
        item: "Appendage",
        help: "Its area, volume or tonnes, and the position of its centre.",
        help_to_add: "Type its area, volume or tonnes.",
    },
);

form! {
    /// How the ordinates are to be read. Everything is metric.
    Settings {
        /// Enter changes it. A bulkhead is given by its depths, or by its breadths from the top.
        of: Word(&KINDS) = "Ordinates are",
        /// Metres between the ordinates.
        spacing: Dimension = "Spacing",
        /// The ordinates are for one side, and count twice.
        both_sides: Flag = "Half-breadths",
        /// The other rule takes any intervals that are left over.
        rule: Word(&["first", "second"]) = "Rule",
        /// Only this strip, counted from 1, by the 5-8-1 and 3-10-1 rules.
        strip: Size = "Only strip",
        /// Of the liquid. Blank is salt water.
        density: Density = "Density",
        /// Metres of liquid over the top of a bulkhead.
        head: Depth = "Head",
    }
}

form! {
    /// One ordinate.
    Ordinate {
        /// Its length, area or TPC.
        value: Any = "Value",
        /// Metres. Blank is one spacing on from the last.
        at: Position = "At",
    }
}

form! {
    /// A part beyond the ordinates.
    Appendage {
        /// In the unit of the result: m2, m3 or tonnes.
        size: Any = "Size",
        /// Metres to its centre, measured as the ordinates are.
        at: Position = "At",
    }
}

pub fn calculate(
    settings: &Settings,
    ordinates: &[Ordinate],
    appendages: &[Appendage],
) -> Result<Outcome, JobError> {
    Ok(report::outcome(&calculation::Problem::new(settings, ordinates, appendages)?))
}
