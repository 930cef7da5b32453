//! The `[hull]` and `[[opening]]` tables of a ship's file, and meshes.

use super::reader::Reader;
use crate::formats::mesh::{self, Mesh, Wanted};
use crate::formats::table::{Col, Request, Row, Table};
use crate::formats::{Field, FileError, Problem, Section};
use crate::geometry::{Bounds, MeshFault, Offsets, Point, Solid, mend, mirror};
use crate::ship::{Hull, Opening, Part, Ship};
use crate::units::{Axes, FOOT, Quantity};
use crate::verify::Severity;

pub const KEYS: &[&str] =
    &["mesh", "offsets", "scale", "z", "up", "half", "shift", "factor", "governs"];
pub const OPENING_KEYS: &[&str] = &["name", "x", "y", "z", "both_sides", "weathertight"];

/// How a file's coordinates become metres in the ship's own axes.
#[derive(Debug, Clone, Copy)]
pub struct Placing {
    scale: f64,
    z_down: bool,
    /// The file's y is the height, and its z is across the ship, against the ship's y.
    y_up: bool,
    shift: Point,
}

impl Default for Placing {
    fn default() -> Self {
        Self { scale: 1.0, z_down: false, y_up: false, shift: Point::default() }
    }
}

impl Placing {
    fn read(section: &Section) -> Result<Self, FileError> {
        let shift = |field: Field| {
            field.list_of(Quantity::Position, "[x, y, z], in metres").map(|[x, y, z]| Point {
                x,
                y,
                z,
            })
        };
        Ok(Self {
            scale: section.number("scale", Quantity::Scale)?.unwrap_or(1.0),
            z_down: section.choice("z", &[("up", false), ("down", true)])?,
            y_up: section.choice("up", &[("z", false), ("y", true)])?,
            shift: section.get("shift").map(shift).transpose()?.unwrap_or_default(),
        })
    }

    /// Gives the program's axes.
    fn place(self, point: Point, axes: Axes) -> Point {
        let z = if self.z_down { -point.z } else { point.z };
        axes.read_point(Point { z, ..point } * self.scale + self.shift)
    }

    /// Whether it turns a surface inside out.
    fn reflects(self, axes: Axes) -> bool {
        self.z_down ^ axes.x_positive_aft ^ axes.y_positive_port
    }
}

impl Reader<'_> {
    /// `ship` has her dimensions and tables so far.
    pub fn hull(&mut self, section: &Section, ship: &Ship) -> Result<Hull, FileError> {
        self.placing = Placing::read(section)?;
        let (field, surface) = match (section.get("mesh"), section.get("offsets")) {
            (Some(_), Some(field)) => return Err(field.wrong("this or `mesh`, not both")),
            (Some(field), None) => {
                (field, self.mesh(&field, &[], section.flag("half")?)?.triangles)
            }
            (None, Some(field)) => (field, self.offsets(&field)?.surface()),
            (None, None) => return Err(section.missing("mesh` or `offsets")),
        };
        let solid =
            Solid::new(&surface).ok_or_else(|| field.wrong("a hull that holds some volume"))?;
        self.compare(&field, solid.bounds(), ship)?;
        self.surface = Some(surface);

        let has_tables = !ship.booklet.hydrostatics.is_empty();
        let governs =
            section.get("governs").map_or(Ok(!has_tables), |_| section.flag("governs"))?;
        if has_tables && section.get("governs").is_none() {
            let remark = "she has both tables and a hull, and the tables govern: set `governs` in [hull] to true or false";
            self.remarks.push(remark.to_owned());
        }
        let factor = section.number("factor", Quantity::ShellFactor)?.unwrap_or(1.0);
        Ok(Hull::new(solid, factor, governs, ship.lbp, ship.depth))
    }

    /// Sets the hull's size and place against her main dimensions.
    fn compare(&mut self, field: &Field, bounds: Bounds, ship: &Ship) -> Result<(), FileError> {
        let (size, Bounds { low, high }) = (bounds.size(), bounds);
        if !(0.2..5.0).contains(&(size.x / ship.lbp)) {
            let wanted = format!(
                "a `scale` to metres: the hull is {:.3} m long, and her LBP {} m",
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
        let source = field
            .is_table()
            .then(|| field.section("a mesh's source", &["file", "part"]))
            .transpose()?;
        let (field, part) = source.map_or(Ok((*field, None)), |source| {
            Ok::<_, FileError>((source.required("file")?, source.text("part")?))
        })?;
        let ((name, bytes), file) = (self.file(&field)?, field.text()?);
        let Mesh { mut triangles, is_placed, net, pipe, unused } =
            mesh::read(&name, &bytes, &part.map_or(Wanted::Own(names), Wanted::Part))?;
        unused.into_iter().for_each(|unused| self.remark(format!("{file}: {unused}")));
        if is_placed {
            if half
                || self.placing.z_down
                || self.placing.y_up
                || ![1.0, FOOT].contains(&self.placing.scale)
            {
                return Err(field.wrong("no `scale`, `z`, `up` or `half` in [hull]: a GHS file is always in feet, on its own axes"));
            }
            let shift = self.axes.read_point(self.placing.shift);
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
            if self.placing.y_up {
                *triangle = triangle.map(|Point { x, y, z }| Point::new(x, -z, y));
            }
            *triangle = triangle.map(|corner| self.placing.place(corner, self.axes));
            if self.placing.reflects(self.axes) {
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
            is_scaled: self.placing.scale != 1.0,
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
        let place = |x, z| self.placing.place(Point { x, y: 0.0, z }, self.axes);
        let waterlines =
            table.numbered_columns(request, "waterline's height", |z| place(0.0, z).z)?;
        let breadth = |row: &Row, column: Col| match table.given(row, Some(column), Quantity::Any) {
            Ok(Some(..0.0)) => Err(table.wrong_cell(
                row,
                column,
                "a half-breadth of 0 or more, or a blank where there is no hull",
            )),
            read => Ok(read?.map(|breadth| breadth * self.placing.scale)),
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

    /// One opening, or the pair of `both_sides`.
    pub fn openings(&self, section: &Section) -> Result<Vec<Opening>, FileError> {
        let number = |key| section.required(key)?.number(Quantity::Position);
        let at = self.axes.read_point(Point { x: number("x")?, y: number("y")?, z: number("z")? });
        let name = section.required("name")?.text()?;
        let places = [Some(at), section.flag("both_sides")?.then(|| at.mirrored())];
        let weathertight = section.flag("weathertight")?;
        Ok(places
            .into_iter()
            .flatten()
            .map(|at| Opening { name: name.to_owned(), at, weathertight })
            .collect())
    }
}

/// A box in her own axes, as "x 1.00 to 2.00, y ...".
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
            let half =
                if *one_sided { "set `half = true` if it is one side of her, and " } else { "" };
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
