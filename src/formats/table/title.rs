//! What the words over and under a table say of its units and its signs.

use super::kind::Kind;
use super::names;
use super::phrase::{LENGTHS, implied_subjects, rephrased, subjects, unapplied, words};
use super::spelling::{
    AFTWARD, FORWARD, FROM_AP, FROM_FP, FROM_MIDSHIP, PORT, STARBOARD, is_among,
};
use super::units::{Unit, unit};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Title {
    /// A column's name, with its origin and the way that is positive, as a heading would give them.
    places: Vec<(String, Vec<String>)>,
    /// A unit as it is written, for the columns named, or for all of its kind if none is.
    pub units: Vec<(Vec<String>, String, Unit)>,
    /// Whether it says that corrections are added, or subtracted.
    pub subtracts: Option<bool>,
    /// Whether it says that corrections are to the ullage, or to the sounding.
    pub corrects_ullage: Option<bool>,
    /// It speaks of ullages, and not of soundings.
    pub is_of_ullages: bool,
    /// Its gallons are imperial.
    pub is_imperial: bool,
    /// The lines that give a datum, a sign or a unit which cannot be applied.
    pub unclear: Vec<Unclear>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Unclear {
    pub line: usize,
    pub text: String,
    /// The kinds of column that it may bear on.
    pub kinds: &'static [Kind],
}

impl Title {
    /// Each of `lines` has its number. `columns` are the names that the table may have.
    pub fn read(lines: impl Iterator<Item = (usize, String)>, columns: &[&str]) -> Self {
        let (mut title, mut ways, mut levels) = (Self::default(), [false; 2], [false; 2]);
        let mut corrected = [false; 2];
        for (line, text) in lines {
            let (lower, before) = (rephrased(&text), title.places.len());
            let (mut about, mut all, has_plus) = (Vec::new(), Vec::new(), lower.contains('+'));
            let mut has_odd_unit = false;
            for clause in lower.split([';', ',']).flat_map(|part| part.split(". ")) {
                let words = words(clause, has_plus);
                let mut own: Vec<String> =
                    words.iter().flat_map(|word| subjects(word, columns)).collect();
                own.sort();
                own.dedup();
                // As in "Maximum KG, ft. above the baseline".
                let is_an_aside =
                    !all.is_empty() && words.first().is_some_and(|word| is_among("ft feet", word));
                has_odd_unit |=
                    !title.read_units(&words, columns, lower.starts_with("unit") || is_an_aside);
                if !own.is_empty() {
                    about = own;
                } else if about.is_empty() {
                    about = implied_subjects(&words, columns);
                }
                title.read_places(&words, &about);
                all.extend(words);
            }
            let has = |among: &str| all.iter().any(|word| is_among(among, word));
            let mentioned = [lower.contains("ullage"), lower.contains("sounding")];
            let is_of_corrections = lower.contains("corr");
            if is_of_corrections {
                let sum = lower.split_once('=').map_or("", |parts| parts.1);
                ways[0] |= has("add added") || sum.contains('+') && !sum.contains('-');
                ways[1] |= has("subtract subtracted deduct deducted")
                    || sum.contains("- corr")
                    || sum.contains("-corr")
                    || sum.contains("minus corr");
                corrected = [0, 1].map(|at| corrected[at] || mentioned[at]);
            }
            levels = [0, 1].map(|at| levels[at] || mentioned[at]);
            title.is_imperial |= has("imperial") && lower.contains("gal");
            let is_placed = title.places.len() > before || is_of_corrections;
            let kinds = unapplied(&all, &about, is_placed).or(has_odd_unit.then_some(LENGTHS));
            title.unclear.extend(kinds.map(|kinds| Unclear { line, text, kinds }));
        }
        let one_of = |[first, second]: [bool; 2]| (first != second).then_some(first);
        Self {
            subtracts: one_of(ways).map(|adds| !adds),
            corrects_ullage: one_of(corrected),
            is_of_ullages: levels == [true, false],
            ..title
        }
    }

    /// The same for one line.
    pub fn of(line: &str, columns: &[&str]) -> Self {
        Self::read([(0, line.to_owned())].into_iter(), columns)
    }

    /// Whether it gives a US unit for all columns of that `kind`.
    pub fn is_us_for_all(&self, kind: Kind) -> bool {
        self.units.iter().any(|given| given.0.is_empty() && given.2.is_us && given.2.kind == kind)
    }

    /// The unit that it gives for trims, and not for their corrections.
    pub fn unit_of_trim(&self) -> Option<Unit> {
        let is_of_trim = |names: &[String]| {
            names.iter().any(|name| name == "trim") && names.iter().all(|name| name != "correction")
        };
        self.units.iter().find(|given| is_of_trim(&given.0)).map(|given| given.2)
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
            // A tank's inertia is no moment, unless its own heading says so.
            let fits = |unit: Unit| {
                unit.kind == kind.measured() || kind.accepts(unit.kind) && name != "inertia"
            };
            self.units.iter().find(|given| given.0.is_empty() && fits(given.2))
        };
        own.or_else(general).map(|given| (given.1.clone(), given.2))
    }

    /// Reads "soundings in cm", "KN (ft)", "all dimensions in feet" and "units: feet, long tons".
    /// Gives false if it has cm or mm, and nothing shows what of.
    fn read_units(&mut self, words: &[String], columns: &[&str], is_a_list: bool) -> bool {
        let (mut since, mut at, mut is_clear) = (0, 0, true);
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
            let is_general = is_a_list || words[..at].iter().any(|word| {
                is_among(
                    "all dimensions lengths distances values figures units measurements offsets",
                    word,
                )
            });
            // KG is also the height of G.
            let is_of_a_list = found.kind == Kind::Weight
                && columns.contains(&"name")
                && !before.iter().any(|word| is_among("gravity centre center height vcg", word));
            let is_of_all = is_general
                || is_of_a_list
                || found.is_us
                || !matches!(found.kind, Kind::Length | Kind::Weight)
                || columns.contains(&"sea_hog") && found.kind == Kind::Weight;
            if !has_figure && (!named.is_empty() || is_of_all) {
                self.units.push((named, words[at..at + count].join(" "), found));
            } else if !has_figure && found.kind == Kind::Length && found.factor != 1.0 {
                is_clear = false;
            }
            (since, at) = (at + count, at + count);
        }
        is_clear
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
            ([at], []) if is(at + 1, "of from") => Some((*at, true)),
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
            .filter(|&at| {
                words[..at].iter().any(|word| is_among("from of reference origin datum", word))
            })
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

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Title {
        Title::of(line, &["sounding", "volume", "lcg", "vcg", "kn", "displacement"])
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
            ("Trim = Tf - Ta", "trim", "fwd"),
            ("Trim = draught aft - draught fwd", "trim", "aft"),
            ("Trim +ve bow up", "trim", "aft"),
            ("Trim (m) (-: by stern)", "trim", "fwd"),
            ("Port +  Starboard -", "tcg", "port"),
            ("Reference point: FP", "lcg", "fp"),
            ("Stations measured aft from the FP", "x", "fp aft"),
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
