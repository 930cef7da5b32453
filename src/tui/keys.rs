//! The keys that the workbook knows.

use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Char(char),
    /// With a lower-case letter.
    Ctrl(char),
    /// F1 to F12.
    Function(u8),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Insert,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
}

impl Key {
    /// The reverse of its `Display`. Only a single character keeps its case.
    pub fn named(name: &str) -> Option<Self> {
        use Key::*;
        if let [c] = name.chars().collect::<Vec<_>>()[..] {
            return Some(Char(c));
        }
        let others = [Char(' '), Enter, Esc, Tab, BackTab, Backspace, Delete, Insert];
        let moves = [Up, Down, Left, Right, Home, End, PageUp, PageDown];
        let all = ('a'..='z').map(Ctrl).chain((1..=12).map(Function)).chain(others).chain(moves);
        all.into_iter().find(|key| key.to_string().eq_ignore_ascii_case(name))
    }

    pub fn cancels(self) -> bool {
        matches!(self, Self::Esc | Self::Ctrl('c'))
    }
}

/// What the terminal reports.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Input {
    Key(Key),
    /// Pasted text, which is never run as commands.
    Paste(String),
    /// A paste whose end never came, so that its last figure may be cut short.
    BrokenPaste,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(' ') => f.write_str("Space"),
            Self::Char(c) => write!(f, "{c}"),
            Self::Ctrl(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::Function(number) => write!(f, "F{number}"),
            Self::BackTab => f.write_str("Shift-Tab"),
            named => write!(f, "{named:?}"),
        }
    }
}
