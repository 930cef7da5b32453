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
        /// Ballast, fuel and water aboard. Blank is what her tanks hold.
        deductibles: Contents = "Deductibles t",
    }
}

impl Survey {
    /// Port, then starboard.
    pub fn readings(&self) -> Stations<[Option<f64>; 2]> {
        Stations {
            fwd: [self.fwd_port, self.fwd_stbd],
            mid: [self.mid_port, self.mid_stbd],
            aft: [self.aft_port, self.aft_stbd],
        }
    }
}
