//! The rows under a header: the figures, among page headers and footers.

use super::Request;
use super::dialect::Dialect;
use super::grid::{Cell, Row};
use super::header::{Header, TITLE, is_figure};
use super::number::{Way, is_blank, parse_number, way};
use super::request::trim_in;
use super::units::unit;
use crate::formats::{FileError, Problem};
use crate::units::FOOT;

/// Why a line is no row of its table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LeftOut {
    /// A title, a page header or a note.
    Words,
    /// It has more words than figures where figures belong.
    MostlyWords,
    /// A row of figures that begins with `#`.
    CommentedOut,
    /// The table's `skip` names it.
    Skipped,
}

impl LeftOut {
    /// Whether it may have been meant for a row of the table.
    pub fn has_figures(self) -> bool {
        matches!(self, Self::MostlyWords | Self::CommentedOut)
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Words => "it has no figures",
            Self::MostlyWords => "it has words where figures belong",
            Self::CommentedOut => "it begins with #",
            Self::Skipped => "`skip` names it",
        }
    }
}

/// The rows from one printing of the header to the next.
#[derive(Default)]
pub struct Block {
    /// The words between the last figures and its header, in lower case. A line of a table of contents is left out.
    pub title: String,
    /// The place in the grid of its own printing of the header.
    pub header: Option<usize>,
    /// The place of each in the grid, with the trim that a title has given it, in the ship's own sign.
    pub rows: Vec<(usize, Option<f64>)>,
    /// The places of the other lines since the last block's figures.
    pub left_out: Vec<(usize, LeftOut)>,
    /// The first and last figures of its first column.
    keys: [Option<f64>; 2],
}

/// A grid's blocks of figures.
pub type Body = Vec<Block>;

/// The request with the sign and the unit of trim that the table's title gives.
pub fn signed<'a>(request: &Request<'a>, header: &Header) -> Request<'a> {
    let mut own = request.clone();
    if let Some(positive) = header.title.place_of("trim").iter().find_map(|word| way(word)) {
        own.axes.trim_positive_head = positive == Way::Forward;
    }
    own.is_us = header.title.unit_of_trim().map_or(own.is_us, |unit| unit.factor == FOOT);
    own
}

/// Whether `row` is a header, or a row of units, that is not the table's own.
pub fn is_another_header(row: &Row, header: &Header, request: &Request) -> bool {
    let is_units = || {
        let mut pairs = header
            .columns
            .iter()
            .zip(&row.cells)
            .filter_map(|(column, cell)| Some((column, unit(&cell.text)?)));
        row.cells.len() == header.columns.len()
            && pairs.clone().count() > 1
            && pairs.any(|(column, found)| {
                column.kind.is_some_and(|kind| kind.accepts(found.kind))
                    && found.factor != column.unit.as_ref().map_or(1.0, |own| own.1.factor)
            })
    };
    let is_names = || {
        row.cells.len() > 2.min(header.columns.len() - 1)
            && request.named_in(row) >= header.named()
            && header.place.is_some()
    };
    let is_trims = || {
        row.cells
            .iter()
            .filter(|cell| request.figure_in(&cell.text, &header.title).is_some())
            .count()
            > 1
    };
    !row.is_marked_as_comment()
        && header.rows.iter().all(|own| own.cells != row.cells)
        && (is_names() && (trim_in(&row.words(), &["trim"], request).is_none() || is_trims())
            || is_units()
            || request.named_in(row) > 0
                && !is_figure(&row.cells[0])
                && request.columns.contains(&"sounding")
                && is_trims())
}

