//! A whole assessment, as `check --json` prints it.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::containers::ContainersJson;
use super::state::{
    self, CheckJson, DraftsJson, Figures, NotCheckedJson, SeagoingJson, StateJson, StatusJson,
};
use crate::assess::{KgLimits, Unexplained};
use crate::condition::{Condition, Observed};
use crate::diagnostics::{Effect, StandIn};
use crate::engine::{GzRow, LeverSource, Section};
use crate::report::display;
use crate::rules::{Assessment, Status};
use crate::ship::{Allowed, Figure, Forces, Ship, Space, SpaceKind};
use crate::units::Side;

/// One condition, assessed. A figure that cannot be calculated is null.
#[derive(Serialize, JsonSchema)]
pub struct AssessmentJson<'a> {
    ship: &'a str,
    condition: &'a str,
    status: StatusJson,
    limits_met: usize,
    not_checked: Vec<NotCheckedJson<'a>>,
    /// Whether the harbour limits apply.
    harbour: bool,
    seagoing: Option<SeagoingJson<'a>>,
    /// Of the water, t/m3.
    density: f64,
    #[serde(flatten)]
    figures: Figures<'a, true>,
    /// At the draft marks.
    marks: Option<DraftsJson>,
    corners: Option<CornersJson>,
    observed: Option<ObservedJson>,
    /// The opening that goes under first.
    flooding_opening: Option<String>,
    unexplained: Option<UnexplainedJson>,
    flooded: Vec<FloodedJson<'a>>,
    flooding_stages: Vec<FloodingStageJson<'a>>,
    openings: Vec<OpeningJson<'a>>,
    /// `sinks` or `capsizes`.
    fate: Option<&'a str>,
    /// `hull`, `cross_curves`, `given` or `wall_sided_estimate`.
    gz_source: Option<&'a str>,
    /// The side that the ship heels to, and that `gz` is for.
    gz_side: Option<&'a str>,
    gz: Vec<LeverJson>,
    gz_port: Vec<LeverJson>,
    gz_starboard: Vec<LeverJson>,
    checks: Vec<CheckJson<'a>>,
    stand_ins: Vec<StandInJson>,
    warnings: Vec<String>,
    strength: Vec<SectionJson>,
    strength_worst: Option<WorstSectionsJson>,
    /// The maximum fluid KG, m.
    kg_max: Option<f64>,
    kg_margin: Option<f64>,
    /// The id of the check that sets `kg_max`.
    kg_governed_by: Option<String>,
    kg_limits: KgByCriterion,
    /// The lightship or the start, every load, and last their sum.
    weights: Vec<WeightJson>,
    seal: Option<SealJson<'a>>,
    tanks: Vec<SpaceJson<'a>>,
    holds: Vec<SpaceJson<'a>>,
    /// Null for a ship with no slots.
    containers: Option<ContainersJson<'a>>,
}

impl<'a> AssessmentJson<'a> {
    pub fn new(ship: &'a Ship, condition: &'a Condition, assessment: &'a Assessment) -> Self {
        let (drafts, damage) = (assessment.drafts.as_ref().ok(), &assessment.damage);
        let (stability, strength) =
            (assessment.stability.as_ref().ok(), assessment.strength.as_ref().ok());
        let low_side = stability.map(|stability| stability.side);
        let limits = KgLimits::of(ship, condition, assessment);
        let governing = limits.governing().ok();
        let (seen, checks) = (condition.seen(ship), assessment.checks());
        let clearances = assessment.clearances(ship).unwrap_or_default().into_iter();
        Self {
            ship: ship.name(),
            condition: condition.name(),
            status: assessment.verdict().into(),
            limits_met: checks.iter().filter(|check| check.status() == Status::Pass).count(),
            not_checked: state::not_checked(assessment),
            harbour: condition.service.harbour,
            seagoing: state::seagoing(assessment),
            density: condition.density,
            figures: Figures(assessment),
            marks: drafts.filter(|_| ship.marks.is_some()).map(|drafts| drafts.marks.into()),
            corners: drafts
                .and_then(|drafts| drafts.sides.as_ref())
                .map(|at| CornersJson { port: at.port.into(), starboard: at.starboard.into() }),
            observed: (seen != Observed::default()).then(|| ObservedJson {
                drafts: seen.drafts.into(),
                list: seen.list,
                displacement: assessment.observations.displacement.clone().and_then(Result::ok),
            }),
            flooding_opening: assessment.first_flooding().ok().and_then(|at| at.opening.clone()),
            unexplained: UnexplainedJson::new(ship, condition, assessment),
            flooded: (damage.spaces.iter())
                .map(|space| FloodedJson {
                    name: &space.name,
                    permeability: space.permeability,
                    floodwater: space.weight,
                    outflow: space.outflow,
                })
                .collect(),
            flooding_stages: (damage.stages.iter())
                .map(|(share, at)| FloodingStageJson { share: *share, result: at.into() })
                .collect(),
            openings: clearances.map(|(name, clearance)| OpeningJson { name, clearance }).collect(),
            fate: display::fate(assessment),
            gz_source: stability.map(|stability| match stability.source() {
                LeverSource::CrossCurves => "cross_curves",
                LeverSource::Hull => "hull",
                LeverSource::Given => "given",
                LeverSource::WallSided(_) => "wall_sided_estimate",
            }),
            gz_side: low_side.map(Side::name),
            gz: levers(assessment, low_side.unwrap_or(Side::Starboard)),
            gz_port: levers(assessment, Side::Port),
            gz_starboard: levers(assessment, Side::Starboard),
            checks: CheckJson::all(checks),
            containers: (!ship.bays.stacks().is_empty())
                .then(|| ContainersJson::new(&assessment.loading.base.stowage)),
            stand_ins: assessment
                .notes
                .stand_ins
                .iter()
                .map(|of| stand_in(assessment, of))
                .collect(),
            warnings: assessment.warnings(),
            strength: strength.iter().flat_map(|all| &all.stations).map(section).collect(),
            strength_worst: strength.map(|all| WorstSectionsJson {
                shear: section(&all.worst.shear),
                bending: section(&all.worst.bending),
            }),
            kg_max: governing.map(|(_, kg)| kg),
            kg_margin: governing
                .zip(assessment.figure(Figure::KgFluid))
                .map(|((_, kg), now)| kg - now),
            kg_governed_by: governing.map(|(limit, _)| limit.id.clone()),
            kg_limits: by_criterion(&limits),
            weights: display::items(&assessment.loading).into_iter().map(weight).collect(),
            seal: SealJson::new(ship),
            tanks: spaces(ship, assessment, SpaceKind::Tank),
            holds: spaces(ship, assessment, SpaceKind::Hold),
        }
    }
}

