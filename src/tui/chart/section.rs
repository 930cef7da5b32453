//! A picture of the ship's midship section.

use super::canvas::Picture;
use crate::geometry::{Bounds, Point};
use crate::rules::Assessment;
use crate::ship::{Figure, Hull, Ship};
use crate::tui::theme::Tone;

/// A picture under a caption, showing `view` with one of the ship's axes across and z up.
struct Drawing {
    picture: Picture,
    axis: usize,
    view: Bounds,
    columns: usize,
    rows: usize,
}

impl Drawing {
    fn new(caption: &str, axis: usize, view: Bounds, columns: usize, height: usize) -> Self {
        let mut drawing = Self {
            picture: vec![vec![(' ', Tone::Text); columns]; height],
            axis,
            view,
            columns,
            rows: height - 1,
        };
        drawing.write(0, 0, caption, Tone::Faint);
        drawing
    }

    fn write(&mut self, line: usize, column: usize, text: &str, tone: Tone) {
        let cells = self.picture.get_mut(line).into_iter().flatten().skip(column);
        cells.zip(text.chars()).for_each(|(cell, glyph)| *cell = (glyph, tone));
    }

    /// The position at the middle of a column.
    fn across(&self, column: usize) -> f64 {
        self.view.low[self.axis]
            + self.view.size()[self.axis] * (column as f64 + 0.5) / self.columns as f64
    }

    /// The line and column that hold `point`, if it is in view.
    fn place(&self, point: Point) -> Option<(usize, usize)> {
        let share = |axis: usize| (point[axis] - self.view.low[axis]) / self.view.size()[axis];
        let cell = |share: f64, cells: usize| {
            (-1e-6..=1.0 + 1e-6)
                .contains(&share)
                .then(|| ((share * cells as f64) as usize).min(cells - 1))
        };
        Some((self.rows - cell(share(2), self.rows)?, cell(share(self.axis), self.columns)?))
    }

    /// Draws the water in the blank cells that `height` passes through.
    fn water(&mut self, height: impl Fn(f64) -> f64) {
        for column in 0..self.columns {
            let mut point = Point { z: height(self.across(column)), ..Point::default() };
            point[self.axis] = self.across(column);
            if let Some((line, column)) =
                self.place(point).filter(|&(line, column)| self.picture[line][column].0 == ' ')
            {
                self.picture[line][column] = ('~', Tone::Guide);
            }
        }
    }
}

/// The ship's midship section from astern, drawn upright with the water sloping, and G, B and M in it.
pub fn section(
    ship: &Ship,
    hull: &Hull,
    assessment: &Assessment,
    width: usize,
    height: usize,
) -> Picture {
    const LEGEND: usize = 9;
    let outline = &hull.stations()[hull.stations().len() / 2].1;
    let figure = |figure| assessment.figure(figure);
    let lie = assessment.drafts.as_ref().ok().and_then(|drafts| drafts.at_rest.as_ref().ok());
    let marks = [
        ('M', figure(Figure::Km).map(|z| Point::new(0.0, 0.0, z))),
        ('G', figure(Figure::Tcg).zip(figure(Figure::Kg)).map(|(y, z)| Point::new(0.0, y, z))),
        (
            'B',
            lie.and_then(|lie| Some(lie.cut?.centre()))
                .or(figure(Figure::Kb).map(|z| Point::new(0.0, 0.0, z))),
        ),
    ];
    let mut view = hull.solid.bounds();
    let margin = 0.12 * view.size().y;
    (view.low.y, view.high.y) = (view.low.y - margin, view.high.y + margin);
    let highest = marks.iter().filter_map(|mark| mark.1).map(|at| at.z).fold(view.high.z, f64::max);
    view.high.z = highest.min(view.low.z + 2.0 * view.size().z);
    let mut drawing = Drawing::new("Midship, from astern", 1, view, width - LEGEND, height);
    for &[from, to] in &outline.edges {
        let cells =
            |axis: usize, count: usize| (to - from)[axis] / view.size()[axis] * count as f64;
        let (across, up) = (cells(1, drawing.columns), cells(2, drawing.rows));
        let glyph = match up / across {
            slope if slope.abs() < 0.3 => {
                if from.z < outline.bounds().centre().z {
                    '_'
                } else {
                    '-'
                }
            }
            slope if slope.abs() > 1.0 => '|',
            slope => {
                if slope > 0.0 {
                    '/'
                } else {
                    '\\'
                }
            }
        };
        let steps = across.abs().max(up.abs()).ceil().max(1.0);
        for step in 0..steps as usize {
            if let Some((line, column)) =
                drawing.place(from + (to - from) * ((step as f64 + 0.5) / steps))
            {
                drawing.picture[line][column] = (glyph, Tone::Text);
            }
        }
    }
    if let Some(draft) = figure(Figure::DraftMid) {
        drawing.water(|y| draft + y * assessment.attitude().heel.to_radians().tan());
    }
    drawing.picture.iter_mut().for_each(|line| line.resize(width, (' ', Tone::Text)));
    for (index, (letter, at)) in marks.into_iter().enumerate() {
        let Some(at) = at else { continue };
        drawing.write(
            index + 1,
            width - LEGEND,
            &format!("K{letter}{:>7.2}", ship.units.length(2).show(at.z)),
            Tone::Derived,
        );
        if let Some((line, column)) = drawing.place(Point { x: ship.lbp / 2.0, ..at }) {
            // Two that fall in one cell stand side by side.
            let taken = drawing.picture[line][column].0.is_ascii_uppercase();
            drawing.write(line, column + usize::from(taken), &letter.to_string(), Tone::Heading);
        }
    }
    drawing.picture
}
