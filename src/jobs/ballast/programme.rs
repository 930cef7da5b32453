//! The linear programme. Its answer is a corner of what is allowed, which leaves few tanks slack.
//!
//! A free surface comes whole with the first tonne, which no line can show. It is left out until
//! that breaks a limit, and then each tank that is left slack gets a yes or no of its own.

use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions};

use super::tangents::Row;
use super::tanks::Tank;
use crate::condition::Condition;
use crate::jobs::JobError;
use crate::ship::{Block, Extent, Ship};

/// The tonnes of pumping that one tolerance off a target is worth, and one over a limit.
const MISSED: f64 = 2e3;
const BROKEN: f64 = 1e5;
/// Less than this is not worth starting a pump for, t.
const TRIFLE: f64 = 0.05;
/// The most tanks that get a yes or no, and the most branches tried among them.
const MOST_DECIDED: (usize, u64) = (16, 400);

/// Filling or emptying one tank.
struct Way {
    tank: usize,
    /// +1 to fill.
    sign: f64,
    /// The most tonnes that can go this way.
    room: f64,
    cost: f64,
    /// What each tonne pumped adds to the ship's weight and its three moments.
    adds: [f64; 4],
    /// The same, as it lies along the ship.
    block: Block,
    /// The change in its free surface moment if it stops midway, and if it goes to the end.
    surface: [f64; 2],
    /// Whether it stops midway is decided outright.
    decided: bool,
}

impl Way {
    fn new(
        ship: &Ship,
        base: &Condition,
        (index, tank): (usize, &Tank),
        level: f64,
        sign: f64,
        settling: bool,
    ) -> Result<Option<Self>, JobError> {
        let end = if sign > 0.0 { tank.full } else { 0.0 };
        let (room, gone) = ((end - tank.now).abs(), sign * (level - tank.now));
        if room < 2.0 * TRIFLE {
            return Ok(None);
        }
        // A tank that is part of the way there is taken at its surface, and any other whole.
        let (midway, nudge) = (gone > TRIFLE && gone < room - TRIFLE, sign * 0.01 * tank.full);
        let [from, to] = if midway {
            [level - nudge, level + nudge].map(|level| level.clamp(0.0, tank.full))
        } else {
            [tank.now, end]
        };
        let at = |level| tank.moments(ship, base, level);
        let (before, after, now) = (at(from)?, at(to)?, at(tank.now)?[4]);
        let adds = [0, 1, 2, 3].map(|part| (after[part] - before[part]) / (to - from).abs());
        let cost = match settling {
            true if gone <= TRIFLE => 3.0,
            true if !midway => -1.0,
            // Of two equal ways, the one that makes no new free surface is taken.
            _ if now > 0.0 => 1.0,
            _ => 1.001,
        };
        let lcg = adds[1] / adds[0];
        let block = Block {
            extent: ship.spaces[tank.space].extent.unwrap_or(Extent { aft: lcg, fwd: lcg }),
            weight: adds[0],
            lcg,
        };
        let surface =
            [at(if midway { level } else { (tank.now + end) / 2.0 })?[4] - now, at(end)?[4] - now];
        Ok(Some(Self { tank: index, sign, room, cost, adds, block, surface, decided: false }))
    }

    fn is_midway(&self, tonnes: f64) -> bool {
        tonnes > TRIFLE && tonnes < self.room - TRIFLE
    }

    /// The change in its free surface moment once `tonnes` have gone.
    fn surface_after(&self, tonnes: f64) -> f64 {
        if tonnes <= TRIFLE { 0.0 } else { self.surface[usize::from(!self.is_midway(tonnes))] }
    }
}

/// A row in terms of the tonnes pumped each way.
struct Line<'a> {
    row: &'a Row,
    unpumped: f64,
    slopes: Vec<f64>,
    /// Its change for each t·m of free surface. A target's has none, and is corrected by the next round.
    by_surface: f64,
}

impl<'a> Line<'a> {
    /// There is none for a limit that no pumping could break.
    fn new(row: &'a Row, ways: &[Way], tanks: &[Tank]) -> Option<Self> {
        let slope = |way: &Way| {
            way.adds.iter().zip(row.slopes).map(|(adds, slope)| adds * slope).sum::<f64>()
                + row.bearing(way.block)
        };
        let mut line = Self {
            row,
            unpumped: 0.0,
            slopes: ways.iter().map(slope).collect(),
            by_surface: if row.is_limit { row.slopes[3] } else { 0.0 },
        };
        let gone: Vec<f64> = ways
            .iter()
            .map(|way| (way.sign * (row.levels[way.tank] - tanks[way.tank].now)).max(0.0))
            .collect();
        line.unpumped = row.value - line.value(ways, &gone);
        let harm = |(way, slope): (&Way, &f64)| {
            way.room * slope.min(0.0) + (line.by_surface * way.surface[0]).min(0.0)
        };
        (row.exact || line.unpumped + ways.iter().zip(&line.slopes).map(harm).sum::<f64>() < 0.0)
            .then_some(line)
    }

    fn value(&self, ways: &[Way], pumped: &[f64]) -> f64 {
        let part = |((way, slope), &tonnes): ((&Way, &f64), &f64)| {
            slope * tonnes + self.by_surface * way.surface_after(tonnes)
        };
        self.unpumped + ways.iter().zip(&self.slopes).zip(pumped).map(part).sum::<f64>()
    }
}

