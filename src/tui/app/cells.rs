//! Typing in a cell.

use super::{App, Cursor, Mode};
use crate::condition::Edit;
use crate::math::round_to;
use crate::report::display::printable;
use crate::tui::commands::{self, Command};
use crate::tui::entry::{self, Refusal};
use crate::tui::field::Field;
use crate::tui::keys::Key;
use crate::tui::sheets::{Cell, Input};
use crate::units::Side;

const FIXED: &str = "this cell cannot be changed; Tab goes to the next that can";

/// The cell under the cursor, apart from its sheet.
enum Target {
    Fixed,
    Text(String),
    /// With its figure as it would be typed.
    Figure(String),
    Choice(Result<Edit, Refusal>, Option<&'static str>),
    Button(Command),
}

impl App {
    /// The cursor as it is drawn: on a row with fewer cells, it rests on the last.
    pub(super) fn resting(&self) -> Cursor {
        let cursor = self.cursor();
        let cells = self.build().rows.get(cursor.row).map_or(1, |row| row.cells.len());
        Cursor { column: cursor.column.min(cells - 1), ..cursor }
    }

    fn target(&self) -> Target {
        let Cursor { row, column, .. } = self.resting();
        let axes = self.workbook.ship().axes;
        match self.build().cell(row, column).and_then(|cell| cell.input.as_ref()) {
            None => Target::Fixed,
            Some(Input::Button(command)) => Target::Button(*command),
            Some(Input::Text { current, .. }) => Target::Text(current.clone()),
            Some(Input::Choice { next, said }) => Target::Choice(next(), *said),
            Some(Input::Figure { current, quantity, unit, .. }) => Target::Figure(
                current.map(|value| round_to(unit.show(value), 4)).map_or(String::new(), |value| {
                    match quantity {
                        _ if quantity.is_sided() && value != 0.0 => {
                            format!("{}{}", value.abs(), &Side::of(axes.read_y(value)).name()[..1])
                        }
                        _ => value.to_string(),
                    }
                }),
            ),
        }
    }

    /// The row's name and the column's title, for messages.
    fn cell_label(&self) -> String {
        let (sheet, Cursor { row, column, .. }) = (self.build(), self.resting());
        let name = sheet.rows.get(row).map_or("", |row| row.name());
        match sheet.columns.get(column).map(|column| &column.title) {
            Some(title) if column > 0 && !title.is_empty() => format!("{name}, {title}"),
            _ => name.to_owned(),
        }
    }

    /// Begins a new value if `key` can begin one. Small letters are commands.
    pub(super) fn begin_typing(&mut self, key: Key) -> bool {
        let Key::Char(c) = key else { return false };
        let begins_figure = c.is_ascii_digit() || "-+.,=(#".contains(c);
        let begins_name =
            c == '\'' || c.is_ascii_uppercase() || (c.is_alphabetic() && !c.is_ascii());
        if !begins_figure && !begins_name {
            return false;
        }
        match self.target() {
            Target::Text(_) if c == '\'' => self.overwrite(""),
            Target::Text(_) => self.overwrite(&c.to_string()),
            _ if commands::for_key(key).is_some() => return false,
            // A name typed on a figure is refused whole, rather than run as commands.
            Target::Figure(_) => self.overwrite(&c.to_string()),
            Target::Choice(..) => self.refuse("this is a choice: Enter changes it"),
            Target::Fixed | Target::Button(_) => self.refuse(FIXED),
        }
        true
    }

    pub(super) fn overwrite(&mut self, text: &str) {
        self.mode = Mode::Cell { field: Field::line(text), amending: None };
    }

    pub(super) fn paste_into_cell(&mut self, text: &str) {
        match self.target() {
            _ if text.trim().contains(['\t', '\n', '\r']) => self.paste_block(text),
            Target::Text(_) | Target::Figure(_) => self.overwrite(text.trim()),
            Target::Choice(..) | Target::Fixed | Target::Button(_) => self.refuse(FIXED),
        }
    }

    pub(super) fn amend(&mut self) {
        match self.target() {
            Target::Fixed => self.refuse(FIXED),
            Target::Text(text) | Target::Figure(text) => {
                self.mode = Mode::Cell { field: Field::line(&text), amending: Some(text) };
            }
            Target::Button(command) => self.run(command, ""),
            Target::Choice(Err(refusal), _) => self.refuse(refusal.to_string()),
            Target::Choice(Ok(edit), said) => {
                if let (true, Some(said)) = (self.change(edit, self.cell_label()), said) {
                    self.say(said);
                }
            }
        }
    }

    pub(super) fn clear_cell(&mut self) {
        match self.target() {
            Target::Text(_) | Target::Figure(_) => {
                self.commit("");
            }
            Target::Choice(..) | Target::Fixed | Target::Button(_) => self.refuse(FIXED),
        }
    }

    pub(super) fn cell_key(&mut self, key: Key, mut field: Field, amending: Option<String>) {
        let moves = matches!(key, Key::Tab | Key::BackTab | Key::Up | Key::Down | Key::Ctrl('s'));
        if key == Key::Enter || moves {
            // A figure offered to amend is rounded: taking it unchanged must not store that.
            if amending == Some(field.text()) || self.commit(&field.text()) {
                let then = commands::for_key(key).filter(|&command| command != Command::Amend);
                return then.into_iter().for_each(|command| self.run(command, ""));
            }
            field.select_all();
        } else {
            field.key(key);
        }
        self.mode = Mode::Cell { field, amending };
    }

    /// What `typed` means in `cell`, if that can be typed in.
    pub(super) fn edit_for(&self, cell: &Cell, typed: &str) -> Option<Result<Edit, Refusal>> {
        let ship = self.workbook.ship();
        Some(match cell.input.as_ref()? {
            Input::Text { .. } if typed.trim().is_empty() => Err(Refusal::Blank),
            Input::Text { set, .. } => set(printable(typed.trim())),
            Input::Figure { current, quantity, unit, set } => {
                entry::figure(typed, *current, (*quantity, *unit), ship.axes, &ship.frames)
                    .and_then(set)
            }
            Input::Choice { .. } | Input::Button(_) => return None,
        })
    }

    /// Puts `typed` in the cell under the cursor, or says why not.
    fn commit(&mut self, typed: &str) -> bool {
        let (sheet, Cursor { row, column, .. }) = (self.build(), self.resting());
        let Some(cell) = sheet.cell(row, column) else { return true };
        let Some(edit) = self.edit_for(cell, typed) else { return true };
        let old = if matches!(cell.text.as_str(), "" | ".") {
            "blank".to_owned()
        } else {
            cell.text.clone()
        };
        drop(sheet);
        match edit {
            Ok(edit) => {
                let new = if typed.trim().is_empty() { "blank" } else { typed.trim() };
                self.change(edit, format!("{}: {old} to {new}", self.cell_label()));
                true
            }
            Err(refusal) => {
                let why = self.workbook.ship().units.message(&refusal.to_string());
                self.refuse(format!("Refused: {why}. It stays {old}."));
                false
            }
        }
    }
}
