//! Numbers as booklets print them.

use super::kind::Kind;
use super::spelling::{AFTWARD, FORWARD, PORT, STARBOARD, is_among, is_plain, squeeze};
use super::units::{Unit, unit};

/// A finite number, with a point or a comma for its decimal mark.
pub fn parse_number(text: &str) -> Option<f64> {
    let number: f64 = match text.parse() {
        Ok(number) => number,
        Err(_) => text.replace(',', ".").replace(['\u{2212}', '\u{2013}'], "-").parse().ok()?,
    };
    number.is_finite().then_some(number)
}

/// The value of `text`, if it is only digits, a point and a minus sign, as most cells are.
fn plain(text: &str) -> Option<f64> {
    is_plain(text).then(|| text.parse().ok())?
}

/// The digits of `(20)` or `20-` with −1, or else all of `text` with 1.
pub fn unsigned(text: &str) -> (&str, f64) {
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    bracketed
        .or(text.strip_suffix(['-', '\u{2212}']))
        .map_or((text, 1.0), |digits| (digits.trim(), -1.0))
}

/// The feet in `14'-06"`, `14' 6 1/2"`, `6"` or `14-06`, or in a boatbuilder's feet, inches and
/// eighths, `3-7-4`. A sign after those moves it by a sixteenth of an inch.
pub fn feet_and_inches(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let number = |text: &str| match text.split_once('/') {
        Some((over, under)) => Some(plain(over)? / plain(under).filter(|&under| under > 0.0)?),
        None => plain(text).filter(|&number| number >= 0.0),
    };
    let inches = |text: &str| {
        text.split([' ', '-']).filter(|part| !part.is_empty()).map(number).sum::<Option<f64>>()
    };
    let spelt = text
        .split_once("ft")
        .and_then(|(feet, rest)| Some(format!("{feet}'{}", rest.strip_suffix("in")?)));
    let marked = spelt
        .as_deref()
        .unwrap_or(text)
        .replace(['′', '’'], "'")
        .replace("''", "\"")
        .replace(['″', '”'], "\"");
    let (feet, inches) = match (marked.split_once('\''), marked.strip_suffix('"')) {
        // Three digits after an apostrophe are thousands.
        (Some((_, rest)), None) if rest.bytes().take_while(u8::is_ascii_digit).count() > 2 => {
            return None;
        }
        (Some((feet, rest)), _) => (
            number(feet.trim())?,
            inches(rest.trim_end_matches('"')).filter(|&inches| inches < 12.0)?,
        ),
        (None, Some(rest)) => (0.0, inches(rest).filter(|_| !rest.is_empty())?),
        (None, None) => {
            let (bare, nudge) = [('+', 0.5), ('-', -0.5)]
                .into_iter()
                .find_map(|(mark, by)| Some((text.strip_suffix(mark)?, by)))
                .unwrap_or((text, 0.0));
            match bare.split('-').map(number).collect::<Option<Vec<f64>>>()?[..] {
                [feet, inches] if inches < 12.0 && nudge == 0.0 && feet.fract() == 0.0 => {
                    (feet, inches)
                }
                [feet, inches, eighths] if inches < 12.0 && eighths < 8.0 => {
                    (feet, inches + (eighths + nudge) / 8.0)
                }
                _ => return None,
            }
        }
    };
    Some(sign * (feet + inches / 12.0))
}

