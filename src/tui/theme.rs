//! Themes: a style for each role that text plays.

use std::collections::BTreeMap;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use super::settings;
use crate::formats::FileError;
use crate::formats::toml::{self, Field};
use crate::rules::Status;
use crate::units::Quantity;

const BUILT_IN: [(&str, &str); 3] = [
    ("day", include_str!("../../themes/day.toml")),
    ("night", include_str!("../../themes/night.toml")),
    ("mono", include_str!("../../themes/mono.toml")),
];

/// The role of a piece of text. No meaning rests on its style alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    #[default]
    Text,
    Title,
    Heading,
    /// A cell that can be typed in.
    Input,
    /// The heading of a group of rows. A theme that leaves it out uses `heading`.
    Group,
    /// Calculated, not typed.
    Derived,
    Faint,
    Cursor,
    Selected,
    Pass,
    Fail,
    Warning,
    Curve,
    /// A chart's tangent and marks.
    Guide,
}

#[derive(Deserialize)]
struct ThemeFile {
    styles: BTreeMap<Tone, StyleSection>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct StyleSection {
    fg: Option<Field>,
    bg: Option<Field>,
    bold: bool,
    dim: bool,
    underline: bool,
    reverse: bool,
}

impl From<Status> for Tone {
    fn from(status: Status) -> Self {
        match status {
            Status::Pass => Self::Pass,
            Status::Fail => Self::Fail,
            Status::NotAssessed => Self::Warning,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Theme {
    styles: BTreeMap<Tone, Style>,
}

impl Theme {
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|theme| theme.0)
    }

    /// A built-in theme by its name, or a theme's file.
    pub fn load(name: &str) -> Result<Self, FileError> {
        let mut styles = BTreeMap::new();
        for text in settings::layers(&BUILT_IN, "mono", name)? {
            for (tone, given) in toml::read_file::<ThemeFile>(&text, "a theme")?.styles {
                styles.insert(tone, given.style()?);
            }
        }
        Ok(Self { styles })
    }

    /// The whole style of `tone`, which replaces whatever a cell had.
    pub fn style(&self, tone: Tone) -> Style {
        let own = |tone| self.styles.get(&tone).copied().unwrap_or_default();
        let is_given = tone != Tone::Group || self.styles.contains_key(&tone);
        let tone = if is_given { tone } else { Tone::Heading };
        Style::reset().patch(own(Tone::Text)).patch(own(tone))
    }
}

impl StyleSection {
    fn style(self) -> Result<Style, FileError> {
        let mut style = Style::new();
        style.fg = self.fg.map(colour).transpose()?;
        style.bg = self.bg.map(colour).transpose()?;
        style.add_modifier.set(Modifier::BOLD, self.bold);
        style.add_modifier.set(Modifier::DIM, self.dim);
        style.add_modifier.set(Modifier::UNDERLINED, self.underline);
        style.add_modifier.set(Modifier::REVERSED, self.reverse);
        Ok(style)
    }
}

fn colour(field: Field) -> Result<Color, FileError> {
    let written: String = match field.number(Quantity::Contents) {
        Ok(index) => index.to_string(),
        Err(_) => field.read().unwrap_or_default(),
    };
    written
        .parse()
        .map_err(|_| field.wrong("a name such as \"red\", a number from 0 to 255, or \"#rrggbb\""))
}

impl From<crate::report::Style> for Tone {
    fn from(style: crate::report::Style) -> Self {
        use crate::report::Style as S;
        match style {
            S::Plain => Self::Text,
            S::Heading => Self::Heading,
            S::Alarm => Self::Fail,
        }
    }
}
