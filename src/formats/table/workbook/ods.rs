//! OpenDocument spreadsheets. Calamine would fill every blank up to the furthest cell.

use super::{Count, Sheet, attribute, damaged, shown_with, text_cell};
use crate::formats::Problem;
use crate::formats::table::grid::{Cell, Origin};
use crate::formats::table::number::way;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

/// No spreadsheet has more rows than this, or more columns.
const FARTHEST: usize = 1 << 24;

/// The sheets in `xml`, which is the file's `content.xml`.
pub fn read(xml: &str, count: &mut Count) -> Result<Vec<Sheet>, Problem> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut sheets: Vec<Sheet> = Vec::new();
    let (mut rows, mut column, mut is_hidden) = (0..0, 0, false);
    loop {
        let element = match reader.read_event().map_err(damaged)? {
            Event::Start(element) => element,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        let times = |name| {
            attribute(&element, name)
                .and_then(|times| times.parse().ok())
                .unwrap_or(1)
                .clamp(1, FARTHEST)
        };
        match (element.local_name().as_ref(), sheets.last_mut()) {
            ("table", _) => {
                sheets.push(Sheet {
                    name: attribute(&element, "name").unwrap_or_default(),
                    ..Sheet::default()
                });
                rows = 0..0;
            }
            ("table-row", _) => {
                (rows, column) = (rows.end..rows.end + times("number-rows-repeated"), 0);
                is_hidden =
                    attribute(&element, "visibility").is_some_and(|shown| shown != "visible");
            }
            ("table-cell" | "covered-table-cell", Some(sheet)) => {
                let columns = column..column + times("number-columns-repeated");
                let cell = cell(&element, &text_in(&mut reader)?);
                for row in rows.clone().take_while(|_| !cell.text.is_empty()) {
                    columns
                        .clone()
                        .try_for_each(|column| sheet.put((row, column), cell.clone(), count))?;
                    sheet.hidden_rows.extend(is_hidden.then_some(row));
                }
                let [down, across] = ["number-rows-spanned", "number-columns-spanned"].map(times);
                if down > 1 || across > 1 {
                    sheet
                        .merged
                        .push([rows.start..=rows.start + down - 1, column..=column + across - 1]);
                }
                column = columns.end;
            }
            _ => {}
        }
    }
}

fn cell(element: &BytesStart, shown: &str) -> Cell {
    let number = attribute(element, "value").and_then(|value| value.parse::<f64>().ok());
    match (attribute(element, "value-type").as_deref(), number, attribute(element, "formula")) {
        (Some("date" | "time"), ..) => text_cell("a date", Origin::Date),
        (_, Some(number), _) if !shown.starts_with('#') => {
            let words =
                &shown[shown.rfind(|c: char| c.is_ascii_digit()).map_or(0, |last| last + 1)..];
            let is_unsigned = way(words).is_some() && !shown.contains(['-', '\u{2212}', '(']);
            shown_with(if is_unsigned { number.abs() } else { number }, words)
        }
        (None, _, Some(formula)) if shown.is_empty() => {
            text_cell(formula.trim_start_matches("of:"), Origin::Formula)
        }
        _ => text_cell(shown, Origin::Typed),
    }
}

/// What the cell that has just begun shows, without any note on it.
fn text_in(reader: &mut Reader<&[u8]>) -> Result<String, Problem> {
    let (mut text, mut depth) = (String::new(), 0);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) if element.local_name().as_ref() == "annotation" => {
                reader.read_to_end(element.name()).map_err(damaged)?;
            }
            Event::Start(element) => {
                depth += 1;
                text.extend((element.local_name().as_ref() != "span").then_some(' '));
            }
            Event::End(_) if depth == 0 => return Ok(text.trim().to_owned()),
            Event::End(_) => depth -= 1,
            Event::Text(part) => text += &part,
            Event::GeneralRef(name) => {
                text += &quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?
            }
            Event::Eof => return Err(damaged("it stops inside a cell")),
            _ => {}
        }
    }
}