/// Whether it is a word that a sounding table has in place of its first or last level.
pub fn is_end_of_table(text: &str) -> bool {
    ["full", "empty", "100% full", "100 % full"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The percentage that a word in place of a tank's sounding means.
pub fn filling(text: &str) -> Option<f64> {
    match text.to_lowercase().as_str() {
        "empty" | "mt" | "m/t" | "nil" => Some(0.0),
        _ => is_end_of_table(text).then_some(100.0),
    }
}

/// A cell without any unit that follows its figure, and that unit.
pub fn unit_apart(text: &str) -> (&str, Option<Unit>) {
    let start = text.find(char::is_alphabetic).filter(|&start| start > 0);
    let found = start.and_then(|start| {
        let written = &text[start..];
        Some((
            text[..start].trim_end(),
            Some(unit(if written == "in" { "inch" } else { written })?),
        ))
    });
    found.unwrap_or((text, None))
}

/// The way that a letter or a word in place of a sign points.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Forward,
    Aft,
    Port,
    Starboard,
}

pub fn way(word: &str) -> Option<Way> {
    let (word, ways) = (
        squeeze(word),
        [
            (FORWARD, Way::Forward),
            (AFTWARD, Way::Aft),
            (PORT, Way::Port),
            (STARBOARD, Way::Starboard),
        ],
    );
    ways.into_iter().find(|way| is_among(way.0, &word)).map(|way| way.1)
}

pub fn is_blank(text: &str) -> bool {
    text.chars().all(|c| "-\u{2013}\u{2014}".contains(c))
        || ["nan", "n/a", "#n/a"].iter().any(|none| text.eq_ignore_ascii_case(none))
}

/// A cell without its footnote mark, parted from any letter in place of its sign.
pub fn digits(text: &str) -> (&str, Option<Way>) {
    let text = text.trim_end_matches(['*', '^', '†', '°', '%']).trim();
    let is_mark = |c: char| c.is_ascii_alphabetic() || " ()".contains(c);
    let (before, after) = (text.trim_start_matches(is_mark), text.trim_end_matches(is_mark));
    let marked = [(after, &text[after.len()..]), (before, &text[..text.len() - before.len()])];
    marked
        .into_iter()
        .filter(|part| !part.1.is_empty())
        .find_map(|(digits, word)| Some((digits, Some(way(word)?))))
        .unwrap_or((text, None))
}

/// Whether it was meant for a number, even if it is mistyped.
pub fn is_numberish(text: &str) -> bool {
    if is_plain(text) {
        return true;
    }
    let (digits, letters) =
        (digits(text).0, |text: &str| text.chars().filter(|c| c.is_alphabetic()).count());
    let count = digits.bytes().filter(u8::is_ascii_digit).count();
    count > 0
        && (letters(digits) == 0 || (letters(digits) <= count.min(2) && unit(digits).is_none()))
}

/// The decimal mark that a cell proves its table to have, if it proves any.
pub fn decimal_mark(text: &str) -> Option<char> {
    let text = if is_plain(text) { text } else { unsigned(unit_apart(digits(text).0).0).0 };
    let at = text.rfind(['.', ','])?;
    let (whole, mark, part) = (
        text[..at].trim_start_matches(|c: char| !c.is_ascii_digit()),
        char::from(text.as_bytes()[at]),
        &text[at + 1..],
    );
    let like_thousands =
        part.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
    match whole.contains(mark) {
        true => None,
        false => (!like_thousands).then_some(mark),
    }
}

/// The value of `digits`, and whether its thousands were marked by a point or a comma.
pub fn value(digits: &str, decimal: char) -> Option<(f64, bool)> {
    let (whole, part) = digits.split_once(decimal).unwrap_or((digits, ""));
    let separates = |c: char| ".,' \u{a0}\u{2009}\u{202f}\u{2019}".contains(c);
    if !whole.contains(separates) {
        return Some((parse_number(digits).filter(|_| !part.contains(separates))?, false));
    }
    let groups: Vec<&str> = whole.split(separates).collect();
    let first = groups[0].trim_start_matches(|c: char| !c.is_ascii_digit());
    let grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    Some((
        parse_number(&format!("{}.{part}", groups.concat())).filter(|_| grouped)?,
        whole.contains(['.', ',']),
    ))
}

/// The number that follows one of `tags` in `text`, as in "Trim = 0.5 m by the stern", in metres or
/// degrees; the way that it is said to go; and whether it has a unit. With an `lbp` it is a trim, and an
/// angle is taken over that length.
pub fn tagged(text: &str, tags: &[&str], lbp: Option<f64>) -> Option<(f64, Option<Way>, bool)> {
    let text = text.to_lowercase();
    let after = |tag: &&str| {
        let at = text.find(tag).filter(|&at| !text[..at].ends_with(char::is_alphabetic))?;
        let rest = text[at + tag.len()..]
            .trim_start_matches([' ', '=', ':', '_', '('])
            .trim_start_matches("of ");
        // As in "trim correction 1.0" and "trim by stern 1.0".
        let words = rest.split_inclusive(' ').take_while(|word| {
            is_among("by the to corr correction", &squeeze(word))
                || word.len() > 2 && way(word).is_some()
        });
        let (lead, rest) = rest.split_at(words.map(str::len).sum());
        let end = rest
            .find(|c: char| !c.is_ascii_digit() && !"+-\u{2212}.,".contains(c))
            .unwrap_or(rest.len());
        Some((parse_number(rest[..end].trim_end_matches(['.', ',']))?, &rest[end..], lead))
    };
    let (number, rest, lead) = tags.iter().find_map(after)?;
    let words = || rest.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let given = if rest.trim_start().starts_with(['°', 'º']) {
        unit("deg")
    } else if rest.starts_with(['\'', '′']) {
        unit("ft")
    } else if rest.trim_start().starts_with("m3") || rest.trim_start().starts_with("m³") {
        None
    } else {
        words()
            .next()
            .and_then(|word| unit(if word == "in" && words().count() == 1 { "inch" } else { word }))
    };
    let given =
        given.filter(|own| own.kind == Kind::Angle || own.kind == Kind::Length && lbp.is_some());
    let number = match given.zip(lbp) {
        Some((own, lbp)) if own.kind == Kind::Angle => {
            crate::math::round_to(lbp * (number * own.factor).to_radians().tan(), 4)
        }
        _ => crate::math::tidy(number * given.map_or(1.0, |own| own.factor)),
    };
    let mut ways: Vec<Way> = lead.split(' ').chain(words().take(5)).filter_map(way).collect();
    ways.dedup();
    Some((number, if let [one] = ways[..] { Some(one) } else { None }, given.is_some()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn feet_and_inches_in_every_spelling() {
        for (text, inches) in [
            ("14'-06\"", 174.0),
            ("14' 6 1/2\"", 174.5),
            ("14-06", 174.0),
            ("7 ft 3 in", 87.0),
            ("-1'3", -15.0),
            ("3-7-4", 43.5),
            ("3-7-4+", 43.5625),
            ("9\"", 9.0),
        ] {
            assert!((12.0 * feet_and_inches(text).unwrap() - inches).abs() < 1e-9, "{text}");
        }
        for text in ["12'300", "14-13", "20-", "3-7-9", "14", "\""] {
            assert_eq!(feet_and_inches(text), None, "{text}");
        }
    }
}
