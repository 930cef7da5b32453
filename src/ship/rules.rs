//! Rule sets, as data over a few kinds of check.

use super::{Datum, Figure, FigureBasis, Requirement, Unit};

/// Which side of its limit a value must lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    AtLeast,
    AtMost,
}

/// What a limit measures. Heels are degrees, and the GZ curve ends at the flooding angle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Criterion {
    /// Under the curve; if `to_peak`, no further than the greatest GZ.
    Area {
        from: f64,
        to: f64,
        to_peak: bool,
    },
    /// The greatest GZ at this heel or more.
    GreatestGz {
        from: f64,
    },
    AngleOfGreatestGz,
    Figure(Figure),
}

impl Criterion {
    pub fn unit(self) -> Unit {
        match self {
            Self::Area { .. } => Unit::MetreRadians,
            Self::GreatestGz { .. } => Unit::Metres,
            Self::AngleOfGreatestGz => Unit::Degrees,
            Self::Figure(figure) => figure.unit(),
        }
    }

    pub fn basis(self) -> FigureBasis {
        match self {
            Self::Area { .. } | Self::GreatestGz { .. } | Self::AngleOfGreatestGz => {
                FigureBasis::Curve
            }
            Self::Figure(figure) => figure.basis(),
        }
    }

    pub fn datum(self) -> Datum {
        if let Self::Figure(figure) = self { figure.datum() } else { Datum::Zero }
    }
}

/// One way to work out a limit's value.
#[derive(Debug, Clone, PartialEq)]
pub enum Term {
    Constant(f64),
    /// A factor times a figure.
    Times(f64, Figure),
    /// A number divided by a figure.
    Over(f64, Figure),
    /// Interpolated by a figure, and held at the ends.
    Table(Figure, Vec<(f64, f64)>),
}

impl Term {
    /// The figure that it is calculated from.
    pub fn figure(&self) -> Option<Figure> {
        match self {
            Self::Constant(_) => None,
            Self::Times(_, figure) | Self::Over(_, figure) | Self::Table(figure, _) => {
                Some(*figure)
            }
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Limit {
    pub id: String,
    pub name: String,
    /// Where it comes from.
    pub clause: String,
    /// Without one, it only changes the earlier limit that has its id.
    pub criterion: Option<Criterion>,
    pub bound: Bound,
    /// The strictest holds.
    pub terms: Vec<Term>,
    /// It does not hold in harbour.
    pub at_sea: bool,
}

impl Limit {
    /// Whether it measures what only a flooded ship has.
    pub fn is_of_flooding(&self) -> bool {
        use Figure::*;
        matches!(
            self.criterion,
            Some(Criterion::Figure(
                Floodwater
                    | DamageHeel
                    | OpeningClearance
                    | ResidualRange
                    | ResidualGz
                    | ResidualArea
                    | StageGz
            ))
        )
    }

    /// Whether its value or its limit changes as G rises.
    pub fn depends_on_kg(&self) -> bool {
        let of_terms = self.terms.iter().filter_map(Term::figure).map(Figure::basis);
        self.criterion
            .map(Criterion::basis)
            .into_iter()
            .chain(of_terms)
            .any(FigureBasis::depends_on_kg)
    }

    pub fn on(figure: Figure, [id, name, clause]: [&str; 3], bound: Bound, term: Term) -> Self {
        let [id, name, clause] = [id, name, clause].map(str::to_owned);
        Self {
            id,
            name,
            clause,
            criterion: Some(Criterion::Figure(figure)),
            bound,
            terms: vec![term],
            at_sea: false,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct RuleSet {
    pub name: String,
    /// The sets that apply with it.
    pub includes: Vec<String>,
    /// The sets that it stands in for.
    pub replaces: Vec<String>,
    /// It holds when the ship is flooded, and only then.
    pub flooded: bool,
    pub limits: Vec<Limit>,
}

/// The rules that the ship sails under, and what they need to know of it. Metres and tonnes.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Rules {
    /// Every set that there is.
    pub book: Vec<RuleSet>,
    /// The names of those that always apply to the ship.
    pub sets: Vec<String>,
    /// The ship's own limits, and its changes to the sets'.
    pub own: Vec<Limit>,
    /// No verdict is a pass unless these are checked.
    pub required: Vec<Requirement>,
    /// At sea, a tank of each consumable is taken as slack (IS Code B 3.1.4).
    pub slack_consumables: bool,
    /// Length overall, m; the LBP if it is not given.
    pub loa: f64,
    /// Of the ship's bilge keels and the side of any bar keel, m².
    pub keel_area: f64,
    pub sharp_bilge: bool,
    /// Pascals, if the ship's flag has lowered it.
    pub wind_pressure: Option<f64>,
    /// The ship's grain tables already hold the factors for the vertical shift.
    pub grain_factors_included: bool,
    /// The ship's full holds' centres are lowered for the voids under the deck.
    pub grain_voids: bool,
    /// Of the passengers crowded to one side, t·m.
    pub crowding_moment: Option<f64>,
    /// Knots.
    pub service_speed: Option<f64>,
    /// The total length, mean breadth and mean height of the hatch coamings within L/4 of midship.
    pub coamings: [f64; 3],
    /// At half the ship's draft, if less than its breadth.
    pub half_draft_breadth: Option<f64>,
    /// Of the open decks that ice forms on, m².
    pub deck_area: Option<f64>,
    /// From the stem to the ship's full breadth, for ice on timber.
    pub bow_length: Option<f64>,
}

impl Rules {
    /// The sets that apply when these are named, in the book's order.
    pub fn applying(&self, names: &[&str]) -> Vec<&RuleSet> {
        let named = |set: &&RuleSet| names.contains(&set.name.as_str());
        let chosen: Vec<&RuleSet> = self.book.iter().filter(named).collect();
        let applies = |set: &&RuleSet| {
            let included = chosen.iter().any(|other| other.includes.contains(&set.name));
            included
                || (named(set) && !chosen.iter().any(|other| other.replaces.contains(&set.name)))
        };
        self.book.iter().filter(applies).collect()
    }
}

impl Rules {
    /// The sea that may be hidden ahead of the bow, m (SOLAS V/22.1.1).
    pub fn blind_length(&self) -> f64 {
        Self::blind_length_for(self.loa)
    }

    pub fn blind_length_for(loa: f64) -> f64 {
        500_f64.min(2.0 * loa)
    }
}
