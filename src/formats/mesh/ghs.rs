//! GHS geometry files: shapes of sections, placed as components, which make up parts.
//!
//! Lengths are always feet, with x positive aft, y to starboard and z up.

use std::collections::HashMap;

use super::{Fault, Mesh, Wanted, no_such_part};
use crate::formats::{excerpt, limits};
use crate::geometry::{Point, Triangle, through_sections};
use crate::units::FOOT;

/// The most points in a section. Joining two takes the product of their counts.
const MOST_POINTS: usize = 500;
/// The most sections in a shape.
const MOST_SECTIONS: usize = 2000;
/// The type of a part that floats the ship.
const BUOYANT: f64 = 1.0;

struct Component<'a> {
    /// 1 as its shape is given, −1 mirrored, and 0 both.
    side: f64,
    /// The share of it that counts. It is negative if it is taken away.
    factor: f64,
    shift: Point,
    shape: &'a str,
}

struct Part<'a> {
    name: &'a str,
    kind: f64,
    components: Vec<&'a str>,
    /// The points of a tank's sounding pipe.
    pipe: Vec<Point>,
}

/// The lines that are no comments, each with its number.
struct Lines<'a> {
    rest: std::iter::Peekable<std::vec::IntoIter<(usize, &'a str)>>,
    last: (usize, &'a str),
}

impl<'a> Lines<'a> {
    fn text(&mut self) -> Result<&'a str, Fault> {
        self.last = self.rest.next().ok_or((
            Some(self.last.0),
            "it stops before `****`: copy or export it again".to_owned(),
        ))?;
        Ok(self.last.1)
    }

    /// The first so many numbers of the next line.
    fn numbers<const N: usize>(&mut self, wanted: &str) -> Result<[f64; N], Fault> {
        let numbers = self.text()?.split([',', ' ', '\t']).filter(|word| !word.is_empty()).take(N);
        let numbers: Option<Vec<f64>> = numbers
            .map(|word| word.parse().ok().filter(|number: &f64| number.abs() < 1e5))
            .collect();
        numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| self.wrong(wanted))
    }

    fn count(&self, number: f64, most: usize) -> Result<usize, Fault> {
        let is_count = number.fract() == 0.0 && (1.0..=most as f64).contains(&number);
        is_count
            .then_some(number as usize)
            .ok_or_else(|| self.wrong(&format!("a count from 1 to {most}")))
    }

    fn wrong(&self, wanted: &str) -> Fault {
        (Some(self.last.0), format!("`{}`: give {wanted}", excerpt(self.last.1)))
    }

    /// Its sections from aft to forward, and whether it gives a thickness of shell.
    fn shape(&mut self) -> Result<(Vec<Vec<Point>>, bool), Fault> {
        let ([count], mut sections) =
            (self.numbers("the count of sections")?, Vec::<Vec<Point>>::new());
        for _ in 0..self.count(count, MOST_SECTIONS)? {
            let [x, points] = self.numbers("a section's x and its count of points")?;
            if sections.last().is_some_and(|last| last[0].x < -x * FOOT) {
                return Err(self.wrong("the sections in order from forward to aft"));
            }
            let count = self.count(points, MOST_POINTS)?;
            let mut point =
                || self.numbers("a point's y and z").map(|[y, z]| Point::new(-x, y, z) * FOOT);
            sections.push((0..count).map(|_| point()).collect::<Result<_, _>>()?);
        }
        sections.reverse();
        let is_thick = |line: &str| {
            line.split(',')
                .any(|word| word.trim().parse::<f64>().is_ok_and(|thickness| thickness > 0.0))
        };
        Ok((
            sections,
            self.rest.peek().is_some_and(|line| is_thick(line.1) && !line.1.starts_with("PROP")),
        ))
    }

    fn component(&mut self) -> Result<Component<'a>, Fault> {
        let ([side], [factor]) =
            (self.numbers("its side: 1, -1 or 0")?, self.numbers("its factor")?);
        let [x, y, z] = self.numbers("its shift, as x, y and z")?;
        Ok(Component { side, factor, shift: Point::new(-x, y, z) * FOOT, shape: self.text()? })
    }

    fn part(&mut self) -> Result<Part<'a>, Fault> {
        let (name, _fluid) = (self.text()?, self.text()?);
        let [kind] = self.numbers("its type")?;
        let (_gravity, _reference) = (self.text()?, self.text()?);
        let [count] = self.numbers("the count of its components")?;
        let components = (0..self.count(count, MOST_SECTIONS)?)
            .map(|_| self.text())
            .collect::<Result<_, _>>()?;
        let points = self
            .rest
            .next_if(|line| line.1.parse::<u8>().is_ok())
            .and_then(|line| line.1.parse().ok());
        let mut point = || {
            self.numbers("a point of its sounding pipe")
                .map(|[x, y, z]| Point::new(-x, y, z) * FOOT)
        };
        let pipe = (0..points.unwrap_or(0_u8)).map(|_| point()).collect::<Result<_, _>>()?;
        Ok(Part { name: name.split('\\').next().unwrap_or(name).trim(), kind, components, pipe })
    }
}

