//! The pipeline of the rules. Each stage reads the assessment so far, and returns its findings.

use super::{Alternatives, Assessment, Detail, Findings, Rulebook};
use crate::diagnostics::{Effect, Reason};
use crate::engine::{Immersion, SideArea};
use crate::ship::{Figure, TableName};

type Stage<'a> = fn(&Rulebook<'a>, &Assessment) -> Findings;

impl<'a> Rulebook<'a> {
    /// The stages that do not change as G rises.
    pub(super) const UPRIGHT: &'a [Stage<'a>] =
        &[Self::strength, Self::booklet_curves, Self::load_line, Self::passage, Self::side_area];
    /// Those that do. They run after the others, and again for each trial KG.
    pub(super) const HEELED: &'a [Stage<'a>] =
        &[Self::roll_period, Self::weather, Self::grain, Self::other_moments, Self::survival];

    /// Adds every figure of the rules to a ship that is `afloat`, and to its alternatives.
    /// `cautious` floats the same ship with each stand-in at its worst.
    pub fn calculate(
        &self,
        afloat: Assessment,
        cautious: impl FnOnce() -> Assessment,
    ) -> Assessment {
        let all = |afloat| {
            let found = self.run(&[Self::UPRIGHT, Self::HEELED].concat(), afloat);
            Assessment { alternatives: self.alternatives(&found), ..found }
        };
        let found = all(afloat);
        let mut effects = found.notes.stand_ins.iter().map(|stand_in| stand_in.effect);
        let cautious =
            effects.any(|effect| effect == Effect::Allowance).then(|| all(cautious()).into());
        Assessment { alternatives: Alternatives { cautious, ..found.alternatives }, ..found }
    }

    /// `state`, with the findings of `stages` and then of the formulas.
    pub(super) fn run(&self, stages: &[Stage<'a>], mut state: Assessment) -> Assessment {
        stages.iter().for_each(|stage| state.record(stage(self, &state)));
        state.apply_formulas(self.ship, |_| true);
        state
    }

    /// Calculates again what `figures` need once G has moved. It is done in place and with the fewest
    /// stages, as the search for a maximum KG does it hundreds of times.
    pub fn heel_for(&self, figures: &[Figure], trial: &mut Assessment) {
        use Figure::*;
        let is_on_curve = |figure: &&Figure| {
            matches!(figure, Gm | KgFluid | GzMax | GzMaxAngle | Area0To30 | Area0To40 | Area30To40)
        };
        let moved = || {
            figures.iter().filter(|figure| figure.basis().depends_on_kg() && !is_on_curve(figure))
        };
        let stages: &[Stage] = match moved().next() {
            None => return,
            _ if moved().all(|figure| matches!(figure, GrainHeel | GrainResidualArea)) => {
                &[Self::grain]
            }
            _ if moved().all(|figure| matches!(figure, WindHeel | WeatherAreaA | WeatherAreaB)) => {
                &[Self::roll_period, Self::weather]
            }
            _ => Self::HEELED,
        };
        stages.iter().for_each(|stage| trial.record(stage(self, trial)));
        trial.apply_formulas(self.ship, |figure| figure.basis().depends_on_kg());
    }

    fn side_area(&self, at: &Assessment) -> Findings {
        let mut found = Findings::new(&at.notes);
        let area = SideArea::of(self.ship, &at.loading, &at.floating, &mut found.notes);
        found.with(Detail::SideArea(area))
    }

    fn booklet_curves(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        let (ship, booklet) = (self.ship, &self.ship.booklet);
        let at = Immersion::new(ship, &assessment.loading, &assessment.floating).at_midship();
        let [gm, kg, moment] = [
            (&booklet.min_gm, TableName::MinGm),
            (&booklet.max_kg, TableName::MaxKg),
            (&booklet.max_moment, TableName::MaxMoment),
        ]
        .map(|(table, name)| {
            at.figure(table.as_ref().ok_or(Reason::NotGiven)?, name, &mut found.notes)
        });
        // The curve stands for a KG at each draft, and in other water that draft is another weight.
        let moment = moment.and_then(|tabled| {
            let scale = assessment.loading.density / booklet.density;
            let light = ship.lightship.map(|light| light.weight * light.centre.z);
            let own = if scale == 1.0 { 0.0 } else { light.ok_or(Reason::NoLightship)? };
            Ok((tabled + own) * scale - own)
        });
        found.figures.put(Figure::BookletGm, gm);
        found.figures.put(Figure::BookletKg, kg);
        found.figures.put(Figure::BookletMoment, moment);
        found
    }
}
