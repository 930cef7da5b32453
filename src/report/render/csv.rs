//! A result's JSON laid out for a spreadsheet. Each row begins with the key that it comes from.

use serde_json::Value;

use crate::math::round_to;
use crate::report::display::printable;

/// A single figure is a row. A list of objects is a row of titles, then a row for each.
pub fn of(json: &Value) -> Vec<u8> {
    let mut rows = Vec::new();
    lay_out("", json, &mut rows);
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    // Without the byte-order mark, Excel misreads names in other scripts.
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer("\u{feff}".as_bytes().to_vec());
    for mut row in rows {
        row.resize(width, String::new());
        // Rows of one length, written to memory, cannot fail.
        let _ = writer.write_record(row);
    }
    writer.into_inner().unwrap_or_default()
}

fn is_nested(value: &Value) -> bool {
    value.is_object() || value.is_array()
}

fn lay_out(key: &str, value: &Value, rows: &mut Vec<Vec<String>>) {
    let within =
        |name: &str| if key.is_empty() { name.to_owned() } else { format!("{key}.{name}") };
    match value {
        Value::Object(entries) => {
            entries.iter().for_each(|(name, value)| lay_out(&within(name), value, rows))
        }
        Value::Array(items) => {
            let first = items.first().and_then(Value::as_object).into_iter().flatten();
            let titles: Vec<&String> = first
                .map(|entry| entry.0)
                .filter(|title| !items.iter().any(|item| is_nested(&item[title])))
                .collect();
            if titles.is_empty() {
                return items.iter().for_each(|item| lay_out(key, item, rows));
            }
            let row = |cells: Vec<String>| [vec![text(key)], cells].concat();
            rows.push(row(titles.iter().map(|title| text(title)).collect()));
            rows.extend(
                items
                    .iter()
                    .map(|item| row(titles.iter().map(|title| cell(&item[title])).collect())),
            );
            for (number, item) in (1..).zip(items) {
                let nested =
                    item.as_object().into_iter().flatten().filter(|entry| is_nested(entry.1));
                nested.for_each(|(name, value)| {
                    lay_out(&within(&format!("{number}.{name}")), value, rows)
                });
            }
        }
        single => rows.push(vec![text(key), cell(single)]),
    }
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(words) => text(words),
        other => other
            .as_f64()
            .map_or_else(|| other.to_string(), |number| round_to(number, 4).to_string()),
    }
}

/// An apostrophe goes before whatever could begin a formula, also where a spreadsheet parts cells at
/// a semicolon.
fn text(words: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part
            .trim_start_matches(|c: char| c.is_whitespace() || c == '"')
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    printable(words).split(';').map(guarded).collect::<Vec<_>>().join(";")
}
