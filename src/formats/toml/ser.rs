//! From a serde type to a TOML document.

use serde::Serialize;
use toml_edit::{DocumentMut, Item, Table, Value, value};

use crate::formats::FORMAT;

/// `format`, then the fields of the struct `file`. A field that is `None`, an empty list or an
/// empty table is left out.
pub fn to_document(file: &impl Serialize) -> DocumentMut {
    let mut document = DocumentMut::new();
    document.insert("format", value(FORMAT));
    let fields = toml_edit::ser::to_document(file);
    debug_assert!(fields.is_ok(), "the type has no TOML form: {fields:?}");
    document.extend(fields.unwrap_or_default().into_table());
    add_headers(&mut document, true);
    document
}

/// Gives a header to each table at the top level, and to each deeper table that holds tables.
fn add_headers(table: &mut Table, is_top: bool) {
    table.retain(|_, item| !item.as_value().is_some_and(is_empty));
    for (_, item) in table.iter_mut() {
        *item = match std::mem::take(item) {
            Item::Value(Value::InlineTable(inner))
                if is_top || inner.iter().any(|entry| entry.1.is_inline_table()) =>
            {
                let mut inner = inner.into_table();
                add_headers(&mut inner, false);
                Item::Table(inner)
            }
            other => other.into_array_of_tables().map_or_else(|item| item, Item::ArrayOfTables),
        };
    }
}

/// A list with no items, or a table that holds only empty values.
fn is_empty(value: &Value) -> bool {
    match value {
        Value::Array(list) => list.is_empty(),
        Value::InlineTable(table) => table.iter().all(|(_, inner)| is_empty(inner)),
        _ => false,
    }
}
