//! The Voyage sheet: each stage, and under it what it changes.

use super::form::{self, jobs_with};
use crate::condition::{Change, Leg, Stage, Work, name_of};
use crate::plan::{Item, JobError};
use crate::ship::{Purpose, SpaceKind};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

fn named(name: String) -> Stage {
    Stage { leg: Leg { name, ..Leg::default() }, changes: Vec::new() }
}

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let mut rows = Vec::new();
    for (index, stage) in condition.jobs.stages.iter().enumerate() {
        let subject = Subject::Listed {
            without: jobs_with(workbook, |jobs| drop(jobs.stages.remove(index))),
            with_new: Some(jobs_with(workbook, |jobs| {
                jobs.stages.insert(index, named("New stage".to_owned()))
            })),
        };
        let mut row = Row {
            cells: form::cells(workbook, move |jobs| &mut jobs.stages[index].leg),
            ..Row::default()
        };
        row.cells[0].tone = Tone::Heading;
        rows.push(row.about(subject).detailed(
            "Its water and zone hold from its start. x deletes it; i puts a stage before it.",
        ));
        rows.extend((0..stage.changes.len()).map(|place| change(workbook, index, place)));
        let add = move |name: String| {
            let item = Item::find(ship, condition, &name)?;
            let key = item.key(ship, condition).to_owned();
            if stage.changes.iter().any(|change| change.item == key) {
                return Err(JobError::Twice(key).into());
            }
            let (work, amount) = match item {
                Item::Space(space) if ship.spaces[space].purpose == Purpose::Ballast => {
                    (Work::Fill, 100.0)
                }
                Item::Space(space) if ship.spaces[space].kind == SpaceKind::Tank => {
                    (Work::Burn, 0.0)
                }
                _ => (Work::Set, 0.0),
            };
            form::edit(workbook, |jobs| {
                jobs.stages[index].changes.push(Change { work, item: key, amount })
            })
        };
        rows.push(Row::spare(" (tank or cargo)", add).detailed(
            "Type the id or name of a tank, a hold or a weight that this stage changes.",
        ));
    }
    let add = move |name| form::edit(workbook, |jobs| jobs.stages.push(named(name)));
    rows.push(Row::spare("(new stage)", add).detailed("Type its name, beginning with a capital."));
    Sheet {
        columns: columns(&[
            ("Stage", 16),
            ("Days", 8),
            ("Water", 7),
            ("Zone", 6),
            ("Harbour", 7),
            ("Most draft", 10),
        ]),
        rows,
        total: None,
    }
}

fn change(workbook: &Workbook, stage: usize, place: usize) -> Row<'_> {
    let Change { work, item, amount } =
        workbook.condition().jobs.stages[stage].changes[place].clone();
    let set = move |work: Work, amount: f64| {
        form::edit(workbook, |jobs| {
            let change = &mut jobs.stages[stage].changes[place];
            (change.work, change.amount) = (work, amount);
        })
    };
    let next = Work::NAMES[(work as usize + 1) % Work::NAMES.len()].1;
    let mut cells = vec![Cell::choice(name_of(&Work::NAMES, &work), None, move || set(next, 0.0))];
    if let Some(unit) =
        ["t/day", "t", "%"].get(work as usize).map(|symbol| workbook.ship().units.shown(symbol, 1))
    {
        cells.extend([
            Cell::figure(Some(amount), unit, work.quantity(), move |amount| {
                set(work, amount.ok_or(Refusal::Blank)?)
            }),
            Cell::shown(unit.symbol),
        ]);
    }
    let without = jobs_with(workbook, |jobs| drop(jobs.stages[stage].changes.remove(place)));
    Row::new(format!(" {item}"), cells)
        .about(Subject::Listed { without, with_new: None })
        .detailed("Enter: burn by the day, set to a weight, fill to a percentage, or exchange.")
}
