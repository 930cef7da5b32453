//! The seal: a file beside `ship.toml` with the checksum of each of her files when she was verified.

use std::path::Path;

use toml_edit::{DocumentMut, Item, value};

use super::folder::Folder;
use super::{FORMAT, FileError, Problem, Text, Toml, atomic};
use crate::ship::Seal;

const SEAL_FILE: &str = "ship.seal";

/// Sets `files`, each a name and its bytes, against her seal if she has one.
pub fn check<'a>(
    folder: &Folder,
    files: impl Iterator<Item = (&'a str, &'a [u8])>,
) -> Result<Seal, FileError> {
    let mut files: Vec<(String, u32)> =
        files.map(|(name, bytes)| (name.to_owned(), crc32fast::hash(bytes))).collect();
    files.sort();
    let checksum = crc32fast::hash(
        files
            .iter()
            .map(|(name, sum)| format!("{name} {sum:08X}\n"))
            .collect::<String>()
            .as_bytes(),
    );
    let Some(bytes) = folder.inside(SEAL_FILE) else {
        return Ok(Seal { files, checksum, ..Seal::default() });
    };
    let compare = || -> Result<(String, Vec<String>), FileError> {
        let text = Text::decode(folder.name_of(SEAL_FILE), &bytes)?;
        let toml = Toml::parse(&text)?;
        let root = toml.root("a seal", &["date", "checksum", "files"])?;
        let then = root.required("files")?.open_section("[files]")?;
        let differs = |(name, sum): &&(String, u32)| {
            then.text(name).ok().flatten() != Some(&format!("{sum:08X}"))
        };
        let mut changed: Vec<String> =
            files.iter().filter(differs).map(|file| file.0.clone()).collect();
        changed.extend(
            (changed.is_empty() && root.required("checksum")?.text()? != format!("{checksum:08X}"))
                .then(|| SEAL_FILE.to_owned()),
        );
        Ok((root.required("date")?.text()?.to_owned(), changed))
    };
    let (date, changed) = match compare() {
        Err(error) if matches!(error.problem(), Problem::NewerFormat(_)) => return Err(error),
        compared => compared.unwrap_or(("it was made".to_owned(), vec![SEAL_FILE.to_owned()])),
    };
    Ok(Seal { files, checksum, date: Some(date), changed })
}

/// Seals the ship in `folder` as she was read.
pub fn write(folder: &Path, seal: &Seal, date: &str) -> Result<(), FileError> {
    let (mut file, path) = (DocumentMut::new(), folder.join(SEAL_FILE));
    file.insert("format", value(FORMAT));
    file.insert("date", value(date));
    file.insert("checksum", value(format!("{:08X}", seal.checksum)));
    file.insert(
        "files",
        Item::Table(seal.files.iter().map(|(name, sum)| (name, format!("{sum:08X}"))).collect()),
    );
    let text = format!("# Written by `plimsoll verify --seal`. Each checksum is a CRC-32.\n{file}");
    atomic::store(&path, text.as_bytes())
}
