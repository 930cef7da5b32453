//! Seasonal load lines, and the allowances for fresh and dock water.

use super::{Assessment, Findings, Rulebook};
use crate::condition::{Zone, name_of};
use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::engine::{Notes, Sum, buoyancy_of, result};
use crate::math::round_to;
use crate::ship::{Figure, SALT_WATER, Source, Waterline};

impl Rulebook<'_> {
    /// The ship's summer draft, the timber one if those rules apply; and its zone's. Both in salt water.
    fn marks(&self) -> Calculated<(f64, f64)> {
        let ordinary = self.ship.summer_draft.ok_or(Reason::Needs("`summer_draft`"))?;
        let timber = self.ship.timber_draft.filter(|_| self.applies("timber"));
        let summer = timber.unwrap_or(ordinary);
        let mark = match self.service.zone {
            Zone::Summer => summer,
            Zone::Tropical => summer + summer / 48.0,
            Zone::Winter => summer - summer / if timber.is_some() { 36.0 } else { 48.0 },
            Zone::WinterNorthAtlantic => {
                ordinary - ordinary / 48.0 - if self.ship.lbp <= 100.0 { 0.05 } else { 0.0 }
            }
        };
        Ok((summer, mark))
    }

    /// Δ / (4·TPC) at the `summer` draft; a 48th of that draft where the tables do not reach it.
    fn fresh_water_allowance(
        &self,
        summer: f64,
        assessment: &Assessment,
        notes: &mut Notes,
    ) -> Sum {
        let by_weight = |weight: f64, tpc: f64| {
            let formula = "{summer displacement} / (4000 x {TPC})";
            Sum::new("FWA", formula, &[weight, tpc], weight / (4000.0 * tpc), "m")
        };
        if let Ok((weight, at)) = buoyancy_of(self.ship).level(summer, SALT_WATER) {
            return by_weight(weight, at.tpc);
        }
        let by_rule = Sum::new("FWA", "{summer draft} / 48", &[summer], summer / 48.0, "m");
        if assessment.loading.density >= SALT_WATER {
            return by_rule;
        }
        notes.stand_in(StandIn::allowed_for(Source::Hydrostatics, Reason::FwaByRule));
        // It grows with the draft, so it is no less than at the present one.
        let present = assessment.figure(Figure::Displacement).zip(assessment.figure(Figure::Tpc));
        let least = present
            .filter(|_| assessment.notes.cautious)
            .map(|(weight, tpc)| by_weight(weight, tpc));
        least.filter(|least| least.result < by_rule.result).unwrap_or(by_rule)
    }

    /// Drafts are taken to the millimetre, as the marks are.
    pub(super) fn load_line(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        let (ship, density) = (self.ship, assessment.loading.density);
        let upright = assessment.floating.clone().map(|floating| floating.waterline);
        let buoyancy = buoyancy_of(ship);
        let weigh = |draft, trim, density| {
            Ok(buoyancy.weigh(Waterline::from_midship(draft, trim), None, density)?.0)
        };
        let marks = self.marks();
        let fwa_sum = marks.clone().map(|(summer, _)| {
            vec![self.fresh_water_allowance(summer, assessment, &mut found.notes)]
        });
        let dwa_sum = result(&fwa_sum).map(|fwa| {
            let dwa = fwa * (SALT_WATER - density) / 0.025;
            vec![Sum::new("DWA", "{FWA} x (1.025 - {density}) / 0.025", &[fwa, density], dwa, "m")]
        });
        let dwa = result(&dwa_sum);
        let permitted = marks.clone().and_then(|(_, mark)| {
            let dwa = dwa.clone()?;
            Ok(Sum::new(
                "Permitted draft",
                "{zone's mark} + {DWA}",
                &[mark, dwa],
                round_to(mark + dwa, 3),
                "m",
            ))
        });
        let heaviest = marks.clone().and_then(|(_, mark)| {
            let trim = upright.clone().map_or(0.0, Waterline::trim);
            let at_sea: Calculated<f64> = weigh(mark, trim, SALT_WATER);
            Ok(at_sea?
                .min(weigh(permitted.clone()?.result, trim, density).unwrap_or(f64::INFINITY)))
        });
        let allowed = marks.ok().zip(dwa.clone().ok()).filter(|(_, dwa)| dwa.abs() >= 0.0005).map(
            |((_, mark), dwa)| {
                let zone = name_of(&Zone::NAMES, &self.service.zone);
                format!("{zone} draft {mark:.3} m, {dwa:+.3} m for water of {:.3}", density)
            },
        );

        let draft = upright.clone().map(Waterline::mid);
        let more = upright
            .clone()
            .ok()
            .and_then(|line| assessment.observations.deeper_at_midship(ship, line));
        let seen = draft.clone().ok().zip(more).map(|(draft, more)| draft + more);
        let deeper = seen.filter(|&seen| draft.as_ref().is_ok_and(|&draft| seen > draft));
        let observed = deeper.map(|_| "as observed, which is deeper than calculated".to_owned());
        let weighed =
            deeper.zip(upright.ok()).and_then(|(seen, at)| weigh(seen, at.trim(), density).ok());
        let to_load = heaviest.and_then(|most| {
            let weight = weighed.map_or(assessment.calculated(Figure::Displacement), Ok)?;
            Ok(vec![Sum::new(
                "Still to load",
                "{displacement at her marks} - {W}",
                &[most, weight],
                most - weight,
                "t",
            )])
        });
        let worked = &mut found.figures;
        worked.put_noted(
            Figure::LoadLineDraft,
            deeper.map_or(draft, Ok).map(|draft| round_to(draft, 3)),
            observed,
        );
        worked.put_noted(Figure::PermittedDraft, permitted.clone().map(|sum| sum.result), allowed);
        worked.show(Figure::PermittedDraft, permitted.ok());
        worked.put_sums(Figure::Fwa, fwa_sum);
        worked.put_sums(Figure::Dwa, dwa_sum);
        worked.put_sums(Figure::CargoToLoad, to_load);
        found
    }
}
