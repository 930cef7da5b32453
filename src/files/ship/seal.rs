//! The seal: a file beside `ship.toml` with a digest of each of the ship's files when it was verified.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::files::folder::Folder;
use crate::formats::{FileError, Problem, Text, toml};
use crate::ship::{Digests, Seal};
use crate::store::atomic;

const SEAL_FILE: &str = "ship.seal";

/// Each map has a digest by a file's name.
#[derive(Default, Serialize, Deserialize)]
struct SealFile {
    date: String,
    sha256: Option<String>,
    files_sha256: Option<BTreeMap<String, String>>,
    /// The first seals have these two, in CRC-32, and not the two above.
    checksum: Option<String>,
    files: Option<BTreeMap<String, String>>,
}

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

fn crc32(bytes: &[u8]) -> String {
    format!("{:08X}", crc32fast::hash(bytes))
}

fn digests(files: &[(&str, &[u8])], digest: fn(&[u8]) -> String) -> Digests {
    let mut files: Vec<(String, String)> =
        files.iter().map(|(name, bytes)| ((*name).to_owned(), digest(bytes))).collect();
    files.sort();
    let whole = digest(
        files.iter().map(|(name, sum)| format!("{name} {sum}\n")).collect::<String>().as_bytes(),
    );
    Digests { files, whole }
}

/// Compares `files`, each a name and its bytes, with the ship's seal if it has one. A new seal can be
/// written from the result only if it is `to_be_sealed`.
pub fn check<'a>(
    folder: &Folder,
    files: impl Iterator<Item = (&'a str, &'a [u8])>,
    to_be_sealed: bool,
) -> Result<Seal, FileError> {
    let files: Vec<(&str, &[u8])> = files.collect();
    let by_crc = digests(&files, crc32);
    let unsealed = Seal {
        identity: by_crc.whole.clone(),
        next: to_be_sealed.then(|| digests(&files, sha256)),
        ..Seal::default()
    };
    let Some(bytes) = folder.inside(SEAL_FILE) else { return Ok(unsealed) };
    let sealed = Text::decode(folder.name_of(SEAL_FILE), &bytes)
        .and_then(|text| toml::read_file::<SealFile>(&text, "a seal"));
    let (now, whole, then, date) = match sealed {
        Err(error) if matches!(error.problem(), Problem::NewerFormat(_)) => return Err(error),
        Ok(SealFile { sha256: Some(whole), files_sha256: Some(then), date, .. }) => {
            (digests(&files, sha256), whole, then, date)
        }
        Ok(SealFile { sha256: None, checksum: Some(whole), files: Some(then), date, .. }) => {
            (by_crc, whole, then, date)
        }
        // The seal is damaged, and is reported as the one file that has changed.
        _ => {
            let now = Digests { files: Vec::new(), ..digests(&files, sha256) };
            (now, String::new(), BTreeMap::new(), "it was made".to_owned())
        }
    };
    let differing = now.files.into_iter().filter(|(name, sum)| then.get(name) != Some(sum));
    let mut changed: Vec<String> = differing.map(|file| file.0).collect();
    if changed.is_empty() && whole != now.whole {
        changed.push(SEAL_FILE.to_owned());
    }
    Ok(Seal { checksum: now.whole, date: Some(date), changed, ..unsealed })
}

/// Seals the ship in `folder` with these SHA-256 `digests`.
pub fn write(folder: &Path, digests: &Digests, date: &str) -> Result<(), FileError> {
    let file = toml::to_document(&SealFile {
        date: date.to_owned(),
        sha256: Some(digests.whole.clone()),
        files_sha256: Some(digests.files.iter().cloned().collect()),
        ..SealFile::default()
    });
    let text = format!("# Written by `plimsoll verify --seal`. Each digest is a SHA-256.\n{file}");
    atomic::store(&folder.join(SEAL_FILE), text.as_bytes())
}
