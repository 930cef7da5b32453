//! Charts drawn in character cells.

mod canvas;
mod gz;
mod lines;
mod scale;
mod section;
mod ship;

pub use canvas::{Picture, Plot};
pub use gz::{GzChart, Overlay};
pub use lines::{DraftChart, Series, graph, plotted};
pub use scale::Scale;
pub use section::section;
pub use ship::{plan, profile};
