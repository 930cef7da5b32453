//! The Drafts sheet: the water and the start go in, and drafts come out.

use super::{service, start, survey};
use crate::condition::{Edit, Observed};
use crate::engine::coverage_of;
use crate::report::Topic;
use crate::ship::{Figure, Stations, Waterline};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, Sheet, columns, plain};
use crate::tui::workbook::Workbook;
use crate::units::{Quantity, ShownUnit, Side};

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let set_density = |density: Option<f64>| density.map(Edit::Density).ok_or(Refusal::Blank);
    let density = Cell::figure(
        Some(workbook.condition().density),
        plain(3),
        Quantity::WaterDensity,
        set_density,
    );
    let mut rows = vec![
        Row::new("Water t/m3", [density])
            .detailed("The density of the water that the ship is in now."),
    ];
    rows.extend(start::rows(workbook));
    rows.extend(
        drafts(workbook)
            .into_iter()
            .map(|row| Row { topic: row.topic.or(Some(Topic::Figure(Figure::Trim))), ..row }),
    );
    rows.extend(comparison(workbook));
    rows.extend(survey::unexplained(workbook));
    rows.extend(survey::rows(workbook));
    rows.extend(service::on_drafts(workbook));
    rows.extend(hydrostatics(workbook));
    Sheet {
        columns: columns(&[("Water and start", 15), ("", 7), ("", 7), ("", 7)]),
        rows,
        total: None,
    }
}

fn each<T>(stations: Stations<T>) -> [T; 3] {
    [stations.fwd, stations.mid, stations.aft]
}

fn drafts(workbook: &Workbook) -> Vec<Row<'_>> {
    let (observed, drafts) =
        (workbook.condition().observed, workbook.assessment.drafts.as_ref().ok());
    let worked = |at: Option<Stations<f64>>| at.map_or([None; 3], |at| each(at.map(Some)));
    let length = workbook.ship().units.length(3);
    let marks = worked(drafts.map(|drafts| drafts.marks));
    let results = |values: [Option<f64>; 3]| values.map(|value| Cell::result(value, length));
    let mut rows = vec![
        Row::titles("Drafts m", &["Fwd", "Mid", "Aft"]),
        Row::new(
            " Perpendiculars",
            results(
                [Figure::DraftFwd, Figure::DraftMid, Figure::DraftAft]
                    .map(|figure| workbook.assessment.figure(figure)),
            ),
        ),
    ];
    rows.extend([Side::Port, Side::Starboard].map(|side| {
        let at = drafts.and_then(|drafts| Some(*drafts.sides.as_ref()?.on(side)));
        Row::new(format!("  {} side", side.name()), results(worked(at)))
            .detailed("Half the breadth from the centre line: a barge's corners.")
    }));
    let mut read_at = "Read at the perpendiculars, as the ship's file gives no marks.";
    if workbook.ship().marks.is_some() {
        rows.push(Row::new(" At the marks", results(marks)));
        read_at = "Read at the marks; give the mean of port and starboard.";
    }
    let places: [fn(&mut Observed) -> &mut Option<f64>; 3] =
        [|o| &mut o.drafts.fwd, |o| &mut o.drafts.mid, |o| &mut o.drafts.aft];
    let seen = each(observed.drafts);
    let inputs = seen.into_iter().zip(places).map(|(draft, place)| {
        Cell::figure(draft, length, Quantity::Depth, move |typed| {
            let mut observed = observed;
            *place(&mut observed) = typed;
            Ok(Edit::Observed(observed))
        })
    });
    rows.push(Row::new(" Observed", inputs).detailed(read_at));
    rows.push(Row::new(
        " Obs. less calc.",
        each(workbook.condition().seen(workbook.ship()).drafts).into_iter().zip(marks).map(
            |(seen, worked)| {
                difference(seen.map(|draft| draft + workbook.ship().keel()), worked, length)
            },
        ),
    ));
    let [deepest, freeboard] = match coverage_of(workbook.ship()).heeled_waterplane {
        true => ["The lowest point of the hull.", "The lowest point of the deck edge."],
        false => [
            "At the deeper end, for a square bilge: the real draft is no more.",
            "At the deeper end, on the low side, with no sheer.",
        ],
    };
    let single = |name, figure| {
        Row::new(name, [Cell::result(workbook.assessment.figure(figure), length)])
            .explaining(Topic::Figure(figure))
    };
    rows.push(single(" Deepest, listed", Figure::DraftDeepest).detailed(deepest));
    rows.push(single(" Freeboard", Figure::Freeboard).detailed(freeboard));
    rows
}

