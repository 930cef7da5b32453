//! What the officer loads, and the edits to it.
//!
//! Positions are in the program's axes: see [`crate::ship::Point`].

mod changes;
mod containers;
mod edit;
mod expected;
mod form;
mod jobs;
mod load;
mod service;
mod stage;
mod start;
mod survey;

use std::borrow::Cow;
use std::collections::BTreeMap;

pub use changes::{Change, Changes, Operation};
pub use containers::{BREAK_BULK, Container, Containers, Dangerous, Stowed};
pub use edit::Edit;
pub use expected::Expected;
pub(crate) use form::form;
pub use form::{Entry, Field, Form, Kind, Record};
pub use jobs::{FormKey, FormTable, Jobs, ListLabels};
pub use load::{Amount, FreeSurface, Grain, Load, LoadError, Measure};
pub use service::{Falloff, IceOn, Port, Service, Zone, name_of};
pub use stage::{STAGES, Stage, VOYAGE};
pub use start::{Start, StartFault};
pub use survey::{SURVEY, Survey};

use crate::ship::{Particulars, Point, SALT_WATER, Ship, Stations};

/// The loads of a ship's spaces, by the space's place in the ship's list.
pub type Loads = BTreeMap<usize, Load>;

/// One loading of one ship.
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    pub(crate) name: String,
    pub(crate) note: String,
    /// Of the water the ship floats in, t/m³.
    pub(crate) density: f64,
    /// The ship, if the condition gives it in place of naming a folder.
    pub(crate) particulars: Option<Particulars>,
    /// A known state to begin from. Without one, the ship begins as the lightship.
    pub(crate) start: Option<Start>,
    /// What tanks and holds contain now. One that is not listed is empty.
    pub(crate) loads: Loads,
    pub(crate) weights: Vec<Weight>,
    pub(crate) containers: Containers,
    /// The ports to come, in order.
    pub(crate) rotation: Vec<String>,
    pub(crate) observed: Observed,
    pub(crate) service: Service,
    /// Ids of the spaces that are open to the sea.
    pub(crate) flooded: Vec<String>,
    pub(crate) jobs: Jobs,
}

impl Condition {
    /// The lightship in salt water.
    pub(crate) fn empty(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            note: String::new(),
            density: SALT_WATER,
            particulars: None,
            start: None,
            loads: Loads::new(),
            weights: Vec::new(),
            containers: Containers::default(),
            rotation: Vec::new(),
            observed: Observed::default(),
            service: Service::default(),
            flooded: Vec::new(),
            jobs: Jobs::default(),
        }
    }

    /// `ship`, made again if this condition has other particulars.
    pub(crate) fn ship<'a>(&self, ship: &'a Ship) -> Cow<'a, Ship> {
        match &self.particulars {
            Some(own) if self.particulars != ship.particulars => {
                Cow::Owned(Ship::of_particulars(own, ship.rules.clone()))
            }
            _ => Cow::Borrowed(ship),
        }
    }

    /// What a space holds now, by its place in the ship's list.
    pub(crate) fn load(&self, space: usize) -> Load {
        self.loads.get(&space).copied().unwrap_or_default()
    }

    /// Whether a space is entered just as it was at the start.
    pub(crate) fn is_as_at_start(&self, space: usize) -> bool {
        let then = self.start.as_ref().and_then(|start| start.loads.get(&space));
        then.is_some() && then == self.loads.get(&space)
    }

    /// Takes the same load into water of another `density`. A start keeps the water that it was in.
    pub(crate) fn move_to_water(&mut self, density: f64) {
        if let Some(start) = self.start.as_mut().filter(|_| density != self.density) {
            start.density.get_or_insert(self.density);
        }
        self.density = density;
    }

    pub(crate) fn survey(&self) -> Survey {
        self.jobs.get(&SURVEY)
    }

    /// What was observed, with the survey's readings for what was not, and drafts as the tables
    /// measure them.
    pub(crate) fn seen(&self, ship: &Ship) -> Observed {
        let (own, read) = (self.observed, self.survey().readings());
        let list = read.mid[0]
            .zip(read.mid[1])
            .map(|(port, starboard)| (starboard - port).atan2(ship.breadth).to_degrees())
            .filter(|list| list.is_finite());
        let mean = self.survey().on_centre_line(ship.breadth, own.list.or(list).unwrap_or(0.0));
        let drafts = Stations {
            fwd: own.drafts.fwd.or(mean.fwd),
            mid: own.drafts.mid.or(mean.mid),
            aft: own.drafts.aft.or(mean.aft),
        };
        Observed {
            drafts: drafts.map(|draft| Some(draft? - ship.keel())),
            list: own.list.or(list),
            ..own
        }
    }

    /// The density of the water in which those drafts were read.
    pub(crate) fn seen_in(&self) -> f64 {
        let Stations { fwd, aft, .. } = self.observed.drafts;
        self.survey().density.filter(|_| fwd.and(aft).is_none()).unwrap_or(self.density)
    }

    /// Forgets what was observed, for a state that the ship is not yet in.
    pub(crate) fn unobserve(&mut self) {
        self.observed = Observed::default();
        self.jobs.set(&SURVEY, Survey::default());
    }

    /// With none of the allowances that add weight.
    pub(crate) fn without_ice_or_soaking(&self) -> Self {
        let mut dry = self.clone();
        dry.service.icing = 0.0;
        dry.weights.iter_mut().for_each(|row| row.soaked = false);
        dry
    }

    /// The condition's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its weights, apart from what the tanks and holds contain.
    pub fn weights(&self) -> &[Weight] {
        &self.weights
    }
}

