//! Seasonal load lines, and the allowances for fresh and dock water.

use super::Rulebook;
use crate::condition::{Zone, name_of};
use crate::engine::{Assessment, Figure, Gap, Known, Waterline, buoyancy};
use crate::math::round_to;
use crate::ship::SALT_WATER;

impl Rulebook<'_> {
    /// Her summer draft, the timber one if those rules apply; and her zone's. Both in salt water.
    fn marks(&self) -> Known<(f64, f64)> {
        let ordinary = self.ship.summer_draft.ok_or(Gap::Needs("`summer_draft`"))?;
        let timber = self.ship.timber_draft.filter(|_| self.applies("timber"));
        let summer = timber.unwrap_or(ordinary);
        let mark = match self.condition.service.zone {
            Zone::Summer => summer,
            Zone::Tropical => summer + summer / 48.0,
            Zone::Winter => summer - summer / if timber.is_some() { 36.0 } else { 48.0 },
            Zone::WinterNorthAtlantic => {
                ordinary - ordinary / 48.0 - if self.ship.lbp <= 100.0 { 0.05 } else { 0.0 }
            }
        };
        Ok((summer, mark))
    }

    /// Drafts are taken to the millimetre, as the marks are.
    pub(super) fn load_line(&self, assessment: &mut Assessment) {
        let (ship, condition) = (self.ship, self.condition);
        let upright = assessment.floating.clone().map(|floating| floating.waterline);
        let buoyancy = buoyancy::of(ship);
        let weigh = |draft, trim, density| {
            Ok(buoyancy.weigh(Waterline::from_midship(draft, trim), None, density)?.0)
        };
        let marks = self.marks();
        // Δ / (4·TPC) at the summer draft; a 48th of that draft where her tables do not reach it.
        let fwa = marks.clone().map(|(summer, _)| {
            buoyancy.loaded(summer).map_or(summer / 48.0, |(weight, tpc)| weight / (4000.0 * tpc))
        });
        let dwa = fwa.clone().map(|fwa| fwa * (SALT_WATER - condition.density) / 0.025);
        let permitted = marks.clone().and_then(|(_, mark)| Ok(round_to(mark + dwa.clone()?, 3)));
        let to_load = marks.clone().and_then(|(_, mark)| {
            let trim = upright.clone().map_or(0.0, Waterline::trim);
            let at_sea: Known<f64> = weigh(mark, trim, SALT_WATER);
            let here = weigh(permitted.clone()?, trim, condition.density).unwrap_or(f64::INFINITY);
            Ok(at_sea?.min(here) - assessment.known(Figure::Displacement)?)
        });
        let allowed = marks.ok().zip(dwa.clone().ok()).filter(|(_, dwa)| dwa.abs() >= 0.0005).map(
            |((_, mark), dwa)| {
                let zone = name_of(&Zone::NAMES, &condition.service.zone);
                format!(
                    "{zone} draft {mark:.3} m, {dwa:+.3} m for water of {:.3}",
                    condition.density
                )
            },
        );

        let draft = upright.clone().map(Waterline::mid);
        let seen = condition
            .observed
            .drafts
            .mid
            .or(Waterline::observed(ship, &condition.observed).map(Waterline::mid));
        let deeper = seen.filter(|&seen| draft.as_ref().is_ok_and(|&draft| seen > draft));
        let observed = deeper.map(|_| "as observed, which is deeper than calculated".to_owned());
        let unexplained = deeper.and_then(|seen| {
            let at = upright.ok()?;
            Some(
                weigh(seen, at.trim(), condition.density).ok()?
                    - assessment.figure(Figure::Displacement)?,
            )
        });
        let worked = &mut assessment.worked;
        worked.put_noted(
            Figure::LoadLineDraft,
            deeper.map_or(draft, Ok).map(|draft| round_to(draft, 3)),
            observed,
        );
        worked.put_noted(Figure::PermittedDraft, permitted, allowed);
        worked.put(Figure::Fwa, fwa);
        worked.put(Figure::Dwa, dwa);
        worked.put(Figure::CargoToLoad, to_load.map(|tonnes| tonnes - unexplained.unwrap_or(0.0)));
    }
}
