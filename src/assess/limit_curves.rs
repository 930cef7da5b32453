//! The maximum KG at every draft.

use super::{KgLimits, assess};
use crate::condition::{Condition, Grain, Start, Weight};
use crate::engine::buoyancy_of;
use crate::engine::coverage_of;
use crate::math::lerp;
use crate::ship::{Figure, Ship, Waterline};

/// The ship's greatest KG over its range of drafts, upright on an even keel.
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
            particulars: condition.particulars.clone(),
            weights: stacks.map(outline).collect(),
            ..Condition::empty("")
        };
        template.service.flooding_angle = condition.service.flooding_angle;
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
        let Some((least, most)) = coverage_of(ship).drafts else {
            return Self { template, rows: Vec::new() };
        };
        let light = ship.lightship.and_then(|light| {
            let mass = crate::loading::Mass::at(light.weight, light.centre);
            buoyancy_of(ship).waterline(&mass, condition.density).ok()
        });
        let deepest = most.min(ship.summer_draft.map_or(0.85 * ship.depth, |summer| summer * 1.03));
        let lightest = least.max(light.map_or(0.2 * deepest, Waterline::mid));
        let row = |step: u32| {
            let draft = lerp(lightest, deepest, f64::from(step) / f64::from(STEPS));
            let start = Start {
                kg: Some(0.6 * ship.depth),
                loads: template.loads.clone(),
                ..Start::level(draft)
            };
            let condition = Condition { start: Some(start), ..template.clone() };
            let assessment = assess(ship, &condition);
            Some((
                draft,
                assessment.figure(Figure::Km)?,
                KgLimits::at_present_trim(ship, &condition, &assessment),
            ))
        };
        Self { rows: (0..=STEPS).filter_map(row).collect(), template }
    }
}
