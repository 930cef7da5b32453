//! Textbook problems, typed as they are set.

mod curves;
mod examples;
mod particulars;
mod pictures;
mod published;
mod simpson;
mod starts;

use std::path::Path;

use serde_json::Value;

use crate::support::{Yard, json, number, said};

/// A condition's file.
pub struct Problem(Yard);

/// A figure's place in the JSON, its value, and the tolerance.
pub type Answer<'a> = (&'a str, f64, f64);

impl Problem {
    /// `ship` is a ship's name or folder, or its particulars in braces. Each `;` in `body` ends a line.
    pub fn on(ship: impl AsRef<Path>, body: &str) -> Self {
        let ship = ship.as_ref().display().to_string();
        let named = if ship.starts_with('{') { ship } else { format!("'{ship}'") };
        let text = format!("format = 1\nship = {named}\n{}\n", body.replace(';', "\n"));
        Self(Yard::of("").with("problem.toml", text))
    }

    /// `command` has any flags after it.
    fn run<T>(&self, command: &str, by: fn(&[&str]) -> T) -> T {
        let (path, mut words) =
            (self.0.path("problem.toml"), command.split_whitespace().collect::<Vec<_>>());
        words.insert(1, path.to_str().unwrap());
        by(&words)
    }

    pub fn json(&self, command: &str) -> Value {
        self.run(&format!("{command} --json"), json)
    }

    pub fn said(&self, command: &str) -> (i32, String) {
        self.run(command, said)
    }

    /// Each answer is in the JSON, and in the working too.
    #[track_caller]
    pub fn gives(&self, command: &str, answers: &[Answer]) -> Value {
        let is_apart = command.starts_with("check") || command.starts_with("solve");
        let (found, text) = (
            self.json(command),
            self.said(&format!("{command} {}", if is_apart { "--explain" } else { "" })).1,
        );
        let working = if command.starts_with("check") {
            text.strip_prefix(&self.said(command).1).unwrap()
        } else {
            &text
        };
        answers_are(&found, working, answers);
        found
    }
}

#[track_caller]
pub fn answers_are(found: &Value, working: &str, answers: &[Answer]) {
    assert!(working.contains(" = "), "no sum in: {working}");
    for &(key, expected, tolerance) in answers {
        let value = number(found.pointer(&format!("/{key}")).unwrap_or(&Value::Null));
        assert!(
            (value - expected).abs() <= tolerance,
            "{key} is {value}, not {expected} ± {tolerance}"
        );
        let is_it = |word: &str| {
            let decimals = word.split_once('.').map_or(0, |parts| parts.1.len());
            word == format!("{:.decimals$}", value.abs())
                && (decimals > 0 || (value - value.round()).abs() < 0.051)
        };
        let mut words = working
            .split(|c: char| !c.is_ascii_digit() && c != '.')
            .map(|word| word.trim_end_matches('.'));
        assert!(words.any(is_it), "{key}, {value}, is not in the working: {working}");
    }
}

/// The row of the GZ table at `heel`.
#[track_caller]
pub fn at_heel(found: &Value, heel: f64) -> &Value {
    found["gz"].as_array().unwrap().iter().find(|row| row["heel"] == heel).unwrap()
}

/// A `[[weight]]` with these `keys`.
pub fn row(tonnes: f64, keys: &str) -> String {
    format!(";[[weight]];weight = {tonnes};{keys}")
}
