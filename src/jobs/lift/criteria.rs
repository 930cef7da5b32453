//! The criteria of the 2008 IS Code B 2.9.

use super::Lift;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Sum, buoyancy_of};
use crate::jobs::JobError;
use crate::rules::{Assessment, Check};
use crate::ship::{Bound, Figure, Ship, Term};
use crate::units::Side;

/// Degrees (B 2.9.6).
const MAXIMUM_HEEL: f64 = 10.0;

/// Whether the lifting criteria must be applied (B 2.9.1.2), from the step where that comes soonest.
pub fn thresholds(
    ship: &Ship,
    before: &Assessment,
    hanging: &[(&str, Assessment)],
) -> Result<[Sum; 2], JobError> {
    let moment = |(_, at): &(&str, Assessment)| {
        let upright =
            buoyancy_of(ship).at_rest(&at.loading, at.floating.clone()?.waterline, 0.0)?;
        let (weight, gm) = (at.calculated(Figure::Displacement)?, at.calculated(Figure::Gm)?);
        let values = [weight, gm, upright.freeboard, ship.breadth];
        let result = 0.67 * weight * gm * upright.freeboard / ship.breadth;
        Ok(Sum::new(
            "B 2.9 applies from",
            "0.67 x {W} x {GM} x {freeboard} / {B}",
            &values,
            result,
            "t.m",
        ))
    };
    let moments = hanging.iter().map(moment).collect::<Calculated<Vec<Sum>>>()?;
    let heights = hanging.iter().filter_map(|(_, at)| at.figure(Figure::Kg));
    let (kg, highest) = (before.calculated(Figure::Kg)?, heights.fold(0.0, f64::max));
    let (formula, rise) = ("100 x ({KG hanging} - {KG}) / {KG}", 100.0 * (highest - kg) / kg);
    Ok([
        moments.into_iter().min_by(|a, b| a.result.total_cmp(&b.result)).ok_or(Reason::NotGiven)?,
        Sum::new("Rise of KG (it also applies from 1 %)", formula, &[highest, kg], rise, "%"),
    ])
}

/// Degrees to starboard. A ship with no position of rest has failed, which is more than not being assessed.
fn heel_at_rest(state: &Assessment) -> Calculated<f64> {
    state.heel_at_rest().map_err(|reason| match reason {
        Reason::Capsizes | Reason::NoRest(_) => Reason::Overwhelmed,
        other => other,
    })
}

/// When the load drops, the ship swings to the `far` side, through its new position of rest. Gives the
/// area under GZ beyond that position, and the area that drives the swing, m·rad.
fn swing_areas(hanging: &Assessment, dropped: &Assessment, far: Side) -> Calculated<(f64, f64)> {
    let (curve, began) = (dropped.true_curve()?, far.sign() * heel_at_rest(hanging)?);
    let rests = far.sign() * heel_at_rest(dropped)?;
    let work_to =
        |angle: f64| curve.area(if angle < 0.0 { far.other() } else { far }, 0.0, angle.abs());
    let vanishing = curve.curve(far).falls_through_zero(rests.max(0.0)).unwrap_or(curve.end());
    let end = dropped.flooding_angle(far)?.min(vanishing).max(rests);
    Ok((work_to(end)? - work_to(rests)?, (work_to(began)? - work_to(rests)?).max(0.0)))
}

/// For the ship with the load `hanging`, and just after it is `dropped`.
pub fn criteria(lift: &Lift, hanging: &Assessment, dropped: &Assessment) -> Vec<Check> {
    let at_rest = heel_at_rest(hanging);
    let fixed = lift.max_heel.map_or(MAXIMUM_HEEL, |crane| crane.min(MAXIMUM_HEEL));
    let most = match hanging.calculated(Figure::DeckAngle) {
        Ok(deck) => Ok(deck.min(fixed)),
        Err(Reason::StaysDry(_)) => Ok(fixed),
        Err(_) if at_rest.as_ref().is_ok_and(|heel| heel.abs() > fixed) => Ok(fixed),
        Err(reason) => Err(reason),
    };
    let residual = |side: Side| {
        let (from, curve) = (side.sign() * at_rest.clone()?, hanging.true_curve()?);
        let last = hanging.flooding_angle(side)?.min(40.0);
        curve.area(side, from.max(0.0), curve.peak(side, from.max(0.0), last.max(from)).x)
    };
    let low = Side::of(hanging.attitude().heel);
    let far = if dropped.attitude().heel > hanging.attitude().heel {
        Side::Starboard
    } else {
        Side::Port
    };
    let swing =
        swing_areas(hanging, dropped, if dropped.fate().is_some() { low.other() } else { far });
    let (clearance, area, factor, more) = if lift.sheltered {
        (0.5, 0.053, 1.0, 0.0)
    } else {
        (lift.waves.map_or(1.0, |waves| (0.75 * waves).max(1.0)), 0.080, 1.4, 0.037)
    };
    let least_area =
        |names, value, limit| Check::apart(names, Figure::Area0To40, value, Bound::AtLeast, limit);
    let reserve = (
        swing.clone().map(|swing| swing.0),
        swing.map(|swing| (factor * swing.1).max(swing.1 + more)),
    );
    let freeboard = at_rest.clone().and(hanging.calculated(Figure::Freeboard));
    let checks = [
        Some(Check::apart(
            ["lift_gm", "GM, hanging", "no loll"],
            Figure::Gm,
            hanging.calculated(Figure::Gm),
            Bound::AtLeast,
            Ok(0.0),
        )),
        Some(Check {
            terms: vec![Term::Constant(fixed), Term::Times(1.0, Figure::DeckAngle)],
            ..Check::apart(
                ["lift_heel", "Heel", "IS Code B 2.9.6"],
                Figure::List,
                at_rest.clone().map(f64::abs),
                Bound::AtMost,
                most,
            )
        }),
        Some(Check::apart(
            ["lift_freeboard", "Deck clear", "IS Code B 2.9.3"],
            Figure::Freeboard,
            freeboard,
            Bound::AtLeast,
            Ok(clearance),
        )),
        Some(least_area(
            ["lift_area", "Residual area", "IS Code B 2.9.6"],
            residual(low),
            Ok(area),
        )),
        Some(least_area(
            ["lift_dropped", "Dropped load", "IS Code B 2.9.5, 2.9.7"],
            reserve.0,
            reserve.1,
        )),
        lift.swl.map(|swl| {
            Check::apart(
                ["lift_swl", "Load", "the crane"],
                Figure::Displacement,
                lift.weight.ok_or(Reason::NotGiven),
                Bound::AtMost,
                Ok(swl),
            )
        }),
    ];
    checks.into_iter().flatten().collect()
}
