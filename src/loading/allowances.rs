//! What the rules add for the voyage ahead, and the ship may not have now: ice, the water that timber
//! takes up, and a free surface that is greater than that of the filling.

use super::{Contents, Item, Loading, Mass, Nature, Origin, PRESSED_UP, Surface};
use crate::math::NOISE;
use crate::ship::{Point, Ship, Space};

impl Loading {
    /// This loading as the ship would be seen now. None if it has no allowance.
    pub fn without_allowances(&self, ship: &Ship) -> Option<Self> {
        let is_allowance = |item: &Item| matches!(item.nature, Nature::Ice | Nature::Soakage);
        let lying = self.base.levels_liquids.then_some(self.attitude);
        let surfaces: Vec<(usize, Contents)> = (ship.spaces.iter().zip(&self.now).enumerate())
            .filter_map(|(index, (space, held))| {
                Some((index, held.as_ref().ok()?.with_own_surface(space)?.levelled(space, lying)))
            })
            .collect();
        if surfaces.is_empty() && !self.items.iter().any(is_allowance) {
            return None;
        }
        let mut present = self.clone();
        present.items.retain(|item| !is_allowance(item));
        surfaces.into_iter().for_each(|(index, held)| present.now[index] = Ok(held));
        Some(present.relisted(ship))
    }

    /// Without the free surface that the start's tanks count and do not have.
    pub fn without_allowances_at_start(self, ship: &Ship) -> Self {
        let excess = (ship.spaces.iter().zip(&self.base.contents)).filter_map(|(space, held)| {
            let held = held.as_ref().ok()?;
            Some(held.fsm? - held.with_own_surface(space)?.fsm?)
        });
        let mass = Mass { fsm: Ok(-excess.sum::<f64>()), ..Mass::at(0.0, Point::default()) };
        self.with([Item::new("Free surface", Origin::Added, Nature::Assumed, Ok(mass))])
    }
}

impl Contents {
    /// With the free surface that it has, if it counts a greater one. In doubt this gives too little,
    /// so that an observation shows too large an error.
    fn with_own_surface(self, space: &Space) -> Option<Self> {
        let percent = self.percent?;
        let (surface, fsm) = match self.surface {
            Surface::Greatest if percent > 0.0 && percent < PRESSED_UP - NOISE => {
                let inertia = space.centre_and_inertia(self.volume?).1.unwrap_or(0.0);
                (Surface::Slack, inertia * self.density?)
            }
            Surface::Greatest => (Surface::None, 0.0),
            // The moment of the shift falls with the empty space, and no faster.
            Surface::FullCargo if percent > PRESSED_UP + NOISE => {
                (Surface::PressedUp, self.fsm? * (100.0 - percent).max(0.0) / (100.0 - PRESSED_UP))
            }
            _ => return None,
        };
        Some(Self { surface, fsm: Some(fsm), ..self })
    }
}
