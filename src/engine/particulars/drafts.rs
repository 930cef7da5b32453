//! Drafts from TPC, MCTC and LCF: bodily sinkage, and a change of trim about the centre of flotation.

use super::{Problem, of_start, particular, times};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Partial, Sum};
use crate::loading::Origin;
use crate::ship::{Figure, SALT_WATER};

impl Problem<'_> {
    /// Adds the drafts and the hydrostatics that they need. `partial` has the heights already.
    pub(super) fn drafts(&self, partial: &mut Partial) {
        let (given, start) = (self.given, &self.loading.base.start);
        let (lbp, lcf) = (particular(given.lbp, "`lbp`"), particular(given.lcf, "`lcf`"));
        let tpc = particular(given.tpc, "`tpc`").map(|tpc| tpc * self.loading.density / SALT_WATER);
        let mut sums = Vec::new();
        let mctc = self.mctc(partial, &mut sums);
        let sinkage = self.sinkage(&tpc, &mut sums);
        let trimming = self.change_of_trim(&mctc, &mut sums);
        let trim_then = self.trim_at_start(&mctc, &mut sums);
        let aft_share = lcf.clone().and_then(|lcf| Ok(lcf / lbp.clone()?));
        let end = |own: Option<f64>, key, way: f64| {
            let by_trim = || Ok(of_start(start.draft_mid, key)? + way * trim_then.clone()? / 2.0);
            let then = own.map_or_else(by_trim, Calculated::Ok)?;
            let (sinkage, trimming) = (sinkage.clone()?, trimming.clone()?);
            let share = aft_share.clone().map(|aft| if way > 0.0 { aft } else { aft - 1.0 });
            let (now, name) = (
                then + sinkage + times(trimming, share)?,
                if way > 0.0 { "Draft aft" } else { "Draft forward" },
            );
            Calculated::Ok(match given.lcf.zip(given.lbp) {
                Some((lcf, lbp)) if way > 0.0 => Sum::new(
                    name,
                    "{aft at start} + {sinkage} + {change of trim} x {LCF} / {LBP}",
                    &[then, sinkage, trimming, lcf, lbp],
                    now,
                    "m",
                ),
                Some((lcf, lbp)) => Sum::new(
                    name,
                    "{forward at start} + {sinkage} - {change of trim} x ({LBP} - {LCF}) / {LBP}",
                    &[then, sinkage, trimming, lbp, lcf],
                    now,
                    "m",
                ),
                None => Sum::new(name, "{at start} + {sinkage}", &[then, sinkage], now, "m"),
            })
        };
        let ends =
            [end(start.draft_fwd, "draft_fwd", -1.0), end(start.draft_aft, "draft_aft", 1.0)];
        let [fwd, aft] = ends.clone().map(|sum| Ok(sum?.result));
        sums.extend(ends.into_iter().flatten());
        let bodily = of_start(start.draft_mid, "draft_mid").and_then(|then| {
            let sinkage = sinkage.clone()?;
            Ok(Sum::new(
                "Mean draft",
                "{at start} + {sinkage}",
                &[then, sinkage],
                then + sinkage,
                "m",
            ))
        });
        let at_lcf = bodily.clone().and_then(|mean| {
            Ok(mean.result + times(trim_then.clone()?, aft_share.clone().map(|aft| 0.5 - aft))?)
        });
        let mid =
            fwd.clone().and_then(|fwd| Ok((fwd + aft.clone()?) / 2.0)).or_else(|reason: Reason| {
                // A problem with nothing lengthwise in it asks only for the bodily sinkage.
                let mut rows = self.loading.items.iter().filter(|item| item.origin != Origin::Base);
                if given.mctc.or(given.kml).or(given.lcf).is_some()
                    || rows.any(|row| {
                        row.mass.as_ref().is_ok_and(|mass| {
                            mass.longitudinal.as_ref().is_ok_and(|&moment| moment != 0.0)
                        })
                    })
                {
                    return Err(reason);
                }
                sums.extend(bodily.clone());
                Ok(bodily?.result)
            });
        partial.of_drafts = sums;
        partial.figures.extend([
            (Figure::DraftFwd, fwd),
            (Figure::DraftAft, aft),
            (Figure::DraftMid, mid),
            (Figure::DraftLcf, at_lcf),
            (Figure::Trim, trim_then.and_then(|then| Ok(then + trimming?))),
            (Figure::Lcf, lcf),
            (Figure::Lcb, particular(given.lcb, "`lcb`")),
            (Figure::Tpc, tpc),
            (Figure::Mctc, mctc),
        ]);
    }

    /// In the ship's water, t·m.
    fn mctc(&self, partial: &Partial, sums: &mut Vec<Sum>) -> Calculated<f64> {
        if let Some(mctc) = self.given.mctc {
            return Ok(mctc * self.loading.density / SALT_WATER);
        }
        let kml = particular(self.given.kml, "`mctc`")?;
        // With no KG, G is taken at B, as it is in a hydrostatic table.
        let [kg, kb] = [Figure::Kg, Figure::Kb].map(|figure| partial.calculated(figure));
        let (height, weight, lbp) = (
            kg.or_else(|reason| kb.or(Err(reason)))?,
            self.displacement()?,
            particular(self.given.lbp, "`lbp`")?,
        );
        let mctc = weight * (kml - height) / (100.0 * lbp);
        sums.push(Sum::new(
            "MCTC",
            "{W} x ({KML} - {KG}) / (100 x {LBP})",
            &[weight, kml, height, lbp],
            mctc,
            "t.m",
        ));
        Some(mctc).filter(|&mctc| mctc > 0.0).ok_or(Reason::NoParticular("`kml` that is above G"))
    }

    /// The tonnes of buoyancy that the start's volume loses in the present water.
    fn lost_to_density(&self) -> Calculated<f64> {
        let base = &self.loading.base;
        times(
            1.0 - self.loading.density / base.density,
            of_start(base.start.displacement, "displacement"),
        )
    }

    fn sinkage(&self, tpc: &Calculated<f64>, sums: &mut Vec<Sum>) -> Calculated<f64> {
        let (added, lost) = (self.added()?, self.lost_to_density());
        if let Some(fwa) =
            self.given.fwa.filter(|_| lost != Ok(0.0) && (lost.is_err() || tpc.is_err()))
        {
            let (then, now) = (self.loading.base.density, self.loading.density);
            let (by_water, by_weight) = (
                fwa * (then - now) / 0.025,
                times(added, tpc.clone().map(|tpc| 1.0 / (100.0 * tpc)))?,
            );
            let formula = "{FWA} x ({water then} - {water now}) / 0.025 + {sinkage by weight}";
            sums.push(Sum::new(
                "Sinkage",
                formula,
                &[fwa, then, now, by_weight],
                by_water + by_weight,
                "m",
            ));
            return Ok(by_water + by_weight);
        }
        let lost = lost?;
        let sinkage = times(added + lost, tpc.clone().map(|tpc| 1.0 / (100.0 * tpc)))?;
        if let Some(weight) = self.loading.base.start.displacement.filter(|_| lost != 0.0) {
            let values = [weight, self.loading.density, self.loading.base.density];
            sums.push(Sum::new(
                "Buoyancy lost",
                "{W at start} x (1 - {water now} / {water then})",
                &values,
                lost,
                "t",
            ));
        }
        sums.extend(tpc.iter().map(|&tpc| match lost {
            0.0 => {
                Sum::new("Sinkage", "{weight added} / (100 x {TPC})", &[added, tpc], sinkage, "m")
            }
            _ => Sum::new(
                "Sinkage",
                "({weight added} + {buoyancy lost}) / (100 x {TPC})",
                &[added, lost, tpc],
                sinkage,
                "m",
            ),
        }));
        Ok(sinkage)
    }

    /// By the stern, m.
    fn change_of_trim(&self, mctc: &Calculated<f64>, sums: &mut Vec<Sum>) -> Calculated<f64> {
        let (change, lcf) = (self.change.clone()?, particular(self.given.lcf, "`lcf`"));
        let about_ap = change.longitudinal?;
        let mut moment = times(change.weight, lcf.clone())? - about_ap;
        sums.extend(lcf.iter().map(|&lcf| {
            Sum::new(
                "Moment by the stern",
                "{weight added} x {LCF} - {its moment about the AP}",
                &[change.weight, lcf, about_ap],
                moment,
                "t.m",
            )
        }));
        let lost = self.lost_to_density()?;
        if lost != 0.0 {
            let (lcf, lcb) = (lcf?, particular(self.given.lcb, "`lcb`")?);
            let values = [moment, lost, lcf, lcb];
            moment += lost * (lcf - lcb);
            sums.push(Sum::new(
                "With the new water",
                "{moment} + {buoyancy lost} x ({LCF} - {LCB})",
                &values,
                moment,
                "t.m",
            ));
        }
        let trim = times(moment, mctc.clone().map(|mctc| 1.0 / (100.0 * mctc)))?;
        sums.extend(mctc.iter().map(|&mctc| {
            Sum::new("Change of trim", "{moment} / (100 x {MCTC})", &[moment, mctc], trim, "m")
        }));
        Ok(trim)
    }

    /// By the stern, m.
    fn trim_at_start(&self, mctc: &Calculated<f64>, sums: &mut Vec<Sum>) -> Calculated<f64> {
        let base = &self.loading.base;
        let Some((lcg, lcb)) = base.start.lcg.zip(self.given.lcb) else {
            return of_start(base.start.trim, "trim");
        };
        let (weight, mctc) = (
            of_start(base.start.displacement, "displacement")?,
            mctc.clone()? * base.density / self.loading.density,
        );
        let trim = weight * (lcb - lcg) / (100.0 * mctc);
        sums.push(Sum::new(
            "Trim at start",
            "{W} x ({LCB} - {LCG}) / (100 x {MCTC})",
            &[weight, lcb, lcg, mctc],
            trim,
            "m",
        ));
        Ok(trim)
    }
}
