//! Numbers as booklets print them.

use super::names::{AFTWARD, FORWARD, Kind, PORT, STARBOARD, is_among, squeeze, unit};

/// A finite number, with a point or a comma for its decimal mark.
pub fn parse_number(text: &str) -> Option<f64> {
    let number: f64 = match text.parse() {
        Ok(number) => number,
        Err(_) => text.replace(',', ".").replace(['\u{2212}', '\u{2013}'], "-").parse().ok()?,
    };
    number.is_finite().then_some(number)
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
    let (digits, letters) =
        (digits(text).0, |text: &str| text.chars().filter(|c| c.is_alphabetic()).count());
    let count = digits.bytes().filter(u8::is_ascii_digit).count();
    count > 0
        && (letters(digits) == 0 || (letters(digits) <= count.min(2) && unit(digits).is_none()))
}

/// The decimal mark that a cell proves its table to have, if it proves any.
pub fn decimal_mark(text: &str) -> Option<char> {
    let text = digits(text).0;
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
/// degrees; and the way that it is said to go. With an `lbp`, an angle is taken as a trim over that length.
pub fn tagged(text: &str, tags: &[&str], lbp: Option<f64>) -> Option<(f64, Option<Way>)> {
    let text = text.to_lowercase();
    let after = |tag: &&str| {
        let at = text.find(tag).filter(|&at| !text[..at].ends_with(char::is_alphabetic))?;
        let rest = text[at + tag.len()..]
            .trim_start_matches([' ', '=', ':', '_', '('])
            .trim_start_matches("of ");
        let end = rest
            .find(|c: char| !c.is_ascii_digit() && !"+-\u{2212}.,".contains(c))
            .unwrap_or(rest.len());
        Some((parse_number(rest[..end].trim_end_matches(['.', ',']))?, &rest[end..]))
    };
    let (number, rest) = tags.iter().find_map(after)?;
    let words = || rest.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let given = if rest.trim_start().starts_with(['°', 'º']) {
        unit("deg")
    } else {
        words()
            .next()
            .and_then(|word| unit(if word == "in" && words().count() == 1 { "inch" } else { word }))
    };
    let number = match (given, lbp) {
        (Some((Kind::Length, factor)), _) => number * factor,
        (Some((Kind::Angle, factor)), Some(lbp)) => {
            crate::math::round_to(lbp * (number * factor).to_radians().tan(), 4)
        }
        _ => number,
    };
    let mut ways: Vec<Way> = words().take(5).filter_map(way).collect();
    ways.dedup();
    Some((number, if let [one] = ways[..] { Some(one) } else { None }))
}
