//! Making a closed, outward surface of a mesh as it comes, or saying why not.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashMapExt};

use super::shells::{self, Face, MeshFault, edges};
use super::{Bounds, Point, Triangle, vector_area};

/// More open edges than this, the deck's aside, are a broken mesh and not a slip.
const MOST_MENDED: usize = 32;
/// A hole of more than three edges is mended only up to this share of the whole surface.
const LARGEST_HOLE: f64 = 0.02;
/// Open corners this close, as a share of the mesh's size, are one corner.
const SAME_CORNER: f64 = 2e-6;

/// Something done to a mesh to make it usable.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Repair {
    #[error("{0} triangles faced inward and were turned")]
    Turned(usize),
    #[error("{0} repeated triangles were dropped")]
    Repeated(usize),
    #[error("the deck was open, and was closed flat across along {0} edges")]
    DeckClosed(usize),
    #[error("{0} open edges were mended")]
    Mended(usize),
    #[error("closed parts that lay inside another were dropped: {0}")]
    InnerDropped(usize),
}

/// Both sides of a half hull. Its corners at the centre line are put exactly on it.
pub fn mirror(half: &[Triangle]) -> Result<Vec<Triangle>, MeshFault> {
    let Bounds { low, high } = Bounds::around(half.iter().flatten().copied());
    let near = 5e-4 * (high.y - low.y);
    if low.y < -near && high.y > near {
        return Err(MeshFault::NotAHalf(low.y, high.y));
    }
    let snap =
        |corner: Point| if corner.y.abs() <= near { Point { y: 0.0, ..corner } } else { corner };
    let half = half.iter().map(|triangle| triangle.map(snap));
    let sides = half.filter(|triangle| triangle.iter().any(|corner| corner.y != 0.0));
    Ok(sides.flat_map(|[a, b, c]| [[a, b, c], [a, c, b].map(Point::mirrored)]).collect())
}

/// The closed surface that `triangles` were meant to be, and what had to be done to them.
pub fn mend(triangles: &[Triangle]) -> Result<(Vec<Triangle>, Vec<Repair>), MeshFault> {
    let (mut corners, mut faces) = weld(triangles);
    let bounds = Bounds::around(corners.iter().copied());
    let repeated = shells::drop_repeats(&mut faces);
    let mut joined = shells::join(&faces);
    if !joined.open.is_empty() && close_cracks(&corners, &mut faces, &joined.open, bounds) {
        joined = shells::join(&faces);
    }
    let mut turned = joined.turned;
    faces.iter_mut().zip(&turned).filter(|face| *face.1).for_each(|(face, _)| face.swap(1, 2));

    let ring = |corners: &[Point], hole: &[u32]| {
        hole.iter().map(|&i| corners[i as usize]).collect::<Vec<_>>()
    };
    let (decks, holes): (Vec<_>, Vec<_>) =
        rings(&joined.open).into_iter().partition(|hole| is_deck(&ring(&corners, hole), bounds));
    let count = |rings: &[Vec<u32>]| rings.iter().map(Vec::len).sum::<usize>();
    let skin: f64 = triangles.iter().map(|&triangle| vector_area(triangle).length()).sum();
    let gapes = |hole: &Vec<u32>| {
        hole.len() > 3
            && fan(&ring(&corners, hole)).map(Point::length).sum::<f64>() > LARGEST_HOLE * skin
    };
    if count(&holes) > MOST_MENDED || holes.iter().any(gapes) {
        let mut places: Vec<Bounds> =
            holes.iter().map(|hole| Bounds::around(ring(&corners, hole))).collect();
        places.sort_by(|a, b| b.size().length().total_cmp(&a.size().length()));
        places.truncate(3);
        return Err(MeshFault::Leaks {
            edges: joined.open.len(),
            pieces: shells::pieces(corners.len(), &faces).len(),
            holes: places,
            one_sided: bounds.low.y.abs().min(bounds.high.y.abs()) < 0.01 * bounds.size().y,
        });
    }
    for hole in &holes {
        faces.extend((2..hole.len()).map(|i| [hole[0], hole[i], hole[i - 1]]));
    }
    for deck in &decks {
        close_deck(&mut corners, &mut faces, deck);
    }
    let (surface, inner) = shells::outward(&corners, &faces, &mut turned)?;
    let counts = [
        (repeated, Repair::Repeated as fn(usize) -> Repair),
        (turned.iter().filter(|&&turned| turned).count(), Repair::Turned),
        (count(&decks), Repair::DeckClosed),
        (count(&holes), Repair::Mended),
        (inner, Repair::InnerDropped),
    ];
    Ok((
        surface,
        counts.into_iter().filter(|c| c.0 > 0).map(|(count, repair)| repair(count)).collect(),
    ))
}

