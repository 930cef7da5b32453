//! Liquids, and their free surface (IS Code B 3.1).

use super::contents::NOISE;
use super::{Contents, Flow, Item, Loading, Mass, Nature, Origin};
use crate::condition::{FreeSurface, Load};
use crate::doubt::{Gap, Known};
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
    /// The free surface that B 3.1.4 adds: for each consumable, that of the pair or the single tank
    /// in which it would be greatest. There is none to add if those tanks are slack already.
    pub fn assumed_slack(&self, ship: &Ship) -> Option<Item> {
        let held = |index: usize| self.now.get(index)?.as_ref().ok().filter(|now| now.weight > 0.0);
        let is_full =
            |index: &usize| held(*index).is_some_and(|now| now.surface == Surface::PressedUp);
        let slack_moment = |index: &usize| -> Known<f64> {
            let (space, now) = (&ship.spaces[*index], held(*index));
            let moment = match is_full(index) {
                true => now.and_then(|now| Some(space.greatest_inertia()? * now.density?)),
                false => now.and_then(|now| now.fsm),
            };
            moment.ok_or_else(|| Gap::NoInertia(space.name.clone()))
        };
        let moment = |group: &[usize]| group.iter().map(slack_moment).sum::<Known<f64>>();
        let mut opened = Vec::new();
        for kind in Consumable::ALL {
            let tanks: Vec<usize> = (0..ship.spaces.len())
                .filter(|&index| {
                    held(index).is_some_and(|now| now.purpose == Purpose::Consumable(kind))
                })
                .collect();
            if !tanks.iter().any(is_full) {
                continue;
            }
            // A surface that is not known may be the greatest. Of two equal, a slack one will do.
            let rank = |group: &[usize]| {
                let full = group.iter().filter(|index| is_full(index)).count() as f64;
                moment(group).unwrap_or(f64::INFINITY) * (1.0 - 1e-9 * full)
            };
            let groups = ship.in_pairs(&tanks, |_, _| true).into_iter();
            let worst = groups.max_by(|a, b| rank(a).total_cmp(&rank(b)));
            opened.extend(worst.into_iter().flatten().filter(is_full));
        }
        let names: Vec<&str> =
            opened.iter().map(|&index| ship.spaces[index].name.as_str()).collect();
        let mass = Mass { fsm: moment(&opened), ..Mass::at(0.0, Point::default()) };
        (!opened.is_empty())
            .then(|| Item::new(&names.join(", "), Origin::Added, Nature::Assumed, Ok(mass)))
    }
}
