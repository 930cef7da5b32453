//! The one place that chooses between the hull and the booklet's tables.

use super::booklet::ByBooklet;
use super::buoyancy::{Buoyancy, Coverage};
use super::hull::ByHull;
use crate::ship::Ship;

/// The source of buoyancy that governs for `ship`.
pub fn buoyancy_of(ship: &Ship) -> Box<dyn Buoyancy + '_> {
    match ship.governing_hull() {
        Some(hull) => Box::new(ByHull { ship, hull }),
        None => Box::new(ByBooklet::new(ship)),
    }
}

/// What that source can answer.
pub fn coverage_of(ship: &Ship) -> Coverage {
    buoyancy_of(ship).coverage()
}
