//! Pictures of the ship from the side and from above, with the bow to the right.

use std::ops::RangeInclusive;

use super::canvas::Picture;
use crate::geometry::Bounds;
use crate::math::{between, lerp};
use crate::report::{Drawing, DrawnSpace};
use crate::ship::SpaceKind;
use crate::tui::theme::Tone;

/// Columns at each end, for the water.
const MARGIN: usize = 2;

type Glyph = (char, Tone);

/// A picture with the ship's length across it.
struct View<'a> {
    drawing: &'a Drawing,
    picture: Picture,
    hull: Bounds,
    columns: usize,
}

impl<'a> View<'a> {
    fn new(drawing: &'a Drawing, width: usize, height: usize) -> Self {
        let picture = vec![vec![(' ', Tone::Text); width]; height];
        Self { drawing, picture, hull: drawing.bounds(), columns: width - 2 * MARGIN }
    }

    /// The column of a bulkhead at `x`.
    fn column(&self, x: f64) -> usize {
        let share = ((x - self.hull.low.x) / self.hull.size().x).clamp(0.0, 1.0);
        MARGIN + (share * (self.columns - 1) as f64).round() as usize
    }

    /// Each column of the hull, and one figure of the section there.
    fn along(&self, figure: impl Fn(&Bounds) -> f64 + Copy) -> Vec<(usize, f64)> {
        let at = |place: usize| {
            let x =
                lerp(self.hull.low.x, self.hull.high.x, place as f64 / (self.columns - 1) as f64);
            let x = x.clamp(self.hull.low.x, self.hull.high.x);
            Some((MARGIN + place, between(&self.drawing.sections, |at| at.low.x, x)?.value(figure)))
        };
        (0..self.columns).filter_map(at).collect()
    }

    fn put(&mut self, line: usize, column: usize, glyph: Glyph) {
        if let Some(cell) = self.picture.get_mut(line).and_then(|line| line.get_mut(column)) {
            *cell = glyph;
        }
    }

    fn write(&mut self, line: usize, column: usize, text: &str, tone: Tone) {
        text.chars().enumerate().for_each(|(place, c)| self.put(line, column + place, (c, tone)));
    }

    /// The columns of the bulkheads of `space`, with at least one between them.
    fn bulkheads(&self, space: &DrawnSpace) -> (usize, usize) {
        let aft = self.column(space.bounds.low.x);
        (aft, self.column(space.bounds.high.x).max(aft + 2))
    }

    /// Draws `space` on `lines`. It is filled from the bottom, or from aft if it has only one line.
    /// Seen `from_above`, any filling covers it. Its label goes on the first line.
    fn space(
        &mut self,
        space: &DrawnSpace,
        lines: RangeInclusive<usize>,
        is_marked: bool,
        from_above: bool,
    ) {
        let ((aft, fwd), (top, bottom)) = (self.bulkheads(space), lines.clone().into_inner());
        let (full, empty) = match space.kind {
            _ if is_marked => (('@', Tone::Warning), ('o', Tone::Warning)),
            SpaceKind::Tank => (('#', Tone::Guide), ('.', Tone::Text)),
            SpaceKind::Hold => (('=', Tone::Text), (' ', Tone::Text)),
        };
        let share_of = |count: usize| match space.filled > 0.0 {
            true => ((space.filled * count as f64).round() as usize).max(1),
            false => 0,
        };
        for line in lines {
            for column in aft + 1..fwd {
                let is_full = match top == bottom {
                    _ if from_above => space.filled > 0.0,
                    true => column - aft <= share_of(fwd - aft - 1),
                    false => bottom - line < share_of(bottom - top + 1),
                };
                self.put(line, column, if is_full { full } else { empty });
            }
            [aft, fwd].into_iter().for_each(|column| self.put(line, column, ('|', Tone::Text)));
        }
        // The label must leave some of the filling in view.
        let room = (fwd - aft - 1).saturating_sub(if top == bottom { 3 } else { 0 });
        if let Some(label) = space.label(room).filter(|label| label.is_ascii()) {
            self.write(top, aft + 1 + (fwd - aft - 1 - label.len()) / 2, &label, Tone::Text);
        }
    }
}

