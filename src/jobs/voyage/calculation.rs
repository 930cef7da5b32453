//! Each stage in turn, assessed at every time at which it may be worst.

use crate::condition::{
    Change, Condition, Containers, Load, Measure, Operation, Port, STAGES, Stage,
};
use crate::jobs::item::contents;
use crate::jobs::surfaces::{greatest_surfaces, with_critical_shares};
use crate::jobs::{Engine, Item, JobError};
use crate::math::lerp;
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, SALT_WATER, Ship};

/// A stage is looked at in this many steps, and wherever a free surface comes or goes.
const STEPS: u32 = 8;
/// An exchange is looked at with these shares of the water left, and where its free surface is greatest.
const LEVELS: [f64; 4] = [0.97, 0.5, 0.02, 0.0];

#[derive(Debug, Clone)]
pub struct Snapshot {
    /// Of the stage.
    pub name: String,
    /// Days since the voyage began.
    pub day: f64,
    /// Where in the stage it falls; empty at its end.
    pub during: String,
    pub assessment: Assessment,
    /// The least fluid GM in the stage, m.
    pub least_gm: Option<f64>,
}

#[derive(Debug, Clone)]
pub struct Voyage {
    /// The condition as it stands, then each stage: its end, and its worst moment.
    pub stages: Vec<[Snapshot; 2]>,
    /// The stage that cannot be done, and why. None after it is worked.
    pub stopped: Option<(String, JobError)>,
}

impl Snapshot {
    fn worse<T: std::borrow::Borrow<Self>>(a: T, b: T) -> T {
        if b.borrow().assessment.badness() > a.borrow().assessment.badness() { b } else { a }
    }
}

impl Voyage {
    pub fn worst(&self) -> Option<&Snapshot> {
        self.stages.iter().map(|stage| &stage[1]).reduce(Snapshot::worse)
    }

    pub fn status(&self) -> Status {
        Status::of_all(
            self.worst()
                .map(|worst| worst.assessment.verdict())
                .into_iter()
                .chain(self.stopped.as_ref().map(|_| Status::NotAssessed)),
        )
    }
}

/// One stage, ready to be looked at anywhere.
struct Passage<'a> {
    ship: &'a Ship,
    first: Condition,
    /// Each item's tonnes at the first moment and the last. They change evenly between.
    moves: Vec<(Item, f64, f64)>,
    exchanged: Vec<usize>,
    /// The containers that are left at its end.
    containers: Containers,
}

/// A group of tanks burns from each in proportion to what it holds, so all run dry together. Any other
/// `change` is as it is.
fn for_each_tank(
    ship: &Ship,
    before: &Condition,
    change: &Change,
) -> Result<Vec<Change>, JobError> {
    let group = Item::group(ship, before, &change.item);
    if group.is_empty() {
        return Ok(vec![change.clone()]);
    } else if change.operation != Operation::Burn {
        return Err(JobError::needs(
            &change.item,
            "`burn`, as it is a group: name each tank for another change",
        ));
    }
    let held = group.iter().map(|item| item.tonnes(ship, before)).collect::<Result<Vec<_>, _>>()?;
    let total: f64 = held.iter().sum();
    let share = |tonnes: f64| if total > 0.0 { tonnes / total } else { 1.0 };
    let of = |(item, tonnes): (&Item, f64)| Change {
        item: item.key(ship, before).to_owned(),
        amount: change.amount * share(tonnes),
        operation: Operation::Burn,
    };
    Ok(group.iter().zip(held).filter(|own| share(own.1) > 0.0).map(of).collect())
}

