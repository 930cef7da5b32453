//! The one grid that draws every sheet.

use std::collections::BTreeSet;
use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, after, clipped, first, row, shortened};
use crate::tui::app::{App, Cursor, Mode};
use crate::tui::link::CARET;
use crate::tui::sheets::{Row, Sheet, Subject};
use crate::tui::theme::Tone;

/// Names get no more room than this.
const WIDEST_NAME: usize = 30;

/// Which columns are in view, and where. A blank stands before each and after
/// the last, for the cursor's brackets.
struct Layout {
    /// Each column's index, offset and width; the names' first.
    columns: Vec<(usize, usize, usize)>,
    scrolled: Range<usize>,
}

impl Layout {
    /// Fits as many columns as it can, scrolling so that the cursor's is one.
    fn new(sheet: &Sheet, cursor: Cursor, room: usize) -> Self {
        let widest = |column: usize| {
            let cells =
                sheet.rows.iter().chain(&sheet.total).filter_map(|row| row.cells.get(column));
            cells
                .map(|cell| cell.text.width())
                .chain([sheet.columns[column].title.len()])
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> =
            (0..sheet.columns.len()).map(|c| widest(c).max(sheet.columns[c].width)).collect();
        let least_name = sheet.columns[0].width;
        // A wide screen shows names whole before it shows more columns.
        let name = least_name.max(widths[0].min(WIDEST_NAME).min(room.saturating_sub(44)));
        let span = |range: Range<usize>| widths[range].iter().map(|width| width + 1).sum::<usize>();
        let space = room.saturating_sub(name + 2);
        let mut left = cursor.left.clamp(1, cursor.column.max(1));
        while left < cursor.column && span(left..cursor.column + 1) > space {
            left += 1;
        }
        while left > 1 && span(left - 1..widths.len()) <= space {
            left -= 1;
        }
        let end = (left + 1..=widths.len())
            .rev()
            .find(|&end| span(left..end) <= space)
            .unwrap_or(left + 1);
        let name = (name + space.saturating_sub(span(left..end))).min(WIDEST_NAME.max(name));
        let figures =
            (left..end).map(|column| (column, name + 2 + span(left..column), widths[column]));
        Self { columns: [(0, 1, name)].into_iter().chain(figures).collect(), scrolled: left..end }
    }
}

/// Draws the present sheet, and returns what the cursor's row has to say.
pub fn draw(app: &mut App, painter: &mut Painter, area: Rect) -> Option<String> {
    let sheet = app.sheet.build(&app.workbook);
    let cursor = app.cursors.entry(app.sheet).or_default();
    let in_view = usize::from(area.height) - 1 - usize::from(sheet.total.is_some());
    cursor.row = cursor.row.min(sheet.rows.len() - 1);
    cursor.column = cursor.column.min(sheet.columns.len() - 1);
    if !(cursor.top..cursor.top + in_view).contains(&cursor.row) {
        // A jump of half a page, not a row at a time: each scroll redraws every row.
        cursor.top = cursor.row.saturating_sub(in_view / 2);
    }
    cursor.top = cursor.top.min(sheet.rows.len().saturating_sub(in_view));
    let layout = Layout::new(&sheet, *cursor, area.width.into());
    cursor.left = layout.scrolled.start;
    let cursor = *cursor;
    app.page = in_view;

    let place = |line, (_, offset, width): (usize, usize, usize)| first(after(line, offset), width);
    for &column in &layout.columns {
        let (title, at) = (&sheet.columns[column.0].title, place(row(area, 0), column));
        if column.0 == 0 {
            painter.text(at, title, Tone::Heading);
        } else {
            painter.right(at, title, Tone::Heading);
        }
    }
    let edge = |index: usize| row(Rect { x: area.right(), width: 1, ..area }, index as u16);
    let more = [
        (layout.scrolled.start > 1, first(row(area, 0), 1), "<"),
        (layout.scrolled.end < sheet.columns.len(), edge(0), ">"),
        (cursor.top > 0, edge(1), "^"),
        (cursor.top + in_view < sheet.rows.len(), edge(in_view), "v"),
    ];
    for (_, at, arrow) in more.into_iter().filter(|more| more.0) {
        painter.text(at, arrow, Tone::Heading);
    }
    for (line, shown) in (1..).zip(sheet.rows.iter().skip(cursor.top).take(in_view)) {
        draw_row(painter, row(area, line), shown, &layout, &app.selected);
    }
    if let Some(total) = &sheet.total {
        draw_row(painter, row(area, area.height - 1), total, &layout, &BTreeSet::new());
    }

    // On a row with fewer cells the cursor rests on its last.
    let here = &sheet.rows[cursor.row];
    let column = *layout
        .columns
        .iter()
        .rfind(|column| column.0 <= cursor.column && column.0 < here.cells.len())?;
    let line = row(area, (1 + cursor.row - cursor.top) as u16);
    let mut cell = place(line, column);
    if let Mode::Cell { field, .. } = &mut app.mode {
        // The cell grows with the text: to the right, then to the left.
        let width = (field.text().width() + 1).clamp(column.2, usize::from(area.width) - 2);
        cell = first(after(line, column.1.min(usize::from(area.width) - 1 - width)), width);
        painter.field(cell, field, Tone::Text);
    } else {
        painter.buffer.set_style(cell, painter.theme.style(Tone::Cursor));
        if matches!(app.mode, Mode::Sheet) {
            painter.buffer.set_style(first(cell, 1), Style::new().add_modifier(CARET));
        }
    }
    if column.0 > 0 || matches!(app.mode, Mode::Cell { .. }) || mark(here, &app.selected).is_none()
    {
        painter.text(Rect { x: cell.x - 1, ..cell }, "[", Tone::Text);
    }
    painter.text(Rect { x: cell.right(), width: 1, ..cell }, "]", Tone::Text);
    let cut = here.cells[0].text.width() > layout.columns[0].2;
    here.detail.clone().or((cut && cursor.column == 0).then(|| here.name().to_owned()))
}

/// What stands before a row that is selected or switched off.
fn mark(row: &Row, selected: &BTreeSet<usize>) -> Option<&'static str> {
    match &row.subject {
        Subject::Spaces(spaces) if spaces.iter().all(|space| selected.contains(space)) => Some("*"),
        _ => row.off.then_some("x"),
    }
}

fn draw_row(
    painter: &mut Painter,
    line: Rect,
    row: &Row,
    layout: &Layout,
    selected: &BTreeSet<usize>,
) {
    let mark = mark(row, selected);
    painter.text(line, mark.unwrap_or(""), Tone::Heading);
    let mut end = 0;
    for &(index, offset, width) in &layout.columns {
        let Some(cell) = row.cells.get(index) else { break };
        end = offset + width;
        if index > 0 {
            painter.right(first(after(line, offset), width), &cell.text, cell.tone);
            continue;
        }
        // A name with no figures after it may run on.
        let room = if row.cells.len() == 1 {
            width.max(WIDEST_NAME.min(cell.text.width()))
        } else {
            width
        };
        let tone = if mark == Some("*") { Tone::Selected } else { cell.tone };
        painter.text(after(line, offset), &shortened(&cell.text, room), tone);
        end = offset + room;
    }
    if let Some((remark, tone)) = &row.remark {
        let last =
            layout.columns.iter().take(5).next_back().map_or(0, |column| column.1 + column.2);
        let room = first(after(line, end + 1), last.saturating_sub(end + 1));
        painter.right(room, &clipped(remark, room.width.into()), *tone);
    }
}
