//! The ground's reaction, as a weight that is taken off at the point of contact.

use super::AGROUND;
use crate::condition::{Condition, Weight};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::Sum;
use crate::engine::coverage_of;
use crate::jobs::{Engine, JobError};
use crate::math::least_squares;
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Figure, Opening, Point, Ship, Waterline};

/// The fall is calculated in this many steps.
const STEPS: u32 = 4;

#[derive(Debug, Clone)]
pub struct Grounding {
    /// Each fall of the tide in metres, with the reaction in tonnes and how the ship then lies. There is
    /// none where the ship finds no balance.
    pub tide: Vec<(f64, Option<(f64, Assessment)>)>,
    /// Each at its worst, as the tide falls.
    pub checks: Vec<Check>,
    /// To float the ship at low water: the tonnes to take off `from`, or to move from there `to`.
    pub take_off: Option<f64>,
    pub to_move: Option<f64>,
    pub from: f64,
    pub to: f64,
    pub sums: Vec<Sum>,
}

impl Grounding {
    pub fn status(&self) -> Status {
        Status::of_all(self.checks.iter().map(Check::status))
    }
}

/// How far under the water a point of the ship's baseline lies.
fn depth_of(ship: &Ship, at: &Assessment, point: Point) -> Calculated<f64> {
    let waterline = at.drafts()?.at_rest.clone()?.waterline;
    let (sin, cos) = at.attitude().heel.to_radians().sin_cos();
    Ok(waterline.at(point.x, ship.lbp) * cos + point.y * sin)
}

/// The ship's deck edge, and its openings if it gives any.
fn water_kept_out(ship: &Ship, at: &Assessment) -> Vec<Check> {
    let above =
        |names, height| Check::apart(names, Figure::Freeboard, height, Bound::AtLeast, Ok(0.0));
    let mut checks =
        vec![above(["freeboard", "Freeboard", "deck edge dry"], at.calculated(Figure::Freeboard))];
    if coverage_of(ship).heeled_waterplane && !ship.openings.is_empty() {
        let lowest =
            at.clearances(ship).map(|all| all.first().map_or(f64::INFINITY, |lowest| lowest.1));
        checks.push(above(["openings", "Openings", "above the water"], lowest));
    } else if at.flooding.is_some() {
        let (heel, angle) = (at.heel_at_rest().map(f64::abs), at.calculated(Figure::FloodingAngle));
        let names = ["openings", "Heel", "flooding angle"];
        checks.push(Check::apart(names, Figure::DamageHeel, heel, Bound::AtMost, angle));
        // The table's angle knows nothing of the trim aground, so each opening is set against the drafts too.
        let height = |opening: &Opening| {
            Calculated::Ok(
                opening.at.z * at.heel_at_rest()?.to_radians().cos()
                    - depth_of(ship, at, opening.at)?,
            )
        };
        let lowest = ship.openings.iter().map(height).reduce(|a, b| Ok(a?.min(b?)));
        checks.extend(
            lowest.map(|lowest| above(["opening_height", "Openings", "above the water"], lowest)),
        );
    }
    checks
}

