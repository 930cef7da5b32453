//! Containers: where each box lies, what is wrong with the stow, and its items.

mod advice;
mod fault;
mod oversize;
mod place;
mod segregation;

use std::collections::BTreeMap;

pub use fault::{Fault, FaultKind};

use super::{Item, Mass, Nature, Origin};
use crate::condition::{Condition, Containers};
use crate::ship::{Extent, Point, Ship, StackId};

/// A gap between deck bays that is shorter than this stops the wind as the lower of them does, m.
const CLOSED_GAP: f64 = 3.5;

/// Where one box lies, in metres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Placed {
    pub centre: Point,
    pub extent: Extent,
    /// With any over-height.
    pub top: f64,
}

/// A stack with boxes in it, and its limits. Tonnes, and metres above the baseline.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct StackLoad {
    pub id: StackId,
    /// Its own boxes, and half of those of the other length that stand with them.
    pub weight: f64,
    pub weight_limit: Option<f64>,
    pub top: f64,
    pub top_limit: Option<f64>,
    /// The x of its forward end.
    pub fwd: f64,
}

/// The containers of a condition, set in the ship's slots. The default has none.
#[derive(Debug, Clone, Default)]
pub struct Stowage {
    pub containers: Containers,
    /// One for each of those.
    pub boxes: Vec<Placed>,
    /// In the order of their ids.
    pub stacks: Vec<StackLoad>,
    /// By kind, and then by cell.
    pub faults: Vec<Fault>,
    /// One for each bay on deck and in the hold, and one with no weight for each gap on deck.
    pub items: Vec<Item>,
    pub has_stack_without_limit: bool,
    pub has_live_reefer: bool,
}

impl Stowage {
    pub fn of(ship: &Ship, condition: &Condition) -> Self {
        let containers = condition.containers.clone();
        if containers.all().is_empty() {
            return Self::default();
        }
        let (boxes, stacks, mut faults) = place::all(&ship.bays, containers.all());
        faults.extend(oversize::faults(&ship.bays, containers.all(), &boxes));
        faults.extend(advice::heavy_over_light(containers.all()));
        faults.extend(advice::overstows(containers.all(), &condition.rotation));
        faults.extend(segregation::faults(containers.all(), &boxes));
        faults.sort_by_key(|fault| (fault.kind, fault.cell));
        Self {
            items: items(&containers, &boxes),
            has_stack_without_limit: stacks.iter().any(|stack| stack.weight_limit.is_none()),
            has_live_reefer: containers.all().iter().any(|stowed| stowed.1.temperature.is_some()),
            containers,
            boxes,
            stacks,
            faults,
        }
    }

    pub fn mass(&self) -> Mass {
        self.items.iter().filter_map(|item| item.mass.clone().ok()).sum()
    }

    pub fn count(&self, kind: FaultKind) -> usize {
        self.faults.iter().filter(|fault| fault.kind == kind).count()
    }
}

fn items(containers: &Containers, boxes: &[Placed]) -> Vec<Item> {
    let mut bays: BTreeMap<(u16, bool), (f64, Point, Extent, f64)> = BTreeMap::new();
    for ((cell, container), at) in containers.all().iter().zip(boxes) {
        let (key, weight) = ((cell.bay, cell.stack().is_on_deck), container.weight.unwrap_or(0.0));
        let (sum, moment, extent, top) =
            bays.entry(key).or_insert((0.0, Point::default(), at.extent, at.top));
        (*sum, *moment, *top) = (*sum + weight, *moment + at.centre * weight, top.max(at.top));
        *extent = Extent { aft: extent.aft.min(at.extent.aft), fwd: extent.fwd.max(at.extent.fwd) };
    }
    let item = |((bay, is_on_deck), (weight, moment, extent, top)): (
        (u16, bool),
        (f64, Point, _, f64),
    )| {
        let name = format!("Bay {bay:02} {}", if is_on_deck { "deck" } else { "hold" });
        let centre = if weight > 0.0 { moment * weight.recip() } else { Point::default() };
        let own =
            Item::new(&name, Origin::Containers, Nature::Weight, Ok(Mass::at(weight, centre)));
        Item { extent: Some(extent), top: is_on_deck.then_some(top), ..own }
    };
    let mut items: Vec<Item> = bays.into_iter().map(item).collect();
    let on_deck: Vec<(Extent, f64)> =
        items.iter().filter_map(|item| item.extent.zip(item.top)).collect();
    for &(from, top) in &on_deck {
        let is_next = |next: &&(Extent, f64)| (1e-6..CLOSED_GAP).contains(&(next.0.aft - from.fwd));
        let Some(&(to, other)) = on_deck.iter().filter(is_next).max_by(|a, b| a.1.total_cmp(&b.1))
        else {
            continue;
        };
        let gap =
            Item::new("", Origin::Containers, Nature::Assumed, Ok(Mass::at(0.0, Point::default())));
        items.push(Item {
            extent: Some(Extent { aft: from.fwd, fwd: to.aft }),
            top: Some(top.min(other)),
            ..gap
        });
    }
    items
}
