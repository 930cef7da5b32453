//! The bottom line as an input: a command, a search, or a file's name.

use ratatui::layout::Rect;

use super::menu::{self, Menu};
use crate::tui::action::{Action, PromptKind};
use crate::tui::command::Command;
use crate::tui::completion;
use crate::tui::field::Field;
use crate::tui::keymap::Keymap;
use crate::tui::keys::Key;
use crate::tui::paint::{Painter, after, clipped, row};
use crate::tui::theme::Tone;

pub struct Prompt {
    field: Field,
    kind: PromptKind,
    /// The whole lines that the text can be completed to.
    completions: Vec<String>,
    /// The completion that Tab has put on the line.
    chosen: Option<usize>,
    /// The commands that match the text, if a command is asked for.
    menu: Option<Menu>,
    /// The completions are on its first row, and the text on its last.
    area: Rect,
}

impl Prompt {
    pub fn new(kind: PromptKind, text: &str) -> Self {
        let mut field = Field::line(text);
        if matches!(kind, PromptKind::SaveAs(_)) {
            field.select_all();
        } else if let Some((name, _)) = text.split_once(' ').filter(|parts| !parts.1.is_empty()) {
            field.select_after(name.len() + 1);
        }
        let mut prompt = Self {
            field,
            kind,
            completions: Vec::new(),
            chosen: None,
            menu: None,
            area: Rect::ZERO,
        };
        prompt.update_completions();
        prompt
    }

    fn label(&self) -> &'static str {
        match self.kind {
            PromptKind::Command => ":",
            PromptKind::Find => "Find: ",
            PromptKind::SaveAs(_) => "Save as: ",
        }
    }

    pub fn key(&mut self, key: Key) -> Action {
        let text = self.field.text();
        if self.menu.as_mut().is_some_and(|menu| menu.scroll(key)) {
            return Action::None;
        }
        match key {
            Key::Backspace if text.is_empty() => return Action::Close,
            Key::Enter => return Action::Close.and(self.submit(text.trim())),
            Key::Tab | Key::BackTab => match self.menu.as_ref().and_then(Menu::completed) {
                Some(line) => {
                    self.field = Field::line(&line);
                    self.update_completions();
                }
                None => self.complete(key == Key::Tab),
            },
            _ => {
                self.field.key(key);
                self.update_completions();
            }
        }
        Action::None
    }

    fn submit(&mut self, text: &str) -> Action {
        if let Some(menu) = &self.menu {
            return menu.choose(text).unwrap_or_else(Action::Say);
        }
        match &mut self.kind {
            _ if text.is_empty() => Action::None,
            PromptKind::Command => Action::None,
            PromptKind::Find => Action::Run(Command::Find, text.to_owned()),
            PromptKind::SaveAs(next) => Action::SaveAs(text.to_owned(), std::mem::take(next)),
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.field.paste(text);
        self.update_completions();
    }

    fn update_menu(&mut self) {
        let is_command = matches!(self.kind, PromptKind::Command);
        self.menu = is_command.then(|| Menu::for_line(&self.field.text()));
    }

    fn update_completions(&mut self) {
        self.update_menu();
        self.chosen = None;
        self.completions = match self.kind {
            PromptKind::Command => completion::of_command(&self.field.text()),
            PromptKind::SaveAs(_) => completion::of_path(&self.field.text()),
            PromptKind::Find => Vec::new(),
        };
    }

    /// Puts the next completion on the line. If it is the only one, Tab then completes what follows.
    fn complete(&mut self, forward: bool) {
        let count = self.completions.len();
        let next = match forward {
            _ if count == 0 => return,
            true => self.chosen.map_or(0, |chosen| (chosen + 1) % count),
            false => self.chosen.map_or(count - 1, |chosen| (chosen + count - 1) % count),
        };
        (self.field, self.chosen) = (Field::line(&self.completions[next]), Some(next));
        self.update_menu();
        if count == 1 {
            self.update_completions();
        }
    }

    pub fn layout(&mut self, footer: Rect) {
        self.area = after(footer, 1);
        self.field.layout(after(row(self.area, footer.height - 1), self.label().len()));
    }

    pub fn draw(&self, painter: &mut Painter, keymap: &Keymap) {
        if let Some(menu) = &self.menu {
            // With no completions to show, the menu comes down to the verdict.
            let y = self.area.y + u16::from(self.completions.is_empty()) - menu::HEIGHT;
            let area = Rect { x: 0, y, width: self.area.right(), height: menu::HEIGHT };
            menu.draw(painter, area, keymap);
        }
        let (mut line, skipped) = (row(self.area, 0), self.chosen.unwrap_or(0).saturating_sub(1));
        for (index, completion) in self.completions.iter().enumerate().skip(skipped) {
            let completion = completion.trim_end();
            let word = completion.split_once(' ').map_or(completion, |(_, argument)| argument);
            let tone = if self.chosen == Some(index) { Tone::Cursor } else { Tone::Faint };
            line = after(painter.text(line, &clipped(word, line.width.into()), tone), 2);
        }
        painter.text(row(self.area, self.area.height - 1), self.label(), Tone::Heading);
        self.field.draw(painter);
    }
}
