//! The severe wind and rolling criterion, 2008 IS Code A 2.3, and her period of roll.

use super::{Arm, Rulebook};
use crate::engine::stability::area_under;
use crate::engine::{Assessment, Figure, Gap, Known};
use crate::math::held;
use crate::ship::{GRAVITY, Side};

/// Pascals.
const PRESSURE: f64 = 504.0;
const PONTOON_PRESSURE: f64 = 540.0;
/// For a fishing vessel under 45 m, by the height of her side's centre over the water (B 2.1.4).
const FISHING_PRESSURE: [(f64, f64); 6] =
    [(1.0, 316.0), (2.0, 386.0), (3.0, 429.0), (4.0, 460.0), (5.0, 485.0), (6.0, 504.0)];
/// By breadth over draft.
#[rustfmt::skip]
const X1: [(f64, f64); 11] = [
    (2.4, 1.0), (2.5, 0.98), (2.6, 0.96), (2.7, 0.95), (2.8, 0.93), (2.9, 0.91), (3.0, 0.90),
    (3.1, 0.88), (3.2, 0.86), (3.4, 0.82), (3.5, 0.80),
];
/// By block coefficient.
const X2: [(f64, f64); 6] =
    [(0.45, 0.75), (0.5, 0.82), (0.55, 0.89), (0.6, 0.95), (0.65, 0.97), (0.7, 1.0)];
/// By the keels' area, as a percentage of length times breadth.
#[rustfmt::skip]
const K: [(f64, f64); 8] = [
    (0.0, 1.0), (1.0, 0.98), (1.5, 0.95), (2.0, 0.88), (2.5, 0.79), (3.0, 0.74), (3.5, 0.72), (4.0, 0.70),
];
/// By the period of roll.
#[rustfmt::skip]
const S: [(f64, f64); 8] = [
    (6.0, 0.100), (7.0, 0.098), (8.0, 0.093), (12.0, 0.065), (14.0, 0.053), (16.0, 0.044),
    (18.0, 0.038), (20.0, 0.035),
];

/// The criterion worked to one side. Heels are degrees to leeward, and areas m·rad.
#[derive(Debug, Clone, PartialEq)]
pub struct Weather {
    pub lee: Side,
    /// The steady wind's lever and the gust's, m.
    pub levers: [f64; 2],
    pub steady_heel: f64,
    /// Where her roll to windward ends, where GZ meets the gust, and where area b ends.
    pub bounds: [f64; 3],
    pub area_a: f64,
    pub area_b: f64,
    /// What lies outside the range that the formula was made for.
    pub doubts: Option<String>,
}

