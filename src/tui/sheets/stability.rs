//! The Stability sheet: every check, the curve's figures and the GZ table.

use super::{form, service};
use crate::engine::{GzRow, Stability};
use crate::jobs::levers::{self, READING};
use crate::report::Topic;
use crate::report::display::{self, capitalised, fixed};
use crate::rules::Check;
use crate::ship::{Criterion, Figure, Unit};
use crate::tui::chart::Overlay;
use crate::tui::table::{Cell, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::{Side, Units};

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let assessment = &workbook.assessment;
    let mut rows: Vec<Row> = assessment
        .checks()
        .iter()
        .enumerate()
        .map(|(index, of)| {
            check(of, assessment.units).about(subject(of)).explaining(Topic::Check(index))
        })
        .collect();
    rows.extend(assessment.not_checked().iter().map(|missing| {
        let row = Row {
            remark: Some(("not checked".to_owned(), Tone::Warning)),
            ..Row::new(missing.name(), [])
        };
        row.detailed(capitalised(missing.reason()))
    }));
    rows.extend(service::on_stability(workbook));
    rows.extend(reading(workbook));
    let figures =
        display::curve_figures(assessment).into_iter().chain(display::further_figures(assessment));
    let of_curve = [Row::titles("From the curve", &[])].into_iter().chain(figures.map(Row::worded));
    let of_curve = of_curve.chain(
        assessment.stability.iter().flat_map(|stability| table(stability, assessment.units)),
    );
    rows.extend(of_curve.map(|row| row.about(Subject::Heeling(Overlay::None))));
    let columns = columns(&[
        ("Criterion", 13),
        ("", 6),
        ("Actual", 6),
        ("Limit", 6),
        ("Margin", 6),
        ("Unit", 7),
    ]);
    Sheet { columns, rows, total: None }
}

/// A heel and a GZ go in, and what the curve gives for each stands beside it.
fn reading(workbook: &Workbook) -> Vec<Row<'_>> {
    let (asked, units) = (workbook.condition().jobs.get(&READING), workbook.assessment.units);
    let curve = workbook.assessment.stability.as_ref().ok();
    let gz = curve.zip(asked.heel).map(|(curve, heel)| {
        let gz = |row: GzRow| format!("GZ {}", units.length(3).with_symbol(row.gz));
        curve.row(curve.side, heel).map_or("past the curve".to_owned(), gz)
    });
    let heels = curve.zip(asked.gz).map(|(curve, gz)| {
        let heels: Vec<String> =
            curve.heels_at(gz).into_iter().map(|heel| fixed(heel, 1)).collect();
        if heels.is_empty() {
            "never reached".to_owned()
        } else {
            format!("at {} deg", heels.join(", "))
        }
    });
    let rows =
        form::rows(workbook, READING.table).into_iter().zip([gz, heels]).map(|(mut row, words)| {
            row.cells[0].text = units.label(&row.cells[0].text);
            Row {
                remark: words.map(|words| (words, Tone::Derived)),
                job: Some(&levers::JOB),
                ..row
            }
        });
    [Row::titles("Read the curve", &[])].into_iter().chain(rows).collect()
}

fn subject(check: &Check) -> Subject {
    match check.criterion {
        Criterion::Figure(Figure::WindHeel | Figure::WeatherAreaB) => {
            Subject::Heeling(Overlay::Weather)
        }
        Criterion::Figure(Figure::GrainHeel | Figure::GrainResidualArea) => {
            Subject::Heeling(Overlay::Grain)
        }
        _ => Subject::Nothing,
    }
}

fn check(check: &Check, units: Units) -> Row<'static> {
    let status = (display::status(check.status()), Tone::from(check.status()));
    if check.missing().is_some() {
        let row =
            Row { remark: Some((status.0.to_owned(), status.1)), ..Row::new(&check.name, []) };
        return row.detailed(capitalised(&check.reason().unwrap_or_default()));
    }
    let cells = [
        Cell { tone: status.1, ..Cell::shown(display::short_status(check.status())) },
        Cell::shown(units.of(check.unit).bare(check.value())),
        Cell::shown(units.of(check.unit).bare(check.limit())),
        Cell { tone: status.1, ..Cell::shown(display::margin(check, units)) },
        Cell::shown(units.of(check.unit).symbol),
    ];
    let limit = format!("{}: {}", capitalised(&check.clause), display::limit(check, units));
    let detail: Vec<String> = display::remarks(check).chain([limit]).collect();
    Row::new(&check.name, cells).detailed(capitalised(&detail.join("; ")))
}

fn table(stability: &Stability, units: Units) -> Vec<Row<'static>> {
    let name = if stability.is_estimate() { "GZ, estimate" } else { "GZ table" };
    let (length, moment, area) = (units.length(3), units.moment(0), units.of(Unit::MetreRadians));
    let detail = format!(
        "GZ in {}. Moment ({}), area ({}) and dynamical stability are to {}.",
        length.symbol,
        moment.symbol,
        area.symbol,
        stability.side.name()
    );
    let row = |row: GzRow| {
        let to = |side: Side| Cell::result(Some(stability.curve(side).at(row.heel).y), length);
        let results = [(row.moment, moment), (Some(row.area), area), (row.dynamical, moment)]
            .map(|(value, unit)| Cell::result(value, unit));
        Row::new(
            format!(" {:>4} deg", fixed(row.heel, 1)),
            [to(Side::Port), to(Side::Starboard)].into_iter().chain(results),
        )
        .detailed(&detail)
        .explaining(Topic::Lever(row.heel))
    };
    let titles = Row::titles(name, &["Port", "Stbd", "Moment", "Area", "Dynam."]);
    [titles].into_iter().chain(stability.table(stability.side).into_iter().map(row)).collect()
}