impl<'a> Passage<'a> {
    fn new(ship: &'a Ship, before: &Condition, stage: &Stage) -> Result<Self, JobError> {
        let mut first = before.clone();
        first.move_to_water(stage.density.unwrap_or(first.density));
        first.service.zone = stage.zone.unwrap_or(first.service.zone);
        // The port's limits hold until a stage at sea.
        let port = if stage.harbour { first.service.port } else { Port::default() };
        first.service.port =
            Port { max_draft: stage.max_draft.or(port.max_draft), used_before_sea: None, ..port };
        first.service.harbour = stage.harbour;
        let (mut moves, mut exchanged): (Vec<(Item, f64, f64)>, _) = (Vec::new(), Vec::new());
        let changes = stage.changes.0.iter().map(|change| for_each_tank(ship, before, change));
        for change in changes.collect::<Result<Vec<_>, _>>()?.iter().flatten() {
            let item = Item::find(ship, before, &change.item)?;
            let (name, now, most) =
                (item.name(ship, before), item.tonnes(ship, before)?, item.capacity(ship, before)?);
            let then = match (change.operation, item) {
                (Operation::Burn, _) => {
                    now - change.amount
                        * stage.days.ok_or(JobError::needs("burning", "the stage's days"))?
                }
                (Operation::Set, _) => change.amount,
                (Operation::Fill, _) => {
                    change.amount / 100.0
                        * most.ok_or(JobError::needs(
                            name,
                            "a capacity and a stowage factor, to be filled by percent",
                        ))?
                }
                (Operation::Exchange, Item::Space(space)) if now > 0.0 => {
                    exchanged.push(space);
                    continue;
                }
                (Operation::Exchange, _) => {
                    return Err(JobError::needs(
                        name,
                        "to be a tank with water in it, to be exchanged",
                    ));
                }
            };
            match most {
                _ if moves.iter().any(|earlier| earlier.0 == item) => {
                    return Err(JobError::Twice(name.to_owned()));
                }
                _ if change.operation == Operation::Burn && then < -0.001 => {
                    return Err(JobError::RunsDry(name.to_owned(), now.max(0.0) / change.amount));
                }
                Some(most) if then < -0.001 || then > 1.002 * most.max(now) => {
                    return Err(JobError::Overfull(name.to_owned(), then, most));
                }
                _ => moves.push((item, now, then)),
            }
        }
        let containers = match stage.discharge.as_str() {
            "" => first.containers.clone(),
            port => Some(first.containers.discharged_at(port))
                .filter(|left| *left != first.containers)
                .ok_or_else(|| JobError::NoBoxes(port.to_owned()))?,
        };
        Ok(Self { ship, first, moves, exchanged, containers })
    }

    fn at(&self, share: f64) -> Condition {
        let mut condition = self.first.clone();
        if share == 1.0 {
            condition.containers = self.containers.clone();
        }
        for &(item, from, to) in &self.moves {
            item.set(self.ship, &mut condition, lerp(from, to, share));
            // Cargo that has gone stands in no wind, and hides no sea.
            if let Item::Row(row) = item {
                condition.weights[row].off = condition.weights[row].weight == 0.0;
            }
        }
        condition
    }

    /// Its end, when the exchanged tanks hold the water that the ship is in.
    fn end(&self) -> Result<Condition, JobError> {
        let mut condition = self.at(1.0);
        for &space in &self.exchanged {
            let (load, water) = (condition.load(space), condition.density);
            let held = contents(self.ship, space, load)?;
            // A tank that the ship's file gives another water is filled from some other source.
            let is_from_the_sea = load.density.is_some() || held.density == Some(SALT_WATER);
            if let Some(volume) =
                held.volume.filter(|_| is_from_the_sea && held.density != Some(water))
            {
                condition.loads.insert(
                    space,
                    Load { density: Some(water), ..load.with(Measure::Volume, volume) },
                );
            }
        }
        Ok(condition)
    }

    /// How far through it each look is taken.
    fn shares(&self) -> Vec<f64> {
        let is_discharging = self.containers != self.first.containers;
        let count = if self.moves.is_empty() { is_discharging.into() } else { STEPS };
        let even = (0..count).map(|step| f64::from(step) / f64::from(STEPS)).collect();
        let of_a_space = |&(item, from, to): &(Item, f64, f64)| match item {
            Item::Space(space) => Some((space, from, to)),
            Item::Row(_) => None,
        };
        let moves: Vec<_> = self.moves.iter().filter_map(of_a_space).collect();
        with_critical_shares(self.ship, &self.first, &moves, even)
    }

