//! The capacity of every tank and hold, by what it is for, and how much of it is used.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Engine, Job, JobCommand, JobError, StartingState};
use crate::condition::Condition;
use crate::report::display::capitalised;
use crate::report::json::schema_of;
use crate::report::{Outcome, Page};
use crate::rules::Status;
use crate::ship::{Ship, SpaceKind, Unit};

pub const JOB: Job = Job {
    title: "Capacities",
    forms: &[],
    command: JobCommand::OfShip {
        name: "capacities",
        help: "Print the capacity of each tank and hold, and how full it is",
    },
    sheet: None,
    state: StartingState::Entered,
    calculate,
    schema: schema_of::<CapacitiesJson>,
};

#[derive(Serialize, JsonSchema)]
struct CapacitiesJson<'a> {
    groups: Vec<GroupJson<'a>>,
}

/// The spaces that have the same contents.
#[derive(Serialize, JsonSchema)]
struct GroupJson<'a> {
    contents: &'a str,
    #[serde(flatten)]
    total: Amounts,
    spaces: Vec<CapacityJson<'a>>,
    #[serde(skip)]
    kind: SpaceKind,
}

/// One space, with its centre when full and its maximum inertia in m4.
#[derive(Serialize, JsonSchema)]
struct CapacityJson<'a> {
    id: &'a str,
    name: &'a str,
    #[serde(flatten)]
    amounts: Amounts,
    lcg: f64,
    tcg: f64,
    vcg: f64,
    inertia: Option<f64>,
}

/// Cubic metres and tonnes when full, and now.
#[derive(Clone, Copy, Serialize, JsonSchema)]
struct Amounts {
    capacity: f64,
    full_weight: Option<f64>,
    volume: Option<f64>,
    weight: Option<f64>,
}

impl Amounts {
    fn total(all: &[CapacityJson]) -> Self {
        let sum = |of: fn(Self) -> Option<f64>| {
            all.iter().map(|space| of(space.amounts)).sum::<Option<f64>>()
        };
        Self {
            capacity: all.iter().map(|space| space.amounts.capacity).sum(),
            full_weight: sum(|own| own.full_weight),
            volume: sum(|own| own.volume),
            weight: sum(|own| own.weight),
        }
    }

    fn percent(self) -> Option<f64> {
        self.volume.map(|volume| 100.0 * volume / self.capacity)
    }
}

fn calculate(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    let (ship, now) = (engine.ship, engine.assess(condition)?);
    let mut by_contents: IndexMap<(&str, bool), Vec<CapacityJson>> = IndexMap::new();
    for (space, held) in ship.spaces.iter().zip(&now.loading.now) {
        let (held, capacity) = (held.as_ref().ok(), space.capacity());
        let density = held.and_then(|held| held.density).or(space.density);
        let amounts = Amounts {
            capacity,
            full_weight: density.map(|density| density * capacity),
            volume: held.and_then(|held| held.volume),
            weight: held.map(|held| held.weight),
        };
        let (centre, inertia) = (space.centre_and_inertia(capacity).0, space.greatest_inertia());
        let own = CapacityJson {
            id: &space.id,
            name: &space.name,
            amounts,
            lcg: centre.x,
            tcg: centre.y,
            vcg: centre.z,
            inertia,
        };
        by_contents.entry((&space.contents, space.kind == SpaceKind::Hold)).or_default().push(own);
    }
    if by_contents.is_empty() {
        return Err(JobError::needs("a summary of capacities", "a ship with tanks or holds"));
    }
    let groups = by_contents.into_iter().map(|((contents, is_hold), spaces)| GroupJson {
        contents,
        total: Amounts::total(&spaces),
        spaces,
        kind: if is_hold { SpaceKind::Hold } else { SpaceKind::Tank },
    });
    let json = CapacitiesJson { groups: groups.collect() };
    Ok(Outcome::new(Status::Pass, page(ship, &json.groups), &json))
}

fn page(ship: &Ship, groups: &[GroupJson]) -> Page {
    const BAR: usize = 20;
    let (units, mut page) = (ship.units, Page::new(ship.units));
    let (weight, length, percent) = (units.weight(1), units.length(2), units.of(Unit::Percent));
    let summary = |group: &GroupJson| {
        let filled = group
            .total
            .percent()
            .map(|percent| ((percent / 100.0 * BAR as f64).round() as usize).min(BAR));
        vec![
            capitalised(group.contents),
            units.volume(group.kind).with_symbol(group.total.capacity),
            weight.bare(group.total.full_weight),
            weight.bare(group.total.weight),
            percent.bare(group.total.percent()),
            filled.map_or(String::new(), |filled| format!("[{:.<BAR$}]", "#".repeat(filled))),
        ]
    };
    page.table(&["Contents", "Capacity", "Full t", "Now t", "%", ""], groups.iter().map(summary));
    for group in groups {
        let volume = units.volume(group.kind);
        let row = |space: &CapacityJson| {
            vec![
                space.name.to_owned(),
                volume.fixed(space.amounts.capacity),
                weight.bare(space.amounts.full_weight),
                percent.bare(space.amounts.percent()),
                length.fixed(ship.axes.show_x(space.lcg)),
                length.sided(space.tcg),
                length.fixed(space.vcg),
                units.shown("m4", 0).bare(space.inertia),
            ]
        };
        page.heading(&capitalised(group.contents));
        page.table(
            &["Space", volume.symbol, "Full t", "Now %", "LCG", "TCG", "VCG", "Max I m4"],
            group.spaces.iter().map(row),
        );
    }
    page
}
