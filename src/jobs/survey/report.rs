//! A draft survey as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::survey;
use super::displacement::SurveyResult;
use crate::assess::Unexplained;
use crate::condition::Condition;
use crate::jobs::JobError;
use crate::report::display::{fixed, sided};
use crate::report::json::{DraftsJson, UnexplainedJson};
use crate::report::{Outcome, Page};
use crate::rules::{Assessment, Status};
use crate::ship::Ship;
use crate::units::Units;

/// A draft survey, and what was loaded since the initial one. Metres and tonnes.
#[derive(Serialize, JsonSchema)]
pub struct SurveysJson<'a> {
    #[serde(flatten)]
    survey: SurveyJson<'a>,
    initial: Option<SurveyJson<'a>>,
    constant: Option<f64>,
    cargo: Option<f64>,
    unexplained: Option<UnexplainedJson>,
}

#[derive(Serialize, JsonSchema)]
struct SurveyJson<'a> {
    /// At the perpendiculars and midship.
    drafts: DraftsJson,
    /// Negative for a hog.
    sag: f64,
    quarter_mean: f64,
    density: f64,
    displacement: f64,
    deductibles: f64,
    net: f64,
    warnings: &'a [String],
}

impl<'a> From<&'a SurveyResult> for SurveyJson<'a> {
    fn from(of: &'a SurveyResult) -> Self {
        let SurveyResult { sag, quarter_mean, density, displacement, deductibles, net, .. } = *of;
        let (drafts, warnings) = (of.corrected.into(), &of.doubts);
        Self { drafts, sag, quarter_mean, density, displacement, deductibles, net, warnings }
    }
}

pub fn hog_or_sag(units: Units, sag: f64) -> String {
    format!("{} {}", units.length(3).fixed(sag.abs()), if sag < 0.0 { "hog" } else { "sag" })
}

pub fn outcome(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Result<Outcome, JobError> {
    let found = survey(ship, condition, assessment)?;
    let both: Vec<(&str, &SurveyResult)> = found
        .initial
        .iter()
        .map(|initial| ("Initial", initial))
        .chain([(if found.initial.is_some() { "Final" } else { "Survey" }, &found.now)])
        .collect();
    let (length, weight) = (ship.units.length(3), ship.units.weight(1));
    let pair = |both: [f64; 2]| both.map(|draft| length.fixed(draft)).join(" / ");
    let row = |name: &str, cell: &dyn Fn(&SurveyResult) -> String| {
        [name.to_owned()].into_iter().chain(both.iter().map(|survey| cell(survey.1))).collect()
    };
    let mut page = Page::new(ship.units);
    page.warnings(both.iter().flat_map(|(name, survey)| {
        survey.doubts.iter().map(move |doubt| format!("{name}: {doubt}"))
    }));
    page.table(
        &[""].into_iter().chain(both.iter().map(|survey| survey.0)).collect::<Vec<_>>(),
        [
            row("Forward, port / starboard", &|of| pair(of.readings.fwd)),
            row("Midship", &|of| pair(of.readings.mid)),
            row("Aft", &|of| pair(of.readings.aft)),
            row("At the FP", &|of| length.fixed(of.corrected.fwd)),
            row("At midship", &|of| length.fixed(of.corrected.mid)),
            row("At the AP", &|of| length.fixed(of.corrected.aft)),
            row("Deflection", &|of| hog_or_sag(ship.units, of.sag)),
            row("Quarter mean", &|of| length.fixed(of.quarter_mean)),
            row("Dock water", &|of| fixed(of.density, 4)),
            row("Displacement", &|of| weight.fixed(of.displacement)),
            row("Deductibles", &|of| weight.fixed(of.deductibles)),
            row("Net", &|of| weight.fixed(of.net)),
        ],
    );
    page.blank().sums(found.cargo.iter().chain(&found.constant));
    if let Some(Ok(found)) = Unexplained::of(ship, condition, assessment) {
        let place = found.place(ship).map_or("no one place inside the ship".to_owned(), |at| {
            format!(
                "x {}, y {}",
                ship.units.length(1).fixed(ship.axes.show_x(at.x)),
                ship.units.length(1).sided(at.y)
            )
        });
        page.paragraph(&format!("compared with the condition, {:+.1} t is unexplained, at {place}, with a heeling moment of {} t.m.", found.weight, sided(found.heeling, 0)));
    }
    both.iter().fold(&mut page, |page, (name, survey)| {
        page.heading(&format!("{name}: the working")).working().sums(&survey.sums)
    });

    let json = SurveysJson {
        survey: (&found.now).into(),
        initial: found.initial.as_ref().map(Into::into),
        constant: found.constant.as_ref().map(|sum| sum.result),
        cargo: found.cargo.as_ref().map(|sum| sum.result),
        unexplained: UnexplainedJson::new(ship, condition, assessment),
    };
    // A survey with doubtful readings is not one to rely on.
    let is_doubtful = both.iter().any(|survey| !survey.1.doubts.is_empty());
    Ok(Outcome::new(if is_doubtful { Status::NotAssessed } else { Status::Pass }, page, json))
}
