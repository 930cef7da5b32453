//! The GZ chart, with any heeling arms on it.

use super::canvas::{Canvas, Picture, Plot};
use super::scale::Scale;
use crate::engine::Stability;
use crate::report::display::{fixed, sided};
use crate::rules::{Arm, Assessment, Weather};
use crate::ship::Figure;
use crate::tui::theme::Tone;
use crate::units::Side;

const HEEL_STEPS: [f64; 8] = [1.0, 2.0, 5.0, 10.0, 15.0, 20.0, 30.0, 45.0];
/// The tangent at upright reaches GM here.
const ONE_RADIAN: f64 = 180.0 / std::f64::consts::PI;

/// What is laid on the curve.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overlay {
    None,
    Weather,
    Grain,
    /// The condition's own heeling moment.
    Moment,
}

/// A GZ chart to draw.
#[derive(Debug, Clone, Copy)]
pub struct GzChart<'a> {
    pub assessment: &'a Assessment,
    pub overlay: Overlay,
    /// With nothing laid on it, port is to the left and starboard to the right.
    pub wide: bool,
    pub plot: Plot,
}

impl GzChart<'_> {
    /// The chart in `width` by `height` cells, if there is a curve and room for it. The `scale` of
    /// levers is changed only when it no longer suits: a change of GZ is then seen, and costs few bytes.
    pub fn draw(self, width: usize, height: usize, scale: &mut Option<Scale>) -> Option<Picture> {
        let Self { assessment, overlay, .. } = self;
        let (stability, length) = (assessment.stability.as_ref().ok()?, assessment.units.length(3));
        let arm = match overlay {
            Overlay::Grain => assessment.grain_arm.map(|arm| (arm, "grain")),
            Overlay::Moment => assessment.heeling_arm.map(|arm| (arm, "arm")),
            Overlay::None | Overlay::Weather => None,
        };
        if let Some(weather) = assessment.weather.as_ref().filter(|_| overlay == Overlay::Weather) {
            return self.weather(stability, weather, (width, height), scale);
        }
        let (end, both) = (stability.end(), self.wide && arm.is_none());
        let side = arm.map_or(stability.side, |(arm, _)| arm.side);
        let from = if both { -end } else { 0.0 };
        let side_at = |heel: f64| if both { Side::of(heel) } else { side };
        let gz = |heel: f64| {
            (from - 1e-9..=end + 1e-9)
                .contains(&heel)
                .then(|| length.show(stability.curve(side_at(heel)).at(heel.abs()).y))
        };
        let (low, high) = lever_range(&gz, from, end, stability);
        let high = high.max(arm.map_or(0.0, |(arm, _)| length.show(arm.upright)));
        let label = |heel: f64| if both { sided(heel, 0) } else { fixed(heel, 0) };
        let mut canvas = axes(self.plot, scale, (from, end), (low, high), (width, height), label)?;

        let named =
            !both && (arm.is_some() || !stability.heel().is_some_and(|heel| heel.abs() < 0.05));
        let to = if !named {
            ""
        } else if side == Side::Port {
            " port"
        } else {
            " stbd"
        };
        let estimate = if stability.is_estimate() { ", ESTIMATE" } else { "" };
        canvas.caption(
            f64::NEG_INFINITY,
            &format!("GZ {}{to}{estimate}", length.symbol),
            Tone::Heading,
        );
        for sign in [1.0, -1.0].into_iter().filter(|&sign| both || sign > 0.0) {
            self.mark_flooding(&mut canvas, side_at(sign), sign);
        }
        let gm = assessment.figure(Figure::Gm);
        let tangent = |heel: f64| {
            let drawn = (from.max(-ONE_RADIAN)..=end.min(ONE_RADIAN)).contains(&heel);
            Some(length.show(
                stability.curve(side_at(heel)).at(0.0).y
                    + gm.filter(|_| drawn)? * heel.abs() / ONE_RADIAN,
            ))
        };
        canvas.guide(tangent, 'o', Tone::Guide);
        let lever = |arm: Arm| {
            move |heel: f64| (0.0..=end).contains(&heel).then(|| length.show(arm.at(heel).0))
        };
        arm.iter().for_each(|&(arm, _)| canvas.dashed(lever(arm), '*', Tone::Warning));
        canvas.curve(gz, Tone::Curve);
        let rows = canvas.y;
        let in_view = |&(_, lever): &(f64, f64)| {
            (-0.5..rows.cells as f64 - 0.5).contains(&rows.position(lever))
        };
        let on_tangent =
            (0..=57).rev().filter_map(|heel| Some((f64::from(heel), tangent(f64::from(heel))?)));
        if let Some((heel, lever)) = on_tangent.into_iter().find(in_view) {
            canvas.label(heel, lever, "GM", Tone::Guide);
        }
        arm.iter().for_each(|(_, name)| {
            canvas.caption(f64::INFINITY, &format!("* {name}"), Tone::Warning)
        });
        Some(canvas.finish())
    }

    fn mark_flooding(self, canvas: &mut Canvas, side: Side, sign: f64) {
        let in_view = |angle: &f64| canvas.x.position(*angle) < canvas.x.cells as f64;
        if let Some(angle) = self.assessment.flooding_angle(side).ok().filter(in_view) {
            canvas.upright(sign * angle, Tone::Warning);
            // On the small chart it stays in one place, since moving it would cost bytes on most edits.
            let x = if self.wide { sign * angle } else { f64::INFINITY };
            canvas.caption(x, &format!("downflooding {angle:.0} "), Tone::Warning);
        }
    }

    /// From the ship's roll to windward, through upright, to past the end of area b.
    fn weather(
        self,
        stability: &Stability,
        weather: &Weather,
        size: (usize, usize),
        scale: &mut Option<Scale>,
    ) -> Option<Picture> {
        let length = self.assessment.units.length(3);
        let ([rolled, meets, ends], [steady, gust], lee) =
            (weather.bounds, weather.levers.map(|lever| length.show(lever)), weather.lee);
        let (from, end) =
            ((rolled - 2.0).clamp(-stability.end(), 0.0), (ends + 8.0).min(stability.end()));
        let gz = |heel: f64| {
            Some(heel.signum() * length.show(stability.gz(heel * lee.sign())?))
                .filter(|_| (from..=end).contains(&heel))
        };
        let levers = || (0..=200).filter_map(|i| gz(from + (end - from) * f64::from(i) / 200.0));
        let range = (levers().fold(0.0, f64::min), levers().fold(gust, f64::max));
        let mut canvas =
            axes(self.plot, scale, (from, end), range, size, |heel| sided(heel * lee.sign(), 0))?;
        canvas.caption(
            f64::NEG_INFINITY,
            &format!("GZ {}, wind {steady:.3} ~, gust {gust:.3} *", length.symbol),
            Tone::Heading,
        );
        self.mark_flooding(&mut canvas, lee, 1.0);
        canvas.shade((rolled, meets), gz, gust, 'a', Tone::Faint);
        canvas.shade((meets, ends), gz, gust, 'b', Tone::Faint);
        canvas.guide(|heel| gz(heel).map(|_| steady), '~', Tone::Guide);
        canvas.dashed(|heel| gz(heel).map(|_| gust), '*', Tone::Warning);
        canvas.curve(gz, Tone::Curve);
        Some(canvas.finish())
    }
}

