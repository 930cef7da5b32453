//! What the words over and under a table say of its units and its signs.

use super::names::{
    self, AFTWARD, FORWARD, FROM_AP, FROM_FP, FROM_MIDSHIP, Kind, PORT, STARBOARD, is_among,
};
use super::units::{Unit, unit};

/// What a statement may be about. Any other name stands for itself.
const GROUPS: [(&str, &str); 6] = [
    ("longitudinal", "lcb lcf lcg x aft fwd"),
    ("transverse", "tcg"),
    ("list", "heel"),
    ("sounding", "sounding ullage"),
    ("centres centers", "lcb lcf lcg tcg vcg kb"),
    ("correction corrections corr", "correction"),
];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Title {
    /// A column's name, with its origin and the way that is positive, as a heading would give them.
    places: Vec<(String, Vec<String>)>,
    /// A unit as it is written, for the columns named, or for all of its kind if none is.
    pub units: Vec<(Vec<String>, String, Unit)>,
    /// Whether it says that corrections are added, or subtracted.
    pub subtracts: Option<bool>,
}

impl Title {
    /// `columns` are the names that the table may have.
    pub fn read(lines: impl Iterator<Item = String>, columns: &[&str]) -> Self {
        let (mut title, mut adds, mut subtracts) = (Self::default(), false, false);
        for line in lines.map(|line| line.to_lowercase()) {
            let (mut about, has_plus) = (Vec::new(), line.contains('+'));
            for clause in line
                .replace("a.p.", "ap")
                .replace("f.p.", "fp")
                .split([';', ','])
                .flat_map(|part| part.split(". "))
            {
                let words = words(clause, has_plus);
                let mut own: Vec<String> =
                    words.iter().flat_map(|word| subjects(word, columns)).collect();
                own.sort();
                own.dedup();
                title.read_units(&words, columns, line.starts_with("unit"));
                if !own.is_empty() {
                    about = own;
                }
                title.read_places(&words, &about);
                let has =
                    |among| line.contains("corr") && words.iter().any(|word| is_among(among, word));
                (adds, subtracts) = (
                    adds || has("add added"),
                    subtracts || has("subtract subtracted deduct deducted"),
                );
            }
        }
        Self { subtracts: (adds != subtracts).then_some(subtracts), ..title }
    }

    /// The words that it gives for the origin and the positive way of the column called `name`.
    pub fn place_of(&self, name: &str) -> Vec<String> {
        let mut words: Vec<String> = self
            .places
            .iter()
            .filter(|place| place.0 == name)
            .flat_map(|place| place.1.clone())
            .collect();
        words.dedup();
        words
    }

    /// Whether it says nothing that `other` does not.
    pub fn is_within(&self, other: &Self) -> bool {
        self.places.iter().all(|place| other.places.contains(place))
            && self.units.iter().all(|given| other.units.contains(given))
    }

    /// The unit that it gives for the column called `name`, or else for all of that `kind`.
    pub fn unit_of(&self, name: &str, kind: Kind) -> Option<(String, Unit)> {
        let own = self.units.iter().find(|given| given.0.iter().any(|own| own == name));
        let general = || {
            self.units.iter().find(|given| given.0.is_empty() && given.2.kind == kind.measured())
        };
        own.or_else(general).map(|given| (given.1.clone(), given.2))
    }

    /// Reads "soundings in cm", "KN (ft)", "all dimensions in feet" and "units: feet, long tons".
    fn read_units(&mut self, words: &[String], columns: &[&str], is_a_list: bool) {
        let (mut since, mut at) = (0, 0);
        while at < words.len() {
            let is_led = is_a_list
                || at > 0
                    && (words[at - 1] == "in"
                        || words[at - 1] == "("
                        || at == since + 1 && words[since] == "and");
            let spelt = |count: usize| Some((count, unit(&words.get(at..at + count)?.join(" "))?));
            let Some((count, found)) =
                (1..=3).rev().find_map(spelt).filter(|_| is_led && words[at] != "(")
            else {
                at += 1;
                continue;
            };
            let before = &words[since..at];
            let fits =
                |name: &String| name == "correction" || names::kind_of(name).accepts(found.kind);
            let named: Vec<String> =
                before.iter().flat_map(|word| subjects(word, columns)).filter(fits).collect();
            let has_figure =
                before.iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
            let is_general = is_a_list
                || before.iter().any(|word| {
                    is_among("all dimensions lengths distances values figures units", word)
                });
            if !has_figure
                && (!named.is_empty() || is_general || found.is_us || found.kind == Kind::Volume)
            {
                self.units.push((named, words[at..at + count].join(" "), found));
            }
            (since, at) = (at + count, at + count);
        }
    }

