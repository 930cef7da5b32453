//! Closed meshes, and their cut by a plane.
//!
//! Every integral here is a signed sum over triangles, so a surface need only be closed:
//! triangles that overlap with opposite windings cancel, and a flat face may be any fan.

mod body;
mod clip;
mod cut;
mod level;
mod loft;
mod mend;
mod outline;
mod overlap;
mod point;
mod sections;
mod shells;
mod slices;
mod solid;
#[cfg(test)]
pub mod test_shapes;

pub use body::{Body, Void};
pub use clip::within;
pub use cut::{Cut, Frame};
pub use level::Held;
pub use loft::Offsets;
pub use mend::{mend, mirror};
pub use outline::{Outline, stations};
pub use point::{Bounds, Point};
pub use sections::through_sections;
pub use shells::MeshFault;
pub use slices::Slices;
pub use solid::Solid;

/// Wound so that (b − a) × (c − a) points out of the solid.
pub type Triangle = [Point; 3];

/// A triangle's area, as a vector along its normal.
fn vector_area([a, b, c]: Triangle) -> Point {
    (b - a).cross(c - a) * 0.5
}

/// The volume that a closed surface holds; negative if it is inside out.
fn enclosed(triangles: impl IntoIterator<Item = Triangle>) -> f64 {
    triangles.into_iter().map(|[a, b, c]| a.dot(b.cross(c))).sum::<f64>() / 6.0
}
