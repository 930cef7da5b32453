//! The top rows: the title bar, and the sheets' tabs.

use ratatui::layout::Rect;

use crate::tui::command::SheetId;
use crate::tui::paint::{Painter, clipped, row};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub const HEIGHT: u16 = 2;

/// `label` follows the condition's name.
pub fn draw(
    painter: &mut Painter,
    screen: Rect,
    workbook: &Workbook,
    current: SheetId,
    label: &str,
) {
    title_bar(painter, row(screen, 0), workbook, label);
    let rest = tabs(painter, row(screen, 1), SheetId::of(workbook.ship()), current);
    let axes = workbook.ship().axes;
    let origin = if axes.origin == 0.0 {
        "AP"
    } else if axes.from_fp {
        "FP"
    } else {
        "mid"
    };
    let remark = match workbook.condition().note.lines().next() {
        Some(note) => format!("Note: {note} "),
        None if rest.width >= 25 => format!("LCG {} ", axes.describe_x()),
        None if rest.width >= 12 => format!("x from {origin} "),
        None => format!("x:{origin}"),
    };
    painter.right(rest, &clipped(&remark, usize::from(rest.width.saturating_sub(1))), Tone::Faint);
}

fn title_bar(painter: &mut Painter, line: Rect, workbook: &Workbook, label: &str) {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let seal = if ship.seal.is_broken() { "SEAL BROKEN  " } else { "" };
    let service = match condition.service.harbour {
        _ if !condition.flooded.is_empty() => "FLOODED",
        true => "in harbour",
        false => "at sea",
    };
    let water = format!("{seal}water {:.3}  {service} ", condition.density);
    let unsaved = if workbook.document.is_modified() { " *" } else { "" };
    let room = usize::from(line.width) - water.len() - 4 - label.len();
    let title = clipped(&format!(" Plimsoll  {} / {}", ship.name(), condition.name()), room);
    painter.fill(line, Tone::Title);
    painter.text(line, &format!("{title}{unsaved}{label}"), Tone::Title);
    painter.right(line, &water, Tone::Title);
}

/// Returns the rest of the line.
fn tabs(painter: &mut Painter, mut line: Rect, mut sheets: Vec<SheetId>, current: SheetId) -> Rect {
    let width: usize = sheets.iter().map(|sheet| sheet.spec().name.len() + 2).sum();
    let (paged, second) = (width + 12 > usize::from(line.width), current.is_on_second_page());
    sheets.retain(|sheet| !paged || sheet.is_on_second_page() == second);
    line = painter.text(line, if paged && second { " <" } else { "" }, Tone::Text);
    for sheet in sheets {
        line = match sheet == current {
            true => painter.text(line, &format!("[{}]", sheet.spec().name), Tone::Heading),
            false => painter.text(line, &format!(" {} ", sheet.spec().name), Tone::Text),
        };
    }
    painter.text(line, if paged && !second { ">" } else { "" }, Tone::Text)
}
