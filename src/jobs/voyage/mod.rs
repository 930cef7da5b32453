//! A voyage: each stage follows from the one before, and is checked all the way through.

mod calculation;
mod report;

pub(super) use calculation::ends_of_stages;

use super::{Job, JobCommand, JobSheet, StartingState};
use crate::condition::{FormKey, ListLabels, form};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Voyage",
    forms: &[STAGES.table],
    command: JobCommand::Standard {
        name: "voyage",
        help: "Work each stage of the condition's voyage, and find the worst moment",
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

pub const STAGES: FormKey<Stage> = FormKey::list(
    "stage",
    ListLabels {
        item: "Stage",
        help: "Its water and zone hold from its start. x deletes it; i puts a stage before it.",
        help_to_add: "Type its name, beginning with a capital.",
    },
);

form! {
    /// A stage. Its water, zone and limits hold from its start.
    Stage {
        /// What the stage is called.
        name: Name = "Stage",
        /// How long it lasts, for what is burnt by the day.
        days: Days = "Days",
        /// The density of the water. Blank is as before.
        density: WaterDensity = "Water t/m3",
        /// The load line zone. Blank is as before.
        zone: Zone = "Zone",
        /// Whether the harbour limits hold.
        harbour: Flag = "In harbour",
        /// The deepest draft allowed in this stage.
        max_draft: Depth = "Most draft m",
        /// What it does to weights, tanks and holds.
        changes: Changes = "",
    }
}
