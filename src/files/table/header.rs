//! Finding a table's header among its titles, and what each column is.

use super::Request;
use super::grid::{Cell, Dialect, Row};
use super::names::{
    self, AFTWARD, FORWARD, FROM_AP, FROM_FP, FROM_MIDSHIP, Kind, PORT, STARBOARD, is_among,
    notes_apart, squeeze, unit,
};
use super::number::{Way, is_blank, is_numberish, parse_number, tagged};
use crate::ship::{Axes, GRAVITY};

/// A header is looked for in this many rows, and may have this many under its names.
const SEARCHED: usize = 400;
const DEEPEST: usize = 3;

#[derive(Debug, Clone)]
pub struct Column {
    /// As it is written.
    pub heading: String,
    /// A name that was asked for, a number, a tag such as `trim=-1`, or else the heading in lower case.
    pub name: String,
    /// None if it is not understood.
    pub kind: Option<Kind>,
    /// It is headed by a name that was asked for.
    pub named: bool,
    /// The project's own units in one of its own.
    pub factor: f64,
    /// Those that its heading gives, or else the ship's.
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
}

#[derive(Debug, Clone)]
pub struct Header {
    /// The row of names, then any others of the header.
    pub rows: Vec<Row>,
    pub columns: Vec<Column>,
    /// The place in the grid of the row of names.
    pub place: usize,
}

fn is_figure(cell: &Cell) -> bool {
    cell.number.is_some() || is_numberish(&cell.text)
}

impl Header {
    /// The row that names the most columns before the figures begin.
    pub fn find(rows: &[Row], request: &Request, dialect: Option<Dialect>) -> Option<Self> {
        let mut best: Option<Self> = None;
        for (place, row) in rows.iter().enumerate().take(SEARCHED) {
            if let Some(mut header) =
                best.take_if(|header| header.is_data(row) && request.named_in(row) == 0)
            {
                if place - header.place > DEEPEST + 1 {
                    continue;
                }
                header.complete(rows, place, request, dialect);
                return Some(header);
            }
            if row.cells.len() > 1 && request.named_in(row) > best.as_ref().map_or(0, Self::named) {
                let columns = row.cells.iter().map(|cell| request.column(&[&cell.text])).collect();
                best = Some(Self { rows: vec![row.clone()], columns, place });
            }
        }
        best
    }

    pub fn named(&self) -> usize {
        self.columns.iter().filter(|column| column.named).count()
    }

    /// Whether most of what it has in the columns of figures was meant for figures.
    pub fn is_data(&self, row: &Row) -> bool {
        let of_figures = self.columns.iter().zip(&row.cells).filter(|(column, cell)| {
            column.kind.is_some_and(|kind| kind != Kind::Text) && !is_blank(&cell.text)
        });
        of_figures.map(|(_, cell)| if is_figure(cell) { 1 } else { -1 }).sum::<isize>() > 0
    }

