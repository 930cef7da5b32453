//! The integral of the ordinates, its centre, and what follows from them.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Appendage, KINDS, Ordinate, Settings};
use crate::engine::Sum;
use crate::jobs::JobError;
use crate::math::{Panel, Simpson};
use crate::ship::SALT_WATER;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ordinates {
    /// Of a waterplane, a section or any curve.
    Lengths,
    /// Of waterplanes or sections.
    Areas,
    Tpc,
    /// Of a bulkhead, down from its top.
    Depths,
    /// Across a bulkhead, with positions down from its top.
    Breadths,
}

pub struct Problem {
    pub of: Ordinates,
    /// Positions in rising order, and the ordinate at each.
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    pub panels: Vec<Panel>,
    /// 2 if the ordinates are for one side of two.
    sides: f64,
    /// Each one's size, and the position of its centre if that is given.
    appendages: Vec<(f64, Option<f64>)>,
    density: f64,
    head: f64,
}

/// Metres and tonnes. What the ordinates cannot give is null.
#[derive(Default, Serialize, JsonSchema)]
pub struct Results {
    /// The area, or the volume from areas, or the tonnes from TPC. It has both sides and the appendages.
    pub integral: f64,
    /// Its centre, measured as the positions are.
    pub centre: Option<f64>,
    /// Of a figure that is not doubled, from the line that the ordinates stand on.
    centre_across: Option<f64>,
    /// About the axis through the centre that is parallel to the ordinates.
    second_moment: Option<f64>,
    /// About the line that the ordinates stand on, which is the centre line of half-breadths.
    second_moment_across: Option<f64>,
    tpc: Option<f64>,
    volume: Option<f64>,
    displacement: Option<f64>,
    thrust: Option<f64>,
    /// Below the surface of the liquid.
    centre_of_pressure: Option<f64>,
}

fn needs(what: &'static str) -> JobError {
    JobError::needs("Simpson's rule", what)
}

impl Problem {
    pub fn new(
        settings: &Settings,
        ordinates: &[Ordinate],
        appendages: &[Appendage],
    ) -> Result<Self, JobError> {
        let ys = ordinates
            .iter()
            .map(|own| own.value)
            .collect::<Option<Vec<f64>>>()
            .ok_or(needs("a value for each ordinate"))?;
        if ys.len() < 2 {
            return Err(needs("at least two ordinates"));
        }
        let mut xs: Vec<f64> = Vec::new();
        for ordinate in ordinates {
            let next = xs.last().map_or(Some(0.0), |last| Some(last + settings.spacing?));
            xs.push(
                ordinate
                    .at
                    .or(next)
                    .ok_or(needs("the spacing, or the position of each ordinate"))?,
            );
        }
        if !xs.is_sorted_by(|a, b| b - a > 1e-6) {
            return Err(needs("positions in rising order"));
        }
        let panels = match settings.strip {
            Some(strip) => {
                let panel = Some(strip)
                    .filter(|strip| strip.fract() == 0.0 && *strip >= 1.0)
                    .and_then(|strip| Panel::strip(&xs, strip as usize - 1));
                vec![
                    panel
                        .ok_or(needs("a strip that lies between two ordinates, counted from 1"))?,
                ]
            }
            None => Panel::all(
                &xs,
                if settings.rule == "second" { Simpson::Second } else { Simpson::First },
            ),
        };
        use Ordinates::*;
        let of = [Lengths, Areas, Tpc, Depths, Breadths]
            [KINDS.iter().position(|&kind| kind == settings.of).unwrap_or(0)];
        if !matches!(of, Depths | Breadths) && settings.head.is_some() {
            return Err(needs("ordinates that are `depths` or `bulkhead`, to use a head"));
        } else if of != Lengths && ys.iter().any(|&y| y < 0.0) {
            return Err(needs("ordinates of that kind that are not negative"));
        }
        let sized = appendages.iter().map(|own| Some((own.size?, own.at))).collect::<Option<_>>();
        Ok(Self {
            of,
            xs,
            ys,
            panels,
            sides: if settings.both_sides { 2.0 } else { 1.0 },
            appendages: sized.ok_or(needs("the size of each appendage"))?,
            density: settings.density.unwrap_or(SALT_WATER),
            head: settings.head.unwrap_or(0.0),
        })
    }

    /// The result's name and unit.
    fn result(&self) -> (&'static str, &'static str) {
        match self.of {
            Ordinates::Areas => ("Volume", "m3"),
            Ordinates::Tpc => ("Displacement", "t"),
            _ => ("Area", "m2"),
        }
    }

    /// The integral for one side of a function of position and ordinate.
    fn of_all(&self, value: impl Fn(f64, f64) -> f64) -> f64 {
        self.panels
            .iter()
            .map(|panel| panel.integral(|place| value(self.xs[place], self.ys[place])))
            .sum()
    }

