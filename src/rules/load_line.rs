//! Seasonal load lines, and the allowances for fresh and dock water.

use super::{Assessment, Findings, Rulebook};
use crate::condition::{Zone, name_of};
use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::engine::{Notes, Sum, buoyancy_of, result};
use crate::math::round_to;
use crate::ship::{Figure, Purpose, SALT_WATER, Source, Space, Waterline};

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
        let (known, scale) =
            (|figure| assessment.figure(figure), SALT_WATER / assessment.loading.density);
        if let Some(given) = self.ship.bare_particulars() {
            let at_summer = || {
                Some(
                    scale
                        * (known(Figure::Displacement)?
                            + 100.0 * known(Figure::Tpc)? * (summer - known(Figure::DraftMid)?)),
                )
            };
            let by_particulars =
                at_summer().zip(given.tpc).map(|(weight, tpc)| by_weight(weight, tpc));
            if let Some(sum) =
                given.fwa.map(|fwa| Sum::read("FWA", "as given", fwa, "m")).or(by_particulars)
            {
                return sum;
            }
            // With no displacement, nothing shows how far the rule of a 48th is out.
            notes
                .stand_ins
                .extend((scale > 1.0).then(|| {
                    StandIn::barring(Source::Hydrostatics, Reason::NoParticular("`fwa`"))
                }));
        }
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

    /// What is used on a river before the sea, in tonnes, and the sinkage that is allowed for it at
    /// `draft` (Load Lines article 12(3)).
    fn river_allowance(
        &self,
        assessment: &Assessment,
        draft: f64,
    ) -> Calculated<Option<(f64, Sum)>> {
        let Some(used) = self.service.port.used_before_sea.filter(|&used| used > 0.0) else {
            return Ok(None);
        };
        let (ship, loading) = (self.ship, &assessment.loading);
        let is_consumable = |space: &Space| matches!(space.purpose, Purpose::Consumable(_));
        if !loading.is_from_a_start() && ship.spaces.iter().any(is_consumable) {
            let aboard = loading.held(ship, is_consumable)?.weight;
            (used <= aboard).then_some(()).ok_or(Reason::MoreThanAboard { used, aboard })?;
        }
        let there = buoyancy_of(ship).level(draft, loading.density).map(|(_, there)| there.tpc);
        let tpc = there.or_else(|_| assessment.calculated(Figure::Tpc))?;
        Ok(Some((
            used,
            Sum::new(
                "River allowance",
                "{used before the sea} / (100 x {TPC})",
                &[used, tpc],
                used / (100.0 * tpc),
                "m",
            ),
        )))
    }

    /// The zone's mark, with the allowances for the water and for a river.
    fn permitted_draft(mark: f64, dwa: f64, river: Option<&Sum>) -> Vec<Sum> {
        let more = river.map_or(0.0, |sum| sum.result);
        let formula = if river.is_some() {
            "{zone's mark} + {DWA} + {river allowance}"
        } else {
            "{zone's mark} + {DWA}"
        };
        river
            .cloned()
            .into_iter()
            .chain([Sum::new(
                "Permitted draft",
                formula,
                &[mark, dwa, more],
                round_to(mark + dwa + more, 3),
                "m",
            )])
            .collect()
    }

    /// What may still be loaded on a ship in a few particulars, which is at `draft`.
    fn to_load_by_tpc(assessment: &Assessment, permitted: f64, draft: f64) -> Calculated<Vec<Sum>> {
        let (tpc, formula) =
            (assessment.calculated(Figure::Tpc)?, "100 x {TPC} x ({permitted draft} - {draft})");
        Ok(vec![Sum::new(
            "Still to load",
            formula,
            &[tpc, permitted, draft],
            100.0 * tpc * (permitted - draft),
            "t",
        )])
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
        let river = marks.clone().and_then(|(_, mark)| self.river_allowance(assessment, mark));
        let permitted = marks.clone().and_then(|(_, mark)| {
            Ok(Self::permitted_draft(mark, dwa.clone()?, river.clone()?.as_ref().map(|own| &own.1)))
        });
        let river = river.ok().flatten();
        let heaviest = marks.clone().and_then(|(_, mark)| {
            let trim = upright.clone().map_or(0.0, Waterline::trim);
            let at_sea: Calculated<f64> = weigh(mark, trim, SALT_WATER);
            // Tables may end at the mark. The allowances only stand for the weight at sea, so that governs.
            let here = weigh(result(&permitted)?, trim, density).unwrap_or(f64::INFINITY);
            Ok(here.min(at_sea? + river.as_ref().map_or(0.0, |own| own.0)))
        });
        let allowances = [
            dwa.clone()
                .ok()
                .filter(|dwa| dwa.abs() >= 0.0005)
                .map(|dwa| format!("{dwa:+.3} m for water of {density:.3}")),
            river.map(|(used, sum)| {
                format!("{:+.3} m for {used:.1} t used before the sea", sum.result)
            }),
        ];
        let allowed = marks
            .ok()
            .zip(allowances.into_iter().flatten().reduce(|a, b| format!("{a}, {b}")))
            .map(|((_, mark), allowances)| {
                format!(
                    "{} draft {mark:.3} m, {allowances}",
                    name_of(&Zone::NAMES, &self.service.zone)
                )
            });

        let draft = upright
            .clone()
            .map(Waterline::mid)
            .or_else(|_| assessment.calculated(Figure::DraftMid));
        let upright = upright.or_else(|reason| assessment.partial.waterline().ok_or(reason));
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
                "{displacement at the marks} - {W}",
                &[most, weight],
                most - weight,
                "t",
            )])
        });
        let by_tpc = || {
            Self::to_load_by_tpc(assessment, result(&permitted)?, deeper.map_or(draft.clone(), Ok)?)
        };
        let to_load = if ship.bare_particulars().is_some() { by_tpc() } else { to_load };
        let worked = &mut found.figures;
        worked.put_noted(
            Figure::LoadLineDraft,
            deeper.map_or(draft, Ok).map(|draft| round_to(draft, 3)),
            observed,
        );
        worked.put_noted(Figure::PermittedDraft, result(&permitted), allowed);
        worked.show(Figure::PermittedDraft, permitted.unwrap_or_default());
        worked.put_sums(Figure::Fwa, fwa_sum);
        worked.put_sums(Figure::Dwa, dwa_sum);
        worked.put_sums(Figure::CargoToLoad, to_load);
        found
    }
}
