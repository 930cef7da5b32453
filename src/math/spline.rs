//! Piecewise cubic curves.

use super::root;

/// A point that a curve passes through, and its slope there.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Knot {
    pub x: f64,
    pub y: f64,
    pub slope: f64,
}

/// A smooth curve: one cubic between each pair of knots.
#[derive(Debug, Clone, PartialEq)]
pub struct Spline {
    /// At least two, in rising order of `x`.
    knots: Vec<Knot>,
}

impl Spline {
    /// The curve through knots whose slopes are known. It needs two or more,
    /// finite and in rising order.
    pub fn new(knots: Vec<Knot>) -> Option<Self> {
        let sound = knots.len() >= 2
            && knots.windows(2).all(|pair| pair[0].x < pair[1].x)
            && knots.iter().all(|k| k.y.is_finite() && k.slope.is_finite());
        sound.then_some(Self { knots })
    }

    /// Fairs a curve that leaves the origin level and passes through `points`,
    /// as a batten would, its last two spans being one cubic.
    ///
    /// The first span is kept on one side of zero: a batten bent hard further
    /// out would otherwise dip there, where the points show no dip.
    pub fn fair_from_level_origin(points: &[(f64, f64)]) -> Option<Self> {
        let all: Vec<(f64, f64)> = [(0.0, 0.0)].iter().chain(points).copied().collect();
        let widths: Vec<f64> = all.windows(2).map(|p| p[1].0 - p[0].0).collect();
        let chords: Vec<f64> =
            all.windows(2).map(|p| (p[1].1 - p[0].1) / (p[1].0 - p[0].0)).collect();
        let steepest = 3.0 * chords.first()?;
        let mut slopes = batten_slopes(&widths, &chords);
        slopes[1] = slopes[1].clamp(steepest.min(0.0), steepest.max(0.0));
        Self::new(all.iter().zip(slopes).map(|(&(x, y), slope)| Knot { x, y, slope }).collect())
    }

    /// The curve less `other`, which gives a value and a slope for each x.
    pub fn less(&self, other: impl Fn(f64) -> (f64, f64)) -> Self {
        let less = |knot: &Knot| {
            let (y, slope) = other(knot.x);
            Knot { x: knot.x, y: knot.y - y, slope: knot.slope - slope }
        };
        Self { knots: self.knots.iter().map(less).collect() }
    }

    /// The curve carried back past zero by `other`, turned half round about the origin.
    pub fn after(&self, other: &Self) -> Self {
        let turned = |knot: &Knot| Knot { x: -knot.x, y: -knot.y, slope: knot.slope };
        let before = other.knots.iter().rev().filter(|knot| knot.x > 0.0).map(turned);
        Self { knots: before.chain(self.knots.iter().copied()).collect() }
    }

    pub fn times(&self, factor: f64) -> Self {
        Self {
            knots: self
                .knots
                .iter()
                .map(|knot| Knot { x: knot.x, y: factor * knot.y, slope: factor * knot.slope })
                .collect(),
        }
    }

    /// The last `x` of the curve.
    pub fn end(&self) -> f64 {
        self.knots[self.knots.len() - 1].x
    }

    /// The value and slope at `x`, which is held inside the curve's ends.
    pub fn at(&self, x: f64) -> Knot {
        let next = self.knots.partition_point(|k| k.x <= x).clamp(1, self.knots.len() - 1);
        let (from, to) = (self.knots[next - 1], self.knots[next]);
        let (square, cube) = coefficients(from, to);
        let d = x.clamp(from.x, to.x) - from.x;
        Knot {
            x,
            y: from.y + d * (from.slope + d * (square + d * cube)),
            slope: from.slope + d * (2.0 * square + 3.0 * d * cube),
        }
    }

    /// `from`, every knot and turning point between, and `to`: the curve only
    /// rises or only falls from each of these to the next.
    fn monotone_breaks(&self, from: f64, to: f64) -> Vec<f64> {
        let mut breaks = vec![from];
        for pair in self.knots.windows(2) {
            let (square, cube) = coefficients(pair[0], pair[1]);
            let [a, b] = quadratic_roots(3.0 * cube, 2.0 * square, pair[0].slope);
            let turns = [a.min(b), a.max(b)].map(|d| pair[0].x + d);
            let turns = turns.into_iter().filter(|&x| x > pair[0].x && x < pair[1].x);
            breaks.extend(turns.chain([pair[1].x]).filter(|&x| x > from && x < to));
        }
        breaks.push(to);
        breaks
    }

    /// The highest point from `from` to `to`; the first, if several are equal.
    pub fn peak(&self, from: f64, to: f64) -> Knot {
        let points = self.monotone_breaks(from, to).into_iter().map(|x| self.at(x));
        points.fold(self.at(from), |best, point| if point.y > best.y { point } else { best })
    }