    /// Takes in the rows under the names, up to `end`, and the one over them.
    fn complete(&mut self, rows: &[Row], end: usize, request: &Request, dialect: Option<Dialect>) {
        let (mut names, by_spaces) =
            (rows[self.place].clone(), matches!(dialect, Some(Dialect::Aligned | Dialect::Spaced)));
        let mut over = self.place.checked_sub(1).map(|place| &rows[place]);
        // Text out of a PDF may have the first names on the line before.
        if let Some(start) = over.take_if(|over| {
            by_spaces
                && rows[end..]
                    .iter()
                    .take(3)
                    .any(|row| row.cells.len() == over.cells.len() + names.cells.len())
                && request.named_in(over) > 0
        }) {
            names.cells.splice(..0, start.cells.iter().cloned());
        }
        let lines_up = |row: &&Row| !by_spaces || row.cells.len() == names.cells.len();
        let lower: Vec<Row> = rows[self.place + 1..end]
            .iter()
            .map(|row| if by_spaces { request.spaced_under(&names, row) } else { row.clone() })
            .collect();
        let (under, stray): (Vec<&Row>, Vec<&Row>) = lower.iter().partition(lines_up);
        let over =
            over.filter(|over| lines_up(over) && 2 * over.cells.len() > names.cells.len() + 1);
        let width = under
            .iter()
            .chain(&over)
            .map(|row| row.cells.len())
            .fold(names.cells.len(), usize::max);
        let column = |index: usize| {
            let text = |row: &'_ Row| {
                row.cells.get(index).map(|cell| cell.text.clone()).filter(|text| !text.is_empty())
            };
            let own: Vec<String> =
                [&names].into_iter().chain(under.iter().copied()).filter_map(text).collect();
            let with = |parts: &[String]| {
                request.column(&parts.iter().map(String::as_str).collect::<Vec<_>>())
            };
            let above = over.and_then(text);
            match (with(&own), above) {
                (found, Some(above))
                    if found.kind.is_none()
                        || unit(&above).is_some()
                        || (found.kind == Some(Kind::Along)
                            && above
                                .split(' ')
                                .any(|word| word.len() > 1 && names::places(&squeeze(word)))) =>
                {
                    Some(with(&[own, vec![above]].concat()))
                        .filter(|more| more.kind.is_some())
                        .unwrap_or(found)
                }
                (found, _) => found,
            }
        };
        self.columns = (0..width).map(column).collect();
        if stray
            .iter()
            .flat_map(|row| &row.cells)
            .any(|cell| unit(&cell.text).is_some_and(|unit| unit.1 != 1.0))
            && request.units.is_empty()
        {
            self.columns.iter_mut().for_each(|column| {
                column.wants = Some(
                    "one unit under each name, or `units`: this row of units does not line up"
                        .to_owned(),
                )
            });
        }
        self.rows.extend(rows[self.place + 1..end].iter().chain(over).cloned());
    }
}

