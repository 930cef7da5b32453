//! The limits that apply to her, the figures that they need, and the checks.

mod assessment;
mod check;
mod criteria;
mod figure;
mod grain;
mod heeling;
mod icing;

mod load_line;
mod passage;
mod strength;
mod survival;
mod weather;
mod windage;
mod worked;

pub use assessment::Assessment;
pub use check::{Check, Span, Status};
pub use heeling::Arm;
pub use icing::allowances;
pub use strength::strength;
pub use survival::{Damage, Floodwater};
pub use weather::Weather;
pub use windage::SideArea;
pub use worked::Worked;

use crate::condition::{Condition, Grain, Zone, name_of};
use crate::doubt::{Gap, Known, Warning};
use crate::engine::Draught;
use crate::math::held;
use crate::ship::{Bound, Criterion, Figure, Limit, RuleSet, Ship, TableName, Term};

/// A ship and a condition, with the rule sets that apply.
pub struct Rulebook<'a> {
    pub ship: &'a Ship,
    condition: &'a Condition,
    sets: Vec<&'a RuleSet>,
}

impl<'a> Rulebook<'a> {
    /// Grain aboard, and limits of strength, bring their sets whatever else is named.
    pub fn new(ship: &'a Ship, condition: &'a Condition) -> Self {
        let grain =
            condition.loads.values().any(|load| load.grain != Grain::No && load.amount.value > 0.0);
        let brought =
            [grain.then_some("grain"), (!ship.girder.read_outs.is_empty()).then_some("strength")];
        let more =
            condition.service.rules.iter().map(String::as_str).chain(brought.into_iter().flatten());
        let (mut sets, flooded) = (ship.rules.applying(more), !condition.flooded.is_empty());
        // Flooded, she is held to the survival criteria that she names, or else to them all.
        if flooded && !sets.iter().any(|set| set.flooded) {
            sets.extend(ship.rules.book.iter().filter(|set| set.flooded));
        }
        sets.retain(|set| set.flooded == flooded || set.name == "strength");
        sets.sort_by_key(|set| !set.flooded);
        Self { ship, condition, sets }
    }

    pub(crate) fn applies(&self, set: &str) -> bool {
        self.sets.iter().any(|applying| applying.name == set)
    }

    /// Works out every figure that the rules add, and makes the checks.
    pub fn judge(&self, assessment: &mut Assessment) {
        self.booklet_curves(assessment);
        self.load_line(assessment);
        self.passage(assessment);
        assessment.side_area = self.side_area(assessment.floating.clone(), &assessment.loading);
        self.heel_her(assessment);
        assessment.warnings.extend(
            assessment
                .weather
                .iter()
                .flat_map(|weather| weather.doubts.clone())
                .map(Warning::OutsideWeatherTables),
        );
        assessment.checks =
            self.limits().iter().filter_map(|limit| assessment.check(limit)).collect();
    }

    /// The figures that change as G rises.
    pub(crate) fn heel_her(&self, assessment: &mut Assessment) {
        self.weather(assessment);
        self.grain(assessment);
        self.other_moments(assessment);
        self.survival(assessment);
    }

    fn booklet_curves(&self, assessment: &mut Assessment) {
        let (booklet, density) = (&self.ship.booklet, self.condition.density);
        let at = Draught::new(self.ship, &assessment.loading, &assessment.floating, density)
            .at_midship();
        for (figure, table, name) in [
            (Figure::BookletGm, &booklet.min_gm, TableName::MinGm),
            (Figure::BookletKg, &booklet.max_kg, TableName::MaxKg),
            (Figure::BookletMoment, &booklet.max_moment, TableName::MaxMoment),
        ] {
            assessment.worked.put(
                figure,
                table.as_ref().ok_or(Gap::NotGiven).and_then(|table| at.figure(table, name)),
            );
        }
        assessment.lookups.extend(at.lookups());
    }

    /// Those that follow from her data and her port, beyond the rule sets.
    fn standing_limits(&self) -> Vec<Limit> {
        use {Bound::*, Figure as F};
        let (ship, service) = (self.ship, &self.condition.service);
        let (booklet, port) = (&ship.booklet, service.port);
        let by = |given: bool, figure| given.then_some(Term::Times(1.0, figure));
        let zone = format!("Draft, {}", name_of(&Zone::NAMES, &service.zone));
        let under_keel = port.under_keel.or(port.water_depth.map(|_| 0.0));
        let all = [
            (
                F::Gm,
                ["min_gm", "GM, booklet", "her booklet"],
                AtLeast,
                by(booklet.min_gm.is_some(), F::BookletGm),
            ),
            (
                F::KgFluid,
                ["max_kg", "KG, booklet", "her booklet"],
                AtMost,
                by(booklet.max_kg.is_some(), F::BookletKg),
            ),
            (
                F::DeadweightMoment,
                ["max_deadweight_moment", "Dwt moment", "her booklet"],
                AtMost,
                by(booklet.max_moment.is_some(), F::BookletMoment),
            ),
            (
                F::LoadLineDraft,
                ["load_line", &zone, "Load Lines 40"],
                AtMost,
                by(ship.summer_draft.is_some() || service.zone != Zone::Summer, F::PermittedDraft),
            ),
            (
                F::Freeboard,
                ["freeboard", "Freeboard", "deck edge dry"],
                AtLeast,
                ship.governing_hull().map(|_| Term::Constant(0.0)),
            ),
            (
                F::PortDraft,
                ["port_draft", "Port draft", "the port"],
                AtMost,
                port.max_draft.map(Term::Constant),
            ),
            (
                F::UnderKeel,
                ["under_keel", "Under keel", "the port"],
                AtLeast,
                under_keel.map(Term::Constant),
            ),
            (
                F::AirDraft,
                ["air_draft", "Air draft", "the port"],
                AtMost,
                port.max_air_draft.map(Term::Constant),
            ),
        ];
        all.into_iter()
            .filter_map(|(figure, names, bound, term)| Some(Limit::on(figure, names, bound, term?)))
            .collect()
    }

