//! Charts of curves that are known at points.

use super::canvas::{Canvas, Picture, Plot};
use super::scale::Scale;
use crate::geometry::{Bounds, Point};
use crate::math::{between, lerp};
use crate::report::Graph;
use crate::report::display::fixed;
use crate::tui::theme::Tone;

/// One curve.
pub struct Series {
    /// Written beside its end.
    pub label: String,
    /// In rising order of x.
    pub points: Vec<(f64, f64)>,
}

impl Series {
    pub fn at(&self, x: f64) -> Option<f64> {
        on(&self.points, x)
    }
}

fn on(points: &[(f64, f64)], x: f64) -> Option<f64> {
    Some(between(points, |point| point.0, x)?.value(|point| point.1))
}

/// Axes that hold `points` in `width` by `height` cells, if there are any and there is room.
pub fn axes_around(
    points: impl IntoIterator<Item = (f64, f64)>,
    plot: Plot,
    width: usize,
    height: usize,
) -> Option<Canvas> {
    let Bounds { low, high } =
        Bounds::around(points.into_iter().map(|(x, y)| Point { x, y, z: 0.0 }));
    let rows = height.checked_sub(Canvas::TRIM).filter(|_| low.x < high.x)?;
    let y = Scale::fit(low.y, high.y, rows, &Scale::round_steps(0.01), 2..=4)?;
    // A few columns are left for the curves' labels.
    let columns = width.checked_sub(Canvas::margin(y) + 1)?;
    let x = Scale::fit(low.x, high.x, columns.checked_sub(3)?, &Scale::round_steps(0.01), 6..=14)?;
    Some(Canvas::new(Scale { cells: columns, ..x }, y, plot, |value| fixed(value, x.decimals())))
}

/// Curves against draft.
pub struct DraftChart {
    pub name: String,
    pub series: Vec<Series>,
    /// This condition's value, if it is to be marked.
    pub value: Option<f64>,
}

impl DraftChart {
    /// With the present `draft` marked, which is in `unit`.
    pub fn draw(
        &self,
        draft: Option<f64>,
        unit: &str,
        plot: Plot,
        width: usize,
        height: usize,
    ) -> Option<Picture> {
        let (series, present) = (&self.series, draft.zip(self.value));
        let points = series.iter().flat_map(|series| series.points.clone()).chain(present);
        let mut canvas = axes_around(points, plot, width, height)?;
        let caption = format!("{}, by draft {unit}", self.name);
        canvas.caption(f64::NEG_INFINITY, &caption, Tone::Heading);
        if let Some(draft) = draft {
            canvas.upright(draft, Tone::Warning);
            canvas.caption(draft, &format!("now {draft:.2}"), Tone::Warning);
        }
        series.iter().for_each(|series| canvas.curve(|x| series.at(x), Tone::Curve));
        present.iter().for_each(|&(x, y)| canvas.point(x, y, 'X', Tone::Warning));
        for series in series {
            // Beside its end, or else wherever there is room.
            series
                .points
                .iter()
                .rev()
                .find(|&&(x, y)| canvas.label(x, y, &series.label, Tone::Guide));
        }
        Some(canvas.finish())
    }
}

pub fn graph(graph: &Graph, plot: Plot, width: usize, height: usize) -> Option<Picture> {
    let mut canvas = axes_around(graph.extent(), plot, width, height)?;
    canvas.caption(f64::NEG_INFINITY, &graph.caption, Tone::Heading);
    for &(name, x) in &graph.marks {
        canvas.upright(x, Tone::Warning);
        canvas.caption(x, name, Tone::Warning);
    }
    graph.guides.iter().for_each(|(_, line)| canvas.dashed(|x| on(line, x), '*', Tone::Warning));
    graph.curves.iter().for_each(|line| canvas.curve(|x| on(line, x), Tone::Curve));
    for (mark, line) in &graph.outlines {
        for pair in line.windows(2) {
            let steps = (0..=width).map(|step| step as f64 / width as f64);
            steps.for_each(|share| {
                canvas.point(
                    lerp(pair[0].0, pair[1].0, share),
                    lerp(pair[0].1, pair[1].1, share),
                    *mark,
                    Tone::Curve,
                )
            });
        }
    }
    graph.points.iter().for_each(|&(x, y)| canvas.point(x, y, 'x', Tone::Warning));
    for (name, line) in &graph.guides {
        line.iter().rev().find(|&&(x, y)| canvas.label(x, y, name, Tone::Warning));
    }
    Some(canvas.finish())
}

/// The lines of `of` in ASCII, for a page.
pub fn plotted(of: &Graph) -> Vec<String> {
    let line = |cells: &Vec<(char, Tone)>| {
        format!(" {}", cells.iter().map(|cell| cell.0).collect::<String>()).trim_end().to_owned()
    };
    graph(of, Plot::Ascii, 76, 16).unwrap_or_default().iter().map(line).collect()
}
