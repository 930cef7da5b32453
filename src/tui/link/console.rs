//! Keys as crossterm reports them, on a system where the terminal is no stream of bytes.

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};

use crate::tui::keys::{Input, Key};

pub fn inputs(event: Event) -> Vec<Input> {
    let event = match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => key,
        Event::Paste(text) => return vec![Input::Paste(text)],
        _ => return Vec::new(),
    };
    let key = match (event.code, event.modifiers.contains(KeyModifiers::CONTROL)) {
        (KeyCode::Char('h'), true) | (KeyCode::Backspace, _) => Key::Backspace,
        (KeyCode::Char('j'), true) | (KeyCode::Enter, _) => Key::Enter,
        (KeyCode::Char(c), true) => Key::Ctrl(c.to_ascii_lowercase()),
        (KeyCode::Char(c), false) => Key::Char(c),
        (KeyCode::F(number), _) => Key::Function(number),
        (KeyCode::Esc, _) => Key::Esc,
        (KeyCode::Tab, _) => Key::Tab,
        (KeyCode::BackTab, _) => Key::BackTab,
        (KeyCode::Delete, _) => Key::Delete,
        (KeyCode::Insert, _) => Key::Insert,
        (KeyCode::Up, _) => Key::Up,
        (KeyCode::Down, _) => Key::Down,
        (KeyCode::Left, _) => Key::Left,
        (KeyCode::Right, _) => Key::Right,
        (KeyCode::Home, _) => Key::Home,
        (KeyCode::End, _) => Key::End,
        (KeyCode::PageUp, _) => Key::PageUp,
        (KeyCode::PageDown, _) => Key::PageDown,
        _ => return Vec::new(),
    };
    // Nothing uses Alt, so what looks like it was Esc and then a key.
    let escaped = event.modifiers.contains(KeyModifiers::ALT).then_some(Key::Esc);
    escaped.into_iter().chain([key]).map(Input::Key).collect()
}
