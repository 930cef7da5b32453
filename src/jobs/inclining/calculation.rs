//! The lightship is the ship as inclined, less all that the condition lists.

use super::{SHIFTS, TEST};
use crate::condition::{Condition, Start};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Floating, Sum, buoyancy_of, coverage_of};
use crate::jobs::{Engine, JobError, warnings_that_apply};
use crate::loading::{Loading, Origin};
use crate::rules::Assessment;
use crate::ship::{Figure, Ship, Waterline};

/// One pendulum's reading after one shift.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// Counted from 1; 0 is the start.
    pub shift: usize,
    pub pendulum: usize,
    /// Of every shift so far, t·m to starboard.
    pub moment: f64,
    pub tangent: f64,
    /// The pendulum's length, m.
    length: f64,
    /// Off the fitted line, in mm of swing.
    pub residual: f64,
}

/// Metres and tonnes.
#[derive(Debug, Clone, PartialEq)]
pub struct IncliningResult {
    pub readings: Vec<Reading>,
    /// The line fitted to them: the tangent at no moment, and its rise with each t·m.
    pub line: (f64, f64),
    pub displacement: f64,
    /// Fluid, as measured.
    pub gm: f64,
    /// Solid.
    pub kg: f64,
    pub lightship: f64,
    pub lightship_kg: f64,
    pub lightship_lcg: Option<f64>,
    pub sums: Vec<Sum>,
    pub warnings: Vec<String>,
}

/// The least squares line of tangent on moment.
fn fit<'a>(readings: impl Iterator<Item = &'a Reading> + Clone) -> (f64, f64) {
    let mean = |of: &dyn Fn(&Reading) -> f64| {
        readings.clone().map(of).sum::<f64>() / readings.clone().count() as f64
    };
    let (moment, tangent) = (mean(&|at| at.moment), mean(&|at| at.tangent));
    let slope = mean(&|at| (at.moment - moment) * (at.tangent - tangent))
        / mean(&|at| (at.moment - moment).powi(2));
    (tangent - slope * moment, slope)
}

fn readings(condition: &Condition) -> Result<Vec<Reading>, JobError> {
    let (form, shifts) = (condition.jobs.get(&TEST), condition.jobs.list(&SHIFTS));
    let mut readings = Vec::new();
    for (pendulum, length) in
        [form.pendulum_1, form.pendulum_2, form.pendulum_3].into_iter().enumerate()
    {
        let (mut moment, first) = (0.0, readings.len());
        for (number, shift) in (1..).zip(&shifts) {
            let moved = shift
                .weight
                .zip(shift.distance)
                .ok_or(JobError::needs(&format!("shift {number}"), "its weight and distance"))?;
            moment += moved.0 * moved.1;
            if let Some(swing) = [shift.swing_1, shift.swing_2, shift.swing_3][pendulum] {
                let length = length
                    .ok_or(JobError::needs(&format!("pendulum {}", pendulum + 1), "its length"))?;
                readings.push(Reading {
                    shift: number,
                    pendulum,
                    moment,
                    tangent: swing / 1000.0 / length,
                    length,
                    residual: 0.0,
                });
            }
        }
        readings.extend(readings.get(first).map(|&read| Reading {
            shift: 0,
            moment: 0.0,
            tangent: 0.0,
            ..read
        }));
    }
    readings.sort_by_key(|reading| reading.shift);
    Ok(readings)
}

/// The displacement and the LCG, from the observed drafts or else from a known start.
fn weigh(
    ship: &Ship,
    condition: &Condition,
    now: &Assessment,
    kg: Option<f64>,
) -> Calculated<(f64, f64)> {
    match Waterline::weighed(ship, condition.seen(ship).drafts) {
        Some(waterline) => buoyancy_of(ship).weigh(waterline, kg, condition.seen_in()),
        None if condition.start.is_some() => {
            Ok((now.calculated(Figure::Displacement)?, now.calculated(Figure::Lcg)?))
        }
        None => Err(Reason::NotGiven),
    }
}

/// How the ship floats at `displacement` with G at `lcg`; or on an even keel, where that is not known.
fn float(
    engine: Engine,
    condition: &Condition,
    displacement: f64,
    lcg: Option<f64>,
) -> Result<Assessment, JobError> {
    let seen = Waterline::weighed(engine.ship, condition.seen(engine.ship).drafts);
    let density = if seen.is_some() { condition.seen_in() } else { condition.density };
    let start = Start {
        displacement: Some(displacement),
        lcg,
        trim: lcg.is_none().then_some(0.0),
        ..Start::default()
    };
    engine.assess(&Condition { start: Some(start), density, ..Condition::empty("") })
}

