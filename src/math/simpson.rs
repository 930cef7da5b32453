//! Simpson's rules.

/// Simpson's rules, by the number of intervals that each takes at a time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Simpson {
    First = 2,
    Second = 3,
}

impl Simpson {
    /// The fewest equally spaced places from `from` to `to` that lie at most `spacing` apart, each with
    /// its multiplier (1, 4, 2, 4 ... 1, or 1, 3, 3, 2, 3, 3 ... 1), and the interval between them.
    pub fn ordinates(
        self,
        from: f64,
        to: f64,
        spacing: f64,
    ) -> (impl Iterator<Item = (f64, f64)>, f64) {
        let group = self as usize;
        let last = group * ((to - from).abs() / (group as f64 * spacing)).ceil().max(1.0) as usize;
        let (interval, inner) =
            ((to - from) / last as f64, if self == Self::First { 4.0 } else { 3.0 });
        let multiplier = move |i| match i {
            _ if i == 0 || i == last => 1.0,
            _ if i % group == 0 => 2.0,
            _ => inner,
        };
        ((0..=last).map(move |i| (from + interval * i as f64, multiplier(i))), interval)
    }

    pub fn integral(self, f: impl Fn(f64) -> f64, from: f64, to: f64, spacing: f64) -> f64 {
        let (places, interval) = self.ordinates(from, to, spacing);
        places.map(|(x, multiplier)| multiplier * f(x)).sum::<f64>()
            * interval
            * if self == Self::First { 1.0 / 3.0 } else { 3.0 / 8.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_exact_for_a_cubic() {
        assert!((Simpson::First.integral(|x| x * x * x, 0.0, 3.0, 1.0) - 81.0 / 4.0).abs() < 1e-12);
    }

    #[test]
    fn matches_the_published_waterplane_by_both_rules() {
        let breadth =
            |x: f64| 2.0 * [0.1, 4.6, 7.5, 7.6, 7.6, 3.7, 0.0][(x / 20.0).round() as usize];
        let [first, second] =
            [Simpson::First, Simpson::Second].map(|rule| rule.integral(breadth, 0.0, 120.0, 20.0));
        assert!((first - 1252.0).abs() < 0.05 && (second - 1282.5).abs() < 0.05);
        assert!(
            (Simpson::First.integral(|x| x * breadth(x), 0.0, 120.0, 20.0) / first - 58.445).abs()
                < 0.001
        );
    }

    #[test]
    fn matches_the_published_dynamical_stability() {
        let levers = [0.0, 0.21, 0.33, 0.40, 0.43];
        let gz = |heel: f64| levers[(heel / 10.0).round() as usize];
        let area = Simpson::First.integral(gz, 0.0, 40.0, 10.0).to_radians();
        assert!((area - 0.2053).abs() < 0.0001);
        // The published 1,026.5 t·m is 5,000 t times the rounded area.
        assert!((5000.0 * area - 1026.5).abs() < 0.5);
    }
}
