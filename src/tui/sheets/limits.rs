//! The Limits sheet: how high G may be, for all the ship's criteria and for each.

use crate::assess::KgLimits;
use crate::diagnostics::{Calculated, Reason};
use crate::report::Topic;
use crate::report::display::capitalised;
use crate::ship::Figure;
use crate::tui::chart::{DraftChart, Series};
use crate::tui::table::{Cell, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

/// The envelope is row 0, and each criterion follows.
fn greatest(limits: &KgLimits, row: usize) -> Calculated<f64> {
    match row.checked_sub(1) {
        None => Ok(limits.governing()?.1),
        Some(index) => limits.0.get(index).ok_or(Reason::NotGiven)?.kg.clone(),
    }
}

/// A row's curve over draft, with the envelope under it.
pub fn chart(workbook: &Workbook, row: usize) -> DraftChart {
    let (curves, length) = (workbook.limit_curves(), workbook.ship().units.length(3));
    let series = |(row, label): (usize, &str)| Series {
        label: label.to_owned(),
        points: curves
            .rows
            .iter()
            .filter_map(|(draft, _, limits)| {
                Some((length.show(*draft), length.show(greatest(limits, row).ok()?)))
            })
            .collect(),
    };
    let rows = [(row > 0).then_some((row, "this")), Some((0, "all"))];
    DraftChart {
        name: workbook.ship().units.label("Max KG m"),
        series: rows.into_iter().flatten().map(series).collect(),
        value: workbook.assessment.figure(Figure::KgFluid).map(|kg| length.show(kg)),
    }
}

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (limits, now) = (workbook.kg_limits(), workbook.assessment.figure(Figure::KgFluid));
    let length = workbook.ship().units.length(3);
    let row = |(index, name): (usize, &str)| {
        let kg = greatest(limits, index);
        let rise = kg.clone().ok().zip(now).map(|(most, now)| most - now);
        let tone = if rise.is_some_and(|rise| rise < 0.0) { Tone::Fail } else { Tone::Derived };
        let detail = match (&kg, limits.governing()) {
            (Err(reason), _) => format!("No maximum KG: {reason}."),
            (_, Ok((governing, _))) if index == 0 => format!(
                "{} governs. The chart is for an even keel; X is this condition.",
                capitalised(&governing.name)
            ),
            _ => "KG is fluid, at the present trim and list. The chart is for an even keel."
                .to_owned(),
        };
        Row::new(name, [Cell::result(kg.ok(), length), Cell { tone, ..Cell::result(rise, length) }])
            .about(Subject::Chart(index))
            .explaining(Topic::GreatestKg)
            .detailed(detail)
    };
    let names =
        ["All criteria"].into_iter().chain(limits.0.iter().map(|limit| limit.name.as_str()));
    Sheet {
        columns: columns(&[("Criterion", 15), ("Max KG m", 9), ("May rise m", 10)]),
        rows: names.enumerate().map(row).collect(),
        total: None,
    }
}
