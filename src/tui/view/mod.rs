//! Drawing the screen.

mod footer;
mod grid;
mod overlay;
mod paint;
mod panel;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::{App, Mode};
use super::chart;
use super::sheets::SheetId;
use super::theme::Tone;
use paint::{Painter, clipped, row};

const LEAST: (u16, u16) = (80, 24);
/// With this much room between the tabs and the footer, a ship with a hull is pictured.
const LARGE: (u16, u16) = (110, 31);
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
    // A sheet's own chart takes the whole width, under the sheet and the figures.
    let pictured = app
        .workbook
        .ship()
        .hull
        .as_ref()
        .filter(|_| body.width >= LARGE.0 && body.height >= LARGE.1);
    let height = match (app.sheet, pictured) {
        (SheetId::Curves, _) => 9,
        (sheet, _) if sheet.task().is_some() => (body.height * 9 / 20).max(9),
        (SheetId::Stability | SheetId::Strength | SheetId::Limits, _) => {
            (body.height * 9 / 20).max(8)
        }
        (_, Some(_)) => body.height - (body.height * 2 / 5).min(18),
        (_, None) => body.height,
    };
    let upper = Rect { height, ..body };
    let lower = Rect {
        x: body.x + 1,
        y: upper.bottom(),
        width: body.width - 1,
        height: body.height - height,
    };
    let sheet = Rect { width: body.width - panel_width, ..upper };
    let side = Rect { x: sheet.right() + 2, width: panel_width - 2, ..upper };
    for y in 0..upper.height {
        painter.text(row(Rect { x: sheet.right(), width: 1, ..upper }, y), "|", Tone::Faint);
    }
    let used = panel::figures(&app.workbook.assessment, painter, side);
    if matches!(app.sheet, SheetId::Curves | SheetId::Limits) {
        panel::by_draft(app, painter, lower);
    } else if let Some(task) = app.sheet.task() {
        panel::outcome(app, task, painter, Rect { x: body.x, width: body.width, ..lower });
    } else if app.sheet == SheetId::Strength {
        panel::strength(app, painter, lower);
    } else if app.sheet == SheetId::Stability {
        panel::chart(app, painter, lower, true);
    } else {
        if let Some(hull) = pictured {
            let (ship, assessment) = (app.workbook.ship(), &app.workbook.assessment);
            let lower = Rect { y: lower.y + 1, height: lower.height - 1, ..lower };
            let rows = lower.height.into();
            painter.picture(
                lower,
                chart::profile(ship, hull, assessment, usize::from(sheet.width) - 1, rows),
            );
            let right = Rect { x: side.x, width: side.width, ..lower };
            painter.picture(
                right,
                chart::section(ship, hull, assessment, usize::from(side.width) - 1, rows),
            );
        }
        let chart = Rect {
            y: side.y + used.max(7),
            height: (side.height - used.max(7)).min(side.width / 2),
            ..side
        };
        panel::chart(app, painter, chart, false);
    }
    grid::draw(app, painter, sheet)
}

fn header(app: &App, painter: &mut Painter, screen: Rect) {
    let (ship, condition) = (app.workbook.ship(), app.workbook.condition());
    let water = format!(
        "{}water {:.3}  {} ",
        if ship.seal.is_broken() { "SEAL BROKEN  " } else { "" },
        condition.density,
        if !condition.flooded.is_empty() {
            "FLOODED"
        } else if condition.service.harbour {
            "in harbour"
        } else {
            "at sea"
        }
    );
    let unsaved = format!(
        "{}{}",
        if app.workbook.document.is_modified() { " *" } else { "" },
        app.trouble_mark()
    );
    let room = usize::from(screen.width) - water.len() - 4 - app.trouble_mark().len();
    let title = clipped(&format!(" Plimsoll  {} / {}", ship.name(), condition.name()), room);
    painter.fill(row(screen, 0), Tone::Title);
    painter.text(row(screen, 0), &format!("{title}{unsaved}"), Tone::Title);
    painter.right(row(screen, 0), &water, Tone::Title);

    let mut line = row(screen, 1);
    let mut sheets = SheetId::of(ship);
    let folded = sheets.iter().map(|sheet| sheet.name().len() + 2).sum::<usize>() + 12
        > usize::from(screen.width);
    let later = app.sheet > SheetId::Plan;
    sheets.retain(|&sheet| !folded || (sheet > SheetId::Plan) == later);
    line = painter.text(line, if folded && later { " <" } else { "" }, Tone::Text);
    for sheet in sheets {
        line = match sheet == app.sheet {
            true => painter.text(line, &format!("[{}]", sheet.name()), Tone::Heading),
            false => painter.text(line, &format!(" {} ", sheet.name()), Tone::Text),
        };
    }
    line = painter.text(line, if folded && !later { ">" } else { "" }, Tone::Text);
    let remark = match condition.note.lines().next() {
        Some(note) => format!("Note: {note} "),
        None if line.width < 25 => {
            format!(
                "x from {} ",
                if ship.axes.origin == 0.0 {
                    "AP"
                } else if ship.axes.from_fp {
                    "FP"
                } else {
                    "mid"
                }
            )
        }
        None => format!("LCG {} ", ship.axes.describe_x()),
    };
    painter.right(line, &clipped(&remark, usize::from(line.width.saturating_sub(1))), Tone::Faint);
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
