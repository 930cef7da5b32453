//! Why a figure is missing, or is not to be relied on.

mod gap;
mod stand_in;
mod warning;

pub use gap::{Gap, Known};
pub use stand_in::{Effect, StandIn};
pub use warning::Warning;
