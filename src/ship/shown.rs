//! The unit in which each of a ship's figures is shown.

use super::{Figure, SpaceKind, Unit};
use crate::units::{ShownUnit, US_GALLON, Units};

impl Units {
    pub fn of(self, unit: Unit) -> ShownUnit {
        self.shown(unit.symbol(), unit.decimals())
    }

    pub fn of_figure(self, figure: Figure) -> ShownUnit {
        let by_draft = match figure {
            Figure::Tpc => self.in_place_of("t/cm", 2),
            Figure::Mctc => self.in_place_of("t.m/cm", 1),
            _ => None,
        };
        by_draft.unwrap_or(self.of(figure.unit()))
    }

    /// Of what is in a space.
    pub fn volume(self, kind: SpaceKind) -> ShownUnit {
        match (self, kind) {
            (Self::Us, SpaceKind::Tank) => {
                ShownUnit { symbol: "gal", size: US_GALLON, decimals: 0 }
            }
            _ => self.shown("m3", 1),
        }
    }
}
