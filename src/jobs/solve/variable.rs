//! An unknown as it is searched: how far it may go, and what a value does to the condition.

use super::given;
use super::unknown::{Part, Unknown, WAYS};
use crate::condition::{Condition, Measure, Start, Weight};
use crate::jobs::proposal::Answer;
use crate::jobs::{Item, JobError};
use crate::math::{round_to, tidy};
use crate::rules::Assessment;
use crate::ship::{Particulars, Ship};
use crate::units::{Number, Numbers, Quantity};

/// An unknown with its bounds, in tonnes or metres.
pub struct Variable {
    pub unknown: Unknown,
    pub low: f64,
    pub high: f64,
    pub now: f64,
    /// The tonnes that a split shares out.
    total: f64,
}

impl Variable {
    pub fn new(ship: &Ship, condition: &Condition, unknown: Unknown) -> Result<Self, JobError> {
        // No ship displaces more than the box around it.
        let heaviest = given::size(ship).iter().product::<f64>();
        let tonnes = |item: Item| item.tonnes(ship, condition);
        let range = |item: Item| -> Result<(f64, f64), JobError> {
            // Only a known start has weight in it that a row can take out.
            let may_discharge = matches!(item, Item::Row(_))
                && (condition.start.is_some() || ship.particulars.is_some() || tonnes(item)? < 0.0);
            Ok((
                if may_discharge { -heaviest } else { 0.0 },
                item.capacity(ship, condition)?.unwrap_or(heaviest),
            ))
        };
        let mut total = 0.0;
        let (low, high, now) = match unknown {
            Unknown::Cell(Item::Row(row), part @ (Part::Lcg | Part::Tcg | Part::Vcg)) => {
                place(ship, &condition.weights[row], part)
            }
            Unknown::Distance(row, way) => {
                let (low, high, now) = place(ship, &condition.weights[row], WAYS[way].1);
                (low, high, WAYS[way].2 * now)
            }
            Unknown::Start(key) if is_tied_to_table(ship, key) => {
                return Err(JobError::needs(
                    &unknown.text(ship, condition),
                    "the ship's `assumed_kg`: the GZ table would otherwise be taken as it is for any start",
                ));
            }
            Unknown::Start(key) => within(ship, key, condition.start.as_ref()),
            Unknown::Particular(key) => within(ship, key, condition.particulars.as_ref()),
            Unknown::Cell(item, _) => (range(item)?.0, range(item)?.1, tonnes(item)?),
            Unknown::Transfer(from, to) => {
                let ((out_least, out_most), (in_least, in_most)) = (range(from)?, range(to)?);
                let (out, into) = (tonnes(from)?, tonnes(to)?);
                ((out - out_most).max(in_least - into), (out - out_least).min(in_most - into), 0.0)
            }
            Unknown::Split(a, b, given) => {
                total = given.unwrap_or(tonnes(a)? + tonnes(b)?);
                let (first, second) = (range(a)?, range(b)?);
                let (low, high) = (
                    first.0.max(total - second.1).max(total.min(0.0)),
                    first.1.min(total - second.0).min(total.max(0.0)),
                );
                if low > high {
                    return Err(JobError::Overfull(
                        unknown.text(ship, condition),
                        total,
                        first.1 + second.1,
                    ));
                }
                (low, high, (low + high) / 2.0)
            }
        };
        Ok(Self { unknown, low, high: high.max(low), now: now.min(high).max(low), total })
    }

