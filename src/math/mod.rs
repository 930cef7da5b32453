//! Interpolation, integration and roots. Knows nothing of ships.

mod interp;
mod multipliers;
mod roots;
mod simpson;
mod spline;
mod squares;

pub use interp::{Between, between, between_or_nearest, held, lerp};
pub use multipliers::{Panel, PanelRule};
pub use roots::{root, root_near};
pub use simpson::Simpson;
pub use spline::{Knot, Spline};
pub use squares::{Found, least_squares};

/// The floating-point error by which a value that lies exactly on a limit may miss it.
pub const NOISE: f64 = 1e-9;

/// Rounds to a number of decimal places, never giving a negative zero.
pub fn round_to(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale + 0.0
}

/// Drops the binary noise that arithmetic leaves on a typed figure, so that
/// `0.1 + 0.2` is stored as `0.3`.
pub fn tidy(value: f64) -> f64 {
    round_to(value, 9)
}

/// The largest of 1, 2 or 5 times a power of ten that is at most `most`.
pub fn round_step(most: f64) -> f64 {
    let power = 10f64.powf(most.log10().floor());
    tidy(power * [5.0, 2.0].into_iter().find(|digit| digit * power <= most).unwrap_or(1.0))
}
