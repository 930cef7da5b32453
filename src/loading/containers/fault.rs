//! What can be wrong with a stow.

use crate::ship::CellNumber;

/// The most serious first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FaultKind {
    NoSlot,
    NoWeight,
    Overlap,
    Hanging,
    TwentyOnForty,
    StackWeight,
    StackHeight,
    TierWeight,
    NoPlug,
    Segregation,
    Overstow,
    HeavyOverLight,
}

impl FaultKind {
    /// In JSON, and as the id of its check.
    pub fn id(self) -> &'static str {
        self.names().0
    }

    pub fn name(self) -> &'static str {
        self.names().1
    }

    /// It does not change the verdict.
    pub fn is_advice(self) -> bool {
        self >= Self::Segregation
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::NoSlot => ("no_slot", "No slot"),
            Self::NoWeight => ("no_weight", "No weight"),
            Self::Overlap => ("overlap", "Overlap"),
            Self::Hanging => ("hanging", "Hanging box"),
            Self::TwentyOnForty => ("20_on_40", "20 ft on 40 ft"),
            Self::StackWeight => ("stack_weight", "Stack weight"),
            Self::StackHeight => ("stack_height", "Stack height"),
            Self::TierWeight => ("tier_weight", "Tier weight"),
            Self::NoPlug => ("no_plug", "No reefer plug"),
            Self::Segregation => ("segregation", "Segregation"),
            Self::Overstow => ("overstow", "Overstow"),
            Self::HeavyOverLight => ("heavy_over_light", "Heavy on light"),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Fault {
    pub kind: FaultKind,
    /// For a fault of a stack, that of its top box.
    pub cell: CellNumber,
    /// What is wrong there.
    pub detail: String,
}
