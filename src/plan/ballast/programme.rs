//! The linear programme. Its answer is a corner of what is allowed, which leaves few tanks slack.

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::Tank;
use super::tangents::Row;
use crate::condition::Condition;
use crate::plan::Fault;
use crate::ship::{Block, Extent, Ship};

/// The tonnes of pumping that one tolerance off a target is worth, and one over a limit.
const MISSED: f64 = 2e3;
const BROKEN: f64 = 1e5;
/// Less than this is not worth starting a pump for, t.
const TRIFLE: f64 = 0.005;

/// Filling or emptying one tank.
struct Way {
    tank: usize,
    /// +1 to fill.
    sign: f64,
    /// The most tonnes that can go this way.
    room: f64,
    cost: f64,
    /// What each tonne pumped adds to her weight and her three moments.
    adds: [f64; 4],
    /// The same, as it lies along her.
    block: Block,
}

fn way(
    ship: &Ship,
    base: &Condition,
    (index, tank): (usize, &Tank),
    level: f64,
    sign: f64,
    settling: bool,
) -> Result<Option<Way>, Fault> {
    let end = if sign > 0.0 { tank.full } else { 0.0 };
    let (room, gone) = ((end - tank.now).abs(), sign * (level - tank.now));
    if room < TRIFLE {
        return Ok(None);
    }
    // A tank that is part of the way there is taken at its surface. Otherwise it is taken whole, with
    // the free surface that it has now and would lose.
    let midway = gone > TRIFLE && gone < room - TRIFLE;
    let nudge = 0.01 * tank.full;
    let (from, to) = if midway {
        ((level - sign * nudge).clamp(0.0, tank.full), (level + sign * nudge).clamp(0.0, tank.full))
    } else {
        (tank.now, end)
    };
    let [before, after] = [tank.moments(ship, base, from)?, tank.moments(ship, base, to)?];
    let [weight, along, across, up, surface] =
        [0, 1, 2, 3, 4].map(|part| (after[part] - before[part]) / (to - from).abs());
    let (lcg, was_slack) = (along / weight, tank.now > 0.0 && tank.now < 0.98 * tank.full);
    let cost = match settling {
        true if gone <= TRIFLE => 3.0,
        true if !midway => -1.0,
        // Of two equal ways, the one that makes no new free surface is taken.
        _ if was_slack => 1.0,
        _ => 1.001,
    };
    let block = Block {
        extent: ship.spaces[tank.space].extent.unwrap_or(Extent { aft: lcg, fwd: lcg }),
        weight,
        lcg,
    };
    Ok(Some(Way {
        tank: index,
        sign,
        room,
        cost,
        adds: [weight, along, across, up + if midway { 0.0 } else { surface }],
        block,
    }))
}

/// The levels that pump least and come nearest to `rows`, going on from `levels`.
pub fn solve<'a>(
    ship: &Ship,
    base: &Condition,
    tanks: &[Tank],
    levels: &[f64],
    rows: impl Iterator<Item = &'a Row>,
    settling: bool,
) -> Result<Vec<f64>, Fault> {
    let mut ways = Vec::new();
    for (tank, &level) in tanks.iter().enumerate().zip(levels) {
        for sign in [1.0, -1.0] {
            ways.extend(way(ship, base, tank, level, sign, settling)?);
        }
    }
    // Each row's value with nothing pumped, and its change for each tonne each way.
    let line = |row: &'a Row| {
        let slope = |way: &Way| {
            way.adds.iter().zip(row.slopes).map(|(adds, slope)| adds * slope).sum::<f64>()
                + row.bearing(way.block)
        };
        let slopes: Vec<f64> = ways.iter().map(slope).collect();
        let gone = |way: &Way| (way.sign * (row.levels[way.tank] - tanks[way.tank].now)).max(0.0);
        let unpumped =
            row.value - ways.iter().zip(&slopes).map(|(way, slope)| gone(way) * slope).sum::<f64>();
        let least = unpumped
            + ways.iter().zip(&slopes).map(|(way, slope)| way.room * slope.min(0.0)).sum::<f64>();
        (row.exact || least < 0.0).then_some((row, unpumped, slopes))
    };
    let lines: Vec<(&Row, f64, Vec<f64>)> = rows.filter_map(line).collect();
    loop {
        let pumped = least_pumping(&ways, &lines)?;
        // A tank cannot go both ways, though the programme may gain by thinking so.
        let both = (1..ways.len()).find(|&at| {
            ways[at].tank == ways[at - 1].tank && pumped[at].min(pumped[at - 1]) > TRIFLE
        });
        if let Some(at) = both {
            ways[if pumped[at] < pumped[at - 1] { at } else { at - 1 }].room = 0.0;
            continue;
        }
        let mut levels: Vec<f64> = tanks.iter().map(|tank| tank.now).collect();
        for (way, tonnes) in ways.iter().zip(pumped).filter(|(_, tonnes)| *tonnes > TRIFLE) {
            levels[way.tank] =
                (levels[way.tank] + way.sign * tonnes).clamp(0.0, tanks[way.tank].full);
        }
        return Ok(levels);
    }
}

/// Any row may be missed, at a price, so there is always an answer.
fn least_pumping(ways: &[Way], lines: &[(&Row, f64, Vec<f64>)]) -> Result<Vec<f64>, Fault> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let pumped: Vec<_> =
        ways.iter().map(|way| problem.add_var(way.cost, (0.0, way.room))).collect();
    for (row, unpumped, slopes) in lines {
        let mut terms: Vec<_> = pumped
            .iter()
            .copied()
            .zip(slopes.iter().copied())
            .filter(|term| term.1.abs() > 1e-7)
            .collect();
        for sign in [1.0, -1.0].into_iter().take(1 + usize::from(row.exact)) {
            terms.push((
                problem.add_var(if row.is_limit { BROKEN } else { MISSED }, (0.0, f64::INFINITY)),
                sign,
            ));
        }
        problem.add_constraint(
            &terms[..],
            if row.exact { ComparisonOp::Eq } else { ComparisonOp::Ge },
            -unpumped,
        );
    }
    let outcome = problem.solve().map_err(|error| Fault::Programme(error.to_string()))?;
    let solution =
        outcome.into_solution().map_err(|_| Fault::Programme("it was stopped".to_owned()))?;
    Ok(pumped.into_iter().map(|variable| solution.var_value(variable)).collect())
}
