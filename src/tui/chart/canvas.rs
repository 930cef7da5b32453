//! Axes, curves and marks on a grid of characters.

use super::scale::Scale;
use crate::report::display::fixed;
use crate::tui::theme::Tone;

/// What curves are plotted with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Plot {
    Ascii,
    /// Braille dots, two across and four up in each cell.
    Unicode,
}

impl Plot {
    pub const NAMES: [(&str, Self); 2] = [("ascii", Self::Ascii), ("unicode", Self::Unicode)];
}

/// A finished chart: its rows from the top.
pub type Picture = Vec<Vec<(char, Tone)>>;

const BLANK: (char, Tone) = (' ', Tone::Text);
const BRAILLE: u32 = 0x2800;

/// A chart: a row for captions, the plot, and a row for the x labels.
pub struct Canvas {
    picture: Picture,
    plot: Plot,
    /// The first column of the plot; the y labels lie before it.
    margin: usize,
    pub x: Scale,
    pub y: Scale,
}

impl Canvas {
    /// The rows that are not plot.
    pub const TRIM: usize = 2;

    /// The columns that the labels of `y` need.
    pub fn margin(y: Scale) -> usize {
        y.ticks().map(|(_, value)| fixed(value, y.decimals()).len()).max().unwrap_or(0) + 1
    }

    /// Draws the axes. They cross at zero, or at the low end of one that does not reach it.
    pub fn new(x: Scale, y: Scale, plot: Plot, x_label: impl Fn(f64) -> String) -> Self {
        let margin = Self::margin(y);
        let picture = vec![vec![BLANK; margin + x.cells + 1]; y.cells + Self::TRIM];
        let mut canvas = Self { picture, plot, margin, x, y };
        let [across, up, cross] =
            if plot == Plot::Ascii { ['-', '|', '+'] } else { ['─', '│', '┼'] };
        let inside = |scale: Scale| {
            if (0..scale.cells as isize).contains(&scale.zero) { scale.zero } else { 0 }
        };
        let (column, row) = (inside(x), inside(y));
        (0..x.cells as isize).for_each(|c| canvas.put(c, row, across, Tone::Faint));
        (0..y.cells as isize).for_each(|r| canvas.put(column, r, up, Tone::Faint));
        for (cell, value) in y.ticks() {
            canvas.put(column, cell as isize, cross, Tone::Faint);
            canvas.write(
                y.cells - cell,
                0,
                &format!("{:>1$}", fixed(value, y.decimals()), margin - 1),
                Tone::Text,
            );
        }
        for (cell, value) in x.ticks() {
            canvas.put(cell as isize, row, cross, Tone::Faint);
            let label = x_label(value);
            canvas.write_clear(
                y.cells + 1,
                (margin + cell).saturating_sub(label.len() / 2),
                &label,
                Tone::Text,
            );
        }
        canvas
    }

    pub fn finish(self) -> Picture {
        self.picture
    }

    /// The plot's cell at `column` and `row`, counted from its bottom left.
    fn cell(&mut self, column: isize, row: isize) -> Option<&mut (char, Tone)> {
        let inside = (0..self.x.cells as isize).contains(&column)
            && (0..self.y.cells as isize).contains(&row);
        inside
            .then(|| &mut self.picture[self.y.cells - row as usize][self.margin + column as usize])
    }

    fn put(&mut self, column: isize, row: isize, glyph: char, tone: Tone) {
        self.cell(column, row).into_iter().for_each(|cell| *cell = (glyph, tone));
    }

    fn write(&mut self, line: usize, column: usize, text: &str, tone: Tone) {
        let cells = self.picture[line].iter_mut().skip(column);
        cells.zip(text.chars()).for_each(|(cell, glyph)| *cell = (glyph, tone));
    }

    /// Writes `text` only if it fits whole, and touches no other.
    fn write_clear(&mut self, line: usize, column: usize, text: &str, tone: Tone) -> bool {
        let (cells, end) = (&self.picture[line], column + text.chars().count());
        let clear = end <= cells.len()
            && cells[column.saturating_sub(1)..cells.len().min(end + 1)]
                .iter()
                .all(|cell| cell.0 == ' ');
        if clear {
            self.write(line, column, text, tone);
        }
        clear
    }

    /// A caption over the plot, as near over `x` as there is room.
    pub fn caption(&mut self, x: f64, text: &str, tone: Tone) {
        let width = self.picture[0].len();
        let wanted = (self.margin as f64 + self.x.position(x) - (text.len() / 2) as f64)
            .clamp(0.0, width as f64);
        let mut columns: Vec<usize> = (0..width).collect();
        columns.sort_by_key(|column| column.abs_diff(wanted.round() as usize));
        columns.into_iter().find(|&column| self.write_clear(0, column, text, tone));
    }

    /// A word in the plot beside a point, if there is room for it.
    pub fn label(&mut self, x: f64, y: f64, text: &str, tone: Tone) -> bool {
        let (column, row) =
            (self.x.position(x).round() as isize, self.y.position(y).round() as isize);
        let line = self.y.cells - row.clamp(0, self.y.cells as isize - 1) as usize;
        let starts =
            [2, -1 - text.len() as isize, 3, -2 - text.len() as isize].map(|shift| column + shift);
        let mut starts = starts.into_iter().filter(|&start| start > 0);
        starts.any(|start| self.write_clear(line, self.margin + start as usize, text, tone))
    }

    /// A dotted upright line at `x`.
    pub fn upright(&mut self, x: f64, tone: Tone) {
        let column = self.x.position(x).round() as isize;
        (0..self.y.cells as isize)
            .rev()
            .step_by(2)
            .for_each(|row| self.put(column, row, ':', tone));
    }

