//! Least squares in a few bounded unknowns, where each evaluation is a whole assessment.
//!
//! Why not a crate: `levenberg-marquardt` has no bounds. On the 222 searches of the solve and aground
//! tests, `rmpfit` 2.0 solved the same 201 with 1,487 evaluations against 1,140 here. It also cannot be
//! told that a point has no answer, as where the ship capsizes, or to stop within a tolerance.

/// The step for a slope, as a share of an unknown's range.
const NUDGE: f64 = 1e-4;

/// Where a search ended.
#[derive(Debug, Clone, PartialEq)]
pub struct Found {
    pub at: Vec<f64>,
    /// The sum of the squared misses there.
    pub miss: f64,
    /// For each unknown, the most that its whole range would change any miss.
    pub reach: Vec<f64>,
}

fn squared(misses: &[f64]) -> f64 {
    misses.iter().map(|miss| miss * miss).sum()
}

/// Brings `misses` under `close`, or as near as it can, by Gauss–Newton steps from `start`. Every
/// unknown runs from 0 to 1. Where `misses` has no answer, the step is shortened.
pub fn least_squares(
    mut misses: impl FnMut(&[f64]) -> Option<Vec<f64>>,
    start: Vec<f64>,
    close: f64,
) -> Option<Found> {
    let mut now = misses(&start)?;
    let mut found =
        Found { miss: squared(&now), reach: vec![f64::INFINITY; start.len()], at: start };
    for _ in 0..20 {
        if found.miss <= close * close {
            break;
        }
        let mut slope = |index: usize| {
            let inward = if found.at[index] < 0.5 { NUDGE } else { -NUDGE };
            let by = |nudge: f64| {
                let mut beside = found.at.clone();
                beside[index] = Some(beside[index] + nudge).filter(|x| (0.0..=1.0).contains(x))?;
                Some(
                    misses(&beside)?
                        .iter()
                        .zip(&now)
                        .map(|(there, here)| (there - here) / nudge)
                        .collect(),
                )
            };
            [inward, -inward].into_iter().find_map(by).unwrap_or(vec![0.0; now.len()])
        };
        let slopes: Vec<Vec<f64>> = (0..found.at.len()).map(&mut slope).collect();
        let step = bounded_step(&slopes, &now, &found.at);
        found.reach = slopes
            .iter()
            .map(|column| column.iter().fold(0.0, |most: f64, slope| most.max(slope.abs())))
            .collect();
        let shares = [1.0, 0.5, 0.25, 0.1, 0.02].into_iter().filter(|_| squared(&step) > 1e-20);
        let better = shares.into_iter().find_map(|share| {
            let at: Vec<f64> = found
                .at
                .iter()
                .zip(&step)
                .map(|(x, step)| (x + share * step).clamp(0.0, 1.0))
                .collect();
            misses(&at).filter(|there| squared(there) < found.miss).map(|there| (at, there))
        });
        let Some((at, there)) = better else { break };
        let stalled = squared(&there) > 0.9999 * found.miss;
        (found.at, found.miss, now) = (at, squared(&there), there);
        if stalled {
            break;
        }
    }
    Some(found)
}

/// The step to the least misses on their tangents. An unknown that it would take out of bounds is
/// put on its bound, and the others are found again.
fn bounded_step(slopes: &[Vec<f64>], misses: &[f64], at: &[f64]) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut held: Vec<Option<f64>> = vec![None; at.len()];
    loop {
        let equation = |row: usize| {
            let normal = |column: usize| match (held[row], column == row) {
                (Some(_), own) => f64::from(u8::from(own)),
                // A little damping settles an unknown that changes nothing.
                (None, true) => dot(&slopes[row], &slopes[row]) * (1.0 + 1e-10) + 1e-6,
                (None, false) => dot(&slopes[row], &slopes[column]),
            };
            (0..at.len())
                .map(normal)
                .chain([held[row].unwrap_or(-dot(&slopes[row], misses))])
                .collect()
        };
        let step = eliminate((0..at.len()).map(equation).collect());
        let room =
            |index: usize| ((at[index] + step[index]).clamp(0.0, 1.0) - at[index]) / step[index];
        let outside = (0..at.len()).filter(|&index| {
            held[index].is_none() && !(0.0..=1.0).contains(&(at[index] + step[index]))
        });
        match outside.min_by(|&a, &b| room(a).total_cmp(&room(b))) {
            Some(index) => {
                held[index] = Some(if step[index] > 0.0 { 1.0 } else { 0.0 } - at[index])
            }
            None => return step,
        }
    }
}

/// Solves linear equations whose diagonal needs no pivoting. Each row ends with its right side.
fn eliminate(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    for pivot in 0..rows.len() {
        let source = rows[pivot].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(index, _)| *index != pivot) {
            let factor = row[pivot] / source[pivot];
            row.iter_mut().zip(&source).for_each(|(cell, by)| *cell -= factor * by);
        }
    }
    rows.iter().enumerate().map(|(index, row)| row[rows.len()] / row[index]).collect()
}
