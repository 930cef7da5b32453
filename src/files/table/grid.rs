//! A file as rows of cells, whatever it was saved as.

use std::io::Cursor;
use std::rc::Rc;

use calamine::{Data, Reader};

use super::number::{is_numberish, way};
use crate::files::{FileError, Problem, limits};

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Cell {
    pub text: String,
    /// A spreadsheet's own number, which has no marks to be read.
    pub number: Option<f64>,
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self { text: text.trim().to_owned(), number: None }
    }
}

#[derive(Debug, Clone)]
pub struct Row {
    /// Its file, and its sheet if there are several.
    pub source: Rc<str>,
    pub line: usize,
    /// Never empty, and with no blank ones at the end.
    pub cells: Vec<Cell>,
}

impl Row {
    fn new(source: &Rc<str>, line: usize, mut cells: Vec<Cell>) -> Option<Self> {
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        cells.shrink_to_fit();
        let is_comment =
            cells.first()?.text.starts_with('#') && !cells[0].text.eq_ignore_ascii_case("#n/a");
        (!is_comment).then(|| Self { source: source.clone(), line, cells })
    }

    pub fn words(&self) -> String {
        self.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
    }
}

/// How text is parted into cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dialect {
    Delimited(u8),
    /// By two spaces or more.
    Aligned,
    Spaced,
}

impl Dialect {
    pub const ALL: [Self; 5] = [
        Self::Delimited(b'\t'),
        Self::Delimited(b';'),
        Self::Delimited(b','),
        Self::Aligned,
        Self::Spaced,
    ];

    /// The rows that hold anything. Lines must end in `\n`.
    pub fn rows<'a>(
        self,
        source: &'a Rc<str>,
        body: &'a str,
    ) -> Box<dyn Iterator<Item = Row> + 'a> {
        let Self::Delimited(delimiter) = self else {
            return Box::new(
                (1..)
                    .zip(body.lines())
                    .filter_map(move |(line, text)| Row::new(source, line, self.words(text))),
            );
        };
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(delimiter);
        let (mut line, mut counted, bytes) = (1, 0, body.as_bytes());
        // Reading text from memory, with rows of any length, cannot fail.
        Box::new(builder.from_reader(bytes).into_records().flatten().filter_map(move |record| {
            // The reader's own line count lags after a blank line.
            let start = record.position().map_or(counted, |position| position.byte() as usize);
            let start = start + bytes[start..].iter().take_while(|&&byte| byte == b'\n').count();
            line += bytes[counted..start].iter().filter(|&&byte| byte == b'\n').count();
            counted = start;
            Row::new(source, line, record.iter().map(Cell::from).collect())
        }))
    }

    /// A line's cells, without any ruling. A unit in brackets, or a letter for a sign, joins the cell before.
    pub fn words(self, line: &str) -> Vec<Cell> {
        let line = line.replace(['|', '\t', '\x0c'], "  ");
        let pieces: Vec<&str> =
            match line.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
                Some(names) if !names.contains([' ', ')']) => names.split('-').collect(),
                _ if self == Self::Aligned => line.split("  ").collect(),
                _ => line.split_whitespace().collect(),
            };
        let unruled = |piece| {
            if ["---", "===", "___"].iter().any(|rule| str::contains(piece, rule)) {
                str::trim_matches(piece, ['-', '=', '_', '+', ' '])
            } else {
                str::trim(piece)
            }
        };
        let mut cells: Vec<Cell> = Vec::new();
        for piece in pieces.into_iter().map(unruled).filter(|piece| !piece.is_empty()) {
            let joins = |last: &Cell| match piece.starts_with(['(', '[']) {
                true => !last.text.ends_with([')', ']']),
                false => {
                    piece.eq_ignore_ascii_case("1cm")
                        || (!piece.starts_with(|c: char| c.is_ascii_digit())
                            && way(piece).is_some()
                            && is_numberish(&last.text))
                }
            };
            match cells.last_mut().filter(|last| joins(last)) {
                Some(last) => last.text += &format!(" {piece}"),
                None => cells.push(piece.into()),
            }
        }
        cells
    }
}

