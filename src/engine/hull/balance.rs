//! Equilibrium in sinkage and trim at one heel, with the liquids finding their own level.

use crate::diagnostics::{Calculated, Reason};
use crate::geometry::{Body, Cut, Frame, Held, Point, Solid};
use crate::math::root;

/// Levels this close, as shares of the volume, leave an error in GZ of hundredths of a millimetre.
pub const ON_THE_CURVE: f64 = 1e-3;
/// For the position that the ship's drafts and GM are read from.
pub const AT_REST: f64 = 1e-9;
/// A tank's level matters less than the hull's, by the root of its share of the ship's weight, up to this.
const MOST_LATITUDE: f64 = 30.0;
/// While the trim is still being found, one cut this close to the volume is enough.
const ROUGH: f64 = 0.05;
/// Radians of trim past which the ship is standing on end.
const ON_END: f64 = 1.4;

/// A volume that turns with the ship.
struct Turning<'a> {
    held: Held<'a>,
    /// Tonnes of lift for each cubic metre: positive for the hull, negative for a liquid.
    lift: f64,
    latitude: f64,
}

/// A ship with its weights aboard, to be held at one heel after another.
pub struct Balance<'a> {
    /// The hull first.
    bodies: Vec<Turning<'a>>,
    /// Tonnes.
    weight: f64,
    /// The moment of the weights that do not move, t·m.
    fixed: Point,
}

/// How the ship floats when held at a heel.
#[derive(Debug, Clone, Copy)]
pub struct Pose {
    /// Radians, to starboard.
    pub heel: f64,
    /// Radians, by the stern.
    pub pitch: f64,
    /// The change of pitch with heel.
    pub pitch_rate: f64,
    /// The hull under water.
    pub cut: Cut,
    /// How far B lies to starboard of G, m.
    pub lever: f64,
    /// The change of that with heel, at free trim, m/rad.
    pub slope: f64,
    /// How far G lies above B, m. Its change is the area under the lever.
    pub height: f64,
}

/// Buoyancy less weight: the moment in t·m, and the surfaces' inertias times their lift.
struct Net {
    moment: Point,
    longitudinal: f64,
    transverse: f64,
    product: f64,
}

impl Net {
    /// Tonne-metres that resist each radian of trim.
    fn stiffness(&self, frame: Frame) -> f64 {
        self.longitudinal + self.moment.dot(frame.up)
    }
}

impl<'a> Balance<'a> {
    /// `weight` tonnes with `moment`, on a hull that lifts `lift` tonnes for each cubic metre.
    pub fn new(hull: Body<'a>, lift: f64, weight: f64, moment: Point) -> Calculated<Self> {
        let most = hull.volume() * lift;
        if weight >= most * (1.0 - 1e-9) {
            return Err(Reason::Sinks { weight, most });
        }
        let held =
            Held::new(hull, weight / lift, Frame::LEVEL, ROUGH).ok_or(Reason::NotConverged)?;
        Ok(Self { bodies: vec![Turning { held, lift, latitude: 1.0 }], weight, fixed: moment })
    }

    /// Frees `tonnes` of the weight, counted so far at `centre`, to flow as `volume` in `tank`.
    pub fn free(
        &mut self,
        tank: &'a Solid,
        volume: f64,
        tonnes: f64,
        centre: Point,
    ) -> Calculated<()> {
        let held =
            Held::new(tank.into(), volume, Frame::LEVEL, ROUGH).ok_or(Reason::NotConverged)?;
        let latitude = (self.weight / tonnes).sqrt().min(MOST_LATITUDE);
        self.bodies.push(Turning { held, lift: -tonnes / volume, latitude });
        self.fixed = self.fixed - centre * tonnes;
        Ok(())
    }

    /// The ship's equilibrium at `heel`, sought from `pitch`; both in radians.
    pub fn at(&mut self, heel: f64, pitch: f64, tolerance: f64) -> Calculated<Pose> {
        match self.newton(heel, pitch, tolerance) {
            Some(pose) => Ok(pose),
            None => self.bracket(heel, pitch),
        }
    }

    /// The ship's equilibrium at `heel`, sought from a `near` one.
    pub fn from(&mut self, near: &Pose, heel: f64, tolerance: f64) -> Calculated<Pose> {
        self.at(
            heel,
            near.pitch + (near.pitch_rate * (heel - near.heel)).clamp(-0.05, 0.05),
            tolerance,
        )
    }

