//! Finding the unknowns that bring her to as many targets.

use super::most::room;
use super::target::{excess, tolerance, unmet};
use super::unknown::Variable;
use super::{Engine, Item, JobError, Part, Proposal, Target, Unknown};
use crate::condition::Condition;
use crate::diagnostics::Reason;
use crate::math::{Found, least_squares, lerp};
use crate::rules::Assessment;
use crate::ship::{Figure, Unit};

/// The search goes on until every target is within this share of its tolerance.
const CLOSE: f64 = 0.05;

/// Where the targets cannot be met inside the ship and her capacities, it gives the nearest, and says why.
pub fn solve(
    engine: Engine,
    condition: &Condition,
    unknowns: &[Unknown],
    targets: &[Target],
) -> Result<Proposal, JobError> {
    let ship = engine.ship;
    if unknowns.len() != targets.len() || unknowns.is_empty() {
        return Err(JobError::Count(unknowns.len(), targets.len()));
    }
    let cell = |unknown: &Unknown| {
        if let Unknown::Cell(item, Part::Amount(_)) = *unknown {
            Unknown::Cell(item, Part::WEIGHT)
        } else {
            *unknown
        }
    };
    if let Some(twice) = (1..unknowns.len())
        .find(|&at| unknowns[..at].iter().any(|earlier| cell(earlier) == cell(&unknowns[at])))
    {
        return Err(JobError::Twice(unknowns[twice].text(ship, condition)));
    }
    let (before, base) = engine.begin(condition)?;
    let aims_at = |wanted| {
        targets
            .iter()
            .any(|target| matches!(target, Target::Figure(figure, ..) if *figure == wanted))
    };
    if before.figure(Figure::Gm).is_some_and(|gm| gm < 0.0)
        && aims_at(Figure::List)
        && !aims_at(Figure::Gm)
    {
        return Err(JobError::Lolls);
    }
    let targets = targets
        .iter()
        .map(|&target| settled(engine, &base, unknowns, target))
        .collect::<Result<Vec<_>, _>>()?;
    let variables = unknowns
        .iter()
        .map(|&unknown| Variable::new(ship, &base, unknown))
        .collect::<Result<Vec<_>, _>>()?;
    let loaded = |shares: &[f64]| {
        let mut trial = base.clone();
        variables
            .iter()
            .zip(shares)
            .try_for_each(|(x, &share)| x.apply(ship, &mut trial, lerp(x.low, x.high, share)))?;
        Ok::<_, JobError>(trial)
    };
    let mut obstacle = None;
    let mut misses = |targets: &[Target], shares: &[f64]| {
        let all = loaded(shares).and_then(|trial| {
            let assessment = engine.assess(&trial)?;
            targets.iter().map(|&target| miss(engine, &trial, &assessment, target)).collect()
        });
        all.map_err(|fault| obstacle = Some(fault)).ok()
    };

    // A free surface comes and goes at the ends of a filling, so a search that fails begins again elsewhere.
    let from = |filling: Option<f64>| -> Vec<f64> {
        let share = |x: &Variable| {
            let (now, spaces) = (
                (x.now - x.low) / (x.high - x.low).max(1e-9),
                x.unknown.items().iter().any(|item| matches!(item, Item::Space(_))),
            );
            if spaces { filling.unwrap_or(now).clamp(0.01, 0.96) } else { now }
        };
        variables.iter().map(share).collect()
    };
    let mut starts = vec![from(None), from(Some(0.5)), from(Some(0.96))];
    starts.dedup();
    let mut best = None;
    for start in starts {
        best = best
            .into_iter()
            .chain(least_squares(|at| misses(&targets, at), start, CLOSE))
            .min_by(|a, b| a.miss.total_cmp(&b.miss));
        if best.as_ref().is_some_and(|best| best.miss <= 1.0) {
            break;
        }
    }
    // The answer may be a tank just full or empty, which has no free surface.
    if let Some(near) = best.clone().filter(|best| best.miss > 1.0) {
        let snapped: Vec<f64> = near
            .at
            .iter()
            .map(|&share| if (0.1..0.9).contains(&share) { share } else { share.round() })
            .collect();
        let again = (snapped != near.at)
            .then(|| least_squares(|at| misses(&targets, at), snapped, CLOSE))
            .flatten();
        best = again.filter(|again| again.miss < near.miss).or(best);
    }
    if let Some(near) =
        best.clone().filter(|best| best.miss > 1.0 && targets.contains(&Target::Most))
    {
        let spare = |shares: &[f64]| {
            let trial = loaded(shares).ok()?;
            let there = engine.assess(&trial).ok()?;
            Some((there.figure(Figure::Displacement)?, room(engine, &trial, &there).ok()?.0))
        };
        best = by_displacement(near, &targets, &mut misses, spare).or(best);
    }
    let Some(best) = best else { return Err(obstacle.unwrap_or(Reason::NotConverged.into())) };

    let solved = loaded(&best.at)?;
    let mut proposal = Proposal::new("Solution", before, solved.clone(), engine.assess(&solved)?);
    let after = &proposal.after;
    proposal.answers = variables
        .iter()
        .zip(&best.at)
        .flat_map(|(x, &share)| x.answers(ship, &solved, after, lerp(x.low, x.high, share)))
        .collect();
    proposal.shortfall = targets.iter().filter_map(|&target| unmet(after, target, 1.0)).collect();
    let stops = variables.iter().zip(best.at.iter().zip(&best.reach)).filter_map(
        |(x, (&share, &reach))| {
            let why = if reach < 1.0 {
                "makes no difference to that"
            } else {
                (!(1e-9..1.0 - 1e-9).contains(&share)).then(|| x.stop(share > 0.5))?
            };
            let named = match x.unknown {
                Unknown::Split(a, b, _) => Unknown::Split(a, b, None),
                other => other,
            };
            Some(format!("{} {why}", named.text(ship, &solved)))
        },
    );
    for unknown in unknowns {
        if let Unknown::Transfer(Item::Space(a), Item::Space(b)) = *unknown
            && ship.spaces[a].contents != ship.spaces[b].contents
        {
            let [a, b] = [a, b].map(|space| &ship.spaces[space]);
            proposal.advice.push(format!(
                "{} is for {}, and {} for {}: they must not be mixed",
                a.name, a.contents, b.name, b.contents
            ));
        }
    }
    if targets.contains(&Target::Most) {
        let (room, governs) = room(engine, &solved, after)?;
        match room {
            ..0.0 => proposal
                .shortfall
                .push(format!("she is still {:.1} t too deep for {governs}", -room)),
            1.0.. => proposal.advice.push(format!(
                "{governs} would allow {room:.1} t more, but {}",
                stops.clone().collect::<Vec<_>>().join(", and ")
            )),
            _ => proposal.advice.push(format!("{governs} sets the most cargo")),
        }
    }
    if !proposal.shortfall.is_empty() {
        let mut why: Vec<String> = stops.collect();
        why.extend(why.is_empty().then(|| {
            obstacle.map_or("no value of the unknowns comes nearer".to_owned(), |fault| {
                format!("further on, {fault}")
            })
        }));
        proposal.shortfall.extend(why);
    }
    Ok(proposal)
}

