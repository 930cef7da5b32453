//! How each figure was reached, as an officer would set it out. Every value is the engine's own.

mod curve;
mod method;
mod position;

use super::Page;
use super::display::number;
use super::display::{self, fixed};
use crate::engine::{Section, Sum, coverage_of};
use crate::rules::{Assessment, Check, Status};
use crate::ship::{Bound, Criterion, Figure, Ship, Source, TableName, Term};
use crate::units::{GRAVITY, Units};
use method::method;

/// What can be explained.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Topic {
    Everything,
    Figure(Figure),
    /// By its place among the checks.
    Check(usize),
    /// By its place in the ship's list.
    Space(usize),
    /// GZ at this many degrees.
    Lever(f64),
    Section(Section),
    GreatestKg,
}

/// A part of the working, which is set out once however many figures rest on it.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Part {
    Moments,
    Hydrostatics,
    Levers,
    Weather,
    Figure(Figure),
}

struct Working<'a> {
    ship: &'a Ship,
    condition: &'a crate::condition::Condition,
    assessment: &'a Assessment,
    page: Page,
    done: Vec<Part>,
}

pub fn working(
    ship: &Ship,
    condition: &crate::condition::Condition,
    assessment: &Assessment,
    topic: Topic,
) -> Page {
    let mut working =
        Working { ship, condition, assessment, page: Page::new(ship.units), done: Vec::new() };
    working.page.working();
    match topic {
        Topic::Everything => {
            let main = [Figure::Displacement, Figure::DraftMid, Figure::Gm, Figure::List];
            // A problem asks for a few figures, and its working leaves out those that it cannot give.
            let is_problem = ship.particulars.is_some();
            use Figure::*;
            let more = [
                Trim,
                DraftLcf,
                Loll,
                GmAtLoll,
                Gml,
                WaterplaneInertia,
                MomentHeel,
                HeelByKn,
                DeckAngle,
                VanishingAngleEstimate,
                DynamicalStability,
            ];
            let is_known = |figure: &Figure| assessment.figure(*figure).is_some();
            let main = main.into_iter().filter(|figure| !is_problem || is_known(figure));
            main.chain(more.into_iter().filter(is_known)).for_each(|figure| working.figure(figure));
            if (is_problem || condition.service.port.used_before_sea.is_some())
                && is_known(&CargoToLoad)
            {
                working.figure(CargoToLoad);
            }
            if assessment.floating.is_err() && !is_problem {
                // No check has a value then, so none sets out the areas.
                [Area0To30, GzMax, GzMaxAngle]
                    .into_iter()
                    .filter(is_known)
                    .for_each(|figure| working.figure(figure));
            }
            let checks =
                assessment.checks().iter().filter(|check| !is_problem || check.missing().is_none());
            working.checks(&checks.cloned().collect::<Vec<_>>());
        }
        Topic::Figure(figure) => working.figure(figure),
        Topic::Check(index) => {
            working.checks(assessment.checks().get(index..=index).unwrap_or_default())
        }
        Topic::Space(index) => working.space(index),
        Topic::Lever(heel) => working.lever(heel),
        Topic::Section(section) => working.section(&section),
        Topic::GreatestKg => {
            working.page.heading("The maximum KG").paragraph(
                "G is raised or lowered with all else as it is. Each metre takes sin(heel) off GZ, and the \
                 height at which a criterion is just met is found by halving, to 0.2 mm. The least of those governs.",
            );
            working.figure(Figure::KgFluid);
        }
    }
    working.page
}

