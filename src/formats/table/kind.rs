//! What a column or a unit measures.

use Kind::*;

/// What a column measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Length,
    /// A length that may be marked F or A.
    Along,
    /// A length that may be marked P or S.
    Across,
    /// A length that may be marked as by the head or the stern.
    Trim,
    Area,
    Volume,
    Inertia,
    Weight,
    PerCentimetre,
    Moment,
    MomentPerCentimetre,
    Force,
    ForceMoment,
    Angle,
    Percent,
    Density,
    Count,
    /// A volume, or a correction, for one trim or heel. The sounding table decides which.
    ByAttitude,
    Text,
}

impl Kind {
    /// The kind of its unit.
    pub fn measured(self) -> Self {
        if matches!(self, Along | Across | Trim) { Length } else { self }
    }

    /// Whether a unit of that kind can be given for it.
    pub fn accepts(self, unit: Self) -> bool {
        self.measured() == unit
            || matches!((self, unit), (Inertia | ForceMoment, Moment) | (Force, Weight))
    }
}
