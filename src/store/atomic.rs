//! Replacing a file all at once.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use crate::formats::{FileError, Problem};

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes `bytes` beside `path`, flushes them to disk, and renames them into
/// place: a crash or a full disk leaves the old file or the new, never a part.
/// A link is followed, and the old file's permissions are kept.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let permissions = path.metadata().ok().map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(|permissions| permissions.readonly()) {
        return Err(Problem::ReadOnly);
    }
    let folder = folder_of(&path);
    let write = || -> io::Result<()> {
        let mut builder = tempfile::Builder::new();
        let mut draft =
            builder.prefix(".plimsoll-").make_in(folder, |path| File::create_new(path))?;
        draft.as_file_mut().write_all(bytes)?;
        if let Some(permissions) = permissions {
            draft.as_file().set_permissions(permissions)?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&path)?;
        Ok(())
    };
    write().map_err(Problem::Write)?;
    // The file is in place. Not every file system can flush a folder as well.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// As [`replace`], naming the file in any error.
pub fn store(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|problem| FileError::new(path.display(), None, problem))
}

/// As [`store`], but it replaces only an earlier report, which names the program near its start.
pub fn store_report(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let is_a_report = |old: &[u8]| {
        old[..old.len().min(1000)]
            .windows(10)
            .any(|at| at.starts_with(b"Plimsoll ") && at[9].is_ascii_digit())
    };
    match crate::formats::read_bytes(path) {
        Ok(old) if old.is_empty() || is_a_report(&old) => store(path, bytes),
        _ if path.exists() => Err(FileError::new(path.display(), None, Problem::NoReport)),
        _ => store(path, bytes),
    }
}

/// `name` as part of a file's name.
pub fn safe_name(name: &str) -> String {
    name.chars().take(40).map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }).collect()
}
