//! The ship as it was observed, for the jobs that go on from its present state.

use super::{Engine, JobError};
use crate::assess::Unexplained;
use crate::condition::{Condition, Observed, STAGES, Weight};
use crate::math::round_to;
use crate::rules::{Assessment, Rulebook};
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
    let rulebook = Rulebook::new(ship, &condition.service, &now.loading);
    if let Ok(Some(fsm)) = rulebook.moment_by_roll(&now.as_seen(ship))
        && fsm > 0.0
    {
        let name = "Less GM by the timed roll".to_owned();
        changed.weights.push(Weight { name, fsm, ..Weight::default() });
    }
    changed.observed.roll_period = None;
    changed.observed.drafts =
        with_both_ends(ship, &now.as_seen(ship)).unwrap_or(changed.observed.drafts);
    // Nothing shows how such a weight is spread, so it is spread as evenly as its centre allows.
    let spread = |row: Weight| Weight { aft: Some(ship.ends().0), fwd: Some(ship.ends().1), ..row };
    let unexplained = Unexplained::of(ship, &changed, &now).and_then(Result::ok);
    let is_borne = is_aground && unexplained.is_some_and(|found| found.weight < 0.0);
    if unexplained.is_some() && !is_borne {
        let rows = unexplained_rows(engine, &changed)?;
        changed.weights.extend(rows.into_iter().map(spread));
    }
    let booked = engine.assess(&changed.without_ice_or_soaking())?;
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
        let lower = |limit: &mut Option<f64>| *limit = limit.map(|own| own - (seen - calculated));
        lower(&mut changed.service.port.max_draft);
        lower(&mut changed.service.port.water_depth);
        changed.jobs.change_list(&STAGES, |stages| {
            stages.iter_mut().for_each(|stage| lower(&mut stage.max_draft))
        });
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

/// The rows that bring the calculation to what was observed. They stand at the height of G.
pub fn unexplained_rows(engine: Engine, condition: &Condition) -> Result<Vec<Weight>, JobError> {
    let (ship, now) = (engine.ship, engine.assess(condition)?);
    let unexplained = |condition, assessment| {
        let needs = "the intact ship's observed drafts forward and aft, or the list";
        let found = Unexplained::of(ship, condition, assessment);
        Ok::<_, JobError>(found.ok_or(JobError::needs("this", needs))??)
    };
    let (mut found, has_kg) = (unexplained(condition, &now)?, now.figure(Figure::Kg).is_some());
    // The weight changes GM, and so the moment that the list needs.
    let mut with_rows = condition.clone();
    with_rows.weights.extend(as_rows(ship, &found, has_kg));
    found.heeling += unexplained(&with_rows, &engine.assess(&with_rows)?)?.heeling;
    Ok(as_rows(ship, &found, has_kg))
}

/// One row; or else one for the weight, and a pair for what must have been misplaced.
fn as_rows(ship: &Ship, found: &Unexplained, has_kg: bool) -> Vec<Weight> {
    let row = |name: &str, weight: f64, at: Point| {
        let row = Weight::at(
            name,
            round_to(weight, 2),
            Point::new(round_to(at.x, 3), round_to(at.y, 3), round_to(at.z, 2)),
        );
        Weight { vcg: row.vcg.filter(|_| has_kg), ..row }
    };
    let moved = (found.trimming.abs() / (0.5 * ship.lbp))
        .max(found.heeling.abs() / (0.5 * ship.breadth))
        .max(1e-9);
    let half = Point::new(found.trimming, found.heeling, 0.0) * (0.5 / moved);
    let rows = match found.place(ship) {
        Some(at) => vec![row("Unexplained", found.weight, at)],
        None => vec![
            row("Unexplained", found.weight, found.centre),
            row("Misplaced, from", -moved, found.centre - half),
            row("Misplaced, to", moved, found.centre + half),
        ],
    };
    rows.into_iter().filter(|row| row.weight != 0.0).collect()
}
