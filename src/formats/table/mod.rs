//! The one reader of tables: CSV, TSV, aligned text, xlsx, xls and ods.
//!
//! A file becomes a grid of cells, a header is found in it, and each column gets a meaning, a unit
//! and a sign. Every row and column is then used, or named as unused, or stops the reading.

mod account;
mod body;
mod choice;
mod column;
mod dialect;
mod gather;
mod grid;
mod header;
mod kind;
mod long;
mod measure;
mod names;
mod number;
mod order;
mod phrase;
mod request;
mod reshape;
mod settle;
mod source;
mod spelling;
mod title;
mod units;
mod value;
mod workbook;

use std::cell::{Cell, RefCell};

pub use account::{Account, ColumnAccount};
pub use body::LeftOut;
pub use grid::Row;
pub use kind::Kind;
pub use number::parse_number;
pub use request::{IS_US, Request};
pub use source::TableCache;
pub use units::{Unit, unit};

use column::Column;
use header::is_figure;
use title::Title;

use super::{FileError, Problem, excerpt};
use crate::units::Axes;

/// A header, and the rows of figures under it.
pub struct Table {
    /// The name of its file.
    file: String,
    /// Where its names are.
    header: Row,
    /// Those of the file, and then any that were made from its titles or its rows.
    columns: Vec<Column>,
    /// How many of them are the file's.
    own_width: usize,
    pub rows: Vec<Row>,
    /// The other lines among and around its figures.
    pub left_out: Vec<(Row, LeftOut)>,
    /// The words over it, in lower case.
    title: String,
    /// What those words say of its units and signs.
    stated: Title,
    /// None if its numbers could be read with either mark.
    decimal: Option<char>,
    /// The name of its code page, if that was guessed.
    pub guessed: Option<&'static str>,
    /// Whether each column has letters in place of signs.
    lettered: Vec<bool>,
    /// Whether each column has been read.
    used: Vec<Cell<bool>>,
    /// Columns with a meaning and a unit that their headings do not show.
    explained: RefCell<Vec<(Col, String, String)>>,
    notes: RefCell<Vec<String>>,
    /// Some column is in a US unit.
    pub is_us: bool,
    /// So is each that has no unit.
    pub is_all_us: bool,
    /// Its own figures show that its centres are in metres, whatever its other units.
    pub has_metric_centres: Cell<bool>,
    /// The tonnes in plain "tons", if it shows that.
    pub ton: Option<f64>,
    /// These three are as in [`Request`], and the next two as in its grid.
    is_scaled: bool,
    axes: Axes,
    lbp: f64,
    left: usize,
    lines: Vec<usize>,
}

/// A column's place in its table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Col(usize);

impl Table {
    pub fn need_rows(&self, least: usize) -> Result<(), FileError> {
        if self.rows.len() < least { Err(self.too_few(least)) } else { Ok(()) }
    }

    pub fn too_few(&self, least: usize) -> FileError {
        self.error(&self.header, Problem::TooFewRows(least))
    }

    pub fn header(&self) -> &Row {
        &self.header
    }

    pub fn error(&self, row: &Row, problem: Problem) -> FileError {
        FileError::new(&row.source, Some(row.line), problem)
    }

    /// The same, on the cell's own line if the table runs across the page.
    pub fn cell_error(&self, row: &Row, column: Col, problem: Problem) -> FileError {
        let down = self.lines.get(column.0).map_or(0, |line| line - self.lines[0]);
        FileError::new(&row.source, Some(row.line + down), problem)
    }

    pub fn wrong_column(&self, column: Col, wanted: &str) -> FileError {
        let problem =
            Problem::Wrong { entry: excerpt(self.heading(column)), wanted: wanted.to_owned() };
        self.cell_error(&self.header, column, problem)
    }

    pub fn wrong_header(&self, wanted: &str) -> FileError {
        self.error(
            &self.header,
            Problem::Wrong { entry: excerpt(&self.header.words()), wanted: wanted.to_owned() },
        )
    }

    pub fn wrong_cell(&self, row: &Row, column: Col, wanted: &str) -> FileError {
        self.cell_error(
            row,
            column,
            Problem::Wrong { entry: self.entry(row, column), wanted: wanted.to_owned() },
        )
    }

    /// The cell, with its column's name.
    pub fn entry(&self, row: &Row, column: Col) -> String {
        let name = if self.name(column).is_empty() {
            format!("column {}", self.left + column.0 + 1)
        } else {
            self.name(column).to_owned()
        };
        excerpt(&format!("{name} = {}", row.cell(column)))
    }

    pub fn name(&self, column: Col) -> &str {
        &self.columns[column.0].name
    }

    /// As it is written.
    pub fn heading(&self, column: Col) -> &str {
        &self.columns[column.0].heading
    }

