//! The audit of the booklet's other tables, and what the tables by trim share.

use super::Severity::Error;
use super::{Audit, ByTrim};
use crate::formats::table::{Col, Row, Table};
use crate::ship::{Entries, KeyedRow, Part, TableName};

impl Audit {
    /// Trims with the same rows. Either may be the wrong one, unless just one `is_out_of_order`.
    /// Opposite trims are no copies if the figures are `alike_by_head_and_stern`.
    pub(super) fn copies<T: PartialEq>(
        &mut self,
        table: &Table,
        trims: &ByTrim<T>,
        severity: super::Severity,
        is_out_of_order: impl Fn(usize) -> bool,
        alike_by_head_and_stern: bool,
    ) {
        let figures = |place: usize| trims[place].rows.iter().map(|row| &row.1);
        for later in (0..trims.len()).filter(|&later| trims[later].rows.len() > 1) {
            let is_copy = |&at: &usize| {
                let is_opposite = (trims[at].trim + trims[later].trim).abs() < 1e-6;
                figures(at).eq(figures(later)) && !(alike_by_head_and_stern && is_opposite)
            };
            let Some(earlier) = (0..later).rev().find(is_copy) else {
                continue;
            };
            let (copy, original, suspects) = match [earlier, later].map(&is_out_of_order) {
                [true, false] => (earlier, later, vec![earlier]),
                [false, true] => (later, earlier, vec![later]),
                _ => (later, earlier, vec![earlier, later]),
            };
            let line = trims[original].rows[0].0.line;
            let why = format!("has a table that is a copy of another trim's, at line {line}");
            let rows = suspects.iter().flat_map(|&at| &trims[at].rows).map(|row| super::id(row.0));
            let found = vec![(severity, trims[copy].rows[0].0, why)];
            self.one_of(table, table.column("trim"), found, Some(rows.collect()));
        }
    }

    /// A table of angles, limits or windage. These have knuckles, so only a slip is named.
    pub fn curves(
        &mut self,
        name: TableName,
        table: &Table,
        columns: &[Option<Col>],
        trims: &ByTrim<KeyedRow>,
    ) {
        self.fair_columns(table, columns, trims, |fair| 0.05 + 0.05 * fair.abs(), true);
        self.place_by_trim(name, trims, |row| row.key);
    }

    /// [`Self::fair`] for each of `columns`, at each trim.
    pub(super) fn fair_columns(
        &mut self,
        table: &Table,
        columns: &[Option<Col>],
        trims: &ByTrim<KeyedRow>,
        slack: fn(f64) -> f64,
        only_slips: bool,
    ) {
        for (place, &column) in columns.iter().enumerate() {
            for at in trims {
                let points: Vec<_> = at
                    .rows
                    .iter()
                    .map(|(row, read)| (*row, read.key, read.values[place]))
                    .collect();
                self.fair(table, column, &points, slack, only_slips);
            }
        }
    }

    /// The ship's limits of strength, in `rows` along it.
    pub fn limits(&mut self, table: &Table, names: &[&str], rows: &[&Row]) {
        for column in names.iter().filter_map(|name| table.column(name)) {
            let limit = |row: &Row| {
                table.number(row, column, crate::units::Quantity::Any).map_or(0.0, f64::abs)
            };
            let second = {
                let mut all: Vec<f64> = rows.iter().map(|row| limit(row)).collect();
                all.sort_by(|a, b| b.total_cmp(a));
                all.get(1).copied().filter(|&second| second > 0.0)
            };
            let apart =
                rows.iter().filter(|row| second.is_some_and(|second| limit(row) > 6.0 * second));
            self.worst(
                table,
                Some(column),
                apart.map(|row| {
                    (
                        Error,
                        *row,
                        "is over six times any other of its column: check its digits".to_owned(),
                    )
                }),
            );
        }
        self.place(&Part::Girder, &[]);
    }

    pub fn bonjean(
        &mut self,
        table: &Table,
        stations: &[(&Row, (f64, Vec<f64>))],
        drafts: &[(f64, Col)],
    ) {
        let slack = 0.001 * self.breadth * self.depth;
        for (row, (x, areas)) in stations {
            if let Some(place) =
                (1..areas.len()).find(|&place| areas[place] < areas[place - 1] - slack)
            {
                let why =
                    format!("is less than the area to the draft before, {}", areas[place - 1]);
                self.cell(Error, table, (row, drafts[place].1), why, None);
                self.place(&Part::Table(TableName::Bonjean), &[]);
                // Either of the two areas may be the wrong one.
                let draft = |place: Option<usize>, end| {
                    place.and_then(|at| drafts.get(at)).map_or(end, |draft| draft.0)
                };
                let (from, to) = (
                    draft(place.checked_sub(2), f64::NEG_INFINITY),
                    draft(Some(place + 1), f64::INFINITY),
                );
                self.defects
                    .last_mut()
                    .into_iter()
                    .for_each(|last| last.entries = Some(vec![Entries { at: *x, from, to }]));
            }
        }
    }
}
