//! The rows of weights, and the timber among them.

use super::{Item, Loading, Mass, Nature, Origin};
use crate::condition::Weight;
use crate::doubt::Gap;
use crate::ship::{Extent, Ship};

/// Of the timber's own weight (IS Code B 3.4).
const SOAKING: f64 = 0.10;
/// A timber deck stow is at least this share of the displacement.
const STOW_WEIGHT: f64 = 0.01;
/// Where its outline is given, it stands this many metres over the deck, for this share of the LBP.
const STOW_SIZE: (f64, f64) = (1.0, 0.2);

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
    let moment = |lever: Option<f64>, gap: fn(String) -> Gap| match lever {
        Some(lever) => Ok(row.weight * lever),
        None if row.weight == 0.0 => Ok(0.0),
        None => Err(gap(row.name.clone())),
    };
    let mass = Mass {
        weight: row.weight,
        longitudinal: moment(row.lcg, Gap::NoLcg),
        transverse: row.weight * row.tcg,
        vertical: moment(row.vcg, Gap::NoVcg),
        fsm: Ok(row.fsm),
    };
    let nature = if row.soaked { Nature::Timber } else { Nature::Weight };
    Item {
        extent: row.aft.zip(row.fwd).map(|(aft, fwd)| Extent { aft, fwd }),
        // What is discharged stands in no wind.
        top: row.top.filter(|_| row.weight >= 0.0),
        ..Item::new(&row.name, Origin::Row, nature, Ok(mass))
    }
}

impl Loading {
    /// Whether there is a stow on deck that the timber rules can be applied to: weights above the
    /// deck that have a top or are marked as soaked. A start may include the weight of the stow.
    pub fn has_deck_stow(&self, ship: &Ship) -> bool {
        let on_deck = self.items.iter().filter(|item| {
            (item.top.is_some() || item.nature == Nature::Timber)
                && item.height() > Some(ship.depth)
        });
        let tonnes =
            |all: &mut dyn Iterator<Item = &Item>| all.filter_map(Item::weight).sum::<f64>();
        let is_heavy = |tonnes: f64| {
            self.total.as_ref().is_ok_and(|total| tonnes >= STOW_WEIGHT * total.weight)
        };
        let length: f64 = (self.skyline().into_iter().flatten())
            .filter(|stack| stack.top >= ship.depth + STOW_SIZE.0)
            .map(|stack| stack.extent.fwd - stack.extent.aft)
            .sum();
        let is_long = length >= STOW_SIZE.1 * ship.lbp;
        is_long && (self.is_from_a_start() || is_heavy(tonnes(&mut on_deck.clone())))
            || is_heavy(tonnes(&mut on_deck.filter(|item| item.top.is_none())))
    }
}
