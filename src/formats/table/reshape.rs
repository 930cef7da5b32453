//! Tables in other layouts, brought to one row of headings over rows of figures.

use std::rc::Rc;

use super::Request;
use super::grid::{Cell, Grid, Row, letter};
use super::header::is_figure;
use super::names::notes_apart;
use super::title::Title;

/// Such a layout must begin within this many rows.
const SEARCHED: usize = 40;

/// `grid` in the usual layout, if it has another.
pub fn reshaped(grid: &Grid, request: &Request) -> Option<Grid> {
    let rows = &grid.rows;
    let plain = |rows| (rows, Vec::new());
    let (rows, lines) = (turned(grid, request).or_else(|| tiers(rows, request).map(plain)))
        .or_else(|| pairs(rows, request).map(plain))
        .or_else(|| abreast(rows, request).map(plain))?;
    Some(Grid { sheet: grid.sheet.clone(), rows, left: grid.left, lines })
}

/// Names down the side and drafts across the page, perhaps on several pages. Also gives each name's line.
fn turned(grid: &Grid, request: &Request) -> Option<(Vec<Row>, Vec<usize>)> {
    let first_figure = |row: &Row| {
        row.cells
            .iter()
            .position(is_figure)
            .filter(|&at| (1..=2).contains(&at) && !row.is_marked_as_comment())
    };
    let name = |row: &Row| {
        first_figure(row)
            .and_then(|_| request.identify(&row.cells[0].text))
            .map(|found| found.0.to_owned())
    };
    let head = || grid.rows.iter().take(SEARCHED);
    let named: std::collections::BTreeSet<String> = head().filter_map(name).collect();
    if request.columns.contains(&"name")
        || named.len() < 2
        || head().any(|row| request.named_in(row) >= named.len())
    {
        return None;
    }
    let (mut rows, mut lines, mut rest) = (Vec::new(), Vec::new(), &grid.rows[..]);
    let opening = &head().find(|row| name(row).is_some())?.cells[0].text;
    while let Some(first) = rest.first() {
        let Some(start) = first_figure(first).filter(|_| first.cells[0].text == *opening) else {
            rows.push(Row::new(&first.source, first.line, vec![first.words().as_str().into()])?);
            rest = &rest[1..];
            continue;
        };
        let goes_on = |row: &&Row| row.cells.len() > start && row.cells[0].text != *opening;
        let (page, after) = rest.split_at(1 + rest[1..].iter().take_while(goes_on).count());
        let heading = |row: &Row| match &row.cells[..start] {
            [name, unit] if !unit.text.is_empty() => Cell::from(
                format!("{} ({})", name.text, unit.text.trim_matches(['(', ')', '[', ']']))
                    .as_str(),
            ),
            _ => row.cells[0].clone(),
        };
        rows.push(Row::new(&first.source, first.line, page.iter().map(heading).collect())?);
        if lines.is_empty() {
            lines = page.iter().map(|row| row.line).collect();
        }
        let width = page.iter().map(|row| row.cells.len()).max()?;
        crate::formats::limits::CELLS.admit(width * page.len()).ok()?;
        for column in start..width {
            let source: Rc<str> =
                format!("{}, column {}", first.source, letter(grid.left + column)).into();
            rows.extend(Row::new(
                &source,
                first.line,
                page.iter().map(|row| row.cells.get(column).cloned().unwrap_or_default()).collect(),
            ));
        }
        rest = after;
    }
    Some((rows, lines))
}

/// "Trim" or "Heel" written once over several columns, with each one's number under it.
fn tiers(rows: &[Row], request: &Request) -> Option<Vec<Row>> {
    let tag = |cell: &Cell| {
        let text = cell.text.to_lowercase();
        if super::spelling::squeeze(&text) == "evenkeel" {
            return Some("trim");
        }
        let tag = ["trim", "heel", "list"].into_iter().find(|tag| text.contains(tag))?;
        request.figure_in(&cell.text, &Title::default()).is_none().then_some(tag)
    };
    let is_number =
        |cell: &Cell| is_figure(cell) || super::spelling::squeeze(&cell.text) == "evenkeel";
    let is_tiered = |pair: &[Row]| {
        let is_over = |(at, cell): (usize, &Cell)| {
            at > 0 && pair[1].cells.get(at).is_some_and(is_number) && tag(cell).is_some()
        };
        !is_figure(&pair[1].cells[0])
            && !is_figure(&pair[0].cells[0])
            && pair[0].cells.iter().enumerate().any(is_over)
    };
    if !request.columns.contains(&"sounding") || !rows.windows(2).take(SEARCHED).any(is_tiered) {
        return None;
    }
    let (mut rows, mut titles) = (rows.to_vec(), Vec::new());
    for at in 1..rows.len() {
        let pair = &mut rows[at - 1..=at];
        if !is_tiered(pair) {
            continue;
        }
        let (names, mut over) =
            (usize::from(request.identify(&pair[1].cells[0].text).is_some()), None);
        for index in 1..pair[1].cells.len() {
            if let Some(upper) = pair[0].cells.get(index).filter(|cell| !cell.text.is_empty()) {
                over = tag(upper).map(|tag| (tag, upper.text.to_lowercase()));
                // What it says of signs, units and the tape is read as a title.
                let says_more = ["+", "-", "=", "positive", "negative", " in ", "ullage"]
                    .iter()
                    .any(|mark| upper.text.to_lowercase().contains(mark));
                if over.is_some() && says_more {
                    titles.push((at - 1, Row { cells: vec![upper.clone()], ..pair[0].clone() }));
                }
            }
            let Some((tag, upper)) = over.as_ref().filter(|_| is_number(&pair[1].cells[index]))
            else {
                continue;
            };
            let (bare, notes) = notes_apart(upper);
            let is_signed = pair[1].cells[index].text.starts_with('-');
            let ways = bare
                .split_whitespace()
                .filter(|word| !is_signed && word.len() > 2 && super::number::way(word).is_some());
            // A unit is the cells' if it is of a volume, or of a correction.
            let of_cells = |note: &&String| {
                super::units::unit(note).is_some_and(|own| {
                    own.kind == super::Kind::Volume || own.factor != 1.0 || upper.contains("corr")
                })
            };
            let unit =
                notes.iter().find(of_cells).map_or(String::new(), |note| format!(" ({note})"));
            let number = if is_figure(&pair[1].cells[index]) {
                pair[1].cells[index].text.as_str()
            } else {
                "0"
            };
            let heading = format!("{tag} {number} {}{unit}", ways.collect::<Vec<_>>().join(" "));
            pair[1 - names].set(index, Cell::default());
            pair[names].set(index, heading.as_str().into());
        }
    }
    titles.into_iter().rev().for_each(|(at, title)| rows.insert(at, title));
    Some(
        rows.into_iter()
            .filter_map(|row| {
                Some(Row { hidden: row.hidden, ..Row::new(&row.source, row.line, row.cells)? })
            })
            .collect(),
    )
}

