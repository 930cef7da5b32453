//! An inclining test as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::{IncliningResult, Reading};
use crate::report::display::{NONE, sided};
use crate::report::{Graph, Outcome, Page};
use crate::rules::Status;
use crate::ship::Ship;

/// The ship as inclined, with its fluid GM and solid KG, and the lightship. Metres and tonnes.
#[derive(Serialize, JsonSchema)]
pub struct IncliningJson<'a> {
    displacement: f64,
    gm: f64,
    kg: f64,
    lightship: LightshipJson,
    readings: Vec<ReadingJson>,
    warnings: &'a [String],
}

#[derive(Serialize, JsonSchema)]
struct LightshipJson {
    weight: f64,
    kg: f64,
    lcg: Option<f64>,
}

/// The moment is in t.m to starboard, and the residual in mm of swing off the fitted line.
#[derive(Serialize, JsonSchema)]
struct ReadingJson {
    shift: usize,
    pendulum: usize,
    moment: f64,
    tangent: f64,
    residual: f64,
}

pub fn outcome(ship: &Ship, found: &IncliningResult) -> Outcome {
    let (length, heeling) = (ship.units.length(3), ship.units.moment(1));
    let moments = || found.readings.iter().map(|reading| reading.moment);
    let ends = [moments().fold(0.0, f64::min), moments().fold(0.0, f64::max)];
    let line = ends
        .map(|moment| (heeling.show(moment), 1000.0 * (found.line.0 + found.line.1 * moment)))
        .to_vec();
    let points = found
        .readings
        .iter()
        .map(|reading| (heeling.show(reading.moment), 1000.0 * reading.tangent))
        .collect();
    let caption = format!("1000 tan, by {} to starboard", heeling.symbol);
    let (graph, mut page) =
        (Graph { caption, curves: vec![line], points, ..Graph::default() }, Page::new(ship.units));
    let worst = found.readings.iter().map(|reading| reading.residual.abs()).fold(0.0, f64::max);
    page.figures([
        ("GM as inclined", length.with_symbol(found.gm)),
        ("KG as inclined", length.with_symbol(found.kg)),
        ("Lightship", ship.units.weight(1).with_symbol(found.lightship)),
        ("Its KG", length.with_symbol(found.lightship_kg)),
        (
            "Its LCG",
            found
                .lightship_lcg
                .map_or(NONE.to_owned(), |x| length.with_symbol(ship.axes.show_x(x))),
        ),
        ("Furthest off the line", format!("{worst:.1} mm")),
        ("Warnings", found.warnings.len().to_string()),
    ]);
    let row = |at: &Reading| {
        vec![
            at.shift.to_string(),
            (at.pendulum + 1).to_string(),
            heeling.sided(at.moment),
            sided(at.tangent, 5),
            sided(at.residual, 1),
        ]
    };
    page.blank().warnings(&found.warnings).blank().table(
        &["Shift", "Pendulum", "Moment t.m", "Tangent", "Off the line mm"],
        found.readings.iter().map(row),
    );
    page.graph(graph).heading("The working").working().paragraph("the line is fitted by least squares. What the condition lists is taken off, and a negative weight is put on.").sums(&found.sums);
    let reading = |at: &Reading| ReadingJson {
        shift: at.shift,
        pendulum: at.pendulum + 1,
        moment: at.moment,
        tangent: at.tangent,
        residual: at.residual,
    };
    let json = IncliningJson {
        displacement: found.displacement,
        gm: found.gm,
        kg: found.kg,
        lightship: LightshipJson {
            weight: found.lightship,
            kg: found.lightship_kg,
            lcg: found.lightship_lcg,
        },
        readings: found.readings.iter().map(reading).collect(),
        warnings: &found.warnings,
    };
    Outcome::new(Status::Pass, page, json)
}
