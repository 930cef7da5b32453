//! The program's axes, and their relation to those of a ship's booklet.

use crate::geometry::Point;
use crate::math::tidy;

/// A side of the ship.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Port,
    Starboard,
}

impl Side {
    /// The side of a `y` or a heel. Zero counts as starboard.
    pub fn of(signed: f64) -> Self {
        if signed < 0.0 { Self::Port } else { Self::Starboard }
    }

    /// +1 for starboard, −1 for port.
    pub fn sign(self) -> f64 {
        match self {
            Self::Port => -1.0,
            Self::Starboard => 1.0,
        }
    }

    pub fn other(self) -> Self {
        Self::of(-self.sign())
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Port => "port",
            Self::Starboard => "starboard",
        }
    }
}

/// The axes of a ship's files and screens. `read_*` turns one of the ship's figures
/// into the program's axes, and `show_*` turns it back.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Axes {
    /// The ship's origin, metres forward of the after perpendicular.
    pub origin: f64,
    /// That origin is the forward perpendicular.
    pub from_fp: bool,
    pub x_positive_aft: bool,
    pub y_positive_port: bool,
    /// The ship's tables count trim by the head as positive.
    pub trim_positive_head: bool,
}

fn flip(value: f64, reversed: bool) -> f64 {
    if reversed { 0.0 - value } else { value }
}

impl Axes {
    pub fn read_x(self, x: f64) -> f64 {
        tidy(self.origin + flip(x, self.x_positive_aft))
    }

    pub fn show_x(self, x: f64) -> f64 {
        tidy(flip(x - self.origin, self.x_positive_aft))
    }

    /// Also for a heel, which is positive to the same side as `y`.
    pub fn read_y(self, y: f64) -> f64 {
        flip(y, self.y_positive_port)
    }

    pub fn show_y(self, y: f64) -> f64 {
        self.read_y(y)
    }

    pub fn read_point(self, point: Point) -> Point {
        Point { x: self.read_x(point.x), y: self.read_y(point.y), z: point.z }
    }

    pub fn show_point(self, point: Point) -> Point {
        Point { x: self.show_x(point.x), y: self.show_y(point.y), z: point.z }
    }

    /// Gives trim positive by the stern, or turns it back.
    pub fn read_trim(self, trim: f64) -> f64 {
        flip(trim, self.trim_positive_head)
    }

    /// How the ship's lengthwise positions are measured, such as "forward of the AP".
    pub fn describe_x(self) -> String {
        let direction = if self.x_positive_aft { "aft" } else { "forward" };
        let origin = if self.origin == 0.0 {
            "the AP"
        } else if self.from_fp {
            "the FP"
        } else {
            "midship"
        };
        format!("{direction} of {origin}")
    }
}