    /// The results, and the sums that follow the tables of products.
    pub fn solve(&self) -> (Results, Vec<Sum>) {
        let ((name, unit), mut sums) = (self.result(), Vec::new());
        let times = self.sides * if self.of == Ordinates::Tpc { 100.0 } else { 1.0 };
        let (plain, moment) = (
            self.of_all(|_, y| y),
            self.panels.iter().map(|panel| panel.moment(&self.xs, &self.ys)).sum::<f64>(),
        );
        let added: f64 = self.appendages.iter().map(|own| own.0).sum();
        let integral = times * plain + added;
        sums.push(match (times, &self.appendages[..]) {
            (1.0, []) => Sum::read(name, "the integral", integral, unit),
            (_, []) => Sum::new(name, "{factor} x {integral}", &[times, plain], integral, unit),
            _ => Sum::new(
                name,
                "{factor} x {integral} + {appendages}",
                &[times, plain, added],
                integral,
                unit,
            ),
        });
        let moments = self.appendages.iter().map(|own| Some(own.0 * own.1?)).sum::<Option<f64>>();
        let moment = moments.map(|added| times * moment + added).filter(|_| integral.abs() > 1e-12);
        let centre = moment.map(|moment| moment / integral);
        sums.extend(moment.zip(centre).map(|(moment, centre)| {
            Sum::new("Centre", "{whole moment about 0} / {total}", &[moment, integral], centre, "m")
        }));
        let mut found = Results { integral, centre, ..Results::default() };
        let mut noted = |sum: Sum| {
            let result = sum.result;
            sums.push(sum);
            Some(result)
        };
        let density = self.density;
        match self.of {
            Ordinates::Areas => {
                found.volume = Some(integral);
                found.displacement = noted(Sum::new(
                    "Displacement",
                    "{volume} x {density}",
                    &[integral, density],
                    integral * density,
                    "t",
                ));
            }
            Ordinates::Tpc => {
                found.displacement = Some(integral);
                found.volume = noted(Sum::new(
                    "Volume",
                    "{displacement} / {density}",
                    &[integral, density],
                    integral / density,
                    "m3",
                ));
            }
            Ordinates::Lengths => {
                found.tpc = noted(Sum::new(
                    "TPC, of a waterplane",
                    "{area} x {density} / 100",
                    &[integral, density],
                    integral * density / 100.0,
                    "t",
                ));
                self.second_moments(&mut found, &mut noted);
            }
            Ordinates::Depths | Ordinates::Breadths => {
                self.second_moments(&mut found, &mut noted);
                self.pressure(&mut found, &mut noted);
            }
        }
        (found, sums)
    }

    /// An appendage's own shape is not known, so there are none with one. No rule gives a lone strip's.
    fn second_moments(&self, found: &mut Results, noted: &mut dyn FnMut(Sum) -> Option<f64>) {
        let is_lone = matches!(&self.panels[..], [only] if only.ends[1] == only.ends[0] + 1);
        let Some(centre) = found.centre.filter(|_| self.appendages.is_empty() && !is_lone) else {
            return;
        };
        let (area, sides) = (found.integral, self.sides);
        let about_zero = sides * self.of_all(|x, y| x * x * y);
        let formula = "{second moment about 0} - {area} x {centre}^2";
        found.second_moment = noted(Sum::new(
            "I about the centre",
            formula,
            &[about_zero, area, centre],
            about_zero - area * centre * centre,
            "m4",
        ));
        let (squares, cubes) = (self.of_all(|_, y| y * y), self.of_all(|_, y| y * y * y));
        let name = if sides == 2.0 && self.of != Ordinates::Depths {
            "I about the centre line"
        } else {
            "I about the base line"
        };
        found.second_moment_across = noted(Sum::new(
            name,
            "{sides} x {integral of cubes} / 3",
            &[sides, cubes],
            sides * cubes / 3.0,
            "m4",
        ));
        if sides == 1.0 || self.of == Ordinates::Depths {
            let formula = "{sides} x {integral of squares} / (2 x {area})";
            found.centre_across = noted(Sum::new(
                "Centre from base line",
                formula,
                &[sides, squares, area],
                sides * squares / (2.0 * area),
                "m",
            ));
        }
    }

    /// Thrust is density × area × depth of the centre. It acts I / (area × depth) below that centre.
    fn pressure(&self, found: &mut Results, noted: &mut dyn FnMut(Sum) -> Option<f64>) {
        let area = found.integral;
        let down = match self.of {
            Ordinates::Depths => found
                .centre_across
                .zip(found.second_moment_across)
                .map(|(down, top)| (down, top - area * down * down)),
            _ => found.centre.zip(found.second_moment),
        };
        let Some((depth, inertia)) =
            down.map(|(down, inertia)| (self.head + down, inertia)).filter(|own| own.0 > 0.0)
        else {
            return;
        };
        let formula = "{density} x {area} x {depth of its centre}";
        found.thrust = noted(Sum::new(
            "Thrust",
            formula,
            &[self.density, area, depth],
            self.density * area * depth,
            "t",
        ));
        let formula = "{depth of centre} + {I about it} / ({area} x {depth of centre})";
        found.centre_of_pressure = noted(Sum::new(
            "Centre of pressure, down",
            formula,
            &[depth, inertia, area],
            depth + inertia / (area * depth),
            "m",
        ));
    }
}
