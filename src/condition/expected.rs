//! A test condition's documented results.

use crate::ship::{Figure, Forces};

/// In the program's axes and units.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Expected {
    pub figures: Vec<(Figure, f64)>,
    /// Degrees of heel, each with its GZ.
    pub gz: Vec<(f64, f64)>,
    /// Each x, with what is given there.
    pub strength: Vec<(f64, Forces<Option<f64>>)>,
}
