//! The allowance for ice (IS Code B 6).

use super::{Item, Loading, Mass, Nature, Origin, Stack};
use crate::condition::{IceOn, Service};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Deck, Extent, Point, Ship};

/// Tonnes on each square metre of open deck (B 6.3.1).
const ON_DECK: f64 = 0.030;
/// The same on the profile, both sides together.
const ON_SIDES: f64 = 2.0 * 0.0075;
/// Iced rails, rigging and small items multiply the area of the side by this (B 6.3.1).
pub const ICED_AREA: f64 = 1.05;
/// They multiply its moment about the baseline by this.
pub const ICED_MOMENT: f64 = 1.10;

/// The ship's side above the water with its deck cargo, before it is iced. Metres.
#[derive(Debug, Clone, Copy)]
pub struct Exposure {
    pub area: f64,
    /// Above the baseline.
    pub centre: f64,
    /// Of the waterline.
    pub length: f64,
    /// At midship.
    pub draft: f64,
    /// The timber rules apply.
    pub timber: bool,
}

impl Loading {
    /// The ice that `service` allows for: on the decks, and on the sides.
    pub fn ice(&self, ship: &Ship, service: &Service, side: Exposure) -> Calculated<Vec<Item>> {
        let (skyline, whole) = (self.skyline()?, Extent { aft: 0.0, fwd: ship.lbp });
        let decks = match &ship.outfit.decks[..] {
            [] => vec![one_deck(ship, &skyline, side)],
            decks => decks.iter().map(|&deck| under_cargo(deck, &skyline)).collect(),
        };
        let rate = service.icing * rate_on_deck(ship, side)?;
        let iced = decks.into_iter().map(|deck| iced_part(ship, deck, service.ice_on));
        let on_deck = iced.map(|(area, centre)| Mass::at(rate * area, centre)).sum();
        let on_sides = Mass::at(
            service.icing * ON_SIDES * ICED_AREA * side.area,
            Point::new(ship.lbp / 2.0, 0.0, side.centre * ICED_MOMENT / ICED_AREA),
        );
        let item = |name, mass, extent| Item {
            extent: Some(extent),
            ..Item::new(name, Origin::Added, Nature::Ice, Ok(mass))
        };
        let forward = Extent { aft: ship.lbp * 2.0 / 3.0, fwd: ship.lbp };
        let reach = if service.ice_on == IceOn::ForwardThird { forward } else { whole };
        Ok(vec![item("Ice on deck", on_deck, reach), item("Ice on the sides", on_sides, whole)])
    }
}

/// Tonnes on each square metre. On timber it is that of B 6.2.3, where that is more.
fn rate_on_deck(ship: &Ship, side: Exposure) -> Calculated<f64> {
    if !side.timber {
        return Ok(ON_DECK);
    }
    let bow =
        ship.rules.bow_length.ok_or(Reason::Needs("`bow_length` in [rules], for ice on timber"))?;
    let freeboard_mm = 1000.0 * (ship.depth - side.draft);
    if freeboard_mm <= 0.0 {
        return Err(Reason::DeckUnder("at midship"));
    }
    let factor = 2.3 * (15.2 * ship.lbp - 351.8) / freeboard_mm * 1.2 * bow / (0.16 * ship.lbp);
    Ok(ON_DECK * factor.max(1.0))
}

/// Without a table of decks, ice lies on top of all that the side view shows: houses, hatches and
/// cargo. The mean height of that is the side's area over its length.
fn one_deck(ship: &Ship, skyline: &[Stack], side: Exposure) -> Deck {
    let main = Deck {
        area: ship.rules.deck_area.unwrap_or(ship.lbp * ship.breadth),
        centre: Point::new(ship.lbp / 2.0, 0.0, ship.depth),
        extent: Some(Extent { aft: 0.0, fwd: ship.lbp }),
    };
    let z = under_cargo(main, skyline).centre.z.max(side.draft + side.area / side.length);
    Deck { centre: Point { z, ..main.centre }, ..main }
}

/// Where cargo stands on `deck`, the ice forms on top of the cargo.
fn under_cargo(deck: Deck, skyline: &[Stack]) -> Deck {
    let x = deck.centre.x;
    let Extent { aft, fwd } =
        deck.extent.filter(|at| at.fwd > at.aft).unwrap_or(Extent { aft: x - 0.5, fwd: x + 0.5 });
    let rise = |stack: &Stack| {
        let covered = (stack.extent.fwd.min(fwd) - stack.extent.aft.max(aft)).max(0.0);
        (stack.top - deck.centre.z).max(0.0) * covered / (fwd - aft)
    };
    let z = deck.centre.z + skyline.iter().map(rise).sum::<f64>();
    Deck { centre: Point { z, ..deck.centre }, ..deck }
}

/// The area of `deck` that is iced, and its centre.
fn iced_part(ship: &Ship, deck: Deck, on: IceOn) -> (f64, Point) {
    let Deck { area, centre, extent } = deck;
    let one_side = |sign: f64| (area / 2.0, Point { y: sign * ship.breadth / 4.0, ..centre });
    let from = ship.lbp * 2.0 / 3.0;
    match (on, extent.filter(|at| at.aft < from && from < at.fwd)) {
        (IceOn::All, _) => (area, centre),
        (IceOn::Port, _) => one_side(-1.0),
        (IceOn::Starboard, _) => one_side(1.0),
        (IceOn::ForwardThird, Some(Extent { aft, fwd })) => {
            (area * (fwd - from) / (fwd - aft), Point { x: (from + fwd) / 2.0, ..centre })
        }
        (IceOn::ForwardThird, None) => (if centre.x > from { area } else { 0.0 }, centre),
    }
}
