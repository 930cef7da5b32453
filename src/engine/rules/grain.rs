//! The International Grain Code's assumed shift of cargo.

use super::{Arm, Rulebook};
use crate::condition::Grain;
use crate::engine::stability::area_under;
use crate::engine::{Assessment, Figure, Gap, Known};
use crate::math::between;

/// From this percentage up, a hold counts as filled.
const FILLED: f64 = 99.5;
/// For the rise of the shifted grain in a partly filled hold (B 1.5).
const PARTLY_FILLED: f64 = 1.12;
/// For a filled hold whose centre is lowered for the voids under the deck (B 1.3).
const WITH_VOIDS: f64 = 1.06;
/// The arm at 40° is 0.8 of that upright.
const FALL: f64 = 0.2 / 40.0;

impl Rulebook<'_> {
    pub(super) fn grain(&self, assessment: &mut Assessment) {
        if !self.applies("grain") {
            return;
        }
        let lever = self
            .grain_moment(assessment)
            .and_then(|moment| Ok(moment / assessment.known(Figure::Displacement)?));
        let shifted = |side| {
            let arm = Arm { fall: FALL, ..Arm::constant(side, lever.clone()?) };
            let (residual, heel) = arm.on(assessment.true_curve()?)?;
            let last = assessment.flooding_angle(side)?.min(40.0).max(heel);
            let end = residual.peak(heel, last.min(residual.end())).x;
            let area = if end < last && end >= residual.end() {
                Err(Gap::CurveEnds(end))
            } else {
                Ok(area_under(&residual, heel, end))
            };
            Ok((arm, heel, area))
        };
        let heel = assessment.worse_side(shifted, |shift| -shift.1);
        let area = assessment.worse_side(|side| shifted(side)?.2, |area| *area);
        assessment.grain_arm = heel.as_ref().ok().map(|shift| shift.0);
        assessment.worked.put(Figure::GrainHeel, heel.map(|shift| shift.1));
        assessment.worked.put(Figure::GrainResidualArea, area);
        assessment.worked.put(Figure::GrainLever, lever);
    }

    /// Of every hold of grain, t·m.
    fn grain_moment(&self, assessment: &Assessment) -> Known<f64> {
        let rules = &self.ship.rules;
        let mut total = None;
        for (&index, load) in self.condition.loads.iter().filter(|load| load.1.grain != Grain::No) {
            let (space, contents) =
                (&self.ship.spaces[index], assessment.loading.now[index].clone()?);
            if contents.weight == 0.0 {
                continue;
            }
            let lacks = |what| Gap::HoldLacks(space.name.clone(), what);
            let (volume, density) =
                contents.volume.zip(contents.density).ok_or_else(|| lacks("a stowage factor"))?;
            let filled = 100.0 * volume / space.capacity() >= FILLED;
            let moment = match load.grain {
                Grain::Untrimmed => space
                    .untrimmed_moment
                    .ok_or_else(|| lacks("`untrimmed_moment` in the ship's file"))?,
                _ => {
                    let last = space.grain_moments.last().map_or(0.0, |row| row.0);
                    let entry = if filled && last >= FILLED / 100.0 * space.capacity() {
                        volume.min(last)
                    } else {
                        volume
                    };
                    let row = between(&space.grain_moments, |row| row.0, entry);
                    row.ok_or_else(|| lacks("a `grain_moment` for this filling in its table"))?
                        .value(|row| row.1)
                }
            };
            let factor = match (load.grain, filled) {
                _ if rules.grain_factors_included => 1.0,
                (Grain::Yes, false) => PARTLY_FILLED,
                _ if rules.grain_voids => WITH_VOIDS,
                _ => 1.0,
            };
            total = Some(total.unwrap_or(0.0) + moment * factor * density);
        }
        total.ok_or(Gap::NoGrain)
    }
}
