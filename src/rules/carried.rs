//! What would be read on the ship in another state, if the error that its readings show stays aboard.

use std::borrow::Cow;

use super::{Assessment, Observations, Rulebook};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Figure, Ship, Stations};

/// A ship with no GM has no period of roll. It is given this one, the longest that a file takes, s.
const LONGEST_ROLL: f64 = 200.0;

impl Assessment {
    /// The state that readings are compared with: afloat without its allowances. It is borrowed if it
    /// has none.
    pub(crate) fn as_seen(&self, ship: &Ship) -> Cow<'_, Self> {
        let Some(loading) = self.loading.without_allowances(ship) else {
            return Cow::Borrowed(self);
        };
        let afloat = Self::afloat(ship, loading, self.notes.cautious);
        let afloat = match afloat.figure(Figure::Displacement).filter(|_| self.restated != 1.0) {
            Some(weight) => afloat.restated_for(weight / self.restated),
            None => afloat,
        };
        let (observations, side_area) = (self.observations.clone(), self.side_area.clone());
        Cow::Owned(Self { observations, side_area, ..afloat })
    }
}

impl Rulebook<'_> {
    /// The vertical moment in t·m that `state` lacks to have the GM of its timed roll. It is negative
    /// if that GM is the greater.
    pub fn moment_by_roll(&self, state: &Assessment) -> Calculated<Option<f64>> {
        let Some(seconds) = state.observations.roll_period else { return Ok(None) };
        let timed = (2.0 * self.gyration(state)?.result * self.ship.breadth / seconds).powi(2);
        Ok(Some((state.calculated(Figure::Gm)? - timed) * state.calculated(Figure::Displacement)?))
    }

    /// The readings of `then`, as they would be `now`. Each draft is as far from the calculation as
    /// it was. The list and the roll are those that the same moments give.
    pub fn carried(&self, then: &Assessment, now: &Assessment) -> CarriedReadings {
        let moment = self.moment_by_roll(then);
        let roll_period = moment.clone().and_then(|moment| {
            let Some(moment) = moment else { return Ok(None) };
            let gm = now.calculated(Figure::Gm)? - moment / now.calculated(Figure::Displacement)?;
            let width = 2.0 * self.gyration(now)?.result * self.ship.breadth;
            Ok(Some((width / gm.max(0.0).sqrt()).min(LONGEST_ROLL)))
        });
        let vertical = moment.ok().flatten().unwrap_or(0.0).max(0.0);
        let list = then.observations.list.map(|list| carried_list(list, vertical, then, now));
        let drafts = match then.observations.drafts == Stations::default() {
            true => Ok(Stations::default()),
            false => self.carried_drafts(then, now),
        };
        CarriedReadings { drafts, list: list.transpose(), roll_period }
    }

    fn carried_drafts(
        &self,
        then: &Assessment,
        now: &Assessment,
    ) -> Calculated<Stations<Option<f64>>> {
        let (ship, read) = (self.ship, then.observations.drafts);
        let (then, now) = (then.drafts.clone()?.waterline, now.drafts.clone()?.waterline);
        let places = ship.reading_places(read.map(Option::unwrap_or_default));
        let moved = |read: Option<f64>, x| Some(read? + now.at(x, ship.lbp) - then.at(x, ship.lbp));
        Ok(Stations {
            fwd: moved(read.fwd, places.fwd),
            mid: moved(read.mid, places.mid),
            aft: moved(read.aft, places.aft),
        })
    }
}

/// Each reading in the terms of [`Observations`], or why it cannot be carried.
pub struct CarriedReadings {
    pub drafts: Calculated<Stations<Option<f64>>>,
    pub list: Calculated<Option<f64>>,
    pub roll_period: Calculated<Option<f64>>,
}

impl CarriedReadings {
    /// Why some reading cannot be carried.
    pub fn fault(&self) -> Option<Reason> {
        self.drafts.clone().and(self.list.clone()).and(self.roll_period.clone()).err()
    }

    /// With each reading that cannot be carried as it was `read`.
    pub fn or(self, read: &Observations) -> Observations {
        Observations {
            drafts: self.drafts.unwrap_or(read.drafts),
            list: self.list.unwrap_or(read.list),
            roll_period: self.roll_period.unwrap_or(read.roll_period),
            displacement: None,
        }
    }
}

/// The list that the ship has `now`, with the heeling moment that gave it `list` `then`. In both
/// states it also has a `vertical` moment, t·m.
fn carried_list(list: f64, vertical: f64, then: &Assessment, now: &Assessment) -> Calculated<f64> {
    let raised = |state: &Assessment| -> Calculated<_> {
        let weight = state.calculated(Figure::Displacement)?;
        Ok((state.stability()?.raised(vertical / weight), weight))
    };
    let ((then, weight_then), (now, weight_now)) = (raised(then)?, raised(now)?);
    let shifted = now.shifted(then.shift_for(list)? * weight_then / weight_now);
    // A ship that would capsize is taken at the top of its curve, where it has no reserve.
    let at_peak = || shifted.side.sign() * now.peak(shifted.side, 0.0, now.end()).x;
    Ok(shifted.heel().unwrap_or_else(at_peak))
}
