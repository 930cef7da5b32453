//! The ballast plan that pumps least.
//!
//! Each round lays tangents to her targets and limits, solves the linear programme on them, and
//! runs the whole engine on the result.

mod order;
mod programme;
mod tangents;

pub use order::{Floor, Pumping};

use super::item::contents;
use super::target::{excess, unmet};
use super::{Engine, Item, JobError, Proposal, Target, loll};
use crate::condition::{Condition, Load, Measure};
use crate::diagnostics::Reason;
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Purpose, SALT_WATER, Ship, SpaceKind};

const MOST_ROUNDS: usize = 12;
/// From this round on, tanks that are full, empty or untouched are left so if they can be.
const SETTLING: usize = 4;
/// A target is met within this many of its tolerances.
const LATITUDE: f64 = 2.0;

/// A tank that may be used. Weights are tonnes.
pub struct Tank {
    pub space: usize,
    pub now: f64,
    pub full: f64,
}

impl Tank {
    pub fn all(ship: &Ship, base: &Condition, spaces: &[usize]) -> Result<Vec<Self>, JobError> {
        let tank = |&space: &usize| {
            let (now, full) =
                (Item::Space(space).tonnes(ship, base)?, Item::Space(space).capacity(ship, base)?);
            Ok(Self {
                space,
                now,
                full: full.ok_or(JobError::needs(&ship.spaces[space].name, "a density"))?.max(now),
            })
        };
        if spaces.is_empty() {
            return Err(JobError::needs(
                "a ballast plan",
                "tanks whose `contents` is ballast, or tanks that are named",
            ));
        }
        spaces.iter().map(tank).collect()
    }

    /// Its weight, its three moments and its free surface moment when it holds `tonnes`.
    fn moments(&self, ship: &Ship, base: &Condition, tonnes: f64) -> Result<[f64; 5], JobError> {
        let held = contents(ship, self.space, base.load(self.space).with(Measure::Weight, tonnes))?;
        Ok([
            tonnes,
            tonnes * held.centre.x,
            tonnes * held.centre.y,
            tonnes * held.centre.z,
            held.fsm.unwrap_or(0.0),
        ])
    }
}

/// Those that are used unless others are named.
pub fn ballast_tanks(ship: &Ship) -> Vec<usize> {
    let spaces = ship.spaces.iter().enumerate();
    spaces
        .filter(|(_, space)| space.kind == SpaceKind::Tank && space.purpose == Purpose::Ballast)
        .map(|space| space.0)
        .collect()
}

/// `base` with each tank holding its `levels` in tonnes.
fn filled(ship: &Ship, base: &Condition, tanks: &[Tank], levels: &[f64]) -> Condition {
    let mut condition = base.clone();
    for (tank, &level) in tanks.iter().zip(levels).filter(|(tank, level)| tank.now != **level) {
        Item::Space(tank.space).set(ship, &mut condition, level);
    }
    condition
}

/// Tank levels, with what the engine makes of them.
pub struct Candidate {
    pub levels: Vec<f64>,
    pub condition: Condition,
    pub assessment: Assessment,
    /// The targets and limits that are not met.
    pub shortfall: Vec<String>,
    /// Tonnes in and out.
    pub pumped: f64,
    /// The limits broken, and the tolerances by which the targets are missed.
    missed: (usize, f64),
}

impl Candidate {
    /// Less is better.
    fn merit(&self) -> (usize, f64, f64) {
        (self.missed.0, self.missed.1, self.pumped)
    }

    fn better(self, other: Self) -> Self {
        if other.merit() < self.merit() { other } else { self }
    }
}

/// The least pumping that meets `targets`, and her limits too if they are to be `kept`; or else the nearest.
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
            .chain(broken.map(|check| format!("the limit on {} is still broken", check.name)))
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

/// Fills and empties `spaces` from and to the sea. `rate` is that of her pumps, m³/h. A ship that
/// lolls gets what seamanship advises instead, whatever the targets.
pub fn ballast(
    engine: Engine,
    condition: &Condition,
    spaces: &[usize],
    targets: &[Target],
    rate: Option<f64>,
) -> Result<Proposal, JobError> {
    let (before, mut base) = engine.begin(condition)?;
    let typed = base.loads.clone();
    // An empty tank for sea water is filled with the water that the ship floats in.
    for &space in
        spaces.iter().filter(|&&space| engine.ship.spaces[space].purpose == Purpose::Ballast)
    {
        let (load, usual) = (base.load(space), engine.ship.spaces[space].density);
        if load.amount.value == 0.0
            && load.amount.measure != Measure::Ullage
            && load.density.is_none()
            && usual == Some(SALT_WATER)
            && base.density != SALT_WATER
        {
            base.loads.insert(space, Load { density: Some(base.density), ..load });
        }
    }
    // Those that stay empty stay as they were typed.
    let marked = base.loads.clone();
    let restored = |mut proposal: Proposal| {
        let loads = &mut proposal.condition.loads;
        loads.retain(|space, load| marked.get(space) != Some(load));
        for (&space, &load) in &typed {
            loads.entry(space).or_insert(load);
        }
        proposal
    };
    let (tanks, rate) =
        (Tank::all(engine.ship, &base, spaces)?, rate.or(engine.ship.outfit.pump_rate));
    before.floating.clone()?;
    if before.figure(Figure::Gm).is_some_and(|gm| gm < 0.0) {
        return loll::advise(engine, before, base, &tanks, condition.observed.list, rate)
            .map(restored);
    }
    let stated = |&target: &Target| match target {
        Target::Figure(figure, ..) => before.calculated(figure).map(|_| target).or_else(|reason| {
            if figure == Figure::List && matches!(reason, Reason::Capsizes | Reason::NoRest(_)) {
                Ok(target)
            } else {
                Err(reason.into())
            }
        }),
        Target::HoldAft => {
            Ok(Target::Figure(Figure::DraftAft, before.calculated(Figure::DraftAft)?, None))
        }
        Target::Most => Err(JobError::needs("the most cargo", "to be solved for, not ballasted")),
    };
    let mut targets = targets.iter().map(stated).collect::<Result<Vec<_>, _>>()?;
    if let Some(list) = before.figure(Figure::List).filter(|_| {
        !targets.iter().any(|target| matches!(target, Target::Figure(Figure::List, ..)))
    }) {
        // With no list asked for, she is to list no more than she does.
        use crate::ship::Bound::{AtLeast, AtMost};
        targets.extend([
            Target::Figure(Figure::List, list.abs(), Some(AtMost)),
            Target::Figure(Figure::List, -list.abs(), Some(AtLeast)),
        ]);
    }
    let end = amounts(engine, &base, &tanks, &targets, true)?;
    let steps = order::steps(engine, &base, &tanks, [&before, &end.assessment], &end.levels, rate)?;
    let mut proposal = Proposal {
        steps,
        shortfall: end.shortfall,
        ..Proposal::new("Ballast plan", before, end.condition, end.assessment)
    };
    proposal.shortfall.extend(
        (!proposal.shortfall.is_empty()).then(|| "these tanks bring her no nearer".to_owned()),
    );
    proposal.advice.extend(proposal.steps.is_empty().then(|| "nothing is to be pumped".to_owned()));
    Ok(restored(proposal))
}
