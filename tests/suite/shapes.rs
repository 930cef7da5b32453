//! Meshes to test with, and exact sections to test against.

use crate::support::{Yard, bisect};

pub type Triangle = [[f64; 3]; 3];
/// A section's corners as y and z, anticlockwise.
pub type Section = Vec<(f64, f64)>;

pub fn rectangle(port: f64, starboard: f64, bottom: f64, top: f64) -> Section {
    vec![(port, bottom), (starboard, bottom), (starboard, top), (port, top)]
}

/// The outward surface of a convex `section` run from `aft` to `fwd`.
pub fn prism(section: &Section, aft: f64, fwd: f64) -> Vec<Triangle> {
    let at =
        |x, index: usize| [x, section[index % section.len()].0, section[index % section.len()].1];
    let sides = (0..section.len()).flat_map(|i| {
        [[at(aft, i), at(aft, i + 1), at(fwd, i + 1)], [at(aft, i), at(fwd, i + 1), at(fwd, i)]]
    });
    let ends = (2..section.len()).flat_map(|i| {
        [[at(fwd, 0), at(fwd, i - 1), at(fwd, i)], [at(aft, 0), at(aft, i), at(aft, i - 1)]]
    });
    sides.chain(ends).collect()
}

pub fn ascii_stl(triangles: &[Triangle]) -> String {
    let facet = |triangle: &Triangle| {
        let corners: String =
            triangle.iter().map(|[x, y, z]| format!("vertex {x} {y} {z}\n")).collect();
        format!("facet normal 0 0 0\nouter loop\n{corners}endloop\nendfacet\n")
    };
    format!("solid test\n{}endsolid test\n", triangles.iter().map(facet).collect::<String>())
}

/// Its header begins with "solid", as some programs write it.
pub fn binary_stl(triangles: &[Triangle]) -> Vec<u8> {
    let mut bytes = format!("{:80}", "solid, but binary").into_bytes();
    bytes.extend((triangles.len() as u32).to_le_bytes());
    for triangle in triangles {
        bytes.extend([0; 12]);
        bytes.extend(triangle.iter().flatten().flat_map(|&value| (value as f32).to_le_bytes()));
        bytes.extend([0; 2]);
    }
    bytes
}

impl Yard {
    /// A ship whose hull is `stl`, with `more` after the first line of `[hull]`.
    pub fn meshed([length, breadth, depth]: [f64; 3], stl: impl AsRef<[u8]>, more: &str) -> Self {
        let size = format!("lbp = {length}\nbreadth = {breadth}\ndepth = {depth}");
        Self::build(&format!("{size}\n[hull]\nmesh = 'hull.stl'\n{more}")).with("hull.stl", stl)
    }

    pub fn hull_box(size @ [length, breadth, depth]: [f64; 3], more: &str) -> Self {
        let section = rectangle(-breadth / 2.0, breadth / 2.0, 0.0, depth);
        Self::meshed(size, ascii_stl(&prism(&section, 0.0, length)), more)
    }
}

/// The part of a section under a waterline.
pub struct Wet {
    /// How far up the waterline lies.
    pub level: f64,
    /// How far to starboard of the origin its centre lies, measured level.
    pub lever: f64,
}

/// Clips the polygon at `heel` degrees until `area` is left.
pub fn immerse(section: &Section, area: f64, heel: f64) -> Wet {
    let (sin, cos) = heel.to_radians().sin_cos();
    let turned: Section =
        section.iter().map(|&(y, z)| (y * cos + z * sin, z * cos - y * sin)).collect();
    let under = |level: f64| {
        let mut kept = Vec::new();
        for (&a, &b) in turned.iter().zip(turned.iter().cycle().skip(1)) {
            kept.extend((a.1 < level).then_some(a));
            kept.extend(
                ((a.1 < level) != (b.1 < level))
                    .then(|| (a.0 + (b.0 - a.0) * (level - a.1) / (b.1 - a.1), level)),
            );
        }
        kept.iter().zip(kept.iter().cycle().skip(1)).fold((0.0, 0.0), |(area, moment), (a, b)| {
            let cross = a.0 * b.1 - b.0 * a.1;
            (area + cross / 2.0, moment + cross * (a.0 + b.0) / 6.0)
        })
    };
    let level = bisect(|level| under(level).0 - area, -100.0, 100.0);
    Wet { level, lever: under(level).1 / area }
}
