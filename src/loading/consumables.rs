//! The free surface that is assumed for the tanks in use at sea (IS Code B 3.1.4).

use super::{Contents, Item, Loading, Mass, Nature, Origin};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Consumable, Point, Purpose, Ship};

impl Loading {
    /// The free surface that B 3.1.4 adds. A tank in use passes through every level under its own, so
    /// its surface may be the greatest of those (B 3.1.3). For each consumable, that is taken in the
    /// single tank or the pair in which it is greatest.
    pub fn assumed_slack(&self, ship: &Ship) -> Option<Item> {
        let mut opened: Vec<InUse> = Vec::new();
        for kind in Consumable::ALL {
            let in_use = |(space, now): (usize, &Calculated<Contents>)| {
                let now = now
                    .as_ref()
                    .ok()
                    .filter(|now| now.weight > 0.0 && now.purpose == Purpose::Consumable(kind))?;
                let (actual, inertia) =
                    (now.fsm?, ship.spaces[space].greatest_inertia_under(now.volume?));
                let greatest = inertia
                    .zip(now.density)
                    .map(|(inertia, density)| actual.max(inertia * density));
                Some(InUse { space, actual, greatest })
            };
            let tanks: Vec<InUse> = self.now.iter().enumerate().filter_map(in_use).collect();
            let with_its_pair = |&one: &InUse| {
                let abreast =
                    tanks.iter().filter(move |other| ship.are_abreast(one.space, other.space));
                abreast.map(move |&other| vec![other, one]).chain([vec![one]])
            };
            // A surface that is not known may be the greatest. Of two equal, a slack one will do.
            let rank = |group: &[InUse]| -> f64 {
                group
                    .iter()
                    .map(|tank| tank.greatest.unwrap_or(f64::INFINITY) + 1e-9 * tank.actual)
                    .sum()
            };
            let worst =
                tanks.iter().flat_map(with_its_pair).max_by(|a, b| rank(a).total_cmp(&rank(b)));
            let adds =
                |tank: &InUse| tank.greatest.is_none_or(|greatest| greatest > 1.001 * tank.actual);
            opened.extend(worst.into_iter().flatten().filter(adds));
        }
        let name = |tank: &InUse| ship.spaces[tank.space].name.clone();
        let more = |tank: &InUse| {
            Ok(tank.greatest.ok_or_else(|| Reason::NoInertia(name(tank)))? - tank.actual)
        };
        let mass = Mass { fsm: opened.iter().map(more).sum(), ..Mass::at(0.0, Point::default()) };
        let names: Vec<String> = opened.iter().map(name).collect();
        (!opened.is_empty())
            .then(|| Item::new(&names.join(", "), Origin::Added, Nature::Assumed, Ok(mass)))
    }
}

/// A tank with a consumable in it, and its free surface moments in t·m.
#[derive(Clone, Copy)]
struct InUse {
    /// Its place in the ship's list.
    space: usize,
    actual: f64,
    greatest: Option<f64>,
}
