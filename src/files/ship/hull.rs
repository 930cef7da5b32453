//! The `[hull]` and `[[opening]]` tables of a ship's file, and meshes.

use serde::Deserialize;

use super::placement::Placement;
use super::reader::Reader;
use crate::formats::mesh::{self, Mesh, Wanted};
use crate::formats::table::{Col, Request, Row, Table};
use crate::formats::toml::number::{Position, Scale, ShellFactor};
use crate::formats::toml::{Choice, Field, Located};
use crate::formats::{FileError, Problem};
use crate::geometry::{Bounds, MeshFault, Offsets, Point, Solid, mend, mirror};
use crate::ship::{Hull, Opening, Part, Ship};
use crate::units::{Axes, FOOT, Quantity};
use crate::verify::Severity;

/// `[hull]`.
#[derive(Deserialize)]
pub struct HullSection {
    mesh: Option<Field>,
    offsets: Option<Field>,
    scale: Option<Scale>,
    z: Choice,
    up: Choice,
    #[serde(default)]
    half: bool,
    fair: Option<Located<bool>>,
    shift: Option<Located<Vec<Position>>>,
    factor: Option<ShellFactor>,
    governs: Option<bool>,
}

/// One part of a mesh file that holds several.
#[derive(Deserialize)]
struct MeshSource {
    file: Field,
    part: Option<String>,
}

/// `[[opening]]`.
#[derive(Deserialize)]
pub struct OpeningSection {
    name: String,
    x: Position,
    y: Position,
    z: Position,
    #[serde(default)]
    both_sides: bool,
    #[serde(default)]
    weathertight: bool,
}

impl OpeningSection {
    /// One opening, or the pair of `both_sides`.
    pub fn openings(&self, axes: Axes) -> impl Iterator<Item = Opening> {
        let at = axes.read_point(Point::new(self.x.0, self.y.0, self.z.0));
        let places = [Some(at), self.both_sides.then(|| at.mirrored())].into_iter().flatten();
        places.map(|at| Opening { name: self.name.clone(), at, weathertight: self.weathertight })
    }
}

