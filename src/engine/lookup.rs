//! Entering the booklet's other tables with the ship's draft or displacement.

use super::trim_range::{Excess, SMALL_ANGLE};
use super::{Floating, Flooding, Lookup, Notes, Sided};
use crate::diagnostics::{Calculated, Reason};
use crate::loading::Loading;
use crate::math::{between, between_or_nearest, lerp};
use crate::ship::{AtTrim, DraftTable, Key, KeyedRow, Ship, TableName};

/// How deep the ship floats, in the terms that tables are entered with.
pub struct Immersion<'a> {
    ship: &'a Ship,
    /// The water's density over the booklet's.
    scale: f64,
    displacement: Calculated<f64>,
    floating: &'a Calculated<Floating>,
    /// Enter with the actual midship draft, whatever trim the table is for.
    at_midship: bool,
}

impl<'a> Immersion<'a> {
    pub fn new(ship: &'a Ship, loading: &Loading, floating: &'a Calculated<Floating>) -> Self {
        Self {
            ship,
            scale: loading.density / ship.booklet.density,
            displacement: loading.total.clone().map(|mass| mass.weight),
            floating,
            at_midship: false,
        }
    }

    /// For curves of limits, which an officer enters with the midship draft.
    pub fn at_midship(self) -> Self {
        Self { at_midship: true, ..self }
    }

    /// The one figure of a table that has one column.
    pub fn figure(
        &self,
        table: &DraftTable,
        name: TableName,
        notes: &mut Notes,
    ) -> Calculated<f64> {
        self.figures(table, name, notes)?.first().copied().ok_or(Reason::NoTable(name))
    }

    /// The flooding angle of `table`, which holds to both sides.
    pub fn flooding(
        &self,
        table: &DraftTable,
        notes: &mut Notes,
    ) -> Calculated<Sided<Option<Flooding>>> {
        let angle = self.figure(table, TableName::FloodingAngle, notes)?;
        Ok(Sided::new(|_| Some(Flooding { angle, opening: None })))
    }

    /// Every column of `table`, at the ship's trim or the nearest tabulated.
    pub fn figures(
        &self,
        table: &DraftTable,
        name: TableName,
        notes: &mut Notes,
    ) -> Calculated<Vec<f64>> {
        let (key, trims) = match table {
            DraftTable::Constant(value) => return Ok(vec![*value]),
            DraftTable::Rows { key, trims } => (*key, trims),
        };
        let trim = if trims.len() > 1 { self.floating.clone()?.waterline.trim() } else { 0.0 };
        let mut values = self.at_trim((key, trims), name, trim, notes)?;
        let Some(excess) = self.excess(table, name) else { return Ok(values) };
        let changes = match &trims[..] {
            [_] => match self.change_from_one_trim(excess, &values) {
                Some(change) => vec![change],
                None => {
                    excess
                        .stand_in_for_all_trims(self.ship)
                        .into_iter()
                        .for_each(|far| notes.stand_in(far));
                    return Ok(values);
                }
            },
            _ if notes.cautious && excess.metres() > 0.0 => {
                self.trend((key, trims), excess, &values)?
            }
            _ => Vec::new(),
        };
        if let Some(stand_in) = excess.stand_in(self.ship, changes.first() <= Some(&SMALL_ANGLE)) {
            notes.stand_in(stand_in);
            let cautious = values.iter_mut().zip(changes).enumerate().filter(|_| notes.cautious);
            cautious.for_each(|(column, (value, change))| *value += harm(name, column) * change);
        }
        Ok(values)
    }

    /// The ship's trim against those of `table`, if that has rows.
    pub(super) fn excess(&self, table: &DraftTable, name: TableName) -> Option<Excess> {
        let DraftTable::Rows { trims, .. } = table else { return None };
        let trim = self.floating.as_ref().ok()?.waterline.trim();
        let nearest = trim.clamp(trims.first()?.trim, trims.last()?.trim);
        Some(Excess { table: name, trim, nearest, single: trims.len() == 1 })
    }

