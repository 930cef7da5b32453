//! The column that gives the levels of a sounding table.

use crate::formats::FileError;
use crate::formats::table::{Col, Row, Table};
use crate::math::tidy;
use crate::units::Quantity;

/// How a table gives its levels: by sounding, or by ullage alone.
pub struct Tape {
    pub column: Col,
    pub by_ullage: bool,
    /// Sounding plus ullage, if the ship or the table says.
    pub height: Option<f64>,
}

impl Tape {
    pub fn of(table: &Table, height: Option<f64>) -> Result<Self, FileError> {
        let (sounding, ullage) = (table.column("sounding"), table.column("ullage"));
        let column = sounding.or(ullage).ok_or_else(|| table.missing("sounding"))?;
        let sums = table.each_row(|row| {
            let depth = |column| table.optional(row, column, Quantity::Depth);
            let is_read = ullage.is_some() && table.says_full(row, column).is_none();
            is_read
                .then(|| Ok(depth(ullage)?.unwrap_or(0.0) + depth(sounding)?.unwrap_or(0.0)))
                .transpose()
        });
        let from_table = sums?.into_iter().flatten().reduce(f64::max);
        Ok(Self { column, by_ullage: sounding.is_none(), height: height.or(from_table) })
    }

    pub fn sounding(&self, table: &Table, row: &Row) -> Result<f64, FileError> {
        let reading = table.number(row, self.column, Quantity::Depth)?;
        Ok(self.height.filter(|_| self.by_ullage).map_or(reading, |height| tidy(height - reading)))
    }
}
