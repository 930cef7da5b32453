//! The line at which the ship floats.

use super::{Ship, Stations};
use crate::math::lerp;

/// Drafts on the centre line at the perpendiculars, m.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Waterline {
    pub fwd: f64,
    pub aft: f64,
}

impl Waterline {
    pub fn from_midship(draft: f64, trim: f64) -> Self {
        Self { fwd: draft - trim / 2.0, aft: draft + trim / 2.0 }
    }

    /// The waterline through the drafts read forward and aft, if both were.
    pub fn observed(ship: &Ship, observed: Stations<Option<f64>>) -> Option<Self> {
        let (fwd, aft) = observed.fwd.zip(observed.aft)?;
        let marks = ship.reading_places(Stations { fwd, mid: (fwd + aft) / 2.0, aft });
        let at = |x: f64| lerp(aft, fwd, (x - marks.aft) / (marks.fwd - marks.aft));
        Some(Self { fwd: at(ship.lbp), aft: at(0.0) })
    }

    /// The same, sunk to the ship's quarter mean if the midship draft shows a hog or a sag.
    pub fn weighed(ship: &Ship, observed: Stations<Option<f64>>) -> Option<Self> {
        let ends = Self::observed(ship, observed)?;
        let sag = observed.mid.map_or(0.0, |mid| {
            mid - ends.at(ship.reading_places(Stations { fwd: mid, mid, aft: mid }).mid, ship.lbp)
        });
        Some(Self::from_midship(ends.mid() + 0.75 * sag, ends.trim()))
    }

    pub fn mid(self) -> f64 {
        (self.fwd + self.aft) / 2.0
    }

    /// Positive by the stern.
    pub fn trim(self) -> f64 {
        self.aft - self.fwd
    }

    /// The draft at `x` on a ship `lbp` long.
    pub fn at(self, x: f64, lbp: f64) -> f64 {
        lerp(self.aft, self.fwd, x / lbp)
    }
}
