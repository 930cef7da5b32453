//! Her stored damage cases, against the present loading.

use std::sync::atomic::Ordering::Relaxed;

use super::{Engine, JobError};
use crate::condition::Condition;
use crate::rules::Assessment;

/// Each case's name and how it leaves her, worst first.
pub fn damage_cases(
    engine: Engine,
    condition: &Condition,
) -> Result<Vec<(String, Assessment)>, JobError> {
    let cases = &engine.ship.damage_cases;
    if cases.is_empty() {
        return Err(JobError::needs(
            "the ship's file",
            "[[damage_case]] tables, or spaces to be marked as flooded",
        ));
    }
    engine.progress.total.store(cases.len(), Relaxed);
    let run = |case: &crate::ship::DamageCase| {
        Ok((case.name.clone(), engine.assess(&flooded(condition, &case.flooded))?))
    };
    let mut all = cases.iter().map(run).collect::<Result<Vec<_>, JobError>>()?;
    all.sort_by(|a, b| {
        b.1.badness().partial_cmp(&a.1.badness()).unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(all)
}

/// `before`, with `spaces` open to the sea. Drafts and a list that were read on it intact no longer hold.
pub fn flooded(before: &Condition, spaces: &[String]) -> Condition {
    let mut after = Condition { flooded: spaces.to_vec(), ..before.clone() };
    if before.flooded.is_empty() {
        (after.observed, after.jobs.survey) = Default::default();
    }
    after
}
