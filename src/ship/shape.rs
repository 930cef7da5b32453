//! A space known by its geometry.

use std::sync::{Arc, OnceLock};

use super::{Attitude, Gauge, Point};
use crate::geometry::{Bounds, Cut, Frame, Slices, Solid};

/// A tank or hold as a solid. Soundings are upright in the ship, from its lowest point.
#[derive(Debug, Clone)]
pub struct Shape {
    pub solid: Arc<Solid>,
    /// The boxes that it was cut from; none for a mesh.
    pub boxes: Vec<Bounds>,
    /// The share of the solid that contents can fill; the rest is structure.
    pub net: f64,
    /// The x and y of the sounding pipe.
    pipe: (f64, f64),
    /// Sounding plus ullage, m.
    height: f64,
    /// The ship's, which turns a trim into a slope.
    lbp: f64,
    greatest_inertia: OnceLock<f64>,
    slices: OnceLock<Slices>,
}

impl Shape {
    /// The pipe stands at the centre of the space, and the ullage point at its top, unless given.
    pub fn new(
        (solid, boxes): (Solid, Vec<Bounds>),
        net: f64,
        pipe: Option<(f64, f64)>,
        height: Option<f64>,
        lbp: f64,
    ) -> Self {
        let pipe = pipe.unwrap_or((solid.centre().x, solid.centre().y));
        let height = height.unwrap_or(solid.bounds().size().z);
        Self {
            solid: solid.into(),
            boxes,
            net,
            pipe,
            height,
            lbp,
            greatest_inertia: OnceLock::new(),
            slices: OnceLock::new(),
        }
    }

    pub fn capacity(&self) -> f64 {
        self.solid.volume() * self.net
    }

    /// How `volume` m³ lie at `attitude`. There is no surface when it is empty or full.
    pub fn surface(&self, volume: f64, attitude: Attitude) -> Option<Cut> {
        self.solid.holding(volume / self.net, attitude.frame(self.lbp))
    }

    /// The ends of each slice, with how much of `volume` m³ lies in it on an even keel, in proportion.
    /// There are none for boxes that all have the same ends, whose contents lie as a trapezium.
    pub fn along(&self, volume: f64) -> Option<impl Iterator<Item = ([f64; 2], f64)>> {
        let ends = |own: &Bounds| [own.low.x, own.high.x];
        if self
            .boxes
            .first()
            .is_some_and(|first| self.boxes.iter().all(|own| ends(own) == ends(first)))
        {
            return None;
        }
        let slices =
            self.slices.get_or_init(|| Slices::of(&self.solid, self.boxes.iter().flat_map(ends)));
        let level = self
            .surface(volume, Attitude::default())
            .map_or(self.solid.bounds().high.z + 1.0, |cut| cut.level());
        Some(slices.volumes(Attitude::default().frame(self.lbp), level))
    }

    /// The centre of `volume` m³ at `attitude`, and the inertia of their surface.
    pub fn centre_and_inertia(&self, volume: f64, attitude: Attitude) -> (Point, f64) {
        // The first drop and the last stand for empty and full, which have no surface.
        let slack = volume.clamp(1e-6 * self.capacity(), (1.0 - 1e-9) * self.capacity());
        let cut = self.surface(slack, attitude);
        let centre = match cut {
            Some(cut) if volume < self.capacity() => cut.centre(),
            _ => self.solid.centre(),
        };
        (centre, cut.map_or(0.0, |cut| cut.transverse * self.net))
    }

    /// The greatest transverse inertia at any level, upright, m⁴.
    pub fn greatest_inertia(&self) -> f64 {
        *self.greatest_inertia.get_or_init(|| {
            // The surface changes shape only at a corner's height, and it may step there.
            let mut heights: Vec<f64> =
                self.solid.triangles().flatten().map(|corner| corner.z).collect();
            heights.sort_by(f64::total_cmp);
            heights.dedup();
            let levels = heights
                .iter()
                .rev()
                .step_by(heights.len().div_ceil(200))
                .flat_map(|z| [z - 1e-9, z + 1e-9]);
            levels.map(|z| self.solid.cut(Frame::LEVEL, z).transverse).fold(0.0, f64::max)
                * self.net
        })
    }
}

impl Gauge for Shape {
    fn sounding_range(&self) -> (f64, f64) {
        (0.0, self.solid.bounds().size().z)
    }

    fn complement(&self, reading: f64) -> f64 {
        self.height - reading
    }

    fn depends_on_attitude(&self) -> bool {
        true
    }

    fn volume(&self, sounding: f64, attitude: Attitude) -> f64 {
        if sounding <= 0.0 {
            return 0.0;
        } else if sounding >= self.sounding_range().1 - 1e-9 {
            return self.capacity();
        }
        let frame = attitude.frame(self.lbp);
        let on_tape = Point::new(self.pipe.0, self.pipe.1, self.solid.bounds().low.z + sounding);
        self.solid.cut(frame, frame.up.dot(on_tape)).volume.max(0.0) * self.net
    }

    fn sounding(&self, volume: f64, attitude: Attitude) -> f64 {
        let top = self.sounding_range().1;
        match self.surface(volume, attitude) {
            Some(cut) => {
                (cut.z_at(self.pipe.0, self.pipe.1) - self.solid.bounds().low.z).clamp(0.0, top)
            }
            None if volume < self.capacity() / 2.0 => 0.0,
            None => top,
        }
    }
}
