//! The GZ chart.

use super::canvas::Canvas;
use super::scale::Scale;
use super::{Picture, Plot};
use crate::engine::{Assessment, Figure, Stability};
use crate::report::words::{fixed, sided};
use crate::ship::Side;
use crate::tui::theme::Tone;

const HEEL_STEPS: [f64; 8] = [1.0, 2.0, 5.0, 10.0, 15.0, 20.0, 30.0, 45.0];
/// The tangent at upright reaches GM here.
const ONE_RADIAN: f64 = 180.0 / std::f64::consts::PI;

/// Which heels a chart shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sides {
    /// The side that she heels to.
    Low,
    /// Port to the left, starboard to the right.
    Both,
}

/// The chart in `width` by `height` cells, if she has a curve and there is room.
pub fn gz(
    assessment: &Assessment,
    sides: Sides,
    plot: Plot,
    width: usize,
    height: usize,
) -> Option<Picture> {
    let stability = assessment.stability.as_ref().ok()?;
    let end = stability.end();
    let (from, signs) =
        if sides == Sides::Both { (-end, &[-1.0, 1.0][..]) } else { (0.0, &[1.0][..]) };
    let curve = |heel: f64| {
        stability.curve(if sides == Sides::Both { Side::of(heel) } else { stability.side })
    };
    let gz = |heel: f64| {
        (from - 1e-9..=end + 1e-9).contains(&heel).then(|| curve(heel).at(heel.abs()).y)
    };

    let (low, high) = lever_range(&gz, from, end, stability);
    let rows = height.checked_sub(Canvas::TRIM)?;
    let y = Scale::fit(low, high, rows, &Scale::round_steps(0.01), 2..=(rows / 3).max(3))?;
    let columns = width.checked_sub(Canvas::margin(y) + 1)?;
    let x = Scale::fit(
        from,
        end,
        columns,
        &HEEL_STEPS,
        if sides == Sides::Both { 5..=12 } else { 4..=10 },
    )?;
    let label = |heel: f64| if sides == Sides::Both { sided(heel, 0) } else { fixed(heel, 0) };
    let mut canvas = Canvas::new(x, y, plot, label);

    let side = match (sides, stability.heel().is_some_and(|heel| heel.abs() < 0.05)) {
        (Sides::Low, false) if stability.side == Side::Port => " port",
        (Sides::Low, false) => " stbd",
        _ => "",
    };
    let estimate = if stability.is_estimate() { ", ESTIMATE" } else { "" };
    canvas.caption(f64::NEG_INFINITY, &format!("GZ m{side}{estimate}"), Tone::Heading);
    if let Some(flooding) = assessment.figure(Figure::FloodingAngle) {
        for sign in signs {
            canvas.upright(sign * flooding, Tone::Warning);
            canvas.caption(sign * flooding, &format!("flood {flooding:.0}"), Tone::Warning);
        }
    }
    let gm = assessment.figure(Figure::Gm);
    let tangent = |heel: f64| {
        let drawn = (from.max(-ONE_RADIAN)..=end.min(ONE_RADIAN)).contains(&heel);
        Some(curve(heel).at(0.0).y + gm.filter(|_| drawn)? * heel.abs() / ONE_RADIAN)
    };
    canvas.guide(tangent, 'o', Tone::Guide);
    canvas.curve(gz, Tone::Curve);
    let in_view =
        |&(_, lever): &(f64, f64)| (-0.5..y.cells as f64 - 0.5).contains(&y.position(lever));
    let on_tangent =
        (0..=57).rev().filter_map(|heel| Some((f64::from(heel), tangent(f64::from(heel))?)));
    if let Some((heel, lever)) = on_tangent.into_iter().find(in_view) {
        canvas.label(heel, lever, "GM", Tone::Guide);
    }
    Some(canvas.finish())
}

/// The levers to show. All that bear on her safety are in view: those far past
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
