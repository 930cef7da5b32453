//! From a profile's 20 ft stacks, which also say where longer boxes go, to a stack for each bay.

use std::collections::BTreeMap;

use crate::ship::{Slot, SlotStack, StackId, TIER_HEIGHT};

/// The lengths that a profile's figures are given for, in feet.
pub const LENGTHS: [u8; 3] = [20, 40, 45];

/// One row of an odd bay. Metres in the program's axes, and tonnes.
pub struct Half {
    pub id: StackId,
    /// The even bay that it is half of.
    pub long_bay: Option<u16>,
    pub tcg: f64,
    /// For each of [`LENGTHS`].
    pub lcg: [Option<f64>; 3],
    pub weight_limit: [Option<f64>; 3],
    /// From its lowest base.
    pub height_limit: Option<f64>,
    /// From the lowest up.
    pub tiers: Vec<Tier>,
}

pub struct Tier {
    pub number: u8,
    /// Where a box here stands if it is the lowest, if the profile gives that.
    pub base: Option<f64>,
    /// For each of [`LENGTHS`].
    pub takes: [bool; 3],
    pub has_plug: bool,
}

impl Half {
    /// Of a box at `tier`, from the nearest tier under it that has one.
    fn base(&self, tier: u8) -> Option<f64> {
        let known = self.tiers.iter().rfind(|own| own.number <= tier && own.base.is_some())?;
        Some(known.base? + f64::from(tier - known.number) / 2.0 * TIER_HEIGHT)
    }

    /// The stack in `bay`, for boxes of the lengths at these places in [`LENGTHS`].
    fn stack(&self, bay: u16, lengths: &[usize], other: Option<&Self>) -> Option<SlotStack> {
        let has_plug =
            |half: &Self, tier: u8| half.tiers.iter().any(|own| own.number == tier && own.has_plug);
        let slot = |tier: &Tier| Slot {
            tier: tier.number,
            takes_45: lengths.contains(&2) && tier.takes[2],
            has_plug: tier.has_plug || other.is_some_and(|other| has_plug(other, tier.number)),
        };
        let taken =
            self.tiers.iter().filter(|tier| lengths.iter().any(|&length| tier.takes[length]));
        let slots: Vec<Slot> = taken.map(slot).collect();
        let first = |figures: fn(&Self) -> [Option<f64>; 3]| {
            let halves = || [self].into_iter().chain(other);
            lengths.iter().find_map(|&length| halves().find_map(|half| figures(half)[length]))
        };
        let between = || Some((self.lcg[0]? + other?.lcg[0]?) / 2.0);
        let lowest = self.tiers.iter().find(|tier| tier.takes.contains(&true))?.number;
        Some(SlotStack {
            id: StackId { bay, ..self.id },
            lcg: first(|half| half.lcg).or_else(between)?,
            centre_30: None,
            is_only_30: false,
            lcg_45: self.lcg[2].filter(|_| lengths.contains(&2)),
            tcg: self.tcg,
            base: self.base(slots.first()?.tier)?,
            gaps: [0.0; 2],
            top_limit: self.height_limit.zip(self.base(lowest)).map(|(height, base)| base + height),
            weight_limit: first(|half| half.weight_limit),
            weight_limit_45: self.weight_limit[2].filter(|_| lengths.contains(&2)),
            slots,
        })
    }
}

/// A long box's slots are given on either of its halves, or on both.
pub fn stacks(halves: &[Half]) -> Vec<SlotStack> {
    let by_id: BTreeMap<StackId, &Half> = halves.iter().map(|half| (half.id, half)).collect();
    let mut stacks: BTreeMap<StackId, SlotStack> = BTreeMap::new();
    for half in halves {
        let long = half.long_bay.and_then(|bay| {
            let other = StackId { bay: (2 * bay).checked_sub(half.id.bay)?, ..half.id };
            half.stack(bay, &[1, 2], by_id.get(&other).copied())
        });
        for stack in half.stack(half.id.bay, &[0], None).into_iter().chain(long) {
            let is_fuller =
                stacks.get(&stack.id).is_none_or(|known| known.slots.len() < stack.slots.len());
            stacks.extend(is_fuller.then_some((stack.id, stack)));
        }
    }
    stacks.into_values().collect()
}
