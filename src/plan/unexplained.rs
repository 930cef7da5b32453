//! Is the condition true? What her observed drafts and list say that its weights do not.

use super::{Engine, JobError};
use crate::condition::{Condition, Weight};
use crate::engine::buoyancy_of;
use crate::math::round_to;
use crate::rules::Assessment;
use crate::ship::{Figure, Point, Ship, Waterline};
use crate::units::Side;

/// What is aboard and not in the condition. It is nothing where nothing was observed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unexplained {
    /// Tonnes; negative if the condition has too much.
    pub weight: f64,
    /// About her calculated G: t·m by the head, and to starboard.
    pub trimming: f64,
    pub heeling: f64,
    /// Her calculated G.
    centre: Point,
}

impl Unexplained {
    pub fn of(
        ship: &Ship,
        condition: &Condition,
        assessment: &Assessment,
    ) -> Result<Self, JobError> {
        let seen = condition.seen(ship);
        let (waterline, kg) =
            (Waterline::weighed(ship, seen.drafts), assessment.figure(Figure::Kg));
        if waterline.is_none() && seen.list.is_none() || !condition.flooded.is_empty() {
            return Err(JobError::needs(
                "this",
                "the intact ship's observed drafts forward and aft, or her list",
            ));
        }
        let (weight, centre) = (assessment.calculated(Figure::Displacement)?, assessment.centre()?);
        let (true_weight, lcg) = waterline.map_or(Ok((weight, centre.x)), |line| {
            buoyancy_of(ship).weigh(line, kg, condition.seen_in())
        })?;
        let heeling = |list: f64| {
            let stability = assessment.stability.as_ref().map_err(Clone::clone)?;
            let lever =
                stability.gz(list).ok_or(crate::diagnostics::Reason::CurveEnds(stability.end()))?;
            Ok::<_, JobError>(Side::of(list).sign() * lever * true_weight / list.to_radians().cos())
        };
        Ok(Self {
            weight: true_weight - weight,
            trimming: true_weight * (lcg - centre.x),
            heeling: seen.list.map_or(Ok(0.0), heeling)?,
            centre,
        })
    }

    /// Where it would lie, if one weight inside her can explain it all. Its height cannot be seen.
    pub fn place(&self, ship: &Ship) -> Option<Point> {
        let at = self.centre + Point::new(self.trimming, self.heeling, 0.0) * self.weight.recip();
        let (aft, fwd) = ship.ends();
        ((aft..=fwd).contains(&at.x) && at.y.abs() <= ship.breadth / 2.0).then_some(at)
    }

    /// One row; or else one for the weight, and a pair for what must have been misplaced.
    fn rows(&self, ship: &Ship, has_kg: bool) -> Vec<Weight> {
        let row = |name: &str, weight: f64, at: Point| {
            let row = Weight::at(
                name,
                round_to(weight, 2),
                Point::new(round_to(at.x, 3), round_to(at.y, 3), round_to(at.z, 2)),
            );
            Weight { vcg: row.vcg.filter(|_| has_kg), ..row }
        };
        let moved = (self.trimming.abs() / (0.5 * ship.lbp))
            .max(self.heeling.abs() / (0.5 * ship.breadth))
            .max(1e-9);
        let half = Point::new(self.trimming, self.heeling, 0.0) * (0.5 / moved);
        let rows = match self.place(ship) {
            Some(at) => vec![row("Unexplained", self.weight, at)],
            None => vec![
                row("Unexplained", self.weight, self.centre),
                row("Misplaced, from", -moved, self.centre - half),
                row("Misplaced, to", moved, self.centre + half),
            ],
        };
        rows.into_iter().filter(|row| row.weight != 0.0).collect()
    }
}

/// The rows that bring the calculation to what was observed. They stand at the height of her G.
pub fn book(engine: Engine, condition: &Condition) -> Result<Vec<Weight>, JobError> {
    let now = engine.assess(condition)?;
    let (mut found, has_kg) =
        (Unexplained::of(engine.ship, condition, &now)?, now.figure(Figure::Kg).is_some());
    // The weight changes her GM, and so the moment that her list needs.
    let mut booked = condition.clone();
    booked.weights.extend(found.rows(engine.ship, has_kg));
    found.heeling += Unexplained::of(engine.ship, &booked, &engine.assess(&booked)?)?.heeling;
    Ok(found.rows(engine.ship, has_kg))
}
