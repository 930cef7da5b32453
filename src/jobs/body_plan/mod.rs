//! The body plan: the hull's section at each of eleven stations, and its offsets there.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Engine, Job, JobCommand, JobError, StartingState};
use crate::condition::Condition;
use crate::geometry::{Bounds, Outline};
use crate::math::{lerp, round_step, tidy};
use crate::report::json::schema_of;
use crate::report::{Graph, Outcome, Page};
use crate::rules::Status;

pub const JOB: Job = Job {
    title: "Body plan",
    forms: &[],
    command: JobCommand::OfShip {
        name: "body-plan",
        help: "Draw the hull's body plan, and print its offsets",
    },
    sheet: None,
    state: StartingState::Entered,
    calculate,
    schema: schema_of::<BodyPlanJson>,
};

/// Each station's mark, from the AP to the FP.
const STATIONS: [char; 11] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', 'X'];
/// The heights at which a section is drawn.
const DRAWN: u32 = 80;
/// A section is taken this far inside the hull's ends, and an offset inside its keel and deck, m.
const INSIDE: f64 = 1e-6;

#[derive(Serialize, JsonSchema)]
struct BodyPlanJson {
    /// Heights above the baseline.
    waterlines: Vec<f64>,
    stations: Vec<StationJson>,
}

/// A half-breadth for each waterline; null where there is no hull.
#[derive(Serialize, JsonSchema)]
struct StationJson {
    x: f64,
    half_breadths: Vec<Option<f64>>,
}

/// One side of `section`, from the centre line at the bottom up to the deck edge.
fn side(section: &Outline) -> Vec<(f64, f64)> {
    let Bounds { low, high } = section.bounds();
    let heights = (0..=DRAWN)
        .map(|step| lerp(low.z + INSIDE, high.z - INSIDE, f64::from(step) / f64::from(DRAWN)));
    let points: Vec<_> = heights.filter_map(|z| Some((section.half_breadth(z)?, z))).collect();
    points.first().map(|keel| (0.0, keel.1)).into_iter().chain(points.iter().copied()).collect()
}

fn calculate(engine: Engine, _: &Condition) -> Result<Outcome, JobError> {
    let ship = engine.ship;
    let hull = ship.hull.as_ref().ok_or(JobError::needs("a body plan", "a ship with a [hull]"))?;
    let (Bounds { low, high }, length) = (hull.solid.bounds(), ship.units.length(2));
    let xs = (0..=10).map(|tenth| tidy(ship.lbp * f64::from(tenth) / 10.0));
    let is_at = |x: f64, end: f64| (x - end).abs() < INSIDE;
    let inside = |x: f64, [first, last]: [f64; 2]| {
        x + INSIDE * (f64::from(is_at(x, first)) - f64::from(is_at(x, last)))
    };
    let sections: Vec<(f64, Outline)> =
        xs.map(|x| (x, hull.section_at(inside(x, [low.x, high.x])))).collect();
    let step = length.read(round_step(length.show(ship.depth) / 5.0));
    let under_deck = (0..)
        .map(|count| tidy(step * f64::from(count)))
        .take_while(|&z| z < ship.depth - step / 4.0);
    let waterlines: Vec<f64> = under_deck.chain([ship.depth]).collect();
    let station = |(x, section): &(f64, Outline)| StationJson {
        x: *x,
        half_breadths: waterlines
            .iter()
            .map(|&z| section.half_breadth(inside(z, [0.0, ship.depth])))
            .collect(),
    };
    let stations: Vec<StationJson> = sections.iter().map(station).collect();

    // As is the custom, the after body is on the left. Midship is drawn on both sides.
    let halves = (0..=5).map(|place| (place, -1.0)).chain((5..=10).rev().map(|place| (place, 1.0)));
    let outline = |(place, way): (usize, f64)| {
        (
            STATIONS[place],
            side(&sections[place].1)
                .into_iter()
                .map(|(y, z)| (way * length.show(y), length.show(z)))
                .collect(),
        )
    };
    let mut page = Page::new(ship.units);
    page.graph(Graph {
        caption: format!("Body plan, {}: aft on the left, forward on the right", length.symbol),
        outlines: halves.map(outline).collect(),
        ..Graph::default()
    });
    page.paragraph(
        "station 0 is the AP, and X the FP. Half-breadths, by height above the baseline:",
    );
    let titles: Vec<String> =
        ["Height".to_owned()].into_iter().chain(STATIONS.map(String::from)).collect();
    let row = |(place, &z): (usize, &f64)| {
        [Some(z)]
            .into_iter()
            .chain(stations.iter().map(|own| own.half_breadths[place]))
            .map(|value| length.bare(value))
            .collect::<Vec<_>>()
    };
    let rows: Vec<Vec<String>> = waterlines.iter().enumerate().rev().map(row).collect();
    for columns in [1..7, 6..12] {
        let part = |row: &[String]| [&row[..1], &row[columns.clone()]].concat();
        page.blank().table(
            &part(&titles).iter().map(String::as_str).collect::<Vec<_>>(),
            rows.iter().map(|row| part(row)),
        );
    }
    Ok(Outcome::new(Status::Pass, page, BodyPlanJson { waterlines, stations }))
}
