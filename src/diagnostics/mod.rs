//! Why a figure is missing, or is not to be relied on.

mod reason;
mod stand_in;
mod warning;

pub use reason::{Calculated, Reason};
pub use stand_in::{Effect, StandIn};
pub use warning::Warning;
