//! Points, and the boxes around them.

use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Sub};

/// A position or a direction. As a position it is in metres: `x` forward of the after
/// perpendicular, `y` to starboard of the centre line, `z` above the baseline.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn cross(self, other: Self) -> Self {
        Self {
            x: self.y * other.z - self.z * other.y,
            y: self.z * other.x - self.x * other.z,
            z: self.x * other.y - self.y * other.x,
        }
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn abs(self) -> Self {
        Self::new(self.x.abs(), self.y.abs(), self.z.abs())
    }

    /// Its image across the centre line.
    pub fn mirrored(self) -> Self {
        Self { y: 0.0 - self.y, ..self }
    }

    /// Where the line to `other` has `value` on `axis`. Which end is which makes no difference,
    /// to the last bit, so neighbouring triangles agree on it.
    pub fn meet(self, other: Self, axis: usize, value: f64) -> Self {
        let (low, high) = if self[axis] < other[axis] { (self, other) } else { (other, self) };
        if high[axis] == value {
            return high;
        }
        let mut point = low + (high - low) * ((value - low[axis]) / (high[axis] - low[axis]));
        point[axis] = value;
        point
    }

    fn each(self, other: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        Self::new(f(self.x, other.x), f(self.y, other.y), f(self.z, other.z))
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.each(other, |a, b| a + b)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.each(other, |a, b| a - b)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

/// Axes 0, 1 and 2 are x, y and z; the count goes round.
impl Index<usize> for Point {
    type Output = f64;

    fn index(&self, axis: usize) -> &f64 {
        match axis % 3 {
            0 => &self.x,
            1 => &self.y,
            _ => &self.z,
        }
    }
}

impl IndexMut<usize> for Point {
    fn index_mut(&mut self, axis: usize) -> &mut f64 {
        match axis % 3 {
            0 => &mut self.x,
            1 => &mut self.y,
            _ => &mut self.z,
        }
    }
}

/// A box along the axes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    /// Around no points, it is empty.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let far = Point::new(f64::INFINITY, f64::INFINITY, f64::INFINITY);
        points.into_iter().fold(Self { low: far, high: far * -1.0 }, |bounds, point| Self {
            low: bounds.low.each(point, |a, b| if b < a { b } else { a }),
            high: bounds.high.each(point, |a, b| if b > a { b } else { a }),
        })
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }

    pub fn centre(self) -> Point {
        (self.low + self.high) * 0.5
    }

    pub fn has_volume(self) -> bool {
        (0..3).all(|axis| self.low[axis] < self.high[axis])
    }

    /// Whether the two share some volume; touching is not enough.
    pub fn overlaps(self, other: Self) -> bool {
        Self { low: self.low.each(other.low, f64::max), high: self.high.each(other.high, f64::min) }
            .has_volume()
    }
}
