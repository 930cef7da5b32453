//! What a condition leaves open, and the worst that it is likely to mean.

use super::{Contents, FaultKind, Item, Loading, Mass, Nature, Origin, PRESSED_UP, Surface};
use crate::condition::{Condition, FreeSurface, Load, Measure, Weight};
use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::math::round_to;
use crate::ship::{Attitude, Extent, Gauge, Point, Purpose, Ship, Source, Space};

/// No bulk cargo stows in less, m³/t.
const DENSEST: f64 = 0.25;
/// The TCG of a wing tank, as a share of the breadth.
const WING_TCG: f64 = 0.4;

impl Loading {
    /// The stand-ins in this loading of `condition`, and the loading with each at its worst.
    pub fn cautious(&self, ship: &Ship, condition: &Condition) -> (Vec<StandIn>, Option<Self>) {
        let (mut stand_ins, mut changed, mut rises) = (Vec::new(), Vec::new(), Vec::new());
        for (&index, load) in &condition.loads {
            let (space, Ok(held)) = (&ship.spaces[index], &self.now[index]) else { continue };
            let read_at =
                if condition.is_as_at_start(index) { self.base.attitude } else { self.attitude };
            if let Some((stand_in, worst)) =
                (held.weight > 0.0).then(|| of_space(space, load, held, read_at)).flatten()
            {
                stand_ins.push(stand_in);
                changed.extend(worst.map(|worst| {
                    (
                        index,
                        worst.levelled(space, self.base.levels_liquids.then_some(self.attitude)),
                    )
                }));
            }
        }
        // What was taken out of a space since the start is only as sure as its sounding then.
        for (index, held) in self.base.contents.iter().enumerate() {
            let load =
                self.base.start.loads.get(&index).filter(|_| !condition.is_as_at_start(index));
            let (space, Some(load), Ok(held)) = (&ship.spaces[index], load, held) else { continue };
            let doubt = of_sounding(space, load, held, self.base.attitude);
            let is_off = |worst: &Contents| (worst.weight - held.weight).abs() > 1e-3;
            match doubt {
                Some((stand_in, None)) => stand_ins.push(stand_in),
                Some((stand_in, Some(worst))) if is_off(&worst) => {
                    stand_ins.push(StandIn { source: Source::Weights, ..stand_in });
                    let missed =
                        Mass::at(held.weight, held.centre) + -Mass::at(worst.weight, worst.centre);
                    rises.push(Item::new(&space.name, Origin::Added, Nature::Assumed, Ok(missed)));
                }
                _ => {}
            }
        }
        for (index, space) in ship.spaces.iter().enumerate().filter(|_| self.is_from_a_start()) {
            let (Some(Ok(then)), Ok(now)) = (self.base.contents.get(index), &self.now[index])
            else {
                continue;
            };
            if let Some(moment) =
                Some(hidden_rise(space, then, now)).filter(|&moment| moment > 1e-6)
            {
                stand_ins.push(StandIn::allowed_for(
                    Source::Heights,
                    Reason::HeightAtStart(space.name.clone()),
                ));
                rises.push(Item::rise(moment));
            }
        }
        for (name, moment) in self.hidden_heeling_moments(ship) {
            stand_ins.push(StandIn::allowed_for(Source::Weights, Reason::NoTcg(name.to_owned())));
            let mass = Mass { transverse: moment, ..Mass::at(0.0, Point::default()) };
            rises.push(Item::new(name, Origin::Added, Nature::Assumed, Ok(mass)));
        }
        for kind in [FaultKind::NoSlot, FaultKind::NoWeight] {
            let first = self.base.stowage.faults.iter().find(|fault| fault.kind == kind);
            stand_ins.extend(first.map(|fault| {
                StandIn::barring(
                    Source::Weights,
                    Reason::Container(fault.cell.to_string(), fault.detail.clone()),
                )
            }));
        }
        if ship.lbp.is_nan() && condition.seen(ship).drafts != Default::default() {
            stand_ins.push(StandIn::barring(
                Source::Hydrostatics,
                Reason::NoParticular("`lbp`, which observed drafts need"),
            ));
        }
        // A weight that is only moved may be deck cargo, or may have become so.
        let rows = || condition.weights.iter().filter(|row| !row.off);
        let has_stacks = rows().any(|row| row.top.is_some());
        let moved = rows().filter(|row| {
            row.weight != 0.0 && row.moved.is_some_and(|by| has_stacks || by.z * row.weight > 0.0)
        });
        let moved = moved.filter(|_| {
            ship.outfit.windage.is_some()
                || ship.outfit.bridge.is_some()
                || ship.outfit.mast.is_some()
        });
        stand_ins.extend(
            moved.map(|row| {
                StandIn::barring(Source::Outline, Reason::MovedOnDeck(row.name.clone()))
            }),
        );
        let is_unweighed =
            |row: &&Weight| row.soaked && !row.off && row.weight == 0.0 && row.top.is_some();
        let soaked =
            condition.weights.iter().filter(is_unweighed).filter(|_| self.is_from_a_start());
        stand_ins.extend(
            soaked.map(|row| {
                StandIn::barring(Source::Weights, Reason::SoakedInStart(row.name.clone()))
            }),
        );
        let outlines = self.likely_outlines(ship);
        // Ice forms on top of the cargo.
        let sources = [
            Some(Source::Outline),
            self.has(|nature| nature == Nature::Ice).then_some(Source::Heights),
        ];
        let has_limits = !ship.girder.read_outs.is_empty() && !self.is_from_a_start();
        let unspread = || self.items.iter().filter(|item| has_limits && item.has_no_length());
        stand_ins.extend(sources.into_iter().flatten().filter_map(|source| {
            Some(StandIn::allowed_for(source, Reason::NoOutline(named(outlines.iter())?)))
        }));
        stand_ins.extend(
            named(unspread())
                .map(|names| StandIn::allowed_for(Source::Girder, Reason::NoLength(names))),
        );
        if stand_ins.is_empty() {
            return (stand_ins, None);
        }

        let mut worst = self.clone();
        changed.into_iter().for_each(|(index, held)| worst.now[index] = Ok(held));
        let mut worst = worst.relisted(ship).with(outlines).with(rises);
        // The further a weight is spread, the more it hogs the ship. At a point it sags it most.
        for item in worst.items.iter_mut().filter(|item| has_limits && item.has_no_length()) {
            let (aft, fwd) = ship.ends();
            let reach = |x: f64| (x - aft).min(fwd - x).max(0.0);
            item.extent = item.lcg().map(|x| Extent { aft: x - reach(x), fwd: x + reach(x) });
        }
        (stand_ins, Some(worst))
    }

