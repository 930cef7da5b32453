//! Reading and writing ships and conditions. A ship's own axes end here.

mod atomic;
mod booklet;
mod catalog;
mod condition;
mod document;
mod error;
pub mod export;
mod folder;
mod form;
mod girder;
mod hull;
mod jobs;
pub mod journal;
mod keeper;
mod lock;
mod merge;
mod outfit;
mod rules;
mod section;
mod ship;
mod spaces;
mod stl;
mod table;
mod text;
mod write;

pub use catalog::{Entry, EntryKind, built_in_entries, entries_in};
pub use document::{Document, Overwrite};
pub use error::{FileError, Problem, nearest};
pub use form::amended;
pub use keeper::{Found, Keeper, Officer, Trouble};
pub use lock::Holder;
pub use section::{Section, Toml};
pub use text::Text;

/// The version of the ship, condition and theme formats that this program writes.
pub const FORMAT: i64 = 1;
