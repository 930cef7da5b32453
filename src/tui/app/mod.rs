//! The workbook's state, and what each key does to it.

mod autosave;
mod cells;
mod cursor;
mod exchange;
mod files;
mod paste;
mod prompt;
mod questions;
mod rows;
mod worker;

use std::collections::{BTreeMap, BTreeSet};

pub use files::{Next, Question};
pub use prompt::{Prompt, Purpose};

use super::chart::Scale;
use super::commands::{self, Command};
use super::field::Field;
use super::keys::{Input, Key};
use super::picker::Picker;
use super::sheets::{Sheet, SheetId};
use super::theme::Tone;
use super::workbook::{Step, Workbook};
use super::{Plot, Theme, completion, help};
use crate::condition::{Condition, Edit};
use crate::files::Document;
use crate::report::display::capitalised;
use crate::report::{Page, Task};
use crate::store::Autosave;
use crate::store::journal::Action;

/// What the keys are going to.
#[derive(Default)]
pub enum Mode {
    #[default]
    Sheet,
    /// The cell under the cursor. `amending` holds its text as it was offered.
    Cell {
        field: Field,
        amending: Option<String>,
    },
    Prompt(Prompt),
    Note(Field),
    Picker(Box<Picker>),
    /// Text to read, scrolled down by `top` lines.
    Page {
        title: &'static str,
        lines: Vec<String>,
        top: usize,
        /// What Enter makes the condition.
        offer: Option<Box<Condition>>,
    },
    Ask(Question),
}

/// A sheet's cursor, and the first row and column in view.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Cursor {
    pub row: usize,
    pub column: usize,
    pub top: usize,
    pub left: usize,
}

pub struct App {
    pub workbook: Workbook,
    pub theme: Theme,
    pub plot: Plot,
    pub sheet: SheetId,
    pub cursors: BTreeMap<SheetId, Cursor>,
    /// Spaces, by their place in the ship's list.
    pub selected: BTreeSet<usize>,
    pub mode: Mode,
    /// Shown until the next key.
    pub message: Option<(String, Tone)>,
    /// Rows in view when last drawn.
    pub page: usize,
    /// The screen is too small to show what a key would do.
    pub cramped: bool,
    pub repaint: bool,
    pub quit: bool,
    /// The GZ chart's scale of levers, which holds still while it serves.
    pub lever_scale: std::cell::Cell<Option<Scale>>,
    sought: String,
    autosave: Option<Autosave>,
    job: Option<worker::Job>,
    /// The last one, while the condition is as it was then.
    answer: Option<worker::Answer>,
}

impl App {
    pub fn new(document: Document, theme: Theme, plot: Plot) -> Self {
        let workbook = Workbook::new(document);
        let first_input = |sheet: SheetId| {
            // The sheets of results are read from the top, and Limits is not worked until it is shown.
            let typed_in =
                (sheet.is_typed_in() || sheet == SheetId::Strength).then(|| sheet.build(&workbook));
            let (row, column) = typed_in
                .and_then(|built| built.inputs().find(|cell| cell.1 > 0))
                .unwrap_or_default();
            (sheet, Cursor { row, column, ..Cursor::default() })
        };
        Self {
            cursors: SheetId::of(workbook.ship()).into_iter().map(first_input).collect(),
            workbook,
            theme,
            plot,
            sheet: SheetId::Weights,
            selected: BTreeSet::new(),
            mode: Mode::Sheet,
            message: None,
            page: 1,
            cramped: false,
            repaint: false,
            quit: false,
            lever_scale: None.into(),
            sought: String::new(),
            autosave: None,
            job: None,
            answer: None,
        }
    }

    pub fn cursor(&self) -> Cursor {
        self.cursors.get(&self.sheet).copied().unwrap_or_default()
    }

