//! The help page.

use super::keymap::{GROUPS, Spec};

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

pub fn lines() -> Vec<String> {
    let mut lines = vec!["Typing in a cell".to_owned()];
    lines.extend(TYPING.map(|(typed, help)| format!("  {typed:<33}{help}")));
    for (heading, specs) in GROUPS.iter() {
        lines.extend([String::new(), (*heading).to_owned()]);
        lines.extend(specs.iter().map(|spec| {
            let (keys, line) = forms(spec);
            format!("  {:<16}{:<17}{}", keys.join(" "), line.unwrap_or_default(), spec.help)
        }));
    }
    lines.push(String::new());
    lines.push(format!(
        "Plimsoll {} is not class-approved: the approved booklet governs.",
        env!("CARGO_PKG_VERSION")
    ));
    lines
}
