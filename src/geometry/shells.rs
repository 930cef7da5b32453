//! How a mesh's triangles hang together: which way each should face, and its separate pieces.

use super::{Bounds, Point, Triangle, enclosed, vector_area};

/// Why a mesh cannot be used. Places are in the program's axes.
#[derive(Debug, Clone, PartialEq)]
pub enum MeshFault {
    Leaks {
        edges: usize,
        pieces: usize,
        /// Around the open edges of each of the largest holes.
        holes: Vec<Bounds>,
        /// It lies to one side of the centre line.
        one_sided: bool,
    },
    /// Two closed parts share the volume about this point, which would count twice.
    Overlaps(Point),
    /// It was given as a half hull, and reaches this far to each side.
    NotAHalf(f64, f64),
}

/// A triangle, by the numbers of its corners.
pub type Face = [u32; 3];

pub fn edges([a, b, c]: Face) -> [(u32, u32); 3] {
    [(a, b), (b, c), (c, a)]
}

/// The same for an edge either way round.
fn line((from, to): (u32, u32)) -> u64 {
    u64::from(from.min(to)) << 32 | u64::from(from.max(to))
}

/// The edges that no edge the other way cancels.
pub fn unmatched(mut edges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    edges.sort_unstable_by_key(|&edge| line(edge));
    let excess = |same: &[(u32, u32)]| {
        let (from, to) = same[0];
        let net: isize =
            same.iter().map(|edge| edge.1.cmp(&edge.0) as isize * to.cmp(&from) as isize).sum();
        std::iter::repeat_n(if net > 0 { (from, to) } else { (to, from) }, net.unsigned_abs())
    };
    edges.chunk_by(|&a, &b| line(a) == line(b)).flat_map(excess).collect()
}

/// Drops a triangle that is given again the same way round, and returns how many.
pub fn drop_repeats(faces: &mut Vec<Face>) -> usize {
    let before = faces.len();
    for face in faces.iter_mut() {
        let least = (0..3).min_by_key(|&i| face[i]).unwrap_or(0);
        face.rotate_left(least);
    }
    faces.sort_unstable();
    faces.dedup();
    before - faces.len()
}

pub struct Joined {
    /// Which faces to turn so that each agrees with its neighbours.
    pub turned: Vec<bool>,
    /// The edges that are open once they are.
    pub open: Vec<(u32, u32)>,
}

pub fn join(faces: &[Face]) -> Joined {
    let open = unmatched(faces.iter().copied().flat_map(edges).collect());
    let mut turned = vec![false; faces.len()];
    if open.is_empty() {
        return Joined { turned, open };
    }
    let of_face = |(index, &face): (usize, &Face)| edges(face).map(|edge| (edge, index));
    let mut sides: Vec<((u32, u32), usize)> = faces.iter().enumerate().flat_map(of_face).collect();
    sides.sort_unstable_by_key(|side| line(side.0));
    // Each face's neighbours, and whether it disagrees with them.
    let mut neighbours = vec![Vec::new(); faces.len()];
    for same in sides.chunk_by(|a, b| line(a.0) == line(b.0)) {
        if let [a, b] = same {
            neighbours[a.1].push((b.1, a.0 == b.0));
            neighbours[b.1].push((a.1, a.0 == b.0));
        }
    }
    let mut seen = vec![false; faces.len()];
    for first in 0..faces.len() {
        let mut patch =
            if std::mem::replace(&mut seen[first], true) { Vec::new() } else { vec![first] };
        let mut next = 0;
        while let Some(&face) = patch.get(next) {
            next += 1;
            for &(other, disagrees) in &neighbours[face] {
                if !std::mem::replace(&mut seen[other], true) {
                    turned[other] = turned[face] != disagrees;
                    patch.push(other);
                }
            }
        }
        // Most of a patch keeps the way that it was given.
        if 2 * patch.iter().filter(|&&face| turned[face]).count() > patch.len() {
            patch.iter().for_each(|&face| turned[face] = !turned[face]);
        }
    }
    let facing = |&((from, to), face): &((u32, u32), usize)| {
        if turned[face] { (to, from) } else { (from, to) }
    };
    Joined { open: unmatched(sides.iter().map(facing).collect()), turned }
}

