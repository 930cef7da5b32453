//! The jobs that need nothing but the condition, each in every form.

use serde_json::Value;

use super::{Page, casualty, survey, voyage};
use crate::assess::assess;
use crate::condition::Condition;
use crate::plan::{self, Engine, JobError};
use crate::rules::Status;

/// What a job found.
#[derive(Debug, Clone)]
pub struct Outcome {
    pub status: Status,
    pub page: Page,
    pub json: Value,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    TrimTable,
    Voyage,
    Lift,
    Survey,
    Dock,
    Aground,
    Inclining,
    /// Of the spaces that the condition marks.
    Flooding,
    DamageCases,
}

impl Task {
    pub fn title(self) -> &'static str {
        match self {
            Self::TrimTable => "Trim table",
            Self::Voyage => "Voyage",
            Self::Lift => "Heavy lift",
            Self::Survey => "Draft survey",
            Self::Dock => "Dry dock",
            Self::Aground => "Aground",
            Self::Inclining => "Inclining test",
            Self::Flooding => "Flooding",
            Self::DamageCases => "Damage cases",
        }
    }

    /// A job that goes on from the present state is also done on the ship as it was observed, and the
    /// worse result governs.
    pub fn run(self, engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
        let job = |condition: &Condition| self.calculated(engine, condition);
        match self {
            Self::Voyage | Self::Lift | Self::Dock | Self::Aground | Self::DamageCases => {
                Self::also_as_observed(engine, condition, self == Self::Aground, job)
            }
            Self::TrimTable | Self::Survey | Self::Inclining | Self::Flooding => job(condition),
        }
    }

    /// Floods `spaces`. What was observed on a ship that was intact shows how it was before.
    pub fn flood(
        engine: Engine,
        condition: &Condition,
        spaces: &[String],
    ) -> Result<Outcome, JobError> {
        Self::also_as_observed(engine, condition, false, |before| {
            Self::Flooding.calculated(engine, &plan::flooded(before, spaces))
        })
    }

    fn also_as_observed(
        engine: Engine,
        condition: &Condition,
        is_aground: bool,
        job: impl Fn(&Condition) -> Result<Outcome, JobError>,
    ) -> Result<Outcome, JobError> {
        let calculated = job(condition)?;
        let Some(seen) = plan::as_observed(engine, condition, is_aground)? else {
            return Ok(calculated);
        };
        let (observed, mut warnings) = (job(&seen.condition)?, seen.disagreements);
        let [own, seen] = [&calculated, &observed].map(|outcome| outcome.status.severity());
        let mut outcome = if seen > own || seen == own && !warnings.is_empty() {
            warnings.push(
                "these figures are for the ship as it was observed, not as it is calculated"
                    .to_owned(),
            );
            observed
        } else {
            calculated
        };
        let mut page = Page::new(engine.ship.units);
        page.warnings(&warnings).append(outcome.page);
        let earlier = outcome.json["warnings"].as_array().into_iter().flatten().cloned();
        outcome.json["warnings"] = warnings.into_iter().map(Value::from).chain(earlier).collect();
        Ok(Outcome { page, ..outcome })
    }

    fn calculated(self, engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
        let ship = engine.ship;
        Ok(match self {
            Self::TrimTable => super::plan::trim_table(ship, &plan::trim_table(engine, condition)?),
            Self::Voyage => voyage::voyage(ship, &plan::voyage(engine, condition)?),
            Self::Lift => voyage::lift(ship, &plan::lift(engine, condition)?),
            Self::Survey => survey::survey(ship, condition, &assess(ship, condition))?,
            Self::Dock => casualty::dock(ship.units, &plan::dock(engine, condition)?),
            Self::Aground => casualty::aground(ship, &plan::aground(engine, condition)?),
            Self::Inclining => survey::inclining(ship, &plan::incline(engine, condition)?),
            Self::Flooding if condition.flooded.is_empty() => {
                return Err(JobError::Needs(
                    "flooding".to_owned(),
                    "a space to be marked as open to the sea",
                ));
            }
            Self::Flooding => casualty::flooding(ship, condition, &assess(ship, condition)),
            Self::DamageCases => {
                casualty::damage_cases(ship, &plan::damage_cases(engine, condition)?)
            }
        })
    }
}
