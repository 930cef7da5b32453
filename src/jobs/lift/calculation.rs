//! The steps of a lift, each assessed with the load at the crane's head.

use super::criteria::{criteria, thresholds};
use super::{LIFT, Lift};
use crate::condition::{Condition, Weight};
use crate::diagnostics::Effect;
use crate::engine::Sum;
use crate::jobs::ballast::{Candidate, Tank, amounts, ballast_tanks};
use crate::jobs::{Engine, JobError, Target};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Figure, Point, Ship};

/// The ship's own checks that must also pass while the load hangs.
const STILL_HOLD: [&str; 5] = ["shear", "bending", "port_draft", "under_keel", "air_draft"];

#[derive(Debug, Clone)]
pub struct LiftResult {
    pub steps: Vec<(&'static str, Assessment)>,
    /// The ballast that a step was calculated with: each tank's place in the ship's list, and its change in tonnes.
    pub ballasted: Vec<(&'static str, Vec<(usize, f64)>)>,
    /// Each at its worst over the steps in which the load hangs.
    pub checks: Vec<Check>,
    /// Whether the criteria apply (B 2.9.1), and the moment to be countered.
    pub sums: Vec<Sum>,
    /// The same, for what holds her upright at the worst step; or why nothing does.
    pub counter_ballast: Result<Vec<(usize, f64)>, String>,
}

impl LiftResult {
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

/// Where the load goes.
struct Route {
    weight: f64,
    /// The places of the crane's head, each with the name of its step.
    places: Vec<(&'static str, Point)>,
    /// The ship without the load, and with it landed.
    empty: Condition,
    landed: Condition,
}

fn with(condition: &Condition, weight: f64, at: Point) -> Condition {
    let mut condition = condition.clone();
    condition.weights.push(Weight::at_a_point("The lift", weight, at));
    condition
}

impl Route {
    /// `base` is the ship before the lift.
    fn new(ship: &Ship, lift: &Lift, base: Condition) -> Result<Self, JobError> {
        let given = |value: Option<f64>, what| value.ok_or(JobError::needs("the lift", what));
        let (weight, head) =
            (given(lift.weight, "its `weight`")?, given(lift.head, "the height of the `head`")?);
        let from =
            Point::new(given(lift.from_x, "`from_x`")?, given(lift.from_y, "`from_y`")?, head);
        let to = Point::new(given(lift.to_x, "`to_x`")?, given(lift.to_y, "`to_y`")?, head);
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
        let places = [("Just lifted", from)]
            .into_iter()
            .chain(swung)
            .chain([("Over its place", to)])
            .collect();
        Ok(Self { weight, places, empty, landed })
    }
}

/// The ballast that holds the ship upright: each tank's change in tonnes, and the state with it.
fn upright(
    engine: Engine,
    hanging: &Condition,
) -> Result<(Vec<(usize, f64)>, Candidate), JobError> {
    let ship = engine.ship;
    let tanks = Tank::all(ship, hanging, &ballast_tanks(ship))?;
    let candidate = amounts(engine, hanging, &tanks, &[Target::UPRIGHT], false)?;
    let changes =
        tanks.iter().zip(&candidate.levels).map(|(tank, level)| (tank.space, level - tank.now));
    Ok((changes.filter(|change| change.1 != 0.0).collect(), candidate))
}

/// The load acts at the crane's head from the moment that it lifts.
pub fn lift(engine: Engine, condition: &Condition) -> Result<LiftResult, JobError> {
    let (ship, lift) = (engine.ship, &condition.jobs.get(&LIFT));
    let (before, base) = engine.begin(condition)?;
    let Route { weight, places, empty, landed } = Route::new(ship, lift, base)?;
    let (mut steps, mut checks): (_, Vec<Check>) = (vec![("Before", before.clone())], Vec::new());
    let (mut furthest, mut ballasted) = ((0.0, with(&empty, weight, places[0].1)), Vec::new());
    for &(name, at) in &places {
        let mut hanging = with(&empty, weight, at);
        // The head is a post on the skyline, for the air draft.
        hanging.weights.last_mut().into_iter().for_each(|load| load.top = Some(at.z));
        let mut now = engine.assess(&hanging)?;
        let moment = now.calculated(Figure::Tcg)? * now.calculated(Figure::Displacement)?;
        if moment.abs() > f64::abs(furthest.0) {
            furthest = (moment, hanging.clone());
        }
        if lift.counter_ballast {
            let (changes, candidate) = upright(engine, &hanging)?;
            ballasted.push((name, changes));
            (hanging, now) = (candidate.condition, candidate.assessment);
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

    let counter_ballast = match upright(engine, &furthest.1) {
        Ok((_, candidate)) if !candidate.shortfall.is_empty() => Err(format!(
            "her ballast tanks cannot hold her upright: {}",
            candidate.shortfall.join("; ")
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
    Ok(LiftResult { steps, ballasted, checks, sums, counter_ballast })
}

/// Withdraws a pass that rests on a state which is too far outside the ship's data.
fn barred(check: Check, state: &Assessment) -> Check {
    let bars = state.notes.stand_ins.iter().filter(|stand_in| stand_in.effect == Effect::BarsAPass);
    check.earned(&bars.cloned().collect::<Vec<_>>(), || None)
}
