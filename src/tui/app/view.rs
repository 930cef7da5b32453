//! Sharing the screen among the panes, and drawing them.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{App, Focus};
use crate::tui::action::Message;
use crate::tui::paint::Painter;
use crate::tui::panes::{Footer, NoteEditor, Picker, footer, header};
use crate::tui::theme::Tone;

pub const MINIMUM: Rect = Rect::new(0, 0, 80, 24);

impl App {
    pub fn is_too_small(&self) -> bool {
        self.screen.width < MINIMUM.width || self.screen.height < MINIMUM.height
    }

    /// Gives each visible pane its area, and scrolls it. Call it after keys or a resize, before
    /// [`Self::draw`].
    pub fn layout(&mut self, screen: Rect) {
        self.screen = screen;
        if self.is_too_small() {
            return;
        }
        let [_, body, foot] =
            Layout::vertical([Length(header::HEIGHT), Fill(1), Length(footer::HEIGHT)])
                .areas(screen);
        match &mut self.focus {
            Focus::Page(viewer) => viewer.layout(body),
            Focus::Picker(picker) => picker.layout(body),
            Focus::Note(note) => note.layout(body),
            focus => {
                let sheet = self.panels.layout(&self.workbook, &self.grid, body);
                self.grid.layout(&self.workbook, sheet);
                match focus {
                    Focus::Cell(editor) => editor.layout(&self.grid),
                    Focus::Prompt(prompt) => prompt.layout(foot),
                    _ => {}
                }
            }
        }
    }

    pub fn draw(&self, buffer: &mut Buffer) {
        let (painter, workbook) = (&mut Painter { buffer, theme: &self.theme }, &self.workbook);
        painter.fill(self.screen, Tone::Text);
        if self.is_too_small() {
            return painter.paragraph(self.screen, &self.too_small_text(), Tone::Text);
        }
        header::draw(
            painter,
            self.screen,
            workbook,
            self.grid.sheet(),
            self.journal.failure_label(),
        );
        let mut detail = None;
        match &self.focus {
            Focus::Page(viewer) => viewer.draw(painter),
            Focus::Picker(picker) => picker.draw(painter),
            Focus::Note(note) => note.draw(painter),
            focus => {
                let editor = if let Focus::Cell(cell) = focus { Some(&cell.field) } else { None };
                self.panels.draw(painter, workbook, &self.grid, &self.keymap);
                self.grid.draw(painter, workbook, editor, matches!(focus, Focus::Grid));
                detail = self.grid.detail();
            }
        }
        let prompt = if let Focus::Prompt(prompt) = &self.focus { Some(prompt) } else { None };
        let (message, failure) = (self.bottom_line(), self.journal.failure());
        Footer { workbook, keymap: &self.keymap, message, detail, failure, prompt }
            .draw(painter, self.screen);
    }

    /// A question, or else a message, or else a calculation's progress, or else the hints.
    fn bottom_line(&self) -> Message {
        let (text, tone) = match (&self.focus, &self.message, self.worker.progress()) {
            (Focus::Confirmation(confirmation), ..) => (confirmation.text.clone(), Tone::Warning),
            (_, Some(message), _) => return message.clone(),
            (_, _, Some(progress)) => (progress, Tone::Warning),
            (Focus::Note(_), ..) => (NoteEditor::HINTS.to_owned(), Tone::Faint),
            (Focus::Picker(_), ..) => (Picker::HINTS.to_owned(), Tone::Faint),
            (Focus::Page(viewer), ..) => (viewer.hints().to_owned(), Tone::Faint),
            (Focus::Prompt(_), ..) => (String::new(), Tone::Faint),
            // The cell editor has no hints of its own: sending them would cost more than the typing.
            (Focus::Grid | Focus::Cell(_), ..) => (
                self.grid.hints(&self.workbook, &self.keymap, usize::from(self.screen.width) - 2),
                Tone::Faint,
            ),
        };
        Message { text, tone }
    }

    fn too_small_text(&self) -> String {
        let advice = match &self.focus {
            Focus::Confirmation(confirmation) => &confirmation.text,
            _ => &self.keymap.filled_in("Enlarge it, or press {quit} to quit."),
        };
        format!(
            "The terminal is too small: {}x{}. Plimsoll needs {}x{}. {advice}",
            self.screen.width, self.screen.height, MINIMUM.width, MINIMUM.height
        )
    }
}
