//! TOML files, read into serde types and written from them.
//!
//! A table is a struct, and a key is one of its fields. Reading is strict: a key that the struct
//! lacks is an error, which suggests the nearest field. Every error has its file, line and entry.
//!
//! | Type of a field | Use it for |
//! |---|---|
//! | `String`, `bool`, a struct, `Vec`, `Option` | a plain value |
//! | a type in [`number`] | a number, checked against the range of its quantity |
//! | [`Choice`] | one word from a list |
//! | [`Located<T>`] | a value that a later check must be able to point at |
//! | [`Deferred<T>`] | a part that is read later, so that its error does not hide earlier ones |
//! | [`Field`] | a value with several forms, or with keys that are known only at run time |

mod de;
mod field;
mod merge;
pub mod number;
mod ser;
mod value;

pub use de::keys_of;
pub use field::Field;
pub use merge::merge;
pub use ser::to_document;
pub use value::{Choice, Deferred, Located, field_of};

use serde::de::DeserializeOwned;

use super::{FORMAT, FileError, Problem, Text, excerpt};

/// The top level of `text`, with only its syntax checked.
pub fn parse(text: &Text) -> Result<Field, FileError> {
    let root = toml::de::DeTable::parse(&text.body)
        .map_err(|error| (error.span().map_or(0, |span| span.start), error.message().to_owned()))
        .and_then(|table| Field::root(text, table.get_ref()));
    root.map_err(|(offset, message)| {
        let entry = excerpt(text.body.lines().nth(text.line_at(offset) - 1).unwrap_or_default());
        let decimal_comma = entry.as_bytes().windows(3).any(|around| {
            around[0].is_ascii_digit() && around[1] == b',' && around[2].is_ascii_digit()
        });
        let hint = if decimal_comma { "; write numbers with a point and no commas" } else { "" };
        let message = format!("{}{hint}", message.replace('\n', "; "));
        text.error_at(offset, Problem::Syntax { entry, message })
    })
}

/// The top level of a file that has `format`, the fields of `T`, and any of `other_keys`.
/// Messages call it `name`.
pub fn root<T: DeserializeOwned>(
    text: &Text,
    name: &str,
    other_keys: &[&str],
) -> Result<Field, FileError> {
    let (root, this_format) = (parse(text)?.named(name), format!("format = {FORMAT}"));
    // The version is checked first, since a newer file's keys would only look misspelt.
    if let Some(field) = root.get("format") {
        match field.read::<i64>() {
            Ok(newer) if newer > FORMAT => return Err(field.error(Problem::NewerFormat(newer))),
            Ok(1..=FORMAT) => {}
            _ => return Err(field.wrong(this_format)),
        }
    }
    root.check_keys(&[&["format"], keys_of::<T>(), other_keys].concat())?;
    root.get("format").ok_or_else(|| root.missing(&this_format))?;
    Ok(root)
}

/// Reads a file that has `format` and the fields of `T`. Messages call it `name`.
pub fn read_file<T: DeserializeOwned>(text: &Text, name: &str) -> Result<T, FileError> {
    root::<T>(text, name, &[])?.read_part()
}
