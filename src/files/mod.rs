//! Reading and writing ships and conditions. A ship's own axes end here.

mod atomic;
mod audit;
pub mod begin;
mod booklet;
mod catalog;
mod condition;
mod corrections;
mod cross_curves;
mod document;
mod error;
pub mod export;
mod folder;
mod form;
mod girder;
mod hull;
mod hydrostatics;
mod import;
mod jobs;
pub mod journal;
mod keeper;
mod limits;
mod lock;
mod merge;
mod mesh;
mod outfit;
mod reader;
mod recognise;
mod rules;
mod seal;
mod section;
mod ship;
mod soundings;
mod spaces;
mod table;
mod text;
mod verify;
mod write;

pub use atomic::store_report;
pub use audit::{Finding, Severity};
pub use catalog::{Entry, EntryKind, built_in_entries, entries_in};
pub use document::{Document, Overwrite};
pub use error::{FileError, Problem, nearest};
pub use form::amended;
pub use import::{Imported, import};
pub use keeper::{Found, Keeper, Officer, Trouble, now};
pub use lock::Holder;
pub use section::{Section, Toml};
pub use table::{Account, ColumnAccount};
pub use text::Text;
pub use verify::Examined;

/// The version of the ship, condition, seal and theme formats that this program writes.
pub const FORMAT: i64 = 1;