/// The drafts on each side.
#[derive(Serialize, JsonSchema)]
struct CornersJson {
    port: DraftsJson,
    starboard: DraftsJson,
}

/// What was read on the ship, and the displacement that those drafts give.
#[derive(Serialize, JsonSchema)]
struct ObservedJson {
    drafts: DraftsJson,
    list: Option<f64>,
    displacement: Option<f64>,
}

/// A space that is open to the sea, with the tonnes that come in and go out.
#[derive(Serialize, JsonSchema)]
struct FloodedJson<'a> {
    name: &'a str,
    permeability: f64,
    floodwater: f64,
    outflow: f64,
}

/// The ship with a `share` of the final floodwater, as an added weight.
#[derive(Serialize, JsonSchema)]
struct FloodingStageJson<'a> {
    share: f64,
    result: StateJson<'a>,
}

/// An opening's height above the water, m.
#[derive(Serialize, JsonSchema)]
struct OpeningJson<'a> {
    name: &'a str,
    clearance: f64,
}

/// The weight and moments that the observations show and the condition does not.
#[derive(Serialize, JsonSchema)]
pub struct UnexplainedJson {
    weight: f64,
    lcg: Option<f64>,
    tcg: Option<f64>,
    trimming_moment: f64,
    heeling_moment: f64,
}

