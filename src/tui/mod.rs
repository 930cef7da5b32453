//! The workbook: sheets, panels and keys.

mod app;
mod chart;
mod commands;
mod completion;
mod entry;
mod field;
mod help;
mod keys;
mod picker;
mod sheets;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod workbook;

pub use chart::Plot;
pub use terminal::run;
pub use theme::Theme;
