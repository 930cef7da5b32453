//! Sections of a solid across one of its axes.

use super::{Bounds, Frame, Point, Solid, Triangle};

/// A closed section, as edges in no order. They run anticlockwise seen from the high end of the axis.
#[derive(Debug, Clone, Default)]
pub struct Outline {
    pub edges: Vec<[Point; 2]>,
}

/// Where a triangle crosses `value` on `axis`. The section is taken a hair's breadth to the
/// `high` side of that value, or to the low.
pub(super) fn crossing(
    triangle: &Triangle,
    axis: usize,
    value: f64,
    high: bool,
) -> Option<[Point; 2]> {
    let above =
        triangle.map(|corner| if high { corner[axis] > value } else { corner[axis] >= value });
    if above[0] == above[1] && above[1] == above[2] {
        return None;
    }
    let lone =
        (0..3).find(|&i| above[i] != above[(i + 1) % 3] && above[i] != above[(i + 2) % 3])?;
    let [p, q] = [1, 2].map(|step| triangle[lone].meet(triangle[(lone + step) % 3], axis, value));
    Some(if above[lone] { [p, q] } else { [q, p] })
}

/// The solid's section at each of `xs`, which rise.
pub fn stations(solid: &Solid, xs: &[f64]) -> Vec<Outline> {
    let mut outlines = vec![Outline::default(); xs.len()];
    for triangle in solid.triangles() {
        let Bounds { low, high } = Bounds::around(triangle);
        let first = xs.partition_point(|&x| x < low.x);
        for (outline, &x) in outlines.iter_mut().zip(xs).skip(first).take_while(|at| *at.1 < high.x)
        {
            outline.edges.extend(crossing(&triangle, 0, x, true));
        }
    }
    outlines
}

impl Outline {
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.edges.iter().map(|edge| edge[0])
    }

    /// How far a station reaches to starboard at height `z`, if it is there at all.
    pub fn half_breadth(&self, z: f64) -> Option<f64> {
        let across = self.edges.iter().filter(|[a, b]| (a.z < z) != (b.z < z));
        across.map(|[a, b]| a.meet(*b, 2, z).y).reduce(f64::max)
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.points())
    }

    /// The part with more than `value` on `axis` if `high`, or else less. `along` is the
    /// section's other axis, in which the cut is closed.
    pub fn clipped(&self, axis: usize, value: f64, high: bool, along: usize) -> Self {
        let kept = |point: Point| if high { point[axis] > value } else { point[axis] < value };
        let mut edges = Vec::new();
        // Where the outline leaves the part (1) and comes back (-1).
        let mut gates: Vec<(Point, i32)> = Vec::new();
        for &[from, to] in &self.edges {
            match (kept(from), kept(to)) {
                (true, true) => edges.push([from, to]),
                (false, false) => {}
                (leaves, _) => {
                    let gate = from.meet(to, axis, value);
                    edges.push(if leaves { [from, gate] } else { [gate, to] });
                    gates.push((gate, if leaves { 1 } else { -1 }));
                }
            }
        }
        gates.sort_by(|a, b| a.0[along].total_cmp(&b.0[along]));
        let mut open = 0;
        for pair in gates.windows(2) {
            open += pair[0].1;
            let edge = if open > 0 { [pair[0].0, pair[1].0] } else { [pair[1].0, pair[0].0] };
            edges.extend(std::iter::repeat_n(edge, open.unsigned_abs() as usize));
        }
        edges.retain(|edge| edge[0] != edge[1]);
        Self { edges }
    }

    /// The area of a station under the plane that is `level` up in `frame`, m².
    pub fn area_under(&self, frame: Frame, level: f64) -> f64 {
        // Heights are measured from the waterline, which then adds nothing to the integral.
        let tilt = frame.up.y.hypot(frame.up.z);
        let strip = |&[from, to]: &[Point; 2]| {
            let (a, b) = (level - from.dot(frame.up), level - to.dot(frame.up));
            let width = (to - from).dot(frame.across);
            match (a > 0.0, b > 0.0) {
                (true, true) => width * (a + b),
                (false, false) => 0.0,
                _ => width * a.max(b).powi(2) / (a - b).abs(),
            }
        };
        (self.edges.iter().map(strip).sum::<f64>() / (2.0 * tilt)).max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::{close, tetrahedron};

    #[test]
    fn a_station_of_a_tetrahedron_is_a_right_triangle() {
        let station = &stations(&Solid::new(&tetrahedron(6.0)).unwrap(), &[2.0])[0];
        close(station.area_under(Frame::LEVEL, 9.0), 8.0);
        close(station.area_under(Frame::LEVEL, 1.0), 8.0 - 4.5);
    }
}
