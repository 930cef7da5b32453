//! Flooding of the spaces that are marked or named, and the ship's stored damage cases.

mod report;

use super::{Engine, Job, JobCommand, JobError, JobSheet, StartingState};
use crate::condition::Condition;
use crate::report::Outcome;
use crate::report::json::{AssessmentJson, schema_of};
use crate::ship::DamageCase;

/// Of the spaces that the condition marks.
pub const FLOODING: Job = Job {
    title: "Flooding",
    forms: &[],
    command: JobCommand::Custom("flood"),
    sheet: Some(JobSheet {
        name: "Damage",
        help: "Damage cases and flooding",
        guide: "Each stored damage case is calculated for this loading. Press Enter on a case or a space \
            to flood it: all sheets then show the flooded ship. Press Enter again to make it intact.",
    }),
    state: StartingState::Entered,
    calculate: flooding,
    schema: schema_of::<AssessmentJson>,
};

pub const CASES: Job = Job {
    title: "Damage cases",
    forms: &[],
    command: JobCommand::Custom("flood --cases"),
    sheet: None,
    state: StartingState::AlsoObserved,
    calculate: cases,
    schema: schema_of::<report::DamageCasesJson>,
};

/// Floods `spaces`. What was observed on the intact ship shows how it was before.
pub fn flood(
    engine: Engine,
    condition: &Condition,
    spaces: &[String],
) -> Result<Outcome, JobError> {
    StartingState::AlsoObserved
        .run(engine, condition, |before| flooding(engine, &flooded(before, spaces)))
}

fn flooding(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    if condition.flooded.is_empty() {
        return Err(JobError::needs("flooding", "a space to be marked as open to the sea"));
    }
    Ok(report::flooding(engine.ship, condition, &engine.assess(condition)?))
}

/// The worst comes first.
fn cases(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    let cases = &engine.ship.damage_cases;
    if cases.is_empty() {
        return Err(JobError::needs(
            "the ship's file",
            "[[damage_case]] tables, or spaces to be marked as flooded",
        ));
    }
    engine.progress.expect_runs(cases.len());
    let run = |case: &DamageCase| {
        Ok((case.name.clone(), engine.assess(&flooded(condition, &case.flooded))?))
    };
    let mut all = cases.iter().map(run).collect::<Result<Vec<_>, JobError>>()?;
    all.sort_by(|a, b| {
        b.1.badness().partial_cmp(&a.1.badness()).unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(report::cases(engine.ship, &all))
}

/// `before`, with `spaces` open to the sea. Drafts and a list that were read on it intact no longer hold.
fn flooded(before: &Condition, spaces: &[String]) -> Condition {
    let mut after = Condition { flooded: spaces.to_vec(), ..before.clone() };
    if before.flooded.is_empty() {
        after.unobserve();
    }
    after
}
