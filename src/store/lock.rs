//! Who has a condition open.
//!
//! A lock is a small file that names its holder, who keeps the system's lock on it while alive. The
//! same officer takes it over by putting a new file in its place, so no process is ever signalled:
//! the one left hanging finds that it has lost the lock before it shows another edit.

use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::atomic::folder_of;
use crate::formats::read_bytes;

/// One opening of a condition.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Holder {
    pub officer: String,
    /// Their state folder, which with their name tells them from any other officer.
    pub state: PathBuf,
    pub since: String,
    pub process: u32,
}

#[derive(Debug)]
pub struct Lock {
    path: PathBuf,
    /// What the file says while the lock is this one.
    holder: Holder,
    _held: File,
}

fn holder_at(path: &Path) -> Option<Holder> {
    serde_json::from_slice(&read_bytes(path).ok()?).ok()
}

impl Lock {
    /// The living holder of the lock at `path`, if there is one.
    pub fn holder(path: &Path) -> Option<Holder> {
        let file = File::open(path.is_file().then_some(path)?).ok()?;
        matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock))
            .then(|| holder_at(path).unwrap_or_default())
    }

    /// Takes the lock at `path`, whoever has it.
    pub fn take(path: &Path, holder: Holder) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        let mut draft =
            builder.prefix(".plimsoll-").make_in(folder_of(path), |path| File::create_new(path))?;
        draft.as_file_mut().write_all(&serde_json::to_vec(&holder)?)?;
        // Where the file system has no locks, the name in the file still tells one holder from the next.
        let _ = draft.as_file().try_lock();
        Ok(Self { _held: draft.persist(path)?, path: path.to_owned(), holder })
    }

    /// Who has taken it over, if anyone has. They may have left again since.
    pub fn lost_to(&self) -> Option<Holder> {
        match holder_at(&self.path) {
            Some(holder) if holder == self.holder => None,
            other => Some(other.unwrap_or_else(|| self.holder.clone())),
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if self.lost_to().is_none() {
            // A file left behind is harmless: no one holds it.
            let _ = std::fs::remove_file(&self.path);
        }
    }
}
