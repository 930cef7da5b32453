//! Why a figure cannot be had.

use crate::condition::{LoadError, StartFault};
use crate::ship::TableName;

/// A figure, or the reason that there is none.
pub type Calculated<T> = Result<T, Reason>;

/// The reason for a missing figure, worded for the officer.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Reason {
    #[error("the ship gives no lightship: start from drafts or a displacement")]
    NoLightship,
    #[error("\"{0}\" has no LCG: give it one")]
    NoLcg(String),
    #[error("\"{0}\" has no VCG: give it one")]
    NoVcg(String),
    #[error("the start has no KG: give it one, or its GM")]
    NoStartKg,
    #[error("the start has no LCG or trim: give it one")]
    NoStartLcg,
    #[error("{0}")]
    Start(StartFault),
    #[error("the start gives no trim, and is taken on an even keel: give its `trim`")]
    TakenLevel,
    #[error("KM and GZ are those at {}, as {}", by_end(*.0), .1)]
    TrimNotKnown(f64, Box<Reason>),
    #[error("a GM of {gm:.3} m puts G under the keel, as KM is {km:.3} m")]
    GmOverKm { gm: f64, km: f64 },
    #[error("the ship cannot rest at a list of {0:.1} deg with this KG")]
    NoRestAt(f64),
    #[error("the ship is given by a few particulars: what they do not give is not assessed")]
    FewParticulars,
    #[error("the ship's particulars have no {0}")]
    NoParticular(&'static str),
    #[error("the particulars are held as given, though the volume displaced changes by {0:.1} %")]
    HeldParticulars(f64),
    #[error("GM is only an estimate from the slope of the GZ table: give the start its `gm`")]
    GmBySlope,
    #[error("the free surface of {0} is not known: give it an inertia in the ship's file")]
    NoInertia(String),
    #[error("the free surface moments add up to {0:.1} t.m: more was removed than was aboard")]
    NegativeFreeSurface(f64),
    #[error("the weights add up to {0:.1} t: more was discharged than the ship weighs")]
    NoWeight(f64),
    #[error("{0}: {1}")]
    Load(String, LoadError),
    #[error("the soundings and the trim or list do not settle: give observed drafts and list")]
    SoundingsUnsettled,
    #[error("the ship has no {0}")]
    NoTable(TableName),
    #[error(
        "displacement {value:.1} t is outside the {table}, which runs from {low:.1} to {high:.1} t in this water"
    )]
    DisplacementOutside { table: TableName, value: f64, low: f64, high: f64 },
    #[error("draft {value:.3} m is outside the {table}, which runs from {low:.3} to {high:.3} m")]
    DraftOutside { table: TableName, value: f64, low: f64, high: f64 },
    #[error("trim {} is past the {table}: the nearest, {}, is used", by_end(*.trim), by_end(*.nearest))]
    PastTrims { table: TableName, trim: f64, nearest: f64 },
    #[error("trim {} is too far past the {table}, which ends at {}", by_end(*.trim), by_end(*.nearest))]
    FarPastTrims { table: TableName, trim: f64, nearest: f64 },
    #[error("the hydrostatic table has no rows between {from:.2} and {to:.2} m")]
    RowsMissing { from: f64, to: f64 },
    #[error("the heels of the KN table are too far apart to show where the deck edge goes under")]
    HeelsFarApart,
    #[error("the ship has no deck edge table: the angle is that of a box of the same size")]
    DeckOfABox,
    #[error("the ship has no hull: the deepest draft and the freeboard are those of a box")]
    SidesOfABox,
    #[error("the tables do not reach the summer draft: FWA is taken as a 48th of it")]
    FwaByRule,
    #[error("the flooding angle table is for the intact ship: give each unprotected [[opening]]")]
    IntactTable,
    #[error("{0} may go under at about {1:.0} deg, before the flooding angle of the table")]
    OpeningBeforeTable(String, f64),
    #[error("{0} is sounded at a trim or heel outside its table: the nearest column is used")]
    SoundedOutsideTable(String),
    #[error("{0} is sounded too far outside the trims or heels of its table: give its volume")]
    SoundedFarOutside(String),
    #[error(
        "{0} is sounded to its top and taken as full, but at this trim and list it may be slack"
    )]
    MayBeSlack(String),
    #[error(
        "the `contents` of {0} is not a known word: if it is cargo, it has a free surface when full"
    )]
    MayBeCargo(String),
    #[error(
        "{0} is given a density but has no inertia for a free surface: for a solid cargo give a stowage factor"
    )]
    LiquidWithoutInertia(String),
    #[error(
        "{0} is one of a port and starboard pair but has no TCG: give it one in the ship's file"
    )]
    NoTcg(String),
    #[error("the list raises the high side of the deck cargo, whose breadth is not known")]
    NoBreadth,
    #[error("{0} may be spread over any length: give the aft and fwd ends")]
    NoLength(String),
    #[error("{0} stands above the deck with no top: give the top and the ends")]
    NoOutline(String),
    #[error(
        "the height of what was in {0} at the start is not known: give a stowage factor, or the space a sounding table"
    )]
    HeightAtStart(String),
    #[error("the limits of strength do not reach {0:.1} m, where the force is large")]
    BeyondReadOuts(f64),
    #[error("it is not met with the GM of {0:.2} m that the timed roll gives")]
    TimedRoll(f64),
    #[error("in cell {0}, {1}")]
    Container(String, String),
    #[error("the ship's file requires this check, and {0}")]
    Required(&'static str),
    #[error("the result rests on an error in the ship's data: {0}")]
    Defect(String),

    #[error("at the start, {0}")]
    AtStart(Box<Reason>),
    #[error("the {0} is out of the water, where the tables do not hold")]
    KeelDry(&'static str),
    #[error("the deck is under water {0}, where the tables do not hold")]
    DeckUnder(&'static str),
    #[error(
        "the KN table implies a KM of {implied:.2} m, and the hydrostatics give {km:.2} m: check both, and kn_assumed_kg"
    )]
    KnAtOdds { implied: f64, km: f64 },
    #[error("GZ is only a wall-sided estimate, as {0}")]
    Estimated(Box<Reason>),
    #[error("the GZ curve ends at {0:.1} deg")]
    CurveEnds(f64),
    #[error("GZ stays negative to the curve's end at {0:.1} deg: the ship may capsize")]
    NoRest(f64),
    #[error("GZ is nowhere positive: the ship capsizes")]
    Capsizes,
    #[error("the ship sinks: it weighs {weight:.1} t, and the whole hull displaces {most:.1} t")]
    Sinks { weight: f64, most: f64 },
    #[error("the ship sinks by the {0}: no trim brings the buoyancy under G")]
    UpEnds(&'static str),
    #[error("the search for the floating position did not converge")]
    NotConverged,
    #[error("a waterline at {0:.3} m does not cut the hull")]
    OffTheHull(f64),
    #[error("it stays dry to {0:.0} deg")]
    StaysDry(f64),
    #[error("the ship's file needs {0}")]
    Needs(&'static str),
    #[error("{0} needs {1}")]
    HoldLacks(String, &'static str),
    #[error("\"{0}\" has a top but not both ends: give its aft and fwd end")]
    NoEnds(String),
    #[error("the LCG of \"{0}\" is not between its ends: correct them")]
    EndsAstray(String),
    #[error("the grain rules apply, and no hold has grain: mark the holds that do")]
    NoGrain,
    #[error("the condition gives no [heeling] moment")]
    NoHeelingMoment,
    #[error("the depth of water is not given")]
    NoWaterDepth,
    #[error("the ice cannot be calculated, as {0}")]
    Ice(Box<Reason>),
    #[error(
        "a known start does not say where its weight lies: strength needs the lightship and every load"
    )]
    StartNotSpread,
    #[error(
        "the {what} is {percent:+.1} % and {shift:+.2} m from the weight and its centre: check that table"
    )]
    DoesNotAddUp { what: &'static str, percent: f64, shift: f64 },
    #[error("strength needs where \"{0}\" came from and went to: give it as two rows")]
    MovedFromWhere(String),
    #[error("the curve shows no point of contraflexure")]
    NoContraflexure,
    #[error("the curve reaches its vanishing angle")]
    NoEstimateNeeded,
    #[error("the ship has no KN table that disagrees with its KM")]
    KnAgrees,
    #[error(
        "{used:.1} t cannot be used before the sea: the tanks have {aboard:.1} t of fuel and water"
    )]
    MoreThanAboard { used: f64, aboard: f64 },
    #[error(
        "\"{0}\" is marked soaked but has no weight of its own: clear that, and enter any water that it takes up as a row"
    )]
    SoakedInStart(String),
    #[error(
        "\"{0}\" is moved, and may now stand on deck: give it as a row with its own position, top and ends"
    )]
    MovedOnDeck(String),
    #[error("GZ never reaches the heeling arm")]
    Overwhelmed,
    #[error("something ahead stands as high as the eye: no sea can be seen")]
    NoView,
    #[error("it is met at any KG")]
    NoKgLimit,
    #[error("it is met at no KG")]
    NoKgMeets,
    #[error("the ship lolls: see the angle of loll")]
    Lolls,
    #[error("the ship does not loll")]
    NoLoll,
    #[error("GZ is still positive where the curve ends, at {0:.1} deg")]
    StillPositive(f64),
    #[error("the ship's data does not give it")]
    NotGiven,
    #[error("no balance on the ground is found: the ship may fall over, or be past the tables")]
    NoBalance,
    #[error("added weight cannot show it")]
    AddedWeight,
    #[error(
        "{0} has no sounding table or shape, and may reach above the water: the sea in it cannot be found"
    )]
    NoLevels(String),
    #[error("the meshes of {0} and {1} overlap: part them, or give one of them as boxes")]
    MeshesOverlap(String, String),
    #[error("the ship is lost before flooding ends")]
    LostOnTheWay,
}

impl Reason {
    pub fn start_lacks(key: &'static str) -> Self {
        Self::Start(StartFault::TooLittle(key))
    }

    /// Whether the figure is missing because it is beyond all bounds, so that a limit on it is broken.
    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Overwhelmed | Self::NoView | Self::LostOnTheWay)
    }
}

fn by_end(trim: f64) -> String {
    match trim {
        0.0 => "even keel".to_owned(),
        _ => format!("{:.2} m by the {}", trim.abs(), if trim > 0.0 { "stern" } else { "head" }),
    }
}