/// The faces of each piece that shares no corner with another.
pub fn pieces(corners: usize, faces: &[Face]) -> Vec<Vec<usize>> {
    fn root(parents: &mut [u32], mut corner: u32) -> usize {
        while parents[corner as usize] != corner {
            parents[corner as usize] = parents[parents[corner as usize] as usize];
            corner = parents[corner as usize];
        }
        corner as usize
    }
    let mut parents: Vec<u32> = (0..corners as u32).collect();
    for (from, to) in faces.iter().copied().flat_map(edges) {
        let (from, to) = (root(&mut parents, from), root(&mut parents, to));
        parents[from.max(to)] = from.min(to) as u32;
    }
    let mut pieces = vec![Vec::new(); corners];
    faces
        .iter()
        .enumerate()
        .for_each(|(index, face)| pieces[root(&mut parents, face[0])].push(index));
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// The closed pieces facing outward, less those inside another, and how many those were.
/// `turned` is kept up to date for the faces that it covers.
pub fn outward(
    corners: &[Point],
    faces: &[Face],
    turned: &mut [bool],
) -> Result<(Vec<Triangle>, usize), MeshFault> {
    let mut shells: Vec<(f64, Vec<Triangle>)> = Vec::new();
    for piece in pieces(corners.len(), faces) {
        let mut shell: Vec<Triangle> =
            piece.iter().map(|&face| faces[face].map(|i| corners[i as usize])).collect();
        let volume = enclosed(shell.iter().copied());
        if volume < 0.0 {
            shell.iter_mut().for_each(|triangle| triangle.swap(1, 2));
            piece.iter().for_each(|&face| {
                turned.get_mut(face).into_iter().for_each(|turned| *turned ^= true)
            });
        }
        shells.push((volume.abs(), shell));
    }
    shells.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut kept: Vec<(Bounds, Vec<Triangle>)> = Vec::new();
    let mut inner = 0;
    for (_, shell) in shells {
        let bounds = Bounds::around(shell.iter().flatten().copied());
        let others = || kept.iter().filter(|other| other.0.overlaps(bounds));
        let (inside, outside): (Vec<Point>, Vec<Point>) = probes(&shell, bounds)
            .partition(|&probe| others().any(|other| contains(&other.1, probe)));
        match (inside.first(), outside.is_empty()) {
            (None, _) => kept.push((bounds, shell)),
            (Some(_), true) => inner += 1,
            (Some(&shared), false) => return Err(MeshFault::Overlaps(shared)),
        }
    }
    Ok((kept.into_iter().flat_map(|shell| shell.1).collect(), inner))
}

/// Points just inside a shell, spread over its surface.
pub fn probes(shell: &[Triangle], bounds: Bounds) -> impl Iterator<Item = Point> {
    let depth = 1e-4 * bounds.size().length();
    shell.iter().step_by(shell.len().div_ceil(48)).filter_map(move |&triangle @ [a, b, c]| {
        let area = vector_area(triangle);
        (area.length() > 0.0).then(|| (a + b + c) * (1.0 / 3.0) - area * (depth / area.length()))
    })
}

/// Whether the solid angle that `shell` subtends at `point` is a whole sphere's.
pub fn contains(shell: &[Triangle], point: Point) -> bool {
    let half_angle = |triangle: &Triangle| {
        let [a, b, c] = triangle.map(|corner| corner - point);
        let [la, lb, lc] = [a, b, c].map(Point::length);
        a.dot(b.cross(c)).atan2(la * lb * lc + a.dot(b) * lc + b.dot(c) * la + c.dot(a) * lb)
    };
    shell.iter().map(half_angle).sum::<f64>() > std::f64::consts::PI
}
