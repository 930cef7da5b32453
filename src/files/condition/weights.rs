//! `[[weight]]`.

use serde::{Deserialize, Serialize};

use super::unless_default;
use crate::condition::Weight;
use crate::formats::FileError;
use crate::formats::toml::number::{self, Moment, Offset, Position};
use crate::formats::toml::{Located, field_of};
use crate::ship::Point;
use crate::units::Axes;

#[derive(Serialize, Deserialize)]
pub struct WeightSection {
    name: Option<String>,
    weight: number::Weight,
    lcg: Option<Position>,
    tcg: Option<Offset>,
    vcg: Option<Position>,
    fsm: Option<Moment>,
    aft: Option<Position>,
    fwd: Option<Located<Position>>,
    top: Option<Position>,
    soaked: Option<bool>,
    off: Option<bool>,
    moved: Option<Located<MovedSection>>,
}

/// Distances in metres, whatever the ship's axes.
#[derive(Default, Serialize, Deserialize)]
struct MovedSection {
    forward: Option<Position>,
    aft: Option<Position>,
    starboard: Option<Position>,
    port: Option<Position>,
    up: Option<Position>,
    down: Option<Position>,
}

impl MovedSection {
    fn read(&self) -> Point {
        let net = |with: Option<Position>, against: Option<Position>| {
            with.map_or(0.0, f64::from) - against.map_or(0.0, f64::from)
        };
        Point::new(
            net(self.forward, self.aft),
            net(self.starboard, self.port),
            net(self.up, self.down),
        )
    }

    fn new(moved: Point) -> Self {
        let way = |distance: f64| (distance > 0.0).then_some(Position(distance));
        let Point { x, y, z } = moved;
        // An empty table would not be written.
        let up = way(z).or((moved == Point::default()).then_some(Position(0.0)));
        Self { forward: way(x), aft: way(-x), starboard: way(y), port: way(-y), up, down: way(-z) }
    }
}

impl WeightSection {
    pub fn read(&self, axes: Axes) -> Result<Weight, FileError> {
        let row = Weight {
            name: self.name.clone().unwrap_or_default(),
            weight: self.weight.0,
            lcg: self.lcg.map(|x| axes.read_x(x.0)),
            tcg: axes.read_y(self.tcg.map_or(0.0, f64::from)),
            vcg: self.vcg.map(f64::from),
            fsm: self.fsm.map_or(0.0, f64::from),
            aft: self.aft.map(|x| axes.read_x(x.0)),
            fwd: self.fwd.as_ref().map(|x| axes.read_x(x.0)),
            top: self.top.map(f64::from),
            soaked: self.soaked.unwrap_or(false),
            off: self.off.unwrap_or(false),
            moved: self.moved.as_ref().map(|moved| moved.read()),
        };
        if let Some(moved) = field_of(&self.moved).filter(|_| row != row.as_moved(row.moved)) {
            return Err(moved.wrong("only a `name` and a `weight` with this: a weight that is moved has no position of its own"));
        }
        match field_of(&self.fwd) {
            Some(fwd) if row.ends_are_crossed() => Err(fwd.wrong("an end forward of `aft`")),
            _ => Ok(row),
        }
    }

    pub fn new(row: &Weight, axes: Axes) -> Self {
        let x = |x: Option<f64>| x.map(|x| Position(axes.show_x(x)));
        Self {
            name: unless_default(row.name.clone()),
            weight: number::Weight(row.weight),
            lcg: x(row.lcg),
            tcg: unless_default(axes.show_y(row.tcg)).map(Offset),
            vcg: row.vcg.map(Position),
            fsm: unless_default(row.fsm).map(Moment),
            aft: x(row.aft),
            fwd: x(row.fwd).map(Located::from),
            top: row.top.map(Position),
            soaked: unless_default(row.soaked),
            off: unless_default(row.off),
            moved: row.moved.map(|moved| MovedSection::new(moved).into()),
        }
    }
}
