//! From targets to a proposal: the levels, and the order of pumping.

use super::search::amounts;
use super::tanks::Tank;
use super::{loll, order};
use crate::condition::{Condition, Load, Measure};
use crate::diagnostics::Reason;
use crate::jobs::{Engine, JobError, Proposal, Target};
use crate::ship::{Figure, Purpose, SALT_WATER};

/// Fills and empties `spaces` from and to the sea. `rate` is that of the ship's pumps, m³/h. A ship that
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
        Target::Most => {
            Err(JobError::needs("the maximum cargo", "to be solved for, not ballasted"))
        }
    };
    let mut targets = targets.iter().map(stated).collect::<Result<Vec<_>, _>>()?;
    if let Some(list) = before.figure(Figure::List).filter(|_| {
        !targets.iter().any(|target| matches!(target, Target::Figure(Figure::List, ..)))
    }) {
        // With no list asked for, the ship is to list no more than it does.
        use crate::ship::Bound::{AtLeast, AtMost};
        targets.extend([
            Target::Figure(Figure::List, list.abs(), Some(AtMost)),
            Target::Figure(Figure::List, -list.abs(), Some(AtLeast)),
        ]);
    }
    let end = amounts(engine, &base, &tanks, &targets, true)?;
    let as_observed = engine.after(&before);
    let ends = [&before, &as_observed.assess(&end.condition)?];
    let steps = order::steps(as_observed, &base, &tanks, ends, &end.levels, rate)?;
    let mut proposal = Proposal {
        steps,
        shortfall: end.shortfall,
        ..Proposal::new(engine, "Ballast plan", before, end.condition, end.assessment)?
    };
    proposal.shortfall.extend(
        (!proposal.shortfall.is_empty())
            .then(|| "these tanks cannot come nearer to the targets".to_owned()),
    );
    proposal.advice.extend(proposal.steps.is_empty().then(|| "nothing is to be pumped".to_owned()));
    Ok(restored(proposal))
}
