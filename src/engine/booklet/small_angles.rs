//! A KN table that disagrees with KM at its first heel.
//!
//! At small angles KN must be sin φ·(KM + ½·BM·tan²φ), whatever the hull. Where the table gives more,
//! the curve follows that formula up to the last degree before the table's first heel.

use crate::engine::buoyancy::SmallAngles;
use crate::engine::kn_curve::{KnCurve, wall_sided};
use crate::math::{Knot, Spline};

/// The rounding of a KN that is printed to centimetres, m.
const ROUNDING: f64 = 0.005;
/// Degrees to which a first heel is a small angle, and to which the formula is set beside the curve.
const SMALL: f64 = 10.0;
const COMPARED: f64 = 20.0;

/// How a faired table stands to the wall-sided formula.
#[derive(Clone, Copy)]
pub struct Disagreement {
    km: f64,
    bm: f64,
    /// The table's first heel, and the last at which the sides are upright; degrees.
    first: f64,
    end: f64,
    /// The table's KN at the first heel less the formula's, m.
    excess: f64,
    /// How much of an excess is taken off. It grows from 0 to 1, so that no result has a step.
    share: f64,
}

impl Disagreement {
    /// There is none if the two agree, or if the sides are not upright to the `first` heel. They are
    /// as far as `upright_to`.
    pub fn of(
        table: &KnCurve<impl Fn(f64) -> Knot>,
        bm: f64,
        first: f64,
        upright_to: f64,
    ) -> Option<Self> {
        let by_formula = (wall_sided(table.km, bm, first).residuary)(first).y;
        let excess = (table.residuary)(first).y - by_formula;
        // Flare can double the formula's own term, and a round bilge can cancel it.
        let over = excess.abs() - by_formula - ROUNDING;
        let (end, share) = (
            upright_to.min(COMPARED).min(table.end),
            (over / ROUNDING).min(1.0) * f64::from(excess > 0.0),
        );
        (over > 0.0 && first <= SMALL.min(upright_to)).then_some(Self {
            km: table.km,
            bm,
            first,
            end,
            excess,
            share,
        })
    }

    /// `own` is a point of the table's residuary lever. This is as much of it as is over the formula's.
    fn too_much(self, own: Knot) -> Knot {
        let by_formula = (wall_sided(self.km, self.bm, self.end).residuary)(own.x);
        Knot {
            x: own.x,
            y: self.share * (own.y - by_formula.y),
            slope: self.share * (own.slope - by_formula.slope),
        }
    }

    /// `own`, as the GZ curve takes it.
    pub fn lowered(self, own: Knot) -> Knot {
        let less = self.too_much(own);
        if own.x < self.first - 0.5 && less.y > 0.0 {
            Knot { y: own.y - less.y, slope: own.slope - less.slope, ..own }
        } else {
            own
        }
    }

    /// What turns the GZ curve into the table's own, and into the formula's.
    pub fn beside(self, residuary: impl Fn(f64) -> Knot) -> Option<SmallAngles> {
        let heels = || (0..=self.end as u32).map(f64::from).map(&residuary);
        let over = |used: Knot, other: Knot| Knot {
            x: used.x,
            y: used.y - other.y,
            slope: used.slope - other.slope,
        };
        Some(SmallAngles {
            over_kn: Spline::new(heels().map(|own| over(self.lowered(own), own)).collect())?,
            over_gm: Spline::new(
                heels().map(|own| over(self.lowered(own), over(own, self.too_much(own)))).collect(),
            )?,
            heel: self.first,
            excess: self.excess,
        })
    }
}
