//! The viewer of a page: the help, the working, or an answer that Enter applies.

use ratatui::layout::Rect;

use crate::condition::Edit;
use crate::report::{Line, Style};
use crate::tui::action::{Action, Answer};
use crate::tui::chart::plotted;
use crate::tui::command::Command;
use crate::tui::keymap::Keymap;
use crate::tui::keys::Key;
use crate::tui::paint::{Painter, heading_and_content, row, wrapped};
use crate::tui::theme::Tone;

pub struct PageViewer {
    answer: Answer,
    unwrapped: Vec<Line>,
    /// Wrapped to the width of `content`.
    lines: Vec<Line>,
    /// The first line in view.
    top: usize,
    heading: Rect,
    content: Rect,
}

impl PageViewer {
    pub fn new(answer: Answer, from_last_heading: bool) -> Self {
        let unwrapped = answer.page.lines(Some(plotted));
        let top = unwrapped.iter().rposition(|line| line.style == Style::Heading);
        let top = top.filter(|_| from_last_heading).unwrap_or(0);
        let (heading, content) = Default::default();
        Self { answer, unwrapped, lines: Vec::new(), top, heading, content }
    }

    /// Any key that does not scroll closes it. One that opens another page or the menu then does so.
    pub fn key(&mut self, keymap: &Keymap, key: Key) -> Action {
        if let Some(proposal) = self.answer.proposal.take_if(|_| key == Key::Enter) {
            let then = [Action::unselect(), Action::say("applied. {undo} undoes it")];
            let label = self.answer.title.to_lowercase();
            return Action::Close.and(Action::edit(Edit::Whole(Box::new(proposal)), label, then));
        }
        let command =
            if key == Key::Char(' ') { Some(Command::PageDown) } else { keymap.command(key) };
        let top = command.and_then(|command| command.scroll(self.top, self.content.height.into()));
        self.top = top.unwrap_or(self.top);
        match command {
            _ if top.is_some() => Action::None,
            Some(Command::Help) => Action::run(Command::Commands),
            Some(next @ (Command::Menu | Command::Report | Command::Open | Command::New))
                if !matches!(key, Key::Char('a'..='z')) =>
            {
                Action::Close.and(Action::run(next))
            }
            _ => Action::Close,
        }
    }

    pub fn hints(&self) -> &'static str {
        match self.answer.proposal {
            Some(_) => "Enter Apply   Esc Cancel   Up Down Space Scroll",
            None => "Up Down Space Scroll   Esc Close   {help} All commands",
        }
    }

    pub fn layout(&mut self, area: Rect) {
        (self.heading, self.content) = heading_and_content(area);
        let wrap = |line: &Line| {
            let style = line.style;
            let parts = wrapped(&line.text, self.content.width, "    ");
            parts.into_iter().map(move |text| Line { text, style })
        };
        self.lines = self.unwrapped.iter().flat_map(wrap).collect();
        self.top = self.top.min(self.lines.len().saturating_sub(self.content.height.into()));
    }

    pub fn draw(&self, painter: &mut Painter) {
        let (top, count) = (self.top, self.lines.len());
        let last = count.min(top + usize::from(self.content.height));
        painter.text(self.heading, self.answer.title, Tone::Heading);
        painter.right(
            self.heading,
            &format!("lines {} to {last} of {count} ", top + 1),
            Tone::Faint,
        );
        for (index, line) in (0..).zip(&self.lines[top..last]) {
            painter.text(row(self.content, index), &line.text, line.style.into());
        }
    }
}
