//! Drafts as an officer reads them.

use super::Sided;
use super::buoyancy::{self, AtRest};
use crate::diagnostics::Calculated;
use crate::loading::Loading;
use crate::ship::{Ship, Stations, Waterline};

/// Metres.
#[derive(Debug, Clone, PartialEq)]
pub struct Drafts {
    /// At rest; upright if her heel is not known.
    pub waterline: Waterline,
    pub perpendiculars: Stations<f64>,
    /// At her marks, or the perpendiculars if she gives none.
    pub marks: Stations<f64>,
    /// At the perpendiculars and midship, half her breadth out: a barge's corners.
    pub sides: Option<Sided<Stations<f64>>>,
    pub at_rest: Calculated<AtRest>,
}

impl Drafts {
    /// `heel` is her angle at rest in degrees.
    pub fn new(ship: &Ship, loading: &Loading, upright: Waterline, heel: Calculated<f64>) -> Self {
        let buoyancy = buoyancy::of(ship);
        let at_rest = heel.clone().and_then(|heel| buoyancy.at_rest(loading, upright, heel));
        let waterline = at_rest.as_ref().map_or(upright, |at_rest| at_rest.waterline);
        let at = |x| waterline.at(x, ship.lbp);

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
            at_rest,
        }
    }
}
