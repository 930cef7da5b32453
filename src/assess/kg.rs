//! How high G may be: in this condition, and at every draft.

use super::assess;
use crate::condition::{Basis, Condition, Grain, Start, Weight};
use crate::doubt::{Gap, Known};
use crate::engine::buoyancy_of;
use crate::math::lerp;
use crate::rules::{Assessment, Rulebook, Status};
use crate::ship::{Criterion, Figure, Limit, Ship, Waterline};

/// Metres to which a greatest KG is found, from below.
const CLOSE: f64 = 0.0002;

/// The greatest KG for one criterion.
#[derive(Debug, Clone, PartialEq)]
pub struct KgLimit {
    pub id: String,
    pub name: String,
    /// Fluid, m.
    pub kg: Known<f64>,
}

/// The greatest KG for each criterion that depends on it.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct KgLimits(pub Vec<KgLimit>);

impl KgLimits {
    /// G is raised or lowered with all else as it is, until each criterion is just met.
    pub fn of(ship: &Ship, condition: &Condition, assessment: &Assessment) -> Self {
        // Her greatest KG is for the intact ship.
        if !condition.flooded.is_empty() {
            return Self::default();
        }
        let mut limits = Self::at_her_trim(ship, condition, assessment, None);
        // A trimmed ship trims a little more as G rises, so the limit that governs is found again
        // from a ship whose G is really there.
        let rise = limits.governing().and_then(|(limit, kg)| {
            Ok((limit.id.clone(), kg - assessment.known(Figure::KgFluid)?))
        });
        if let (Ok((id, rise)), Ok(total)) = (rise, &assessment.loading.total) {
            let mut raised = condition.clone();
            let tonne = |weight, vcg| Weight {
                weight,
                lcg: Some(0.0),
                vcg: Some(vcg),
                ..Weight::default()
            };
            raised.weights.extend([tonne(1.0, rise * total.weight), tonne(-1.0, 0.0)]);
            let again = Self::at_her_trim(ship, &raised, &assess(ship, &raised), Some(&id)).0.pop();
            if let Some((limit, again)) =
                limits.0.iter_mut().find(|limit| limit.id == id).zip(again)
            {
                *limit = again;
            }
        }
        limits
    }

    /// For every criterion, or `only` one.
    fn at_her_trim(
        ship: &Ship,
        condition: &Condition,
        assessment: &Assessment,
        only: Option<&str>,
    ) -> Self {
        let rulebook = Rulebook::new(ship, condition);
        let bears = |limit: &Limit| limit.depends_on_kg() && only.is_none_or(|id| id == limit.id);
        let greatest = |limit: Limit| KgLimit {
            kg: rulebook.greatest_kg(assessment, &limit),
            id: limit.id,
            name: limit.name,
        };
        Self(rulebook.limits().into_iter().filter(bears).map(greatest).collect())
    }

    /// The lowest of them, with its KG. There is none unless every one is known.
    pub fn governing(&self) -> Known<(&KgLimit, f64)> {
        let binding = self.0.iter().filter(|limit| limit.kg != Err(Gap::NoKgLimit));
        let known =
            binding.map(|limit| Ok((limit, limit.kg.clone()?))).collect::<Known<Vec<_>>>()?;
        known.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).ok_or(if self.0.is_empty() {
            Gap::NotGiven
        } else {
            Gap::NoKgLimit
        })
    }
}

