//! The Curves sheet: the ship's hydrostatics and cross curves, one row for each chart.

use crate::ship::{Figure, HydroRow};
use crate::tui::chart::{DraftChart, Series};
use crate::tui::table::{Cell, Row, Sheet, Subject, columns, plain};
use crate::tui::workbook::Workbook;
use crate::units::Axes;

type Read = fn(&HydroRow, Axes) -> Option<f64>;

const HYDROSTATICS: [(&str, &str, usize, Read); 7] = [
    ("Displacement t", "t", 1, |row, _| Some(row.displacement)),
    ("KM m", "m", 3, |row, _| Some(row.km)),
    ("KB m", "m", 3, |row, _| row.kb),
    ("LCB m", "m", 3, |row, axes| Some(axes.show_x(row.lcb))),
    ("LCF m", "m", 3, |row, axes| Some(axes.show_x(row.lcf))),
    ("TPC t", "t/cm", 2, |row, _| row.tpc),
    ("MCTC t.m", "t.m/cm", 1, |row, _| Some(row.mctc)),
];
/// At most this many cross curves are drawn together.
const MOST_CURVES: usize = 6;

/// A row's chart. The cross curves come first.
pub fn chart(workbook: &Workbook, index: usize) -> DraftChart {
    let (curves, units) = (workbook.curves(), workbook.ship().units);
    let length = units.length(3);
    let (name, series) = match index.checked_sub(1).and_then(|index| HYDROSTATICS.get(index)) {
        Some(&(name, symbol, _, read)) => {
            let points = curves.hydrostatics.iter().filter_map(|row| {
                Some((
                    length.show(row.draft),
                    units.shown(symbol, 0).show(read(row, workbook.ship().axes)?),
                ))
            });
            (units.label(name), vec![Series { label: String::new(), points: points.collect() }])
        }
        None => {
            let round = |heel: &(usize, &f64)| {
                curves.heels.len() <= MOST_CURVES || [10.0, 20.0, 30.0, 40.0, 60.0].contains(heel.1)
            };
            let series = |(column, heel): (usize, &f64)| Series {
                label: heel.to_string(),
                points: curves
                    .kn
                    .iter()
                    .map(|row| (length.show(row.key), length.show(row.values[column])))
                    .collect(),
            };
            (
                format!("KN {}, by deg", length.symbol),
                curves.heels.iter().enumerate().filter(round).map(series).collect(),
            )
        }
    };
    DraftChart { name, series, value: None }
}

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let units = workbook.ship().units;
    let draft =
        workbook.assessment.figure(Figure::DraftLcf).map(|draft| units.length(3).show(draft));
    let row = |index: usize| {
        let DraftChart { name, series, .. } = chart(workbook, index);
        let value = |series: &Series| series.at(draft?);
        let cell = index.checked_sub(1).map(|own| {
            Cell::result(
                series.first().and_then(value),
                plain(units.shown(HYDROSTATICS[own].1, HYDROSTATICS[own].2).decimals),
            )
        });
        let row = Row::new(if index == 0 { "Cross curves" } else { &name }, cell);
        Row { subject: Subject::Chart(index), ..row }
            .detailed("On an even keel in the water density of the tables. The dots mark the present mean draft.")
    };
    let rows = (0..=HYDROSTATICS.len()).map(row).collect();
    Sheet { columns: columns(&[("Chart", 15), ("At this draft", 12)]), rows, total: None }
}
