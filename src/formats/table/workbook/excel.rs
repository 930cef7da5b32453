//! Excel's files, by calamine, with what that does not tell: hidden rows, results not saved,
//! and units or sides that only a format shows.

use std::collections::{BTreeSet, HashMap};
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetType, Sheets, XlsxFormulaMetadata};
use quick_xml::events::{BytesStart, Event};

use super::{Archive, Count, Sheet, attribute, damaged, is_telling, part, shown_with, text_cell};
use crate::formats::Problem;
use crate::formats::table::grid::{Cell, Origin, letter};
use crate::formats::table::number::way;

/// `archive` is the same file, unless it is an xls.
pub fn read(
    bytes: &[u8],
    mut archive: Option<&mut Archive>,
    count: &mut Count,
) -> Result<Vec<Sheet>, Problem> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged)?;
    let listed = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<Sheet> =
        listed.map(|sheet| Sheet { name: sheet.name.clone(), ..Sheet::default() }).collect();
    let index = match (&book, archive.as_deref_mut()) {
        (Sheets::Xlsx(_), Some(archive)) => Index::of(archive)?,
        _ => Index::default(),
    };
    for sheet in &mut sheets {
        let name = sheet.name.clone();
        let merged = match (&mut book, archive.as_deref_mut()) {
            (Sheets::Xlsx(book), Some(archive)) => {
                let path = index.paths.iter().find(|path| path.0 == name);
                let xml = part(archive, &path.ok_or_else(|| damaged("a sheet is missing"))?.1)?;
                let worded = worded_cells(&xml, &index.formats)?;
                let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
                while let Some(found) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
                    let is_unsaved = match found.value {
                        DataRef::Empty => true,
                        DataRef::Float(0.0) | DataRef::Int(0) => index.is_uncalculated,
                        DataRef::String(ref text) => text.is_empty() && index.is_uncalculated,
                        _ => false,
                    };
                    let cell = match (found.formula.filter(|_| is_unsaved), found.value) {
                        (Some(XlsxFormulaMetadata::Normal { formula }), _) => {
                            text_cell(&format!("={formula}"), Origin::Formula)
                        }
                        (Some(_), _) => text_cell("=...", Origin::Formula),
                        (None, DataRef::SharedString(text)) => text_cell(text, Origin::Typed),
                        (None, value) => cell(&value.into()),
                    };
                    let (row, column) = (found.pos.0 as usize, found.pos.1 as usize);
                    let format = (!worded.is_empty())
                        .then(|| worded.get(&format!("{}{}", letter(column), row + 1)))
                        .flatten();
                    let cell = cell
                        .number()
                        .zip(format)
                        .map_or(cell, |(number, format)| in_format(number, format));
                    sheet.put((row, column), cell, count)?;
                }
                drop(reader);
                sheet.hidden_rows = hidden_rows(&xml)?;
                xml.contains("mergeCell")
                    .then(|| book.merge_cells_by_sheet_name(&name).map_err(damaged))
                    .transpose()?
            }
            (book, _) => {
                let range = book.worksheet_range(&name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                for (row, column, data) in range.used_cells() {
                    sheet.put((top as usize + row, left as usize + column), cell(data), count)?;
                }
                if let Sheets::Xls(book) = book {
                    Some(book.merge_cells_by_sheet_name(&name).map_err(damaged)?)
                } else {
                    None
                }
            }
        };
        let span = |from: u32, to: u32| from as usize..=to as usize;
        sheet.merged = merged
            .iter()
            .flatten()
            .map(|at| [span(at.start.0, at.end.0), span(at.start.1, at.end.1)])
            .collect();
    }
    Ok(sheets)
}

fn cell(data: &Data) -> Cell {
    match data {
        Data::Float(number) => Cell::from(*number),
        Data::Int(number) => Cell::from(*number as f64),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            text_cell("a date", Origin::Date)
        }
        other => text_cell(&other.to_string(), Origin::Typed),
    }
}

/// What an xlsx file says of itself.
#[derive(Default)]
struct Index {
    /// Each sheet's name, and its file in the archive.
    paths: Vec<(String, String)>,
    /// A program that cannot calculate wrote it, and put 0 for the result of each formula.
    is_uncalculated: bool,
    /// Each style's format for numbers, if that shows a side or a unit.
    formats: Vec<Option<String>>,
}

