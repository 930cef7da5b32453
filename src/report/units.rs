//! Figures, labels and messages in the units that a ship is shown in.

use super::display::{NONE, fixed, sided};
use crate::units::{ShownUnit, Units};

/// Each takes a metric figure.
impl ShownUnit {
    pub fn fixed(self, metric: f64) -> String {
        fixed(self.show(metric), self.decimals)
    }

    /// The same for one that may not be known.
    pub fn bare(self, metric: Option<f64>) -> String {
        metric.map_or(NONE.to_owned(), |metric| self.fixed(metric))
    }

    /// With a letter for its side.
    pub fn sided(self, metric: f64) -> String {
        sided(self.show(metric), self.decimals)
    }

    pub fn with_symbol(self, metric: f64) -> String {
        format!("{} {}", self.fixed(metric), self.symbol)
    }
}

impl Units {
    /// A label of the program's own that ends in a metric unit, such as `Weight t`, in these units.
    pub fn label(self, metric: &str) -> String {
        let changed = metric.rsplit_once(' ').and_then(|(name, symbol)| {
            let symbol = self.in_place_of(symbol, 0)?.symbol;
            Some(format!("{} {symbol}", name.replace("TPC", "TPI").replace("MCTC", "MT1")))
        });
        changed.unwrap_or_else(|| metric.to_owned())
    }

    /// A message in these units. The engine words its messages in metric units, as the JSON has them.
    /// Each figure that has its unit beside it is converted, as is the first of `2 to 3 m`. What stands
    /// in quotes is a name or a file's text, and stays as it is.
    pub fn message(self, metric: &str) -> String {
        if self == Self::Metric {
            return metric.to_owned();
        }
        let mut words: Vec<String> = metric.split(' ').map(str::to_owned).collect();
        let mut is_quoted = false;
        for at in 0..words.len() {
            let symbol = words[at].trim_end_matches(['.', ',', ':', ';', ')']).to_owned();
            let convert = |word: &str| self.converted(word, &symbol);
            if !is_quoted
                && let Some((figure, unit)) = at.checked_sub(1).and_then(|at| convert(&words[at]))
            {
                words[at - 1] = figure;
                if let [.., first, link, _] = &mut words[..at]
                    && (link == "to" || link == "and")
                    && let Some((figure, _)) = convert(first)
                {
                    *first = figure;
                }
                words[at] = words[at].replacen(&symbol, unit.symbol, 1);
            }
            is_quoted ^= words[at].matches(['"', '`']).count() % 2 == 1;
        }
        words.join(" ")
    }

    /// `word`, if it is a figure in the metric unit `symbol`, with any bracket, sign or side kept.
    fn converted(self, word: &str, symbol: &str) -> Option<(String, ShownUnit)> {
        let rest = word.trim_start_matches(['(', '+', '-']);
        let digits = rest.trim_end_matches(['p', 's']);
        let is_figure = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let value: f64 = digits.parse().ok().filter(|_| is_figure)?;
        let decimals = digits.split_once('.').map_or(0, |parts| parts.1.len());
        let unit = self.in_place_of(symbol, decimals.max(usize::from(value < 100.0)))?;
        let (before, after) = (&word[..word.len() - rest.len()], &rest[digits.len()..]);
        Some((format!("{before}{}{after}", unit.fixed(value)), unit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_converted_where_a_figure_has_its_unit() {
        for (metric, us) in [
            (
                "draft 3.048 m runs from 0.305 to 6.096 m.",
                "draft 10.00 ft runs from 1.00 to 20.00 ft.",
            ),
            ("(-1016.0 t) at 1.025 t/m3, 5.0 deg", "(-1000.0 LT) at 1.025 t/m3, 5.0 deg"),
            ("a moment of 3097s t.m", "a moment of 10000s ft-LT"),
            (
                "\"Crane 40 t\" and `x = 5 m` weigh 203.2 t",
                "\"Crane 40 t\" and `x = 5 m` weigh 200.0 LT",
            ),
            ("at least 0.055 m.rad", "at least 10.3 ft-deg"),
        ] {
            assert_eq!(Units::Us.message(metric), us);
            assert_eq!(Units::Metric.message(metric), metric);
        }
    }
}
