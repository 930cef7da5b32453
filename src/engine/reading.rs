//! Further readings of the GZ curve, and the curves that are set beside it at small angles.

use super::buoyancy::SmallAngles;
use super::kn_curve::{STEEPEST_ESTIMATE, faired, wall_sided};
use super::{LeverSource, Sided, Stability};
use crate::diagnostics::{Calculated, Reason};
use crate::math::Spline;
use crate::units::Side;

impl Stability {
    /// By GM and the wall-sided formula, to `end` degrees. Metres.
    pub fn wall_sided(gm: f64, bm: f64, tcg: f64, end: f64) -> Calculated<Self> {
        let source = LeverSource::WallSided(Reason::NotGiven);
        Ok(Self::new(
            wall_sided(gm, bm, end.min(STEEPEST_ESTIMATE)).levers(0.0, tcg, &[], source)?,
            None,
        ))
    }

    /// Set if the KN table disagrees with KM.
    pub fn small_angles(&self) -> Option<&SmallAngles> {
        self.levers.small_angles.as_deref()
    }

    fn less(&self, side: Side, over: &Spline) -> Spline {
        self.curve(side).less(|heel| {
            if heel <= over.end() { (over.at(heel).y, over.at(heel).slope) } else { (0.0, 0.0) }
        })
    }

    /// By the KN table alone, if it disagrees with KM.
    pub fn by_kn(&self) -> Option<Self> {
        let over = &self.small_angles()?.over_kn;
        Some(self.with(Sided::new(|side| self.less(side, over))))
    }

    /// By GM, if the KN table gives more than KM does and `heel` degrees is small enough for that to hold.
    pub fn by_gm(&self, heel: f64) -> Option<Self> {
        let over = &self.small_angles().filter(|at_odds| at_odds.excess > 0.0)?.over_gm;
        (heel.abs() < over.end()).then(|| self.with(Sided::new(|side| self.less(side, over))))
    }

    /// The list or loll, by GM where that is worse. Degrees to starboard.
    pub fn worse_heel(&self) -> Option<f64> {
        let heel = self.heel()?;
        Some(self.worse_by_gm(self.side, heel.abs()).map_or(heel, |worse| worse * self.side.sign()))
    }

    /// The ship rests at `heel` degrees to `side`, under some lever or none. This is its heel under the
    /// same lever by GM, if the KN table disagrees with KM and that heel is greater.
    pub fn worse_by_gm(&self, side: Side, heel: f64) -> Option<f64> {
        let over = &self.small_angles()?.over_gm;
        let lever = self.curve(side).at(heel).y;
        let residual = self.less(side, over).less(|_| (lever, 0.0));
        let further = || residual.rises_through_zero(heel).unwrap_or(over.end()).min(over.end());
        (heel > 0.0 && heel < over.end() && residual.at(heel).y < -1e-9).then(further)
    }

    /// Each heel to the low side at which GZ is `lever` metres, as the curve rises and as it falls.
    pub fn heels_at(&self, lever: f64) -> Vec<f64> {
        let residual = self.curve(self.side).less(|_| (lever, 0.0));
        let next = |from: f64| match residual.at(from).y > 0.0 {
            true => residual.falls_through_zero(from),
            false => residual.rises_through_zero(from),
        };
        let after =
            |heel: &f64| Some(heel + 0.01).filter(|&from| from < residual.end()).and_then(next);
        std::iter::successors(next(0.0), after).collect()
    }

    /// GM as the slope of the curve for one radian. A table's is from its first two heels.
    pub fn initial_slope(&self) -> Calculated<f64> {
        let by_kn = self.by_kn();
        let (own, heels) = (by_kn.as_ref().unwrap_or(self), &self.levers.tabulated);
        if !matches!(self.source(), LeverSource::CrossCurves | LeverSource::Given) {
            return Ok(self.curve(self.side).at(0.0).slope.to_degrees());
        }
        // The mean of the two sides is free of any TCG.
        let mean = |&heel: &f64| {
            (own.curve(Side::Port).at(heel).y + own.curve(Side::Starboard).at(heel).y) / 2.0
        };
        Ok(faired(heels, &heels.iter().map(mean).collect::<Vec<_>>(), None)
            .ok_or(Reason::NotGiven)?
            .km)
    }

    /// The point of contraflexure: the heel at which the curve rises most steeply, degrees.
    pub fn contraflexure(&self) -> Calculated<f64> {
        const STEP: f64 = 0.1;
        if self.is_estimate() {
            return Err(Reason::NoContraflexure);
        }
        let by_kn = self.by_kn();
        let own = by_kn.as_ref().unwrap_or(self);
        let peak = own.peak(self.side, 0.0, self.end()).x;
        // Where the table disagrees with KM, the curve is bent to meet its first heel.
        let from = self.small_angles().map_or(0.0, |at_odds| 2.0 * at_odds.heel);
        let heels =
            (0..).map(|step| from + STEP * f64::from(step)).take_while(|&heel| heel <= peak);
        let steepest = heels
            .map(|heel| own.curve(self.side).at(heel))
            .max_by(|a, b| a.slope.total_cmp(&b.slope));
        steepest
            .map(|at| at.x)
            .filter(|&heel| heel > from + 1.0 && heel < self.end() - 1.0)
            .ok_or(Reason::NoContraflexure)
    }

    /// Where a curve that is still positive at its end would vanish, if it ran straight on; degrees.
    pub fn vanishing_estimate(&self) -> Calculated<f64> {
        const FURTHEST: f64 = 10.0;
        let last = self.curve(self.side).at(self.end());
        match self.vanishing_angle() {
            Err(Reason::StillPositive(end)) if last.y < -FURTHEST * last.slope => {
                Ok(end - last.y / last.slope)
            }
            Err(reason) => Err(reason),
            Ok(_) => Err(Reason::NoEstimateNeeded),
        }
    }
}
