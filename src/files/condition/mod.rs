//! A condition's file: its keys as serde types, each with its conversion from and to a [`Condition`].
//!
//! A key at its default is not written.

mod expected;
pub mod form;
mod loads;

use serde::{Deserialize, Serialize};
use toml_edit::{DocumentMut, Table};

use super::ship::{rules, spaces};
use crate::condition::{
    Basis, Condition, Falloff, IceOn, Loads, Observed, Port, Service, Start, Weight, Zone,
};
use crate::formats::toml::number::{
    self, Depth, Displacement, Heel, HeelingMoment, Icing, Inertia, Moment, Offset, Period,
    Position, WaterDensity, number_of,
};
use crate::formats::toml::{self, Choice, Field, Located, field_of};
use crate::formats::{FileError, Text};
use crate::jobs::form_tables;
use crate::ship::{SALT_WATER, Ship, Stations};
use crate::units::Axes;
pub use expected::expected;
use loads::LoadList;

/// The top level. It may also have a table for each job, and `[expected]`.
#[derive(Serialize, Deserialize)]
struct ConditionFile {
    ship: Option<String>,
    name: Option<String>,
    note: Option<String>,
    density: Option<WaterDensity>,
    start: Option<Located<StartSection>>,
    tanks: LoadList,
    holds: LoadList,
    #[serde(default)]
    weight: Vec<WeightSection>,
    #[serde(default)]
    observed: ObservedSection,
    harbour: Option<bool>,
    zone: Choice,
    #[serde(default)]
    rules: Located<Vec<String>>,
    icing: Option<Icing>,
    ice_on: Choice,
    #[serde(default)]
    port: PortSection,
    #[serde(default)]
    heeling: HeelingSection,
    #[serde(default)]
    damage: DamageSection,
    #[serde(default)]
    vary: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct StartSection {
    draft_fwd: Option<Depth>,
    draft_aft: Option<Depth>,
    displacement: Option<Located<Displacement>>,
    lcg: Option<Located<Position>>,
    kg: Option<Depth>,
    tcg: Option<Offset>,
    fsm: Option<Inertia>,
    density: Option<WaterDensity>,
    tanks: LoadList,
    holds: LoadList,
}

#[derive(Serialize, Deserialize)]
struct WeightSection {
    name: Option<String>,
    weight: number::Weight,
    lcg: Option<Position>,
    tcg: Option<Offset>,
    vcg: Option<Position>,
    fsm: Option<Moment>,
    aft: Option<Position>,
    fwd: Option<Located<Position>>,
    top: Option<Position>,
    soaked: Option<bool>,
    off: Option<bool>,
}

#[derive(Default, Serialize, Deserialize)]
struct ObservedSection {
    draft_fwd: Option<Depth>,
    draft_mid: Option<Depth>,
    draft_aft: Option<Depth>,
    list: Option<Heel>,
    roll_period: Option<Period>,
}

#[derive(Default, Serialize, Deserialize)]
struct PortSection {
    max_draft: Option<Depth>,
    max_air_draft: Option<Depth>,
    water_depth: Option<Depth>,
    under_keel: Option<Depth>,
}

#[derive(Default, Serialize, Deserialize)]
struct HeelingSection {
    moment: Option<HeelingMoment>,
    shape: Choice,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct DamageSection {
    flooded: Located<Vec<String>>,
}

/// The top level of `text`, with its version and its keys checked.
pub fn parse(text: &Text) -> Result<Field, FileError> {
    let others: Vec<&str> = form_tables().map(|table| table.key).chain([expected::KEY]).collect();
    toml::root::<ConditionFile>(text, "a condition", &others)
}

pub fn read(root: &Field, ship: &Ship) -> Result<Condition, FileError> {
    let (file, axes) = (root.read_part::<ConditionFile>()?, ship.axes);
    let start = file.start.as_ref().map(|start| StartSection::read(start, ship)).transpose()?;
    // A space that is listed only at the start has not changed.
    let mut loads = start.as_ref().map(|start| start.loads.clone()).unwrap_or_default();
    loads.append(&mut loads::read([&file.tanks, &file.holds], ship, &loads)?);
    Ok(Condition {
        start,
        loads,
        weights: file.weight.iter().map(|row| row.read(axes)).collect::<Result<_, _>>()?,
        observed: file.observed.read(axes),
        service: Service {
            harbour: file.harbour.unwrap_or(false),
            zone: file.zone.among(&Zone::NAMES)?,
            rules: rules::set_names(&file.rules, &ship.rules.book)?,
            icing: file.icing.map_or(0.0, f64::from),
            ice_on: file.ice_on.among(&IceOn::NAMES)?,
            port: file.port.read(),
            heeling: file.heeling.moment.map(|moment| axes.read_y(moment.0)),
            falloff: file.heeling.shape.among(&Falloff::NAMES)?,
        },
        flooded: spaces::flooded(&file.damage.flooded, ship)?,
        jobs: form::read_jobs(root, file.vary, axes)?,
        name: file.name.unwrap_or_default(),
        note: file.note.unwrap_or_default(),
        density: file.density.map_or(SALT_WATER, f64::from),
    })
}

/// `reference` is what the file is to call its ship.
pub fn write(ship: &Ship, condition: &Condition, reference: &str) -> DocumentMut {
    let (service, axes) = (&condition.service, ship.axes);
    let at_start = condition.start.as_ref().map(|start| start.loads.clone()).unwrap_or_default();
    let [tanks, holds] = loads::write(ship, &condition.loads, &at_start);
    let mut root = toml::to_document(&ConditionFile {
        ship: Some(reference.to_owned()),
        name: unless_default(condition.name.clone()),
        note: unless_default(condition.note.clone()),
        density: Some(WaterDensity(condition.density)),
        start: condition.start.as_ref().map(|start| StartSection::new(start, ship).into()),
        tanks,
        holds,
        weight: condition.weights.iter().map(|row| WeightSection::new(row, axes)).collect(),
        observed: ObservedSection::new(&condition.observed, axes),
        harbour: unless_default(service.harbour),
        zone: Choice::new(service.zone, &Zone::NAMES),
        rules: service.rules.clone().into(),
        icing: unless_default(service.icing).map(Icing),
        ice_on: Choice::new(service.ice_on, &IceOn::NAMES),
        port: PortSection::new(service.port),
        heeling: HeelingSection {
            moment: service.heeling.map(|moment| HeelingMoment(axes.show_y(moment))),
            shape: Choice::new(service.falloff, &Falloff::NAMES),
        },
        damage: DamageSection { flooded: condition.flooded.clone().into() },
        vary: condition.jobs.unknowns.clone(),
    });
    // Fields are in the order that messages list them. A saved file differs from that in two places.
    move_to_front(&mut root, &["port", "heeling"]);
    let rows = root.get_mut("weight").and_then(|rows| rows.as_array_of_tables_mut());
    for row in rows.into_iter().flat_map(|rows| rows.iter_mut()) {
        move_to_front(row, &["name", "weight", "lcg", "vcg"]);
    }
    form::write_jobs(&mut root, &condition.jobs, axes);
    root
}

fn move_to_front(table: &mut Table, keys: &[&str]) {
    table.sort_values_by(|a, _, b, _| keys.contains(&b.get()).cmp(&keys.contains(&a.get())));
}

fn unless_default<T: Default + PartialEq>(value: T) -> Option<T> {
    (value != T::default()).then_some(value)
}

impl StartSection {
    fn read(given: &Located<Self>, ship: &Ship) -> Result<Start, FileError> {
        let missing = |key| given.field.missing(key);
        let by_weight = field_of(&given.displacement).or(field_of(&given.lcg));
        let basis = match (given.draft_fwd.or(given.draft_aft), by_weight) {
            (Some(_), Some(field)) => {
                return Err(field.wrong("drafts, or a displacement and LCG, not both"));
            }
            (Some(_), None) => Basis::Drafts {
                fwd: given.draft_fwd.ok_or_else(|| missing("draft_fwd"))?.0,
                aft: given.draft_aft.ok_or_else(|| missing("draft_aft"))?.0,
            },
            (None, Some(_)) => Basis::Displacement {
                displacement: number_of(&given.displacement)
                    .ok_or_else(|| missing("displacement"))?,
                lcg: ship.axes.read_x(number_of(&given.lcg).ok_or_else(|| missing("lcg"))?),
            },
            (None, None) => return Err(missing("draft_fwd` or `displacement")),
        };
        Ok(Start {
            basis,
            kg: given.kg.map(f64::from),
            tcg: ship.axes.read_y(given.tcg.map_or(0.0, f64::from)),
            fsm: given.fsm.map(f64::from),
            density: given.density.map(f64::from),
            loads: loads::read([&given.tanks, &given.holds], ship, &Loads::new())?,
        })
    }