/// A long table that is printed in blocks side by side, each with the same headings.
fn abreast(rows: &[Row], request: &Request) -> Option<Vec<Row>> {
    let is_names = |row: &Row| row.cells.len() > 3 && !is_figure(&row.cells[0]);
    let repeats = |(at, row): (usize, &Row)| {
        let width = 1 + row.cells[1..].iter().position(|cell| *cell == row.cells[0])?;
        let is_repeated = row.cells[width..].iter().zip(&row.cells).all(|pair| pair.0 == pair.1);
        (is_repeated && width > 1 && row.cells.len() >= 2 * width - 1 && request.named_in(row) > 3)
            .then_some((at, width))
    };
    let (start, width) =
        rows.iter().enumerate().take(SEARCHED).filter(|row| is_names(row.1)).find_map(repeats)?;
    // Only levels show that the blocks are of one table: they then differ from block to block.
    let first = rows[start..].iter().find(|row| is_figure(&row.cells[0]))?;
    if request.columns.contains(&"name")
        || !request.places.is_empty()
        || first.cells.get(width) == first.cells.first()
    {
        return None;
    }
    let blocks = |row: &Row| {
        let count = if row.cells.iter().any(is_figure) { usize::MAX } else { 1 };
        let is_repeated = count > 1 || row.cells.get(width) == row.cells.first();
        let parts = row.cells.chunks(if is_repeated { width } else { usize::MAX }).take(count);
        let part = |cells: &[Cell]| {
            Some(Row { hidden: row.hidden, ..Row::new(&row.source, row.line, cells.to_vec())? })
        };
        parts.filter_map(part).collect::<Vec<_>>()
    };
    Some(rows[..start].iter().cloned().chain(rows[start..].iter().flat_map(blocks)).collect())
}

/// A pair of columns for each heel, with its own displacements. It becomes a row for each point.
fn pairs(rows: &[Row], request: &Request) -> Option<Vec<Row>> {
    let heel = |cell: &Cell| request.figure_in(&cell.text, &Title::default()).map(|found| found.0);
    let is_paired = |pair: &[Row]| {
        let (upper, lower) = (&pair[0].cells, &pair[1].cells);
        upper.len() > 2
            && lower.len() == upper.len() + 1
            && !lower.iter().any(is_figure)
            && upper.iter().enumerate().all(|(at, cell)| {
                if at % 2 == 0 {
                    heel(cell).is_some()
                } else {
                    cell.text.is_empty() || cell.origin == super::grid::Origin::MergedAcross
                }
            })
            && lower.chunks(2).all(|names| names == &lower[..2])
    };
    let at = rows
        .windows(2)
        .take(SEARCHED)
        .position(is_paired)
        .filter(|_| request.columns.contains(&"kn"))?;
    let (heels, names) = (&rows[at], &rows[at + 1]);
    let named = |cell: &Cell, letter: &str, name: &str| match cell
        .text
        .get(..1)
        .filter(|first| first.eq_ignore_ascii_case(letter))
    {
        Some(_) if notes_apart(&cell.text).0.trim().len() == 1 => {
            Cell::from(format!("{name}{}", &cell.text[1..]).as_str())
        }
        _ => cell.clone(),
    };
    let header = vec![
        named(&names.cells[0], "x", "displacement"),
        named(&names.cells[1], "y", "kn"),
        "heel".into(),
    ];
    let mut long = [&rows[..at], &[Row::new(&names.source, names.line, header)?]].concat();
    for row in &rows[at + 2..] {
        for (point, angle) in row
            .cells
            .chunks(2)
            .zip(heels.cells.iter().step_by(2))
            .filter(|(point, _)| point.iter().any(|cell| !cell.text.is_empty()))
        {
            let cells = vec![
                point[0].clone(),
                point.get(1).cloned().unwrap_or_default(),
                heel(angle)?.as_str().into(),
            ];
            long.push(Row { cells, ..row.clone() });
        }
    }
    Some(long)
}
