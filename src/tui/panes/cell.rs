//! The cell editor, and the keys that open it or change a cell at once.

use unicode_width::UnicodeWidthStr;

use super::grid::Grid;
use crate::condition::Edit;
use crate::tui::action::{Action, Response};
use crate::tui::command::Command;
use crate::tui::field::Field;
use crate::tui::keymap::Keymap;
use crate::tui::keys::Key;
use crate::tui::table::{Input, Subject};
use crate::tui::workbook::{Place, Step, Workbook};

const FIXED: &str = "you cannot type in this cell. Tab goes to the next input cell";

pub struct CellEditor {
    pub field: Field,
    /// The text that it opened with, when amending.
    original: Option<String>,
}

impl CellEditor {
    pub fn overwriting(text: &str) -> Self {
        Self { field: Field::line(text), original: None }
    }

    pub fn amending(text: String, selected: bool) -> Self {
        let mut field = Field::line(&text);
        if selected {
            field.select_all();
        }
        Self { field, original: Some(text) }
    }

    pub fn key(&mut self, workbook: &Workbook, grid: &Grid, keymap: &Keymap, key: Key) -> Response {
        use Key::{BackTab, Ctrl, Down, Enter, Tab, Up};
        if !matches!(key, Enter | Tab | BackTab | Up | Down | Ctrl('s')) {
            self.field.key(key);
            return Ok(Action::None);
        }
        let text = self.field.text();
        // A figure is rounded for amending, so it must not be stored if it is unchanged.
        let edit = match self.original.as_ref() == Some(&text) {
            true => Action::None,
            false => enter(workbook, grid, &text).inspect_err(|_| self.field.select_all())?,
        };
        let then = keymap.command(key).filter(|&command| command != Command::Amend);
        Ok(Action::Close.and(edit).and(then.map_or(Action::None, Action::run)))
    }

    pub fn layout(&mut self, grid: &Grid) {
        self.field.layout(grid.editor_area(self.field.text().width() + 1));
    }
}

/// Starts a new value, unless `key` is a command here. Where the keymap has commands on letters, a
/// capital still starts a name.
pub fn start_typing(
    workbook: &Workbook,
    grid: &Grid,
    keymap: &Keymap,
    key: Key,
) -> Option<Response> {
    let (is_bound, has_letters) = (keymap.command(key).is_some(), keymap.has_letters());
    let text = match key {
        Key::Backspace if !is_bound => String::new(),
        Key::Char(c) if c.is_ascii_lowercase() && has_letters => return None,
        Key::Char(c) if c.is_alphanumeric() || "-+.,=(#'".contains(c) => c.to_string(),
        _ => return None,
    };
    // On the row that adds a weight, a word is its name, whichever column the cursor is in.
    let (place, row) = (grid.place(), grid.row(workbook));
    let is_new = row.subject == Subject::Nothing
        && row.cells.first().is_some_and(|name| matches!(name.input, Some(Input::Text { .. })));
    if is_new && place.column > 0 && !is_bound && text.starts_with(char::is_alphabetic) {
        return Some(Ok(Action::GoTo(Place { column: 0, ..place }).and(Action::Overwrite(text))));
    }
    Some(match grid.cell(workbook).0.input {
        Some(Input::Text { .. }) if text == "'" => Ok(Action::Overwrite(String::new())),
        Some(Input::Text { .. }) if !is_bound || text.starts_with(char::is_uppercase) => {
            Ok(Action::Overwrite(text))
        }
        _ if is_bound => return None,
        // A word is taken or refused whole, so that the Enter after it changes nothing else.
        Some(_) => Ok(Action::Overwrite(text)),
        None => Err(FIXED.into()),
    })
}

pub fn paste(workbook: &Workbook, grid: &Grid, text: &str) -> Response {
    grid.cell(workbook).0.as_typed(workbook.ship()).ok_or(FIXED)?;
    Ok(Action::Overwrite(text.trim().to_owned()))
}

pub fn clear(workbook: &Workbook, grid: &Grid) -> Response {
    grid.cell(workbook).0.as_typed(workbook.ship()).ok_or(FIXED)?;
    enter(workbook, grid, "")
}

/// Opens the editor on the cell's value, goes to its next choice, or presses its button.
pub fn amend(workbook: &Workbook, grid: &Grid) -> Response {
    let (cell, label) = grid.cell(workbook);
    Ok(match &cell.input {
        Some(Input::Button(command)) => Action::run(*command),
        Some(Input::Choice { next, message }) => {
            let edit = next().map_err(|refusal| refusal.to_string())?;
            Action::edit(edit, label, [message.map_or(Action::None, Action::say)])
        }
        _ => Action::Amend { text: cell.as_typed(workbook.ship()).ok_or(FIXED)?, selected: false },
    })
}

/// Puts `typed` in the cell under the cursor.
fn enter(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    let (cell, label) = grid.cell(workbook);
    let old = if matches!(cell.text.as_str(), "" | ".") { "blank" } else { &cell.text };
    let new = if typed.trim().is_empty() { "blank" } else { typed.trim() };
    match cell.edit_for(workbook.ship(), typed) {
        None if typed.trim().is_empty() => Ok(Action::None),
        None if matches!(cell.input, Some(Input::Choice { .. })) => {
            let edit = choice_for(workbook, grid, typed.trim())?;
            Ok(Action::edit(edit, format!("{label}: {old} to {new}"), []))
        }
        None => Err("this cell takes no text. Press Esc, and then Enter to run it".into()),
        Some(Ok(edit)) => Ok(Action::edit(edit, format!("{label}: {old} to {new}"), [])),
        Some(Err(refusal)) => {
            let why = workbook.ship().units.message(&refusal.to_string());
            Err(format!("Refused: {why}. It stays {old}. Type again, or press Esc.").into())
        }
    }
}

/// The edit that gives the cursor's cell the choice that begins with `typed`.
fn choice_for(workbook: &Workbook, grid: &Grid, typed: &str) -> Result<Edit, String> {
    let (mut trial, mut choices) = (Workbook::new(workbook.document.clone()), Vec::new());
    loop {
        let (cell, _) = grid.cell(&trial);
        if cell.text.to_lowercase().starts_with(&typed.to_lowercase()) {
            return Ok(Edit::Whole(Box::new(trial.condition().clone())));
        }
        let next = match &cell.input {
            Some(Input::Choice { next, .. }) if !choices.contains(&cell.text) => next().ok(),
            _ => None,
        };
        let Some(edit) = next else {
            return Err(format!(
                "type one of: {}. Or press Esc, and then Enter",
                choices.join(", ")
            ));
        };
        choices.push(cell.text.clone());
        drop(cell);
        trial.apply(Step { edit, label: String::new(), place: grid.place() });
    }
}