/// The levels that pump least and come nearest to `rows`, going on from `levels`.
pub fn solve<'a>(
    ship: &Ship,
    base: &Condition,
    tanks: &[Tank],
    levels: &[f64],
    rows: impl Iterator<Item = &'a Row>,
    settling: bool,
) -> Result<Vec<f64>, JobError> {
    let mut ways = Vec::new();
    for (tank, &level) in tanks.iter().enumerate().zip(levels) {
        for sign in [1.0, -1.0] {
            ways.extend(Way::new(ship, base, tank, level, sign, settling)?);
        }
    }
    let lines: Vec<Line> = rows.filter_map(|row| Line::new(row, &ways, tanks)).collect();
    let mut pumped = least_pumping(&ways, &lines)?;
    loop {
        // A tank cannot go both ways, though the programme may gain by thinking so.
        let both = (1..ways.len()).find(|&at| {
            ways[at].tank == ways[at - 1].tank && pumped[at].min(pumped[at - 1]) > TRIFLE
        });
        let by_surface = |line: &Line| {
            line.by_surface.abs()
                * ways
                    .iter()
                    .zip(&pumped)
                    .filter(|(way, tonnes)| way.is_midway(**tonnes))
                    .map(|(way, _)| way.surface[0].abs() + way.surface[1].abs())
                    .sum::<f64>()
        };
        let broken =
            lines.iter().any(|line| line.value(&ways, &pumped) < -0.5 && by_surface(line) > 0.5);
        let slack: Vec<usize> = (0..ways.len())
            .filter(|&at| broken && !ways[at].decided && ways[at].is_midway(pumped[at]))
            .collect();
        match both {
            Some(at) => ways[if pumped[at] < pumped[at - 1] { at } else { at - 1 }].room = 0.0,
            None if slack.is_empty()
                || ways.iter().filter(|way| way.decided).count() >= MOST_DECIDED.0 =>
            {
                break;
            }
            None => slack.into_iter().for_each(|at| ways[at].decided = true),
        }
        // Among too many branches it may find nothing, and then the last answer is tried as it is.
        let Ok(better) = least_pumping(&ways, &lines) else { break };
        pumped = better;
    }
    let mut levels: Vec<f64> = tanks.iter().map(|tank| tank.now).collect();
    for (way, tonnes) in ways.iter().zip(pumped).filter(|(_, tonnes)| *tonnes > TRIFLE) {
        let tonnes = if way.is_midway(tonnes) { tonnes } else { way.room };
        levels[way.tank] = (levels[way.tank] + way.sign * tonnes).clamp(0.0, tanks[way.tank].full);
    }
    Ok(levels)
}

/// Any row may be missed, at a price, so there is always an answer.
fn least_pumping(ways: &[Way], lines: &[Line]) -> Result<Vec<f64>, JobError> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let pumped: Vec<_> =
        ways.iter().map(|way| problem.add_var(way.cost, (0.0, way.room))).collect();
    let mut decide = |(way, &tonnes): (&Way, &microlp::Variable)| {
        let [midway, whole] = way.decided.then(|| [(); 2].map(|()| problem.add_binary_var(0.0)))?;
        problem.add_constraint(
            [(tonnes, 1.0), (midway, -way.room), (whole, -way.room)],
            ComparisonOp::Le,
            0.0,
        );
        problem.add_constraint([(tonnes, 1.0), (whole, -way.room)], ComparisonOp::Ge, 0.0);
        problem.add_constraint([(midway, 1.0), (whole, 1.0)], ComparisonOp::Le, 1.0);
        Some([midway, whole])
    };
    let stops: Vec<_> = ways.iter().zip(&pumped).map(&mut decide).collect();
    for line in lines {
        let mut terms = Vec::new();
        for (at, way) in ways.iter().enumerate() {
            let spread = if way.decided || way.room == 0.0 {
                0.0
            } else {
                line.by_surface * way.surface[1] / way.room
            };
            terms.push((pumped[at], line.slopes[at] + spread));
            terms.extend(
                stops[at]
                    .into_iter()
                    .flatten()
                    .zip(way.surface.map(|moment| line.by_surface * moment)),
            );
        }
        terms.retain(|term| term.1.abs() > 1e-7);
        for sign in [1.0, -1.0].into_iter().take(1 + usize::from(line.row.exact)) {
            terms.push((
                problem
                    .add_var(if line.row.is_limit { BROKEN } else { MISSED }, (0.0, f64::INFINITY)),
                sign,
            ));
        }
        problem.add_constraint(
            &terms[..],
            if line.row.exact { ComparisonOp::Eq } else { ComparisonOp::Ge },
            -line.unpumped,
        );
    }
    let mut options = SolveOptions::default();
    (options.node_limit, options.mip_gap) = (Some(MOST_DECIDED.1), 0.005);
    let outcome =
        problem.solve_with(options).map_err(|error| JobError::Programme(error.to_string()))?;
    let solution = outcome
        .into_solution()
        .map_err(|_| JobError::Programme("it has too many branches".to_owned()))?;
    Ok(pumped.into_iter().map(|variable| solution.var_value(variable)).collect())
}
