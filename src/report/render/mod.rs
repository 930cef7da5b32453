//! The renderers: styled lines for the screen and for text, PDF, CSV and printed JSON.

pub mod csv;
mod layout;
pub mod pdf;

use serde_json::Value;

pub use layout::{Line, Plotter, Style};

use super::display;

/// `value` as it is printed, with every character escaped that a terminal would obey.
pub fn json(value: &Value) -> String {
    let mut text = String::new();
    for c in format!("{value:#}\n").chars() {
        if c != '\n' && display::is_obeyed(c) {
            text += &format!("\\u{:04x}", u32::from(c))
        } else {
            text.push(c)
        }
    }
    text
}
