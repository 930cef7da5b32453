//! The main figures, beside every sheet.

use ratatui::layout::Rect;

use crate::engine::Rest;
use crate::report::display::{self, bare, figure};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Criterion, Figure, FigureBasis};
use crate::tui::paint::{Painter, after, row};
use crate::tui::theme::Tone;

pub const HEIGHT: u16 = 7;

/// A name, its figures in words, and their status. Only a failure is coloured.
type Line = (&'static str, String, Status);

pub fn draw(painter: &mut Painter, area: Rect, assessment: &Assessment) {
    let [fwd, mid, aft, fsc] = [Figure::DraftFwd, Figure::DraftMid, Figure::DraftAft, Figure::Fsc]
        .map(|which| bare(assessment, which));
    let lines = [
        ("Displacement", figure(assessment, Figure::Displacement), Status::Pass),
        ("Draft", format!("F {fwd} M {mid} A {aft}"), Status::Pass),
        ("Trim", display::trim(assessment), Status::Pass),
        heel(assessment),
        gm(assessment),
        ("KG", format!("{}  FSC {fsc}", figure(assessment, Figure::Kg)), Status::Pass),
    ];
    for (index, (name, value, status)) in (0..).zip(lines.into_iter().chain(strength(assessment))) {
        let tone = match status {
            Status::Pass => Tone::Text,
            Status::Fail => Tone::Fail,
            Status::NotAssessed => Tone::Faint,
        };
        painter.text(row(area, index), name, Tone::Heading);
        painter.text(after(row(area, index), name.len().max(5) + 1), &value, tone);
    }
}

/// It fails if the ship lolls, finds no equilibrium, capsizes or sinks.
fn heel(assessment: &Assessment) -> Line {
    let (name, angle) = display::heel(assessment);
    let stability = assessment.stability.as_ref();
    let unstable = stability.is_ok_and(|stability| !matches!(stability.rest, Ok(Rest::List(_))));
    (name, angle, if unstable || assessment.fate().is_some() { Status::Fail } else { Status::Pass })
}

fn gm(assessment: &Assessment) -> Line {
    let is_minimum = |check: &&Check| {
        check.criterion == Criterion::Figure(Figure::Gm) && check.bound == Bound::AtLeast
    };
    let checks = || assessment.checks().iter().filter(is_minimum);
    let minimum =
        assessment.units.length(3).bare(checks().filter_map(Check::limit).reduce(f64::max));
    let (status, low) = match checks().any(|check| check.status() == Status::Fail) {
        true => (Status::Fail, " LOW"),
        false => (Status::Pass, " "),
    };
    ("GM", format!("{}{low} required {minimum}", figure(assessment, Figure::Gm)), status)
}

fn strength(assessment: &Assessment) -> Option<Line> {
    let shear = assessment.figure(Figure::ShearPercent)?;
    let bending = assessment.figure(Figure::BendingPercent)?;
    let is_checked =
        assessment.checks().iter().any(|check| check.criterion.basis() == FigureBasis::Girder);
    let (status, over) = match shear.max(bending) > 100.0 {
        _ if !is_checked => (Status::NotAssessed, ""),
        true => (Status::Fail, " OVER"),
        false => (Status::Pass, ""),
    };
    let [shear, bending] = [shear, bending].map(display::percent);
    Some(("Shear", format!("{shear} %  Bending {bending} %{over}"), status))
}
