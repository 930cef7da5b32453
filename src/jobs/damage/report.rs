//! Flooding and damage cases as pages and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use crate::condition::Condition;
use crate::report::display::{self, cells};
use crate::report::flooding::{self, STATE};
use crate::report::json::{AssessmentJson, StateJson, StatusJson};
use crate::report::{Outcome, Page, Topic, verdict, working};
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Ship};

/// The ship's stored damage cases, worst first.
#[derive(Serialize, JsonSchema)]
pub struct DamageCasesJson<'a> {
    status: StatusJson,
    cases: Vec<CaseJson<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct CaseJson<'a> {
    name: &'a str,
    result: StateJson<'a>,
}

pub fn flooding(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Outcome {
    let mut page = flooding::page(ship, assessment);
    verdict::unchecked(assessment, page.blank().checks(assessment.checks()));
    page.blank().warnings(&assessment.notes.warnings).verdict("", assessment);
    page.append(working(ship, condition, assessment, Topic::Figure(Figure::ResidualArea)));
    Outcome::new(assessment.verdict(), page, AssessmentJson::new(ship, condition, assessment))
        .with_curve("when flooded", Some(assessment))
}

pub fn cases(ship: &Ship, cases: &[(String, Assessment)]) -> Outcome {
    let row = |(name, at): &(String, Assessment)| {
        let figures = cells(at, STATE)
            .into_iter()
            .chain(cells(at, [Figure::ResidualRange, Figure::OpeningClearance]));
        let verdict = display::short_status(at.verdict()).to_owned();
        ([name.clone()].into_iter().chain(figures).chain([verdict]).collect(), Some(at.verdict()))
    };
    let (unmet, mut page) =
        (|| cases.iter().filter(|case| case.1.verdict() != Status::Pass), Page::new(ship.units));
    page.paragraph(&format!(
        "all limits are met in {} of {} cases. The worst comes first.",
        cases.len() - unmet().count(),
        cases.len()
    ));
    page.judged_table(
        &["Case", "Fwd m", "Aft m", "Heel", "GM m", "Range deg", "Opening m", ""],
        cases.iter().map(row),
    )
    .blank();
    unmet().fold(&mut page, |page, (name, at)| page.verdict(&format!("{name}: "), at));
    cases.iter().take(1).for_each(|case| verdict::unchecked(&case.1, &mut page));
    let worst = Status::of_all(cases.iter().map(|case| case.1.verdict()));
    let curve = cases.first().map(|case| &case.1);
    let cases = cases.iter().map(|(name, at)| CaseJson { name, result: at.into() }).collect();
    Outcome::new(worst, page, DamageCasesJson { status: worst.into(), cases })
        .with_curve("in the worst case", curve)
}
