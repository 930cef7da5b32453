//! A closed mesh, arranged to be cut fast.
//!
//! Each triangle, with the origin, makes a cone whose volume and moment are summed up a tree of
//! boxes. A cut takes a box under the plane whole, passes over one above it, and opens only those
//! that the plane crosses.

use super::cut::Sums;
use super::{Bounds, Cut, Frame, Point, Triangle, vector_area};

/// A box with this many triangles or fewer is not divided.
const LEAF: usize = 8;
/// A waterplane is never far from lengthwise, so a box's length costs this much less than its
/// breadth or height.
const LENGTH_COST: f64 = 0.05;

#[derive(Debug, Clone)]
struct Facet {
    corners: Triangle,
    /// Six times its cone's volume.
    volume: f64,
}

#[derive(Debug, Clone)]
struct Node {
    centre: Point,
    half: Point,
    /// As in [`Sums`], for all its triangles.
    volume: f64,
    moment: Point,
    facets: std::ops::Range<u32>,
    /// The node after its last descendant.
    next: u32,
}

/// A closed surface that holds some volume.
#[derive(Debug, Clone)]
pub struct Solid {
    bounds: Bounds,
    /// The middle of the bounds. Facets and nodes are placed from here, to keep their digits.
    origin: Point,
    facets: Vec<Facet>,
    /// Each followed by its descendants.
    nodes: Vec<Node>,
}

impl Solid {
    /// The solid inside a closed surface, if that holds any volume.
    pub fn new(triangles: &[Triangle]) -> Option<Self> {
        let bounds = Bounds::around(triangles.iter().flatten().copied());
        let origin = bounds.centre();
        let facet = |triangle: &Triangle| {
            let corners @ [a, b, c] = triangle.map(|corner| corner - origin);
            Facet { corners, volume: a.dot(b.cross(c)) }
        };
        let mut facets: Vec<Facet> = triangles.iter().map(facet).collect();
        let mut nodes = Vec::with_capacity(facets.len() / 2);
        divide(&mut facets, 0, &mut nodes);
        let solid = Self { bounds, origin, facets, nodes };
        (solid.volume() > 1e-10 * bounds.size().length().powi(3)).then_some(solid)
    }

    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub fn volume(&self) -> f64 {
        self.nodes[0].volume / 6.0
    }

    pub fn centre(&self) -> Point {
        self.origin + self.nodes[0].moment * (0.25 / self.nodes[0].volume)
    }

    pub fn triangles(&self) -> impl Iterator<Item = Triangle> {
        self.facets.iter().map(|facet| facet.corners.map(|corner| corner + self.origin))
    }

    /// What lies under the plane that is `level` up from the origin of the ship's axes.
    pub fn cut(&self, frame: Frame, level: f64) -> Cut {
        let (up, reach) = (frame.up, frame.up.abs());
        let height = level - up.dot(self.origin);
        let mut sums = Sums::default();
        let mut index = 0;
        while let Some(node) = self.nodes.get(index) {
            let (above, radius) = (node.centre.dot(up) - height, node.half.dot(reach));
            index += 1;
            if above.abs() > radius {
                let wet = if above < 0.0 { 1.0 } else { 0.0 };
                sums.volume += node.volume * wet;
                sums.moment += node.moment * wet;
                index = node.next as usize;
            } else if node.next as usize == index {
                for facet in &self.facets[node.facets.start as usize..node.facets.end as usize] {
                    facet.add_to(&mut sums, &frame, height);
                }
            }
        }
        sums.finish(frame, self.origin, height)
    }

    /// How far up its lowest point lies.
    pub fn lowest(&self, up: Point) -> f64 {
        let mut lowest = f64::INFINITY;
        let mut index = 0;
        while let Some(node) = self.nodes.get(index) {
            index += 1;
            if node.centre.dot(up) - node.half.dot(up.abs()) >= lowest {
                index = node.next as usize;
            } else if node.next as usize == index {
                let facets = &self.facets[node.facets.start as usize..node.facets.end as usize];
                let corners = facets.iter().flat_map(|facet| facet.corners);
                lowest = corners.map(|corner| corner.dot(up)).fold(lowest, f64::min);
            }
        }
        lowest + up.dot(self.origin)
    }

    /// The area of the skin under `cut`'s plane, and the bounds of the line where they meet.
    pub fn wetted(&self, cut: &Cut) -> (f64, Bounds) {
        let level = cut.level();
        let (mut area, mut line) = (0.0, Vec::new());
        for triangle in self.triangles() {
            let heights = triangle.map(|corner| corner.dot(cut.frame.up) - level);
            let whole = || vector_area(triangle).length();
            match Tip::of(triangle, heights) {
                Some(tip) => {
                    area += whole() * if tip.wet { tip.share } else { 1.0 - tip.share };
                    line.extend(tip.edge);
                }
                None if heights[0] < 0.0 => area += whole(),
                None => {}
            }
        }
        (area, Bounds::around(line))
    }
}