impl Reader<'_> {
    /// `ship` has its dimensions and tables so far.
    pub fn hull(&mut self, hull: &Located<HullSection>, ship: &Ship) -> Result<Hull, FileError> {
        let shift = hull.shift.as_ref().map(|shift| shift.exactly("[x, y, z], in metres"));
        let [x, y, z] = shift.transpose()?.unwrap_or_default();
        self.placement = Placement {
            scale: hull.scale.map_or(1.0, f64::from),
            z_down: hull.z.among(&[("up", false), ("down", true)])?,
            y_up: hull.up.among(&[("z", false), ("y", true)])?,
            shift: Point { x, y, z },
        };
        if let Some(fair) = hull.fair.as_ref().filter(|_| hull.offsets.is_none()) {
            return Err(fair.field.wrong("this only with `offsets`"));
        }
        let (field, surface) = match (&hull.mesh, &hull.offsets) {
            (Some(_), Some(field)) => return Err(field.wrong("this or `mesh`, not both")),
            (None, Some(field)) if hull.fair.as_ref().is_some_and(|fair| fair.value) => {
                (field, self.offsets(field)?.fair_surface())
            }
            (Some(field), None) => (field, self.mesh(field, &[], hull.half)?.triangles),
            (None, Some(field)) => (field, self.offsets(field)?.surface()),
            (None, None) => return Err(hull.field.missing("mesh` or `offsets")),
        };
        let solid =
            Solid::new(&surface).ok_or_else(|| field.wrong("a hull that holds some volume"))?;
        self.check_size(field, solid.bounds(), ship)?;
        self.surface = Some(surface);

        let has_tables = !ship.booklet.hydrostatics.is_empty();
        if has_tables && hull.governs.is_none() {
            let remark = "the ship has both tables and a hull, and the tables govern: set `governs` in [hull] to true or false";
            self.remarks.push(remark.to_owned());
        }
        let (factor, governs) =
            (hull.factor.map_or(1.0, f64::from), hull.governs.unwrap_or(!has_tables));
        Ok(Hull::new(solid, factor, governs, ship.lbp, ship.depth))
    }

    /// Compares the hull's size and position with the main dimensions.
    fn check_size(&mut self, field: &Field, bounds: Bounds, ship: &Ship) -> Result<(), FileError> {
        let (size, Bounds { low, high }) = (bounds.size(), bounds);
        if !(0.2..5.0).contains(&(size.x / ship.lbp)) {
            let wanted = format!(
                "a `scale` to metres: the hull is {:.3} m long, and the LBP {} m",
                size.x, ship.lbp
            );
            return Err(field.wrong(wanted));
        }
        let fits = low.x.abs().max((high.x - ship.lbp).abs()) < 0.15 * ship.lbp
            && (size.y / ship.breadth - 1.0).abs() < 0.1
            && bounds.centre().y.abs() < 0.02 * ship.breadth
            && high.z > 0.9 * ship.depth
            && (-0.35..0.01).contains(&(low.z / ship.depth));
        if !fits {
            let why = format!(
                "spans {}, which does not fit the main dimensions: check [axes], and `scale`, `shift`, `z` and `up` in [hull]",
                span(bounds, self.axes)
            );
            self.audit.field(Severity::Error, Part::Hull, field, why);
        }
        Ok(())
    }

    /// The closed surface in the file that `field` names, in the program's axes.
    /// It is the hull's, or that of the space with these `names`. What was mended
    /// or is not used joins the remarks.
    pub fn mesh(&mut self, field: &Field, names: &[String], half: bool) -> Result<Mesh, FileError> {
        let MeshSource { file: field, part } = match field.is_table() {
            true => field.named("a mesh's source").read()?,
            false => MeshSource { file: field.clone(), part: None },
        };
        let ((name, bytes), file) = (self.file(&field)?, field.read::<String>()?);
        let Mesh { mut triangles, is_placed, net, pipe, unused } =
            mesh::read(&name, &bytes, &part.as_deref().map_or(Wanted::Own(names), Wanted::Part))?;
        unused.into_iter().for_each(|unused| self.remark(format!("{file}: {unused}")));
        if is_placed {
            if half
                || self.placement.z_down
                || self.placement.y_up
                || ![1.0, FOOT].contains(&self.placement.scale)
            {
                return Err(field.wrong("no `scale`, `z`, `up` or `half` in [hull]: a GHS file is always in feet, on its own axes"));
            }
            let shift = self.axes.read_point(self.placement.shift);
            let triangles =
                triangles.iter().map(|triangle| triangle.map(|corner| corner + shift)).collect();
            return Ok(Mesh {
                triangles,
                net,
                pipe: pipe.map(|pipe| pipe + shift),
                ..Mesh::default()
            });
        }
        for triangle in &mut triangles {
            if self.placement.y_up {
                *triangle = triangle.map(|Point { x, y, z }| Point::new(x, -z, y));
            }
            *triangle = triangle.map(|corner| self.placement.place(corner, self.axes));
            if self.placement.reflects(self.axes) {
                triangle.swap(1, 2);
            }
        }
        let whole = if half { mirror(&triangles) } else { Ok(triangles) };
        let (surface, repairs) = whole.and_then(|triangles| mend(&triangles)).map_err(|fault| {
            FileError::new(&name, None, Problem::Mesh(describe(&fault, self.axes)))
        })?;
        self.remarks.extend(repairs.iter().map(|repair| format!("{file}: {repair}")));
        Ok(Mesh { triangles: surface, ..Mesh::default() })
    }

    fn offsets(&mut self, field: &Field) -> Result<Offsets, FileError> {
        let request = Request {
            numbered: Some(["waterline", "half_breadth"]),
            also_printed: &["station", "frame"],
            is_scaled: self.placement.scale != 1.0,
            ..self.request(&["x", "waterline", "half_breadth"], 1)
        };
        self.with_table((field, Part::Hull), request, |reader, table, request| {
            if let Some((height, breadth)) =
                table.column("waterline").zip(table.column("half_breadth"))
            {
                table.fill_down("x");
                table.widen(&["x"], height, breadth)?;
            }
            reader.stations(table, request)
        })
    }

    fn stations(&self, table: &Table, request: &Request) -> Result<Offsets, FileError> {
        let x = table.required("x")?;
        if let Some(own) = table.unit(x).filter(|own| request.is_scaled && own.factor != 1.0) {
            let wanted = format!(
                "a unit here or `scale` in [hull], not both: it would be multiplied by {} twice",
                own.factor
            );
            return Err(table.wrong_column(x, &wanted));
        }
        if request.is_scaled && table.axes(x).origin != self.axes.origin {
            return Err(table.wrong_column(
                x,
                "`units` for this table in place of `scale` in [hull]: it has an origin of its own",
            ));
        }
        let place = |x, z| self.placement.place(Point { x, y: 0.0, z }, self.axes);
        let waterlines =
            table.numbered_columns(request, "waterline's height", |z| place(0.0, z).z)?;
        let breadth = |row: &Row, column: Col| match table.given(row, Some(column), Quantity::Any) {
            Ok(Some(..0.0)) => Err(table.wrong_cell(
                row,
                column,
                "a half-breadth of 0 or more, or a blank where there is no hull",
            )),
            read => Ok(read?.map(|breadth| breadth * self.placement.scale)),
        };
        let station = |row| -> Result<_, FileError> {
            let breadths = waterlines
                .iter()
                .map(|line| breadth(row, line.1))
                .collect::<Result<Vec<_>, _>>()?;
            Ok((row, (place(table.number(row, x, Quantity::Any)?, 0.0).x, breadths)))
        };
        let mut stations = table.each_row(station)?;
        table.sort(&mut stations, x, |station| station.0)?;
        table.need_rows(2)?;
        Ok(Offsets {
            waterlines: waterlines.iter().map(|line| line.0).collect(),
            stations: stations.into_iter().map(|station| station.1).collect(),
        })
    }
}

