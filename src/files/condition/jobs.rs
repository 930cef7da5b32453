//! The jobs in a condition's file.
//!
//! The weights and spaces that they name are looked for only when a job is done, so that a row which
//! is renamed cannot make the file unreadable.

use toml_edit::{InlineTable, Item, Table, Value, value};

use super::form;
use super::write::{put, put_table};
use crate::condition::{Change, Form, Jobs, Leg, Shift, Stage, Work};
use crate::formats::{FileError, Section};
use crate::units::Axes;

pub fn read(root: &Section, axes: Axes) -> Result<Jobs, FileError> {
    let stage_keys = [Leg::keys(), Work::NAMES.map(|work| work.0).to_vec()].concat();
    let unknowns = root.get("vary").map(|field| field.texts()).transpose()?.unwrap_or_default();
    Ok(Jobs {
        unknowns: unknowns.into_iter().map(str::to_owned).collect(),
        targets: form::read(root, "target", axes)?,
        bar: form::read(root, "most", axes)?,
        stages: root
            .list("stage", &stage_keys)?
            .iter()
            .map(|section| stage(section, axes))
            .collect::<Result<_, _>>()?,
        lift: form::read(root, "lift", axes)?,
        survey: form::read(root, "survey", axes)?,
        initial_survey: form::read(root, "initial_survey", axes)?,
        dock: form::read(root, "dock", axes)?,
        aground: form::read(root, "aground", axes)?,
        inclining: form::read(root, "inclining", axes)?,
        shifts: root
            .list("shift", &Shift::keys())?
            .iter()
            .map(|section| form::fill(Shift::default(), section, axes))
            .collect::<Result<_, _>>()?,
    })
}

fn stage(section: &Section, axes: Axes) -> Result<Stage, FileError> {
    let mut changes = Vec::new();
    for (key, work) in Work::NAMES {
        let Some(list) = section.get(key) else { continue };
        if work == Work::Exchange {
            changes.extend(list.texts()?.into_iter().map(|item| Change {
                work,
                item: item.to_owned(),
                amount: 0.0,
            }));
            continue;
        }
        for field in list.open_section(&format!("as in {key} = {{ FO1 = 35 }}"))?.fields() {
            changes.push(Change {
                work,
                item: field.key.to_owned(),
                amount: field.number(work.quantity())?,
            });
        }
    }
    Ok(Stage { leg: form::fill(Leg::default(), section, axes)?, changes })
}

pub fn write(root: &mut Table, jobs: &Jobs, axes: Axes) {
    if !jobs.unknowns.is_empty() {
        root.insert("vary", value(Value::from_iter(&jobs.unknowns)));
    }
    put_table(root, "target", form::table(&jobs.targets, axes));
    put_table(root, "most", form::table(&jobs.bar, axes));
    put_list(root, "stage", jobs.stages.iter().map(|stage| stage_table(stage, axes)).collect());
    put_table(root, "lift", form::table(&jobs.lift, axes));
    put_table(root, "survey", form::table(&jobs.survey, axes));
    put_table(root, "initial_survey", form::table(&jobs.initial_survey, axes));
    put_table(root, "dock", form::table(&jobs.dock, axes));
    put_table(root, "aground", form::table(&jobs.aground, axes));
    put_table(root, "inclining", form::table(&jobs.inclining, axes));
    put_list(root, "shift", jobs.shifts.iter().map(|shift| form::table(shift, axes)).collect());
}

fn put_list(parent: &mut Table, key: &str, tables: Vec<Table>) {
    if !tables.is_empty() {
        parent.insert(key, Item::ArrayOfTables(tables.into_iter().collect()));
    }
}

fn stage_table(stage: &Stage, axes: Axes) -> Table {
    let mut table = form::table(&stage.leg, axes);
    for (key, work) in Work::NAMES {
        let changes: Vec<&Change> =
            stage.changes.iter().filter(|change| change.work == work).collect();
        let mut amounts = InlineTable::new();
        changes
            .iter()
            .for_each(|change| put(&mut amounts, [(change.item.as_str(), Some(change.amount))]));
        let names = Value::from_iter(changes.iter().map(|change| &change.item));
        if !changes.is_empty() {
            table.insert(key, value(if work == Work::Exchange { names } else { amounts.into() }));
        }
    }
    table
}
