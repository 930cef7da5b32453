//! A heavy lift as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::LiftResult;
use crate::report::display::{cells, sided};
use crate::report::json::{CheckJson, StateJson, StatusJson};
use crate::report::{Outcome, Page};
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Ship};

pub fn outcome(ship: &Ship, lift: &LiftResult) -> Outcome {
    let row = |(name, at): &(&str, Assessment)| {
        [name.to_string()]
            .into_iter()
            .chain(cells(
                at,
                [Figure::Kg, Figure::Gm, Figure::List, Figure::Trim, Figure::Freeboard],
            ))
            .collect()
    };
    let mut page = Page::new(ship.units);
    page.table(
        &["Step", "KG m", "GM m", "List", "Trim m", "Freeboard"],
        lift.steps.iter().map(row),
    );
    let outcome = if lift.status() == Status::Pass {
        "every lifting limit is met"
    } else {
        "NOT EVERY LIMIT IS MET"
    };
    if let Some((step, heel)) = lift.greatest_heel() {
        let heel =
            heel.map_or("no equilibrium".to_owned(), |heel| format!("{} deg", sided(heel, 1)));
        page.paragraph(&format!("maximum heel: {heel} ({step}); {outcome}."));
    }
    let weight = ship.units.weight(1);
    let change = |&(space, tonnes): &(usize, f64)| {
        format!("{} {:+.1} {}", ship.spaces[space].name, weight.show(tonnes), weight.symbol)
    };
    page.paragraph(&match &lift.counter_ballast {
        Ok(changes) if changes.is_empty() => "no counter-ballast is needed.".to_owned(),
        Ok(changes) => format!(
            "counter-ballast, for upright at the worst step: {}.",
            changes.iter().map(change).collect::<Vec<_>>().join(", ")
        ),
        Err(why) => format!("{why}."),
    });
    for (step, changes) in lift.ballasted.iter().filter(|ballasted| !ballasted.1.is_empty()) {
        page.paragraph(&format!(
            "\"{step}\" is calculated with this ballast, and depends on it: {}.",
            changes.iter().map(change).collect::<Vec<_>>().join(", ")
        ));
    }
    page.blank().checks(&lift.checks);
    if let Some((_, landed)) = lift.steps.last() {
        page.verdict("landed: ", landed);
    }
    page.blank().working().sums(&lift.sums);
    let worst =
        lift.greatest_heel().and_then(|(name, _)| lift.steps.iter().find(|step| step.0 == name));
    Outcome::new(lift.status(), page, json(ship, lift))
        .with_curve("at the maximum heel", worst.map(|step| &step.1))
}

/// A heavy lift.
#[derive(Serialize, JsonSchema)]
pub struct LiftJson<'a> {
    status: StatusJson,
    steps: Vec<LiftStepJson<'a>>,
    /// The counter-ballast that each step was calculated with.
    ballasted: Vec<BallastedJson<'a>>,
    /// Degrees to starboard.
    greatest_heel: Option<f64>,
    checks: Vec<CheckJson<'a>>,
    /// For upright at the worst step.
    counter_ballast: Option<Vec<TankChangeJson<'a>>>,
}

#[derive(Serialize, JsonSchema)]
struct LiftStepJson<'a> {
    step: &'a str,
    result: StateJson<'a>,
}

#[derive(Serialize, JsonSchema)]
struct BallastedJson<'a> {
    step: &'a str,
    tanks: Vec<TankChangeJson<'a>>,
}

/// Tonnes added to a tank.
#[derive(Serialize, JsonSchema)]
struct TankChangeJson<'a> {
    id: &'a str,
    change: f64,
}

fn json<'a>(ship: &'a Ship, lift: &'a LiftResult) -> LiftJson<'a> {
    let tanks = |changes: &Vec<(usize, f64)>| {
        changes
            .iter()
            .map(|&(space, change)| TankChangeJson { id: &ship.spaces[space].id, change })
            .collect()
    };
    LiftJson {
        status: lift.status().into(),
        steps: lift
            .steps
            .iter()
            .map(|(step, at)| LiftStepJson { step, result: at.into() })
            .collect(),
        ballasted: lift
            .ballasted
            .iter()
            .map(|(step, changes)| BallastedJson { step, tanks: tanks(changes) })
            .collect(),
        greatest_heel: lift.greatest_heel().and_then(|greatest| greatest.1),
        checks: CheckJson::all(&lift.checks),
        counter_ballast: lift.counter_ballast.as_ref().ok().map(tanks),
    }
}