    fn build(&self) -> Sheet<'_> {
        self.sheet.build(&self.workbook)
    }

    pub fn input(&mut self, input: Input) {
        match input {
            _ if self.quit => {}
            Input::BrokenPaste => {
                self.refuse("the paste was cut short, so none of it was taken: paste it again")
            }
            Input::Key(key) if commands::for_key(key) == Some(Command::Repaint) => {
                self.repaint = true
            }
            Input::Key(key) if self.cramped && !matches!(self.mode, Mode::Ask(_)) => {
                if commands::for_key(key) == Some(Command::Quit) {
                    self.run(Command::Quit, "");
                }
            }
            Input::Key(key) => self.key(key),
            Input::Paste(_) if self.cramped => {}
            Input::Paste(text) => self.paste(&text),
        }
    }

    fn key(&mut self, key: Key) {
        let said = self.message.take();
        let cancels = matches!(key, Key::Esc | Key::Ctrl('c'));
        self.job.iter_mut().for_each(|job| job.passed_over = true);
        match std::mem::take(&mut self.mode) {
            Mode::Sheet if cancels && self.job.take().is_some() => self.say("stopped"),
            Mode::Sheet if self.begin_typing(key) => {}
            Mode::Sheet => match commands::for_key(key) {
                Some(command) => self.run(command, ""),
                None => self.message = said,
            },
            Mode::Note(field) if cancels || key == Key::Ctrl('s') => {
                self.change(Edit::Note(field.text().trim_end().to_owned()), "the note");
                if !cancels {
                    self.run(Command::Save, "");
                }
            }
            _ if cancels => {}
            Mode::Cell { field, amending } => self.cell_key(key, field, amending),
            Mode::Prompt(prompt) => self.prompt_key(key, prompt),
            Mode::Ask(question) => self.answer(key, question),
            Mode::Note(mut field) => {
                field.key(key);
                // Each finished line goes in the journal.
                if key == Key::Enter {
                    self.change(Edit::Note(field.text().trim_end().to_owned()), "the note");
                }
                self.mode = Mode::Note(field);
            }
            Mode::Picker(mut picker) => match picker.key(key) {
                Some(target) => self.open(&target),
                None => self.mode = Mode::Picker(picker),
            },
            Mode::Page { title, offer: Some(offer), .. } if key == Key::Enter => {
                self.take(title, offer)
            }
            Mode::Page { title, lines, top, offer } => {
                let command = if key == Key::Char(' ') {
                    Some(Command::PageDown)
                } else {
                    commands::for_key(key)
                };
                if let Some(top) = command.and_then(|command| self.scrolled(command, top)) {
                    self.mode = Mode::Page { title, lines, top, offer };
                }
            }
        }
    }

    fn paste(&mut self, text: &str) {
        self.message = None;
        match &mut self.mode {
            Mode::Sheet => self.paste_into_cell(text),
            Mode::Cell { .. } if text.trim().contains(['\t', '\n', '\r']) => {
                self.mode = Mode::Sheet;
                self.paste_block(text);
            }
            Mode::Cell { field, .. } | Mode::Note(field) | Mode::Prompt(Prompt { field, .. }) => {
                field.paste(text)
            }
            Mode::Picker(picker) => picker.filter.paste(text),
            Mode::Page { .. } | Mode::Ask(_) => {}
        }
    }

    /// Runs a command. `argument` is what followed its name, or nothing.
    fn run(&mut self, command: Command, argument: &str) {
        use Command as C;
        match command {
            C::Up | C::Down | C::PageUp | C::PageDown | C::Top | C::Bottom => {
                let Cursor { row, column, .. } = self.cursor();
                self.go(self.sheet, self.scrolled(command, row).unwrap_or(row), column);
            }
            C::Left => self.step_sideways(-1),
            C::Right => self.step_sideways(1),
            C::NextCell => self.next_input(true),
            C::PreviousCell => self.next_input(false),
            C::Find if argument.is_empty() => self.ask_for(Purpose::Find, ""),
            C::Find => {
                self.sought = argument.to_owned();
                self.find(true);
            }
            C::FindNext => self.find(true),
            C::FindPrevious => self.find(false),
            C::NextSheet => self.turn_sheet(true),
            C::PreviousSheet => self.turn_sheet(false),
            C::Show(sheet) if self.cursors.contains_key(&sheet) => self.sheet = sheet,
            C::Show(sheet) => self.refuse(format!("this ship has no {} sheet", sheet.name())),
            C::Amend => self.amend(),
            C::Clear => self.clear_cell(),
            C::Insert => self.insert_row(),
            C::Delete => self.delete_row(),
            C::Copy => self.copy_weight(),
            C::Toggle => self.toggle(),
            C::Unselect => self.selected.clear(),
            C::Fill => self.fill(if argument.is_empty() { "100" } else { argument }),
            C::Empty => self.fill("0"),
            C::Undo => self.retrace(true),
            C::Redo => self.retrace(false),
            C::Note => self.mode = Mode::Note(Field::lines(&self.workbook.condition().note)),
            C::Name if argument.is_empty() => {
                self.ask_for(Purpose::Command, &format!("name {}", self.workbook.condition().name));
            }
            C::Name => {
                self.change(Edit::Name(argument.to_owned()), format!("naming it {argument}"));
            }
            C::New | C::Open if argument.is_empty() => {
                self.mode =
                    Mode::Picker(Box::new(Picker::new(&self.workbook.document, command == C::New)));
            }
            C::New => self.begin(&completion::path(argument)),
            C::Open => self.open(&completion::path(argument)),
            C::Save if argument.is_empty() => self.save(Next::Stay),
            C::Save | C::SaveAs => self.save_as(argument, Next::Stay),
            C::Import if argument.is_empty() => self.ask_for(Purpose::Command, "import "),
            C::Import => self.import(argument),
            C::Report if argument.is_empty() => {
                self.ask_for(Purpose::Command, &format!("report {}", self.suggested_name("pdf")))
            }
            C::Report => self.write_report(argument),
            C::SaveAndQuit => self.save(Next::Quit),
            C::Quit => self.leave(Next::Quit),
            C::Abandon => self.proceed(Next::Quit),
            C::Explain => self.explain(argument),
            C::Vary => self.mark(argument),
            C::Solve => self.solve(argument, ""),
            C::EvenKeel => self.solve("even-keel", ""),
            C::Upright => self.solve("upright", ""),
            C::HoldAft => self.solve("hold-aft", ""),
            C::Trim if argument.is_empty() => self.ask_for(Purpose::Command, "trim "),
            C::Trim => self.solve(&format!("trim={argument}"), ""),
            C::Most => self.solve("most", argument),
            C::Ballast => self.ballast(argument),
            C::TrimTable => self.begin_task(Task::TrimTable),
            C::Cases => self.begin_task(Task::DamageCases),
            C::Book => self.book(),
            C::Compare => self.compare(argument),
            C::Answer => self.show_answer(),
            C::History => self.show_history(),
            C::Line => self.ask_for(Purpose::Command, ""),
            C::Warnings => self.show_warnings(),
            C::Theme | C::Plot if argument.is_empty() => {
                self.ask_for(
                    Purpose::Command,
                    if command == C::Theme { "theme " } else { "plot " },
                );
            }
            C::Theme => match Theme::load(&completion::path(argument).to_string_lossy()) {
                Ok(theme) => self.theme = theme,
                Err(error) => self.report(&error),
            },
            C::Plot => match Plot::NAMES.iter().find(|plot| plot.0 == argument) {
                Some(plot) => self.plot = plot.1,
                None => self.refuse("charts are plotted in ascii or unicode"),
            },
            C::Repaint => self.repaint = true,
            C::Help => self.show("Help", help::lines().into()),
        }
    }

    /// Makes an edit as one step of the history, unless the condition is read-only.
    fn change(&mut self, edit: Edit, label: impl Into<String>) -> bool {
        if self.is_read_only() {
            return false;
        }
        let (place, label) = (self.place(), label.into());
        if self.workbook.apply(Step { edit, label: label.clone(), place }) {
            self.forget_answers();
            if let Some(autosave) = &mut self.autosave {
                autosave.edited(&self.workbook.document, label, place.into());
            }
        }
        self.go(place.sheet, place.row, place.column);
        true
    }

    /// Goes `back` a step or forward again, and shows where it was made.
    fn retrace(&mut self, back: bool) {
        if self.is_read_only() {
            return;
        }
        let step = if back { self.workbook.undo() } else { self.workbook.redo() };
        let Some((what, place)) = step.map(|step| (step.label.clone(), step.place)) else {
            return self.say(if back { "nothing to undo" } else { "nothing to redo" });
        };
        self.go(place.sheet, place.row, place.column);
        self.forget_answers();
        self.say(format!("{}: {what}", if back { "Undid" } else { "Redid" }));
        if let Some(autosave) = &mut self.autosave {
            autosave.retraced(
                &self.workbook.document,
                if back { Action::Undo { what } } else { Action::Redo { what } },
            );
        }
    }

    fn show_warnings(&mut self) {
        let warnings = self.workbook.warnings();
        if warnings.is_empty() {
            return self.say("there are no warnings");
        }
        let lines: Vec<String> =
            warnings.iter().map(|warning| format!("  - {}", capitalised(warning))).collect();
        self.show("Warnings", Page::from(lines));
    }

    fn say(&mut self, message: impl AsRef<str>) {
        self.message = Some((capitalised(message.as_ref()), Tone::Text));
    }

    pub fn refuse(&mut self, message: impl AsRef<str>) {
        self.message = Some((capitalised(message.as_ref()), Tone::Fail));
    }
}
