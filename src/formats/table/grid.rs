//! A file as rows of cells, whatever it was saved as.

use std::rc::Rc;

use compact_str::CompactString;

use super::spelling::is_plain;
use crate::formats::{Problem, limits};

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Cell {
    pub text: CompactString,
    /// It is a spreadsheet's own number, which has no marks to be read.
    pub is_number: bool,
    pub origin: Origin,
    /// Its text is only digits, points and a minus sign, as most cells are.
    pub is_plain: bool,
}

impl Cell {
    /// A spreadsheet's own number. Its text has every digit.
    pub fn number(&self) -> Option<f64> {
        self.is_number.then(|| self.text.parse().ok())?
    }
}

/// How a cell came by what it holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Origin {
    #[default]
    Typed,
    /// It is merged with the cell above, and is a copy of that.
    MergedDown,
    /// The same, of a number to its left.
    MergedAcross,
    /// A formula whose result was not saved.
    Formula,
    Date,
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        if is_plain(text) {
            return Self { text: text.into(), is_plain: true, ..Self::default() };
        }
        let text = text.trim();
        // East Asian type has its own wide digits and signs. A name keeps them.
        let narrow = |c: char| match c {
            '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
            _ => c,
        };
        let is_wide =
            !text.is_ascii() && text.chars().all(|c| narrow(c).is_ascii() || c == '\u{2212}');
        let text: CompactString =
            if is_wide { text.chars().map(narrow).collect() } else { text.into() };
        Self { is_plain: is_plain(&text), text, ..Self::default() }
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self { text: compact_str::format_compact!("{number}"), is_number: true, ..Self::default() }
    }
}

#[derive(Debug, Clone)]
pub struct Row {
    /// Its file, and its sheet if there are several.
    pub source: Rc<str>,
    pub line: usize,
    /// Never empty, and with no blank ones at the end.
    pub cells: Vec<Cell>,
    /// The spreadsheet does not show it.
    pub hidden: bool,
}

impl Row {
    /// There is none if every cell is blank.
    pub(super) fn new(source: &Rc<str>, line: usize, mut cells: Vec<Cell>) -> Option<Self> {
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        if cells.capacity() > 2 * cells.len() {
            cells.shrink_to_fit();
        }
        (!cells.is_empty()).then(|| Self { source: source.clone(), line, cells, hidden: false })
    }

    pub fn words(&self) -> String {
        self.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// The same for words, which may have been parted at their commas, or at every space.
    pub(super) fn sentence(&self) -> String {
        let is_spaced = self.cells.iter().all(|cell| !cell.text.contains(' '));
        let parts: Vec<&str> = self.cells.iter().map(|cell| cell.text.as_str()).collect();
        parts.join(if is_spaced { " " } else { ", " })
    }

    /// Whether it begins with a `#` that is neither a spreadsheet's error nor a column's heading.
    pub(super) fn is_marked_as_comment(&self) -> bool {
        let first = &self.cells[0].text;
        first.starts_with('#') && !is_error(first) && !(first == "#" && self.cells.len() > 2)
    }

    /// Puts `cell` in the column at `index`.
    pub(super) fn set(&mut self, index: usize, cell: Cell) {
        if self.cells.len() <= index {
            self.cells.resize(index + 1, Cell::default());
        }
        self.cells[index] = cell;
    }
}

/// Whether it is what a spreadsheet shows for a formula that failed, such as `#REF!`.
pub fn is_error(text: &str) -> bool {
    text.starts_with('#')
        && (text.ends_with(['!', '?']) && !text.contains(' ') || text.eq_ignore_ascii_case("#n/a"))
}

/// One sheet of a workbook, or a whole text.
#[derive(Default)]
pub struct Grid {
    pub sheet: String,
    pub rows: Vec<Row>,
    /// How many empty columns stand to the left of the cells.
    pub left: usize,
    /// For a table that runs across the page and was turned: the line that each column was on.
    pub lines: Vec<usize>,
}

/// A column's letter, as a spreadsheet shows it. The first is 0.
pub fn letter(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", letter(index / 26 - 1)) }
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
