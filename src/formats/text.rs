//! The text of a file, whatever it was saved with.

use std::io::Read;
use std::path::Path;

use encoding_rs::UTF_8;

use super::{FileError, Problem, limits};

/// A file's name and its text.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Text {
    pub name: String,
    pub body: String,
}

/// The bytes of a regular file of sensible size.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    let metadata = path.metadata().map_err(Problem::Read)?;
    if !metadata.is_file() {
        return Err(Problem::Read(std::io::Error::other("it is not a file")));
    }
    limits::FILE.admit_bytes(metadata.len())?;
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    // A file that grows while it is read is still held to the limit.
    let file = std::fs::File::open(path).map_err(Problem::Read)?;
    file.take(((limits::FILE.most as u64) << 20) + 1)
        .read_to_end(&mut bytes)
        .map_err(Problem::Read)?;
    limits::FILE.admit_bytes(bytes.len() as u64)?;
    Ok(bytes)
}

impl Text {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        let bytes =
            read_bytes(path).map_err(|problem| FileError::new(path.display(), None, problem))?;
        Self::decode(path.display().to_string(), &bytes)
    }

    /// UTF-8, or what a byte-order mark says. A code page cannot be told from
    /// another, and a wrong guess would garble names, so none is guessed.
    pub fn decode(name: String, bytes: &[u8]) -> Result<Self, FileError> {
        limits::TOML
            .admit_bytes(bytes.len() as u64)
            .map_err(|problem| FileError::new(&name, None, problem))?;
        let (body, _, damaged) = UTF_8.decode(bytes);
        let fault = body.find(|c| c == '\0' || (damaged && c == char::REPLACEMENT_CHARACTER));
        let text = Self { name, body: body.into_owned() };
        match fault {
            Some(offset) => Err(text.error_at(offset, Problem::Encoding)),
            None => Ok(text),
        }
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> usize {
        1 + self.body.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    pub fn error_at(&self, offset: usize, problem: Problem) -> FileError {
        FileError::new(&self.name, Some(self.line_at(offset)), problem)
    }
}

/// The start of `text` on one line, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 70;
    let line = text.trim().lines().next().unwrap_or_default();
    match line.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &line[..end]),
        None => line.to_owned(),
    }
}
