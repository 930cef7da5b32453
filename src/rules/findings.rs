//! What a stage of the rules returns: figures with their working, notes, and what the charts need.

use super::{Arm, Span};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Notes, SideArea, Strength, Sum, result};
use crate::ship::Figure;
use crate::units::Side;

pub struct Findings {
    pub figures: RuleFigures,
    pub notes: Notes,
    pub detail: Option<Detail>,
}

/// A result that is more than one figure.
pub enum Detail {
    Strength(Calculated<Strength>),
    SideArea(Calculated<SideArea>),
    Weather(Option<Weather>),
    /// The arm, and the part of the curve that gives the residual area.
    Grain(Option<Arm>, Option<Span>),
    HeelingArm(Option<Arm>),
}

/// The weather criterion, calculated to one side. Heels are degrees to leeward, and areas m·rad.
#[derive(Debug, Clone, PartialEq)]
pub struct Weather {
    pub lee: Side,
    /// The steady wind's lever and the gust's, m.
    pub levers: [f64; 2],
    pub steady_heel: f64,
    /// Where the ship's roll to windward ends, where GZ meets the gust, and where area b ends.
    pub bounds: [f64; 3],

    pub area_a: f64,
    pub area_b: f64,
    /// What lies outside the range that the formula was made for.
    pub doubts: Option<String>,
}

impl Findings {
    /// Nothing yet, for a stage that follows these `earlier` notes.
    pub fn new(earlier: &Notes) -> Self {
        let notes = Notes { cautious: earlier.cautious, ..Notes::default() };
        Self { figures: RuleFigures::default(), notes, detail: None }
    }

    pub fn with(self, detail: Detail) -> Self {
        Self { detail: Some(detail), ..self }
    }
}

#[derive(Debug, Clone)]
struct Entry {
    figure: Figure,
    value: Calculated<f64>,
    note: Option<String>,
    sums: Vec<Sum>,
}

/// Figures calculated for the rules, each with its sums, and a note on how it was taken where that is not plain.
#[derive(Debug, Clone, Default)]
pub struct RuleFigures(Vec<Entry>);

impl RuleFigures {
    pub fn put(&mut self, figure: Figure, value: Calculated<f64>) {
        self.put_noted(figure, value, None);
    }

    pub fn put_noted(&mut self, figure: Figure, value: Calculated<f64>, note: Option<String>) {
        self.replace(Entry { figure, value, note, sums: Vec::new() });
    }

    /// `later` replaces any of the same figures.
    pub fn merge(&mut self, later: Self) {
        later.0.into_iter().for_each(|entry| self.replace(entry));
    }

    fn replace(&mut self, entry: Entry) {
        match self.0.iter_mut().find(|own| own.figure == entry.figure) {
            Some(own) => *own = entry,
            None => self.0.push(entry),
        }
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
