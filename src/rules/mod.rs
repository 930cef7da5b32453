//! The limits that apply to a loading, the figures that they need, the checks and the verdict.

mod alternatives;
mod assessment;
mod check;
mod criteria;
mod figure;
mod grain;
mod heeling;
mod limits;
mod load_line;
mod measure;
mod not_checked;
mod observations;
mod passage;
mod rule_figures;
mod strength;
mod survival;
mod weather;

pub use alternatives::{Alternatives, Assumption};
pub use assessment::Assessment;
pub use check::{Check, Span, Status};
pub use heeling::Arm;
pub use not_checked::NotChecked;
pub use observations::Observations;
pub use rule_figures::RuleFigures;
pub use survival::{Damage, Floodwater};
pub use weather::Weather;

use crate::condition::Service;
use crate::diagnostics::{Effect, Reason, Warning};
use crate::engine::{Immersion, SideArea};
use crate::ship::{Figure, RuleSet, Ship, TableName};

/// The rule sets that apply to one ship, in one service, with one loading.
pub struct Rulebook<'a> {
    pub ship: &'a Ship,
    service: &'a Service,
    sets: Vec<&'a RuleSet>,
    /// About sets that were asked for and do not apply as asked.
    warnings: Vec<Warning>,
}

impl Rulebook<'_> {
    /// Calculates every figure that the rules add to a ship that is afloat, and its trials.
    /// `cautious` floats the same ship with each stand-in at its worst.
    pub fn calculate(&self, assessment: &mut Assessment, cautious: impl FnOnce() -> Assessment) {
        self.figures(assessment);
        if assessment.notes.stand_ins.iter().any(|stand_in| stand_in.effect == Effect::Allowance) {
            let mut worst = cautious();
            self.figures(&mut worst);
            assessment.alternatives.cautious = Some(worst.into());
        }
    }

    /// Makes the checks, once the figures are calculated.
    pub fn judge(&self, assessment: &mut Assessment) {
        let doubts = assessment.weather.iter().flat_map(|weather| weather.doubts.clone());
        let warnings: Vec<Warning> =
            doubts.map(Warning::OutsideWeatherTables).chain(self.advice(assessment)).collect();
        assessment.notes.warnings.extend(warnings);
        assessment.not_checked = self.not_checked(assessment);
        let limits = self.limits(assessment);
        let required =
            assessment.not_checked.iter().filter_map(|missing| missing.if_required(self.ship));
        assessment.checks =
            limits.iter().filter_map(|limit| assessment.check(limit)).chain(required).collect();
    }

    fn figures(&self, assessment: &mut Assessment) {
        self.strength(assessment);
        self.booklet_curves(assessment);
        self.load_line(assessment);
        self.passage(assessment);
        assessment.side_area = SideArea::of(
            self.ship,
            &assessment.loading,
            &assessment.floating,
            &mut assessment.notes,
        );
        self.apply_heeling_arms(assessment);
        assessment.alternatives = self.alternatives(assessment);
    }

    /// The figures that change as G rises.
    fn apply_heeling_arms(&self, assessment: &mut Assessment) {
        self.weather(assessment);
        self.grain(assessment);
        self.other_moments(assessment);
        self.survival(assessment);
    }

    /// The same, but perhaps no more of them than `figures` need.
    pub fn heel_for(&self, figures: &[Figure], assessment: &mut Assessment) {
        use Figure::*;
        let is_on_curve = |figure: &&Figure| {
            matches!(figure, Gm | KgFluid | GzMax | GzMaxAngle | Area0To30 | Area0To40 | Area30To40)
        };
        let moved = || {
            figures.iter().filter(|figure| figure.basis().depends_on_kg() && !is_on_curve(figure))
        };
        match moved().next() {
            None => {}
            _ if moved().all(|figure| matches!(figure, GrainHeel | GrainResidualArea)) => {
                self.grain(assessment)
            }
            _ if moved().all(|figure| matches!(figure, WindHeel | WeatherAreaA | WeatherAreaB)) => {
                self.weather(assessment)
            }
            _ => self.apply_heeling_arms(assessment),
        }
    }

    fn booklet_curves(&self, assessment: &mut Assessment) {
        let (ship, booklet) = (self.ship, &self.ship.booklet);
        let at = Immersion::new(ship, &assessment.loading, &assessment.floating).at_midship();
        let [gm, kg, moment] = [
            (&booklet.min_gm, TableName::MinGm),
            (&booklet.max_kg, TableName::MaxKg),
            (&booklet.max_moment, TableName::MaxMoment),
        ]
        .map(|(table, name)| {
            at.figure(table.as_ref().ok_or(Reason::NotGiven)?, name, &mut assessment.notes)
        });
        // The curve stands for a KG at each draft, and in other water that draft is another weight.
        let moment = moment.and_then(|tabled| {
            let scale = assessment.loading.density / booklet.density;
            let light = ship.lightship.map(|light| light.weight * light.centre.z);
            let own = if scale == 1.0 { 0.0 } else { light.ok_or(Reason::NoLightship)? };
            Ok((tabled + own) * scale - own)
        });
        assessment.figures.put(Figure::BookletGm, gm);
        assessment.figures.put(Figure::BookletKg, kg);
        assessment.figures.put(Figure::BookletMoment, moment);
    }

    /// What the rules advise or assume, but set no limit on.
    fn advice(&self, assessment: &Assessment) -> impl Iterator<Item = Warning> {
        /// Degrees of list that cannot be read from upright.
        const UPRIGHT: f64 = 0.5;
        let ship = self.ship;
        let list = assessment
            .unexplained_list()
            .or(assessment.figure(Figure::List))
            .map(f64::abs)
            .filter(|&list| list > UPRIGHT);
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
