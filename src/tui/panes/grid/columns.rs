//! Which of a sheet's columns are in view, and where.

use std::ops::Range;

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::tui::paint::{after, first};
use crate::tui::table::Sheet;

pub const MAXIMUM_NAME_WIDTH: usize = 30;
/// What the shortest fill bar takes from a name, with the blank before it.
pub const BAR_ROOM: usize = 5;

/// A column in view. There is a blank on each side of it, for the cursor's brackets.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub index: usize,
    pub offset: usize,
    pub width: usize,
}

impl Slot {
    pub fn on(self, line: Rect) -> Rect {
        first(after(line, self.offset), self.width)
    }
}

/// The names, and then as many columns as fit in `room`. It scrolls from `left` until `cursor` is
/// one of them.
pub fn fit(sheet: &Sheet, left: usize, cursor: usize, room: usize) -> (Vec<Slot>, Range<usize>) {
    let width = |index: usize| {
        let cells = sheet.rows.iter().chain(&sheet.total).filter_map(|row| row.cells.get(index));
        let column = &sheet.columns[index];
        cells.map(|cell| cell.text.width()).fold(column.title.len().max(column.width), usize::max)
    };
    let widths: Vec<usize> = (0..sheet.columns.len()).map(width).collect();
    // A wide screen shows names whole before it shows more columns.
    let bars = sheet.rows.iter().find_map(|row| row.filling).map_or(0, |_| BAR_ROOM);
    let name = (widths[0] + bars).min(MAXIMUM_NAME_WIDTH).min(room.saturating_sub(44));
    let name = name.max(sheet.columns[0].width);
    let span = |range: Range<usize>| widths[range].iter().map(|width| width + 1).sum::<usize>();
    let space = room.saturating_sub(name + 2);
    let mut left = left.clamp(1, cursor.max(1));
    while left < cursor && span(left..cursor + 1) > space {
        left += 1;
    }
    while left > 1 && span(left - 1..widths.len()) <= space {
        left -= 1;
    }
    let end = (left + 1..=widths.len()).rfind(|&end| span(left..end) <= space).unwrap_or(left + 1);
    let name = (name + space.saturating_sub(span(left..end))).min(MAXIMUM_NAME_WIDTH.max(name));
    let slot = |index| Slot { index, offset: name + 2 + span(left..index), width: widths[index] };
    let names = Slot { index: 0, offset: 1, width: name };
    ([names].into_iter().chain((left..end).map(slot)).collect(), left..end)
}
