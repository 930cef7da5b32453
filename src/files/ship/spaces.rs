//! The `[[tank]]`, `[[hold]]` and `[[compartment]]` tables of a ship's file.

use super::reader::Reader;
use super::soundings::{self, ALSO_PRINTED, COLUMNS, SpaceParticulars};
use crate::formats::mesh::Mesh;
use crate::formats::table::Request;
use crate::formats::{Field, FileError, Section};
use crate::geometry::{Bounds, Solid, Triangle, within};
use crate::ship::{
    Calibration, Extent, Part, Point, Purpose, Shape, Ship, Space, SpaceKind, USUAL_LIQUID,
};
use crate::units::Quantity;

pub const SPACE_KEYS: &[&str] = &[
    "id",
    "name",
    "contents",
    "density",
    "table",
    "corrections",
    "ullage_height",
    "capacity",
    "lcg",
    "tcg",
    "vcg",
    "inertia",
    "box",
    "mesh",
    "pipe",
    "net",
    "grain_table",
    "untrimmed_moment",
    "aft",
    "fwd",
    "permeability",
];
pub const COMPARTMENT_KEYS: &[&str] = &["id", "name", "box", "mesh", "permeability"];
type Calibrated = (Calibration, Option<f64>, Vec<(f64, f64)>);
/// A solid, and the boxes that it was cut from.
type Boxed = (Solid, Vec<Bounds>);

/// A space's id: text, or a whole number.
pub fn id(section: &Section) -> Result<String, FileError> {
    let field = section.required("id")?;
    let id = match (!field.is_text()).then(|| field.number(Quantity::Contents)) {
        Some(Ok(number)) if number.fract() == 0.0 => number.to_string(),
        _ => field.text()?.to_owned(),
    };
    if id.trim().is_empty() { Err(field.wrong("an id that is not blank")) } else { Ok(id) }
}

/// The ids in `field`, each once, of spaces that `ship` has.
pub fn flooded(field: &Field, ship: &Ship) -> Result<Vec<String>, FileError> {
    let ids: Vec<&str> = ship.floodable().map(|space| space.0).collect();
    let named = field.texts()?;
    match named.iter().find(|id| !ids.contains(id)) {
        Some(id) => Err(field.unknown(id, &format!("a space of {}", ship.name), &ids)),
        None => Ok(ids.into_iter().filter(|id| named.contains(id)).map(str::to_owned).collect()),
    }
}

