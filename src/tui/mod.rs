//! The workbook: sheets, panels and keys.

mod app;
mod chart;
mod commands;
mod completion;
mod entry;
mod field;
mod help;
mod keys;
mod link;
mod picker;
mod sheets;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod workbook;

pub use app::App;
pub use chart::{Plot, plotted};
pub use link::{Link, run};
pub use theme::Theme;
