//! Choosing a ship or a condition from a list.

use std::path::{Path, PathBuf};

use ratatui::layout::Rect;

use crate::files::{Document, Entry, EntryKind, built_in_entries, entries_in};
use crate::store::Journaled;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::field::Field;
use crate::tui::keys::Key;
use crate::tui::paint::{Painter, after, clipped, first, heading_and_content, row, shortened};
use crate::tui::theme::Tone;

/// Rows moved by PageUp and PageDown.
const PAGE: usize = 10;
const FILTER: &str = "Filter: ";

pub struct Picker {
    /// Offer ships alone, for a new condition.
    ships_only: bool,
    folder: PathBuf,
    pub filter: Field,
    /// Among [`Self::shown`].
    cursor: usize,
    this_ship: Entry,
    recent: Vec<Entry>,
    entries: Vec<Entry>,
    area: Rect,
}

impl Picker {
    pub const HINTS: &str = "Type to filter   Up Down Choose   Enter Open   Esc Cancel";

    pub fn new(document: &Document, recent: Vec<PathBuf>, ships_only: bool) -> Self {
        let this_ship = Entry {
            kind: EntryKind::Ship,
            label: document.ship().name().to_owned(),
            title: "(this ship)".to_owned(),
            target: document.ship_target(),
        };
        let entry = |target: PathBuf| Entry {
            kind: EntryKind::Condition,
            label: target.file_name().unwrap_or_default().display().to_string(),
            title: format!("(recent) {}", target.parent().unwrap_or(&target).display()),
            target,
        };
        let mut picker = Self {
            ships_only,
            folder: PathBuf::new(),
            filter: Field::line(""),
            cursor: 0,
            this_ship,
            recent: recent
                .into_iter()
                .filter(|path| document.path() != Some(path))
                .map(entry)
                .collect(),
            entries: Vec::new(),
            area: Rect::ZERO,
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
            .chain(
                self.recent
                    .iter()
                    .filter(|own| !files.iter().any(|file| file.target == own.target))
                    .cloned()
                    .collect::<Vec<_>>(),
            )
            .chain(files)
            .chain([own_ship()])
            .chain(built_in_entries())
            .chain(parent)
            .chain(folders);
        self.entries =
            all.filter(|entry| !self.ships_only || entry.kind != EntryKind::Condition).collect();
        (self.filter, self.cursor) = (Field::line(""), 0);
    }

    /// The entries that have every word typed.
    fn shown(&self) -> Vec<&Entry> {
        let filter = self.filter.text().to_lowercase();
        let matches = |entry: &&Entry| {
            let text = format!("{} {}", entry.label, entry.title).to_lowercase();
            filter.split_whitespace().all(|word| text.contains(word))
        };
        self.entries.iter().filter(matches).collect()
    }

    pub fn key(&mut self, key: Key) -> Action {
        let last = self.shown().len().saturating_sub(1);
        match key {
            Key::Up | Key::BackTab => self.cursor = self.cursor.saturating_sub(1),
            Key::Down | Key::Tab => self.cursor = last.min(self.cursor + 1),
            Key::PageUp => self.cursor = self.cursor.saturating_sub(PAGE),
            Key::PageDown => self.cursor = last.min(self.cursor + PAGE),
            Key::Enter => {
                let Some(entry) = self.shown().get(self.cursor).copied().cloned() else {
                    return Action::None;
                };
                if entry == own_ship() {
                    return Action::run(Command::SetUp);
                } else if entry.kind != EntryKind::Folder {
                    return Action::Close.and(Action::Open(entry.target));
                }
                self.enter(&entry.target);
            }
            _ => {
                self.filter.key(key);
                self.cursor = 0;
            }
        }
        Action::None
    }

    pub fn layout(&mut self, area: Rect) {
        self.area = area;
        self.filter.layout(after(row(heading_and_content(area).1, 0), FILTER.len()));
    }

    pub fn draw(&self, painter: &mut Painter) {
        let (heading, area) = heading_and_content(self.area);
        let title = if self.ships_only { "New condition on a ship" } else { "Open" };
        let rest = after(painter.text(heading, title, Tone::Heading), 2);
        let folder = shortened(&self.folder.display().to_string(), rest.width.into());
        painter.text(rest, &folder, Tone::Faint);
        painter.text(row(area, 0), FILTER, Tone::Text);
        self.filter.draw(painter);
        let (shown, in_view) = (self.shown(), usize::from(area.height) - 1);
        if shown.is_empty() {
            painter.text(row(area, 1), "  Nothing matches.", Tone::Faint);
        }
        let top = self.cursor / in_view * in_view;
        for (line, (index, entry)) in (1..).zip(shown.iter().enumerate().skip(top).take(in_view)) {
            let (kind, slash) = match entry.kind {
                EntryKind::Condition => ("condition", ""),
                EntryKind::Ship => ("ship", ""),
                EntryKind::Folder => ("folder", "/"),
            };
            let (pointer, tone) =
                if index == self.cursor { (">", Tone::Cursor) } else { (" ", Tone::Text) };
            let rest = painter.text(row(area, line), &format!("{pointer} {kind:<10}"), Tone::Text);
            painter.text(first(rest, 30), &shortened(&format!("{}{slash}", entry.label), 30), tone);
            let rest = after(rest, 31);
            painter.text(rest, &clipped(&entry.title, rest.width.into()), Tone::Faint);
        }
    }
}

/// The entry that opens nothing, and shows how to set up a ship.
fn own_ship() -> Entry {
    let (label, title) = ("Your own ship".to_owned(), "How to set it up".to_owned());
    Entry { kind: EntryKind::Ship, label, title, target: PathBuf::new() }
}
