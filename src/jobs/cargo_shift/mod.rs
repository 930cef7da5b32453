//! A shift of bulk cargo, from the slope that its surface takes across a rectangular hold.
//!
//! A wedge moves from the high side to the low. The surface must meet neither the deck nor the tank top.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Engine, Job, JobCommand, JobError, StartingState};
use crate::assess::assess_with;
use crate::condition::{Condition, FormKey, form};
use crate::engine::Sum;
use crate::loading::{Item, Mass, Nature, Origin};
use crate::report::display;
use crate::report::json::{StateJson, schema_of};
use crate::report::{Outcome, Page, comparison};
use crate::ship::Point;

pub const JOB: Job = Job {
    title: "Cargo shift",
    forms: &[SHIFT.table],
    command: JobCommand::Standard {
        name: "cargo-shift",
        help: "Calculate the list when a bulk cargo's surface takes a slope",
    },
    sheet: None,
    state: StartingState::AlsoObserved,
    calculate,
    schema: schema_of::<CargoShiftJson>,
};

pub const SHIFT: FormKey<CargoShift> = FormKey::single("cargo_shift");

form! {
    /// A level surface of bulk cargo, and the slope that it takes.
    CargoShift {
        /// Of the surface.
        length: Dimension = "Length m",
        /// Of the surface, between the sides or the centre division.
        breadth: Dimension = "Breadth m",
        /// To the ship's deck. Type the side that the cargo goes to, as 12s or 12p.
        slope: Heel = "Slope deg",
        /// Give this or the density.
        stowage_factor: StowageFactor = "Stowage m3/t",
        /// Of the cargo in bulk.
        density: Density = "Density t/m3",
    }
}

/// The wedge's tonnes, how far it moves, and its moments.
#[derive(Serialize, JsonSchema)]
struct CargoShiftJson<'a> {
    weight: f64,
    across: f64,
    up: f64,
    heeling_moment: f64,
    vertical_moment: f64,
    result: StateJson<'a>,
    warnings: Vec<String>,
}

fn calculate(engine: Engine, condition: &Condition) -> Result<Outcome, JobError> {
    let (form, needs) =
        (condition.jobs.get(&SHIFT), |what| JobError::needs("a shift of cargo", what));
    let (length, breadth) = form.length.zip(form.breadth).ok_or(JobError::Enter(
        "the length and breadth of the cargo's surface",
        "length` and `breadth",
    ))?;
    let slope =
        form.slope.filter(|slope| slope.abs() < 80.0).ok_or(needs("a `slope` under 80 deg"))?;
    let density = form
        .stowage_factor
        .map(f64::recip)
        .xor(form.density)
        .ok_or(needs("one of `stowage_factor` and `density`"))?;
    let rise = breadth / 2.0 * slope.abs().to_radians().tan();
    let weight = length * breadth * rise / 4.0 * density;
    let moved = Point::new(0.0, (2.0 * breadth / 3.0).copysign(slope), 2.0 * rise / 3.0);
    let (before, base) = engine.begin(condition)?;
    let wedge = Item::new(
        "Cargo shift",
        Origin::Added,
        Nature::Assumed,
        Ok(Mass { weight: 0.0, ..Mass::at(weight, moved) }),
    );
    let after = assess_with(engine.ship, &base, Some(wedge));
    let (units, (name, heel)) = (engine.ship.units, display::heel(&after));
    let mut page = Page::new(units);
    page.figures([
        ("Cargo shifted", units.weight(1).with_symbol(weight)),
        ("Heeling moment", units.moment(1).with_symbol(weight * moved.y.abs())),
        (name, heel),
    ]);
    page.verdict("then: ", &after).warnings(after.warnings()).append(comparison(
        units,
        ["Before", "After"],
        [&before, &after],
    ));
    page.heading("The working").working().sums(&[
        Sum::new("Rise at the side", "{B} / 2 x tan({slope})", &[breadth, slope.abs()], rise, "m"),
        Sum::new(
            "Wedge",
            "{L} x {B} x {rise} / 4 x {density}",
            &[length, breadth, rise, density],
            weight,
            "t",
        ),
        Sum::new(
            "Heeling moment",
            "{wedge} x 2 x {B} / 3",
            &[weight, breadth],
            weight * moved.y.abs(),
            "t.m",
        ),
        Sum::new(
            "Vertical moment",
            "{wedge} x 2 x {rise} / 3",
            &[weight, rise],
            weight * moved.z,
            "t.m",
        ),
    ]);
    let json = CargoShiftJson {
        weight,
        across: moved.y,
        up: moved.z,
        heeling_moment: weight * moved.y,
        vertical_moment: weight * moved.z,
        result: (&after).into(),
        warnings: after.warnings(),
    };
    Ok(Outcome::new(after.verdict(), page, json))
}
