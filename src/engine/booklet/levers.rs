//! Righting levers from cross curves, or by the wall-sided formula without them.

use super::small_angles::Disagreement;
use super::{boxed, hydrostatics};
use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::engine::buoyancy::Levers;
use crate::engine::kn_curve::{KnCurve, STEEPEST_ESTIMATE, faired, wall_sided};
use crate::engine::trim_range::SMALL_HEIGHT;
use crate::engine::{Floating, Immersion, LeverSource, Notes};
use crate::loading::{Loading, Mass};
use crate::math::Knot;
use crate::ship::{CrossCurves, Point, Ship, Source, TableName};

pub fn levers(
    ship: &Ship,
    loading: &Loading,
    floating: &Calculated<Floating>,
    at: &Immersion,
    deck_angle: &Calculated<f64>,
    notes: &mut Notes,
) -> Calculated<Levers> {
    let centre = [loading.kg_fluid()?, loading.total.clone()?.tcg()?];
    let table = ship.booklet.cross_curves.as_ref().ok_or(Reason::NoTable(TableName::CrossCurves));
    match table
        .and_then(|curves| Ok((&curves.heels, kn_of(ship, curves, loading, floating, at, notes)?)))
    {
        Ok((heels, kn)) => by_table(ship, loading, floating, (heels, &kn), centre, notes),
        Err(reason) => estimated(
            ship,
            loading,
            floating.clone()?,
            (deck_angle.clone()?, reason),
            centre,
            notes,
        ),
    }
}

/// KN at each heel of `curves`, with what a trim past them may take off.
fn kn_of(
    ship: &Ship,
    curves: &CrossCurves,
    loading: &Loading,
    floating: &Calculated<Floating>,
    at: &Immersion,
    notes: &mut Notes,
) -> Calculated<Vec<f64>> {
    let mut kn = at.figures(&curves.table, TableName::CrossCurves, notes)?;
    if let Some((excess, floating)) =
        at.excess(&curves.table, TableName::CrossCurves).zip(floating.as_ref().ok())
    {
        // KN falls with the trim at least as KM does. With only one trim to show its trend, it
        // also falls as a box's does, whose deck goes under sooner at the deeper end.
        let there = hydrostatics::km_at(ship, loading, excess.nearest);
        let fall = there.map_or(0.0, |there| (there - floating.km).max(0.0));
        let of_a_box =
            |heel: f64, trim| boxed::kn_trimmed(ship, floating.draft_lcf, trim, heel.min(90.0));
        let loss = |heel: f64| {
            let by_box =
                excess.single.then(|| of_a_box(heel, excess.nearest) - of_a_box(heel, excess.trim));
            (fall * heel.to_radians().sin()).max(by_box.unwrap_or(0.0))
        };
        let is_small =
            fall <= SMALL_HEIGHT && curves.heels.iter().all(|&heel| loss(heel) <= SMALL_HEIGHT);
        excess.stand_in(ship, is_small).into_iter().for_each(|past| notes.stand_in(past));
        if notes.cautious {
            let held = at.figures(&curves.table, TableName::CrossCurves, &mut Notes::default())?;
            for ((kn, held), heel) in kn.iter_mut().zip(held).zip(&curves.heels) {
                *kn = kn.min(held - loss(*heel));
            }
        }
    }
    Ok(kn)
}

/// `kg` is fluid.
fn by_table(
    ship: &Ship,
    loading: &Loading,
    floating: &Calculated<Floating>,
    (heels, kn): (&[f64], &[f64]),
    [kg, tcg]: [f64; 2],
    notes: &mut Notes,
) -> Calculated<Levers> {
    let form = faired(heels, kn, floating.as_ref().ok().map(|f| f.km))
        .ok_or(Reason::NoTable(TableName::CrossCurves))?;
    let error = floating.as_ref().ok().and_then(|at| fairing_error(ship, heels, at.draft_lcf));
    if error.is_some() {
        notes.stand_in(StandIn::allowed_for(Source::CrossCurves, Reason::HeelsFarApart));
    }
    let error = error.filter(|_| notes.cautious);
    let at_odds =
        floating.as_ref().ok().and_then(|at| disagreement(ship, &form, heels[0], at, loading));
    let residuary = |heel| {
        let own = (form.residuary)(heel);
        let own = at_odds.map_or(own, |at_odds| at_odds.lowered(own));
        let Some(error) = &error else { return own };
        let slope = (error(heel + 0.01) - error(heel - 0.01)) / 0.02;
        Knot { y: own.y - error(heel), slope: own.slope - slope, ..own }
    };
    let levers = KnCurve { km: form.km, residuary, end: form.end }.levers(
        kg,
        tcg,
        heels,
        LeverSource::CrossCurves,
    )?;
    Ok(Levers {
        small_angles: at_odds.and_then(|at_odds| at_odds.beside(&form.residuary)).map(Into::into),
        ..levers
    })
}

/// By the wall-sided formula as far as `deck_angle`, as the table cannot be used for this `reason`.
fn estimated(
    ship: &Ship,
    loading: &Loading,
    floating: Floating,
    (deck_angle, reason): (f64, Reason),
    [kg, tcg]: [f64; 2],
    notes: &mut Notes,
) -> Calculated<Levers> {
    let end = deck_angle.min(STEEPEST_ESTIMATE);
    let bilge = floating.waterline.mid().atan2(ship.breadth / 2.0).to_degrees();
    if end <= 0.0 {
        return Err(Reason::DeckUnder("at midship"));
    }
    let upright = wall_sided(floating.km, metacentric_radius(&floating, loading)?, end);
    let carried = carried_on(ship, loading, &floating, &reason);
    notes.warnings.extend(carried.as_ref().map(|_| Warning::KnCarriedOn));
    let residuary = |heel| {
        let (own, more) = ((upright.residuary)(heel), carried.as_ref().map(|more| more(heel)));
        more.map_or(own, |more| Knot { y: own.y + more.y, slope: own.slope + more.slope, ..own })
    };
    let levers = KnCurve { km: upright.km, residuary, end }.levers(
        kg,
        tcg,
        &[],
        LeverSource::WallSided(reason),
    )?;
    if bilge < end - 0.05 {
        notes.warnings.push(Warning::BilgeEmerges { heel: bilge });
    }
    if floating.kb.is_none() {
        notes.warnings.push(Warning::KbEstimated);
    }
    Ok(levers)
}

