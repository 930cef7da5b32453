//! The units that a ship is shown and typed in. All that is calculated or stored is metric.

use super::{FOOT, LONG_TON};
use crate::math::tidy;

const INCH: f64 = FOOT / 12.0;
const CUBIC_FOOT: f64 = FOOT * FOOT * FOOT;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Units {
    #[default]
    Metric,
    /// Feet and long tons.
    Us,
}

/// How one kind of figure is shown.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ShownUnit {
    pub symbol: &'static str,
    /// The metric units in one.
    pub size: f64,
    pub decimals: usize,
}

/// Each metric symbol, the US one, its size, and the most decimals that it needs.
const US: [(&str, &str, f64, usize); 12] = [
    ("m", "ft", FOOT, 2),
    ("cm", "in", 2.54, 2),
    ("t", "LT", LONG_TON, 3),
    ("t/m", "LT/ft", LONG_TON / FOOT, 2),
    ("t/day", "LT/day", LONG_TON, 3),
    ("t.m", "ft-LT", FOOT * LONG_TON, 0),
    ("m.rad", "ft-deg", FOOT * std::f64::consts::PI / 180.0, 1),
    ("m3", "ft3", CUBIC_FOOT, 0),
    ("m4", "ft4", CUBIC_FOOT * FOOT, 0),
    ("m3/t", "ft3/LT", CUBIC_FOOT / LONG_TON, 1),
    ("t/cm", "LT/in", LONG_TON / (100.0 * INCH), 2),
    ("t.m/cm", "ft-LT/in", FOOT * LONG_TON / (100.0 * INCH), 0),
];

impl ShownUnit {
    /// For a figure that is the same in all units.
    pub const fn plain(decimals: usize) -> Self {
        Self { symbol: "", size: 1.0, decimals }
    }

    /// A metric figure in this unit.
    pub fn show(self, metric: f64) -> f64 {
        metric / self.size
    }

    /// A figure in this unit, as a metric one.
    pub fn read(self, shown: f64) -> f64 {
        if self.size == 1.0 { shown } else { tidy(shown * self.size) }
    }
}

impl Units {
    /// For a figure whose metric unit has this `symbol`, and which is then shown to `decimals`.
    pub fn shown(self, symbol: &'static str, decimals: usize) -> ShownUnit {
        self.in_place_of(symbol, decimals).unwrap_or(ShownUnit { symbol, size: 1.0, decimals })
    }

    /// The unit that takes the place of the metric `symbol`, if any does.
    pub fn in_place_of(self, symbol: &str, decimals: usize) -> Option<ShownUnit> {
        let &(_, symbol, size, most) = US.iter().find(|us| self == Self::Us && us.0 == symbol)?;
        Some(ShownUnit { symbol, size, decimals: decimals.min(most) })
    }

    pub fn length(self, decimals: usize) -> ShownUnit {
        self.shown("m", decimals)
    }

    pub fn weight(self, decimals: usize) -> ShownUnit {
        self.shown("t", decimals)
    }

    pub fn moment(self, decimals: usize) -> ShownUnit {
        self.shown("t.m", decimals)
    }
}
