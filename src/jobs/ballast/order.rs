//! The order of pumping that keeps the ship within its limits on the way.

use super::tanks::{Tank, filled};
use crate::condition::Condition;
use crate::jobs::proposal::Pumping;
use crate::jobs::surfaces::greatest_surfaces;
use crate::jobs::target::tolerance;
use crate::jobs::{Engine, JobError};
use crate::math::lerp;
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Figure, Ship};

/// How far through a step the ship is checked. A free surface is worst just after it opens or just
/// before it goes.
const SHARES: [f64; 4] = [1.0, 0.5, 0.04, 0.96];
/// Degrees that the ship may heel on the way, beyond its list at the start and the end.
const HEEL: f64 = 1.0;
/// Once the plan has run the engine this often, what is left is pumped together.
const MOST_RUNS: usize = 150;

/// What the ship must not fall below on the way.
pub struct Floor<'a>(pub &'a [&'a Assessment]);

impl Floor<'_> {
    /// A limit that is broken at the start or the end must only get no worse than there.
    fn breach(&self, at: &Assessment) -> Option<(f64, String)> {
        let below = |check: &Check| {
            let ends = || {
                self.0
                    .iter()
                    .filter_map(|end| end.checks().iter().find(|there| there.id == check.id))
            };
            let floor = ends().filter_map(Check::margin).fold(0.0, f64::min);
            let by = match check.margin() {
                Some(margin) => {
                    (floor - margin) / tolerance(check.unit) - if floor < 0.0 { 1.0 } else { 1e-6 }
                }
                None if ends().all(|end| end.status() == Status::Pass) => 1e9,
                None => 0.0,
            };
            (by > 0.0).then(|| (by, check.name.clone()))
        };
        let most = self.0.iter().map(|end| end.attitude().heel.abs()).reduce(f64::max)? + HEEL;
        let heel = (at.attitude().heel.abs() > most)
            .then(|| (0.0, format!("a heel of {:.1} deg", at.attitude().heel.abs())));
        at.checks().iter().filter_map(below).chain(heel).max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

impl Pumping {
    /// Takes the tanks from one set of levels to another. It gives up once it is worse than `worst`.
    pub fn check(
        engine: Engine,
        base: &Condition,
        tanks: &[Tank],
        [from, to]: [&[f64]; 2],
        floor: &Floor,
        worst: f64,
    ) -> Result<Self, JobError> {
        let at = |share: f64| {
            let levels: Vec<f64> = from
                .iter()
                .zip(to)
                .map(|(&from, &to)| if share == 1.0 { to } else { lerp(from, to, share) })
                .collect();
            engine.assess(&filled(engine.ship, base, tanks, &levels))
        };
        let moved = tanks.iter().zip(from.iter().zip(to)).filter(|(_, (from, to))| from != to);
        let mut step = Self {
            tanks: moved.map(|(tank, (&from, &to))| (tank.space, from, to)).collect(),
            hours: None,
            after: at(1.0)?,
            least_gm: None,
            breach: None,
            badness: -1.0,
        };
        let widest = greatest_surfaces(engine.ship, base, &step.tanks, &SHARES);
        for share in SHARES.into_iter().chain(widest) {
            let there = if share == 1.0 { step.after.clone() } else { at(share)? };
            step.least_gm =
                step.least_gm.into_iter().chain(there.figure(Figure::Gm)).reduce(f64::min);
            if let Some((badness, name)) =
                floor.breach(&there).filter(|breach| breach.0 > step.badness)
            {
                (step.badness, step.breach) = (badness, Some(name));
            }
            if step.badness >= worst {
                break;
            }
        }
        Ok(step)
    }

    /// `rate` is m³/h.
    pub fn timed(self, ship: &Ship, base: &Condition, rate: Option<f64>) -> Self {
        let volume = |&(space, from, to): &(usize, f64, f64)| {
            Some((to - from).abs() / base.load(space).density.or(ship.spaces[space].density)?)
        };
        Self {
            hours: self
                .tanks
                .iter()
                .map(volume)
                .sum::<Option<f64>>()
                .zip(rate)
                .map(|(volume, rate)| volume / rate),
            ..self
        }
    }
}

/// One tank or pair at a time, filling before emptying, wherever that keeps the ship's limits. Where it
/// does not, all that is left goes together.
pub fn steps(
    engine: Engine,
    base: &Condition,
    tanks: &[Tank],
    ends: [&Assessment; 2],
    goal: &[f64],
    rate: Option<f64>,
) -> Result<Vec<Pumping>, JobError> {
    let place = |space: usize| tanks.iter().position(|tank| tank.space == space).unwrap_or(0);
    let change = |space: usize| goal[place(space)] - tanks[place(space)].now;
    let mut spaces: Vec<usize> =
        tanks.iter().map(|tank| tank.space).filter(|&space| change(space) != 0.0).collect();
    spaces.sort_by_key(|&space| change(space) < 0.0);
    let mut groups = engine.ship.in_pairs(&spaces, |_, _| true);
    let (mut levels, mut steps): (Vec<f64>, _) =
        (tanks.iter().map(|tank| tank.now).collect(), Vec::new());
    while !groups.is_empty() {
        let (spent, mut best) =
            (engine.progress.runs() > MOST_RUNS || groups.len() == 1, None::<(Pumping, Vec<f64>)>);
        for group in groups.iter().filter(|_| !spent).cloned().chain([groups.concat()]) {
            let mut next = levels.clone();
            group.iter().for_each(|&space| next[place(space)] = goal[place(space)]);
            let worst = best.as_ref().map_or(f64::INFINITY, |best| best.0.badness);
            let step = Pumping::check(engine, base, tanks, [&levels, &next], &Floor(&ends), worst)?;
            if step.badness < worst {
                best = Some((step, next));
            }
            if best.as_ref().is_some_and(|best| best.0.breach.is_none()) {
                break;
            }
        }
        let Some((step, next)) = best else { break };
        groups.retain(|group| next[place(group[0])] != goal[place(group[0])]);
        steps.push(step.timed(engine.ship, base, rate));
        levels = next;
    }
    Ok(steps)
}
