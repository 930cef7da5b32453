//! The menu: every command with its meaning and its key, filtered by what is typed.

use ratatui::layout::Rect;

use crate::formats::nearest;
use crate::tui::action::{Action, Response};
use crate::tui::commands::{self, Argument, Spec};
use crate::tui::keymap::Keymap;
use crate::tui::keys::Key;
use crate::tui::paint::{Painter, after, first, row};
use crate::tui::theme::Tone;

/// Commands in view. Each filter sends them all again, so they are few.
const ROWS: usize = 8;
/// With the line above them.
pub const HEIGHT: u16 = ROWS as u16 + 1;

pub struct Menu {
    /// What follows the command's name, if the line begins with one and a space.
    argument: Option<String>,
    shown: Vec<&'static Spec>,
    cursor: usize,
}

impl Menu {
    pub fn for_line(line: &str) -> Self {
        let (line, shown) = (line.trim_start(), commands::matching(line));
        // "trim table" is a command's name, and "trim 1.5" is a command with its argument.
        let joined = line.trim_end().replace(' ', "-").to_lowercase();
        let is_name = line.trim_end().contains(' ')
            && commands::all().any(|spec| spec.name().starts_with(&joined));
        let begun =
            line.split_once(' ').and_then(|(name, rest)| Some((commands::named(name)?, rest)));
        match begun
            .filter(|(spec, _)| !is_name && (spec.argument != Argument::None || shown.is_empty()))
        {
            Some((spec, rest)) => {
                Self { argument: Some(rest.trim().to_owned()), shown: vec![spec], cursor: 0 }
            }
            None => Self { argument: None, shown, cursor: 0 },
        }
    }

    /// Moves the cursor, and returns whether `key` is one that does so.
    pub fn scroll(&mut self, key: Key) -> bool {
        let cursor = match key {
            Key::Up => self.cursor.saturating_sub(1),
            Key::Down => self.cursor + 1,
            Key::PageUp => self.cursor.saturating_sub(ROWS),
            Key::PageDown => self.cursor + ROWS,
            _ => return false,
        };
        self.cursor = cursor.min(self.shown.len().saturating_sub(1));
        true
    }

    /// The line with the cursor's command written out, unless it has a command already.
    pub fn completed(&self) -> Option<String> {
        let spec = self.shown.get(self.cursor).filter(|_| self.argument.is_none())?;
        Some(format!("{}{}", spec.name(), if spec.argument == Argument::None { "" } else { " " }))
    }

    /// Runs the cursor's command. `line` is for the refusal.
    pub fn choose(&self, line: &str) -> Response {
        let argument = self.argument.clone().unwrap_or_default();
        match self.shown.get(self.cursor) {
            Some(spec) if spec.argument == Argument::None && !argument.is_empty() => {
                Err(format!(":{} takes nothing after it", spec.name()).into())
            }
            Some(spec) => Ok(Action::Run(spec.command, argument)),
            None => {
                let name = line.split(' ').next().unwrap_or_default();
                let meant = nearest(name, commands::all().map(Spec::name));
                let advice = meant
                    .map_or("{menu} lists them".into(), |meant| format!("did you mean :{meant}?"));
                Err(format!("there is no command :{name}; {advice}").into())
            }
        }
    }

    /// It takes only the last rows of `area` that it needs.
    pub fn draw(&self, painter: &mut Painter, area: Rect, keymap: &Keymap) {
        let (count, top) = (self.shown.len(), self.cursor / ROWS * ROWS);
        let height = if self.argument.is_some() { 2 } else { area.height };
        let area = Rect { y: area.bottom() - height, height, ..area };
        painter.fill(area, Tone::Text);
        let title = match count {
            _ if self.argument.is_some() => "Enter runs it. Tab completes. Esc cancels.".to_owned(),
            0 => "No command matches. Esc cancels.".to_owned(),
            _ if count > ROWS => format!(
                "Menu, {count} commands. Type a word, or use Down. Enter runs. Esc cancels."
            ),
            _ => "Menu. Type a word, or use Down. Enter runs. Esc cancels.".to_owned(),
        };
        let width = usize::from(area.width);
        painter.text(row(area, 0), &format!("{:-<width$}", format!("-- {title} ")), Tone::Faint);
        for (line, (index, spec)) in (1..).zip(self.shown.iter().enumerate().skip(top).take(ROWS)) {
            let (pointer, tone) =
                if index == self.cursor { (">", Tone::Cursor) } else { (" ", Tone::Text) };
            let rest = painter.text(row(area, line), pointer, Tone::Text);
            painter.text(rest, &spec.usage(), tone);
            painter.text(after(rest, 19), spec.help, Tone::Text);
            let key = keymap.keys(spec.command).next().map(|key| key.to_string());
            painter.right(first(rest, 78), &key.unwrap_or_default(), Tone::Text);
        }
    }
}
