//! The rows under a header: the figures, among page headers and footers.

use super::Request;
use super::grid::{Cell, Dialect, Row};
use super::header::Header;
use super::names::squeeze;
use super::number::{Way, is_blank, parse_number, tagged, way};
use crate::files::{FileError, Problem};

/// This many lines over a header may be its title.
const TITLE: usize = 16;

/// The rows from one printing of the header to the next.
pub struct Block {
    /// The words between the last figures and its header, in lower case. A line of a table of contents is left out.
    pub title: String,
    /// The place of each in the grid, with the trim that a title has given it, in the ship's own sign.
    pub rows: Vec<(usize, Option<f64>)>,
    /// The first and last figures of its first column.
    keys: [Option<f64>; 2],
}

/// A grid's blocks of figures.
pub struct Body {
    pub blocks: Vec<Block>,
    /// The first lines of words under the header.
    pub passed_over: Vec<Row>,
}

/// The trim that a title or a sheet's name gives, in the ship's own sign.
pub fn trim_in(text: &str, tags: &[&str], request: &Request) -> Option<f64> {
    let even = squeeze(text).contains("evenkeel").then_some((0.0, None));
    tagged(text, tags, Some(request.lbp)).or(even).map(|(trim, way)| match way {
        Some(Way::Aft) => request.axes.read_trim(trim),
        Some(Way::Forward) => request.axes.read_trim(-trim),
        _ => trim,
    })
}

pub fn body(rows: &[Row], header: &Header, request: &Request) -> Result<Body, FileError> {
    let (mut blocks, mut passed): (Vec<Block>, Vec<&Row>) = (Vec::new(), Vec::new());
    let (mut since, mut trim) = (0, None);
    for (place, row) in rows.iter().enumerate() {
        let repeats = header.rows.iter().position(|own| own.cells == row.cells);
        match (repeats, blocks.last_mut()) {
            (Some(0), _) => {
                let title = passed[since.max(passed.len().saturating_sub(TITLE))..]
                    .iter()
                    .map(|row| row.words().to_lowercase());
                let title = title
                    .filter(|line| !line.contains("....") && !line.contains('…'))
                    .collect::<Vec<_>>()
                    .join("\n");
                blocks.push(Block { title, rows: Vec::new(), keys: [None; 2] });
            }
            (None, Some(block))
                if header.is_data(row)
                    && !(row.cells[0].text.starts_with(char::is_alphabetic)
                        && request.named_in(row) >= header.named()) =>
            {
                let key = parse_number(&row.cells[0].text);
                block.keys = [if block.rows.is_empty() { key } else { block.keys[0] }, key];
                block.rows.push((place, trim));
                since = passed.len();
            }
            (None, _)
                if place > header.place
                    && row.cells.len() > 2
                    && request.named_in(row) >= header.named()
                    && trim_in(&row.words(), &["trim"], request).is_none() =>
            {
                let wanted =
                    "one table in a file or a sheet: this header is not the same as the first"
                        .to_owned();
                return Err(FileError::new(
                    &row.source,
                    Some(row.line),
                    Problem::Wrong { entry: crate::files::text::excerpt(&row.words()), wanted },
                ));
            }
            _ => {
                trim = trim_in(&row.words(), &["trim"], request).or(trim);
                passed.extend(repeats.is_none().then_some(row));
            }
        }
    }
    blocks.retain(|block| !block.rows.is_empty());
    let passed = passed.into_iter().filter(|row| row.line > header.rows[0].line);
    Ok(Body { blocks, passed_over: passed.take(100).cloned().collect() })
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
        if header.columns.get(index).is_none_or(|column| column.kind.is_none())
            && row.cells[index].number.is_none()
            && way(&row.cells[index].text).is_some()
        {
            let letter = std::mem::take(&mut row.cells[index]).text;
            let text = row.cells[index - 1]
                .number
                .map_or(row.cells[index - 1].text.clone(), |number| format!("{number:e}"));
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
