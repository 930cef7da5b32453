//! The search for the values of the unknowns, and the reasons where it falls short.

use super::most::{allow_for_a_river, room};
use super::unknown::{Part, Unknown};
use super::variable::Variable;
use crate::condition::{Condition, Weight};
use crate::diagnostics::Reason;
use crate::jobs::target::{excess, tolerance, unmet};
use crate::jobs::{Engine, Item, JobError, Proposal, Target};
use crate::math::{Found, least_squares, lerp};
use crate::rules::Assessment;
use crate::ship::{Figure, Ship, Unit};

/// The search goes on until every target is within this share of its tolerance.
const CLOSE: f64 = 0.05;

/// Where the targets cannot be met inside the ship and its capacities, it gives the nearest, and says why.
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
    let (before, mut base) = engine.begin(condition)?;
    if targets.contains(&Target::Most) {
        allow_for_a_river(&mut base);
    }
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
        .map(|&target| with_its_value(engine, &base, unknowns, target))
        .collect::<Result<Vec<_>, _>>()?;
    let variables = unknowns
        .iter()
        .map(|&unknown| Variable::new(ship, &base, unknown))
        .collect::<Result<Vec<_>, _>>()?;
    let mut search = Search { engine: engine.after(&before), base, variables, obstacle: None };
    let Some(best) = search.best(&targets) else {
        return Err(search.obstacle.unwrap_or(Reason::NotConverged.into()));
    };
    let solved = search.loaded(&best.at)?;
    let after = engine.assess(&solved)?;
    let mut proposal = Proposal::new(engine, "Solution", before.clone(), solved, after)?;
    proposal.advice.extend(unknowns.iter().filter_map(|unknown| mixing_advice(ship, unknown)));
    search.explained(proposal, &targets, &best)
}

/// For a transfer between tanks that hold different liquids.
fn mixing_advice(ship: &Ship, unknown: &Unknown) -> Option<String> {
    let Unknown::Transfer(Item::Space(a), Item::Space(b)) = *unknown else { return None };
    let [a, b] = [a, b].map(|space| &ship.spaces[space]);
    (a.contents != b.contents).then(|| {
        format!(
            "{} is for {}, and {} for {}: they must not be mixed",
            a.name, a.contents, b.name, b.contents
        )
    })
}

/// Each unknown is searched as a share of its range, from 0 to 1.
struct Search<'a> {
    /// It carries what was observed forward, so that a sag counts against the load line.
    engine: Engine<'a>,
    base: Condition,
    variables: Vec<Variable>,
    /// Why the last values that could not be assessed could not be.
    obstacle: Option<JobError>,
}

