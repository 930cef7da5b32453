//! The rows of weights, and the timber among them.

use super::{Item, Mass, Nature, Origin};
use crate::condition::Weight;
use crate::diagnostics::Reason;
use crate::ship::Extent;

/// Of the timber's own weight (IS Code B 3.4).
const SOAKING: f64 = 0.10;

/// The rows that are switched on, and then the water that the timber among them takes up.
pub(super) fn items(rows: &[Weight]) -> impl Iterator<Item = Item> {
    let rows = || rows.iter().filter(|row| !row.off);
    let water = |row: &Weight| {
        let name = format!("Water in {}", row.name);
        let water =
            Weight { name, weight: SOAKING * row.weight, fsm: 0.0, top: None, ..row.clone() };
        Item { origin: Origin::Added, nature: Nature::Soakage, ..item(&water) }
    };
    rows().map(item).chain(rows().filter(|row| row.soaked).map(water))
}

fn item(row: &Weight) -> Item {
    if let Some(moved) = row.moved {
        let mass = Mass { weight: 0.0, ..Mass::at(row.weight, moved) };
        let name = if row.name.is_empty() { "Weight" } else { &row.name };
        return Item::new(&format!("{name}, moved"), Origin::Row, Nature::Weight, Ok(mass));
    }
    let moment = |lever: Option<f64>, reason: fn(String) -> Reason| match lever {
        Some(lever) => Ok(row.weight * lever),
        None if row.weight == 0.0 => Ok(0.0),
        None if row.name.is_empty() => Err(reason(format!("{} t", row.weight))),
        None => Err(reason(row.name.clone())),
    };
    let mass = Mass {
        weight: row.weight,
        longitudinal: moment(row.lcg, Reason::NoLcg),
        transverse: row.weight * row.tcg,
        vertical: moment(row.vcg, Reason::NoVcg),
        fsm: Ok(row.fsm),
    };
    let nature = if row.soaked { Nature::Timber } else { Nature::Weight };
    Item {
        extent: row.aft.zip(row.fwd).map(|(aft, fwd)| Extent { aft, fwd }),
        // What is discharged stands in no wind.
        top: row.top.filter(|_| row.weight >= 0.0),
        top_y: row.tcg,
        ..Item::new(&row.name, Origin::Row, nature, Ok(mass))
    }
}
