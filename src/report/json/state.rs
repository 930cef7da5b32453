//! The parts that many results share: a status, a check, and a state of the ship.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Serialize, Serializer};

use crate::report::display;
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Figure, Stations};

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum StatusJson {
    Pass,
    Fail,
    NotAssessed,
}

impl From<Status> for StatusJson {
    fn from(status: Status) -> Self {
        match status {
            Status::Pass => Self::Pass,
            Status::Fail => Self::Fail,
            Status::NotAssessed => Self::NotAssessed,
        }
    }
}

/// One limit, and the ship's value for it.
#[derive(Serialize, JsonSchema)]
pub struct CheckJson<'a> {
    id: &'a str,
    name: &'a str,
    value: Option<f64>,
    limit: Option<f64>,
    /// On the safe side of the limit, less the allowance.
    margin: Option<f64>,
    /// Taken off the margin for stand-ins.
    allowance: f64,
    status: StatusJson,
    /// `min` or `max`.
    bound: &'a str,
    unit: &'a str,
    clause: &'a str,
    /// Why it has no value or no limit, or is not assessed.
    reason: Option<String>,
    note: Option<&'a str>,
}

impl<'a> CheckJson<'a> {
    pub fn all(checks: &'a [Check]) -> Vec<Self> {
        let one = |check: &'a Check| Self {
            id: check.id(),
            name: &check.name,
            value: check.value(),
            limit: check.limit(),
            margin: check.margin(),
            allowance: check.allowance(),
            status: check.status().into(),
            bound: if check.bound == Bound::AtLeast { "min" } else { "max" },
            unit: check.unit.symbol(),
            clause: &check.clause,
            reason: check.reason(),
            note: check.note.as_deref(),
        };
        checks.iter().map(one).collect()
    }
}

/// Drafts forward, at midship and aft, m.
#[derive(Serialize, JsonSchema)]
pub struct DraftsJson {
    fwd: Option<f64>,
    mid: Option<f64>,
    aft: Option<f64>,
}

impl<T: Into<Option<f64>>> From<Stations<T>> for DraftsJson {
    fn from(at: Stations<T>) -> Self {
        Self { fwd: at.fwd.into(), mid: at.mid.into(), aft: at.aft.into() }
    }
}

/// A group of limits that the ship's file has no data for.
#[derive(Serialize, JsonSchema)]
pub(super) struct NotCheckedJson<'a> {
    id: &'a str,
    name: &'a str,
    reason: &'a str,
}

pub(super) fn not_checked(assessment: &Assessment) -> Vec<NotCheckedJson<'_>> {
    let all = assessment.not_checked().iter();
    all.map(|one| NotCheckedJson { id: one.id(), name: one.name(), reason: one.reason() }).collect()
}

/// In harbour, the verdict and the checks that would hold at sea.
#[derive(Serialize, JsonSchema)]
pub(super) struct SeagoingJson<'a> {
    status: StatusJson,
    checks: Vec<CheckJson<'a>>,
}

pub(super) fn seagoing(assessment: &Assessment) -> Option<SeagoingJson<'_>> {
    let (status, checks) = assessment.seagoing_verdict().zip(assessment.seagoing.as_ref())?;
    Some(SeagoingJson { status: status.into(), checks: CheckJson::all(checks) })
}

/// Figures under their keys: `ALL` of them, or only the main ones.
pub(super) struct Figures<'a, const ALL: bool>(pub &'a Assessment);

impl<const ALL: bool> Figures<'_, ALL> {
    const LISTED: &'static [Figure] = if ALL { Figure::ALL } else { &MAIN_FIGURES };
}

const MAIN_FIGURES: [Figure; 12] = {
    use Figure::*;
    [
        Displacement,
        DraftFwd,
        DraftMid,
        DraftAft,
        Trim,
        List,
        Loll,
        Kg,
        Gm,
        Freeboard,
        ShearPercent,
        BendingPercent,
    ]
};

impl<const ALL: bool> Serialize for Figures<'_, ALL> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_map(Self::LISTED.iter().map(|&figure| (figure.key(), self.0.figure(figure))))
    }
}

impl<const ALL: bool> JsonSchema for Figures<'_, ALL> {
    fn schema_name() -> Cow<'static, str> {
        if ALL { "Figures" } else { "MainFigures" }.into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let described = |figure: &Figure| {
            let mut schema = generator.subschema_for::<Option<f64>>();
            let description = format!("{}, {}", figure.title(), figure.unit().symbol());
            schema
                .insert("description".to_owned(), description.trim_end_matches([',', ' ']).into());
            (figure.key().to_owned(), schema.to_value())
        };
        let properties: serde_json::Map<_, _> = Self::LISTED.iter().map(described).collect();
        let required: Vec<&str> = Self::LISTED.iter().map(|figure| figure.key()).collect();
        schemars::json_schema!({ "type": "object", "properties": properties, "required": required })
    }
}

/// The main figures and the checks, for one of many states that a job goes through.
#[derive(Serialize, JsonSchema)]
pub struct StateJson<'a> {
    #[serde(flatten)]
    figures: Figures<'a, false>,
    /// Null for a state on which no check is made.
    status: Option<StatusJson>,
    not_checked: Vec<NotCheckedJson<'a>>,
    seagoing: Option<SeagoingJson<'a>>,
    /// `sinks` or `capsizes`.
    fate: Option<&'a str>,
    checks: Vec<CheckJson<'a>>,
}

impl<'a> From<&'a Assessment> for StateJson<'a> {
    fn from(assessment: &'a Assessment) -> Self {
        Self {
            figures: Figures(assessment),
            status: (!assessment.checks().is_empty()).then(|| assessment.verdict().into()),
            not_checked: not_checked(assessment),
            seagoing: seagoing(assessment),
            fate: display::fate(assessment),
            checks: CheckJson::all(assessment.checks()),
        }
    }
}
