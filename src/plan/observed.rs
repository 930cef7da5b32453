//! The ship as it was observed, for the jobs that go on from its present state.

use super::{Engine, Fault, Unexplained, book};
use crate::condition::{Condition, Observed, Weight};
use crate::ship::{Figure, Point};

/// A condition that is brought to what was observed.
pub struct AsObserved {
    pub condition: Condition,
    /// Where the observations are too far from the calculation to be errors of reading.
    pub disagreements: Vec<String>,
}

/// `condition` with the weights that give its observed drafts and list, and with the GM of its timed
/// roll if that is less. There is none if nothing was observed on the intact ship.
pub fn as_observed(engine: Engine, condition: &Condition) -> Result<Option<AsObserved>, Fault> {
    let ship = engine.ship;
    if condition.seen(ship) == Observed::default() || !condition.flooded.is_empty() {
        return Ok(None);
    }
    let (now, mut changed) = (engine.assess(condition)?, condition.clone());
    // Nothing shows how such a weight is spread, so it is spread as evenly as its centre allows.
    let spread = |row: Weight| Weight { aft: Some(ship.ends().0), fwd: Some(ship.ends().1), ..row };
    if Unexplained::of(ship, condition, &now).is_ok() {
        changed.weights.extend(book(engine, condition)?.into_iter().map(spread));
    }
    let booked = engine.assess(&changed)?;
    let figures = [Figure::LoadLineDraft, Figure::DraftMid, Figure::Tpc, Figure::Lcf, Figure::Kg];
    if let [Some(seen), Some(draft), Some(tpc), Some(x), Some(z)] =
        figures.map(|of| booked.figure(of))
        && seen > draft + 0.001
    {
        let row =
            Weight::at("Deeper at midship", 100.0 * tpc * (seen - draft), Point::new(x, 0.0, z));
        changed.weights.push(spread(row));
    }
    let figures = [Figure::Gm, Figure::GmByRoll, Figure::Displacement];
    if let [Some(gm), Some(timed), Some(weight)] = figures.map(|of| booked.figure(of))
        && timed < gm
    {
        let name = "Less GM by the timed roll".to_owned();
        changed.weights.push(Weight { name, fsm: (gm - timed) * weight, ..Weight::default() });
    }
    changed.observed.roll_period = None;
    let disagreements = now.disagreements().map(ToString::to_string).collect();
    Ok(Some(AsObserved { condition: changed, disagreements }))
}