    /// Those that have a heading and anything under it.
    pub fn columns(&self) -> impl Iterator<Item = (Col, &str)> {
        self.columns
            .iter()
            .enumerate()
            .map(|(index, column)| (Col(index), column.name.as_str()))
            .filter(|column| !column.1.is_empty())
    }

    /// The column that is understood as `name`.
    pub fn column(&self, name: &str) -> Option<Col> {
        self.columns.iter().position(|column| column.name == name && column.kind.is_some()).map(Col)
    }

    pub fn is_understood(&self, column: Col) -> bool {
        self.columns[column.0].kind.is_some()
    }

    /// The columns that are headed by a number, with those numbers.
    pub fn numbered(&self) -> impl Iterator<Item = (f64, Col)> {
        let understood = self.columns().filter(|column| self.is_understood(column.0));
        understood.filter_map(|(column, name)| Some((parse_number(name)?, column)))
    }

    /// The same, each the number of a `what`, in rising order of `key`. Any other column is an error,
    /// unless it is known to be needless.
    pub fn numbered_columns(
        &self,
        request: &Request,
        what: &str,
        key: impl Fn(f64) -> f64,
    ) -> Result<Vec<(f64, Col)>, FileError> {
        let mut found: Vec<(f64, Col)> =
            self.numbered().map(|(at, column)| (key(at), column)).collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        let odd = self.unused(request).filter(|column| {
            self.columns[column.0].kind.is_none() && !self.heading(*column).is_empty()
        });
        let far = found.iter().filter(|found| found.0.abs() >= 2000.0).map(|found| found.1);
        FileError::all(odd.chain(far).map(|column| {
            self.wrong_column(column, &format!("each {what} once, as a plain number; if they are not in metres, give their `units`"))
        }))?;
        if found.len() < 2 {
            Err(self.missing(&format!("0, 1, 2 ... (a column for each {what})")))
        } else {
            Ok(found)
        }
    }

    pub fn required(&self, name: &str) -> Result<Col, FileError> {
        self.column(name).ok_or_else(|| self.missing(name))
    }

    pub fn missing(&self, name: &str) -> FileError {
        let headings: Vec<&str> =
            self.columns.iter().map(|column| column.heading.as_str()).collect();
        self.error(
            &self.header,
            Problem::NoColumn { header: excerpt(&headings.join(", ")), name: name.to_owned() },
        )
    }

    /// The density that its title says it is for, t/m³.
    pub fn stated_density(&self) -> Option<f64> {
        self.title.lines().find_map(phrase::density_in)
    }

    /// Whether its title says that corrections are subtracted, or added.
    pub fn subtracts(&self) -> Option<bool> {
        self.stated.subtracts
    }

    /// Whether the column's heading, or else the title, says that it corrects the ullage or the sounding.
    pub fn corrects_ullage(&self, column: Col) -> Option<bool> {
        let [ullage, sounding] = ["ull", "sound"].map(|stem| self.heading_hints(column, stem, ""));
        (ullage != sounding).then_some(ullage).or(self.stated.corrects_ullage)
    }

    /// That which its title gives for trims.
    pub fn unit_of_trim(&self) -> Option<Unit> {
        self.stated.unit_of_trim()
    }

    /// The KG that its title says its levers are for, as it is written.
    pub fn stated_kg(&self) -> Option<f64> {
        let mut lines = self
            .title
            .lines()
            .filter(|line| ["assum", "pole", "for "].iter().any(|word| line.contains(word)));
        lines.find_map(|line| Some(number::tagged(line, &["kg", "vcg", "pole height"], None)?.0))
    }

    /// Those in which the column gives its positions.
    pub fn axes(&self, column: Col) -> Axes {
        self.columns[column.0].axes
    }

    /// Whether a spreadsheet may be showing them as a hundred times what it holds.
    pub fn may_be_shares(&self, column: Col) -> bool {
        let held = || self.rows.iter().filter_map(|row| row.cells.get(column.0)?.number());
        held().any(|number| number > 0.0) && held().all(|number| number <= 1.0)
    }

    pub fn is_blank(&self, row: &Row, column: Col) -> bool {
        number::is_blank(row.cell(column))
    }

    /// Whether the cell says FULL in place of a level, or else EMPTY, if it says either.
    pub fn says_full(&self, row: &Row, column: Col) -> Option<bool> {
        let text = row.cell(column);
        number::is_end_of_table(text).then(|| !text.eq_ignore_ascii_case("empty"))
    }
}

/// How positions along the ship are measured in `axes`.
fn describe_x(axes: Axes, lbp: f64) -> String {
    Axes { from_fp: axes.origin == lbp, ..axes }.describe_x()
}

impl Row {
    pub fn cell(&self, column: Col) -> &str {
        self.cells.get(column.0).map_or("", |cell| &cell.text)
    }
}
