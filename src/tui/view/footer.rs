//! The bottom rows: a detail or a warning, the verdict, and hints or a prompt.

use ratatui::layout::Rect;

use super::paint::{Painter, after, clipped, first, row, wrapped};
use crate::report::display::capitalised;
use crate::report::verdict;
use crate::rules::Assessment;
use crate::tui::app::{App, Mode, Prompt};
use crate::tui::commands::{Command, hint};
use crate::tui::sheets::SheetId;
use crate::tui::theme::Tone;

pub const HEIGHT: u16 = 3;
/// A long message may take this many rows, covering the foot of the sheet.
const LONGEST_MESSAGE: usize = 6;

pub fn draw(app: &mut App, painter: &mut Painter, screen: Rect, detail: Option<String>) {
    let (text, tone) = match (&app.mode, &app.message) {
        (Mode::Ask(question), _) => (question.text(), Tone::Warning),
        (_, Some(message)) => message.clone(),
        _ => app
            .progress()
            .map_or_else(|| (hints(app), Tone::Faint), |progress| (progress, Tone::Warning)),
    };
    let mut lines = wrapped(&text, screen.width - 2, "");
    lines.truncate(LONGEST_MESSAGE);
    let verdict_row = screen.height - 1 - lines.len() as u16;
    let line = |index| after(row(screen, index), 1);
    painter.fill(
        Rect { y: screen.y + verdict_row, height: screen.height - verdict_row, ..screen },
        Tone::Text,
    );
    let assessment = &app.workbook.assessment;
    verdict(assessment, painter, line(verdict_row));

    let info = line(screen.height - HEIGHT);
    if let Mode::Prompt(prompt) = &mut app.mode {
        offers(prompt, painter, info);
        let rest = painter.text(line(screen.height - 1), prompt.label(), Tone::Heading);
        return painter.field(rest, &mut prompt.field, Tone::Text);
    }
    for (index, text) in (verdict_row + 1..).zip(&lines) {
        painter.text(line(index), text, tone);
    }
    let warning = app
        .failure()
        .or(app.workbook.warnings().into_iter().next())
        .as_ref()
        .map(|first| (format!("! {}", capitalised(first)), Tone::Warning));
    if let Some((text, tone)) =
        detail.map(|detail| (detail, Tone::Faint)).or(warning).filter(|_| lines.len() == 1)
    {
        painter.text(info, &clipped(&text, info.width.into()), tone);
    }
}

fn verdict(assessment: &Assessment, painter: &mut Painter, line: Rect) {
    let (headline, because) = verdict::verdict(assessment);
    let warnings = match assessment.notes.warnings.len() {
        0 => String::new(),
        count => format!(" {count}! "),
    };
    painter.right(line, &warnings, Tone::Text);
    let line = first(line, usize::from(line.width) - warnings.len());
    let rest = after(painter.text(line, &headline, assessment.verdict().into()), 2);
    painter.text(rest, &clipped(&because, rest.width.into()), Tone::Text);
}

/// The last word of each completion, from the one taken on.
fn offers(prompt: &Prompt, painter: &mut Painter, mut line: Rect) {
    for (index, offer) in
        prompt.offers.iter().enumerate().skip(prompt.taken.unwrap_or(0).saturating_sub(1))
    {
        let word =
            offer.trim_end().split_once(' ').map_or(offer.trim_end(), |(_, argument)| argument);
        let tone = if prompt.taken == Some(index) { Tone::Cursor } else { Tone::Faint };
        line = after(painter.text(line, &clipped(word, line.width.into()), tone), 2);
    }
}

/// They stay as they are while a cell is typed in: changing them would cost more than the typing.
fn hints(app: &App) -> String {
    use Command as C;
    let of_sheet: &[(Command, &str)] = match (&app.mode, app.sheet) {
        (Mode::Note(_), _) => return "Esc keep the note and go back".to_owned(),
        (Mode::Picker(_), _) => {
            return "type to filter  Up Down choose  Enter open  Esc go back".to_owned();
        }
        (Mode::Page { offer: Some(_), .. }, _) => {
            return "Enter take it  Esc drop it  Up Down Space scroll".to_owned();
        }
        (Mode::Page { .. }, _) => return "Up Down Space scroll  Esc go back".to_owned(),
        (Mode::Prompt(_) | Mode::Ask(_), _) => return String::new(),
        (_, SheetId::Weights) => &[(C::Insert, "insert"), (C::NextSheet, "sheet")],
        (_, SheetId::Tanks | SheetId::Holds) => &[(C::Toggle, "select"), (C::Fill, "fill")],
        (_, SheetId::Strength) => &[(C::Amend, "sea or harbour"), (C::NextSheet, "sheet")],
        (_, SheetId::Curves | SheetId::Limits) => {
            &[(C::Down, "next chart"), (C::NextSheet, "sheet")]
        }
        (_, SheetId::Stability) => {
            &[(C::PageDown, "more"), (C::NextCell, "inputs"), (C::Warnings, "warnings")]
        }
        (_, SheetId::Plan) => &[(C::Solve, "solve"), (C::Ballast, "ballast")],
        _ => &[(C::NextCell, "next"), (C::Amend, "amend")],
    };
    let always = [(C::Undo, "undo"), (C::Explain, "explain"), (C::Help, "help"), (C::Quit, "quit")];
    let typing = app.sheet.is_typed_in().then(|| "type to edit".to_owned());
    let keys = of_sheet.iter().chain(&always).map(|&(command, word)| hint(command, word));
    typing.into_iter().chain(keys).collect::<Vec<_>>().join("  ")
}
