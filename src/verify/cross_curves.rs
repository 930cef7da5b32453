//! The audit of the cross curves.

use super::Severity::{Error, Warning};
use super::{Audit, ByTrim};
use crate::formats::table::{Col, Row, Table};
use crate::math::between;
use crate::ship::{AtTrim, HydroRow, KN_IMPOSSIBLE, Key, KeyedRow, TableName, km_by_kn};

impl Audit {
    /// Each of `gaps` is a row, and the place among `heels` of a KN that it lacks.
    pub fn kn_gaps(&mut self, table: &Table, heels: &[(f64, Col)], gaps: &[(&Row, usize)]) {
        let Some(key) = table.column("displacement").or(table.column("draft")) else { return };
        for &(row, heel) in gaps {
            let why = format!(
                "has no KN for {} deg: add it. Until then it is taken from the rows on each side",
                heels[heel].0
            );
            self.cell(Error, table, (row, key), why, Some(vec![super::id(row)]));
        }
    }

    pub fn cross_curves(
        &mut self,
        table: &Table,
        heels: &[(f64, Col)],
        (key, trims): (Key, &ByTrim<KeyedRow>),
        hydrostatics: &[AtTrim<HydroRow>],
    ) {
        let (size, first) = ([self.breadth, self.depth], heels[0]);
        let columns: Vec<_> = heels.iter().map(|heel| Some(heel.1)).collect();
        self.fair_columns(table, &columns, trims, |fair| 0.03 + 0.01 * fair.abs(), false);
        let all =
            || trims.iter().flat_map(|at| at.rows.iter().map(|(row, read)| (at.trim, *row, read)));
        let at_odds = all().filter_map(|(trim, row, read)| {
            let nearest = hydrostatics.iter().min_by(|a, b| (a.trim - trim).abs().total_cmp(&(b.trim - trim).abs()))?;
            let at = between(&nearest.rows, |row| if key == Key::Draft { row.draft } else { row.displacement }, read.key)?;
            let km = at.value(|row| row.km);
            let implied = km_by_kn(first.0, read.values[0], km, at.value(|row| row.draft), size)?;
            let off = (implied / km - 1.0).abs() - 0.0005 / first.0.to_radians() / km;
            let why = format!("implies a KM of {implied:.2} m, and the hydrostatics give {km:.2} m: check both, and kn_assumed_kg");
            (off > 0.03).then_some((if off > KN_IMPOSSIBLE { Error } else { Warning }, row, why))
        });
        self.worst(table, Some(first.1), at_odds);
        for (place, &(_, column)) in heels.iter().enumerate() {
            let outside = all().filter(|(.., read)| {
                heels[place].0 <= 90.0
                    && !(0.0..size[0] + 2.0 * size[1]).contains(&read.values[place])
            });
            self.worst(
                table,
                Some(column),
                outside.map(|(_, row, _)| {
                    (Error, row, "is no KN that a ship of this size can have".to_owned())
                }),
            );
            let copied = place > 0
                && all().count() > 2
                && all().all(|(.., read)| read.values[place] == read.values[place - 1]);
            self.throughout(
                table,
                Some(column),
                all().take(copied.into()).map(|(_, row, _)| {
                    (Error, row, "heads a column that is a copy of the heel before".to_owned())
                }),
            );
        }
        let places: Vec<Col> = heels.iter().map(|heel| heel.1).collect();
        if !places.is_sorted() && !places.iter().rev().is_sorted() {
            let column = places.windows(2).find(|pair| pair[1] < pair[0]).map(|pair| pair[1]);
            self.worst(
                table,
                column,
                all().take(1).map(|(_, row, _)| {
                    (
                        Warning,
                        row,
                        "is under a heel that is out of order with the others".to_owned(),
                    )
                }),
            );
        }
        self.dips(table, heels, trims);
        let repeated = trims
            .iter()
            .flat_map(|at| at.rows.windows(2))
            .filter(|pair| heels.len() > 3 && pair[0].1.values == pair[1].1.values);
        self.worst(
            table,
            Some(first.1),
            repeated.map(|pair| {
                (
                    Warning,
                    pair[1].0,
                    format!("begins a row that is a copy of line {}", pair[0].0.line),
                )
            }),
        );
        // A hull that is the same fore and aft has its LCB at its LCF on an even keel.
        let is_double_ended = hydrostatics.iter().any(|at| {
            at.trim == 0.0 && at.rows.iter().all(|row| (row.lcb - row.lcf).abs() < 0.005)
        });
        self.copies(table, trims, Warning, |_| false, is_double_ended);
        self.place_by_trim(TableName::CrossCurves, trims, |row| row.key);
    }

    /// KN that falls and rises again shows two columns under each other's heels.
    fn dips(&mut self, table: &Table, heels: &[(f64, Col)], trims: &ByTrim<KeyedRow>) {
        let all = || trims.iter().flat_map(|at| &at.rows);
        let falls = |read: &KeyedRow, place: usize| read.values[place - 1] - read.values[place];
        // Past 90° KN goes negative, and must come back to nothing.
        for place in (1..heels.len().saturating_sub(1)).filter(|&place| heels[place + 1].0 <= 90.0)
        {
            // On its beam ends a light ship has a true dip, as the deck comes to bear it.
            let smallest = |read: &KeyedRow| {
                if heels[place].0 > 60.0 { 0.05 * read.values[place].abs() } else { 0.05 }
            };
            let is_a_dip = |read: &KeyedRow| {
                falls(read, place) > smallest(read) && falls(read, place + 1) < -0.05
            };
            let why = format!(
                "is less than at {} deg, and then KN rises again: check the headings of both",
                heels[place - 1].0
            );
            let dips = all().filter(|(_, read)| is_a_dip(read)).map(|(row, read)| {
                let is_deep = falls(read, place) > 0.1 * read.values[place];
                (if is_deep { Error } else { Warning }, *row, why.clone())
            });
            self.worst(table, Some(heels[place].1), dips);
        }
    }
}
