//! Dry cargo in bulk.

use crate::condition::Grain;
use crate::math::NOISE;

/// From this percentage up, a trimmed hold counts as filled.
pub const FILLED: f64 = 99.5;
/// Under this percentage, more is empty than untrimmed ends can explain.
pub const FILLED_UNTRIMMED: f64 = 90.0;

/// How grain lies in a hold, in the terms of the Grain Code.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stow {
    /// Filled and trimmed (B 1.3).
    Filled,
    /// Filled at the hatch, with its ends untrimmed (B 1.4). It is taken at the whole hold's centre.
    Untrimmed,
    /// Its surface is free to shift (B 1.5).
    PartlyFilled,
}

impl Stow {
    /// The filling decides, whatever the load is marked as.
    pub(super) fn of(marked: Grain, percent: Option<f64>) -> Option<Self> {
        let reaches = |minimum: f64| percent.is_some_and(|percent| percent >= minimum - NOISE);
        match marked {
            Grain::No => None,
            Grain::Yes if reaches(FILLED) => Some(Self::Filled),
            Grain::Untrimmed if reaches(FILLED_UNTRIMMED) => Some(Self::Untrimmed),
            Grain::Yes | Grain::Untrimmed => Some(Self::PartlyFilled),
        }
    }
}
