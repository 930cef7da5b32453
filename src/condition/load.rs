//! What a tank or hold contains: as it was entered, and in every other measure.

use super::Quantity;
use crate::ship::{Attitude, Point, Space, SpaceKind};

/// From this percentage up a tank has no free surface (IS Code B 3.1.2).
const PRESSED_UP: f64 = 98.0;
/// Up to this percentage, a filling over capacity is taken as rounding.
const MOST_ACCEPTED: f64 = 101.0;
/// Lets a percentage that was typed exactly on a limit count as on it.
const NOISE: f64 = 1e-9;

/// The ways to say how much a space holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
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
    pub const ALL: [Self; 5] =
        [Self::Percent, Self::Weight, Self::Volume, Self::Sounding, Self::Ullage];

    pub fn name(self) -> &'static str {
        match self {
            Self::Percent => "percent",
            Self::Weight => "weight",
            Self::Volume => "volume",
            Self::Sounding => "sounding",
            Self::Ullage => "ullage",
        }
    }

    pub fn quantity(self) -> Quantity {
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
    #[error("that is {percent:.1} % of its capacity: give at most {most:.decimals$} {unit}", decimals = if *.most < 10.0 { 2 } else { 1 })]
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

/// A load in every measure, with its centre and free surface.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Contents {
    /// Tonnes.
    pub weight: f64,
    /// Cubic metres. `None` for a cargo with no stowage factor, which is
    /// taken to lie at the centre of the full hold.
    pub volume: Option<f64>,
    pub percent: Option<f64>,
    /// What the tape reads at the ship's trim and heel, m.
    pub sounding: Option<f64>,
    pub ullage: Option<f64>,
    /// Tonnes per cubic metre.
    pub density: Option<f64>,
    pub centre: Point,
    /// Free surface moment, t·m. `None` for a slack tank of unknown inertia.
    pub fsm: Option<f64>,
    /// It is a slack liquid that counts its actual surface.
    pub flows: bool,
    /// Its centre and free surface moment at her heel as well as her trim, where its shift is followed.
    pub heeled: Option<(Point, f64)>,
}

impl Contents {
    /// Lets a slack liquid find its level in a space of known shape. Its centre and free surface
    /// become those at her trim, upright, since her list is worked from them.
    pub fn run_to(self, space: &Space, attitude: Attitude) -> Self {
        let (Some(shape), Some(volume), Some(density), true) =
            (space.shape(), self.volume, self.density, self.flows)
        else {
            return self;
        };
        let lie = |attitude| {
            let (centre, inertia) = shape.centre_and_inertia(volume, attitude);
            (centre, inertia * density)
        };
        let (centre, fsm) = lie(Attitude { heel: 0.0, ..attitude });
        let heeled = if attitude.heel == 0.0 { (centre, fsm) } else { lie(attitude) };
        Self { centre, fsm: Some(fsm), heeled: Some(heeled), ..self }
    }

    pub fn measure(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Percent => self.percent,
            Measure::Weight => Some(self.weight),
            Measure::Volume => self.volume,
            Measure::Sounding => self.sounding,
            Measure::Ullage => self.ullage,
        }
    }
}

impl Load {
    /// The same contents in another amount.
    pub fn with(self, measure: Measure, value: f64) -> Self {
        Self { amount: Amount { measure, value }, ..self }
    }

    /// Whether its volume changes with the ship's trim or heel.
    pub fn depends_on_attitude(&self, space: &Space) -> bool {
        matches!(self.amount.measure, Measure::Sounding | Measure::Ullage)
            && space.gauge().is_some_and(|gauge| gauge.depends_on_attitude())
    }

    /// Works out the contents of `space`, reading soundings at `attitude`.
    pub fn contents(&self, space: &Space, attitude: Attitude) -> Result<Contents, LoadError> {
        // A solid cargo does not find its level.
        let attitude = if self.is_liquid(space) { attitude } else { Attitude::default() };
        let density = self.stowage_factor.map(f64::recip).or(self.density).or(space.density);
        let capacity = space.capacity();
        let Amount { measure, value } = self.amount;
        let volume = match measure {
            Measure::Percent => Some(capacity * value / 100.0),
            Measure::Volume => Some(value),
            Measure::Weight if value == 0.0 => Some(0.0),
            Measure::Weight => density.map(|density| value / density),
            Measure::Sounding | Measure::Ullage => Some(self.gauged_volume(space, attitude)?),
        };
        let weight = match (measure, volume.zip(density), space.kind) {
            (Measure::Weight, Some(_), _) | (Measure::Weight, None, SpaceKind::Hold) => value,
            (_, Some((volume, density)), _) => volume * density,
            _ if volume == Some(0.0) => 0.0,
            (_, None, SpaceKind::Tank) => return Err(LoadError::NoDensity),
            (_, None, SpaceKind::Hold) => return Err(LoadError::NoStowageFactor),
        };
        let percent = volume.map(|volume| 100.0 * volume / capacity);
        if let Some(percent) = percent.filter(|&percent| percent > MOST_ACCEPTED + NOISE) {
            let unit = match measure {
                Measure::Weight => "t",
                Measure::Volume => "m3",
                _ => "%",
            };
            return Err(LoadError::OverCapacity { percent, most: value * 100.0 / percent, unit });
        }

        let (centre, inertia) = space.centre_and_inertia(
            volume.filter(|_| self.grain != Grain::Untrimmed).unwrap_or(capacity),
        );
        let sounding = space.gauge().zip(volume).map(|(gauge, volume)| match measure {
            Measure::Sounding => value,
            Measure::Ullage => gauge.complement(value),
            _ => gauge.sounding(volume, attitude),
        });
        let ullage = space.gauge().zip(sounding).map(|(gauge, s)| gauge.complement(s));
        let slack = percent.is_some_and(|percent| percent > 0.0 && percent < PRESSED_UP - NOISE);
        let inertia = match self.free_surface {
            _ if !self.is_liquid(space) => Some(0.0),
            FreeSurface::Greatest => space.greatest_inertia(),
            FreeSurface::Actual if slack => inertia,
            FreeSurface::Actual => Some(0.0),
        };
        let fsm = match (inertia, density) {
            (Some(0.0), _) => Some(0.0),
            (Some(_), None) => return Err(LoadError::NoDensity),
            (inertia, density) => inertia.zip(density).map(|(i, density)| i * density),
        };
        let flows = slack && self.free_surface == FreeSurface::Actual && self.is_liquid(space);
        Ok(Contents {
            weight,
            volume,
            percent,
            sounding,
            ullage,
            density,
            centre,
            fsm,
            flows,
            heeled: None,
        })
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

    fn gauged_volume(&self, space: &Space, attitude: Attitude) -> Result<f64, LoadError> {
        let gauge = space.gauge().ok_or(LoadError::NoTable)?;
        let Amount { measure, value } = self.amount;
        let convert = |x| if measure == Measure::Ullage { gauge.complement(x) } else { x };
        let (bottom, top) = gauge.sounding_range();
        let sounding = convert(value);
        if sounding < bottom - NOISE || sounding > top * MOST_ACCEPTED / 100.0 {
            let (a, b) = (convert(bottom), convert(top));
            let measure = measure.name();
            return Err(LoadError::OutsideTable { measure, value, low: a.min(b), high: a.max(b) });
        }
        Ok(gauge.volume(sounding, attitude))
    }
}
