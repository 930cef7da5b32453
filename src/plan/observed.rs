//! The ship as it was observed, for the jobs that go on from its present state.

use super::{Engine, JobError, Unexplained, book};
use crate::condition::{Condition, Observed, Weight};
use crate::rules::Assessment;
use crate::ship::{Figure, Point, Ship, Stations};

/// A condition that is brought to what was observed.
pub struct AsObserved {
    pub condition: Condition,
    /// Where the observations are too far from the calculation to be errors of reading.
    pub disagreements: Vec<String>,
}

/// `condition` with the GM of its timed roll if that is less, and with the weights that give its
/// observed drafts and list. There is none if nothing was observed on the intact ship. If the ship
/// `is_aground`, it floats higher because the ground bears it, and no weight is taken off for that.
pub fn as_observed(
    engine: Engine,
    condition: &Condition,
    is_aground: bool,
) -> Result<Option<AsObserved>, JobError> {
    let ship = engine.ship;
    if condition.seen(ship) == Observed::default() || !condition.flooded.is_empty() {
        return Ok(None);
    }
    let (now, mut changed) = (engine.assess(condition)?, condition.clone());
    // The moment that a list needs depends on GM, so the roll comes first.
    let figures = [Figure::Gm, Figure::GmByRoll, Figure::Displacement].map(|of| now.figure(of));
    if let [Some(gm), Some(timed), Some(weight)] = figures
        && timed < gm
    {
        let name = "Less GM by the timed roll".to_owned();
        changed.weights.push(Weight { name, fsm: (gm - timed) * weight, ..Weight::default() });
    }
    changed.observed.roll_period = None;
    changed.observed.drafts = with_both_ends(ship, &now).unwrap_or(changed.observed.drafts);
    // Nothing shows how such a weight is spread, so it is spread as evenly as its centre allows.
    let spread = |row: Weight| Weight { aft: Some(ship.ends().0), fwd: Some(ship.ends().1), ..row };
    let unexplained = Unexplained::of(ship, &changed, &now).ok();
    let is_borne = is_aground && unexplained.is_some_and(|found| found.weight < 0.0);
    if unexplained.is_some() && !is_borne {
        let rows = book(engine, &changed)?;
        changed.weights.extend(rows.into_iter().map(spread));
    }
    let booked = engine.assess(&changed)?;
    let figures = [Figure::LoadLineDraft, Figure::DraftMid, Figure::Tpc, Figure::Lcf, Figure::Kg];
    if let [Some(seen), Some(draft), Some(tpc), Some(x), Some(z)] =
        figures.map(|of| booked.figure(of))
        && seen > draft + 0.001
    {
        changed.weights.push(spread(Weight::at(
            "Deeper at midship",
            100.0 * tpc * (seen - draft),
            Point::new(x, 0.0, z),
        )));
    } else if let Some((seen, calculated)) =
        booked.figure(Figure::PortDraft).zip(booked.figure(Figure::DraftDeepest))
    {
        // A hogged ship's ends lie deeper than any weight can put them, so that comes off the limits.
        let port = &mut changed.service.port;
        let stages = changed.jobs.stages.iter_mut().map(|stage| &mut stage.leg.max_draft);
        stages
            .chain([&mut port.max_draft, &mut port.water_depth])
            .flatten()
            .for_each(|limit| *limit -= seen - calculated);
    }
    let disagreements =
        now.disagreements().filter(|_| !is_borne).map(ToString::to_string).collect();
    Ok(Some(AsObserved { condition: changed, disagreements }))
}

/// The drafts at the marks, where only one end was read: the other is in line with midship if that
/// was read, and otherwise as calculated.
fn with_both_ends(ship: &Ship, now: &Assessment) -> Option<Stations<Option<f64>>> {
    let drafts = now.drafts.as_ref().ok()?;
    let deeper = now.observations.deeper_than(ship, drafts.waterline);
    let read = deeper.fwd.xor(deeper.aft)?;
    let (other, marks) = (deeper.mid.map_or(0.0, |mid| 2.0 * mid - read), drafts.marks);
    Some(Stations {
        fwd: Some(marks.fwd + deeper.fwd.unwrap_or(other)),
        mid: deeper.mid.map(|by| marks.mid + by),
        aft: Some(marks.aft + deeper.aft.unwrap_or(other)),
    })
}
