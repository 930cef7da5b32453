//! The words of a title, and the columns that they speak of.

use super::kind::Kind;
use super::names;
use super::number::{parse_number, tagged};
use super::spelling::{AFTWARD, FORWARD, PORT, STARBOARD, is_among};
use super::units::unit;
use crate::math::round_to;
use crate::units::LONG_TON;

/// Words for any position along the ship.
const ALONG: &str =
    "longitudinal distance distances station stations position positions reference origin datum";

/// What a statement may be about. Any other name stands for itself.
const GROUPS: [(&str, &str); 7] = [
    (ALONG, "lcb lcf lcg x aft fwd"),
    ("breadths halfbreadths half-breadths half-breadth", "half_breadth"),
    ("transverse", "tcg"),
    ("list", "heel"),
    ("sounding", "sounding ullage"),
    ("centres centers", "lcb lcf lcg tcg vcg kb"),
    ("correction corrections corr", "correction"),
];

/// In lower case, with each other way to give a ton, or the sign of trim, put as the usual one.
pub fn rephrased(line: &str) -> String {
    let mut line = line
        .to_lowercase()
        .replace("a.p.", "ap")
        .replace("f.p.", "fp")
        .replace(['\u{2212}', '\u{2013}'], "-");
    for (words, usual) in [
        ("tons of 2000 lb", "in short tons "),
        ("tons of 2,000 lb", "in short tons "),
        ("tons of 2240 lb", "in long tons "),
        ("tons of 2,240 lb", "in long tons "),
    ] {
        if line.contains(words) {
            line = line.replace(&format!("in {words}"), usual).replace(words, usual);
        }
    }
    if !line.contains("trim") {
        return line;
    }
    for (words, usual) in [
        ("bow up", "stern"),
        ("head up", "stern"),
        ("stern up", "head"),
        ("-:", "minus "),
        ("+:", "plus "),
    ] {
        line = line.replace(words, usual);
    }
    // As in "Trim = Tf - Ta".
    let end = |side: &str| {
        let mut words = side.split(|c: char| !c.is_alphabetic());
        words.find_map(|word| {
            let is = |among| is_among(among, word);
            (is("tf df tfwd dfwd fp") || is(FORWARD))
                .then_some("head")
                .or((is("ta da taft daft ap") || is(AFTWARD)).then_some("stern"))
        })
    };
    let sides = line
        .split_once('=')
        .and_then(|parts| parts.1.split_once('-').or(parts.1.split_once("minus")));
    match sides.and_then(|(first, second)| end(first).zip(end(second))) {
        Some((first, second))
            if first != second && !line.contains(|c: char| c.is_ascii_digit() || c == '+') =>
        {
            format!("trim by the {first} is positive")
        }
        _ => line,
    }
}

/// What a statement of signs that names no column is about, as in "Port +, starboard -".
pub fn implied_subjects(words: &[String], columns: &[&str]) -> Vec<String> {
    let has = |among: &str| words.iter().any(|word| word.len() > 2 && is_among(among, word));
    let subject = match () {
        _ if !words.iter().any(|word| word == "+" || word == "-") => "",
        _ if has("head stern") => "trim",
        _ if has(PORT) || has(STARBOARD) => "transverse",
        _ if has(FORWARD) || has(AFTWARD) => "longitudinal",
        _ => "",
    };
    subjects(subject, columns)
}

pub const LENGTHS: &[Kind] = &[Kind::Length, Kind::Along, Kind::Across];

/// The kinds of column for which a line's `words` give a datum, a sign or a multiplier that is not applied. They are
/// `about` some columns, and `is_placed` if an origin or a sign was understood in them.
pub fn unapplied(words: &[String], about: &[String], is_placed: bool) -> Option<&'static [Kind]> {
    let is = |at: usize, among: &str| words.get(at).is_some_and(|word| is_among(among, word));
    let has = |among: &str| (0..words.len()).any(|at| is(at, among));
    let is_from = |among: &str| {
        (0..words.len())
            .any(|at| is(at, "from above below over of") && (1..=3).any(|on| is(at + on, among)))
    };
    let kinds: Vec<Kind> = about.iter().map(|name| names::kind_of(name)).collect();
    let has_sign = (0..words.len()).any(|at| {
        is(at, "+ -")
            && !words.get(at + 1).is_some_and(|next| next.starts_with(|c: char| c.is_ascii_digit()))
    });
    let is_scaled = has("thousands hundreds x1000 ×1000 x100 x10^3 x10³")
        || (0..words.len()).any(|at| {
            is(at, "x × * in") && is(at + 1, "100 1000 10^3 10³") && !is(at + 2, "kg/m3 kg/m³")
        });
    Some(match () {
        _ if is_scaled => &[
            Kind::Weight,
            Kind::Volume,
            Kind::Area,
            Kind::Inertia,
            Kind::Moment,
            Kind::Force,
            Kind::ForceMoment,
        ],
        _ if has("vcg vcgs kg kb km vertical heights")
            && is_from("deck top waterline dwl hatch") =>
        {
            &[Kind::Length]
        }
        _ if kinds.contains(&Kind::Along)
            && !is_placed
            && is_from("frame fr transom stem bow bulkhead") =>
        {
            &[Kind::Along]
        }
        _ if is_placed || !has_sign => return None,
        _ if kinds.contains(&Kind::Along) => &[Kind::Along, Kind::Trim],
        _ if kinds.contains(&Kind::Trim) || kinds.contains(&Kind::Angle) => {
            &[Kind::Trim, Kind::ByAttitude]
        }
        _ if kinds.contains(&Kind::Across) => &[Kind::Across],
        _ => return None,
    })
}

