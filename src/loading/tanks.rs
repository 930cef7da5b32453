//! Liquids, and their free surface (IS Code B 3.1).

use crate::condition::{FreeSurface, Load};
use crate::math::NOISE;
use crate::ship::{Attitude, Purpose, Space};

/// From this percentage up a tank is nominally full (B 3.1.2).
pub const PRESSED_UP: f64 = 98.0;
/// The heel in degrees at which the surface of a full cargo tank is taken (B 3.1.2).
const CARGO_HEEL: f64 = 5.0;

/// Which free surface counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Surface {
    /// It is solid, or there is none of it.
    None,
    /// A liquid that is nominally full, with no free surface.
    PressedUp,
    /// That of its level.
    Slack,
    /// A nominally full cargo tank, which is corrected as at 98 %.
    FullCargo,
    /// Its greatest at any level, even when empty or full.
    Greatest,
}

impl Surface {
    pub(super) fn of(load: &Load, space: &Space, purpose: Purpose, percent: Option<f64>) -> Self {
        match percent.filter(|&percent| percent > 0.0) {
            _ if !load.is_liquid(space) => Self::None,
            _ if load.free_surface == FreeSurface::Greatest => Self::Greatest,
            None => Self::None,
            Some(percent) if percent < PRESSED_UP - NOISE => Self::Slack,
            Some(_) if purpose == Purpose::Cargo => Self::FullCargo,
            Some(_) => Self::PressedUp,
        }
    }

    /// In m⁴, if the ship's data gives it. `at_level` is that of the present level, upright.
    pub(super) fn inertia(self, space: &Space, at_level: Option<f64>) -> Option<f64> {
        let nominal = PRESSED_UP / 100.0 * space.capacity();
        match (self, space.shape()) {
            (Self::None | Self::PressedUp, _) => Some(0.0),
            (Self::Slack, _) => at_level,
            (Self::Greatest, _) => space.greatest_inertia(),
            (Self::FullCargo, Some(shape)) => {
                let at = |heel| shape.centre_and_inertia(nominal, Attitude { trim: 0.0, heel }).1;
                Some(at(CARGO_HEEL).max(at(-CARGO_HEEL)))
            }
            // A table has only the upright surface, which is the wider.
            (Self::FullCargo, None) => space.centre_and_inertia(nominal).1,
        }
    }
}
