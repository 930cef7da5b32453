//! The single figures of an assessment, by name.

use super::Assessment;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Rest, Stability};
use crate::ship::{Criterion, Figure};

impl Assessment {
    /// One figure, if it can be had.
    pub fn figure(&self, figure: Figure) -> Option<f64> {
        self.calculated(figure).ok()
    }

    /// One figure, or why there is none. It is never NaN or infinite.
    pub(crate) fn calculated(&self, figure: Figure) -> Calculated<f64> {
        self.work_out(figure)
            .and_then(|x| if x.is_finite() { Ok(x + 0.0) } else { Err(Reason::NotGiven) })
    }

    fn work_out(&self, figure: Figure) -> Calculated<f64> {
        use Figure::*;
        let total = || self.loading.total.as_ref().map_err(Reason::clone);
        let floating = || self.floating.as_ref().map_err(Reason::clone);
        let drafts = || self.drafts.as_ref().map_err(Reason::clone);
        let stability = || self.stability.as_ref().map_err(Reason::clone);
        let peak =
            || stability().map(|stability| stability.peak(stability.side, 0.0, stability.end()));
        let area = |from, to| Ok(self.read(Criterion::Area { from, to, to_peak: false })?.value);
        Ok(match figure {
            Displacement => total()?.weight,
            Deadweight => total()?.weight - self.lightship.ok_or(Reason::NotGiven)?,
            Lcg => total()?.lcg()?,
            Tcg => total()?.tcg()?,
            Kg => total()?.vcg()?,
            Fsm => total()?.fsm.clone()?,
            Fsc => self.loading.fsc()?,
            KgFluid => self.loading.kg_fluid()?,
            Km => floating()?.km,
            GmSolid => (floating()?.km - total()?.vcg()?) * self.restated,
            Gm => (floating()?.km - self.loading.kg_fluid()?) * self.restated,
            DraftFwd => drafts()?.waterline.fwd,
            DraftMid => drafts()?.waterline.mid(),
            DraftAft => drafts()?.waterline.aft,
            DraftLcf => floating()?.draft_lcf,
            DraftDeepest => drafts()?.at_rest.clone()?.deepest,
            Freeboard => drafts()?.at_rest.clone()?.freeboard,
            Trim => drafts()?.waterline.trim(),
            List => match stability()?.rest.clone()? {
                Rest::List(angle) => angle,
                Rest::Loll { .. } => return Err(Reason::Lolls),
            },
            Loll => loll(stability()?)?,
            GmAtLoll => {
                let stability = stability()?;
                stability.curve(stability.side).at(loll(stability)?.abs()).slope.to_degrees()
            }
            Lcb => floating()?.lcb,
            Lcf => floating()?.lcf,
            Kb => floating()?.kb.ok_or(Reason::NotGiven)?,
            Tpc => floating()?.tpc,
            Mctc => floating()?.mctc,
            GzMax => peak()?.y,
            GzMaxAngle => peak()?.x,
            RightingMomentMax => peak()?.y * total()?.weight / self.restated,
            VanishingAngle => stability()?.vanishing_angle()?,
            Range => stability()?.vanishing_angle()? - stability()?.heel().map_or(0.0, f64::abs),
            FloodingAngle => self.first_flooding()?.angle,
            DeckAngle => self.deck_angle.clone()?,
            Area0To30 => area(0.0, 30.0)?,
            Area0To40 => area(0.0, 40.0)?,
            Area30To40 => area(30.0, 40.0)?,
            DynamicalStability => area(0.0, 40.0)? * total()?.weight / self.restated,
            WindHeel | RollAngle | WeatherAreaA | WeatherAreaB | GrainHeel | GrainResidualArea
            | GrainLever | WindLever | GustLever | PontoonWindHeel | HalfFreeboardAngle
            | CrowdingHeel | TurningHeel | MomentHeel | MomentRange | FormFactor | RollPeriod
            | GmByRoll | DeadweightMoment | BookletGm | BookletKg | BookletMoment
            | ShearPercent | BendingPercent | LoadLineDraft | PermittedDraft | Fwa | Dwa
            | CargoToLoad | FreeboardAft | PropellerImmersion | AirDraft | PortDraft
            | UnderKeel | BlindLength | Floodwater | DamageHeel | OpeningClearance
            | ResidualRange | ResidualGz | ResidualArea | StageGz | Length => {
                self.figures.get(figure)?
            }
        })
    }
}

fn loll(stability: &Stability) -> Calculated<f64> {
    match stability.rest.clone()? {
        Rest::Loll { angle, .. } => Ok(angle),
        Rest::List(_) => Err(Reason::NoLoll),
    }
}
