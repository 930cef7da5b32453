//! The groups of limits that a ship may have no data for.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Requirement {
    GzCurve,
    Strength,
    Weather,
    Openings,
    LoadLine,
    Damage,
    Visibility,
    Propeller,
    DraftLimits,
    StackWeights,
    ReeferPlugs,
    Lashing,
    Torsion,
}

impl Requirement {
    /// The most serious first.
    pub const ALL: [Self; 13] = [
        Self::GzCurve,
        Self::Strength,
        Self::Weather,
        Self::Openings,
        Self::LoadLine,
        Self::Damage,
        Self::Visibility,
        Self::Propeller,
        Self::DraftLimits,
        Self::StackWeights,
        Self::ReeferPlugs,
        Self::Torsion,
        Self::Lashing,
    ];

    /// In JSON, and in `required` in a ship's file.
    pub fn id(self) -> &'static str {
        self.names().0
    }

    pub fn name(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::GzCurve => ("gz_curve", "GZ curve"),
            Self::Strength => ("strength", "Strength"),
            Self::Weather => ("weather", "Weather"),
            Self::Openings => ("openings", "Openings"),
            Self::LoadLine => ("load_line", "Load line"),
            Self::Damage => ("damage", "Damage"),
            Self::Visibility => ("visibility", "Visibility"),
            Self::Propeller => ("propeller", "Propeller"),
            Self::DraftLimits => ("draft_limits", "Draft limits"),
            Self::StackWeights => ("stack_weights", "Stack weights"),
            Self::ReeferPlugs => ("reefer_plugs", "Reefer plugs"),
            Self::Torsion => ("torsion", "Torsion"),
            Self::Lashing => ("lashing", "Lashing"),
        }
    }
}
