//! Drafts as an officer reads them.

use super::buoyancy::AtRest;
use super::{Sided, buoyancy_of};
use crate::diagnostics::Calculated;
use crate::loading::Loading;
use crate::ship::{Attitude, Ship, Stations, Waterline, Windage};

/// Metres.
#[derive(Debug, Clone, PartialEq)]
pub struct Drafts {
    /// At rest; upright if the ship's heel is not known.
    pub waterline: Waterline,
    pub perpendiculars: Stations<f64>,
    /// At the ship's marks, or the perpendiculars if it gives none.
    pub marks: Stations<f64>,
    /// At the perpendiculars and midship, half the ship's breadth out: a barge's corners.
    pub sides: Option<Sided<Stations<f64>>>,
    pub at_rest: Calculated<AtRest>,
}

impl Drafts {
    /// `heel` is the ship's angle at rest in degrees.
    pub fn new(ship: &Ship, loading: &Loading, upright: Waterline, heel: Calculated<f64>) -> Self {
        let buoyancy = buoyancy_of(ship);
        let at_rest = heel.clone().and_then(|heel| {
            let hull = buoyancy.at_rest(loading, upright, heel)?;
            let deeper = appendages(ship, hull.waterline, heel)
                .filter(|&(_, draft)| draft > hull.deepest + 1e-6)
                .max_by(|a, b| a.1.total_cmp(&b.1));
            Ok(deeper.map_or(hull, |(name, deepest)| AtRest {
                deepest,
                appendage: Some(name),
                ..hull
            }))
        });
        let waterline = at_rest.as_ref().map_or(upright, |at_rest| at_rest.waterline);
        let at = |x| waterline.at(x, ship.lbp);

        let perpendiculars = ship.perpendiculars().map(at);
        let rise = heel
            .ok()
            .map(|heel| ship.breadth / 2.0 * heel.to_radians().tan())
            .filter(|rise| rise.is_finite());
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

/// What the ship's file shows that may reach below the keel, each with its draft at `heel` degrees.
fn appendages(
    ship: &Ship,
    waterline: Waterline,
    heel: f64,
) -> impl Iterator<Item = (&'static str, f64)> {
    let up = Attitude { trim: waterline.trim(), heel }.frame(ship.lbp).up;
    let level = up.z * waterline.aft;
    let propeller = ship
        .outfit
        .propeller
        .map(|(shaft, diameter)| ("the propeller's tip", level - up.dot(shaft) + diameter / 2.0));
    let corners = match &ship.outfit.windage {
        Some(Windage::Profile(corners)) => &corners[..],
        _ => &[],
    };
    let profile = (corners.iter().filter(|corner| corner.z < 0.0))
        .map(move |&corner| ("the lowest corner of the profile", level - up.dot(corner)));
    let hull = (ship.hull.iter().filter(|hull| hull.solid.bounds().low.z < 0.0))
        .map(move |hull| ("the hull below the baseline", level - hull.solid.lowest(up)));
    propeller.into_iter().chain(profile).chain(hull)
}
