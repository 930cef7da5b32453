//! Reading `ship.toml`.

mod bays;
mod booklet;
mod corrections;
mod cross_curves;
mod girder;
mod hull;
mod hydrostatics;
mod outfit;
mod placement;
mod reader;
pub mod rules;
pub mod seal;
pub mod soundings;
pub mod spaces;
mod tape;

use std::collections::HashSet;

use serde::Deserialize;

use super::folder::{Folder, SHIP_FILE};
use crate::formats::FileError;
use crate::formats::table::IS_US;
use crate::formats::toml::number::{
    Dimension, Displacement, Fraction, Offset, Position, number_of,
};
use crate::formats::toml::{self, Choice, Deferred, Field, Located, field_of};
use crate::ship::{Girder, Lightship, Marks, Point, Seal, Ship, SpaceKind, Stations};
use crate::units::{Axes, Units};
use crate::verify::{AcceptSection, Audit};
use bays::BaysSection;
pub use bays::is_profile;
use booklet::TablesSection;
use hull::{HullSection, OpeningSection};
use outfit::OutfitSection;
use reader::Reader;
use rules::{LimitSection, LimitsSection, RulesSection};
use spaces::{CompartmentSection, DamageCaseSection, SpaceSection};

/// `ship.toml`. A `Deferred` part is read after the tables, so that its fault does not hide theirs.
#[derive(Deserialize)]
struct ShipFile {
    name: String,
    #[serde(rename = "note")]
    _note: Option<String>,
    lbp: Dimension,
    breadth: Dimension,
    depth: Dimension,
    summer_draft: Option<Located<Dimension>>,
    timber_draft: Deferred<Option<Dimension>>,
    units: Choice,
    frames: Option<Field>,
    outfit: Deferred<Located<OutfitSection>>,
    rules: Deferred<RulesSection>,
    limits: Deferred<LimitsSection>,
    limit: Deferred<Vec<Located<LimitSection>>>,
    #[serde(default)]
    axes: AxesSection,
    lightship: Deferred<Option<LightshipSection>>,
    marks: Deferred<Option<Located<MarksSection>>>,
    #[serde(default)]
    tables: Located<TablesSection>,
    hull: Deferred<Option<Located<HullSection>>>,
    opening: Deferred<Vec<OpeningSection>>,
    #[serde(default)]
    strength: StrengthSection,
    tank: Deferred<Vec<SpaceSection>>,
    hold: Deferred<Vec<SpaceSection>>,
    compartment: Deferred<Vec<CompartmentSection>>,
    damage_case: Deferred<Vec<DamageCaseSection>>,
    bays: Deferred<Option<BaysSection>>,
    accept: Deferred<Vec<AcceptSection>>,
}

#[derive(Default, Deserialize)]
struct AxesSection {
    origin: Choice,
    x: Choice,
    y: Choice,
    trim: Choice,
}

#[derive(Deserialize)]
struct LightshipSection {
    weight: Displacement,
    lcg: Located<Position>,
    #[serde(default)]
    tcg: Offset,
    vcg: Located<Position>,
    distribution: Option<Field>,
}

/// Each mark is at one position, or has a list of `[draft, position]`.
#[derive(Deserialize)]
struct MarksSection {
    fwd: Option<Field>,
    mid: Option<Field>,
    aft: Option<Field>,
    #[serde(default)]
    keel: Fraction,
}

#[derive(Default, Deserialize)]
struct StrengthSection {
    force_unit: Choice,
    limits: Option<Field>,
    torsion: Option<Field>,
}