    /// Every limit that holds now. A later one with an earlier one's id takes its place.
    pub(crate) fn limits(&self) -> Vec<Limit> {
        let of_sets = self.sets.iter().flat_map(|set| set.limits.iter().cloned());
        let of_sets: Vec<Limit> = of_sets.collect();
        // Her other limits are for the intact ship.
        let holds = |limit: &Limit| {
            self.condition.flooded.is_empty()
                || of_sets.iter().any(|earlier| earlier.id == limit.id)
        };
        let more = self
            .standing_limits()
            .into_iter()
            .chain(self.ship.rules.own.iter().cloned())
            .filter(holds);
        let mut limits: Vec<Limit> = Vec::new();
        for limit in of_sets.iter().cloned().chain(more) {
            match (limits.iter_mut().find(|earlier| earlier.id == limit.id), limit.criterion) {
                (Some(earlier), Some(_)) => *earlier = limit,
                (Some(earlier), None) => {
                    (earlier.bound, earlier.terms, earlier.clause) =
                        (limit.bound, limit.terms, limit.clause)
                }
                (None, Some(_)) => limits.push(limit),
                // Her change to a general criterion holds under a set that stands in for them.
                (None, None) => {
                    let general = self.ship.rules.book.iter().filter(|set| set.name == "general");
                    let base = general.flat_map(|set| &set.limits).find(|base| base.id == limit.id);
                    limits.extend(base.map(|base| Limit {
                        name: base.name.clone(),
                        criterion: base.criterion,
                        ..limit
                    }));
                }
            }
        }
        limits.retain(|limit| !(limit.at_sea && self.condition.service.harbour));
        limits
    }
}

impl Assessment {
    pub(crate) fn check(&self, limit: &Limit) -> Option<Check> {
        let criterion = limit.criterion?;
        let (reading, threshold) = (self.read(criterion), self.threshold(limit));
        let span = reading.as_ref().ok().and_then(|reading| reading.span);
        let of_terms = limit.terms.iter().find_map(|term| match term {
            Term::Times(_, figure) | Term::Over(_, figure) => self.worked.note(*figure),
            _ => None,
        });
        let check = Check {
            id: limit.id.clone(),
            name: limit.name.clone(),
            clause: limit.clause.clone(),
            criterion,
            unit: criterion.unit(),
            bound: limit.bound,
            note: reading.as_ref().ok().and_then(|reading| reading.note.clone()).or(of_terms),
            value: reading.and_then(|reading| match (reading.cut_short, &threshold) {
                (Some(end), Ok(least))
                    if reading.value < *least || limit.bound == Bound::AtMost =>
                {
                    Err(Gap::CurveEnds(end))
                }
                _ => Ok(reading.value),
            }),
            limit: threshold,
            span,
            terms: limit.terms.clone(),
        };
        Some(check.doubted(self.doubt()))
    }

    fn threshold(&self, limit: &Limit) -> Known<f64> {
        let strictest = if limit.bound == Bound::AtLeast { f64::max } else { f64::min };
        let value = |term: &Term| match term {
            Term::Constant(value) => Ok(*value),
            Term::Times(factor, figure) => Ok(factor * self.known(*figure)?),
            Term::Over(number, figure) => Some(number / self.known(*figure)?)
                .filter(|value| value.is_finite())
                .ok_or(Gap::NotGiven),
            Term::Table(Figure::GzMaxAngle, points) => {
                Ok(held(points, self.read(Criterion::AngleOfGreatestGz)?.value))
            }
            Term::Table(figure, points) => Ok(held(points, self.known(*figure)?)),
        };
        // An edge that never goes under sets no limit.
        let values =
            limit.terms.iter().map(value).filter(|value| !matches!(value, Err(Gap::StaysDry(_))));
        values.reduce(|a, b| Ok(strictest(a?, b?))).unwrap_or(Err(Gap::NotGiven))
    }
}