impl Search<'_> {
    fn loaded(&self, shares: &[f64]) -> Result<Condition, JobError> {
        let mut trial = self.base.clone();
        for (x, &share) in self.variables.iter().zip(shares) {
            x.apply(self.engine.ship, &mut trial, lerp(x.low, x.high, share))?;
        }
        Ok(trial)
    }

    /// The nearest to `targets` that is found from `start`.
    fn nearest_from(&mut self, start: Vec<f64>, targets: &[Target]) -> Option<Found> {
        let engine = self.engine;
        let misses = |shares: &[f64]| {
            let all = self.loaded(shares).and_then(|trial| {
                let assessment = self.engine.assess(&trial)?;
                targets.iter().map(|&target| miss(engine, &trial, &assessment, target)).collect()
            });
            all.map_err(|error| self.obstacle = Some(error)).ok()
        };
        least_squares(misses, start, CLOSE)
    }

    /// A free surface comes and goes at the ends of a filling, so a search that fails begins again elsewhere.
    fn best(&mut self, targets: &[Target]) -> Option<Found> {
        let from = |filling: Option<f64>| -> Vec<f64> {
            let share = |x: &Variable| {
                let (now, spaces) = (
                    (x.now - x.low) / (x.high - x.low).max(1e-9),
                    x.unknown.items().iter().any(|item| matches!(item, Item::Space(_))),
                );
                if spaces { filling.unwrap_or(now).clamp(0.01, 0.96) } else { now }
            };
            self.variables.iter().map(share).collect()
        };
        let mut starts = vec![from(None), from(Some(0.5)), from(Some(0.96))];
        starts.dedup();
        let mut best: Option<Found> = None;
        for start in starts {
            best = best
                .into_iter()
                .chain(self.nearest_from(start, targets))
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
            let again = (snapped != near.at).then(|| self.nearest_from(snapped, targets)).flatten();
            best = again.filter(|again| again.miss < near.miss).or(best);
        }
        let near = best.clone().filter(|best| best.miss > 1.0 && targets.contains(&Target::Most));
        near.and_then(|near| self.by_displacement(near, targets)).or(best)
    }

    /// The displacement at these values of the unknowns, and the tonnes that may still be loaded.
    fn weight_and_room(&self, shares: &[f64]) -> Option<(f64, f64)> {
        let trial = self.loaded(shares).ok()?;
        let there = self.engine.assess(&trial).ok()?;
        Some((there.figure(Figure::Displacement)?, room(self.engine, &trial, &there).ok()?.0))
    }

    /// The deepest point changes ends at an even keel and sides when upright, and a search stalls on that
    /// corner. So the other targets are met at a set displacement, which is changed until no room is left.
    fn by_displacement(&mut self, mut near: Found, targets: &[Target]) -> Option<Found> {
        const MOST_ROUNDS: usize = 12;
        // So many tonnes short, to end on the safe side.
        let short = tolerance(Unit::Tonnes);
        let (mut weight, mut room) = self.weight_and_room(&near.at)?;
        for _ in 0..MOST_ROUNDS {
            let set = Target::Figure(Figure::Displacement, weight + room - short, None);
            let targets: Vec<Target> = targets
                .iter()
                .map(|&target| if target == Target::Most { set } else { target })
                .collect();
            near = self.nearest_from(near.at, &targets).filter(|found| found.miss <= 1.0)?;
            (weight, room) = self.weight_and_room(&near.at)?;
            if (0.0..3.0 * short).contains(&room) {
                return Some(near);
            }
        }
        None
    }

    /// `proposal` with the answers at `best`, and with why it goes no further.
    fn explained(
        self,
        mut proposal: Proposal,
        targets: &[Target],
        best: &Found,
    ) -> Result<Proposal, JobError> {
        let Self { engine, variables, obstacle, .. } = self;
        let (ship, solved) = (engine.ship, &proposal.condition);
        let after = proposal.as_observed.as_ref().unwrap_or(&proposal.after);
        proposal.answers = variables
            .iter()
            .zip(&best.at)
            .flat_map(|(x, &share)| x.answers(ship, solved, after, lerp(x.low, x.high, share)))
            .collect();
        proposal.shortfall =
            targets.iter().filter_map(|&target| unmet(after, target, 1.0)).collect();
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
                Some(format!("{} {why}", named.text(ship, solved)))
            },
        );
        if targets.contains(&Target::Most) {
            let (room, governs) = room(engine, solved, after)?;
            match room {
                ..0.0 => proposal
                    .shortfall
                    .push(format!("the ship is still {:.1} t too deep for {governs}", -room)),
                1.0.. => proposal.advice.push(format!(
                    "{governs} would allow {room:.1} t more, but {}",
                    stops.clone().collect::<Vec<_>>().join(", and ")
                )),
                _ => proposal.advice.push(format!("{governs} sets the maximum cargo")),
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
}

/// `target` as a figure that can be calculated, with its value.
fn with_its_value(
    engine: Engine,
    base: &Condition,
    unknowns: &[Unknown],
    target: Target,
) -> Result<Target, JobError> {
    // With no heights there is no GZ curve, but the ship is upright when G is on the centre line.
    let lacks_a_vcg = |row: &Weight| !row.off && row.vcg.is_none() && row.moved.is_none();
    if target == Target::UPRIGHT && base.weights.iter().any(lacks_a_vcg) {
        return Ok(Target::Figure(Figure::Tcg, 0.0, None));
    } else if target != Target::HoldAft {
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
