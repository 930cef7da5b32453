//! Setting each box on those under it, from the lowest tier up.

use foldhash::HashMap;

use super::{Fault, FaultKind, Placed, StackLoad};
use crate::condition::{Container, Stowed};
use crate::math::NOISE;
use crate::ship::{Bays, CellNumber, Extent, Point, SlotStack, StackId, TIER_HEIGHT};

const FOOT: f64 = 0.3048;
/// Boxes that are together no higher than this fit in one cell, m.
const CELL_HEIGHT: f64 = 2.9;
/// The two stacks under a long box must be level within this, m.
const LEVEL: f64 = 0.05;

/// The top box of a 20 ft stack so far. A long box is the top of two.
#[derive(Clone, Copy)]
struct Top {
    cell: CellNumber,
    /// Of the cell, and of the corner castings.
    bottom: f64,
    height: f64,
    is_over_height: bool,
    /// Other cargo may share its cell.
    is_open: bool,
    /// A 10 ft or 30 ft box, which does not reach both ends of its cell.
    is_short: bool,
}

/// The boxes of one stack, not counting those of the other length.
struct Own {
    weight: f64,
    top: f64,
    top_cell: CellNumber,
    has_45: bool,
}

struct Stacker<'a> {
    bays: &'a Bays,
    tops: HashMap<StackId, Top>,
    own: HashMap<StackId, Own>,
    faults: Vec<Fault>,
}

pub fn all(bays: &Bays, containers: &[Stowed]) -> (Vec<Placed>, Vec<StackLoad>, Vec<Fault>) {
    let mut stacker =
        Stacker { bays, tops: HashMap::default(), own: HashMap::default(), faults: Vec::new() };
    let mut order: Vec<usize> = (0..containers.len()).collect();
    order.sort_by_key(|&place| containers[place].0.tier);
    let nowhere =
        Placed { centre: Point::default(), extent: Extent { aft: 0.0, fwd: 0.0 }, top: 0.0 };
    let mut boxes = vec![nowhere; containers.len()];
    for place in order {
        let (cell, container) = &containers[place];
        match bays.nearest(cell.stack()) {
            Some(stack) => boxes[place] = stacker.set(*cell, container, stack),
            None => stacker.fault(FaultKind::NoSlot, *cell, "the ship has no [bays]".to_owned()),
        }
    }
    let stacks = stacker.loads();
    (boxes, stacks, stacker.faults)
}

fn is_short(container: &Container) -> bool {
    matches!(container.length(), Some(10 | 30))
}

