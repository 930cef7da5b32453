//! The search for the levels that pump least.
//!
//! Each round lays tangents to the targets and limits, solves the linear programme on them, and
//! assesses the result.

use super::tanks::{Candidate, Tank, filled};
use super::{programme, tangents};
use crate::condition::Condition;
use crate::jobs::target::{excess, unmet};
use crate::jobs::{Engine, JobError, Target};
use crate::rules::Status;

const MOST_ROUNDS: usize = 12;
/// From this round on, tanks that are full, empty or untouched are left so if they can be.
const SETTLING: usize = 4;
/// A target is met within this many of its tolerances.
const LATITUDE: f64 = 2.0;

/// The minimum pumping that meets `targets`, and the ship's limits too if they are to be `kept`; or else
/// the nearest.
pub fn amounts(
    engine: Engine,
    base: &Condition,
    tanks: &[Tank],
    targets: &[Target],
    kept: bool,
) -> Result<Candidate, JobError> {
    let attempt = |levels: Vec<f64>| {
        let condition = filled(engine.ship, base, tanks, &levels);
        let assessment = engine.assess(&condition)?;
        let broken =
            assessment.checks().iter().filter(|check| kept && check.status() == Status::Fail);
        let missed = targets.iter().filter_map(|&target| unmet(&assessment, target, LATITUDE));
        let by = |&target: &Target| match target {
            Target::Figure(figure, value, _) if unmet(&assessment, target, LATITUDE).is_some() => {
                excess(&assessment, figure, value).map_or(1e9, |by| by.abs().max(1.0))
            }
            _ => 0.0,
        };
        let lost = if assessment.floating.is_ok() && assessment.fate().is_none() {
            0
        } else {
            usize::MAX / 2
        };
        let miss = (lost + broken.clone().count(), targets.iter().map(by).sum());
        let shortfall = missed
            .chain(broken.map(|check| format!("the limit on {} is still not met", check.name)))
            .collect();
        let pumped = tanks.iter().zip(&levels).map(|(tank, level)| (level - tank.now).abs()).sum();
        Ok::<_, JobError>(Candidate {
            levels,
            condition,
            assessment,
            shortfall,
            pumped,
            missed: miss,
        })
    };
    let mut candidate = attempt(tanks.iter().map(|tank| tank.now).collect())?;
    if candidate.shortfall.is_empty() {
        return Ok(candidate);
    }
    let (mut best, mut cuts): (Option<Candidate>, _) = (None, Vec::new());
    for round in 0..MOST_ROUNDS {
        if candidate.assessment.floating.is_err() {
            break;
        }
        let rows = tangents::at(engine, &candidate, tanks, targets, kept)?;
        let mut levels = programme::solve(
            engine.ship,
            base,
            tanks,
            &candidate.levels,
            rows.iter().chain(&cuts),
            round >= SETTLING,
        )?;
        // A limit with a corner in it has another tangent on each side, so one that was broken is remembered.
        cuts.extend(rows.into_iter().filter(|row| round >= 2 && row.is_broken()));
        let mut next = attempt(levels.clone())?;
        for _ in 0..4 {
            if next.assessment.stability.is_ok()
                || (candidate.assessment.stability.is_err() && next.assessment.floating.is_ok())
            {
                break;
            }
            levels
                .iter_mut()
                .zip(&candidate.levels)
                .for_each(|(level, from)| *level = (*level + from) / 2.0);
            next = attempt(levels.clone())?;
        }
        let moved: f64 =
            next.levels.iter().zip(&candidate.levels).map(|(a, b)| (a - b).abs()).sum();
        let last = std::mem::replace(&mut candidate, next);
        let no_gain = last.shortfall.is_empty()
            && (candidate.pumped > 0.998 * last.pumped || round >= SETTLING);
        best = best.into_iter().chain([last]).reduce(Candidate::better);
        if no_gain || moved < 0.01 {
            break;
        }
    }
    Ok(match best {
        Some(best) => best.better(candidate),
        None => candidate,
    })
}
