//! The weight and moments that the observed drafts and list show, and the condition does not.

use crate::condition::Condition;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::buoyancy_of;
use crate::rules::Assessment;
use crate::ship::{Figure, Point, Ship, Waterline};
use crate::units::Side;

/// What is aboard and not in the condition. It is nothing where nothing was observed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unexplained {
    /// Tonnes; negative if the condition has too much.
    pub weight: f64,
    /// About the ship's calculated G: t·m by the head, and to starboard.
    pub trimming: f64,
    pub heeling: f64,
    /// The ship's calculated G.
    pub centre: Point,
}

impl Unexplained {
    /// None unless the intact ship's drafts forward and aft, or its list, were observed.
    pub fn of(
        ship: &Ship,
        condition: &Condition,
        assessment: &Assessment,
    ) -> Option<Calculated<Self>> {
        let seen = condition.seen(ship);
        let waterline = Waterline::weighed(ship, seen.drafts);
        let is_observed =
            (waterline.is_some() || seen.list.is_some()) && condition.flooded.is_empty();
        is_observed
            .then(|| Self::at(ship, condition, &assessment.as_seen(ship), waterline, seen.list))
    }

    fn at(
        ship: &Ship,
        condition: &Condition,
        assessment: &Assessment,
        waterline: Option<Waterline>,
        list: Option<f64>,
    ) -> Calculated<Self> {
        let kg = assessment.figure(Figure::Kg);
        let (weight, centre) = (assessment.calculated(Figure::Displacement)?, assessment.centre()?);
        let (true_weight, lcg) = waterline.map_or(Ok((weight, centre.x)), |line| {
            buoyancy_of(ship).weigh(line, kg, condition.seen_in())
        })?;
        let heeling = |list: f64| {
            let stability = assessment.stability.as_ref().map_err(Clone::clone)?;
            let lever = stability.gz(list).ok_or(Reason::CurveEnds(stability.end()))?;
            Ok::<_, Reason>(Side::of(list).sign() * lever * true_weight / list.to_radians().cos())
        };
        Ok(Self {
            weight: true_weight - weight,
            trimming: true_weight * (lcg - centre.x),
            heeling: list.map_or(Ok(0.0), heeling)?,
            centre,
        })
    }

    /// Where it would lie, if one weight inside the ship can explain it all. Its height cannot be seen.
    pub fn place(&self, ship: &Ship) -> Option<Point> {
        let at = self.centre + Point::new(self.trimming, self.heeling, 0.0) * self.weight.recip();
        let (aft, fwd) = ship.ends();
        ((aft..=fwd).contains(&at.x) && at.y.abs() <= ship.breadth / 2.0).then_some(at)
    }
}
