//! Figures that are one formula each. The table of figures names them.

use super::Assessment;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Sum, coverage_of};
use crate::ship::{Figure, Ship};

pub fn deadweight_moment(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let light = ship.lightship.ok_or(Reason::NoLightship)?;
    let (kg, weight) = (at.calculated(Figure::KgFluid)?, at.calculated(Figure::Displacement)?);
    let (own, formula) = (light.weight * light.centre.z, "{KG fluid} x {W} - {lightship's moment}");
    Ok(vec![Sum::new("Deadweight moment", formula, &[kg, weight, own], kg * weight - own, "t.m")])
}

pub fn bm(_: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let (km, kb) = (at.calculated(Figure::Km)?, at.calculated(Figure::Kb)?);
    Ok(vec![Sum::new("BM", "{KM} - {KB}", &[km, kb], km - kb, "m")])
}

/// A table's MCTC, and a hull's, is that with G at B. A problem's is that with its own G.
pub fn gml(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let known = |figure| at.calculated(figure);
    let from = |kml: f64, kg: f64| Sum::new("GML", "{KML} - {KG}", &[kml, kg], kml - kg, "m");
    let given = ship.bare_particulars();
    if let Some(kml) = given.and_then(|given| given.kml) {
        return Ok(vec![from(kml, known(Figure::Kg)?)]);
    }
    let (mctc, weight) = (known(Figure::Mctc)?, known(Figure::Displacement)?);
    let (formula, values, height) =
        ("100 x {LBP} x {MCTC} / {W}", [ship.lbp, mctc, weight], 100.0 * ship.lbp * mctc / weight);
    if given.is_some() {
        return Ok(vec![Sum::new("GML", formula, &values, height, "m")]);
    }
    let kb = known(Figure::Kb)?;
    Ok(vec![
        Sum::new("BML", formula, &values, height, "m"),
        Sum::new("KML", "{KB} + {BML}", &[kb, height], kb + height, "m"),
        from(kb + height, known(Figure::Kg)?),
    ])
}

pub fn waterplane_inertia(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let (bm, weight) = (at.calculated(Figure::Bm)?, at.calculated(Figure::Displacement)?);
    let density = at.loading.density * coverage_of(ship).shell_factor.unwrap_or(1.0);
    Ok(vec![Sum::new(
        "Inertia",
        "{BM} x {W} / {density}",
        &[bm, weight, density],
        bm * weight / density,
        "m4",
    )])
}

pub fn propeller_immersion(ship: &Ship, at: &Assessment) -> Calculated<Vec<Sum>> {
    let (shaft, diameter) =
        ship.outfit.propeller.ok_or(Reason::Needs("`propeller` in [outfit]"))?;
    let under = at.drafts()?.waterline.at(shaft.x, ship.lbp) - shaft.z;
    let formula = "50 + 100 x {shaft's depth} / {diameter}";
    Ok(vec![Sum::new(
        "Immersion",
        formula,
        &[under, diameter],
        50.0 + 100.0 * under / diameter,
        "%",
    )])
}
