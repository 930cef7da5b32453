//! The watertight hull, and the openings in it.

use std::sync::OnceLock;

use super::Point;
use crate::geometry::{Bounds, Outline, Solid, stations};
use crate::units::Side;

/// The spaces between the stations that the hull is sectioned at.
const INTERVALS: usize = 160;
/// In choosing the deck edge, a metre outboard counts as this much height: more than any camber
/// falls, and less than any side rises.
const OUTBOARD: f64 = 0.3;

/// A place where water comes in once it is under.
#[derive(Debug, Clone, PartialEq)]
pub struct Opening {
    pub name: String,
    pub at: Point,
    /// It can be shut against the weather, so it may dip but not lie under.
    pub weathertight: bool,
}

/// The moulded hull.
#[derive(Debug, Clone)]
pub struct Hull {
    pub solid: Solid,
    /// Displaced volume over moulded volume, for shell plating and appendages.
    pub factor: f64,
    /// The ship is floated on this, and not by its tables.
    pub governs: bool,
    stations: OnceLock<Vec<(f64, Outline)>>,
    /// Points along both sides, between the perpendiculars.
    pub deck_edge: Vec<Point>,
}

impl Hull {
    /// The deck edge is taken at `depth`, or at the top of the side where that is lower.
    pub fn new(solid: Solid, factor: f64, governs: bool, lbp: f64, depth: f64) -> Self {
        let Bounds { low, high } = solid.bounds();
        let mut deck_edge = Vec::new();
        for (_, section) in sections(&solid, low.x.max(0.0), high.x.min(lbp), 40) {
            let under_deck = section.clipped(2, depth, false, 1);
            for side in [Side::Port, Side::Starboard] {
                let reach = |point: &Point| point.z + OUTBOARD * side.sign() * point.y;
                deck_edge.extend(under_deck.points().max_by(|a, b| reach(a).total_cmp(&reach(b))));
            }
        }
        // The top of a bulb is no deck.
        deck_edge.retain(|point| point.z - low.z > 0.6 * (high.z.min(depth) - low.z));
        Self { stations: OnceLock::new(), solid, factor, governs, deck_edge }
    }

    /// Evenly spaced from end to end: each one's x and section.
    pub fn stations(&self) -> &[(f64, Outline)] {
        let Bounds { low, high } = self.solid.bounds();
        self.stations.get_or_init(|| sections(&self.solid, low.x, high.x, INTERVALS))
    }

    pub fn section_at(&self, x: f64) -> Outline {
        stations(&self.solid, &[x]).pop().unwrap_or_default()
    }
}

fn sections(solid: &Solid, aft: f64, fwd: f64, intervals: usize) -> Vec<(f64, Outline)> {
    // The end stations lie a hair inside, so that a transom has its section.
    let x = |i| aft + (fwd - aft) * (i as f64 / intervals as f64).clamp(1e-10, 1.0 - 1e-10);
    let xs: Vec<f64> = (0..=intervals).map(x).collect();
    xs.iter().copied().zip(stations(solid, &xs)).collect()
}
