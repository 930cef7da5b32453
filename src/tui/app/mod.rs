//! Routes each key to the pane that has the focus, and performs the action that it returns.

mod dispatch;
mod files;
mod view;

use std::time::Duration;

use ratatui::layout::Rect;

use super::action::{Action, Answer, Message, Response};
use super::chart::Plot;
use super::command::Command;
use super::handlers::paste;
use super::journal::Journal;
use super::keymap::Keymap;
use super::keys::{Input, Key};
use super::panes::cell::{self, CellEditor};
use super::panes::{Confirmation, Grid, NoteEditor, PageViewer, Panels, Picker, Prompt};
use super::previews::Previews;
use super::theme::{Theme, Tone};
use super::workbook::{Step, Workbook};
use super::worker::Worker;
use crate::condition::Edit;
use crate::files::{Document, Overwrite};
use crate::formats::FileError;
use crate::store::Officer;

/// An answer that comes within this time is shown with no progress message.
const INSTANT: Duration = Duration::from_millis(80);

const WELCOME: &str = "This is an example ship. {open} opens other examples and recent conditions, \
    or sets up your own ship. Type to edit.   {menu} Menu   {help} Help";

/// The pane that takes the keys.
enum Focus {
    Grid,
    Cell(CellEditor),
    Prompt(Prompt),
    Note(NoteEditor),
    Picker(Box<Picker>),
    Page(Box<PageViewer>),
    Confirmation(Confirmation),
}

pub struct App {
    pub(super) workbook: Workbook,
    pub(super) theme: Theme,
    pub(super) keymap: Keymap,
    pub(super) grid: Grid,
    pub(super) worker: Worker,
    /// The whole screen must be sent again.
    pub(super) repaint: bool,
    pub(super) quit: bool,
    previews: Previews,
    panels: Panels,
    journal: Journal,
    focus: Focus,
    /// Shown until the next key.
    message: Option<Message>,
    screen: Rect,
}

impl App {
    pub fn new(document: Document, theme: Theme, keymap: Keymap, plot: Plot) -> Self {
        let workbook = Workbook::new(document);
        Self {
            grid: Grid::new(&workbook),
            workbook,
            theme,
            keymap,
            previews: Previews::default(),
            worker: Worker::default(),
            repaint: false,
            quit: false,
            panels: Panels::new(plot),
            journal: Journal::default(),
            focus: Focus::Grid,
            message: None,
            screen: view::MINIMUM,
        }
    }

    /// Locks the condition for `officer`, recovers their edits to it, and journals it from now on.
    pub fn open_journal(&mut self, officer: Officer) -> Result<(), FileError> {
        let (cursor, message) = self.journal.open(officer, &mut self.workbook)?;
        cursor.into_iter().for_each(|place| self.grid.go_to(&self.workbook, place));
        (self.message, self.previews) = (message, Previews::default());
        Ok(())
    }

    /// Writes to disk all that the next frame will show.
    pub fn flush_journal(&mut self) {
        if !self.quit && self.journal.flush(self.grid.place()) {
            self.message = self.journal.failure();
        }
    }

    pub fn refuse(&mut self, reason: String) {
        self.message = Some(reason.into());
    }

    pub fn input(&mut self, input: Input) {
        let command = if let Input::Key(key) = input { self.keymap.command(key) } else { None };
        let response = match input {
            _ if self.quit => return,
            Input::BrokenPaste => {
                Err("the paste was cut short, so none of it was entered: paste it again".into())
            }
            _ if command == Some(Command::Repaint) => Ok(Action::run(Command::Repaint)),
            // On a screen that is too small the officer cannot see what a key would do.
            Input::Key(_)
                if self.is_too_small() && !matches!(self.focus, Focus::Confirmation(_)) =>
            {
                Ok(command.filter(|&c| c == Command::Quit).map_or(Action::None, Action::run))
            }
            Input::Key(key) => self.key(key),
            Input::Paste(_) if self.is_too_small() => return,
            Input::Paste(text) => self.paste(&text),
        };
        self.respond(response);
    }

    /// Takes a calculation's result if it comes within `timeout`, and returns whether it did.
    pub fn poll_worker(&mut self, timeout: Duration) -> bool {
        if !matches!(self.focus, Focus::Grid) {
            self.worker.send_to_background();
        }
        let response = self.worker.poll(timeout, self.workbook.ship().units);
        response.map(|response| self.respond(response)).is_some()
    }

    /// Calculates the results that the sheet shows, and returns whether any came within `timeout`.
    pub fn poll_previews(&mut self, timeout: Duration) -> bool {
        self.previews.poll(&mut self.workbook, &self.grid.sheet().jobs(), timeout)
    }

    pub fn is_calculating(&self) -> bool {
        self.previews.is_running() || self.worker.progress().is_some()
    }

    /// Says where the examples, recent conditions and setting up are, unless there is other news.
    pub fn welcome(&mut self) {
        self.message.get_or_insert(Message { text: WELCOME.to_owned(), tone: Tone::Warning });
    }

