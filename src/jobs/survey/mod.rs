//! A draft survey, by the UN ECE code (ECE/ENERGY/19).

mod calculation;
mod displacement;
mod report;

pub use calculation::survey;
pub use displacement::SurveyResult;
pub use report::hog_or_sag;

use super::{Job, JobCommand, StartingState};
use crate::condition::{FormKey, SURVEY, Survey};
use crate::report::json::schema_of;

pub const JOB: Job = Job {
    title: "Draft survey",
    forms: &[SURVEY.table, INITIAL.table],
    command: JobCommand::Standard {
        name: "survey",
        help: "Calculate the condition's draft survey, and the cargo since its initial one",
    },
    sheet: None,
    state: StartingState::Entered,
    calculate: |engine, condition| {
        report::outcome(engine.ship, condition, &engine.assess(condition)?)
    },
    schema: schema_of::<report::SurveysJson>,
};

/// Blank until a survey is kept as the initial one.
pub const INITIAL: FormKey<Survey> = FormKey::single("initial_survey");
