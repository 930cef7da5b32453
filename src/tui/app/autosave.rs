//! The workbook's side of the journal: bringing work back, and saying when it is not safe.

use super::{App, Cursor};
use crate::condition::{Condition, Edit};
use crate::formats::FileError;
use crate::report::Page;
use crate::report::display::capitalised;
use crate::store::Journaled;
use crate::store::journal::{CellAddress, History, Step as Stored};
use crate::store::{Autosave, AutosaveFailure, Holder, Officer, Recovered};
use crate::tui::sheets::{Place, SheetId};
use crate::tui::theme::Tone;
use crate::tui::workbook::Step;

impl From<Place> for CellAddress {
    fn from(Place { sheet, row, column }: Place) -> Self {
        Self { sheet: sheet.name(), row, column }
    }
}

fn has_it(holder: &Holder) -> String {
    let officer = if holder.officer.is_empty() { "another officer" } else { &holder.officer };
    let since = holder
        .since
        .get(..16)
        .map_or(String::new(), |time| format!(" since {} UTC", time.replace('T', " ")));
    format!("{officer} has had it open{since}")
}

impl App {
    /// Locks the condition for `officer`, journals it from now on, and brings back their work on it.
    pub fn keep_for(&mut self, officer: Officer) -> Result<(), FileError> {
        let (autosave, Recovered { history, taken_over, lost }) =
            Autosave::open(officer, &self.workbook.document)?;
        self.autosave = Some(autosave);
        let mut said: Vec<String> = taken_over
            .then(|| "taken over from your other session".to_owned())
            .into_iter()
            .collect();
        said.extend(
            history
                .filter(|history| history.undo.len() + history.redo.len() > 0)
                .map(|history| self.resume(history)),
        );
        said.extend(lost);
        let sentences: Vec<String> = said.iter().map(|words| capitalised(words) + ".").collect();
        self.message = (!said.is_empty()).then(|| (sentences.join(" "), Tone::Warning));
        self.is_read_only();
        Ok(())
    }

    /// Returns what to say of it.
    fn resume(&mut self, history: History<Condition>) -> String {
        let sheets = SheetId::of(self.workbook.ship());
        let place = |CellAddress { sheet, row, column }| Place {
            sheet: sheets.iter().copied().find(|id| id.name() == sheet).unwrap_or(SheetId::Weights),
            row,
            column,
        };
        let step = |(whole, label, spot): Stored<Condition>| Step {
            edit: Edit::Whole(Box::new(whole)),
            label,
            place: place(spot),
        };
        let edits = format!(
            "{} edit{}",
            history.undo.len(),
            if history.undo.len() == 1 { "" } else { "s" }
        );
        let changed = history.disk != self.workbook.document.disk_checksum();
        if changed {
            self.workbook.document.distrust_disk();
        }
        let [undo, redo] =
            [history.undo, history.redo].map(|steps| steps.into_iter().map(step).collect());
        self.workbook.resume(history.present, undo, redo);
        let Place { sheet, row, column } = place(history.cursor);
        self.go(sheet, row, column);
        match (changed, history.unsaved) {
            (true, _) => format!(
                "recovered {edits}, but the file has changed on disk since: saving will ask"
            ),
            (_, true) => format!("recovered {edits}, not yet saved; u undoes"),
            (_, false) => format!("recovered the history of {edits}, all saved"),
        }
    }

    pub(super) fn place(&self) -> Place {
        let Cursor { row, column, .. } = self.cursor();
        Place { sheet: self.sheet, row, column }
    }

    /// Puts on disk all that the next frame will show.
    pub fn keep(&mut self) {
        let spot = self.place().into();
        let Some(autosave) = self.autosave.as_mut().filter(|_| !self.quit) else { return };
        let before = autosave.failure.clone();
        autosave.moved(spot);
        autosave.flush();
        if autosave.failure != before {
            self.message = self.failure().map(|words| (words, Tone::Fail));
        }
    }

    /// Why edits are refused, or are not safe.
    pub fn failure(&self) -> Option<String> {
        Some(match self.autosave.as_ref()?.failure.as_ref()? {
            AutosaveFailure::HeldBy(holder) if self.autosave.as_ref()?.officer.is(holder) => {
                "Read-only: another session of yours took it over. Open it again to take it back."
                    .to_owned()
            }
            AutosaveFailure::HeldBy(holder) => {
                format!("Read-only: {}. :save-as makes your own copy.", has_it(holder))
            }
            AutosaveFailure::NotKept(why) => format!(
                "Edits will not survive a dropped link: save them. The journal cannot be written in {why}"
            ),
        })
    }

    /// The word for that in the title.
    pub fn trouble_mark(&self) -> &'static str {
        match self.autosave.as_ref().and_then(|autosave| autosave.failure.as_ref()) {
            Some(AutosaveFailure::HeldBy(_)) => " READ-ONLY",
            Some(AutosaveFailure::NotKept(_)) => " NO JOURNAL",
            None => "",
        }
    }

    /// Whether another has the condition. If so, it says who.
    pub(super) fn is_read_only(&mut self) -> bool {
        let held = self.autosave.as_mut().is_some_and(|autosave| autosave.rival().is_some());
        if held {
            self.message = self.failure().map(|words| (words, Tone::Fail));
        }
        held
    }

    /// Whether `path` may not be saved to, as another has it open. If so, it says who.
    pub(super) fn is_anothers(&mut self, path: &std::path::Path) -> bool {
        let own = path
            .canonicalize()
            .is_ok_and(|real| real.display().to_string() == self.workbook.document.target());
        let rival = self.autosave.as_ref().and_then(|autosave| autosave.officer.rival_for(path));
        match rival.filter(|_| !own) {
            Some(holder) => self.refuse(format!("not saved: {}", has_it(&holder))),
            None => return own && self.is_read_only(),
        }
        true
    }

    pub(super) fn show_history(&mut self) {
        self.keep();
        let told = self
            .autosave
            .as_ref()
            .map(|autosave| autosave.officer.history(&self.workbook.document));
        match told.unwrap_or(Ok(Vec::new())) {
            Ok(told) if told.is_empty() => self.say("you have made no edits to this condition"),
            Ok(told) => self.show(
                "History, latest first",
                Page::from(told.iter().rev().map(|line| format!(" {line}")).collect::<Vec<_>>()),
            ),
            Err(error) => self.refuse(error.to_string()),
        }
    }
}
