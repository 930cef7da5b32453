//! What the officer should know before relying on the figures.

use super::Reason;

/// A doubt about the input or the result. It does not change the verdict.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Warning {
    #[error("{what}, as advice: {count} in all. The first is in cell {first}")]
    Stowage { what: &'static str, count: usize, first: String },
    #[error("{0}")]
    Reason(Reason),
    #[error(
        "GM is negative: the ship lolls to {0:.1} deg. This is no list: lower G, and shift no weight across"
    )]
    Loll(f64),
    #[error("the ship lists {0:.1} deg")]
    LargeList(f64),

    #[error(
        "the bilge comes out at {heel:.1} deg: past that, the wall-sided estimate overstates GZ"
    )]
    BilgeEmerges { heel: f64 },
    #[error(
        "the hydrostatic table has no KB: the wall-sided estimate takes it from Morrish's formula"
    )]
    KbEstimated,
    #[error(
        "the ship has no BM or KB: GZ is taken as GM x sin(heel), which holds only at small angles"
    )]
    SmallAnglesOnly,
    #[error(
        "the ship is just outside the KN table: the estimate of GZ is carried on from the nearest row"
    )]
    KnCarriedOn,
    #[error("the heel is {by_gm:.1} deg by GM and {by_kn:.1} deg by the KN table, whose KN at {heel} deg is {:.3} m {} than KM gives: limits are judged on the worse", .excess.abs(), if *.excess > 0.0 { "more" } else { "less" })]
    HeelsDiffer { by_gm: f64, by_kn: f64, heel: f64, excess: f64 },
    #[error("no ice is allowed for: `ice_on` says where it forms, but `icing` is 0")]
    IceWithoutIcing,
    #[error("GM is {gm:.2} m, and the slope of the GZ table gives {by_slope:.2} m: check both")]
    SlopeIsNotGm { gm: f64, by_slope: f64 },
    #[error("the ship gives no flooding angle: the criteria take every opening as dry")]
    NoFloodingAngle,
    #[error("{name} is {percent:.1} % full: taken as rounding")]
    Overfull { name: String, percent: f64 },
    #[error("{0} has no stowage factor: its cargo is taken at the centre of the full hold")]
    NoStowageFactor(String),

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
    #[error("the observed drafts make the ship {:.0} t {} than this condition: a weight is wrong or missing", .0.abs(), if *.0 > 0.0 { "heavier" } else { "lighter" })]
    ObservedWeight(f64),
    #[error("the observed {0} is {1:.2} {2} from the calculated: a weight is wrong or misplaced")]
    ObservedDiffers(&'static str, f64, &'static str),

    #[error(
        "the timed roll gives a GM of {0:.2} m, and the condition {1:.2} m: a VCG or a free surface may be wrong"
    )]
    RollDisagrees(f64, f64),
    #[error("\"{0}\" has its top under its VCG: check both")]
    TopUnderCentre(String),
    #[error("the heeling moment capsizes the ship")]
    MomentCapsizes,
    #[error("a water density of {0} t/m3 is unusual")]
    OddWater(f64),
    #[error(
        "the survey's drafts were read in water of {0:.3} t/m3: they are converted to the condition's water for the checks"
    )]
    SeenInOtherWater(f64),
    #[error("the roll formula is out of range: {0}")]
    OutsideWeatherTables(String),
    #[error(
        "for strength, these are taken at a point, as their ends are not given or do not include their LCG: {0}"
    )]
    TakenAtAPoint(String),
    #[error(
        "\"{0}\" is above the deck but has no top: give its top and its ends, for the wind and the bridge's view"
    )]
    NoTop(String),
    #[error(
        "{0} is flooded by added weight, upright. That cannot show the sea running in or out as the ship heels, the stages on the way, or whether it sinks outside the tables; GM is for the greater displacement"
    )]
    AddedWeight(String),
    #[error("{name} is given a density of {density} t/m3, which is not that of {contents}")]
    OddDensity { name: String, density: f64, contents: String },
    #[error("{0} is marked untrimmed but is only {1:.1} % full: it is taken as partly filled")]
    NotFilled(String, f64),
    #[error("the ship lists {0:.1} deg: with grain it must sail upright (Grain Code 7.3)")]
    GrainWithList(f64),
    #[error(
        "the timber rules and marks are not applied, as there is no timber deck stow: enter it as a weight with its aft end, fwd end and top"
    )]
    NoTimberStow,
    #[error(
        "GM is over 3 % of the breadth: quick rolling strains the timber lashings (IS Code B 3.7)"
    )]
    StiffForTimber,
    #[error(
        "the {0} rules are checked as well as the ship's own, not in their place: only the ship's file can choose them"
    )]
    RulesAdded(String),
    #[error("the {0} rules are meant for {1}")]
    RulesOutOfScope(&'static str, &'static str),
    #[error(
        "the harbour limits apply, and the ship may not sail like this: {0} would not be met at sea"
    )]
    NotFitForSea(String),
    #[error("the result rests on a figure that looks wrong: {0}")]
    OddData(String),
    #[error("the ship's data has {count} in rows that this result does not use (`plimsoll verify` lists all): {first}", count = if *.count == 1 { "an error".to_owned() } else { format!("{} errors", .count) })]
    DefectElsewhere { count: usize, first: String },
    #[error("{0}")]
    ShipData(String),
}
