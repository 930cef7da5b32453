//! The tables that the registered jobs have in a condition's file.
//!
//! The weights and spaces that they name are looked for only when a job is done, so that a row which
//! is renamed cannot make the file unreadable.

use toml_edit::{Item, Table, Value, value};

use super::form;
use crate::condition::{Jobs, Record};
use crate::formats::{FileError, Section};
use crate::jobs::form_tables;
use crate::units::Axes;

/// The keys at the top level of a condition.
pub fn keys() -> Vec<&'static str> {
    ["vary"].into_iter().chain(form_tables().map(|table| table.key)).collect()
}

pub fn read(root: &Section, axes: Axes) -> Result<Jobs, FileError> {
    let mut jobs = Jobs::default();
    let unknowns = root.get("vary").map(|field| field.texts()).transpose()?.unwrap_or_default();
    jobs.unknowns = unknowns.into_iter().map(str::to_owned).collect();
    for table in form_tables() {
        let sections = match table.list {
            Some(_) => root.list(table.key, &form::keys(table))?,
            None => root.section(table.key, &form::keys(table))?.into_iter().collect(),
        };
        let read = |section| form::fill(table, Record::default(), section, axes);
        jobs.set_records(table, sections.iter().map(read).collect::<Result<_, _>>()?);
    }
    Ok(jobs)
}

pub fn write(root: &mut Table, jobs: &Jobs, axes: Axes) {
    if !jobs.unknowns.is_empty() {
        root.insert("vary", value(Value::from_iter(&jobs.unknowns)));
    }
    for table in form_tables() {
        let written = |record| form::write(table, record, axes);
        let item = match (jobs.records(table), table.list) {
            ([], _) => continue,
            (records, Some(_)) => Item::ArrayOfTables(records.iter().map(written).collect()),
            ([record, ..], None) => Item::Table(written(record)),
        };
        root.insert(table.key, item);
    }
}
