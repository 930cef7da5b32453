//! The kinds of figure that an officer enters, and the values each can take.
//! Files and cells are held to the same bounds.

use super::{Axes, ShownUnit};
use crate::math::round_to;

/// A kind of figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    /// Tonnes loaded or, if negative, discharged.
    Weight,
    /// Tonnes of a whole ship.
    Displacement,
    /// Tonnes or cubic metres in a space.
    Contents,
    Percent,
    /// Metres along or up the ship.
    Position,
    /// Metres along the ship, which may be typed as a frame.
    Along,
    /// Metres off the centre line.
    Offset,
    /// Metres of a main dimension.
    Dimension,
    /// Metres up to a metacentre, which is very far at the lightest drafts.
    Metacentre,
    /// Metres of draft, sounding or ullage.
    Depth,
    /// Tonne-metres of free surface added or, if negative, removed.
    Moment,
    /// A free surface's inertia, m⁴, or a whole ship's moment, t·m.
    Inertia,
    WaterDensity,
    Density,
    StowageFactor,
    /// Degrees to either side.
    Heel,
    /// Degrees from upright.
    Angle,
    /// Metres for each unit of a drawing.
    Scale,
    /// Displaced over moulded volume.
    ShellFactor,
    /// Tonne-metres to one side.
    HeelingMoment,
    /// Seconds.
    Period,
    Days,
    /// A multiple of the standard allowance for ice.
    Icing,
    /// Anything else that cannot be negative: an area, a speed, a pressure.
    Size,
    /// A force or a moment in any unit, or a limit of any kind.
    Any,
    /// A share of one.
    Fraction,
}

/// A figure that its kind cannot take.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{value} is out of range: give {low} to {high} {unit}")]
pub struct RangeError {
    value: String,
    low: f64,
    high: f64,
    unit: &'static str,
}

impl RangeError {
    /// For a figure that was typed in `unit`.
    pub(crate) fn shown_in(self, unit: ShownUnit) -> Self {
        let value = self.value.parse().map(|value| round_to(unit.show(value), 3).to_string());
        let (low, high) = (round_to(unit.show(self.low), 3), unit.show(self.high).floor());
        match value {
            Ok(value) if unit.size != 1.0 => Self { value, low, high, unit: unit.symbol },
            _ => self,
        }
    }
}

impl Quantity {
    /// The least and greatest value, and the unit. The bounds are far outside
    /// real use: they catch wrong units and keep the arithmetic finite.
    fn bounds(self) -> (f64, f64, &'static str) {
        match self {
            Self::Weight => (-1e7, 1e7, "t"),
            Self::Displacement => (1e-6, 1e7, "t"),
            Self::Contents => (0.0, 1e7, "t or m3"),
            Self::Percent => (0.0, 1e7, "%"),
            Self::Position | Self::Along | Self::Offset => (-2000.0, 2000.0, "m"),
            Self::Dimension => (0.001, 2000.0, "m"),
            Self::Metacentre => (0.001, 1e7, "m"),
            Self::Depth => (0.0, 200.0, "m"),
            Self::Moment => (-1e9, 1e9, "t.m"),
            Self::Inertia => (0.0, 1e9, "m4 or t.m"),
            Self::WaterDensity => (0.9, 1.3, "t/m3"),
            Self::Density => (0.05, 20.0, "t/m3"),
            Self::StowageFactor => (0.05, 20.0, "m3/t"),
            Self::Heel => (-90.0, 90.0, "deg"),
            Self::Angle => (0.0, 180.0, "deg"),
            Self::Scale => (1e-6, 1e4, "m for each unit of the file"),
            Self::ShellFactor => (0.9, 1.2, "(a factor, such as 1.005)"),
            Self::HeelingMoment => (-1e9, 1e9, "t.m"),
            Self::Period => (0.5, 200.0, "s"),
            Self::Days => (0.0, 1000.0, "days"),
            Self::Icing => (0.0, 5.0, "(1 is the standard allowance)"),
            Self::Size => (0.0, 1e9, ""),
            Self::Any => (-1e12, 1e12, ""),
            Self::Fraction => (0.0, 1.0, "(a fraction, not a percentage)"),
        }
    }

    /// Passes `value` if this kind of figure can take it.
    #[inline]
    pub fn admit(self, value: f64) -> Result<f64, RangeError> {
        let (low, high, unit) = self.bounds();
        if (low..=high).contains(&value) {
            return Ok(value + 0.0);
        }
        let value = if value.abs() < 1e12 { value.to_string() } else { format!("{value:e}") };
        Err(RangeError { value, low, high, unit })
    }

    /// Whether such figures lie to port or to starboard.
    pub fn is_sided(self) -> bool {
        matches!(self, Self::Offset | Self::Heel | Self::HeelingMoment)
    }

    /// Turns such a figure from a ship's `axes` into the program's.
    pub fn read(self, value: f64, axes: Axes) -> f64 {
        match self {
            Self::Along => axes.read_x(value),
            _ if self.is_sided() => axes.read_y(value),
            _ => value,
        }
    }

    /// Turns it back.
    pub fn show(self, value: f64, axes: Axes) -> f64 {
        if self == Self::Along { axes.show_x(value) } else { self.read(value, axes) }
    }

    /// Whether such figures run into thousands, so that `1,250` could mean two things.
    pub fn runs_to_thousands(self) -> bool {
        matches!(
            self,
            Self::Weight
                | Self::Displacement
                | Self::Contents
                | Self::Moment
                | Self::HeelingMoment
                | Self::Inertia
        )
    }
}