/// The words of a clause, with each opening bracket, and each sign that stands alone as `+` or `-`.
/// A dash is a sign only in brackets, or on a line that `has_plus`.
pub fn words(clause: &str, has_plus: bool) -> Vec<String> {
    let spaced = clause
        .replace('\u{2212}', "-")
        .replace("(-)", " minus ")
        .replace("(+)", " plus ")
        .replace("(- ", "( minus ");
    let spaced = spaced.replace(['(', '['], " ( ").replace([')', ']', '=', ':'], " ");
    let word = |word: &str| match word.trim_end_matches('.') {
        "negative" | "minus" | "-ve" => "-".to_owned(),
        "positive" | "plus" | "+ve" | "+" => "+".to_owned(),
        "-" if !has_plus => "dash".to_owned(),
        word => word.to_owned(),
    };
    spaced.split_whitespace().map(word).collect()
}

/// The columns that `word` speaks of.
pub fn subjects(word: &str, columns: &[&str]) -> Vec<String> {
    let one = word
        .strip_suffix("ies")
        .map_or(word.trim_end_matches('s').to_owned(), |stem| format!("{stem}y"));
    let wanted = [columns, &["trim", "heel"]].concat();
    let named = names::recognise(&one, &wanted)
        .map(|found| found.0)
        .filter(|name| one.len() > 1 && !["aft", "fwd"].contains(name));
    let group = GROUPS.iter().find(|group| is_among(group.0, word) || Some(group.0) == named);
    group
        .map_or(named.unwrap_or_default(), |group| group.1)
        .split_whitespace()
        .map(str::to_owned)
        .collect()
}

/// The density that a `line` in lower case says its table is for, t/m³.
pub fn density_in(line: &str) -> Option<f64> {
    let has = |words: &[&str]| words.iter().any(|word| line.contains(word));
    if has(&["multipl", "divid", "allowance", "correct"]) {
        return None;
    }
    let words: Vec<&str> = line.split_whitespace().collect();
    // As in "62.4 lb/ft3", and "36 cubic feet per long ton".
    let with_unit = |at: usize| {
        let figure = parse_number(words[at].trim_start_matches(['(', '=']))?;
        let spelt = |count: usize| {
            let text = words.get(at + 1..=at + count)?.join(" ").replace(" per ", "/");
            let (over, under) = text.split_once('/')?;
            let (over, under) = (unit(over)?, unit(under)?);
            let ton = if under.has_tons && over.is_us { LONG_TON } else { 1.0 };
            match (over.kind, under.kind) {
                (Kind::Weight, Kind::Volume) => Some(figure * over.factor / under.factor),
                (Kind::Volume, Kind::Weight) => Some(ton * under.factor / (figure * over.factor)),
                _ => None,
            }
        };
        (1..=5).rev().find_map(spelt)
    };
    let tags = [
        "density",
        "density of water",
        "density of sea water",
        "sg",
        "s.g.",
        "sp. gr.",
        "sp.gr.",
        "specific gravity",
        "rho",
        "ρ",
    ];
    let bare = || {
        tagged(line, &tags, None)
            .map(|found| if found.0 > 400.0 { found.0 / 1000.0 } else { found.0 })
    };
    // A tank may be called "fresh water".
    let is_fresh = has(&["in fresh water", "for fresh water", "(f.w.)", "(fw)"])
        || has(&["fresh water"]) && (has(&["hydrostatic"]) || words.len() == 2);
    let fresh = (is_fresh && !has(&["salt", "sea", "s.w."])).then_some(1.0);
    let stated = (0..words.len()).find_map(with_unit).map(|density| round_to(density, 3));
    stated.or_else(bare).or(fresh).filter(|stated| (0.4..3.0).contains(stated))
}
