//! Floating a loading, as far as what is known of it allows.

use super::buoyancy::{Afloat, Partial};
use super::{Flooding, Notes, Sided, buoyancy_of};
use crate::diagnostics::{Reason, StandIn};
use crate::loading::{Loading, Mass};
use crate::ship::{Figure, Ship, Source};

pub fn float(ship: &Ship, loading: &Loading, notes: &mut Notes) -> Afloat {
    let afloat = without_an_lcg(ship, loading, notes)
        .unwrap_or_else(|| buoyancy_of(ship).float(loading, notes));
    if loading.base.is_taken_level {
        // An even keel is a problem's custom. On a real ship it is a guess.
        let stand_in = if ship.particulars.is_some() { StandIn::safe } else { StandIn::barring };
        notes.stand_in(stand_in(Source::Hydrostatics, Reason::TakenLevel));
    }
    let Some(angle) = loading.flooding_angle.filter(|_| !loading.flooded) else { return afloat };
    let first = |own: Option<&Flooding>| {
        Some(
            own.filter(|own| own.angle <= angle)
                .cloned()
                .unwrap_or(Flooding { angle, opening: None }),
        )
    };
    let flooding = match afloat.flooding {
        Some(own) => own.map(|own| Sided::new(|side| first(own.on(side).as_ref()))),
        None => Ok(Sided::new(|_| first(None))),
    };
    Afloat { flooding: Some(flooding), ..afloat }
}

/// With no LCG there is no trim. The hydrostatics and GZ are then those at the start's trim, or on an
/// even keel, and no check on them can pass.
fn without_an_lcg(ship: &Ship, loading: &Loading, notes: &mut Notes) -> Option<Afloat> {
    let total = loading.total.as_ref().ok().filter(|_| !loading.flooded)?;
    let (reason, buoyancy) = (total.longitudinal.clone().err()?, buoyancy_of(ship));
    let trim = loading.base.start.trim.unwrap_or(0.0);
    let lcg = buoyancy.lcg_where(total, loading.density, ship.lbp, &|at| at.trim() - trim).ok()?;
    let total = Ok(Mass { longitudinal: Ok(lcg * total.weight), ..total.clone() });
    let afloat = buoyancy.float(&Loading { total, ..loading.clone() }, notes);
    notes.stand_in(StandIn::barring(
        Source::Hydrostatics,
        Reason::TrimNotKnown(trim, Box::new(reason.clone())),
    ));
    let at = afloat.floating.as_ref().ok()?;
    let figures = vec![
        (Figure::DraftLcf, Ok(at.draft_lcf)),
        (Figure::Lcb, Ok(at.lcb)),
        (Figure::Lcf, Ok(at.lcf)),
        (Figure::Kb, at.kb.ok_or(Reason::NotGiven)),
        (Figure::Km, Ok(at.km)),
        (Figure::Tpc, Ok(at.tpc)),
        (Figure::Mctc, Ok(at.mctc)),
    ];
    Some(Afloat {
        floating: Err(reason),
        partial: Partial { figures, ..Partial::default() },
        ..afloat
    })
}
