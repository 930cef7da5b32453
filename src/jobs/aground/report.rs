//! A grounding as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::Grounding;
use crate::report::display::{cells, strength_cells};
use crate::report::json::{CheckJson, StateJson, StatusJson};
use crate::report::{Outcome, Page};
use crate::rules::{Assessment, Status};
use crate::ship::{Figure, Ship};

/// Aground on a falling tide. Metres and tonnes.
#[derive(Serialize, JsonSchema)]
pub struct AgroundJson<'a> {
    status: StatusJson,
    /// At low water.
    reaction: Option<f64>,
    tide: Vec<TideJson<'a>>,
    checks: Vec<CheckJson<'a>>,
    /// To float at low water: the weight to take off, or to move.
    take_off: Option<f64>,
    to_move: Option<f64>,
}

/// The reaction and the result are null where there is no balance.
#[derive(Serialize, JsonSchema)]
struct TideJson<'a> {
    fall: f64,
    reaction: Option<f64>,
    result: Option<StateJson<'a>>,
}

pub fn outcome(ship: &Ship, found: &Grounding) -> Outcome {
    let (length, weight) = (ship.units.length(2), ship.units.weight(1));
    let row = |(fall, state): &(f64, Option<(f64, Assessment)>)| {
        let figures = |(reaction, at): &(f64, Assessment)| {
            [weight.fixed(*reaction)]
                .into_iter()
                .chain(cells(at, [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm]))
                .chain(strength_cells(at))
                .collect()
        };
        [vec![length.fixed(*fall)], state.as_ref().map_or(vec!["no balance".to_owned()], figures)]
            .concat()
    };
    let [from, to] =
        [found.from, found.to].map(|x| ship.units.length(1).fixed(ship.axes.show_x(x)));
    let ways = [
        found.take_off.map(|tonnes| format!("take off {} at x {from}", weight.with_symbol(tonnes))),
        found
            .to_move
            .map(|tonnes| format!("move {} from x {from} to x {to}", weight.with_symbol(tonnes))),
    ];
    let ways = match ways.into_iter().flatten().collect::<Vec<_>>().join(", or ") {
        none if none.is_empty() => {
            format!("No weight taken from x {from} refloats the ship at low water.")
        }
        ways => format!("To float at low water, {ways}."),
    };
    let mut page = Page::new(ship.units);
    page.table(
        &["Fall m", "Reaction t", "Fwd m", "Aft m", "Heel", "GM m", "SF %", "BM %"],
        found.tide.iter().map(row),
    );
    let unsafe_lead = if found.status() == Status::Pass { "" } else { "NOT EVERY LIMIT IS MET. " };
    page.paragraph(&format!("{unsafe_lead}{ways}"));
    page.blank().checks(&found.checks);
    if found.checks.iter().all(|check| check.id() != "bending") {
        page.paragraph("strength is not checked: the ship gives no limits for this state.");
    }
    page.heading("The working").working();
    page.paragraph("the reaction is a weight taken off at the ground, and is changed until the draft there is the depth of water. GM is for the weight that the water still bears. Friction is not allowed for.").sums(&found.sums);
    let json = AgroundJson {
        status: found.status().into(),
        reaction: found.tide.last().and_then(|low| Some(low.1.as_ref()?.0)),
        tide: (found.tide.iter())
            .map(|(fall, state)| TideJson {
                fall: *fall,
                reaction: state.as_ref().map(|state| state.0),
                result: state.as_ref().map(|state| (&state.1).into()),
            })
            .collect(),
        checks: CheckJson::all(&found.checks),
        take_off: found.take_off,
        to_move: found.to_move,
    };
    let lowest = found.tide.last().and_then(|level| Some(&level.1.as_ref()?.1));
    Outcome::new(found.status(), page, json).with_curve("at low water", lowest)
}
