//! What is left of the ship's stability once it is flooded.

use super::{Assessment, Findings, Rulebook, Span};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Figure, Point, Ship};
use crate::units::Side;

/// Degrees past the ship's heel in which its GZ and its area count.
const COUNTED: f64 = 20.0;

impl Assessment {
    /// Each opening's name, with its least height over the water as the ship lies, lowest first.
    pub(crate) fn clearances<'a>(&self, ship: &'a Ship) -> Calculated<Vec<(&'a str, f64)>> {
        let sea = self.drafts()?.at_rest.clone()?.cut.ok_or(Reason::AddedWeight)?;
        // A ship that can loll to the other side can put the mirror of each opening as low.
        let curve = self.true_curve()?;
        let either_side =
            curve.rest_to(curve.side.other()).is_some() || self.damage.seen_deeper > 0.0;
        let height = |at: Point| sea.frame.up.dot(at) - sea.level() - self.damage.seen_deeper;
        let least = |at: Point| {
            if either_side { height(at).min(height(at.mirrored())) } else { height(at) }
        };
        let mut all: Vec<(&str, f64)> = ship
            .openings
            .iter()
            .map(|opening| (opening.name.as_str(), least(opening.at)))
            .collect();
        all.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut named = std::collections::HashSet::new();
        all.retain(|opening| named.insert(opening.0));
        Ok(all)
    }
    /// From the ship's heel to where GZ vanishes or an unprotected opening goes under.
    fn residual(&self, side: Side) -> Calculated<Span> {
        let stability = self.true_curve()?;
        stability.rest.clone()?;
        let from = stability.rest_to(side).unwrap_or(0.0);
        let (curve, end) = (stability.curve(side), stability.end());
        let vanishing = curve.falls_through_zero(from).unwrap_or(if curve.at(end).y > 0.0 {
            end
        } else {
            from
        });
        Ok(Span { side, from, to: vanishing.min(self.flooding_angle(side)?).max(from) })
    }

    /// The least to either side of what `read` finds in the part of that which counts.
    fn least_residual(&self, read: impl Fn(Span) -> Calculated<f64>) -> Calculated<(f64, Span)> {
        let on = |side| {
            let whole = self.residual(side)?;
            let counted = Span { to: whole.to.min(whole.from + COUNTED), ..whole };
            Ok((read(counted)?, counted))
        };
        self.worse_side(on, |found| found.0)
    }

    pub(crate) fn residual_gz(&self) -> Calculated<f64> {
        let peak =
            |span: Span| Ok(self.true_curve()?.peak(span.side, span.from, span.to).y.max(0.0));
        Ok(self.least_residual(peak)?.0)
    }

    pub(crate) fn residual_area(&self) -> Calculated<(f64, Span)> {
        self.least_residual(|span| self.true_curve()?.area(span.side, span.from, span.to))
    }
}

impl Rulebook<'_> {
    pub(super) fn survival(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        if !assessment.loading.flooded {
            return found;
        }
        let lowest = assessment
            .clearances(self.ship)
            .and_then(|all| all.first().copied().ok_or(Reason::Needs("the [[opening]] tables")));
        let heel = assessment.heel_at_rest().map(f64::abs);
        let of_stage = |stage: &(f64, Assessment)| {
            if stage.1.fate().is_some() { Err(Reason::LostOnTheWay) } else { stage.1.residual_gz() }
        };
        let stages = assessment.damage.stages.iter().filter(|stage| stage.0 < 1.0).map(of_stage);
        let water = assessment.damage.spaces.iter().map(|space| space.weight).sum();
        let figures = [
            (Figure::Floodwater, assessment.floating.clone().map(|_| water)),
            (Figure::DamageHeel, heel.clone()),
            (
                Figure::ResidualRange,
                assessment.worse_side(
                    |side| assessment.residual(side).map(|span| span.to - span.from),
                    |range| *range,
                ),
            ),
            (Figure::ResidualGz, assessment.residual_gz()),
            (Figure::ResidualArea, assessment.residual_area().map(|area| area.0)),
            (
                Figure::StageGz,
                stages.reduce(|a, b| Ok(a?.min(b?))).unwrap_or(heel.and(Err(Reason::AddedWeight))),
            ),
        ];
        figures.into_iter().for_each(|(figure, value)| found.figures.put(figure, value));
        let note = lowest.as_ref().ok().map(|lowest| format!("the lowest is {}", lowest.0));
        found.figures.put_noted(Figure::OpeningClearance, lowest.map(|lowest| lowest.1), note);
        found
    }
}
