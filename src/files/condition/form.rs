//! Reading and writing any form.

use toml_edit::{InlineTable, Table, Value, value};

use super::write::{put, put_text};
use crate::condition::{Change, Changes, FormTable, Jobs, Kind, Operation, Record, Zone, name_of};
use crate::formats::{FileError, Section, Text, Toml};
use crate::units::Axes;

/// The keys that `table` may have in a file.
pub fn keys(table: &FormTable) -> Vec<&'static str> {
    let of_entry = |entry: &crate::condition::Entry| match entry.kind {
        Kind::Changes => Operation::NAMES.map(|named| named.0).to_vec(),
        _ => vec![entry.key],
    };
    table.entries.iter().flat_map(of_entry).collect()
}

/// `record`, with each entry that `section` gives.
pub fn fill(
    table: &FormTable,
    mut record: Record,
    section: &Section,
    axes: Axes,
) -> Result<Record, FileError> {
    for entry in table.entries {
        let key = entry.key;
        match (entry.kind, section.get(key)) {
            (Kind::Changes, _) => record.set(key, changes(section)?),
            (_, None) => {}
            (Kind::Number(quantity), Some(field)) => {
                record.set(key, Some(quantity.read(field.number(quantity)?, axes)))
            }
            (Kind::Flag, _) => record.set(key, section.flag(key)?),
            (Kind::Zone, _) => record.set(key, Some(section.choice(key, &Zone::NAMES)?)),
            (Kind::Name, Some(field)) => record.set(key, field.text()?.to_owned()),
        }
    }
    Ok(record)
}

fn changes(section: &Section) -> Result<Changes, FileError> {
    let mut changes = Vec::new();
    for (key, operation) in Operation::NAMES {
        let Some(list) = section.get(key) else { continue };
        let change = |item: &str, amount| Change { operation, item: item.to_owned(), amount };
        if operation == Operation::Exchange {
            changes.extend(list.texts()?.into_iter().map(|item| change(item, 0.0)));
            continue;
        }
        for field in list.open_section(&format!("as in {key} = {{ FO1 = 35 }}"))?.fields() {
            changes.push(change(field.key, field.number(operation.quantity())?));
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
    let toml = Toml::parse(&text)?;
    let section = toml.unchecked("this job").allowing(&keys(table))?;
    jobs.set_record(table, 0, fill(table, jobs.record(table, 0), &section, axes)?);
    Ok(())
}

/// With only the entries that are not blank.
pub fn write(form: &FormTable, record: &Record, axes: Axes) -> Table {
    let mut table = Table::new();
    for entry in form.entries {
        let key = entry.key;
        match entry.kind {
            Kind::Number(quantity) => {
                let number: Option<f64> = record.get(key);
                put(&mut table, [(key, number.map(|number| quantity.show(number, axes)))])
            }
            Kind::Flag => table.extend(record.get::<bool>(key).then(|| (key, value(true)))),
            Kind::Zone => {
                let zone: Option<Zone> = record.get(key);
                put_text(&mut table, key, zone.map_or("", |zone| name_of(&Zone::NAMES, &zone)))
            }
            Kind::Name => put_text(&mut table, key, &record.get::<String>(key)),
            Kind::Changes => put_changes(&mut table, &record.get(key)),
        }
    }
    table
}

fn put_changes(table: &mut Table, changes: &Changes) {
    for (key, operation) in Operation::NAMES {
        let own = || changes.0.iter().filter(|change| change.operation == operation);
        let mut amounts = InlineTable::new();
        own().for_each(|change| put(&mut amounts, [(change.item.as_str(), Some(change.amount))]));
        let written = match operation {
            Operation::Exchange => Value::from_iter(own().map(|change| &change.item)),
            _ => amounts.into(),
        };
        table.extend(own().next().map(|_| (key, value(written))));
    }
}
