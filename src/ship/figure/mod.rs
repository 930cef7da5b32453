//! The single figures that a limit, or a documented result, can name.

mod traits;

pub use traits::{Basis, Datum, Source, Tolerance, Unit};

/// Declares each figure once, with every property. A row that lacks one does not compile.
macro_rules! figures {
    ($($(#[$doc:meta])* $variant:ident = $key:literal:
        $unit:ident, $basis:ident, $datum:ident, $tolerance:ident;)*) => {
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
                match self { $(Self::$variant => $key,)* }
            }

            pub(crate) fn unit(self) -> Unit {
                match self { $(Self::$variant => Unit::$unit,)* }
            }

            pub(crate) fn basis(self) -> Basis {
                match self { $(Self::$variant => Basis::$basis,)* }
            }

            pub(crate) fn datum(self) -> Datum {
                match self { $(Self::$variant => Datum::$datum,)* }
            }

            pub(crate) fn tolerance(self) -> Tolerance {
                match self { $(Self::$variant => Tolerance::$tolerance,)* }
            }
        }
    };
}

figures! {
    /// Her weight, t.
    Displacement = "displacement": Tonnes, Weights, Zero, Amount;
    /// Her weight less the lightship, t.
    Deadweight = "deadweight": Tonnes, Weights, Zero, Amount;
    /// Metres.
    Lcg = "lcg": Metres, Weights, Along, Lengthwise;
    /// Metres.
    Tcg = "tcg": Metres, Weights, Across, Transverse;
    /// Solid, m.
    Kg = "kg": Metres, Height, Level, Height;
    /// The sum of the free surface moments, t·m.
    Fsm = "fsm": TonneMetres, FreeSurface, Zero, Amount;
    /// The free surface correction, m.
    Fsc = "fsc": Metres, FreeSurface, Zero, Amount;
    /// KG plus the free surface correction, m.
    KgFluid = "kg_fluid": Metres, Height, Level, Height;
    /// Metres.
    Km = "km": Metres, Metacentre, Level, Height;
    /// KM less the solid KG, m.
    GmSolid = "gm_solid": Metres, Gm, Zero, Height;
    /// Corrected for free surface, m.
    Gm = "gm": Metres, Gm, Zero, Height;
    /// At the forward perpendicular, m.
    DraftFwd = "draft_fwd": Metres, Position, Level, Height;
    /// At midship, m.
    DraftMid = "draft_mid": Metres, Position, Level, Height;
    /// At the after perpendicular, m.
    DraftAft = "draft_aft": Metres, Position, Level, Height;
    /// At the centre of flotation, m.
    DraftLcf = "draft_lcf": Metres, Position, Level, Height;
    /// Of her lowest point, with her list or loll, m.
    DraftDeepest = "draft_deepest": Metres, Lying, Level, Height;
    /// Of the lowest point of her deck edge, with her list or loll, m.
    Freeboard = "freeboard": Metres, Lying, Zero, Lever;
    /// Metres.
    Trim = "trim": Metres, Position, EvenKeel, Height;
    /// Degrees. There is none when she lolls.
    List = "list": Degrees, Rest, Across, Heel;
    /// Degrees; positive if she may loll to either side. There is none unless she lolls.
    Loll = "loll": Degrees, Rest, Across, Heel;
    /// The slope of the GZ curve at the angle of loll, m.
    GmAtLoll = "gm_at_loll": Metres, Rest, Zero, Height;
    /// Metres.
    Lcb = "lcb": Metres, Position, Along, Lengthwise;
    /// Metres.
    Lcf = "lcf": Metres, Position, Along, Lengthwise;
    /// Metres.
    Kb = "kb": Metres, Position, Level, Height;
    /// Tonnes per centimetre of immersion, in her water.
    Tpc = "tpc": Tonnes, Position, Zero, Amount;
    /// Moment to change trim one centimetre, in her water, t·m.
    Mctc = "mctc": TonneMetres, Position, Zero, Amount;
    /// The greatest GZ on the whole curve, m.
    GzMax = "gz_max": Metres, Curve, Zero, Lever;
    /// The heel of the greatest GZ, degrees.
    GzMaxAngle = "gz_max_angle": Degrees, Curve, Zero, Angle;
    /// The righting moment at the greatest GZ, t·m.
    RightingMomentMax = "righting_moment_max": TonneMetres, Curve, Zero, Amount;
    /// Where GZ comes back to zero, degrees.
    VanishingAngle = "vanishing_angle": Degrees, Curve, Zero, Angle;
    /// From her angle at rest to the vanishing angle, degrees.
    Range = "range": Degrees, Curve, Zero, Angle;
    /// Degrees.
    FloodingAngle = "flooding_angle": Degrees, FloodingAngle, Zero, Angle;
    /// Where the deck edge goes under, degrees.
    DeckAngle = "deck_angle": Degrees, DeckAngle, Zero, Angle;
    /// To 30° or the flooding angle, m·rad.
    Area0To30 = "area_0_30": MetreRadians, Curve, Zero, Area;
    /// To 40° or the flooding angle, m·rad.
    Area0To40 = "area_0_40": MetreRadians, Curve, Zero, Area;
    /// From 30° to 40° or the flooding angle, m·rad.
    Area30To40 = "area_30_40": MetreRadians, Curve, Zero, Area;
    /// Displacement times the area to 40° or the flooding angle, t·m·rad.
    DynamicalStability = "dynamical_stability": TonneMetres, Curve, Zero, Amount;
    /// Under a steady wind, degrees.
    WindHeel = "wind_heel": Degrees, WindOnCurve, Zero, Heel;
    /// The weather criterion's roll to windward, degrees.
    RollAngle = "roll_angle": Degrees, Gm, Zero, Heel;
    /// The weather criterion's area a, m·rad.
    WeatherAreaA = "weather_area_a": MetreRadians, WindOnCurve, Zero, Area;
    /// The weather criterion's area b, m·rad.
    WeatherAreaB = "weather_area_b": MetreRadians, WindOnCurve, Zero, Area;
    /// After the assumed shift of grain, degrees.
    GrainHeel = "grain_heel": Degrees, Curve, Zero, Heel;
    /// Between GZ and the grain heeling arm, m·rad.
    GrainResidualArea = "grain_residual_area": MetreRadians, Curve, Zero, Area;
    /// The grain heeling arm upright, m.
    GrainLever = "grain_lever": Metres, Weights, Zero, Arm;
    /// The steady wind's heeling lever, m.
    WindLever = "wind_lever": Metres, Wind, Zero, Arm;
    /// The gust's heeling lever, m.
    GustLever = "gust_lever": Metres, Wind, Zero, Arm;
    /// Under the pontoon rules' wind, degrees.
    PontoonWindHeel = "pontoon_wind_heel": Degrees, WindOnCurve, Zero, Heel;
    /// The heel that uses up half her freeboard, degrees.
    HalfFreeboardAngle = "half_freeboard_angle": Degrees, Position, Zero, Heel;
    /// With the passengers crowded to one side, degrees.
    CrowdingHeel = "crowding_heel": Degrees, Curve, Zero, Heel;
    /// In a turn at service speed, degrees.
    TurningHeel = "turning_heel": Degrees, Curve, Zero, Heel;
    /// Under the condition's own heeling moment, degrees to that moment's side.
    MomentHeel = "moment_heel": Degrees, Curve, Zero, Heel;
    /// From there to where GZ falls to the heeling arm again, degrees.
    MomentRange = "moment_range": Degrees, Curve, Zero, Angle;
    /// The container ship rules' factor C.
    FormFactor = "form_factor": Ratio, Gm, Zero, Amount;
    /// Her natural period of roll, s.
    RollPeriod = "roll_period": Seconds, Gm, Zero, Amount;
    /// From the observed period of roll, m.
    GmByRoll = "gm_by_roll": Metres, Position, Zero, Height;
    /// The vertical moment of all but the lightship, with the free surface moments, t·m.
    DeadweightMoment = "deadweight_moment": TonneMetres, Height, Zero, Amount;
    /// The least fluid GM that her booklet allows, m.
    BookletGm = "booklet_min_gm": Metres, MinGm, Zero, Height;
    /// The greatest fluid KG that her booklet allows, m.
    BookletKg = "booklet_max_kg": Metres, MaxKg, Level, Height;
    /// The greatest deadweight moment that her booklet allows, t·m.
    BookletMoment = "booklet_max_deadweight_moment": TonneMetres, MaxMoment, Zero, Amount;
    /// The worst shear force anywhere, as a percentage of its limit.
    ShearPercent = "shear_percent": Percent, Girder, Zero, Strength;
    /// The worst bending moment anywhere, as a percentage of its limit.
    BendingPercent = "bending_percent": Percent, Girder, Zero, Strength;
    /// At midship, upright; or as observed, if that is deeper, m.
    LoadLineDraft = "load_line_draft": Metres, Position, Level, Height;
    /// At midship, for her zone and her water, m.
    PermittedDraft = "permitted_draft": Metres, Position, Level, Height;
    /// The fresh water allowance, m.
    Fwa = "fwa": Metres, Position, Zero, Height;
    /// The allowance for her water, m.
    Dwa = "dwa": Metres, Position, Zero, Height;
    /// What brings her to the permitted draft; negative if she is over it, t.
    CargoToLoad = "cargo_to_load": Tonnes, Position, Zero, Amount;
    /// Of her deck at the after perpendicular, m.
    FreeboardAft = "freeboard_aft": Metres, Position, Zero, Height;
    /// How much of the propeller's diameter the water reaches; 100 at its tip.
    PropellerImmersion = "propeller_immersion": Percent, Position, Zero, Amount;
    /// Of her highest point over the water, m.
    AirDraft = "air_draft": Metres, Outline, Level, Height;
    /// Her deepest draft, and more by as much as an observed draft is deeper than calculated, m.
    PortDraft = "port_draft": Metres, Lying, Level, Height;
    /// The port's depth of water less that, m.
    UnderKeel = "under_keel": Metres, Lying, Zero, Height;
    /// Of the sea ahead of the bow that is hidden from the bridge, m.
    BlindLength = "blind_length": Distance, Outline, Zero, Amount;
    /// The sea in her flooded spaces, t.
    Floodwater = "floodwater": Tonnes, Position, Zero, Amount;
    /// Her list or loll when flooded, to either side, degrees.
    DamageHeel = "damage_heel": Degrees, Curve, Zero, Heel;
    /// Of her lowest opening over the water when flooded, m.
    OpeningClearance = "opening_clearance": Metres, Lying, Zero, Lever;
    /// From her heel when flooded to where GZ vanishes or an unprotected opening goes under, degrees.
    ResidualRange = "residual_range": Degrees, Curve, Zero, Angle;
    /// The greatest GZ in the first 20° of that range, m.
    ResidualGz = "residual_gz": Metres, Curve, Zero, Lever;
    /// Under the curve over the same, m·rad.
    ResidualArea = "residual_area": MetreRadians, Curve, Zero, Area;
    /// The least such GZ at any stage while she floods, m.
    StageGz = "stage_gz": Metres, Curve, Zero, Lever;
    /// Between perpendiculars, m.
    Length = "lbp": Metres, Dimensions, Zero, Height;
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

    pub(crate) fn keys() -> Vec<&'static str> {
        Self::ALL.iter().map(|figure| figure.key()).collect()
    }
}
