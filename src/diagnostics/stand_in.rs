//! Figures that are not within the ship's data.

use super::Reason;
use crate::ship::Source;

/// Something that is used in place of data that the ship or the condition does not give.
#[derive(Debug, Clone, PartialEq)]
pub struct StandIn {
    /// Every figure that rests on this is affected.
    pub source: Source,
    pub effect: Effect,
    pub reason: Reason,
}

/// What a stand-in does to a check that rests on it. A check that fails always stays failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// Nothing, since the true value can only be safer.
    SafeSide,
    /// The check is made again on the worst likely value, and the difference comes off its margin.
    Allowance,
    /// The check cannot pass.
    BarsAPass,
}

impl StandIn {
    pub fn safe(source: Source, reason: Reason) -> Self {
        Self { source, effect: Effect::SafeSide, reason }
    }

    pub fn allowed_for(source: Source, reason: Reason) -> Self {
        Self { source, effect: Effect::Allowance, reason }
    }

    pub fn barring(source: Source, reason: Reason) -> Self {
        Self { source, effect: Effect::BarsAPass, reason }
    }
}
