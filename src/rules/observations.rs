//! What was read on the ship, in the terms of the calculation.

use crate::diagnostics::Calculated;
use crate::ship::{Ship, Stations, Waterline};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Observations {
    /// Metres at the marks, less the keel, and in the condition's water.
    pub drafts: Stations<Option<f64>>,
    /// Degrees, positive to starboard.
    pub list: Option<f64>,
    /// Seconds.
    pub roll_period: Option<f64>,
    /// Tonnes by the drafts forward and aft, if both were read.
    pub displacement: Option<Calculated<f64>>,
}

impl Observations {
    /// How much deeper than `calculated` each reading is, m.
    pub fn deeper_than(&self, ship: &Ship, calculated: Waterline) -> Stations<Option<f64>> {
        let marks = ship.reading_places(self.drafts.map(Option::unwrap_or_default));
        let over = |seen: Option<f64>, x| Some(seen? - calculated.at(x, ship.lbp));
        let Stations { fwd, mid, aft } = self.drafts;
        Stations { fwd: over(fwd, marks.fwd), mid: over(mid, marks.mid), aft: over(aft, marks.aft) }
    }

    /// How much deeper than `calculated` the ship was seen to float at midship, m.
    pub fn deeper_at_midship(&self, ship: &Ship, calculated: Waterline) -> Option<f64> {
        let Stations { fwd, mid, aft } = self.deeper_than(ship, calculated);
        let by_the_ends =
            Waterline::observed(ship, self.drafts).map(|seen| seen.mid() - calculated.mid());
        // One end alone shows midship only if the other is as calculated.
        mid.or(by_the_ends).or(fwd.or(aft).map(|end| end / 2.0))
    }

    /// As [`Self::deeper_than`]. Where midship and one end were read, the other end is in line with them.
    pub fn deeper_in_line(&self, ship: &Ship, calculated: Waterline) -> Stations<Option<f64>> {
        let Stations { fwd, mid, aft } = self.deeper_than(ship, calculated);
        let other = mid.zip(fwd.xor(aft)).map(|(mid, end)| 2.0 * mid - end);
        Stations { fwd: fwd.or(other), mid, aft: aft.or(other) }
    }

    /// The most that any point of the hull was seen deeper than calculated, by draft and by list, m.
    pub fn sinkage(&self, ship: &Ship, calculated: Waterline, heel: f64) -> f64 {
        let Stations { fwd, mid, aft } = self.deeper_in_line(ship, calculated);
        let side = |heel: f64| ship.breadth / 2.0 * heel.to_radians().sin().abs();
        let by_list = self.list.map_or(0.0, |list| (side(list) - side(heel)).max(0.0));
        [fwd, mid, aft].into_iter().flatten().fold(0.0, f64::max) + by_list
    }
}
