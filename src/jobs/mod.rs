//! The jobs: questions that are answered by assessing a condition again.
//!
//! Each has a folder with its form, its calculation and its report, and one line in [`ALL`].

pub mod aground;
pub mod ballast;
pub mod body_plan;
pub mod capacities;
pub mod cargo_shift;
pub mod damage;
pub mod dock;
pub mod heavy_weather;
pub mod inclining;
pub mod levers;
pub mod lift;
pub mod load_curves;
pub mod simpson;
pub mod solve;
pub mod stow;
pub mod survey;
pub mod trim_table;
pub mod voyage;

mod engine;
mod error;
mod item;
mod job;
mod observed;
mod proposal;
mod surfaces;
mod target;

pub use engine::{Engine, Progress};
pub use error::JobError;
pub use item::Item;
pub use job::{Job, JobCommand, JobSheet, StartingState};
pub use observed::unexplained_rows;
pub use proposal::Proposal;
pub use target::{TARGETS, Target};

use crate::condition::FormTable;

/// The registry. Files, sheets, commands and the help list the jobs in this order.
pub const ALL: &[&Job] = &[
    &solve::JOB,
    &ballast::JOB,
    &trim_table::JOB,
    &voyage::JOB,
    &lift::JOB,
    &survey::JOB,
    &dock::JOB,
    &aground::JOB,
    &inclining::JOB,
    &damage::FLOODING,
    &damage::CASES,
    &heavy_weather::JOB,
    &stow::JOB,
    &simpson::JOB,
    &levers::JOB,
    &cargo_shift::JOB,
    &load_curves::JOB,
    &capacities::JOB,
    &body_plan::JOB,
];

/// Every table that a job has in a condition's file.
pub fn form_tables() -> impl Iterator<Item = &'static FormTable> {
    ALL.iter().flat_map(|job| job.forms)
}

/// The text of each warning whose test is true.
fn warnings_that_apply<T: Into<String>>(all: impl IntoIterator<Item = (bool, T)>) -> Vec<String> {
    all.into_iter().filter(|warning| warning.0).map(|warning| warning.1.into()).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_two_jobs_share_a_title_or_a_table() {
        assert_eq!(ALL.iter().map(|job| job.title).collect::<BTreeSet<_>>().len(), ALL.len());
        let keys: BTreeSet<_> = form_tables().map(|table| table.key).collect();
        assert_eq!(keys.len(), form_tables().count());
    }
}
