//! A start's GM and list, turned into its KG and TCG by floating it.

use crate::condition::{Condition, Start};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::buoyancy_of;
use crate::loading::{Base, Loading, Stowage};
use crate::rules::Assessment;
use crate::ship::{Figure, Ship};

/// What the load of `condition` is added to.
pub fn base(ship: &Ship, condition: &Condition) -> Base {
    Base { stowage: Stowage::of(ship, condition).into(), ..of_start(ship, condition) }
}

fn of_start(ship: &Ship, condition: &Condition) -> Base {
    let heeled = |start: Option<&Start>, heel: f64| {
        Base::of(ship, start, heel, condition.density, &*buoyancy_of(ship))
    };
    let Some(given) = condition.start.as_ref().filter(|start| start.fault(ship).is_none()) else {
        return heeled(condition.start.as_ref(), 0.0);
    };
    let heel =
        given.list.unwrap_or_else(|| heel_by_tcg(ship, given, &|start| heeled(Some(start), 0.0)));
    let of = |start: Option<&Start>| heeled(start, heel);
    if given.gm.or(given.list).is_none() {
        return of(Some(given));
    }
    // A GM and a list are measured on the ship as it is.
    let seen = |start: &Start| {
        let loading = Loading::of_base(&of(Some(start))).without_allowances_at_start(ship);
        Assessment::afloat(ship, loading, false)
    };
    let unlisted = Start { list: None, ..given.clone() };
    match with_kg(unlisted, &seen).and_then(|start| with_tcg(start, given.list, &seen)) {
        Ok(start) => Base { is_read_on_tables: true, ..of(Some(&start)) },
        // With no displacement and no GM, a list is only an angle.
        Err(_)
            if ship.bare_particulars().is_some()
                && given.displacement.or(given.gm).or(given.kg).is_none() =>
        {
            of(Some(given))
        }
        Err(reason) => of(Some(given)).unknown(Reason::AtStart(Box::new(reason))),
    }
}

/// The list of a start that gives its TCG and has soundings, degrees. Otherwise it is not needed, and is 0.
fn heel_by_tcg(ship: &Ship, start: &Start, upright: &dyn Fn(&Start) -> Base) -> f64 {
    let is_sounded = start.loads.iter().any(|(&index, load)| {
        ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space))
    });
    if !is_sounded || start.tcg.is_none_or(|tcg| tcg == 0.0) {
        return 0.0;
    }
    let afloat = |start: &Start| Assessment::afloat(ship, Loading::of_base(&upright(start)), false);
    // A start that cannot be floated fails again, with its reason, when it is used.
    with_kg(start.clone(), &afloat).map_or(0.0, |start| afloat(&start).attitude().heel)
}

/// KG = KM − GM − FSC. KG changes the trim a little, and so KM, so this repeats. Without a KM, the GM stays.
fn with_kg(mut start: Start, afloat: &dyn Fn(&Start) -> Assessment) -> Calculated<Start> {
    let Some(gm) = start.gm.filter(|_| start.kg.is_none()) else { return Ok(start) };
    for _ in 0..20 {
        let at = afloat(&start);
        let Some(km) = at.figure(Figure::Km) else { return Ok(start) };
        let kg = km - gm - at.calculated(Figure::Fsc)?;
        if kg < 0.0 {
            return Err(Reason::GmOverKm { gm, km });
        }
        start.gm = None;
        if start.kg.replace(kg).is_some_and(|before| (before - kg).abs() < 1e-6) {
            return Ok(start);
        }
    }
    Err(Reason::NotConverged)
}

/// The ship rests at `list` when TCG × cos(list) is the GZ there.
fn with_tcg(
    start: Start,
    list: Option<f64>,
    afloat: &dyn Fn(&Start) -> Assessment,
) -> Calculated<Start> {
    let Some(list) = list.filter(|&list| list != 0.0) else { return Ok(start) };
    let upright = afloat(&start);
    let by_gm = upright.stability()?.by_gm(list);
    let curve = by_gm.as_ref().unwrap_or(upright.stability()?);
    // On the far side of a peak, or inside a loll, the ship would not stay at that heel.
    if curve.listed(list)?.heel().is_none_or(|heel| (heel - list).abs() > 0.05) {
        return Err(Reason::NoRestAt(list.abs()));
    }
    Ok(Start { tcg: Some(curve.shift_for(list)?), ..start })
}
