//! Charts drawn in character cells.

mod canvas;
mod gz;
mod lines;
mod scale;
mod ship;

pub use gz::{GzChart, Overlay};
pub use lines::{Series, by_draft, graph, plotted};
pub use scale::Scale;
pub use ship::{profile, section};

use super::theme::Tone;

/// What curves are plotted with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Plot {
    Ascii,
    /// Braille dots, two across and four up in each cell.
    Unicode,
}

impl Plot {
    pub const NAMES: [(&str, Self); 2] = [("ascii", Self::Ascii), ("unicode", Self::Unicode)];
}

/// A finished chart: its rows from the top.
pub type Picture = Vec<Vec<(char, Tone)>>;
