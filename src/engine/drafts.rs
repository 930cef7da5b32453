//! Drafts as an officer reads them, and against what was observed.

use super::Sided;
use super::buoyancy::{self, Lie};
use crate::condition::Condition;
use crate::doubt::Known;
use crate::loading::{Loading, Mass};
use crate::ship::{Ship, Stations, Waterline};

/// Metres, but for the displacement.
#[derive(Debug, Clone, PartialEq)]
pub struct Drafts {
    /// At rest; upright if her heel is not known.
    pub waterline: Waterline,
    pub perpendiculars: Stations<f64>,
    /// At her marks, or the perpendiculars if she gives none.
    pub marks: Stations<f64>,
    /// At the perpendiculars and midship, half her breadth out: a barge's corners.
    pub sides: Option<Sided<Stations<f64>>>,
    pub lie: Known<Lie>,
    /// Tonnes by the observed drafts forward and aft, if both were read.
    pub observed_displacement: Option<Known<f64>>,
}

impl Drafts {
    /// `heel` is her angle at rest in degrees.
    pub fn new(
        ship: &Ship,
        condition: &Condition,
        loading: &Loading,
        upright: Waterline,
        heel: Known<f64>,
    ) -> Self {
        let buoyancy = buoyancy::of(ship);
        let lie =
            heel.clone().and_then(|heel| buoyancy.lie(loading, condition.density, upright, heel));
        let waterline = lie.as_ref().map_or(upright, |lie| lie.waterline);
        let at = |x| waterline.at(x, ship.lbp);
        let kg = loading.total.as_ref().ok().and_then(|total| Mass::vcg(total).ok());
        let weigh = |seen| Ok(buoyancy.weigh(seen, kg, condition.seen_in())?.0);
        let perpendiculars = ship.perpendiculars().map(at);
        let rise = heel.ok().map(|heel| ship.breadth / 2.0 * heel.to_radians().tan());
        Self {
            waterline,
            perpendiculars,
            marks: ship
                .reading_places(ship.reading_places(perpendiculars).map(at))
                .map(|x| at(x) + ship.keel()),
            sides: rise.map(|rise| {
                Sided::new(|side| perpendiculars.map(|draft| draft + side.sign() * rise))
            }),
            lie,
            observed_displacement: Waterline::weighed(ship, condition.seen(ship).drafts).map(weigh),
        }
    }
}
