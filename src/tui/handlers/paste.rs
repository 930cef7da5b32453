//! Pasting a block of cells from a spreadsheet.

use crate::condition::Edit;
use crate::tui::action::{Action, Response};
use crate::tui::table::{Row, Subject};
use crate::tui::workbook::{Place, Workbook};

/// More cells than any sheet has room for.
const MAXIMUM_CELLS: usize = 20_000;

pub fn is_block(text: &str) -> bool {
    text.trim().contains(['\t', '\n', '\r'])
}

/// Fills the cells from `start` on, as one undo step. If one is refused, none is changed.
pub fn block(workbook: &mut Workbook, start: Place, text: &str) -> Response {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let block: Vec<Vec<String>> =
        text.trim_end_matches('\n').split('\n').take(MAXIMUM_CELLS).map(split_cells).collect();
    let count = block.iter().flatten().filter(|cell| !cell.is_empty()).count();
    if count >= MAXIMUM_CELLS {
        return Err("nothing was pasted: that is too many cells".into());
    }
    // Each cell's meaning depends on those before it, so they are tried on the condition itself.
    let before = workbook.condition().clone();
    let filled = fill(workbook, start, &block);
    let after = std::mem::replace(&mut workbook.document.condition, before);
    filled.map_err(|why| format!("Nothing was pasted. {why}."))?;
    let done = Action::say(format!("pasted {count} cells. {{undo}} undoes it"));
    Ok(Action::edit(Edit::Whole(Box::new(after)), format!("pasting {count} cells"), [done]))
}

fn split_cells(line: &str) -> Vec<String> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(b'\t').from_reader(line.as_bytes());
    let record = reader.records().flatten().next();
    record.iter().flatten().map(|cell| cell.trim().to_owned()).collect()
}

/// A blank leaves its cell as it is, and so does text that is already there. The heading of a
/// group of tanks is skipped, both on the sheet and in the block.
fn fill(workbook: &mut Workbook, mut place: Place, block: &[Vec<String>]) -> Result<(), String> {
    let is_heading = |row: &Row| {
        matches!(row.subject, Subject::Spaces(_))
            && row.cells.iter().all(|cell| cell.input.is_none())
    };
    for (number, cells) in (1..).zip(block) {
        let heading =
            place.sheet.build(workbook).rows.into_iter().nth(place.row).filter(is_heading);
        if let Some(heading) = heading.map(|row| row.name().to_owned()) {
            place.row += 1;
            if cells.first() == Some(&heading) {
                continue;
            }
        }
        for (index, text) in cells.iter().enumerate().filter(|(_, text)| !text.is_empty()) {
            let edit = edit_for(workbook, Place { column: place.column + index, ..place }, text)
                .map_err(|why| format!("Row {number}, cell {} of the block: {why}", index + 1))?;
            edit.map(|edit| edit.apply(&mut workbook.document.condition));
        }
        place.row += 1;
    }
    Ok(())
}

fn edit_for(workbook: &Workbook, place: Place, text: &str) -> Result<Option<Edit>, String> {
    let sheet = place.sheet.build(workbook);
    let cell = sheet.cell(place.row, place.column).ok_or("it falls outside the sheet")?;
    // In a spreadsheet a plus is only a sign.
    match cell.edit_for(workbook.ship(), text.strip_prefix('+').unwrap_or(text)) {
        Some(edit) => edit.map(Some).map_err(|refusal| refusal.to_string()),
        None if cell.text.trim() == text => Ok(None),
        None => {
            Err(format!("it falls on {}, which cannot be typed in", sheet.rows[place.row].name()))
        }
    }
}
