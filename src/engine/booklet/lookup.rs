//! Entering the booklet's other tables with the ship's draft or displacement.

use std::cell::RefCell;

use crate::doubt::{Gap, Known, Warning};
use crate::engine::{Floating, Flooding, Lookup, Sided};
use crate::loading::Loading;
use crate::math::{between, between_or_nearest, lerp};
use crate::ship::{AtTrim, DraftTable, Key, KeyedRow, Ship, TableName};

/// How deep she floats, in the terms that tables are entered with.
pub struct Draught<'a> {
    lbp: f64,
    /// Her water's density over the booklet's.
    scale: f64,
    displacement: Known<f64>,
    floating: &'a Known<Floating>,
    /// Enter with her own midship draft, whatever trim the table is for.
    as_she_lies: bool,
    read: RefCell<Vec<Lookup>>,
}

impl<'a> Draught<'a> {
    pub fn new(
        ship: &Ship,
        loading: &Loading,
        floating: &'a Known<Floating>,
        density: f64,
    ) -> Self {
        Self {
            lbp: ship.lbp,
            scale: density / ship.booklet.density,
            displacement: loading.total.clone().map(|mass| mass.weight),
            floating,
            as_she_lies: false,
            read: RefCell::default(),
        }
    }

    /// For curves of limits, which an officer enters with the midship draft.
    pub fn at_midship(self) -> Self {
        Self { as_she_lies: true, ..self }
    }

    /// The rows that have been read.
    pub fn lookups(self) -> Vec<Lookup> {
        self.read.into_inner()
    }

    /// The one figure of a table that has one column.
    pub fn figure(&self, table: &DraftTable, name: TableName) -> Known<f64> {
        self.figures(table, name)?.first().copied().ok_or(Gap::NoTable(name))
    }

    /// The flooding angle of `table`, which holds to both sides.
    pub fn flooding(&self, table: &DraftTable) -> Known<Sided<Option<Flooding>>> {
        let angle = self.figure(table, TableName::FloodingAngle)?;
        Ok(Sided::new(|_| Some(Flooding { angle, opening: None })))
    }

    /// Every column of `table`, at her trim or the nearest tabulated.
    pub fn figures(&self, table: &DraftTable, name: TableName) -> Known<Vec<f64>> {
        let (key, trims) = match table {
            DraftTable::Constant(value) => return Ok(vec![*value]),
            DraftTable::Rows { key, trims } => (*key, trims),
        };
        let trim = if trims.len() > 1 { self.floating.clone()?.waterline.trim() } else { 0.0 };
        let pair = between_or_nearest(trims, |table| table.trim, trim).ok_or(Gap::NoTable(name))?;
        let entry = match key {
            Key::Displacement => self.displacement.clone()? / self.scale,
            Key::Draft => self.draft_at_trim(pair.value(|table| table.trim))?,
        };
        let row = |table: &AtTrim<KeyedRow>| -> Known<Vec<f64>> {
            let at = between(&table.rows, |row| row.key, entry)
                .ok_or_else(|| self.outside(name, key, entry, &table.rows))?;
            let found = KeyedRow {
                key: entry,
                values: blend(&at.lower.values, &at.upper.values, at.fraction),
            };
            let rows =
                [at.lower, &found, at.upper].map(|row| [&[row.key], &row.values[..]].concat());
            let (lookup, mut read) = (
                Lookup { table: name, trim: table.trim, key, rows, fraction: at.fraction },
                self.read.borrow_mut(),
            );
            if !read.contains(&lookup) {
                read.push(lookup);
            }
            Ok(found.values)
        };
        Ok(blend(&row(pair.lower)?, &row(pair.upper)?, pair.fraction))
    }

    /// A warning if `table` is by trim and hers lies outside it.
    pub fn past_trims(&self, table: &DraftTable, name: TableName) -> Option<Warning> {
        let DraftTable::Rows { trims, .. } = table else { return None };
        let [first, .., last] = &trims[..] else { return None };
        let trim = self.floating.as_ref().ok()?.waterline.trim();
        let nearest = trim.clamp(first.trim, last.trim);
        ((trim - nearest).abs() >= 0.0005).then_some(Warning::PastTrims {
            table: name,
            trim,
            nearest,
        })
    }

    /// The midship draft that her displacement would give at `trim`.
    fn draft_at_trim(&self, trim: f64) -> Known<f64> {
        let floating = self.floating.clone()?;
        if self.as_she_lies {
            return Ok(floating.waterline.mid());
        }
        Ok(floating.draft_lcf - trim * (self.lbp / 2.0 - floating.lcf) / self.lbp)
    }

    fn outside(&self, table: TableName, key: Key, value: f64, rows: &[KeyedRow]) -> Gap {
        let end = |row: Option<&KeyedRow>| row.map_or(value, |row| row.key);
        let (low, high) = (end(rows.first()), end(rows.last()));
        match key {
            Key::Draft => Gap::DraftOutside { table, value, low, high },
            Key::Displacement => Gap::DisplacementOutside {
                table,
                value: value * self.scale,
                low: low * self.scale,
                high: high * self.scale,
            },
        }
    }
}

fn blend(from: &[f64], to: &[f64], fraction: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(&a, &b)| lerp(a, b, fraction)).collect()
}
