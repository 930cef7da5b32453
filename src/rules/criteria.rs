//! Reading what a limit measures.

use super::{Assessment, Span};
use crate::diagnostics::{Calculated, Reason};
use crate::ship::{Criterion, Figure};
use crate::units::Side;

/// A value to set against a limit.
pub struct Reading {
    pub value: f64,
    /// Where the curve's data ends, if the true value may be greater for that.
    pub cut_short: Option<f64>,
    pub note: Option<String>,
    pub span: Option<Span>,
}

impl Assessment {
    /// On the curve, it is the least to the sides that bear on the ship.
    pub(crate) fn read(&self, criterion: Criterion) -> Calculated<Reading> {
        match criterion {
            Criterion::Figure(figure) => Ok(self.or_by_gm(figure, self.read_figure(figure)?)),
            Criterion::Area { from, to, to_peak } => {
                self.worse_side(|side| self.read_area(side, from, to, to_peak), |r| r.value)
            }
            Criterion::GreatestGz { from } => {
                self.worse_side(|side| Ok(self.read_peak(side, from)?.1), |r| r.value)
            }
            Criterion::AngleOfGreatestGz => {
                let angle = |side| {
                    self.read_peak(side, 0.0).map(|(value, reading)| Reading { value, ..reading })
                };
                self.worse_side(angle, |reading| reading.value)
            }
        }
    }

    /// Calculates to the low side, and to the other if the ship is upright, can loll there, or
    /// floods sooner there. Gives the outcome with the less `margin`.
    pub(super) fn worse_side<T>(
        &self,
        work: impl Fn(Side) -> Calculated<T>,
        margin: impl Fn(&T) -> f64,
    ) -> Calculated<T> {
        let stability = self.true_curve()?;
        let (low, high) = (stability.side, stability.side.other());
        let outcome = work(low)?;
        let upright = stability.heel().is_some_and(|heel| heel.abs() < 0.1)
            || stability.rest_to(high).is_some();
        if !upright && self.flooding_angle(high)? >= self.flooding_angle(low)? - 0.01 {
            return Ok(outcome);
        }
        let other = work(high)?;
        Ok(if margin(&other) < margin(&outcome) - 1e-9 { other } else { outcome })
    }

    /// The outcome with the less `margin` of the two sides.
    pub(super) fn either_side<T>(
        &self,
        work: impl Fn(Side) -> Calculated<T>,
        margin: impl Fn(&T) -> f64,
    ) -> Calculated<T> {
        let low = self.true_curve()?.side;
        let (outcome, other) = (work(low)?, work(low.other())?);
        Ok(if margin(&other) < margin(&outcome) - 1e-9 { other } else { outcome })
    }

    /// A heel that was read on the curve, or the heel by GM where that is worse.
    fn or_by_gm(&self, figure: Figure, reading: Reading) -> Reading {
        use Figure::*;
        let is_a_heel = matches!(
            figure,
            List | Loll
                | MomentHeel
                | WindHeel
                | PontoonWindHeel
                | GrainHeel
                | CrowdingHeel
                | TurningHeel
        );
        let Some(curve) = self.stability.as_ref().ok().filter(|_| is_a_heel) else {
            return reading;
        };
        let side =
            self.heeling_arm.filter(|_| figure == MomentHeel).map_or(curve.side, |arm| arm.side);
        // A list that was observed needs no calculation.
        let is_observed =
            |heel: f64| self.observations.list.is_some_and(|seen| (seen.abs() - heel).abs() < 1e-3);
        match curve.worse_by_gm(side, reading.value).filter(|_| !is_observed(reading.value)) {
            Some(value) => Reading {
                value,
                note: Some("by GM, as the KN table disagrees with KM".to_owned()),
                ..reading
            },
            None => reading,
        }
    }

