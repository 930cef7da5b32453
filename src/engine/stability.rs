//! The GZ curve, and what is read from it.

use super::buoyancy::Levers;
use super::{LeverSource, Sided};
use crate::diagnostics::{Calculated, Reason};
use crate::math::{Knot, Panel, PanelRule, Simpson, Spline};
use crate::units::Side;

/// An upright lever smaller than this is arithmetic noise, m.
const NO_LEVER: f64 = 1e-7;
/// A GM above this reads 0.000, and a heel with a moment behind it is a list, m.
const NO_GM: f64 = -0.0005;
/// Degrees between the ordinates of Simpson's rule, at most.
pub const ORDINATE_SPACING: f64 = 1.0;

/// How the ship lies at rest. Angles are degrees, positive to starboard.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Rest {
    /// Stable upright, and heeled only by an off-centre weight, if at all.
    List(f64),
    /// Unstable upright. `either_side` when nothing favours one side.
    Loll { angle: f64, either_side: bool },
}

impl Rest {
    pub fn angle(self) -> f64 {
        let (Self::List(angle) | Self::Loll { angle, .. }) = self;
        angle
    }
}

/// One row of the GZ table.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct GzRow {
    /// Degrees.
    pub heel: f64,
    /// Metres.
    pub gz: f64,
    /// Righting moment, t·m. There is none without a displacement.
    pub moment: Option<f64>,
    /// Under the curve from upright, m·rad.
    pub area: f64,
    /// The work to heel the ship this far, t·m·rad.
    pub dynamical: Option<f64>,
}

/// The ship's righting levers. Unless a side is named, figures are for [`Self::side`].
#[derive(Debug, Clone)]
pub struct Stability {
    pub(super) levers: Levers,
    /// More heels for the table, degrees.
    pub asked: Vec<f64>,
    displacement: Option<f64>,
    /// The side that the ship heels to; starboard when it favours neither.
    pub side: Side,
    pub rest: Calculated<Rest>,
}

impl Stability {
    pub fn new(levers: Levers, displacement: Option<f64>) -> Self {
        let upright = levers.curves.starboard.at(0.0);
        let centred = upright.y.abs() < NO_LEVER;
        let side = if centred { Side::Starboard } else { Side::of(-upright.y) };
        let gm = upright.slope.to_degrees();
        let curve = levers.curves.on(side);
        let lolls = gm < if centred { -NO_LEVER } else { NO_GM };
        let heel = match centred {
            true if !lolls => Some(0.0),
            // Start just off upright, where noise could pass for a lever.
            true => curve.rises_through_zero(1e-3).or((curve.at(1e-3).y > 0.0).then_some(1e-3)),
            false => curve.rises_through_zero(0.0),
        };
        let rest = match heel.map(|heel| heel * side.sign()) {
            Some(angle) if lolls => Ok(Rest::Loll { angle, either_side: centred }),
            Some(angle) => Ok(Rest::List(angle)),
            None if curve.end() >= 90.0 => Err(Reason::Capsizes),
            None => Err(Reason::NoRest(curve.end())),
        };
        // A ship that finds its balance only on its beam ends has capsized.
        let rest =
            rest.and_then(
                |rest| if rest.angle().abs() > 89.9 { Err(Reason::Capsizes) } else { Ok(rest) },
            );
        Self { levers, asked: Vec::new(), displacement, side, rest }
    }

    /// With G higher by `rise` metres.
    pub fn raised(&self, rise: f64) -> Self {
        let loss = |heel: f64| {
            (rise * heel.to_radians().sin(), (rise * heel.to_radians().cos()).to_radians())
        };
        let curves = Sided::new(|side| self.curve(side).less(loss));
        self.with(curves)
    }

    /// With other `curves`.
    pub(super) fn with(&self, curves: Sided<Spline>) -> Self {
        let Levers { source, tabulated, small_angles, .. } = &self.levers;
        let levers = Levers {
            curves,
            source: source.clone(),
            tabulated: tabulated.clone(),
            small_angles: small_angles.clone(),
        };
        Self { asked: self.asked.clone(), ..Self::new(levers, self.displacement) }
    }

    /// With G moved across, so that the ship rests at `list` degrees to starboard.
    pub fn listed(&self, list: f64) -> Calculated<Self> {
        Ok(self.shifted(self.shift_for(list)?))
    }