impl Stacker<'_> {
    fn fault(&mut self, kind: FaultKind, cell: CellNumber, detail: String) {
        self.faults.push(Fault { kind, cell, detail });
    }

    /// `stack` is that of `cell`, or else the nearest.
    fn set(&mut self, cell: CellNumber, container: &Container, stack: &SlotStack) -> Placed {
        let id = cell.stack();
        self.check_slot(cell, container, stack);
        let under = id.halves().map(|half| self.tops.get(&half).copied());
        let bottom = self.bottom(cell, container, stack, under);
        let (height, is_45) = (container.height(), container.length() > Some(40));
        let shared = under.into_iter().flatten().find(|top| top.cell == cell);
        let top = Top {
            cell,
            bottom: shared.map_or(bottom, |top| top.bottom),
            height: shared.map_or(0.0, |top| top.height).max(bottom + height),
            is_over_height: container.over_height() > 0.0 || container.is_break_bulk(),
            is_short: is_short(container),
            is_open: container.is_flat() || container.is_break_bulk(),
        };
        id.halves().into_iter().for_each(|half| _ = self.tops.insert(half, top));
        let highest = bottom + height + container.over_height();
        let own = self.own.entry(id).or_insert(Own {
            weight: 0.0,
            top: highest,
            top_cell: cell,
            has_45: false,
        });
        own.weight += container.weight.unwrap_or(0.0);
        (own.top, own.top_cell, own.has_45) = (own.top.max(highest), cell, own.has_45 || is_45);

        let centre_30 = stack.centre_30.filter(|_| container.length() == Some(30));
        let (x, y) =
            centre_30.unwrap_or((stack.lcg_45.filter(|_| is_45).unwrap_or(stack.lcg), stack.tcg));
        let long = container
            .length()
            .filter(|_| is_45 || centre_30.is_some())
            .map(|feet| f64::from(feet) * FOOT / 2.0);
        Placed {
            centre: Point::new(x, y, bottom + self.bays.box_vcg * height),
            extent: long.map_or(stack.extent(), |half| Extent { aft: x - half, fwd: x + half }),
            top: highest,
        }
    }

    /// The faults that do not depend on the other boxes.
    fn check_slot(&mut self, cell: CellNumber, container: &Container, stack: &SlotStack) {
        let slot = stack.slot(cell.tier).filter(|_| stack.id == cell.stack());
        let fits = |feet: u8| match feet {
            ..=20 => !stack.id.is_long(),
            21..=30 => stack.id.is_long(),
            31..=40 => stack.id.is_long() && !stack.is_only_30,
            _ => feet == 45 && slot.is_some_and(|slot| slot.takes_45),
        };
        match (slot, container.length()) {
            (None, _) => {
                self.fault(FaultKind::NoSlot, cell, "the ship has no such cell".to_owned())
            }
            (_, Some(feet)) if !fits(feet) => {
                self.fault(
                    FaultKind::NoSlot,
                    cell,
                    format!("the cell does not take a box of {feet} ft"),
                );
            }
            (Some(slot), _)
                if container.temperature.is_some() && self.bays.shows_plugs && !slot.has_plug =>
            {
                self.fault(
                    FaultKind::NoPlug,
                    cell,
                    "the reefer is running, and the cell has no plug".to_owned(),
                );
            }
            _ => {}
        }
        // Break bulk may have no weight in some of its cells.
        let weight = container.weight.filter(|&weight| weight > 0.0 || container.is_break_bulk());
        let Some(weight) = weight else {
            return self.fault(FaultKind::NoWeight, cell, "the box has no weight".to_owned());
        };
        let limits = self.bays.tier_weights.iter().filter(|own| {
            own.tier == cell.tier
                && own.bay.is_none_or(|bay| bay == cell.bay)
                && own.row.is_none_or(|row| row == cell.row)
        });
        if let Some(limit) =
            limits.map(|own| own.weight).reduce(f64::min).filter(|&limit| weight > limit + NOISE)
        {
            self.fault(FaultKind::TierWeight, cell, format!("{weight:.1} t, maximum {limit:.1} t"));
        }
    }

    /// The height that the box stands at, with the faults in what is `under` each of its halves. Over an
    /// empty cell it is taken to stand as if that held a standard box.
    fn bottom(
        &mut self,
        cell: CellNumber,
        container: &Container,
        stack: &SlotStack,
        under: [Option<Top>; 2],
    ) -> f64 {
        let tiers_from = |tier: u8| f64::from(cell.tier.saturating_sub(tier)) / 2.0;
        if let Some(same) = under.into_iter().flatten().find(|top| top.cell.tier == cell.tier) {
            let is_open = same.is_open && container.is_flat() || container.is_break_bulk();
            let is_low = same.height + container.height() - same.bottom <= CELL_HEIGHT;
            if same.cell == cell && is_low {
                return same.height;
            } else if !is_open {
                self.fault(FaultKind::Overlap, cell, format!("{} takes the same space", same.cell));
            }
            return same.bottom;
        }
        let on_own_base = stack.base
            + stack.gaps[0]
            + tiers_from(stack.first_tier()) * (TIER_HEIGHT + stack.gaps[1]);
        let on = |top: Top| {
            top.height + stack.gaps[1] + (tiers_from(top.cell.tier) - 1.0).max(0.0) * TIER_HEIGHT
        };
        let [forward, after] = under.map(|top| top.filter(|top| top.cell.tier + 2 >= cell.tier));
        let is_lowest = cell.tier <= stack.first_tier();
        let fault = match (forward, after) {
            _ if container.is_break_bulk() => None,
            (None, _) | (_, None) if !is_lowest => {
                Some((FaultKind::Hanging, "the cell under it is empty".to_owned()))
            }
            (Some(top), _) | (_, Some(top)) if top.is_over_height => Some((
                FaultKind::Overlap,
                format!("it stands on the over-height load in {}", top.cell),
            )),
            (Some(top), _) if !cell.stack().is_long() && top.cell.stack().is_long() => {
                Some((FaultKind::TwentyOnForty, format!("it stands on {}", top.cell)))
            }
            (Some(top), _) | (_, Some(top))
                if top.is_short && !(is_short(container) && top.cell.bay == cell.bay) =>
            {
                Some((FaultKind::Hanging, format!("the box in {} is shorter", top.cell)))
            }
            (Some(a), Some(b))
                if (a.height - b.height).abs() > LEVEL && self.have_one_base(cell) =>
            {
                Some((
                    FaultKind::Hanging,
                    format!("the stacks under it differ by {:.2} m", (a.height - b.height).abs()),
                ))
            }
            _ => None,
        };
        fault.into_iter().for_each(|(kind, detail)| self.fault(kind, cell, detail));
        let on_boxes = under.into_iter().flatten().map(on).reduce(f64::max);
        match forward.and(after) {
            None if is_lowest => on_boxes.unwrap_or(on_own_base).max(on_own_base),
            _ => on_boxes.unwrap_or(on_own_base),
        }
    }

    /// Whether the two halves under `cell` begin at one tier. If not, the data cannot show that they are level.
    fn have_one_base(&self, cell: CellNumber) -> bool {
        let [forward, after] = cell
            .stack()
            .halves()
            .map(|half| self.bays.stack(half).map(|own| (own.first_tier(), own.base)));
        forward == after
    }

    /// In a mixed stack, each 20 ft end bears its own boxes and half of the long ones. The long stack
    /// bears its own and half of all the 20 ft boxes.
    fn loads(&mut self) -> Vec<StackLoad> {
        let mut loads = Vec::new();
        for (&id, own) in &self.own {
            let beside = [id.bay.saturating_sub(1), id.bay + 1]
                .map(|bay| self.own.get(&StackId { bay, ..id }));
            let weight = own.weight
                + beside.into_iter().flatten().map(|other| other.weight / 2.0).sum::<f64>();
            let Some(stack) = self.bays.stack(id) else { continue };
            let weight_limit = stack.weight_limit_45.filter(|_| own.has_45).or(stack.weight_limit);
            let mut fault =
                |kind, detail| self.faults.push(Fault { kind, cell: own.top_cell, detail });
            if let Some(limit) = weight_limit.filter(|&limit| weight > limit + NOISE) {
                fault(FaultKind::StackWeight, format!("{id}: {weight:.1} t, maximum {limit:.1} t"));
            }
            if let Some(limit) = stack.top_limit.filter(|&limit| own.top > limit + NOISE) {
                fault(
                    FaultKind::StackHeight,
                    format!("{id}: top at {:.2} m, maximum {limit:.2} m", own.top),
                );
            }
            let fwd = stack.lcg_45.filter(|_| own.has_45).unwrap_or(stack.lcg) + 22.5 * FOOT;
            let fwd = if own.has_45 { fwd } else { stack.extent().fwd };
            loads.push(StackLoad {
                fwd,
                id,
                weight,
                weight_limit,
                top: own.top,
                top_limit: stack.top_limit,
            });
        }
        loads.sort_by_key(|load| load.id);
        loads
    }
}
