//! The single figures of an assessment, by name.

use super::criteria::Measure;
use super::{Assessment, Gap, Known, Rest, Stability, Unit};

/// Declares each figure once: its variant, its name in files, and its unit.
macro_rules! figures {
    ($($(#[$doc:meta])* $variant:ident = $key:literal in $unit:ident,)*) => {
        /// A single figure of an [`Assessment`].
        ///
        /// Whatever the ship's own axes, x is forward of the after
        /// perpendicular, and starboard and trim by the stern are positive.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Figure {
            $($(#[$doc])* $variant,)*
        }

        impl Figure {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its name in JSON and in a condition's `[expected]`.
            pub fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => $key,)*
                }
            }

            pub(crate) fn unit(self) -> Unit {
                match self {
                    $(Self::$variant => Unit::$unit,)*
                }
            }
        }
    };
}

figures! {
    /// Her weight, t.
    Displacement = "displacement" in Tonnes,
    /// Her weight less the lightship, t.
    Deadweight = "deadweight" in Tonnes,
    /// Metres.
    Lcg = "lcg" in Metres,
    /// Metres.
    Tcg = "tcg" in Metres,
    /// Solid, m.
    Kg = "kg" in Metres,
    /// The sum of the free surface moments, t·m.
    Fsm = "fsm" in TonneMetres,
    /// The free surface correction, m.
    Fsc = "fsc" in Metres,
    /// KG plus the free surface correction, m.
    KgFluid = "kg_fluid" in Metres,
    /// Metres.
    Km = "km" in Metres,
    /// KM less the solid KG, m.
    GmSolid = "gm_solid" in Metres,
    /// Corrected for free surface, m.
    Gm = "gm" in Metres,
    /// At the forward perpendicular, m.
    DraftFwd = "draft_fwd" in Metres,
    /// At midship, m.
    DraftMid = "draft_mid" in Metres,
    /// At the after perpendicular, m.
    DraftAft = "draft_aft" in Metres,
    /// At the centre of flotation, m.
    DraftLcf = "draft_lcf" in Metres,
    /// Of her lowest point, with her list or loll, m.
    DraftDeepest = "draft_deepest" in Metres,
    /// Of the lowest point of her deck edge, with her list or loll, m.
    Freeboard = "freeboard" in Metres,
    /// Metres.
    Trim = "trim" in Metres,
    /// Degrees. There is none when she lolls.
    List = "list" in Degrees,
    /// Degrees; positive if she may loll to either side. There is none unless she lolls.
    Loll = "loll" in Degrees,
    /// The slope of the GZ curve at the angle of loll, m.
    GmAtLoll = "gm_at_loll" in Metres,
    /// Metres.
    Lcb = "lcb" in Metres,
    /// Metres.
    Lcf = "lcf" in Metres,
    /// Metres.
    Kb = "kb" in Metres,
    /// Tonnes per centimetre of immersion, in her water.
    Tpc = "tpc" in Tonnes,
    /// Moment to change trim one centimetre, in her water, t·m.
    Mctc = "mctc" in TonneMetres,
    /// The greatest GZ on the whole curve, m.
    GzMax = "gz_max" in Metres,
    /// The heel of the greatest GZ, degrees.
    GzMaxAngle = "gz_max_angle" in Degrees,
    /// The righting moment at the greatest GZ, t·m.
    RightingMomentMax = "righting_moment_max" in TonneMetres,
    /// Where GZ comes back to zero, degrees.
    VanishingAngle = "vanishing_angle" in Degrees,
    /// From her angle at rest to the vanishing angle, degrees.
    Range = "range" in Degrees,
    /// Degrees.
    FloodingAngle = "flooding_angle" in Degrees,
    /// Where the deck edge goes under, degrees.
    DeckAngle = "deck_angle" in Degrees,
    /// To 30° or the flooding angle, m·rad.
    Area0To30 = "area_0_30" in MetreRadians,
    /// To 40° or the flooding angle, m·rad.
    Area0To40 = "area_0_40" in MetreRadians,
    /// From 30° to 40° or the flooding angle, m·rad.
    Area30To40 = "area_30_40" in MetreRadians,
    /// Displacement times the area to 40° or the flooding angle, t·m·rad.
    DynamicalStability = "dynamical_stability" in TonneMetres,
    /// Under a steady wind, degrees.
    WindHeel = "wind_heel" in Degrees,
    /// The weather criterion's roll to windward, degrees.
    RollAngle = "roll_angle" in Degrees,
    /// The weather criterion's area a, m·rad.
    WeatherAreaA = "weather_area_a" in MetreRadians,
    /// The weather criterion's area b, m·rad.
    WeatherAreaB = "weather_area_b" in MetreRadians,
    /// After the assumed shift of grain, degrees.
    GrainHeel = "grain_heel" in Degrees,
    /// Between GZ and the grain heeling arm, m·rad.
    GrainResidualArea = "grain_residual_area" in MetreRadians,
}

