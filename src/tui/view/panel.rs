//! The side panels: her main figures, and the GZ chart.

use ratatui::layout::Rect;

use super::paint::{Painter, after, row};
use crate::report::display::{self, bare, figure};
use crate::report::{Graph, Page, Task};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Criterion, Figure, FigureBasis};
use crate::tui::app::App;
use crate::tui::chart::{self, GzChart, Overlay};
use crate::tui::sheets::{self, SheetId, Subject};
use crate::tui::theme::Tone;

/// Returns the rows that it used.
pub fn figures(assessment: &Assessment, painter: &mut Painter, area: Rect) -> u16 {
    let metres = |which| bare(assessment, which);
    let on_gm =
        assessment.checks().iter().filter(|check| check.criterion == Criterion::Figure(Figure::Gm));
    let on_gm: Vec<&Check> = on_gm.filter(|check| check.bound == Bound::AtLeast).collect();
    let least_gm = assessment
        .units
        .length(3)
        .bare(on_gm.iter().filter_map(|check| check.limit()).reduce(f64::max));
    let (gm_tone, low) = match on_gm.iter().any(|check| check.status() == Status::Fail) {
        true => (Tone::Fail, " LOW"),
        false => (Tone::Text, ""),
    };
    let (heel_name, heel) = display::heel(assessment);
    let [fwd, mid, aft] = [Figure::DraftFwd, Figure::DraftMid, Figure::DraftAft].map(metres);
    let mut lines = vec![
        ("Displ", figure(assessment, Figure::Displacement), Tone::Text),
        ("Draft", format!("F {fwd} M {mid} A {aft}"), Tone::Text),
        ("Trim", display::trim(assessment), Tone::Text),
        (heel_name, heel, if heel_name == "List" { Tone::Text } else { Tone::Fail }),
        ("GM", format!("{}{low}  least {least_gm}", figure(assessment, Figure::Gm)), gm_tone),
        (
            "KG",
            format!("{}  FSC {}", figure(assessment, Figure::Kg), metres(Figure::Fsc)),
            Tone::Text,
        ),
    ];
    let [shear, bending] =
        [Figure::ShearPercent, Figure::BendingPercent].map(|which| assessment.figure(which));
    if let Some((shear, bending)) = shear.zip(bending) {
        let is_checked =
            assessment.checks().iter().any(|check| check.criterion.basis() == FigureBasis::Girder);
        let (tone, over) = match shear.max(bending) > 100.0 {
            _ if !is_checked => (Tone::Faint, ""),
            true => (Tone::Fail, " OVER"),
            false => (Tone::Text, ""),
        };
        lines.push((
            "Shear",
            format!("{} %  Bending {} %{over}", display::percent(shear), display::percent(bending)),
            tone,
        ));
    }
    for (index, (name, value, tone)) in (0..).zip(&lines) {
        painter.text(row(area, index), name, Tone::Heading);
        painter.text(after(row(area, index), 6), value, *tone);
    }
    lines.len() as u16
}

/// The GZ chart. A `wide` one shows what the cursor's row is about.
pub fn chart(app: &App, painter: &mut Painter, area: Rect, wide: bool) {
    let assessment = &app.workbook.assessment;
    if let Err(reason) = &assessment.stability {
        return painter.paragraph(
            area,
            &assessment.units.message(&format!("No GZ curve: {reason}.")),
            Tone::Warning,
        );
    }
    let overlay = match wide.then(|| app.subject()) {
        Some(Subject::Heeling(overlay)) => overlay,
        _ if assessment.heeling_arm.is_some() => Overlay::Moment,
        _ if assessment.grain_arm.is_some() => Overlay::Grain,
        Some(_) => Overlay::Weather,
        None => Overlay::None,
    };
    let picture = GzChart { assessment, overlay, wide, plot: app.plot, held: &app.lever_scale }
        .draw(area.width.into(), area.height.into());
    let mut picture = picture.unwrap_or_default();
    // The small chart follows every edit, and each change of style in it would cost more than its glyph.
    picture.iter_mut().flatten().filter(|_| !wide).for_each(|cell| cell.1 = Tone::Text);
    painter.picture(area, picture);
}

/// As much of a job's outcome as there is room for.
pub fn outcome(app: &App, task: Task, painter: &mut Painter, area: Rect) {
    let Page { mut lines, mut graphs, .. } = app.workbook.outcome(task);
    if let Some((_, graph)) = graphs.pop() {
        // Beside a graph there is room for the figures that the page begins with.
        lines.truncate(lines.iter().position(String::is_empty).unwrap_or(0));
        let beside = after(Rect { y: area.y + 1, height: area.height - 1, ..area }, 42);
        painter.picture(
            beside,
            chart::graph(&graph, app.plot, beside.width.into(), beside.height.into())
                .unwrap_or_default(),
        );
    }
    let lines: Vec<&String> = lines.iter().filter(|line| !line.is_empty()).collect();
    let more = " e shows it all ";
    painter.text(
        row(area, 0),
        &format!("{:->1$}--", more, usize::from(area.width) - 3),
        Tone::Faint,
    );
    for (index, line) in (1..area.height).zip(lines) {
        painter.text(
            row(area, index),
            line,
            if line.starts_with(' ') { Tone::Text } else { Tone::Heading },
        );
    }
}

/// The chart of the present row of Curves or Limits.
pub fn by_draft(app: &App, painter: &mut Painter, area: Rect) {
    let Subject::Chart(row) = app.subject() else { return };
    let units = app.workbook.ship().units;
    let figure =
        |figure| app.workbook.assessment.figure(figure).map(|metres| units.length(3).show(metres));
    let ((name, series), value) = match app.sheet {
        SheetId::Limits => (
            (units.label("Most KG m"), sheets::limits::chart(&app.workbook, row)),
            figure(Figure::KgFluid),
        ),
        _ => (sheets::curves::chart(&app.workbook, row), None),
    };
    let picture = chart::by_draft(
        &format!("{}, against draft {}", name, units.length(3).symbol),
        &series,
        (figure(Figure::DraftLcf), value),
        app.plot,
        area.width.into(),
        area.height.into(),
    );
    match picture {
        Some(picture) => painter.picture(area, picture),
        None => painter.paragraph(area, "Her data does not give this curve.", Tone::Faint),
    }
}

/// Shear and bending side by side, in thousands.
pub fn strength(app: &App, painter: &mut Painter, area: Rect) {
    let ship = app.workbook.ship();
    let strength = match &app.workbook.assessment.strength {
        Ok(strength) => strength,
        Err(reason) => {
            return painter.paragraph(
                area,
                &ship.units.message(&format!("Strength is not assessed: {reason}.")),
                Tone::Warning,
            );
        }
    };
    let half = area.width / 2;
    for (index, graph) in (0..).zip(Graph::of_strength(ship, strength)) {
        let picture = chart::graph(&graph, app.plot, usize::from(half) - 1, area.height.into());
        painter.picture(
            Rect { x: area.x + index * half, width: half, ..area },
            picture.unwrap_or_default(),
        );
    }
}
