//! The Jobs sheet: the sheets that have no tab, and the reports.

use crate::jobs::{body_plan, capacities, load_curves, trim_table};
use crate::tui::command::Command;
use crate::tui::table::{Cell, Row, Sheet, columns};

type Entry = (&'static str, &'static str, Command);

const REPORTS: [Entry; 5] = [
    ("Print", "Write the loading condition to a PDF file, for signature", Command::Report),
    (
        "Trim table",
        "The change of drafts for a weight at each place",
        Command::Run(&trim_table::JOB),
    ),
    ("Capacities", "Each tank and hold, and how full it is", Command::Run(&capacities::JOB)),
    ("Load curves", "Weight, buoyancy and load along the ship", Command::Run(&load_curves::JOB)),
    ("Body plan", "The hull's sections and offsets", Command::Run(&body_plan::JOB)),
];

pub fn sheet(sheets: impl Iterator<Item = Entry>) -> Sheet<'static> {
    let row = |(name, help, command): Entry| {
        let cell = |text: &str| Cell { text: text.to_owned(), ..Cell::button(command) };
        Row { cells: vec![cell(name), cell(help)], ..Row::default() }
    };
    let mut columns = columns(&[("Job", 13), ("What it does", 60)]);
    columns[1].is_text = true;
    Sheet { columns, rows: sheets.chain(REPORTS).map(row).collect(), total: None }
}
