//! The one grid that shows every sheet: its cursors, scrolling, selection and search.

mod columns;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use crate::tui::action::{Action, PromptKind, Response};
use crate::tui::command::{Command, SheetId};
use crate::tui::keymap::Keymap;
use crate::tui::sheets::Panel;
use crate::tui::table::{Cell, Input, Row, Subject};
use crate::tui::workbook::{Place, Workbook};
use view::Viewport;

/// A sheet's cursor, and the first row and column in view.
#[derive(Debug, Clone, Copy, Default)]
struct Cursor {
    row: usize,
    column: usize,
    top: usize,
    left: usize,
}

pub struct Grid {
    /// Spaces, by their index in the ship's list.
    pub selected: BTreeSet<usize>,
    sheet: SheetId,
    /// One for each sheet that the ship has.
    cursors: BTreeMap<SheetId, Cursor>,
    search: String,
    viewport: Viewport,
}

impl Grid {
    pub fn new(workbook: &Workbook) -> Self {
        let first_input = |sheet: SheetId| {
            // Results are read from the top, and Limits is not calculated until it is shown.
            let is_results =
                matches!(sheet.spec().panel, Panel::Gz | Panel::ByDraft { .. } | Panel::None);
            let (row, column) = (!is_results)
                .then(|| sheet.build(workbook))
                .and_then(|built| {
                    // A sheet that begins with "(new ...)" is begun by typing there.
                    let is_blank = built.rows.first().is_some_and(|row| row.cells.len() == 1);
                    built.inputs().find(|&cell| cell.1 > 0 || is_blank && cell == (0, 0))
                })
                .unwrap_or_default();
            (sheet, Cursor { row, column, ..Cursor::default() })
        };
        Self {
            selected: BTreeSet::new(),
            sheet: SheetId::first(workbook.ship()),
            cursors: SheetId::of(workbook.ship()).into_iter().map(first_input).collect(),
            search: String::new(),
            viewport: Viewport::default(),
        }
    }

    fn cursor(&self) -> Cursor {
        self.cursors.get(&self.sheet).copied().unwrap_or_default()
    }

    pub fn sheet(&self) -> SheetId {
        self.sheet
    }

    pub fn place(&self) -> Place {
        let Cursor { row, column, .. } = self.cursor();
        Place { sheet: self.sheet, row, column }
    }

