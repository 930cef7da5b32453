//! Where two solids share a place.

use super::shells::{contains, probes};
use super::{Bounds, Solid, Triangle, within};

impl Solid {
    /// The part of it that lies in none of `boxes`, if any is left.
    pub fn outside(&self, boxes: &[Bounds]) -> Option<Self> {
        // A margin keeps the outer faces of the pieces clear of the solid's own.
        let margin = self.bounds().size() * 0.01;
        let whole = Bounds { low: self.bounds().low - margin, high: self.bounds().high + margin };
        let less = |pieces: Vec<Bounds>, &taken: &Bounds| {
            pieces.into_iter().flat_map(|piece| around(piece, taken)).collect()
        };
        let own: Vec<Triangle> = self.triangles().collect();
        let parts =
            boxes.iter().fold(vec![whole], less).into_iter().map(|piece| within(piece, Some(&own)));
        let holds_some =
            |part: &Vec<Triangle>| super::enclosed(part.iter().copied()) > 1e-6 * self.volume();
        let surface: Vec<Triangle> = parts.filter(holds_some).flatten().collect();
        (!surface.is_empty()).then(|| Self::new(&surface))?
    }

    /// Whether a point just inside either one is found inside the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        let enters = |a: &Self, b: &Self| {
            let [inner, outer] = [a, b].map(|solid| solid.triangles().collect::<Vec<_>>());
            probes(&inner, a.bounds()).any(|point| contains(&outer, point))
        };
        self.bounds().overlaps(other.bounds()) && (enters(self, other) || enters(other, self))
    }
}

/// Boxes that together fill what is in `whole` and not in `taken`.
fn around(mut whole: Bounds, taken: Bounds) -> Vec<Bounds> {
    if !whole.overlaps(taken) {
        return vec![whole];
    }
    let mut pieces = Vec::new();
    for axis in 0..3 {
        let (mut below, mut above) = (whole, whole);
        (below.high[axis], above.low[axis]) = (taken.low[axis], taken.high[axis]);
        pieces.extend([below, above].into_iter().filter(|piece| piece.has_volume()));
        whole.low[axis] = whole.low[axis].max(taken.low[axis]);
        whole.high[axis] = whole.high[axis].min(taken.high[axis]);
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;

    fn cube(from: [f64; 3], side: f64) -> Bounds {
        let low = Point::new(from[0], from[1], from[2]);
        Bounds { low, high: low + Point::new(side, side, side) }
    }

    fn solid(bounds: Bounds) -> Solid {
        Solid::new(&within(bounds, None)).unwrap()
    }

    #[test]
    fn a_cube_less_two_that_overlap_each_other() {
        let whole = solid(cube([0.0; 3], 4.0));
        let rest = whole.outside(&[cube([0.0; 3], 2.0), cube([1.0; 3], 2.0)]).unwrap();
        assert!((rest.volume() - (64.0 - 8.0 - 8.0 + 1.0)).abs() < 1e-9);
        assert!(whole.outside(&[cube([0.0; 3], 4.0)]).is_none());
    }

    #[test]
    fn cubes_that_only_touch_do_not_overlap() {
        let first = solid(cube([0.0; 3], 4.0));
        assert!(first.overlaps(&solid(cube([3.0, 0.0, 0.0], 4.0))));
        assert!(!first.overlaps(&solid(cube([4.0, 0.0, 0.0], 4.0))));
    }
}
