//! The Plan sheet: unknowns and targets go in, and questions are asked.

use super::form::{self, jobs_with};
use crate::jobs::solve::BAR;
use crate::jobs::{TARGETS, cargo_shift, trim_table};
use crate::report::Topic;
use crate::ship::Figure;
use crate::tui::command::Command;
use crate::tui::table::{Cell, Row, Sheet, Subject, columns, plain};
use crate::tui::workbook::Workbook;

const QUESTIONS: [(&str, Command, &str); 7] = [
    ("Solve", Command::Solve, "Finds the unknowns that give as many targets."),
    (
        "Plan ballast",
        Command::Ballast,
        "The minimum pumping for the targets and limits, with the selected tanks or all.",
    ),
    (
        "Even keel",
        Command::EvenKeel,
        "For one unknown. On any sheet, :even-keel does this for the cursor's row.",
    ),
    (
        "Upright",
        Command::Upright,
        "For one unknown. On any sheet, :upright does this for the cursor's row.",
    ),
    (
        "Hold aft draft",
        Command::HoldAft,
        "Where a weight can go and leave the after draft as it is without it.",
    ),
    (
        "Maximum cargo",
        Command::MaximumCargo,
        "For the load line and port, each stage of the voyage, and the place below.",
    ),
    (
        "Trim table",
        Command::Run(&trim_table::JOB),
        "The change of draft for a weight at each place, and for filling each tank.",
    ),
];

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let mut rows = vec![Row::titles("Targets", &["Target", "Actual"])];
    for (mut row, entry) in
        form::rows(workbook, TARGETS.table).into_iter().zip(TARGETS.table.entries)
    {
        let Some(figure) = Figure::named(entry.key) else { continue };
        let now = workbook.assessment.figure(figure);
        row.cells.push(if figure == Figure::List {
            Cell::sided_result(now, plain(1))
        } else {
            Cell::result(now, ship.units.of_figure(figure))
        });
        rows.push(row.explaining(Topic::Figure(figure)));
    }
    rows.push(Row::titles("Unknowns", &[]));
    rows.extend(condition.jobs.unknowns.iter().enumerate().map(|(index, text)| {
        let without = jobs_with(workbook, |jobs| drop(jobs.unknowns.remove(index)));
        Row::new(format!(" {}", workbook.shown_unknown(text)), [])
            .about(Subject::Listed { without, with_new: None })
            .detailed("{delete} removes it.")
    }));
    let add = move |text: String| {
        let text = workbook.typed_unknown(&text)?.text(ship, condition);
        form::edit(workbook, |jobs| jobs.unknowns.push(text))
    };
    rows.push(Row::spare(" (new unknown)", add).detailed(
        "Mark a cell with {vary}, or type Parcel.lcg, a transfer DB1:AP, or a split H1+H2=800",
    ));
    rows.extend(
        QUESTIONS
            .map(|(name, command, help)| Row::new(name, [Cell::button(command)]).detailed(help)),
    );
    rows.push(Row::titles("On the way", &[]));
    rows.extend(form::rows(workbook, BAR.table));
    rows.push(Row::titles("Cargo shift", &[]));
    rows.extend(form::rows(workbook, cargo_shift::SHIFT.table));
    rows.push(
        Row::new(" Calculate", [Cell::button(Command::Run(&cargo_shift::JOB))])
            .detailed("The list when a bulk cargo's surface takes that slope."),
    );
    Sheet { columns: columns(&[("Plan", 17), ("", 8), ("", 8)]), rows, total: None }
}
