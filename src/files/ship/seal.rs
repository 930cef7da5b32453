//! The seal: a file beside `ship.toml` with a digest of each of the ship's files when it was verified.

use std::path::Path;

use sha2::{Digest, Sha256};
use toml_edit::{DocumentMut, Item, value};

use crate::files::folder::Folder;
use crate::formats::{FORMAT, FileError, Problem, Text, Toml};
use crate::ship::{Digests, Seal};
use crate::store::atomic;

const SEAL_FILE: &str = "ship.seal";

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// What the first seals have.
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

/// Sets `files`, each a name and its bytes, against the ship's seal if it has one. A new seal can be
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
    let compare = || -> Result<(String, String, Vec<String>), FileError> {
        let text = Text::decode(folder.name_of(SEAL_FILE), &bytes)?;
        let toml = Toml::parse(&text)?;
        let root = toml.root("a seal", &["date", "sha256", "files_sha256", "checksum", "files"])?;
        let (now, [whole, each]) = match root.get("sha256") {
            Some(_) => (digests(&files, sha256), ["sha256", "files_sha256"]),
            None => (by_crc.clone(), ["checksum", "files"]),
        };
        let then = root.required(each)?.open_section("a seal's files")?;
        let differs = |(name, sum): &&(String, String)| then.text(name).ok().flatten() != Some(sum);
        let mut changed: Vec<String> =
            now.files.iter().filter(differs).map(|file| file.0.clone()).collect();
        changed.extend(
            (changed.is_empty() && root.required(whole)?.text()? != now.whole)
                .then(|| SEAL_FILE.to_owned()),
        );
        Ok((now.whole, root.required("date")?.text()?.to_owned(), changed))
    };
    let (checksum, date, changed) = match compare() {
        Err(error) if matches!(error.problem(), Problem::NewerFormat(_)) => return Err(error),
        compared => compared.unwrap_or_else(|_| {
            (digests(&files, sha256).whole, "it was made".to_owned(), vec![SEAL_FILE.to_owned()])
        }),
    };
    Ok(Seal { checksum, date: Some(date), changed, ..unsealed })
}

/// Seals the ship in `folder` with these SHA-256 `digests`.
pub fn write(folder: &Path, digests: &Digests, date: &str) -> Result<(), FileError> {
    let (mut file, path) = (DocumentMut::new(), folder.join(SEAL_FILE));
    file.insert("format", value(FORMAT));
    file.insert("date", value(date));
    file.insert("sha256", value(&digests.whole));
    file.insert(
        "files_sha256",
        Item::Table(digests.files.iter().map(|(name, sum)| (name, sum)).collect()),
    );
    let text = format!("# Written by `plimsoll verify --seal`. Each digest is a SHA-256.\n{file}");
    atomic::store(&path, text.as_bytes())
}
