//! One limit, measured on one state of the ship.

use super::{Assessment, Check};
use crate::diagnostics::{Calculated, Reason};
use crate::math::held;
use crate::ship::{Bound, Criterion, Figure, Limit, Term};

impl Assessment {
    pub(super) fn measure(&self, limit: &Limit) -> Option<Check> {
        let criterion = limit.criterion?;
        let (reading, threshold) = (self.read(criterion), self.threshold(limit, false));
        // A value that breaks the part of a limit that is known has failed, whatever the rest is.
        let threshold = threshold.or_else(|reason| {
            match (self.threshold(limit, true), &reading, limit.bound) {
                (Ok(known), Ok(reading), Bound::AtLeast) if reading.value < known => Ok(known),
                (Ok(known), Ok(reading), Bound::AtMost) if reading.value > known => Ok(known),
                _ => Err(reason),
            }
        });
        let span = reading.as_ref().ok().and_then(|reading| reading.span);
        let of_terms = limit.terms.iter().find_map(|term| match term {
            Term::Times(_, figure) | Term::Over(_, figure) => self.figures.note(*figure),
            _ => None,
        });
        Some(Check {
            id: limit.id.clone(),
            name: limit.name.clone(),
            clause: limit.clause.clone(),
            criterion,
            unit: criterion.unit(),
            bound: limit.bound,
            note: reading.as_ref().ok().and_then(|reading| reading.note.clone()).or(of_terms),
            value: reading.and_then(|reading| match (reading.cut_short, &threshold) {
                (Some(end), Ok(least))
                    if reading.value < *least || limit.bound == Bound::AtMost =>
                {
                    Err(Reason::CurveEnds(end))
                }
                _ => Ok(reading.value),
            }),
            limit: threshold,
            span,
            terms: limit.terms.clone(),
            assumption: None,
            allowance: None,
        })
    }

    /// The strictest of its terms; if `known_only`, of those that are known.
    fn threshold(&self, limit: &Limit, known_only: bool) -> Calculated<f64> {
        let strictest = if limit.bound == Bound::AtLeast { f64::max } else { f64::min };
        let value = |term: &Term| match term {
            Term::Constant(value) => Ok(*value),
            Term::Times(factor, figure) => Ok(factor * self.calculated(*figure)?),
            Term::Over(number, figure) => Some(number / self.calculated(*figure)?)
                .filter(|value| value.is_finite())
                .ok_or(Reason::NotGiven),
            Term::Table(Figure::GzMaxAngle, points) => {
                Ok(held(points, self.read(Criterion::AngleOfGreatestGz)?.value))
            }
            Term::Table(figure, points) => Ok(held(points, self.calculated(*figure)?)),
        };
        // An edge that never goes under sets no limit.
        let values = limit
            .terms
            .iter()
            .map(value)
            .filter(|value| !matches!(value, Err(Reason::StaysDry(_))));
        values
            .filter(|value| !known_only || value.is_ok())
            .reduce(|a, b| Ok(strictest(a?, b?)))
            .unwrap_or(Err(Reason::NotGiven))
    }
}
