//! Piecewise cubic curves.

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

    /// A fair curve through `points` that does not overshoot them, so that a flat stays flat. Each slope is
    /// that of the parabola through a point and its neighbours, limited as Fritsch and Carlson give.
    pub fn without_overshoot(points: &[(f64, f64)]) -> Option<Self> {
        let spans: Vec<(f64, f64)> = points
            .windows(2)
            .map(|p| (p[1].0 - p[0].0, (p[1].1 - p[0].1) / (p[1].0 - p[0].0)))
            .collect();
        let limited =
            |slope: f64, chord: f64| slope.clamp((3.0 * chord).min(0.0), (3.0 * chord).max(0.0));
        let at_end = |own: (f64, f64), next: Option<&(f64, f64)>| {
            limited(
                next.map_or(own.1, |next| own.1 + (own.1 - next.1) * own.0 / (own.0 + next.0)),
                own.1,
            )
        };
        let inner = spans.windows(2).map(|pair| {
            let [(a, before), (b, after)] = [pair[0], pair[1]];
            limited(limited((b * before + a * after) / (a + b), before), after)
        });
        let ends = [
            at_end(*spans.first()?, spans.get(1)),
            at_end(*spans.last()?, spans.iter().rev().nth(1)),
        ];
        let slopes = [ends[0]].into_iter().chain(inner).chain([ends[1]]);
        Self::new(points.iter().zip(slopes).map(|(&(x, y), slope)| Knot { x, y, slope }).collect())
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

    /// The spans that reach past `from` and begin before `to`.
    fn spans(&self, from: f64, to: f64) -> impl Iterator<Item = Cubic> {
        let first = self.knots.partition_point(|knot| knot.x <= from).saturating_sub(1);
        let spans = self.knots[first..].windows(2).map(|pair| Cubic([pair[0], pair[1]]));
        spans.take_while(move |span| span.0[0].x < to)
    }

    /// The highest point from `from` to `to`; the first, if several are equal.
    pub fn peak(&self, from: f64, to: f64) -> Knot {
        let mut best = self.at(from);
        for span in self.spans(from, to) {
            if span.bounds()[1] > best.y {
                let points = span.breaks(from, to).map(|x| self.at(x));
                best = points.fold(best, |best, point| if point.y > best.y { point } else { best });
            }
        }
        Some(self.at(to)).filter(|last| last.y > best.y).unwrap_or(best)
    }

    /// The first `x` from `from` on at which the curve rises above zero.
    pub fn rises_through_zero(&self, from: f64) -> Option<f64> {
        self.crossing(from, 0.0, true)
    }

    /// The first `x` past `from` at which the curve comes down to zero.
    pub fn falls_through_zero(&self, from: f64) -> Option<f64> {
        // A curve that only touches zero at its end has come down to it.
        const TOUCH: f64 = 1e-9;
        self.crossing(from, TOUCH, false)
    }

    /// The zero in the first stretch over which the curve `rises` above `level`, or else falls to it.
    fn crossing(&self, from: f64, level: f64, rises: bool) -> Option<f64> {
        let mut before = self.at(from);
        for span in self.spans(from, self.end()) {
            let [low, high] = span.bounds();
            if (low > level || high < level) && (before.y > level) == (low > level) {
                before = span.0[1];
                continue;
            }
            for after in span.breaks(from, self.end()).map(|x| self.at(x)) {
                if (before.y > level, after.y > level) == (!rises, rises) {
                    return Some(self.zero_between(before, after));
                }
                before = after;
            }
        }
        None
    }

    /// By Newton's method, halving where a step would leave the bracket. The curve only rises or only
    /// falls between the two points. If it does not reach zero, this is the second.
    fn zero_between(&self, mut low: Knot, mut high: Knot) -> f64 {
        if low.y == 0.0 {
            return low.x;
        } else if high.y == 0.0 || (low.y < 0.0) == (high.y < 0.0) {
            return high.x;
        }
        let mut x = low.x - low.y * (high.x - low.x) / (high.y - low.y);
        for _ in 0..100 {
            let point = self.at(x);
            *(if (point.y < 0.0) == (low.y < 0.0) { &mut low } else { &mut high }) = point;
            let next = Some(x - point.y / point.slope).filter(|x| (low.x..=high.x).contains(x));
            let next = next.unwrap_or((low.x + high.x) / 2.0);
            if point.y == 0.0 || (next - x).abs() < 1e-11 {
                break;
            }
            x = next;
        }
        x
    }
}

/// The curve from one knot to the next.
struct Cubic([Knot; 2]);

impl Cubic {
    /// It stays between these heights, which are the lowest and highest of its Bézier control points.
    fn bounds(&self) -> [f64; 2] {
        let [from, to] = self.0;
        let third = (to.x - from.x) / 3.0;
        let (near, far) = (from.y + third * from.slope, to.y - third * to.slope);
        [from.y.min(near).min(far.min(to.y)), from.y.max(near).max(far.max(to.y))]
    }

    /// Its turning points after `from`, and its end, as far as `to`. The curve only rises or only
    /// falls from each of these to the next.
    fn breaks(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        let [start, end] = self.0;
        let (square, cube) = coefficients(start, end);
        let [a, b] = quadratic_roots(3.0 * cube, 2.0 * square, start.slope);
        let turns = [a.min(b), a.max(b)].map(|d| start.x + d);
        let turns = turns.into_iter().filter(move |&x| x > start.x && x < end.x);
        turns.chain([end.x]).filter(move |&x| x > from && x <= to)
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
