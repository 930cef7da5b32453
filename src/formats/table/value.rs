//! The figure in one cell, in the project's units and the ship's own axes.

use super::grid::{self, Cell, Origin};
use super::kind::Kind;
use super::number::{self, Way, feet_and_inches, parse_number};
use super::{Col, Row, Table};
use crate::formats::{FileError, Problem};
use crate::math::tidy;
use crate::units::{FOOT, Quantity};

const BLANK: &str = "a figure: this cell is blank";

impl Table {
    /// In the project's units, and the ship's own axes.
    pub fn number(&self, row: &Row, column: Col, quantity: Quantity) -> Result<f64, FileError> {
        self.used[column.0].set(true);
        let value =
            self.value(row, column).map_err(|wanted| self.wrong_cell(row, column, wanted))?;
        quantity.admit(value).map_err(|error| {
            self.cell_error(
                row,
                column,
                Problem::Invalid { entry: self.entry(row, column), reason: error.to_string() },
            )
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

    /// The same, where the row may leave it blank.
    pub fn given(
        &self,
        row: &Row,
        column: Option<Col>,
        quantity: Quantity,
    ) -> Result<Option<f64>, FileError> {
        column.into_iter().for_each(|column| self.used[column.0].set(true));
        self.optional(row, column.filter(|&column| !self.is_blank(row, column)), quantity)
    }

    /// The percentage that the cell gives by a word such as "empty", if it does.
    pub fn filling(&self, row: &Row, column: Col) -> Option<f64> {
        number::filling(self.text(row, column))
    }

    /// The words in a cell.
    pub fn text<'r>(&self, row: &'r Row, column: Col) -> &'r str {
        self.used[column.0].set(true);
        row.cell(column)
    }

    /// Reads every row, and gives every fault: in a row that has one, those of its other cells too.
    pub fn each_row<'t, T>(
        &'t self,
        read: impl FnMut(&'t Row) -> Result<T, FileError>,
    ) -> Result<Vec<T>, FileError> {
        self.each_of(self.rows.iter(), read)
    }

    /// The same for some of its `rows`.
    pub fn each_of<'t, T>(
        &self,
        rows: impl Iterator<Item = &'t Row>,
        mut read: impl FnMut(&'t Row) -> Result<T, FileError>,
    ) -> Result<Vec<T>, FileError> {
        let whole = |row: &'t Row| {
            read(row).map_err(|first| {
                let of_figures = (0..self.columns.len()).map(Col).filter(|&column| {
                    self.columns[column.0].kind.is_some_and(|kind| kind != Kind::Text)
                });
                let filled = of_figures.filter(|&column| {
                    !self.is_blank(row, column) && number::filling(row.cell(column)).is_none()
                });
                first.and(filled.filter_map(|column| self.number(row, column, Quantity::Any).err()))
            })
        };
        FileError::gathered(rows.map(whole))
    }

