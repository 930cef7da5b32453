//! The bottom line: commands, finding, and a file's name.

use super::{App, Mode, Next};
use crate::formats::nearest;
use crate::tui::commands::{self, Argument, Command};
use crate::tui::completion;
use crate::tui::field::Field;
use crate::tui::keys::Key;

/// What the line is for.
pub enum Purpose {
    Command,
    Find,
    SaveAs(Next),
}

pub struct Prompt {
    pub purpose: Purpose,
    pub field: Field,
    /// The lines that the text could be completed to.
    pub offers: Vec<String>,
    /// The offer that Tab has put on the line.
    pub taken: Option<usize>,
}

impl Prompt {
    pub fn label(&self) -> &'static str {
        match self.purpose {
            Purpose::Command => ":",
            Purpose::Find => "Find: ",
            Purpose::SaveAs(_) => "Save as: ",
        }
    }

    fn offer_afresh(&mut self) {
        self.taken = None;
        self.offers = match self.purpose {
            Purpose::Command => completion::of_command(&self.field.text()),
            Purpose::SaveAs(_) => completion::of_path(&self.field.text()),
            Purpose::Find => Vec::new(),
        };
    }

    /// Puts the next offer on the line. The only offer is taken for good, so
    /// that Tab again goes on to what may follow it.
    fn complete(&mut self, forward: bool) {
        let count = self.offers.len();
        if count == 0 {
            return;
        }
        let next = match forward {
            true => self.taken.map_or(0, |taken| (taken + 1) % count),
            false => self.taken.map_or(count - 1, |taken| (taken + count - 1) % count),
        };
        (self.field, self.taken) = (Field::line(&self.offers[next]), Some(next));
        if count == 1 {
            self.offer_afresh();
        }
    }
}

impl App {
    pub(super) fn ask_for(&mut self, purpose: Purpose, text: &str) {
        let mut prompt =
            Prompt { purpose, field: Field::line(text), offers: Vec::new(), taken: None };
        if matches!(prompt.purpose, Purpose::SaveAs(_)) {
            prompt.field.select_all();
        }
        prompt.offer_afresh();
        self.mode = Mode::Prompt(prompt);
    }

    pub(super) fn prompt_key(&mut self, key: Key, mut prompt: Prompt) {
        let text = prompt.field.text();
        match key {
            Key::Backspace if text.is_empty() => return,
            Key::Enter if text.trim().is_empty() => return,
            Key::Enter => {
                return match prompt.purpose {
                    Purpose::Command => self.run_line(text.trim()),
                    Purpose::Find => self.run(Command::Find, text.trim()),
                    Purpose::SaveAs(next) => self.save_as(text.trim(), next),
                };
            }
            Key::Tab | Key::BackTab => prompt.complete(key == Key::Tab),
            _ => {
                prompt.field.key(key);
                prompt.offer_afresh();
            }
        }
        self.mode = Mode::Prompt(prompt);
    }

    fn run_line(&mut self, line: &str) {
        let (name, argument) =
            line.split_once(' ').map_or((line, ""), |(name, rest)| (name, rest.trim()));
        match commands::named(name) {
            Some(spec) if spec.argument == Argument::None && !argument.is_empty() => {
                self.refuse(format!(":{name} takes nothing after it"));
            }
            Some(spec) => self.run(spec.command, argument),
            None => {
                let meant =
                    nearest(name, commands::all().filter_map(|spec| spec.names.first().copied()));
                let cure = meant
                    .map_or("? lists them".to_owned(), |meant| format!("did you mean :{meant}?"));
                self.refuse(format!("there is no command :{name}; {cure}"));
            }
        }
    }
}