    fn new(start: &Start, ship: &Ship) -> Self {
        let (drafts, by_weight) = match start.basis {
            Basis::Drafts { fwd, aft } => (Some((fwd, aft)), None),
            Basis::Displacement { displacement, lcg } => (None, Some((displacement, lcg))),
        };
        let [tanks, holds] = loads::write(ship, &start.loads, &Loads::new());
        Self {
            draft_fwd: drafts.map(|(fwd, _)| Depth(fwd)),
            draft_aft: drafts.map(|(_, aft)| Depth(aft)),
            displacement: by_weight.map(|(weight, _)| Displacement(weight).into()),
            lcg: by_weight.map(|(_, lcg)| Position(ship.axes.show_x(lcg)).into()),
            kg: start.kg.map(Depth),
            tcg: unless_default(ship.axes.show_y(start.tcg)).map(Offset),
            fsm: start.fsm.map(Inertia),
            density: start.density.map(WaterDensity),
            tanks,
            holds,
        }
    }
}

impl WeightSection {
    fn read(&self, axes: Axes) -> Result<Weight, FileError> {
        let row = Weight {
            name: self.name.clone().unwrap_or_default(),
            weight: self.weight.0,
            lcg: self.lcg.map(|x| axes.read_x(x.0)),
            tcg: axes.read_y(self.tcg.map_or(0.0, f64::from)),
            vcg: self.vcg.map(f64::from),
            fsm: self.fsm.map_or(0.0, f64::from),
            aft: self.aft.map(|x| axes.read_x(x.0)),
            fwd: self.fwd.as_ref().map(|x| axes.read_x(x.0)),
            top: self.top.map(f64::from),
            soaked: self.soaked.unwrap_or(false),
            off: self.off.unwrap_or(false),
        };
        match field_of(&self.fwd) {
            Some(fwd) if row.ends_are_crossed() => Err(fwd.wrong("an end forward of `aft`")),
            _ => Ok(row),
        }
    }

