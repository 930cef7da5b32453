//! Linear interpolation between the rows of a table.

/// How far outside a table, relative to the key, still counts as its end row.
/// It absorbs floating-point noise and nothing else.
const EDGE: f64 = 1e-9;

/// The value a `fraction` of the way from `from` to `to`.
pub fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from + (to - from) * fraction
}

/// A place between two neighbouring rows. On a row, both are that row.
#[derive(Debug)]
pub struct Between<'a, T> {
    pub lower: &'a T,
    pub upper: &'a T,
    /// 0 at `lower`, 1 at `upper`.
    pub fraction: f64,
}

impl<T> Between<'_, T> {
    /// Interpolates one column.
    pub fn value(&self, column: impl Fn(&T) -> f64) -> f64 {
        lerp(column(self.lower), column(self.upper), self.fraction)
    }

    /// Interpolates a column that a table may lack.
    pub fn optional(&self, column: impl Fn(&T) -> Option<f64>) -> Option<f64> {
        Some(lerp(column(self.lower)?, column(self.upper)?, self.fraction))
    }
}

/// Finds `x` among rows sorted by `key`. Outside them there is no answer.
pub fn between<T>(rows: &[T], key: impl Fn(&T) -> f64, x: f64) -> Option<Between<'_, T>> {
    let slack = EDGE * x.abs().max(1.0);
    let inside = x >= key(rows.first()?) - slack && x <= key(rows.last()?) + slack;
    between_or_nearest(rows, key, x).filter(|_| inside)
}

/// As [`between`], but outside the rows it gives the nearer end row.
pub fn between_or_nearest<T>(
    rows: &[T],
    key: impl Fn(&T) -> f64,
    x: f64,
) -> Option<Between<'_, T>> {
    let next = rows.partition_point(|row| key(row) < x);
    let upper = rows.get(next).or(rows.last())?;
    if next == 0 || key(upper) <= x {
        return Some(Between { lower: upper, upper, fraction: 0.0 });
    }
    let lower = &rows[next - 1];
    let fraction = (x - key(lower)) / (key(upper) - key(lower));
    Some(Between { lower, upper, fraction })
}

/// Reads a table of x and y, holding its end values beyond them.
pub fn held(points: &[(f64, f64)], x: f64) -> f64 {
    between_or_nearest(points, |point| point.0, x).map_or(0.0, |at| at.value(|point| point.1))
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROWS: [(f64, f64); 3] = [(1.0, 10.0), (2.0, 30.0), (4.0, 20.0)];

    #[test]
    fn interpolates_inside_and_refuses_outside() {
        let at = |x| between(&ROWS, |r| r.0, x).map(|b| b.value(|r| r.1));
        assert_eq!(at(1.0), Some(10.0));
        assert_eq!(at(1.25), Some(15.0));
        assert_eq!(at(3.0), Some(25.0));
        assert_eq!(at(4.0 + 1e-12), Some(20.0));
        assert_eq!((at(0.999), at(4.001), at(f64::NAN)), (None, None, None));
    }

    #[test]
    fn nearest_holds_the_end_rows() {
        let at = |x| between_or_nearest(&ROWS, |r| r.0, x).map(|b| b.value(|r| r.1));
        assert_eq!((at(-5.0), at(9.0)), (Some(10.0), Some(20.0)));
    }
}
