//! Scrolling and drawing the grid.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::Grid;
use super::columns::{self, BAR_ROOM, MAXIMUM_NAME_WIDTH, Slot};
use crate::loading::PRESSED_UP;
use crate::tui::command::SheetId;
use crate::tui::field::Field;
use crate::tui::paint::{CARET, Painter, after, clipped, first, row, shortened};
use crate::tui::sheets::cargo;
use crate::tui::table::{Input, Row, Sheet, Subject};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

/// The part of the sheet that is in view.
#[derive(Default)]
pub struct Viewport {
    area: Rect,
    /// Not counting the titles and the total.
    pub rows: usize,
    slots: Vec<Slot>,
    /// The columns in view after the names.
    columns: Range<usize>,
    cursor_line: Rect,
    cursor_slot: Slot,
    detail: Option<String>,
}

impl Grid {
    /// Scrolls so that the cursor is in view in `area`.
    pub fn layout(&mut self, workbook: &Workbook, area: Rect) {
        let sheet = self.sheet.build(workbook);
        let cursor = self.cursors.entry(self.sheet).or_default();
        let rows = usize::from(area.height) - 1 - usize::from(sheet.total.is_some());
        cursor.row = cursor.row.min(sheet.rows.len() - 1);
        cursor.column = cursor.column.min(sheet.columns.len() - 1);
        if !(cursor.top..cursor.top + rows).contains(&cursor.row) {
            // Jump half a page: each scroll sends every row again.
            cursor.top = cursor.row.saturating_sub(rows / 2);
        }
        cursor.top = cursor.top.min(sheet.rows.len().saturating_sub(rows));
        let (slots, columns) = columns::fit(&sheet, cursor.left, cursor.column, area.width.into());
        cursor.left = columns.start;

        let here = &sheet.rows[cursor.row];
        // On a row with fewer cells the cursor is shown on the last.
        let slot = slots.iter().rfind(|s| s.index <= cursor.column && s.index < here.cells.len());
        let name_room = slots[0].width - here.filling.map_or(0, |_| BAR_ROOM);
        let is_cut = cursor.column == 0 && here.cells[0].text.width() > name_room;
        self.viewport = Viewport {
            cursor_line: row(area, (1 + cursor.row - cursor.top) as u16),
            cursor_slot: slot.copied().unwrap_or_default(),
            detail: (here.cells.get(cursor.column).and_then(|cell| cell.slot))
                .filter(|_| self.sheet == SheetId::named("Bay"))
                .map(|slot| cargo::detail(workbook, slot))
                .or(here.detail.clone())
                .or(is_cut.then(|| here.name().to_owned())),
            area,
            rows,
            slots,
            columns,
        };
    }

    /// The explanation of the cursor's row, or its whole name if that is cut.
    pub fn detail(&self) -> Option<&str> {
        self.viewport.detail.as_deref()
    }

    /// The cursor's cell, widened to hold `width` columns: to the right, and then to the left.
    pub fn editor_area(&self, width: usize) -> Rect {
        let Viewport { cursor_line: line, cursor_slot: slot, .. } = self.viewport;
        let room = usize::from(line.width) - 1;
        let width = width.max(slot.width).min(room - 1);
        first(after(line, slot.offset.min(room - width)), width)
    }