    /// Fills the cells between `f` and `level`, from one x to another.
    pub fn shade(
        &mut self,
        (from, to): (f64, f64),
        f: impl Fn(f64) -> Option<f64>,
        level: f64,
        glyph: char,
        tone: Tone,
    ) {
        for column in self.x.position(from).round() as isize..=self.x.position(to).round() as isize
        {
            let Some(value) = f(self.x.value(column as f64)) else { continue };
            let [a, b] = [value, level].map(|value| self.y.position(value).round() as isize);
            (a.min(b)..=a.max(b)).for_each(|row| self.put(column, row, glyph, tone));
        }
    }

    /// Marks one point.
    pub fn point(&mut self, x: f64, y: f64, glyph: char, tone: Tone) {
        self.put(
            self.x.position(x).round() as isize,
            self.y.position(y).round() as isize,
            glyph,
            tone,
        );
    }

    /// The curve of `f`, wherever it has a value.
    pub fn curve(&mut self, f: impl Fn(f64) -> Option<f64>, tone: Tone) {
        match self.plot {
            Plot::Ascii => self.trace(&f, (1, 1), |canvas, column, _, height, rise| {
                let glyph = match height - height.round() {
                    _ if rise > 0.9 => '/',
                    _ if rise < -0.9 => '\\',
                    offset if offset > 0.2 => '\'',
                    // A dash would be lost in the zero line.
                    offset if offset > -0.1 && height.round() as isize == canvas.y.zero => '=',
                    offset if offset > -0.1 => '-',
                    offset if offset > -0.3 => '.',
                    _ => '_',
                };
                canvas.put(column, height.round() as isize, glyph, tone);
            }),
            Plot::Unicode => self.trace(&f, (2, 4), |canvas, column, half, height, _| {
                canvas.dot(column, half, height, tone)
            }),
        }
    }

    /// A limit or a heeling arm, in every other column.
    pub fn dashed(&mut self, f: impl Fn(f64) -> Option<f64>, glyph: char, tone: Tone) {
        for x in (0..self.x.cells)
            .step_by(2)
            .map(|column| self.x.value(column as f64))
            .collect::<Vec<_>>()
        {
            f(x).into_iter().for_each(|y| self.point(x, y, glyph, tone));
        }
    }

    /// A line of reference, told from a curve by its `glyph` or its open dots.
    pub fn guide(&mut self, f: impl Fn(f64) -> Option<f64>, glyph: char, tone: Tone) {
        for column in 0..self.x.cells as isize {
            let height = |column: isize| Some(self.y.position(f(self.x.value(column as f64))?));
            let Some(here) = height(column) else { continue };
            // Off the middle of a cell a glyph would mislead, so only the nearest in each row is drawn.
            let miss = |height: f64| (height - here.round()).abs();
            let nearest = [column - 1, column + 1]
                .into_iter()
                .filter_map(height)
                .all(|h| miss(h) >= miss(here));
            match self.plot {
                Plot::Ascii if nearest => self.put(column, here.round() as isize, glyph, tone),
                Plot::Ascii => {}
                Plot::Unicode => {
                    let at_dot = f(self.x.value(column as f64 - 0.25)).map(|y| self.y.position(y));
                    at_dot.into_iter().for_each(|height| self.dot(column, 0, height, tone));
                }
            }
        }
    }

    /// Samples `f` at `fineness` points across and up each cell, and calls
    /// `mark` with the column, the point across it, the height in rows, and the
    /// rise over one point. Steep stretches are filled in.
    fn trace(
        &mut self,
        f: &impl Fn(f64) -> Option<f64>,
        fineness: (isize, isize),
        mark: impl Fn(&mut Self, isize, isize, f64, f64),
    ) {
        let (across, up) = (fineness.0 as f64, fineness.1 as f64);
        let (x, y) = (self.x, self.y);
        let height = |position: f64| {
            f(x.value(position)).map(|value| y.position(value).clamp(-2.0, y.cells as f64 + 1.0))
        };
        for point in 0..x.cells as isize * fineness.0 {
            let (column, part) = (point / fineness.0, point % fineness.0);
            let position = (point as f64 + 0.5) / across - 0.5;
            let Some(here) = height(position) else { continue };
            let [before, after] =
                [-0.5, 0.5].map(|side| height(position + side / across).unwrap_or(here));
            // Every level whose middle the curve passes on its way across this point.
            let level = |height: f64| (height + 0.5) * up - 0.5;
            let levels = level(before.min(after)).ceil() as isize
                ..=level(before.max(after)).floor() as isize;
            levels.for_each(|i| {
                mark(self, column, part, (i as f64 + 0.5) / up - 0.5, after - before)
            });
            mark(self, column, part, here, after - before);
        }
    }

    /// Sets a braille dot in the left (0) or right (1) half of a column.
    fn dot(&mut self, column: isize, half: isize, height: f64, tone: Tone) {
        const BITS: [[u32; 4]; 2] = [[0x40, 0x04, 0x02, 0x01], [0x80, 0x20, 0x10, 0x08]];
        let level = ((height + 0.5) * 4.0).floor() as isize;
        if let Some(cell) = self.cell(column, level.div_euclid(4)) {
            let dots =
                (cell.0 as u32).checked_sub(BRAILLE).filter(|&dots| dots < 0x100).unwrap_or(0);
            let dots = dots | BITS[half as usize][level.rem_euclid(4) as usize];
            *cell = (char::from_u32(BRAILLE + dots).unwrap_or('*'), tone);
        }
    }
}
