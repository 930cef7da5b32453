//! The surveys of a condition, with the constant and the cargo that follow from them.

use super::INITIAL;
use super::displacement::{SurveyResult, calculate};
use crate::assess::errors_at_draft;
use crate::condition::{Condition, Form};
use crate::engine::{Sum, buoyancy_of};
use crate::jobs::JobError;
use crate::loading::{Item, Nature, Origin};
use crate::math::round_to;
use crate::rules::Assessment;
use crate::ship::{Figure, Purpose, Ship};

#[derive(Debug, Clone, PartialEq)]
pub struct Surveys {
    pub now: SurveyResult,
    pub initial: Option<SurveyResult>,
    /// The ship's net displacement less its lightship and the cargo that the condition lists.
    pub constant: Option<Sum>,
    /// Loaded since the initial survey; negative if discharged.
    pub cargo: Option<Sum>,
}

pub fn survey(
    ship: &Ship,
    condition: &Condition,
    assessment: &Assessment,
) -> Result<Surveys, JobError> {
    let (form, loading) = (condition.survey(), &assessment.loading);
    let is_deductible = |item: &Item| matches!((item.origin, item.nature), (Origin::Space(_), Nature::Contents(purpose)) if purpose != Purpose::Cargo);
    let deductibles =
        form.deductibles.map_or_else(|| loading.sum(is_deductible).map(|held| held.weight), Ok)?;
    let mut now = calculate(ship, &form, form.density.unwrap_or(condition.density), deductibles)?;
    let first = &condition.jobs.get(&INITIAL);
    let initial = (!first.is_blank()).then(|| {
        let needs = || JobError::needs("the initial survey", "its own `density` and `deductibles`");
        calculate(
            ship,
            first,
            first.density.ok_or_else(needs)?,
            first.deductibles.ok_or_else(needs)?,
        )
    });
    let initial = initial.transpose()?;
    let listed = loading.sum(|item| item.origin != Origin::Base && !is_deductible(item))?.weight;
    let constant = ship.lightship.filter(|_| condition.start.is_none()).map(|light| {
        Sum::new(
            "Constant",
            "{net} - {lightship} - {cargo and weights listed}",
            &[now.net, light.weight, listed],
            now.net - light.weight - listed,
            "t",
        )
    });
    let too_light = ship.lightship.is_some_and(|light| now.net < 0.995 * light.weight);
    now.doubts.extend(too_light.then(|| {
        "the result is less than the lightship: a reading or a deductible is wrong".to_owned()
    }));
    now.doubts.extend(overload(ship, assessment, &now));
    now.doubts.extend(errors_at_draft(ship, now.quarter_mean).map(|reason| reason.to_string()));
    let unknown = loading.aboard().filter(|item| item.nature == Nature::Contents(Purpose::Unknown));
    now.doubts.extend(unknown.filter(|_| initial.is_some() && form.deductibles.is_none()).map(|item| {
        format!("{} is deducted, and may be cargo: begin its `contents` with \"cargo\" or \"ballast\", or give the deductibles", item.name)
    }));
    let cargo = initial.as_ref().map(|first| {
        Sum::new(
            "Cargo loaded",
            "{final net} - {initial net}",
            &[now.net, first.net],
            now.net - first.net,
            "t",
        )
    });
    Ok(Surveys { now, initial, constant, cargo })
}

/// How far the midship reading is over the load line in the survey's water, if it is.
fn overload(ship: &Ship, assessment: &Assessment, survey: &SurveyResult) -> Option<String> {
    let [permitted, fwa] =
        [Figure::PermittedDraft, Figure::Fwa].map(|figure| assessment.figure(figure));
    let permitted = permitted? + fwa? * (assessment.loading.density - survey.density) / 0.025;
    let draft = survey.corrected.mid - ship.keel();
    let over = Some(round_to(draft - permitted, 3)).filter(|&over| over > 0.0)?;
    let level = buoyancy_of(ship).level(draft.min(survey.quarter_mean), survey.density);
    let tonnes =
        level.map_or(String::new(), |(_, at)| format!(", or {:.0} t", 100.0 * at.tpc * over));
    Some(format!(
        "the ship is overloaded: the midship draft is over the permitted {permitted:.3} m by {over:.3} m{tonnes}"
    ))
}