    /// How far G must move to starboard for a rest at `list` degrees to starboard, m.
    pub fn shift_for(&self, list: f64) -> Calculated<f64> {
        let lever = self.gz(list).ok_or(Reason::CurveEnds(self.end()))?;
        Ok(Side::of(list).sign() * lever / list.to_radians().cos())
    }

    /// With G moved `shift` metres to starboard.
    pub fn shifted(&self, shift: f64) -> Self {
        let curves = Sided::new(|side: Side| {
            let outboard = side.sign() * shift;
            self.curve(side).less(|heel: f64| {
                (
                    outboard * heel.to_radians().cos(),
                    -(outboard * heel.to_radians().sin()).to_radians(),
                )
            })
        });
        self.with(curves)
    }

    /// With the same righting moments, over another `displacement`.
    pub fn restated(&self, displacement: f64) -> Self {
        let curves = Sided::new(|side| {
            self.curve(side).times(self.displacement.map_or(1.0, |own| own / displacement))
        });
        Self::new(Levers { curves, ..self.levers.clone() }, Some(displacement))
    }

    pub fn source(&self) -> &LeverSource {
        &self.levers.source
    }

    pub fn is_estimate(&self) -> bool {
        matches!(self.levers.source, LeverSource::WallSided(_))
    }

    /// GZ in metres by degrees of heel to `side`.
    pub fn curve(&self, side: Side) -> &Spline {
        self.levers.curves.on(side)
    }

    /// The same through upright: a negative heel is to the other side.
    pub fn curve_through_upright(&self, side: Side) -> Spline {
        self.curve(side).after(self.curve(side.other()))
    }

    /// The heel to `side` at which the ship can rest, degrees. A ship that lolls may have one to
    /// each side.
    pub fn rest_to(&self, side: Side) -> Option<f64> {
        match *self.rest.as_ref().ok()? {
            rest if side == self.side => Some(rest.angle().abs()),
            Rest::Loll { angle, .. } => {
                self.curve(side).rises_through_zero(1e-3).filter(|heel| *heel < 2.0 * angle.abs())
            }
            Rest::List(_) => None,
        }
    }

    /// Where GZ to `side` comes back to zero, past any rest on that side; degrees.
    pub fn vanishing_to(&self, side: Side) -> Option<f64> {
        self.curve(side).falls_through_zero(self.rest_to(side).unwrap_or(0.0))
    }

    /// The last heel of the curve, degrees.
    pub fn end(&self) -> f64 {
        self.curve(self.side).end()
    }

    /// GZ at `heel` degrees, positive to starboard.
    pub fn gz(&self, heel: f64) -> Option<f64> {
        let curve = self.curve(Side::of(heel));
        (heel.abs() <= curve.end()).then(|| curve.at(heel.abs()).y)
    }

    /// The ship's angle at rest, be it list or loll; degrees, positive to starboard.
    pub fn heel(&self) -> Option<f64> {
        self.rest.as_ref().ok().map(|rest| rest.angle())
    }

    /// The greatest GZ between two heels, and the heel at which it comes.
    pub fn peak(&self, side: Side, from: f64, to: f64) -> Knot {
        self.curve(side).peak(from, to.min(self.end()))
    }

    /// The area under the curve in m·rad. Negative levers count against it.
    pub fn area(&self, side: Side, from: f64, to: f64) -> Calculated<f64> {
        if to > self.end() + 1e-9 {
            return Err(Reason::CurveEnds(self.end()));
        }
        let by_table = |heel| {
            Some(
                self.table_panels(heel)?
                    .iter()
                    .map(|panel| panel.integral(|place| self.table_ordinate(side, place).1))
                    .sum::<f64>(),
            )
        };
        Ok(match by_table(to.max(from)).zip(by_table(from)) {
            Some((whole, before)) => (whole - before).to_radians(),
            None => area_under(self.curve(side), from, to.max(from)),
        })
    }

