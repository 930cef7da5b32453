//! The Damage sheet: which spaces are open to the sea, and the ship's stored cases.

use crate::condition::Edit;
use crate::jobs::damage::CASES;
use crate::report::display::{NONE, short_status};
use crate::tui::table::{Cell, Row, Sheet, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, flooded) = (workbook.ship(), &workbook.condition().flooded);
    let choice = |on: bool, then: Vec<String>| {
        let cell = Cell::choice(if on { "FLOODED" } else { "intact" }, None, move || {
            Ok(Edit::Flooded(then.clone()))
        });
        if on { Cell { tone: Tone::Warning, ..cell } } else { cell }
    };
    let results = workbook.outcome(&CASES).and_then(|outcome| outcome.as_ref().ok());
    let result = |name: &str| match results.and_then(|outcome| outcome.page.status_of_row(name)) {
        Some(status) => Cell { tone: status.into(), ..Cell::shown(short_status(status)) },
        None => Cell::shown(if workbook.outcome(&CASES).is_none() { "..." } else { NONE }),
    };
    let mut rows: Vec<Row> = (ship.damage_cases.iter())
        .map(|case| {
            let on = case.flooded == *flooded;
            let next = if on { Vec::new() } else { case.flooded.clone() };
            Row::new(&case.name, [choice(on, next), result(&case.name)]).detailed(format!(
                "Enter floods {}, or makes the ship intact again.",
                case.flooded.join(", ")
            ))
        })
        .collect();
    rows.push(Row::new(
        "Intact again",
        [Cell::choice("Enter", None, || Ok(Edit::Flooded(Vec::new())))],
    ));
    rows.push(Row::titles("Single spaces", &[]));
    rows.extend(ship.floodable().map(|(id, name)| {
        let is_on = |id: &str| flooded.iter().any(|open| open == id);
        let toggled =
            ship.floodable().map(|space| space.0).filter(|&other| is_on(other) != (other == id));
        Row::new(format!(" {name}"), [choice(is_on(id), toggled.map(str::to_owned).collect())])
            .detailed("Enter opens it to the sea, or closes it.")
    }));
    Sheet {
        columns: columns(&[("Damage case", 17), ("State", 8), ("Result", 6)]),
        rows,
        total: None,
    }
}