impl UnexplainedJson {
    pub fn new(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Option<Self> {
        let found = Unexplained::of(ship, condition, assessment)?.ok()?;
        let place = found.place(ship);
        Some(Self {
            weight: found.weight,
            lcg: place.map(|at| at.x),
            tcg: place.map(|at| at.y),
            trimming_moment: found.trimming,
            heeling_moment: found.heeling,
        })
    }
}

/// The GZ curve at one heel, in degrees, m, t.m, m.rad and t.m. The moments need a displacement.
#[derive(Serialize, JsonSchema)]
pub struct LeverJson {
    heel: f64,
    gz: f64,
    righting_moment: Option<f64>,
    area: f64,
    dynamical_stability: Option<f64>,
}

impl From<GzRow> for LeverJson {
    fn from(row: GzRow) -> Self {
        // Adding zero turns -0 into 0.
        Self {
            heel: row.heel,
            gz: row.gz + 0.0,
            righting_moment: row.moment,
            area: row.area + 0.0,
            dynamical_stability: row.dynamical,
        }
    }
}

fn levers(assessment: &Assessment, side: Side) -> Vec<LeverJson> {
    assessment
        .stability
        .iter()
        .flat_map(|stability| stability.table(side))
        .map(LeverJson::from)
        .collect()
}

/// Something that was used in place of missing data.
#[derive(Serialize, JsonSchema)]
struct StandInJson {
    reason: String,
    /// `safe_side`, `allowance` or `bars_a_pass`.
    effect: &'static str,
    /// The keys of the figures that rest on it.
    figures: Vec<&'static str>,
}

fn stand_in(assessment: &Assessment, stand_in: &StandIn) -> StandInJson {
    let rests = |figure: &&Figure| {
        figure.basis().rests_on(stand_in.source) && assessment.figure(**figure).is_some()
    };
    StandInJson {
        reason: stand_in.reason.to_string(),
        effect: match stand_in.effect {
            Effect::SafeSide => "safe_side",
            Effect::Allowance => "allowance",
            Effect::BarsAPass => "bars_a_pass",
        },
        figures: Figure::ALL.iter().filter(rests).map(|figure| figure.key()).collect(),
    }
}

/// Shear in kN and bending in kN.m, hogging positive. Each limit has the sign of its force.
#[derive(Serialize, JsonSchema)]
struct SectionJson {
    x: f64,
    shear: f64,
    bending: f64,
    shear_limit: Option<f64>,
    bending_limit: Option<f64>,
    shear_percent: Option<f64>,
    bending_percent: Option<f64>,
}

/// The sections that use most of their limits.
#[derive(Serialize, JsonSchema)]
struct WorstSectionsJson {
    shear: SectionJson,
    bending: SectionJson,
}

fn section(section: &Section) -> SectionJson {
    let limit = |force: f64, allowed: Allowed| {
        if force < 0.0 { -allowed.negative } else { allowed.positive }
    };
    let (Forces { shear, bending }, percent) = (section.forces, section.percent());
    SectionJson {
        x: section.x,
        shear,
        bending,
        shear_limit: section.allowed.map(|allowed| limit(shear, allowed.shear)),
        bending_limit: section.allowed.map(|allowed| limit(bending, allowed.bending)),
        shear_percent: percent.map(|percent| percent.shear),
        bending_percent: percent.map(|percent| percent.bending),
    }
}

/// The maximum fluid KG in metres, by the id of each criterion.
pub type KgByCriterion = IndexMap<String, Option<f64>>;

pub fn by_criterion(limits: &KgLimits) -> KgByCriterion {
    limits.0.iter().map(|limit| (limit.id.clone(), limit.kg.clone().ok())).collect()
}

/// A row of the table of weights.
#[derive(Serialize, JsonSchema)]
struct WeightJson {
    name: String,
    percent: Option<f64>,
    weight: Option<f64>,
    lcg: Option<f64>,
    tcg: Option<f64>,
    vcg: Option<f64>,
    fsm: Option<f64>,
}

fn weight(item: display::Item) -> WeightJson {
    let [weight, lcg, tcg, vcg, fsm] = item.figures();
    WeightJson { name: item.name, percent: item.percent, weight, lcg, tcg, vcg, fsm }
}

/// The seal on the ship's data, and the files that have changed since it was made.
#[derive(Serialize, JsonSchema)]
pub struct SealJson<'a> {
    date: &'a str,
    checksum: &'a str,
    intact: bool,
    changed: &'a [String],
}

impl<'a> SealJson<'a> {
    pub fn new(ship: &'a Ship) -> Option<Self> {
        let seal = &ship.seal;
        Some(Self {
            date: seal.date.as_ref()?,
            checksum: &seal.checksum,
            intact: !seal.is_broken(),
            changed: &seal.changed,
        })
    }
}

/// The contents of a tank or hold, in every measure.
#[derive(Serialize, JsonSchema)]
struct SpaceJson<'a> {
    id: &'a str,
    name: &'a str,
    weight: f64,
    /// At the condition's known start.
    start_weight: Option<f64>,
    volume: Option<f64>,
    percent: Option<f64>,
    sounding: Option<f64>,
    ullage: Option<f64>,
    density: Option<f64>,
    lcg: f64,
    tcg: f64,
    vcg: f64,
    fsm: Option<f64>,
    heeled: Option<HeeledJson>,
}

/// A liquid at the ship's trim and heel.
#[derive(Serialize, JsonSchema)]
struct HeeledJson {
    lcg: f64,
    tcg: f64,
    vcg: f64,
    fsm: f64,
}

fn spaces<'a>(ship: &'a Ship, assessment: &Assessment, kind: SpaceKind) -> Vec<SpaceJson<'a>> {
    let loading = &assessment.loading;
    let entry = |(index, space): (usize, &'a Space)| {
        let now = loading.now.get(index)?.as_ref().ok()?;
        let then = loading.base.contents.get(index).and_then(|then| then.as_ref().ok());
        Some(SpaceJson {
            id: &space.id,
            name: &space.name,
            weight: now.weight,
            start_weight: then.map(|then| then.weight),
            volume: now.volume,
            percent: now.percent,
            sounding: now.sounding,
            ullage: now.ullage,
            density: now.density,
            lcg: now.centre.x,
            tcg: now.centre.y,
            vcg: now.centre.z,
            fsm: now.fsm,
            heeled: now.heeled.map(|(at, fsm)| HeeledJson { lcg: at.x, tcg: at.y, vcg: at.z, fsm }),
        })
    };
    ship.spaces
        .iter()
        .enumerate()
        .filter(|(_, space)| space.kind == kind)
        .filter_map(entry)
        .collect()
}
