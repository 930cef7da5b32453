//! The `[[tank]]`, `[[hold]]` and `[[compartment]]` tables of a ship's file.

use serde::Deserialize;

use super::reader::Reader;
use super::soundings::{self, ALSO_PRINTED, COLUMNS, SpaceParticulars};
use crate::formats::FileError;
use crate::formats::mesh::Mesh;
use crate::formats::table::Request;
use crate::formats::toml::number::{
    Density, Depth, Displacement, Fraction, Inertia, Offset, Position, Size, StowageFactor,
    number_of,
};
use crate::formats::toml::{Field, Located, field_of};
use crate::geometry::{Bounds, Solid, Triangle, within};
use crate::ship::{
    Calibration, Compartment, DamageCase, Extent, Part, Point, Purpose, Shape, Ship, Space,
    SpaceKind, USUAL_LIQUID, permeability_of_stow,
};
use crate::units::Quantity;

/// `[[tank]]` or `[[hold]]`.
#[derive(Deserialize)]
pub struct SpaceSection {
    id: Field,
    name: Option<String>,
    contents: Option<String>,
    density: Option<Located<Density>>,
    table: Option<Field>,
    corrections: Option<Field>,
    ullage_height: Option<Located<Depth>>,
    capacity: Option<Located<Displacement>>,
    lcg: Option<Located<Position>>,
    tcg: Option<Located<Offset>>,
    vcg: Option<Located<Position>>,
    inertia: Option<Located<Inertia>>,
    r#box: Option<Field>,
    mesh: Option<Field>,
    pipe: Option<Located<Vec<Position>>>,
    net: Option<Located<Fraction>>,
    grain_table: Option<Field>,
    untrimmed_moment: Option<Size>,
    aft: Option<Position>,
    fwd: Option<Located<Position>>,
    permeability: Option<Field>,
}

/// `[[compartment]]`.
#[derive(Deserialize)]
pub struct CompartmentSection {
    id: Field,
    name: Option<String>,
    r#box: Option<Field>,
    mesh: Option<Field>,
    permeability: Option<Field>,
}

/// `[[damage_case]]`.
#[derive(Deserialize)]
pub struct DamageCaseSection {
    name: Option<String>,
    flooded: Located<Vec<String>>,
}

/// A calibration, with what a table gives besides: the density that it is for, and the moments of grain.
type Calibrated = (Calibration, Option<f64>, Vec<(f64, f64)>);
/// A solid, and the boxes that it was cut from.
type Boxed = (Solid, Vec<Bounds>);

/// A cargo that a permeability follows from.
#[derive(Deserialize)]
struct StowSection {
    stowage_factor: StowageFactor,
    solid_density: Density,
}

/// A fraction, or a cargo's stowage factor and the density of its material.
fn permeability(field: &Field) -> Result<f64, FileError> {
    if !field.is_table() {
        return field.number(Quantity::Fraction);
    }
    let StowSection { stowage_factor, solid_density } = field.read()?;
    permeability_of_stow(stowage_factor.0, solid_density.0)
        .ok_or_else(|| field.wrong("a stowage factor of at least 1 / solid density"))
}

/// A space's id: text, or a whole number.
pub fn id(field: &Field) -> Result<String, FileError> {
    let id = match (!field.is_text()).then(|| field.number(Quantity::Contents)) {
        Some(Ok(number)) if number.fract() == 0.0 => number.to_string(),
        _ => field.read()?,
    };
    if id.trim().is_empty() { Err(field.wrong("an id that is not blank")) } else { Ok(id) }
}

/// The `named` spaces, each once and in the ship's order.
pub fn flooded(named: &Located<Vec<String>>, ship: &Ship) -> Result<Vec<String>, FileError> {
    let ids: Vec<&str> = ship.floodable().map(|space| space.0).collect();
    named.check_among(&format!("a space of {}", ship.name), &ids)?;
    Ok(ids.into_iter().map(str::to_owned).filter(|id| named.contains(id)).collect())
}

impl DamageCaseSection {
    pub fn case(self, ship: &Ship) -> Result<DamageCase, FileError> {
        let flooded = flooded(&self.flooded, ship)?;
        if flooded.is_empty() {
            return Err(self.flooded.field.wrong("the ids of the spaces that it opens"));
        }
        Ok(DamageCase { name: self.name.unwrap_or_else(|| flooded.join(", ")), flooded })
    }
}

