//! Keeping an open condition safe: its lock, and its journal in the officer's state folder.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::atomic;
use super::journal::{self, Action, CellAddress, History, Journal, Record, Splice};
use super::lock::{Holder, Lock};
use crate::formats::{FileError, Problem, read_bytes};

/// A file whose edits are journaled as changes to its text.
pub trait Journaled {
    /// What the text describes.
    type Content;

    /// The path or the built-in name that opens it.
    fn target(&self) -> String;
    /// Its file, unless it has none yet.
    fn path(&self) -> Option<&Path>;
    /// Its present content as text.
    fn plain_text(&self) -> String;
    /// The checksum of its file when that was last read or written.
    fn disk_checksum(&self) -> Option<u32>;
    /// The reverse of [`Self::plain_text`].
    fn read_text(&self, text: &str) -> Result<Self::Content, FileError>;
}

/// Who is at the keys, and where their journals are.
#[derive(Debug, Clone, PartialEq)]
pub struct Officer {
    pub name: String,
    pub state: PathBuf,
}

impl Officer {
    pub fn from_environment() -> Self {
        let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
        let home = || std::env::home_dir().unwrap_or_default().join(".local/state");
        let state = variable("XDG_STATE_HOME")
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
            .unwrap_or_else(home)
            .join("plimsoll");
        let account = ["USER", "LOGNAME", "USERNAME"]
            .into_iter()
            .find_map(variable)
            .or_else(|| Some(std::env::home_dir()?.file_name()?.display().to_string()));
        match variable("PLIMSOLL_OFFICER") {
            // Officers who share an account each have their own journals.
            Some(name) => Self { state: state.join(file_name(&name)), name },
            None => Self { name: account.unwrap_or("an officer".to_owned()), state },
        }
    }

    fn journal_path(&self, target: &str) -> PathBuf {
        self.state.join(file_name(target) + ".journal")
    }

    /// Beside a condition's file, where every officer finds it.
    fn lock_path(&self, target: &str) -> PathBuf {
        let path = Path::new(target);
        match path.file_name().filter(|_| path.is_absolute() && !path.is_dir()) {
            Some(name) => path.with_file_name(format!(".{}.lock", name.display())),
            None => self.journal_path(target).with_extension("lock"),
        }
    }

    /// The other officer who has `file` open, if any.
    pub fn rival_for(&self, file: &Path) -> Option<Holder> {
        let holder = Lock::holder(&self.lock_path(&file.canonicalize().ok()?.to_string_lossy()))?;
        (!self.is(&holder)).then_some(holder)
    }

    pub fn is(&self, holder: &Holder) -> bool {
        holder.officer == self.name && holder.state == self.state
    }

    /// Their journals, the latest first.
    fn journals(&self) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(&self.state).into_iter().flatten().flatten();
        let journals = entries.filter(|entry| {
            entry.path().extension().is_some_and(|extension| extension == "journal")
        });
        let mut journals: Vec<_> = journals
            .filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path())))
            .collect();
        journals.sort();
        journals.into_iter().rev().map(|journal| journal.1).collect()
    }

    /// The files of the last few conditions that they have had open, the latest first.
    pub fn recent(&self) -> Vec<PathBuf> {
        const COUNT: usize = 5;
        let target = |path: PathBuf| {
            let records = read(&path).ok()?.records;
            Some(PathBuf::from(History::replay(&records).target))
                .filter(|path| path.is_absolute() && path.is_file())
        };
        self.journals().into_iter().filter_map(target).take(COUNT).collect()
    }

    /// What opens the work that they were last cut off from, if there is any.
    pub fn unfinished(&self) -> Option<PathBuf> {
        self.journals().iter().enumerate().find_map(|(age, path)| {
            let history = History::replay(read(path).ok()?.unfinished());
            // Saved work is taken up again only if it was the very last.
            (history.unsaved || (age == 0 && !history.target.is_empty()))
                .then(|| history.target.into())
        })
    }

    /// What they have done to `document`, oldest first.
    pub fn history(&self, document: &impl Journaled) -> Result<Vec<String>, FileError> {
        Ok(read(&self.journal_path(&document.target()))?
            .records
            .iter()
            .filter_map(Record::told)
            .collect())
    }

    fn record(&self, action: Action) -> Record {
        Record { time: now(), officer: self.name.clone(), action }
    }
}

/// UTC, to the second.
pub fn now() -> String {
    jiff::Timestamp::now().strftime("%Y-%m-%dT%H:%M:%SZ").to_string()
}

