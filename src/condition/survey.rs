//! A draft survey's readings. They count as observed drafts wherever none are given.

use super::{FormKey, form};
use crate::ship::Stations;

pub const SURVEY: FormKey<Survey> = FormKey::single("survey");

form! {
    /// A draft survey's readings at the marks.
    Survey {
        /// As read at the mark.
        fwd_port: Depth = "Fwd port m",
        /// As read at the mark.
        fwd_stbd: Depth = "Fwd stbd m",
        /// As read at the mark.
        mid_port: Depth = "Mid port m",
        /// As read at the mark.
        mid_stbd: Depth = "Mid stbd m",
        /// As read at the mark.
        aft_port: Depth = "Aft port m",
        /// As read at the mark.
        aft_stbd: Depth = "Aft stbd m",
        /// Of the dock water, weighed in air. Blank is the condition's.
        density: WaterDensity = "Water t/m3",
        /// Ballast, fuel and water aboard. Blank is what the tanks hold.
        deductibles: Contents = "Deductibles t",
    }
}

impl Survey {
    /// The mean of each pair of readings. One that was read on one side alone is corrected for `list`
    /// degrees, as if it lay half the `breadth` out. At an end, whose marks may lie further in, that never
    /// makes it less.
    pub fn on_centre_line(&self, breadth: f64, list: f64) -> Stations<Option<f64>> {
        let rise = Some(breadth / 2.0 * list.to_radians().tan())
            .filter(|rise| rise.is_finite())
            .unwrap_or(0.0);
        let mean = |sides: [Option<f64>; 2], least: f64| match sides {
            [Some(port), Some(starboard)] => Some((port + starboard) / 2.0),
            [port, starboard] => port
                .map(|port| port + rise.max(least))
                .or(starboard.map(|starboard| starboard + (-rise).max(least))),
        };
        let Stations { fwd, mid, aft } = self.readings();
        Stations { fwd: mean(fwd, 0.0), mid: mean(mid, f64::NEG_INFINITY), aft: mean(aft, 0.0) }
    }

    /// Port, then starboard.
    pub fn readings(&self) -> Stations<[Option<f64>; 2]> {
        Stations {
            fwd: [self.fwd_port, self.fwd_stbd],
            mid: [self.mid_port, self.mid_stbd],
            aft: [self.aft_port, self.aft_stbd],
        }
    }
}
