//! Reading a condition's file.

pub mod form;
mod jobs;
pub mod write;

use super::ship::rules;
use crate::condition::{
    Amount, Basis, Condition, Expected, Falloff, FreeSurface, Grain, IceOn, Load, Loads, Measure,
    Observed, Port, Service, Start, Weight, Zone,
};
use crate::formats::{Field, FileError, Problem, Section};
use crate::ship::{Attitude, Datum, Figure, Forces, SALT_WATER, Ship, Space, SpaceKind, Stations};
use crate::units::{GRAVITY, Quantity};

const KEYS: &[&str] = &[
    "ship", "name", "note", "density", "start", "tanks", "holds", "weight", "observed", "harbour",
    "zone", "rules", "icing", "ice_on", "port", "heeling", "damage",
];
const START_KEYS: &[&str] = &[
    "draft_fwd",
    "draft_aft",
    "displacement",
    "lcg",
    "kg",
    "tcg",
    "fsm",
    "density",
    "tanks",
    "holds",
];
const WEIGHT_KEYS: &[&str] =
    &["name", "weight", "lcg", "tcg", "vcg", "fsm", "aft", "fwd", "top", "soaked", "off"];

/// The keys at the top level.
pub fn keys() -> Vec<&'static str> {
    [KEYS, &jobs::keys(), &["expected"]].concat()
}

/// The key under which a condition lists the loads of one kind of space.
pub fn list_key(kind: SpaceKind) -> &'static str {
    match kind {
        SpaceKind::Tank => "tanks",
        SpaceKind::Hold => "holds",
    }
}

pub fn read(root: &Section, ship: &Ship) -> Result<Condition, FileError> {
    let start =
        root.section("start", START_KEYS)?.map(|start| self::start(&start, ship)).transpose()?;
    // A space that is listed only at the start has not changed.
    let mut loads = start.as_ref().map(|start| start.loads.clone()).unwrap_or_default();
    loads.append(&mut self::loads(root, ship, &loads)?);

    let rows = root.list("weight", WEIGHT_KEYS)?;
    Ok(Condition {
        name: root.text("name")?.unwrap_or_default().to_owned(),
        note: root.text("note")?.unwrap_or_default().to_owned(),
        density: root.number("density", Quantity::WaterDensity)?.unwrap_or(SALT_WATER),
        start,
        loads,
        weights: rows.iter().map(|row| weight(row, ship)).collect::<Result<_, _>>()?,
        observed: observed(root, ship)?,
        service: service(root, ship)?,
        flooded: flooded(root, ship)?,
        jobs: jobs::read(root, ship.axes)?,
    })
}

fn start(section: &Section, ship: &Ship) -> Result<Start, FileError> {
    let number = |key, quantity| section.required(key)?.number(quantity);
    let any_of = |keys: [&str; 2]| keys.into_iter().find_map(|key| section.get(key));
    let basis = match (any_of(["draft_fwd", "draft_aft"]), any_of(["displacement", "lcg"])) {
        (Some(_), Some(field)) => {
            return Err(field.wrong("drafts, or a displacement and LCG, not both"));
        }
        (Some(_), None) => Basis::Drafts {
            fwd: number("draft_fwd", Quantity::Depth)?,
            aft: number("draft_aft", Quantity::Depth)?,
        },
        (None, Some(_)) => Basis::Displacement {
            displacement: number("displacement", Quantity::Displacement)?,
            lcg: ship.axes.read_x(number("lcg", Quantity::Position)?),
        },
        (None, None) => return Err(section.missing("draft_fwd` or `displacement")),
    };
    Ok(Start {
        basis,
        kg: section.number("kg", Quantity::Depth)?,
        tcg: ship.axes.read_y(section.number("tcg", Quantity::Offset)?.unwrap_or(0.0)),
        fsm: section.number("fsm", Quantity::Inertia)?,
        density: section.number("density", Quantity::WaterDensity)?,
        loads: loads(section, ship, &Loads::new())?,
    })
}