    /// Each tank, or pair, is emptied and refilled in turn. That may be done at either end of the stage.
    fn exchanges(&self) -> Result<Vec<(f64, String, Condition)>, JobError> {
        let mut looks = Vec::new();
        for group in self.ship.in_pairs(&self.exchanged, |_, _| true) {
            let names: Vec<&str> =
                group.iter().map(|&space| self.ship.spaces[space].name.as_str()).collect();
            for share in [1.0, 0.0].into_iter().take(1 + usize::from(!self.moves.is_empty())) {
                let full = self.at(share);
                let filled =
                    |&space: &usize| Ok((space, 0.0, Item::Space(space).tonnes(self.ship, &full)?));
                let moves = group.iter().map(filled).collect::<Result<Vec<_>, JobError>>()?;
                for left in
                    LEVELS.into_iter().chain(greatest_surfaces(self.ship, &full, &moves, &LEVELS))
                {
                    let mut condition = full.clone();
                    for item in group.iter().copied().map(Item::Space) {
                        let tonnes = left * item.tonnes(self.ship, &condition)?;
                        item.set(self.ship, &mut condition, tonnes);
                    }
                    looks.push((
                        share,
                        format!("{} down to {:.0} %", names.join(" and "), 100.0 * left),
                        condition,
                    ));
                }
            }
        }
        Ok(looks)
    }
}

fn name(stage: &Stage, index: usize) -> String {
    if stage.name.is_empty() { format!("Stage {}", index + 1) } else { stage.name.clone() }
}

pub fn voyage(engine: Engine, condition: &Condition) -> Result<Voyage, JobError> {
    let (assessment, mut before) = engine.begin(condition)?;
    let earlier = assessment.clone();
    let engine = engine.after(&earlier);
    let now = Snapshot {
        name: "Now".to_owned(),
        day: 0.0,
        during: String::new(),
        least_gm: assessment.figure(Figure::Gm),
        assessment,
    };
    let (mut voyage, mut day) = (Voyage { stages: vec![[now.clone(), now]], stopped: None }, 0.0);
    for (index, stage) in condition.jobs.list(&STAGES).iter().enumerate() {
        let passage = match Passage::new(engine.ship, &before, stage) {
            Ok(passage) => passage,
            Err(fault) => {
                return Ok(Voyage { stopped: Some((name(stage, index), fault)), ..voyage });
            }
        };
        let days = stage.days.unwrap_or(0.0);
        let look = |(share, during, condition): (f64, String, Condition)| {
            Ok::<_, JobError>(Snapshot {
                name: name(stage, index),
                day: day + share * days,
                during,
                assessment: engine.assess(&condition)?,
                least_gm: None,
            })
        };
        let between = |share: f64| {
            (
                share,
                if share == 0.0 {
                    "at its start".to_owned()
                } else {
                    format!("{:.0} % through", 100.0 * share)
                },
                passage.at(share),
            )
        };
        let end = look((1.0, String::new(), passage.end()?))?;
        let looks = passage
            .shares()
            .into_iter()
            .map(between)
            .chain(passage.exchanges()?)
            .map(look)
            .collect::<Result<Vec<_>, _>>()?;
        let least_gm = looks
            .iter()
            .chain([&end])
            .filter_map(|snapshot| snapshot.assessment.figure(Figure::Gm))
            .reduce(f64::min);
        let worst = looks.into_iter().fold(end.clone(), Snapshot::worse);
        voyage.stages.push([end, worst].map(|snapshot| Snapshot { least_gm, ..snapshot }));
        (before, day) = (passage.end()?, day + days);
    }
    Ok(voyage)
}

/// The first and last moment of each stage, with where that is.
pub fn ends_of_stages(
    engine: Engine,
    condition: &Condition,
) -> Result<Vec<(String, Assessment)>, JobError> {
    let (mut states, mut before) = (Vec::new(), condition.clone());
    for (index, stage) in condition.jobs.list(&STAGES).iter().enumerate() {
        let passage = Passage::new(engine.ship, &before, stage)?;
        before = passage.end()?;
        for snapshot in [&passage.at(0.0), &before] {
            states.push((format!("in \"{}\"", name(stage, index)), engine.assess(snapshot)?));
        }
    }
    Ok(states)
}
