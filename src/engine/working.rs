//! What the engine keeps of how it reached each figure.

use std::borrow::Cow;

use super::{Figure, Gap, Known};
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
pub fn result(sums: &Known<Vec<Sum>>) -> Known<f64> {
    Ok(sums.as_ref().map_err(Gap::clone)?.last().ok_or(Gap::NotGiven)?.result)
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

#[derive(Debug, Clone)]
struct Entry {
    figure: Figure,
    value: Known<f64>,
    note: Option<String>,
    sums: Vec<Sum>,
}

/// Figures worked for the rules, each with its sums, and a note on how it was taken where that is not plain.
#[derive(Debug, Clone, Default)]
pub struct Worked(Vec<Entry>);

impl Worked {
    pub fn put(&mut self, figure: Figure, value: Known<f64>) {
        self.put_noted(figure, value, None);
    }

    pub fn put_noted(&mut self, figure: Figure, value: Known<f64>, note: Option<String>) {
        self.0.retain(|entry| entry.figure != figure);
        self.0.push(Entry { figure, value, note, sums: Vec::new() });
    }

    /// The figure is the result of the last of its sums.
    pub fn put_sums(&mut self, figure: Figure, sums: Known<Vec<Sum>>) {
        self.put(figure, result(&sums));
        self.show(figure, sums.unwrap_or_default());
    }

    /// Adds to the working of a figure that has been put.
    pub fn show(&mut self, figure: Figure, sums: impl IntoIterator<Item = Sum>) {
        if let Some(entry) = self.0.iter_mut().find(|entry| entry.figure == figure) {
            entry.sums.extend(sums);
        }
    }

    fn entry(&self, figure: Figure) -> Option<&Entry> {
        self.0.iter().find(|entry| entry.figure == figure)
    }

    pub fn get(&self, figure: Figure) -> Known<f64> {
        self.entry(figure).map_or(Err(Gap::NotGiven), |entry| entry.value.clone())
    }

    pub fn note(&self, figure: Figure) -> Option<String> {
        self.entry(figure)?.note.clone()
    }

    pub fn sums(&self, figure: Figure) -> &[Sum] {
        self.entry(figure).map_or(&[], |entry| &entry.sums)
    }
}