impl SpaceSection {
    /// The key that the calibration comes from, if any. No key of another kind of calibration may be given.
    fn source(&self) -> Result<Option<&Field>, FileError> {
        let [table, boxes, mesh, corrections] =
            [&self.table, &self.r#box, &self.mesh, &self.corrections].map(Option::as_ref);
        let [capacity, pipe, net] =
            [field_of(&self.capacity), field_of(&self.pipe), field_of(&self.net)];
        let [lcg, tcg, vcg, inertia] = self.fixed().map(|given| Some(given?.0));
        let (source, clashing): (_, &[_]) = match (table, boxes, mesh, capacity) {
            (Some(source), ..) => (source, &[boxes, mesh, capacity, pipe, net]),
            (_, Some(source), ..) => {
                (source, &[corrections, mesh, capacity, lcg, tcg, vcg, inertia])
            }
            (.., Some(source), _) => (source, &[corrections, capacity, lcg, tcg, vcg, inertia]),
            (.., Some(source)) => {
                (source, &[corrections, field_of(&self.ullage_height), pipe, net])
            }
            _ => return Ok(None),
        };
        match clashing.iter().flatten().next() {
            Some(field) => Err(field.wrong(format!("this or `{}`, not both", source.key()))),
            None => Ok(Some(source)),
        }
    }

    /// The LCG, TCG, VCG and inertia that are given for every level.
    fn fixed(&self) -> [Option<(&Field, f64)>; 4] {
        [
            field_of(&self.lcg).zip(number_of(&self.lcg)),
            field_of(&self.tcg).zip(number_of(&self.tcg)),
            field_of(&self.vcg).zip(number_of(&self.vcg)),
            field_of(&self.inertia).zip(number_of(&self.inertia)),
        ]
    }
}

/// What a space is used for, by its `contents` or else its `name`.
fn purpose(kind: SpaceKind, contents: Option<&str>, name: &str) -> Purpose {
    match (kind, contents) {
        (SpaceKind::Tank, None | Some("other" | "")) => {
            Purpose::named(name).unwrap_or(Purpose::Other)
        }
        (SpaceKind::Tank, Some(given)) => match (Purpose::named(given), Purpose::named(name)) {
            // A cargo tank may carry fuel or water.
            (Some(Purpose::Consumable(_)), Some(Purpose::Cargo)) => Purpose::Cargo,
            (by_contents, by_name) => by_contents.or(by_name).unwrap_or(Purpose::Unknown),
        },
        (SpaceKind::Hold, given) => given.and_then(Purpose::named).unwrap_or(Purpose::Cargo),
    }
}

impl Reader<'_> {
    pub fn space(
        &mut self,
        kind: SpaceKind,
        space: &Located<SpaceSection>,
    ) -> Result<Space, FileError> {
        let (id, density) = (id(&space.id)?, number_of(&space.density));
        let name = space.name.as_ref().unwrap_or(&id).clone();
        let request = Request {
            owner: vec![id.clone(), name.clone()],
            density,
            also_printed: ALSO_PRINTED,
            ..self.request(COLUMNS, 0)
        };
        let (calibration, of_table, grain_moments) = self.calibration(space, &request)?;
        let of_table = of_table.filter(|_| kind == SpaceKind::Tank);
        if let Some((given, own)) = space.density.as_ref().zip(of_table)
            && let Some(remark) = self.audit.density(&given.field, &id, given.0, own)
        {
            self.remark(remark);
        }
        let of_shape = match &calibration {
            Calibration::Shape(shape) => Some(Extent::of(&shape.solid)),
            _ => None,
        };
        let grain = |field| {
            let request = Request {
                also_printed: &[COLUMNS, ALSO_PRINTED].concat(),
                required: &["volume", "grain_moment"],
                ..request.clone()
            };
            self.with_table((field, Part::Space(id.clone())), request, |_, table, _| {
                soundings::grain_moments(table)
            })
        };
        let grain_moments = space.grain_table.as_ref().map_or(Ok(grain_moments), grain)?;
        let contents = space.contents.as_ref().map(|text| text.trim().to_lowercase());
        let usual_contents = if kind == SpaceKind::Tank { "other" } else { "cargo" };
        Ok(Space {
            kind,
            purpose: purpose(kind, contents.as_deref(), &name),
            name,
            contents: contents.unwrap_or_else(|| usual_contents.to_owned()),
            density: density.or(of_table.filter(|own| USUAL_LIQUID.contains(own))),
            calibration,
            extent: self.extent(space)?.or(of_shape),
            grain_moments,
            untrimmed_moment: space.untrimmed_moment.map(f64::from),
            permeability: space.permeability.as_ref().map(permeability).transpose()?,
            id,
        })
    }