/// `then` is what the spaces held at the start.
fn loads(parent: &Section, ship: &Ship, then: &Loads) -> Result<Loads, FileError> {
    let mut loads = Loads::new();
    for kind in [SpaceKind::Tank, SpaceKind::Hold] {
        let Some(list) = parent.get(list_key(kind)) else { continue };
        for field in list.open_section(&format!("[{}]", list.key))?.fields() {
            let of_kind = || ship.spaces.iter().enumerate().filter(|(_, space)| space.kind == kind);
            let Some((index, space)) = of_kind().find(|(_, space)| space.id == field.key) else {
                let ids: Vec<&str> = of_kind().map(|(_, space)| space.id.as_str()).collect();
                return Err(field.unknown(
                    field.key,
                    &format!("a {} of {}", kind.name(), ship.name),
                    &ids,
                ));
            };
            loads.insert(index, load(&field, space, then.get(&index))?);
        }
    }
    Ok(loads)
}

/// A space keeps the kind of contents that it had `then`, as far as its row does not say otherwise.
fn load(field: &Field, space: &Space, then: Option<&Load>) -> Result<Load, FileError> {
    if !field.is_table() {
        return Err(
            field.wrong(format!("the measure too, as in {} = {{ percent = 50 }}", field.key))
        );
    }
    let of_kind: &[&str] =
        if space.kind == SpaceKind::Hold { &["stowage_factor", "grain"] } else { &[] };
    let keys =
        [&Measure::ALL.map(Measure::name)[..], &["density", "free_surface"], of_kind].concat();
    let section = field.section(&format!("{} {}", space.kind.name(), space.id), &keys)?;
    let mut given = Measure::ALL
        .into_iter()
        .filter_map(|measure| Some((measure, section.get(measure.name())?)));
    let (Some((measure, amount)), None) = (given.next(), given.next()) else {
        return Err(field.wrong("just one of percent, weight, volume, sounding and ullage"));
    };
    let surfaces = [("actual", FreeSurface::Actual), ("max", FreeSurface::Greatest)];
    let mut load = Load {
        amount: Amount { measure, value: amount.number(measure.quantity())? },
        density: section.number("density", Quantity::Density)?,
        stowage_factor: section.number("stowage_factor", Quantity::StowageFactor)?,
        free_surface: section.choice("free_surface", &surfaces)?,
        grain: match section.get("grain").filter(Field::is_text) {
            Some(_) => section.choice("grain", &[("untrimmed", Grain::Untrimmed)])?,
            None => {
                if section.flag("grain")? {
                    Grain::Yes
                } else {
                    Grain::No
                }
            }
        },
    };
    if load.density.is_some() && load.stowage_factor.is_some() {
        return Err(field.wrong("a density or a stowage factor, not both"));
    }
    if let Some(then) = then.filter(|_| !load.is_empty()) {
        if section.get("grain").is_none() && load.density.is_none() {
            load.grain = then.grain;
        }
        if section.get("free_surface").is_none() {
            load.free_surface = then.free_surface;
        }
        if load.density.is_none() && load.stowage_factor.is_none() {
            (load.density, load.stowage_factor) = (then.density, then.stowage_factor);
        }
    }
    load.contents(space, Attitude::default()).map_err(|error| {
        let space = format!("{} {} ({})", space.kind.name(), space.id, space.name);
        amount.error(Problem::Load { entry: amount.entry(), space, error: error.into() })
    })?;
    Ok(load)
}

fn weight(section: &Section, ship: &Ship) -> Result<Weight, FileError> {
    let x = |key| Ok(section.number(key, Quantity::Position)?.map(|x| ship.axes.read_x(x)));
    let row = Weight {
        name: section.text("name")?.unwrap_or_default().to_owned(),
        weight: section.required("weight")?.number(Quantity::Weight)?,
        lcg: x("lcg")?,
        tcg: ship.axes.read_y(section.number("tcg", Quantity::Offset)?.unwrap_or(0.0)),
        vcg: section.number("vcg", Quantity::Position)?,
        fsm: section.number("fsm", Quantity::Moment)?.unwrap_or(0.0),
        aft: x("aft")?,
        fwd: x("fwd")?,
        top: section.number("top", Quantity::Position)?,
        soaked: section.flag("soaked")?,
        off: section.flag("off")?,
    };
    if row.ends_are_crossed() {
        return Err(section.required("fwd")?.wrong("an end forward of `aft`"));
    }
    Ok(row)
}