impl Reader<'_> {
    pub fn space(&mut self, kind: SpaceKind, section: &Section) -> Result<Space, FileError> {
        let id = id(section)?;
        let (name, density) = (
            section.text("name")?.unwrap_or(&id).to_owned(),
            section.number("density", Quantity::Density)?,
        );
        let request = Request {
            owner: vec![id.clone(), name.clone()],
            density,
            also_printed: ALSO_PRINTED,
            ..self.request(COLUMNS, 0)
        };
        let (calibration, of_table, grain_moments) = self.calibration(section, &request)?;
        if let Some(((field, given), own)) =
            section.get("density").zip(density).zip(of_table.filter(|_| kind == SpaceKind::Tank))
        {
            self.audit
                .density(&field, &id, given, own)
                .into_iter()
                .for_each(|remark| self.remark(remark));
        }
        let density = density
            .or(of_table.filter(|own| kind == SpaceKind::Tank && USUAL_LIQUID.contains(own)));
        let of_shape = match &calibration {
            Calibration::Shape(shape) => Some(Extent::of(&shape.solid)),
            _ => None,
        };
        let grain = |field: Field| {
            let request = Request {
                also_printed: &[COLUMNS, ALSO_PRINTED].concat(),
                required: &["volume", "grain_moment"],
                ..request.clone()
            };
            self.with_table((&field, Part::Space(id.clone())), request, |_, table, _| {
                soundings::grain_moments(table)
            })
        };
        let grain_moments = section.get("grain_table").map_or(Ok(grain_moments), grain)?;
        let contents = section.text("contents")?.map(|text| text.trim().to_lowercase());
        let (usual_contents, purpose) = match (kind, contents.as_deref()) {
            (SpaceKind::Tank, None | Some("other" | "")) => {
                ("other", Purpose::named(&name).unwrap_or(Purpose::Other))
            }
            (SpaceKind::Tank, Some(given)) => {
                match (Purpose::named(given), Purpose::named(&name)) {
                    // A cargo tank may carry fuel or water.
                    (Some(Purpose::Consumable(_)), Some(Purpose::Cargo)) => {
                        ("other", Purpose::Cargo)
                    }
                    (by_contents, by_name) => {
                        ("other", by_contents.or(by_name).unwrap_or(Purpose::Unknown))
                    }
                }
            }
            (SpaceKind::Hold, given) => {
                ("cargo", given.and_then(Purpose::named).unwrap_or(Purpose::Cargo))
            }
        };
        Ok(Space {
            kind,
            name,
            contents: contents.unwrap_or_else(|| usual_contents.to_owned()),
            purpose,
            density,
            calibration,
            extent: self.extent(section)?.or(of_shape),
            grain_moments,
            untrimmed_moment: section.number("untrimmed_moment", Quantity::Size)?,
            permeability: section.number("permeability", Quantity::Fraction)?,
            id,
        })
    }

    fn extent(&self, section: &Section) -> Result<Option<Extent>, FileError> {
        let end = |key| Ok(section.number(key, Quantity::Position)?.map(|x| self.axes.read_x(x)));
        match (end("aft")?, end("fwd")?) {
            (None, None) => Ok(None),
            (Some(aft), Some(fwd)) if aft <= fwd => Ok(Some(Extent { aft, fwd })),
            _ => Err(section
                .required("aft")
                .and(section.required("fwd"))?
                .wrong("an end forward of `aft`")),
        }
    }

    /// Also what a table gives besides: the density that it is for, and the moments of grain.
    fn calibration(
        &mut self,
        section: &Section,
        request: &Request,
    ) -> Result<Calibrated, FileError> {
        let given =
            ["table", "box", "mesh", "capacity"].into_iter().find_map(|key| section.get(key));
        let given = given.ok_or_else(|| section.missing("table`, `box`, `mesh` or `capacity"))?;
        let clashing: &[&str] = match given.key {
            "table" => &["box", "mesh", "capacity", "pipe", "net"],
            "box" => &["corrections", "mesh", "capacity", "lcg", "tcg", "vcg", "inertia"],
            "mesh" => &["corrections", "capacity", "lcg", "tcg", "vcg", "inertia"],
            _ => &["corrections", "ullage_height", "pipe", "net"],
        };
        if let Some(field) = clashing.iter().find_map(|key| section.get(key)) {
            return Err(field.wrong(format!("this or `{}`, not both", given.key)));
        }
        let position = |key| section.required(key)?.number(Quantity::Position);
        let height = section.number("ullage_height", Quantity::Depth)?;
        let calibration = match given.key {
            "table" => {
                let fixed = |key, quantity| {
                    section
                        .get(key)
                        .map(|field| Ok::<_, FileError>((field, field.number(quantity)?)))
                        .transpose()
                };
                let beside = SpaceParticulars {
                    height,
                    fixed: [
                        fixed("lcg", Quantity::Position)?,
                        fixed("tcg", Quantity::Offset)?,
                        fixed("vcg", Quantity::Position)?,
                        fixed("inertia", Quantity::Inertia)?,
                    ],
                    corrections: section.get("corrections"),
                    length: self
                        .extent(section)?
                        .map(|ends| ends.fwd - ends.aft)
                        .filter(|&length| length > 0.0),
                };
                let read = self.sounding_table(&given, request, &beside)?;
                return Ok((Calibration::Table(read.table), read.density, read.grain_moments));
            }
            "box" | "mesh" => {
                let pipe = |field: Field| {
                    let [x, y] =
                        field.list_of(Quantity::Position, "[x, y] of the sounding pipe")?;
                    Ok((self.axes.read_x(x), self.axes.read_y(y)))
                };
                let pipe = section.get("pipe").map(pipe).transpose()?;
                let (solid, of_file) = self.solid(&given, &request.owner)?;
                let net = section.number("net", Quantity::Fraction)?.or(of_file.net).unwrap_or(1.0);
                if net == 0.0 {
                    return Err(section
                        .required("net")?
                        .wrong("the share that contents can fill, such as 0.98"));
                }
                let Bounds { low, high } = solid.0.bounds();
                if pipe.is_some_and(|(x, y)| {
                    x < low.x - 0.01 || x > high.x + 0.01 || y < low.y - 0.01 || y > high.y + 0.01
                }) {
                    return Err(section.required("pipe")?.wrong("a place inside the space"));
                }
                Calibration::Shape(Shape::new(
                    solid,
                    net,
                    pipe.or(of_file.pipe.map(|at| (at.x, at.y))),
                    height,
                    self.lbp,
                ))
            }
            _ => Calibration::Plan {
                capacity: given.number(Quantity::Displacement)?,
                centre: Point {
                    x: self.axes.read_x(position("lcg")?),
                    y: self.axes.read_y(section.number("tcg", Quantity::Offset)?.unwrap_or(0.0)),
                    z: position("vcg")?,
                },
                inertia: section.number("inertia", Quantity::Inertia)?,
            },
        };
        Ok((calibration, None, Vec::new()))
    }

    /// The solid of a `mesh`; or of one or several boxes cut to the hull, with those boxes.
    /// `names` are the space's own. Also gives the share that contents can fill, if a mesh's file says.
    pub fn solid(&mut self, field: &Field, names: &[String]) -> Result<(Boxed, Mesh), FileError> {
        if field.key == "mesh" {
            let mesh = self.mesh(field, names, false)?;
            let solid = Solid::new(&mesh.triangles)
                .ok_or_else(|| field.wrong("a mesh that holds some volume"))?;
            return Ok(((solid, Vec::new()), mesh));
        }
        let wrong = || {
            field.wrong(
                "[aft, fwd, port, starboard, bottom, top] around some volume, or a list of those",
            )
        };
        let mut boxes: Vec<Bounds> = Vec::new();
        for numbers in field.rows_of_numbers(Quantity::Position)? {
            let [aft, fwd, port, starboard, bottom, top] = numbers[..] else { return Err(wrong()) };
            let corners = [Point::new(aft, port, bottom), Point::new(fwd, starboard, top)];
            let bounds = Bounds::around(corners.map(|corner| self.axes.read_point(corner)));
            if !bounds.has_volume() || bottom > top {
                return Err(wrong());
            } else if boxes.iter().any(|other| other.overlaps(bounds)) {
                return Err(field.wrong("boxes that do not overlap"));
            }
            boxes.push(bounds);
        }
        let surface: Vec<Triangle> =
            boxes.iter().flat_map(|&bounds| within(bounds, self.surface.as_deref())).collect();
        Solid::new(&surface)
            .map(|solid| ((solid, boxes), Mesh::default()))
            .ok_or_else(|| field.wrong("a box that lies at least partly inside the hull"))
    }
}