impl Request<'_> {
    /// How many of its cells name a column that is asked for.
    pub fn named_in(&self, row: &Row) -> usize {
        let is_name = |cell: &&Cell| {
            cell.number.is_none()
                && parse_number(&cell.text).is_none()
                && self.identify(&cell.text).is_some()
        };
        row.cells.iter().filter(is_name).count()
    }

    /// A row of units has none for a filling. If that is all that it lacks, it gets the blank there.
    fn spaced_under(&self, names: &Row, units: &Row) -> Row {
        let is_filling = |name: &Cell| names::recognise(&name.text, &["percent"]).is_some();
        let mut spaced = units.clone();
        if let Some(place) = names.cells.iter().position(is_filling)
            && units.cells.len() + 1 == names.cells.len()
            && units
                .cells
                .iter()
                .all(|cell| unit(&cell.text).is_some_and(|unit| unit.0 != Kind::Percent))
        {
            spaced.cells.insert(place, Cell::default());
        }
        spaced
    }

    /// The name, its spelling and the words with it, by the ship's own map or the usual spellings.
    fn identify(&self, heading: &str) -> Option<(&str, String, Vec<String>)> {
        let (bare, notes) = notes_apart(heading);
        let same = |text: &str| {
            [heading, &bare].iter().any(|own| own.split_whitespace().eq(text.split_whitespace()))
        };
        let mapped = self.map.iter().find(|(_, text)| same(text)).map(|(name, _)| {
            (*name, String::new(), notes.into_iter().filter(|note| unit(note).is_some()).collect())
        });
        mapped.or_else(|| {
            names::recognise(heading, self.columns)
                .filter(|found| self.map.iter().all(|mapped| mapped.0 != found.0))
        })
    }

    /// The column that has `parts` for its heading, from the top.
    fn column(&self, parts: &[&str]) -> Column {
        let heading = parts.join(" ");
        let (units, words): (Vec<&str>, Vec<&str>) = parts.iter().partition(|part| {
            parts.len() > 1
                && unit(part).is_some()
                && (part != &&parts[0] || self.identify(part).is_none())
        });
        let mut column = Column {
            name: heading.to_lowercase(),
            heading,
            kind: None,
            named: false,
            factor: 1.0,
            axes: self.axes,
            wants: None,
        };
        let mut notes: Vec<String> = units.into_iter().map(str::to_owned).collect();
        if let Some((name, kind)) = words.iter().find_map(|part| self.figure_in(part)) {
            notes.extend(words.iter().flat_map(|part| notes_apart(part).1));
            // A unit in such a heading may be that of its own number.
            let of_cells = notes
                .iter()
                .filter_map(|note| unit(note))
                .find(|unit| unit.0 == kind || (kind == Kind::Length && unit.0 == Kind::Area));
            return Column {
                name,
                kind: Some(kind),
                factor: of_cells.map_or(1.0, |unit| unit.1),
                ..column
            };
        }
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
            more.extend(under.filter(|_| !spelling.is_empty()).map(|part| part.to_string()));
            Some((name, spelling, more))
        };
        let Some((name, spelling, mut more)) = self.identify(&words.join(" ")).or_else(lowest)
        else {
            return column;
        };
        notes.append(&mut more);

        let heading = column.heading.to_lowercase();
        if heading.ends_with(" in")
            || ["(in)", "[in]", "(in.)", "\"", "″"].iter().any(|mark| heading.contains(mark))
        {
            notes.push("inch".to_owned());
        } else if heading.contains(['\'', '′']) {
            notes.push("ft".to_owned());
        }
        notes.retain(|note| !(name == "km" && squeeze(note) == "t"));
        if let Some((_, given)) = self.units.iter().find(|given| given.0 == name) {
            notes = vec![given.clone()];
        }
        (column.name, column.kind, column.named) =
            (name.to_owned(), Some(names::kind_of(name)), true);
        column.wants = self.read_notes(&mut column, &spelling, &notes).err();
        column
    }

    /// The name and kind of a column that is headed by a number, or by a trim or a heel.
    fn figure_in(&self, heading: &str) -> Option<(String, Kind)> {
        let signed = |(number, way): (f64, Option<Way>)| match way {
            Some(Way::Aft) => self.axes.read_trim(number),
            Some(Way::Forward) => self.axes.read_trim(-number),
            Some(Way::Port) => self.axes.show_y(-number),
            Some(Way::Starboard) => self.axes.show_y(number),
            None => number,
        } + 0.0;
        if self.columns.contains(&"sounding") {
            let trim = tagged(heading, &["trim", "tr"], Some(self.lbp))
                .or((squeeze(heading) == "evenkeel").then_some((0.0, None)));
            let heel = || {
                tagged(heading, &["heel", "list"], None)
                    .map(|heel| (format!("heel={}", signed(heel)), Kind::Length))
            };
            return trim.map(|trim| (format!("trim={}", signed(trim)), Kind::Volume)).or_else(heel);
        }
        let bare = notes_apart(heading).0.to_lowercase();
        let start = bare.find(|c: char| c.is_ascii_digit() || c == '-')?;
        let number =
            bare[start..].trim_end_matches(|c: char| c.is_alphabetic() || " °".contains(c));
        let lead = is_among("kn gz heel angle φ ϕ θ wl", &squeeze(&bare[..start])) || start == 0;
        let rest = squeeze(&bare[start + number.len()..]);
        let plain = unit(&rest).map_or(rest.is_empty() || rest == "wl", |unit| unit.1 == 1.0);
        parse_number(number)
            .filter(|_| lead && plain)
            .map(|number| (number.to_string(), Kind::Length))
    }

    /// Takes a column's unit and axes from the words with its name, or says what it needs.
    fn read_notes(
        &self,
        column: &mut Column,
        spelling: &str,
        notes: &[String],
    ) -> Result<(), String> {
        let (name, kind) = (column.name.clone(), names::kind_of(&column.name));
        let give_unit =
            |why: &str| format!("its unit, as in units = {{ {name} = \"...\" }}: {why}");
        let apart = |note: &String| {
            if unit(note).is_some() {
                vec![note.clone()]
            } else {
                note.split([' ', ',', '+', '=', '(', ')']).map(squeeze).collect()
            }
        };
        let words: Vec<String> =
            notes.iter().flat_map(apart).filter(|word| !word.is_empty()).collect();
        let mut given = None;
        for word in words.iter().filter(|word| kind != Kind::Text && !names::is_harmless(word)) {
            let found =
                unit(word).ok_or_else(|| format!("a plainer heading, or units = {{ {name} = \"...\" }} if it is as usual: `{word}` is not understood"))?;
            if given.replace(found).is_some_and(|earlier| earlier != found) {
                return Err(give_unit("it has two"));
            }
        }
        // A free surface may be an inertia, or that times the density of the tank's usual contents.
        let as_moment = spelling.starts_with('f') && kind == Kind::Inertia;
        let force = |is_tonnes: bool| match (is_tonnes, self.in_tonnes) {
            (true, false) => GRAVITY,
            (false, true) => GRAVITY.recip(),
            _ => 1.0,
        };
        column.factor = match (kind, given) {
            (_, None) if as_moment && self.density.is_some_and(|density| density != 1.0) => {
                return Err(give_unit("it may be in m4 or in t.m"));
            }
            (_, None) => 1.0,
            (Kind::Along | Kind::Across | Kind::Trim, Some((Kind::Length, factor))) => factor,
            (Kind::PerCentimetre, Some((Kind::Weight, 1.0)))
            | (Kind::MomentPerCentimetre, Some((Kind::Moment, 1.0))) => 1.0,
            (Kind::Inertia, Some((Kind::Moment, _))) if name == "inertia" => {
                self.density.ok_or("the space a `density`, as this column is in t.m")?.recip()
            }
            (Kind::Force, Some((Kind::Weight, 1.0)))
            | (Kind::ForceMoment, Some((Kind::Moment, _))) => force(true),
            (Kind::Force | Kind::ForceMoment, Some((found, _))) if found == kind => force(false),
            (_, Some((found, factor))) if found == kind => factor,
            _ => return Err(give_unit("what it has is no unit of that")),
        };

        let has = |among: &str| words.iter().any(|word| is_among(among, word));
        let ways = if kind == Kind::Across {
            [(STARBOARD, false), (PORT, true)]
        } else {
            [(FORWARD, false), (AFTWARD, true)]
        };
        let way = ways.into_iter().filter(|way| has(way.0)).map(|way| way.1).collect::<Vec<bool>>();
        let way = if let [aft] = way[..] {
            Some(
                aft != notes
                    .iter()
                    .any(|note| note.contains('-') || note.to_lowercase().contains("negative")),
            )
        } else {
            None
        };
        match kind {
            Kind::Along if has(FROM_AP) || ["ab", "af"].contains(&spelling) => {
                column.axes = Axes { origin: 0.0, x_positive_aft: false, ..self.axes }
            }
            Kind::Along if has(FROM_FP) => {
                column.axes =
                    Axes { origin: self.lbp, x_positive_aft: way.unwrap_or(true), ..self.axes }
            }
            Kind::Across => column.axes.y_positive_port = way.unwrap_or(self.axes.y_positive_port),
            Kind::Along if has(FROM_MIDSHIP) => {
                let aft = way.or((self.axes.origin != 0.0).then_some(self.axes.x_positive_aft));
                column.axes = Axes { origin: self.lbp / 2.0, x_positive_aft: aft.ok_or("[axes] an `origin` of midship and its `x`, or say which way is positive, as in (midship, + fwd)")?, ..self.axes };
            }
            Kind::Along => column.axes.x_positive_aft = way.unwrap_or(self.axes.x_positive_aft),
            Kind::Trim => {
                column.axes.trim_positive_head =
                    way.map_or(self.axes.trim_positive_head, |aft| !aft)
            }
            _ => {}
        }
        Ok(())
    }
}
