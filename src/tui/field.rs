//! Text being typed: in a cell, on the bottom line, or in the note.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use tui_textarea::{CursorMove, Input, TextArea, WrapMode};

use super::keys::Key;
use super::paint::{CARET, Painter};
use super::theme::Tone;
use crate::report::display::printable;

#[derive(Debug, Clone)]
pub struct Field {
    editor: TextArea<'static>,
    many_lines: bool,
    area: Rect,
}

impl Field {
    /// One line holding `text`, with the cursor at its end.
    pub fn line(text: &str) -> Self {
        Self::new(vec![printable(text)], false)
    }

    /// Several lines holding `text`, with the cursor at their end.
    pub fn lines(text: &str) -> Self {
        let mut field = Self::new(text.split('\n').map(printable).collect(), true);
        field.editor.set_wrap_mode(WrapMode::WordOrGlyph);
        field
    }

    fn new(lines: Vec<String>, many_lines: bool) -> Self {
        let mut editor = TextArea::new(lines);
        editor.move_cursor(CursorMove::Bottom);
        editor.move_cursor(CursorMove::End);
        Self { editor, many_lines, area: Rect::ZERO }
    }

    pub fn text(&self) -> String {
        self.editor.lines().join("\n")
    }

    /// Selects it all, so that typing replaces it and an arrow amends it.
    pub fn select_all(&mut self) {
        self.editor.select_all();
    }

    /// The same for all that follows its first `count` characters.
    pub fn select_after(&mut self, count: usize) {
        self.editor.move_cursor(CursorMove::Jump(0, count as u16));
        self.editor.start_selection();
        self.editor.move_cursor(CursorMove::End);
    }

    pub fn paste(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<String> = text.trim_end_matches('\n').split('\n').map(printable).collect();
        self.editor.insert_str(lines.join(if self.many_lines { "\n" } else { " " }));
    }

    pub fn key(&mut self, key: Key) {
        use tui_textarea::Key as To;
        let (key, ctrl) = match key {
            Key::Ctrl('u') => {
                self.editor.delete_line_by_head();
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
        self.editor.input(Input { key, ctrl, alt: false, shift: false });
    }

    pub fn area(&self) -> Rect {
        self.area
    }

    /// Scrolls so that the cursor is in view in `area`.
    pub fn layout(&mut self, area: Rect) {
        self.area = area;
        // A `TextArea` scrolls only when it is rendered, so `draw` renders a copy.
        self.editor.render(area, &mut Buffer::empty(area));
    }

    pub fn draw(&self, painter: &mut Painter) {
        let (mut editor, text) = (self.editor.clone(), painter.theme.style(Tone::Text));
        editor.set_style(text);
        editor.set_cursor_line_style(text);
        editor.set_cursor_style(text.add_modifier(CARET));
        editor.set_selection_style(painter.theme.style(Tone::Cursor));
        painter.fill(self.area, Tone::Text);
        editor.render(self.area, painter.buffer);
    }
}