pub fn incline(engine: Engine, condition: &Condition) -> Result<IncliningResult, JobError> {
    let (ship, form, mut readings) = (engine.ship, condition.jobs.get(&TEST), readings(condition)?);
    let line @ (start, slope) = fit(readings.iter());
    if !(slope > 0.0 && slope.is_finite()) {
        return Err(JobError::Enter(
            "a shift of weight, with a deflection to the same side",
            "[[shift]]",
        ));
    }
    readings
        .iter_mut()
        .for_each(|at| at.residual = 1000.0 * at.length * (at.tangent - start - slope * at.moment));

    // An allowance that is taken off, and was not there, would lower the lightship's KG.
    let with_allowances = engine.assess(condition)?;
    let now = with_allowances.as_seen(ship);
    let weigh = |kg| weigh(ship, condition, &now, kg);
    let displacement = match (form.displacement, weigh(None)) {
        (None, Err(Reason::NotGiven)) => {
            return Err(JobError::Enter(
                "the observed drafts, or the displacement",
                "displacement",
            ));
        }
        (None, Err(Reason::NoStartLcg | Reason::NoLcg(_))) => {
            now.calculated(Figure::Displacement)?
        }
        (given, weighed) => given.map_or(weighed.map(|weighed| weighed.0), Ok)?,
    };
    let afloat = float(engine, condition, displacement, weigh(None).ok().map(|weighed| weighed.1))?;
    let km = form.km.map_or_else(|| afloat.calculated(Figure::Km), Ok)?;
    let aboard =
        now.loading.sum(|item| !matches!(item.origin, Origin::Base | Origin::SpaceAtStart(_)))?;
    let (fsm, listed_moment) = (form.fsm.map_or(aboard.fsm.clone(), Ok)?, aboard.vertical.clone()?);
    let gm = (displacement * slope).recip();
    let (kg, lightship) = (km - gm - fsm / displacement, displacement - aboard.weight);
    if lightship <= 0.0 {
        return Err(JobError::needs(
            "an inclining test",
            "a condition that lists only what is no part of the lightship",
        ));
    }
    let lightship_kg = (displacement * kg - listed_moment) / lightship;
    let sum = |name, formula, values: &[f64], result| Sum::new(name, formula, values, result, "m");
    let listed = [displacement, aboard.weight];
    let mut sums = vec![
        sum("GM as inclined", "{moment over tangent} / {W}", &[slope.recip(), displacement], gm),
        sum("KG as inclined", "{KM} - {GM} - {FSM} / {W}", &[km, gm, fsm, displacement], kg),
        Sum::new("Lightship", "{W} - {weights listed}", &listed, lightship, "t"),
        sum(
            "Its KG",
            "({W} x {KG} - {their vertical moment}) / {lightship}",
            &[displacement, kg, listed_moment, lightship],
            lightship_kg,
        ),
    ];
    let along = weigh(Some(kg)).ok().zip(aboard.longitudinal.ok()).map(|((_, lcg), moment)| {
        let formula = "({W} x {LCG} - {their moment}) / {lightship}";
        let result = (displacement * lcg - moment) / lightship;
        sum("Its LCG, from the AP", formula, &[displacement, lcg, moment, lightship], result)
    });
    let lightship_lcg = along.as_ref().map(|sum| sum.result);
    sums.extend(along);
    let mut warnings = on_the_readings(&readings, slope, condition.jobs.list(&SHIFTS).len());
    warnings.extend(on_the_ship(ship, &now.loading, afloat.floating.ok(), lightship));
    Ok(IncliningResult {
        readings,
        line,
        displacement,
        gm,
        kg,
        lightship,
        lightship_kg,
        lightship_lcg,
        sums,
        warnings,
    })
}

/// Where the readings fall short of what the IS Code asks of a test.
fn on_the_readings(readings: &[Reading], slope: f64, shifts: usize) -> Vec<String> {
    let most = |of: &dyn Fn(&Reading) -> f64| readings.iter().map(of).fold(0.0, f64::max);
    let heels = [-1.0, 1.0].map(|side| most(&|at| side * at.tangent).atan().to_degrees());
    let each: Vec<f64> = (0..3)
        .map(|pendulum| fit(readings.iter().filter(|at| at.pendulum == pendulum)).1)
        .filter(|slope| slope.is_finite())
        .collect();
    warnings_that_apply([
        (
            most(&|at| at.residual.abs() / at.length) > 30.0 * most(&|at| at.tangent.abs()),
            "a reading is over 3 % of the largest swing off the line: repeat that shift",
        ),
        (
            each.iter().any(|own| (own / slope - 1.0).abs() > 0.02),
            "the pendulums disagree by more than 2 %",
        ),
        (each.len() < 2, "the IS Code asks for at least two pendulums"),
        (shifts < 7, "the IS Code asks for eight shifts, or seven if the line is straight"),
        (
            heels.iter().any(|heel| !(1.0..=4.0).contains(heel)),
            "the ship should be heeled from 1 to 4 deg to each side",
        ),
        (
            most(&|at| at.tangent.abs() * at.length) < 0.15,
            "no pendulum swings the 150 mm that it should",
        ),
    ])
}

/// The same for the ship's trim, and for the weights that are no part of the `lightship`.
fn on_the_ship(
    ship: &Ship,
    loading: &Loading,
    afloat: Option<Floating>,
    lightship: f64,
) -> Vec<String> {
    let rows = loading.items.iter().filter(|item| item.origin == Origin::Row);
    let rows = || rows.clone().filter_map(|item| item.weight());
    let (missing, surplus): (f64, f64) =
        (rows().map(|row| (-row).max(0.0)).sum(), rows().map(|row| row.max(0.0)).sum());
    warnings_that_apply([
        (
            afloat.is_some_and(|at| at.waterline.trim().abs() > 0.01 * ship.lbp)
                && !coverage_of(ship).trimmed_km,
            "the trim is over 1 % of the length, too much for an even-keel KM",
        ),
        (
            missing > 0.02 * lightship || surplus > 0.04 * lightship,
            "more than 2 % of the lightship is missing, or more than 4 % is surplus",
        ),
        (
            surplus == missing,
            "no weights are listed: the test weights are no part of the lightship",
        ),
    ])
}
