//! Putting text on the screen, safely and inside its bounds.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Modifier;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::chart::Picture;
use super::theme::{Theme, Tone};
use crate::report::display::printable;

/// Marks the cell of a frame in which the terminal's own cursor is to rest.
pub const CARET: Modifier = Modifier::RAPID_BLINK;

pub struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: &'a Theme,
}

/// One row of `area`, counted from its top; empty if it has no such row.
pub fn row(area: Rect, index: u16) -> Rect {
    Rect { y: area.y.saturating_add(index), height: 1, ..area }.intersection(area)
}

/// What is left of `area` after its first `columns`.
pub fn after(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(usize::from(area.width)) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// The first `columns` of `area`.
pub fn first(area: Rect, columns: usize) -> Rect {
    Rect { width: columns.min(usize::from(area.width)) as u16, ..area }
}

/// What is left of `area` under its first `rows`.
pub fn below(area: Rect, rows: u16) -> Rect {
    let rows = rows.min(area.height);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// The two parts of a pane that takes the place of the sheet.
pub fn heading_and_content(area: Rect) -> (Rect, Rect) {
    (after(row(area, 0), 1), below(area, 1).inner(Margin::new(1, 0)))
}

/// `text` in at most `width` columns, ending in `~` if it was cut.
pub fn clipped(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.width() <= width {
        return text;
    }
    take_width(text.chars(), width.saturating_sub(1)).chain(['~']).collect()
}

/// A name in at most `width` columns. It is cut in the middle, since its end
/// often tells it from its neighbour: "No. 2 double bottom P".
pub fn shortened(name: &str, width: usize) -> String {
    let name = printable(name);
    if name.width() <= width {
        return name;
    }
    let tail: Vec<char> = take_width(name.chars().rev(), width / 3).collect();
    let head = take_width(name.chars(), (width - width / 3).saturating_sub(1));
    head.chain(['~']).chain(tail.into_iter().rev()).collect()
}

fn take_width(letters: impl Iterator<Item = char>, width: usize) -> impl Iterator<Item = char> {
    letters.scan(0, move |used, letter| {
        *used += letter.width().unwrap_or(0);
        (*used <= width).then_some(letter)
    })
}

/// `text` as lines of at most `width` columns, later ones indented as `hang`.
pub fn wrapped(text: &str, width: u16, hang: &str) -> Vec<String> {
    let options = textwrap::Options::new(usize::from(width).max(1)).subsequent_indent(hang);
    textwrap::wrap(&printable(text), options).into_iter().map(String::from).collect()
}

impl Painter<'_> {
    pub fn fill(&mut self, area: Rect, tone: Tone) {
        for position in area.intersection(self.buffer.area).positions() {
            self.buffer[position].set_symbol(" ").set_style(self.theme.style(tone));
        }
    }

    /// Writes at the left of `line`, and returns the rest of it.
    pub fn text(&mut self, line: Rect, text: &str, tone: Tone) -> Rect {
        let line = line.intersection(self.buffer.area);
        if line.is_empty() {
            return line;
        }
        let style = self.theme.style(tone);
        let (end, _) =
            self.buffer.set_stringn(line.x, line.y, printable(text), line.width.into(), style);
        after(line, usize::from(end - line.x))
    }

    /// Writes at the right of `line`.
    pub fn right(&mut self, line: Rect, text: &str, tone: Tone) {
        self.text(after(line, usize::from(line.width).saturating_sub(text.width())), text, tone);
    }

    pub fn paragraph(&mut self, area: Rect, text: &str, tone: Tone) {
        for (index, line) in (0..area.height).zip(wrapped(text, area.width, "")) {
            self.text(row(area, index), &line, tone);
        }
    }

    pub fn picture(&mut self, area: Rect, picture: &Picture) {
        for (index, cells) in (0..).zip(picture) {
            for (column, (glyph, tone)) in
                cells.iter().copied().enumerate().filter(|(_, cell)| cell.0 != ' ')
            {
                self.text(after(row(area, index), column), glyph.encode_utf8(&mut [0; 4]), tone);
            }
        }
    }
}
