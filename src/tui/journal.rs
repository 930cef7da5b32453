//! The workbook's use of the journal and the lock: recovering edits, and saying when they are unsafe.

use std::path::{Path, PathBuf};

use super::action::Message;
use super::command::SheetId;
use super::theme::Tone;
use super::workbook::{Place, Step, Workbook};
use crate::condition::{Condition, Edit};
use crate::files::Document;
use crate::formats::FileError;
use crate::report::display::capitalised;
use crate::store::journal::{Action, CellAddress, History, Step as StoredStep};
use crate::store::{Autosave, AutosaveFailure, Holder, Journaled, Officer, Recovered};

/// The default records nothing and locks nothing.
#[derive(Default)]
pub struct Journal(Option<Autosave>);

impl From<Place> for CellAddress {
    fn from(Place { sheet, row, column }: Place) -> Self {
        Self { sheet: sheet.spec().name.to_owned(), row, column }
    }
}

impl Journal {
    /// Locks the condition for `officer`, and recovers their edits into `workbook`. Returns where
    /// their cursor was, and what to tell them.
    pub fn open(
        &mut self,
        officer: Officer,
        workbook: &mut Workbook,
    ) -> Result<(Option<Place>, Option<Message>), FileError> {
        let (autosave, Recovered { history, taken_over, lost }) =
            Autosave::open(officer, &workbook.document)?;
        self.0 = Some(autosave);
        let history = history.filter(|history| history.undo.len() + history.redo.len() > 0);
        let (cursor, recovered) = history.map(|history| recover(history, workbook)).unzip();
        let taken_over = taken_over.then(|| "taken over from your other session".to_owned());
        let news = [taken_over, recovered, lost].into_iter().flatten();
        let text = news.map(|words| capitalised(&words) + ".").collect::<Vec<_>>().join(" ");
        let message = (!text.is_empty()).then_some(Message { text, tone: Tone::Warning });
        Ok((cursor, self.check_writable().err().or(message)))
    }

    /// Ends the journal, so that nothing in it will be recovered. Returns whose it was.
    pub fn close(&mut self, document: &Document) -> Option<Officer> {
        let mut autosave = self.0.take()?;
        autosave.close(document.is_modified());
        Some(autosave.officer)
    }

    /// What opens each condition that the officer has had open, the latest first.
    pub fn recent(&self) -> Vec<PathBuf> {
        self.0.iter().flat_map(|autosave| autosave.officer.recent()).collect()
    }

    pub fn record_edit(&mut self, document: &Document, label: String, place: Place) {
        if let Some(autosave) = &mut self.0 {
            autosave.edited(document, label, place.into());
        }
    }

    /// Records an undo, or a redo if not `undo`.
    pub fn record_undo(&mut self, document: &Document, what: String, undo: bool) {
        if let Some(autosave) = &mut self.0 {
            let action = if undo { Action::Undo { what } } else { Action::Redo { what } };
            autosave.retraced(document, action);
        }
    }

    pub fn record_save(&mut self, document: &Document) {
        self.0.iter_mut().for_each(|autosave| autosave.saved(document));
    }

    /// Writes the cursor and every record to disk. Returns whether [`Self::failure`] has changed.
    pub fn flush(&mut self, cursor: Place) -> bool {
        let Some(autosave) = &mut self.0 else { return false };
        let before = autosave.failure.clone();
        autosave.moved(cursor.into());
        autosave.flush();
        autosave.failure != before
    }

    /// Why edits are refused, or are not safe.
    pub fn failure(&self) -> Option<Message> {
        let autosave = self.0.as_ref()?;
        let text = match autosave.failure.as_ref()? {
            AutosaveFailure::HeldBy(holder) if autosave.officer.is(holder) => {
                "Read-only: another session of yours took it over. Open it again to take it back."
                    .to_owned()
            }
            AutosaveFailure::HeldBy(holder) => {
                format!("Read-only: {}. :save-as makes your own copy.", held_by(holder))
            }
            AutosaveFailure::NotKept(why) => format!(
                "Edits will not survive a dropped link: save them. The journal cannot be written in {why}"
            ),
        };
        Some(Message { text, tone: Tone::Fail })
    }

    /// The failure in a word, for the title bar.
    pub fn failure_label(&self) -> &'static str {
        match self.0.as_ref().and_then(|autosave| autosave.failure.as_ref()) {
            Some(AutosaveFailure::HeldBy(_)) => " READ-ONLY",
            Some(AutosaveFailure::NotKept(_)) => " NO JOURNAL",
            None => "",
        }
    }

    /// Fails if another session holds the lock.
    pub fn check_writable(&mut self) -> Result<(), Message> {
        let held = self.0.as_mut().is_some_and(|autosave| autosave.rival().is_some());
        self.failure().filter(|_| held).map_or(Ok(()), Err)
    }

    /// Fails if another session has `path` open.
    pub fn check_save(&mut self, document: &Document, path: &Path) -> Result<(), Message> {
        if path.canonicalize().is_ok_and(|real| real.display().to_string() == document.target()) {
            return self.check_writable();
        }
        let holder = self.0.as_ref().and_then(|autosave| autosave.officer.rival_for(path));
        holder.map_or(Ok(()), |holder| Err(format!("not saved: {}", held_by(&holder)).into()))
    }

    /// The officer's edits to `document` that are on disk, oldest first.
    pub fn history(&self, document: &Document) -> Result<Vec<String>, FileError> {
        self.0.as_ref().map_or(Ok(Vec::new()), |autosave| autosave.officer.history(document))
    }
}

fn held_by(holder: &Holder) -> String {
    let officer = if holder.officer.is_empty() { "another officer" } else { &holder.officer };
    let since = holder
        .since
        .get(..16)
        .map_or(String::new(), |time| format!(" since {} UTC", time.replace('T', " ")));
    format!("{officer} has had it open{since}")
}

/// Returns where the cursor was, and what was recovered in words.
fn recover(history: History<Condition>, workbook: &mut Workbook) -> (Place, String) {
    let sheets = SheetId::of(workbook.ship());
    let place = |CellAddress { sheet, row, column }| {
        let sheet = sheets.iter().copied().find(|id| id.spec().name == sheet);
        Place { sheet: sheet.unwrap_or(SheetId::WEIGHTS), row, column }
    };
    let step = |(whole, label, address): StoredStep<Condition>| Step {
        edit: Edit::Whole(Box::new(whole)),
        label,
        place: place(address),
    };
    let count = history.undo.len();
    let edits = format!("{count} edit{}", if count == 1 { "" } else { "s" });
    let words = if history.disk != workbook.document.disk_checksum() {
        workbook.document.distrust_disk();
        format!("recovered {edits}, but the file has changed on disk since: saving will ask")
    } else if history.unsaved {
        format!("recovered {edits}, not yet saved; {{undo}} undoes")
    } else {
        format!("recovered the history of {edits}, all saved")
    };
    let [undo, redo] =
        [history.undo, history.redo].map(|steps| steps.into_iter().map(step).collect());
    workbook.resume(history.present, undo, redo);
    (place(history.cursor), words)
}
