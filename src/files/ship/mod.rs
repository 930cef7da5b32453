//! Reading `ship.toml`.

mod booklet;
mod corrections;
mod cross_curves;
mod girder;
mod hull;
mod hydrostatics;
mod outfit;
mod reader;
pub mod rules;
pub mod seal;
pub mod soundings;
pub mod spaces;

use super::folder::{Folder, SHIP_FILE};
use crate::formats::{Field, FileError, Section, Toml};
use crate::ship::{
    Compartment, DamageCase, Girder, Lightship, Marks, Point, Seal, Ship, SpaceKind, Stations,
};
use crate::units::{Axes, Quantity, Units};
use crate::verify::Audit;
use hull::Placing;
use reader::Reader;
use spaces::{COMPARTMENT_KEYS, SPACE_KEYS};

const KEYS: &[&str] = &[
    "name",
    "note",
    "lbp",
    "breadth",
    "depth",
    "summer_draft",
    "timber_draft",
    "units",
    "frames",
    "outfit",
    "rules",
    "limits",
    "limit",
    "axes",
    "lightship",
    "marks",
    "tables",
    "hull",
    "opening",
    "strength",
    "tank",
    "hold",
    "compartment",
    "damage_case",
    "accept",
];

/// What is wrong or odd in the data is noted in `audit`.
pub fn read(folder: &Folder, audit: &mut Audit) -> Result<Ship, FileError> {
    let text = folder.ship_file()?;
    let toml = Toml::parse(&text)?;
    let root = toml.root("a ship's file", KEYS)?;
    root.text("note")?;
    let dimension = |key| root.required(key)?.number(Quantity::Dimension);
    let (lbp, depth) = (dimension("lbp")?, dimension("depth")?);
    let summer_draft = root.number("summer_draft", Quantity::Dimension)?;
    if summer_draft.is_some_and(|draft| draft > depth) {
        return Err(root
            .required("summer_draft")?
            .wrong(format!("a draft less than her depth, {depth} m")));
    }
    let axes = axes(&root, lbp)?;
    let breadth = dimension("breadth")?;
    audit.begin(&root, axes, [lbp, breadth, depth])?;
    let tables = root.section("tables", booklet::KEYS)?;
    let strength = root.section("strength", &["force_unit", "limits"])?;
    let light = root.section("lightship", &["weight", "lcg", "tcg", "vcg", "distribution"])?;
    let units = strength
        .as_ref()
        .map(|strength| strength.choice("force_unit", &[("kN", false), ("t", true)]));
    let in_tonnes = units.transpose()?.unwrap_or(false);
    let mut reader = Reader {
        folder,
        axes,
        lbp,
        breadth,
        in_tonnes,
        is_us: tables.as_ref().map_or(Ok(false), |tables| {
            tables.choice("units", &[("metric", false), ("us", true)])
        })?,
        ton: None,
        placing: Placing::default(),
        surface: None,
        remarks: Vec::new(),
        files: Default::default(),
        cache: Default::default(),
        audit,
    };
    // The hydrostatics come first, since they show what the booklet means by "tons".
    let booklet =
        tables.as_ref().map(|tables| reader.booklet(tables)).transpose()?.unwrap_or_default();
    let girder = Girder {
        lightship: reader
            .given(field(&light, "distribution"), Reader::distribution)?
            .unwrap_or_default(),
        bonjean: reader.given(field(&tables, "bonjean"), Reader::bonjean)?,
        read_outs: reader.given(field(&strength, "limits"), Reader::read_outs)?.unwrap_or_default(),
        in_tonnes,
    };
    let outfit = reader.outfit(&root, tables.as_ref(), depth)?;

    let mut ship = Ship {
        name: root.required("name")?.text()?.to_owned(),
        lbp,
        breadth,
        depth,
        summer_draft,
        axes,
        units: root.choice("units", &[("metric", Units::Metric), ("us", Units::Us)])?,
        lightship: light.as_ref().map(|section| lightship(section, axes)).transpose()?,
        marks: marks(&root, axes, lbp)?,
        booklet,
        hull: None,
        openings: Vec::new(),
        spaces: Vec::new(),
        compartments: Vec::new(),
        damage_cases: Vec::new(),
        timber_draft: root.number("timber_draft", Quantity::Dimension)?,
        frames: reader.frames(&root)?,
        rules: rules::read(&root, &outfit, lbp)?,
        girder,
        outfit,
        remarks: Vec::new(),
        defects: Vec::new(),
        seal: Seal::default(),
    };
    ship.hull = root
        .section("hull", hull::KEYS)?
        .map(|section| reader.hull(&section, &ship))
        .transpose()?;
    for section in root.list("opening", hull::OPENING_KEYS)? {
        ship.openings.extend(reader.openings(&section)?);
    }
    if let Some(field) = root
        .get("opening")
        .filter(|_| ship.governing_hull().is_none() && ship.booklet.flooding_angle.is_none())
    {
        return Err(field.wrong(
            "a [hull] that governs, to find when they go under; or `flooding_angle` in [tables]",
        ));
    }
    let mut ids = std::collections::HashSet::new();
    let mut claim_id = |section: &Section| match ids.insert(spaces::id(section)?) {
        true => Ok(()),
        false => Err(section.required("id")?.wrong("an id that no other space has")),
    };
    for kind in [SpaceKind::Tank, SpaceKind::Hold] {
        for section in root.list(kind.name(), SPACE_KEYS)? {
            claim_id(&section)?;
            let space = reader.part(|reader| {
                reader.space(kind, &section).map_err(|error| {
                    error.about(kind.name(), &spaces::id(&section).unwrap_or_default())
                })
            })?;
            if let Some(space) = &space {
                reader.audit.space(&section.required("id")?, space, &ship.spaces);
            }
            ship.spaces.extend(space);
        }
    }
    for section in root.list("compartment", COMPARTMENT_KEYS)? {
        claim_id(&section)?;
        let id = spaces::id(&section)?;
        let name = section.text("name")?.unwrap_or(&id).to_owned();
        let ((solid, boxes), _) = reader.solid(
            &section.get("mesh").map_or_else(|| section.required("box"), Ok)?,
            &[id.clone(), name.clone()],
        )?;
        ship.compartments.push(Compartment {
            name,
            permeability: section.number("permeability", Quantity::Fraction)?,
            solid: solid.into(),
            boxes,
            id,
        });
    }
    for section in root.list("damage_case", &["name", "flooded"])? {
        let flooded = spaces::flooded(&section.required("flooded")?, &ship)?;
        if flooded.is_empty() {
            return Err(section.required("flooded")?.wrong("the ids of the spaces that it opens"));
        }
        ship.damage_cases.push(DamageCase {
            name: section.text("name")?.map_or_else(|| flooded.join(", "), str::to_owned),
            flooded,
        });
    }
    reader.audit.whole(&root, &ship);
    let read = reader.files.iter().map(|(name, file)| (name.as_str(), &file.1[..]));
    ship.seal =
        seal::check(folder, read.chain([(SHIP_FILE, text.body.as_bytes())]), reader.audit.goes_on)?;
    ship.remarks = [reader.remarks, rules::unapplied(&ship.rules)].concat();
    ship.defects = std::mem::take(&mut reader.audit.defects);
    Ok(ship)
}