    /// The figure, or what is wanted in its place.
    fn value(&self, row: &Row, column: Col) -> Result<f64, &'static str> {
        let (of, cell) = (&self.columns[column.0], row.cells.get(column.0).ok_or(BLANK)?);
        let is_shared = || matches!(of.name.as_str(), "weight" | "fsm" | "quantity" | "volume");
        let (value, way) = match (cell.origin, cell.number()) {
            (Origin::Formula, _) => {
                return Err(
                    "its result: none was saved with this formula. Open the file in a spreadsheet program, and save it again",
                );
            }
            (Origin::Date, _) => {
                return Err("a number: the spreadsheet holds this cell as a date or a time");
            }
            (Origin::MergedAcross, _) => {
                return Err(
                    "each column its own figure: this cell is merged with the one to its left",
                );
            }
            (Origin::MergedDown, _) if is_shared() => {
                return Err("each row its own amount: this cell is merged with the one above");
            }
            (_, Some(number)) => (number * of.factor, None),
            (_, None) => self.written(cell, column)?,
        };
        let value =
            if of.factor == 1.0 && (cell.is_plain || cell.is_number) { value } else { tidy(value) };
        let along = |forward: f64| {
            // A centre of buoyancy or flotation so near its origin can only be measured from midship.
            let from_midship = ["lcb", "lcf"].contains(&of.name.as_str()) && value < 0.2 * self.lbp;
            self.axes.show_x(if from_midship { self.lbp / 2.0 } else { of.axes.origin } + forward)
        };
        Ok(match (way, of.kind) {
            (Some(_), _) if value < 0.0 => return Err("a letter or a minus sign, not both"),
            (Some(Way::Forward), Some(Kind::Along)) => along(value),
            (Some(Way::Aft), Some(Kind::Along)) => along(-value),
            (Some(Way::Forward), Some(Kind::Trim)) => self.axes.read_trim(-value),
            (Some(Way::Aft), Some(Kind::Trim)) => self.axes.read_trim(value),
            (Some(Way::Port), Some(Kind::Across)) => self.axes.show_y(-value),
            (Some(Way::Starboard), Some(Kind::Across)) => self.axes.show_y(value),
            (Some(_), _) => return Err("a plain number: that letter is no sign for this column"),
            (None, _) if self.lettered[column.0] && value != 0.0 => {
                return Err("its letter, as the other rows have");
            }
            (None, Some(Kind::Along)) if self.lettered[column.0] => along(0.0),
            (None, Some(Kind::Along)) if of.axes != self.axes => {
                self.axes.show_x(of.axes.read_x(value))
            }
            (None, Some(Kind::Across)) => self.axes.show_y(of.axes.read_y(value)),
            (None, Some(Kind::Trim)) => self.axes.read_trim(of.axes.read_trim(value)),
            (None, _) => value,
        })
    }

    /// The size of what is written, and any letter in place of its sign.
    fn written(&self, cell: &Cell, column: Col) -> Result<(f64, Option<Way>), &'static str> {
        let (of, text) = (&self.columns[column.0], cell.text.as_str());
        if cell.is_plain
            && self.decimal == Some('.')
            && let Ok(plain) = text.parse::<f64>()
        {
            return Ok((plain * of.factor, None));
        } else if number::is_blank(text) {
            return Err(BLANK);
        } else if grid::is_error(text) {
            return Err("a figure: the spreadsheet's formula has failed");
        } else if text.ends_with('%') && !matches!(of.kind, Some(Kind::Percent | Kind::Count)) {
            return Err("a plain number");
        }
        let (digits, way) = number::digits(text);
        if let Some(feet) = feet_and_inches(digits)
            .filter(|_| of.kind.is_some_and(|kind| kind.measured() == Kind::Length))
        {
            let is_in_feet = of.factor == FOOT
                || of.unit.is_none()
                    && (self.is_scaled
                        || digits.contains(['\'', '′', '"'])
                        || digits.matches('-').count() > 1);
            return is_in_feet
                .then_some((feet * if self.is_scaled { of.factor } else { FOOT }, way))
                .ok_or("a plain number, or the column the unit \"ft\" if this is feet and inches");
        }
        let (digits, own_unit) = number::unit_apart(digits);
        let factor = match own_unit {
            None => of.factor,
            Some(own)
                if matches!(own.kind, Kind::Length | Kind::Weight | Kind::Volume)
                    && of.kind.is_some_and(|kind| kind.measured() == own.kind)
                    && !(own.has_tons || self.is_scaled)
                    && (of.unit.is_none() || of.factor == own.factor) =>
            {
                own.factor
            }
            Some(_) => return Err("a plain number, in its column's unit"),
        };
        let (digits, sign) = number::unsigned(digits);
        let undecided =
            "the table's `decimal`, \"point\" or \"comma\": this could be read either way";
        let mark =
            self.decimal.or((!digits.contains([',', '.'])).then_some('.')).ok_or(undecided)?;
        // In a length in metres, a mark for thousands is a slip for the decimal mark.
        let value = number::value(digits, mark).filter(|&(_, grouped)| !(grouped && of.is_short()));
        // An exponent has a point, whatever the table's mark.
        let value = value
            .map(|value| value.0)
            .or_else(|| parse_number(digits).filter(|_| digits.contains('e')));
        let value = value
            .filter(|&value| sign > 0.0 || value >= 0.0)
            .ok_or("a plain number, with one kind of decimal mark throughout")?;
        Ok((sign * value * factor, way))
    }
}
