//! The terminal workbook. Each group of modules uses only itself and the groups above it.

// Keys, styles and drawing.
mod chart;
mod field;
mod keys;
mod paint;
mod settings;
mod theme;

// The open condition, and its sheets as data.
mod command;
mod entry;
mod sheets;
mod table;
mod workbook;

// The keys and the names of the commands.
mod commands;
mod completion;
mod help;
mod keymap;

// What a key asks for, the panes that take keys, and the commands that are not one pane's.
mod action;
mod handlers;
mod journal;
mod panes;
mod previews;
mod worker;

// The router, and the terminal that it runs in.
mod app;
mod link;

#[cfg(test)]
mod tests;

pub use app::App;
pub use chart::{Plot, plotted};
pub use keymap::Keymap;
pub use link::{Link, run};
pub use theme::Theme;
