//! The part of a solid that lies inside a box.

use super::outline::crossing;
use super::{Bounds, Outline, Point, Triangle, vector_area};

/// Each face of a box: its axis, and whether the box lies on its high side.
const FACES: [(usize, bool); 6] =
    [(0, true), (0, false), (1, true), (1, false), (2, true), (2, false)];

fn face(bounds: Bounds, axis: usize, high: bool) -> f64 {
    if high { bounds.low[axis] } else { bounds.high[axis] }
}

/// The closed surface of what lies both in `bounds` and in the closed surface `hull`; of the whole
/// box if there is no hull.
pub fn within(bounds: Bounds, hull: Option<&[Triangle]>) -> Vec<Triangle> {
    let abreast = |[a, b, c]: &&Triangle| {
        a.x.max(b.x).max(c.x) >= bounds.low.x && a.x.min(b.x).min(c.x) <= bounds.high.x
    };
    let near: Vec<&Triangle> = hull.unwrap_or_default().iter().filter(abreast).collect();
    let mut surface: Vec<Triangle> = Vec::new();
    for triangle in near.iter().filter(|triangle| may_enter(triangle, bounds)) {
        let clip = |polygon: Vec<Point>, &(axis, high)| {
            clipped(&polygon, axis, face(bounds, axis, high), high)
        };
        let polygon = FACES.iter().fold(triangle.to_vec(), clip);
        surface.extend((2..polygon.len()).map(|i| [polygon[0], polygon[i - 1], polygon[i]]));
    }
    for (axis, high) in FACES {
        let value = face(bounds, axis, high);
        let mut outline = match hull {
            Some(_) => Outline {
                edges: near.iter().filter_map(|t| crossing(t, axis, value, high)).collect(),
            },
            None => rectangle(bounds, axis, value),
        };
        // The ends come first: `near` leaves the outline open beyond them.
        for (other, high) in FACES.into_iter().filter(|other| other.0 != axis) {
            outline = outline.clipped(other, face(bounds, other, high), high, 3 - axis - other);
        }
        let hub = outline.points().next().unwrap_or_default();
        surface.extend(
            outline.edges.iter().map(|&[a, b]| if high { [hub, b, a] } else { [hub, a, b] }),
        );
    }
    surface.retain(|&triangle| vector_area(triangle) != Point::default());
    surface
}

fn may_enter(triangle: &Triangle, bounds: Bounds) -> bool {
    let Bounds { low, high } = Bounds::around(*triangle);
    (0..3).all(|axis| high[axis] > bounds.low[axis] && low[axis] < bounds.high[axis])
}

/// The part of a convex polygon with more than `value` on `axis` if `high`, or else less.
fn clipped(polygon: &[Point], axis: usize, value: f64, high: bool) -> Vec<Point> {
    let kept = |point: Point| if high { point[axis] > value } else { point[axis] < value };
    let mut part = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        part.extend(kept(from).then_some(from));
        part.extend((kept(from) != kept(to)).then(|| from.meet(to, axis, value)));
    }
    part
}

/// The section of the box itself.
fn rectangle(bounds: Bounds, axis: usize, value: f64) -> Outline {
    let corner = |index: usize| {
        let mut point = bounds.low;
        point[axis] = value;
        point[axis + 1] = face(bounds, axis + 1, matches!(index % 4, 0 | 3));
        point[axis + 2] = face(bounds, axis + 2, index % 4 < 2);
        point
    };
    Outline { edges: (0..4).map(|index| [corner(index), corner(index + 1)]).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Solid;
    use crate::geometry::test_shapes::{bounds, close, tetrahedron};

    #[test]
    fn a_box_across_a_tetrahedron_keeps_a_similar_corner() {
        let part = within(bounds([[2.0, 9.0], [-1.0, 9.0], [-1.0, 9.0]]), Some(&tetrahedron(6.0)));
        let solid = Solid::new(&part).unwrap();
        close(solid.volume(), 64.0 / 6.0);
        close(solid.centre().x, 3.0);
    }
}