    /// Levels and trim are corrected together, from the surfaces' own areas and inertias.
    fn newton(&mut self, heel: f64, mut pitch: f64, tolerance: f64) -> Option<Pose> {
        let mut frame = Frame::new(pitch, heel);
        for _ in 0..16 {
            for body in &mut self.bodies {
                if !body.held.serves(frame, tolerance * body.latitude) {
                    body.held.turn(frame, ROUGH)?;
                }
            }
            let net = self.net(frame);
            let step = net.moment.dot(frame.along) / net.stiffness(frame);
            if !(net.stiffness(frame) > 0.0 && step.abs() < 0.1 && pitch.abs() < ON_END) {
                return None;
            }
            pitch += step;
            frame = Frame::new(pitch, heel);
            if self.bodies.iter().all(|body| body.held.serves(frame, tolerance * body.latitude)) {
                return Some(self.pose(heel, pitch));
            }
        }
        None
    }

    /// Lets the ship's trim the way that the moment turns it until it changes sign.
    fn bracket(&mut self, heel: f64, start: f64) -> Calculated<Pose> {
        const STEP: f64 = 0.02;
        let mut trimming = |pitch: f64| {
            let frame = Frame::new(pitch, heel);
            let levelled =
                self.bodies.iter_mut().try_for_each(|body| body.held.turn(frame, AT_REST));
            levelled.map_or(f64::NAN, |()| self.net(frame).moment.dot(frame.along))
        };
        // Just off the start, which may be a balance that the ship would fall from.
        let mut from = start + 1e-7;
        let way = trimming(from).signum();
        while trimming(from + way * STEP) * way > 0.0 {
            from += way * STEP;
            if from.abs() > ON_END {
                return Err(Reason::UpEnds(if way > 0.0 { "stern" } else { "head" }));
            }
        }
        let pitch =
            root(&mut trimming, from, from + way * STEP, 1e-12).ok_or(Reason::NotConverged)?;
        // A jump in the moment changes sign too, and is no balance.
        let balanced = trimming(pitch).abs() < 1e-5 * self.weight;
        balanced.then(|| self.pose(heel, pitch)).ok_or(Reason::NotConverged)
    }

    fn net(&self, frame: Frame) -> Net {
        let mut net =
            Net { moment: self.fixed * -1.0, longitudinal: 0.0, transverse: 0.0, product: 0.0 };
        for Turning { held, lift, .. } in &self.bodies {
            let cut = held.at(frame);
            net.moment += cut.moment * *lift;
            net.longitudinal += cut.longitudinal * lift;
            net.transverse += cut.transverse * lift;
            net.product += cut.product * lift;
        }
        net
    }

    fn pose(&self, heel: f64, pitch: f64) -> Pose {
        let frame = Frame::new(pitch, heel);
        let net = self.net(frame);
        let (sin, cos) = pitch.sin_cos();
        let (across, up) = (net.moment.dot(frame.across), net.moment.dot(frame.up));
        let stiffness = net.stiffness(frame);
        let pitch_rate =
            if stiffness > 0.0 { (cos * net.product + sin * across) / stiffness } else { 0.0 };
        Pose {
            heel,
            pitch,
            pitch_rate,
            cut: self.bodies[0].held.at(frame),
            lever: across / self.weight,
            slope: (cos * (net.transverse + up) - net.product * pitch_rate) / self.weight,
            height: -up / self.weight,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::{barge, close, cuboid};

    /// The barge at a draft of 5 m in fresh water, with KG 7 m.
    fn loaded(hull: &Solid) -> Balance<'_> {
        Balance::new(hull.into(), 1.0, 10_000.0, Point::new(50.0, 0.0, 7.0) * 10_000.0).unwrap()
    }

    const BM: f64 = 20.0 * 20.0 / (12.0 * 5.0);
    const GM: f64 = 2.5 + BM - 7.0;

    #[test]
    fn a_box_has_the_wall_sided_lever() {
        let (hull, heel) = (barge(), 20.0_f64.to_radians());
        let pose = loaded(&hull).at(heel, 0.0, AT_REST).unwrap();
        close(pose.lever, heel.sin() * (GM + BM * heel.tan().powi(2) / 2.0));
        close(pose.pitch, 0.0);
    }

    #[test]
    fn a_free_liquid_takes_its_inertia_off_gm() {
        let (hull, tank) = (barge(), cuboid([[40.0, 60.0], [-6.0, 6.0], [0.0, 4.0]]));
        let mut balance = loaded(&hull);
        balance.free(&tank, 480.0, 480.0, Point::new(50.0, 0.0, 1.0)).unwrap();
        let inertia = 20.0 * 12.0_f64.powi(3) / 12.0;
        close(balance.at(0.0, 0.0, AT_REST).unwrap().slope, GM - inertia / 10_000.0);
    }

    #[test]
    fn more_weight_than_the_hull_lifts_sinks_it() {
        let hull = barge();
        let sunk = Balance::new((&hull).into(), 1.0, 24_001.0, Point::default());
        assert!(matches!(sunk, Err(Reason::Sinks { .. })));
    }
}
