//! Simpson's first rule.

/// The integral of `f` from `from` to `to`, on the fewest equally spaced
/// ordinates (multipliers 1, 4, 2, 4 ... 1) that lie at most `spacing` apart.
pub fn simpson(f: impl Fn(f64) -> f64, from: f64, to: f64, spacing: f64) -> f64 {
    let pairs = ((to - from).abs() / (2.0 * spacing)).ceil().max(1.0) as usize;
    let last = 2 * pairs;
    let interval = (to - from) / last as f64;
    let products: f64 = (0..=last)
        .map(|i| {
            let multiplier = match i {
                _ if i == 0 || i == last => 1.0,
                _ if i % 2 == 1 => 4.0,
                _ => 2.0,
            };
            multiplier * f(from + interval * i as f64)
        })
        .sum();
    products * interval / 3.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_exact_for_a_cubic() {
        assert!((simpson(|x| x * x * x, 0.0, 3.0, 1.0) - 81.0 / 4.0).abs() < 1e-12);
    }

    #[test]
    fn matches_the_published_dynamical_stability() {
        let levers = [0.0, 0.21, 0.33, 0.40, 0.43];
        let gz = |heel: f64| levers[(heel / 10.0).round() as usize];
        let area = simpson(gz, 0.0, 40.0, 10.0).to_radians();
        assert!((area - 0.2053).abs() < 0.0001);
        // The published 1,026.5 t·m is 5,000 t times the rounded area.
        assert!((5000.0 * area - 1026.5).abs() < 0.5);
    }
}
