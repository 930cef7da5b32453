//! The severe wind and rolling criterion, 2008 IS Code A 2.3, and the ship's period of roll.

use super::{Arm, Assessment, Detail, Findings, Rulebook, Weather};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Sum, area_under, result};
use crate::math::held;
use crate::ship::Figure;
use crate::units::{GRAVITY, Side};

/// Pascals.
const PRESSURE: f64 = 504.0;
const PONTOON_PRESSURE: f64 = 540.0;
/// The gust's lever over the steady wind's.
const GUST: f64 = 1.5;
/// For a fishing vessel under 45 m, by the height of the windage centre over the water (B 2.1.4).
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

impl Rulebook<'_> {
    /// From the windage; otherwise the LBP stands for it.
    pub(super) fn waterline_length(&self, assessment: &Assessment) -> f64 {
        assessment.side_area.as_ref().map_or(self.ship.lbp, |side| side.length)
    }

    /// The factor C of the ship's period of roll.
    pub(super) fn gyration(&self, assessment: &Assessment) -> Calculated<Sum> {
        let (breadth, draft) = (self.ship.breadth, assessment.floating.clone()?.waterline.mid());
        let length = self.waterline_length(assessment);
        let factor = 0.373 + 0.023 * breadth / draft - 0.043 * length / 100.0;
        Ok(Sum::new(
            "C",
            "0.373 + 0.023 x {B} / {d} - 0.043 x {Lwl} / 100",
            &[breadth, draft, length],
            factor,
            "",
        ))
    }

    pub(super) fn roll_period(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        let (gyration, breadth) = (self.gyration(assessment), self.ship.breadth);
        let period = assessment.calculated(Figure::Gm).and_then(|gm| {
            let c = if gm > 0.0 { gyration.clone()? } else { return Err(Reason::Lolls) };
            let seconds = 2.0 * c.result * breadth / gm.sqrt();
            let period =
                Sum::new("T", "2 x {C} x {B} / sqrt({GM})", &[c.result, breadth, gm], seconds, "s");
            Ok(vec![c, period])
        });
        let timed =
            assessment.observations.roll_period.ok_or(Reason::NotGiven).and_then(|seconds| {
                let c = gyration?;
                let gm = (2.0 * c.result * breadth / seconds).powi(2);
                let gm = Sum::new(
                    "GM",
                    "(2 x {C} x {B} / {T})^2",
                    &[c.result, breadth, seconds],
                    gm,
                    "m",
                );
                Ok(vec![c, gm])
            });
        found.figures.put_sums(Figure::RollPeriod, period);
        found.figures.put_sums(Figure::GmByRoll, timed);
        found
    }

    pub(super) fn weather(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        if self.applies("pontoon") {
            let heel = self.pontoon_wind_heel(assessment);
            found.figures.put(Figure::PontoonWindHeel, heel);
        }
        if !self.applies("weather") {
            return found;
        }
        let (wind, rolling) = (self.wind_lever(assessment), self.roll(assessment));
        let (lever, roll_sums) = (result(&wind), rolling.clone().map(|roll| roll.0));
        let roll = rolling.and_then(|(_, doubts)| Ok((result(&roll_sums)?, doubts)));
        let steady = lever.clone().and_then(|lever| {
            let stability = assessment.stability()?;
            let heel = |side| Ok(Arm::constant(side, lever).on(stability)?.1);
            if stability.is_estimate() {
                heel(stability.side)
            } else {
                assessment.worse_side(heel, |heel| -heel)
            }
        });
        let weather = lever.clone().and_then(|lever| {
            assessment.either_side(
                |lee| gust(assessment, lee, lever, roll.clone()?),
                |weather| weather.area_b - weather.area_a,
            )
        });
        let gust =
            lever.map(|lever| vec![Sum::new("lw2", "1.5 x {lw1}", &[lever], GUST * lever, "m")]);
        found.figures.put_sums(Figure::WindLever, wind);
        found.figures.put_sums(Figure::GustLever, gust);
        found.figures.put_sums(Figure::RollAngle, roll_sums);
        let figures = [
            (Figure::WindHeel, steady),
            (Figure::WeatherAreaA, weather.clone().map(|weather| weather.area_a)),
            (Figure::WeatherAreaB, weather.clone().map(|weather| weather.area_b)),
        ];
        figures.into_iter().for_each(|(figure, value)| found.figures.put(figure, value));

        found.with(Detail::Weather(weather.ok()))
    }

    fn wind_lever(&self, assessment: &Assessment) -> Calculated<Vec<Sum>> {
        let side = assessment.side_area.clone()?;
        let usual = match self.is_own("fishing") && self.ship.lbp < 45.0 {
            true => held(&FISHING_PRESSURE, side.centre - assessment.calculated(Figure::DraftMid)?),
            false => PRESSURE,
        };
        let (pressure, weight) = (
            self.ship.rules.wind_pressure.unwrap_or(usual),
            assessment.calculated(Figure::Displacement)?,
        );
        let arm = side.centre - side.underwater_centre;
        let lever = pressure * side.area * arm / (1000.0 * GRAVITY * weight);
        Ok(vec![
            Sum::read("A", "the side above water, with deck cargo", side.area, "m2"),
            Sum::new(
                "Z",
                "{centre above water} - {centre under water}",
                &[side.centre, side.underwater_centre],
                arm,
                "m",
            ),
            Sum::new(
                "lw1",
                "{P} x {A} x {Z} / (1000 x 9.81 x {W})",
                &[pressure, side.area, arm, weight],
                lever,
                "m",
            ),
        ])
    }

    fn pontoon_wind_heel(&self, assessment: &Assessment) -> Calculated<f64> {
        let side = assessment.side_area.clone()?;
        let arm = side.centre - assessment.calculated(Figure::DraftMid)? / 2.0;
        let pressure = self.ship.rules.wind_pressure.unwrap_or(0.0).max(PONTOON_PRESSURE);
        assessment.heel_under(pressure * side.area * arm / (1000.0 * GRAVITY))
    }

    /// The ship's roll to windward in degrees, and what lies outside the formula's range.
    fn roll(&self, assessment: &Assessment) -> Calculated<(Vec<Sum>, Option<String>)> {
        let (ship, length) = (self.ship, self.waterline_length(assessment));
        let draft = assessment.floating.clone()?.waterline.mid();
        let (beam, rise) =
            (ship.breadth / draft, assessment.calculated(Figure::KgFluid)? / draft - 1.0);
        let block = assessment.calculated(Figure::Displacement)?
            / (assessment.loading.density * length * ship.breadth * draft);
        let period = assessment.figure(Figure::RollPeriod).unwrap_or(f64::INFINITY);
        let k = if ship.rules.sharp_bilge {
            0.7
        } else {
            held(&K, 100.0 * ship.rules.keel_area / (length * ship.breadth))
        };
        let (x1, x2, r, s) =
            (held(&X1, beam), held(&X2, block), (0.73 + 0.6 * rise).max(0.0), held(&S, period));
        let sums = vec![
            Sum::new("B/d", "{B} / {d}", &[ship.breadth, draft], beam, ""),
            Sum::read("X1", "from table 2.3.4-1 by B/d", x1, ""),
            Sum::read("Cb", "at the draft", block, ""),
            Sum::read("X2", "from table 2.3.4-2 by Cb", x2, ""),
            Sum::read("k", "from table 2.3.4-3 by the keels' area, or for a sharp bilge", k, ""),
            Sum::read("s", "from table 2.3.4-4 by the period", s, ""),
            Sum::new(
                "r",
                "0.73 + 0.6 x ({KG fluid} - {d}) / {d}",
                &[(rise + 1.0) * draft, draft],
                r,
                "",
            ),
            Sum::new(
                "Roll",
                "109 x {k} x {X1} x {X2} x sqrt({r} x {s})",
                &[k, x1, x2, r, s],
                109.0 * k * x1 * x2 * (r * s).sqrt(),
                "deg",
            ),
        ];
        let outside = [
            (beam >= 3.5).then(|| format!("B/d is {beam:.1}")),
            (!(-0.3..=0.5).contains(&rise)).then(|| format!("KG/d is {:.2}", rise + 1.0)),
            (period >= 20.0).then(|| "the period is 20 s or more".to_owned()),
        ];
        Ok((sums, outside.into_iter().flatten().reduce(|a, b| format!("{a}, {b}"))))
    }
}

/// The ship heels to `lee` under the steady `lever`, rolls to windward, and meets the gust.
fn gust(
    assessment: &Assessment,
    lee: Side,
    lever: f64,
    (roll, doubts): (f64, Option<String>),
) -> Calculated<Weather> {
    let (stability, gust) = (assessment.true_curve()?, GUST * lever);
    let steady_heel = Arm::constant(lee, lever).on(stability)?.1;
    let (residual, meets) = Arm::constant(lee, gust).on(stability)?;
    let rolled = steady_heel - roll;
    if -rolled > stability.curve(lee.other()).end() {
        return Err(Reason::CurveEnds(stability.end()));
    }
    let area_a = -area_under(&residual, rolled, meets);
    let end = assessment
        .flooding_angle(lee)?
        .min(50.0)
        .min(residual.falls_through_zero(meets).unwrap_or(50.0))
        .max(meets);
    let area_b = area_under(&residual, meets, end.min(residual.end()));
    if end > residual.end() && area_b < area_a {
        return Err(Reason::CurveEnds(residual.end()));
    }
    Ok(Weather {
        lee,
        levers: [lever, gust],
        steady_heel,
        bounds: [rolled, meets, end.min(residual.end())],
        area_a,
        area_b,
        doubts,
    })
}
