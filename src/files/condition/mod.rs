//! A condition's file: its keys as serde types, each with its conversion from and to a [`Condition`].
//!
//! A key at its default is not written.

pub mod containers;
mod expected;
pub mod form;
mod loads;
mod numbers;
pub mod particulars;
mod start;
mod weights;

use serde::{Deserialize, Serialize};
use toml_edit::{DocumentMut, Table};

use super::ship::{rules, spaces};
use crate::condition::{Condition, Falloff, IceOn, Observed, Port, Service, Zone};
use crate::formats::toml::number::{
    Angle, Depth, Heel, HeelingMoment, Icing, Period, Size, WaterDensity,
};
use crate::formats::toml::{self, Choice, Field, Located};
use crate::formats::{FileError, Text};
use crate::jobs::form_tables;
use crate::ship::{SALT_WATER, Ship, Stations};
use crate::units::Axes;
pub use expected::expected;
use loads::LoadList;
use weights::WeightSection;

/// The top level. It may also have a table for each job, and `[expected]`. The ship and the start
/// have several forms, and are read as fields.
#[derive(Serialize, Deserialize)]
struct ConditionFile<Named = Field, Started = Field> {
    ship: Option<Named>,
    name: Option<String>,
    note: Option<String>,
    density: Option<WaterDensity>,
    start: Option<Started>,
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
    flooding_angle: Option<Angle>,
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
    #[serde(default)]
    rotation: Vec<String>,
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
    used_before_sea: Option<Size>,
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
    let others: Vec<&str> =
        form_tables().map(|table| table.key).chain([containers::KEY, expected::KEY]).collect();
    toml::root::<ConditionFile>(text, "a condition", &others)
}

pub fn read(root: &Field, ship: &Ship) -> Result<Condition, FileError> {
    let (file, axes) = (root.read_part::<ConditionFile>()?, ship.axes);
    let particulars = file.ship.as_ref().filter(|ship| ship.is_table()).map(particulars::read);
    let named = Condition { particulars: particulars.transpose()?, ..Condition::empty("") };
    let ship = &*named.ship(ship);
    let start = file.start.as_ref().map(|start| start::read(start, ship)).transpose()?;
    // A space that is listed only at the start has not changed.
    let mut loads = start.as_ref().map(|start| start.loads.clone()).unwrap_or_default();
    loads.append(&mut loads::read([&file.tanks, &file.holds], ship, &loads)?);
    Ok(Condition {
        particulars: named.particulars.clone(),
        start,
        loads,
        weights: file.weight.iter().map(|row| row.read(axes)).collect::<Result<_, _>>()?,
        containers: containers::read(root.get(containers::KEY), ship)?,
        rotation: file.rotation,
        observed: file.observed.read(axes),
        service: Service {
            harbour: file.harbour.unwrap_or(false),
            zone: file.zone.among(&Zone::NAMES)?,
            rules: rules::set_names(&file.rules, &ship.rules.book)?,
            icing: file.icing.map_or(0.0, f64::from),
            ice_on: file.ice_on.among(&IceOn::NAMES)?,
            port: file.port.read(),
            flooding_angle: file.flooding_angle.map(f64::from),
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
    let root = without_containers(ship, condition, reference);
    match containers::text(&condition.containers) {
        "" => root,
        boxes => {
            let whole = format!("{root}{boxes}").parse();
            debug_assert!(whole.is_ok(), "the containers are no TOML: {whole:?}");
            whole.unwrap_or(root)
        }
    }
}

/// The same as text, with no ship named. It is quick however many containers there are.
pub fn plain_text(ship: &Ship, condition: &Condition) -> String {
    format!(
        "{}{}",
        without_containers(ship, condition, ""),
        containers::text(&condition.containers)
    )
}

fn without_containers(ship: &Ship, condition: &Condition, reference: &str) -> DocumentMut {
    let (service, axes) = (&condition.service, ship.axes);
    let at_start = condition.start.as_ref().map(|start| start.loads.clone()).unwrap_or_default();
    let [tanks, holds] = loads::write(ship, &condition.loads, &at_start);
    let mut root = toml::to_document(&ConditionFile {
        ship: Some(reference.to_owned()),
        name: unless_default(condition.name.clone()),
        note: unless_default(condition.note.clone()),
        density: Some(WaterDensity(condition.density)),
        start: condition.start.as_ref().map(|start| start::write(start, ship)),
        tanks,
        holds,
        weight: condition.weights.iter().map(|row| WeightSection::new(row, axes)).collect(),
        observed: ObservedSection::new(&condition.observed, axes),
        harbour: unless_default(service.harbour),
        zone: Choice::new(service.zone, &Zone::NAMES),
        rules: service.rules.clone().into(),
        flooding_angle: service.flooding_angle.map(Angle),
        icing: unless_default(service.icing).map(Icing),
        ice_on: Choice::new(service.ice_on, &IceOn::NAMES),
        port: PortSection::new(service.port),
        heeling: HeelingSection {
            moment: service.heeling.map(|moment| HeelingMoment(axes.show_y(moment))),
            shape: Choice::new(service.falloff, &Falloff::NAMES),
        },
        damage: DamageSection { flooded: condition.flooded.clone().into() },
        vary: condition.jobs.unknowns.clone(),
        rotation: condition.rotation.clone(),
    });
    if let Some(given) = &condition.particulars {
        root["ship"] = particulars::write(given).into();
    }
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
            used_before_sea: self.used_before_sea.map(f64::from),
        }
    }

    fn new(port: Port) -> Self {
        Self {
            max_draft: port.max_draft.map(Depth),
            max_air_draft: port.max_air_draft.map(Depth),
            water_depth: port.water_depth.map(Depth),
            under_keel: port.under_keel.map(Depth),
            used_before_sea: port.used_before_sea.map(Size),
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