/// What is wrong or odd in the data is noted in `audit`.
pub fn read(folder: &Folder, audit: &mut Audit) -> Result<Ship, FileError> {
    let text = folder.ship_file()?;
    let file: ShipFile = toml::read_file(&text, "a ship's file")?;
    let [lbp, breadth, depth] = [file.lbp.0, file.breadth.0, file.depth.0];
    if let Some(draft) = file.summer_draft.as_ref().filter(|draft| draft.0 > depth) {
        return Err(draft.field.wrong(format!("a draft less than the depth, {depth} m")));
    }
    let axes = file.axes.axes(lbp)?;
    audit.begin(&file.accept, axes, [lbp, breadth, depth])?;
    let mut reader = Reader {
        in_tonnes: file.strength.force_unit.among(&[("kN", false), ("t", true)])?,
        is_us: file.tables.units.among(&IS_US)?,
        ..Reader::new(folder, axes, [lbp, breadth], audit)
    };
    let mut ship = reader.particulars(&file)?;
    reader.add_hull(&file, &mut ship)?;
    reader.add_spaces(&file, &mut ship)?;
    if let Some(section) = file.bays.read()? {
        ship.bays = reader.part(|reader| reader.bays(&section, depth))?.unwrap_or_default();
    }

    let of_containers: Vec<_> = rules::of_containers(&ship).collect();
    ship.rules.own.extend(of_containers);

    reader.audit.summer_draft(field_of(&file.summer_draft), &ship);
    if let Some(light) = file.lightship.read()? {
        let fields = [Some(&light.lcg.field), Some(&light.vcg.field), light.distribution.as_ref()];
        reader.audit.lightship(fields, &ship);
    }
    reader.audit.finish();
    let read = reader.files.iter().map(|(name, file)| (name.as_str(), &file.1[..]));
    ship.seal =
        seal::check(folder, read.chain([(SHIP_FILE, text.body.as_bytes())]), reader.audit.goes_on)?;
    ship.remarks = [reader.remarks, rules::unapplied(&ship.rules)].concat();
    ship.defects = std::mem::take(&mut reader.audit.defects);
    Ok(ship)
}

impl Reader<'_> {
    /// The ship with its tables and rules, and as yet no hull or spaces.
    fn particulars(&mut self, file: &ShipFile) -> Result<Ship, FileError> {
        let Self { axes, lbp, breadth, in_tonnes, .. } = *self;
        // The hydrostatics come first, since they show what the booklet means by "tons".
        let booklet = self.booklet(&file.tables)?;
        let light = file.lightship.read();
        let distribution = light.iter().flatten().find_map(|light| light.distribution.clone());
        let girder = Girder {
            lightship: self.given(&distribution, Self::distribution)?.unwrap_or_default(),
            bonjean: self.given(&file.tables.bonjean, Self::bonjean)?,
            read_outs: self.given(&file.strength.limits, Self::read_outs)?.unwrap_or_default(),
            torsion: self.given(&file.strength.torsion, Self::torsion)?.unwrap_or_default(),
            in_tonnes,
        };
        let outfit = self.outfit(&file.outfit, &file.tables, file.depth.0)?;
        Ok(Ship {
            name: file.name.clone(),
            lbp,
            breadth,
            depth: file.depth.0,
            particulars: None,
            summer_draft: number_of(&file.summer_draft),
            axes,
            units: file.units.among(&[("metric", Units::Metric), ("us", Units::Us)])?,
            lightship: light?.map(|light| Lightship {
                weight: light.weight.0,
                centre: axes.read_point(Point::new(light.lcg.0, light.tcg.0, light.vcg.0)),
            }),
            marks: file.marks.read()?.map(|given| marks(&given, axes, lbp)).transpose()?,
            booklet,
            hull: None,
            openings: Vec::new(),
            spaces: Vec::new(),
            compartments: Vec::new(),
            damage_cases: Vec::new(),
            timber_draft: file.timber_draft.read()?.map(f64::from),
            frames: self.frames(&file.frames)?,
            rules: rules::read(
                file.rules.read()?,
                file.limits.read()?,
                file.limit.read()?,
                &outfit,
                lbp,
            )?,
            bays: Default::default(),
            girder,
            outfit,
            remarks: Vec::new(),
            defects: Vec::new(),
            seal: Seal::default(),
        })
    }

    /// The hull and its openings.
    fn add_hull(&mut self, file: &ShipFile, ship: &mut Ship) -> Result<(), FileError> {
        ship.hull = file.hull.read()?.map(|hull| self.hull(&hull, ship)).transpose()?;
        ship.openings =
            file.opening.read()?.iter().flat_map(|given| given.openings(self.axes)).collect();
        match &file.opening.field {
            Some(field) if ship.governing_hull().is_none() && ship.booklet.flooding_angle.is_none() => Err(field.wrong(
                "a [hull] that governs, to find when they go under; or `flooding_angle` in [tables]",
            )),
            _ => Ok(()),
        }
    }

    /// Tanks, holds, compartments, and the damage cases that flood them.
    fn add_spaces(&mut self, file: &ShipFile, ship: &mut Ship) -> Result<(), FileError> {
        let mut ids = HashSet::new();
        let mut claim_id = |field: &Field| match spaces::id(field)? {
            id if ids.insert(id.clone()) => Ok(id),
            _ => Err(field.wrong("an id that no other space has")),
        };
        for (kind, list) in [(SpaceKind::Tank, &file.tank), (SpaceKind::Hold, &file.hold)] {
            for table in list.tables()? {
                let id_field = table.required("id")?;
                let id = claim_id(id_field)?;
                let space = self.part(|reader| {
                    let space = table.read().and_then(|given| reader.space(kind, &given));
                    space.map_err(|error| error.about(kind.name(), &id))
                })?;
                if let Some(space) = space {
                    self.audit.space(id_field, &space, &ship.spaces);
                    ship.spaces.push(space);
                }
            }
        }
        for table in file.compartment.tables()? {
            claim_id(table.required("id")?)?;
            ship.compartments.push(self.compartment(&table.read()?)?);
        }
        for given in file.damage_case.read()? {
            ship.damage_cases.push(given.case(ship)?);
        }
        Ok(())
    }
}