impl Rulebook<'_> {
    fn greatest_kg(&self, assessment: &Assessment, limit: &Limit) -> Known<f64> {
        const TRIALS: u32 = 12;
        let kg = assessment.known(Figure::KgFluid)?;
        let now = assessment.check(limit).ok_or(Gap::NotGiven)?;
        if let Some(gap) = now.gap().filter(|gap| {
            !gap.is_failure() && !matches!(gap, Gap::CurveEnds(_) | Gap::NoRest(_) | Gap::Capsizes)
        }) {
            return Err(gap.clone());
        }
        let needs_moments =
            !matches!(limit.criterion, Some(Criterion::Figure(Figure::Gm | Figure::KgFluid)));
        let plain =
            !matches!(limit.criterion, Some(Criterion::Figure(_))) && !self.applies("container");
        let mut trial = assessment.clone();
        let mut passes = |height: f64| {
            trial.raise(assessment, height - kg);
            if needs_moments && !plain {
                self.heel_her(&mut trial);
            }
            trial.check(limit).is_some_and(|check| check.status() == Status::Pass)
        };
        let mut high = assessment.known(Figure::Km).unwrap_or(self.ship.depth).max(kg)
            + self.ship.breadth / 4.0;
        if passes(high) {
            return Err(Gap::NoKgLimit);
        }
        let downward = (0..=TRIALS).map(|step| kg - kg * f64::from(step) / f64::from(TRIALS));
        let unmet = now
            .gap()
            .filter(|gap| matches!(gap, Gap::CurveEnds(_)))
            .cloned()
            .unwrap_or(Gap::NoKgMeets);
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

impl Assessment {
    /// Becomes `from`, with G higher by `rise` metres.
    fn raise(&mut self, from: &Self, rise: f64) {
        self.stability =
            from.stability.as_ref().map(|stability| stability.raised(rise)).map_err(Gap::clone);
        if let (Ok(total), Ok(before)) = (&mut self.loading.total, &from.loading.total) {
            total.vertical = before.vertical.clone().map(|moment| moment + rise * before.weight);
        }
    }
}

/// Her greatest KG over her range of drafts, upright on an even keel.
#[derive(Debug, Clone, PartialEq)]
pub struct LimitCurves {
    /// What of the condition they depend on.
    template: Condition,
    /// Each draft, with KM there and its limits.
    pub rows: Vec<(f64, f64, KgLimits)>,
}

impl LimitCurves {
    /// They keep the condition's rules, its water, its grain and its deck cargo's windage.
    fn template(condition: &Condition) -> Condition {
        let stacks = condition
            .weights
            .iter()
            .filter(|row| row.top.is_some() && !row.off && row.weight >= 0.0);
        let outline =
            |row: &Weight| Weight { aft: row.aft, fwd: row.fwd, top: row.top, ..Weight::default() };
        let mut template = Condition {
            density: condition.density,
            weights: stacks.map(outline).collect(),
            ..Condition::empty("")
        };
        template.service.rules.clone_from(&condition.service.rules);
        template.loads.extend(condition.loads.iter().filter(|load| load.1.grain != Grain::No));
        template
    }

    pub fn hold_for(&self, condition: &Condition) -> bool {
        self.template == Self::template(condition)
    }

    pub fn of(ship: &Ship, condition: &Condition) -> Self {
        const STEPS: u32 = 16;
        let template = Self::template(condition);
        let drafts =
            || ship.booklet.hydrostatics.iter().flat_map(|table| &table.rows).map(|row| row.draft);
        let tabled = drafts()
            .reduce(f64::min)
            .zip(drafts().reduce(f64::max))
            .filter(|_| ship.governing_hull().is_none());
        let (least, most) = tabled.unwrap_or((0.0, ship.depth));
        let light = ship.lightship.and_then(|light| {
            let mass = crate::loading::Mass::at(light.weight, light.centre);
            buoyancy_of(ship).waterline(&mass, condition.density).ok()
        });
        let deepest = most.min(ship.summer_draft.map_or(0.85 * ship.depth, |summer| summer * 1.03));
        let lightest = least.max(light.map_or(0.2 * deepest, Waterline::mid));
        let row = |step: u32| {
            let draft = lerp(lightest, deepest, f64::from(step) / f64::from(STEPS));
            let basis = Basis::Drafts { fwd: draft, aft: draft };
            let start = Start {
                basis,
                kg: Some(0.6 * ship.depth),
                tcg: 0.0,
                fsm: None,
                density: None,
                loads: template.loads.clone(),
            };
            let condition = Condition { start: Some(start), ..template.clone() };
            let assessment = assess(ship, &condition);
            Some((
                draft,
                assessment.figure(Figure::Km)?,
                KgLimits::at_her_trim(ship, &condition, &assessment, None),
            ))
        };
        Self { rows: (0..=STEPS).filter_map(row).collect(), template }
    }
}