    /// Reads "trim by the stern is negative" and "LCB from midship, positive aft".
    fn read_places(&mut self, words: &[String], about: &[String]) {
        let is = |at: usize, among: &str| words.get(at).is_some_and(|word| is_among(among, word));
        let is_way = |at: &usize| {
            words[*at].len() > 2
                && [FORWARD, AFTWARD, PORT, STARBOARD].iter().any(|way| is(*at, way))
        };
        let ways: Vec<usize> = (0..words.len())
            .filter(is_way)
            .filter(|&at| !is(at + 1, "perpendicular perp"))
            .collect();
        let signs: Vec<bool> = words
            .iter()
            .filter(|word| *word == "+" || *word == "-")
            .map(|word| word == "+")
            .collect();
        let positive = match (&ways[..], &signs[..]) {
            ([at, ..], [is_plus, ..]) if ways.len() == signs.len() => Some((*at, *is_plus)),
            ([at], []) if is(at + 1, "of") => Some((*at, true)),
            _ => None,
        };
        let positive = positive.and_then(|(at, is_plus)| {
            let pairs = [
                (FORWARD, "fwd", "aft"),
                (AFTWARD, "aft", "fwd"),
                (PORT, "port", "stbd"),
                (STARBOARD, "stbd", "port"),
            ];
            pairs
                .into_iter()
                .find(|pair| is(at, pair.0))
                .map(|pair| if is_plus { pair.1 } else { pair.2 })
        });
        let origin = (0..words.len())
            .filter(|&at| words[..at].iter().any(|word| word == "from" || word == "of"))
            .find_map(|at| match () {
                _ if is(at, FROM_AP) || is(at, "aft after") && is(at + 1, "perpendicular perp") => {
                    Some("ap")
                }
                _ if is(at, FROM_FP) || is(at, FORWARD) && is(at + 1, "perpendicular perp") => {
                    Some("fp")
                }
                _ => is(at, FROM_MIDSHIP).then_some("midship"),
            });
        // With both a trim and a position in one clause, nothing shows which the sign is for.
        let kinds: Vec<Kind> = about.iter().map(|name| names::kind_of(name)).collect();
        if !(kinds.contains(&Kind::Trim) && kinds.contains(&Kind::Along)) {
            let notes: Vec<String> =
                origin.into_iter().chain(positive).map(str::to_owned).collect();
            self.places.extend(
                about
                    .iter()
                    .filter(|_| !notes.is_empty())
                    .map(|name| (name.clone(), notes.clone())),
            );
        }
    }
}

/// The words of a clause, with each opening bracket, and each sign that stands alone as `+` or `-`.
/// A dash is a sign only in brackets, or on a line that `has_plus`.
fn words(clause: &str, has_plus: bool) -> Vec<String> {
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
fn subjects(word: &str, columns: &[&str]) -> Vec<String> {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Title {
        Title::read(
            [line.to_owned()].into_iter(),
            &["sounding", "volume", "lcg", "vcg", "kn", "displacement"],
        )
    }

    #[test]
    fn signs_and_origins_are_read_and_a_dash_is_no_sign() {
        for (line, name, words) in [
            ("Trim by stern is negative", "trim", "fwd"),
            ("Negative trim = by the head", "trim", "aft"),
            ("Trim: (+) by head, (-) by stern", "trim", "fwd"),
            ("Hydrostatics - trim 1.0 m by the stern", "trim", ""),
            ("Trim -0.5 m by the head", "trim", ""),
            ("LCG from midship, + aft; trim + by stern", "lcg", "midship aft"),
            ("Longitudinal centres aft of the forward perpendicular", "lcg", "fp aft"),
            ("Heel to port is positive", "heel", "port"),
        ] {
            assert_eq!(read(line).place_of(name).join(" "), words, "{line}");
        }
    }

    #[test]
    fn a_unit_is_for_what_it_is_said_of() {
        for (line, name, unit) in [
            ("Soundings in cm, capacities in litres", "ullage", Some("cm")),
            ("Soundings in cm, capacities in litres", "volume", Some("litres")),
            ("Soundings in cm, capacities in litres", "vcg", None),
            ("All dimensions in feet", "lcg", Some("feet")),
            ("Units: feet, long tons", "displacement", Some("long tons")),
            ("Cross curves, KN (ft)", "kn", Some("ft")),
            ("Keel 20 thick in mm", "vcg", None),
        ] {
            let found = read(line).unit_of(name, names::kind_of(name));
            assert_eq!(found.map(|found| found.0).as_deref(), unit, "{line}");
        }
    }
}
