//! Keymaps: the keys of each command. A keymap is a file, as a theme is.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::command::Command;
use super::commands;
use super::keys::Key;
use super::settings;
use crate::formats::toml::{self, Field};
use crate::formats::{FileError, nearest};

const BUILT_IN: [(&str, &str); 2] =
    [("default", include_str!("keymaps/default.toml")), ("vi", include_str!("keymaps/vi.toml"))];

#[derive(Deserialize)]
struct KeymapFile {
    keys: BTreeMap<String, Field>,
}

/// No key is in it twice. A command's first key is the one that hints show.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Keymap(Vec<(Key, Command)>);

impl Keymap {
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|keymap| keymap.0)
    }

    /// A built-in keymap by its name, or a keymap's file. A command that it leaves out has its
    /// default keys.
    pub fn load(name: &str) -> Result<Self, FileError> {
        let mut keymap = Self::default();
        for text in settings::layers(&BUILT_IN, "default", name)? {
            let mut own = Vec::new();
            for (name, keys) in toml::read_file::<KeymapFile>(&text, "a keymap")?.keys {
                let command = command_named(&name, &keys)?;
                keymap.0.retain(|bound| bound.1 != command);
                for written in keys.read::<Vec<String>>()? {
                    let key = Key::named(&written).ok_or_else(|| {
                        keys.wrong("a list of keys such as \"x\", \"Ctrl-X\", \"F2\" or \"PageUp\"")
                    })?;
                    if own.contains(&key) {
                        return Err(keys.wrong(format!("another key, as {key} is given twice")));
                    }
                    own.push(key);
                    keymap.0.retain(|bound| bound.0 != key);
                    keymap.0.push((key, command));
                }
            }
        }
        Ok(keymap)
    }

    pub fn command(&self, key: Key) -> Option<Command> {
        self.0.iter().find(|bound| bound.0 == key).map(|bound| bound.1)
    }

    pub fn keys(&self, command: Command) -> impl Iterator<Item = Key> {
        self.0.iter().filter(move |bound| bound.1 == command).map(|bound| bound.0)
    }

    /// Whether some command is on a bare letter. If none is, every letter is typing.
    pub fn has_letters(&self) -> bool {
        self.0.iter().any(|bound| matches!(bound.0, Key::Char(c) if c.is_alphabetic()))
    }

    /// How to give `command`: by its first key, or else by its name in the menu.
    pub fn way_to(&self, command: Command) -> String {
        let by_name = || format!(":{}", commands::name(command));
        self.keys(command).next().map_or_else(by_name, |key| key.to_string())
    }

    /// `text` with the way to each command that it names in braces, as in "{undo} undoes it".
    pub fn filled_in(&self, text: &str) -> String {
        let mut parts = text.split('{');
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |done, part| {
            let named =
                part.split_once('}').and_then(|(name, rest)| Some((commands::named(name)?, rest)));
            match named {
                Some((spec, rest)) => done + &self.way_to(spec.command) + rest,
                None => done + "{" + part,
            }
        })
    }
}

fn command_named(name: &str, keys: &Field) -> Result<Command, FileError> {
    commands::named(name).map(|spec| spec.command).ok_or_else(|| {
        let meant = nearest(name, commands::all().map(|spec| spec.name())).unwrap_or("undo");
        keys.wrong(format!("the name of a command in the menu, such as `{meant}`"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(keys: &str) -> Result<Keymap, FileError> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("format = 1\n[keys]\n{keys}")).unwrap();
        Keymap::load(file.path().to_str().unwrap())
    }

    #[test]
    fn a_file_changes_only_the_commands_that_it_names() {
        let keymap = of("fill = ['ctrl-f', 'F4']\nundo = []").unwrap();
        assert_eq!(keymap.command(Key::Ctrl('f')), Some(Command::Fill));
        assert_eq!(keymap.filled_in("{find} {undo} {save} {x}"), "/ :undo Ctrl-S {x}");
        assert!(!keymap.has_letters() && Keymap::load("vi").unwrap().has_letters());
    }

    #[test]
    fn a_wrong_name_or_key_is_refused_at_its_line() {
        let cases = [
            ("udno = ['u']", "`undo`"),
            ("undo = ['Alt-U']", "Ctrl-X"),
            ("redo = ['u']\nundo = ['u']", "given twice"),
        ];
        for (keys, cure) in cases {
            let error = of(keys).unwrap_err().to_string();
            assert!(error.contains(cure) && error.contains("line"), "{error}");
        }
    }
}
