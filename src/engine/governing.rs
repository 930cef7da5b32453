//! The one place that chooses between the hull, the booklet's tables and a few particulars.

use super::booklet::ByBooklet;
use super::buoyancy::{Buoyancy, Coverage};
use super::hull::ByHull;
use super::particulars::ByParticulars;
use crate::ship::Ship;

/// The source of buoyancy that governs for `ship`.
pub fn buoyancy_of(ship: &Ship) -> Box<dyn Buoyancy + '_> {
    match (ship.governing_hull(), &ship.particulars) {
        (Some(hull), _) => Box::new(ByHull { ship, hull }),
        (None, Some(given)) => Box::new(ByParticulars { ship, given }),
        (None, None) => Box::new(ByBooklet::new(ship)),
    }
}

/// What that source can answer.
pub fn coverage_of(ship: &Ship) -> Coverage {
    buoyancy_of(ship).coverage()
}
