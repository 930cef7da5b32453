//! The properties that every figure must declare.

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
    /// The second moment of an area.
    MetresToTheFourth,
    Percent,
    Seconds,
    Ratio,
    /// Of things.
    Count,
}

impl Unit {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Metres | Self::Distance => "m",
            Self::Degrees => "deg",
            Self::MetreRadians => "m.rad",
            Self::Tonnes => "t",
            Self::TonneMetres => "t.m",
            Self::MetresToTheFourth => "m4",
            Self::Percent => "%",
            Self::Seconds => "s",
            Self::Ratio | Self::Count => "",
        }
    }

    /// The decimals that a booklet prints.
    pub fn decimals(self) -> usize {
        match self {
            Self::Count => 0,
            Self::Metres | Self::MetreRadians | Self::Ratio => 3,
            Self::Distance
            | Self::Degrees
            | Self::Tonnes
            | Self::TonneMetres
            | Self::MetresToTheFourth
            | Self::Percent
            | Self::Seconds => 1,
        }
    }
}

/// A part of the ship's data, or of the load, that figures are calculated from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The weights aboard, and their centres.
    Weights,
    /// Only the heights of those centres.
    Heights,
    FreeSurface,
    /// The hydrostatic table, or the hull.
    Hydrostatics,
    /// KM in that table, which trim changes sooner than it does the rest.
    Metacentre,
    /// GM, where only the slope of a GZ table gives it.
    InitialSlope,
    CrossCurves,
    /// The angle of list or loll.
    Heel,
    FloodingAngle,
    DeckAngle,
    Windage,
    /// The tops and ends of the deck cargo.
    Outline,
    /// Where weight and buoyancy lie along the ship, and the limits of strength.
    Girder,
    MinGm,
    MaxKg,
    MaxMoment,
}

/// What a figure is calculated from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    /// The ship's main dimensions.
    Dimensions,
    /// The weights, but not their heights.
    Weights,
    FreeSurface,
    /// The height of G.
    Height,
    /// The upright floating position.
    Position,
    Metacentre,
    /// The position with the list or loll.
    Lying,
    /// The position and the deck cargo.
    Outline,
    /// The position and the height of G.
    Gm,
    /// The GZ curve near the angle of rest.
    Rest,
    /// The whole GZ curve.
    Curve,
    Wind,
    WindOnCurve,
    FloodingAngle,
    DeckAngle,
    Girder,
    MinGm,
    MaxKg,
    MaxMoment,
}

impl Basis {
    /// Whether a doubt about `source` is a doubt about such a figure.
    pub fn rests_on(self, source: Source) -> bool {
        use Source::*;
        let (parent, own): (Option<Self>, &[Source]) = match self {
            Self::Dimensions => (None, &[]),
            Self::Weights => (None, &[Weights]),
            Self::FreeSurface => (Some(Self::Weights), &[FreeSurface]),
            Self::Height => (Some(Self::FreeSurface), &[Heights]),
            Self::Position => (Some(Self::Weights), &[Hydrostatics]),
            Self::Lying => (Some(Self::Position), &[Heel]),
            Self::Outline => (Some(Self::Position), &[Outline]),
            Self::Metacentre => (Some(Self::Position), &[Metacentre]),
            Self::Gm => (Some(Self::Metacentre), &[FreeSurface, Heights, InitialSlope]),
            Self::Rest => (Some(Self::Metacentre), &[FreeSurface, Heights, CrossCurves, Heel]),
            Self::Curve => (Some(Self::Rest), &[FloodingAngle]),
            Self::Wind => (Some(Self::Outline), &[Windage]),
            Self::WindOnCurve => (Some(Self::Curve), &[Windage, Outline]),
            Self::FloodingAngle => (Some(Self::Position), &[FloodingAngle]),
            Self::DeckAngle => (Some(Self::Position), &[DeckAngle]),
            Self::Girder => (Some(Self::Position), &[Girder]),
            Self::MinGm => (Some(Self::Position), &[MinGm]),
            Self::MaxKg => (Some(Self::Position), &[MaxKg]),
            Self::MaxMoment => (Some(Self::Position), &[MaxMoment]),
        };
        own.contains(&source) || parent.is_some_and(|parent| parent.rests_on(source))
    }

    /// Whether it changes as G rises, with the drafts as they are.
    pub fn depends_on_kg(self) -> bool {
        use Basis::*;
        match self {
            Height | Gm | Rest | Curve | WindOnCurve => true,
            Dimensions | Weights | FreeSurface | Position | Metacentre | Lying | Outline | Wind
            | FloodingAngle | DeckAngle | Girder | MinGm | MaxKg | MaxMoment => false,
        }
    }

    /// Whether it needs more of the GZ curve than an estimate can give.
    pub fn needs_true_curve(self) -> bool {
        self.depends_on_kg() && self.rests_on(Source::FloodingAngle)
    }
}

/// What a figure is measured from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Datum {
    /// A true zero, so that a margin can be stated as a share of its limit.
    Zero,
    /// The keel or the water, so that a margin is better stated in metres.
    Level,
    /// The origin of x.
    Along,
    /// The centre line, positive to one side.
    Across,
    /// An even keel, positive by one end.
    EvenKeel,
}

/// The tolerance of IACS UR L5 or Rec. 48. A figure that they do not list has that of the nearest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tolerance {
    /// 2 %.
    Amount,
    /// 1 % or 5 cm.
    Height,
    /// 1 % or 50 cm.
    Lengthwise,
    /// 0.5 % of the breadth, or 5 cm.
    Transverse,
    /// 5 % or 5 cm.
    Lever,
    /// 5 %.
    Arm,
    /// 5 % or 0.0012 m·rad.
    Area,
    /// 1°.
    Heel,
    /// 2°.
    Angle,
    /// 5 % of the permissible value.
    Strength,
}
