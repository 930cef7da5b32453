//! Results as pages, PDF, CSV and JSON, and the wording that the screen shares.

pub mod account;
mod assessment;
pub mod booklet;
mod casualty;
mod csv;
pub mod display;
mod graph;
mod json;
mod limits;
mod outcome;
mod page;
mod pdf;
pub mod plan;
mod printout;
pub mod readiness;
pub mod survey;
pub mod test_condition;
mod units;
pub mod verdict;
mod voyage;
mod working;

pub use assessment::assessment;
pub use graph::Graph;
pub use json::{json, printed, seal, status};
pub use limits::limit_curves;
pub use outcome::{Outcome, Task};
pub use page::Page;
pub use printout::{Format, Printout, heading};
pub use working::{Topic, working};
