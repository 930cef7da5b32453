//! Text being typed: in a cell, on the bottom line, or in the note.

use tui_textarea::{CursorMove, Input, TextArea, WrapMode};

use super::keys::Key;
use super::link::CARET;
use super::theme::{Theme, Tone};
use crate::report::display::printable;

#[derive(Debug, Clone)]
pub struct Field {
    area: TextArea<'static>,
    many_lines: bool,
}

impl Field {
    /// One line holding `text`, with the cursor at its end.
    pub fn line(text: &str) -> Self {
        Self::new(vec![printable(text)], false)
    }

    /// Several lines holding `text`, with the cursor at their end.
    pub fn lines(text: &str) -> Self {
        let mut field = Self::new(text.split('\n').map(printable).collect(), true);
        field.area.set_wrap_mode(WrapMode::WordOrGlyph);
        field
    }

    fn new(lines: Vec<String>, many_lines: bool) -> Self {
        let mut area = TextArea::new(lines);
        area.move_cursor(CursorMove::Bottom);
        area.move_cursor(CursorMove::End);
        Self { area, many_lines }
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    /// Selects it all, so that typing replaces it and an arrow amends it.
    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    pub fn paste(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<String> = text.trim_end_matches('\n').split('\n').map(printable).collect();
        self.area.insert_str(lines.join(if self.many_lines { "\n" } else { " " }));
    }

    pub fn key(&mut self, key: Key) {
        use tui_textarea::Key as To;
        let (key, ctrl) = match key {
            Key::Ctrl('u') => {
                self.area.delete_line_by_head();
                return;
            }
            Key::Char(c) => (To::Char(c), false),
            Key::Ctrl(c @ ('a' | 'e' | 'k' | 'w')) => (To::Char(c), true),
            Key::Backspace => (To::Backspace, false),
            Key::Delete => (To::Delete, false),
            Key::Left => (To::Left, false),
            Key::Right => (To::Right, false),
            Key::Home => (To::Home, false),
            Key::End => (To::End, false),
            Key::Up => (To::Up, false),
            Key::Down => (To::Down, false),
            Key::Enter if self.many_lines => (To::Enter, false),
            _ => return,
        };
        self.area.input(Input { key, ctrl, alt: false, shift: false });
    }

    /// The widget that draws it.
    pub fn widget(&mut self, theme: &Theme, tone: Tone) -> &TextArea<'static> {
        self.area.set_style(theme.style(tone));
        self.area.set_cursor_line_style(theme.style(tone));
        self.area.set_cursor_style(theme.style(tone).add_modifier(CARET));
        self.area.set_selection_style(theme.style(Tone::Cursor));
        &self.area
    }
}
