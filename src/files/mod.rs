//! Ship and condition files. A ship's own axes end here.

mod audited;
pub mod baplie;
mod catalog;
mod condition;
mod document;
pub mod export;
mod folder;
mod import;
pub mod new_ship;
mod recognise;
mod ship;

pub use audited::AuditedShip;
pub use catalog::{Entry, EntryKind, built_in_entries, entries_in};
pub use condition::form::amend;
pub use document::{Document, Overwrite};
pub use folder::built_in_path;
pub use import::import;
