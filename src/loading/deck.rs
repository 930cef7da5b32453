//! Cargo on deck: whether it is a timber stow, and its likely size where that is not given.

use super::outline::base;
use super::{Item, Loading, Mass, Nature, Origin};
use crate::ship::{Extent, Point, Ship};

/// A timber deck stow is at least this share of the displacement.
const STOW_WEIGHT: f64 = 0.01;
/// Where its outline is given, it stands this many metres over the deck, for this share of the LBP.
const STOW_SIZE: (f64, f64) = (1.0, 0.2);
/// A row with one of these words in its name is no timber, unless it is marked as soaked.
const OTHER_CARGO: &str = "container teu box boxes reefer steel pipe coil car truck trailer vehicle \
    machinery crate blade tower yacht boat crane";
/// Weights that are together under this share of the displacement are too small to stand in the wind.
const SMALL: f64 = 0.001;
/// Deck cargo with no size is taken as this bulky, in m³/t, and as half the ship's breadth wide.
const BULKY: f64 = 4.0;
/// A stack with ends and no top is taken to stand as far over its VCG as under it, up to these metres.
const HALF_A_STACK: f64 = 4.0;

impl Loading {
    /// Whether there is a stow on deck that the timber rules can be applied to: weights above the
    /// deck that have a top or are marked as soaked, less what is discharged from there. A start may
    /// include the weight of the stow.
    pub fn has_deck_stow(&self, ship: &Ship) -> bool {
        let mut timber = self.clone();
        timber.items.retain(|item| item.origin == Origin::Row && may_be_timber(item));
        let tonnes = |such: &dyn Fn(&Item) -> bool| {
            let on_deck = timber.items.iter().filter(|item| item.height() > Some(ship.depth));
            on_deck.filter(|item| such(item)).filter_map(Item::weight).sum::<f64>()
        };
        let is_heavy = |tonnes: f64| {
            self.total.as_ref().is_ok_and(|total| tonnes >= STOW_WEIGHT * total.weight)
        };
        let discharged = -tonnes(&|item| item.weight() < Some(0.0));
        let soaked = |item: &Item| item.nature == Nature::Timber && item.weight() > Some(0.0);
        let length: f64 = (timber.skyline().into_iter().flatten())
            .filter(|stack| stack.top >= ship.depth + STOW_SIZE.0)
            .map(|stack| stack.extent.fwd - stack.extent.aft)
            .sum();
        let is_in_the_start = self.is_from_a_start() && !is_heavy(discharged);
        let is_outlined = is_in_the_start
            || is_heavy(tonnes(&|item| item.top.is_some() || soaked(item)) - discharged);
        length >= STOW_SIZE.1 * ship.lbp && is_outlined
            || is_heavy(tonnes(&|item| item.top.is_none() && soaked(item)) - discharged)
    }

    /// An outline for each row that has no top, if the ship has a limit that they bear on. Weights that are too
    /// small to stand in the wind are posts at their ends, which count only for their height.
    pub(super) fn likely_outlines(&self, ship: &Ship) -> Vec<Item> {
        let (outfit, rows) = (&ship.outfit, self.without_a_top(ship));
        let tonnes: f64 = rows.clone().filter_map(Item::weight).sum();
        let is_large = self.total.as_ref().is_ok_and(|total| tonnes > SMALL * total.weight);
        let matters = outfit.windage.is_some() && is_large
            || outfit.bridge.is_some()
            || outfit.mast.is_some();
        let outlines =
            rows.filter(|_| matters).filter_map(|item| likely_outline(ship, item, is_large));
        let posts = |item: Item| {
            let ends = item.extent.into_iter().flat_map(|ends| [ends.aft, ends.fwd]);
            ends.map(move |x| Item { extent: Some(Extent { aft: x, fwd: x }), ..item.clone() })
        };
        if is_large { outlines.collect() } else { outlines.flat_map(posts).collect() }
    }
}

fn may_be_timber(item: &Item) -> bool {
    let name = item.name.to_lowercase();
    let is_other = |word: &str| {
        OTHER_CARGO.split(' ').any(|other| other == word || Some(other) == word.strip_suffix('s'))
    };
    item.nature == Nature::Timber || !name.split(|c: char| !c.is_alphabetic()).any(is_other)
}

fn likely_outline(ship: &Ship, item: &Item, is_large: bool) -> Option<Item> {
    let (x, z) = item.lcg().zip(item.height())?;
    let (under, area) = (z - base(ship, x), item.weight()? * BULKY / (ship.breadth / 2.0));
    let (extent, over) = match item.extent {
        Some(ends) if is_large => (ends, under.min(HALF_A_STACK.max(area.sqrt() / 2.0))),
        Some(ends) => (ends, under.min(area.sqrt() / 2.0)),
        None => {
            let (over, (aft, fwd)) = (under.min(area.sqrt() / 2.0), ship.ends());
            let reach = area / (under + over) / 2.0;
            (Extent { aft: (x - reach).max(aft.min(x)), fwd: (x + reach).min(fwd.max(x)) }, over)
        }
    };
    let mass = Ok(Mass::at(0.0, Point::default()));
    Some(Item {
        extent: Some(extent),
        top: Some(z + over),
        top_y: item.top_y,
        ..Item::new(&item.name, Origin::Added, Nature::Assumed, mass)
    })
}