/// A box in the ship's own axes, as "x 1.00 to 2.00, y ...".
fn span(bounds: Bounds, axes: Axes) -> String {
    let Bounds { low, high } =
        Bounds::around([bounds.low, bounds.high].map(|corner| axes.show_point(corner)));
    let range =
        |axis: usize| format!("{} {:.2} to {:.2}", ["x", "y", "z"][axis], low[axis], high[axis]);
    format!("{}, {}, {} m", range(0), range(1), range(2))
}

fn describe(fault: &MeshFault, axes: Axes) -> String {
    match fault {
        MeshFault::Leaks { edges, pieces, holes, one_sided } => {
            let places: Vec<String> = holes.iter().map(|&hole| span(hole, axes)).collect();
            let pieces = if *pieces > 1 { format!(" in {pieces} pieces") } else { String::new() };
            let half = if *one_sided {
                "set `half = true` if it is one side of the ship, and "
            } else {
                ""
            };
            format!(
                "the mesh cannot be closed: it has {edges} open edges{pieces}. It leaks at {}. To cure it, {half}export it from a CAD program as one watertight solid",
                places.join("; and at ")
            )
        }
        MeshFault::Overlaps(at) => {
            let Point { x, y, z } = axes.show_point(*at);
            format!(
                "two closed parts of the mesh overlap at x {x:.2}, y {y:.2}, z {z:.2} m, and would count twice: unite them in a CAD program"
            )
        }
        MeshFault::NotAHalf(port, starboard) => format!(
            "the mesh reaches {:.2} m to port and {starboard:.2} m to starboard, so it is no half hull: remove `half`",
            -port
        ),
    }
}
