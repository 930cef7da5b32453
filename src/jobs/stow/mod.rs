//! The report of a stow of containers: totals, faults, lists and bay plans.

use super::{Engine, Job, JobCommand, JobError, JobSheet, StartingState};
use crate::condition::{Condition, FormKey, form};
use crate::report::containers::{self, Shown};
use crate::report::json::{ContainersJson, schema_of};
use crate::report::{Outcome, Page};

pub const JOB: Job = Job {
    title: "Containers",
    forms: &[REPORT.table],
    command: JobCommand::Standard {
        name: "containers",
        help: "Print the containers by port and type, with faults, lists and bay plans",
    },
    sheet: Some(JobSheet {
        name: "Stow",
        help: "Container report: totals, lists and bay plans",
        guide: "The containers by port and type, the faults, the dangerous goods and the reefers. Choose \
            what the bay plans show, if you want them. {report} prints it.",
    }),
    state: StartingState::Entered,
    calculate,
    schema: schema_of::<ContainersJson>,
};

const REPORT: FormKey<Report> = FormKey::single("stow");

form! {
    /// What the report of the containers has.
    Report {
        /// What each box shows in the bay plans, if they are printed.
        bay_plans: Word(&["none", "port", "weight", "type", "hazard"]) = "Bay plans",
    }
}

fn calculate(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    if condition.containers.all().is_empty() {
        return Err(JobError::needs("this report", "containers: import a BAPLIE"));
    }
    let (ship, assessment) = (engine.ship, engine.assess(condition)?);
    let (stowage, mut page) = (&assessment.loading.base.stowage, Page::new(ship.units));
    page.verdict("", &assessment);
    containers::totals(ship, stowage, &mut page);
    containers::lists(ship, stowage, &mut page);
    let asked = condition.jobs.get(&REPORT).bay_plans;
    if let Some(&(_, shown)) = Shown::NAMES.iter().find(|named| named.0 == asked) {
        containers::bay_plans(ship, stowage, shown, &mut page);
    }
    Ok(Outcome::new(assessment.verdict(), page, ContainersJson::new(stowage)))
}
