//! The observations set against the calculation, and the ship as it was observed.

use super::{Assessment, Observations};
use crate::condition::Condition;
use crate::engine::buoyancy_of;
use crate::loading::{Item, Mass, Nature, Origin};
use crate::ship::{Extent, Figure, Point, Ship, Stations, Waterline};

impl Observations {
    /// What `condition` says was observed. `calculated` is how its loading floats.
    pub fn of(ship: &Ship, condition: &Condition, calculated: &Assessment) -> Self {
        let (mut seen, own) = (condition.seen(ship), condition.observed.drafts);
        if seen.list.is_none() && seen.drafts != own {
            // With no list read, a draft on one side is corrected for the calculated one.
            let mut listed = condition.clone();
            listed.observed.list = Some(calculated.attitude().heel);
            seen.drafts = listed.seen(ship).drafts;
        }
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

    /// The waterline through the drafts that were read. An end that was not read is in line with
    /// the others, or moves with midship.
    fn seen_waterline(&self, ship: &Ship, line: Waterline) -> Waterline {
        let deeper = self.observations.deeper_in_line(ship, line);
        let moved = |draft: f64, end: Option<f64>| draft + end.or(deeper.mid).unwrap_or(0.0);
        let partly =
            Waterline { fwd: moved(line.fwd, deeper.fwd), aft: moved(line.aft, deeper.aft) };
        Waterline::observed(ship, self.observations.drafts).unwrap_or(partly)
    }

    /// The intact ship floated with the weights that give its observed midship draft and trim, if
    /// either is further from the calculation than a draft can be read. They lie at the height of G.
    /// Nothing shows where they lie along the ship, so they are spread from end to end.
    pub(super) fn as_weighed(&self, ship: &Ship) -> Option<Self> {
        const READING: f64 = 0.01;
        let line = self.floating.as_ref().ok().filter(|_| !self.loading.flooded)?.waterline;
        let deeper = self.observations.deeper_at_midship(ship, line)?;
        let wanted =
            Waterline::from_midship(line.mid() + deeper, self.seen_waterline(ship, line).trim());
        if deeper.abs().max((wanted.trim() - line.trim()).abs() / 2.0) <= READING {
            return None;
        }
        let (z, (aft, fwd)) = (self.figure(Figure::Kg)?, ship.ends());
        let item = |weight: f64, x: f64| Item {
            extent: Some(Extent { aft, fwd }),
            ..Item::new(
                "Not explained",
                Origin::Added,
                Nature::Assumed,
                Ok(Mass::at(weight, Point::new(x, 0.0, z))),
            )
        };
        let total = self.total().ok()?;
        let (weight, lcg) =
            buoyancy_of(ship).weigh(wanted, Some(z), self.loading.density).ok().unzip();
        // Drafts that are outside the tables are still floated, so that the checks say why they fail.
        let more = weight
            .map_or(100.0 * self.figure(Figure::Tpc)? * deeper, |weight| weight - total.weight);
        let (middle, sixth) = ((aft + fwd) / 2.0, (fwd - aft) / 6.0);
        let moment = lcg
            .zip(total.longitudinal.clone().ok())
            .map_or(0.0, |(lcg, own)| lcg * (total.weight + more) - own - more * middle);
        let moved = moment / (2.0 * sixth);
        let items = [item(more, middle), item(moved, middle + sixth), item(-moved, middle - sixth)];
        Some(Self::afloat(ship, self.loading.clone().with(items), self.notes.cautious))
    }

    /// The same ship at the drafts that were read, if any were.
    pub(super) fn as_observed(&self, ship: &Ship) -> Option<Self> {
        let (seen, line) = (&self.observations, self.drafts.as_ref().ok()?.waterline);
        if seen.drafts == Stations::default() && seen.list.is_none() {
            return None;
        }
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
        drafts.waterline = self.seen_waterline(ship, line);
        drafts.at_rest.iter_mut().for_each(|lie| lie.freeboard -= sinkage);

        Some(trial)
    }
}
