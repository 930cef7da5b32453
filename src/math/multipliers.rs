//! Simpson's multipliers for ordinates as they are given: any count, and any changes of spacing.

use super::Simpson;

/// A rule, as it is applied to some neighbouring ordinates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PanelRule {
    Simpson(Simpson),
    /// One strip, from three ordinates. Evenly spaced, they take 5, 8 and −1.
    Strip,
    /// There are only two ordinates.
    Trapezium,
}

/// One stretch of the integral.
#[derive(Debug, Clone, PartialEq)]
pub struct Panel {
    pub rule: PanelRule,
    /// The ordinates that it runs between, by their places from 0.
    pub ends: [usize; 2],
    /// Each ordinate that it reads, with its multiplier.
    pub multipliers: Vec<(usize, f64)>,
    pub interval: f64,
    /// The sum of the products is multiplied by the interval and by this.
    factor: f64,
}

impl Panel {
    /// The panels that cover the ordinates at `xs`, which rise. Each run of equal intervals takes the
    /// `preferred` rule as far as it can, and the other for the rest.
    pub fn all(xs: &[f64], preferred: Simpson) -> Vec<Self> {
        let widths: Vec<f64> = xs.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let (mut panels, mut from) = (Vec::new(), 0);
        // Positions are often rounded to the centimetre.
        for run in widths.chunk_by(|a, b| (a - b).abs() <= 0.002 * a) {
            let count = run.len();
            let by_second = match (preferred, count % 2, count % 3) {
                _ if count == 1 => {
                    panels.extend(Self::strip(xs, from));
                    from += 1;
                    continue;
                }
                (Simpson::First, odd, _) => 3 * odd,
                (Simpson::Second, _, over) => count - [0, 4, 2][over],
            };
            for (rule, intervals) in
                [(Simpson::First, count - by_second), (Simpson::Second, by_second)]
            {
                panels.extend(
                    (intervals > 0).then(|| Self::simpson(xs, rule, [from, from + intervals])),
                );
                from += intervals;
            }
        }
        panels
    }

    fn simpson(xs: &[f64], rule: Simpson, ends @ [from, to]: [usize; 2]) -> Self {
        let (places, _) = rule.ordinates(from as f64, to as f64, 1.0);
        Self {
            rule: PanelRule::Simpson(rule),
            ends,
            multipliers: (from..).zip(places.map(|place| place.1)).collect(),
            interval: (xs[to] - xs[from]) / (to - from) as f64,
            factor: if rule == Simpson::First { 1.0 / 3.0 } else { 3.0 / 8.0 },
        }
    }

    /// The strip from ordinate `from` to the next, under the parabola through them and a neighbour.
    /// Its multipliers are for the near ordinate, the middle one and the far one, in that order.
    pub fn strip(xs: &[f64], from: usize) -> Option<Self> {
        let (ends, interval) = ([from, from + 1], xs.get(from + 1)? - xs[from]);
        let [near, middle, far] = match (from + 2 < xs.len(), from.checked_sub(1)) {
            (true, _) => [from, from + 1, from + 2],
            (false, Some(before)) => [from + 1, from, before],
            (false, None) => {
                let multipliers = vec![(from, 1.0), (from + 1, 1.0)];
                return Some(Self {
                    rule: PanelRule::Trapezium,
                    ends,
                    multipliers,
                    interval,
                    factor: 0.5,
                });
            }
        };
        // The integrals of Lagrange's parabolas, with the next interval `ratio` times this one.
        let ratio = (xs[far] - xs[middle]).abs() / interval;
        let (first, last) = (6.0 - 2.0 / (1.0 + ratio), -2.0 / (ratio * (1.0 + ratio)));
        let multipliers = vec![(near, first), (middle, 12.0 - first - last), (far, last)];
        Some(Self { rule: PanelRule::Strip, ends, multipliers, interval, factor: 1.0 / 12.0 })
    }

    /// The sum of each multiplier times the value of its ordinate.
    pub fn products(&self, value: impl Fn(usize) -> f64) -> f64 {
        self.multipliers.iter().map(|&(place, multiplier)| multiplier * value(place)).sum()
    }

    pub fn integral(&self, value: impl Fn(usize) -> f64) -> f64 {
        self.products(value) * self.interval * self.factor
    }

    /// For a strip, the multipliers of its moment about the near ordinate, to be taken times
    /// interval² / 24. Evenly spaced, they are 3, 10 and −1.
    pub fn moment_multipliers(&self, xs: &[f64]) -> Option<[f64; 3]> {
        let [_, (middle, _), (far, _)] = self.multipliers[..] else { return None };
        let ratio = (xs[far] - xs[middle]).abs() / self.interval;
        let (first, last) = (4.0 - 2.0 / (1.0 + ratio), -2.0 / (ratio * (1.0 + ratio)));
        (self.rule == PanelRule::Strip).then_some([first, 12.0 - first - last, last])
    }

    /// The first moment of the area about x = 0.
    pub fn moment(&self, xs: &[f64], ys: &[f64]) -> f64 {
        let area = self.integral(|place| ys[place]);
        match (self.moment_multipliers(xs), self.rule) {
            (Some(multipliers), _) => {
                let places = self.multipliers.iter().map(|own| own.0);
                let products: f64 = places.zip(multipliers).map(|(place, by)| by * ys[place]).sum();
                let [near, middle] = [0, 1].map(|own| xs[self.multipliers[own].0]);
                area * near + (middle - near) * self.interval * products / 24.0
            }
            (None, PanelRule::Trapezium) => {
                let [from, to] = self.ends;
                area * xs[from] + self.interval.powi(2) * (ys[from] + 2.0 * ys[to]) / 6.0
            }
            (None, _) => self.integral(|place| xs[place] * ys[place]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_count_and_spacing_is_exact_for_a_parabola_and_its_moment() {
        let uneven = [0.0, 0.5, 1.0, 2.0, 3.0, 4.0, 4.7, 6.0, 6.1];
        let even: Vec<f64> = (0..12).map(f64::from).collect();
        for xs in (3..=9).map(|count| &uneven[..count]).chain((3..=12).map(|count| &even[..count]))
        {
            let (end, ys) =
                (xs[xs.len() - 1], xs.iter().map(|x| 2.0 + 3.0 * x * x).collect::<Vec<_>>());
            for rule in [Simpson::First, Simpson::Second] {
                let panels = Panel::all(xs, rule);
                let area: f64 = panels.iter().map(|panel| panel.integral(|place| ys[place])).sum();
                let moment: f64 = panels.iter().map(|panel| panel.moment(xs, &ys)).sum();
                assert!((area - 2.0 * end - end.powi(3)).abs() < 1e-9, "{xs:?}");
                assert!((moment - end * end - 0.75 * end.powi(4)).abs() < 1e-9, "{xs:?}");
            }
        }
    }
}