    /// The first `x` from `from` on at which the curve rises above zero.
    pub fn rises_through_zero(&self, from: f64) -> Option<f64> {
        self.crossing(from, |before, after| before <= 0.0 && after > 0.0)
    }

    /// The first `x` past `from` at which the curve comes down to zero.
    pub fn falls_through_zero(&self, from: f64) -> Option<f64> {
        // A curve that only touches zero at its end has come down to it.
        const TOUCH: f64 = 1e-9;
        self.crossing(from, |before, after| before > TOUCH && after <= TOUCH)
    }

    fn crossing(&self, from: f64, crosses: impl Fn(f64, f64) -> bool) -> Option<f64> {
        let y = |x| self.at(x).y;
        let breaks = self.monotone_breaks(from, self.end());
        let span = breaks.windows(2).find(|span| crosses(y(span[0]), y(span[1])))?;
        Some(root(y, span[0], span[1], 1e-10).unwrap_or(span[1]))
    }
}

/// The square and cube coefficients of the cubic from one knot to the next.
fn coefficients(from: Knot, to: Knot) -> (f64, f64) {
    let width = to.x - from.x;
    let chord = (to.y - from.y) / width;
    (
        (3.0 * chord - 2.0 * from.slope - to.slope) / width,
        (from.slope + to.slope - 2.0 * chord) / (width * width),
    )
}

/// The roots of a·x² + b·x + c. One that does not exist is not finite.
fn quadratic_roots(a: f64, b: f64, c: f64) -> [f64; 2] {
    let q = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
    [q / a, c / q]
}

/// Slopes at the knots of a cubic spline that starts level and has no knot
/// before its last span, from the spans' widths and chord slopes.
fn batten_slopes(widths: &[f64], chords: &[f64]) -> Vec<f64> {
    let spans = widths.len();
    if spans == 1 {
        return vec![0.0, 3.0 * chords[0]];
    }
    // A tridiagonal system, eliminated as it is built: after row i,
    // slope[i] = value[i] - carry[i] * slope[i + 1].
    let mut carry = vec![0.0; spans + 1];
    let mut value = vec![0.0; spans + 1];
    for i in 1..spans {
        let (before, after) = (widths[i - 1], widths[i]);
        let pivot = 2.0 * (before + after) - after * carry[i - 1];
        let right = 3.0 * (after * chords[i - 1] + before * chords[i]);
        carry[i] = before / pivot;
        value[i] = (right - after * value[i - 1]) / pivot;
    }
    let (before, last) = (widths[spans - 2], widths[spans - 1]);
    let both = before + last;
    let right =
        (last * last * chords[spans - 2] + (2.0 * both + last) * before * chords[spans - 1]) / both;
    value[spans] = (right - both * value[spans - 1]) / (before - both * carry[spans - 1]);
    for i in (0..spans).rev() {
        value[i] -= carry[i] * value[i + 1];
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sine() -> Spline {
        let knot = |i| {
            let x = f64::from(i) * 0.1;
            Knot { x, y: (x - 0.25).sin(), slope: (x - 0.25).cos() }
        };
        Spline::new((0..=40).map(knot).collect()).unwrap()
    }

    #[test]
    fn fairing_reproduces_a_cubic_on_uneven_points() {
        let cubic = |x: f64| 3.0 * x * x - 0.4 * x * x * x;
        for xs in [&[1.0, 3.0][..], &[0.5, 1.0, 2.5, 3.0, 6.0]] {
            let points: Vec<_> = xs.iter().map(|&x| (x, cubic(x))).collect();
            let spline = Spline::fair_from_level_origin(&points).unwrap();
            for x in [0.2, 0.75, 2.0, 2.9] {
                assert!((spline.at(x).y - cubic(x)).abs() < 1e-10, "at {x}");
            }
        }
    }

    #[test]
    fn fairing_invents_no_dip_at_the_origin() {
        let spline =
            Spline::fair_from_level_origin(&[(1.0, 0.01), (2.0, 1.0), (3.0, 1.1)]).unwrap();
        assert!((0..100).all(|i| spline.at(f64::from(i) / 100.0).y >= -1e-15));
    }

    #[test]
    fn finds_the_peak_and_the_zeros_of_a_sine() {
        use std::f64::consts::{FRAC_PI_2, PI};
        let curve = sine();
        assert!((curve.peak(0.0, 4.0).x - 0.25 - FRAC_PI_2).abs() < 1e-4);
        assert_eq!(curve.peak(0.0, 1.0).x, 1.0);
        assert!((curve.rises_through_zero(0.0).unwrap() - 0.25).abs() < 1e-6);
        assert!((curve.falls_through_zero(0.0).unwrap() - 0.25 - PI).abs() < 1e-6);
        assert_eq!(curve.rises_through_zero(1.0), None);
    }
}
