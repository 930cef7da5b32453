//! Results as a typed page and as JSON types, and the renderers of both.

pub mod account;
mod assessment;
pub mod booklet;
mod comparison;
pub mod containers;
pub mod display;
mod drawing;
pub mod flooding;
mod graph;
pub mod json;
mod limits;
mod outcome;
mod page;
mod paper;
mod printout;
pub mod readiness;
mod render;
pub mod test_condition;
mod units;
pub mod verdict;
mod working;

pub use assessment::assessment;
pub use comparison::comparison;
pub use drawing::{Drawing, DrawnSpace};
pub use graph::Graph;
pub use limits::{LimitCurvesJson, limit_curves};
pub use outcome::Outcome;
pub use page::Page;
pub use printout::{Format, Printout, heading};
pub use render::{Line, Style, json as printed_json};
pub use working::{Topic, working};

const PROGRAM: &str = concat!("Plimsoll ", env!("CARGO_PKG_VERSION"));
/// On every report.
const STANDING: &str =
    "Plimsoll is not class-approved. The ship's approved stability booklet governs.";
const SIGNATORIES: [&str; 3] = ["Chief officer", "Master", "Surveyor"];