/// Numbers the distinct corners, and drops triangles that use one twice.
fn weld(triangles: &[Triangle]) -> (Vec<Point>, Vec<Face>) {
    let mut corners = Vec::with_capacity(triangles.len() / 2);
    let mut numbers = HashMap::with_capacity(triangles.len() / 2);
    let mut number = |corner: Point| {
        let key = [corner.x, corner.y, corner.z].map(|value| (value + 0.0).to_bits());
        *numbers.entry(key).or_insert_with(|| {
            corners.push(corner);
            corners.len() as u32 - 1
        })
    };
    let mut faces: Vec<Face> = triangles.iter().map(|triangle| triangle.map(&mut number)).collect();
    faces.retain(has_three_corners);
    (corners, faces)
}

fn has_three_corners(face: &Face) -> bool {
    edges(*face).iter().all(|(from, to)| from != to)
}

/// Joins open corners that differ only by rounding. Returns whether there were any.
fn close_cracks(
    corners: &[Point],
    faces: &mut Vec<Face>,
    open: &[(u32, u32)],
    bounds: Bounds,
) -> bool {
    let reach = SAME_CORNER * bounds.size().length();
    // Sorted along a skew line, no flat face's corners all fall together.
    let skew = |index: u32| corners[index as usize].dot(Point::new(0.80, 0.48, 0.36));
    let mut loose: Vec<u32> = open.iter().map(|edge| edge.0).collect();
    loose.sort_by(|&a, &b| skew(a).total_cmp(&skew(b)).then(a.cmp(&b)));
    loose.dedup();
    let mut twins: BTreeMap<u32, u32> = BTreeMap::new();
    for (place, &corner) in loose.iter().enumerate() {
        let mut before =
            loose[..place].iter().rev().take_while(|&&other| skew(corner) - skew(other) <= reach);
        if let Some(twin) = before
            .find(|&&other| (corners[other as usize] - corners[corner as usize]).length() <= reach)
        {
            twins.insert(corner, *twins.get(twin).unwrap_or(twin));
        }
    }
    faces.iter_mut().flatten().for_each(|corner| *corner = *twins.get(corner).unwrap_or(corner));
    faces.retain(has_three_corners);
    !twins.is_empty()
}

/// The open edges as closed rings of corners. As many edges leave each corner as reach it.
fn rings(open: &[(u32, u32)]) -> Vec<Vec<u32>> {
    let mut leaving: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    open.iter().for_each(|&(from, to)| leaving.entry(from).or_default().push(to));
    let mut rings = Vec::new();
    for &(first, _) in open {
        let mut ring = Vec::new();
        let mut at = first;
        while let Some(next) = leaving.get_mut(&at).and_then(Vec::pop) {
            ring.push(std::mem::replace(&mut at, next));
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}

fn fan(ring: &[Point]) -> impl Iterator<Item = Point> {
    (2..ring.len()).map(|i| vector_area([ring[0], ring[i - 1], ring[i]]))
}

/// A large hole that faces up, in the upper part of the mesh.
fn is_deck(ring: &[Point], mesh: Bounds) -> bool {
    let area = fan(ring).fold(Point::default(), |sum, part| sum + part);
    ring.len() > 3
        && area.z.abs() > 0.9 * area.length()
        && area.z.abs() > 0.005 * mesh.size().x * mesh.size().y
        && ring.iter().all(|corner| corner.z > mesh.low.z + 0.4 * mesh.size().z)
}

/// Runs a level strip from each edge to the middle line, so that the deck follows the sheer, and
/// closes whatever slot that leaves between the two sides.
fn close_deck(corners: &mut Vec<Point>, faces: &mut Vec<Face>, ring: &[u32]) {
    let y = Bounds::around(ring.iter().map(|&i| corners[i as usize])).centre().y;
    let mut placed: BTreeMap<[u64; 2], u32> = BTreeMap::new();
    let mut inboard = |&index: &u32| {
        let corner = Point { y, ..corners[index as usize] };
        *placed.entry([corner.x, corner.z].map(f64::to_bits)).or_insert_with(|| {
            corners.push(corner);
            corners.len() as u32 - 1
        })
    };
    let middle: Vec<u32> = ring.iter().map(&mut inboard).collect();
    let mut slot = Vec::new();
    for (i, j) in (0..ring.len()).map(|i| (i, (i + 1) % ring.len())) {
        faces.extend([[ring[j], ring[i], middle[i]], [ring[j], middle[i], middle[j]]]);
        slot.push((middle[i], middle[j]));
    }
    let unmatched = shells::unmatched(slot);
    let hub = unmatched.first().map_or(0, |edge| edge.0);
    faces.extend(unmatched.into_iter().map(|(from, to)| [hub, to, from]));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::enclosed;
    use crate::geometry::test_shapes::{close, tetrahedron};

    #[test]
    fn faces_that_point_inwards_are_turned() {
        for turned in 1..=4 {
            let mut mesh = tetrahedron(6.0);
            mesh.iter_mut().take(turned).for_each(|triangle| triangle.reverse());
            let (mended, repairs) = mend(&mesh).unwrap();
            close(enclosed(mended), 36.0);
            assert!(!repairs.is_empty());
        }
    }
}
