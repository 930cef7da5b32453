//! Replacing a file all at once.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::Problem;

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
