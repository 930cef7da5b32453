//! The working: every sum in it is done again from its printed numbers.

use crate::support::{Yard, run, start};

/// Reads and works the arithmetic at the start of the text.
struct Calculator<'a>(&'a str);

impl Calculator<'_> {
    fn take(&mut self, word: &str) -> bool {
        self.0.trim_start().strip_prefix(word).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut total = self.product()?;
        while let Some(sign) = [("+", 1.0), ("-", -1.0)].into_iter().find(|sign| self.take(sign.0))
        {
            total += sign.1 * self.product()?;
        }
        Some(total)
    }

    fn product(&mut self) -> Option<f64> {
        let mut total = self.factor()?;
        while let Some(power) = [("x", 1), ("/", -1)].into_iter().find(|power| self.take(power.0)) {
            total *= self.factor()?.powi(power.1);
        }
        Some(total)
    }

    fn factor(&mut self) -> Option<f64> {
        type Function = (&'static str, fn(f64) -> f64);
        let functions: [Function; 4] = [
            ("(", |x| x),
            ("sqrt(", f64::sqrt),
            ("atan(", |x| x.atan().to_degrees()),
            ("cos(", |x| x.to_radians().cos()),
        ];
        let value = match functions.into_iter().find(|function| self.take(function.0)) {
            Some(function) => Some(function.1(self.sum()?)).filter(|_| self.take(")"))?,
            None => {
                let text = self.0.trim_start();
                let (digits, rest) = text.split_at(
                    text.find(|c: char| !c.is_ascii_digit() && !".-".contains(c))
                        .unwrap_or(text.len()),
                );
                self.0 = rest;
                digits.parse().ok()?
            }
        };
        Some(if self.take("^2") { value * value } else { value })
    }
}

/// Returns how many sums there were. Each may be out by the rounding of its numbers.
#[track_caller]
pub fn adds_up(text: &str) -> usize {
    let sums: Vec<String> = text
        .split("\n     = ")
        .skip(1)
        .map(|rest| rest.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for sum in &sums {
        let mut calculator = Calculator(sum);
        let worked = calculator.sum().filter(|_| calculator.take("=")).zip(calculator.factor());
        let (worked, printed) = worked.unwrap_or_else(|| panic!("cannot read {sum:.80}"));
        assert!(
            (worked - printed).abs()
                <= 0.003 * printed.abs() + if sum.contains("9.81 =") { 2.0 } else { 0.002 },
            "{worked} is not {sum:.140}"
        );
    }
    sums.len()
}

#[test]
fn every_printed_sum_gives_its_printed_result() {
    for condition in [
        "hindship/loaded",
        "hindship/river-berth",
        "bulk-carrier/grain",
        "container-6300/ballast-arrival",
        "box-barge/deck-cargo",
    ] {
        let text = String::from_utf8(run(&["check", "--explain", condition]).stdout).unwrap();
        assert!(adds_up(&text) >= 12, "{condition}");
        assert!(text.lines().all(|line| line.len() <= 80));
    }
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn so_does_sofias_with_its_tables_by_trim() {
    for name in crate::sofia::CONDITIONS {
        let path = crate::support::shared(&format!("real/sofia/conditions/{name}.toml"));
        assert!(
            adds_up(
                &String::from_utf8(run(&["check", "--explain", path.to_str().unwrap()]).stdout)
                    .unwrap()
            ) > 20
        );
    }
}

#[test]
fn it_shows_the_rows_read_the_multipliers_and_the_clause() {
    let (_, text) =
        Yard::of("hindship").printed("check", &start(16_500.0, 72.0, 7.4, ""), "--explain");
    crate::bad_files::says(
        &text,
        &[
            "Displacement 16396.9 16500.0 16634.7",
            "KM 8.245 8.248 8.251",
            "Area 0-30 (IS Code A 2.2.1)",
            "Heel GZ SM Product",
        ],
    );
}
