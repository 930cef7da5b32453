//! How the coordinates in a mesh or a table of offsets become metres in the program's axes.

use crate::geometry::Point;
use crate::units::Axes;

#[derive(Debug, Clone, Copy)]
pub struct Placement {
    pub scale: f64,
    pub z_down: bool,
    /// The file's y is the height, and its z is across the ship, opposite to the ship's y.
    pub y_up: bool,
    /// Metres in the ship's own axes, added after scaling.
    pub shift: Point,
}

impl Default for Placement {
    fn default() -> Self {
        Self { scale: 1.0, z_down: false, y_up: false, shift: Point::default() }
    }
}

impl Placement {
    pub fn place(self, point: Point, axes: Axes) -> Point {
        let z = if self.z_down { -point.z } else { point.z };
        axes.read_point(Point { z, ..point } * self.scale + self.shift)
    }

    /// Whether it turns a surface inside out.
    pub fn reflects(self, axes: Axes) -> bool {
        self.z_down ^ axes.x_positive_aft ^ axes.y_positive_port
    }
}
