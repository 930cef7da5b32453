//! The Damage sheet: which spaces are open to the sea, and the ship's stored cases.

use crate::condition::Edit;
use crate::jobs::damage::CASES;
use crate::tui::command::Command;
use crate::tui::table::{Cell, Row, Sheet, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, flooded) = (workbook.ship(), &workbook.condition().flooded);
    let choice = |on: bool, then: Vec<String>| {
        let cell = Cell::choice(if on { "FLOODED" } else { "dry" }, None, move || {
            Ok(Edit::Flooded(then.clone()))
        });
        if on { Cell { tone: Tone::Warning, ..cell } } else { cell }
    };
    let mut rows = vec![
        Row::new("Run every case", [Cell::button(Command::Run(&CASES))])
            .detailed("The stored damage cases against this loading, worst first."),
    ];
    rows.push(Row::new(
        "Intact again",
        [Cell::choice("Enter", None, || Ok(Edit::Flooded(Vec::new())))],
    ));
    rows.extend(ship.damage_cases.first().map(|_| Row::titles("Stored cases", &[])));
    rows.extend(ship.damage_cases.iter().map(|case| {
        let on = case.flooded == *flooded;
        Row::new(
            format!(" {}", case.name),
            [choice(on, if on { Vec::new() } else { case.flooded.clone() })],
        )
        .detailed(format!("Enter floods {}.", case.flooded.join(", ")))
    }));
    rows.push(Row::titles("Spaces", &[]));
    rows.extend(ship.floodable().map(|(id, name)| {
        let is_on = |id: &str| flooded.iter().any(|open| open == id);
        let toggled =
            ship.floodable().map(|space| space.0).filter(|&other| is_on(other) != (other == id));
        Row::new(format!(" {name}"), [choice(is_on(id), toggled.map(str::to_owned).collect())])
            .detailed("Enter opens it to the sea, or closes it.")
    }));
    Sheet { columns: columns(&[("Damage", 17), ("", 8)]), rows, total: None }
}
