//! The verdict in words: what was met, where, and what was not checked.

use indexmap::IndexMap;

use super::Page;
use super::display::fate;
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, FigureBasis, Unit};
use crate::units::Units;

/// The verdict in capitals, and then what the officer most needs to know of it.
pub fn verdict(assessment: &Assessment) -> (String, String) {
    if let Some((fate, reason)) = fate(assessment).zip(assessment.fate()) {
        let why = assessment.units.message(&reason.to_string());
        return (
            format!("SHIP {}", fate.to_uppercase()),
            why.strip_prefix("the ship sinks: ").unwrap_or(&why).to_owned(),
        );
    }
    let (status, checks) = (assessment.verdict(), assessment.checks());
    let count = |status| checks.iter().filter(|check| check.status() == status).count();
    let (limits, met) = (if count(status) == 1 { "LIMIT" } else { "LIMITS" }, count(Status::Pass));
    let is_whole = assessment.not_checked().is_empty();
    let headline = match status {
        Status::Pass if is_whole => "ALL LIMITS MET".to_owned(),
        Status::Pass => format!("{met} {limits} MET"),
        Status::Fail => format!("{} {limits} NOT MET", count(status)),
        Status::NotAssessed => format!("{} {limits} NOT ASSESSED", count(status)),
    };
    let place = if assessment.seagoing.is_some() { " IN HARBOUR" } else { "" };
    let tally = match status {
        Status::Pass => is_whole.then(|| format!("{met} checked")),
        Status::Fail | Status::NotAssessed => Some(format!("{met} met")),
    };
    let unchecked = (!is_whole).then(|| format!("not checked: {}", not_checked(assessment)));
    let cause = Some(cause(checks, status, assessment.units)).filter(|cause| !cause.is_empty());
    let parts = match status {
        Status::Pass => [at_sea(assessment), unchecked, tally, cause],
        Status::Fail | Status::NotAssessed => [tally, cause, at_sea(assessment), unchecked],
    };
    (format!("{headline}{place}"), parts.into_iter().flatten().collect::<Vec<_>>().join("; "))
}

/// The same on one line.
pub fn line(assessment: &Assessment) -> String {
    let (headline, because) = verdict(assessment);
    format!("{headline}; {because}")
}

impl Page {
    /// The verdict on one line, after a `lead`.
    pub fn verdict(&mut self, lead: &str, assessment: &Assessment) -> &mut Self {
        self.judged(assessment.verdict(), &format!("{lead}{}", line(assessment)))
    }
}

/// Each group of limits that was not checked, with the reason.
pub fn unchecked(assessment: &Assessment, page: &mut Page) {
    let mut by_reason: IndexMap<&str, Vec<&str>> = IndexMap::new();
    for missing in assessment.not_checked() {
        by_reason.entry(missing.reason()).or_default().push(missing.name());
    }
    for (reason, names) in by_reason {
        let verb = if names.len() == 1 { "is" } else { "are" };
        page.paragraph(&format!("{} {verb} not checked: {reason}.", names.join(", ")));
    }
}

fn not_checked(assessment: &Assessment) -> String {
    let names = assessment.not_checked().iter().map(|missing| missing.name().to_lowercase());
    names.collect::<Vec<_>>().join(", ").replace("gz", "GZ")
}

/// In harbour, whether the seagoing limits would be met.
fn at_sea(assessment: &Assessment) -> Option<String> {
    let (status, checks) = assessment.seagoing_verdict().zip(assessment.seagoing.as_ref())?;
    Some(match status {
        Status::Pass => "seagoing limits met too".to_owned(),
        Status::Fail => {
            format!("seagoing limits NOT MET ({})", tightest(checks, status, assessment.units)?)
        }
        Status::NotAssessed => "seagoing limits not assessed".to_owned(),
    })
}

/// The check that a verdict of `status` most rests on.
fn cause(checks: &[Check], status: Status, units: Units) -> String {
    let led = |lead: &str| tightest(checks, status, units).map(|check| format!("{lead}: {check}"));
    match status {
        Status::Pass => led("closest").unwrap_or_default(),
        Status::Fail if checks.iter().filter(|check| check.status() == status).count() == 1 => {
            tightest(checks, status, units).unwrap_or_default()
        }
        Status::Fail => led("worst").unwrap_or_default(),
        Status::NotAssessed => {
            let unmade = checks.iter().filter(|check| check.status() == status);
            unmade.map(|check| check.name.as_str()).collect::<Vec<_>>().join(", ")
        }
    }
}

/// Of those with this `status`, the check with the least margin.
fn tightest(checks: &[Check], status: Status, units: Units) -> Option<String> {
    let alike = || checks.iter().filter(|check| check.status() == status);
    let unbounded = alike().find_map(|check| {
        Some(format!("{}, as {}", check.name, units.message(&check.missing()?.to_string())))
    });
    let ranked = alike().filter_map(|check| Some((check.relative_margin()?, check)));
    unbounded.or(ranked.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, check)| {
        let [value, limit] = [check.value(), check.limit()].map(|x| units.of(check.unit).bare(x));
        let amount = format!("{} {value} {}", check.name, units.of(check.unit).symbol);
        let bound = if check.bound == Bound::AtLeast { "minimum" } else { "maximum" };
        // The ship's own strength limits are 100 %, and the note says which they are, and where.
        let is_of_limit =
            check.criterion.basis() == FigureBasis::Girder && check.limit() == Some(100.0);
        match &check.note {
            Some(note) if is_of_limit && status == Status::Fail && check.assumption.is_none() => {
                format!("{amount} {}", units.message(note))
            }
            Some(note) if check.unit == Unit::Count => format!("{}: {value}, {note}", check.name),
            Some(note) if check.id.starts_with("stack_") && status == Status::Fail => {
                format!("{amount}, {bound} {limit}, {note}")
            }
            _ if is_of_limit => format!("{amount} of limit"),
            _ => format!("{amount}, {bound} {limit}"),
        }
    }))
}