impl Assessment {
    /// One figure, if it can be had.
    pub fn figure(&self, figure: Figure) -> Option<f64> {
        self.known(figure).ok()
    }

    /// One figure, or why there is none. It is never NaN or infinite.
    pub(crate) fn known(&self, figure: Figure) -> Known<f64> {
        self.work_out(figure)
            .and_then(|x| if x.is_finite() { Ok(x + 0.0) } else { Err(Gap::NotGiven) })
    }

    fn work_out(&self, figure: Figure) -> Known<f64> {
        use Figure::*;
        let total = || self.loading.total.as_ref().map_err(Gap::clone);
        let floating = || self.floating.as_ref().map_err(Gap::clone);
        let drafts = || self.drafts.as_ref().map_err(Gap::clone);
        let stability = || self.stability.as_ref().map_err(Gap::clone);
        let peak =
            || stability().map(|stability| stability.peak(stability.side, 0.0, stability.end()));
        let area = |from, to| Ok(Measure::Area { from, to }.read(self)?.value);
        Ok(match figure {
            Displacement => total()?.weight,
            Deadweight => total()?.weight - self.loading.lightship.ok_or(Gap::NotGiven)?,
            Lcg => total()?.lcg()?,
            Tcg => total()?.tcg()?,
            Kg => total()?.vcg()?,
            Fsm => total()?.fsm.clone()?,
            Fsc => self.loading.fsc()?,
            KgFluid => self.loading.kg_fluid()?,
            Km => floating()?.km,
            GmSolid => floating()?.km - total()?.vcg()?,
            Gm => super::gm(&self.floating, &self.loading)?,
            DraftFwd => drafts()?.waterline.fwd,
            DraftMid => drafts()?.waterline.mid(),
            DraftAft => drafts()?.waterline.aft,
            DraftLcf => floating()?.draft_lcf,
            DraftDeepest => drafts()?.lie.clone()?.deepest,
            Freeboard => drafts()?.lie.clone()?.freeboard,
            Trim => drafts()?.waterline.trim(),
            List => match stability()?.rest.clone()? {
                Rest::List(angle) => angle,
                Rest::Loll { .. } => return Err(Gap::Lolls),
            },
            Loll => loll(stability()?)?,
            GmAtLoll => {
                let stability = stability()?;
                stability.curve(stability.side).at(loll(stability)?.abs()).slope.to_degrees()
            }
            Lcb => floating()?.lcb,
            Lcf => floating()?.lcf,
            Kb => floating()?.kb.ok_or(Gap::NotGiven)?,
            Tpc => floating()?.tpc,
            Mctc => floating()?.mctc,
            GzMax => peak()?.y,
            GzMaxAngle => peak()?.x,
            RightingMomentMax => peak()?.y * total()?.weight,
            VanishingAngle => stability()?.vanishing_angle()?,
            Range => stability()?.vanishing_angle()? - stability()?.heel().map_or(0.0, f64::abs),
            FloodingAngle => self.first_flooding()?.angle,
            DeckAngle => self.deck_angle.clone()?,
            Area0To30 => area(0.0, 30.0)?,
            Area0To40 => area(0.0, 40.0)?,
            Area30To40 => area(30.0, 40.0)?,
            DynamicalStability => area(0.0, 40.0)? * total()?.weight,
            WindHeel | RollAngle | WeatherAreaA | WeatherAreaB | GrainHeel | GrainResidualArea => {
                return Err(Gap::NotWorked);
            }
        })
    }
}

fn loll(stability: &Stability) -> Known<f64> {
    match stability.rest.clone()? {
        Rest::Loll { angle, .. } => Ok(angle),
        Rest::List(_) => Err(Gap::NoLoll),
    }
}
