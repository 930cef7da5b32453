//! The slots for containers.

use std::fmt;

use foldhash::HashMap;

use super::Extent;

/// Of a box that is 8 ft 6 in high, m. Tiers are numbered by it.
pub const TIER_HEIGHT: f64 = 2.591;
/// Of a box, m.
pub const BOX_WIDTH: f64 = 2.438;
/// Hold tiers begin at 02, and deck tiers at about 80.
const LOWEST_DECK_TIER: u8 = 50;

/// A place for a box. Bays count from the bow: odd for 20 ft, and even for a longer box over both odd
/// neighbours. Odd rows are to starboard. Tiers rise by two.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellNumber {
    pub bay: u16,
    pub row: u8,
    pub tier: u8,
}

impl CellNumber {
    /// From BBBRRTT, where zeros in front may be left out. With eight digits, the tier has three.
    pub fn parse(text: &str) -> Option<Self> {
        let is_digits =
            (5..=8).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
        let (rest, tier) =
            is_digits.then(|| text.split_at(text.len() - if text.len() == 8 { 3 } else { 2 }))?;
        let (bay, row) = rest.split_at(rest.len() - 2);
        Some(Self {
            bay: bay.parse().ok().filter(|&bay| bay > 0)?,
            row: row.parse().ok()?,
            tier: tier.parse().ok()?,
        })
    }

    pub fn stack(self) -> StackId {
        StackId { bay: self.bay, row: self.row, is_on_deck: self.tier >= LOWEST_DECK_TIER }
    }
}

impl fmt::Display for CellNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:03}{:02}{:02}", self.bay, self.row, self.tier)
    }
}

/// The cells of one bay and row, on deck or in the hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StackId {
    pub bay: u16,
    pub row: u8,
    pub is_on_deck: bool,
}

impl StackId {
    pub fn is_long(self) -> bool {
        self.bay.is_multiple_of(2)
    }

    /// The 20 ft stacks that it stands in: itself twice, or its forward and its after half.
    pub fn halves(self) -> [Self; 2] {
        let step = u16::from(self.is_long());
        [self.bay.saturating_sub(step), self.bay + step].map(|bay| Self { bay, ..self })
    }

    /// Whether a box in `other` would be over or under one in this.
    pub fn is_in_line_with(self, other: Self) -> bool {
        self.halves().iter().any(|half| other.halves().contains(half))
    }

    /// Rows from the centre line, positive to starboard.
    pub fn across(self) -> i16 {
        let row = i16::from(self.row);
        if row % 2 == 1 { (row + 1) / 2 } else { -row / 2 }
    }
}

impl fmt::Display for StackId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.is_on_deck { "deck" } else { "hold" };
        write!(f, "bay {:02} row {:02} {level}", self.bay, self.row)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Slot {
    pub tier: u8,
    /// Whether it takes a 45 ft box.
    pub takes_45: bool,
    pub has_plug: bool,
}

/// Metres in the program's axes, and tonnes.
#[derive(Debug, Clone, PartialEq)]
pub struct SlotStack {
    pub id: StackId,
    pub lcg: f64,
    /// That of a 45 ft box, if it is another.
    pub lcg_45: Option<f64>,
    pub tcg: f64,
    /// The LCG and the TCG of a 30 ft box, if they are given.
    pub centre_30: Option<(f64, f64)>,
    /// It takes no box longer than 30 ft.
    pub is_only_30: bool,
    /// What its lowest box stands on.
    pub base: f64,
    /// Under the lowest box, and between boxes.
    pub gaps: [f64; 2],
    /// Above the baseline.
    pub top_limit: Option<f64>,
    pub weight_limit: Option<f64>,
    /// With a 45 ft box in it, if that is another.
    pub weight_limit_45: Option<f64>,
    /// From the lowest up, and never empty.
    pub slots: Vec<Slot>,
}

impl SlotStack {
    pub fn slot(&self, tier: u8) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.tier == tier)
    }

    pub fn first_tier(&self) -> u8 {
        self.slots.first().map_or(0, |slot| slot.tier)
    }

    /// Of a 20 ft or a 40 ft box in it.
    pub fn extent(&self) -> Extent {
        let half = if self.id.is_long() { 12.192 } else { 6.058 } / 2.0;
        Extent { aft: self.lcg - half, fwd: self.lcg + half }
    }
}

/// The securing manual's maximum for one box, t. With no bay or row, it holds for all.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TierWeight {
    pub bay: Option<u16>,
    pub row: Option<u8>,
    pub tier: u8,
    pub weight: f64,
}

/// The default has no slots.
#[derive(Debug, Clone, Default)]
pub struct Bays {
    /// In the order of their ids.
    stacks: Vec<SlotStack>,
    places: HashMap<StackId, usize>,
    /// A box's VCG, as a share of its height.
    pub box_vcg: f64,
    /// Whether any slot has a plug. If none has, the data is taken not to show them.
    pub shows_plugs: bool,
    pub tier_weights: Vec<TierWeight>,
}

impl Bays {
    pub fn new(mut stacks: Vec<SlotStack>, box_vcg: f64, tier_weights: Vec<TierWeight>) -> Self {
        stacks.sort_by_key(|stack| stack.id);
        Self {
            places: stacks.iter().enumerate().map(|(place, stack)| (stack.id, place)).collect(),
            shows_plugs: stacks.iter().flat_map(|stack| &stack.slots).any(|slot| slot.has_plug),
            stacks,
            box_vcg,
            tier_weights,
        }
    }

    pub fn stacks(&self) -> &[SlotStack] {
        &self.stacks
    }

    pub fn stack(&self, id: StackId) -> Option<&SlotStack> {
        self.places.get(&id).map(|&place| &self.stacks[place])
    }

    /// The stack that is most like `id`: at its level, then by bay, then by row.
    pub fn nearest(&self, id: StackId) -> Option<&SlotStack> {
        let distance = |stack: &&SlotStack| {
            let own = stack.id;
            (
                own.is_on_deck != id.is_on_deck,
                own.bay.abs_diff(id.bay),
                own.across().abs_diff(id.across()),
            )
        };
        self.stack(id).or_else(|| self.stacks.iter().min_by_key(distance))
    }

    /// The bay that `bay` is drawn with: the even one that it is half of, or else itself.
    pub fn group_of(&self, bay: u16) -> u16 {
        let has = |bay: &u16| {
            let place = self.stacks.partition_point(|stack| stack.id.bay < *bay);
            self.stacks.get(place).is_some_and(|stack| stack.id.bay == *bay)
        };
        let is_half = !bay.is_multiple_of(2);
        [bay.saturating_sub(1), bay + 1].into_iter().filter(|_| is_half).find(has).unwrap_or(bay)
    }
}