impl Working<'_> {
    fn is_new(&mut self, part: Part) -> bool {
        let new = !self.done.contains(&part);
        self.done.push(part);
        new
    }

    fn of(&self, figure: Figure) -> f64 {
        self.assessment.figure(figure).unwrap_or(0.0)
    }

    /// GM is known from the start's, and not as KM less KG.
    fn has_only_gm(&self) -> bool {
        self.assessment.figure(Figure::Gm).is_some()
            && self.assessment.figure(Figure::Km).zip(self.assessment.figure(Figure::Kg)).is_none()
    }

    /// What `figure` rests on, and then its own step.
    fn figure(&mut self, figure: Figure) {
        use Figure::*;
        if !self.is_new(Part::Figure(figure)) {
            return;
        }
        let before: &[Figure] = match figure {
            Gm | GmSolid if self.has_only_gm() => &[],
            Gm => &[KgFluid, Km],
            GmSolid => &[Kg, Km],
            HeelByKn => &[HeelByGm],
            Bm | Gml => &[Km],
            WaterplaneInertia => &[Bm],
            RollPeriod => &[Gm],
            RollAngle => &[RollPeriod],
            GustLever | WindHeel => &[WindLever],
            GrainHeel => &[GrainLever],
            GrainResidualArea => &[GrainHeel],
            Dwa => &[Fwa],
            PermittedDraft => &[Dwa],
            CargoToLoad => &[PermittedDraft],
            DynamicalStability => &[Area0To40],
            LoadLineDraft | DraftDeepest | Freeboard | FreeboardAft => &[Trim],
            PortDraft => &[DraftDeepest],
            _ => &[],
        };
        before.iter().for_each(|&figure| self.figure(figure));
        if let Err(reason) = self.assessment.calculated(figure) {
            self.page.heading(&figure.title()).paragraph(&format!("it cannot be had: {reason}."));
            return;
        }
        match figure {
            Displacement | Deadweight | Lcg | Tcg | Kg | Fsm | Fsc | KgFluid => self.moments(),
            Km | Lcb | Lcf | Kb | Tpc | Mctc | DraftLcf | DraftFwd | DraftMid | DraftAft | Trim => {
                self.hydrostatics()
            }
            WeatherAreaA | WeatherAreaB => self.weather(),
            ShearPercent | BendingPercent => {
                let worst = self.assessment.strength.iter().map(|all| {
                    if figure == ShearPercent { all.worst.shear } else { all.worst.bending }
                });
                worst.for_each(|section| self.section(&section));
            }
            _ => {
                if figure.basis().rests_on(Source::CrossCurves) {
                    self.levers();
                }
                self.page.heading(&figure.title());
                self.page.sums(self.assessment.figures.sums(figure));
                self.own_step(figure);
                self.assessment.figures.note(figure).iter().for_each(|note| {
                    self.page.paragraph(&format!("{note}."));
                });
            }
        }
    }

    fn own_step(&mut self, figure: Figure) {
        use Figure::*;
        let value = display::figure(self.assessment, figure);
        let sum = |name, formula, from: &[Figure]| {
            let values: Vec<f64> = from.iter().map(|&from| self.of(from)).collect();
            Sum::new(name, formula, &values, self.of(figure), figure.unit().symbol())
        };
        let on_hull = coverage_of(self.ship).heeled_waterplane;
        let how = match figure {
            Gm | GmSolid if self.has_only_gm() => {
                self.page.sums(&self.assessment.partial.of_heights);
                return;
            }
            Gm if self.assessment.restated != 1.0 => {
                let weight = self.of(Displacement);
                let values = [
                    self.of(Km),
                    self.of(Kg),
                    self.of(Fsc),
                    weight,
                    weight / self.assessment.restated,
                ];
                self.page.sum(&Sum::new(
                    "GM",
                    "({KM} - {KG} - {FSC}) x {W} / {intact W}",
                    &values,
                    self.of(Gm),
                    "m",
                ));
                return;
            }
            ResidualArea => {
                return self
                    .assessment
                    .residual_area()
                    .into_iter()
                    .for_each(|(area, span)| self.area("Area", span, None, area));
            }
            Gm => {
                self.page.sum(&sum("GM", "{KM} - {KG} - {FSC}", &[Km, Kg, Fsc]));
                return;
            }
            GmSolid => {
                self.page.sum(&sum("GM solid", "{KM} - {KG}", &[Km, Kg]));
                return;
            }
            DynamicalStability => {
                self.page.sum(&sum("Work", "{W} x {area}", &[Displacement, Area0To40]));
                return;
            }
            RightingMomentMax => {
                self.page.sum(&sum("Moment", "{W} x {GZ}", &[Displacement, GzMax]));
                return;
            }
            Area0To30 | Area0To40 | Area30To40 | GrainResidualArea => {
                return self.named_area(figure);
            }
            List => return self.list(),
            Loll if self.assessment.figure(Bm).is_some() && self.of(Tcg).abs() < 1e-6 => {
                let loll = (-2.0 * self.of(Gm) / self.of(Bm)).sqrt().atan().to_degrees();
                self.page.sum(&Sum::new(
                    "With upright sides, loll",
                    "atan(sqrt(2 x {-GM} / {BM}))",
                    &[-self.of(Gm), self.of(Bm)],
                    loll,
                    "deg",
                ));
                "On the curve, GZ rises through zero there"
            }
            FloodingAngle | DeckAngle if on_hull => {
                "It is the smallest heel at which such a point meets the waterplane, at free trim"
            }
            FloodingAngle => self.rows(TableName::FloodingAngle, "It is read from the booklet"),
            DeckAngle => self.rows(
                TableName::DeckAngle,
                "It is the booklet's, or else atan(freeboard / half the breadth)",
            ),
            BookletGm => self.rows(TableName::MinGm, "It is read from the booklet"),
            BookletKg => self.rows(TableName::MaxKg, "It is read from the booklet"),
            BookletMoment => self.rows(TableName::MaxMoment, "It is read from the booklet"),
            _ if !self.assessment.figures.sums(figure).is_empty() && figure != TurningHeel => {
                return;
            }
            _ => match method(figure, on_hull) {
                Some(how) => how,
                None => return,
            },
        };
        self.page.paragraph(&format!("{how}: {value}."));
    }

    /// Each on the state of the ship that governed it.
    fn checks(&mut self, checks: &[Check]) {
        checks
            .iter()
            .filter(|check| check.assumption.is_none())
            .for_each(|check| self.check(check));
        for (assumption, words, trial) in &self.assessment.alternatives.assumed {
            let mut governed =
                checks.iter().filter(|check| check.assumption == Some(*assumption)).peekable();
            if governed.peek().is_some() {
                let mut page = std::mem::take(&mut self.page);
                page.heading(&format!("Calculated again {words}"));
                // The floating position is the same, and is not set out again.
                let done =
                    self.done.iter().copied().filter(|part| *part == Part::Hydrostatics).collect();
                let mut working = Working { assessment: trial, page, done, ..*self };
                governed.for_each(|check| working.check(check));
                self.page = working.page;
            }
        }
    }

    fn check(&mut self, check: &Check) {
        match check.criterion {
            Criterion::Figure(figure) => self.figure(figure),
            _ => self.levers(),
        }
        for term in &check.terms {
            if let Term::Times(_, figure) | Term::Over(_, figure) = term {
                self.figure(*figure);
            }
        }
        self.page.heading(&format!("{} ({})", check.name, check.clause));
        match (check.criterion, check.span.zip(check.value())) {
            (Criterion::Area { .. }, Some((span, area))) => self.area("Area", span, None, area),
            (_, Some((span, _))) => {
                let gz = self.assessment.gz(span.to * span.side.sign());
                let [from, at] = [span.from, span.to].map(|heel| fixed(heel, 1));
                self.page.paragraph(&format!(
                    "from {from} deg on, the maximum GZ is at {at} deg, where it is {} m.",
                    Units::Metric.length(3).bare(gz)
                ));
            }
            _ => {}
        }
        check.note.iter().filter(|_| check.span.is_some()).for_each(|note| {
            self.page.paragraph(&format!("{note}."));
        });
        let term = |term: &Term| match term {
            Term::Constant(value) => number(*value),
            Term::Times(1.0, figure) => figure.title().to_lowercase(),
            Term::Times(factor, figure) => {
                format!("{} x {}", number(*factor), figure.title().to_lowercase())
            }
            Term::Over(value, figure) => {
                format!("{} / {}", number(*value), figure.title().to_lowercase())
            }
            Term::Table(figure, _) => {
                format!("the rule's table by {}", figure.title().to_lowercase())
            }
        };
        if !matches!(check.terms[..], [] | [Term::Constant(_)]) {
            let terms: Vec<String> = check.terms.iter().map(term).collect();
            let strictest = match (terms.len(), check.bound) {
                (1, _) => "",
                (_, Bound::AtLeast) => "the greater of ",
                (_, Bound::AtMost) => "the lesser of ",
            };
            self.page.paragraph(&format!("the limit is {strictest}{}.", terms.join(" and ")));
        }
        if let Some((amount, why)) = &check.allowance {
            let amount = format!("{} {}", number(*amount), check.unit.symbol());
            self.page.paragraph(&format!("{amount} is taken off the margin, because {why}. That is what the margin loses with the worst likely value."));
        }
        let status = display::status(check.status());
        self.page.judged(
            Some(check.status()).filter(|&status| status == Status::Fail),
            &match check.reason() {
                Some(reason) => format!("{status}: {reason}."),
                None => format!(
                    "actual {}, required {}: {status}.",
                    self.ship.units.of(check.unit).bare(check.value()),
                    display::limit(check, self.ship.units).trim_end()
                ),
            },
        );
    }

    fn section(&mut self, section: &Section) {
        let Ok(strength) = &self.assessment.strength else { return };
        let [force, moment] = display::force_units(self.ship, Units::Metric);
        let (force, moment, scale) = (force.symbol, moment.symbol, force.show(1.0));
        let (weight, net) = (strength.weight_aft_of(section.x), section.forces);
        let per_tonne = GRAVITY * scale;
        self.page.heading(&format!("Strength at {}", display::place(self.ship, Units::Metric, section.x))).paragraph(
            "each weight is spread over its own length, and the buoyancy by the areas of the sections under \
             the waterline. Both are summed from aft to here, in tonnes, with their moments about here.",
        );
        let (shear, bending) = (
            [weight.shear, weight.shear - net.shear / GRAVITY, per_tonne],
            [weight.bending, weight.bending - net.bending / GRAVITY, per_tonne],
        );
        self.page.sum(&Sum::new(
            "Shear",
            "({weight} - {buoyancy}) x {g}",
            &shear,
            net.shear * scale,
            force,
        ));
        self.page.sum(&Sum::new(
            "Hogging",
            "({weight's moment} - {buoyancy's moment}) x {g}",
            &bending,
            net.bending * scale,
            moment,
        ));
        if let Some((allowed, percent)) = section.allowed.zip(section.percent()) {
            for (name, value, allowed, percent) in [
                ("Shear", net.shear, allowed.shear, percent.shear),
                ("Bending", net.bending, allowed.bending, percent.bending),
            ] {
                let limit = allowed.against(value).max(1.0);
                self.page.sum(&Sum::new(
                    name,
                    "100 x {force} / {limit here}",
                    &[value.abs() * scale, limit * scale],
                    percent,
                    "%",
                ));
            }
        }
    }
}