    fn key(&mut self, key: Key) -> Response {
        let (message, workbook, grid) = (self.message.take(), &self.workbook, &self.grid);
        let keymap = &self.keymap;
        self.worker.send_to_background();
        match &mut self.focus {
            Focus::Grid if key.cancels() && self.worker.cancel() => Ok(Action::say("cancelled")),
            Focus::Grid => cell::start_typing(workbook, grid, keymap, key).unwrap_or_else(|| {
                // A key with no meaning leaves the screen as it is.
                let unbound = message.map_or(Action::None, Action::Say);
                Ok(keymap.command(key).map_or(unbound, Action::run))
            }),
            Focus::Note(note) => Ok(note.key(key)),
            _ if key.cancels() => Ok(Action::Close),
            Focus::Cell(editor) => editor.key(workbook, grid, keymap, key),
            Focus::Prompt(prompt) => Ok(prompt.key(key)),
            Focus::Picker(picker) => Ok(picker.key(key)),
            Focus::Page(viewer) => Ok(viewer.key(keymap, key)),
            Focus::Confirmation(confirmation) => Ok(confirmation.key(key)),
        }
    }

    fn paste(&mut self, text: &str) -> Response {
        self.message = None;
        match &mut self.focus {
            Focus::Grid | Focus::Cell(_) if paste::is_block(text) => {
                self.focus = Focus::Grid;
                return paste::block(&mut self.workbook, self.grid.place(), text);
            }
            Focus::Grid => return cell::paste(&self.workbook, &self.grid, text),
            Focus::Cell(editor) => editor.field.paste(text),
            Focus::Note(note) => note.field.paste(text),
            Focus::Prompt(prompt) => prompt.paste(text),
            Focus::Picker(picker) => picker.filter.paste(text),
            Focus::Page(_) | Focus::Confirmation(_) => {}
        }
        Ok(Action::None)
    }

    /// Performs the action and each that follows from it, or shows the refusal.
    pub(super) fn respond(&mut self, mut response: Response) {
        loop {
            response = match response {
                Ok(Action::None) => return,
                Ok(action) => self.perform(action),
                Err(refusal) => return self.message = Some(refusal),
            }
        }
    }

    fn perform(&mut self, action: Action) -> Response {
        match action {
            Action::None => {}
            Action::Sequence(actions) => actions.into_iter().for_each(|a| self.respond(Ok(a))),
            Action::Say(message) => self.message = Some(message),
            Action::Run(command, argument) => return self.run(command, &argument),
            Action::Edit { edit, label, then } => {
                self.apply(edit, label)?;
                return Ok(Action::Sequence(then));
            }
            Action::GoTo(place) => self.grid.go_to(&self.workbook, place),
            Action::Select(spaces) => self.grid.selected = spaces,
            Action::View(view) => self.workbook.cargo = view,
            Action::Close => self.focus = Focus::Grid,
            Action::Overwrite(text) => self.focus = Focus::Cell(CellEditor::overwriting(&text)),
            Action::Amend { text, selected } => {
                self.focus = Focus::Cell(CellEditor::amending(text, selected));
            }
            Action::Prompt(kind, text) => self.focus = Focus::Prompt(Prompt::new(kind, &text)),
            Action::Show { title, page, from_last_heading } => {
                self.show(Answer { title, page, proposal: None }, from_last_heading);
            }
            Action::Answer(answer) => {
                self.worker.answer = Some(answer.clone());
                self.show(*answer, false);
            }
            Action::Calculate(label, calculation) => {
                self.worker.start(label, &self.workbook, calculation);
                self.poll_worker(INSTANT);
            }
            Action::Open(target) => return self.open(&target),
            Action::Save(next) => return self.save(next),
            Action::SaveAs(typed, next) => return self.save_as(&typed, next),
            Action::Replace(path, next) => return self.write(path, Overwrite::Yes, next),
            Action::Discard(next) => return self.proceed(next),
        }
        Ok(Action::None)
    }

    fn show(&mut self, answer: Answer, from_last_heading: bool) {
        self.focus = Focus::Page(Box::new(PageViewer::new(answer, from_last_heading)));
        // A key that was typed ahead may scroll it before the next frame.
        self.layout(self.screen);
    }

    /// Makes an edit as one undo step.
    fn apply(&mut self, edit: Edit, label: String) -> Result<(), Message> {
        self.journal.check_writable()?;
        let place = self.grid.place();
        if self.workbook.apply(Step { edit, label: label.clone(), place }) {
            self.journal.record_edit(&self.workbook.document, label, place);
            self.discard_answer();
        }
        self.grid.go_to(&self.workbook, place);
        Ok(())
    }

    /// Undoes a step, or redoes one if not `undo`, and goes to where it was made.
    fn undo_or_redo(&mut self, undo: bool) -> Response {
        self.journal.check_writable()?;
        let step = if undo { self.workbook.undo() } else { self.workbook.redo() };
        let Some((label, place)) = step.map(|step| (step.label.clone(), step.place)) else {
            return Ok(Action::say(if undo { "nothing to undo" } else { "nothing to redo" }));
        };
        let done = Action::say(format!("{}: {label}", if undo { "Undid" } else { "Redid" }));
        self.journal.record_undo(&self.workbook.document, label, undo);
        self.discard_answer();
        Ok(Action::GoTo(place).and(done))
    }

    /// An answer holds only for the condition that it was calculated from.
    fn discard_answer(&mut self) {
        (self.worker.answer, self.previews) = (None, Previews::default());
        if self.worker.cancel() {
            let stopped = "the calculation was stopped, as the condition has changed";
            self.respond(Ok(Action::say(stopped)));
        }
    }
}