    /// The load in the space at `index`, by its volume in place of its sounding, so that it stays the
    /// same however the ship comes to lie. A doubt in the sounding is taken at its worst. None if it
    /// is not sounded.
    pub fn by_volume(
        &self,
        ship: &Ship,
        condition: &Condition,
        index: usize,
    ) -> Calculated<Option<Load>> {
        let (space, load) = (&ship.spaces[index], condition.load(index));
        let held = self.now[index].as_ref().ok().filter(|_| load.depends_on_attitude(space));
        let Some(held) = held else { return Ok(None) };
        let at = if condition.is_as_at_start(index) { self.base.attitude } else { self.attitude };
        let doubt = (held.weight > 0.0).then(|| of_sounding(space, &load, held, at)).flatten();
        let (load, volume) = match doubt {
            None => (load, held.volume),
            Some((stand_in, None)) => return Err(stand_in.reason),
            Some((StandIn { reason: Reason::MayBeSlack(_), .. }, _)) => {
                (Load { free_surface: FreeSurface::Greatest, ..load }, held.volume)
            }
            Some((_, Some(by_trend))) => (load, by_trend.volume),
        };
        Ok(volume.map(|volume| load.with(Measure::Volume, round_to(volume, 3))))
    }

    /// For each pair of spaces with no TCG that is unequally loaded: the name of the heavier, and the
    /// moment to starboard in t·m if both are wing tanks.
    fn hidden_heeling_moments<'a>(&self, ship: &'a Ship) -> Vec<(&'a str, f64)> {
        let added = |index: usize| {
            let is_its = |item: &Item| {
                [Origin::Space(index), Origin::SpaceAtStart(index)].contains(&item.origin)
            };
            Some(self.sum(is_its).ok()?.weight)
        };
        let of_pair = |[port, starboard]: [usize; 2]| {
            let excess = added(starboard)? - added(port)?;
            let name = ship.spaces[if excess > 0.0 { starboard } else { port }].name.as_str();
            (excess.abs() > 1e-6).then_some((name, excess * WING_TCG * ship.breadth))
        };
        ship.pairs_without_tcg().into_iter().filter_map(of_pair).collect()
    }
}

