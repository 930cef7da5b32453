//! `[tanks]` and `[holds]`: what each space holds, by its id.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::condition::{Amount, FreeSurface, Grain, Load, Loads, Measure, name_of};
use crate::formats::toml::number::{Any, Density, StowageFactor};
use crate::formats::toml::{Choice, Deferred, Field, keys_of};
use crate::formats::{FileError, Problem};
use crate::ship::{Attitude, Ship, Space, SpaceKind};

pub type LoadList = Deferred<IndexMap<String, LoadSection>>;

const KINDS: [SpaceKind; 2] = [SpaceKind::Tank, SpaceKind::Hold];
const SURFACES: [(&str, FreeSurface); 2] =
    [("actual", FreeSurface::Actual), ("max", FreeSurface::Greatest)];
const UNTRIMMED: &str = "untrimmed";
/// The keys of a [`LoadSection`] that a tank does not take.
const HOLD_ONLY: [&str; 2] = ["stowage_factor", "grain"];

#[derive(Serialize, Deserialize)]
pub struct LoadSection {
    /// One entry, whose key is the name of a [`Measure`].
    #[serde(flatten, skip_deserializing)]
    amount: IndexMap<&'static str, Any>,
    density: Option<Density>,
    stowage_factor: Option<StowageFactor>,
    free_surface: Choice,
    grain: Deferred<GrainValue>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum GrainValue {
    Flag(bool),
    Word(&'static str),
}

/// `lists` are the tanks and the holds.
pub fn read(lists: [&LoadList; 2], ship: &Ship, at_start: &Loads) -> Result<Loads, FileError> {
    let mut loads = Loads::new();
    for (kind, list) in KINDS.into_iter().zip(lists) {
        let of_kind = || ship.spaces.iter().enumerate().filter(|(_, space)| space.kind == kind);
        for field in list.field.as_ref().map_or(Ok(&[][..]), Field::fields)? {
            let Some((index, space)) = of_kind().find(|(_, space)| space.id == field.key()) else {
                let ids: Vec<&str> = of_kind().map(|(_, space)| space.id.as_str()).collect();
                let kind = format!("a {} of {}", kind.name(), ship.name);
                return Err(field.unknown(field.key(), &kind, &ids));
            };
            loads.insert(index, read_load(field, space, at_start.get(&index))?);
        }
    }
    Ok(loads)
}

/// A space keeps the kind of contents that it had at the start, unless its row says otherwise.
fn read_load(field: &Field, space: &Space, at_start: Option<&Load>) -> Result<Load, FileError> {
    if !field.is_table() {
        return Err(
            field.wrong(format!("the measure too, as in {} = {{ percent = 50 }}", field.key()))
        );
    }
    let name = format!("{} {}", space.kind.name(), space.id);
    let mut keys = [&Measure::ALL.map(Measure::name), keys_of::<LoadSection>()].concat();
    keys.retain(|key| !HOLD_ONLY.contains(key));
    keys.extend(HOLD_ONLY.iter().filter(|_| space.kind == SpaceKind::Hold));
    field.named(&name).check_keys(&keys)?;
    let mut amounts =
        Measure::ALL.into_iter().filter_map(|measure| Some((measure, field.get(measure.name())?)));
    let (Some((measure, amount)), None) = (amounts.next(), amounts.next()) else {
        return Err(field.wrong("just one of percent, weight, volume, sounding and ullage"));
    };
    let (value, given) = (amount.number(measure.quantity())?, field.read_part::<LoadSection>()?);
    let has_density = given.density.is_some() || given.stowage_factor.is_some();
    let mut load = Load { amount: Amount { measure, value }, ..Load::default() };
    let before = at_start.filter(|_| !load.is_empty()).copied().unwrap_or_default();
    load.density = given.density.map(f64::from).or(before.density.filter(|_| !has_density));
    load.stowage_factor =
        given.stowage_factor.map(f64::from).or(before.stowage_factor.filter(|_| !has_density));
    load.free_surface = given.free_surface.given(&SURFACES)?.unwrap_or(before.free_surface);
    load.grain = match &given.grain.field {
        Some(word) if word.is_text() => word.choice(&[(UNTRIMMED, Grain::Untrimmed)])?,
        Some(flag) if flag.read()? => Grain::Yes,
        None if given.density.is_none() => before.grain,
        _ => Grain::No,
    };
    if given.density.is_some() && given.stowage_factor.is_some() {
        return Err(field.wrong("a density or a stowage factor, not both"));
    }
    load.contents(space, Attitude::default()).map_err(|error| {
        let space = format!("{name} ({})", space.name);
        amount.error(Problem::Load { entry: amount.entry(), space, error: error.into() })
    })?;
    Ok(load)
}

/// The tanks and the holds.
pub fn write(ship: &Ship, loads: &Loads, at_start: &Loads) -> [LoadList; 2] {
    // A space left out of the file would be read as unchanged since the start.
    let mut all: Loads = at_start.keys().map(|&index| (index, Load::default())).collect();
    all.extend(loads);
    KINDS.map(|kind| {
        let row = |(index, load): (&usize, &Load)| {
            let space = ship.spaces.get(*index).filter(|space| space.kind == kind)?;
            let before = at_start.get(index).filter(|_| !load.is_empty()).copied();
            Some((space.id.clone(), write_load(load, before.unwrap_or_default(), space)))
        };
        Some(all.iter().filter_map(row).collect()).into()
    })
}

/// A key that is left out would be read as it was `before`, so a return to the default is written.
fn write_load(load: &Load, before: Load, space: &Space) -> LoadSection {
    let is_usual_again =
        load.stowage_factor.is_none() && before.density.or(before.stowage_factor).is_some();
    let is_ever_max = [load.free_surface, before.free_surface].contains(&FreeSurface::Greatest);
    let grain = match load.grain {
        Grain::No if before.grain == Grain::No => None,
        Grain::Untrimmed => Some(GrainValue::Word(UNTRIMMED)),
        grain => Some(GrainValue::Flag(grain == Grain::Yes)),
    };
    LoadSection {
        amount: [(load.amount.measure.name(), Any(load.amount.value))].into(),
        density: load.density.or(space.density.filter(|_| is_usual_again)).map(Density),
        stowage_factor: load.stowage_factor.map(StowageFactor),
        free_surface: Choice::word(is_ever_max.then(|| name_of(&SURFACES, &load.free_surface))),
        grain: grain.into(),
    }
}
