//! A weight and its moments.

use std::iter::Sum;
use std::ops::{Add, Neg};

use crate::diagnostics::{Calculated, Reason};
use crate::ship::Point;

/// A weight with its moments about the program's axes, in t and t·m.
#[derive(Debug, Clone, PartialEq)]
pub struct Mass {
    pub weight: f64,
    pub longitudinal: Calculated<f64>,
    pub transverse: f64,
    pub vertical: Calculated<f64>,
    /// Free surface moment.
    pub fsm: Calculated<f64>,
}

impl Mass {
    pub fn at(weight: f64, centre: Point) -> Self {
        Self {
            weight,
            longitudinal: Ok(weight * centre.x),
            transverse: weight * centre.y,
            vertical: Ok(weight * centre.z),
            fsm: Ok(0.0),
        }
    }

    fn lever(&self, moment: &Calculated<f64>) -> Calculated<f64> {
        let weightless = self.weight.abs() < 1e-9;
        if weightless { Err(Reason::NoWeight(0.0)) } else { Ok(moment.clone()? / self.weight) }
    }

    pub fn lcg(&self) -> Calculated<f64> {
        self.lever(&self.longitudinal)
    }

    pub fn tcg(&self) -> Calculated<f64> {
        self.lever(&Ok(self.transverse))
    }

    pub fn vcg(&self) -> Calculated<f64> {
        self.lever(&self.vertical)
    }
}

impl Add for Mass {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = |a: Calculated<f64>, b: Calculated<f64>| Ok(a? + b?);
        Self {
            weight: self.weight + other.weight,
            longitudinal: sum(self.longitudinal, other.longitudinal),
            transverse: self.transverse + other.transverse,
            vertical: sum(self.vertical, other.vertical),
            fsm: sum(self.fsm, other.fsm),
        }
    }
}

impl Neg for Mass {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            weight: -self.weight,
            longitudinal: self.longitudinal.map(f64::neg),
            transverse: -self.transverse,
            vertical: self.vertical.map(f64::neg),
            fsm: self.fsm.map(f64::neg),
        }
    }
}

impl Sum for Mass {
    fn sum<I: Iterator<Item = Self>>(masses: I) -> Self {
        masses.fold(Self::at(0.0, Point::default()), Add::add)
    }
}
