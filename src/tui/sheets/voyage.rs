//! The Voyage sheet: each stage, and under it what it changes.

use super::form::{self, jobs_with};
use crate::condition::{Change, Form, Operation, STAGES, Stage, VOYAGE, name_of};
use crate::jobs::{Item, JobError};
use crate::ship::{Purpose, SpaceKind};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

fn named(name: String) -> Stage {
    Stage { name, ..Stage::default() }
}

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let mut rows = Vec::new();
    for (index, stage) in condition.jobs.list(&STAGES).into_iter().enumerate() {
        let new = named("New stage".to_owned()).into_record();
        let subject = form::listed(workbook, STAGES.table, index, new);
        let mut row = Row { cells: form::cells(workbook, STAGES.table, index), ..Row::default() };
        row.cells[0].tone = Tone::Heading;
        rows.push(
            row.about(subject)
                .detailed("Its water and zone apply from its start. {delete} deletes it."),
        );
        let changes = stage.changes.0.iter().enumerate();
        rows.extend(changes.map(|(place, of)| change(workbook, index, place, of)));
        let add = move |name: String| {
            let is_group = !Item::group(ship, condition, &name).is_empty();
            let item = (!is_group).then(|| Item::find(ship, condition, &name)).transpose()?;
            let key = item.map_or(name.to_lowercase(), |item| item.key(ship, condition).to_owned());
            if stage.changes.0.iter().any(|change| change.item == key) {
                return Err(JobError::Twice(key).into());
            }
            let (operation, amount) = match item {
                Some(Item::Space(space)) if ship.spaces[space].purpose == Purpose::Ballast => {
                    (Operation::Fill, 100.0)
                }
                Some(Item::Space(space)) if ship.spaces[space].kind == SpaceKind::Tank => {
                    (Operation::Burn, 0.0)
                }
                None => (Operation::Burn, 0.0),
                _ => (Operation::Set, 0.0),
            };
            form::edit(workbook, |jobs| {
                jobs.change_list(&STAGES, |all| {
                    all[index].changes.0.push(Change { operation, item: key, amount })
                })
            })
        };
        rows.push(
            Row::spare(" (tank or cargo)", add).detailed(
                "Type the name of a tank, a hold, a weight, or a group such as heavy fuel.",
            ),
        );
    }
    let add = move |name| {
        form::edit(workbook, |jobs| jobs.change_list(&STAGES, |all| all.push(named(name))))
    };
    rows.push(
        Row::spare("(new stage)", add).detailed("Type a name for the stage, such as Passage."),
    );
    rows.push(Row::titles("For the printout", &[]));
    rows.extend(form::rows(workbook, VOYAGE.table));
    Sheet {
        columns: columns(&[
            ("Stage", 16),
            ("Days", 8),
            ("Water", 7),
            ("Zone", 6),
            ("Harbour", 7),
            ("Max draft", 10),
            ("Discharge port", 14),
        ]),
        rows,
        total: None,
    }
}

fn change<'a>(workbook: &'a Workbook, stage: usize, place: usize, change: &Change) -> Row<'a> {
    let Change { operation, item, amount } = change.clone();
    let set = move |operation: Operation, amount: f64| {
        form::edit(workbook, |jobs| {
            jobs.change_list(&STAGES, |all| {
                let change = &mut all[stage].changes.0[place];
                (change.operation, change.amount) = (operation, amount);
            })
        })
    };
    let next = Operation::NAMES[(operation as usize + 1) % Operation::NAMES.len()].1;
    let mut cells =
        vec![Cell::choice(name_of(&Operation::NAMES, &operation), None, move || set(next, 0.0))];
    if let Some(unit) = ["t/day", "t", "%"]
        .get(operation as usize)
        .map(|symbol| workbook.ship().units.shown(symbol, 1))
    {
        cells.extend([
            Cell::figure(Some(amount), unit, operation.quantity(), move |amount| {
                set(operation, amount.ok_or(Refusal::Blank)?)
            }),
            Cell::shown(unit.symbol),
        ]);
    }
    let without = jobs_with(workbook, |jobs| {
        jobs.change_list(&STAGES, |all| drop(all[stage].changes.0.remove(place)))
    });
    Row::new(format!(" {item}"), cells)
        .about(Subject::Listed { without, with_new: None })
        .detailed("Enter: burn by the day, set to a weight, fill to a percentage, or exchange.")
}
