//! The one reader of tables: CSV, TSV, aligned text, xlsx, xls and ods. What is ambiguous is refused.

mod body;
mod gather;
mod grid;
mod header;
mod names;
mod number;
mod source;

pub use grid::Row;
pub use number::parse_number;
pub use source::{Request, Shelf};

use header::Column;
use names::Kind;
use number::Way;

use super::text::excerpt;
use super::{FileError, Problem, nearest};
use crate::condition::Quantity;
use crate::ship::Axes;

/// A header, and the rows of figures under it.
pub struct Table {
    /// Where its names are.
    header: Row,
    columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// Lines of words among or around its figures.
    pub passed_over: Vec<Row>,
    /// The words over it, in lower case.
    title: String,
    /// None if its numbers could be read with either mark.
    decimal: Option<char>,
    /// Whether each column has letters in place of signs.
    lettered: Vec<bool>,
    /// The ship's file has mapped its columns.
    mapped: bool,
    axes: Axes,
    lbp: f64,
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

    pub fn error(&self, row: &Row, problem: Problem) -> FileError {
        FileError::new(&row.source, Some(row.line), problem)
    }

    pub fn wrong_column(&self, column: Col, wanted: &str) -> FileError {
        self.error(
            &self.header,
            Problem::Wrong {
                entry: excerpt(&self.columns[column.0].heading),
                wanted: wanted.to_owned(),
            },
        )
    }

    pub fn wrong_cell(&self, row: &Row, column: Col, wanted: &str) -> FileError {
        self.error(
            row,
            Problem::Wrong { entry: self.entry(row, column), wanted: wanted.to_owned() },
        )
    }

    /// The cell, with its column's name.
    pub fn entry(&self, row: &Row, column: Col) -> String {
        excerpt(&format!("{} = {}", self.name(column), row.cell(column)))
    }

    pub fn name(&self, column: Col) -> &str {
        &self.columns[column.0].name
    }

    /// Those that have a heading and anything under it.
    pub fn columns(&self) -> impl Iterator<Item = (Col, &str)> {
        self.columns
            .iter()
            .enumerate()
            .map(|(index, column)| (Col(index), column.name.as_str()))
            .filter(|column| !column.1.is_empty())
    }

    pub fn column(&self, name: &str) -> Option<Col> {
        self.columns().find(|column| column.1 == name).map(|column| column.0)
    }

