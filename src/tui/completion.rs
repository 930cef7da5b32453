//! Completing a command's argument, and file names.

use std::path::{Path, PathBuf};

use super::chart::Plot;
use super::command::Command;
use super::commands::{self, Argument};
use super::keymap::Keymap;
use super::theme::Theme;
use crate::files::{EntryKind, built_in_entries, entries_in};

/// The whole lines that `line` may be the start of, once it has a command's name and a space.
pub fn of_command(line: &str) -> Vec<String> {
    let Some((name, typed)) = line.split_once(' ') else { return Vec::new() };
    let typed = typed.trim_start();
    let built_in = |kinds: &[EntryKind]| -> Vec<String> {
        built_in_entries()
            .into_iter()
            .filter(|e| kinds.contains(&e.kind))
            .map(|e| e.label)
            .collect()
    };
    let spec = commands::named(name);
    let (words, files) = match spec.map(|spec| (spec.argument, spec.command)) {
        Some((Argument::Theme, _)) => {
            (Theme::built_in_names().map(String::from).collect(), typed.contains('/'))
        }
        Some((Argument::Keymap, _)) => {
            (Keymap::built_in_names().map(String::from).collect(), typed.contains('/'))
        }
        Some((Argument::Plot, _)) => (Plot::NAMES.map(|plot| plot.0.to_owned()).to_vec(), false),
        Some((Argument::Ship, _)) => (built_in(&[EntryKind::Ship]), true),
        Some((_, Command::Open | Command::Compare)) => (built_in(&[EntryKind::Condition]), true),
        Some((Argument::AnyFile, _)) => {
            return of_any_file(typed).iter().map(|path| format!("{name} {path}")).collect();
        }
        Some((Argument::File, _)) => (Vec::new(), true),
        _ => (Vec::new(), false),
    };
    let words = words.into_iter().filter(|word| word.starts_with(typed));
    words
        .chain(if files { of_path(typed) } else { Vec::new() })
        .map(|word| format!("{name} {word}"))
        .collect()
}

/// The folders and conditions whose paths begin as `typed` does.
pub fn of_path(typed: &str) -> Vec<String> {
    let (folder, start, place) = split_folder(typed);
    let entries = entries_in(&place);
    let entries =
        entries.into_iter().filter(|e| e.kind != EntryKind::Ship && e.label.starts_with(start));
    entries
        .map(|e| {
            format!("{folder}{}{}", e.label, if e.kind == EntryKind::Folder { "/" } else { "" })
        })
        .collect()
}

fn of_any_file(typed: &str) -> Vec<String> {
    let (folder, start, place) = split_folder(typed);
    let entries = std::fs::read_dir(place).into_iter().flatten().flatten();
    let names = entries.map(|entry| {
        format!("{}{}", entry.file_name().display(), if entry.path().is_dir() { "/" } else { "" })
    });
    let mut paths: Vec<String> = names
        .filter(|name| name.starts_with(start) && !name.starts_with('.'))
        .map(|name| format!("{folder}{name}"))
        .collect();
    paths.sort();
    paths
}

/// The folder as it is typed, the start of a name in it, and the folder's path.
fn split_folder(typed: &str) -> (&str, &str, PathBuf) {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    (folder, start, path(if folder.is_empty() { "." } else { folder }))
}

/// A typed path, with `~/` for the home folder.
pub fn path(typed: &str) -> PathBuf {
    match typed.strip_prefix("~/").zip(std::env::home_dir()) {
        Some((rest, home)) => home.join(rest),
        None => Path::new(typed).to_owned(),
    }
}
