//! Where the load goes, and the ship's condition at any instant on the way.

use super::Lift;
use crate::condition::{Condition, Weight};
use crate::jobs::surfaces::with_critical_shares;
use crate::jobs::{Item, JobError};
use crate::math::lerp;
use crate::ship::{Point, Ship};

/// Where the load goes.
pub struct Route {
    pub weight: f64,
    /// The places of the crane's head, each with the name of its step.
    pub places: Vec<(&'static str, Point)>,
    /// The ship without the load.
    empty: Condition,
    /// Where the load rests before and after the lift. None is ashore.
    pub rests: [Option<Point>; 2],
}

/// A tank's place in the ship's list, its tonnes before the lift, and its tonnes now.
pub type Level = (usize, f64, f64);

/// The ship at one instant of a lift.
#[derive(Clone)]
pub struct State {
    pub head: Point,
    /// The share of the load that is on the hook.
    pub hanging: f64,
    /// Where the remainder rests. None is ashore.
    pub rest: Option<Point>,
    /// The tanks that are not as they were before the lift.
    pub ballast: Vec<Level>,
}

impl State {
    /// With the whole load on the hook, and no counter-ballast.
    pub fn hanging_at(head: Point) -> Self {
        Self { head, hanging: 1.0, rest: None, ballast: Vec::new() }
    }

    /// With the hook slack over the load, and no counter-ballast.
    pub fn resting(head: Point, rest: Option<Point>) -> Self {
        Self { head, hanging: 0.0, rest, ballast: Vec::new() }
    }
}

fn load(weight: f64, at: Point) -> Weight {
    Weight::at_a_point("The lift", weight, at)
}

impl Route {
    /// `base` is the ship before the lift.
    pub fn new(ship: &Ship, lift: &Lift, base: Condition) -> Result<Self, JobError> {
        let given = |value: Option<f64>, what, key| value.ok_or(JobError::Enter(what, key));
        let weight = given(lift.weight, "the weight to be lifted", "weight")?;
        let head = given(lift.head, "the height of the crane's head", "head")?;
        let from = Point::new(
            given(lift.from_x, "where the load is picked up, along the ship", "from_x")?,
            given(lift.from_y, "where the load is picked up, across the ship", "from_y")?,
            head,
        );
        let to = Point::new(
            given(lift.to_x, "where the load is landed, along the ship", "to_x")?,
            given(lift.to_y, "where the load is landed, across the ship", "to_y")?,
            head,
        );
        let (stern, bow) = ship.ends();
        let aboard = |at: Point| at.y.abs() <= ship.breadth / 2.0 && (stern..=bow).contains(&at.x);
        let rest = |at: Point, z, what, key| {
            aboard(at).then(|| given(z, what, key).map(|z| Point { z, ..at })).transpose()
        };
        let rests = [
            rest(from, lift.from_z, "the load's VCG where it is picked up", "from_z")?,
            rest(to, lift.to_z, "the load's VCG where it is landed", "to_z")?,
        ];
        if rests.iter().flatten().any(|rest| rest.z > head) {
            return Err(JobError::Enter("a crane head that is above the load", "head"));
        }
        let mut empty = base;
        empty.weights.extend(rests[0].map(|at| load(-weight, at)));
        // An outreach with the other sign than the load's side may be meant as a distance, so both are checked.
        let side = if from.y.abs() > to.y.abs() { from.y } else { to.y };
        let mirrored = lift.outreach.filter(|y| y * side < 0.0).map(|y| ("Out, load's side", -y));
        let swung = (lift.outreach.map(|y| ("Swung out", y)).into_iter().chain(mirrored))
            .map(|(name, y)| (name, Point { y, ..(from + to) * 0.5 }));
        let places = [("Just lifted", from)]
            .into_iter()
            .chain(swung)
            .chain([("Over its place", to)])
            .collect();
        Ok(Self { weight, places, empty, rests })
    }

    /// The ship at `state`, but for what hangs on the hook.
    pub fn without_hook(&self, ship: &Ship, state: &State) -> Condition {
        let mut condition = self.empty.clone();
        let resting = state.rest.filter(|_| state.hanging < 1.0);
        condition.weights.extend(resting.map(|at| load((1.0 - state.hanging) * self.weight, at)));
        for &(space, _, tonnes) in &state.ballast {
            Item::Space(space).set(ship, &mut condition, tonnes);
        }
        condition
    }

    pub fn with_hook(&self, ship: &Ship, state: &State) -> Condition {
        let mut condition = self.without_hook(ship, state);
        // The head is a post on the skyline, for the air draft.
        let top = Some(state.head.z);
        condition.weights.push(Weight { top, ..load(state.hanging * self.weight, state.head) });
        condition
    }

    /// The states to check on the way from one state to another. Load and ballast move evenly.
    pub fn between(&self, ship: &Ship, from: &State, to: &State) -> Vec<State> {
        let mut tanks: Vec<_> = from.ballast.iter().chain(&to.ballast).collect();
        tanks.sort_by_key(|tank| tank.0);
        tanks.dedup_by_key(|tank| tank.0);
        // With no pumping and no move along the ship, every figure is worst at one end.
        if tanks.is_empty() && from.head.x == to.head.x {
            return Vec::new();
        }
        let level = |state: &State, &(space, before, _): &Level| {
            state.ballast.iter().find(|tank| tank.0 == space).map_or(before, |tank| tank.2)
        };
        let moves: Vec<_> =
            tanks.iter().map(|tank| (tank.0, level(from, tank), level(to, tank))).collect();
        let at = |share: f64| State {
            head: from.head + (to.head - from.head) * share,
            hanging: lerp(from.hanging, to.hanging, share),
            rest: from.rest.or(to.rest),
            ballast: (tanks.iter().zip(&moves))
                .map(|(tank, moved)| (tank.0, tank.1, lerp(moved.1, moved.2, share)))
                .collect(),
        };
        let shares = with_critical_shares(ship, &self.empty, &moves, vec![0.25, 0.5, 0.75]);
        shares.into_iter().map(at).collect()
    }
}
