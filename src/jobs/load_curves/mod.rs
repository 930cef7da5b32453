//! The curves of weight, buoyancy and load along the ship, from which shear and bending come.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Engine, Job, JobCommand, JobError, StartingState};
use crate::condition::Condition;
use crate::report::json::schema_of;
use crate::report::{Graph, Outcome, Page};
use crate::rules::Status;
use crate::ship::Extent;

pub const JOB: Job = Job {
    title: "Load curves",
    forms: &[],
    command: JobCommand::Standard {
        name: "load-curves",
        help: "Print the curves of weight, buoyancy and load along the ship",
    },
    sheet: None,
    state: StartingState::Entered,
    calculate,
    schema: schema_of::<LoadCurvesJson>,
};

/// The ship is cut into this many lengths for the table, and for the graphs.
const LISTED: usize = 20;
const PLOTTED: usize = 80;

#[derive(Serialize, JsonSchema)]
struct LoadCurvesJson {
    lengths: Vec<LengthJson>,
}

/// The mean tonnes per metre from `aft` to `fwd`. The load is the weight less the buoyancy.
#[derive(Serialize, JsonSchema)]
struct LengthJson {
    aft: f64,
    fwd: f64,
    weight: f64,
    buoyancy: f64,
    load: f64,
}

impl From<(Extent, [f64; 2])> for LengthJson {
    fn from((Extent { aft, fwd }, tonnes): (Extent, [f64; 2])) -> Self {
        let [weight, buoyancy] = tonnes.map(|tonnes| tonnes / (fwd - aft));
        Self { aft, fwd, weight, buoyancy, load: weight - buoyancy }
    }
}

fn calculate(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    let (ship, strength) = (engine.ship, engine.assess(condition)?.strength?);
    let [listed, plotted] = [LISTED, PLOTTED].map(|count| {
        strength.by_lengths(count).into_iter().map(LengthJson::from).collect::<Vec<_>>()
    });
    let (length, intensity) = (ship.units.length(1), ship.units.shown("t/m", 1));
    let line = |of: fn(&LengthJson) -> f64| {
        let point = |own: &LengthJson| {
            (length.show(ship.axes.show_x((own.aft + own.fwd) / 2.0)), intensity.show(of(own)))
        };
        let mut points: Vec<_> = plotted.iter().map(point).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        points
    };
    let mut page = Page::new(ship.units);
    page.graph(Graph {
        caption: format!("Weight and buoyancy, {}", intensity.symbol),
        curves: vec![line(|own| own.weight)],
        guides: vec![("buoyancy", line(|own| own.buoyancy))],
        ..Graph::default()
    });
    page.graph(Graph {
        caption: format!("Load, {}: weight less buoyancy", intensity.symbol),
        curves: vec![line(|own| own.load)],
        ..Graph::default()
    });
    let row = |own: &LengthJson| {
        let ends = [own.aft, own.fwd].map(|x| length.fixed(ship.axes.show_x(x)));
        ends.into_iter()
            .chain([own.weight, own.buoyancy, own.load].map(|value| intensity.fixed(value)))
            .collect()
    };
    page.blank().table(
        &["From x m", "To x m", "Weight t/m", "Buoyancy t/m", "Load t/m"],
        listed.iter().map(row),
    );
    page.paragraph(
        "each figure is the mean over its length. The sum of the load from aft is the shear force.",
    );
    Ok(Outcome::new(Status::Pass, page, LoadCurvesJson { lengths: listed }))
}
