//! The rows of the Drafts sheet for a draft survey, and for what the condition leaves unexplained.

use super::form;
use crate::assess::Unexplained;
use crate::condition::{Form, SURVEY, Survey};
use crate::jobs::survey::{INITIAL, JOB, SurveyResult, hog_or_sag, survey};
use crate::report::display::capitalised;
use crate::tui::command::Command;
use crate::tui::table::{Cell, Row, plain};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub fn unexplained(workbook: &Workbook) -> Vec<Row<'_>> {
    let ship = workbook.ship();
    // The rows are always there, so that none comes under the cursor while readings are typed.
    let found =
        Unexplained::of(ship, workbook.condition(), &workbook.assessment).and_then(Result::ok);
    let place = found.and_then(|found| found.place(ship));
    vec![
        Row::titles("Unexplained", &["", "LCG", "TCG"]),
        Row::new(
            " Weight t",
            [
                Cell::result(found.map(|found| found.weight), ship.units.weight(1)),
                Cell::result(place.map(|at| ship.axes.show_x(at.x)), ship.units.length(1)),
                Cell::sided_result(place.map(|at| at.y), ship.units.length(1)),
            ],
        )
        .detailed(if place.is_some() || found.is_none() {
            "The one weight that would give the drafts and list observed."
        } else {
            "No single weight inside the ship explains it: something is misplaced."
        }),
        Row::new(
            " Heeling t.m",
            [Cell::sided_result(found.map(|found| found.heeling), ship.units.moment(0))],
        )
        .detailed("A GM less than calculated would give the same list with less."),
        Row::new(" Add to Weights", [Cell::button(Command::AddUnexplained)]).detailed(
            "Adds it to Weights, at the height of the ship's G. Its true height cannot be seen.",
        ),
    ]
}

pub fn rows(workbook: &Workbook) -> Vec<Row<'_>> {
    let found = survey(workbook.ship(), workbook.condition(), &workbook.assessment);
    let units = workbook.ship().units;
    let now = found.as_ref().ok().map(|found| &found.now);
    let (mut cells, figure) = (
        form::cells(workbook, SURVEY.table, 0).into_iter(),
        |of: fn(&SurveyResult) -> f64, unit| Cell::result(now.map(of), unit),
    );
    let help = found.as_ref().err().map_or(
        now.and_then(|now| now.doubts.first())
            .map_or("{explain} shows the whole survey.".to_owned(), |doubt| {
                format!("! {}", capitalised(doubt))
            }),
        |fault| capitalised(&format!("{fault}.")),
    );
    let mut rows = vec![Row::titles("Draft survey", &["Port", "Stbd", "At perp"])];
    let corrected = [
        figure(|of| of.corrected.fwd, units.length(3)),
        figure(|of| of.corrected.mid, units.length(3)),
        figure(|of| of.corrected.aft, units.length(3)),
    ];
    for (name, corrected) in [" Forward m", " Midship m", " Aft m"].into_iter().zip(corrected) {
        rows.push(Row::new(name, cells.by_ref().take(2).chain([corrected])).detailed(&help));
    }
    let used = [figure(|of| of.density, plain(3)), figure(|of| of.deductibles, units.weight(1))];
    rows.extend(Survey::ENTRIES[6..].iter().zip(cells.zip(used)).map(|(entry, (cell, used))| {
        Row::new(format!(" {}", entry.label), [cell, used]).detailed(entry.help)
    }));
    if let Ok(found) = &found {
        let now = &found.now;
        let kept = Survey {
            density: Some(now.density),
            deductibles: Some(crate::math::round_to(now.deductibles, 3)),
            ..workbook.condition().survey()
        };
        let keep = move || {
            form::edit(workbook, |jobs| {
                jobs.set(&INITIAL, kept.clone());
                jobs.set(&SURVEY, Survey::default());
            })
        };
        rows.extend([
            Row {
                remark: Some((hog_or_sag(units, now.sag), Tone::Derived)),
                ..Row::new(" Deflection m", [])
            },
            Row::new(" Quarter mean m", [figure(|of| of.quarter_mean, units.length(3))]),
            Row::new(
                " Displ., net t",
                [
                    figure(|of| of.displacement, units.weight(1)),
                    figure(|of| of.net, units.weight(1)),
                ],
            ),
            Row::new(
                " Constant t",
                [Cell::result(found.constant.as_ref().map(|sum| sum.result), units.weight(1))],
            )
            .detailed("Net, less the lightship and the cargo and weights that are listed."),
            Row::new(
                " Cargo loaded t",
                [Cell::result(found.cargo.as_ref().map(|sum| sum.result), units.weight(1))],
            )
            .detailed("Since the initial survey."),
            Row::new(
                " Use as initial",
                [Cell::choice(
                    "Enter",
                    Some("This is now the initial survey. Enter the final readings."),
                    keep,
                )],
            ),
        ]);
        rows.extend(now.doubts.iter().map(|doubt| {
            Row::new(" ! In doubt", []).toned(Tone::Warning).detailed(capitalised(doubt))
        }));
    }
    rows.into_iter().map(|row| Row { job: Some(&JOB), ..row }).collect()
}
