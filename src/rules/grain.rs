//! The International Grain Code's assumed shift of cargo.

use super::{Arm, Assessment, Detail, Findings, Rulebook, Span};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Sum, area_under, result};
use crate::loading::{FILLED, Nature, Origin, Stow};
use crate::math::between;
use crate::ship::Figure;

/// For the rise of the shifted grain in a partly filled hold (B 1.5).
const PARTLY_FILLED: f64 = 1.12;
/// For a filled hold whose centre is lowered for the voids under the deck (B 1.3).
const WITH_VOIDS: f64 = 1.06;
/// The arm at 40° is 0.8 of that upright.
const FALL: f64 = 0.2 / 40.0;

impl Rulebook<'_> {
    pub(super) fn grain(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        if !self.applies("grain") {
            return found;
        }
        let sums = self.grain_lever(assessment);
        let lever = result(&sums);
        let shifted = |side| {
            let arm = Arm { fall: FALL, ..Arm::constant(side, lever.clone()?) };
            let (residual, heel) = arm.on(assessment.true_curve()?)?;
            let last = assessment.flooding_angle(side)?.min(40.0).max(heel);
            let end = residual.peak(heel, last.min(residual.end())).x;
            let area = if end < last && end >= residual.end() {
                Err(Reason::CurveEnds(end))
            } else {
                Ok(area_under(&residual, heel, end))
            };
            Ok((arm, heel, area, Span { side, from: heel, to: end }))
        };
        let heel = assessment.worse_side(shifted, |shift| -shift.1);
        let least = assessment.worse_side(
            |side| shifted(side).and_then(|shift| Ok((shift.2?, shift.3))),
            |area| area.0,
        );
        let span = least.as_ref().ok().map(|least| least.1);
        let area = least.map(|least| least.0);
        let arm = heel.as_ref().ok().map(|shift| shift.0);
        found.figures.put(Figure::GrainHeel, heel.map(|shift| shift.1));
        found.figures.put(Figure::GrainResidualArea, area);
        found.figures.put_sums(Figure::GrainLever, sums);
        found.with(Detail::Grain(arm, span))
    }

    /// Each hold's heeling moment, and the arm that they make.
    fn grain_lever(&self, assessment: &Assessment) -> Calculated<Vec<Sum>> {
        let rules = &self.ship.rules;
        let mut sums = Vec::new();
        for item in &assessment.loading.items {
            let (Origin::Space(index), Nature::Grain(stow)) = (item.origin, item.nature) else {
                continue;
            };
            let (space, contents) =
                (&self.ship.spaces[index], assessment.loading.now[index].clone()?);
            let lacks = |what| Reason::HoldLacks(space.name.clone(), what);
            let (volume, density) =
                contents.volume.zip(contents.density).ok_or_else(|| lacks("a stowage factor"))?;
            let moment = match stow {
                Stow::Untrimmed => space
                    .untrimmed_moment
                    .ok_or_else(|| lacks("`untrimmed_moment` in the ship's file"))?,
                _ => {
                    let last = space.grain_moments.last().map_or(0.0, |row| row.0);
                    let entry = if stow == Stow::Filled && last >= FILLED / 100.0 * space.capacity()
                    {
                        volume.min(last)
                    } else {
                        volume
                    };
                    let row = between(&space.grain_moments, |row| row.0, entry);
                    row.ok_or_else(|| lacks("a `grain_moment` for this filling in its table"))?
                        .value(|row| row.1)
                }
            };
            let factor = match stow {
                _ if rules.grain_factors_included => 1.0,
                Stow::PartlyFilled => PARTLY_FILLED,
                _ if rules.grain_voids => WITH_VOIDS,
                _ => 1.0,
            };
            sums.push(Sum::new(
                space.name.clone(),
                "{VHM} x {factor} / {SF}",
                &[moment, factor, density.recip()],
                moment * factor * density,
                "t.m",
            ));
        }
        let total =
            sums.iter().map(|sum| sum.result).reduce(|a, b| a + b).ok_or(Reason::NoGrain)?;
        let weight = assessment.calculated(Figure::Displacement)?;
        sums.push(Sum::new(
            "Arm upright",
            "{heeling moments} / {W}",
            &[total, weight],
            total / weight,
            "m",
        ));
        Ok(sums)
    }
}
