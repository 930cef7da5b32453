//! Commands on whole rows: inserting and deleting them, and selecting and filling tanks.

use std::collections::BTreeSet;

use crate::condition::{Edit, Measure, Weight};
use crate::tui::action::{Action, Response};
use crate::tui::command::SheetId;
use crate::tui::entry::{self, Refusal};
use crate::tui::panes::Grid;
use crate::tui::sheets::{blank_weight, set_load, weight_row};
use crate::tui::table::{Row, Subject};
use crate::tui::workbook::{Place, Workbook};
use crate::units::{Quantity, ShownUnit};

/// The weight that a row stands for, and its index. `verb` is for the refusal.
fn weight_of(workbook: &Workbook, subject: Subject, verb: &str) -> Result<(usize, Weight), String> {
    let index = if let Subject::Weight(index) = subject { Some(index) } else { None };
    index
        .and_then(|index| Some((index, workbook.condition().weights.get(index)?.clone())))
        .ok_or_else(|| format!("only a row of your own on Weights can be {verb}"))
}

fn go_to_weight(index: usize, column: usize) -> Action {
    Action::GoTo(Place { sheet: SheetId::WEIGHTS, row: weight_row(index), column })
}

pub fn insert(workbook: &Workbook, grid: &Grid) -> Response {
    let row = match grid.row(workbook).subject {
        Subject::Weight(row) => row + 1,
        Subject::Listed { with_new: Some(jobs), .. } => {
            return Ok(Action::edit(Edit::Jobs(jobs), "a new row", []));
        }
        _ if grid.sheet() != SheetId::WEIGHTS => return Err("rows are inserted on Weights".into()),
        _ if grid.place().row < weight_row(0) => 0,
        _ => workbook.condition().weights.len(),
    };
    let weight = blank_weight(workbook.condition());
    let then = [go_to_weight(row, 0), Action::Amend { text: weight.name.clone(), selected: true }];
    Ok(Action::edit(Edit::InsertWeight { row, weight }, "a new row", then))
}

pub fn delete(workbook: &Workbook, grid: &Grid) -> Response {
    let here = grid.row(workbook);
    let label = format!("deleting {}", here.name());
    if let Subject::Listed { without, .. } = here.subject {
        return Ok(Action::edit(Edit::Jobs(without), label, []));
    }
    let (row, Weight { name, .. }) = weight_of(workbook, here.subject, "deleted")?;
    let done = Action::say(format!("deleted {name}. {{undo}} brings it back"));
    Ok(Action::edit(Edit::RemoveWeight { row }, format!("deleting {name}"), [done]))
}

pub fn copy(workbook: &Workbook, grid: &Grid) -> Response {
    let (row, weight) = weight_of(workbook, grid.row(workbook).subject, "copied")?;
    let label = format!("copying {}", weight.name);
    let weight = Weight { name: format!("{} copy", weight.name), ..weight };
    let insert = Action::edit(Edit::InsertWeight { row: row + 1, weight }, label, []);
    Ok(insert.and(go_to_weight(row + 1, grid.place().column)))
}

/// Selects or unselects the row's spaces, if it has any.
pub fn select(workbook: &Workbook, grid: &Grid) -> Option<Action> {
    let Subject::Spaces(spaces) = grid.row(workbook).subject else { return None };
    let (spaces, selected) = (BTreeSet::from_iter(spaces), &grid.selected);
    Some(Action::Select(if spaces.is_subset(selected) {
        selected - &spaces
    } else {
        selected | &spaces
    }))
}

/// The same, or else switches the row's weight off or on.
pub fn toggle(workbook: &Workbook, grid: &Grid) -> Response {
    if let Some(action) = select(workbook, grid) {
        return Ok(action);
    }
    let subject = grid.row(workbook).subject;
    let (row, weight) = weight_of(workbook, subject, "switched off")?;
    let label = format!("switching {} {}", weight.name, if weight.off { "on" } else { "off" });
    let weight = Weight { off: !weight.off, ..weight };
    Ok(Action::edit(Edit::SetWeight { row, weight }, label, []))
}

/// Fills the spaces selected on this sheet, or else those of the cursor's row, as one undo step.
/// If one is refused, none is changed.
pub fn fill(workbook: &Workbook, grid: &Grid, percent: &str) -> Response {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let spaces_of =
        |row: Row| if let Subject::Spaces(all) = row.subject { all } else { Vec::new() };
    let on_sheet = grid.sheet().build(workbook).rows.into_iter().flat_map(spaces_of).collect();
    let mut spaces = &grid.selected & &on_sheet;
    if spaces.is_empty() {
        spaces.extend(spaces_of(grid.row(workbook)));
    }
    let first = spaces.first().ok_or("go to a tank or a hold, or select some with Space")?;
    let what = match spaces.len() {
        1 => ship.spaces[*first].name.clone(),
        count => format!("{count} {}s", ship.spaces[*first].kind.name()),
    };
    let unit = (Quantity::Percent, ShownUnit::plain(1));
    let percent = entry::figure(percent.trim_end_matches('%'), None, unit, ship.axes, &ship.frames)
        .and_then(|percent| percent.ok_or(Refusal::Blank))
        .map_err(|refusal| format!("Refused: {refusal}."))?;
    let edit = |&space: &usize| {
        let load = condition.loads.get(&space).copied().unwrap_or_default();
        set_load(workbook, space, load.with(Measure::Percent, percent))
            .map_err(|why| format!("Refused for {}: {why}.", ship.spaces[space].name))
    };
    let edits = spaces.iter().map(edit).collect::<Result<_, _>>()?;
    let label = format!("{what} to {percent} %");
    let then = [Action::Select(&grid.selected - &spaces), Action::say(format!("set {label}"))];
    Ok(Action::edit(Edit::Batch(edits), label, then))
}
