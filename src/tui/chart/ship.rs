//! Pictures of the ship: the ship's profile with its fillings, and its midship section.

use super::canvas::Picture;
use crate::geometry::{Bounds, Outline, Point};
use crate::math::between_or_nearest;
use crate::rules::Assessment;
use crate::ship::{Figure, Hull, Ship, SpaceKind};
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

    /// The heights of the bottom and top of a line of the picture.
    fn heights(&self, line: usize) -> (f64, f64) {
        let z =
            |line: usize| self.view.high.z - self.view.size().z * line as f64 / self.rows as f64;
        (z(line), z(line - 1))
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

/// The ship's side, bow to the right. Tanks and holds are shaded as far up as they are filled.
pub fn profile(
    ship: &Ship,
    hull: &Hull,
    assessment: &Assessment,
    width: usize,
    height: usize,
) -> Picture {
    let mut view = hull.solid.bounds();
    let margin = 0.04 * view.size().x;
    (view.low.x, view.high.x) = (view.low.x - margin, view.high.x + margin);
    // A line above the hull is left for the deck.
    view.high.z += view.size().z / (height - 2) as f64;
    let mut drawing = Drawing::new(
        "Profile   # liquid   . empty tank   = cargo   ~ water",
        0,
        view,
        width,
        height,
    );
    let spaces = ship.spaces.iter().zip(&assessment.loading.now).filter_map(|(space, now)| {
        let (bounds, now) = (space.shape()?.solid.bounds(), now.as_ref().ok()?);
        let filled = now.sounding.unwrap_or(bounds.size().z);
        Some((
            space.kind,
            bounds,
            if now.weight > 0.0 { bounds.low.z + filled } else { f64::NEG_INFINITY },
        ))
    });
    let spaces: Vec<(SpaceKind, Bounds, f64)> = spaces.collect();
    let side = |x: f64| {
        let within = (hull.solid.bounds().low.x..=hull.solid.bounds().high.x).contains(&x);
        let at = between_or_nearest(hull.stations(), |station| station.0, x).filter(|_| within)?;
        Some(&if at.fraction < 0.5 { at.lower } else { at.upper }.1)
    };
    let sides: Vec<Option<&Outline>> =
        (0..width).map(|column| side(drawing.across(column))).collect();
    for line in 1..height {
        let (bottom, top) = drawing.heights(line);
        let z = (bottom + top) / 2.0;
        let inside = |column: usize, z: f64| {
            let edges =
                sides.get(column).copied().flatten().into_iter().flat_map(|outline| &outline.edges);
            edges.into_iter().any(|[a, b]| (a.z <= z) != (b.z <= z))
        };
        for column in 0..width {
            let x = drawing.across(column);
            let here = |kind| {
                let holds = move |(of_kind, at, _): &&(SpaceKind, Bounds, f64)| {
                    *of_kind == kind
                        && (at.low.x..at.high.x).contains(&x)
                        && (at.low.z..at.high.z).contains(&z)
                };
                spaces
                    .iter()
                    .filter(holds)
                    .map(|space| space.2 > z || (space.2 > bottom && space.1.low.z >= bottom))
                    .reduce(|a, b| a || b)
            };
            let end = !inside(column.wrapping_sub(1), z) || !inside(column + 1, z);
            drawing.picture[line][column] =
                match (inside(column, z), here(SpaceKind::Tank), here(SpaceKind::Hold)) {
                    (false, ..) if inside(column, 2.0 * bottom - z) => ('_', Tone::Text),
                    (false, ..) => continue,
                    _ if end => ('|', Tone::Text),
                    (_, Some(true), _) => ('#', Tone::Curve),
                    (_, _, Some(true)) => ('=', Tone::Text),
                    (_, Some(false), _) => ('.', Tone::Faint),
                    _ if !inside(column, 2.0 * bottom - z) => ('_', Tone::Text),
                    _ => continue,
                };
        }
    }
    if let Ok(drafts) = &assessment.drafts {
        drawing.water(|x| drafts.waterline.at(x, ship.lbp));
    }
    drawing.picture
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