/// The corner that a plane cuts off a triangle.
struct Tip {
    apex: Point,
    /// Where the plane crosses the two sides, in the triangle's own order.
    edge: [Point; 2],
    /// Of the triangle's area.
    share: f64,
    /// The corner is under the plane, and the rest above.
    wet: bool,
}

impl Tip {
    /// A corner in the plane counts as above it.
    #[inline(always)]
    fn of(corners: Triangle, heights: [f64; 3]) -> Option<Self> {
        let wet = heights.map(|height| height < 0.0);
        if wet[0] == wet[1] && wet[1] == wet[2] {
            return None;
        }
        let lone = usize::from(wet[0] == wet[2]) + 2 * usize::from(wet[0] == wet[1]);
        let [b, c] = [[1, 2], [2, 0], [0, 1]][lone];
        let (apex, height) = (corners[lone], heights[lone]);
        let (s, t) = (height / (height - heights[b]), height / (height - heights[c]));
        let edge = [apex + (corners[b] - apex) * s, apex + (corners[c] - apex) * t];
        Some(Self { apex, edge, share: s * t, wet: height < 0.0 })
    }
}

impl Facet {
    fn moment(&self) -> Point {
        (self.corners[0] + self.corners[1] + self.corners[2]) * self.volume
    }

    #[inline(always)]
    fn add_to(&self, sums: &mut Sums, frame: &Frame, height: f64) {
        let heights = self.corners.map(|corner| corner.dot(frame.up) - height);
        let wet_corners: u8 = heights.iter().map(|&height| u8::from(height < 0.0)).sum();
        // A mostly wet triangle is taken whole, and its dry tip taken off again.
        let whole = f64::from(wet_corners >> 1);
        sums.volume += self.volume * whole;
        sums.moment += self.moment() * whole;
        if let Some(Tip { apex, edge: [p, q], share, .. }) = Tip::of(self.corners, heights) {
            let sign = 1.0 - 2.0 * whole;
            let volume = sign * share * self.volume;
            sums.volume += volume;
            sums.moment += (apex + p + q) * volume;
            sums.edge(frame, q, p, sign);
        }
    }
}

/// Adds the node for `facets`, which begin at `first` in the solid's list, and its descendants.
fn divide(facets: &mut [Facet], first: usize, nodes: &mut Vec<Node>) {
    let bounds = Bounds::around(facets.iter().flat_map(|facet| facet.corners));
    // A hair's breadth more, so that rounding never puts a corner outside its box.
    let margin = 1e-12 * (bounds.low.abs() + bounds.high.abs()).length();
    let index = nodes.len();
    nodes.push(Node {
        centre: bounds.centre(),
        half: bounds.size() * 0.5 + Point::new(margin, margin, margin),
        volume: facets.iter().map(|facet| facet.volume).sum(),
        moment: facets.iter().fold(Point::default(), |sum, facet| sum + facet.moment()),
        facets: first as u32..(first + facets.len()) as u32,
        next: 0,
    });
    if facets.len() > LEAF {
        let middle = |facet: &Facet| facet.corners[0] + facet.corners[1] + facet.corners[2];
        let spread = Bounds::around(facets.iter().map(middle)).size();
        let spread = Point { x: spread.x * LENGTH_COST, ..spread };
        let axis = (0..3).max_by(|&a, &b| spread[a].total_cmp(&spread[b])).unwrap_or(0);
        let half = facets.len() / 2;
        facets.select_nth_unstable_by(half, |a, b| middle(a)[axis].total_cmp(&middle(b)[axis]));
        let (low, high) = facets.split_at_mut(half);
        divide(low, first, nodes);
        divide(high, first + half, nodes);
    }
    nodes[index].next = nodes.len() as u32;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::{barge, close, tetrahedron};

    #[test]
    fn a_level_cut_of_a_box_has_the_inertias_of_a_rectangle() {
        let cut = barge().cut(Frame::LEVEL, 5.0);
        close(cut.volume, 10_000.0);
        close(cut.centre().z, 2.5);
        close(cut.area, 2000.0);
        close(cut.transverse, 100.0 * 20.0_f64.powi(3) / 12.0);
        close(cut.longitudinal, 20.0 * 100.0_f64.powi(3) / 12.0);
        close(cut.product, 0.0);
    }

    #[test]
    fn a_tetrahedron_under_a_plane_is_the_whole_less_a_similar_tip() {
        let solid = Solid::new(&tetrahedron(6.0)).unwrap();
        close(solid.centre().x, 1.5);
        let cut = solid.cut(Frame::LEVEL, 2.0);
        close(cut.volume, (216.0 - 64.0) / 6.0);
        close(cut.area, 8.0);
        // b h³ / 36, and - b² h² / 72, for a right triangle about its centre.
        close(cut.transverse, 256.0 / 36.0);
        close(cut.product, -256.0 / 72.0);
    }
}
