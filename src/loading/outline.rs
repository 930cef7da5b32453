//! The deck cargo, as it is seen from the side.

use super::{Item, Loading, Origin};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Extent, Point, Ship};

/// A length over which the deck cargo has one height.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stack {
    pub extent: Extent,
    /// Metres above the baseline.
    pub top: f64,
}

impl Loading {
    /// The rows that stand above the ship's own outline, with no top that is over their VCG.
    pub fn without_a_top<'a>(&'a self, ship: &'a Ship) -> impl Iterator<Item = &'a Item> + Clone {
        self.items.iter().filter(|item| {
            let is_high = item.lcg().is_some_and(|x| item.height() > Some(base(ship, x)));
            item.origin == Origin::Row
                && item.weight() > Some(0.0)
                && is_high
                && item.top < item.height()
        })
    }

    /// The upper corners of each item on deck, and the centre of each that has no top. If `are_wide`,
    /// each that has a length is as wide as fits within the ship's breadth; otherwise it has no width.
    pub fn tops<'a>(&'a self, ship: &'a Ship, are_wide: bool) -> impl Iterator<Item = Point> {
        let corners = move |item: &Item| {
            let (z, Extent { aft, fwd }) = item.top.zip(item.extent)?;
            let room = (ship.breadth / 2.0 - item.top_y.abs()).max(0.0);
            let half = if are_wide && fwd > aft { room } else { 0.0 };
            let sides = |x| [-half, half].map(|out| Point::new(x, item.top_y + out, z));
            Some([aft, fwd].map(sides))
        };
        let centres = self.without_a_top(ship).filter_map(Item::centre);
        self.items.iter().filter_map(corners).flatten().flatten().chain(centres)
    }

    /// The top of the deck cargo from aft to forward, wherever there is some. Stacks abreast count once.
    pub fn skyline(&self) -> Calculated<Vec<Stack>> {
        self.skyline_of(|_| true)
    }

    /// The same for the `chosen` items.
    pub fn skyline_of(&self, chosen: impl Fn(&Item) -> bool) -> Calculated<Vec<Stack>> {
        let stack = |item: &Item| {
            let (top, ends) =
                (item.top?, item.extent.ok_or_else(|| Reason::NoEnds(item.name.clone())));
            Some(ends.and_then(|extent| match item.lcg() {
                Some(x) if x < extent.aft - 0.01 || x > extent.fwd + 0.01 => {
                    Err(Reason::EndsAstray(item.name.clone()))
                }
                _ => Ok(Stack { extent, top }),
            }))
        };
        let stacks = self
            .items
            .iter()
            .filter(|item| chosen(item))
            .filter_map(stack)
            .collect::<Calculated<Vec<_>>>()?;
        let mut ends: Vec<f64> =
            stacks.iter().flat_map(|stack| [stack.extent.aft, stack.extent.fwd]).collect();
        ends.sort_by(f64::total_cmp);
        ends.dedup();
        let highest = |pair: &[f64]| {
            let over =
                stacks.iter().filter(|at| at.extent.aft <= pair[0] && at.extent.fwd >= pair[1]);
            let top = over.map(|stack| stack.top).reduce(f64::max)?;
            Some(Stack { extent: Extent { aft: pair[0], fwd: pair[1] }, top })
        };
        // A mast or a post has height and no length.
        let posts = stacks.iter().copied().filter(|stack| stack.extent.aft == stack.extent.fwd);
        Ok(ends.windows(2).filter_map(highest).chain(posts).collect())
    }
}

/// The height that cargo at `x` stands on.
pub(super) fn base(ship: &Ship, x: f64) -> f64 {
    ship.top_at(x).max(ship.depth)
}
