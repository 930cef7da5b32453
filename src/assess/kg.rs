//! How high G may be in this condition.

use super::assess_with;
use crate::condition::Condition;
use crate::diagnostics::{Calculated, Reason};
use crate::loading::Item;
use crate::rules::{Assessment, Check, Rulebook, Status};
use crate::ship::{Criterion, Figure, Limit, Ship, Term};

/// Metres to which a greatest KG is found, from below.
const CLOSE: f64 = 0.0002;

/// The greatest KG for one criterion.
#[derive(Debug, Clone, PartialEq)]
pub struct KgLimit {
    pub id: String,
    pub name: String,
    /// Fluid, m.
    pub kg: Calculated<f64>,
}

/// The greatest KG for each criterion that depends on it.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct KgLimits(pub Vec<KgLimit>);

impl KgLimits {
    /// G is raised or lowered with all else as it is, until each criterion is just met.
    pub fn of(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Self {
        // The ship's greatest KG is for the intact ship.
        if !condition.flooded.is_empty() {
            return Self::default();
        }
        let mut limits = Self::at_present_trim(ship, condition, assessment);
        let Ok((estimate, kg)) = limits.governing().map(|(limit, kg)| (limit.id.clone(), kg))
        else {
            return limits;
        };
        let Some((kg, first)) = confirmed(ship, condition, assessment, &limits, kg) else {
            limits
                .0
                .iter_mut()
                .filter(|limit| limit.id == estimate)
                .for_each(|limit| limit.kg = Err(Reason::NoKgMeets));
            return limits;
        };
        // Every other limit is met at that KG, whatever was estimated for it.
        for limit in &mut limits.0 {
            limit.kg = limit.kg.clone().map(|own| own.max(kg + 1e-9));
        }
        let found = KgLimit { id: first.id, name: first.name, kg: Ok(kg) };
        match limits.0.iter_mut().find(|limit| limit.id == found.id) {
            Some(limit) => *limit = found,
            None => limits.0.push(found),
        }
        limits
    }

    /// Each limit that depends on KG, with the drafts and the trim held as they are.
    pub(super) fn at_present_trim(
        ship: &Ship,
        condition: &Condition,
        assessment: &Assessment,
    ) -> Self {
        let rulebook = Rulebook::new(ship, &condition.service, &assessment.loading);
        let mut trial = assessment.clone();
        let greatest = |limit: Limit| KgLimit {
            kg: rulebook.greatest_kg(assessment, &mut trial, &limit),
            id: limit.id,
            name: limit.name,
        };
        Self(
            rulebook
                .limits(assessment)
                .into_iter()
                .filter(Limit::depends_on_kg)
                .map(greatest)
                .collect(),
        )
    }

    /// The lowest of them, with its KG. There is none unless every one is known.
    pub fn governing(&self) -> Calculated<(&KgLimit, f64)> {
        let binding = self.0.iter().filter(|limit| limit.kg != Err(Reason::NoKgLimit));
        let known =
            binding.map(|limit| Ok((limit, limit.kg.clone()?))).collect::<Calculated<Vec<_>>>()?;
        known.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).ok_or(if self.0.is_empty() {
            Reason::NotGiven
        } else {
            Reason::NoKgLimit
        })
    }
}

/// The maximum KG near `estimate` on a ship whose G is really there, and the check that sets it. As G
/// rises the ship trims and lists further, which can also break a limit on its drafts.
fn confirmed(
    ship: &Ship,
    condition: &Condition,
    now: &Assessment,
    limits: &KgLimits,
    estimate: f64,
) -> Option<(f64, Check)> {
    let (kg, weight) = now.figure(Figure::KgFluid).zip(now.figure(Figure::Displacement))?;
    let unmet_at = |height: f64| {
        let bears = |check: &Check| {
            let was_unmet =
                now.checks.iter().any(|was| was.id == check.id && was.status() != Status::Pass);
            limits.0.iter().any(|limit| limit.id == check.id && limit.kg.is_ok())
                || !was_unmet && height > kg
        };
        let there = assess_with(ship, condition, Some(Item::rise((height - kg) * weight)));
        there.checks.into_iter().find(|check| check.status() != Status::Pass && bears(check))
    };
    let mut steps = (0..20).map(|doublings| CLOSE * f64::from(1 << doublings));
    let (mut low, mut high, mut first) = match unmet_at(estimate) {
        Some(check) => {
            let mut lower = steps.map(|step| estimate - step).take_while(|&height| height > 0.0);
            (lower.find(|&height| unmet_at(height).is_none())?, estimate, check)
        }
        None => {
            steps.find_map(|step| Some((estimate, estimate + step, unmet_at(estimate + step)?)))?
        }
    };
    while high - low > 1.001 * CLOSE {
        let middle = (low + high) / 2.0;
        match unmet_at(middle) {
            Some(check) => (high, first) = (middle, check),
            None => low = middle,
        }
    }
    Some((low, first))
}

impl Rulebook<'_> {
    /// `trial` is a copy of `assessment`, whose G is moved.
    fn greatest_kg(
        &self,
        assessment: &Assessment,
        trial: &mut Assessment,
        limit: &Limit,
    ) -> Calculated<f64> {
        const TRIALS: u32 = 12;
        let kg = assessment.loading.kg_fluid()?;
        let now = assessment.check(limit).ok_or(Reason::NotGiven)?;
        if let Some(reason) = now.missing().filter(|reason| {
            !reason.is_failure()
                && !matches!(reason, Reason::CurveEnds(_) | Reason::NoRest(_) | Reason::Capsizes)
        }) {
            return Err(reason.clone());
        }
        let own =
            if let Some(Criterion::Figure(figure)) = limit.criterion { Some(figure) } else { None };
        let figures: Vec<Figure> = limit.terms.iter().filter_map(Term::figure).chain(own).collect();
        let mut passes = |height: f64| {
            trial.raise(assessment, height - kg, &|raised| self.heel_for(&figures, raised));
            trial.check(limit).is_some_and(|check| check.status() == Status::Pass)
        };
        let mut high = assessment.calculated(Figure::Km).unwrap_or(self.ship.depth).max(kg)
            + Some(self.ship.breadth / 4.0).filter(|rise| rise.is_finite()).unwrap_or(kg);
        if passes(high) {
            return Err(Reason::NoKgLimit);
        }
        let downward = (0..=TRIALS).map(|step| kg - kg * f64::from(step) / f64::from(TRIALS));
        let unmet = now
            .missing()
            .filter(|reason| matches!(reason, Reason::CurveEnds(_)))
            .cloned()
            .unwrap_or(Reason::NoKgMeets);
        let mut low = downward.into_iter().find(|&height| passes(height)).ok_or(unmet)?;
        if low < kg {
            high = low + kg / f64::from(TRIALS);
        }
        while high - low > CLOSE {
            let middle = (low + high) / 2.0;
            *(if passes(middle) { &mut low } else { &mut high }) = middle;
        }
        Ok(low)
    }
}
