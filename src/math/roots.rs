//! Roots inside a bracket.

/// A zero of `f` between `low` and `high`, to within `tolerance` in x.
///
/// Gives `None` when `f` has the same sign at both ends or is not a number.
/// False position alternates with bisection, so the bracket always closes.
pub fn root(mut f: impl FnMut(f64) -> f64, low: f64, high: f64, tolerance: f64) -> Option<f64> {
    let (mut a, mut b) = (low, high);
    let (mut fa, mut fb) = (f(a), f(b));
    for step in 0..400 {
        if fa == 0.0 {
            return Some(a);
        }
        if fb == 0.0 {
            return Some(b);
        }
        if fa.is_nan() || fb.is_nan() || (fa < 0.0) == (fb < 0.0) {
            return None;
        }
        let secant = a - fa * (b - a) / (fb - fa);
        if (b - a).abs() <= tolerance {
            return Some(secant);
        }
        let x = if step % 2 == 0 { secant } else { (a + b) / 2.0 };
        let fx = f(x);
        if (fx < 0.0) == (fa < 0.0) {
            (a, fa) = (x, fx);
        } else {
            (b, fb) = (x, fx);
        }
    }
    None
}

/// A zero of `f`, which is nearly straight, by the secant method from `start` and one `step` on.
/// It is `None` if `f` is not brought within `tolerance` of zero.
pub fn root_near<E>(
    f: impl Fn(f64) -> Result<f64, E>,
    start: f64,
    step: f64,
    tolerance: f64,
) -> Result<Option<f64>, E> {
    let (mut before, mut x) = ((start, f(start)?), start + step);
    if before.1.abs() <= tolerance {
        return Ok(Some(start));
    }
    for _ in 0..40 {
        let y = f(x)?;
        let next = x - y * (x - before.0) / (y - before.1);
        if y.abs() <= tolerance || !next.is_finite() {
            return Ok((y.abs() <= tolerance).then_some(x));
        }
        (before, x) = ((x, y), next);
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_square_root_of_two() {
        let found = root(|x| x * x - 2.0, 0.0, 2.0, 1e-12).unwrap();
        assert!((found - std::f64::consts::SQRT_2).abs() < 1e-12);
    }

    #[test]
    fn gives_nothing_without_a_sign_change() {
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0, 1e-9), None);
        assert_eq!(root(|_| f64::NAN, -1.0, 1.0, 1e-9), None);
    }
}
