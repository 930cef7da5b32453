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

#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod cli;
mod condition;
mod engine;
mod files;
mod geometry;
mod math;
mod plan;
mod report;
mod ship;
mod tui;

pub use cli::run;
pub use condition::Condition;
pub use engine::{Assessment, Check, Figure, Status, assess, righting_levers};
pub use files::{Document, FileError};
pub use ship::Ship;
