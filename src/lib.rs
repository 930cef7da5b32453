//! Plimsoll, a ship's loading computer.
//!
//! Open a condition, assess it, and read the figures:
//!
//! ```
//! use plimsoll::{Document, Figure, Status, assess};
//!
//! let document = Document::open("hindship/loaded")?;
//! let assessment = assess(document.ship(), document.condition());
//! assert_eq!(assessment.verdict(), Status::Pass);
//! println!("GM {:?} m", assessment.figure(Figure::Gm));
//! # Ok::<(), plimsoll::FileError>(())
//! ```
//!
//! A [`Document`] can also be built, edited, solved on and saved. `examples/` has programs that do so.

#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod assess;
mod cli;
mod condition;
mod diagnostics;
mod engine;
mod figures;
mod files;
mod formats;
mod geometry;
mod jobs;
mod library;
mod loading;
mod math;
mod report;
mod rules;
mod ship;
mod store;
mod tui;
mod units;
mod verify;

pub use assess::{assess, righting_levers};
pub use cli::{json_schema, run};
pub use condition::{Condition, Measure, Weight};
pub use files::Document;
pub use formats::FileError;
pub use library::{EditError, Filling, Solution, SolveError};
pub use rules::{Assessment, Check, NotChecked, Status};
pub use ship::{Figure, Ship};