    fn new(row: &Weight, axes: Axes) -> Self {
        let x = |x: Option<f64>| x.map(|x| Position(axes.show_x(x)));
        Self {
            name: unless_default(row.name.clone()),
            weight: number::Weight(row.weight),
            lcg: x(row.lcg),
            tcg: unless_default(axes.show_y(row.tcg)).map(Offset),
            vcg: row.vcg.map(Position),
            fsm: unless_default(row.fsm).map(Moment),
            aft: x(row.aft),
            fwd: x(row.fwd).map(Located::from),
            top: row.top.map(Position),
            soaked: unless_default(row.soaked),
            off: unless_default(row.off),
        }
    }
}

impl ObservedSection {
    fn read(&self, axes: Axes) -> Observed {
        let [fwd, mid, aft] =
            [self.draft_fwd, self.draft_mid, self.draft_aft].map(|draft| draft.map(f64::from));
        Observed {
            drafts: Stations { fwd, mid, aft },
            list: self.list.map(|list| axes.read_y(list.0)),
            roll_period: self.roll_period.map(f64::from),
        }
    }

    fn new(observed: &Observed, axes: Axes) -> Self {
        Self {
            draft_fwd: observed.drafts.fwd.map(Depth),
            draft_mid: observed.drafts.mid.map(Depth),
            draft_aft: observed.drafts.aft.map(Depth),
            list: observed.list.map(|list| Heel(axes.show_y(list))),
            roll_period: observed.roll_period.map(Period),
        }
    }
}

impl PortSection {
    fn read(&self) -> Port {
        Port {
            max_draft: self.max_draft.map(f64::from),
            max_air_draft: self.max_air_draft.map(f64::from),
            water_depth: self.water_depth.map(f64::from),
            under_keel: self.under_keel.map(f64::from),
        }
    }

    fn new(port: Port) -> Self {
        Self {
            max_draft: port.max_draft.map(Depth),
            max_air_draft: port.max_air_draft.map(Depth),
            water_depth: port.water_depth.map(Depth),
            under_keel: port.under_keel.map(Depth),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::files::Document;

    #[test]
    fn a_condition_is_written_in_the_released_layout_with_no_empty_table() {
        let body = "format = 1\nship = \"box-barge\"\ndensity = 1\n\n[port]\nmax_draft = 4.5\n\n\
            [[weight]]\nweight = 5\nvcg = 2\ntcg = 1\n";
        let text = super::Text { name: String::new(), body: body.to_owned() };
        let read = Document::from_text(text, None).unwrap();
        assert_eq!(super::write(read.ship(), read.condition(), "box-barge").to_string(), body);
    }
}