/// The end of `name`, readably, and a checksum of it all.
fn file_name(name: &str) -> String {
    let last = name.trim_end_matches(".toml").rsplit(['/', '\\']).next().unwrap_or_default();
    format!("{}-{:08x}", atomic::safe_name(last), crc32fast::hash(name.as_bytes()))
}

/// A journal that does not exist is empty.
fn read(path: &Path) -> Result<Journal, FileError> {
    let bytes = if path.exists() { read_bytes(path) } else { Ok(Vec::new()) };
    bytes
        .and_then(|bytes| Journal::parse(&bytes))
        .map_err(|problem| FileError::new(path.display(), None, problem))
}

/// What was found on opening a condition.
pub struct Recovered<T> {
    pub history: Option<History<T>>,
    /// The same officer had it open elsewhere.
    pub taken_over: bool,
    /// Why some or all of the last period of editing could not be brought back.
    pub lost: Option<String>,
}

/// Why an edit may not be safe.
#[derive(Debug, Clone, PartialEq)]
pub enum AutosaveFailure {
    /// Someone else has the condition, so it is read-only here.
    HeldBy(Holder),
    /// The journal cannot be written, for this reason.
    NotKept(String),
}

pub struct Autosave {
    pub officer: Officer,
    pub failure: Option<AutosaveFailure>,
    lock: Option<Lock>,
    path: PathBuf,
    /// Open once something has been written.
    file: Option<File>,
    /// Earlier periods of editing' records, and from `first` on this one's. They are on disk up to `written`.
    records: Vec<Record>,
    first: usize,
    written: usize,
    /// Begins the period of editing, once there is an edit to keep.
    opening: Option<Action>,
    /// The condition's text after the last record.
    text: String,
    cursor: CellAddress,
}

impl Autosave {
    /// Takes `document`'s lock unless another officer has it, and finds any work that was cut off.
    pub fn open<D: Journaled>(
        officer: Officer,
        document: &D,
    ) -> Result<(Self, Recovered<D::Content>), FileError> {
        let target = document.target();
        let (path, text) = (officer.journal_path(&target), document.plain_text());
        let opening = Action::Open {
            format: journal::FORMAT,
            target: target.clone(),
            disk: document.disk_checksum(),
            text: text.clone(),
        };
        let mut autosave = Self {
            failure: document
                .path()
                .and_then(|file| officer.rival_for(file))
                .map(AutosaveFailure::HeldBy),
            officer,
            lock: None,
            path,
            file: None,
            records: Vec::new(),
            first: 0,
            written: 0,
            opening: Some(opening),
            text,
            cursor: CellAddress::default(),
        };
        let mut found = Recovered { history: None, taken_over: false, lost: None };
        if autosave.failure.is_some() {
            return Ok((autosave, found));
        }
        // The lock comes first: whatever the last holder has shown is then already in the journal.
        found.taken_over = autosave.lock(&target);
        let journal = read(&autosave.path)?;
        let history = History::replay(journal.unfinished());
        let wanted = history.target == target
            && (history.unsaved || history.disk == document.disk_checksum());
        found.lost = journal.damaged.map(|line| {
            format!("the journal is damaged at line {line}, and what follows is left out")
        });
        autosave.first = journal.records.len();
        let present = history.present.clone();
        match wanted.then(|| history.read(|text| document.read_text(text))) {
            Some(Ok(history)) => {
                (autosave.first, autosave.opening, autosave.text) =
                    (autosave.first - journal.unfinished().len(), None, present);
                found.history = Some(history);
            }
            Some(Err(error)) => {
                found.lost = Some(format!(
                    "the unsaved work does not fit the ship as it is now ({})",
                    error.problem()
                ))
            }
            None => {}
        }
        if let Some(lost) = &mut found.lost {
            let copy = autosave
                .path
                .with_extension(format!("{}.kept", jiff::Timestamp::now().as_second()));
            std::fs::copy(&autosave.path, &copy)
                .map_err(|error| FileError::new(copy.display(), None, Problem::Write(error)))?;
            *lost += &format!("; a copy is in {}", copy.display());
        }
        (autosave.written, autosave.records) = (journal.records.len(), journal.records);
        Ok((autosave, found))
    }

    /// Returns whether it was taken from a living process.
    fn lock(&mut self, target: &str) -> bool {
        let since = jiff::Timestamp::now().to_string();
        let holder = Holder {
            officer: self.officer.name.clone(),
            state: self.officer.state.clone(),
            since,
            process: std::process::id(),
        };
        // In a folder that cannot be written, the lock can only guard the officer's own journal.
        let places = [self.officer.lock_path(target), self.path.with_extension("lock")];
        let living = places.iter().any(|place| Lock::holder(place).is_some());
        let _ = make_folder(&self.officer.state);
        self.lock = places.iter().find_map(|place| Lock::take(place, holder.clone()).ok());
        living
    }