/// One sheet of a workbook, or a whole text.
pub struct Grid {
    pub sheet: String,
    pub rows: Vec<Row>,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// Every sheet of an xlsx, xls or ods file.
pub fn sheets(name: &str, bytes: &[u8]) -> Result<Vec<Grid>, FileError> {
    let fault = |problem| FileError::new(name, None, problem);
    let unpacked = zip::ZipArchive::new(Cursor::new(bytes))
        .ok()
        .and_then(|archive| archive.decompressed_size())
        .unwrap_or(0);
    limits::UNPACKED.admit_bytes(unpacked.try_into().unwrap_or(u64::MAX)).map_err(fault)?;
    // The spreadsheet reader is not ours, and a damaged file must not end the program.
    let read = std::thread::scope(|scope| {
        scope.spawn(|| used_cells(bytes).map_err(|error| error.to_string())).join()
    });
    let read = read
        .unwrap_or(Err("it is damaged".to_owned()))
        .map_err(|why| fault(Problem::Workbook(why)))?;
    let mut tally = Tally::default();
    let grid = |(sheet, mut cells): (String, Vec<Placed>)| {
        let source: Rc<str> = format!("{name}, sheet {sheet}").into();
        cells.sort_by_key(|cell| cell.0);
        let left = cells.iter().map(|cell| cell.0.1).min().unwrap_or(0);
        let row = |cells: &[Placed]| {
            let mut row = Vec::new();
            for ((_, column), data) in cells {
                row.resize((column - left).min(limits::COLUMNS.most), Cell::default());
                let number = if let Data::Float(_) | Data::Int(_) = data {
                    calamine::DataType::as_f64(data)
                } else {
                    None
                };
                row.push(Cell { number, ..Cell::from(data.to_string().as_str()) });
            }
            Row::new(&source, cells[0].0.0 + 1, row)
        };
        Ok(Grid {
            rows: tally
                .admit(cells.chunk_by(|a, b| a.0.0 == b.0.0).filter_map(row))
                .map_err(fault)?,
            sheet,
        })
    };
    read.into_iter().map(grid).collect()
}

/// A cell, after its row and column.
type Placed = ((usize, usize), Data);

/// Those of each sheet that hold anything.
fn used_cells(bytes: &[u8]) -> Result<Vec<(String, Vec<Placed>)>, calamine::Error> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))?;
    let has_cells = |sheet: &&calamine::Sheet| sheet.typ == calamine::SheetType::WorkSheet;
    let names: Vec<String> =
        book.sheets_metadata().iter().filter(has_cells).map(|sheet| sheet.name.clone()).collect();
    let sheet = |name: String| {
        let mut cells = Vec::new();
        if let calamine::Sheets::Xlsx(book) = &mut book {
            // Read as a whole, one stray cell far away would fill the memory with blanks.
            let mut reader = book.worksheet_cells_reader(&name)?;
            while let Some(cell) = reader.next_cell()? {
                let ((row, column), data) =
                    (cell.get_position(), Data::from(cell.get_value().clone()));
                cells.extend(
                    (data != Data::Empty).then_some(((row as usize, column as usize), data)),
                );
            }
        } else {
            let range = book.worksheet_range(&name)?;
            let top = range.start().map_or(0, |start| start.0 as usize);
            cells.extend(
                range.used_cells().map(|(row, column, data)| ((top + row, column), data.clone())),
            );
        }
        Ok((name, cells))
    };
    names.into_iter().map(sheet).collect()
}

/// Counts a file's rows and cells as they come, so that too many are refused before they are held.
#[derive(Default)]
pub struct Tally {
    rows: usize,
    cells: usize,
}

impl Tally {
    pub fn admit(&mut self, rows: impl Iterator<Item = Row>) -> Result<Vec<Row>, Problem> {
        let admitted = |row: Row| {
            (self.rows, self.cells) = (self.rows + 1, self.cells + row.cells.len());
            limits::COLUMNS.admit(row.cells.len())?;
            limits::ROWS.admit(self.rows)?;
            limits::CELLS.admit(self.cells).map(|()| row)
        };
        rows.map(admitted).collect()
    }
}
