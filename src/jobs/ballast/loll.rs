//! What seamanship does about a loll: lower G, and move nothing across.

use super::order::Floor;
use super::tanks::Tank;
use crate::condition::Condition;
use crate::engine::Rest;
use crate::jobs::proposal::Pumping;
use crate::jobs::{Engine, Item, JobError, Proposal};
use crate::rules::{Assessment, Status};
use crate::ship::{Criterion, Figure};
use crate::units::Side;

/// Presses up the slack tanks, then fills low ones from the smallest free surface up, one at a time
/// and the low side first, until the ship's GM is enough. `seen` is the ship's observed heel.
pub fn advise(
    engine: Engine,
    before: Assessment,
    base: Condition,
    tanks: &[Tank],
    seen: Option<f64>,
    rate: Option<f64>,
) -> Result<Proposal, JobError> {
    let ship = engine.ship;
    let rest =
        before.stability.as_ref().ok().map(|stability| (stability.side, stability.rest.clone()));
    let low = seen.map(Side::of).or(rest.as_ref().map(|rest| rest.0)).unwrap_or(Side::Starboard);
    let (kg, space) =
        (before.calculated(Figure::Kg)?, |index: usize| &ship.spaces[tanks[index].space]);
    let centre = |index: usize| space(index).centre_and_inertia(space(index).capacity()).0;
    let is_high_side = |index: usize| centre(index).y * low.sign() < -0.01 * ship.breadth;
    let slack = |index: usize| tanks[index].now > 0.0;
    let twin = |index: usize| {
        (0..tanks.len()).find(|&other| ship.are_twins(tanks[index].space, tanks[other].space))
    };
    let mut useful: Vec<usize> = (0..tanks.len())
        .filter(|&index| tanks[index].now < 0.98 * tanks[index].full && centre(index).z < kg)
        .collect();
    let rank = |&index: &usize| {
        (
            !slack(index),
            is_high_side(index),
            space(index).greatest_inertia().unwrap_or(f64::INFINITY),
        )
    };
    useful.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
    // A tank on the high side follows its fellow on the low side, and never goes before it.
    let mut order: Vec<Vec<usize>> = Vec::new();
    for &index in &useful {
        let fellow = twin(index).filter(|fellow| useful.contains(fellow));
        let pair: Vec<usize> = if is_high_side(index) {
            fellow.into_iter().chain([index]).collect()
        } else {
            [index].into_iter().chain(fellow).collect()
        };
        order.extend((!order.concat().contains(&index)).then_some(pair));
    }

    let enough = |at: &Assessment| {
        let on_gm =
            at.checks().iter().filter(|check| check.criterion == Criterion::Figure(Figure::Gm));
        at.figure(Figure::Gm) > Some(0.0)
            && on_gm.into_iter().all(|check| check.status() != Status::Fail)
    };
    let (mut levels, mut steps): (Vec<f64>, Vec<Pumping>) =
        (tanks.iter().map(|tank| tank.now).collect(), Vec::new());
    let (mut condition, mut after) = (base.clone(), before.clone());
    for pair in order {
        // Every slack tank is pressed up, whether or not that is needed.
        if enough(&after) && !pair.iter().any(|&index| slack(index)) {
            break;
        }
        for index in pair {
            let mut next = levels.clone();
            next[index] = tanks[index].full;
            let step =
                Pumping::check(engine, &base, tanks, [&levels, &next], &Floor(&[]), f64::INFINITY)?;
            Item::Space(tanks[index].space).set(ship, &mut condition, next[index]);
            (levels, after) = (next, step.after.clone());
            steps.push(step.timed(ship, &base, rate));
        }
    }

    let mut proposal = Proposal {
        steps,
        ..Proposal::new(engine, "Angle of loll: lower G", before, condition, after)?
    };
    proposal.advice.push(format!(
        "GM is negative, so this is a loll and no list, and the targets must wait. Move no weight across, and fill no high \
         side first: the ship would roll over to a greater angle. Press up the slack tanks, then fill one tank at a time, the \
         smallest free surface and the low side, {}, first. The heel grows before it eases",
        low.name()
    ));
    if seen.is_none() && matches!(rest, Some((_, Ok(Rest::Loll { either_side: true, .. })))) {
        proposal.advice.push("the ship may lie to either side: give the observed list on Drafts, so that the low side is known".to_owned());
    }
    if !enough(&proposal.after) {
        proposal.shortfall.push("these tanks cannot give enough GM: gather slack fuel into fewer tanks, and lower or discharge top weight, from the high side first".to_owned());
    }
    Ok(proposal)
}
