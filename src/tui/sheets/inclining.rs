//! The Inclining sheet: the pendulums, and a row for each shift.

use super::form::{self, jobs_with};
use crate::condition::{Form, Shift};
use crate::tui::table::{Cell, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::Quantity;

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let mut rows = form::rows(workbook, |jobs| &mut jobs.inclining);
    rows.push(Row::titles(
        "Shifts",
        &Shift::ENTRIES.iter().map(|entry| entry.label).collect::<Vec<_>>(),
    ));
    rows.extend((0..workbook.condition().jobs.shifts.len()).map(|index| {
        let subject = Subject::Listed {
            without: jobs_with(workbook, |jobs| {
                jobs.shifts.remove(index);
            }),
            with_new: Some(jobs_with(workbook, |jobs| jobs.shifts.insert(index, Shift::default()))),
        };
        let row = Row::new(
            format!(" Shift {}", index + 1),
            form::cells(workbook, move |jobs| &mut jobs.shifts[index]),
        );
        row.about(subject)
            .detailed("Type 17.6p or 83s. A swing is in mm from where the pendulum hung at first.")
    }));
    let add = |weight: Option<f64>| {
        form::edit(workbook, |jobs| {
            jobs.shifts.extend(weight.map(|_| Shift { weight, ..Shift::default() }))
        })
    };
    let spare = Row::new(
        " (new shift)",
        [Cell::figure(None, workbook.ship().units.weight(1), Quantity::Contents, add)],
    )
    .toned(Tone::Faint);
    rows.push(spare.detailed(
        "List the test weights, and all else that is not lightship, on Weights and Tanks.",
    ));
    Sheet {
        columns: columns(&[("Inclining test", 15), ("", 8), ("", 7), ("", 7), ("", 7), ("", 7)]),
        rows,
        total: None,
    }
}
