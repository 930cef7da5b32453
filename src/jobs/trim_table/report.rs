//! The trim table as a page and as JSON.

use schemars::JsonSchema;
use serde::Serialize;

use super::calculation::TrimRow;
use crate::report::{Outcome, Page};
use crate::rules::Status;
use crate::ship::Ship;
use crate::units::Units;

#[derive(Serialize, JsonSchema)]
pub struct TrimTableJson<'a> {
    rows: Vec<TrimRowJson<'a>>,
}

/// A place along the ship, or a space with its id and the tonnes that fill it.
#[derive(Serialize, JsonSchema)]
struct TrimRowJson<'a> {
    id: Option<&'a str>,
    x: f64,
    per_100_t: Option<DraftChangeJson>,
    to_fill: Option<f64>,
    filled: Option<DraftChangeJson>,
}

/// Metres at the perpendiculars.
#[derive(Serialize, JsonSchema)]
struct DraftChangeJson {
    fwd: f64,
    aft: f64,
}

pub fn outcome(ship: &Ship, rows: &[TrimRow]) -> Outcome {
    let (weight, small) = (ship.units.weight(1), ship.units.shown("cm", 1));
    let sinkage = |changes: Option<[f64; 2]>, times: f64| {
        [0, 1].map(|end| small.bare(changes.map(|changes| 100.0 * times * changes[end])))
    };
    let row = |row: &TrimRow| {
        let name = row.space.map_or(String::new(), |space| ship.spaces[space].name.clone());
        let filling = row.filling.iter().flat_map(|&(tonnes, changes)| {
            [weight.fixed(tonnes)].into_iter().chain(sinkage(Some(changes), 1.0))
        });
        [name, ship.units.length(1).fixed(ship.axes.show_x(row.x))]
            .into_iter()
            .chain(sinkage(row.per_hundred, weight.size))
            .chain(filling)
            .collect()
    };
    let (mut page, hundred) = (Page::new(ship.units), format!("100 {}", weight.symbol));
    let unit = if ship.units == Units::Us { "inches" } else { "cm" };
    page.paragraph(&format!("the change of draft in {unit} at the perpendiculars, from how the ship floats now: for {hundred} loaded at each place, and for filling each tank."));
    page.table(
        &["Place", "x m", &format!("{hundred}: fwd"), "aft", "To fill t", "fwd", "aft"],
        rows.iter().map(row),
    );
    let ends = |[fwd, aft]: [f64; 2]| DraftChangeJson { fwd, aft };
    let json = |row: &TrimRow| TrimRowJson {
        id: row.space.map(|space| &*ship.spaces[space].id),
        x: row.x,
        per_100_t: row.per_hundred.map(ends),
        to_fill: row.filling.map(|filling| filling.0),
        filled: row.filling.map(|filling| ends(filling.1)),
    };
    Outcome::new(Status::Pass, page, TrimTableJson { rows: rows.iter().map(json).collect() })
}