/// A weight at a position: cargo, stores or anything else outside the spaces.
///
/// Metres: x forward of the AP, y to starboard, and z above the baseline.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Weight {
    /// What it is called on the sheet, and in an unknown.
    pub name: String,
    /// Tonnes; negative when discharged.
    pub weight: f64,
    /// `None` until it is given. What depends on it is then not assessed.
    pub lcg: Option<f64>,
    /// Positive to starboard.
    pub tcg: f64,
    /// As `lcg`.
    pub vcg: Option<f64>,
    /// Free surface moment, t·m; negative when a surface is removed.
    pub fsm: f64,
    /// The x of its after end.
    pub aft: Option<f64>,
    /// The x of its forward end.
    pub fwd: Option<f64>,
    /// The height of its top, if it stands on deck in the wind and in the bridge's view.
    pub top: Option<f64>,
    /// It is timber on deck that has taken up water.
    pub soaked: bool,
    /// Kept in the list, but not counted.
    pub off: bool,
    /// It is aboard already, and is moved this far forward, to starboard and up. It then has no position.
    pub(crate) moved: Option<Point>,
}

impl Weight {
    /// So many tonnes, with their centre at `[lcg, tcg, vcg]`.
    pub fn new(name: &str, weight: f64, [x, y, z]: [f64; 3]) -> Self {
        Self::at(name, weight, Point::new(x, y, z))
    }

    /// A weight whose ends are not given.
    pub(crate) fn at(name: &str, weight: f64, centre: Point) -> Self {
        Self {
            name: name.to_owned(),
            weight,
            lcg: Some(centre.x),
            tcg: centre.y,
            vcg: Some(centre.z),
            ..Self::default()
        }
    }

    /// A weight that bears on the hull at one point.
    pub(crate) fn at_a_point(name: &str, weight: f64, centre: Point) -> Self {
        Self { aft: Some(centre.x), fwd: Some(centre.x), ..Self::at(name, weight, centre) }
    }

    /// The same tonnes with no position, and `moved` so far or not at all.
    pub(crate) fn as_moved(&self, moved: Option<Point>) -> Self {
        Self {
            name: self.name.clone(),
            weight: self.weight,
            off: self.off,
            moved,
            ..Self::default()
        }
    }

    /// Whether its ends, if both are given, are the wrong way round.
    pub(crate) fn ends_are_crossed(&self) -> bool {
        self.aft.zip(self.fwd).is_some_and(|(aft, fwd)| aft > fwd)
    }
}

/// What was read on the ship, to set against the calculation.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Observed {
    /// Metres at the marks, port and starboard averaged.
    pub drafts: Stations<Option<f64>>,
    /// Degrees, positive to starboard.
    pub list: Option<f64>,
    /// Seconds for one whole roll, from one side and back.
    pub roll_period: Option<f64>,
}
