//! A voyage as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::{Snapshot, Voyage};
use crate::report::display::{self, cells, fixed, strength_cells};
use crate::report::json::{StateJson, StatusJson};
use crate::report::{Outcome, Page};
use crate::rules::Status;
use crate::ship::{Figure, Ship};

/// A voyage. Its first stage is the condition as it is.
#[derive(Serialize, JsonSchema)]
pub struct VoyageJson<'a> {
    status: StatusJson,
    stages: Vec<StageJson<'a>>,
    worst: Option<SnapshotJson<'a>>,
    stopped: Option<StoppedJson<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct StageJson<'a> {
    least_gm: Option<f64>,
    end: SnapshotJson<'a>,
    worst: SnapshotJson<'a>,
}

/// The ship at one time. `during` is empty at the end of a stage.
#[derive(Serialize, JsonSchema)]
struct SnapshotJson<'a> {
    stage: &'a str,
    day: f64,
    during: &'a str,
    result: StateJson<'a>,
}

/// The stage that cannot be done.
#[derive(Serialize, JsonSchema)]
struct StoppedJson<'a> {
    stage: &'a str,
    reason: String,
}

impl<'a> From<&'a Snapshot> for SnapshotJson<'a> {
    fn from(at: &'a Snapshot) -> Self {
        Self { stage: &at.name, day: at.day, during: &at.during, result: (&at.assessment).into() }
    }
}

fn when(snapshot: &Snapshot) -> String {
    let during =
        if snapshot.during.is_empty() { String::new() } else { format!(", {}", snapshot.during) };
    format!("{}{during}, day {}", snapshot.name, fixed(snapshot.day, 1))
}

pub fn outcome(ship: &Ship, voyage: &Voyage) -> Outcome {
    let row = |[end, worst]: &[Snapshot; 2]| {
        let figures =
            cells(&end.assessment, [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm]);
        let verdicts = [end, worst]
            .map(|snapshot| display::short_status(snapshot.assessment.verdict()).to_owned());
        let cells = [end.name.clone(), fixed(end.day, 1)]
            .into_iter()
            .chain(figures)
            .chain([ship.units.length(3).bare(end.least_gm)])
            .chain(strength_cells(&end.assessment))
            .chain(verdicts);
        (cells.collect(), Some(worst.assessment.verdict()))
    };
    let mut page = Page::new(ship.units);
    page.judged_table(
        &[
            "At the end of",
            "Day",
            "Fwd m",
            "Aft m",
            "List",
            "GM m",
            "Min GM",
            "SF %",
            "BM %",
            "End",
            "During",
        ],
        voyage.stages.iter().map(row),
    );
    if voyage.stages.first().is_some_and(|now| now[0].assessment.observations != Default::default())
    {
        page.paragraph("each stage is also checked for the ship as it was observed.");
    }
    if let Some((stage, fault)) = &voyage.stopped {
        page.judged(Status::NotAssessed, &format!("NOT ASSESSED from {stage} on: {fault}."));
    }
    let worst = voyage.worst();
    if let Some(worst) = worst {
        let lead = if voyage.stopped.is_some() { "worst until then" } else { "worst" };
        page.verdict(&format!("{lead}: {}. ", when(worst)), &worst.assessment);
    }
    let others = voyage
        .stages
        .iter()
        .map(|stage| &stage[1])
        .filter(|snapshot| worst.is_none_or(|worst| !std::ptr::eq(worst, *snapshot)));
    for snapshot in others.filter(|snapshot| snapshot.assessment.verdict() != Status::Pass) {
        page.verdict(&format!("also: {}. ", when(snapshot)), &snapshot.assessment);
    }
    let json = VoyageJson {
        status: voyage.status().into(),
        stages: (voyage.stages.iter())
            .map(|[end, worst]| StageJson {
                least_gm: end.least_gm,
                end: end.into(),
                worst: worst.into(),
            })
            .collect(),
        worst: worst.map(Into::into),
        stopped: voyage
            .stopped
            .as_ref()
            .map(|(stage, why)| StoppedJson { stage, reason: why.to_string() }),
    };
    Outcome::new(voyage.status(), page, json)
        .with_curve("at the worst time", voyage.worst().map(|at| &at.assessment))
}
