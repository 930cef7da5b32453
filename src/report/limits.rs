//! The ship's greatest fluid KG by draft: the envelope, then each criterion's.

use schemars::JsonSchema;
use serde::Serialize;

use super::json::{KgByCriterion, by_criterion};
use super::{Outcome, Page};
use crate::assess::{KgLimits, LimitCurves};
use crate::rules::Status;
use crate::ship::Ship;

/// So many criteria fit across the page.
const ACROSS: usize = 7;

pub fn limit_curves(ship: &Ship, curves: &LimitCurves) -> Outcome {
    let (mut page, length) = (Page::new(ship.units), ship.units.length(3));
    let names: Vec<&str> = curves
        .rows
        .iter()
        .take(1)
        .flat_map(|row| &row.2.0)
        .map(|limit| limit.name.as_str())
        .collect();
    page.paragraph("KG is fluid, and the ship is upright on an even keel.").blank();
    (1..)
        .zip(&names)
        .fold(&mut page, |page, (number, name)| page.labelled(&number.to_string(), name));
    for first in (0..names.len()).step_by(ACROSS) {
        let numbers: Vec<String> =
            (first..names.len()).take(ACROSS).map(|place| (place + 1).to_string()).collect();
        let titles: Vec<&str> = ["Draft", "KG", "Minimum GM"]
            .into_iter()
            .chain(numbers.iter().map(String::as_str))
            .collect();
        let row = |(draft, km, limits): &(f64, f64, KgLimits)| {
            let kg = limits.governing().ok().map(|governing| governing.1);
            let each = limits.0.iter().skip(first).take(ACROSS).map(|limit| limit.kg.clone().ok());
            let figures = [kg, kg.map(|kg| km - kg)].into_iter().chain(each);
            [length.fixed(*draft)]
                .into_iter()
                .chain(figures.map(|metres| length.bare(metres)))
                .collect()
        };
        page.blank().table(&titles, curves.rows.iter().map(row));
    }
    let any = curves.rows.iter().any(|row| row.2.governing().is_ok());
    let row = |(draft, km, limits): &(f64, f64, KgLimits)| {
        let governing = limits.governing().ok();
        LimitRowJson {
            draft: *draft,
            kg_max: governing.map(|(_, kg)| kg),
            gm_min: governing.map(|(_, kg)| km - kg),
            kg_governed_by: governing.map(|(limit, _)| limit.id.clone()),
            kg_limits: by_criterion(limits),
        }
    };
    let json = LimitCurvesJson { ship: ship.name(), curves: curves.rows.iter().map(row).collect() };
    Outcome::new(if any { Status::Pass } else { Status::NotAssessed }, page, json)
}

/// The maximum fluid KG by draft, upright on an even keel, m.
#[derive(Serialize, JsonSchema)]
pub struct LimitCurvesJson<'a> {
    ship: &'a str,
    curves: Vec<LimitRowJson>,
}

#[derive(Serialize, JsonSchema)]
struct LimitRowJson {
    draft: f64,
    kg_max: Option<f64>,
    gm_min: Option<f64>,
    kg_governed_by: Option<String>,
    kg_limits: KgByCriterion,
}
