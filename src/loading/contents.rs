//! What a tank or hold contains, in every measure.

use super::bulk::Stow;
use super::tanks::Surface;
use crate::condition::{Amount, Grain, Load, LoadError, Loads, Measure};
use crate::diagnostics::{Calculated, Reason};
use crate::math::NOISE;
use crate::ship::{Attitude, Point, Purpose, Ship, Space, SpaceKind, USUAL_WATER};

/// Up to this percentage, a filling over capacity is taken as rounding.
const MOST_ACCEPTED: f64 = 101.0;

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
    pub purpose: Purpose,
    pub surface: Surface,
    /// Free surface moment, t·m. `None` for a slack tank of unknown inertia.
    pub fsm: Option<f64>,
    /// Its centre and free surface moment at the heel as well as the trim, where its shift is followed.
    pub heeled: Option<(Point, f64)>,
    /// How it is stowed, if it is grain.
    pub grain: Option<Stow>,
}

impl Contents {
    /// Lets a slack liquid find its level in a space of known shape. Its centre and free surface
    /// become those at the ship's trim, upright, since the list is calculated from them.
    pub(super) fn levelled(self, space: &Space, lying: Option<Attitude>) -> Self {
        let (Some(attitude), Some(shape), Some(volume), Some(density), Surface::Slack) =
            (lying, space.shape(), self.volume, self.density, self.surface)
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
    /// Calculates the contents of `space`, reading soundings at `attitude`.
    pub fn contents(&self, space: &Space, attitude: Attitude) -> Result<Contents, LoadError> {
        // A solid cargo does not find its level.
        let attitude = if self.is_liquid(space) { attitude } else { Attitude::default() };
        let density = self.stowage_factor.map(f64::recip).or(self.density).or(space.density);
        let (weight, volume) = self.weight_and_volume(space, density, attitude)?;
        let percent = volume.map(|volume| 100.0 * volume / space.capacity());
        let Amount { measure, value } = self.amount;
        if let Some(percent) = percent.filter(|&percent| percent > MOST_ACCEPTED + NOISE) {
            let unit = match measure {
                Measure::Weight => "t",
                Measure::Volume => "m3",
                _ => "%",
            };
            return Err(LoadError::OverCapacity { percent, most: value * 100.0 / percent, unit });
        }

        let grain = Stow::of(self.grain, percent).filter(|_| weight > 0.0);
        let level = volume.filter(|_| grain != Some(Stow::Untrimmed)).unwrap_or(space.capacity());
        let (centre, inertia) = space.centre_and_inertia(level);
        let sounding = space.gauge().zip(volume).map(|(gauge, volume)| match measure {
            Measure::Sounding => value,
            Measure::Ullage => gauge.complement(value),
            _ => gauge.sounding(volume, attitude),
        });
        let purpose = self.purpose(space);
        let surface = Surface::of(self, space, purpose, percent);
        let fsm = match (surface.inertia(space, inertia), density) {
            (Some(0.0), _) => Some(0.0),
            (Some(_), None) => return Err(LoadError::NoDensity),
            (inertia, density) => inertia.zip(density).map(|(i, density)| i * density),
        };
        Ok(Contents {
            weight,
            volume,
            percent,
            sounding,
            ullage: space.gauge().zip(sounding).map(|(gauge, s)| gauge.complement(s)),
            density,
            centre,
            purpose,
            surface,
            fsm,
            heeled: None,
            grain,
        })
    }

    /// A hold is used for cargo or for ballast as its load shows: water in it is ballast.
    fn purpose(&self, space: &Space) -> Purpose {
        let is_water = self.density.or(space.density).is_some_and(|d| USUAL_WATER.contains(&d));
        match (space.kind, space.purpose) {
            (SpaceKind::Tank, purpose) => purpose,
            _ if self.stowage_factor.is_some() || self.grain != Grain::No => Purpose::Cargo,
            (SpaceKind::Hold, Purpose::Cargo) if is_water => Purpose::Ballast,
            (SpaceKind::Hold, purpose) => purpose,
        }
    }

    fn weight_and_volume(
        &self,
        space: &Space,
        density: Option<f64>,
        attitude: Attitude,
    ) -> Result<(f64, Option<f64>), LoadError> {
        let Amount { measure, value } = self.amount;
        let volume = match measure {
            Measure::Percent => Some(space.capacity() * value / 100.0),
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
        Ok((weight, volume))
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

/// What each of the ship's spaces holds. Soundings are read at `attitude`. Liquids find their level if
/// `lying` is given.
pub(super) fn contents_of(
    ship: &Ship,
    loads: &Loads,
    attitude: Attitude,
    lying: Option<Attitude>,
) -> Vec<Calculated<Contents>> {
    let of = |(index, space): (usize, &Space)| {
        let load = loads.get(&index).copied().unwrap_or_default();
        let held = load
            .contents(space, attitude)
            .map_err(|error| Reason::Load(space.name.clone(), error))?;
        Ok(held.levelled(space, lying))
    };
    ship.spaces.iter().enumerate().map(of).collect()
}
