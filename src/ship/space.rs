//! Tanks and holds.

use super::{Level, Point, SoundingTable};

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

/// A tank or a hold.
#[derive(Debug, Clone, PartialEq)]
pub struct Space {
    pub kind: SpaceKind,
    /// What conditions call it.
    pub id: String,
    pub name: String,
    /// What it is for, such as "ballast". Tanks are grouped by this.
    pub contents: String,
    /// The usual density of its contents, t/m³.
    pub density: Option<f64>,
    pub calibration: Calibration,
}

/// What is known of a space's shape.
#[derive(Debug, Clone, PartialEq)]
pub enum Calibration {
    Table(SoundingTable),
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
            Calibration::Plan { capacity, .. } => *capacity,
        }
    }

    pub fn table(&self) -> Option<&SoundingTable> {
        match &self.calibration {
            Calibration::Table(table) => Some(table),
            Calibration::Plan { .. } => None,
        }
    }

    /// The centre of `volume` m³ of contents, and the inertia of their surface.
    pub fn centre_and_inertia(&self, volume: f64) -> (Point, Option<f64>) {
        match &self.calibration {
            Calibration::Table(table) => {
                let Level { centre, inertia, .. } = table.level(volume);
                (centre, inertia)
            }
            Calibration::Plan { centre, inertia, .. } => (*centre, *inertia),
        }
    }

    /// The greatest inertia of the free surface at any level, m⁴.
    pub fn greatest_inertia(&self) -> Option<f64> {
        match &self.calibration {
            Calibration::Table(table) => table.greatest_inertia(),
            Calibration::Plan { inertia, .. } => *inertia,
        }
    }
}
