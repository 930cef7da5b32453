//! A test condition against its documented results, at the tolerances of IACS UR L5 and Rec. 48.

use crate::condition::Expected;
use crate::diagnostics::{Calculated, Reason};
use crate::math::between;
use crate::rules::{Assessment, Status};
use crate::ship::{Allowed, Figure, Forces, Ship, Tolerance, Unit};

/// What a documented result is of.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Subject {
    Figure(Figure),
    /// At so many degrees to the ship's low side.
    Gz(f64),
    /// At this x, in kN and kN·m.
    Shear(f64),
    Bending(f64),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Compared {
    pub subject: Subject,
    pub documented: f64,
    pub found: Calculated<f64>,
    /// Where the rule gives two, class allows the larger and IMO the smaller, which comes second.
    pub tolerances: Calculated<[f64; 2]>,
}

impl Compared {
    pub fn difference(&self) -> Calculated<f64> {
        Ok(self.found.clone()? - self.documented)
    }

    fn is_within(&self, which: usize) -> Calculated<bool> {
        Ok(self.difference()?.abs() <= self.tolerances.clone()?[which] + 1e-9)
    }

    pub fn status(&self) -> Status {
        match self.is_within(0) {
            Ok(true) => Status::Pass,
            Ok(false) => Status::Fail,
            Err(_) => Status::NotAssessed,
        }
    }

    pub fn meets_the_smaller(&self) -> bool {
        self.is_within(1) == Ok(true)
    }
}

/// A share of the documented value, and an amount. No booklet is finer than its last digit.
fn paired(documented: f64, share: f64, amount: f64, unit: Unit) -> [f64; 2] {
    let part = share * documented.abs();
    let both = if share > 0.0 && amount > 0.0 {
        [part.max(amount), part.min(amount)]
    } else {
        [part + amount; 2]
    };
    both.map(|tolerance| tolerance.max(0.1_f64.powi(unit.decimals() as i32)))
}

fn tolerances(ship: &Ship, figure: Figure, documented: f64) -> [f64; 2] {
    let (base, share, amount) = match figure.tolerance() {
        Tolerance::Amount => (documented, 0.02, 0.0),
        Tolerance::Height => (documented, 0.01, 0.05),
        Tolerance::Lengthwise => (documented, 0.01, 0.5),
        Tolerance::Transverse => (ship.breadth, 0.005, 0.05),
        Tolerance::Lever => (documented, 0.05, 0.05),
        Tolerance::Arm => (documented, 0.05, 0.0),
        Tolerance::Area => (documented, 0.05, 0.0012),
        Tolerance::Heel => (documented, 0.0, 1.0),
        Tolerance::Angle => (documented, 0.0, 2.0),
        Tolerance::Strength => (documented, 0.0, 5.0),
    };
    paired(base, share, amount, figure.unit())
}

pub fn compare(ship: &Ship, assessment: &Assessment, expected: &Expected) -> Vec<Compared> {
    let figures = expected.figures.iter().map(|&(figure, documented)| Compared {
        subject: Subject::Figure(figure),
        documented,
        found: assessment.calculated(figure),
        tolerances: Ok(tolerances(ship, figure, documented)),
    });
    let levers = expected.gz.iter().map(|&(heel, documented)| Compared {
        subject: Subject::Gz(heel),
        documented,
        found: assessment.true_curve().and_then(|curve| {
            curve.gz(heel * curve.side.sign()).ok_or(Reason::CurveEnds(curve.end()))
        }),
        tolerances: Ok(paired(documented, 0.05, 0.05, Unit::Metres)),
    });
    let force = |subject,
                 x: f64,
                 documented: f64,
                 of: fn(Forces<f64>) -> f64,
                 limit: fn(Forces<Allowed>) -> Allowed| {
        let strength = assessment.strength.as_ref().map_err(Reason::clone);
        let at = strength.and_then(|strength| {
            between(&strength.curve, |section| section.x, x)
                .ok_or(Reason::Needs("an `x` within the length"))
        });
        let found =
            at.as_ref().map(|at| at.value(|section| of(section.forces))).map_err(Reason::clone);
        // Where the two differ in sign, the smaller limit counts.
        let ours = found.clone().unwrap_or(documented);
        let one_way = |allowed: Allowed| allowed.against(documented).min(allowed.against(ours));
        let permissible = at
            .as_ref()
            .ok()
            .and_then(|at| at.optional(|section| section.allowed.map(limit).map(one_way)));
        Compared {
            subject,
            documented,
            found,
            tolerances: permissible
                .map(|most| [0.05 * most; 2])
                .ok_or(Reason::Needs("`limits` in [strength]")),
        }
    };
    let forces = expected.strength.iter().flat_map(|&(x, Forces { shear, bending })| {
        [
            shear.map(|documented| {
                force(Subject::Shear(x), x, documented, |of| of.shear, |of| of.shear)
            }),
            bending.map(|documented| {
                force(Subject::Bending(x), x, documented, |of| of.bending, |of| of.bending)
            }),
        ]
    });
    figures.chain(levers).chain(forces.flatten()).collect()
}
