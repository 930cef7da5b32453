//! What the engine keeps of how it reached each figure.

use std::borrow::Cow;

use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::ship::{Key, TableName};

/// One line of arithmetic, with the values that went into it.
#[derive(Debug, Clone, PartialEq)]
pub struct Sum {
    pub name: Cow<'static, str>,
    /// Each quantity is named in braces. Angles are degrees.
    pub formula: &'static str,
    /// One for each quantity, in the order that they first appear.
    pub values: Vec<f64>,
    pub result: f64,
    pub unit: &'static str,
}

impl Sum {
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        formula: &'static str,
        values: &[f64],
        result: f64,
        unit: &'static str,
    ) -> Self {
        Self { name: name.into(), formula, values: values.to_vec(), result, unit }
    }

    /// A value that was read, not worked; `source` says from where.
    pub fn read(
        name: impl Into<Cow<'static, str>>,
        source: &'static str,
        result: f64,
        unit: &'static str,
    ) -> Self {
        Self::new(name, source, &[], result, unit)
    }
}

/// The result of the last of `sums`.
pub fn result(sums: &Calculated<Vec<Sum>>) -> Calculated<f64> {
    Ok(sums.as_ref().map_err(Reason::clone)?.last().ok_or(Reason::NotGiven)?.result)
}

/// What is noted on the way to a result.
#[derive(Debug, Clone, Default)]
pub struct Notes {
    /// Each stand-in is taken at its worst likely value, to find the allowance for it.
    pub cautious: bool,
    pub warnings: Vec<Warning>,
    /// The rows of the tables that were read.
    pub lookups: Vec<Lookup>,
    pub stand_ins: Vec<StandIn>,
    /// Set when `cautious`, if the trim is past the tables.
    pub draft_error: Option<DraftError>,
}

/// How far calculated drafts may be from the true ones, m.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DraftError {
    /// The ship may float this much higher.
    pub rise: f64,
    /// Its trim may be out by this much either way.
    pub trim: f64,
}

impl Notes {
    pub fn read(&mut self, lookup: Lookup) {
        if !self.lookups.contains(&lookup) {
            self.lookups.push(lookup);
        }
    }

    /// Adds what was noted `later`.
    pub fn merge(&mut self, later: Self) {
        self.warnings.extend(later.warnings);
        later.lookups.into_iter().for_each(|lookup| self.read(lookup));
        later.stand_ins.into_iter().for_each(|stand_in| self.stand_in(stand_in));
        self.draft_error = later.draft_error.or(self.draft_error);
    }

    pub fn stand_in(&mut self, stand_in: StandIn) {
        if !self.stand_ins.contains(&stand_in) {
            self.stand_ins.push(stand_in);
        }
    }
}

/// Two rows of a booklet's table, and what was read between them.
#[derive(Debug, Clone, PartialEq)]
pub struct Lookup {
    pub table: TableName,
    /// That of the table, by the stern.
    pub trim: f64,
    /// What the first figure of each row is.
    pub key: Key,
    /// The row below, the one read, and the row above.
    pub rows: [Vec<f64>; 3],
    pub fraction: f64,
}
