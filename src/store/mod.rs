//! Keeping work safe on disk: the atomic save, the lock and the journal.

pub mod atomic;
mod autosave;
pub mod journal;
mod lock;

pub use atomic::{safe_name, store_report};
pub use autosave::{Autosave, AutosaveFailure, Journaled, Officer, Recovered, now};
pub use lock::Holder;
