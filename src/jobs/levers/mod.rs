//! Reading the GZ curve: what it gives at one heel, and the heels at which it gives one GZ.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Engine, Job, JobCommand, JobError, StartingState};
use crate::condition::{Condition, FormKey, form};
use crate::diagnostics::Reason;
use crate::report::display::{self, fixed};
use crate::report::json::{LeverJson, schema_of};
use crate::report::{self, Outcome, Page, Topic};
use crate::rules::Status;
use crate::ship::{Figure, Unit};

pub const JOB: Job = Job {
    title: "Reading the curve",
    forms: &[READING.table],
    command: JobCommand::Standard {
        name: "gz",
        help: "Read the GZ curve at a heel, or find the heel for a GZ",
    },
    sheet: None,
    state: StartingState::Entered,
    calculate,
    schema: schema_of::<CurveJson>,
};

pub const READING: FormKey<Reading> = FormKey::single("curve");

form! {
    /// What to read from the curve, to the low side.
    Reading {
        /// Gives GZ there. e adds the righting moment, area and dynamical stability.
        heel: Angle = "At a heel deg",
        /// Gives each heel at which the curve has this GZ.
        gz: Position = "For a GZ m",
    }
}

#[derive(Serialize, JsonSchema)]
struct CurveJson {
    side: &'static str,
    /// The curve is only by the wall-sided formula.
    is_estimate: bool,
    at_heel: Option<LeverJson>,
    /// Degrees, as the curve rises and as it falls.
    heels_for_gz: Option<Vec<f64>>,
    warnings: Vec<String>,
}

fn calculate(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    let (form, now, units) =
        (condition.jobs.get(&READING), engine.assess(condition)?, engine.ship.units);
    let (curve, mut page) = (now.stability()?, Page::new(units));
    let row = form
        .heel
        .map(|heel| curve.row(curve.side, heel).ok_or(Reason::CurveEnds(curve.end())))
        .transpose()?;
    if let Some(row) = row {
        let moment = |value: Option<f64>| {
            value.map_or("needs a displacement".to_owned(), |value| {
                units.moment(1).with_symbol(value)
            })
        };
        page.figures([
            (
                &*format!("GZ at {} deg to {}", row.heel, curve.side.name()),
                units.length(3).with_symbol(row.gz),
            ),
            ("Righting moment", moment(row.moment)),
            ("Area", units.shown(Unit::MetreRadians.symbol(), 4).with_symbol(row.area)),
            ("Dynamical stability", moment(row.dynamical)),
        ]);
    }
    let heels = form.gz.map(|gz| curve.heels_at(gz));
    if let Some((gz, heels)) = form.gz.zip(heels.as_ref()) {
        let all = heels
            .iter()
            .map(|&heel| format!("{} deg", fixed(heel, 1)))
            .reduce(|a, b| format!("{a} and {b}"));
        let none = || format!("none to {:.0} deg", curve.end());
        page.figures([(
            &*format!("Heel for a GZ of {}", units.length(3).with_symbol(gz)),
            all.unwrap_or_else(none),
        )]);
    }
    let figures = display::curve_figures(&now).into_iter().chain(display::further_figures(&now));
    page.blank()
        .figures(figures.map(|(name, _, value)| (name, value)))
        .blank()
        .warnings(now.warnings());
    let topic = form.heel.map_or(Topic::Figure(Figure::GzMax), Topic::Lever);
    page.append(report::working(engine.ship, condition, &now, topic));
    let json = CurveJson {
        side: curve.side.name(),
        is_estimate: curve.is_estimate(),
        at_heel: row.map(LeverJson::from),
        heels_for_gz: heels,
        warnings: now.warnings(),
    };
    Ok(Outcome::new(Status::Pass, page, json))
}
