//! Settling what a gathered table leaves open: twin columns, and the decimal mark.

use super::column::Column;
use super::kind::Kind;
use super::{Col, Request, Table, number};
use crate::formats::{FileError, Problem};

impl Table {
    /// With one column for each name, its units settled, and its decimal mark known.
    pub(super) fn settled(mut self, request: &Request) -> Result<Self, FileError> {
        for index in 0..self.columns.len() {
            let is_numbered = self.columns[index].kind.is_some() && !self.columns[index].named;
            if self.is_ignored(Col(index), request)
                && request.places.iter().all(|place| place.1 != self.left + index)
            {
                self.columns[index].set_aside();
            } else if !is_numbered
                && !self.rows.is_empty()
                && self.rows.iter().all(|row| number::is_blank(row.cell(Col(index))))
            {
                (self.columns[index].name, self.columns[index].kind) = (String::new(), None);
            }
        }
        let named = request.map.iter().map(|(name, heading)| (name, format!("{heading:?}")));
        let named =
            named.chain(request.places.iter().map(|(name, place)| (name, (place + 1).to_string())));
        FileError::all(named.filter(|named| self.column(named.0).is_none()).map(
            |(name, heading)| {
                let wanted = format!(
                    "a heading that has figures under it, or its column's letter: they are {}",
                    self.header.words()
                );
                self.error(
                    &self.header,
                    Problem::Wrong { entry: format!("{name} = {heading}"), wanted },
                )
            },
        ))?;
        let stated = self.stated.clone();
        self.settle_units(request, &stated);
        let is_needless = |column: &&mut Column| {
            let name = column.name.as_str();
            column.wants.is_some()
                && request.also_printed.contains(&name)
                && !request.required.contains(&name)
        };
        self.columns.iter_mut().filter(is_needless).for_each(Column::set_aside);
        self.choose_among_twins()?;
        self.find_decimal_mark(request);
        self.used = vec![false.into(); self.columns.len()];
        self.fill_down("trim");
        Ok(self)
    }

    /// Of several columns with one name, the one that ranks highest is meant.
    fn choose_among_twins(&mut self) -> Result<(), FileError> {
        let mut faults = Vec::new();
        for index in 0..self.columns.len() {
            let own = &self.columns[index];
            let mut twins = self.columns.iter().enumerate().filter(|(at, other)| {
                *at != index && own.kind.is_some() && other.kind.is_some() && other.name == own.name
            });
            if twins.clone().any(|(_, other)| other.rank() > own.rank()) {
                self.columns[index].set_aside();
            } else if let Some((_, first)) = twins.find(|(at, _)| *at < index) {
                let wanted = format!(
                    "each column once: `{}` is `{}` too. Choose one with `columns`",
                    first.heading, first.name
                );
                faults.push(self.wrong_column(Col(index), &wanted));
            }
        }
        FileError::all(faults)
    }

    /// Also finds the columns that have letters for signs.
    fn find_decimal_mark(&mut self, request: &Request) {
        // By the point and by the comma: cells that prove it, short lengths that have it, and any that have it.
        let (mut proofs, mut short, mut any) = ([0_usize; 2], [false; 2], [false; 2]);
        self.lettered = vec![false; self.columns.len()];
        if self.rows.iter().all(|row| row.cells.iter().all(|cell| cell.is_plain)) {
            self.decimal = self.decimal.or(Some('.'));
            return;
        }
        for row in &self.rows {
            for (index, (column, cell)) in self.columns.iter().zip(&row.cells).enumerate() {
                if cell.is_number
                    || column.kind.is_none_or(|kind| kind == Kind::Text)
                    || proofs[0] > 50 && proofs[1] == 0 && cell.is_plain
                {
                    continue;
                }
                let (digits, way) = number::digits(&cell.text);
                self.lettered[index] |=
                    way.is_some() && digits.contains(|c: char| c.is_ascii_digit());
                let proved = number::decimal_mark(&cell.text).filter(|_| !cell.text.contains('e'));
                // The numbered columns beside an `x` may be areas.
                let is_short =
                    column.is_short() && (column.named || !request.columns.contains(&"x"));
                for (at, mark) in
                    ['.', ','].into_iter().enumerate().filter(|(_, mark)| cell.text.contains(*mark))
                {
                    (short[at], any[at]) = (short[at] || is_short, true);
                    proofs[at] += usize::from(proved == Some(mark));
                }
            }
        }
        let found = match proofs {
            [0, 0] if short[1] => Some(','),
            [0, 0] if short[0] => Some('.'),
            [0, 0] if any[1] => None,
            [points, commas] => Some(if commas > points { ',' } else { '.' }),
        };
        self.decimal = self.decimal.or(found);
    }
}
