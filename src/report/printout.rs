//! A result made fit to hand over: headed, dated and ready to sign.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::{Outcome, Page, csv, pdf};
use crate::condition::Condition;
use crate::rules::Assessment;
use crate::ship::Ship;
use crate::units::Units;

pub const PROGRAM: &str = concat!("Plimsoll ", env!("CARGO_PKG_VERSION"));
pub const STANDING: &str =
    "Plimsoll is not class-approved. The ship's approved stability booklet governs.";
pub const SIGNATORIES: [&str; 3] = ["Chief officer", "Master", "Surveyor"];

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[value(alias = "txt")]
    Text,
    Pdf,
    Csv,
    Json,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}: end a report's name in .txt, .pdf, .csv or .json")]
pub struct NoFormat(String);

impl Format {
    /// By the end of a file's name.
    pub fn of(path: &Path) -> Result<Self, NoFormat> {
        let end = path.extension().unwrap_or_default().to_string_lossy();
        clap::ValueEnum::from_str(&end, true).map_err(|_| NoFormat(path.display().to_string()))
    }
}

/// What a result is, what it was worked for, and by what.
pub fn heading(
    title: &str,
    (ship, units): (&Ship, Units),
    condition: Option<&Condition>,
    time: Option<&str>,
) -> Page {
    let mut page = Page::default();
    let (name, water) = condition.map_or(Default::default(), |condition| {
        (format!(" / {}", condition.name()), format!(" Water {:.3} t/m3.", condition.density))
    });
    page.heading(&format!("{title}: {}{name}", ship.name()));
    page.words(&format!(
        "{PROGRAM}{}; {}.",
        time.map_or(String::new(), |time| format!(", {time}")),
        ship.seal
    ));
    page.words(&format!(
        "{}, degrees.{water} Positions are {}.",
        if units == Units::Us { "feet, long tons" } else { "metres, tonnes" },
        ship.axes.describe_x()
    ));
    page
}

pub struct Printout<'a> {
    pub title: &'a str,
    pub ship: &'a Ship,
    pub condition: Option<&'a Condition>,
    /// When it was worked, as ISO 8601 has it.
    pub time: String,
    pub outcome: Outcome,
}

impl<'a> Printout<'a> {
    pub fn of_loading(
        ship: &'a Ship,
        condition: &'a Condition,
        assessment: &Assessment,
        time: String,
    ) -> Self {
        let outcome = Outcome {
            status: assessment.verdict(),
            page: super::assessment(ship, condition, assessment),
            json: super::json(ship, condition, assessment),
        };
        Self { title: "Loading condition", ship, condition: Some(condition), time, outcome }
    }

    /// `plotted` draws a page's graphs in characters.
    pub fn bytes(&self, format: Format, plotted: fn(Page) -> Page) -> Vec<u8> {
        match format {
            Format::Text => plotted(self.page()).text().into_bytes(),
            Format::Pdf => {
                let name = self.condition.map_or(self.title, Condition::name);
                let seal = super::display::capitalised(&self.ship.seal.briefly());
                pdf::document(
                    &self.page(),
                    &format!("{} / {name}", self.ship.name()),
                    &format!("{PROGRAM}, {}. {seal}", self.clock()),
                )
            }
            Format::Csv => csv::of(&self.json()),
            Format::Json => super::printed(&self.json()).into_bytes(),
        }
    }

    fn clock(&self) -> String {
        self.time.replace('T', " ").replace('Z', " UTC")
    }

    fn page(&self) -> Page {
        let mut page = heading(
            self.title,
            (self.ship, self.outcome.page.units),
            self.condition,
            Some(&self.clock()),
        );
        page.append(self.outcome.page.clone()).heading("Signatures").words(STANDING);
        for signatory in SIGNATORIES {
            page.blank()
                .pairs([(signatory, format!("{}  Date {}", "_".repeat(30), "_".repeat(14)))]);
        }
        page
    }

    fn json(&self) -> Value {
        let head = json!({
            "program": PROGRAM,
            "report": self.title,
            "time": self.time,
            "ship": self.ship.name(),
            "condition": self.condition.map(Condition::name),
            "note": self.condition.map(|condition| &condition.note),
            "units": "m, t, deg, t/m3, kN; x forward of the AP; starboard, stern trim and hogging positive",
            "statement": STANDING,
            "seal": super::seal(self.ship),
            "warnings": [],
            "status": super::json::status(self.outcome.status),
        });
        let signatures = json!({ "signatures": SIGNATORIES.map(|by| json!({ "by": by, "signature": null, "date": null })) });
        let parts = [&head, &self.outcome.json, &signatures];
        parts
            .into_iter()
            .filter_map(Value::as_object)
            .flatten()
            .map(|(key, value)| (key.clone(), value.clone()))
            .collect::<Map<_, _>>()
            .into()
    }
}