/// The ship's side. The space with the index `marked` is drawn in front of all others.
pub fn profile(drawing: &Drawing, marked: Option<usize>, width: usize, height: usize) -> Picture {
    let mut view = View::new(drawing, width, height);
    // The first line is for deck cargo, and the second for the deck.
    let (rows, hull) = (height - 2, view.hull);
    let deck = drawing.sections.iter().map(|section| section.high.z).fold(f64::MAX, f64::min);
    let deck = deck.max(hull.low.z + 0.7 * hull.size().z);
    let level = |z: f64| ((deck - z) / (deck - hull.low.z) * rows as f64).clamp(0.0, rows as f64);
    let line = |z: f64| 2 + (level(z) as usize).min(rows - 1);
    for stack in &drawing.deck_cargo {
        for column in view.column(stack.extent.aft) + 1..view.column(stack.extent.fwd) {
            view.put(0, column, ('=', Tone::Text));
        }
    }
    let keel = view.along(|section| section.low.z);
    let bottom = |place: usize| keel.get(place).map_or(1, |own| line(own.1));
    for (place, &(column, _)) in keel.iter().enumerate() {
        let (here, aft, fwd) = (bottom(place), bottom(place.wrapping_sub(1)), bottom(place + 1));
        view.put(1, column, ('_', Tone::Text));
        view.put(here, column, ('_', Tone::Text));
        for (beside, slope) in [(aft, '\\'), (fwd, '/')] {
            (beside + 1..=here).for_each(|at| {
                view.put(at, column, (if at == here { slope } else { '|' }, Tone::Text))
            });
        }
    }
    let mut spaces = drawing.back_to_front();
    // A double bottom is lower than a line is high, and would be hidden by the hold above it.
    let is_low = |space: &DrawnSpace| level(space.bounds.high.z) > rows as f64 - 1.5;
    spaces.sort_by_key(|&(index, space)| (Some(index) == marked, is_low(space)));
    for (index, space) in spaces {
        let top = 2 + (level(space.bounds.high.z).round() as usize).min(rows - 1);
        let bottom = (1 + level(space.bounds.low.z).round() as usize).max(top);
        view.space(space, top..=bottom, Some(index) == marked, false);
    }
    if let Some((aft, fwd)) = drawing.drafts {
        for (draft, columns) in
            [(aft, (0..width).collect::<Vec<_>>()), (fwd, (0..width).rev().collect())]
        {
            let cells = &mut view.picture[line(draft)];
            let outside: Vec<usize> =
                columns.into_iter().take_while(|&at| cells[at].0 == ' ').collect();
            outside.into_iter().for_each(|at| cells[at] = ('~', Tone::Guide));
        }
    }
    view.picture
}

/// The ship from above, with port at the top. It shows the tanks, or the holds if one is `marked`.
pub fn plan(drawing: &Drawing, marked: Option<usize>, width: usize, height: usize) -> Picture {
    let mut view = View::new(drawing, width, height);
    let (rows, hull) = (height - 2, view.hull);
    let level = |y: f64| ((y - hull.low.y) / hull.size().y * rows as f64).clamp(0.0, rows as f64);
    let insets = view.along(|section| level(section.low.y));
    let inset = |place: usize| insets.get(place).map(|own| (own.1 as usize).min(height / 2));
    for (place, &(column, _)) in insets.iter().enumerate() {
        let (here, aft, fwd) =
            (inset(place).unwrap_or(0), inset(place.wrapping_sub(1)), inset(place + 1));
        let glyphs = match (aft, fwd) {
            (Some(aft), _) if aft < here => ['\\', '/'],
            (_, Some(fwd)) if fwd < here => ['/', '\\'],
            _ => ['-', '-'],
        };
        if aft.and(fwd).is_none() {
            (here + 1..height - 1 - here)
                .for_each(|line| view.put(line, column, ('|', Tone::Text)));
        }
        view.put(here, column, (glyphs[0], Tone::Text));
        view.put(height - 1 - here, column, (glyphs[1], Tone::Text));
    }
    view.write(0, 0, "P", Tone::Heading);
    view.write(height - 1, 0, "S", Tone::Heading);
    let kind =
        marked.and_then(|index| drawing.spaces.get(index)).map_or(SpaceKind::Tank, |own| own.kind);
    let mut spaces = drawing.widest_first(kind);
    spaces.sort_by_key(|&(index, _)| Some(index) == marked);
    for (index, space) in spaces {
        let (port, starboard) = (level(space.bounds.low.y), level(space.bounds.high.y));
        // The same rounding from each side, so that a pair is drawn alike.
        let (top, from_bottom) = ((port + 0.6) as usize, (rows as f64 - starboard + 0.6) as usize);
        let lines = match top + from_bottom < rows {
            true => (top, rows - 1 - from_bottom),
            false => [(((port + starboard) / 2.0) as usize).min(rows - 1); 2].into(),
        };
        view.space(space, 1 + lines.0..=1 + lines.1, Some(index) == marked, true);
    }
    view.picture
}