fn observed(root: &Section, ship: &Ship) -> Result<Observed, FileError> {
    let Some(section) =
        root.section("observed", &["draft_fwd", "draft_mid", "draft_aft", "list", "roll_period"])?
    else {
        return Ok(Observed::default());
    };
    let draft = |key| section.number(key, Quantity::Depth);
    Ok(Observed {
        drafts: Stations {
            fwd: draft("draft_fwd")?,
            mid: draft("draft_mid")?,
            aft: draft("draft_aft")?,
        },
        list: section.number("list", Quantity::Heel)?.map(|list| ship.axes.read_y(list)),
        roll_period: section.number("roll_period", Quantity::Period)?,
    })
}

fn service(root: &Section, ship: &Ship) -> Result<Service, FileError> {
    let port =
        root.section("port", &["max_draft", "max_air_draft", "water_depth", "under_keel"])?;
    let metres = |key| port.as_ref().map_or(Ok(None), |port| port.number(key, Quantity::Depth));
    let heeling = root.section("heeling", &["moment", "shape"])?;
    let moment = heeling
        .as_ref()
        .map_or(Ok(None), |heeling| heeling.number("moment", Quantity::HeelingMoment))?;
    Ok(Service {
        harbour: root.flag("harbour")?,
        zone: root.choice("zone", &Zone::NAMES)?,
        rules: root
            .get("rules")
            .map(|field| rules::set_names(&field, &ship.rules.book))
            .transpose()?
            .unwrap_or_default(),
        icing: root.number("icing", Quantity::Icing)?.unwrap_or(0.0),
        ice_on: root.choice("ice_on", &IceOn::NAMES)?,
        port: Port {
            max_draft: metres("max_draft")?,
            max_air_draft: metres("max_air_draft")?,
            water_depth: metres("water_depth")?,
            under_keel: metres("under_keel")?,
        },
        heeling: moment.map(|moment| ship.axes.read_y(moment)),
        falloff: heeling
            .map(|heeling| heeling.choice("shape", &Falloff::NAMES))
            .transpose()?
            .unwrap_or_default(),
    })
}

fn flooded(root: &Section, ship: &Ship) -> Result<Vec<String>, FileError> {
    let field = root.section("damage", &["flooded"])?.and_then(|damage| damage.get("flooded"));
    field.map_or(Ok(Vec::new()), |field| super::ship::spaces::flooded(&field, ship))
}

/// Documented results are in her own axes and her own unit of force, as her booklet's are.
pub fn expected(root: &Section, ship: &Ship) -> Result<Expected, FileError> {
    let keys = [Figure::keys(), vec!["gz", "strength"]].concat();
    let (Some(section), mut expected, axes) =
        (root.section("expected", &keys)?, Expected::default(), ship.axes)
    else {
        return Ok(Expected::default());
    };
    for (figure, field) in
        section.fields().filter_map(|field| Some((Figure::named(field.key)?, field)))
    {
        let value = field.number(Quantity::Any)?;
        expected.figures.push((
            figure,
            match figure.datum() {
                Datum::Along => axes.read_x(value),
                Datum::Across => axes.read_y(value),
                Datum::EvenKeel => axes.read_trim(value),
                Datum::Zero | Datum::Level => value,
            },
        ));
    }
    for field in section
        .get("gz")
        .map(|gz| gz.open_section("gz = { 10 = 0.1, 20 = 0.3 }"))
        .transpose()?
        .iter()
        .flat_map(Section::fields)
    {
        let heel = crate::formats::table::parse_number(field.key)
            .filter(|heel| (0.0..=180.0).contains(heel))
            .ok_or_else(|| field.wrong("a heel in degrees"))?;
        expected.gz.push((heel, field.number(Quantity::Any)?));
    }
    for station in section.list("strength", &["x", "shear", "bending"])? {
        let force = |key| {
            Ok::<_, FileError>(
                station
                    .number(key, Quantity::Any)?
                    .map(|force| force * if ship.girder.in_tonnes { GRAVITY } else { 1.0 }),
            )
        };
        expected.strength.push((
            axes.read_x(station.required("x")?.number(Quantity::Position)?),
            Forces { shear: force("shear")?, bending: force("bending")? },
        ));
    }
    Ok(expected)
}
