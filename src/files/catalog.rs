//! What there is to open: the ships and conditions in a folder, and those built in.

use std::path::{Path, PathBuf};

use super::folder::{self, Folder, SHIP_FILE};
use crate::formats::{Text, toml};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum EntryKind {
    Condition,
    Ship,
    Folder,
}

/// Something to open or look into.
#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    pub kind: EntryKind,
    /// Its file's or folder's name.
    pub label: String,
    /// The name that it gives itself.
    pub title: String,
    pub target: PathBuf,
}

/// The `name` in a file that has `key`.
fn title(text: &Text, key: &str) -> Option<String> {
    let root = toml::parse(text).ok()?;
    root.get(key)?;
    root.get("name").map_or(Some(String::new()), |name| name.read().ok())
}

/// Conditions, then ships, then folders. A ship's folder is listed as both.
/// A folder that cannot be read has none.
pub fn entries_in(folder: &Path) -> Vec<Entry> {
    let mut entries = Vec::new();
    for item in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let (target, label) = (item.path(), item.file_name().to_string_lossy().into_owned());
        let mut add = |kind, title| {
            entries.push(Entry { kind, label: label.clone(), title, target: target.clone() })
        };
        if label.starts_with('.') || label == SHIP_FILE {
            continue;
        } else if target.is_dir() {
            if let Some(ship) = Folder::on_disk(&target) {
                add(
                    EntryKind::Ship,
                    ship.ship_file().ok().and_then(|t| title(&t, "name")).unwrap_or_default(),
                );
            }
            add(EntryKind::Folder, String::new());
        } else if target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        {
            // A damaged condition is listed too: opening it says what is wrong.
            match Text::read(&target).ok().filter(|text| toml::parse(text).is_ok()) {
                Some(text) => {
                    title(&text, "ship").into_iter().for_each(|t| add(EntryKind::Condition, t))
                }
                None => add(EntryKind::Condition, "(cannot be read)".to_owned()),
            }
        }
    }
    entries.sort_by(|a, b| (a.kind, &a.label).cmp(&(b.kind, &b.label)));
    entries
}

/// Each built-in ship's conditions, then the ships.
pub fn built_in_entries() -> Vec<Entry> {
    let entry = |kind, label: &str, text: Option<Text>| Entry {
        kind,
        label: label.to_owned(),
        title: format!(
            "{} (example)",
            text.and_then(|text| title(&text, "name")).unwrap_or_default()
        ),
        target: folder::built_in_path(label),
    };
    let ships = folder::built_in_ships();
    let conditions = ships.iter().flat_map(|ship| folder::built_in_conditions(ship));
    let conditions = conditions
        .map(|name| entry(EntryKind::Condition, &name, folder::built_in_condition(&name)));
    let ship = |name: &String| {
        entry(EntryKind::Ship, name, Folder::BuiltIn(name.clone()).ship_file().ok())
    };
    let few = Entry {
        title: "A few particulars, a box or GZ".to_owned(),
        ..entry(EntryKind::Ship, folder::FEW_PARTICULARS, None)
    };
    conditions.chain(ships.iter().map(ship)).chain([few]).collect()
}
