//! Reading and writing any form.

use toml_edit::{Table, value};

use super::write::{put, put_text};
use crate::condition::{Form, Slot, Zone, name_of};
use crate::formats::{FileError, Section, Text, Toml};
use crate::units::Axes;

/// `form`, with each entry that `section` gives.
pub fn fill<T: Form>(mut form: T, section: &Section, axes: Axes) -> Result<T, FileError> {
    for entry in T::ENTRIES {
        let Some(field) = section.get(entry.key) else { continue };
        match entry.slot {
            Slot::Number(quantity, place) => {
                *place(&mut form) = Some(quantity.read(field.number(quantity)?, axes))
            }
            Slot::Flag(place) => *place(&mut form) = section.flag(entry.key)?,
            Slot::Zone(place) => *place(&mut form) = Some(section.choice(entry.key, &Zone::NAMES)?),
            Slot::Name(place) => field.text()?.clone_into(place(&mut form)),
        }
    }
    Ok(form)
}

/// The form under `key`, which is blank if there is none.
pub fn read<T: Form>(parent: &Section, key: &str, axes: Axes) -> Result<T, FileError> {
    parent
        .section(key, &T::keys())?
        .map_or(Ok(T::default()), |section| fill(T::default(), &section, axes))
}

/// `form`, changed by `settings` such as `bar=8.2`, which read as they would in a file.
pub fn amended<T: Form>(form: &T, settings: &[String], axes: Axes) -> Result<T, FileError> {
    let line = |setting: &String| match setting.split_once('=').unwrap_or((setting, "true")) {
        (key, word) if word.parse::<toml_edit::Value>().is_err() => {
            let number = word.parse::<f64>().ok().filter(|number| number.is_finite());
            format!("{key} = {}\n", number.map_or(value(word), value))
        }
        (key, word) => format!("{key} = {word}\n"),
    };
    let text = Text { name: "the settings".to_owned(), body: settings.iter().map(line).collect() };
    let toml = Toml::parse(&text)?;
    fill(form.clone(), &toml.unchecked("this job").allowing(&T::keys())?, axes)
}

/// With only the entries that are not blank.
pub fn table<T: Form>(form: &T, axes: Axes) -> Table {
    let (mut table, mut form) = (Table::new(), form.clone());
    for entry in T::ENTRIES {
        match entry.slot {
            Slot::Number(quantity, place) => put(
                &mut table,
                [(entry.key, place(&mut form).map(|number| quantity.show(number, axes)))],
            ),
            Slot::Flag(place) => table.extend(place(&mut form).then(|| (entry.key, value(true)))),
            Slot::Zone(place) => put_text(
                &mut table,
                entry.key,
                place(&mut form).map_or("", |zone| name_of(&Zone::NAMES, &zone)),
            ),
            Slot::Name(place) => put_text(&mut table, entry.key, place(&mut form)),
        }
    }
    table
}