    /// An `editor` covers the cursor's cell.
    pub fn draw(
        &self,
        painter: &mut Painter,
        workbook: &Workbook,
        editor: Option<&Field>,
        focused: bool,
    ) {
        let (sheet, cursor) = (self.sheet.build(workbook), self.cursor());
        let Viewport { area, rows, cursor_line, cursor_slot, ref slots, ref columns, .. } =
            self.viewport;
        for slot in slots {
            let (title, at) = (&sheet.columns[slot.index].title, slot.on(row(area, 0)));
            if slot.index == 0 || sheet.columns[slot.index].is_text {
                painter.text(at, title, Tone::Heading);
            } else {
                painter.right(at, title, Tone::Heading);
            }
        }
        let edge = |index: usize| row(Rect { x: area.right(), width: 1, ..area }, index as u16);
        let arrows = [
            (columns.start > 1, first(row(area, 0), 1), "<"),
            (columns.end < sheet.columns.len(), edge(0), ">"),
            (cursor.top > 0, edge(1), "^"),
            (cursor.top + rows < sheet.rows.len(), edge(rows), "v"),
        ];
        for (_, at, arrow) in arrows.into_iter().filter(|arrow| arrow.0) {
            painter.text(at, arrow, Tone::Heading);
        }
        for (line, shown) in (1..).zip(sheet.rows.iter().skip(cursor.top).take(rows)) {
            self.draw_row(painter, row(area, line), &sheet, shown);
        }
        if let Some(total) = &sheet.total {
            self.draw_row(painter, row(area, area.height - 1), &sheet, total);
        }

        let cell = editor.map_or(cursor_slot.on(cursor_line), Field::area);
        match editor {
            Some(field) => field.draw(painter),
            None => painter.buffer.set_style(cell, painter.theme.style(Tone::Cursor)),
        }
        if focused {
            painter.buffer.set_style(first(cell, 1), Style::new().add_modifier(CARET));
        }
        let is_marked =
            sheet.rows.get(cursor.row).is_some_and(|row| row.off || self.is_selected(row));
        if cursor_slot.index > 0 || editor.is_some() || !is_marked {
            painter.text(Rect { x: cell.x - 1, ..cell }, "[", Tone::Text);
        }
        painter.text(Rect { x: cell.right(), width: 1, ..cell }, "]", Tone::Text);
    }

    fn is_selected(&self, row: &Row) -> bool {
        matches!(&row.subject, Subject::Spaces(spaces) if spaces.iter().all(|s| self.selected.contains(s)))
    }

    fn draw_row(&self, painter: &mut Painter, line: Rect, sheet: &Sheet, row: &Row) {
        let (slots, selected) = (&self.viewport.slots, self.is_selected(row));
        if selected || row.off {
            painter.text(line, if selected { "*" } else { "x" }, Tone::Heading);
        }
        let mut end = 0;
        for slot in slots {
            let Some(cell) = row.cells.get(slot.index) else { break };
            let (mut width, mut name) = (slot.width, cell.text.as_str());
            let is_input = slot.index > 0
                && cell.tone == Tone::Text
                && !matches!(cell.input, None | Some(Input::Button(_)));
            let tone = if is_input { Tone::Input } else { cell.tone };
            if sheet.columns[slot.index].is_text && slot.index > 0 {
                painter.text(slot.on(line), &cell.text, tone);
            } else if slot.index > 0 {
                painter.right(slot.on(line), &cell.text, tone);
            } else {
                if let Some(percent) = row.filling {
                    let bar = fill_bar(percent, if width >= 28 { 10 } else { 4 });
                    painter.right(slot.on(line), &bar, Tone::Text);
                    width -= bar.len() + 1;
                    // The bars mark these rows as well as an indent does, and the names need the room.
                    let is_long =
                        |row: &Row| row.filling.is_some() && row.cells[0].text.width() > width;
                    name = if sheet.rows.iter().any(is_long) { row.name() } else { name };
                }
                // A name with no figures after it may be wider than its column.
                if row.cells.len() == 1 {
                    width = width.max((MAXIMUM_NAME_WIDTH + 6).min(cell.text.width()));
                }
                let tone = if selected { Tone::Selected } else { tone };
                painter.text(after(line, slot.offset), &shortened(name, width), tone);
            }
            end = slot.offset + width;
        }
        if let Some((remark, tone)) = &row.remark {
            let last = slots.iter().take(5).next_back().map_or(0, |slot| slot.offset + slot.width);
            let room = first(after(line, end + 1), last.saturating_sub(end + 1));
            painter.right(room, &clipped(remark, room.width.into()), *tone);
        }
    }
}

/// A slack space never looks full, and one with anything in it never looks empty.
fn fill_bar(percent: f64, width: usize) -> String {
    let filled = match percent {
        ..=0.0 => 0,
        PRESSED_UP.. => width,
        _ => ((percent / 100.0 * width as f64).round() as usize).clamp(1, width - 1),
    };
    format!("{:.<width$}", "#".repeat(filled))
}
