//! A heeling arm, and where the ship rests under it.

use crate::condition::Falloff;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::Stability;
use crate::math::Spline;
use crate::units::Side;

/// A heeling lever that varies with heel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Arm {
    /// The side that it heels the ship to.
    pub side: Side,
    /// Metres.
    pub upright: f64,
    /// The share of that which it loses with each degree.
    pub fall: f64,
    pub falloff: Falloff,
}

impl Arm {
    pub fn constant(side: Side, upright: f64) -> Self {
        Self { side, upright, fall: 0.0, falloff: Falloff::Constant }
    }

    /// Its lever at `heel` degrees, and the change in that per degree.
    pub fn at(self, heel: f64) -> (f64, f64) {
        let (sin, cos) =
            if self.falloff == Falloff::Cosine { heel.to_radians().sin_cos() } else { (0.0, 1.0) };
        (self.upright * (cos - self.fall * heel), -self.upright * (sin.to_radians() + self.fall))
    }

    /// GZ less the arm, and the heel at which the ship comes to rest under it. That is negative if
    /// the arm does not overcome a list to the other side.
    pub fn on(self, stability: &Stability) -> Calculated<(Spline, f64)> {
        let residual = stability.curve_through_upright(self.side).less(|heel| self.at(heel));
        let heel = match stability.rest_to(self.side) {
            None if residual.at(0.0).y > 0.0 => {
                let list = stability.rest.clone()?.angle().abs();
                residual.rises_through_zero(-list).or(Some(-list))
            }
            from => residual.rises_through_zero(from.map_or(0.0, |rest| (rest - 1e-6).max(0.0))),
        };
        let past_the_peak = residual.at(residual.end()).slope < 0.0 || residual.end() >= 40.0;
        let none =
            if past_the_peak { Reason::Overwhelmed } else { Reason::CurveEnds(residual.end()) };
        Ok((residual, heel.ok_or(none)?))
    }
}
