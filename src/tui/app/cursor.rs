//! Moving the cursor.

use super::{App, Cursor, Purpose};
use crate::tui::commands::Command;
use crate::tui::sheets::{SheetId, Subject};

impl App {
    /// Puts the cursor on a cell, or the nearest that the sheet has.
    pub(super) fn go(&mut self, sheet: SheetId, row: usize, column: usize) {
        let built = sheet.build(&self.workbook);
        let cursor = self.cursors.entry(sheet).or_default();
        cursor.row = row.min(built.rows.len().saturating_sub(1));
        cursor.column = column.min(built.columns.len() - 1);
        self.sheet = sheet;
    }

    /// Where `command` moves to from `row`, if it moves up or down.
    pub(super) fn scrolled(&self, command: Command, row: usize) -> Option<usize> {
        Some(match command {
            Command::Up => row.saturating_sub(1),
            Command::Down => row.saturating_add(1),
            Command::PageUp => row.saturating_sub(self.page),
            Command::PageDown => row.saturating_add(self.page),
            Command::Top => 0,
            Command::Bottom => usize::MAX,
            _ => return None,
        })
    }

    pub(super) fn step_sideways(&mut self, step: isize) {
        let Cursor { row, column, .. } = self.cursor();
        self.go(self.sheet, row, column.saturating_add_signed(step));
    }

    pub(super) fn next_input(&mut self, forward: bool) {
        let Cursor { row, column, .. } = self.cursor();
        let inputs: Vec<(usize, usize)> = self.build().inputs().collect();
        if let Some((row, column)) = next_round(&inputs, (row, column), forward) {
            self.go(self.sheet, row, column);
        }
    }

    pub(super) fn turn_sheet(&mut self, forward: bool) {
        let sheets = SheetId::of(self.workbook.ship());
        self.sheet = next_round(&sheets, self.sheet, forward).unwrap_or(self.sheet);
    }

    /// Goes to the next row, on this sheet or a later one, that has the sought
    /// text in its name or is the space with that id.
    pub(super) fn find(&mut self, forward: bool) {
        if self.sought.is_empty() {
            return self.ask_for(Purpose::Find, "");
        }
        let sought = self.sought.to_lowercase();
        let spaces = &self.workbook.ship().spaces;
        let has_id = |subject: &Subject| matches!(subject, Subject::Spaces(one) if one.len() == 1 && spaces[one[0]].id.to_lowercase() == sought);
        let mut matches = Vec::new();
        for sheet in
            SheetId::of(self.workbook.ship()).into_iter().filter(|&sheet| sheet < SheetId::Limits)
        {
            let rows = sheet.build(&self.workbook).rows.into_iter().enumerate();
            let found = rows.filter(|(_, row)| {
                row.name().to_lowercase().contains(&sought) || has_id(&row.subject)
            });
            matches.extend(found.map(|(row, _)| (sheet, row)));
        }
        let Some((sheet, row)) = next_round(&matches, (self.sheet, self.cursor().row), forward)
        else {
            return self.refuse(format!("no row is called \"{}\"", self.sought));
        };
        self.go(sheet, row, self.cursors.get(&sheet).map_or(0, |cursor| cursor.column));
        let number =
            matches.iter().position(|&found| found == (sheet, row)).map_or(0, |index| index + 1);
        self.say(format!("\"{}\": match {number} of {}", self.sought, matches.len()));
    }
}

/// The one of `sorted` after or before `here`, going round at the ends.
fn next_round<T: Copy + Ord>(sorted: &[T], here: T, forward: bool) -> Option<T> {
    match forward {
        true => sorted.iter().find(|&&item| item > here).or(sorted.first()).copied(),
        false => sorted.iter().rfind(|&&item| item < here).or(sorted.last()).copied(),
    }
}
