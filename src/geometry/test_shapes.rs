//! Solids whose properties have closed forms, for the unit tests.

use super::{Bounds, Point, Solid, Triangle, within};

pub fn bounds([x, y, z]: [[f64; 2]; 3]) -> Bounds {
    Bounds { low: Point::new(x[0], y[0], z[0]), high: Point::new(x[1], y[1], z[1]) }
}

pub fn cuboid(ranges: [[f64; 2]; 3]) -> Solid {
    Solid::new(&within(bounds(ranges), None)).unwrap()
}

/// 100 m long, 20 m broad and 12 m deep.
pub fn barge() -> Solid {
    cuboid([[0.0, 100.0], [-10.0, 10.0], [0.0, 12.0]])
}

/// With corners at the origin and at `side` along each axis. Its volume is side³ / 6.
pub fn tetrahedron(side: f64) -> Vec<Triangle> {
    let [o, x, y, z] = [[0.0; 3], [side, 0.0, 0.0], [0.0, side, 0.0], [0.0, 0.0, side]]
        .map(|[x, y, z]| Point::new(x, y, z));
    vec![[o, y, x], [o, x, z], [o, z, y], [x, y, z]]
}

/// To one part in a million.
#[track_caller]
pub fn close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-6 * expected.abs().max(1.0), "{found}, not {expected}");
}
