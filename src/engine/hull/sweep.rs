//! Heeling the ship from upright to 90°, in steps as fine as the curve needs.

use super::balance::{Balance, ON_THE_CURVE, Pose};
use crate::diagnostics::Calculated;
use crate::geometry::Point;
use crate::math::{Knot, Spline};
use crate::units::Side;

/// Degrees between the heels that are always worked.
const STEP: f64 = 5.0;
/// A step is halved at most this often.
const FINEST: u32 = 10;
/// The cubic through a step's ends may bend this far from a parabola, m. Were all of that a kink,
/// the cubic would be out by 0.15 of it.
const BEND: f64 = 0.004;
/// The area under that cubic may differ this much from the work done in the step, m·rad.
const AREA: f64 = 1e-5;

/// The ship's equilibrium at each heel to one side, from upright.
pub struct Sweep {
    side: Side,
    poses: Vec<Pose>,
}

impl Sweep {
    /// It ends early at a heel where the ship finds no trim.
    pub fn new(balance: &mut Balance, upright: Pose, side: Side) -> Self {
        let mut poses = vec![upright];
        for step in 1..=(90.0 / STEP) as u32 {
            let (done, last) = (poses.len(), poses[poses.len() - 1]);
            let heel = (side.sign() * STEP * f64::from(step)).to_radians();
            let next = balance.from(&last, heel, ON_THE_CURVE);
            if next.and_then(|next| refine(balance, last, next, FINEST, &mut poses)).is_err() {
                poses.truncate(done);
                break;
            }
        }
        Self { side, poses }
    }

    /// The last heel, degrees.
    pub fn end(&self) -> f64 {
        self.poses.last().map_or(0.0, degrees)
    }

    /// GZ by degrees up to `end`, less a virtual rise of G of `fsc` metres.
    pub fn levers(&self, fsc: f64, end: f64) -> Option<Spline> {
        let knot = |pose: &Pose| {
            let (sin, cos) = pose.heel.abs().sin_cos();
            let slope = (pose.slope - fsc * cos).to_radians();
            Knot { x: degrees(pose), y: self.side.sign() * pose.lever - fsc * sin, slope }
        };
        Spline::new(self.poses.iter().map(knot).filter(|knot| knot.x <= end).collect())
    }

    /// The first of `points` to go under, by its place among them, and the heel in degrees.
    pub fn first_under(&self, points: impl Iterator<Item = Point> + Clone) -> Option<(usize, f64)> {
        let depth = |pose: &Pose, point: Point| {
            let (frame, from_pivot) = (pose.cut.frame, point - pose.cut.flotation);
            let turn = frame.across * pose.pitch.cos() - frame.along * pose.pitch_rate;
            let slope = (self.side.sign() * turn.dot(from_pivot)).to_radians();
            Knot { x: degrees(pose), y: -frame.up.dot(from_pivot), slope }
        };
        let wet = |pose: &Pose| points.clone().any(|point| depth(pose, point).y > 1e-9);
        let next = self.poses.iter().position(wet)?;
        let (before, after) = (&self.poses[next.saturating_sub(1)], &self.poses[next]);
        let under = points.clone().enumerate().filter(|&(_, point)| depth(after, point).y > 1e-9);
        let heels = under.map(|(index, point)| {
            let curve = Spline::new(vec![depth(before, point), depth(after, point)]);
            let heel = curve.and_then(|curve| curve.rises_through_zero(degrees(before)));
            (index, heel.unwrap_or(degrees(before)))
        });
        heels.min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

fn degrees(pose: &Pose) -> f64 {
    crate::math::tidy(pose.heel.abs().to_degrees())
}

/// Adds `to`, after any poses between it and `from` that a cubic would miss.
fn refine(
    balance: &mut Balance,
    from: Pose,
    to: Pose,
    halvings: u32,
    poses: &mut Vec<Pose>,
) -> Calculated<()> {
    let step = to.heel - from.heel;
    let bend = (from.slope + to.slope) * step - 2.0 * (to.lever - from.lever);
    let mean = (from.lever + to.lever) / 2.0 + (from.slope - to.slope) * step / 12.0;
    let work = (to.height - from.height) / ((from.pitch + to.pitch) / 2.0).cos();
    if halvings == 0 || (bend.abs() <= BEND && (mean * step - work).abs() <= AREA) {
        poses.push(to);
        return Ok(());
    }
    let heel = from.heel + step / 2.0;
    let middle = balance.at(heel, (from.pitch + to.pitch) / 2.0, ON_THE_CURVE)?;
    refine(balance, from, middle, halvings - 1, poses)?;
    refine(balance, middle, to, halvings - 1, poses)
}
