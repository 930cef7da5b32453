//! What can be solved for, and how far each may go.

use crate::condition::{Condition, Measure, Weight};
use crate::jobs::proposal::Answer;
use crate::jobs::{Item, JobError};
use crate::math::{round_to, tidy};
use crate::rules::Assessment;
use crate::ship::Ship;
use crate::units::Quantity;

/// A cell of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// A weight's tonnes, or a space's filling in any measure.
    Amount(Measure),
    Lcg,
    Tcg,
    Vcg,
}

impl Part {
    pub const WEIGHT: Self = Self::Amount(Measure::Weight);

    fn name(self) -> &'static str {
        match self {
            Self::Amount(measure) => measure.name(),
            Self::Lcg => "lcg",
            Self::Tcg => "tcg",
            Self::Vcg => "vcg",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unknown {
    Cell(Item, Part),
    /// The tonnes moved from the first to the second.
    Transfer(Item, Item),
    /// The tonnes that the first takes of a total; by default, of what both have now.
    Split(Item, Item, Option<f64>),
}

impl Unknown {
    pub fn parse_all(
        ship: &Ship,
        condition: &Condition,
        texts: &[impl AsRef<str>],
    ) -> Result<Vec<Self>, JobError> {
        texts.iter().map(|text| Self::parse(ship, condition, text.as_ref())).collect()
    }

    /// From `Parcel.lcg`, `DB1.percent`, `DB1:AP` or `H1+H2=800`.
    pub fn parse(ship: &Ship, condition: &Condition, text: &str) -> Result<Self, JobError> {
        let (find, wrong) = (
            |name: &str| Item::find(ship, condition, name),
            || JobError::NoUnknown(text.to_owned()),
        );
        let mut parts =
            Measure::ALL.map(Part::Amount).into_iter().chain([Part::Lcg, Part::Tcg, Part::Vcg]);
        let cell = text.rsplit_once('.').and_then(|(name, end)| {
            Some((name, parts.find(|part| part.name().eq_ignore_ascii_case(end))?))
        });
        if let Some((name, part)) = cell {
            return match (find(name)?, part) {
                (item @ Item::Space(_), Part::Amount(_))
                | (item @ Item::Row(_), Part::WEIGHT | Part::Lcg | Part::Tcg | Part::Vcg) => {
                    Ok(Self::Cell(item, part))
                }
                _ => Err(wrong()),
            };
        }
        let (names, total) = match text.rsplit_once('=') {
            Some((names, total)) => (
                names,
                Some(
                    total
                        .trim()
                        .parse()
                        .ok()
                        .and_then(|total| Quantity::Weight.admit(total).ok())
                        .ok_or_else(wrong)?,
                ),
            ),
            None => (text, None),
        };
        // A name may have the mark in it, so each place is tried.
        let pairs = names
            .match_indices(if total.is_some() { &['+'][..] } else { &['+', ':'] })
            .map(|(at, mark)| match (find(&names[..at])?, find(&names[at + 1..])?) {
                (a, b) if a == b => Err(JobError::Twice(names[..at].to_owned())),
                (a, b) => {
                    Ok(if mark == ":" { Self::Transfer(a, b) } else { Self::Split(a, b, total) })
                }
            });
        pairs.reduce(Result::or).unwrap_or_else(|| Err(wrong()))
    }

    /// What [`Self::parse`] reads.
    pub fn text(self, ship: &Ship, condition: &Condition) -> String {
        let key = |item: Item| item.key(ship, condition);
        match self {
            Self::Cell(item, part) => format!("{}.{}", key(item), part.name()),
            Self::Transfer(from, to) => format!("{}:{}", key(from), key(to)),
            Self::Split(a, b, total) => format!(
                "{}+{}{}",
                key(a),
                key(b),
                total.map_or(String::new(), |total| format!("={total}"))
            ),
        }
    }

    /// With `change` made to the total that it shares out, if it has one.
    pub fn with_total(self, change: impl FnOnce(f64) -> f64) -> Self {
        if let Self::Split(a, b, total) = self {
            Self::Split(a, b, total.map(change))
        } else {
            self
        }
    }

    pub fn items(self) -> Vec<Item> {
        match self {
            Self::Cell(item, _) => vec![item],
            Self::Transfer(a, b) | Self::Split(a, b, _) => vec![a, b],
        }
    }
}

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
        let heaviest = ship.lbp * ship.breadth * ship.depth;
        let tonnes = |item: Item| item.tonnes(ship, condition);
        let range = |item: Item| -> Result<(f64, f64), JobError> {
            // Only a known start has weight in it that a row can take out.
            let may_discharge =
                matches!(item, Item::Row(_)) && (condition.start.is_some() || tonnes(item)? < 0.0);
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
                Unknown::Cell(_, Part::Lcg) => (Quantity::Along, "m"),
                Unknown::Cell(_, Part::Tcg) => (Quantity::Offset, "m"),
                Unknown::Cell(_, Part::Vcg | Part::Amount(Measure::Sounding | Measure::Ullage)) => {
                    (Quantity::Position, "m")
                }
                Unknown::Cell(_, Part::Amount(Measure::Percent)) => (Quantity::Percent, "%"),
                Unknown::Cell(_, Part::Amount(Measure::Volume)) => (Quantity::Contents, "m3"),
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
            Unknown::Cell(..) => vec![answer(self.unknown, value)],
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
            (Unknown::Cell(_, Part::Lcg), true) => "is at her bow",
            (Unknown::Cell(_, Part::Lcg), false) => "is at her stern",
            (Unknown::Cell(_, Part::Tcg), _) => "is at her side",
            (Unknown::Cell(_, Part::Vcg), true) => "can go no higher",
            (Unknown::Cell(_, Part::Vcg), false) => "is at her keel",
            (Unknown::Cell(Item::Space(_), _), true) => "is full",
            (Unknown::Cell(..), true) => "is more than she can carry",
            (Unknown::Cell(..), false) => "is down to nothing",
            _ => "has emptied one or filled the other",
        }
    }
}

/// The bounds of a position, which keep the weight's ends inside the ship, and where it is now.
fn place(ship: &Ship, row: &Weight, part: Part) -> (f64, f64, f64) {
    match part {
        Part::Lcg => {
            let ((aft, fwd), x) = (ship.ends(), row.lcg.unwrap_or(ship.lbp / 2.0));
            let reach =
                |end: Option<f64>| end.filter(|_| row.lcg.is_some()).map_or(0.0, |end| end - x);
            (aft - reach(row.aft).min(0.0), fwd - reach(row.fwd).max(0.0), x)
        }
        Part::Tcg => (-ship.breadth / 2.0, ship.breadth / 2.0, row.tcg),
        _ => (
            0.0,
            ship.outfit.mast.map_or(ship.depth + ship.breadth, |mast| mast.z),
            row.vcg.unwrap_or(ship.depth / 2.0),
        ),
    }
}

/// Moves a weight's centre, and its ends or its top with it.
fn shift(row: &mut Weight, part: Part, to: f64) {
    let along = |edge: Option<f64>, centre: Option<f64>| {
        edge.map(|edge| tidy(edge + to - centre.unwrap_or(to)))
    };
    match part {
        Part::Lcg => {
            (row.aft, row.fwd, row.lcg) =
                (along(row.aft, row.lcg), along(row.fwd, row.lcg), Some(to))
        }
        Part::Tcg => row.tcg = to,
        _ => (row.top, row.vcg) = (along(row.top, row.vcg), Some(to)),
    }
    row.off = false;
}
