//! What a program can do with a [`Document`](crate::Document): edit it, save it and solve on it.
//!
//! Figures are metric. Positions are x forward of the AP, y to starboard and z above the baseline,
//! whatever the ship's own axes.

mod editing;
mod solving;

pub use editing::{EditError, Filling};
pub use solving::{Solution, SolveError};
