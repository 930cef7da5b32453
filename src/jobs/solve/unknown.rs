//! What can be solved for, and how it is written.

use crate::condition::{Condition, Measure, Start};
use crate::jobs::{Item, JobError};
use crate::ship::{Particulars, Ship};
use crate::units::{Numbers, Quantity};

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

/// The ways that a weight can be moved, each with its part of the row and its sign there.
pub const WAYS: [(&str, Part, f64); 6] = [
    ("forward", Part::Lcg, 1.0),
    ("aft", Part::Lcg, -1.0),
    ("starboard", Part::Tcg, 1.0),
    ("port", Part::Tcg, -1.0),
    ("up", Part::Vcg, 1.0),
    ("down", Part::Vcg, -1.0),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unknown {
    Cell(Item, Part),
    /// The tonnes moved from the first to the second.
    Transfer(Item, Item),
    /// The tonnes that the first takes of a total; by default, of what both have now.
    Split(Item, Item, Option<f64>),
    /// How far the weight in a row is moved, by a place in [`WAYS`].
    Distance(usize, usize),
    /// A figure of the start, by its key.
    Start(&'static str),
    /// One of the ship's few particulars, by its key.
    Particular(&'static str),
}

impl Unknown {
    pub fn parse_all(
        ship: &Ship,
        condition: &Condition,
        texts: &[impl AsRef<str>],
    ) -> Result<Vec<Self>, JobError> {
        texts.iter().map(|text| Self::parse(ship, condition, text.as_ref())).collect()
    }

    /// From `Parcel.lcg`, `DB1.percent`, `DB1:AP`, `H1+H2=800`, `start.kg` or `ship.lcf`.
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
        let way = text.rsplit_once('.').and_then(|(name, end)| {
            Some((name, WAYS.iter().position(|way| way.0.eq_ignore_ascii_case(end))?))
        });
        if let Some((name, way)) = way {
            return match find(name)? {
                Item::Row(row) if condition.weights[row].moved.is_some() => {
                    Ok(Self::Distance(row, way))
                }
                _ => Err(JobError::needs(text, "a weight that is `moved`")),
            };
        }
        // A row may be called "start" or "ship".
        let is_a_row = cell.is_some_and(|cell| find(cell.0).is_ok());
        match text.trim().to_lowercase().split_once('.').filter(|_| !is_a_row) {
            Some(("start", key)) if condition.start.is_some() || ship.particulars.is_some() => {
                return Ok(Self::Start(Start::number(key).ok_or_else(wrong)?.key));
            }
            Some(("ship", key)) if ship.particulars.is_some() => {
                return Ok(Self::Particular(Particulars::number(key).ok_or_else(wrong)?.key));
            }
            Some(("start", _)) => return Err(JobError::needs(text, "a known start")),
            Some(("ship", _)) => return Err(JobError::needs(text, "a ship in a few particulars")),
            _ => {}
        }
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
            Self::Distance(row, way) => format!("{}.{}", key(Item::Row(row)), WAYS[way].0),
            Self::Start(key) => format!("start.{key}"),
            Self::Particular(key) => format!("ship.{key}"),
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
            Self::Distance(row, _) => vec![Item::Row(row)],
            Self::Start(_) | Self::Particular(_) => Vec::new(),
        }
    }
}
