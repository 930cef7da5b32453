//! Units, axes, and the range that each kind of figure may take.

mod axes;
mod numbers;
mod quantity;
mod shown;

pub use axes::{Axes, Side};
pub(crate) use numbers::numbers;
pub use numbers::{Number, Numbers};
pub use quantity::{Quantity, RangeError};
pub use shown::{ShownUnit, Units};

/// Metres in a foot.
pub const FOOT: f64 = 0.3048;
/// Tonnes in a long ton.
pub const LONG_TON: f64 = 1.016_046_908_8;
/// Cubic metres in a US gallon.
pub const US_GALLON: f64 = 0.003_785_411_784;
/// Kilonewtons in the weight of a tonne.
pub const GRAVITY: f64 = 9.81;
