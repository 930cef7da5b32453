//! The tables of the registered jobs. Their keys are those that each job's form declares.
//!
//! The weights and spaces that they name are looked for only when a job is run, so that a row which
//! is renamed cannot make the file unreadable.

use toml_edit::{InlineTable, Item, Table, Value, value};

use crate::condition::{Change, Changes, FormTable, Jobs, Kind, Operation, Record, Zone, name_of};
use crate::formats::toml::{self, Field};
use crate::formats::{FileError, Text};
use crate::jobs::form_tables;
use crate::units::Axes;

/// `unknowns` are those of `vary`.
pub fn read_jobs(root: &Field, unknowns: Vec<String>, axes: Axes) -> Result<Jobs, FileError> {
    let mut jobs = Jobs::default();
    jobs.unknowns = unknowns;
    for table in form_tables() {
        let Some(field) = root.get(table.key) else { continue };
        let sections = match table.list {
            Some(_) => field.tables(&keys(table))?,
            None => std::slice::from_ref(field),
        };
        let read = |section| fill(table, Record::default(), section, axes);
        jobs.set_records(table, sections.iter().map(read).collect::<Result<_, _>>()?);
    }
    Ok(jobs)
}

pub fn write_jobs(root: &mut Table, jobs: &Jobs, axes: Axes) {
    for table in form_tables() {
        let written = |record| write(table, record, axes);
        let item = match (jobs.records(table), table.list) {
            ([], _) => continue,
            (records, Some(_)) => Item::ArrayOfTables(records.iter().map(written).collect()),
            ([record, ..], None) => Item::Table(written(record)),
        };
        root.insert(table.key, item);
    }
}

/// The keys that `table` may have in a file.
fn keys(table: &FormTable) -> Vec<&'static str> {
    let of_entry = |entry: &crate::condition::Entry| match entry.kind {
        Kind::Changes => Operation::NAMES.map(|named| named.0).to_vec(),
        _ => vec![entry.key],
    };
    table.entries.iter().flat_map(of_entry).collect()
}

/// `record`, with each entry that `section` gives.
fn fill(
    table: &FormTable,
    mut record: Record,
    section: &Field,
    axes: Axes,
) -> Result<Record, FileError> {
    section.check_keys(&keys(table))?;
    for entry in table.entries {
        let key = entry.key;
        match (entry.kind, section.get(key)) {
            (Kind::Changes, _) => record.set(key, changes(section)?),
            (_, None) => {}
            (Kind::Number(quantity), Some(field)) => {
                record.set(key, Some(quantity.read(field.number(quantity)?, axes)))
            }
            (Kind::Flag, Some(field)) => record.set(key, field.read::<bool>()?),
            (Kind::Zone, Some(field)) => record.set(key, Some(field.choice(&Zone::NAMES)?)),
            (Kind::Word(words), Some(field)) => {
                let choices: Vec<_> = words.iter().map(|&word| (word, word)).collect();
                record.set(key, field.choice(&choices)?.to_owned())
            }
            (Kind::Name, Some(field)) => record.set(key, field.read::<String>()?),
        }
    }
    Ok(record)
}

fn changes(section: &Field) -> Result<Changes, FileError> {
    let mut changes = Vec::new();
    for (key, operation) in Operation::NAMES {
        let Some(list) = section.get(key) else { continue };
        let change = |item: &str, amount| Change { operation, item: item.to_owned(), amount };
        if operation == Operation::Exchange {
            changes.extend(list.read::<Vec<String>>()?.iter().map(|item| change(item, 0.0)));
            continue;
        }
        for field in list.named(&format!("as in {key} = {{ FO1 = 35 }}")).fields()? {
            changes.push(change(field.key(), field.number(operation.quantity())?));
        }
    }
    Ok(Changes(changes))
}

/// Changes the form in `table` by `settings` such as `bar=8.2`, which read as they would in a file.
pub fn amend(
    jobs: &mut Jobs,
    table: &FormTable,
    settings: &[String],
    axes: Axes,
) -> Result<(), FileError> {
    let line = |setting: &String| match setting.split_once('=').unwrap_or((setting, "true")) {
        (key, word) if word.parse::<toml_edit::Value>().is_err() => {
            let number = word.parse::<f64>().ok().filter(|number| number.is_finite());
            format!("{key} = {}\n", number.map_or(value(word), value))
        }
        (key, word) => format!("{key} = {word}\n"),
    };
    let text = Text { name: "the settings".to_owned(), body: settings.iter().map(line).collect() };
    let section = toml::parse(&text)?.named("this job");
    jobs.set_record(table, 0, fill(table, jobs.record(table, 0), &section, axes)?);
    Ok(())
}

/// With only the entries that are not blank.
fn write(form: &FormTable, record: &Record, axes: Axes) -> Table {
    let mut table = Table::new();
    for entry in form.entries {
        let key = entry.key;
        let written: Option<Value> = match entry.kind {
            Kind::Number(quantity) => {
                record.get::<Option<f64>>(key).map(|own| number(quantity.show(own, axes)))
            }
            Kind::Flag => record.get::<bool>(key).then(|| true.into()),
            Kind::Zone => {
                record.get::<Option<Zone>>(key).map(|zone| name_of(&Zone::NAMES, &zone).into())
            }
            Kind::Name | Kind::Word(_) => {
                Some(record.get::<String>(key)).filter(|name| !name.is_empty()).map(Value::from)
            }
            Kind::Changes => {
                write_changes(&mut table, &record.get(key));
                None
            }
        };
        table.extend(written.map(|written| (key, written)));
    }
    table
}

fn write_changes(table: &mut Table, changes: &Changes) {
    for (key, operation) in Operation::NAMES {
        let own = || changes.0.iter().filter(|change| change.operation == operation);
        let written = match operation {
            Operation::Exchange => Value::from_iter(own().map(|change| &change.item)),
            _ => InlineTable::from_iter(own().map(|change| (&change.item, number(change.amount))))
                .into(),
        };
        table.extend(own().next().map(|_| (key, written)));
    }
}

/// A whole number is written without a decimal point.
pub(super) fn number(number: f64) -> Value {
    if number.fract() == 0.0 { (number as i64).into() } else { number.into() }
}
