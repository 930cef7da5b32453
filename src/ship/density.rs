//! The densities of water and of liquid cargo.

/// The density of salt water, t/m³, in which load lines are assigned.
pub const SALT_WATER: f64 = 1.025;
/// The densities of the waters that ships trade in, and of the liquids that they carry, t/m³.
pub const USUAL_WATER: std::ops::RangeInclusive<f64> = 0.99..=1.04;
pub const USUAL_LIQUID: std::ops::RangeInclusive<f64> = 0.4..=3.0;
