//! What a condition leaves open, and the worst that it is likely to mean.

use super::{Contents, Item, Loading, Mass, Nature, Origin, PRESSED_UP, Surface, levelled};
use crate::condition::{Condition, Load, Measure};
use crate::doubt::{Gap, StandIn};
use crate::ship::{Attitude, Extent, Gauge, Point, Purpose, Ship, Source, Space};

/// A weight under this share of the displacement is too small to stand in the wind.
const SMALL: f64 = 0.001;
/// Deck cargo with no top is taken as this bulky, in m³/t, and as half the ship's breadth wide.
const BULKY: f64 = 4.0;

impl Loading {
    /// The stand-ins in this loading of `condition`, and the loading with each at its worst.
    pub fn cautious(&self, ship: &Ship, condition: &Condition) -> (Vec<StandIn>, Option<Self>) {
        let (mut stand_ins, mut changed) = (Vec::new(), Vec::new());
        for (&index, load) in &condition.loads {
            let (space, Ok(held)) = (&ship.spaces[index], &self.now[index]) else { continue };
            let read_at = match self.base.waterline.filter(|_| condition.is_as_at_start(index)) {
                Some(then) => Attitude { trim: then.trim(), heel: 0.0 },
                None => self.attitude,
            };
            if let Some((stand_in, worst)) =
                (held.weight > 0.0).then(|| of_space(space, load, held, read_at)).flatten()
            {
                stand_ins.push(stand_in);
                changed.extend(
                    worst.map(|worst| (index, levelled(ship, space, worst, self.attitude))),
                );
            }
        }
        let outlines: Vec<Item> =
            self.items.iter().filter_map(|item| self.likely_outline(ship, item)).collect();
        let has_limits = !ship.girder.read_outs.is_empty() && !self.is_from_a_start();
        let unspread = || self.items.iter().filter(|item| has_limits && item.has_no_length());
        stand_ins.extend(
            named(outlines.iter())
                .map(|names| StandIn::allowed_for(Source::Outline, Gap::NoOutline(names))),
        );
        stand_ins.extend(
            named(unspread())
                .map(|names| StandIn::allowed_for(Source::Girder, Gap::NoLength(names))),
        );
        if stand_ins.is_empty() {
            return (stand_ins, None);
        }

        let mut worst = self.clone();
        changed.into_iter().for_each(|(index, held)| worst.now[index] = Ok(held));
        let mut worst = worst.relisted(ship).with(outlines);
        // The further a weight is spread, the more it hogs the ship. At a point it sags it most.
        for item in worst.items.iter_mut().filter(|item| has_limits && item.has_no_length()) {
            let (aft, fwd) = ship.ends();
            let reach = |x: f64| (x - aft).min(fwd - x).max(0.0);
            item.extent = item.lcg().map(|x| Extent { aft: x - reach(x), fwd: x + reach(x) });
        }
        (stand_ins, Some(worst))
    }

    /// For a weight that stands above the ship's own outline and has no top.
    fn likely_outline(&self, ship: &Ship, item: &Item) -> Option<Item> {
        let outfit = &ship.outfit;
        let matters = outfit.windage.is_some() || outfit.bridge.is_some() || outfit.mast.is_some();
        let is_large = item.weight()? > SMALL * self.total.as_ref().ok()?.weight;
        if !(matters && is_large && item.origin == Origin::Row && item.top.is_none()) {
            return None;
        }
        let (x, z) = item.lcg().zip(item.height())?;
        let base = Some(ship.top_at(x).max(ship.depth)).filter(|&base| z > base)?;
        let area = item.weight()? * BULKY / (ship.breadth / 2.0);
        let top = z + (z - base).min(area.sqrt() / 2.0);
        let reach = area / (top - base) / 2.0;
        let (aft, fwd) = item.extent.map_or(ship.ends(), |at| (at.aft, at.fwd));
        Some(Item {
            extent: Some(Extent {
                aft: (x - reach).max(aft.min(x)),
                fwd: (x + reach).min(fwd.max(x)),
            }),
            top: Some(top),
            ..Item::new(
                &item.name,
                Origin::Added,
                Nature::Assumed,
                Ok(Mass::at(0.0, Point::default())),
            )
        })
    }
}

/// The first few names, if there are any items.
fn named<'a>(items: impl Iterator<Item = &'a Item>) -> Option<String> {
    let names: Vec<String> = items.map(|item| format!("\"{}\"", item.name)).collect();
    match names.len() {
        0 => None,
        1..=3 => Some(names.join(", ")),
        count => Some(format!("{} and {} more", names[..2].join(", "), count - 2)),
    }
}

/// The stand-in in one space, with its contents at their worst where an allowance will do.
fn of_space(
    space: &Space,
    load: &Load,
    held: &Contents,
    at: Attitude,
) -> Option<(StandIn, Option<Contents>)> {
    let name = || space.name.clone();
    let holding = |volume: f64| {
        load.with(Measure::Volume, volume.clamp(0.0, space.capacity())).contents(space, at).ok()
    };
    let sounded =
        held.sounding.filter(|_| load.depends_on_attitude(space) && load.is_liquid(space));
    let is_slack = held.percent.is_some_and(|percent| percent < PRESSED_UP);
    let is_liquid =
        load.density.is_some() && held.grain.is_none() || held.purpose != Purpose::Cargo;
    if is_liquid && is_slack && !load.is_liquid(space) {
        return Some((
            StandIn::barring(Source::FreeSurface, Gap::LiquidWithoutInertia(name())),
            None,
        ));
    }
    if let Some((table, sounding)) =
        space.table().zip(sounded).filter(|(table, _)| table.is_exceeded_by(at))
    {
        return Some(match table.volume_by_trend(sounding, at).and_then(holding) {
            None => (StandIn::barring(Source::Weights, Gap::SoundedFarOutside(name())), None),
            worst => {
                (StandIn::allowed_for(Source::Weights, Gap::SoundedOutsideTable(name())), worst)
            }
        });
    }
    if let Some(shape) =
        space.shape().filter(|shape| sounded.is_some() && held.volume >= Some(shape.capacity()))
    {
        let least = shape.volume(shape.sounding_range().1 - 1e-6, at);
        if least < PRESSED_UP / 100.0 * shape.capacity() {
            return Some((
                StandIn::allowed_for(Source::FreeSurface, Gap::MayBeSlack(name())),
                holding(least),
            ));
        }
    }
    (held.purpose == Purpose::Unknown && held.surface == Surface::PressedUp).then(|| {
        let fsm = Surface::FullCargo
            .inertia(space, None)
            .zip(held.density)
            .map(|(i, density)| i * density);
        let as_cargo = Contents { surface: Surface::FullCargo, fsm, ..*held };
        (StandIn::allowed_for(Source::FreeSurface, Gap::MayBeCargo(name())), Some(as_cargo))
    })
}
