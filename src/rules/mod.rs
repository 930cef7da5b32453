//! The limits that apply to a loading, the figures that they need, the checks and the verdict.

mod alternatives;
mod arm;
mod assessment;
mod carried;
mod check;
mod criteria;
mod figure;
mod findings;
mod formulas;
mod grain;
mod heeling;
mod limits;
mod load_line;
mod measure;
mod not_checked;
mod observations;
mod observed;
mod passage;
mod requirements;
mod sight;
mod stages;
mod stowage;
mod strength;
mod survival;
mod weather;

pub use arm::Arm;
pub use assessment::{Alternatives, Assessment, Damage, Floodwater};
pub use check::{Assumption, Check, Span, Status};
pub use findings::Weather;
use findings::{Detail, Findings, RuleFigures};
pub use not_checked::NotChecked;
pub use observations::Observations;

use crate::condition::Service;
use crate::diagnostics::Warning;
use crate::engine::Notes;
use crate::ship::{Figure, RuleSet, Ship};

/// The rule sets that apply to one ship, in one service, with one loading.
pub struct Rulebook<'a> {
    pub ship: &'a Ship,
    service: &'a Service,
    sets: Vec<&'a RuleSet>,
    /// About sets that were asked for and do not apply as asked.
    warnings: Vec<Warning>,
}

impl Rulebook<'_> {
    /// Makes the checks, once the figures are calculated.
    pub fn judge(&self, calculated: Assessment) -> Assessment {
        let doubts = calculated.weather.iter().flat_map(|weather| weather.doubts.clone());
        let warnings = doubts.map(Warning::OutsideWeatherTables).chain(self.advice(&calculated));
        let stow = Some(&*calculated.loading.base.stowage).filter(|_| !calculated.loading.flooded);
        let warnings = warnings.chain(stow.into_iter().flat_map(stowage::warnings));
        let notes = Notes { warnings: warnings.collect(), ..Notes::default() };
        let not_checked = self.not_checked(&calculated);
        let required = not_checked.iter().filter_map(|missing| missing.if_required(self.ship));
        let limits = self.limits(&calculated);
        let checks = limits
            .iter()
            .filter_map(|limit| calculated.check(limit))
            .chain(stow.into_iter().flat_map(stowage::checks))
            .chain(required)
            .collect();
        Assessment { checks, not_checked, ..calculated.noting(notes) }
    }

    /// What the rules advise or assume, but set no limit on.
    fn advice(&self, assessment: &Assessment) -> impl Iterator<Item = Warning> {
        /// Degrees of list that cannot be read from upright.
        const UPRIGHT: f64 = 0.5;
        let ship = self.ship;
        let lists = assessment.observations.list.into_iter().chain(assessment.figure(Figure::List));
        let list = lists.map(f64::abs).reduce(f64::max).filter(|&list| list > UPRIGHT);
        let is_stiff = assessment.figure(Figure::Gm) > Some(0.03 * ship.breadth);
        let scope = |set, is_outside: bool, meant| {
            (is_outside && self.applies(set)).then_some(Warning::RulesOutOfScope(set, meant))
        };
        let all = [
            list.filter(|_| self.applies("grain") && !self.service.harbour)
                .map(Warning::GrainWithList),
            (is_stiff && self.applies("timber")).then_some(Warning::StiffForTimber),
            scope("container", ship.lbp < 100.0, "ships over 100 m"),
            scope("pontoon", ship.breadth <= 3.0 * ship.depth, "a breadth over 3 times the depth"),
        ];
        self.warnings.clone().into_iter().chain(all.into_iter().flatten())
    }
}
