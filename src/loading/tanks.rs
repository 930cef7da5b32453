//! Liquids, and their free surface (IS Code B 3.1).

use super::contents::NOISE;
use super::{Contents, Flow, Item, Loading, Mass, Nature, Origin};
use crate::condition::{FreeSurface, Load};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Attitude, Consumable, Point, Purpose, Ship, Space};

/// From this percentage up a tank is nominally full (B 3.1.2).
pub const PRESSED_UP: f64 = 98.0;
/// The heel in degrees at which the surface of a full cargo tank is taken (B 3.1.2).
const CARGO_HEEL: f64 = 5.0;

/// Which free surface counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Surface {
    /// It is solid, or there is none of it.
    None,
    /// A liquid that is nominally full, with no free surface.
    PressedUp,
    /// That of its level.
    Slack,
    /// A nominally full cargo tank, which is corrected as at 98 %.
    FullCargo,
    /// Its greatest at any level, even when empty or full.
    Greatest,
}

impl Surface {
    pub(super) fn of(load: &Load, space: &Space, purpose: Purpose, percent: Option<f64>) -> Self {
        match percent.filter(|&percent| percent > 0.0) {
            _ if !load.is_liquid(space) => Self::None,
            _ if load.free_surface == FreeSurface::Greatest => Self::Greatest,
            None => Self::None,
            Some(percent) if percent < PRESSED_UP - NOISE => Self::Slack,
            Some(_) if purpose == Purpose::Cargo => Self::FullCargo,
            Some(_) => Self::PressedUp,
        }
    }

    /// In m⁴, if the ship's data gives it. `at_level` is that of the present level, upright.
    pub(super) fn inertia(self, space: &Space, at_level: Option<f64>) -> Option<f64> {
        let nominal = PRESSED_UP / 100.0 * space.capacity();
        match (self, space.shape()) {
            (Self::None | Self::PressedUp, _) => Some(0.0),
            (Self::Slack, _) => at_level,
            (Self::Greatest, _) => space.greatest_inertia(),
            (Self::FullCargo, Some(shape)) => {
                let at = |heel| shape.centre_and_inertia(nominal, Attitude { trim: 0.0, heel }).1;
                Some(at(CARGO_HEEL).max(at(-CARGO_HEEL)))
            }
            // A table has only the upright surface, which is the wider.
            (Self::FullCargo, None) => space.centre_and_inertia(nominal).1,
        }
    }
}

impl Contents {
    /// Lets a slack liquid find its level in a space of known shape. Its centre and free surface
    /// become those at the ship's trim, upright, since the list is calculated from them.
    pub(super) fn levelled(self, space: &Space, attitude: Attitude) -> Self {
        let (Some(shape), Some(volume), Some(density), Surface::Slack) =
            (space.shape(), self.volume, self.density, self.surface)
        else {
            return self;
        };
        let lie = |attitude| {
            let (centre, inertia) = shape.centre_and_inertia(volume, attitude);
            (centre, inertia * density)
        };
        let (centre, fsm) = lie(Attitude { heel: 0.0, ..attitude });
        let heeled = if attitude.heel == 0.0 { (centre, fsm) } else { lie(attitude) };
        Self { centre, fsm: Some(fsm), heeled: Some(heeled), ..self }
    }

    /// What shifts as the ship heels, if the shape of `space` is known.
    pub(super) fn flow(&self, space: &Space) -> Option<Flow> {
        let (shape, density) = space.shape().zip(self.density)?;
        let (volume, centre) = match self.surface {
            Surface::Slack => (self.volume?, self.centre),
            Surface::FullCargo => {
                let nominal = PRESSED_UP / 100.0 * shape.capacity();
                (nominal, space.centre_and_inertia(nominal).0)
            }
            Surface::None | Surface::PressedUp | Surface::Greatest => return None,
        };
        let (solid, weight) = (shape.solid.clone(), volume * density);
        Some(Flow { solid, volume: volume / shape.net, weight, centre })
    }
}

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