    fn read_figure(&self, figure: Figure) -> Calculated<Reading> {
        let plain = |value| {
            Ok(Reading { value, cut_short: None, note: self.figures.note(figure), span: None })
        };
        if figure.basis().needs_true_curve() {
            self.true_curve()?;
        }
        match self.calculated(figure) {
            Ok(_) if figure == Figure::VanishingAngleEstimate => {
                Err(Reason::CurveEnds(self.stability()?.end()))
            }
            // All that is known is that it reaches the curve's end.
            Err(Reason::StillPositive(end)) => {
                let from = match figure {
                    Figure::Range => self.attitude().heel.abs(),
                    Figure::MomentRange => self.calculated(Figure::MomentHeel)?,
                    _ => 0.0,
                };
                let flooding = self.flooding_angle(self.true_curve()?.side)?;
                Ok(Reading {
                    value: (end.min(flooding) - from).max(0.0),
                    cut_short: (end < flooding).then_some(end),
                    note: Some(Reason::StillPositive(end).to_string()),
                    span: None,
                })
            }
            // A limit on the list holds to either side, and holds for a loll too.
            _ if figure == Figure::List => {
                let heel = self.heel_at_rest()?.abs();
                match self.observations.list.map(f64::abs).filter(|&seen| seen > heel) {
                    Some(seen) => {
                        Ok(Reading { note: Some("as observed".to_owned()), ..plain(seen)? })
                    }
                    None => plain(heel),
                }
            }
            Err(Reason::NoLoll) if figure == Figure::Loll => plain(0.0),
            known
                if [Figure::Loll, Figure::MomentHeel, Figure::HeelByGm, Figure::HeelByKn]
                    .contains(&figure) =>
            {
                plain(known?.abs())
            }
            Ok(range) if figure == Figure::Range => {
                let side = self.true_curve()?.side;
                let to_flooding =
                    (self.flooding_angle(side)? - self.attitude().heel.abs()).max(0.0);
                let note =
                    (to_flooding < range).then(|| "it is ended at the flooding angle".to_owned());
                Ok(Reading { value: range.min(to_flooding), cut_short: None, note, span: None })
            }
            known => plain(known?),
        }
    }

    fn read_area(&self, side: Side, from: f64, to: f64, to_peak: bool) -> Calculated<Reading> {
        let (stability, flooding) = (self.true_curve()?, self.flooding_angle(side)?);
        let to = if to_peak { to.min(self.read_peak(side, 0.0)?.0) } else { to };
        let vanishing = stability.vanishing_to(side).unwrap_or(f64::INFINITY);
        // With no end given, the area is that of the ship's whole range.
        let end = to.min(flooding).min(if to >= 90.0 { vanishing } else { to });
        let cut_short = (end > stability.end() && to >= 90.0).then_some(stability.end());
        let span = Span { side, from, to: cut_short.unwrap_or(end).max(from) };
        let value = stability.area(side, from, cut_short.unwrap_or(end))?;
        Ok(Reading {
            value,
            cut_short,
            span: Some(span),
            note: ended_at(flooding, to.min(vanishing)),
        })
    }

    /// The heel of the greatest GZ from `from` on, and that GZ.
    fn read_peak(&self, side: Side, from: f64) -> Calculated<(f64, Reading)> {
        let (stability, flooding) = (self.true_curve()?, self.flooding_angle(side)?);
        if from > flooding {
            return Ok((
                flooding,
                Reading { value: 0.0, cut_short: None, span: None, note: ended_at(flooding, from) },
            ));
        } else if from > stability.end() {
            return Err(Reason::CurveEnds(stability.end()));
        }
        // Levers beyond the angle at which the ship capsizes are of no use to it.
        let vanishing = stability.vanishing_to(side).unwrap_or(flooding);
        let peak = stability.peak(side, from, flooding.min(vanishing.max(from)));
        let cut_short = (peak.x >= stability.end() && peak.x < 90.0).then_some(peak.x);
        let note =
            cut_short.map(|end| format!("still rising where the curve ends, at {end:.0} deg"));
        Ok((
            peak.x,
            Reading {
                value: peak.y,
                cut_short,
                span: Some(Span { side, from, to: peak.x }),
                note: ended_at(flooding, peak.x + 1e-9).or(note),
            },
        ))
    }
}

fn ended_at(flooding: f64, wanted: f64) -> Option<String> {
    (flooding < wanted)
        .then(|| format!("the curve is ended at the flooding angle, {flooding:.1} deg"))
}
