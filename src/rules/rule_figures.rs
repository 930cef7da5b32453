//! The figures that the rules add, each with its working.

use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Sum, result};
use crate::ship::Figure;

#[derive(Debug, Clone)]
struct Entry {
    figure: Figure,
    value: Calculated<f64>,
    note: Option<String>,
    sums: Vec<Sum>,
}

/// Figures worked for the rules, each with its sums, and a note on how it was taken where that is not plain.
#[derive(Debug, Clone, Default)]
pub struct RuleFigures(Vec<Entry>);

impl RuleFigures {
    pub fn put(&mut self, figure: Figure, value: Calculated<f64>) {
        self.put_noted(figure, value, None);
    }

    pub fn put_noted(&mut self, figure: Figure, value: Calculated<f64>, note: Option<String>) {
        self.0.retain(|entry| entry.figure != figure);
        self.0.push(Entry { figure, value, note, sums: Vec::new() });
    }

    /// The figure is the result of the last of its sums.
    pub fn put_sums(&mut self, figure: Figure, sums: Calculated<Vec<Sum>>) {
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

    pub fn get(&self, figure: Figure) -> Calculated<f64> {
        self.entry(figure).map_or(Err(Reason::NotGiven), |entry| entry.value.clone())
    }

    pub fn note(&self, figure: Figure) -> Option<String> {
        self.entry(figure)?.note.clone()
    }

    pub fn sums(&self, figure: Figure) -> &[Sum] {
        self.entry(figure).map_or(&[], |entry| &entry.sums)
    }
}
