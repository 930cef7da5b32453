//! What lies under a plane.

use super::Point;

/// The directions of a level world, in the ship's axes. The ship is heeled about its own length, and
/// then trimmed about a level axis, so that every heel to 180° has a trim.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    /// Level, towards the bow.
    pub along: Point,
    /// Level, to starboard when the ship is upright.
    pub across: Point,
    pub up: Point,
}

impl Frame {
    pub const LEVEL: Self = Self {
        along: Point::new(1.0, 0.0, 0.0),
        across: Point::new(0.0, 1.0, 0.0),
        up: Point::new(0.0, 0.0, 1.0),
    };

    /// Radians: `pitch` by the stern, `heel` to starboard.
    pub fn new(pitch: f64, heel: f64) -> Self {
        let ((sp, cp), (sh, ch)) = (pitch.sin_cos(), heel.sin_cos());
        Self {
            along: Point::new(cp, sh * sp, -ch * sp),
            across: Point::new(0.0, ch, sh),
            up: Point::new(sp, -sh * cp, ch * cp),
        }
    }

    /// The z at `x` and `y` of the plane that lies `level` up.
    pub fn z_at(self, level: f64, x: f64, y: f64) -> f64 {
        (level - self.up.x * x - self.up.y * y) / self.up.z
    }
}

/// The part of a solid under a level plane, and the surface in that plane.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cut {
    pub frame: Frame,
    /// Cubic metres.
    pub volume: f64,
    /// The volume times its centre.
    pub moment: Point,
    /// Of the surface, m².
    pub area: f64,
    /// The surface's centre; if it has no area, some point of the plane.
    pub flotation: Point,
    /// The surface's inertia about its centre, for trimming, m⁴.
    pub longitudinal: f64,
    /// For heeling, m⁴.
    pub transverse: f64,
    /// The product of inertia, m⁴.
    pub product: f64,
}

impl Cut {
    /// The centre of the volume; of the surface, if there is none.
    pub fn centre(&self) -> Point {
        if self.volume > 0.0 { self.moment * self.volume.recip() } else { self.flotation }
    }

    /// How far up the plane lies from the origin.
    pub fn level(&self) -> f64 {
        self.frame.up.dot(self.flotation)
    }

    /// The z of the plane at `x` and `y`.
    pub fn z_at(&self, x: f64, y: f64) -> f64 {
        self.frame.z_at(self.level(), x, y)
    }

    /// The same volume under the plane of a nearby `frame`, to first order: the plane turns about
    /// the centre of flotation, and a wedge moves across.
    pub fn turned(&self, frame: Frame) -> Self {
        let Frame { along, across, up } = self.frame;
        let (a, b) = (frame.up.dot(along), frame.up.dot(across));
        let wedges = along * (self.longitudinal * a + self.product * b)
            + across * (self.product * a + self.transverse * b);
        let rise = up * (wedges.dot(frame.up) / 2.0);
        Self { frame, moment: self.moment - wedges + rise, ..*self }
    }

    /// About how much volume those wedges hold.
    pub fn wedge(&self, frame: Frame) -> f64 {
        let (a, b) = (frame.up.dot(self.frame.along), frame.up.dot(self.frame.across));
        let turn = self.longitudinal * a * a + self.transverse * b * b;
        if frame.up.dot(self.frame.up) < 0.9 {
            f64::INFINITY
        } else {
            (turn * self.area).abs().sqrt()
        }
    }
}

/// The sums of a cut in progress, about the solid's own origin.
#[derive(Default)]
pub(super) struct Sums {
    /// Six times the volume of the cones from the origin to the wetted triangles.
    pub volume: f64,
    /// Twenty-four times their moment.
    pub moment: Point,
    /// Green's theorem around the surface, for 1, u, v, u², v² and uv.
    surface: [f64; 6],
}

impl Sums {
    /// Adds a stretch of the surface's edge, which runs anticlockwise seen from above if `sign` is 1.
    pub fn edge(&mut self, frame: &Frame, from: Point, to: Point, sign: f64) {
        let (u0, v0) = (from.dot(frame.along), from.dot(frame.across));
        let (u1, v1) = (to.dot(frame.along), to.dot(frame.across));
        let (twice, u, v) = (sign * (u0 * v1 - u1 * v0), u0 + u1, v0 + v1);
        let terms = [1.0, u, v, u * u - u0 * u1, v * v - v0 * v1, u * v + u0 * v0 + u1 * v1];
        self.surface.iter_mut().zip(terms).for_each(|(sum, term)| *sum += twice * term);
    }

    /// Closes the wetted triangles with the surface, which lies `height` above `origin`.
    pub fn finish(self, frame: Frame, origin: Point, height: f64) -> Cut {
        let [area, u, v, uu, vv, uv] = self.surface;
        let area = (area / 2.0).max(0.0);
        let (u, v) = if area > 1e-14 { (u / 6.0 / area, v / 6.0 / area) } else { (0.0, 0.0) };
        let flotation = frame.along * u + frame.across * v + frame.up * height;
        let cone = area * height / 3.0;
        let volume = self.volume / 6.0 + cone;
        Cut {
            frame,
            volume,
            moment: self.moment * (1.0 / 24.0) + flotation * (0.75 * cone) + origin * volume,
            area,
            flotation: flotation + origin,
            longitudinal: uu / 12.0 - area * u * u,
            transverse: vv / 12.0 - area * v * v,
            product: uv / 24.0 - area * u * v,
        }
    }
}