/// Observed less calculated, with its sign; blank unless both are known.
fn difference(observed: Option<f64>, calculated: Option<f64>, unit: ShownUnit) -> Cell<'static> {
    let text =
        observed.zip(calculated).map(|(observed, calculated)| unit.fixed(observed - calculated));
    Cell::shown(text.map_or(String::new(), |text| {
        if text.starts_with('-') { text } else { format!("+{text}") }
    }))
}

fn comparison(workbook: &Workbook) -> Vec<Row<'_>> {
    let (ship, assessment, observed) =
        (workbook.ship(), &workbook.assessment, workbook.condition().observed);
    let compared = |name: &str, seen: Option<f64>, figure| {
        let (worked, unit) = (assessment.figure(figure), ship.units.of_figure(figure));
        Row::new(
            name,
            [Cell::result(seen, unit), Cell::result(worked, unit), difference(seen, worked, unit)],
        )
        .explaining(Topic::Figure(figure))
    };
    let weighed = assessment.observations.displacement.clone();
    let list = assessment.figure(Figure::List);
    let set_list = move |list| Ok(Edit::Observed(Observed { list, ..observed }));
    let list_cells = [
        Cell::across(ship.axes, observed.list, (plain(1), Quantity::Heel), set_list),
        Cell::sided_result(list, plain(1)),
        observed.list.zip(list).map_or(Cell::default(), |(seen, worked)| {
            Cell::sided_result(Some(seen - worked), plain(1))
        }),
    ];
    vec![
        Row::titles("Observed", &["Obs.", "Calc.", "Diff."]),
        Row::new(" List deg", list_cells)
            .explaining(Topic::Figure(Figure::List))
            .detailed("Type it as 1.5p or 1.5s."),
        compared(
            " Trim by stern m",
            Waterline::observed(ship, workbook.condition().seen(ship).drafts).map(Waterline::trim),
            Figure::Trim,
        ),
        compared(" Displacement t", weighed.clone().and_then(Result::ok), Figure::Displacement)
            .detailed(match weighed {
                Some(Err(reason)) => format!("Observed: {reason}"),
                _ => "By the observed drafts, allowing for hog or sag if midship was read."
                    .to_owned(),
            }),
    ]
}

fn hydrostatics(workbook: &Workbook) -> Vec<Row<'_>> {
    let (axes, assessment) = (workbook.ship().axes, &workbook.assessment);
    let units = workbook.ship().units;
    let row = |name: &str, figure, unit| {
        Row::new(name, [Cell::result(assessment.figure(figure), unit)])
            .explaining(Topic::Figure(figure))
    };
    let along = |name: &str, figure| {
        let x = assessment.figure(figure).map(|x| axes.show_x(x));
        Row::new(name, [Cell::result(x, units.length(3))])
            .explaining(Topic::Figure(figure))
            .detailed(format!("Measured {}.", axes.describe_x()))
    };
    vec![
        Row::titles("Hydrostatics", &[]),
        row(" Draft at LCF m", Figure::DraftLcf, units.length(3)),
        row(" Deadweight t", Figure::Deadweight, units.weight(1)),
        along(" LCG m", Figure::Lcg),
        along(" LCB m", Figure::Lcb),
        along(" LCF m", Figure::Lcf),
        row(" KB m", Figure::Kb, units.length(3)),
        row(" KM m", Figure::Km, units.length(3)),
        row(" BM m", Figure::Bm, units.length(3)),
        row(" GML m", Figure::Gml, units.length(2)),
        row(" Inertia m4", Figure::WaterplaneInertia, units.shown("m4", 0))
            .detailed("Of the waterplane, about the centre line."),
        row(" TPC t", Figure::Tpc, units.shown("t/cm", 2)),
        row(" MCTC t.m", Figure::Mctc, units.shown("t.m/cm", 1)),
    ]
}
