//! Reading what is typed in a cell: numbers, sums, and port or starboard.

use crate::condition::LoadError;
use crate::math::tidy;
use crate::ship::Frames;
use crate::units::{Axes, FOOT, Quantity, RangeError, ShownUnit, Side};

/// Brackets and signs may nest this deep.
const DEEPEST: usize = 32;

/// Why a cell does not take what was typed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("\"{0}\" is not a number or a sum, such as 24.5 or =3*24.5")]
    NotANumber(String),
    #[error("\"{0}\" could mean two things: write {whole} or {decimal}", whole = .0.replace(',', ""), decimal = .0.replace(',', "."))]
    Ambiguous(String),
    #[error("that divides by zero")]
    DivisionByZero,
    #[error("brackets and signs may nest only {DEEPEST} deep")]
    TooDeep,
    #[error("only a TCG, a list or a heeling moment takes p or s")]
    NotSided,
    #[error("give a side or a minus sign, not both")]
    SideAndSign,
    #[error("there is no figure here to add to")]
    NothingToAddTo,
    #[error("it cannot be negative; to subtract {0}, type +-{0}")]
    Negative(f64),
    #[error(
        "that replaces it with a negative weight. To subtract {0}, type +-{0}. For a discharge, clear the cell first"
    )]
    TurnsNegative(f64),
    #[error("the ship's file gives no `frames`")]
    NoFrames,
    #[error("{0}")]
    Containers(String),
    #[error("this cell cannot be blank")]
    Blank,
    #[error("the after end must lie aft of the forward end")]
    EndsCrossed,
    #[error("{0}")]
    Start(#[from] crate::condition::StartFault),
    #[error("{0}")]
    Particulars(#[from] crate::ship::Conflict),
    #[error("{0}")]
    Range(#[from] RangeError),
    #[error("{0}")]
    Load(#[from] LoadError),
    #[error("{0}")]
    Plan(#[from] crate::jobs::JobError),
}

/// The figure that `typed`, which is in `unit`, gives a cell holding `current`; `None` if it is
/// blank. Both figures are metric, in the ship's own `axes`. A leading `+` adds to the cell.
pub fn figure(
    typed: &str,
    current: Option<f64>,
    (quantity, unit): (Quantity, ShownUnit),
    axes: Axes,
    frames: &Frames,
) -> Result<Option<f64>, Refusal> {
    let text = typed.trim().to_lowercase();
    if text.is_empty() {
        return Ok(None);
    }
    let (text, side) = match (text.strip_suffix('p'), text.strip_suffix('s')) {
        (Some(rest), _) => (rest, Some(Side::Port)),
        (_, Some(rest)) => (rest, Some(Side::Starboard)),
        _ => (text.as_str(), None),
    };
    let adds = text.starts_with('+');
    let mut parser = Parser {
        typed: typed.trim(),
        rest: text.strip_prefix('=').unwrap_or(text),
        quantity,
        unit,
        axes,
        frames,
        depth: 0,
    };
    let mut value = parser.sum()?;
    if !parser.rest.trim().is_empty() || !value.is_finite() {
        return Err(parser.not_a_number());
    }
    if let Some(side) = side {
        if !quantity.is_sided() {
            return Err(Refusal::NotSided);
        } else if value < 0.0 {
            return Err(Refusal::SideAndSign);
        }
        value = axes.show_y(value * side.sign());
    }
    if adds {
        value += unit.show(current.ok_or(Refusal::NothingToAddTo)?);
    }
    let a_level = matches!(quantity, Quantity::Contents | Quantity::Percent | Quantity::Depth);
    match quantity.admit(if value.abs() < 1e12 { tidy(unit.read(value)) } else { value }) {
        Err(_) if a_level && !adds && value < 0.0 => Err(Refusal::Negative(tidy(-value))),
        admitted => Ok(Some(admitted.map_err(|error| error.shown_in(unit))?)),
    }
}

struct Parser<'a> {
    typed: &'a str,
    rest: &'a str,
    quantity: Quantity,
    unit: ShownUnit,
    axes: Axes,
    frames: &'a Frames,
    depth: usize,
}

impl Parser<'_> {
    fn not_a_number(&self) -> Refusal {
        Refusal::NotANumber(self.typed.chars().take(24).collect())
    }

    /// Takes the next character if it is one of `symbols`.
    fn take(&mut self, symbols: &str) -> Option<char> {
        let rest = self.rest.trim_start();
        let next = rest.chars().next().filter(|&c| symbols.contains(c))?;
        self.rest = &rest[next.len_utf8()..];
        Some(next)
    }

    fn sum(&mut self) -> Result<f64, Refusal> {
        let mut total = self.product()?;
        while let Some(sign) = self.take("+-") {
            let term = self.product()?;
            total += if sign == '+' { term } else { -term };
        }
        Ok(total)
    }

    fn product(&mut self) -> Result<f64, Refusal> {
        let mut total = self.factor()?;
        while let Some(operator) = self.take("*/") {
            total = match (operator, self.factor()?) {
                ('*', factor) => total * factor,
                (_, 0.0) => return Err(Refusal::DivisionByZero),
                (_, divisor) => total / divisor,
            };
        }
        Ok(total)
    }

    fn factor(&mut self) -> Result<f64, Refusal> {
        let Some(opening) = self.take("+-(#f") else { return self.feet_and_inches() };
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Refusal::TooDeep);
        }
        let value = match opening {
            '+' => self.factor()?,
            '-' => -self.factor()?,
            '#' | 'f' if self.quantity != Quantity::Along => return Err(self.not_a_number()),
            '#' | 'f' => {
                self.take("r");
                let x = self.frames.x(self.factor()?).ok_or(Refusal::NoFrames)?;
                self.unit.show(self.axes.show_x(x))
            }
            _ => {
                let inner = self.sum()?;
                self.take(")").ok_or_else(|| self.not_a_number())?;
                inner
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    /// A number. In a cell of feet it may be `24'6"`, `24'-06` or `6"`.
    fn feet_and_inches(&mut self) -> Result<f64, Refusal> {
        let first = self.number()?;
        match (self.unit.size == FOOT).then(|| self.take("'\"")).flatten() {
            None => Ok(first),
            Some('"') => Ok(first / 12.0),
            Some(_) => {
                let rest = self.rest.trim_start();
                let rest = rest.strip_prefix('-').unwrap_or(rest).trim_start();
                if !rest.starts_with(|c: char| c.is_ascii_digit()) {
                    return Ok(first);
                }
                self.rest = rest;
                let inches = self.number()?;
                self.take("\"");
                // A fraction of an inch would be read as a division of the whole.
                let is_whole = inches < 12.0 && !self.rest.trim_start().starts_with('/');
                is_whole.then_some(first + inches / 12.0).ok_or_else(|| self.not_a_number())
            }
        }
    }

    fn number(&mut self) -> Result<f64, Refusal> {
        let rest = self.rest.trim_start();
        let end =
            rest.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(rest.len());
        let (digits, rest) = rest.split_at(end);
        self.rest = rest;
        let number = digits.replace(',', ".").parse().map_err(|_| self.not_a_number())?;
        let like_thousands = digits.split_once(',').is_some_and(|(whole, part)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && part.len() == 3
        });
        if like_thousands && self.quantity.runs_to_thousands() {
            return Err(Refusal::Ambiguous(digits.to_owned()));
        }
        Ok(number)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn read(typed: &str, quantity: Quantity) -> Result<Option<f64>, Refusal> {
        figure(
            typed,
            Some(100.0),
            (quantity, ShownUnit::plain(0)),
            Axes::default(),
            &Frames(vec![(0.0, 0.0), (10.0, 6.0), (20.0, 14.0)]),
        )
    }

    #[test]
    fn reads_numbers_and_sums() {
        for (typed, value) in [
            ("24.5", 24.5),
            ("24,5", 24.5),
            (".5", 0.5),
            ("-410", -410.0),
            ("=3*24.5", 73.5),
            ("+50", 150.0),
            ("+-50", 50.0),
            ("=+50", 50.0),
            ("=2+3*4", 14.0),
            ("(2+3)*4", 20.0),
            ("=10-4-3", 3.0),
            ("= 12 / 4 / 2", 1.5),
            ("0.1+0.2", 0.3),
            ("0,125", 0.125),
        ] {
            assert_eq!(read(typed, Quantity::Weight), Ok(Some(value)), "{typed}");
        }
        assert_eq!(read("  ", Quantity::Weight), Ok(None));
    }

    #[test]
    fn feet_are_typed_with_inches_and_kept_as_metres() {
        let feet = (Quantity::Along, crate::units::Units::Us.length(2));
        let frames = Frames(vec![(0.0, 0.0), (10.0, 6.0)]);
        let read = |typed| figure(typed, Some(3.048), feet, Axes::default(), &frames);
        for (typed, metres) in [
            ("10", 3.048),
            ("24'6\"", 7.4676),
            ("24'-06", 7.4676),
            ("-1'6", -0.4572),
            ("+6\"", 3.2004),
            ("#5+1'", 3.3048),
        ] {
            assert_eq!(read(typed), Ok(Some(metres)), "{typed}");
        }
        assert!(read("24'13").is_err() && read("24'1/2").is_err());
        assert!(
            read("9000")
                .unwrap_err()
                .to_string()
                .contains("9000 is out of range: give -6561.68 to 6561 ft")
        );
    }

    #[test]
    fn a_position_may_be_a_frame() {
        for (typed, x) in
            [("#5", 3.0), ("#15+0.3", 10.3), ("fr30", 22.0), ("#-2", -1.2), ("=(#10+#20)/2", 10.0)]
        {
            assert_eq!(read(typed, Quantity::Along), Ok(Some(x)), "{typed}");
        }
        assert!(read("#5", Quantity::Position).is_err());
    }

    #[test]
    fn sides_follow_the_ships_axes() {
        assert_eq!(read("6.2p", Quantity::Offset), Ok(Some(-6.2)));
        assert_eq!(read("6,2 S", Quantity::Offset), Ok(Some(6.2)));
        let port = Axes { y_positive_port: true, ..Axes::default() };
        assert_eq!(
            figure("6.2p", None, (Quantity::Offset, ShownUnit::plain(0)), port, &Frames::default()),
            Ok(Some(6.2))
        );
        assert_eq!(read("-6.2p", Quantity::Offset), Err(Refusal::SideAndSign));
        assert_eq!(read("6.2p", Quantity::Weight), Err(Refusal::NotSided));
    }

    #[test]
    fn a_comma_that_could_mark_thousands_is_refused_only_where_it_could() {
        assert_eq!(read("1,250", Quantity::Weight), Err(Refusal::Ambiguous("1,250".into())));
        assert_eq!(read("1,025", Quantity::WaterDensity), Ok(Some(1.025)));
    }

    #[test]
    fn refuses_what_is_no_figure() {
        for typed in ["abc", "1..2", "1 2", "=", "(1", "1)", "nan", "inf", "1e9", "1,000.5", "-"] {
            assert!(
                matches!(read(typed, Quantity::Weight), Err(Refusal::NotANumber(_))),
                "{typed}"
            );
        }
        assert_eq!(read("=1/0", Quantity::Weight), Err(Refusal::DivisionByZero));
        assert_eq!(read(&"(".repeat(100_000), Quantity::Weight), Err(Refusal::TooDeep));
        assert_eq!(read("-5", Quantity::Percent), Err(Refusal::Negative(5.0)));
        assert!(matches!(read("1025", Quantity::WaterDensity), Err(Refusal::Range(_))));
    }

    proptest! {
        #![proptest_config(crate::tui::tests::seeded(256))]

        #[test]
        fn whatever_is_accepted_is_finite(typed in "[-+*/()=.,0-9ps é]{0,30}") {
            if let Ok(Some(value)) = read(&typed, Quantity::Offset) {
                prop_assert!(value.is_finite());
            }
        }
    }
}
