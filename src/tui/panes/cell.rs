//! The cell editor, and the keys that open it or change a cell at once.

use unicode_width::UnicodeWidthStr;

use super::grid::Grid;
use crate::tui::action::{Action, Response};
use crate::tui::command::Command;
use crate::tui::field::Field;
use crate::tui::keymap;
use crate::tui::keys::Key;
use crate::tui::table::Input;
use crate::tui::workbook::Workbook;

const FIXED: &str = "this cell cannot be changed; Tab goes to the next that can";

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

    pub fn key(&mut self, workbook: &Workbook, grid: &Grid, key: Key) -> Response {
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
        let then = keymap::for_key(key).filter(|&command| command != Command::Amend);
        Ok(Action::Close.and(edit).and(then.map_or(Action::None, Action::run)))
    }

    pub fn layout(&mut self, grid: &Grid) {
        self.field.layout(grid.editor_area(self.field.text().width() + 1));
    }
}

/// Starts a new value, unless `key` is a command here. Small letters always are.
pub fn start_typing(workbook: &Workbook, grid: &Grid, key: Key) -> Option<Response> {
    let Key::Char(c) = key else { return None };
    let starts_figure = c.is_ascii_digit() || "-+.,=(#".contains(c);
    let starts_name = c == '\'' || c.is_ascii_uppercase() || (c.is_alphabetic() && !c.is_ascii());
    if !starts_figure && !starts_name {
        return None;
    }
    Some(match grid.cell(workbook).0.input {
        Some(Input::Text { .. }) if c == '\'' => Ok(Action::Overwrite(String::new())),
        Some(Input::Text { .. }) => Ok(Action::Overwrite(c.into())),
        _ if keymap::for_key(key).is_some() => return None,
        // A name typed on a figure is refused whole, rather than run as commands.
        Some(Input::Figure { .. }) => Ok(Action::Overwrite(c.into())),
        Some(Input::Choice { .. }) => Err("this is a choice: Enter changes it".into()),
        Some(Input::Button(_)) | None => Err(FIXED.into()),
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
        None => Ok(Action::None),
        Some(Ok(edit)) => Ok(Action::edit(edit, format!("{label}: {old} to {new}"), [])),
        Some(Err(refusal)) => {
            let why = workbook.ship().units.message(&refusal.to_string());
            Err(format!("Refused: {why}. It stays {old}.").into())
        }
    }
}