impl AxesSection {
    fn axes(&self, lbp: f64) -> Result<Axes, FileError> {
        let origin = self.origin.among(&[("ap", 0.0), ("midship", lbp / 2.0), ("fp", lbp)])?;
        let from_fp = origin == lbp;
        Ok(Axes {
            origin,
            from_fp,
            // Lengths from the FP are aft of it, unless the file says otherwise.
            x_positive_aft: self.x.given(&[("forward", false), ("aft", true)])?.unwrap_or(from_fp),
            y_positive_port: self.y.among(&[("starboard", false), ("port", true)])?,
            trim_positive_head: self.trim.among(&[("stern", false), ("head", true)])?,
        })
    }
}

fn marks(given: &Located<MarksSection>, axes: Axes, lbp: f64) -> Result<Marks, FileError> {
    let place = |mark: &Option<Field>, usual: f64| -> Result<Vec<(f64, f64)>, FileError> {
        let by_draft = match mark {
            None => return Ok(vec![(0.0, usual)]),
            Some(field) if field.items().is_some() => field.rising_pairs::<Position>()?,
            Some(field) => vec![(0.0, field.read::<Position>()?.0)],
        };
        Ok(by_draft.into_iter().map(|(draft, x)| (draft, axes.read_x(x))).collect())
    };
    let places = Stations {
        fwd: place(&given.fwd, lbp)?,
        mid: place(&given.mid, lbp / 2.0)?,
        aft: place(&given.aft, 0.0)?,
    };
    let abaft = |a: &[(f64, f64)], b: &[(f64, f64)]| a.iter().all(|a| b.iter().all(|b| a.1 < b.1));
    if abaft(&places.aft, &places.mid) && abaft(&places.mid, &places.fwd) {
        return Ok(Marks { places, keel: given.keel.0 });
    }
    Err(given
        .field
        .wrong(format!("the marks in order from aft, as positions {}", axes.describe_x())))
}
