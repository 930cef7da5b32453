//! The editor of the condition's note.

use ratatui::layout::Rect;

use crate::condition::Edit;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::field::Field;
use crate::tui::keys::Key;
use crate::tui::paint::{Painter, heading_and_content};
use crate::tui::theme::Tone;

pub struct NoteEditor {
    pub field: Field,
    heading: Rect,
}

impl NoteEditor {
    pub const HINTS: &str = "Esc Save the note and close";

    pub fn new(note: &str) -> Self {
        Self { field: Field::lines(note), heading: Rect::ZERO }
    }

    pub fn key(&mut self, key: Key) -> Action {
        self.field.key(key);
        let edit = Action::edit(Edit::Note(self.field.text().trim_end().into()), "the note", []);
        match key {
            _ if key.cancels() => Action::Close.and(edit),
            Key::Ctrl('s') => Action::Close.and(edit).and(Action::run(Command::Save)),
            // Each finished line goes in the journal.
            Key::Enter => edit,
            _ => Action::None,
        }
    }

    pub fn layout(&mut self, area: Rect) {
        let (heading, content) = heading_and_content(area);
        self.heading = heading;
        self.field.layout(content);
    }

    pub fn draw(&self, painter: &mut Painter) {
        painter.text(self.heading, "Note on this condition", Tone::Heading);
        self.field.draw(painter);
    }
}