    pub fn apply(
        &self,
        ship: &Ship,
        condition: &mut Condition,
        value: f64,
    ) -> Result<(), JobError> {
        match self.unknown {
            Unknown::Cell(Item::Row(row), part @ (Part::Lcg | Part::Tcg | Part::Vcg)) => {
                shift(&mut condition.weights[row], part, round_to(value, 4))
            }
            Unknown::Distance(row, way) => {
                shift(&mut condition.weights[row], WAYS[way].1, round_to(WAYS[way].2 * value, 4))
            }
            Unknown::Start(key) => set(condition.start.get_or_insert_default(), key, value),
            Unknown::Particular(key) => {
                let given = condition.particulars.get_or_insert_default();
                set(given, key, value);
                given.conflict().map_or(Ok(()), Err)?;
            }
            Unknown::Cell(item, _) => item.set(ship, condition, value),
            Unknown::Transfer(from, to) => {
                for (item, change) in [(from, -value), (to, value)] {
                    item.set(ship, condition, item.tonnes(ship, condition)? + change);
                }
            }
            Unknown::Split(a, b, _) => [(a, value), (b, self.total - value)]
                .into_iter()
                .for_each(|(item, tonnes)| item.set(ship, condition, tonnes)),
        }
        Ok(())
    }

    /// `value` as it was asked for, and for two items what each then weighs.
    pub fn answers(
        &self,
        ship: &Ship,
        solved: &Condition,
        after: &Assessment,
        value: f64,
    ) -> Vec<Answer> {
        let answer = |unknown: Unknown, value: f64| {
            let (quantity, unit) = match unknown {
                Unknown::Cell(Item::Row(row), Part::Lcg) if solved.weights[row].moved.is_some() => {
                    (Quantity::Position, "m")
                }
                Unknown::Cell(_, Part::Lcg) => (Quantity::Along, "m"),
                Unknown::Distance(..) => (Quantity::Position, "m"),
                Unknown::Cell(_, Part::Tcg) => (Quantity::Offset, "m"),
                Unknown::Cell(_, Part::Vcg | Part::Amount(Measure::Sounding | Measure::Ullage)) => {
                    (Quantity::Position, "m")
                }
                Unknown::Cell(_, Part::Amount(Measure::Percent)) => (Quantity::Percent, "%"),
                Unknown::Cell(_, Part::Amount(Measure::Volume)) => (Quantity::Contents, "m3"),
                Unknown::Start(key) => Start::number(key).map_or((Quantity::Any, ""), measure),
                Unknown::Particular(key) => {
                    Particulars::number(key).map_or((Quantity::Any, ""), measure)
                }
                _ => (Quantity::Weight, "t"),
            };
            let space =
                if let Unknown::Cell(Item::Space(space), _) = unknown { Some(space) } else { None };
            Answer {
                name: unknown.text(ship, solved),
                value: round_to(value, 4),
                quantity,
                unit,
                space,
            }
        };
        let weighs = |item: Item| {
            Some(answer(Unknown::Cell(item, Part::WEIGHT), item.tonnes(ship, solved).ok()?))
        };
        match self.unknown {
            Unknown::Cell(item @ Item::Space(space), Part::Amount(measure)) => {
                let asked =
                    after.loading.now[space].as_ref().ok().and_then(|now| now.measure(measure));
                asked
                    .map(|value| answer(self.unknown, value))
                    .or(weighs(item))
                    .into_iter()
                    .collect()
            }
            Unknown::Cell(..)
            | Unknown::Distance(..)
            | Unknown::Start(_)
            | Unknown::Particular(_) => {
                vec![answer(self.unknown, value)]
            }
            Unknown::Transfer(a, b) => [Some(answer(self.unknown, value)), weighs(a), weighs(b)]
                .into_iter()
                .flatten()
                .collect(),
            Unknown::Split(a, b, _) => [a, b].into_iter().filter_map(weighs).collect(),
        }
    }

