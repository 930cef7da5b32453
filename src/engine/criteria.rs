//! The general intact stability criteria of the 2008 IS Code, Part A, 2.2.

use super::{Assessment, Bound, Check, Figure, Gap, Known, LeverSource, Stability, Unit};
use crate::ship::Side;

/// What a criterion measures. Heels are degrees, and the curve ends at the
/// flooding angle.
#[derive(Debug, Clone, Copy)]
pub enum Measure {
    Area {
        from: f64,
        to: f64,
    },
    /// The greatest GZ at this heel or more.
    GreatestGz {
        from: f64,
    },
    AngleOfGreatestGz,
    Gm,
}

/// Id, name, clause, what is measured, and its least value.
const GENERAL: [(&str, &str, &str, Measure, f64); 6] = [
    ("area_0_30", "Area 0-30", "2.2.1", Measure::Area { from: 0.0, to: 30.0 }, 0.055),
    ("area_0_40", "Area 0-40", "2.2.1", Measure::Area { from: 0.0, to: 40.0 }, 0.090),
    ("area_30_40", "Area 30-40", "2.2.1", Measure::Area { from: 30.0, to: 40.0 }, 0.030),
    ("gz_30", "GZ from 30", "2.2.2", Measure::GreatestGz { from: 30.0 }, 0.20),
    ("gz_max_angle", "Peak GZ angle", "2.2.3", Measure::AngleOfGreatestGz, 25.0),
    ("gm", "GM fluid", "2.2.4", Measure::Gm, 0.15),
];

pub(super) fn general(assessment: &Assessment) -> Vec<Check> {
    let doubt = assessment.floating.as_ref().ok().and_then(|floating| floating.doubt.as_ref());
    let check = |(id, name, clause, measure, limit): (&str, &str, &str, Measure, f64)| {
        let reading = measure.read(assessment);
        Check {
            id: id.to_owned(),
            name: name.to_owned(),
            clause: format!("IS Code A {clause}"),
            unit: measure.unit(),
            bound: Bound::AtLeast,
            note: reading.as_ref().ok().and_then(|reading| reading.note.clone()),
            value: reading.and_then(|reading| match reading.cut_short {
                Some(end) if reading.value < limit => Err(Gap::CurveEnds(end)),
                _ => Ok(reading.value),
            }),
            limit: Ok(limit),
        }
        .doubted(doubt)
    };
    GENERAL.into_iter().map(check).collect()
}

/// A value read from the curve.
pub struct Reading {
    pub value: f64,
    /// Where the curve's data ends, if the true value may be greater for that.
    cut_short: Option<f64>,
    note: Option<String>,
}

impl Measure {
    fn unit(self) -> Unit {
        match self {
            Self::Area { .. } => Unit::MetreRadians,
            Self::GreatestGz { .. } | Self::Gm => Unit::Metres,
            Self::AngleOfGreatestGz => Unit::Degrees,
        }
    }

    /// The reading to the side that she heels to, or to the other if that bears on her and is worse.
    pub fn read(self, assessment: &Assessment) -> Known<Reading> {
        let Ok(stability) = &assessment.stability else {
            return self.read_to(Side::Starboard, assessment);
        };
        let (low, high) = (stability.side, Side::of(-stability.side.sign()));
        let reading = self.read_to(low, assessment)?;
        let upright = stability.heel().is_some_and(|heel| heel.abs() < 0.1);
        let floods_sooner = assessment.flooding_angle(high).ok()
            < assessment.flooding_angle(low).ok().map(|a| a - 0.01);
        if !upright && !floods_sooner {
            return Ok(reading);
        }
        let other = self.read_to(high, assessment)?;
        Ok(if other.value < reading.value { other } else { reading })
    }

    fn read_to(self, side: Side, assessment: &Assessment) -> Known<Reading> {
        let peak = |from: f64| {
            let (stability, flooding) = curve(assessment, side)?;
            if from > stability.end() && from < flooding {
                return Err(Gap::CurveEnds(stability.end()));
            }
            // Levers beyond the angle at which she capsizes are of no use to her.
            let last = flooding
                .min(stability.curve(side).falls_through_zero(0.0).unwrap_or(flooding).max(from));
            let peak = stability.peak(side, from.min(flooding), last);
            let cut_short = (peak.x >= stability.end() && peak.x < 90.0).then_some(peak.x);
            let note =
                cut_short.map(|end| format!("still rising where the curve ends, at {end:.0} deg"));
            let note = ended_at(flooding, peak.x + 1e-9).or(note);
            Ok((peak, from > flooding, Reading { value: peak.y, cut_short, note }))
        };
        match self {
            Self::Area { from, to } => {
                let (stability, flooding) = curve(assessment, side)?;
                let value = stability.area(side, from, to.min(flooding))?;
                Ok(Reading { value, cut_short: None, note: ended_at(flooding, to) })
            }
            Self::GreatestGz { from } => peak(from).map(|(_, flooded, reading)| match flooded {
                true => Reading { value: 0.0, cut_short: None, ..reading },
                false => reading,
            }),
            Self::AngleOfGreatestGz => peak(0.0).map(|(peak, _, r)| Reading { value: peak.x, ..r }),
            Self::Gm => {
                Ok(Reading { value: assessment.known(Figure::Gm)?, cut_short: None, note: None })
            }
        }
    }
}

/// The curve that criteria may be judged on, and the flooding angle that ends it.
fn curve(assessment: &Assessment, side: Side) -> Known<(&Stability, f64)> {
    let stability = assessment.stability.as_ref().map_err(Gap::clone)?;
    if let LeverSource::WallSided(why) = stability.source() {
        return Err(Gap::Estimated(Box::new(why.clone())));
    }
    Ok((stability, assessment.flooding_angle(side)?))
}

fn ended_at(flooding: f64, wanted: f64) -> Option<String> {
    (flooding < wanted)
        .then(|| format!("the curve is ended at the flooding angle, {flooding:.1} deg"))
}
