//! Opening, saving and leaving, without losing edits.

use std::path::{Path, PathBuf};

use super::{App, Focus};
use crate::files::{Document, Overwrite};
use crate::formats::Problem;
use crate::store::Journaled;
use crate::tui::action::{Action, AfterSave, PromptKind, Response};
use crate::tui::completion;
use crate::tui::panes::Confirmation;

impl App {
    /// Opens a condition, or an empty one on a ship.
    pub(super) fn open(&mut self, target: &Path) -> Response {
        self.leave(AfterSave::Open(Box::new(Document::open_or_begin(target)?)))
    }

    /// Opens an empty condition on a ship, or on a condition's ship.
    pub(super) fn new_condition(&mut self, target: &Path) -> Response {
        self.open(&Document::open_or_begin(target)?.ship_target())
    }

    /// Goes on to `next`, asking first about unsaved edits.
    pub(super) fn leave(&mut self, next: AfterSave) -> Response {
        // Edits that were taken over are safe in the other session.
        if self.workbook.document.is_modified() && self.journal.check_writable().is_ok() {
            return self.focus_on(Focus::Confirmation(Confirmation::unsaved(next)));
        }
        self.proceed(next)
    }

    /// Goes on to `next`, discarding any unsaved edits.
    pub(super) fn proceed(&mut self, next: AfterSave) -> Response {
        if matches!(next, AfterSave::Stay) {
            return Ok(Action::None);
        }
        let officer = self.journal.close(&self.workbook.document);
        let AfterSave::Open(document) = next else {
            self.quit = true;
            return Ok(Action::None);
        };
        // The file may have been saved over since it was read.
        let reread = document.path().and_then(|path| Document::open(path).ok());
        let mut opened = self.with_document(reread.unwrap_or(*document));
        if let Some(officer) = officer
            && let Err(error) = opened.open_journal(officer.clone())
        {
            *self = self.with_document(self.workbook.document.as_stored());
            self.open_journal(officer)?;
            return Err(error.into());
        }
        *self = opened;
        Ok(Action::None)
    }

    fn with_document(&self, document: Document) -> Self {
        Self {
            screen: self.screen,
            ..Self::new(document, self.theme.clone(), self.keymap.clone(), self.panels.plot)
        }
    }

    pub(super) fn save(&mut self, next: AfterSave) -> Response {
        match self.workbook.document.path().map(Path::to_owned) {
            Some(path) => self.write(path, Overwrite::No, next),
            None => self.save_as("", next),
        }
    }

    /// Saves to the `typed` name, or asks for one.
    pub(super) fn save_as(&mut self, typed: &str, next: AfterSave) -> Response {
        if typed.is_empty() {
            return Ok(Action::Prompt(PromptKind::SaveAs(next), self.suggested_name("toml")));
        }
        let mut path = completion::path(typed).into_os_string();
        if !typed.to_lowercase().ends_with(".toml") {
            path.push(".toml");
        }
        let name = Path::new(&path).file_name().map(|name| name.to_ascii_lowercase());
        if name.is_none_or(|name| name == "ship.toml" || name == ".toml") {
            return Err("give the condition a file name of its own, such as departure.toml".into());
        }
        self.write(path.into(), Overwrite::No, next)
    }

    pub(super) fn suggested_name(&self, extension: &str) -> String {
        let name = self.workbook.condition().name.to_lowercase();
        let words: Vec<&str> =
            name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let stem = if words.is_empty() { "condition".to_owned() } else { words.join("-") };
        let path = self.workbook.document.home().join(format!("{stem}.{extension}"));
        path.strip_prefix(".").unwrap_or(&path).display().to_string()
    }

    pub(super) fn write(
        &mut self,
        path: PathBuf,
        overwrite: Overwrite,
        next: AfterSave,
    ) -> Response {
        self.journal.check_save(&self.workbook.document, &path)?;
        match self.workbook.document.save_as(&path, overwrite) {
            Ok(()) => {
                self.journal.record_save(&self.workbook.document);
                self.respond(Ok(Action::say(format!("saved {}", path.display()))));
                self.proceed(next)
            }
            Err(error) if matches!(error.problem(), Problem::Exists | Problem::ChangedOnDisk) => {
                self.focus_on(Focus::Confirmation(Confirmation::replace(path, &error, next)))
            }
            Err(error) => Err(error.into()),
        }
    }
}