/// The hull is all of the buoyant parts.
pub fn read(text: &str, wanted: &Wanted) -> Result<Mesh, Fault> {
    let lines: Vec<(usize, &str)> =
        (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.starts_with('\\')).collect();
    let mut lines = Lines { rest: lines.into_iter().peekable(), last: (1, "") };
    let (mut shapes, mut components, mut parts, mut points) =
        (HashMap::new(), HashMap::new(), Vec::new(), 0);
    loop {
        match lines.text()? {
            "*" => drop(shapes.insert(lines.text()?, lines.shape()?)),
            // Two parts may each have a component of one name, so a part takes the latest.
            "**" => drop(components.insert(lines.text()?, std::rc::Rc::new(lines.component()?))),
            "***" => {
                let part = lines.part()?;
                let own = part.components.iter().map(|name| {
                    components.get(name).cloned().ok_or_else(|| {
                        lines.wrong(&format!("a component `{name}` before its part"))
                    })
                });
                let own = own.collect::<Result<Vec<_>, _>>()?;
                parts.push((part, own));
            }
            "****" => break,
            line => points += usize::from(line.starts_with("*CRT")),
        }
    }
    let is_called = |part: &Part, name: &str| part.name.eq_ignore_ascii_case(name);
    let is_chosen = |part: &Part| match wanted {
        Wanted::Part(name) => is_called(part, name),
        Wanted::Own([]) => part.kind == BUOYANT,
        Wanted::Own(names) => parts.len() == 1 || names.iter().any(|name| is_called(part, name)),
    };
    let chosen: Vec<_> =
        parts.iter().filter(|part| is_chosen(&part.0)).flat_map(|part| &part.1).collect();
    let Some(first) = chosen.first() else {
        let name = match wanted {
            Wanted::Part(name) => name,
            Wanted::Own(names) => names.first().map_or("HULL", String::as_str),
        };
        return Err(no_such_part(name, parts.iter().map(|part| part.0.name)));
    };
    let is_hull = matches!(wanted, Wanted::Own([]));
    let net = first.factor.abs();
    if chosen.iter().any(|own| own.factor.abs() != net)
        || !(0.5..=1.0).contains(&net)
        || is_hull && net != 1.0
    {
        return Err((None, "its components count by different factors, or a hull's by less than 1: give each the same, and use `factor` or `net` in ship.toml".to_owned()));
    }
    let (mut mesh, mut is_thick) =
        (Mesh { is_placed: true, net: Some(net), ..Mesh::default() }, false);
    for component in chosen {
        let (sections, has_shell) = shapes
            .get(component.shape)
            .ok_or((None, format!("it has no shape called `{}`", component.shape)))?;
        let count: usize = sections.iter().map(Vec::len).sum();
        limits::TRIANGLES
            .admit(mesh.triangles.len() + 4 * count)
            .map_err(|problem| (None, problem.to_string()))?;
        mesh.triangles.extend(placed(component, through_sections(sections)));
        is_thick |= has_shell;
    }
    mesh.unused.extend(
        (is_hull && is_thick)
            .then(|| "its thickness of shell is not used: give `factor` in [hull]".to_owned()),
    );
    mesh.unused.extend((is_hull && points > 0).then(|| {
        format!("its {points} critical points are not used: give each as an [[opening]]")
    }));
    let mut pipe = parts.iter().filter(|part| is_chosen(&part.0)).flat_map(|part| &part.0.pipe);
    // A pipe's place counts where the level is, and that is taken as half way up it.
    mesh.pipe = pipe.next().map(|&first| (first + *pipe.last().unwrap_or(&first)) * 0.5);
    Ok(mesh)
}

fn placed(component: &Component, shape: Vec<Triangle>) -> Vec<Triangle> {
    let own = shape.into_iter().map(|triangle| triangle.map(|corner| corner + component.shift));
    // Two halves meet on the centre line, where they have no surface.
    let own = own
        .filter(|triangle| component.side != 0.0 || triangle.iter().any(|corner| corner.y != 0.0));
    let sides = own.flat_map(|triangle @ [a, b, c]| {
        [
            (component.side >= 0.0).then_some(triangle),
            (component.side <= 0.0).then(|| [a, c, b].map(Point::mirrored)),
        ]
    });
    sides
        .flatten()
        .map(|triangle @ [a, b, c]| if component.factor < 0.0 { [a, c, b] } else { triangle })
        .collect()
}
