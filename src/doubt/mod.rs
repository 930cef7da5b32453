//! Why a figure is missing, or is not to be relied on.

mod gap;
mod warning;

pub use gap::{Gap, Known};
pub use warning::Warning;
