//! The help page.

use super::keymap::{GROUPS, Spec};
use crate::report::Page;

const TYPING: [(&str, &str); 8] = [
    ("24.5 or 24,5", "a digit, - or . begins a new figure"),
    ("=3*24.5", "a sum, with + - * / and brackets"),
    ("+50 or +-50", "add to the cell, or take from it"),
    ("6.2p or 6.2s", "to port or to starboard"),
    ("#42 or #42+0.3", "along the ship, by frame"),
    ("Steel", "on a name, a capital or ' begins a new one"),
    ("Enter or Esc", "take it, or keep the old value"),
    ("Tab, Up, Down", "take it and move on"),
];

/// A command's keys and its form on the `:` line.
pub fn forms(spec: &Spec) -> (Vec<String>, Option<String>) {
    let line = spec.names.first().map(|name| format!(":{name}{}", spec.argument.placeholder()));
    (spec.keys.iter().map(ToString::to_string).collect(), line)
}

pub fn page() -> Page {
    let mut page = Page::default();
    page.heading("Typing in a cell");
    for (typed, help) in TYPING {
        page.verbatim(&format!(" {typed:<33}{help}"));
    }
    for (heading, specs) in GROUPS.iter() {
        page.heading(heading);
        for spec in specs {
            let (keys, line) = forms(spec);
            let (keys, line) = (keys.join(" "), line.unwrap_or_default());
            page.verbatim(&format!(" {keys:<16}{line:<17}{}", spec.help));
        }
    }
    let version = env!("CARGO_PKG_VERSION");
    page.heading(&format!(
        "Plimsoll {version} is not class-approved: the approved booklet governs."
    ));
    page
}
