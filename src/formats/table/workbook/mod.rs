//! The sheets of an xlsx, xls or ods file. Memory follows the cells that hold something.

mod excel;
mod ods;

use super::grid::{Cell, Grid, Origin, Row, Tally};
use super::number::way;
use super::units::unit;
use crate::formats::{FileError, Problem, limits};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read};
use std::ops::RangeInclusive;
use std::rc::Rc;

use quick_xml::events::BytesStart;
use zip::ZipArchive;

/// No name or heading is longer than this many letters, and no more of a cell is kept.
const LONGEST: usize = 250;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// One sheet. Rows and columns count from 0.
#[derive(Default)]
struct Sheet {
    name: String,
    /// By row and column.
    cells: BTreeMap<(usize, usize), Cell>,
    /// The rows and the columns of each.
    merged: Vec<[RangeInclusive<usize>; 2]>,
    hidden_rows: BTreeSet<usize>,
}

/// Counts the cells of all the sheets as they are read.
#[derive(Default)]
struct Count {
    cells: usize,
    bytes: usize,
}

impl Sheet {
    fn put(&mut self, place: (usize, usize), cell: Cell, count: &mut Count) -> Result<(), Problem> {
        if !cell.text.is_empty() {
            (count.cells, count.bytes) = (count.cells + 1, count.bytes + cell.text.len());
            limits::CELLS.admit(count.cells)?;
            limits::UNPACKED.admit_bytes(count.bytes as u64)?;
            self.cells.insert(place, cell);
        }
        Ok(())
    }

    /// Copies each merged cell into the rows that it covers, and a number into its columns too.
    fn unmerge(&mut self, count: &mut Count) -> Result<(), Problem> {
        let used: BTreeSet<usize> = self.cells.keys().map(|place| place.0).collect();
        for [rows, columns] in std::mem::take(&mut self.merged) {
            let first = (*rows.start(), *columns.start());
            let Some(cell) = self.cells.get(&first).cloned().filter(|_| !rows.is_empty()) else {
                continue;
            };
            let width = if cell.is_number { limits::COLUMNS.most } else { 1 };
            for &row in used.range(rows) {
                for column in columns.clone().take(width).filter(|&column| (row, column) != first) {
                    let merged =
                        if column == first.1 { Origin::MergedDown } else { Origin::MergedAcross };
                    let origin = if cell.origin == Origin::Typed { merged } else { cell.origin };
                    self.put((row, column), Cell { origin, ..cell.clone() }, count)?;
                }
            }
        }
        Ok(())
    }

    fn into_grid(self, file: &str, tally: &mut Tally) -> Result<Grid, Problem> {
        let source: Rc<str> = format!("{file}, sheet {}", self.name).into();
        let left = self.cells.keys().map(|place| place.1).min().unwrap_or(0);
        let mut cells = self.cells.into_iter().peekable();
        let next = || {
            let (index, mut row) = (cells.peek()?.0.0, Vec::new());
            while let Some(((_, column), cell)) = cells.next_if(|next| next.0.0 == index) {
                row.resize((column - left).min(limits::COLUMNS.most), Cell::default());
                row.push(cell);
            }
            Some(Row {
                hidden: self.hidden_rows.contains(&index),
                ..Row::new(&source, index + 1, row)?
            })
        };
        let rows = tally.admit(std::iter::from_fn(next))?;
        Ok(Grid { sheet: self.name, rows, left, lines: Vec::new() })
    }
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// Every sheet of the file called `name`.
pub fn sheets(name: &str, bytes: &[u8]) -> Result<Vec<Grid>, FileError> {
    let read = || -> Result<Vec<Sheet>, Problem> {
        let (mut archive, count) =
            (ZipArchive::new(Cursor::new(bytes)).ok(), &mut Count::default());
        let unpacked = archive.as_ref().and_then(ZipArchive::decompressed_size).unwrap_or(0);
        limits::UNPACKED.admit_bytes(unpacked.try_into().unwrap_or(u64::MAX))?;
        let mut sheets = match &mut archive {
            Some(archive) if archive.index_for_name("content.xml").is_some() => {
                ods::read(&part(archive, "content.xml")?, count)?
            }
            archive => excel::read(bytes, archive.as_mut(), count)?,
        };
        sheets.iter_mut().try_for_each(|sheet| sheet.unmerge(count))?;
        Ok(sheets)
    };
    // The reader of Excel's files is not ours, and a damaged file must not end the program.
    let read = std::thread::scope(|scope| scope.spawn(read).join());
    let tally = &mut Tally::default();
    (read.unwrap_or_else(|_| Err(damaged("it is damaged"))))
        .and_then(|sheets| sheets.into_iter().map(|sheet| sheet.into_grid(name, tally)).collect())
        .map_err(|problem| FileError::new(name, None, problem))
}

fn damaged(why: impl ToString) -> Problem {
    Problem::Workbook(why.to_string())
}

/// The text of one file in the archive.
fn part(archive: &mut Archive, name: &str) -> Result<String, Problem> {
    let (file, mut text) = (archive.by_name(name).map_err(damaged)?, String::new());
    file.take((limits::UNPACKED.most as u64) << 20).read_to_string(&mut text).map_err(damaged)?;
    Ok(text)
}

/// The value of the attribute with this `name`, whatever its prefix.
fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found =
        element.attributes().flatten().find(|found| found.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

fn text_cell(text: &str, origin: Origin) -> Cell {
    let end = text.char_indices().nth(LONGEST).map_or(text.len(), |at| at.0);
    Cell { origin, ..Cell::from(text[..end].replace(['\n', '\r'], " ").as_str()) }
}

/// A number that a spreadsheet shows with `words` after it. A side, or a unit that would change it, is kept.
fn shown_with(number: f64, words: &str) -> Cell {
    if is_telling(words) {
        text_cell(&format!("{number} {}", words.trim()), Origin::Typed)
    } else {
        number.into()
    }
}

fn is_telling(words: &str) -> bool {
    way(words).is_some() || unit(words).is_some_and(|own| own.factor != 1.0)
}
