//! What one column is, by its heading.

use super::Request;
use super::kind::Kind;
use super::names::{self, is_headed, notes_apart};
use super::number::{Way, feet_and_inches, parse_number, tagged};
use super::spelling::{
    AFTWARD, FORWARD, FROM_AP, FROM_FP, FROM_MIDSHIP, PORT, STARBOARD, is_among, squeeze,
};
use super::title::Title;
use super::units::{Unit, unit};
use crate::units::{Axes, FOOT};

#[derive(Debug, Clone, Default)]
pub struct Column {
    /// As it is written.
    pub heading: String,
    /// A name that was asked for, a number, a tag such as `trim=-1`, or else the heading in lower case.
    pub name: String,
    /// None if it is not understood.
    pub kind: Option<Kind>,
    /// It is headed by a name that was asked for.
    pub named: bool,
    /// That name as the heading spells it; empty if the table's `columns` gave it.
    pub spelling: String,
    /// The words beside it that say where it is measured from, and the like.
    pub notes: Vec<String>,
    /// As it is written, if it is given anywhere.
    pub unit: Option<(String, Unit)>,
    /// The number in its heading has its own unit.
    pub heading_has_unit: bool,
    /// The project's own units in one of its own.
    pub factor: f64,
    /// Those that its heading or the title gives, or else the ship's.
    pub axes: Axes,
    /// What its heading needs before it can be used.
    pub wants: Option<String>,
}

impl Column {
    /// Whether its figures can never run to thousands.
    pub fn is_short(&self) -> bool {
        use Kind::*;
        self.factor > 0.1
            && matches!(self.kind, Some(Length | Along | Across | Trim | Angle | Density))
    }

    /// Of two columns with one name, the greater is meant.
    pub fn rank(&self) -> (bool, i8, bool) {
        let has = |among: &str| self.notes.iter().any(|note| is_among(among, note));
        let aptness = match self.name.as_str() {
            "draft" if has("ap fp fwd aft forward lcf") => -2,
            "draft" if self.spelling.len() == 1 => -1,
            "displacement" if has("mld moulded molded") => -1,
            _ => 0,
        };
        (self.wants.is_none(), aptness, squeeze(&self.heading) == squeeze(&self.name))
    }

    /// Leaves it unread.
    pub fn set_aside(&mut self) {
        (self.name, self.kind, self.named) = (self.heading.to_lowercase(), None, false);
    }
}

