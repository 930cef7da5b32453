//! The single figures that a limit, or a documented result, can name.

/// What a figure is measured in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Metres,
    /// Metres too, but so many that millimetres mean nothing.
    Distance,
    Degrees,
    MetreRadians,
    Tonnes,
    TonneMetres,
    Percent,
    Seconds,
    Ratio,
}

impl Unit {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Metres | Self::Distance => "m",
            Self::Degrees => "deg",
            Self::MetreRadians => "m.rad",
            Self::Tonnes => "t",
            Self::TonneMetres => "t.m",
            Self::Percent => "%",
            Self::Seconds => "s",
            Self::Ratio => "",
        }
    }

    /// The decimals that a booklet prints.
    pub fn decimals(self) -> usize {
        match self {
            Self::Metres | Self::MetreRadians | Self::Ratio => 3,
            Self::Distance
            | Self::Degrees
            | Self::Tonnes
            | Self::TonneMetres
            | Self::Percent
            | Self::Seconds => 1,
        }
    }
}

/// Declares each figure once: its variant, its name in files, and its unit.
macro_rules! figures {
    ($($(#[$doc:meta])* $variant:ident = $key:literal in $unit:ident,)*) => {
        /// A single figure of an [`Assessment`](crate::Assessment).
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
    /// The grain heeling arm upright, m.
    GrainLever = "grain_lever" in Metres,
    /// The steady wind's heeling lever, m.
    WindLever = "wind_lever" in Metres,
    /// The gust's heeling lever, m.
    GustLever = "gust_lever" in Metres,
    /// Under the pontoon rules' wind, degrees.
    PontoonWindHeel = "pontoon_wind_heel" in Degrees,
    /// The heel that uses up half her freeboard, degrees.
    HalfFreeboardAngle = "half_freeboard_angle" in Degrees,
    /// With the passengers crowded to one side, degrees.
    CrowdingHeel = "crowding_heel" in Degrees,
    /// In a turn at service speed, degrees.
    TurningHeel = "turning_heel" in Degrees,
    /// Under the condition's own heeling moment, degrees to that moment's side.
    MomentHeel = "moment_heel" in Degrees,
    /// From there to where GZ falls to the heeling arm again, degrees.
    MomentRange = "moment_range" in Degrees,
    /// The container ship rules' factor C.
    FormFactor = "form_factor" in Ratio,
    /// Her natural period of roll, s.
    RollPeriod = "roll_period" in Seconds,
    /// From the observed period of roll, m.
    GmByRoll = "gm_by_roll" in Metres,
    /// The vertical moment of all but the lightship, with the free surface moments, t·m.
    DeadweightMoment = "deadweight_moment" in TonneMetres,
    /// The least fluid GM that her booklet allows, m.
    BookletGm = "booklet_min_gm" in Metres,
    /// The greatest fluid KG that her booklet allows, m.
    BookletKg = "booklet_max_kg" in Metres,
    /// The greatest deadweight moment that her booklet allows, t·m.
    BookletMoment = "booklet_max_deadweight_moment" in TonneMetres,
    /// The worst shear force anywhere, as a percentage of its limit.
    ShearPercent = "shear_percent" in Percent,
    /// The worst bending moment anywhere, as a percentage of its limit.
    BendingPercent = "bending_percent" in Percent,
    /// At midship, upright; or as observed, if that is deeper, m.
    LoadLineDraft = "load_line_draft" in Metres,
    /// At midship, for her zone and her water, m.
    PermittedDraft = "permitted_draft" in Metres,
    /// The fresh water allowance, m.
    Fwa = "fwa" in Metres,
    /// The allowance for her water, m.
    Dwa = "dwa" in Metres,
    /// What brings her to the permitted draft; negative if she is over it, t.
    CargoToLoad = "cargo_to_load" in Tonnes,
    /// Of her deck at the after perpendicular, m.
    FreeboardAft = "freeboard_aft" in Metres,
    /// How much of the propeller's diameter the water reaches; 100 at its tip.
    PropellerImmersion = "propeller_immersion" in Percent,
    /// Of her highest point over the water, m.
    AirDraft = "air_draft" in Metres,
    /// Her deepest draft, and more by as much as an observed draft is deeper than calculated, m.
    PortDraft = "port_draft" in Metres,
    /// The port's depth of water less that, m.
    UnderKeel = "under_keel" in Metres,
    /// Of the sea ahead of the bow that is hidden from the bridge, m.
    BlindLength = "blind_length" in Distance,
    /// The sea in her flooded spaces, t.
Floodwater = "floodwater" in Tonnes,
/// Her list or loll when flooded, to either side, degrees.
DamageHeel = "damage_heel" in Degrees,
/// Of her lowest opening over the water when flooded, m.
OpeningClearance = "opening_clearance" in Metres,
/// From her heel when flooded to where GZ vanishes or an unprotected opening goes under, degrees.
ResidualRange = "residual_range" in Degrees,
/// The greatest GZ in the first 20° of that range, m.
ResidualGz = "residual_gz" in Metres,
/// Under the curve over the same, m·rad.
ResidualArea = "residual_area" in MetreRadians,
/// The least such GZ at any stage while she floods, m.
StageGz = "stage_gz" in Metres,
/// Between perpendiculars, m.
    Length = "lbp" in Metres,
}

impl Figure {
    pub(crate) fn named(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|figure| figure.key() == key)
    }

    /// Its key in words, such as "Draft aft" or "GM solid".
    pub(crate) fn title(self) -> String {
        const CAPITALS: &[&str] = &[
            "lcg", "tcg", "kg", "fsm", "fsc", "km", "gm", "lcf", "lcb", "kb", "tpc", "mctc", "gz",
            "fwa", "dwa", "lbp",
        ];
        let word = |(place, word): (usize, &str)| match word {
            _ if CAPITALS.contains(&word) => word.to_uppercase(),
            _ if place == 0 => word[..1].to_uppercase() + &word[1..],
            _ => word.to_owned(),
        };
        self.key().split('_').enumerate().map(word).collect::<Vec<_>>().join(" ")
    }

    /// Whether it is read from the GZ curve.
    pub(crate) fn is_from_the_curve(self) -> bool {
        use Figure::*;
        let own = [
            GzMax,
            GzMaxAngle,
            RightingMomentMax,
            VanishingAngle,
            Range,
            Area0To30,
            Area0To40,
            Area30To40,
            DynamicalStability,
        ];
        let heeled = [
            WindHeel,
            WeatherAreaA,
            WeatherAreaB,
            GrainHeel,
            GrainResidualArea,
            PontoonWindHeel,
            CrowdingHeel,
            TurningHeel,
            MomentHeel,
            MomentRange,
            DamageHeel,
            ResidualRange,
            ResidualGz,
            ResidualArea,
        ];
        own.contains(&self) || heeled.contains(&self)
    }

    /// Whether it changes as G rises.
    pub(crate) fn depends_on_kg(self) -> bool {
        use Figure::*;
        self.is_from_the_curve()
            || [Kg, KgFluid, GmSolid, Gm, DeadweightMoment, RollPeriod, RollAngle].contains(&self)
    }

    pub(crate) fn keys() -> Vec<&'static str> {
        Self::ALL.iter().map(|figure| figure.key()).collect()
    }
}
