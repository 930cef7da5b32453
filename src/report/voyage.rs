//! A voyage and a heavy lift, as pages and as JSON.

use serde_json::{Value, json};

use super::display::{self, NONE, fixed, sided};
use super::json::{brief, check, status};
use super::plan::cells;
use super::verdict::line as verdict;
use super::{Outcome, Page};
use crate::plan::{Lifted, Snapshot, Voyage};
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Ship};

/// Each percentage of her strength limits.
pub fn strength(assessment: &Assessment) -> [String; 2] {
    [Figure::ShearPercent, Figure::BendingPercent].map(|figure| {
        assessment.figure(figure).map_or(NONE.to_owned(), |used| display::percent(used).to_string())
    })
}

fn when(snapshot: &Snapshot) -> String {
    let during =
        if snapshot.during.is_empty() { String::new() } else { format!(", {}", snapshot.during) };
    format!("{}{during}, day {}", snapshot.name, fixed(snapshot.day, 1))
}

pub fn voyage(ship: &Ship, voyage: &Voyage) -> Outcome {
    let row = |[end, worst]: &[Snapshot; 2]| {
        let figures =
            cells(&end.assessment, [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm]);
        let verdicts = [end, worst]
            .map(|snapshot| display::short_status(snapshot.assessment.verdict()).to_owned());
        [end.name.clone(), fixed(end.day, 1)]
            .into_iter()
            .chain(figures)
            .chain([ship.units.length(3).bare(end.least_gm)])
            .chain(strength(&end.assessment))
            .chain(verdicts)
            .collect()
    };
    let mut page = Page::new(ship.units);
    page.table(
        &[
            "At the end of",
            "Day",
            "Fwd m",
            "Aft m",
            "List",
            "GM m",
            "Least",
            "SF %",
            "BM %",
            "End",
            "During",
        ],
        voyage.stages.iter().map(row),
    );
    if let Some((stage, fault)) = &voyage.stopped {
        page.words(&format!("NOT ASSESSED from {stage} on: {fault}."));
    }
    let worst = voyage.worst();
    if let Some(worst) = worst {
        let lead = if voyage.stopped.is_some() { "worst until then" } else { "worst" };
        page.words(&format!("{lead}: {}. {}", when(worst), verdict(&worst.assessment)));
    }
    let others = voyage
        .stages
        .iter()
        .map(|stage| &stage[1])
        .filter(|snapshot| worst.is_none_or(|worst| !std::ptr::eq(worst, *snapshot)));
    for snapshot in others.filter(|snapshot| snapshot.assessment.verdict() != Status::Pass) {
        page.words(&format!("also: {}. {}", when(snapshot), verdict(&snapshot.assessment)));
    }
    Outcome { status: voyage.status(), page, json: voyage_json(voyage) }
}

fn voyage_json(voyage: &Voyage) -> Value {
    let snapshot = |snapshot: &Snapshot| json!({ "stage": snapshot.name, "day": snapshot.day, "during": snapshot.during, "result": brief(&snapshot.assessment) });
    json!({
        "status": status(voyage.status()),
        "stages": voyage.stages.iter().map(|[end, worst]| json!({ "least_gm": end.least_gm, "end": snapshot(end), "worst": snapshot(worst) })).collect::<Value>(),
        "worst": voyage.worst().map(snapshot),
        "stopped": voyage.stopped.as_ref().map(|(stage, fault)| json!({ "stage": stage, "reason": fault.to_string() })),
    })
}

pub fn lift(ship: &Ship, lifted: &Lifted) -> Outcome {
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
        lifted.steps.iter().map(row),
    );
    let outcome = if lifted.status() == Status::Pass {
        "every lifting limit is met"
    } else {
        "NOT EVERY LIMIT IS MET"
    };
    if let Some((step, heel)) = lifted.greatest_heel() {
        let heel = heel
            .map_or("none at which she rests".to_owned(), |heel| format!("{} deg", sided(heel, 1)));
        page.words(&format!("greatest heel: {heel} ({step}); {outcome}."));
    }
    let weight = ship.units.weight(1);
    let change = |&(space, tonnes): &(usize, f64)| {
        format!("{} {:+.1} {}", ship.spaces[space].name, weight.show(tonnes), weight.symbol)
    };
    page.words(&match &lifted.counter_ballast {
        Ok(changes) if changes.is_empty() => "no counter-ballast is needed.".to_owned(),
        Ok(changes) => format!(
            "counter-ballast, for upright at the worst step: {}.",
            changes.iter().map(change).collect::<Vec<_>>().join(", ")
        ),
        Err(why) => format!("{why}."),
    });
    for (step, changes) in lifted.ballasted.iter().filter(|ballasted| !ballasted.1.is_empty()) {
        page.words(&format!(
            "\"{step}\" is worked with this ballast, and depends on it: {}.",
            changes.iter().map(change).collect::<Vec<_>>().join(", ")
        ));
    }
    page.blank().checks(&lifted.checks);
    if let Some((_, landed)) = lifted.steps.last() {
        page.words(&format!("landed: {}", verdict(landed)));
    }
    page.blank().working().sums(&lifted.sums);
    Outcome { status: lifted.status(), page, json: lift_json(ship, lifted) }
}

fn lift_json(ship: &Ship, lifted: &Lifted) -> Value {
    let change =
        |&(space, tonnes): &(usize, f64)| json!({ "id": ship.spaces[space].id, "change": tonnes });
    json!({
        "status": status(lifted.status()),
        "steps": lifted.steps.iter().map(|(name, at)| json!({ "step": name, "result": brief(at) })).collect::<Value>(),
        "ballasted": lifted.ballasted.iter().map(|(step, changes)| json!({ "step": step, "tanks": changes.iter().map(change).collect::<Value>() })).collect::<Value>(),
        "greatest_heel": lifted.greatest_heel().and_then(|greatest| greatest.1),
        "checks": lifted.checks.iter().map(check).collect::<Value>(),
        "counter_ballast": lifted.counter_ballast.as_ref().ok().map(|changes| changes.iter().map(change).collect::<Value>()),
    })
}