/// Contents with no level are taken at the centre of the full space. That is safe from empty, but not
/// for a change since a start. This is the most vertical moment that it can hide, in t·m, in a space
/// with upright sides: the layer between two shares of the height has its centre half way between them.
fn hidden_rise(space: &Space, then: &Contents, now: &Contents) -> f64 {
    let (capacity, change) = (space.capacity(), now.weight - then.weight);
    let has_heights = space.table().map_or(space.shape().is_some(), |table| table.has_heights());
    let has_level = |held: &Contents| held.weight == 0.0 || held.volume.is_some() && has_heights;
    if has_level(then) && has_level(now) {
        return 0.0;
    }
    let bottom = if has_heights { space.centre_and_inertia(1e-6 * capacity).0.z } else { 0.0 };
    let half = space.centre_and_inertia(capacity).0.z - bottom;
    let stowed = |factor: f64| {
        let share = |held: &Contents| held.volume.unwrap_or(held.weight * factor) / capacity;
        let taken = |held: &Contents| held.weight * (held.centre.z - bottom);
        let real = |held: &Contents| held.weight * half * share(held).min(1.0);
        real(now) - real(then) - (taken(now) - taken(then))
    };
    if change == 0.0 {
        0.0
    } else {
        stowed(DENSEST).max(stowed(capacity / then.weight.max(now.weight)))
    }
}

/// The first few names, if there are any items.
fn named<'a>(items: impl Iterator<Item = &'a Item>) -> Option<String> {
    let mut names: Vec<String> = items.map(|item| format!("\"{}\"", item.name)).collect();
    names.dedup();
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
    let is_slack = held.percent.is_some_and(|percent| percent < PRESSED_UP);
    let is_liquid =
        load.density.is_some() && held.grain.is_none() || held.purpose != Purpose::Cargo;
    if is_liquid && is_slack && !load.is_liquid(space) {
        return Some((
            StandIn::barring(Source::FreeSurface, Reason::LiquidWithoutInertia(name())),
            None,
        ));
    }
    if let Some(doubt) = of_sounding(space, load, held, at) {
        return Some(doubt);
    }
    (held.purpose == Purpose::Unknown && held.surface == Surface::PressedUp).then(|| {
        let fsm = Surface::FullCargo
            .inertia(space, None)
            .zip(held.density)
            .map(|(i, density)| i * density);
        let as_cargo = Contents { surface: Surface::FullCargo, fsm, ..*held };
        (StandIn::allowed_for(Source::FreeSurface, Reason::MayBeCargo(name())), Some(as_cargo))
    })
}

/// The same for a sounding that was read at the attitude `at`, and may not give the volume.
fn of_sounding(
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
    if let Some((table, sounding)) =
        space.table().zip(sounded).filter(|(table, _)| table.is_exceeded_by(at))
    {
        return Some(match table.volume_by_trend(sounding, at).and_then(holding) {
            None => (StandIn::barring(Source::Weights, Reason::SoundedFarOutside(name())), None),
            worst => {
                (StandIn::allowed_for(Source::Weights, Reason::SoundedOutsideTable(name())), worst)
            }
        });
    }
    if let Some(shape) =
        space.shape().filter(|shape| sounded.is_some() && held.volume >= Some(shape.capacity()))
    {
        let least = shape.volume(shape.sounding_range().1 - 1e-6, at);
        if least < PRESSED_UP / 100.0 * shape.capacity() {
            return Some((
                StandIn::allowed_for(Source::FreeSurface, Reason::MayBeSlack(name())),
                holding(least),
            ));
        }
    }
    None
}
