//! What the officer should know before relying on the figures.

use super::Gap;
use crate::ship::TableName;

/// A doubt about the input or the result. It does not change the verdict.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Warning {
    #[error("{0}")]
    Gap(Gap),
    #[error(
        "GM is negative: she lolls to {0:.1} deg. This is no list: lower G, and shift no weight across"
    )]
    Loll(f64),
    #[error("she lists {0:.1} deg")]
    LargeList(f64),
    #[error("trim {} is past the {table}: the nearest, {}, is used{}", by_end(*.trim), by_end(*.nearest), if *.table == TableName::Hydrostatics { ", with its MCTC" } else { "" })]
    PastTrims { table: TableName, trim: f64, nearest: f64 },
    #[error("trim {} is large for even-keel tables: drafts and KM are approximate", by_end(*.trim))]
    LargeTrim { trim: f64 },
    #[error(
        "the hydrostatic table has no rows between {from:.2} and {to:.2} m: figures there are approximate"
    )]
    RowsMissing { from: f64, to: f64 },
    #[error(
        "the bilge comes out at {heel:.1} deg: past that, the wall-sided estimate overstates GZ"
    )]
    BilgeEmerges { heel: f64 },
    #[error(
        "the hydrostatic table has no KB: the wall-sided estimate takes it from Morrish's formula"
    )]
    KbEstimated,
    #[error("the ship gives no flooding angle: the criteria take every opening as dry")]
    NoFloodingAngle,
    #[error("{name} is {percent:.1} % full: taken as rounding")]
    Overfull { name: String, percent: f64 },
    #[error("{0} has no stowage factor: its cargo is taken at the centre of the full hold")]
    NoStowageFactor(String),
    #[error("{0} is given a density but has no inertia: no free surface is counted for it")]
    HoldTakenAsSolid(String),
    #[error("{0} is sounded at a trim or heel outside its table: the nearest column is used")]
    SoundedOutsideTable(String),
    #[error("{0} is sounded to its top and taken as full, but as she lies it may be slack")]
    MayBeSlack(String),
    #[error(
        "the start's free surface moment is less than its own tanks': theirs, {0:.1} t.m, is used"
    )]
    StartFsmRaised(f64),
    #[error("\"{0}\" lies outside the ship: check its LCG, TCG and VCG")]
    OutsideShip(String),
    #[error("\"{0}\" takes weight or free surface off the lightship: is a start missing?")]
    NegativeWithoutStart(String),
    #[error("{0:.1} t of weights are switched off, and not counted")]
    SwitchedOff(f64),
    #[error("the observed drafts make her {:.0} t {} than this condition: a weight is wrong or missing", .0.abs(), if *.0 > 0.0 { "heavier" } else { "lighter" })]
    ObservedWeight(f64),
    #[error("the observed {0} is {1:.2} {2} from the calculated: a weight is wrong or misplaced")]
    ObservedDiffers(&'static str, f64, &'static str),
    #[error("{}", Gap::KnAtOdds { implied: *.0, km: *.1 })]
    KnAtOdds(f64, f64),
    #[error(
        "the timed roll gives a GM of {0:.2} m, and the condition {1:.2} m: a VCG or a free surface may be wrong"
    )]
    RollDisagrees(f64, f64),
    #[error("\"{0}\" has its top under its VCG: check both")]
    TopUnderCentre(String),
    #[error("the heeling moment capsizes her")]
    MomentCapsizes,
    #[error("a water density of {0} t/m3 is unusual")]
    OddWater(f64),
    #[error(
        "her drafts were read in water of {0:.3} t/m3, which is not the condition's: they will not agree with the calculated"
    )]
    SeenInOtherWater(f64),
    #[error("the roll formula is out of range: {0}")]
    OutsideWeatherTables(String),
    #[error(
        "for strength, these are taken at a point, as their ends are not given or do not hold their LCG: {0}"
    )]
    TakenAtAPoint(String),
    #[error("\"{0}\" is above the deck but has no top: it adds no windage, and hides no sea")]
    NoTop(String),
    #[error(
        "{0} is flooded by added weight, upright. That cannot show the sea running in or out as she heels, the stages on the way, or whether she sinks once past her tables; GM is for the greater displacement"
    )]
    AddedWeight(String),
    #[error("{name} is given a density of {density} t/m3, which is not that of {contents}")]
    OddDensity { name: String, density: f64, contents: String },
    #[error("{0}")]
    ShipData(String),
}

fn by_end(trim: f64) -> String {
    match trim {
        0.0 => "even keel".to_owned(),
        _ => format!("{:.2} m by the {}", trim.abs(), if trim > 0.0 { "stern" } else { "head" }),
    }
}
