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
    let rest = tabs(painter, row(screen, 1), &SheetId::tabs(workbook.ship()), current);
    let axes = workbook.ship().axes;
    let origin = if axes.origin == 0.0 {
        "AP"
    } else if axes.from_fp {
        "FP"
    } else {
        "mid"
    };
    let remark = match rest.width {
        25.. => format!("LCG {} ", axes.describe_x()),
        12.. => format!("x from {origin} "),
        _ => format!("x:{origin}"),
    };
    if remark.len() < rest.width.into() {
        painter.right(rest, &remark, Tone::Faint);
    }
}

fn title_bar(painter: &mut Painter, line: Rect, workbook: &Workbook, label: &str) {
    let (ship, condition) = (workbook.ship(), workbook.condition());
    let seal = if ship.seal.is_broken() { "SEAL BROKEN  " } else { "" };
    let service = match condition.service.harbour {
        _ if !condition.flooded.is_empty() => "FLOODED",
        true => "Harbour",
        false => "Seagoing",
    };
    let water = format!("{seal}Water {:.3}  {service} ", condition.density);
    let unsaved = if workbook.document.is_modified() { " *" } else { "" };
    let room = usize::from(line.width) - water.len() - 4 - label.len();
    let title = clipped(&format!(" Plimsoll  {} / {}", ship.name(), condition.name()), room);
    painter.fill(line, Tone::Title);
    painter.text(line, &format!("{title}{unsaved}{label}"), Tone::Title);
    painter.right(line, &water, Tone::Title);
}

/// Returns the rest of the line. A sheet that is under the Jobs tab gives its name to that tab.
fn tabs(painter: &mut Painter, mut line: Rect, tabs: &[SheetId], current: SheetId) -> Rect {
    let width: usize = tabs.iter().map(|tab| tab.spec().name.len() + 2).sum();
    let has_room = width + current.spec().name.len() + 2 <= line.width.into();
    for &tab in tabs {
        let (name, own) = (tab.spec().name, current.spec().name);
        let both = format!("[{name}: {own}]");
        line = match tab == current.tab() {
            true if tab != current && has_room => painter.text(line, &both, Tone::Heading),
            true => painter.text(line, &format!("[{own}]"), Tone::Heading),
            false => painter.text(line, &format!(" {name} "), Tone::Text),
        };
    }
    line
}
