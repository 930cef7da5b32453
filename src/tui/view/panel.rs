//! The side panels: her main figures, and the GZ chart.

use ratatui::layout::Rect;

use super::paint::{Painter, after, row};
use crate::engine::{Assessment, Bound, Check, Figure, Status, Unit};
use crate::report::words::{self, bare, figure};
use crate::tui::app::App;
use crate::tui::chart::{self, Sides};
use crate::tui::sheets::{self, Subject};
use crate::tui::theme::Tone;

/// Returns the rows that it used.
pub fn figures(assessment: &Assessment, painter: &mut Painter, area: Rect) -> u16 {
    let metres = |which| bare(assessment.figure(which), Unit::Metres);
    let on_gm = assessment.checks().iter().filter(|check| ["gm", "min_gm"].contains(&check.id()));
    let on_gm: Vec<&Check> = on_gm.filter(|check| check.bound == Bound::AtLeast).collect();
    let least_gm =
        bare(on_gm.iter().filter_map(|check| check.limit()).reduce(f64::max), Unit::Metres);
    let (gm_tone, low) = match on_gm.iter().any(|check| check.status() == Status::Fail) {
        true => (Tone::Fail, " LOW"),
        false => (Tone::Text, ""),
    };
    let (heel_name, heel) = words::heel(assessment);
    let [fwd, mid, aft] = [Figure::DraftFwd, Figure::DraftMid, Figure::DraftAft].map(metres);
    let lines = [
        ("Displ", figure(assessment, Figure::Displacement), Tone::Text),
        ("Draft", format!("F {fwd} M {mid} A {aft}"), Tone::Text),
        ("Trim", words::trim(assessment), Tone::Text),
        (heel_name, heel, if heel_name == "List" { Tone::Text } else { Tone::Fail }),
        ("GM", format!("{}{low}  least {least_gm}", figure(assessment, Figure::Gm)), gm_tone),
        (
            "KG",
            format!("{}  FSC {}", figure(assessment, Figure::Kg), metres(Figure::Fsc)),
            Tone::Text,
        ),
    ];
    for (index, (name, value, tone)) in (0..).zip(&lines) {
        painter.text(row(area, index), name, Tone::Heading);
        painter.text(after(row(area, index), 6), value, *tone);
    }
    lines.len() as u16
}

pub fn chart(app: &App, painter: &mut Painter, area: Rect, sides: Sides) {
    let assessment = &app.workbook.assessment;
    if let Err(gap) = &assessment.stability {
        return painter.paragraph(area, &format!("No GZ curve: {gap}."), Tone::Warning);
    }
    let picture = chart::gz(assessment, sides, app.plot, area.width.into(), area.height.into());
    painter.picture(area, picture.unwrap_or_default());
}

/// The chart of the Curves sheet's present row.
pub fn curves(app: &App, painter: &mut Painter, area: Rect) {
    let Subject::Chart(index) = app.subject() else { return };
    let (name, series) = sheets::curves::chart(&app.workbook, index);
    let draft = app.workbook.assessment.figure(Figure::DraftLcf);
    match chart::by_draft(name, &series, draft, app.plot, area.width.into(), area.height.into()) {
        Some(picture) => painter.picture(area, picture),
        None => painter.paragraph(area, "Her tables do not give this curve.", Tone::Faint),
    }
}
