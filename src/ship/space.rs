//! Tanks, holds and compartments.

use std::sync::Arc;

use super::{Attitude, Gauge, Level, Point, Purpose, Shape, SoundingTable};
use crate::geometry::{Bounds, Solid};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SpaceKind {
    Tank,
    Hold,
}

impl SpaceKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Tank => "tank",
            Self::Hold => "hold",
        }
    }
}

/// A stretch of the ship's length: the x of its ends, `aft` the smaller.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Extent {
    pub aft: f64,
    pub fwd: f64,
}

impl Extent {
    pub fn of(solid: &Solid) -> Self {
        Self { aft: solid.bounds().low.x, fwd: solid.bounds().high.x }
    }
}

/// A tank or a hold.
#[derive(Debug, Clone)]
pub struct Space {
    pub kind: SpaceKind,
    /// What conditions call it.
    pub id: String,
    pub name: String,
    /// What it is for, such as "ballast". Tanks are grouped by this.
    pub contents: String,
    pub purpose: Purpose,
    /// The usual density of its contents, t/m³.
    pub density: Option<f64>,
    pub calibration: Calibration,
    /// The length that its contents bear on.
    pub extent: Option<Extent>,
    /// Volumetric heeling moments of grain in m⁴, by m³ held, rising; or none.
    pub grain_moments: Vec<(f64, f64)>,
    /// The same when it is filled with its ends untrimmed.
    pub untrimmed_moment: Option<f64>,
    /// The share of it that the sea can fill.
    pub permeability: Option<f64>,
}

/// A dry space that can flood.
#[derive(Debug, Clone)]
pub struct Compartment {
    pub id: String,
    pub name: String,
    pub solid: Arc<Solid>,
    /// The boxes that it was cut from; none for a mesh.
    pub boxes: Vec<Bounds>,
    pub permeability: Option<f64>,
}

/// The share of a stow that water can fill, which is its broken stowage over its stowage factor.
/// `stowage_factor` is m³/t, and `solid_density` that of the material, t/m³.
pub fn permeability_of_stow(stowage_factor: f64, solid_density: f64) -> Option<f64> {
    Some(1.0 - 1.0 / (stowage_factor * solid_density)).filter(|&share| share >= 0.0)
}

/// Spaces that one damage opens to the sea.
#[derive(Debug, Clone, PartialEq)]
pub struct DamageCase {
    pub name: String,
    /// Their ids.
    pub flooded: Vec<String>,
}

/// What is known of a space's shape.
#[derive(Debug, Clone)]
pub enum Calibration {
    Table(SoundingTable),
    Shape(Shape),
    /// Only what a capacity plan gives. The centre and the inertia stand for
    /// every level.
    Plan {
        /// Cubic metres.
        capacity: f64,
        centre: Point,
        /// Transverse inertia of the free surface, m⁴.
        inertia: Option<f64>,
    },
}

impl Space {
    /// Cubic metres when full.
    pub fn capacity(&self) -> f64 {
        match &self.calibration {
            Calibration::Table(table) => table.capacity(),
            Calibration::Shape(shape) => shape.capacity(),
            Calibration::Plan { capacity, .. } => *capacity,
        }
    }

    pub fn table(&self) -> Option<&SoundingTable> {
        match &self.calibration {
            Calibration::Table(table) => Some(table),
            _ => None,
        }
    }

    pub fn shape(&self) -> Option<&Shape> {
        match &self.calibration {
            Calibration::Shape(shape) => Some(shape),
            _ => None,
        }
    }

    /// What its soundings are read with, if it can be sounded.
    pub fn gauge(&self) -> Option<&dyn Gauge> {
        match &self.calibration {
            Calibration::Table(table) => Some(table),
            Calibration::Shape(shape) => Some(shape),
            Calibration::Plan { .. } => None,
        }
    }

    /// The centre of `volume` m³ of contents, upright on an even keel, and the inertia of their surface.
    pub fn centre_and_inertia(&self, volume: f64) -> (Point, Option<f64>) {
        match &self.calibration {
            Calibration::Table(table) => {
                let Level { centre, inertia, .. } = table.level(volume);
                (centre, inertia)
            }
            Calibration::Shape(shape) => {
                let (centre, inertia) = shape.centre_and_inertia(volume, Attitude::default());
                (centre, Some(inertia))
            }
            Calibration::Plan { centre, inertia, .. } => (*centre, *inertia),
        }
    }

    /// The greatest inertia of the free surface as it is emptied from `volume` m³, m⁴.
    pub fn greatest_inertia_under(&self, volume: f64) -> Option<f64> {
        const LEVELS: u32 = 16;
        let greatest = self.greatest_inertia()?;
        let mut found: f64 = 0.0;
        for level in (1..=LEVELS).rev() {
            let volume = volume.min(0.999 * self.capacity()) * f64::from(level) / f64::from(LEVELS);
            found = found.max(self.centre_and_inertia(volume).1?);
            if found > 0.999 * greatest {
                break;
            }
        }
        Some(if volume >= 0.98 * self.capacity() { greatest } else { found })
    }

    /// The greatest inertia of the free surface at any level, m⁴.
    pub fn greatest_inertia(&self) -> Option<f64> {
        match &self.calibration {
            Calibration::Table(table) => table.greatest_inertia(),
            Calibration::Shape(shape) => Some(shape.greatest_inertia()),
            Calibration::Plan { inertia, .. } => *inertia,
        }
    }
}
