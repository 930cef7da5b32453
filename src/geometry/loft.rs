//! A hull's surface from the ship's table of offsets.

use super::{Point, Triangle, vector_area};
use crate::math::Spline;

/// A station whose last offset is this far up the table ends at a deck; lower, at a bulb.
const DECK: f64 = 0.6;
/// A fair surface has at least this many spans each way, which leaves its volume within about 0.1 %.
const FAIR_STATIONS: usize = 60;
const FAIR_WATERLINES: usize = 40;

/// Half-breadths by station and waterline, in metres.
#[derive(Debug, Clone, PartialEq)]
pub struct Offsets {
    /// Heights, rising.
    pub waterlines: Vec<f64>,
    /// Each station's x, rising, and a half-breadth for each waterline at which there is hull.
    pub stations: Vec<(f64, Vec<Option<f64>>)>,
}

impl Offsets {
    /// The closed surface, with straight lines between offsets, so that chines stay sharp.
    ///
    /// A station is flat across under its first offset and over its last. A blank between two, or
    /// over a bulb, is a half-breadth of none; so is a wholly blank station, where the hull has
    /// come to its tip. The first and last stations are closed flat, as a transom is.
    pub fn surface(&self) -> Vec<Triangle> {
        Self::through(&self.sections())
    }

    /// The same, with fair curves between the offsets, up each station and along each waterline.
    pub fn fair_surface(&self) -> Vec<Triangle> {
        let turned = |lines: &[Vec<Point>]| -> Vec<Vec<Point>> {
            (0..lines.first().map_or(0, Vec::len))
                .map(|at| lines.iter().map(|line| line[at]).collect())
                .collect()
        };
        let sections: Vec<_> =
            self.sections().iter().map(|section| faired(section, 2, FAIR_WATERLINES)).collect();
        let waterlines: Vec<_> =
            turned(&sections).iter().map(|line| faired(line, 0, FAIR_STATIONS)).collect();
        Self::through(&turned(&waterlines))
    }

    fn through(sections: &[Vec<Point>]) -> Vec<Triangle> {
        let mut surface = Vec::new();
        for pair in sections.windows(2) {
            let (aft, fwd) = (&pair[0], &pair[1]);
            for i in 1..aft.len() {
                side(&mut surface, [aft[i - 1], aft[i], fwd[i], fwd[i - 1]]);
            }
            let top = aft.len() - 1;
            across(&mut surface, aft[0], fwd[0]);
            across(&mut surface, fwd[top], aft[top]);
        }
        if let [stern, .., bow] = sections {
            stern.windows(2).for_each(|pair| across(&mut surface, pair[1], pair[0]));
            bow.windows(2).for_each(|pair| across(&mut surface, pair[0], pair[1]));
        }
        surface.retain(|&triangle| vector_area(triangle) != Point::default());
        surface
    }

    /// The starboard side of each station, with a point for every waterline.
    fn sections(&self) -> Vec<Vec<Point>> {
        let given = |row: &[Option<f64>]| {
            Some((row.iter().position(Option::is_some)?, row.iter().rposition(Option::is_some)?))
        };
        let spans: Vec<Option<(usize, usize)>> =
            self.stations.iter().map(|s| given(&s.1)).collect();
        let z = &self.waterlines;
        let highest = spans.iter().flatten().map(|span| span.1).max().unwrap_or(0);
        let section = |(index, (x, row)): (usize, &(f64, Vec<Option<f64>>))| {
            let beside = [index, index.saturating_sub(1), index + 1];
            let (first, last) = beside.into_iter().find_map(|index| *spans.get(index)?)?;
            let last = if z[last] - z[0] >= DECK * (z[highest] - z[0]) { last } else { highest };
            let point = |i: usize| Point::new(*x, row[i].unwrap_or(0.0), z[i]);
            Some((0..=highest).map(|i| point(i.clamp(first, last))).collect())
        };
        self.stations.iter().enumerate().filter_map(section).collect()
    }
}

/// `line`, which runs along `axis`, with more points between its own, to make at least `count` spans.
/// Their half-breadths lie on a fair curve.
fn faired(line: &[Point], axis: usize, count: usize) -> Vec<Point> {
    let mut offsets: Vec<(f64, f64)> = line.iter().map(|point| (point[axis], point.y)).collect();
    offsets.dedup_by_key(|offset| offset.0);
    let (curve, steps) =
        (Spline::without_overshoot(&offsets), count.div_ceil(line.len().max(2) - 1));
    let between = &|pair: &[Point], step: usize| {
        let point = pair[0] + (pair[1] - pair[0]) * (step as f64 / steps as f64);
        let curve = curve.as_ref().filter(|_| step > 0 && pair[0] != pair[1]);
        curve.map_or(point, |curve| Point { y: curve.at(point[axis]).y.max(0.0), ..point })
    };
    line.windows(2)
        .flat_map(|pair| (0..steps).map(move |step| between(pair, step)))
        .chain(line.last().copied())
        .collect()
}

/// A panel of the starboard side, and its image. A twisted panel is four triangles about its
/// middle, which hold the same volume as the ruled surface.
fn side(surface: &mut Vec<Triangle>, corners @ [a, b, c, d]: [Point; 4]) {
    let mut add = |triangle @ [a, b, c]: Triangle| {
        if triangle.iter().any(|corner| corner.y != 0.0) {
            surface.extend([triangle, [a, c, b].map(Point::mirrored)]);
        }
    };
    if vector_area([a, b, c]).dot(d - a).abs() < 1e-12 {
        add([a, b, c]);
        add([a, c, d]);
    } else {
        let middle = (a + b + c + d) * 0.25;
        (0..4).for_each(|i| add([corners[i], corners[(i + 1) % 4], middle]));
    }
}

/// The flat strip from an edge of the starboard side to its image.
fn across(surface: &mut Vec<Triangle>, from: Point, to: Point) {
    surface.extend([[from, to, to.mirrored()], [from, to.mirrored(), from.mirrored()]]);
}