pub fn aground(engine: Engine, condition: &Condition) -> Result<Grounding, JobError> {
    let (ship, form) = (engine.ship, condition.jobs.get(&AGROUND));
    let point = Point::new(
        form.x.ok_or(JobError::Enter("where the ship is aground, along the ship", "x"))?,
        form.y.unwrap_or(0.0),
        0.0,
    );
    let (aft, fwd) = ship.ends();
    if point.y.abs() > ship.breadth / 2.0 || !(aft..=fwd).contains(&point.x) {
        return Err(JobError::needs("grounding", "a point that is under the ship"));
    }
    let (afloat, base) = engine.begin(condition)?;
    let (weight, draft) =
        (afloat.calculated(Figure::Displacement)?, depth_of(ship, &afloat, point)?);
    let contact = Contact { engine, base, point, weight, draft };
    // Drafts that were read aground show how much water there is.
    let heel = afloat.observations.list.unwrap_or(afloat.attitude().heel).to_radians();
    let seen = Waterline::observed(ship, afloat.observations.drafts)
        .map(|line| line.at(point.x, ship.lbp) * heel.cos() + point.y * heel.sin());
    let (water, fall) = (form.depth.or(seen).unwrap_or(draft), form.fall.unwrap_or(0.0));
    let falls = (0..=if fall > 0.0 { STEPS } else { 0 })
        .map(|step| fall * f64::from(step) / f64::from(STEPS));
    let tide = falls
        .map(|fall| Ok((fall, contact.lifted_to(&[(-1.0, point)], water - fall)?)))
        .collect::<Result<Vec<_>, JobError>>()?;

    let checks = Check::worst_of_each(
        tide.iter().rev().flat_map(|level| checks_at(ship, level.1.as_ref().map(|state| &state.1))),
    );

    let from = Point::new(form.from_x.unwrap_or(point.x), 0.0, afloat.calculated(Figure::Kg)?);
    let to = Point {
        x: form.to_x.unwrap_or(
            ship.lbp * if point.x > afloat.calculated(Figure::Lcf)? { 0.1 } else { 0.9 },
        ),
        ..from
    };
    let tonnes = |rows: &[(f64, Point)]| {
        Ok::<_, JobError>(contact.lifted_to(rows, water - fall)?.map(|found| found.0))
    };
    let low = tide.last().and_then(|last| last.1.as_ref());
    let [tpc, mctc] = [afloat.calculated(Figure::Tpc)?, afloat.calculated(Figure::Mctc)?];
    let (arm, rise) = (point.x - afloat.calculated(Figure::Lcf)?, (draft - water + fall).max(0.0));
    let by_hand = 100.0 * rise / (tpc.recip() + arm * arm / (mctc * ship.lbp));
    let formula = "100 x {rise there} / (1 / {TPC} + {distance from LCF}^2 / ({MCTC} x {LBP}))";
    let mut sums = vec![Sum::new(
        "Reaction, roughly, on the keel",
        formula,
        &[rise, tpc, arm.abs(), mctc, ship.lbp],
        by_hand,
        "t",
    )];
    if let Some((reaction, Ok(kg))) = low.map(|low| (low.0, low.1.calculated(Figure::Kg))) {
        sums.push(Sum::new(
            "KG aground",
            "{W} x {KG afloat} / ({W} - {reaction})",
            &[weight, from.z, reaction],
            kg,
            "m",
        ));
    }
    Ok(Grounding {
        take_off: tonnes(&[(-1.0, from)])?,
        to_move: tonnes(&[(-1.0, from), (1.0, to)])?,
        from: from.x,
        to: to.x,
        tide,
        checks,
        sums,
    })
}

/// The ship afloat, with the point of its bottom that touches.
struct Contact<'a> {
    engine: Engine<'a>,
    base: Condition,
    point: Point,
    /// The displacement afloat, t.
    weight: f64,
    /// Of the point afloat, m.
    draft: f64,
}

impl Contact<'_> {
    /// The tonnes that lift the point to `depth`, and the state then. Each of `rows` is the sign with
    /// which those tonnes are added, and their place. None if no weight up to 90 % of the ship's does it.
    fn lifted_to(
        &self,
        rows: &[(f64, Point)],
        depth: f64,
    ) -> Result<Option<(f64, Assessment)>, JobError> {
        let Self { engine, ref base, point, weight, draft } = *self;
        let ship = engine.ship;
        let with = |share: f64| {
            let mut trial = base.clone();
            trial.weights.extend(rows.iter().map(|&(sign, at)| {
                Weight::at_a_point("The ground", sign * share * 0.9 * weight, at)
            }));
            engine.assess(&trial)
        };
        let miss = |share: &[f64]| {
            Some(vec![(depth_of(ship, &with(share[0]).ok()?, point).ok()? - depth) / 0.001])
        };
        let found = if depth >= draft {
            Some(0.0)
        } else {
            least_squares(miss, vec![0.0], 0.02)
                .filter(|found| found.miss <= 1.0)
                .map(|found| found.at[0])
        };
        found.map(|share| Ok((share * 0.9 * weight, with(share)?))).transpose()
    }
}

/// At one level of the tide. There is no `state` where the ship finds no balance.
fn checks_at(ship: &Ship, state: Option<&Assessment>) -> Vec<Check> {
    let on_gm = |gm| {
        Check::apart(
            ["aground_gm", "GM aground", "no loll"],
            Figure::Gm,
            gm,
            Bound::AtLeast,
            Ok(0.0),
        )
    };
    let Some(state) = state else { return vec![on_gm(Err(Reason::NoBalance))] };
    let own = state
        .earned(|at| [vec![on_gm(at.calculated(Figure::Gm))], water_kept_out(ship, at)].concat());
    let strength = state.checks().iter().filter(|check| ["shear", "bending"].contains(&check.id()));
    own.into_iter().chain(strength.cloned()).collect()
}
