//! Drafts as an officer reads them.

use super::Sided;
use super::buoyancy::{self, Lie};
use crate::diagnostics::Known;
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
    pub lie: Known<Lie>,
}

impl Drafts {
    /// `heel` is her angle at rest in degrees.
    pub fn new(ship: &Ship, loading: &Loading, upright: Waterline, heel: Known<f64>) -> Self {
        let buoyancy = buoyancy::of(ship);
        let lie = heel.clone().and_then(|heel| buoyancy.lie(loading, upright, heel));
        let waterline = lie.as_ref().map_or(upright, |lie| lie.waterline);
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
            lie,
        }
    }
}
