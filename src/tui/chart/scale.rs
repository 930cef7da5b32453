//! Axes whose round ticks fall exactly on cells.

use std::ops::RangeInclusive;

/// A linear scale over a run of cells, counted from its low end.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    /// From one tick to the next.
    pub step: f64,
    pub cells_per_tick: usize,
    /// The cell that zero falls in. It lies outside the run if zero does.
    pub zero: isize,
    pub cells: usize,
}

impl Scale {
    /// The finest scale that holds `low` to `high` in `cells`, with one of
    /// `steps` between ticks that lie `spacing` cells apart.
    pub fn fit(
        low: f64,
        high: f64,
        cells: usize,
        steps: &[f64],
        spacing: RangeInclusive<usize>,
    ) -> Option<Self> {
        let scales =
            steps.iter().flat_map(|&step| spacing.clone().map(move |per_tick| (step, per_tick)));
        let fitting = scales.filter_map(|(step, cells_per_tick)| {
            let per_cell = step / cells_per_tick as f64;
            let (first, last) = ((low / per_cell).round(), (high / per_cell).round());
            (last - first < cells as f64).then_some(Self {
                step,
                cells_per_tick,
                zero: -first as isize,
                cells,
            })
        });
        // Of equally fine scales, the first has the most ticks.
        fitting.reduce(
            |best, next| if next.per_cell() < best.per_cell() * 0.999 { next } else { best },
        )
    }

    /// 1, 2, 3, 4 and 5 times each power of ten from `least` up.
    pub fn round_steps(least: f64) -> Vec<f64> {
        (0..14)
            .flat_map(|power| {
                [1.0, 2.0, 5.0, 3.0, 4.0].map(|digit| least * digit * 10f64.powi(power))
            })
            .collect()
    }

    /// Whether it holds `low` to `high`, and is not much coarser than the `best` scale for them.
    pub fn suits(self, low: f64, high: f64, best: Self) -> bool {
        let holds = self.position(low) >= -0.5 && self.position(high) < self.cells as f64 - 0.5;
        holds && self.cells == best.cells && self.per_cell() <= 2.01 * best.per_cell()
    }

    pub fn per_cell(self) -> f64 {
        self.step / self.cells_per_tick as f64
    }

    /// Where `value` falls; a whole number is the middle of that cell.
    pub fn position(self, value: f64) -> f64 {
        value / self.per_cell() + self.zero as f64
    }

    pub fn value(self, position: f64) -> f64 {
        (position - self.zero as f64) * self.per_cell()
    }

    /// Each tick's cell and value.
    pub fn ticks(self) -> impl Iterator<Item = (usize, f64)> {
        let on_tick =
            move |cell: &usize| (*cell as isize - self.zero) % self.cells_per_tick as isize == 0;
        (0..self.cells).filter(on_tick).map(move |cell| (cell, self.value(cell as f64)))
    }

    /// The decimals that its ticks need.
    pub fn decimals(self) -> usize {
        (0..6)
            .find(|&decimals| {
                crate::math::round_to(self.step, decimals) == crate::math::tidy(self.step)
            })
            .unwrap_or(6) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_the_range_fits() {
        for (low, high) in [(0.0, 0.91), (-0.3, 0.04), (-1.7, 6.2), (0.0, 0.003)] {
            let scale = Scale::fit(low, high, 11, &Scale::round_steps(0.01), 2..=4).unwrap();
            assert!(scale.position(low) >= -0.5 && scale.position(high) <= 10.5);
            assert!(scale.ticks().any(|(_, value)| value == 0.0));
            assert!(
                scale
                    .ticks()
                    .all(|(_, value)| (value / scale.step - (value / scale.step).round()).abs()
                        < 1e-9)
            );
        }
    }
}