    /// What stops it at its low or its `high` bound.
    pub fn stop(&self, high: bool) -> &'static str {
        match (self.unknown, high) {
            (Unknown::Cell(_, Part::Lcg), true) => "is at the bow",
            (Unknown::Cell(_, Part::Lcg), false) => "is at the stern",
            (Unknown::Cell(_, Part::Tcg), _) => "is at the side",
            (Unknown::Cell(_, Part::Vcg), true) => "can go no higher",
            (Unknown::Cell(_, Part::Vcg), false) => "is at the keel",
            (Unknown::Cell(Item::Space(_), _), true) => "is full",
            (Unknown::Cell(..), true) => "is more than the ship can carry",
            (Unknown::Cell(..), false) => "is down to nothing",
            (Unknown::Distance(..) | Unknown::Start(_) | Unknown::Particular(_), _) => {
                "is at the end of its range"
            }
            _ => "has emptied one or filled the other",
        }
    }
}

/// Whether the ship has a GZ table that is for the start as it is, and `key` would change that curve.
fn is_tied_to_table(ship: &Ship, key: &str) -> bool {
    ["kg", "gm", "fsm", "fsc"].contains(&key)
        && ship
            .bare_particulars()
            .is_some_and(|given| !given.gz.is_empty() && given.assumed_kg.is_none())
}

/// The bounds of the number called `key`, and its value in `own`.
fn within<T: Numbers>(ship: &Ship, key: &str, own: Option<&T>) -> (f64, f64, f64) {
    let [low, high, usual] = given::range(ship, key);
    (
        low,
        high,
        own.zip(T::number(key)).and_then(|(own, number)| (number.get)(own)).unwrap_or(usual),
    )
}

/// To a thousandth of a millimetre, as an angle of loll is very sensitive to KG.
fn set<T: Numbers>(own: &mut T, key: &str, value: f64) {
    T::number(key).into_iter().for_each(|number| (number.set)(own, Some(round_to(value, 6))));
}

/// Its quantity, and the unit that its label ends with.
fn measure<T>(number: &Number<T>) -> (Quantity, &'static str) {
    let last = number.label.rsplit(' ').next();
    (
        number.quantity,
        last.filter(|_| !["relative_density", "permeability"].contains(&number.key)).unwrap_or(""),
    )
}

/// The bounds of a position, which keep the weight's ends inside the ship, and where it is now.
fn place(ship: &Ship, row: &Weight, part: Part) -> (f64, f64, f64) {
    let [length, breadth, depth] = given::size(ship);
    if let Some(moved) = row.moved {
        let (most, now) = match part {
            Part::Lcg => (length, moved.x),
            Part::Tcg => (breadth, moved.y),
            _ => (depth + breadth, moved.z),
        };
        return (-most, most, now);
    }
    match part {
        Part::Lcg => {
            let ((aft, fwd), x) = (ship.ends(), row.lcg.unwrap_or(length / 2.0));
            let reach =
                |end: Option<f64>| end.filter(|_| row.lcg.is_some()).map_or(0.0, |end| end - x);
            (aft - reach(row.aft).min(0.0), fwd.max(length) - reach(row.fwd).max(0.0), x)
        }
        Part::Tcg => (-breadth / 2.0, breadth / 2.0, row.tcg),
        _ => (
            0.0,
            ship.outfit.mast.map_or(depth + breadth, |mast| mast.z),
            row.vcg.unwrap_or(depth / 2.0),
        ),
    }
}

/// Moves a weight's centre, and its ends or its top with it.
fn shift(row: &mut Weight, part: Part, to: f64) {
    let along = |edge: Option<f64>, centre: Option<f64>| {
        edge.map(|edge| tidy(edge + to - centre.unwrap_or(to)))
    };
    match (part, &mut row.moved) {
        (Part::Lcg, Some(moved)) => moved.x = to,
        (Part::Tcg, Some(moved)) => moved.y = to,
        (_, Some(moved)) => moved.z = to,
        (Part::Lcg, None) => {
            (row.aft, row.fwd, row.lcg) =
                (along(row.aft, row.lcg), along(row.fwd, row.lcg), Some(to))
        }
        (Part::Tcg, None) => row.tcg = to,
        _ => (row.top, row.vcg) = (along(row.top, row.vcg), Some(to)),
    }
    row.off = false;
}
