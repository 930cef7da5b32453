//! The stages of a voyage. Their limits also bear on the maximum cargo, and on the ship as observed.

use super::{FormKey, ListLabels, form};

pub const STAGES: FormKey<Stage> = FormKey::list(
    "stage",
    ListLabels {
        item: "Stage",
        help: "Its water and zone apply from its start. {delete} deletes it.",
        help_to_add: "Type a name for the stage, such as Passage.",
    },
);

/// It is only printed.
pub const VOYAGE: FormKey<Voyage> = FormKey::single("voyage");

form! {
    /// What the voyage is called on a printout.
    Voyage {
        /// The voyage's number, for the printout.
        number: Name = "Voyage number",
        /// The port of departure, for the printout.
        from: Name = "From port",
        /// The port of arrival, for the printout.
        to: Name = "To port",
    }
}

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
        max_draft: Depth = "Max draft m",
        /// The port whose containers are discharged in this stage.
        discharge: Name = "Discharge port",
        /// What it does to weights, tanks and holds.
        changes: Changes = "",
    }
}
