//! BAPLIE, the bay plan message: versions 1.5, 2.x and 3.1 in, and 2.2 out.

mod break_bulk;
mod read;
mod write;

pub use read::{BayPlan, read};
pub use write::write;

/// The qualifiers of DIM, in the order of a container's `oversize`.
const OVERSIZE: [&str; 5] = ["5", "6", "7", "8", "9"];
