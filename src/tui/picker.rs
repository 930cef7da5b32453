//! Choosing a ship or a condition from a list.

use std::path::{Path, PathBuf};

use super::field::Field;
use super::keys::Key;
use crate::files::{Document, Entry, EntryKind, built_in_entries, entries_in};

/// Rows moved by PageUp and PageDown.
const PAGE: usize = 10;

pub struct Picker {
    /// Offer ships alone, for a new condition.
    pub ships_only: bool,
    pub folder: PathBuf,
    pub filter: Field,
    /// Among [`Self::shown`].
    pub cursor: usize,
    this_ship: Entry,
    entries: Vec<Entry>,
}

impl Picker {
    pub fn new(document: &Document, ships_only: bool) -> Self {
        let this_ship = Entry {
            kind: EntryKind::Ship,
            label: document.ship().name().to_owned(),
            title: "(this ship)".to_owned(),
            target: document.ship_target(),
        };
        let mut picker = Self {
            ships_only,
            folder: PathBuf::new(),
            filter: Field::line(""),
            cursor: 0,
            this_ship,
            entries: Vec::new(),
        };
        picker.enter(&document.home());
        picker
    }

    fn enter(&mut self, folder: &Path) {
        self.folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let (files, folders): (Vec<Entry>, Vec<Entry>) =
            entries_in(&self.folder).into_iter().partition(|entry| entry.kind != EntryKind::Folder);
        let parent = self.folder.parent().map(|parent| Entry {
            kind: EntryKind::Folder,
            label: "..".to_owned(),
            title: String::new(),
            target: parent.to_owned(),
        });
        let this_ship = self.ships_only.then(|| self.this_ship.clone());
        let all = this_ship
            .into_iter()
            .chain(files)
            .chain(built_in_entries())
            .chain(parent)
            .chain(folders);
        self.entries =
            all.filter(|entry| !self.ships_only || entry.kind != EntryKind::Condition).collect();
        (self.filter, self.cursor) = (Field::line(""), 0);
    }

    /// The entries that have every word typed.
    pub fn shown(&self) -> Vec<&Entry> {
        let filter = self.filter.text().to_lowercase();
        let matches = |entry: &&Entry| {
            let text = format!("{} {}", entry.label, entry.title).to_lowercase();
            filter.split_whitespace().all(|word| text.contains(word))
        };
        self.entries.iter().filter(matches).collect()
    }

    /// Returns what to open, once something is chosen.
    pub fn key(&mut self, key: Key) -> Option<PathBuf> {
        let last = self.shown().len().saturating_sub(1);
        match key {
            Key::Up | Key::BackTab => self.cursor = self.cursor.saturating_sub(1),
            Key::Down | Key::Tab => self.cursor = last.min(self.cursor + 1),
            Key::PageUp => self.cursor = self.cursor.saturating_sub(PAGE),
            Key::PageDown => self.cursor = last.min(self.cursor + PAGE),
            Key::Enter => {
                let entry = (*self.shown().get(self.cursor)?).clone();
                if entry.kind != EntryKind::Folder {
                    return Some(entry.target);
                }
                self.enter(&entry.target);
            }
            _ => {
                self.filter.key(key);
                self.cursor = 0;
            }
        }
        None
    }
}
