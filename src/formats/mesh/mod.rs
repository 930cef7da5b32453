//! Files of surfaces: STL, Wavefront OBJ and GHS geometry, each perhaps gzipped.

mod ghs;
mod obj;
mod stl;

use std::borrow::Cow;
use std::io::Read;

use super::{FileError, Problem, limits};
use crate::geometry::{Point, Triangle};

/// No coordinate of a ship is this large, even in micrometres.
const FARTHEST: f64 = 1e10;

/// The surface of one hull or space.
#[derive(Default)]
pub struct Mesh {
    pub triangles: Vec<Triangle>,
    /// It is closed as it is, in metres, with x forward of the ship's origin, y to starboard and z up.
    pub is_placed: bool,
    /// The share of it that contents can fill, if the file says.
    pub net: Option<f64>,
    /// A point of its sounding pipe, if the file gives one. It is placed as the surface is.
    pub pipe: Option<Point>,
    /// What the file has that is not used.
    pub unused: Vec<String>,
}

/// Which surface of a file that may hold several.
pub enum Wanted<'a> {
    /// The part with this name.
    Part(&'a str),
    /// The part with one of these names, if the file has several; with none, the hull.
    Own(&'a [String]),
}

/// Whether a file with this `name` is taken for a mesh.
pub fn is_mesh(name: &str) -> bool {
    let name = name.to_lowercase();
    [".stl", ".obj", ".gf", ".gf1"].iter().any(|end| name.trim_end_matches(".gz").ends_with(end))
}

/// Reads the file called `name`. Its kind is known by what it holds.
pub fn read(name: &str, bytes: &[u8], wanted: &Wanted) -> Result<Mesh, FileError> {
    let fault =
        |(line, why): (Option<usize>, String)| FileError::new(name, line, Problem::Mesh(why));
    let bytes = unpacked(bytes).map_err(|problem| FileError::new(name, None, problem))?;
    let head = &bytes[..bytes.len().min(1 << 16)];
    let has_line = |is: fn(&[u8]) -> bool| {
        !head.contains(&0)
            && head.split(|&byte| byte == b'\n' || byte == b'\r').any(|line| is(line.trim_ascii()))
    };
    let text = || encoding_rs::UTF_8.decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    let mesh = if has_line(|line| line.starts_with(b"v ") || line.starts_with(b"v\t")) {
        obj::read(&text(), wanted).map_err(fault)?
    } else if has_line(|line| line == b"*") {
        ghs::read(&text(), wanted).map_err(fault)?
    } else if let Wanted::Part(_) = wanted {
        return Err(fault((None, "it has no named parts: remove `part`".to_owned())));
    } else {
        Mesh { triangles: stl::read(name, &bytes)?, ..Mesh::default() }
    };
    limits::TRIANGLES
        .admit(mesh.triangles.len())
        .map_err(|problem| FileError::new(name, None, problem))?;
    Ok(mesh)
}

fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Problem> {
    if !bytes.starts_with(&[0x1f, 0x8b, 8]) {
        return Ok(bytes.into());
    }
    let (mut whole, most) = (Vec::new(), (limits::FILE.most as u64) << 20);
    let read = flate2::read::MultiGzDecoder::new(bytes).take(most + 1).read_to_end(&mut whole);
    read.map_err(|error| {
        Problem::Mesh(format!("it cannot be unpacked ({error}): copy or pack it again"))
    })?;
    limits::FILE.admit_bytes(whole.len() as u64)?;
    Ok(whole.into())
}

/// The line at fault, if one is, and why.
type Fault = (Option<usize>, String);

fn no_such_part<'a>(name: &str, parts: impl Iterator<Item = &'a str>) -> Fault {
    let parts: Vec<&str> = parts.take(20).collect();
    (
        None,
        format!(
            "it has no part called `{name}`: give mesh = {{ file = \"...\", part = \"...\" }} with one of {}",
            parts.join(", ")
        ),
    )
}
