//! Wavefront OBJ: vertices, and faces that are fanned into triangles.

use super::{FARTHEST, Fault, Mesh, Wanted, no_such_part};
use crate::formats::{excerpt, limits};
use crate::geometry::{Point, Triangle};

/// An object or a group is a part. Unless one is wanted, they are all one surface.
pub fn read(text: &str, wanted: &Wanted) -> Result<Mesh, Fault> {
    let (mut vertices, mut parts): (Vec<Point>, Vec<(&str, Vec<Triangle>)>) =
        (Vec::new(), vec![("", Vec::new())]);
    let mut count = 0;
    for (number, line) in (1..).zip(text.lines()) {
        let wrong = |cure: &str| (Some(number), format!("`{}`: {cure}", excerpt(line)));
        let mut words = line.split('#').next().unwrap_or_default().split_ascii_whitespace();
        match words.next() {
            Some("v") => {
                let mut next =
                    || words.next()?.parse::<f64>().ok().filter(|value| value.abs() < FARTHEST);
                let (Some(x), Some(y), Some(z)) = (next(), next(), next()) else {
                    return Err(wrong("give a vertex three numbers"));
                };
                vertices.push(Point { x, y, z });
            }
            Some("f") => {
                let corner = |word: &str| match word.split('/').next()?.parse::<isize>().ok()? {
                    back @ ..0 => vertices.get(vertices.len().checked_add_signed(back)?).copied(),
                    place => vertices.get(place.unsigned_abs().checked_sub(1)?).copied(),
                };
                let corners = words
                    .map(corner)
                    .collect::<Option<Vec<Point>>>()
                    .filter(|corners| corners.len() > 2);
                let corners = corners
                    .ok_or_else(|| wrong("give a face three or more of the vertices before it"))?;
                count += corners.len() - 2;
                limits::TRIANGLES.admit(count).map_err(|problem| (None, problem.to_string()))?;
                let fan = corners[1..].windows(2).map(|pair| [corners[0], pair[0], pair[1]]);
                parts.last_mut().into_iter().for_each(|part| part.1.extend(fan.clone()));
            }
            Some("o" | "g") => parts.push((line.trim()[1..].trim(), Vec::new())),
            Some("surf" | "curv") => {
                return Err(wrong("curved surfaces are not read: export it as a mesh"));
            }
            _ => {}
        }
    }
    parts.retain(|part| !part.1.is_empty());
    let has = |name: &str| parts.iter().any(|part| part.0.eq_ignore_ascii_case(name));
    let chosen = match wanted {
        Wanted::Part(name) if !has(name) => {
            return Err(no_such_part(name, parts.iter().map(|part| part.0)));
        }
        Wanted::Part(name) => Some(*name),
        Wanted::Own(names) => names.iter().map(String::as_str).find(|name| has(name)),
    };
    let triangles: Vec<Triangle> = parts
        .into_iter()
        .filter(|part| chosen.is_none_or(|name| part.0.eq_ignore_ascii_case(name)))
        .flat_map(|part| part.1)
        .collect();
    if triangles.is_empty() {
        return Err((None, "it has vertices and no faces: export it again, as a mesh".to_owned()));
    }
    Ok(Mesh { triangles, ..Mesh::default() })
}