/// The deepest point changes ends at an even keel and sides when upright, and a search stalls on that
/// corner. So the other targets are met at a set displacement, which is changed until no room is
/// left. `spare` gives the displacement and the room at any values of the unknowns.
fn by_displacement(
    mut near: Found,
    targets: &[Target],
    mut misses: impl FnMut(&[Target], &[f64]) -> Option<Vec<f64>>,
    spare: impl Fn(&[f64]) -> Option<(f64, f64)>,
) -> Option<Found> {
    const MOST_ROUNDS: usize = 12;
    // So many tonnes short, to end on the safe side.
    let short = tolerance(Unit::Tonnes);
    let (mut weight, mut room) = spare(&near.at)?;
    for _ in 0..MOST_ROUNDS {
        let set = Target::Figure(Figure::Displacement, weight + room - short, None);
        let targets: Vec<Target> = targets
            .iter()
            .map(|&target| if target == Target::Most { set } else { target })
            .collect();
        near = least_squares(|at| misses(&targets, at), near.at, CLOSE)
            .filter(|found| found.miss <= 1.0)?;
        (weight, room) = spare(&near.at)?;
        if (0.0..3.0 * short).contains(&room) {
            return Some(near);
        }
    }
    None
}

/// `target` with its value, if that is one that she has now.
fn settled(
    engine: Engine,
    base: &Condition,
    unknowns: &[Unknown],
    target: Target,
) -> Result<Target, JobError> {
    if target != Target::HoldAft {
        return Ok(target);
    }
    let mut without = base.clone();
    for unknown in unknowns {
        if let Unknown::Cell(Item::Row(row), Part::Lcg) = *unknown {
            without.weights[row].off = true;
        }
    }
    Ok(Target::Figure(
        Figure::DraftAft,
        engine.assess(&without)?.calculated(Figure::DraftAft)?,
        None,
    ))
}

/// In tolerances.
fn miss(
    engine: Engine,
    trial: &Condition,
    assessment: &Assessment,
    target: Target,
) -> Result<f64, JobError> {
    match target {
        Target::Figure(figure, value, _) => Ok(excess(assessment, figure, value)?),
        // Half a tolerance short, so as to end on the safe side.
        _ => Ok(room(engine, trial, assessment)?.0 / tolerance(Unit::Tonnes) - 0.5),
    }
}
