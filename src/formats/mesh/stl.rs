//! Meshes in STL, ASCII or binary.

use super::FARTHEST;
use crate::formats::table::parse_number;
use crate::formats::{FileError, Problem, excerpt};
use crate::geometry::{Point, Triangle};

const HEADER: usize = 84;
const FACET: usize = 50;

/// The triangles of the file called `name`. Its normals are not read: the winding says as much.
pub fn read(name: &str, bytes: &[u8]) -> Result<Vec<Triangle>, FileError> {
    let fault = |line, why: String| FileError::new(name, line, Problem::Mesh(why));
    let promised = bytes.get(HEADER - 4..HEADER).and_then(|count| count.try_into().ok());
    let promised = promised.map(|count| u32::from_le_bytes(count) as usize);
    let held = bytes.len().saturating_sub(HEADER) / FACET;
    // A binary file's header may begin with "solid" too, but its count has a zero byte.
    let utf16 = encoding_rs::Encoding::for_bom(bytes).is_some();
    let corners = match promised
        .filter(|_| !utf16 && bytes.iter().take(HEADER + FACET).any(|&byte| byte == 0))
    {
        Some(count) if count != held => {
            let why = format!(
                "its header promises {count} triangles, and it holds {held}: export it again as STL"
            );
            return Err(fault(None, why));
        }
        Some(_) => binary(&bytes[HEADER..]).map_err(|why| fault(None, why))?,
        None => ascii(&encoding_rs::UTF_8.decode(bytes).0)
            .map_err(|(line, why)| fault(Some(line), why))?,
    };

    if corners.is_empty() {
        return Err(fault(None, "it has no triangles: give an STL, OBJ or GHS file".to_owned()));
    }
    Ok(corners.as_chunks().0.to_vec())
}

fn binary(body: &[u8]) -> Result<Vec<Point>, String> {
    let mut corners = Vec::with_capacity(body.len() / FACET * 3);
    for (index, facet) in body.chunks_exact(FACET).enumerate() {
        for corner in facet[12..48].as_chunks::<4>().0.as_chunks::<3>().0 {
            let [x, y, z] = corner.map(|bytes| f64::from(f32::from_le_bytes(bytes)));
            if ![x, y, z].iter().all(|value| value.abs() < FARTHEST) {
                return Err(format!(
                    "triangle {} has a corner that is no position: export it again",
                    index + 1
                ));
            }
            corners.push(Point { x, y, z });
        }
    }
    Ok(corners)
}

/// The corners, or the line at fault and why.
fn ascii(text: &str) -> Result<Vec<Point>, (usize, String)> {
    let mut corners = Vec::with_capacity(text.len() / 64);
    let (mut in_facet, mut last) = (0, 1);
    let mut unended = false;
    let ends =
        memchr::memchr_iter(if text.contains('\n') { b'\n' } else { b'\r' }, text.as_bytes());
    let mut start = 0;
    for (number, end) in (1..).zip(ends.chain([text.len()])) {
        let line = text[std::mem::replace(&mut start, end + 1)..end].trim_ascii();
        let begins = |word: &str| {
            line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        if begins("vertex") {
            let mut words = line["vertex".len()..].split_ascii_whitespace();
            let mut next = || parse_number(words.next()?).filter(|value| value.abs() < FARTHEST);
            let (Some(x), Some(y), Some(z), None) = (next(), next(), next(), words.next()) else {
                return Err((number, format!("`{}`: give a vertex three numbers", excerpt(line))));
            };
            corners.push(Point { x, y, z });
            in_facet += 1;
        } else if begins("endloop") && std::mem::take(&mut in_facet) != 3 {
            return Err((
                number,
                "this facet does not have three vertices: export the mesh as triangles".to_owned(),
            ));
        } else if begins("solid") || begins("endsolid") {
            unended = begins("solid");
        }
        last = number;
    }
    if in_facet != 0 || (unended && !corners.is_empty()) {
        return Err((last, "it stops before `endsolid`: copy or export it again".to_owned()));
    }
    Ok(corners)
}