    pub fn compartment(
        &mut self,
        given: &Located<CompartmentSection>,
    ) -> Result<Compartment, FileError> {
        let id = id(&given.id)?;
        let name = given.name.as_ref().unwrap_or(&id).clone();
        let source = given.mesh.as_ref().or(given.r#box.as_ref());
        let source = source.ok_or_else(|| given.field.missing("box"))?;
        let ((solid, boxes), _) = self.solid(source, &[id.clone(), name.clone()])?;
        let permeability = given.permeability.as_ref().map(permeability).transpose()?;
        Ok(Compartment { id, name, permeability, solid: solid.into(), boxes })
    }

    fn extent(&self, space: &Located<SpaceSection>) -> Result<Option<Extent>, FileError> {
        let x = |end: Position| self.axes.read_x(end.0);
        match (space.aft, &space.fwd) {
            (None, None) => Ok(None),
            (None, Some(_)) => Err(space.field.missing("aft")),
            (Some(_), None) => Err(space.field.missing("fwd")),
            (Some(aft), Some(fwd)) if x(aft) > x(fwd.value) => {
                Err(fwd.field.wrong("an end forward of `aft`"))
            }
            (Some(aft), Some(fwd)) => Ok(Some(Extent { aft: x(aft), fwd: x(fwd.value) })),
        }
    }

    fn calibration(
        &mut self,
        space: &Located<SpaceSection>,
        request: &Request,
    ) -> Result<Calibrated, FileError> {
        let missing = |key| space.field.missing(key);
        let source =
            space.source()?.ok_or_else(|| missing("table`, `box`, `mesh` or `capacity"))?;
        if space.table.is_some() {
            let length = self.extent(space)?.map(|ends| ends.fwd - ends.aft);
            let particulars = SpaceParticulars {
                height: number_of(&space.ullage_height),
                fixed: space.fixed(),
                corrections: space.corrections.as_ref(),
                length: length.filter(|&length| length > 0.0),
            };
            let read = self.sounding_table(source, request, &particulars)?;
            return Ok((Calibration::Table(read.table), read.density, read.grain_moments));
        }
        let calibration = match number_of(&space.capacity) {
            Some(capacity) => Calibration::Plan {
                capacity,
                centre: self.axes.read_point(Point {
                    x: number_of(&space.lcg).ok_or_else(|| missing("lcg"))?,
                    y: number_of(&space.tcg).unwrap_or(0.0),
                    z: number_of(&space.vcg).ok_or_else(|| missing("vcg"))?,
                }),
                inertia: number_of(&space.inertia),
            },
            None => Calibration::Shape(self.shape(space, source, &request.owner)?),
        };
        Ok((calibration, None, Vec::new()))
    }

    /// A space whose `source` is its `box` or `mesh`. `names` are the space's own.
    fn shape(
        &mut self,
        space: &Located<SpaceSection>,
        source: &Field,
        names: &[String],
    ) -> Result<Shape, FileError> {
        let pipe = space.pipe.as_ref().map(|pipe| pipe.exactly("[x, y] of the sounding pipe"));
        let pipe = pipe.transpose()?.map(|[x, y]| (self.axes.read_x(x), self.axes.read_y(y)));
        let (solid, of_file) = self.solid(source, names)?;
        let net = number_of(&space.net).or(of_file.net).unwrap_or(1.0);
        if net == 0.0 {
            let field = field_of(&space.net).ok_or_else(|| space.field.missing("net"))?;
            return Err(field.wrong("the share that contents can fill, such as 0.98"));
        }
        let Bounds { low, high } = solid.0.bounds();
        if let Some((field, (x, y))) = field_of(&space.pipe).zip(pipe)
            && (x < low.x - 0.01 || x > high.x + 0.01 || y < low.y - 0.01 || y > high.y + 0.01)
        {
            return Err(field.wrong("a place inside the space"));
        }
        let pipe = pipe.or(of_file.pipe.map(|at| (at.x, at.y)));
        Ok(Shape::new(solid, net, pipe, number_of(&space.ullage_height), self.lbp))
    }

    /// The solid of a `mesh`; or of one or several boxes cut to the hull, with those boxes.
    /// `names` are the space's own. Also returns the mesh, whose file may give a pipe and a net share.
    fn solid(&mut self, field: &Field, names: &[String]) -> Result<(Boxed, Mesh), FileError> {
        if field.key() == "mesh" {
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
        for numbers in field.rows::<Position>()? {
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
