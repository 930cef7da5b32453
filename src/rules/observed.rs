//! The observations set against the calculation, and the ship as it was observed.

use super::{Assessment, Observations};
use crate::condition::Condition;
use crate::engine::buoyancy_of;
use crate::loading::{Item, Mass, Nature, Origin};
use crate::ship::{Figure, Point, Ship, Stations, Waterline};

impl Observations {
    /// What `condition` says was observed. `calculated` is how its loading floats.
    pub fn of(ship: &Ship, condition: &Condition, calculated: &Assessment) -> Self {
        let (seen, own) = (condition.seen(ship), condition.observed.drafts);
        let places = ship.reading_places(seen.drafts.map(Option::unwrap_or_default));
        let surveyed_in = condition.survey().density.unwrap_or(condition.density);
        let sinkage = |x: f64| {
            let (at, weight) =
                (calculated.floating.as_ref().ok()?, calculated.figure(Figure::Displacement)?);
            let mean =
                seen.drafts.mid.or(Waterline::observed(ship, seen.drafts).map(Waterline::mid));
            let more = mean.map_or(0.0, |mean| 100.0 * at.tpc * (mean - at.waterline.mid()));
            // The layer between the two waterlines acts at the LCF, and takes its buoyancy from the LCB.
            let layer = (weight + more) * (surveyed_in / condition.density - 1.0);
            let trim = layer * (at.lcf - at.lcb) / (100.0 * at.mctc);
            Some(layer / (100.0 * at.tpc) + trim * (at.lcf - x) / ship.lbp)
        };
        let converted = |own: Option<f64>, seen: Option<f64>, x| match own {
            None if surveyed_in != condition.density => Some(seen? + sinkage(x)?),
            _ => seen,
        };
        let weigh = |waterline| {
            Ok(buoyancy_of(ship)
                .weigh(waterline, calculated.figure(Figure::Kg), condition.seen_in())?
                .0)
        };
        Self {
            drafts: Stations {
                fwd: converted(own.fwd, seen.drafts.fwd, places.fwd),
                mid: converted(own.mid, seen.drafts.mid, places.mid),
                aft: converted(own.aft, seen.drafts.aft, places.aft),
            },
            list: seen.list,
            roll_period: seen.roll_period,
            displacement: Waterline::weighed(ship, seen.drafts).map(weigh),
        }
    }
}

impl Assessment {
    /// The observed list, if it is more than the calculated one by over the class tolerance of 1°.
    pub(super) fn unexplained_list(&self) -> Option<f64> {
        let calculated = self.figure(Figure::List)?;
        self.observations
            .list
            .filter(|seen| seen.abs() > calculated.abs() && (seen - calculated).abs() > 1.0)
    }

    /// The intact ship with the weight that gives its observed midship draft, if that is further from
    /// the calculated one than a draft can be read. The weight lies at the LCF, at the height of G.
    pub(super) fn as_weighed(&self, ship: &Ship) -> Option<Self> {
        const READING: f64 = 0.01;
        let at = self.floating.as_ref().ok().filter(|_| !self.loading.flooded)?;
        let deeper = self.observations.deeper_at_midship(ship, at.waterline)?;
        let centre = Point::new(at.lcf, 0.0, self.figure(Figure::Kg)?);
        let mass = Ok(Mass::at(100.0 * at.tpc * deeper, centre));
        let item = Item::new("Not explained", Origin::Added, Nature::Assumed, mass);
        let afloat = || Self::afloat(ship, self.loading.clone().with([item]), self.notes.cautious);
        (deeper.abs() > READING).then(afloat)
    }

    /// The same ship at the drafts that were read, if any were.
    pub(super) fn as_observed(&self, ship: &Ship) -> Option<Self> {
        let (seen, line) = (&self.observations, self.drafts.as_ref().ok()?.waterline);
        if seen.drafts == Stations::default() && seen.list.is_none() {
            return None;
        }
        let deeper = seen.deeper_than(ship, line);
        let moved = |draft: f64, end: Option<f64>| draft + end.or(deeper.mid).unwrap_or(0.0);
        let partly =
            Waterline { fwd: moved(line.fwd, deeper.fwd), aft: moved(line.aft, deeper.aft) };
        let sinkage = seen.sinkage(ship, line, self.attitude().heel);
        let observations = Observations { list: seen.list, ..Observations::default() };
        let mut trial = Self { observations, ..self.clone() };
        trial.damage.seen_deeper = sinkage;
        let firsts = trial.flooding.iter_mut().flatten().filter(|_| self.loading.flooded);
        for first in firsts.flat_map(|sided| [&mut sided.port, &mut sided.starboard]).flatten() {
            let opening =
                ship.openings.iter().find(|own| Some(&own.name) == first.opening.as_ref());
            let arm = opening.map_or(ship.breadth / 2.0, |opening| opening.at.y.abs());
            first.angle = (first.angle - sinkage.atan2(arm).to_degrees()).max(0.0);
        }
        let drafts = trial.drafts.as_mut().ok()?;
        drafts.waterline = Waterline::observed(ship, seen.drafts).unwrap_or(partly);
        drafts.at_rest.iter_mut().for_each(|lie| lie.freeboard -= sinkage);

        Some(trial)
    }
}