fn field<'a>(section: &Option<Section<'a>>, key: &str) -> Option<Field<'a>> {
    section.as_ref()?.get(key)
}

fn axes(root: &Section, lbp: f64) -> Result<Axes, FileError> {
    let Some(axes) = root.section("axes", &["origin", "x", "y", "trim"])? else {
        return Ok(Axes::default());
    };
    let origin = axes.choice("origin", &[("ap", 0.0), ("midship", lbp / 2.0), ("fp", lbp)])?;
    Ok(Axes {
        origin,
        from_fp: origin == lbp,
        // Lengths from the FP are aft of it, unless the file says otherwise.
        x_positive_aft: axes.get("x").map_or(Ok(origin == lbp), |_| {
            axes.choice("x", &[("forward", false), ("aft", true)])
        })?,
        y_positive_port: axes.choice("y", &[("starboard", false), ("port", true)])?,
        trim_positive_head: axes.choice("trim", &[("stern", false), ("head", true)])?,
    })
}

fn lightship(section: &Section, axes: Axes) -> Result<Lightship, FileError> {
    let position = |key| section.required(key)?.number(Quantity::Position);
    Ok(Lightship {
        weight: section.required("weight")?.number(Quantity::Displacement)?,
        centre: Point {
            x: axes.read_x(position("lcg")?),
            y: axes.read_y(section.number("tcg", Quantity::Offset)?.unwrap_or(0.0)),
            z: position("vcg")?,
        },
    })
}

fn marks(root: &Section, axes: Axes, lbp: f64) -> Result<Option<Marks>, FileError> {
    let Some(section) = root.section("marks", &["fwd", "mid", "aft", "keel"])? else {
        return Ok(None);
    };
    let place = |key, usual: f64| -> Result<Vec<(f64, f64)>, FileError> {
        let Some(field) = section.get(key) else { return Ok(vec![(0.0, usual)]) };
        let by_draft = if field.is_list() {
            field.rising_pairs(Quantity::Position)?
        } else {
            vec![(0.0, field.number(Quantity::Position)?)]
        };
        Ok(by_draft.into_iter().map(|(draft, x)| (draft, axes.read_x(x))).collect())
    };
    let places = Stations {
        fwd: place("fwd", lbp)?,
        mid: place("mid", lbp / 2.0)?,
        aft: place("aft", 0.0)?,
    };
    let abaft = |a: &[(f64, f64)], b: &[(f64, f64)]| a.iter().all(|a| b.iter().all(|b| a.1 < b.1));
    if abaft(&places.aft, &places.mid) && abaft(&places.mid, &places.fwd) {
        return Ok(Some(Marks {
            places,
            keel: section.number("keel", Quantity::Fraction)?.unwrap_or(0.0),
        }));
    }
    let wanted = format!("the marks in order from aft, as positions {}", axes.describe_x());
    Err(root.required("marks")?.wrong(wanted))
}