/// `table` is faired for the ship as it is `floating`, and begins at `first` degrees.
fn disagreement(
    ship: &Ship,
    table: &KnCurve<impl Fn(f64) -> Knot>,
    first: f64,
    floating: &Floating,
    loading: &Loading,
) -> Option<Disagreement> {
    let draft = floating.waterline.mid();
    let upright_to = draft.min(ship.depth - draft).atan2(ship.breadth / 2.0).to_degrees();
    Disagreement::of(table, metacentric_radius(floating, loading).ok()?, first, upright_to)
}

/// For a ship that is just `outside` the KN table's rows: how much KN is over the wall-sided formula
/// at the nearest row, by heel. That fades to nothing over a tenth of the displacement.
fn carried_on(
    ship: &Ship,
    loading: &Loading,
    floating: &Floating,
    outside: &Reason,
) -> Option<impl Fn(f64) -> Knot + use<>> {
    const FADES_OVER: f64 = 0.1;
    let (total, curves) = (loading.total.as_ref().ok()?, ship.booklet.cross_curves.as_ref()?);
    let more = match *outside {
        Reason::DisplacementOutside { value, low, high, .. } => {
            (value.max(low).min(high) - value) * (1.0 + 1e-6)
        }
        // A little further, as TPC changes on the way.
        Reason::DraftOutside { value, low, high, .. } => {
            (value.max(low).min(high) - value) * 105.0 * floating.tpc
        }
        _ => return None,
    };
    let share =
        Some(1.0 - more.abs() / (FADES_OVER * total.weight)).filter(|&share| share > 0.0)?;
    let layer = Mass::at(more, Point::new(floating.lcf, 0.0, total.vcg().ok()?));
    let (there, mut notes) =
        (Loading { total: Ok(total.clone() + layer), ..loading.clone() }, Notes::default());
    let at_row = hydrostatics::float(ship, there.total.as_ref().ok()?, loading.density, &mut notes);
    let kn = Immersion::new(ship, &there, &at_row)
        .figures(&curves.table, TableName::CrossCurves, &mut notes)
        .ok()?;
    let at_row = at_row.ok()?;
    let table = faired(&curves.heels, &kn, Some(at_row.km))?;
    let at_odds = disagreement(ship, &table, curves.heels[0], &at_row, &there);
    let upright = wall_sided(at_row.km, metacentric_radius(&at_row, &there).ok()?, table.end);
    Some(move |heel: f64| {
        let (own, upright) =
            ((table.residuary)(heel.min(table.end)), (upright.residuary)(heel.min(table.end)));
        let own = at_odds.map_or(own, |at_odds| at_odds.lowered(own));
        Knot {
            x: heel,
            y: share * (own.y - upright.y),
            slope: share * (own.slope - upright.slope) * f64::from(heel <= table.end),
        }
    })
}

/// How far a curve faired through a box's KN at these `heels` is over its true one, by heel. There is
/// none unless the deck edge goes under so early that this matters.
fn fairing_error(ship: &Ship, heels: &[f64], draft: f64) -> Option<impl Fn(f64) -> f64> {
    let deck_edge = (ship.depth - draft).atan2(ship.breadth / 2.0).to_degrees();
    let heels = &heels[..heels.partition_point(|&heel| heel <= 90.0)];
    heels.iter().take(2).find(|&&heel| deck_edge < heel)?;
    let exact = move |heel: f64| boxed::kn(ship, draft, heel);
    let km = draft / 2.0 + ship.breadth.powi(2) / (12.0 * draft);
    let form = faired(heels, &heels.iter().map(|&heel| exact(heel)).collect::<Vec<_>>(), Some(km))?;
    let error = move |heel: f64| match heel > 0.0 && heel < form.end {
        true => km * heel.to_radians().sin() + (form.residuary)(heel).y - exact(heel),
        false => 0.0,
    };
    (1..=30).any(|heel| error(f64::from(heel)).abs() > SMALL_HEIGHT).then_some(error)
}

/// The KM that the first cross curve implies, if it implies any.
pub fn km_by_kn(ship: &Ship, at: &Immersion, floating: &Floating) -> Option<f64> {
    let curves = ship.booklet.cross_curves.as_ref()?;
    let kn = at.figure(&curves.table, TableName::CrossCurves, &mut Notes::default()).ok()?;
    crate::ship::km_by_kn(
        *curves.heels.first()?,
        kn,
        floating.km,
        floating.waterline.mid(),
        [ship.breadth, ship.depth],
    )
}

/// BM. A table without KB gets Morrish's: 5/6 of the draft, less a third of volume over waterplane.
fn metacentric_radius(floating: &Floating, loading: &Loading) -> Calculated<f64> {
    let mean_depth = loading.total.clone()?.weight / (100.0 * floating.tpc);
    Ok(floating.km - floating.kb.unwrap_or(floating.draft_lcf * 5.0 / 6.0 - mean_depth / 3.0))
}
