//! The tables of multipliers and products, as they are set out by hand.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::{Ordinates, Problem, Results};
use crate::engine::Sum;
use crate::math::{Panel, PanelRule, Simpson};
use crate::report::display::{fixed, number};
use crate::report::{Outcome, Page};
use crate::rules::Status;

#[derive(Serialize, JsonSchema)]
pub struct SimpsonJson {
    #[serde(flatten)]
    results: Results,
    panels: Vec<PanelJson>,
}

/// A stretch that one rule covers. Its integral is for the ordinates as given.
#[derive(Serialize, JsonSchema)]
struct PanelJson {
    rule: &'static str,
    at: Vec<f64>,
    multipliers: Vec<f64>,
    integral: f64,
}

/// Its name, and the formula of its integral.
fn words(rule: PanelRule) -> (&'static str, &'static str) {
    match rule {
        PanelRule::Simpson(Simpson::First) => ("first", "{interval} / 3 x {products}"),
        PanelRule::Simpson(Simpson::Second) => ("second", "3 x {interval} / 8 x {products}"),
        PanelRule::Strip => ("5-8-1", "{interval} / 12 x {products}"),
        PanelRule::Trapezium => ("trapezoidal", "{interval} / 2 x {products}"),
    }
}

pub fn outcome(problem: &Problem) -> Outcome {
    let ((results, sums), mut page) = (problem.solve(), Page::default());
    let answer = |sum: &Sum| {
        format!("{} {}", fixed(sum.result, if sum.result.abs() < 1000.0 { 3 } else { 1 }), sum.unit)
    };
    page.figures(sums.iter().map(|sum| (&*sum.name, answer(sum))));
    let last = problem
        .xs
        .last()
        .zip(results.centre)
        .map(|(last, centre)| format!("{} m", fixed(last - centre, 3)));
    page.figures(last.map(|words| ("Centre from the last", words)));
    problem.panels.iter().for_each(|panel| set_out(problem, panel, &mut page));
    page.heading("The working").sums(&sums);
    let json = |panel: &Panel| PanelJson {
        rule: words(panel.rule).0,
        at: panel.multipliers.iter().map(|own| problem.xs[own.0]).collect(),
        multipliers: panel.multipliers.iter().map(|own| own.1).collect(),
        integral: panel.integral(|place| problem.ys[place]),
    };
    Outcome::new(
        Status::Pass,
        page,
        SimpsonJson { results, panels: problem.panels.iter().map(json).collect() },
    )
}

fn set_out(problem: &Problem, panel: &Panel, page: &mut Page) {
    let (Problem { xs, ys, .. }, (name, formula)) = (problem, words(panel.rule));
    let [from, to] = panel.ends.map(|place| number(xs[place]));
    page.heading(&format!("From {from} to {to} m, by the {name} rule"));
    let is_simpson = matches!(panel.rule, PanelRule::Simpson(_));
    let is_plane = !matches!(problem.of, Ordinates::Areas | Ordinates::Tpc);
    // Each column of products: its title, and the powers of position and ordinate in it.
    let all =
        [("Product", 0, 1), ("x At", 1, 1), ("x At^2", 2, 1), ("x Ord.", 0, 2), ("x Ord.^2", 0, 3)];
    let columns = &all[..if !is_simpson {
        1
    } else if is_plane {
        5
    } else {
        2
    }];
    let value = |column: &(&str, i32, i32), place: usize| {
        xs[place].powi(column.1) * ys[place].powi(column.2)
    };
    let row = |&(place, multiplier): &(usize, f64)| {
        let products = columns.iter().map(|column| multiplier * value(column, place));
        [xs[place], ys[place], multiplier].into_iter().chain(products).map(number).collect()
    };
    let totals = columns.iter().map(|column| number(panel.products(|place| value(column, place))));
    let totals = ["Sum", "", ""].map(String::from).into_iter().chain(totals).collect();
    let titles: Vec<&str> =
        ["At", "Ordinate", "SM"].into_iter().chain(columns.iter().map(|column| column.0)).collect();
    page.table(&titles, panel.multipliers.iter().map(row).chain([totals]));
    for (column, name) in columns.iter().zip([
        "Integral",
        "Moment about 0",
        "Second moment about 0",
        "Of squares",
        "Of cubes",
    ]) {
        let of = |place| value(column, place);
        page.sum(&Sum::new(
            name,
            formula,
            &[panel.interval, panel.products(of)],
            panel.integral(of),
            "",
        ));
    }
    if let Some(multipliers) = panel.moment_multipliers(xs) {
        let places = panel.multipliers.iter().map(|own| own.0);
        let rows: Vec<[f64; 4]> = places
            .zip(multipliers)
            .map(|(place, by)| [xs[place], ys[place], by, by * ys[place]])
            .collect();
        let products: f64 = rows.iter().map(|row| row[3]).sum();
        page.blank()
            .paragraph(&format!("its moment about {} m, by the 3-10-1 rule:", number(rows[0][0])));
        page.table(&titles, rows.iter().map(|row| row.map(number).to_vec()));
        page.sum(&Sum::new(
            "Moment",
            "{interval}^2 / 24 x {products}",
            &[panel.interval, products],
            panel.interval.powi(2) / 24.0 * products,
            "",
        ));
    }
}