    /// The row under the cursor.
    pub fn row<'a>(&self, workbook: &'a Workbook) -> Row<'a> {
        self.sheet.build(workbook).rows.into_iter().nth(self.cursor().row).unwrap_or_default()
    }

    /// The cell under the cursor, or the last of a shorter row, and its name for messages.
    pub fn cell<'a>(&self, workbook: &'a Workbook) -> (Cell<'a>, String) {
        let (sheet, cursor) = (self.sheet.build(workbook), self.cursor());
        let row = sheet.rows.into_iter().nth(cursor.row).unwrap_or_default();
        let column = cursor.column.min(row.cells.len().saturating_sub(1));
        let label = match sheet.columns.get(column).map(|column| &column.title) {
            Some(title) if column > 0 && !title.is_empty() => format!("{}, {title}", row.name()),
            _ => row.name().to_owned(),
        };
        (row.cells.into_iter().nth(column).unwrap_or_default(), label)
    }

    /// Puts the cursor on a cell, or on the nearest that the sheet has.
    pub fn go_to(&mut self, workbook: &Workbook, Place { sheet, row, column }: Place) {
        let (built, cursor) = (sheet.build(workbook), self.cursors.entry(sheet).or_default());
        cursor.row = row.min(built.rows.len().saturating_sub(1));
        cursor.column = column.min(built.columns.len() - 1);
        self.sheet = sheet;
    }

    pub fn scroll(&self, command: Command) -> Action {
        let place = self.place();
        let row = command.scroll(place.row, self.viewport.rows).unwrap_or(place.row);
        Action::GoTo(Place { row, ..place })
    }

    pub fn step_sideways(&self, right: bool) -> Action {
        let place = self.place();
        let column = place.column.saturating_add_signed(if right { 1 } else { -1 });
        Action::GoTo(Place { column, ..place })
    }

    pub fn next_input(&self, workbook: &Workbook, forward: bool) -> Action {
        let Place { sheet, row, column } = self.place();
        let inputs: Vec<(usize, usize)> = sheet.build(workbook).inputs().collect();
        next_wrapping(&inputs, (row, column), forward)
            .map_or(Action::None, |(row, column)| Action::GoTo(Place { sheet, row, column }))
    }

    pub fn show(&mut self, sheet: SheetId) -> Response {
        if !self.cursors.contains_key(&sheet) {
            return Err(format!("this ship has no {} sheet", sheet.spec().name).into());
        }
        self.sheet = sheet;
        Ok(Action::None)
    }

    pub fn next_sheet(&mut self, workbook: &Workbook, forward: bool) -> Response {
        let tabs = SheetId::tabs(workbook.ship());
        self.show(next_wrapping(&tabs, self.sheet.tab(), forward).unwrap_or(self.sheet))
    }

    pub fn find(&mut self, workbook: &Workbook, text: &str) -> Response {
        if text.is_empty() {
            return Ok(Action::Prompt(PromptKind::Find, String::new()));
        }
        self.search = text.to_owned();
        self.find_next(workbook, true)
    }

    /// Goes to the next row, on any sheet but those of charts and pictures, that has the search text in its
    /// name or is the space with that id.
    pub fn find_next(&self, workbook: &Workbook, forward: bool) -> Response {
        if self.search.is_empty() {
            return Ok(Action::Prompt(PromptKind::Find, String::new()));
        }
        let (search, spaces) = (self.search.to_lowercase(), &workbook.ship().spaces);
        let is_match = |row: &Row| match &row.subject {
            _ if row.name().to_lowercase().contains(&search) => true,
            Subject::Spaces(one) if one.len() == 1 => spaces[one[0]].id.to_lowercase() == search,
            _ => false,
        };
        let mut matches = Vec::new();
        for &sheet in self.cursors.keys() {
            if !matches!(sheet.spec().panel, Panel::ByDraft { .. } | Panel::Layout) {
                let rows = sheet.build(workbook).rows.into_iter().enumerate();
                matches.extend(rows.filter(|row| is_match(&row.1)).map(|row| (sheet, row.0)));
            }
        }
        let (sheet, row) = next_wrapping(&matches, (self.sheet, self.cursor().row), forward)
            .ok_or_else(|| format!("no row is called \"{}\"", self.search))?;
        let column = self.cursors.get(&sheet).map_or(0, |cursor| cursor.column);
        let number = matches.partition_point(|&other| other <= (sheet, row));
        let found = format!("\"{}\": match {number} of {}", self.search, matches.len());
        Ok(Action::GoTo(Place { sheet, row, column }).and(Action::say(found)))
    }

    /// What can be done at the cursor, on this sheet, and anywhere, in `width` columns.
    pub fn hints(&self, workbook: &Workbook, keymap: &Keymap, width: usize) -> String {
        use Command as C;
        let hint = |&(command, word): &(C, &str)| {
            // Toggle selects too.
            let is_keyless = command == C::Select && keymap.keys(command).next().is_none();
            let way = keymap
                .way_to(if is_keyless { C::Toggle } else { command })
                .replace("Ctrl-", "^")
                .replace("Insert", "Ins")
                .replace("Delete", "Del");
            format!("{way} {word}")
        };
        // Only these first columns change as the cursor moves.
        let here = match self.cell(workbook).0.input {
            Some(Input::Text { .. } | Input::Figure { .. }) => "Type to edit".to_owned(),
            Some(Input::Choice { .. }) => hint(&(C::Amend, "Change")),
            Some(Input::Button(_)) => hint(&(C::Amend, "Run")),
            None => hint(&(C::NextCell, "To input")),
        };
        let sheets =
            format!("{} {} Sheet", keymap.way_to(C::PreviousSheet), keymap.way_to(C::NextSheet));
        let always = [sheets, hint(&(C::Menu, "Menu")), hint(&(C::Help, "Help"))];
        let back =
            (self.sheet != self.sheet.tab()).then(|| (C::Unselect, self.sheet.tab().spec().name));
        let more = [(C::Undo, "Undo"), (C::Save, "Save"), (C::Report, "Print"), (C::Quit, "Quit")];
        let mut line = format!("{here:<12}");
        let room = width.saturating_sub(always.iter().map(|hint| hint.len() + 2).sum());
        for next in back.iter().chain(self.sheet.spec().hints).chain(&more).map(hint) {
            if line.len() + 2 + next.len() <= room {
                line += &format!("  {next}");
            }
        }
        format!("{line}  {}", always.join("  "))
    }
}

/// The item of `sorted` after or before `here`, wrapping at the ends.
fn next_wrapping<T: Copy + Ord>(sorted: &[T], here: T, forward: bool) -> Option<T> {
    match forward {
        true => sorted.iter().find(|&&item| item > here).or(sorted.first()).copied(),
        false => sorted.iter().rfind(|&&item| item < here).or(sorted.last()).copied(),
    }
}
