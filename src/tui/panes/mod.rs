//! The parts of the screen. A pane owns its state: `key` returns the action that it wants,
//! `layout` takes its area and scrolls it, and `draw` changes nothing.

pub mod cell;
mod confirmation;
mod figures;
pub mod footer;
mod grid;
pub mod header;
mod menu;
mod note;
mod page;
mod panels;
mod picker;
mod prompt;

pub use confirmation::Confirmation;
pub use footer::Footer;
pub use grid::Grid;
pub use note::NoteEditor;
pub use page::PageViewer;
pub use panels::Panels;
pub use picker::Picker;
pub use prompt::Prompt;
