//! Drawing the screen.

mod footer;
mod grid;
mod overlay;
mod paint;
mod panel;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::chart::Sides;
use super::sheets::SheetId;
use super::theme::Tone;
use paint::{Painter, clipped, row};

const LEAST: (u16, u16) = (80, 24);
/// The title and the sheets' tabs.
const HEADER: u16 = 2;

pub fn draw(app: &mut App, buffer: &mut Buffer) {
    let screen = buffer.area;
    let theme = app.theme.clone();
    let mut painter = Painter { buffer, theme: &theme };
    painter.fill(screen, Tone::Text);
    app.cramped = screen.width < LEAST.0 || screen.height < LEAST.1;
    if app.cramped {
        return too_small(app, &mut painter, screen);
    }
    header(app, &mut painter, screen);
    let body =
        Rect { y: screen.y + HEADER, height: screen.height - HEADER - footer::HEIGHT, ..screen };
    let detail = match app.mode {
        Mode::Page { .. } | Mode::Picker(_) | Mode::Note(_) => {
            overlay::draw(app, &mut painter, body);
            None
        }
        _ => workbook(app, &mut painter, body),
    };
    footer::draw(app, &mut painter, screen, detail);
}

/// The sheet and the panels. Returns what the cursor's row has to say.
fn workbook(app: &mut App, painter: &mut Painter, body: Rect) -> Option<String> {
    let panel_width = (36 + (body.width - LEAST.0) / 4).min(70);
    // On Stability the chart takes the whole width, under the sheet and the figures.
    let wide_chart = app.sheet == SheetId::Stability;
    let upper =
        Rect { height: if wide_chart { (body.height / 2).max(9) } else { body.height }, ..body };
    let sheet = Rect { width: body.width - panel_width, ..upper };
    let side = Rect { x: sheet.right() + 2, width: panel_width - 2, ..upper };
    for y in 0..upper.height {
        painter.text(row(Rect { x: sheet.right(), width: 1, ..upper }, y), "|", Tone::Faint);
    }
    let used = panel::figures(&app.workbook.assessment, painter, side);
    if wide_chart {
        let chart = Rect {
            x: body.x + 1,
            y: upper.bottom(),
            width: body.width - 1,
            height: body.height - upper.height,
        };
        panel::chart(app, painter, chart, Sides::Both);
    } else {
        let chart = Rect {
            y: side.y + used + 1,
            height: (side.height - used - 1).min(side.width * 2 / 3),
            ..side
        };
        panel::chart(app, painter, chart, Sides::Low);
    }
    grid::draw(app, painter, sheet)
}

fn header(app: &App, painter: &mut Painter, screen: Rect) {
    let (ship, condition) = (app.workbook.ship(), app.workbook.condition());
    let water = format!("water {:.3} ", condition.density);
    let unsaved = if app.workbook.document.is_modified() { " *" } else { "" };
    let room = usize::from(screen.width) - water.len() - 4;
    let title = clipped(&format!(" Plimsoll  {} / {}", ship.name(), condition.name()), room);
    painter.fill(row(screen, 0), Tone::Title);
    painter.text(row(screen, 0), &format!("{title}{unsaved}"), Tone::Title);
    painter.right(row(screen, 0), &water, Tone::Title);

    let mut line = row(screen, 1);
    for sheet in SheetId::of(ship) {
        line = match sheet == app.sheet {
            true => painter.text(line, &format!("[{}]", sheet.name()), Tone::Heading),
            false => painter.text(line, &format!(" {} ", sheet.name()), Tone::Text),
        };
    }
    let remark = match condition.note.lines().next() {
        Some(note) => format!("Note: {note} "),
        None => format!("LCG {} ", ship.axes.describe_x()),
    };
    painter.right(line, &clipped(&remark, usize::from(line.width.saturating_sub(2))), Tone::Faint);
}

fn too_small(app: &App, painter: &mut Painter, screen: Rect) {
    let advice = match &app.mode {
        Mode::Ask(question) => question.text(),
        _ => "Enlarge it, or press q to quit.".to_owned(),
    };
    let (width, height) = (screen.width, screen.height);
    let text = format!(
        "The terminal is too small: {width}x{height}. Plimsoll needs {}x{}. {advice}",
        LEAST.0, LEAST.1
    );
    painter.paragraph(screen, &text, Tone::Text);
}
