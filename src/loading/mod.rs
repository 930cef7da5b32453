//! The table of weights and moments.

mod flood;

pub use flood::{Flood, Loose};

use std::iter::Sum;
use std::ops::{Add, Neg};

use crate::condition::{Basis, Condition, Contents, Loads, Measure, Start, Weight};
use crate::doubt::{Gap, Known};
use crate::engine::buoyancy_of;
use crate::ship::{Attitude, Point, Ship, Space, Waterline};

/// A weight with its moments about the program's axes, in t and t·m.
#[derive(Debug, Clone, PartialEq)]
pub struct Mass {
    pub weight: f64,
    pub longitudinal: Known<f64>,
    pub transverse: f64,
    pub vertical: Known<f64>,
    /// Free surface moment.
    pub fsm: Known<f64>,
}

impl Mass {
    pub fn at(weight: f64, centre: Point) -> Self {
        Self {
            weight,
            longitudinal: Ok(weight * centre.x),
            transverse: weight * centre.y,
            vertical: Ok(weight * centre.z),
            fsm: Ok(0.0),
        }
    }

    pub fn of_row(row: &Weight) -> Self {
        let moment = |lever: Option<f64>, gap: fn(String) -> Gap| match lever {
            Some(lever) => Ok(row.weight * lever),
            None if row.weight == 0.0 => Ok(0.0),
            None => Err(gap(row.name.clone())),
        };
        Self {
            weight: row.weight,
            longitudinal: moment(row.lcg, Gap::NoLcg),
            transverse: row.weight * row.tcg,
            vertical: moment(row.vcg, Gap::NoVcg),
            fsm: Ok(row.fsm),
        }
    }

    pub fn of_contents(space: &Space, contents: &Contents) -> Self {
        let fsm = contents.fsm.ok_or_else(|| Gap::NoInertia(space.name.clone()));
        Self { fsm, ..Self::at(contents.weight, contents.centre) }
    }

    fn lever(&self, moment: &Known<f64>) -> Known<f64> {
        let weightless = self.weight.abs() < 1e-9;
        if weightless { Err(Gap::NoWeight(0.0)) } else { Ok(moment.clone()? / self.weight) }
    }

    pub fn lcg(&self) -> Known<f64> {
        self.lever(&self.longitudinal)
    }

    pub fn tcg(&self) -> Known<f64> {
        self.lever(&Ok(self.transverse))
    }

    pub fn vcg(&self) -> Known<f64> {
        self.lever(&self.vertical)
    }
}

impl Add for Mass {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = |a: Known<f64>, b: Known<f64>| Ok(a? + b?);
        Self {
            weight: self.weight + other.weight,
            longitudinal: sum(self.longitudinal, other.longitudinal),
            transverse: self.transverse + other.transverse,
            vertical: sum(self.vertical, other.vertical),
            fsm: sum(self.fsm, other.fsm),
        }
    }
}

impl Neg for Mass {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            weight: -self.weight,
            longitudinal: self.longitudinal.map(f64::neg),
            transverse: -self.transverse,
            vertical: self.vertical.map(f64::neg),
            fsm: self.fsm.map(f64::neg),
        }
    }
}

impl Sum for Mass {
    fn sum<I: Iterator<Item = Self>>(masses: I) -> Self {
        masses.fold(Self::at(0.0, Point::default()), Add::add)
    }
}

/// What is aboard, and what it adds up to.
#[derive(Debug, Clone)]
pub struct Loading {
    /// The lightship's weight, if the ship gives it.
    pub lightship: Option<f64>,
    /// The lightship, or the known state.
    pub base: Known<Mass>,
    /// The rows of weights that are switched on.
    pub weights: Mass,
    /// The last of those rows, which the rules add: ice, and water in timber.
    pub allowances: Vec<Weight>,
    /// What each of the ship's spaces holds now.
    pub now: Vec<Known<Contents>>,
    /// What each held at the start; empty when there is no start.
    pub then: Vec<Known<Contents>>,
    /// Where she floated at the start.
    pub start_waterline: Option<Waterline>,
    /// The whole ship. Its weight is positive.
    pub total: Known<Mass>,
    /// The trim and heel at which the soundings were read.
    pub attitude: Attitude,
    pub flood: Flood,
}

