//! A solid as thin slices across its length, to show how its volume lies along it.

use super::{Bounds, Frame, Outline, Solid, stations};

/// The length is cut into this many slices, and again at each step that is known.
const COUNT: u32 = 40;

/// Each slice's after and forward x, and the section at its middle.
#[derive(Debug, Clone)]
pub struct Slices(Vec<([f64; 2], Outline)>);

impl Slices {
    /// `steps` are places along `solid` where its section changes at once.
    pub fn of(solid: &Solid, steps: impl Iterator<Item = f64>) -> Self {
        let Bounds { low, high } = solid.bounds();
        let even =
            (0..=COUNT).map(|step| low.x + (high.x - low.x) * f64::from(step) / f64::from(COUNT));
        let mut ends: Vec<f64> =
            even.chain(steps.filter(|x| (low.x..high.x).contains(x))).collect();
        ends.sort_by(f64::total_cmp);
        ends.dedup_by(|a, b| *a - *b < 1e-6);
        let middles: Vec<f64> = ends.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
        Self(
            ends.windows(2).map(|pair| [pair[0], pair[1]]).zip(stations(solid, &middles)).collect(),
        )
    }

    /// Each slice's ends, and its volume under `level` in `frame`.
    pub fn volumes(&self, frame: Frame, level: f64) -> impl Iterator<Item = ([f64; 2], f64)> {
        self.0.iter().map(move |(ends, section)| {
            (*ends, section.area_under(frame, level) * (ends[1] - ends[0]))
        })
    }
}