impl Rulebook<'_> {
    /// From her windage table; otherwise her LBP stands for it.
    pub(super) fn waterline_length(&self, assessment: &Assessment) -> f64 {
        assessment.side_area.as_ref().ok().and_then(|side| side.length).unwrap_or(self.ship.lbp)
    }

    /// Her period of roll times the root of GM: 2·C·B.
    fn gyration(&self, assessment: &Assessment) -> Known<f64> {
        let (breadth, draft) = (self.ship.breadth, assessment.floating.clone()?.waterline.mid());
        Ok(2.0
            * breadth
            * (0.373 + 0.023 * breadth / draft - 0.043 * self.waterline_length(assessment) / 100.0))
    }

    pub(super) fn weather(&self, assessment: &mut Assessment) {
        let gyration = self.gyration(assessment);
        let period = assessment.known(Figure::Gm).and_then(|gm| {
            if gm > 0.0 { Ok(gyration.clone()? / gm.sqrt()) } else { Err(Gap::Lolls) }
        });
        let timed = self.condition.observed.roll_period.ok_or(Gap::NotGiven);
        assessment.worked.put(Figure::RollPeriod, period);
        assessment
            .worked
            .put(Figure::GmByRoll, timed.and_then(|seconds| Ok((gyration? / seconds).powi(2))));
        if self.applies("pontoon") {
            let heel = self.pontoon_wind_heel(assessment);
            assessment.worked.put(Figure::PontoonWindHeel, heel);
        }
        if !self.applies("weather") {
            return;
        }
        let (lever, roll) = (self.wind_lever(assessment), self.roll(assessment));
        let steady = lever.clone().and_then(|lever| {
            let stability = assessment.stability.as_ref().map_err(Gap::clone)?;
            let heel = |side| Ok(Arm::constant(side, lever).on(stability)?.1);
            if stability.is_estimate() {
                heel(stability.side)
            } else {
                assessment.worse_side(heel, |heel| -heel)
            }
        });
        let weather = lever.clone().and_then(|lever| {
            assessment.worse_side(
                |lee| gust(assessment, lee, lever, roll.clone()?),
                |weather| weather.area_b - weather.area_a,
            )
        });
        let figures = [
            (Figure::WindLever, lever.clone()),
            (Figure::GustLever, lever.map(|lever| 1.5 * lever)),
            (Figure::WindHeel, steady),
            (Figure::RollAngle, roll.map(|roll| roll.0)),
            (Figure::WeatherAreaA, weather.clone().map(|weather| weather.area_a)),
            (Figure::WeatherAreaB, weather.clone().map(|weather| weather.area_b)),
        ];
        figures.into_iter().for_each(|(figure, value)| assessment.worked.put(figure, value));
        assessment.weather = weather.ok();
    }

    fn wind_lever(&self, assessment: &Assessment) -> Known<f64> {
        let side = assessment.side_area.clone()?;
        let usual = match self.applies("fishing") && self.ship.lbp < 45.0 {
            true => held(&FISHING_PRESSURE, side.centre - assessment.known(Figure::DraftMid)?),
            false => PRESSURE,
        };
        let moment = self.ship.rules.wind_pressure.unwrap_or(usual)
            * side.area
            * (side.centre - side.underwater_centre);
        Ok(moment / (1000.0 * GRAVITY * assessment.known(Figure::Displacement)?))
    }

    fn pontoon_wind_heel(&self, assessment: &Assessment) -> Known<f64> {
        let side = assessment.side_area.clone()?;
        let arm = side.centre - assessment.known(Figure::DraftMid)? / 2.0;
        assessment.heel_under(PONTOON_PRESSURE * side.area * arm / (1000.0 * GRAVITY))
    }

    /// Her roll to windward in degrees, and what lies outside the formula's range.
    fn roll(&self, assessment: &Assessment) -> Known<(f64, Option<String>)> {
        let (ship, length) = (self.ship, self.waterline_length(assessment));
        let draft = assessment.floating.clone()?.waterline.mid();
        let (beam, rise) = (ship.breadth / draft, assessment.known(Figure::KgFluid)? / draft - 1.0);
        let block = assessment.known(Figure::Displacement)?
            / (self.condition.density * length * ship.breadth * draft);
        let period = assessment.figure(Figure::RollPeriod).unwrap_or(f64::INFINITY);
        let k = if ship.rules.sharp_bilge {
            0.7
        } else {
            held(&K, 100.0 * ship.rules.keel_area / (length * ship.breadth))
        };
        let roll = 109.0
            * k
            * held(&X1, beam)
            * held(&X2, block)
            * ((0.73 + 0.6 * rise).max(0.0) * held(&S, period)).sqrt();
        let outside = [
            (beam >= 3.5).then(|| format!("B/d is {beam:.1}")),
            (!(-0.3..=0.5).contains(&rise)).then(|| format!("KG/d is {:.2}", rise + 1.0)),
            (period >= 20.0).then(|| "her period is 20 s or more".to_owned()),
        ];
        Ok((roll, outside.into_iter().flatten().reduce(|a, b| format!("{a}, {b}"))))
    }
}

/// She heels to `lee` under the steady `lever`, rolls to windward, and meets the gust.
fn gust(
    assessment: &Assessment,
    lee: Side,
    lever: f64,
    (roll, doubts): (f64, Option<String>),
) -> Known<Weather> {
    let (stability, gust) = (assessment.true_curve()?, 1.5 * lever);
    let steady_heel = Arm::constant(lee, lever).on(stability)?.1;
    let (residual, meets) = Arm::constant(lee, gust).on(stability)?;
    let rolled = steady_heel - roll;
    let to_windward =
        stability.area(lee.other(), 0.0, -rolled)? + gust * (-rolled).max(0.0).to_radians();
    let area_a = to_windward - area_under(&residual, rolled.max(0.0), meets);
    let end = assessment
        .flooding_angle(lee)?
        .min(50.0)
        .min(residual.falls_through_zero(meets).unwrap_or(50.0))
        .max(meets);
    let area_b = area_under(&residual, meets, end.min(residual.end()));
    if end > residual.end() && area_b < area_a {
        return Err(Gap::CurveEnds(residual.end()));
    }
    Ok(Weather {
        lee,
        levers: [lever, gust],
        steady_heel,
        bounds: [rolled, meets, end],
        area_a,
        area_b,
        doubts,
    })
}