pub fn body(rows: &[Row], header: &Header, request: &Request) -> Result<Body, FileError> {
    let mut blocks: Vec<Block> = header.place.is_none().then(Block::default).into_iter().collect();
    let (mut passed, mut trim, signed): (Vec<(usize, LeftOut)>, _, _) =
        (Vec::new(), None, signed(request, header));
    for (place, row) in rows.iter().enumerate() {
        let repeats = header.rows.iter().position(|own| own.cells == row.cells);
        let is_names = || {
            row.cells[0].text.starts_with(char::is_alphabetic)
                && request.named_in(row) >= header.named().max(2)
        };
        match (repeats, blocks.last_mut()) {
            (Some(0), _) => {
                let over = passed
                    .iter()
                    .map(|left| &rows[left.0])
                    .filter(|row| !row.is_marked_as_comment());
                let title = over.rev().take(TITLE).map(|row| row.words().to_lowercase());
                let mut title: Vec<String> =
                    title.filter(|line| !line.contains("....") && !line.contains('…')).collect();
                title.reverse();
                blocks.push(Block {
                    title: title.join("\n"),
                    header: Some(place),
                    ..Block::default()
                });
            }
            (None, Some(block)) if header.is_data(row) && !is_names() => {
                let key = parse_number(&row.cells[0].text);
                block.keys = [if block.rows.is_empty() { key } else { block.keys[0] }, key];
                block.rows.push((place, trim));
                block.left_out.append(&mut passed);
            }
            (None, Some(_)) if is_another_header(row, header, request) => {
                let wanted = "one table in a file or a sheet, or the `section` to read: this header is not the same as the first".to_owned();
                let problem =
                    Problem::Wrong { entry: crate::formats::excerpt(&row.words()), wanted };
                return Err(FileError::new(&row.source, Some(row.line), problem));
            }
            _ => {
                if !row.is_marked_as_comment() {
                    // With the title's sign the number is read as the table means it, and then shown in the ship's.
                    let stated = trim_in(&row.words(), &["trim"], &signed);
                    trim = stated
                        .map(|trim| request.axes.read_trim(signed.axes.read_trim(trim)))
                        .or(trim);
                }
                passed.extend(repeats.is_none().then(|| (place, why_left_out(row, header))));
            }
        }
    }
    blocks.retain(|block| !block.rows.is_empty());
    blocks.last_mut().into_iter().for_each(|last| last.left_out.append(&mut passed));
    Ok(blocks)
}

fn why_left_out(row: &Row, header: &Header) -> LeftOut {
    let of_figures = header
        .columns
        .iter()
        .zip(&row.cells)
        .filter(|pair| pair.0.kind.is_some_and(|kind| kind != super::Kind::Text));
    let is_figure = |cell: &Cell| {
        cell.is_number || parse_number(cell.text.trim_start_matches(['#', ' '])).is_some()
    };
    match of_figures.map(|pair| is_figure(pair.1)).collect::<Vec<_>>()[..] {
        [true, ..] if row.is_marked_as_comment() && header.has_figures(row) => {
            LeftOut::CommentedOut
        }
        [true, _, ..] if row.cells.len() == header.columns.len() && !row.is_marked_as_comment() => {
            LeftOut::MostlyWords
        }
        _ => LeftOut::Words,
    }
}

/// Whether `text`, which is in lower case, has `name` in it as whole words.
pub fn mentions(text: &str, name: &str) -> bool {
    let name = name.trim().to_lowercase();
    let joined = |c: char| c.is_alphanumeric() || c == '.';
    !name.is_empty()
        && text.match_indices(&name).any(|(at, _)| {
            !text[..at].ends_with(joined)
                && !text[at + name.len()..]
                    .trim_start_matches('.')
                    .starts_with(char::is_alphanumeric)
        })
}

impl Block {
    pub fn is_titled(&self, name: &str) -> bool {
        mentions(&self.title, name)
    }

    /// Whether its first column goes on the way that `before`'s was going.
    pub fn continues(&self, before: &Self) -> bool {
        let keys = before.keys[0].zip(before.keys[1]).zip(self.keys[0]);
        keys.is_none_or(|((first, last), next)| {
            (next - last) * (last - first) >= 0.0 && next != first
        })
    }
}