    /// A GZ table that a problem gives is integrated on its own heels, as by hand. These are the panels
    /// from upright to `heel` degrees, if that is one of them and Simpson's rules reach it.
    pub fn table_panels(&self, heel: f64) -> Option<Vec<Panel>> {
        let heels = (*self.source() == LeverSource::Given)
            .then(|| [&[0.0], &self.levers.tabulated[..]].concat())?;
        let panels =
            Panel::all(&heels[..=heels.iter().position(|&own| own == heel)?], Simpson::First);
        panels.iter().all(|panel| matches!(panel.rule, PanelRule::Simpson(_))).then_some(panels)
    }

    /// The heel and the GZ at `place` in those panels.
    pub fn table_ordinate(&self, side: Side, place: usize) -> (f64, f64) {
        let heel = place.checked_sub(1).map_or(0.0, |place| self.levers.tabulated[place]);
        (heel, self.curve(side).at(heel).y)
    }

    /// The heel at which GZ comes back to zero, degrees.
    pub fn vanishing_angle(&self) -> Calculated<f64> {
        self.rest.clone()?;
        let from = self.heel().map_or(0.0, f64::abs);
        let curve = self.curve(self.side);
        match curve.falls_through_zero(from) {
            Some(angle) => Ok(angle),
            None if curve.at(self.end()).y > 0.0 => Err(Reason::StillPositive(self.end())),
            None => Ok(from),
        }
    }

    /// The table to one side: every 5°, every tabulated heel, and the curve's end.
    pub fn table(&self, side: Side) -> Vec<GzRow> {
        let curve = self.curve(side);
        let fives = (0..=36).map(|i| f64::from(i) * 5.0).filter(|&heel| heel < curve.end());
        let tabulated = self.levers.tabulated.iter().chain(&self.asked).copied();
        let mut heels: Vec<f64> = fives.chain(tabulated).chain([curve.end()]).collect();
        heels.sort_by(f64::total_cmp);
        heels.dedup_by(|next, kept| *next - *kept < 1e-6);
        heels.into_iter().filter_map(|heel| self.row(side, heel)).collect()
    }

    /// One row, if the curve reaches `heel` degrees to `side`.
    pub fn row(&self, side: Side, heel: f64) -> Option<GzRow> {
        let (gz, area) = (self.curve(side).at(heel).y, self.area(side, 0.0, heel).ok()?);
        let times_weight = |lever: f64| self.displacement.map(|weight| lever * weight + 0.0);
        Some(GzRow { heel, gz, moment: times_weight(gz), area, dynamical: times_weight(area) })
    }
}

/// Between two heels in degrees, m·rad.
pub fn area_under(curve: &Spline, from: f64, to: f64) -> f64 {
    Simpson::First.integral(|heel| curve.at(heel).y, from, to, ORDINATE_SPACING).to_radians()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::test_shapes::close;

    /// GZ = sin(heel) x (GM + BM x tan²(heel) / 2), to 40°.
    fn wall_sided(gm: f64, bm: f64) -> Stability {
        let gz =
            |heel: f64| heel.to_radians().sin() * (gm + bm * heel.to_radians().tan().powi(2) / 2.0);
        let knot = |x: f64| Knot { x, y: gz(x), slope: (gz(x + 1e-4) - gz(x - 1e-4)) / 2e-4 };
        let curve =
            Spline::new((0..=80).map(|half| knot(f64::from(half) / 2.0)).collect()).unwrap();
        let curves = Sided::new(|_| curve.clone());
        Stability::new(
            Levers { curves, source: LeverSource::Hull, tabulated: Vec::new(), small_angles: None },
            Some(1000.0),
        )
    }

    #[test]
    fn the_area_is_the_integral_of_the_wall_sided_formula() {
        let cos = 30.0_f64.to_radians().cos();
        let area = 0.5 * (1.0 - cos) + 4.0 / 2.0 * (cos + 1.0 / cos - 2.0);
        close(wall_sided(0.5, 4.0).area(Side::Port, 0.0, 30.0).unwrap(), area);
        assert_eq!(wall_sided(0.5, 4.0).area(Side::Port, 0.0, 41.0), Err(Reason::CurveEnds(40.0)));
    }

    #[test]
    fn g_raised_over_m_gives_the_angle_of_loll() {
        let Ok(Rest::Loll { angle, either_side: true }) = wall_sided(0.5, 4.0).raised(0.6).rest
        else {
            panic!("no loll")
        };
        close(angle.to_radians().tan(), (2.0 * 0.1 / 4.0_f64).sqrt());
    }
}
