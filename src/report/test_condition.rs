//! A test condition's figures beside its documented results.

use schemars::JsonSchema;
use serde::Serialize;

use super::Page;
use super::display::{self, NONE, fixed, sided};
use super::json::StatusJson;
use crate::assess::test_condition::{Compared, Subject};
use crate::rules::Status;
use crate::ship::{Figure, Ship, Unit};
use crate::units::Units;

/// Its name, and its documented value, ours, the difference and the tolerance as the ship's booklet has
/// them.
fn cells(ship: &Ship, one: &Compared) -> Vec<String> {
    use Figure::*;
    let [force, moment] = display::force_units(ship, Units::Metric);
    let scale = force.show(1.0);
    let (name, unit, decimals, scale) = match one.subject {
        Subject::Figure(Trim) => ("Trim by stern".to_owned(), "m", 3, 1.0),
        Subject::Figure(figure) => {
            let unit = figure.unit();
            (
                figure.title(),
                unit.symbol(),
                unit.decimals() + usize::from(unit == Unit::MetreRadians),
                1.0,
            )
        }
        Subject::Gz(heel) => (format!("GZ at {heel} deg"), "m", 3, 1.0),
        Subject::Shear(x) => {
            (format!("Shear at {}", display::place(ship, Units::Metric, x)), force.symbol, 0, scale)
        }
        Subject::Bending(x) => (
            format!("Hogging at {}", display::place(ship, Units::Metric, x)),
            moment.symbol,
            0,
            scale,
        ),
    };
    let plain = |value: f64| fixed(value * scale, decimals);
    let shown = |value: f64| match one.subject {
        Subject::Figure(Lcg | Lcb | Lcf) => plain(ship.axes.show_x(value)),
        Subject::Figure(Tcg | List | Loll) => sided(value, decimals),
        _ => plain(value),
    };
    let verdict = match one.status() {
        Status::Pass if one.meets_the_smaller() => "within",
        Status::Pass => "within*",
        Status::Fail => "OUTSIDE",
        Status::NotAssessed => "n/a",
    };
    let figures = [
        Ok(shown(one.documented)),
        one.found.clone().map(shown),
        one.difference().map(|difference| plain(difference.abs())),
        one.tolerances.clone().map(|both| plain(both[0])),
    ];
    let figures = figures.map(|cell| cell.unwrap_or(NONE.to_owned()));
    [format!("{name} {unit}")].into_iter().chain(figures).chain([verdict.to_owned()]).collect()
}

fn reason(one: &Compared) -> Option<String> {
    one.found.as_ref().err().or(one.tolerances.as_ref().err()).map(ToString::to_string)
}

/// A sentence for each figure that is not within its tolerance.
pub fn misses(ship: &Ship, compared: &[Compared]) -> Vec<String> {
    let sentence = |one: &Compared| {
        let cells = cells(ship, one);
        match reason(one) {
            Some(why) => format!("{} is not assessed: {why}", cells[0]),
            None => format!(
                "{}: calculated {}, expected {}, tolerance {}",
                cells[0], cells[2], cells[1], cells[4]
            ),
        }
    };
    compared.iter().filter(|one| one.status() != Status::Pass).map(sentence).collect()
}

pub fn page(ship: &Ship, name: &str, compared: &[Compared]) -> Page {
    let mut page = Page::default();
    page.heading(&format!("Test condition: {name}")).judged_table(
        &["", "Documented", "Found", "Differs", "Allowed", ""],
        compared.iter().map(|one| (cells(ship, one), Some(one.status()))),
    );
    page
}

/// A test condition's figures beside its documented results.
#[derive(Serialize, JsonSchema)]
pub struct TestJson<'a> {
    name: &'a str,
    status: StatusJson,
    figures: Vec<ComparedJson>,
}

#[derive(Serialize, JsonSchema)]
struct ComparedJson {
    figure: &'static str,
    /// The heel of a GZ, or the x of a shear force or a bending moment.
    at: Option<f64>,
    expected: f64,
    found: Option<f64>,
    tolerance: Option<f64>,
    status: StatusJson,
    /// Whether it is also within the smaller tolerance, where the rule gives two.
    meets_imo: bool,
    reason: Option<String>,
}

pub fn json<'a>(name: &'a str, compared: &[Compared]) -> TestJson<'a> {
    let figure = |one: &Compared| {
        let (figure, at) = match one.subject {
            Subject::Figure(figure) => (figure.key(), None),
            Subject::Gz(heel) => ("gz", Some(heel)),
            Subject::Shear(x) => ("shear", Some(x)),
            Subject::Bending(x) => ("bending", Some(x)),
        };
        ComparedJson {
            figure,
            at,
            expected: one.documented,
            found: one.found.clone().ok(),
            tolerance: one.tolerances.clone().ok().map(|both| both[0]),
            status: one.status().into(),
            meets_imo: one.meets_the_smaller(),
            reason: reason(one),
        }
    };
    let status = Status::of_all(compared.iter().map(Compared::status)).into();
    TestJson { name, status, figures: compared.iter().map(figure).collect() }
}