/// Moves a letter for a sign, in a column with no name of its own, to its number.
pub fn join_letters(row: &mut Row, header: &Header) {
    for index in 1..row.cells.len() {
        if !row.cells[index].is_plain
            && header.columns.get(index).is_none_or(|column| column.kind.is_none())
            && is_figure(&row.cells[index - 1])
            && row.cells[index].number().is_none()
            && way(&row.cells[index].text).is_some()
        {
            let letter = std::mem::take(&mut row.cells[index]).text;
            let text = row.cells[index - 1]
                .number()
                .map_or(row.cells[index - 1].text.to_string(), |number| format!("{number:e}"));
            row.cells[index - 1] = Cell::from(format!("{text} {letter}").as_str());
        }
    }
    while row.cells.len() > 1 && row.cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
}

/// Puts together the rows of text out of a PDF, `width` cells each. A row may be broken over lines,
/// and a page's last columns may all come after its first. It is done only where the count is exact.
pub fn mend(mut rows: Vec<(Row, Option<f64>)>, width: usize) -> Vec<(Row, Option<f64>)> {
    restore_first_zero(&mut rows, width);
    let (mut mended, mut short): (Vec<(Row, Option<f64>)>, usize) = (Vec::new(), 0);
    for (mut row, trim) in rows {
        if row.cells.len() < width {
            row.cells = Dialect::Spaced.words(&row.words());
        }
        let whole = mended.len() - short;
        let decimals = whole
            .checked_sub(1)
            .and_then(|last| Some(mended[last].0.cells.last()?.text.split_once('.')?.1.len()));
        let (cells, waiting) = (unglued(&row.cells, decimals), &mut mended[whole..]);
        let (lacking, had) = (
            waiting.first().map_or(0, |first| width - first.0.cells.len()),
            waiting.first().map_or(0, |first| first.0.cells.len()),
        );
        if short > 0
            && cells.len() == short * lacking
            && (short == 1 || cells.len() > width)
            && waiting.iter().all(|other| other.0.cells.len() == had)
        {
            waiting
                .iter_mut()
                .zip(cells.chunks(lacking))
                .for_each(|(other, rest)| other.0.cells.extend_from_slice(rest));
            short = 0;
            continue;
        }
        // A whole number alone, which completes nothing, is a page's.
        if short > 0 && mended.pop_if(|last| is_page_number(&last.0)).is_some() {
            short -= 1;
        }
        short = if row.cells.len() < width { short + 1 } else { 0 };
        mended.push((row, trim));
    }
    mended.pop_if(|last| is_page_number(&last.0));
    mended
}

/// An empty tank's row may be printed with no sounding. That it is the first cell that is missing
/// is proved by the decimals of the others, which must be those of the next row.
fn restore_first_zero(rows: &mut Vec<(Row, Option<f64>)>, width: usize) {
    let Some(whole @ 1..) = rows.iter().take(3).position(|row| row.0.cells.len() == width) else {
        return;
    };
    let cells: Vec<Cell> =
        rows[..whole].iter().flat_map(|row| Dialect::Spaced.words(&row.0.words())).collect();
    let decimals = |cells: &[Cell]| {
        cells
            .iter()
            .map(|cell| cell.text.split_once('.').map(|parts| parts.1.len()))
            .collect::<Vec<_>>()
    };
    let (own, next) = (decimals(&cells), decimals(&rows[whole].0.cells));
    if own == next[1..] && next[0] != next[1] && parse_number(&cells[0].text) == Some(0.0) {
        rows.drain(1..whole);
        rows[0].0.cells = [vec!["0".into()], cells].concat();
    }
}

fn is_page_number(row: &Row) -> bool {
    let mut cells = row.cells.iter().filter(|cell| !is_blank(&cell.text));
    cells.next().is_some_and(|cell| cell.text.parse::<u32>().is_ok()) && cells.next().is_none()
}

/// Parts each cell that is a last column's figure, of so many `decimals`, run into the next.
fn unglued(cells: &[Cell], decimals: Option<usize>) -> Vec<Cell> {
    let apart = |cell: &Cell| {
        let twice = cell.text.find('.').filter(|_| cell.text.matches('.').count() == 2);
        let halves = twice
            .zip(decimals)
            .and_then(|(point, decimals)| cell.text.split_at_checked(point + 1 + decimals));
        halves.map_or(vec![cell.clone()], |(first, second)| vec![first.into(), second.into()])
    };
    cells.iter().flat_map(apart).collect()
}
