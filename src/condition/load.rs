//! What a tank or hold contains: as it was entered, and in every other measure.

use crate::ship::{Space, SpaceKind};
use crate::units::Quantity;

/// The ways to say how much a space holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Measure {
    /// Of the capacity, by volume.
    #[default]
    Percent,
    /// Tonnes.
    Weight,
    /// Cubic metres.
    Volume,
    /// Metres.
    Sounding,
    /// Metres.
    Ullage,
}

impl Measure {
    pub(crate) const ALL: [Self; 5] =
        [Self::Percent, Self::Weight, Self::Volume, Self::Sounding, Self::Ullage];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Percent => "percent",
            Self::Weight => "weight",
            Self::Volume => "volume",
            Self::Sounding => "sounding",
            Self::Ullage => "ullage",
        }
    }

    pub(crate) fn quantity(self) -> Quantity {
        match self {
            Self::Percent => Quantity::Percent,
            Self::Weight | Self::Volume => Quantity::Contents,
            Self::Sounding | Self::Ullage => Quantity::Depth,
        }
    }
}

/// How much a space holds, in the measure that the officer used.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Amount {
    pub measure: Measure,
    pub value: f64,
}

/// Which free surface a tank counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum FreeSurface {
    /// That of its level; none when empty, or from 98 % up.
    #[default]
    Actual,
    /// Its greatest at any level, even when empty or full.
    Greatest,
}

/// Whether a cargo is grain in bulk.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Grain {
    #[default]
    No,
    /// Trimmed: filled or partly filled, as its volume shows.
    Yes,
    /// Filled at the hatch, with its ends left untrimmed. It is taken at the whole hold's centre.
    Untrimmed,
}

/// What was entered for a space. The default is empty.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Load {
    pub amount: Amount,
    /// Of a liquid, t/m³, if not the space's usual one.
    pub density: Option<f64>,
    /// Of a solid cargo, m³/t. It has no free surface.
    pub stowage_factor: Option<f64>,
    pub free_surface: FreeSurface,
    pub grain: Grain,
}

/// A load that a space cannot take.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum LoadError {
    #[error("that is {percent:.1} % of its capacity: the maximum is {most:.decimals$} {unit}", decimals = if *.most < 10.0 { 2 } else { 1 })]
    OverCapacity { percent: f64, most: f64, unit: &'static str },
    #[error("{measure} {value} m is outside its table: give {low:.2} to {high:.2} m")]
    OutsideTable { measure: &'static str, value: f64, low: f64, high: f64 },
    #[error("it has no sounding table: give a percent, weight or volume")]
    NoTable,
    #[error("the density of its contents is not known: give a density")]
    NoDensity,
    #[error("the cargo's stowage factor is not known: give one, or give a weight")]
    NoStowageFactor,
}

impl Load {
    /// The same contents in another amount.
    pub fn with(self, measure: Measure, value: f64) -> Self {
        Self { amount: Amount { measure, value }, ..self }
    }

    /// Whether it is entered as nothing.
    pub fn is_empty(&self) -> bool {
        self.amount.value == 0.0
            && matches!(self.amount.measure, Measure::Percent | Measure::Weight | Measure::Volume)
    }

    /// Whether its volume changes with the ship's trim or heel.
    pub fn depends_on_attitude(&self, space: &Space) -> bool {
        matches!(self.amount.measure, Measure::Sounding | Measure::Ullage)
            && space.gauge().is_some_and(|gauge| gauge.depends_on_attitude())
    }

    /// A tank's contents are liquid. So are a hold's, if they are given by
    /// density and the hold has an inertia.
    pub fn is_liquid(&self, space: &Space) -> bool {
        space.kind == SpaceKind::Tank
            || (self.stowage_factor.is_none()
                && self.grain == Grain::No
                && self.density.or(space.density).is_some()
                && space.greatest_inertia().is_some())
    }
}
