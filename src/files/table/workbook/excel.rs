//! Excel's files, by calamine, with what that does not tell: hidden rows, and results not saved.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetType, Sheets, XlsxFormulaMetadata};
use quick_xml::events::{BytesStart, Event};

use super::{Archive, Count, Sheet, attribute, damaged, part, text_cell};
use crate::files::Problem;
use crate::files::table::grid::{Cell, Origin};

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
                    sheet.put((found.pos.0 as usize, found.pos.1 as usize), cell, count)?;
                }
                drop(reader);
                let path = index
                    .paths
                    .iter()
                    .find(|path| path.0 == name)
                    .ok_or_else(|| damaged("a sheet is missing"))?;
                let xml = part(archive, &path.1)?;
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
        Ok(index)
    }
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
