//! The hydrostatic and cross curves on an even keel, for charting.

use crate::ship::{HydroRow, KeyedRow};

/// In the booklet's water.
#[derive(Debug, Clone, Default)]
pub struct Curves {
    /// In rising order of draft.
    pub hydrostatics: Vec<HydroRow>,
    /// Degrees.
    pub heels: Vec<f64>,
    /// KN for each heel, keyed by draft.
    pub kn: Vec<KeyedRow>,
}
