//! What the terminal shows, and the fewest bytes that change it to the next frame.

use ratatui::buffer::Buffer;
use unicode_width::UnicodeWidthStr;

use super::pen::Pen;
use crate::tui::paint::CARET;

/// Up to this many blanks cost no more to write than to erase and step over.
const FEW_BLANKS: usize = 4;

/// One cell. The second half of a wide character has no text.
#[derive(Debug, Clone, PartialEq)]
pub struct Glyph {
    pub text: String,
    pub pen: Pen,
}

impl Glyph {
    fn blank() -> Self {
        Self { text: " ".to_owned(), pen: Pen::default() }
    }

    /// Whether erasing gives it. Not every terminal erases in the background colour.
    fn is_erased(&self) -> bool {
        self.text == " " && self.pen == Pen::default()
    }

    fn looks_right_in(&self, pen: Pen) -> bool {
        self.pen == if self.text == " " { pen.on_a_blank() } else { pen }
    }
}

/// A frame's rows, as a terminal can show them.
pub fn glyphs(frame: &Buffer) -> Vec<Vec<Glyph>> {
    let row = |cells: &[ratatui::buffer::Cell]| {
        let mut row: Vec<Glyph> = Vec::with_capacity(cells.len());
        while let Some(cell) = cells.get(row.len()) {
            let (text, pen) = (cell.symbol(), Pen::of(cell));
            let has_room = cells.get(row.len() + 1).is_some_and(|next| next.symbol() == " ");
            match text.width() {
                1 if text != " " => row.push(Glyph { text: text.to_owned(), pen }),
                2 if has_room => {
                    row.extend([text, ""].map(|text| Glyph { text: text.to_owned(), pen }))
                }
                _ => row.push(Glyph { pen: pen.on_a_blank(), ..Glyph::blank() }),
            }
        }
        row
    };
    frame.content.chunks(usize::from(frame.area.width).max(1)).map(row).collect()
}

/// A control sequence with a count, which is left out when it is one.
fn csi(count: usize, command: char) -> String {
    if count == 1 { format!("\x1b[{command}") } else { format!("\x1b[{count}{command}") }
}

fn shortest(ways: impl IntoIterator<Item = String>) -> String {
    ways.into_iter().min_by_key(String::len).unwrap_or_default()
}

/// The far terminal, as the bytes sent so far have left it. It is never asked anything.
#[derive(Default)]
pub struct Screen {
    rows: Vec<Vec<Glyph>>,
    row: usize,
    /// Not known after the last column, or a character whose width terminals disagree on.
    column: Option<usize>,
    pen: Pen,
    out: String,
}

impl Screen {
    /// The bytes that make the terminal show `frame`. A new screen, or one of another size, is cleared first.
    pub fn update(&mut self, frame: &Buffer) -> Vec<u8> {
        let next = glyphs(frame);
        let width = usize::from(frame.area.width);
        if self.rows.len() != next.len() || self.rows.first().is_some_and(|row| row.len() != width)
        {
            let rows = vec![vec![Glyph::blank(); width]; next.len()];
            *self = Self {
                rows,
                column: Some(0),
                out: "\x1b[m\x1b[H\x1b[2J".to_owned(),
                ..Self::default()
            };
        }
        for (index, row) in next.iter().enumerate() {
            self.update_row(index, row);
        }
        if let Some(caret) = frame.content.iter().position(|cell| cell.modifier.contains(CARET)) {
            self.go(caret / width, caret % width);
        }
        std::mem::take(&mut self.out).into_bytes()
    }

    fn update_row(&mut self, row: usize, wanted: &[Glyph]) {
        let mut column = 0;
        while let Some(skipped) =
            (column..wanted.len()).position(|at| self.rows[row][at] != wanted[at])
        {
            column += skipped;
            let blanks = wanted[column..].iter().take_while(|glyph| glyph.is_erased()).count();
            let stale = self.rows[row][column..column + blanks]
                .iter()
                .rposition(|glyph| !glyph.is_erased())
                .map_or(0, |last| last + 1);
            let to_the_end = column + blanks == wanted.len();
            let followed = wanted
                .get(column + stale)
                .is_some_and(|next| *next != self.rows[row][column + stale]);
            self.go(row, column);
            let count =
                if stale > FEW_BLANKS * (1 + usize::from(followed)) || (to_the_end && stale > 2) {
                    self.dip(&Glyph::blank());
                    self.out += &if to_the_end { csi(1, 'K') } else { csi(stale, 'X') };
                    stale
                } else {
                    let (glyph, width) = (&wanted[column], wanted[column].text.width().max(1));
                    self.dip(glyph);
                    self.out += &glyph.text;
                    let sure =
                        width == 1 && glyph.text.chars().count() == 1 && column + 1 < wanted.len();
                    self.column = sure.then_some(column + 1);
                    width
                };
            self.rows[row][column..column + count]
                .clone_from_slice(&wanted[column..column + count]);
            column += count;
        }
    }

    /// Takes up a pen that draws `glyph` rightly.
    fn dip(&mut self, glyph: &Glyph) {
        if !glyph.looks_right_in(self.pen) {
            self.out += &self.pen.change_to(glyph.pen);
            self.pen = glyph.pen;
        }
    }

    /// Moves the cursor by whichever way is shortest.
    fn go(&mut self, row: usize, column: usize) {
        if (self.row, self.column) == (row, Some(column)) {
            return;
        }
        let vertical = match row.abs_diff(self.row) {
            rows if row < self.row => csi(rows, 'A'),
            rows => shortest(
                ["\n".repeat(rows), csi(rows, 'B')].into_iter().take(1 + usize::from(rows > 0)),
            ),
        };
        let sideways = |from: usize| match column.abs_diff(from) {
            0 => String::new(),
            columns if column < from => shortest(["\x08".repeat(columns), csi(columns, 'D')]),
            columns => {
                // Over a short gap, writing again what is there is shorter than a move.
                let gap = &self.rows[row][from..column];
                let plain =
                    gap.iter().all(|glyph| glyph.text.len() == 1 && glyph.looks_right_in(self.pen));
                shortest(
                    [csi(columns, 'C')].into_iter().chain(
                        plain.then(|| gap.iter().map(|glyph| glyph.text.as_str()).collect()),
                    ),
                )
            }
        };
        let absolute = if column == 0 {
            csi(row + 1, 'H')
        } else {
            format!("\x1b[{};{}H", row + 1, column + 1).replace("[1;", "[;")
        };
        let ways = [
            Some(absolute),
            Some(format!("\r{vertical}{}", sideways(0))),
            self.column.map(|from| format!("{vertical}{}", sideways(from))),
        ];
        self.out += &shortest(ways.into_iter().flatten());
        (self.row, self.column) = (row, Some(column));
    }
}