    /// Who has the condition, if it is not this process.
    pub fn rival(&mut self) -> Option<&Holder> {
        if let Some(holder) = self.lock.as_ref().and_then(Lock::lost_to) {
            (self.failure, self.lock) = (Some(AutosaveFailure::HeldBy(holder)), None);
        }
        if let Some(AutosaveFailure::HeldBy(holder)) = &self.failure { Some(holder) } else { None }
    }

    fn push(&mut self, action: Action) {
        self.records.extend(
            self.opening
                .take()
                .into_iter()
                .chain([action])
                .map(|action| self.officer.record(action)),
        );
    }

    /// Notes an edit that has made `document` what it is.
    pub fn edited(&mut self, document: &impl Journaled, what: String, spot: CellAddress) {
        let before = std::mem::replace(&mut self.text, document.plain_text());
        self.cursor.clone_from(&spot);
        self.push(Action::Edit { what, spot, splice: Splice::between(&before, &self.text) });
    }

    /// Notes an undo or a redo that has made `document` what it is.
    pub fn retraced(&mut self, document: &impl Journaled, action: Action) {
        self.text = document.plain_text();
        self.push(action);
    }

    pub fn moved(&mut self, spot: CellAddress) {
        if self.opening.is_none() && std::mem::replace(&mut self.cursor, spot.clone()) != spot {
            self.push(Action::Move { spot });
        }
    }

    /// Notes a save. Under a new name, the period of editing moves to that name's lock and journal.
    pub fn saved(&mut self, document: &impl Journaled) {
        let target = document.target();
        let path = self.officer.journal_path(&target);
        let save = Action::Save { target: target.clone(), disk: document.disk_checksum() };
        if path != self.path {
            let history = self.records[self.first..].to_vec();
            if !history.is_empty() {
                self.push(save.clone());
                self.close(false);
            }
            (self.path, self.file, self.failure) = (path, None, None);
            self.lock(&target);
            self.records = read(&self.path).map(|journal| journal.records).unwrap_or_default();
            (self.first, self.written) = (self.records.len(), self.records.len());
            self.records.extend(history);
        }
        self.push(save);
    }

    /// Ends the period of editing: nothing of it will be brought back.
    pub fn close(&mut self, unsaved: bool) {
        if self.opening.is_none() {
            self.push(Action::Close { unsaved });
        }
        self.flush();
    }

    /// Puts every record on disk. What cannot be written is tried again the next time.
    pub fn flush(&mut self) {
        if self.written == self.records.len() || self.rival().is_some() {
            return;
        }
        match self.append() {
            Ok(()) => (self.written, self.failure) = (self.records.len(), None),
            Err(error) => {
                (self.file, self.failure) = (
                    None,
                    Some(AutosaveFailure::NotKept(format!(
                        "{}: {error}",
                        self.officer.state.display()
                    ))),
                )
            }
        }
        // An edit written after the lock was lost may have been missed by the new holder.
        self.rival();
    }

    fn append(&mut self) -> io::Result<()> {
        let lines = |records: &[Record]| records.iter().map(Record::line).collect::<String>();
        let Some(file) = &mut self.file else {
            // A fresh file sheds any torn end, and leaves a process that was taken over writing to nothing.
            make_folder(&self.officer.state)?;
            let is_kept = |(index, record): &(usize, &Record)| {
                *index >= self.first || !matches!(record.action, Action::Move { .. })
            };
            let kept: String = self
                .records
                .iter()
                .enumerate()
                .filter(is_kept)
                .map(|(_, record)| record.line())
                .collect();
            atomic::replace(&self.path, kept.as_bytes()).map_err(|problem| match problem {
                Problem::Write(error) => error,
                other => io::Error::other(other),
            })?;
            self.file = Some(OpenOptions::new().append(true).open(&self.path)?);
            return Ok(());
        };
        let new = &self.records[self.written..];
        file.write_all(lines(new).as_bytes())?;
        // The cursor alone is not worth the wait for the disk.
        if new.iter().all(|record| matches!(record.action, Action::Move { .. })) {
            Ok(())
        } else {
            file.sync_data()
        }
    }
}

/// Only its owner may read it.
fn make_folder(path: &Path) -> io::Result<()> {
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}
