//! From a condition as it was typed to what is aboard, as a flat list of items.
//!
//! Each kind of load has its module here. Nothing further on reads what was typed.

mod allowances;
mod bulk;
mod caution;
mod consumables;
mod containers;
mod contents;
mod deck;
mod flood;
mod ice;
mod item;
mod mass;
mod outline;
mod start;
mod tanks;
mod weights;

pub use bulk::{FILLED, Stow};
pub use containers::{Fault, FaultKind, StackLoad, Stowage};
pub use contents::Contents;
pub use flood::DamagedSpace;
pub use ice::{Exposure, ICED_AREA, ICED_MOMENT};
pub use item::{Flow, Item, Nature, Origin};
pub use mass::Mass;
pub use outline::Stack;
pub use start::{Base, Hydrostatics};
pub use tanks::{PRESSED_UP, Surface};

use crate::condition::{Condition, Measure};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::Void;
use crate::ship::{Attitude, Ship, Space};
use contents::contents_of;

/// What is aboard, and the water that it floats in.
#[derive(Debug, Clone)]
pub struct Loading {
    /// The base, the rows, the spaces, and then all that was added.
    pub items: Vec<Item>,
    /// Their sum. Its weight is positive.
    pub total: Calculated<Mass>,
    /// Of the water outside, t/m³.
    pub density: f64,
    pub base: Base,
    /// What each of the ship's spaces holds, in every measure.
    pub now: Vec<Calculated<Contents>>,
    /// The trim and heel at which the soundings were read.
    pub attitude: Attitude,
    /// One that the condition gives, degrees.
    pub flooding_angle: Option<f64>,
    /// Some space is open to the sea.
    pub flooded: bool,
    /// The parts of the hull that give no buoyancy.
    pub lost: Vec<Void>,
}

impl Loading {
    /// Soundings are read at `attitude`, and liquids find their level as the ship is `lying`.
    pub fn resolve(
        ship: &Ship,
        condition: &Condition,
        base: &Base,
        attitude: Attitude,
        lying: Attitude,
    ) -> Self {
        let mut loads = condition.loads.clone();
        // A space that is as it was at the start keeps its volume, however the ship comes to lie.
        for (&index, load) in
            loads.iter_mut().filter(|(index, _)| condition.is_as_at_start(**index))
        {
            let sounded =
                ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space));
            if let Some(Ok(Contents { volume: Some(volume), .. })) =
                base.contents.get(index).filter(|_| sounded)
            {
                *load = load.with(Measure::Volume, *volume);
            }
        }
        let loading = Self {
            items: [base.item.clone()]
                .into_iter()
                .chain(weights::items(&condition.weights))
                .chain(base.stowage.items.iter().cloned())
                .collect(),
            total: Err(Reason::NotGiven),
            density: condition.density,
            base: base.clone(),
            now: contents_of(ship, &loads, attitude, base.levels_liquids.then_some(lying)),
            attitude,
            flooding_angle: condition.service.flooding_angle,
            flooded: false,
            lost: Vec::new(),
        };
        loading.relisted(ship)
    }

    /// The base with no change made to it, in its own water.
    pub fn of_base(base: &Base) -> Self {
        let items = vec![base.item.clone()];
        Self {
            total: add_up(&items),
            items,
            density: base.density,
            base: base.clone(),
            now: Vec::new(),
            attitude: Attitude::default(),
            flooding_angle: None,
            flooded: false,
            lost: Vec::new(),
        }
    }

    /// With `more` aboard.
    pub fn with(mut self, more: impl IntoIterator<Item = Item>) -> Self {
        self.items.extend(more);
        Self { total: add_up(&self.items), ..self }
    }

    /// With the slack liquids at their level as the ship is `lying`.
    pub fn levelled(mut self, ship: &Ship, lying: Attitude) -> Self {
        for (space, held) in ship.spaces.iter().zip(&mut self.now) {
            *held = held
                .clone()
                .map(|held| held.levelled(space, self.base.levels_liquids.then_some(lying)));
        }
        self.relisted(ship)
    }

    /// With an item for each space as it now is.
    fn relisted(mut self, ship: &Ship) -> Self {
        self.items
            .retain(|item| !matches!(item.origin, Origin::Space(_) | Origin::SpaceAtStart(_)));
        let of_space = |(index, space): (usize, &Space)| {
            let item = |origin, held: Option<_>| Item::of_space(space, origin, held?);
            let then = item(Origin::SpaceAtStart(index), self.base.contents.get(index));
            then.into_iter().chain(item(Origin::Space(index), self.now.get(index)))
        };
        let spaces: Vec<Item> = ship.spaces.iter().enumerate().flat_map(of_space).collect();
        self.with(spaces)
    }

    /// Whether every space holds what it does in `other`, to a tenth of a kilogram.
    pub fn holds_the_same(&self, other: &Self) -> bool {
        let weight = |contents: &Calculated<Contents>| {
            contents.as_ref().map_or(0.0, |contents| contents.weight)
        };
        self.now.iter().zip(&other.now).all(|(a, b)| (weight(a) - weight(b)).abs() < 1e-4)
    }

    pub fn is_from_a_start(&self) -> bool {
        self.base.item.nature == Nature::Start
    }

    /// Whether any of what is aboard now is of such a nature.
    pub fn has(&self, such: impl Fn(Nature) -> bool) -> bool {
        self.aboard().any(|item| such(item.nature))
    }

    /// The items, without those that only take out what the start held.
    pub fn aboard(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| !matches!(item.origin, Origin::SpaceAtStart(_)))
    }

    /// The sum of the `chosen` items.
    pub fn sum(&self, chosen: impl Fn(&Item) -> bool) -> Calculated<Mass> {
        self.items.iter().filter(|item| chosen(item)).map(|item| item.mass.clone()).sum()
    }

    /// What the chosen spaces hold now.
    pub fn held(&self, ship: &Ship, chosen: impl Fn(&Space) -> bool) -> Calculated<Mass> {
        self.sum(|item| matches!(item.origin, Origin::Space(index) if chosen(&ship.spaces[index])))
    }

    /// What the chosen spaces held at the start.
    pub fn held_then(&self, ship: &Ship, chosen: impl Fn(&Space) -> bool) -> Calculated<Mass> {
        Ok(-self.sum(|item| matches!(item.origin, Origin::SpaceAtStart(index) if chosen(&ship.spaces[index])))?)
    }

    /// What the chosen spaces add to the base: all they hold, less what they held.
    pub fn change(&self, ship: &Ship, chosen: impl Fn(&Space) -> bool) -> Calculated<Mass> {
        Ok(self.held(ship, &chosen)? + -self.held_then(ship, &chosen)?)
    }

    /// The free surface correction: the virtual rise of G, m.
    pub fn fsc(&self) -> Calculated<f64> {
        let total = self.total.clone()?;
        Ok(total.fsm? / total.weight)
    }

    /// KG with the free surface correction, m.
    pub fn kg_fluid(&self) -> Calculated<f64> {
        Ok(self.total.clone()?.vcg()? + self.fsc()?)
    }
}

fn add_up(items: &[Item]) -> Calculated<Mass> {
    let mut total: Mass = items.iter().map(|item| item.mass.clone()).sum::<Calculated<Mass>>()?;
    if total.weight < 1e-9 {
        return Err(Reason::NoWeight(total.weight));
    }
    total.fsm = total.fsm.and_then(|fsm| {
        if fsm < -1e-6 { Err(Reason::NegativeFreeSurface(fsm)) } else { Ok(fsm.max(0.0)) }
    });
    Ok(total)
}