    /// The columns beside `x`, each headed by the number of a `what`, in rising order of `key`.
    pub fn numbered_columns(
        &self,
        what: &str,
        key: impl Fn(f64) -> f64,
    ) -> Result<Vec<(f64, Col)>, FileError> {
        let mut found: Vec<(f64, Col)> = Vec::new();
        for (column, name) in
            self.columns().filter(|column| !["x", "station", "frame"].contains(&column.1))
        {
            match parse_number(name)
                .map(&key)
                .filter(|&at| at.abs() < 2000.0 && found.iter().all(|other| other.0 != at))
            {
                Some(at) => found.push((at, column)),
                None => {
                    return Err(
                        self.wrong_column(column, &format!("each {what} once, as a plain number"))
                    );
                }
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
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

    /// Looks over the columns that are neither `known` nor `accounted` for. A near miss of an absent
    /// known column is an error. The others are named in `remarks`, so that none is ignored in silence,
    /// unless the ship's file has chosen among them.
    pub fn review_columns(
        &self,
        known: &[&str],
        accounted: impl Fn(&str) -> bool,
        remarks: &mut Vec<String>,
    ) -> Result<(), FileError> {
        let absent = || known.iter().copied().filter(|name| self.column(name).is_none());
        let mut unused = Vec::new();
        for (_, name) in self
            .columns()
            .filter(|(_, name)| !self.mapped && !known.contains(name) && !accounted(name))
        {
            let bare = names::notes_apart(name).0;
            if accounted(&names::squeeze(&bare))
                || accounted(bare.split(' ').next().unwrap_or_default())
            {
                continue;
            }
            let begins = absent().find(|known| name.split([' ', '(', '[']).next() == Some(known));
            if let Some(meant) = begins.or(nearest(name, absent()).filter(|_| name.len() > 3)) {
                let (kind, known) = ("a column of this table".to_owned(), vec![meant.to_owned()]);
                return Err(match begins {
    Some(_) => self.error(&self.header, Problem::Wrong { entry: excerpt(name), wanted: format!("just `{meant}` and its unit, or name this heading in the table's `columns`: its other words are not understood") }),
    None => self.error(&self.header, Problem::Unknown { kind, name: excerpt(name), known }),
});
            }
            unused.push(format!("`{}`", excerpt(name)));
        }
        let is_nameless = |index: &usize| {
            self.columns[*index].heading.is_empty()
                && !self.mapped
                && self.rows.iter().any(|row| !self.is_blank(row, Col(*index)))
        };
        unused.extend(
            (0..self.columns.len())
                .filter(is_nameless)
                .map(|index| format!("{}, which has no heading,", index + 1)),
        );
        remarks.extend(
            (!unused.is_empty()).then(|| {
                format!("{}: column {} is not used", self.header.source, unused.join(", "))
            }),
        );
        Ok(())
    }

    /// A remark, if its title says that it is for another density than is `taken`.
    pub fn other_density(&self, taken: f64) -> Option<String> {
        let stated = number::tagged(
            &self.title,
            &["density", "sg", "s.g.", "specific gravity", "rho", "ρ"],
            None,
        )
        .map(|found| found.0);
        let stated = stated
            .or(self.title.contains("in fresh water").then_some(1.0))
            .filter(|stated| (0.4..3.0).contains(stated) && (stated - taken).abs() > 0.002)?;
        Some(format!(
            "{}: its title gives a density of {stated}, and it is read as for {taken}: check `density`",
            self.header.source
        ))
    }

    /// Whether the column's figures were turned from another unit.
    pub fn is_converted(&self, column: Col) -> bool {
        self.columns[column.0].factor != 1.0
    }

    /// Whether a spreadsheet may be showing them as a hundred times what it holds.
    pub fn may_be_shares(&self, column: Col) -> bool {
        let held = || self.rows.iter().filter_map(|row| row.cells.get(column.0)?.number);
        held().any(|number| number > 0.0) && held().all(|number| number <= 1.0)
    }

    pub fn is_blank(&self, row: &Row, column: Col) -> bool {
        number::is_blank(row.cell(column))
    }

    /// In the project's units, and the ship's own axes.
    pub fn number(&self, row: &Row, column: Col, quantity: Quantity) -> Result<f64, FileError> {
        let (of, wrong) =
            (&self.columns[column.0], |wanted: &str| self.wrong_cell(row, column, wanted));
        if let Some(wants) = &of.wants {
            return Err(self.wrong_column(column, wants));
        }
        if row.cell(column).ends_with('%') && of.kind != Some(Kind::Percent) {
            return Err(wrong("a plain number"));
        }
        let (digits, way) = number::digits(row.cell(column));
        let read = || {
            let undecided =
                "the table's `decimal`, \"point\" or \"comma\": this could be read either way";
            let mark = self
                .decimal
                .or((!digits.contains([',', '.'])).then_some('.'))
                .ok_or_else(|| wrong(undecided))?;
            // In a length in metres, a mark for thousands is a slip for the decimal mark.
            let value =
                number::value(digits, mark).filter(|&(_, grouped)| !(grouped && of.is_short()));
            // An exponent has a point, whatever the table's mark.
            let value = value
                .map(|value| value.0)
                .or_else(|| parse_number(digits).filter(|_| digits.contains('e')));
            value.ok_or_else(|| wrong("a plain number, with one kind of decimal mark throughout"))
        };
        let value = row.cells.get(column.0).and_then(|cell| cell.number).map_or_else(read, Ok)?;
        let value = if of.factor == 1.0 { value } else { crate::math::tidy(value * of.factor) };
        let along = |forward: f64| {
            // A centre of buoyancy or flotation so near its origin can only be measured from midship.
            let from_midship = ["lcb", "lcf"].contains(&of.name.as_str()) && value < 0.2 * self.lbp;
            self.axes.show_x(if from_midship { self.lbp / 2.0 } else { of.axes.origin } + forward)
        };
        let value = match (way, of.kind) {
            (Some(_), _) if value < 0.0 => return Err(wrong("a letter or a minus sign, not both")),
            (Some(Way::Forward), Some(Kind::Along)) => along(value),
            (Some(Way::Aft), Some(Kind::Along)) => along(-value),
            (Some(Way::Forward), Some(Kind::Trim)) => self.axes.read_trim(-value),
            (Some(Way::Aft), Some(Kind::Trim)) => self.axes.read_trim(value),
            (Some(Way::Port), Some(Kind::Across)) => self.axes.show_y(-value),
            (Some(Way::Starboard), Some(Kind::Across)) => self.axes.show_y(value),
            (Some(_), _) => {
                return Err(wrong("a plain number: that letter is no sign for this column"));
            }
            (None, _) if self.lettered[column.0] && value != 0.0 => {
                return Err(wrong("its letter, as the other rows have"));
            }
            (None, Some(Kind::Along)) if self.lettered[column.0] => along(0.0),
            (None, Some(Kind::Along)) if of.axes != self.axes => {
                self.axes.show_x(of.axes.read_x(value))
            }
            (None, Some(Kind::Across)) => self.axes.show_y(of.axes.read_y(value)),
            (None, Some(Kind::Trim)) => self.axes.read_trim(of.axes.read_trim(value)),
            (None, _) => value,
        };
        quantity.admit(value).map_err(|error| {
            self.error(row, Problem::Range { entry: self.entry(row, column), error })
        })
    }

    /// The number in a column that the table may lack.
    pub fn optional(
        &self,
        row: &Row,
        column: Option<Col>,
        quantity: Quantity,
    ) -> Result<Option<f64>, FileError> {
        column.map(|column| self.number(row, column, quantity)).transpose()
    }

    /// Sorts `items`, each read from a row, by `key`, and drops repeated rows.
    /// Two different rows with one key are an error.
    pub fn sort<T: PartialEq>(
        &self,
        items: &mut Vec<(&Row, T)>,
        column: Col,
        key: impl Fn(&T) -> f64,
    ) -> Result<(), FileError> {
        items.sort_by(|a, b| key(&a.1).total_cmp(&key(&b.1)));
        items.dedup_by(|a, b| a.1 == b.1);
        match items.windows(2).find(|pair| key(&pair[0].1) == key(&pair[1].1)) {
            Some(pair) => {
                let wanted = format!(
                    "it once: line {} has it too, with other figures. If the file has several tables, give this one's `section`",
                    pair[0].0.line
                );
                Err(self.wrong_cell(pair[1].0, column, &wanted))
            }
            None => Ok(()),
        }
    }

    /// Checks that each `value` stands to the one before as `in_order` says. Of two that do not, the
    /// one at odds with more of the others is named.
    pub fn check_order<T>(
        &self,
        items: &[(&Row, T)],
        column: Col,
        value: impl Fn(&T) -> f64,
        in_order: impl Fn(&f64, &f64) -> bool,
    ) -> Result<(), FileError> {
        let at = |index: usize| value(&items[index].1);
        let Some(second) = (1..items.len()).find(|&index| !in_order(&at(index - 1), &at(index)))
        else {
            return Ok(());
        };
        let too_high =
            (0..second).rev().take_while(|&index| !in_order(&at(index), &at(second))).count();
        let too_low = (second..items.len())
            .take_while(|&index| !in_order(&at(second - 1), &at(index)))
            .count();
        let (culprit, other) =
            if too_high < too_low { (second - too_high, second) } else { (second, second - 1) };
        let problem = Problem::OutOfOrder {
            column: self.name(column).to_owned(),
            value: at(culprit),
            other: at(other),
            other_line: items[other].0.line,
        };
        Err(self.error(items[culprit].0, problem))
    }
}

impl Row {
    pub fn cell(&self, column: Col) -> &str {
        self.cells.get(column.0).map_or("", |cell| &cell.text)
    }
}
