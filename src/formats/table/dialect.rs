//! Parting text into cells.

use std::rc::Rc;

use super::grid::{Cell, Row};
use super::number::{is_numberish, way};

/// A cell in quotes may run over this many lines.
const TALLEST: usize = 8;

/// How text is parted into cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// By an ASCII mark.
    Delimited(char),
    /// By two spaces or more.
    Aligned,
    Spaced,
}

impl Dialect {
    pub const ALL: [Self; 5] = [
        Self::Delimited('\t'),
        Self::Delimited(';'),
        Self::Delimited(','),
        Self::Aligned,
        Self::Spaced,
    ];

    /// The rows that hold anything. Lines must end in `\n`.
    pub fn rows<'a>(
        self,
        source: &'a Rc<str>,
        mut rest: &'a str,
    ) -> impl Iterator<Item = Row> + 'a {
        let (mut line, mut width) = (1, 0);
        let next = move || {
            let (start, before) = (line, Some(rest).filter(|rest| !rest.is_empty())?);
            let (text, after) = before.split_once('\n').unwrap_or((before, ""));
            let mut cells = Vec::with_capacity(width);
            (rest, line) = (after, line + 1);
            match self {
                Self::Delimited(delimiter) if text.contains('"') => {
                    rest = with_quotes(before, delimiter, &mut cells);
                    line = start + before[..before.len() - rest.len()].matches('\n').count();
                }
                Self::Delimited(delimiter) => {
                    let ends =
                        text.bytes().enumerate().filter(|byte| char::from(byte.1) == delimiter);
                    let mut start = 0;
                    for end in ends.map(|byte| byte.0).chain([text.len()]) {
                        cells.push(text[std::mem::replace(&mut start, end + 1)..end].into());
                    }
                }
                Self::Aligned | Self::Spaced => cells = self.words(text),
            }
            width = cells.len().min(64);
            Some(Row::new(source, start, cells))
        };
        std::iter::from_fn(next).flatten()
    }

    /// A line's cells, without any ruling. A unit in brackets, a letter for a sign, or the inches
    /// after feet, joins the cell before.
    pub fn words(self, line: &str) -> Vec<Cell> {
        let line = line.replace(['|', '\t', '\x0c'], "  ");
        let pieces: Vec<&str> =
            match line.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
                Some(names) if !names.contains([' ', ')']) => names.split('-').collect(),
                _ if self == Self::Aligned => line.split("  ").collect(),
                _ => line.split_whitespace().collect(),
            };
        let unruled = |piece| {
            if ["---", "===", "___"].iter().any(|rule| str::contains(piece, rule)) {
                str::trim_matches(piece, ['-', '=', '_', '+', ' '])
            } else {
                str::trim(piece)
            }
        };
        let mut cells: Vec<Cell> = Vec::new();
        for piece in pieces.into_iter().map(unruled).filter(|piece| !piece.is_empty()) {
            let is_number = piece.starts_with(|c: char| c.is_ascii_digit());
            let joins = |last: &Cell| match piece.strip_prefix(['(', '[']) {
                Some(inside)
                    if inside.starts_with(|c: char| c.is_ascii_digit()) && is_numberish(piece) =>
                {
                    false
                }
                Some(_) => !last.text.ends_with([')', ']']),
                None if is_number => {
                    piece.eq_ignore_ascii_case("1cm")
                        || piece.ends_with('"')
                            && !piece.contains('\'')
                            && last.text.trim_end_matches('-').ends_with('\'')
                }
                None => way(piece).is_some() && is_numberish(&last.text),
            };
            match cells.last_mut().filter(|last| joins(last)) {
                Some(last) => *last = format!("{} {piece}", last.text).as_str().into(),
                None => cells.push(piece.into()),
            }
        }
        cells
    }
}

/// Reads one row from the start of `text` into `cells`, and gives the text that follows it.
///
/// A usual reader of CSV lets a stray quote or a ditto mark swallow the rows under it. Here a quote
/// that does not enclose a cell is part of the cell.
fn with_quotes<'a>(mut text: &'a str, delimiter: char, cells: &mut Vec<Cell>) -> &'a str {
    loop {
        let plain = || {
            let end = text.find([delimiter, '\n']).unwrap_or(text.len());
            (Cell::from(&text[..end]), &text[end..])
        };
        let (cell, rest) = enclosed(text.trim_start_matches(' '), delimiter).unwrap_or_else(plain);
        cells.push(cell);
        match rest.strip_prefix(delimiter) {
            Some(more) => text = more,
            None => return rest.strip_prefix('\n').unwrap_or(rest),
        }
    }
}

/// The cell in quotes that `text` begins with, if it does, and the text after it.
fn enclosed(text: &str, delimiter: char) -> Option<(Cell, &str)> {
    let inside = text.strip_prefix('"').filter(|inside| !inside.starts_with([delimiter, '\n']))?;
    let (mut marks, mut lines) = (inside.match_indices(['"', '\n']), 0);
    let end = loop {
        match marks.next()? {
            (_, "\n") if lines == TALLEST => return None,
            (_, "\n") => lines += 1,
            (at, _) if inside[at + 1..].starts_with('"') => drop(marks.next()),
            (at, _) => break at,
        }
    };
    let (held, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
    let has_figures =
        |line: &str| line.split(delimiter).skip(1).any(|part| is_numberish(part.trim()));
    let is_rows = lines > 0 && held.lines().any(has_figures);
    let is_closed = rest.is_empty() || rest.starts_with([delimiter, '\n']);
    (is_closed && !is_rows)
        .then(|| (Cell::from(held.replace("\"\"", "\"").replace('\n', " ").as_str()), rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parted(text: &str) -> Vec<(usize, String)> {
        let joined = |row: Row| {
            (
                row.line,
                row.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("|"),
            )
        };
        Dialect::Delimited(',').rows(&"t".into(), text).map(joined).collect()
    }

    #[test]
    fn quotes_enclose_a_cell_and_never_a_row() {
        let row = |line: usize, cells: &str| (line, cells.to_owned());
        assert_eq!(parted("\"a, \"\"b\"\"\",\"1,200\"\n"), [row(1, "a, \"b\"|1,200")]);
        assert_eq!(parted("\"Draft\n(m)\",x\n\n4,5"), [row(1, "Draft (m)|x"), row(4, "4|5")]);
        assert_eq!(parted("\",900,\",7\n\",800,2"), [row(1, "\"|900|\"|7"), row(2, "\"|800|2")]);
        assert_eq!(
            parted("\"40 ft,900\nPipe 6\",8"),
            [row(1, "\"40 ft|900"), row(2, "Pipe 6\"|8")]
        );
    }
}