impl Request<'_> {
    /// The name, its spelling and the words with it, by the ship's own map or the usual spellings.
    pub(super) fn identify(&self, heading: &str) -> Option<(&str, String, Vec<String>)> {
        let mapped = self.map.iter().find(|(_, text)| is_headed(heading, text));
        mapped.map(|(name, _)| (name.as_str(), String::new(), telling_words(heading))).or_else(
            || {
                let is_free = |name: &str| {
                    self.map.iter().all(|own| own.0 != name)
                        && self.places.iter().all(|own| own.0 != name)
                };
                names::recognise(heading, self.columns).filter(|found| is_free(found.0))
            },
        )
    }

    /// The column that has `parts` for its heading, from the top. The table's `columns` may have
    /// `given` it a name by its place.
    pub(super) fn column(&self, parts: &[&str], given: Option<&str>, title: &Title) -> Column {
        let heading = parts.join(" ");
        let (units, words): (Vec<&str>, Vec<&str>) = parts.iter().partition(|part| {
            parts.len() > 1
                && unit(part).is_some()
                && (part != &&parts[0] || self.identify(part).is_none())
        });
        let mut column = Column {
            name: heading.to_lowercase(),
            heading,
            factor: 1.0,
            axes: self.axes,
            ..Column::default()
        };
        if self.ignored.iter().any(|text| {
            is_headed(&column.heading, text) || parts.iter().any(|part| is_headed(part, text))
        }) {
            return column;
        }
        let mut notes: Vec<String> = units.into_iter().map(str::to_owned).collect();
        let is_mapped = || {
            given.is_some()
                || words.iter().any(|part| self.map.iter().any(|own| is_headed(part, &own.1)))
        };
        // Where only one part is a name, those under it say more of it, unless they are in another script.
        let lowest = || {
            let (place, (name, spelling, mut more)) = words
                .iter()
                .enumerate()
                .rev()
                .find_map(|(place, part)| Some((place, self.identify(part)?)))?;
            let under = words[place + 1..]
                .iter()
                .filter(|part| part.is_ascii() || part.starts_with(['(', '[']));
            more.extend(under.flat_map(|part| {
                if spelling.is_empty() { telling_words(part) } else { vec![part.to_string()] }
            }));
            Some((name, spelling, more))
        };
        let whole = words.join(" ");
        let identified = || match given {
            Some(name) => Some((name, String::new(), telling_words(&whole))),
            None => self.identify(&whole).or_else(lowest),
        };
        let numbered = match is_mapped() {
            true => identified().and_then(|found| self.figure_in(found.0, &Title::default())),
            false => words.iter().find_map(|part| self.figure_in(part, title)),
        };
        if let Some((name, kind, heading_has_unit)) = numbered {
            notes.extend(words.iter().flat_map(|part| notes_apart(part).1));
            notes.extend(
                whole
                    .split_whitespace()
                    .next_back()
                    .filter(|last| {
                        !heading_has_unit
                            || unit(last).is_some_and(|found| found.kind == Kind::Volume)
                    })
                    .map(str::to_owned),
            );
            let of_cells = notes
                .into_iter()
                .filter_map(|note| Some((unit(if note == "in" { "inch" } else { &note })?, note)))
                .find(|found| found.0.kind != Kind::Angle);
            return Column {
                name,
                kind: Some(kind),
                heading_has_unit,
                unit: of_cells.map(|(found, text)| (text, found)),
                ..column
            };
        }
        let Some((name, spelling, mut more)) = identified() else { return column };
        let is_an_ullage = title.is_of_ullages && ["level", "dip"].contains(&spelling.as_str());
        let name = if is_an_ullage { "ullage" } else { name };
        notes.append(&mut more);
        let heading = column.heading.to_lowercase();
        let has_feet = heading.contains(['\'', '′']);
        if !has_feet
            && (heading.ends_with(" in")
                || ["(in)", "[in]", "(in.)", "\"", "″"].iter().any(|mark| heading.contains(mark)))
        {
            notes.push("inch".to_owned());
        } else if has_feet {
            notes.push("ft".to_owned());
        }
        notes.retain(|note| !(name == "km" && squeeze(note) == "t"));
        (column.name, column.kind, column.named, column.spelling) =
            (name.to_owned(), Some(names::kind_of(name)), true, spelling);
        column.wants = self.read_notes(&mut column, &notes, title).err();
        column
    }

    /// The name and kind of a column that is headed by a number, or by a trim or a heel; and whether
    /// that number has its own unit.
    pub(super) fn figure_in(&self, heading: &str, title: &Title) -> Option<(String, Kind, bool)> {
        if self.columns.contains(&"sounding") && self.columns.contains(&"trim") {
            return self
                .attitude_in(heading, title)
                .map(|(name, has_unit)| (name, Kind::ByAttitude, has_unit));
        }
        let [of_heading, of_cells] = self.numbered?;
        if let Some(number) = parse_number(heading) {
            return Some((crate::math::tidy(number).to_string(), names::kind_of(of_cells), false));
        }
        let (bare, kind) = (notes_apart(heading).0.to_lowercase(), names::kind_of(of_cells));
        let start = bare.find(|c: char| c.is_ascii_digit() || c == '-')?;
        if start > 0 && !is_among("kn gz heel angle φ ϕ θ wl", &squeeze(&bare[..start])) {
            return None;
        } else if let Some(feet) =
            feet_and_inches(&bare[start..]).filter(|_| of_heading != "heel" && bare.contains('\''))
        {
            return Some(((feet * FOOT).to_string(), kind, true));
        }
        let number =
            bare[start..].trim_end_matches(|c: char| c.is_alphabetic() || " °º.".contains(c));
        let rest = squeeze(&bare[start + number.len()..]);
        let rest = ["starboard", "starb", "stbd", "wl"]
            .iter()
            .fold(rest.as_str(), |rest, word| rest.trim_end_matches(word));
        let own = if rest.is_empty() {
            None
        } else {
            Some(unit(rest).filter(|found| found.kind == names::kind_of(of_heading))?)
        };
        let number = parse_number(number)? * own.map_or(1.0, |own| own.factor);
        Some((crate::math::tidy(number).to_string(), kind, own.is_some()))
    }

    /// `trim=-1` or `heel=2`, with the ship's own signs, for a heading that gives one.
    fn attitude_in(&self, heading: &str, title: &Title) -> Option<(String, bool)> {
        if !heading.contains(|c: char| c.is_ascii_digit() || c == 'k' || c == 'K') {
            // It has no number, and is not "even keel".
            return None;
        }
        let (bare, notes) = notes_apart(heading);
        // A unit in brackets may be that of the cells, and the sounding table decides that.
        let kept =
            notes.iter().filter(|note| unit(note).is_none_or(|found| found.kind == Kind::Angle));
        let text =
            [&bare].into_iter().chain(kept).map(String::as_str).collect::<Vec<_>>().join(" ");
        let even = is_among("evenkeel ek", &squeeze(&bare)).then_some((0.0, None, true));
        let trim =
            tagged(&text, &["trim", "tr"], Some(self.lbp)).or(even).map(|found| ("trim", found));
        let heel = || Some(("heel", tagged(&text, &["heel", "list", "hc"], None)?));
        // As in "1.0 m by the head" and "2 P", the way may show which it is.
        let by_way = || match tagged(&text, &[""], None)? {
            (_, Some(Way::Forward | Way::Aft), _) => {
                Some(("trim", tagged(&text, &[""], Some(self.lbp))?))
            }
            found @ (_, Some(_), _) => Some(("heel", found)),
            _ => None,
        };
        let (tag, (number, way, has_unit)) = trim.or_else(heel).or_else(by_way)?;
        let positive = || title.place_of(tag).iter().find_map(|word| super::number::way(word));
        let signed =
            match way.map(|way| (way, number.abs())).or_else(|| Some((positive()?, number))) {
                Some((Way::Aft, number)) => self.axes.read_trim(number),
                Some((Way::Forward, number)) => self.axes.read_trim(-number),
                Some((Way::Port, number)) => self.axes.show_y(-number),
                Some((Way::Starboard, number)) => self.axes.show_y(number),
                None => number,
            };
        Some((format!("{tag}={}", signed + 0.0), has_unit))
    }

    /// Takes a column's unit and axes from the words with its name, or says what it needs.
    fn read_notes(
        &self,
        column: &mut Column,
        notes: &[String],
        title: &Title,
    ) -> Result<(), String> {
        let (name, kind) = (column.name.clone(), names::kind_of(&column.name));
        let is_given = self.units.iter().any(|given| given.0 == name);
        let apart = |note: &String| match unit(note) {
            Some(_) => vec![note.clone()],
            None => note.split([' ', ',', '+', '=', '(', ')']).map(squeeze).collect(),
        };
        for word in
            notes.iter().flat_map(apart).filter(|word| !word.is_empty() && kind != Kind::Text)
        {
            if names::recognise(&word, &[&name]).is_some() && unit(&word).is_none() {
                // As in "Immersion (TPc)", the name is given twice.
                column.spelling = word;
            } else if names::is_harmless(&word) {
                column.notes.push(word);
            } else if !is_given {
                let unknown = || {
                    format!(
                        "a plainer heading, or units = {{ {name} = \"...\" }} if it is as usual: `{word}` is not understood"
                    )
                };
                let found = unit(&word).ok_or_else(unknown)?;
                if column.unit.replace((word, found)).is_some_and(|earlier| earlier.1 != found) {
                    return Err(format!(
                        "its unit, as in units = {{ {name} = \"...\" }}: it has two"
                    ));
                }
            }
        }
        if name == "volume"
            && column.unit.as_ref().is_some_and(|own| own.1.kind == Kind::Weight)
            && self.columns.contains(&"weight")
        {
            (column.name, column.kind) = ("weight".to_owned(), Some(Kind::Weight));
        }
        if name == "draft"
            && column.rank().1 == -2
            && !column.notes.iter().any(|note| note == "lcf")
            && !is_given
            && !column.spelling.is_empty()
        {
            return Err("the draft at midship, or name this heading in the table's `columns` if the ship is on an even keel".to_owned());
        }
        let is_negated = notes.iter().any(|note| {
            unit(note).is_none() && (note.contains('-') || note.to_lowercase().contains("negative"))
        });
        let mut words = column.notes.clone();
        words.extend(match column.spelling.as_str() {
            "ab" | "af" => Some("ap".to_owned()),
            spelling => spelling.starts_with("mid").then(|| "midship".to_owned()),
        });
        column.axes = self.axes_of(kind, &words, is_negated, &title.place_of(&name))?;
        Ok(())
    }

    /// The axes that a column's `own` words give, or else those that the title `states`.
    fn axes_of(
        &self,
        kind: Kind,
        own: &[String],
        is_negated: bool,
        states: &[String],
    ) -> Result<Axes, String> {
        let has = |words: &[String], among: &str| words.iter().any(|word| is_among(among, word));
        let ways = if kind == Kind::Across { [STARBOARD, PORT] } else { [FORWARD, AFTWARD] };
        let is_reversed = |words: &[String]| {
            Some(has(words, ways[1])).filter(|&second| second != has(words, ways[0]))
        };
        let origin = |words: &[String]| {
            [FROM_AP, FROM_FP, FROM_MIDSHIP].into_iter().find(|origin| has(words, origin))
        };
        let agrees =
            origin(own).is_none() || origin(states).is_none() || origin(own) == origin(states);
        let way = is_reversed(own)
            .map(|way| way != is_negated)
            .or(is_reversed(states).filter(|_| agrees));
        let (ship, from) =
            (self.axes, |origin, x_positive_aft| Axes { origin, x_positive_aft, ..self.axes });
        Ok(match (kind, origin(own).or(origin(states))) {
            (Kind::Along, Some(FROM_AP)) => from(0.0, false),
            (Kind::Along, Some(FROM_FP)) => {
                from(self.lbp, way.unwrap_or(!ship.from_fp || ship.x_positive_aft))
            }
            (Kind::Along, Some(_)) => {
                let needs = "[axes] an `origin` of midship and its `x`, or say which way is positive, as in (midship, + fwd)";
                from(
                    self.lbp / 2.0,
                    way.or((ship.origin == self.lbp / 2.0).then_some(ship.x_positive_aft))
                        .ok_or(needs)?,
                )
            }
            (Kind::Along, None) => from(ship.origin, way.unwrap_or(ship.x_positive_aft)),
            (Kind::Across, _) => {
                Axes { y_positive_port: way.unwrap_or(ship.y_positive_port), ..ship }
            }
            (Kind::Trim, _) => {
                Axes { trim_positive_head: way.map_or(ship.trim_positive_head, |aft| !aft), ..ship }
            }
            _ => ship,
        })
    }
}

/// In a heading whose name is not known, its unit and the words for its origin and sign.
fn telling_words(heading: &str) -> Vec<String> {
    let (bare, mut notes) = notes_apart(heading);
    notes.extend(bare.split([' ', '_']).skip(1).last().map(str::to_owned));
    let tells = |word: &str| word.len() > 1 && names::places(&squeeze(word));
    let is_of_place = |note: &str| {
        note.split([' ', ',', '+'])
            .all(|word| word.is_empty() || names::is_harmless(&squeeze(word)))
            && note.split([' ', ',', '+']).any(tells)
    };
    notes.retain(|note| unit(note).is_some() || is_of_place(note));
    notes
}
