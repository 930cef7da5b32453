//! A heavy lift with her own crane, to the 2008 IS Code B 2.9.

use super::ballast::{Candidate, Tank, amounts};
use super::{Engine, JobError, Target, ballast_tanks};
use crate::condition::{Condition, Lift, Weight};
use crate::diagnostics::{Calculated, Effect, Reason};
use crate::engine::{Sum, buoyancy_of};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Figure, Point, Ship, Term};
use crate::units::Side;

/// The ship's own checks that must also pass while the load hangs.
const STILL_HOLD: [&str; 5] = ["shear", "bending", "port_draft", "under_keel", "air_draft"];
/// Degrees (B 2.9.6).
const MOST_HEEL: f64 = 10.0;

#[derive(Debug, Clone)]
pub struct Lifted {
    pub steps: Vec<(&'static str, Assessment)>,
    /// The ballast that a step was worked with: each tank's place in the ship's list, and its change in tonnes.
    pub ballasted: Vec<(&'static str, Vec<(usize, f64)>)>,
    /// Each at its worst over the steps in which the load hangs.
    pub checks: Vec<Check>,
    /// Whether the criteria apply (B 2.9.1), and the moment to be countered.
    pub sums: Vec<Sum>,
    /// The same, for what holds her upright at the worst step; or why nothing does.
    pub counter_ballast: Result<Vec<(usize, f64)>, String>,
}

impl Lifted {
    pub fn status(&self) -> Status {
        let landed = self.steps.last().map(|step| step.1.verdict());
        Status::of_all(self.checks.iter().map(Check::status).chain(landed))
    }

    /// The step at which she heels most, with that heel in degrees to starboard; none if she has no rest there.
    pub fn greatest_heel(&self) -> Option<(&'static str, Option<f64>)> {
        let heels = self.steps.iter().map(|(name, at)| (*name, at.heel_at_rest().ok()));
        heels.max_by(|a, b| {
            a.1.map_or(f64::INFINITY, f64::abs).total_cmp(&b.1.map_or(f64::INFINITY, f64::abs))
        })
    }
}

/// The load acts at the crane's head from the moment that it lifts.
pub fn lift(engine: Engine, condition: &Condition) -> Result<Lifted, JobError> {
    let (ship, lift) = (engine.ship, &condition.jobs.lift);
    let given = |value: Option<f64>, what| value.ok_or(JobError::needs("the lift", what));
    let (weight, head) =
        (given(lift.weight, "its `weight`")?, given(lift.head, "the height of the `head`")?);
    let from = Point::new(given(lift.from_x, "`from_x`")?, given(lift.from_y, "`from_y`")?, head);
    let to = Point::new(given(lift.to_x, "`to_x`")?, given(lift.to_y, "`to_y`")?, head);
    let (before, base) = engine.begin(condition)?;
    let with = |condition: &Condition, weight: f64, at: Point| {
        let mut condition = condition.clone();
        condition.weights.push(Weight::at_a_point("The lift", weight, at));
        condition
    };
    let (stern, bow) = ship.ends();
    let aboard = |at: Point| at.y.abs() <= ship.breadth / 2.0 && (stern..=bow).contains(&at.x);
    let empty = if aboard(from) {
        with(&base, -weight, Point { z: given(lift.from_z, "`from_z`")?, ..from })
    } else {
        base
    };
    let landed = if aboard(to) {
        with(&empty, weight, Point { z: given(lift.to_z, "`to_z`")?, ..to })
    } else {
        empty.clone()
    };
    if [(from, lift.from_z), (to, lift.to_z)]
        .into_iter()
        .any(|(at, z)| aboard(at) && z > Some(head))
    {
        return Err(JobError::needs("the lift", "a `head` that is above the load"));
    }
    // An outreach with the other sign than the load's side may be meant as a distance, so both are checked.
    let side = if from.y.abs() > to.y.abs() { from.y } else { to.y };
    let mirrored = lift.outreach.filter(|y| y * side < 0.0).map(|y| ("Out, load's side", -y));
    let swung = (lift.outreach.map(|y| ("Swung out", y)).into_iter().chain(mirrored))
        .map(|(name, y)| (name, Point { y, ..(from + to) * 0.5 }));
    let places: Vec<(&str, Point)> =
        [("Just lifted", from)].into_iter().chain(swung).chain([("Over its place", to)]).collect();

    let upright = |hanging: &Condition| -> Result<(Vec<(usize, f64)>, Candidate), JobError> {
        let tanks = Tank::all(ship, hanging, &ballast_tanks(ship))?;
        let trial = amounts(engine, hanging, &tanks, &[Target::UPRIGHT], false)?;
        let changes =
            tanks.iter().zip(&trial.levels).map(|(tank, level)| (tank.space, level - tank.now));
        Ok((changes.filter(|change| change.1 != 0.0).collect(), trial))
    };
    let (mut steps, mut checks): (_, Vec<Check>) = (vec![("Before", before.clone())], Vec::new());
    let (mut furthest, mut ballasted) = ((0.0, with(&empty, weight, from)), Vec::new());
    for &(name, at) in &places {
        let mut hanging = with(&empty, weight, at);
        // The head is a post on the skyline, for the air draft.
        hanging.weights.last_mut().into_iter().for_each(|load| load.top = Some(head));
        let mut now = engine.assess(&hanging)?;
        let moment = now.calculated(Figure::Tcg)? * now.calculated(Figure::Displacement)?;
        if moment.abs() > f64::abs(furthest.0) {
            furthest = (moment, hanging.clone());
        }
        if lift.counter_ballast {
            let (changes, trial) = upright(&hanging)?;
            ballasted.push((name, changes));
            (hanging, now) = (trial.condition, trial.assessment);
        }
        hanging.weights.pop();
        let dropped = engine.assess(&hanging)?;
        let found = now.earned(|at| {
            let worst = dropped.alternatives.cautious.as_deref().filter(|_| at.notes.cautious);
            criteria(lift, at, worst.unwrap_or(&dropped))
        });
        let of_the_ship = now.checks().iter().filter(|check| STILL_HOLD.contains(&check.id()));
        for check in found.into_iter().chain(of_the_ship.cloned()) {
            checks.push(if check.id() == "lift_dropped" { barred(check, &dropped) } else { check });
        }
        steps.push((name, now));
    }
    let checks = Check::worst_of_each(checks);
    steps.push(("Landed", engine.assess(&landed)?));

    let counter_ballast = match upright(&furthest.1) {
        Ok((_, trial)) if !trial.shortfall.is_empty() => Err(format!(
            "her ballast tanks cannot hold her upright: {}",
            trial.shortfall.join("; ")
        )),
        Ok((changes, _)) => Ok(changes),
        Err(fault) => Err(fault.to_string()),
    };

    let reach = places.iter().map(|place| place.1.y.abs()).fold(0.0, f64::max);
    let mut sums = vec![Sum::new(
        "Lift's moment",
        "{w} x {outreach}",
        &[weight, reach],
        weight * reach,
        "t.m",
    )];
    // They cannot be calculated for a ship that does not float, and its checks say why.
    sums.extend(thresholds(ship, &before, &steps[1..steps.len() - 1]).into_iter().flatten());
    sums.push(Sum::read(
        "Moment to counter",
        "with any list before the lift",
        furthest.0.abs(),
        "t.m",
    ));
    Ok(Lifted { steps, ballasted, checks, sums, counter_ballast })
}

/// Withdraws a pass that rests on a state which is too far outside the ship's data.
fn barred(check: Check, state: &Assessment) -> Check {
    let bars = state.notes.stand_ins.iter().filter(|stand_in| stand_in.effect == Effect::BarsAPass);
    check.earned(&bars.cloned().collect::<Vec<_>>(), || None)
}

/// Whether the lifting criteria must be applied (B 2.9.1.2), from the step where that comes soonest.
fn thresholds(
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

/// For her with the load `hanging`, and just after it is `dropped`.
fn criteria(lift: &Lift, hanging: &Assessment, dropped: &Assessment) -> Vec<Check> {
    // A ship with no rest has failed, which is more than not being assessed.
    let lost = |reason| {
        if matches!(reason, Reason::Capsizes | Reason::NoRest(_)) {
            Reason::Overwhelmed
        } else {
            reason
        }
    };
    let at_rest = hanging.heel_at_rest().map_err(lost);
    let fixed = lift.max_heel.map_or(MOST_HEEL, |crane| crane.min(MOST_HEEL));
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
    let spare = |far: Side| {
        // She swings from where she lay, through her new rest, and on until the work is used up.
        let (curve, began) = (dropped.true_curve()?, far.sign() * at_rest.clone()?);
        let rests = far.sign() * dropped.heel_at_rest().map_err(lost)?;
        let work_to =
            |angle: f64| curve.area(if angle < 0.0 { far.other() } else { far }, 0.0, angle.abs());
        let vanishing = curve.curve(far).falls_through_zero(rests.max(0.0)).unwrap_or(curve.end());
        let end = dropped.flooding_angle(far)?.min(vanishing).max(rests);
        Ok((work_to(end)? - work_to(rests)?, (work_to(began)? - work_to(rests)?).max(0.0)))
    };
    let low = Side::of(hanging.attitude().heel);
    let far = if dropped.attitude().heel > hanging.attitude().heel {
        Side::Starboard
    } else {
        Side::Port
    };
    let swing: Calculated<(f64, f64)> =
        spare(if dropped.fate().is_some() { low.other() } else { far });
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