fn axes(
    plot: Plot,
    scale: &mut Option<Scale>,
    heels: (f64, f64),
    levers: (f64, f64),
    (width, height): (usize, usize),
    label: impl Fn(f64) -> String,
) -> Option<Canvas> {
    let rows = height.checked_sub(Canvas::TRIM)?;
    let y = Scale::fit(levers.0, levers.1, rows, &Scale::round_steps(0.01), 2..=(rows / 3).max(3))?;
    let y = scale.filter(|last| last.suits(levers.0, levers.1, y)).unwrap_or(y);
    *scale = Some(y);
    let columns = width.checked_sub(Canvas::margin(y) + 1)?;
    let x = Scale::fit(
        heels.0,
        heels.1,
        columns,
        &HEEL_STEPS,
        if heels.0 < 0.0 { 5..=12 } else { 4..=10 },
    )?;
    Some(Canvas::new(x, y, plot, label))
}

/// The levers to show. All that bear on the ship's safety are in view: those far past
/// the vanishing angle may run off the bottom, so as not to flatten the rest.
fn lever_range(
    gz: &impl Fn(f64) -> Option<f64>,
    from: f64,
    end: f64,
    stability: &Stability,
) -> (f64, f64) {
    let heels = || (0..=360).map(|i| from + (end - from) * f64::from(i) / 360.0);
    let high = heels().filter_map(gz).fold(0.0, f64::max);
    let least =
        |to: f64| heels().filter(|heel| heel.abs() <= to).filter_map(gz).fold(0.0, f64::min);
    let before_rest = least(stability.heel().map_or(end, f64::abs));
    (before_rest.min(least(end).max(-0.4 * high.max(0.1))), high.max(0.02))
}