impl Index {
    fn of(archive: &mut Archive) -> Result<Self, Problem> {
        let book = archive
            .file_names()
            .flatten()
            .find(|name| name.ends_with("workbook.xml"))
            .map(|name| name.into_owned());
        let book = book.ok_or_else(|| damaged("it has no list of sheets"))?;
        let (folder, mut index) = (book.trim_end_matches("workbook.xml"), Self::default());
        let mut targets = Vec::new();
        each_element(&part(archive, &format!("{folder}_rels/workbook.xml.rels"))?, |element| {
            targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
        })?;
        each_element(&part(archive, &book)?, |element| {
            index.is_uncalculated |= is_set(element, "fullCalcOnLoad");
            let target = attribute(element, "id")
                .and_then(|id| targets.iter().find(|target| target.0 == id));
            let path = target.map(|(_, path)| {
                path.strip_prefix('/').map_or(format!("{folder}{path}"), str::to_owned)
            });
            index.paths.extend(attribute(element, "name").zip(path));
        })?;
        let styles = format!("{folder}styles.xml");
        if archive.index_for_name(&styles).is_some() {
            index.formats = worded_formats(&part(archive, &styles)?)?;
        }
        Ok(index)
    }
}

fn worded_formats(styles: &str) -> Result<Vec<Option<String>>, Problem> {
    let (mut codes, mut formats, mut is_of_cells) = (HashMap::new(), Vec::new(), false);
    each_element(styles, |element| match element.local_name().as_ref() {
        "numFmt" => {
            codes.extend(attribute(element, "numFmtId").zip(attribute(element, "formatCode")))
        }
        "xf" if is_of_cells => {
            let code = attribute(element, "numFmtId").and_then(|id| codes.get(&id).cloned());
            formats
                .push(code.filter(|code| code.split(';').any(|part| is_telling(&words_of(part)))));
        }
        name => is_of_cells |= name == "cellXfs",
    })?;
    Ok(formats)
}

/// What one part of a format shows as it stands: that in quotes, or after a backslash.
fn words_of(format: &str) -> String {
    let literal = |(at, part): (usize, &str)| match at % 2 {
        0 => part.split('\\').skip(1).filter_map(|rest| rest.chars().next()).collect(),
        _ => part.to_owned(),
    };
    format.split('"').enumerate().map(literal).collect()
}

/// A format's second part is for negative numbers, and shows no minus sign unless it has one.
fn in_format(number: f64, format: &str) -> Cell {
    match format.split(';').collect::<Vec<_>>()[..] {
        [_, negative, ..] if number < 0.0 => {
            let words = words_of(negative);
            shown_with(
                if way(&words).is_some() { -number } else { number },
                words.trim_matches(['-', '(', ')']),
            )
        }
        ref parts => shown_with(number, &words_of(parts[0])),
    }
}

/// The cells that have one of `formats`, by their names such as `B2`.
fn worded_cells<'a>(
    xml: &str,
    formats: &'a [Option<String>],
) -> Result<HashMap<String, &'a String>, Problem> {
    let mut cells = HashMap::new();
    if formats.iter().any(Option::is_some) {
        each_element(xml, |element| {
            let format = attribute(element, "s")
                .and_then(|style| formats.get(style.parse::<usize>().ok()?)?.as_ref());
            cells.extend(
                attribute(element, "r")
                    .zip(format)
                    .filter(|_| element.local_name().as_ref() == "c"),
            );
        })?;
    }
    Ok(cells)
}

fn hidden_rows(xml: &str) -> Result<BTreeSet<usize>, Problem> {
    let (mut hidden, mut line) = (BTreeSet::new(), 0_usize);
    if xml.contains("hidden=") {
        each_element(xml, |element| {
            if element.local_name().as_ref() == "row" {
                line = attribute(element, "r")
                    .and_then(|line| line.parse().ok())
                    .unwrap_or(line.saturating_add(1));
                hidden.extend(line.checked_sub(1).filter(|_| is_set(element, "hidden")));
            }
        })?;
    }
    Ok(hidden)
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

fn each_element(xml: &str, mut visit: impl FnMut(&BytesStart)) -> Result<(), Problem> {
    let mut reader = quick_xml::Reader::from_str(xml);
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) | Event::Empty(element) => visit(&element),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
