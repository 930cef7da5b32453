//! Drafts as an officer reads them, and against what was observed.

use super::buoyancy::{self, Buoyancy};
use super::{Known, Loading, Mass, Waterline};
use crate::condition::Condition;
use crate::ship::{Ship, Stations};

/// Metres, but for the displacement.
#[derive(Debug, Clone, PartialEq)]
pub struct Drafts {
    pub perpendiculars: Stations<f64>,
    /// At her marks, or the perpendiculars if she gives none.
    pub marks: Stations<f64>,
    /// Of her lowest point, taking her as full in the bilge at her deeper end:
    /// d·cos φ + B/2·sin φ. A finer hull draws less. `None` if her heel is unknown.
    pub deepest: Option<f64>,
    /// Tonnes by the observed drafts forward and aft, if both were read.
    pub observed_displacement: Option<Known<f64>>,
}

impl Drafts {
    pub(super) fn new(
        ship: &Ship,
        condition: &Condition,
        loading: &Loading,
        waterline: Waterline,
        heel: Option<f64>,
    ) -> Self {
        let at = |x| waterline.at(x, ship.lbp);
        let kg = loading.total.as_ref().ok().and_then(|total| Mass::vcg(total).ok());
        let weigh = |seen| Ok(buoyancy::of(ship).weigh(seen, kg, condition.density)?.0);
        Self {
            perpendiculars: ship.perpendiculars().map(at),
            marks: ship.reading_places().map(at),
            deepest: heel.map(|heel| {
                let (sin, cos) = heel.abs().to_radians().sin_cos();
                waterline.fwd.max(waterline.aft) * cos + ship.breadth / 2.0 * sin
            }),
            observed_displacement: Waterline::observed(ship, &condition.observed).map(weigh),
        }
    }
}
