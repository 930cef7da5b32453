//! A result made fit to hand over: headed, dated and ready to sign.

use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use super::json::{self, AssessmentJson, SealJson, StatusJson};
use super::page::Block;
use super::paper::Paper;
use super::render::{self, Plotter, csv, pdf};
use super::{Outcome, PROGRAM, Page, SIGNATORIES, STANDING};
use crate::condition::Condition;
use crate::rules::{Assessment, Status};
use crate::ship::Ship;
use crate::units::Units;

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

/// What a result is, what it was calculated for, and by what.
pub fn heading(
    title: &str,
    (ship, units): (&Ship, Units),
    condition: Option<&Condition>,
    time: Option<&str>,
) -> Page {
    let mut page = Page::default();
    let (name, water) = condition.map_or(Default::default(), |condition| {
        (
            if condition.name().is_empty() {
                String::new()
            } else {
                format!(" / {}", condition.name())
            },
            format!(" Water {:.3} t/m3.", condition.density),
        )
    });
    page.heading(&format!("{title}: {}{name}", ship.name()));
    page.judged(
        ship.seal.is_broken().then_some(Status::Fail),
        &format!(
            "{PROGRAM}{}; {}.",
            time.map_or(String::new(), |time| format!(", {time}")),
            ship.seal
        ),
    );
    page.paragraph(&format!(
        "{}, degrees.{water} Positions are {}.",
        if units == Units::Us { "feet, long tons" } else { "metres, tonnes" },
        ship.axes.describe_x()
    ));
    page
}

fn clock(time: &str) -> String {
    time.replace('T', " ").replace('Z', " UTC")
}

pub struct Printout<'a> {
    pub title: &'a str,
    pub ship: &'a Ship,
    pub condition: Option<&'a Condition>,
    /// When it was calculated, as ISO 8601 has it.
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
        let (page, json) = (
            super::assessment(ship, condition, assessment),
            AssessmentJson::new(ship, condition, assessment),
        );
        let paper = Some(Paper::of(ship, condition, assessment, &clock(&time)).into());
        let outcome = Outcome { paper, ..Outcome::new(assessment.verdict(), page, json) };
        Self { title: "Loading condition", ship, condition: Some(condition), time, outcome }
    }

    /// `plotter` draws the graphs of a text.
    pub fn bytes(&self, format: Format, plotter: Plotter) -> Vec<u8> {
        match format {
            Format::Text => {
                self.page().blank().paragraph(STANDING).text(Some(plotter)).into_bytes()
            }
            Format::Pdf => {
                let name = self.condition.map_or(self.title, Condition::name);
                let seal = super::display::capitalised(&self.ship.seal.briefly());
                let paper = self.outcome.paper.as_ref();
                pdf::document(
                    paper.map(|paper| &paper.cover),
                    &paper.map_or_else(|| self.page(), |paper| paper.details.clone()),
                    &format!("{} / {name}", self.ship.name()),
                    &format!("{PROGRAM}, {}. {seal}", clock(&self.time)),
                )
            }
            Format::Csv => csv::of(&self.json()),
            Format::Json => render::json(&self.json()).into_bytes(),
        }
    }

    fn page(&self) -> Page {
        let mut page = heading(
            self.title,
            (self.ship, self.outcome.page.units),
            self.condition,
            Some(&clock(&self.time)),
        );
        page.append(self.outcome.page.clone())
            .heading("Signatures")
            .push(Block::Signatures(&SIGNATORIES));
        page
    }

    fn json(&self) -> Value {
        json::to_value(ReportJson {
            program: PROGRAM,
            report: self.title,
            time: &self.time,
            ship: self.ship.name(),
            condition: self.condition.map(Condition::name),
            note: self.condition.map(|condition| &*condition.note),
            units: "m, t, deg, t/m3, kN; x forward of the AP; starboard, stern trim and hogging positive",
            statement: STANDING,
            seal: SealJson::new(self.ship),
            warnings: &[],
            status: self.outcome.status.into(),
            result: &self.outcome.json,
            signatures: SIGNATORIES.map(|by| SignatureJson { by, signature: (), date: () }),
        })
    }
}

/// A key that the `result` also has keeps its place here, and takes the result's value.
#[derive(Serialize)]
struct ReportJson<'a> {
    program: &'a str,
    report: &'a str,
    time: &'a str,
    ship: &'a str,
    condition: Option<&'a str>,
    note: Option<&'a str>,
    units: &'a str,
    statement: &'a str,
    seal: Option<SealJson<'a>>,
    warnings: &'a [String],
    status: StatusJson,
    #[serde(flatten)]
    result: &'a Value,
    signatures: [SignatureJson; 3],
}

/// Left blank, to be filled in.
#[derive(Serialize)]
struct SignatureJson {
    by: &'static str,
    signature: (),
    date: (),
}
