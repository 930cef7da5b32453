//! The sea in a holed ship.

use std::sync::Arc;

use crate::geometry::{Point, Solid, Void};

/// What the sea does to her, beside her loading.
#[derive(Debug, Clone, Default)]
pub struct Flood {
    /// What no longer bears her up.
    pub lost: Vec<Void>,
    /// Water that has come in so far, as a weight that finds its own level.
    pub loose: Vec<Loose>,
}

#[derive(Debug, Clone)]
pub struct Loose {
    pub solid: Arc<Solid>,
    /// Of the solid, m³.
    pub volume: f64,
    pub weight: f64,
    /// On an even keel, upright.
    pub centre: Point,
    pub fsm: f64,
}
