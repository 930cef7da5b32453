//! Speeds and headings to avoid in heavy weather (MSC.1/Circ.1228). It is guidance, and no check.

mod dangers;

use schemars::JsonSchema;
use serde::Serialize;

use super::{Engine, Job, JobCommand, JobError, JobSheet, StartingState};
use crate::condition::{Condition, FormKey, form};
use crate::report::json::schema_of;
use crate::report::{Outcome, Page};
use crate::rules::Status;
use crate::ship::Figure;
use dangers::{BAND, Danger, Seaway};

pub const JOB: Job = Job {
    title: "Heavy weather",
    forms: &[SEA.table],
    command: JobCommand::Standard {
        name: "heavy-weather",
        help: "Chart the speeds and headings to avoid in a sea",
    },
    sheet: Some(JobSheet {
        name: "Waves",
        help: "Heavy weather: speeds and headings to avoid",
        guide: "Enter the period and the height of the waves. The chart shows where there is a risk of \
            parametric or synchronous roll, surf-riding or loss of stability. It is guidance, not a check.",
    }),
    state: StartingState::Entered,
    calculate,
    schema: schema_of::<HeavyWeatherJson>,
};

const SEA: FormKey<Sea> = FormKey::single("sea");
/// Of the chart: its rows of speed, and the degrees between its columns.
const SPEEDS: u32 = 6;
const ANGLE_STEP: u32 = 15;

form! {
    /// The sea that the ship is in.
    Sea {
        /// The time between two crests, as seen from a ship that is stopped.
        wave_period: Period = "Wave period s" or "?",
        /// The significant wave height.
        wave_height: Depth = "Wave height m" or "?",
        /// The highest speed on the chart.
        max_speed: Angle = "Maximum speed kn" or "24",
    }
}

#[derive(Serialize, JsonSchema)]
struct HeavyWeatherJson {
    roll_period: f64,
    wave_length: f64,
    /// The share of a period within which the encounter period is taken as near it.
    band: f64,
    points: Vec<PointJson>,
}

#[derive(Serialize, JsonSchema)]
struct PointJson {
    /// Knots.
    speed: f64,
    /// Degrees from a head sea.
    angle: f64,
    encounter_period: Option<f64>,
    dangers: Vec<&'static str>,
}

fn calculate(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    let (form, assessment) = (condition.jobs.get(&SEA), engine.assess(condition)?);
    let sea = Seaway {
        wave_period: form
            .wave_period
            .ok_or(JobError::Enter("the period of the waves", "wave_period"))?,
        wave_height: form
            .wave_height
            .ok_or(JobError::Enter("the height of the waves", "wave_height"))?,
        lbp: engine.ship.lbp,
        roll_period: condition
            .observed
            .roll_period
            .map_or_else(|| assessment.calculated(Figure::RollPeriod), Ok)?,
    };
    let speeds = (0..=SPEEDS)
        .rev()
        .map(|step| form.max_speed.unwrap_or(24.0) * f64::from(step) / f64::from(SPEEDS));
    let angles = || (0..=180 / ANGLE_STEP).map(|step| f64::from(step * ANGLE_STEP));
    let dangers =
        |speed, angle| Danger::ALL.into_iter().filter(move |&own| sea.has(own, speed, angle));
    let row = |speed: f64| {
        let letters =
            |angle| dangers(speed, angle).take(2).map(|own| own.names().0).collect::<String>();
        let cells =
            angles().map(letters).map(|own| if own.is_empty() { ".".to_owned() } else { own });
        [format!("{speed:.1} kn")].into_iter().chain(cells).collect()
    };
    let titles: Vec<String> = ["Sea from bow".to_owned()]
        .into_iter()
        .chain(angles().map(|angle| angle.to_string()))
        .collect();
    let mut page = Page::new(engine.ship.units);
    page.table(&titles.iter().map(String::as_str).collect::<Vec<_>>(), speeds.clone().map(row));
    let is_charted = |own: &Danger| {
        speeds.clone().any(|speed| angles().any(|angle| sea.has(*own, speed, angle)))
    };
    let key: Vec<String> = Danger::ALL
        .iter()
        .filter(|own| is_charted(own))
        .map(|own| format!("{} {}", own.names().0, own.names().2))
        .collect();
    page.paragraph(&if key.is_empty() {
        "no danger is charted.".to_owned()
    } else {
        format!("{}.", key.join("; "))
    });
    page.blank().paragraph(&format!(
        "this is guidance from MSC.1/Circ.1228, not a check. The roll period is {:.1} s, and the waves are {:.0} m long. \
         Roll is marked where the encounter period is within {:.0} % of the roll period (S), or of half of it (P). \
         Parametric roll may also come at S. 0 is a head sea, and 180 a following sea.",
        sea.roll_period,
        sea.wave_length(),
        100.0 * BAND
    ));
    let point = |(speed, angle)| PointJson {
        speed,
        angle,
        encounter_period: Some(sea.encounter_period(speed, angle))
            .filter(|period| period.is_finite()),
        dangers: dangers(speed, angle).map(|own| own.names().1).collect(),
    };
    let points =
        speeds.flat_map(|speed| angles().map(move |angle| (speed, angle))).map(point).collect();
    let json = HeavyWeatherJson {
        roll_period: sea.roll_period,
        wave_length: sea.wave_length(),
        band: BAND,
        points,
    };
    Ok(Outcome::new(Status::Pass, page, json))
}
