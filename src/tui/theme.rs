//! Themes: a style for each role that text plays.

use std::path::Path;

use ratatui::style::{Color, Modifier, Style};

use crate::formats::{FileError, Section, Text, Toml};
use crate::rules::Status;
use crate::units::Quantity;

const MONO: &str = include_str!("../../themes/mono.toml");
const BUILT_IN: [(&str, &str); 3] = [
    ("day", include_str!("../../themes/day.toml")),
    ("night", include_str!("../../themes/night.toml")),
    ("mono", MONO),
];

/// The role of a piece of text. No meaning rests on its style alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Tone {
    #[default]
    Text,
    Title,
    Heading,
    /// Worked out, not typed.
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

/// The tones' names in a theme's file, in the order of [`Tone`].
const TONES: [&str; 12] = [
    "text", "title", "heading", "derived", "faint", "cursor", "selected", "pass", "fail",
    "warning", "curve", "guide",
];
const MODIFIERS: [(&str, Modifier); 4] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("underline", Modifier::UNDERLINED),
    ("reverse", Modifier::REVERSED),
];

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
    styles: [Style; TONES.len()],
}

impl Theme {
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|theme| theme.0)
    }

    /// A built-in theme by its name, or a theme's file.
    pub fn load(name: &str) -> Result<Self, FileError> {
        let built_in = |body: &str| Text { name: name.to_owned(), body: body.to_owned() };
        let text = match BUILT_IN.iter().find(|theme| theme.0 == name) {
            Some(theme) => built_in(theme.1),
            None if Path::new(name).exists() => Text::read(Path::new(name))?,
            None => {
                return Err(FileError::not_found(
                    name,
                    Self::built_in_names().map(String::from).collect(),
                ));
            }
        };
        Self { styles: [Style::new(); TONES.len()] }.overlaid(&built_in(MONO))?.overlaid(&text)
    }

    fn overlaid(mut self, text: &Text) -> Result<Self, FileError> {
        let toml = Toml::parse(text)?;
        let styles =
            toml.root("a theme", &["styles"])?.required("styles")?.section("[styles]", &TONES)?;
        let keys = [&["fg", "bg"][..], &MODIFIERS.map(|modifier| modifier.0)].concat();
        for (name, style) in TONES.iter().zip(&mut self.styles) {
            if let Some(section) = styles.section(name, &keys)? {
                *style = read_style(&section)?;
            }
        }
        Ok(self)
    }

    /// The whole style of `tone`, which replaces whatever a cell had.
    pub fn style(&self, tone: Tone) -> Style {
        Style::reset().patch(self.styles[Tone::Text as usize]).patch(self.styles[tone as usize])
    }
}

fn read_style(section: &Section) -> Result<Style, FileError> {
    let colour = |key| -> Result<Option<Color>, FileError> {
        let Some(field) = section.get(key) else { return Ok(None) };
        let written = match field.number(Quantity::Contents) {
            Ok(index) => index.to_string(),
            Err(_) => field.text().unwrap_or_default().to_owned(),
        };
        let wanted = "a name such as \"red\", a number from 0 to 255, or \"#rrggbb\"";
        written.parse().map(Some).map_err(|_| field.wrong(wanted))
    };
    let mut style = Style { fg: colour("fg")?, bg: colour("bg")?, ..Style::new() };
    for (key, modifier) in MODIFIERS {
        if section.flag(key)? {
            style = style.add_modifier(modifier);
        }
    }
    Ok(style)
}

impl From<crate::report::Style> for Tone {
    fn from(style: crate::report::Style) -> Self {
        use crate::report::Style as S;
        match style {
            S::Plain => Self::Text,
            S::Heading | S::ClosingHeading => Self::Heading,
            S::Alarm => Self::Fail,
        }
    }
}
