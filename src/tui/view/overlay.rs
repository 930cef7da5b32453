//! What takes the sheet's place for a while: a page to read, the picker, the note.

use ratatui::layout::Rect;

use super::paint::{Painter, after, clipped, first, row, shortened, wrapped};
use crate::files::EntryKind;
use crate::tui::app::{App, Mode};
use crate::tui::picker::Picker;
use crate::tui::theme::Tone;

pub fn draw(app: &mut App, painter: &mut Painter, body: Rect) {
    let heading = after(row(body, 0), 1);
    let area =
        Rect { x: body.x + 1, y: body.y + 1, width: body.width - 2, height: body.height - 1 };
    app.page = area.height.into();
    match &mut app.mode {
        Mode::Page { title, lines, top, .. } => {
            let lines: Vec<String> =
                lines.iter().flat_map(|line| wrapped(line, area.width, "    ")).collect();
            *top = (*top).min(lines.len().saturating_sub(area.height.into()));
            let last = lines.len().min(*top + usize::from(area.height));
            painter.text(heading, title, Tone::Heading);
            painter.right(
                heading,
                &format!("lines {} to {last} of {} ", *top + 1, lines.len()),
                Tone::Faint,
            );
            for (index, line) in (0..).zip(&lines[*top..last]) {
                painter.text(
                    row(area, index),
                    line,
                    if line.starts_with(' ') { Tone::Text } else { Tone::Heading },
                );
            }
        }
        Mode::Note(field) => {
            painter.text(heading, "Note on this condition", Tone::Heading);
            painter.field(area, field, Tone::Text);
        }
        Mode::Picker(picker) => {
            let title = if picker.ships_only { "New condition on a ship" } else { "Open" };
            let rest = after(painter.text(heading, title, Tone::Heading), 2);
            painter.text(
                rest,
                &shortened(&picker.folder.display().to_string(), rest.width.into()),
                Tone::Faint,
            );
            list(picker, painter, area);
        }
        _ => {}
    }
}

fn list(picker: &mut Picker, painter: &mut Painter, area: Rect) {
    let filter = painter.text(row(area, 0), "Filter: ", Tone::Text);
    painter.field(filter, &mut picker.filter, Tone::Text);
    let (shown, in_view) = (picker.shown(), usize::from(area.height) - 1);
    if shown.is_empty() {
        painter.text(row(area, 1), "  Nothing matches.", Tone::Faint);
    }
    let top = picker.cursor / in_view * in_view;
    for (line, (index, entry)) in (1..).zip(shown.iter().enumerate().skip(top).take(in_view)) {
        let (kind, slash) = match entry.kind {
            EntryKind::Condition => ("condition", ""),
            EntryKind::Ship => ("ship", ""),
            EntryKind::Folder => ("folder", "/"),
        };
        let (pointer, tone) =
            if index == picker.cursor { (">", Tone::Cursor) } else { (" ", Tone::Text) };
        let rest = painter.text(row(area, line), &format!("{pointer} {kind:<10}"), Tone::Text);
        painter.text(first(rest, 30), &shortened(&format!("{}{slash}", entry.label), 30), tone);
        let rest = after(rest, 31);
        painter.text(rest, &clipped(&entry.title, rest.width.into()), Tone::Faint);
    }
}
