//! Each change of draft is found by floating the ship again.

use crate::condition::{Condition, Weight};
use crate::diagnostics::{Calculated, Reason};
use crate::jobs::{Engine, Item, JobError};
use crate::rules::Assessment;
use crate::ship::{Figure, Point, SpaceKind};

/// One row. The changes of draft are metres at the perpendiculars, from how the ship floats now.
#[derive(Debug, Clone, PartialEq)]
pub struct TrimRow {
    /// The tank or hold, by its place in the ship's list, if the place is one.
    pub space: Option<usize>,
    pub x: f64,
    /// Forward and aft, for 100 t there.
    pub per_hundred: Option<[f64; 2]>,
    /// The tonnes that fill a tank, and the changes for those.
    pub filling: Option<(f64, [f64; 2])>,
}

pub fn trim_table(engine: Engine, condition: &Condition) -> Result<Vec<TrimRow>, JobError> {
    let (ship, (_, base)) = (engine.ship, engine.begin(condition)?);
    let now = engine.assess(&base)?;
    let ends = |at: &Assessment| {
        let by_figures =
            || Calculated::Ok([at.calculated(Figure::DraftFwd)?, at.calculated(Figure::DraftAft)?]);
        at.floating.as_ref().map_or_else(
            |_| by_figures(),
            |upright| Ok([upright.waterline.fwd, upright.waterline.aft]),
        )
    };
    let ([fwd, aft], lbp) =
        (ends(&now)?, now.calculated(Figure::Length).or(Err(Reason::NoParticular("`lbp`")))?);
    let change = |trial: &Condition| {
        Ok::<_, JobError>(
            ends(&engine.assess(trial)?).ok().map(|then| [then[0] - fwd, then[1] - aft]),
        )
    };
    let hundred = |x: f64| {
        let mut trial = base.clone();
        trial.weights.push(Weight::at(
            "",
            100.0,
            Point::new(x, 0.0, now.figure(Figure::Kg).unwrap_or(0.0)),
        ));
        change(&trial)
    };
    let mut rows = Vec::new();
    for x in (0..=10).rev().map(|tenth| lbp * f64::from(tenth) / 10.0) {
        rows.push(TrimRow { space: None, x, per_hundred: hundred(x)?, filling: None });
    }
    for (index, space) in ship.spaces.iter().enumerate() {
        let (item, x, mut full) =
            (Item::Space(index), space.centre_and_inertia(space.capacity()).0.x, base.clone());
        let most =
            item.capacity(ship, &base).ok().flatten().filter(|_| space.kind == SpaceKind::Tank);
        let mut filling = None;
        if let Some(most) = most {
            item.set(ship, &mut full, most);
            filling = Some(most - item.tonnes(ship, &base)?).zip(change(&full)?);
        }
        rows.push(TrimRow { space: Some(index), x, per_hundred: hundred(x)?, filling });
    }
    Ok(rows)
}
