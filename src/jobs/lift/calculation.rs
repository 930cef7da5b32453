//! The steps of a lift, each assessed with the load at the crane's head.

use super::criteria::{criteria, thresholds};
use super::route::{Level, Route, State};
use super::{LIFT, Lift};
use crate::condition::Condition;
use crate::diagnostics::Effect;
use crate::engine::Sum;
use crate::jobs::ballast::{Tank, amounts, ballast_tanks};
use crate::jobs::{Engine, JobError, Target};
use crate::rules::{Assessment, Check, Status};
use crate::ship::Figure;

/// The ship's own checks that must also pass while the load hangs.
const STILL_HOLD: [&str; 5] = ["shear", "bending", "port_draft", "under_keel", "air_draft"];

#[derive(Debug, Clone)]
pub struct LiftResult {
    pub steps: Vec<(&'static str, Assessment)>,
    /// The ballast that a step was calculated with: each tank's place in the ship's list, and its change in tonnes.
    pub ballasted: Vec<(&'static str, Vec<(usize, f64)>)>,
    /// Each at its worst while the load hangs, at the steps and between them.
    pub checks: Vec<Check>,
    /// Whether the criteria apply (B 2.9.1), and the moment to be countered.
    pub sums: Vec<Sum>,
    /// The same, for what holds the ship upright at the worst step; or why nothing does.
    pub counter_ballast: Result<Vec<(usize, f64)>, String>,
}

impl LiftResult {
    pub fn status(&self) -> Status {
        let landed = self.steps.last().map(|step| step.1.verdict());
        Status::of_all(self.checks.iter().map(Check::status).chain(landed))
    }

    /// The step at which the ship heels most, with that heel in degrees to starboard; none if it has no
    /// rest there.
    pub fn greatest_heel(&self) -> Option<(&'static str, Option<f64>)> {
        let heels = self.steps.iter().map(|(name, at)| (*name, at.heel_at_rest().ok()));
        heels.max_by(|a, b| {
            a.1.map_or(f64::INFINITY, f64::abs).total_cmp(&b.1.map_or(f64::INFINITY, f64::abs))
        })
    }
}

/// The ballast that holds the ship upright, and what it falls short of.
fn upright(engine: Engine, hanging: &Condition) -> Result<(Vec<Level>, Vec<String>), JobError> {
    let ship = engine.ship;
    let tanks = Tank::all(ship, hanging, &ballast_tanks(ship))?;
    let found = amounts(engine, hanging, &tanks, &[Target::UPRIGHT], false)?;
    let levels = tanks.iter().zip(found.levels).map(|(tank, level)| (tank.space, tank.now, level));
    Ok((levels.filter(|level| level.1 != level.2).collect(), found.shortfall))
}

fn changes(levels: &[Level]) -> Vec<(usize, f64)> {
    levels.iter().map(|&(space, before, now)| (space, now - before)).collect()
}

/// The ship at `state`, and the checks that apply there.
fn check(
    engine: Engine,
    (lift, route): (&Lift, &Route),
    state: &State,
) -> Result<(Assessment, Vec<Check>), JobError> {
    let now = engine.assess(&route.with_hook(engine.ship, state))?;
    let dropped = engine.assess(&route.without_hook(engine.ship, state))?;
    let found = now.earned(|at| {
        let worst = dropped.alternatives.cautious.as_deref().filter(|_| at.notes.cautious);
        criteria(lift, at, worst.unwrap_or(&dropped))
    });
    let of_the_ship = now.checks().iter().filter(|check| STILL_HOLD.contains(&check.id()));
    let checks = (found.into_iter().chain(of_the_ship.cloned()))
        .map(|check| if check.id() == "lift_dropped" { barred(check, &dropped) } else { check })
        .collect();
    Ok((now, checks))
}

/// A named place of the load.
struct Step {
    name: &'static str,
    state: State,
    /// To starboard, t·m, without counter-ballast.
    moment: f64,
}

/// The states between the steps, each with where it falls.
fn on_the_way(engine: Engine, route: &Route, steps: &[Step]) -> Vec<(String, State)> {
    let mut all = Vec::new();
    let mut add = |when: String, from: &State, to: &State| {
        all.extend(route.between(engine.ship, from, to).into_iter().map(|at| (when.clone(), at)));
    };
    let ends = [(steps.first(), "taken up"), (steps.last(), "set down")];
    for ((step, what), rest) in ends.into_iter().zip(route.rests) {
        let Some(Step { state, .. }) = step else { continue };
        add(format!("while the load is {what}"), &State::resting(state.head, rest), state);
    }
    for (from, to) in steps.iter().zip(steps.iter().skip(1)) {
        let when = format!("between \"{}\" and \"{}\"", from.name, to.name);
        add(when.clone(), &from.state, &to.state);
        // Ballast that changes sides may be pumped out and in again, in place of being transferred.
        if from.moment * to.moment < 0.0 && !from.state.ballast.is_empty() {
            let share = from.moment / (from.moment - to.moment);
            let balanced = from.state.head + (to.state.head - from.state.head) * share;
            for end in [from, to] {
                add(when.clone(), &State::hanging_at(balanced), &end.state);
            }
        }
    }
    all
}

/// The load acts at the crane's head from the moment that it lifts.
pub fn lift(engine: Engine, condition: &Condition) -> Result<LiftResult, JobError> {
    let (ship, lift) = (engine.ship, &condition.jobs.get(&LIFT));
    let (before, base) = engine.begin(condition)?;
    let route = Route::new(ship, lift, base)?;
    let (mut places, mut steps, mut checks) = (Vec::new(), vec![("Before", before)], Vec::new());
    let mut furthest = (0.0, route.places[0].1);
    for &(name, head) in &route.places {
        let mut state = State::hanging_at(head);
        let (mut now, mut found) = check(engine, (lift, &route), &state)?;
        let moment = now.calculated(Figure::Tcg)? * now.calculated(Figure::Displacement)?;
        if moment.abs() > furthest.0 {
            furthest = (moment.abs(), head);
        }
        if lift.counter_ballast {
            state.ballast = upright(engine, &route.with_hook(ship, &state))?.0;
            (now, found) = check(engine, (lift, &route), &state)?;
        }
        checks.extend(found);
        steps.push((name, now));
        places.push(Step { name, state, moment });
    }
    for (when, state) in on_the_way(engine, &route, &places) {
        for mut check in check(engine, (lift, &route), &state)?.1 {
            let own = check.note.take().map_or(String::new(), |note| format!("; {note}"));
            checks.push(Check { note: Some(format!("worst {when}{own}")), ..check });
        }
    }

    let (weight, (moment, head)) = (route.weight, furthest);
    let reach = route.places.iter().map(|place| place.1.y.abs()).fold(0.0, f64::max);
    let formula = "{w} x {outreach}";
    let mut sums =
        vec![Sum::new("Lift's moment", formula, &[weight, reach], weight * reach, "t.m")];
    // They cannot be calculated for a ship that does not float, and its checks say why.
    sums.extend(thresholds(ship, &steps[0].1, &steps[1..]).into_iter().flatten());
    sums.push(Sum::read("Moment to counter", "with any list before the lift", moment, "t.m"));

    let landed = route.without_hook(ship, &State::resting(head, route.rests[1]));
    steps.push(("Landed", engine.assess(&landed)?));
    let counter_ballast = match upright(engine, &route.with_hook(ship, &State::hanging_at(head))) {
        Ok((levels, shortfall)) if shortfall.is_empty() => Ok(changes(&levels)),
        Ok((_, shortfall)) => {
            Err(format!("the ballast tanks cannot keep the ship upright: {}", shortfall.join("; ")))
        }
        Err(error) => Err(error.to_string()),
    };
    let ballasted = places.iter().filter(|_| lift.counter_ballast);
    let ballasted = ballasted.map(|step| (step.name, changes(&step.state.ballast))).collect();
    Ok(LiftResult { steps, ballasted, checks: Check::worst_of_each(checks), sums, counter_ballast })
}

/// Withdraws a pass that rests on a state which is too far outside the ship's data.
fn barred(check: Check, state: &Assessment) -> Check {
    let bars = state.notes.stand_ins.iter().filter(|stand_in| stand_in.effect == Effect::BarsAPass);
    check.earned(&bars.cloned().collect::<Vec<_>>(), || None)
}
