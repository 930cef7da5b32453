//! KN by heel, faired through a table or by the wall-sided formula, and the GZ curve that it gives.

use super::buoyancy::{LeverSource, Levers, Sided};
use crate::diagnostics::{Calculated, Reason};
use crate::math::{Knot, Spline};
use crate::units::Side;

/// The wall-sided formula runs away as the heel nears 90°.
pub const STEEPEST_ESTIMATE: f64 = 80.0;

/// KN as KM·sin φ plus a residuary lever that leaves upright level, so that
/// GZ leaves it with slope GM.
pub struct KnCurve<R> {
    pub km: f64,
    /// The residuary lever and its slope per degree, by degrees of heel.
    pub residuary: R,
    /// The last heel, degrees.
    pub end: f64,
}

/// Fairs the cross curve through its table. Without a KM, the slope at the
/// origin comes from the first two angles, taking the sides as upright there.
pub fn faired(
    heels: &[f64],
    kn: &[f64],
    km: Option<f64>,
) -> Option<KnCurve<impl Fn(f64) -> Knot + use<>>> {
    let points = || heels.iter().copied().zip(kn.iter().copied());
    let km = km.or_else(|| {
        let mut apparent = points().map(|(heel, kn)| (heel * heel, kn / heel.to_radians().sin()));
        let first = apparent.next()?;
        let second = apparent.next();
        Some(first.1 - second.map_or(0.0, |next| first.0 * (next.1 - first.1) / (next.0 - first.0)))
    })?;
    let residuals: Vec<_> =
        points().map(|(heel, kn)| (heel, kn - km * heel.to_radians().sin())).collect();
    let spline = Spline::fair_from_level_origin(&residuals)?;
    Some(KnCurve { km, end: spline.end(), residuary: move |heel| spline.at(heel) })
}

/// The residuary lever of upright sides is ½·BM·tan²φ·sin φ.
pub fn wall_sided(km: f64, bm: f64, end: f64) -> KnCurve<impl Fn(f64) -> Knot + use<>> {
    let residuary = move |heel: f64| {
        let (sin, cos) = heel.to_radians().sin_cos();
        let (half_bm, tan2) = (bm / 2.0, (sin / cos).powi(2));
        let per_radian = half_bm * tan2 * (cos + 2.0 / cos);
        Knot { x: heel, y: half_bm * tan2 * sin, slope: per_radian.to_radians() }
    };
    KnCurve { km, residuary, end }
}

impl<R: Fn(f64) -> Knot> KnCurve<R> {
    /// GZ = KN − KG·sin φ − TCG·cos φ to each side, with a knot at every
    /// degree and every tabulated heel.
    pub fn levers(
        &self,
        kg: f64,
        tcg: f64,
        tabulated: &[f64],
        source: LeverSource,
    ) -> Calculated<Levers> {
        let degrees = (0..=180).map(f64::from).take_while(|&heel| heel < self.end);
        let mut heels: Vec<f64> =
            degrees.chain(tabulated.iter().copied()).chain([self.end]).collect();
        heels.sort_by(f64::total_cmp);
        heels.dedup();
        let gm = self.km - kg;
        let curves = Sided::try_new(|side: Side| {
            let outboard = tcg * side.sign();
            let knot = |&heel: &f64| {
                let (sin, cos) = heel.to_radians().sin_cos();
                let residuary = (self.residuary)(heel);
                Knot {
                    x: heel,
                    y: gm * sin + residuary.y - outboard * cos,
                    slope: (gm * cos + outboard * sin).to_radians() + residuary.slope,
                }
            };
            Spline::new(heels.iter().map(knot).collect()).ok_or(Reason::CurveEnds(0.0))
        })?;
        Ok(Levers { curves, source, tabulated: tabulated.to_vec(), small_angles: None })
    }
}
