//! A closed surface through cross sections that need not have the same count of points.

use super::{Point, Triangle, vector_area};

/// `sections` are closed outlines in planes of rising x. The first and the last are closed flat.
pub fn through_sections(sections: &[Vec<Point>]) -> Vec<Triangle> {
    let rings: Vec<Vec<Point>> =
        sections.iter().filter(|points| !points.is_empty()).map(|points| ring(points)).collect();
    let mut surface = Vec::new();
    rings.windows(2).for_each(|pair| join(&pair[0], &pair[1], &mut surface));
    if let [aft, .., fwd] = &rings[..] {
        surface.extend(aft[1..].windows(2).map(|pair| [aft[0], pair[1], pair[0]]));
        surface.extend(fwd[1..].windows(2).map(|pair| [fwd[0], pair[0], pair[1]]));
    }
    surface.retain(|&triangle| vector_area(triangle) != Point::default());
    surface
}

/// The outline turning from y towards z, from its keel and back there. The keel is its lowest point
/// on the centre line, or else the point that is nearest to being that.
fn ring(points: &[Point]) -> Vec<Point> {
    let sides = || points.iter().copied().zip(points.iter().copied().cycle().skip(1));
    let crossing = |a: Point, b: Point| {
        (a.y * b.y < 0.0).then(|| Point { y: 0.0, ..a + (b - a) * (a.y / (a.y - b.y)) })
    };
    let mut ring: Vec<Point> =
        sides().flat_map(|(a, b)| [(a != b).then_some(a), crossing(a, b)]).flatten().collect();
    ring.extend(ring.is_empty().then_some(points[0]));
    if sides().map(|(a, b)| a.y * b.z - b.y * a.z).sum::<f64>() < 0.0 {
        ring.reverse();
    }
    let remoteness = |at: &usize| 4.0 * ring[*at].y.abs() + ring[*at].z;
    let keel = (0..ring.len()).min_by(|a, b| remoteness(a).total_cmp(&remoteness(b))).unwrap_or(0);
    ring.rotate_left(keel);
    ring.push(ring[0]);
    ring
}

/// The band between two rings whose spans across are shortest in all (Fuchs, Kedem and Uselton, 1977).
fn join(aft: &[Point], fwd: &[Point], surface: &mut Vec<Triangle>) {
    let mut cost = vec![vec![0.0; fwd.len()]; aft.len()];
    let steps_aft =
        |cost: &[Vec<f64>], i: usize, j: usize| j == 0 || i > 0 && cost[i - 1][j] <= cost[i][j - 1];
    for (i, j) in (0..aft.len()).flat_map(|i| (0..fwd.len()).map(move |j| (i, j))).skip(1) {
        let before = if steps_aft(&cost, i, j) { cost[i - 1][j] } else { cost[i][j - 1] };
        cost[i][j] = before + Point { x: 0.0, ..aft[i] - fwd[j] }.length();
    }
    let (mut i, mut j) = (aft.len() - 1, fwd.len() - 1);
    while i + j > 0 {
        if steps_aft(&cost, i, j) {
            surface.push([aft[i - 1], aft[i], fwd[j]]);
            i -= 1;
        } else {
            surface.push([fwd[j], fwd[j - 1], aft[i]]);
            j -= 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Solid;

    #[test]
    fn a_pyramid_on_a_prism_has_its_volume_whatever_the_count_of_points() {
        let section = |x: f64, points: &[(f64, f64)]| {
            points.iter().map(|&(y, z)| Point::new(x, y, z)).collect::<Vec<_>>()
        };
        let square = [(-2.0, 0.0), (2.0, 0.0), (2.0, 3.0), (-2.0, 3.0)];
        let turned = [(2.0, 3.0), (2.0, 1.0), (2.0, 0.0), (-2.0, 0.0), (-2.0, 3.0), (1.0, 3.0)];
        let solid = Solid::new(&through_sections(&[
            section(0.0, &square),
            section(10.0, &turned),
            section(16.0, &[(0.0, 3.0)]),
        ]))
        .unwrap();
        assert!((solid.volume() - (12.0 * 10.0 + 12.0 * 6.0 / 3.0)).abs() < 1e-9);
    }
}
