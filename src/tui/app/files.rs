//! Opening, saving and leaving, without losing work.

use crate::store::Journaled;
use std::path::{Path, PathBuf};

use super::{App, Mode, Purpose};
use crate::files::{Document, Overwrite};
use crate::formats::{FileError, Problem};
use crate::tui::completion;
use crate::tui::keys::Key;
use crate::tui::theme::Tone;

/// What to do once the present work is safe.
pub enum Next {
    Stay,
    Quit,
    Open(Box<Document>),
}

/// Something that must be answered with y or n.
pub enum Question {
    Unsaved(Next),
    /// `why` is what stands in the way of saving to `path`.
    Replace {
        path: PathBuf,
        why: String,
        next: Next,
    },
}

impl Question {
    pub fn text(&self) -> String {
        match self {
            Self::Unsaved(_) => {
                "There is unsaved work. Save it?  y save  n discard  Esc go back".to_owned()
            }
            Self::Replace { why, .. } => {
                format!("{why}. Replace it?  y replace  n another name  Esc go back")
            }
        }
    }
}

impl App {
    /// Opens a condition, or an empty one on a ship.
    pub(super) fn open(&mut self, target: &Path) {
        self.take_up(Document::open_or_begin(target));
    }

    pub(super) fn begin(&mut self, ship: &Path) {
        let ship = Document::open_or_begin(ship).map(|document| document.ship_target());
        self.take_up(ship.and_then(|ship| Document::open_or_begin(&ship)));
    }

    fn take_up(&mut self, document: Result<Document, FileError>) {
        match document {
            Ok(document) => self.leave(Next::Open(Box::new(document))),
            Err(error) => self.report(&error),
        }
    }

    /// Goes on to `next`, asking first about unsaved work.
    pub(super) fn leave(&mut self, next: Next) {
        // Work that was taken over goes on in the other session.
        if self.workbook.document.is_modified() && !self.is_read_only() {
            self.mode = Mode::Ask(Question::Unsaved(next));
        } else {
            self.proceed(next);
        }
    }

    /// Goes on to `next`. Work that is still unsaved is given up.
    pub(super) fn proceed(&mut self, next: Next) {
        let document = match next {
            Next::Stay => return,
            Next::Quit => None,
            Next::Open(document) => Some(*document),
        };
        let unsaved = self.workbook.document.is_modified();
        let officer = self.autosave.take().map(|mut autosave| {
            autosave.close(unsaved);
            autosave.officer
        });
        let Some(document) = document else { return self.quit = true };
        // What was opened may have been saved over since it was read.
        let again = document.path().and_then(|path| Document::open(path).ok());
        let mut opened = Self::new(again.unwrap_or(document), self.theme.clone(), self.plot);
        match officer.map(|officer| (opened.keep_for(officer.clone()), officer)) {
            Some((Err(error), officer)) => {
                *self =
                    Self::new(self.workbook.document.as_stored(), self.theme.clone(), self.plot);
                let also = self.keep_for(officer).err();
                self.report(&also.unwrap_or(error));
            }
            _ => *self = opened,
        }
    }

    pub(super) fn save(&mut self, next: Next) {
        match self.workbook.document.path().map(Path::to_owned) {
            Some(path) => self.write(path, Overwrite::No, next),
            None => self.save_as("", next),
        }
    }

    /// Saves to the `typed` name, or asks for one.
    pub(super) fn save_as(&mut self, typed: &str, next: Next) {
        if typed.is_empty() {
            return self.ask_for(Purpose::SaveAs(next), &self.suggested_name("toml"));
        }
        let mut path = completion::path(typed).into_os_string();
        if !typed.to_lowercase().ends_with(".toml") {
            path.push(".toml");
        }
        let name = Path::new(&path).file_name().map(|name| name.to_ascii_lowercase());
        if name.is_none_or(|name| name == "ship.toml" || name == ".toml") {
            return self
                .refuse("give the condition a file name of its own, such as departure.toml");
        }
        self.write(path.into(), Overwrite::No, next);
    }

    pub(super) fn suggested_name(&self, extension: &str) -> String {
        let name = self.workbook.condition().name.to_lowercase();
        let words: Vec<&str> =
            name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let file = format!(
            "{}.{extension}",
            if words.is_empty() { "condition".to_owned() } else { words.join("-") }
        );
        let path = self.workbook.document.home().join(file);
        path.strip_prefix(".").unwrap_or(&path).display().to_string()
    }

    fn write(&mut self, path: PathBuf, overwrite: Overwrite, next: Next) {
        if self.is_anothers(&path) {
            return;
        }
        match self.workbook.document.save_as(&path, overwrite) {
            Ok(()) => {
                self.autosave
                    .iter_mut()
                    .for_each(|autosave| autosave.saved(&self.workbook.document));
                self.say(format!("saved {}", path.display()));
                self.proceed(next);
            }
            Err(error) if matches!(error.problem(), Problem::Exists | Problem::ChangedOnDisk) => {
                self.mode = Mode::Ask(Question::Replace { path, why: error.to_string(), next });
            }
            Err(error) => self.report(&error),
        }
    }

    pub(super) fn answer(&mut self, key: Key, question: Question) {
        match (key, question) {
            (Key::Char('y' | 'Y'), Question::Unsaved(next)) => self.save(next),
            (Key::Char('n' | 'N'), Question::Unsaved(next)) => self.proceed(next),
            (Key::Char('y' | 'Y'), Question::Replace { path, next, .. }) => {
                self.write(path, Overwrite::Yes, next)
            }
            (Key::Char('n' | 'N'), Question::Replace { next, .. }) => self.save_as("", next),
            (_, question) => self.mode = Mode::Ask(question),
        }
    }

    pub(super) fn report(&mut self, error: &impl ToString) {
        self.message = Some((error.to_string().replace('\n', ". "), Tone::Fail));
    }
}
