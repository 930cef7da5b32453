//! Tables with a row for each point, such as a displacement, a heel and its KN.

use std::collections::HashMap;

use super::column::Column;
use super::grid::Cell;
use super::{Col, Row, Table};
use crate::formats::{FileError, limits};
use crate::units::Quantity;

impl Table {
    /// From a row for each value of `across` with its `figure`, to a column for each. Rows that are
    /// alike in the columns called `keys` become one. A point that is missing is left blank.
    pub fn widen(&mut self, keys: &[&str], across: Col, figure: Col) -> Result<(), FileError> {
        let keys: Vec<Col> = keys.iter().filter_map(|name| self.column(name)).collect();
        let read = self.each_row(|row| {
            let key = keys.iter().map(|&key| Ok(self.number(row, key, Quantity::Any)?.to_bits()));
            self.given(row, Some(figure), Quantity::Any)?;
            Ok((
                key.collect::<Result<Vec<u64>, FileError>>()?,
                self.number(row, across, Quantity::Any)?,
            ))
        })?;
        let mut headings: Vec<f64> = read.iter().map(|point| point.1).collect();
        headings.sort_by(f64::total_cmp);
        headings.dedup();
        let admit = |limit: limits::Limit, count| {
            limit.admit(count).map_err(|problem| self.error(&self.header, problem))
        };
        admit(limits::COLUMNS, headings.len())?;
        let (width, mut wide, mut places, mut faults) =
            (self.columns.len(), Vec::<Row>::new(), HashMap::new(), Vec::new());
        for (row, (key, heading)) in self.rows.iter().zip(read) {
            let place = *places.entry(key).or_insert(wide.len());
            wide.extend((place == wide.len()).then(|| row.clone()));
            admit(limits::CELLS, wide.len() * headings.len())?;
            wide[place].cells.resize(width + headings.len(), Cell::default());
            let cell = row.cells.get(figure.0).cloned().unwrap_or_default();
            let had = std::mem::replace(
                &mut wide[place].cells[width + headings.partition_point(|&other| other < heading)],
                cell,
            );
            if !had.text.is_empty() && had.text != row.cell(figure) {
                let of: Vec<&str> = keys.iter().map(|&key| self.name(key)).collect();
                faults.push(self.wrong_cell(
                    row,
                    across,
                    &format!("each {} once for one {}", self.name(across), of.join(" and ")),
                ));
            }
        }
        FileError::all(faults)?;
        let like = self.columns[figure.0].clone();
        self.columns.extend(headings.iter().map(|heading| Column {
            name: heading.to_string(),
            named: false,
            ..like.clone()
        }));
        self.lettered.resize(self.columns.len(), false);
        self.used.resize(self.columns.len(), true.into());
        self.rows = wide;
        Ok(())
    }

    /// A design program prints the trim that each displacement comes to when it is free. That is a
    /// result, and no key of the table.
    pub fn drop_free_trim(&mut self) {
        let Some(column) = self.column("trim") else { return };
        let key = self.column("displacement").or(self.column("draft"));
        let distinct = |column: Col| {
            self.rows
                .iter()
                .map(|row| row.cell(column))
                .collect::<std::collections::HashSet<_>>()
                .len()
        };
        if self.rows.len() > 2
            && key.is_some_and(|key| distinct(key) == self.rows.len())
            && 2 * distinct(column) > self.rows.len()
        {
            self.explain(column, "the free trim, not needed".to_owned(), String::new());
            self.used[column.0].set(true);
            self.columns[column.0].set_aside();
        }
    }

    /// Fills each blank in the column called `name` from above, where a block has it written once.
    /// A row that has nothing else is only that block's heading.
    pub fn fill_down(&mut self, name: &str) {
        let Some(column) = self.column(name) else { return };
        let mut above: Option<Cell> = None;
        self.rows.retain_mut(|row| {
            match above.clone().filter(|_| row.cell(column).is_empty()) {
                Some(cell) => row.set(column.0, cell),
                None => above = row.cells.get(column.0).cloned(),
            }
            row.cells.iter().filter(|cell| !cell.text.is_empty()).count() > 1
        });
    }
}