    fn at_trim(
        &self,
        (key, trims): Rows,
        name: TableName,
        trim: f64,
        notes: &mut Notes,
    ) -> Calculated<Vec<f64>> {
        let pair =
            between_or_nearest(trims, |table| table.trim, trim).ok_or(Reason::NoTable(name))?;
        let entry = match key {
            Key::Displacement => self.displacement.clone()? / self.scale,
            Key::Draft => self.draft_at_trim(pair.value(|table| table.trim))?,
        };
        let mut row = |table: &AtTrim<KeyedRow>| -> Calculated<Vec<f64>> {
            let at = between(&table.rows, |row| row.key, entry)
                .ok_or_else(|| self.outside(name, key, entry, &table.rows))?;
            let found = KeyedRow {
                key: entry,
                values: blend(&at.lower.values, &at.upper.values, at.fraction),
            };
            let rows =
                [at.lower, &found, at.upper].map(|row| [&[row.key], &row.values[..]].concat());
            notes.read(Lookup { table: name, trim: table.trim, key, rows, fraction: at.fraction });
            Ok(found.values)
        };
        Ok(blend(&row(pair.lower)?, &row(pair.upper)?, pair.fraction))
    }

    /// How much each of `values` changes over the excess, at its rate between the last two trims.
    fn trend(&self, rows: Rows, excess: Excess, values: &[f64]) -> Calculated<Vec<f64>> {
        let before = match rows.1 {
            [_, second, ..] if excess.trim < excess.nearest => second.trim,
            [.., second_last, _] => second_last.trim,
            _ => return Err(Reason::NoTable(excess.table)),
        };
        let earlier = self.at_trim(rows, excess.table, before, &mut Notes::default())?;
        let steps = excess.metres() / (excess.nearest - before).abs();
        Ok(values.iter().zip(earlier).map(|(now, before)| (now - before).abs() * steps).collect())
    }

    /// Trim takes an opening or a deck edge at the ship's end down by half the excess. KN follows
    /// KM, and a curve of limits or of windage is approved for all usual trims.
    fn change_from_one_trim(&self, excess: Excess, values: &[f64]) -> Option<f64> {
        let is_angle = matches!(excess.table, TableName::FloodingAngle | TableName::DeckAngle);
        let angle = values.first().filter(|_| is_angle)?.min(89.0).to_radians();
        Some((angle - (angle.tan() - excess.metres() / self.ship.breadth).atan()).to_degrees())
    }

    /// The midship draft that the displacement would give at `trim`.
    fn draft_at_trim(&self, trim: f64) -> Calculated<f64> {
        let floating = self.floating.clone()?;
        if self.at_midship {
            return Ok(floating.waterline.mid());
        }
        Ok(floating.draft_lcf - trim * (self.ship.lbp / 2.0 - floating.lcf) / self.ship.lbp)
    }

    fn outside(&self, table: TableName, key: Key, value: f64, rows: &[KeyedRow]) -> Reason {
        let end = |row: Option<&KeyedRow>| row.map_or(value, |row| row.key);
        let (low, high) = (end(rows.first()), end(rows.last()));
        match key {
            Key::Draft => Reason::DraftOutside { table, value, low, high },
            Key::Displacement => Reason::DisplacementOutside {
                table,
                value: value * self.scale,
                low: low * self.scale,
                high: high * self.scale,
            },
        }
    }
}

type Rows<'a> = (Key, &'a [AtTrim<KeyedRow>]);

/// +1 if a greater value in this column is worse for the ship, and −1 if a smaller one is.
fn harm(table: TableName, column: usize) -> f64 {
    use TableName::*;
    match table {
        MinGm => 1.0,
        Windage if column < 2 => 1.0,
        Windage | Hydrostatics | CrossCurves | FloodingAngle | DeckAngle | MaxKg | MaxMoment
        | Bonjean => -1.0,
    }
}

fn blend(from: &[f64], to: &[f64], fraction: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(&a, &b)| lerp(a, b, fraction)).collect()
}
