//! What is to be plotted, on the screen or on paper.

use super::display;
use crate::engine::{Section, Strength, torsion};
use crate::rules::{Arm, Assessment};
use crate::ship::{Allowed, Figure, Forces, Ship};
use crate::units::ShownUnit;

/// Points in rising order of x.
pub type Line = Vec<(f64, f64)>;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Graph {
    pub caption: String,
    pub curves: Vec<Line>,
    /// Limits and levers, to be dashed, each with its name.
    pub guides: Vec<(&'static str, Line)>,
    /// Places along x, each with its name.
    pub marks: Vec<(&'static str, f64)>,
    pub points: Vec<(f64, f64)>,
    /// Lines that may turn back on themselves, each with its mark.
    pub outlines: Vec<(char, Line)>,
}

impl Graph {
    /// All that its axes must hold.
    pub fn extent(&self) -> impl Iterator<Item = (f64, f64)> {
        let guides = self.guides.iter().map(|guide| &guide.1);
        self.curves
            .iter()
            .chain(guides)
            .chain(self.outlines.iter().map(|own| &own.1))
            .flatten()
            .chain(&self.points)
            .copied()
    }

    /// GZ to the ship's low side, as far as it bears on its safety.
    pub fn of_levers(assessment: &Assessment) -> Option<Self> {
        let stability = assessment.stability.as_ref().ok()?;
        let side = stability.side;
        let end = stability
            .vanishing_angle()
            .map_or(stability.end(), |angle| (angle + 3.0).max(30.0).min(stability.end()));
        let along = |lever: &dyn Fn(f64) -> f64, to: f64| -> Line {
            (0..=90)
                .map(|step| to * f64::from(step) / 90.0)
                .map(|heel| (heel, lever(heel)))
                .collect()
        };
        let curve = along(&|heel| stability.curve(side).at(heel).y, end);
        let top = curve.iter().map(|point| point.1).fold(0.05, f64::max);
        let tangent = assessment.figure(Figure::Gm).filter(|&gm| gm > 0.0).map(|gm| {
            let to = (1.2 * top / gm).min(1.0).to_degrees().min(end);
            ("GM", along(&|heel| curve[0].1 + gm * heel.to_radians(), to))
        });
        let gust =
            assessment.weather.as_ref().map(|weather| Arm::constant(side, weather.levers[1]));
        let arms =
            [("gust", gust), ("grain", assessment.grain_arm), ("arm", assessment.heeling_arm)];
        let arms = arms
            .into_iter()
            .filter_map(|(name, arm)| arm.map(|arm| (name, along(&|heel| arm.at(heel).0, end))));
        let estimate = if stability.is_estimate() { ", AN ESTIMATE" } else { "" };
        let flooding = assessment.flooding_angle(side).ok().filter(|&angle| angle <= end);
        let length = assessment.units.length(3);
        let shown =
            |line: Line| line.into_iter().map(|(heel, lever)| (heel, length.show(lever))).collect();
        Some(Self {
            caption: format!("GZ {}, by deg to {}{estimate}", length.symbol, side.name()),
            guides: tangent
                .into_iter()
                .chain(arms)
                .map(|(name, line)| (name, shown(line)))
                .collect(),
            marks: flooding.map(|angle| ("downflooding", angle)).into_iter().collect(),
            curves: vec![shown(curve)],
            ..Self::default()
        })
    }

    /// Shear and bending inside their limits, in thousands and in the ship's own axes.
    pub fn of_strength(ship: &Ship, strength: &Strength) -> [Self; 2] {
        let [force, moment] = display::force_units(ship, ship.units);
        let graph = |name,
                     unit: ShownUnit,
                     of: fn(Forces<f64>) -> f64,
                     limit: fn(Forces<Allowed>) -> Allowed| {
            let line = |value: &dyn Fn(&Section) -> Option<f64>| {
                let x = |at: &Section| ship.units.length(1).show(ship.axes.show_x(at.x));
                let point = |at: &Section| Some((x(at), unit.show(value(at)?) / 1000.0));
                let mut points: Line = strength.curve.iter().filter_map(point).collect();
                points.sort_by(|a, b| a.0.total_cmp(&b.0));
                points
            };
            Self {
                caption: format!(
                    "{name}, 1000 {}, by x {}",
                    unit.symbol,
                    ship.units.length(1).symbol
                ),
                curves: vec![line(&|at| Some(of(at.forces)))],
                guides: vec![
                    ("limit", line(&|at| Some(limit(at.allowed?).positive))),
                    ("", line(&|at| Some(-limit(at.allowed?).negative))),
                ],
                ..Self::default()
            }
        };
        [
            graph("Shear force", force, |of| of.shear, |of| of.shear),
            graph("Bending moment, hog +", moment, |of| of.bending, |of| of.bending),
        ]
    }

    /// The torsional moment inside its limits, if the ship has any.
    pub fn of_torsion(ship: &Ship, assessment: &Assessment, in_harbour: bool) -> Option<Self> {
        let ([_, unit], length) = (display::force_units(ship, ship.units), ship.units.length(1));
        let curve =
            torsion(ship, &assessment.loading).ok().filter(|_| !ship.girder.torsion.is_empty())?;
        let line = |value: &dyn Fn(f64, f64) -> Option<f64>| {
            let point = |&(x, moment): &(f64, f64)| {
                Some((length.show(ship.axes.show_x(x)), unit.show(value(x, moment)?) / 1000.0))
            };
            let mut points: Line = curve.iter().filter_map(point).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points
        };
        let limit =
            |sign: f64| line(&|x, _| Some(sign * ship.girder.allowed_torsion(x, in_harbour)?));
        Some(Self {
            caption: format!("Torsional moment, 1000 {}, by x {}", unit.symbol, length.symbol),
            curves: vec![line(&|_, moment| Some(moment))],
            guides: vec![("limit", limit(1.0)), ("", limit(-1.0))],
            ..Self::default()
        })
    }

    /// Shear and bending as percentages of the limits, which a small chart shows more clearly. A ship with no
    /// limits has them as they are.
    pub fn of_strength_used(ship: &Ship, strength: &Strength) -> [Self; 2] {
        let length = ship.units.length(1);
        let graph = |name, of: fn(Forces<f64>) -> f64| {
            let point = |at: &Section| {
                Some((
                    length.show(ship.axes.show_x(at.x)),
                    of(at.percent()?).copysign(of(at.forces)),
                ))
            };
            let mut points: Line =
                strength.curve.iter().filter_map(point).filter(|at| at.1.is_finite()).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            let ends = [points.first()?.0, points.last()?.0];
            let limit = |percent: f64| ends.map(|x| (x, percent)).to_vec();
            (ends[0] < ends[1]).then(|| Self {
                caption: format!("{name} % of limit, by x {}", length.symbol),
                guides: vec![("", limit(100.0)), ("", limit(-100.0))],
                curves: vec![points],
                ..Self::default()
            })
        };
        let both = graph("Shear,", |of| of.shear).zip(graph("Bending (hog +),", |of| of.bending));
        both.map_or_else(|| Self::of_strength(ship, strength), Into::into)
    }
}