impl Loading {
    /// Soundings are read at `attitude`, and liquids find their level as she is `lying`.
    pub(crate) fn sum(
        ship: &Ship,
        condition: &Condition,
        attitude: Attitude,
        lying: Attitude,
        flood: &Flood,
    ) -> Self {
        let rows = condition.weights.iter().filter(|row| !row.off);
        let mut loading = Self {
            lightship: ship.lightship.map(|lightship| lightship.weight),
            base: ship.lightship.map(|l| Mass::at(l.weight, l.centre)).ok_or(Gap::NoLightship),
            weights: rows.map(Mass::of_row).sum(),
            allowances: Vec::new(),
            now: Vec::new(),
            then: Vec::new(),
            start_waterline: None,
            total: Err(Gap::NoLightship),
            attitude,
            flood: flood.clone(),
        };
        let mut loads = condition.loads.clone();
        if let Some(start) = &condition.start {
            let density = start.density.unwrap_or(condition.density);
            loading.start_waterline = start_waterline(ship, start, density).ok();
            // Soundings at the start are read at her trim then, upright.
            let trim = loading.start_waterline.map_or(0.0, Waterline::trim);
            let then = Attitude { trim, heel: 0.0 };
            loading.then = contents(ship, &start.loads, then, then);
            // A space that is as it was at the start keeps its volume, however she comes to lie.
            for (&index, load) in
                loads.iter_mut().filter(|(index, load)| start.loads.get(index) == Some(load))
            {
                let sounded =
                    ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space));
                if let Some(Ok(Contents { volume: Some(volume), .. })) =
                    loading.then.get(index).filter(|_| sounded)
                {
                    *load = load.with(Measure::Volume, *volume);
                }
            }
            loading.base = mass_of(ship, &loading.then, |_| true)
                .and_then(|then| known_state(ship, start, density, &then))
                .map_err(|gap| Gap::AtStart(Box::new(gap)));
        }
        loading.now = contents(ship, &loads, attitude, lying);
        loading.total = loading.add_up(ship);
        loading
    }

    fn add_up(&self, ship: &Ship) -> Known<Mass> {
        let loose = self
            .flood
            .loose
            .iter()
            .map(|water| Mass { fsm: Ok(water.fsm), ..Mass::at(water.weight, water.centre) });
        let mut total =
            self.base.clone()? + self.weights.clone() + self.change(ship, |_| true)? + loose.sum();
        if total.weight < 1e-9 {
            return Err(Gap::NoWeight(total.weight));
        }
        total.fsm = total.fsm.and_then(|fsm| {
            if fsm < -1e-6 { Err(Gap::NegativeFreeSurface(fsm)) } else { Ok(fsm.max(0.0)) }
        });
        Ok(total)
    }

    /// Whether every space holds what it does in `other`, to a tenth of a kilogram.
    pub(crate) fn holds_the_same(&self, other: &Self) -> bool {
        let weight =
            |contents: &Known<Contents>| contents.as_ref().map_or(0.0, |contents| contents.weight);
        self.now.iter().zip(&other.now).all(|(a, b)| (weight(a) - weight(b)).abs() < 1e-4)
    }

    /// What the chosen spaces hold now.
    pub fn held(&self, ship: &Ship, chosen: impl Fn(&Space) -> bool) -> Known<Mass> {
        mass_of(ship, &self.now, chosen)
    }

    /// What the chosen spaces held at the start.
    pub fn held_then(&self, ship: &Ship, chosen: impl Fn(&Space) -> bool) -> Known<Mass> {
        mass_of(ship, &self.then, chosen)
    }

    /// What the chosen spaces add to the base: all they hold, less what they held.
    pub fn change(&self, ship: &Ship, chosen: impl Fn(&Space) -> bool) -> Known<Mass> {
        Ok(self.held(ship, &chosen)? + -self.held_then(ship, &chosen)?)
    }

    /// The free surface correction: the virtual rise of G, m.
    pub fn fsc(&self) -> Known<f64> {
        let total = self.total.clone()?;
        Ok(total.fsm? / total.weight)
    }

    /// KG with the free surface correction, m.
    pub fn kg_fluid(&self) -> Known<f64> {
        Ok(self.total.clone()?.vcg()? + self.fsc()?)
    }
}

fn contents(
    ship: &Ship,
    loads: &Loads,
    attitude: Attitude,
    lying: Attitude,
) -> Vec<Known<Contents>> {
    let of = |(index, space): (usize, &Space)| {
        let load = loads.get(&index).copied().unwrap_or_default();
        let level =
            load.contents(space, attitude).map_err(|error| Gap::Load(space.name.clone(), error))?;
        // Tables take every centre as it is on an even keel.
        Ok(if ship.governing_hull().is_some() { level.run_to(space, lying) } else { level })
    };
    ship.spaces.iter().enumerate().map(of).collect()
}

fn mass_of(ship: &Ship, all: &[Known<Contents>], chosen: impl Fn(&Space) -> bool) -> Known<Mass> {
    let spaces = ship.spaces.iter().zip(all).filter(|(space, _)| chosen(space));
    spaces.map(|(space, contents)| Ok(Mass::of_contents(space, &contents.clone()?))).sum()
}

/// The start's weight and centre, with no free surface.
fn solid_start(ship: &Ship, start: &Start, density: f64) -> Known<Mass> {
    let (displacement, x) = match start.basis {
        Basis::Displacement { displacement, lcg } => (displacement, lcg),
        Basis::Drafts { fwd, aft } => {
            buoyancy_of(ship).weigh(Waterline { fwd, aft }, start.kg, density)?
        }
    };
    Ok(Mass {
        vertical: start.kg.map(|kg| kg * displacement).ok_or(Gap::NoStartKg),
        ..Mass::at(displacement, Point { x, y: start.tcg, z: 0.0 })
    })
}

/// The start as a mass. Its free surface is never less than that of the tanks
/// listed in it, or pressing one of them up would take off what was not there.
fn known_state(ship: &Ship, start: &Start, density: f64, tanks: &Mass) -> Known<Mass> {
    let fsm = tanks.fsm.clone().map(|listed| listed.max(start.fsm.unwrap_or(0.0)));
    Ok(Mass { fsm, ..solid_start(ship, start, density)? })
}

fn start_waterline(ship: &Ship, start: &Start, density: f64) -> Known<Waterline> {
    match start.basis {
        Basis::Drafts { fwd, aft } => Ok(Waterline { fwd, aft }),
        Basis::Displacement { .. } => {
            buoyancy_of(ship).waterline(&solid_start(ship, start, density)?, density)
        }
    }
}
