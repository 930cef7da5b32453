//! The bottom rows: a detail or a warning, the verdict, and a message or the prompt.

use ratatui::layout::Rect;

use super::prompt::Prompt;
use crate::report::display::capitalised;
use crate::report::verdict;
use crate::rules::Assessment;
use crate::tui::action::Message;
use crate::tui::keymap::Keymap;
use crate::tui::paint::{Painter, after, clipped, first, row, wrapped};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub const HEIGHT: u16 = 3;
/// A long message covers the foot of the sheet.
const MAXIMUM_MESSAGE_ROWS: usize = 6;

pub struct Footer<'a> {
    pub workbook: &'a Workbook,
    pub keymap: &'a Keymap,
    pub message: Message,
    /// Above the verdict goes the first of: the row's detail, the journal's failure, a warning, the note.
    pub detail: Option<&'a str>,
    pub failure: Option<Message>,
    /// Takes the place of all but the verdict.
    pub prompt: Option<&'a Prompt>,
}

impl Footer<'_> {
    pub fn draw(&self, painter: &mut Painter, screen: Rect) {
        let mut lines = wrapped(&self.keymap.filled_in(&self.message.text), screen.width - 2, "");
        lines.truncate(MAXIMUM_MESSAGE_ROWS);
        let height = 1 + lines.len() as u16;
        let area = Rect { y: screen.bottom() - height, height, ..screen };
        painter.fill(area, Tone::Text);
        draw_verdict(painter, after(row(area, 0), 1), &self.workbook.assessment);
        if let Some(prompt) = self.prompt {
            return prompt.draw(painter, self.keymap);
        }
        for (index, text) in (1..).zip(&lines) {
            painter.text(after(row(area, index), 1), text, self.message.tone);
        }
        if let Some((text, tone)) = self.information().filter(|_| lines.len() == 1) {
            let line = after(row(screen, screen.height - HEIGHT), 1);
            painter.text(line, &clipped(&text, line.width.into()), tone);
        }
    }

    fn information(&self) -> Option<(String, Tone)> {
        if let Some(detail) = self.detail {
            return Some((self.keymap.filled_in(detail), Tone::Faint));
        }
        let failure = self.failure.as_ref().map(|failure| failure.text.clone());
        let warning = failure.or_else(|| self.workbook.warnings().into_iter().next());
        let note = || self.workbook.condition().note.lines().next();
        (warning.map(|warning| (format!("! {}", capitalised(&warning)), Tone::Warning)))
            .or_else(|| Some((format!("Note: {}", note()?), Tone::Faint)))
    }
}

fn draw_verdict(painter: &mut Painter, line: Rect, assessment: &Assessment) {
    let (headline, because) = verdict::verdict(assessment);
    let warnings = match assessment.notes.warnings.len() {
        0 => String::new(),
        count => format!(" {count}! "),
    };
    painter.right(line, &warnings, Tone::Text);
    let line = first(line, usize::from(line.width) - warnings.len());
    let rest = after(painter.text(line, &headline, assessment.verdict().into()), 2);
    painter.text(rest, &whole_words(&because, rest.width.into()), Tone::Text);
}

/// `text` in at most `width` columns. No figure is cut, as a part of one would be misread.
fn whole_words(text: &str, width: usize) -> String {
    let cut = clipped(text, width);
    let Some(kept) = cut.strip_suffix('~').filter(|_| cut != text) else { return cut };
    let end = kept.rfind([';', ',']).or(kept.rfind(' ')).unwrap_or(0);
    format!("{} ~", &kept[..end])
}
