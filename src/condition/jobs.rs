//! What is kept with a condition for the jobs done beside it. None of it is a weight aboard.

use super::form::form;
use crate::ship::Stations;
use crate::units::Quantity;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Jobs {
    /// What to solve for, each as `--vary` names it.
    pub unknowns: Vec<String>,
    pub targets: Targets,
    pub bar: Bar,
    pub stages: Vec<Stage>,
    pub lift: Lift,
    pub survey: Survey,
    /// Blank until one is kept.
    pub initial_survey: Survey,
    pub dock: Dock,
    pub aground: Aground,
    pub inclining: Inclining,
    pub shifts: Vec<Shift>,
}

form! {
    /// What a solution or a ballast plan is to reach. Each key is that of a figure.
    Targets {
        /// Positive by the stern; 0 is an even keel.
        trim: Position = "Trim m",
        /// At the forward perpendicular.
        draft_fwd: Depth = "Draft fwd m",
        /// At midship.
        draft_mid: Depth = "Draft mid m",
        /// At the after perpendicular.
        draft_aft: Depth = "Draft aft m",
        /// Type it as 1.5p or 1.5s; 0 is upright.
        list: Heel = "List deg",
        /// Corrected for free surface.
        gm: Position = "GM m",
        /// Her whole weight.
        displacement: Displacement = "Displacement t",
        /// 0 puts her on her load line.
        cargo_to_load: Weight = "Still to load t",
    }
}

form! {
    /// A place on the way that limits her cargo.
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

form! {
    /// Where a stage of the voyage takes place. It holds from the stage's first moment.
    Leg {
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
    }
}

/// What a stage does to a weight, tank or hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Work {
    /// Takes so many tonnes a day.
    Burn,
    /// Brings it to so many tonnes.
    Set,
    /// Brings it to so many percent.
    Fill,
    /// Empties it and fills it again.
    Exchange,
}

impl Work {
    pub const NAMES: [(&str, Self); 4] = [
        ("burn", Self::Burn),
        ("set", Self::Set),
        ("fill", Self::Fill),
        ("exchange", Self::Exchange),
    ];

    pub fn quantity(self) -> Quantity {
        if self == Self::Set { Quantity::Weight } else { Quantity::Contents }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub work: Work,
    /// A weight's name, or a space's id.
    pub item: String,
    /// None is needed for an exchange.
    pub amount: f64,
}

#[derive(Debug, Clone, Default)]
pub struct Stage {
    pub leg: Leg,
    pub changes: Vec<Change>,
}

/// The order of its changes means nothing, and a file does not keep it.
impl PartialEq for Stage {
    fn eq(&self, other: &Self) -> bool {
        self.leg == other.leg
            && self.changes.len() == other.changes.len()
            && self.changes.iter().all(|change| other.changes.contains(change))
    }
}

form! {
    /// A lift with her own crane. A place off her side is ashore.
    Lift {
        /// Of the load with its gear. If it starts aboard, it is already in the condition.
        weight: Displacement = "Weight t",
        /// The height of the crane's head above the baseline.
        head: Position = "Head z m",
        /// Where it is picked up, along her.
        from_x: Along = "From x m",
        /// Type it as 14p or 14s. Off her side, it is ashore.
        from_y: Offset = "From y m",
        /// Its VCG there, if it is aboard.
        from_z: Position = "From z m",
        /// Where it is landed, along her.
        to_x: Along = "To x m",
        /// Type it as 14p or 14s. Off her side, it is ashore.
        to_y: Offset = "To y m",
        /// Its VCG there, if it is aboard.
        to_z: Position = "To z m",
        /// How far out the head swings on the way, if further than either end.
        outreach: Offset = "Outreach y m",
        /// The crane's safe working load.
        swl: Displacement = "Crane SWL t",
        /// The greatest heel that the crane may work at.
        max_heel: Angle = "Crane heel deg",
        /// The fetch is 6 miles or less.
        sheltered: Flag = "Sheltered",
        /// The significant wave height, where it is not sheltered.
        waves: Depth = "Waves m",
        /// Keep her upright with ballast while the load hangs.
        counter_ballast: Flag = "Counter-ballast",
    }
}

form! {
    /// A draft survey's readings at the marks.
    Survey {
        /// As read at the mark.
        fwd_port: Depth = "Fwd port m",
        /// As read at the mark.
        fwd_stbd: Depth = "Fwd stbd m",
        /// As read at the mark.
        mid_port: Depth = "Mid port m",
        /// As read at the mark.
        mid_stbd: Depth = "Mid stbd m",
        /// As read at the mark.
        aft_port: Depth = "Aft port m",
        /// As read at the mark.
        aft_stbd: Depth = "Aft stbd m",
        /// Of the dock water, weighed in air. Blank is the condition's.
        density: WaterDensity = "Water t/m3",
        /// Ballast, fuel and water aboard. Blank is what her tanks hold.
        deductibles: Contents = "Deductibles t",
    }
}

impl Survey {
    /// Port, then starboard.
    pub fn readings(&self) -> Stations<[Option<f64>; 2]> {
        Stations {
            fwd: [self.fwd_port, self.fwd_stbd],
            mid: [self.mid_port, self.mid_stbd],
            aft: [self.aft_port, self.aft_stbd],
        }
    }
}

form! {
    /// A dry dock.
    Dock {
        /// How much deeper the blocks lie aft than forward, over her LBP.
        slope: Position = "Blocks' slope m",
        /// Where she first touches. Blank is the perpendicular at her deeper end.
        touch: Along = "Touches at x m",
        /// The GM to keep until she takes the blocks all along. Blank is 0.30.
        least_gm: Depth = "Least GM m",
    }
}

form! {
    /// Aground at one point of her bottom.
    Aground {
        /// Where she touches, along her.
        x: Along = "Aground x m",
        /// Type it as 4p or 4s. Blank is on her keel.
        y: Offset = "Aground y m",
        /// The depth of water there now. Blank is her draft there: she just touches.
        depth: Depth = "Water there m",
        /// How far the tide will fall.
        fall: Depth = "Tide falls m",
        /// Where weight can be taken from. Blank is over the ground.
        from_x: Along = "Take from x m",
        /// Where it can be moved to. Blank is near her far end.
        to_x: Along = "Move to x m",
    }
}

form! {
    /// An inclining test.
    Inclining {
        /// Its length.
        pendulum_1: Dimension = "Pendulum 1 m",
        /// Its length, if there is a second.
        pendulum_2: Dimension = "Pendulum 2 m",
        /// Its length, if there is a third.
        pendulum_3: Dimension = "Pendulum 3 m",
        /// As inclined. Blank is by her observed drafts, or her known start.
        displacement: Displacement = "Displacement t",
        /// Blank is by her tables or her hull.
        km: Metacentre = "KM m",
        /// Blank is that of her tanks and weights.
        fsm: Inertia = "FSM t.m",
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
