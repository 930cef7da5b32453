//! One thing that is aboard.

use std::sync::Arc;

use super::{Contents, Mass, PRESSED_UP, Stow, Surface};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::Solid;
use crate::ship::{Extent, Point, Purpose, Space};

/// All that floating, strength, windage and the rules need to know of one load.
#[derive(Debug, Clone)]
pub struct Item {
    pub name: String,
    pub origin: Origin,
    pub nature: Nature,
    /// With its centre and its free surface moment.
    pub mass: Calculated<Mass>,
    /// The length that it bears on, if that is given.
    pub extent: Option<Extent>,
    /// The height of its top, if it stands in the wind and in the bridge's view, m.
    pub top: Option<f64>,
    /// How far the middle of that top is to starboard, m.
    pub top_y: f64,
    /// Set where its real shift with heel can be followed.
    pub flow: Option<Flow>,
}

/// Where in the condition an item comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The lightship, or the known start.
    Base,
    /// A row of weights.
    Row,
    /// The containers of one bay.
    Containers,
    /// A tank or hold, by its place in the ship's list.
    Space(usize),
    /// What that space held at the start. It is negative, since the start includes it.
    SpaceAtStart(usize),
    /// The rules or the sea added it.
    Added,
}

/// What an item is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// It is spread as the ship's file gives.
    Lightship,
    /// A whole ship, whose weights are not known one by one.
    Start,
    /// A solid weight.
    Weight,
    /// Timber on deck that takes up water.
    Timber,
    /// The contents of a tank or hold, other than grain.
    Contents(Purpose),
    Grain(Stow),
    Ice,
    /// Water that timber has taken up.
    Soakage,
    /// The sea in a flooded space.
    Sea,
    /// A weight or a moment that a rule assumes.
    Assumed,
}

/// A liquid that finds its level in a solid.
#[derive(Debug, Clone)]
pub struct Flow {
    pub solid: Arc<Solid>,
    /// Of the solid that it fills, m³.
    pub volume: f64,
    /// Tonnes.
    pub weight: f64,
    /// Where the item's mass counts those tonnes.
    pub centre: Point,
}

impl Contents {
    /// What shifts as the ship heels, if the shape of `space` is known.
    fn flow(&self, space: &Space) -> Option<Flow> {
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

impl Item {
    /// With no length, no top and nothing that flows.
    pub fn new(name: &str, origin: Origin, nature: Nature, mass: Calculated<Mass>) -> Self {
        Self {
            name: name.to_owned(),
            origin,
            nature,
            mass,
            extent: None,
            top: None,
            top_y: 0.0,
            flow: None,
        }
    }

    /// A rise of G, as a vertical `moment` in t·m with no weight.
    pub fn rise(moment: f64) -> Self {
        let mass = Mass { vertical: Ok(moment), ..Mass::at(0.0, Point::default()) };
        Self::new("Rise of G", Origin::Added, Nature::Assumed, Ok(mass))
    }

    /// None if the space is empty and counts no free surface.
    pub(super) fn of_space(
        space: &Space,
        origin: Origin,
        contents: &Calculated<Contents>,
    ) -> Option<Self> {
        let held = match contents {
            Ok(held) if held.weight == 0.0 && held.fsm == Some(0.0) => return None,
            Ok(held) => held,
            Err(reason) => {
                let nature = Nature::Contents(space.purpose);
                return Some(Self::new(&space.name, origin, nature, Err(reason.clone())));
            }
        };
        let fsm = held.fsm.ok_or_else(|| Reason::NoInertia(space.name.clone()));
        let mass = Mass { fsm, ..Mass::at(held.weight, held.centre) };
        let nature = held.grain.map_or(Nature::Contents(held.purpose), Nature::Grain);
        let (mass, flow) = match origin {
            Origin::SpaceAtStart(_) => (-mass, None),
            _ => (mass, held.flow(space)),
        };
        Some(Self {
            extent: space.extent,
            flow,
            ..Self::new(&space.name, origin, nature, Ok(mass))
        })
    }

    /// Tonnes; none if its mass is not known.
    pub fn weight(&self) -> Option<f64> {
        Some(self.mass.as_ref().ok()?.weight)
    }

    /// Whether it has weight, and no ends that its centre lies between.
    pub fn has_no_length(&self) -> bool {
        let inside =
            |x: f64| self.extent.is_some_and(|at| (at.aft - 1e-3..=at.fwd + 1e-3).contains(&x));
        self.origin != Origin::Base && self.lcg().is_some_and(|x| !inside(x))
    }

    /// Its LCG, if it has weight and that is known.
    pub fn lcg(&self) -> Option<f64> {
        self.mass.as_ref().ok()?.lcg().ok()
    }

    /// Its centre, if it has weight and that is known.
    pub fn centre(&self) -> Option<Point> {
        Some(Point::new(self.lcg()?, self.mass.as_ref().ok()?.tcg().ok()?, self.height()?))
    }

    /// Its VCG, if it has weight and that is known.
    pub fn height(&self) -> Option<f64> {
        self.mass.as_ref().ok()?.vcg().ok()
    }
}
