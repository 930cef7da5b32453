//! The account of a table: how each column was understood, and which rows were left out.

use super::column::Column;
use super::grid::letter;
use super::kind::Kind;
use super::names;
use super::spelling::{is_among, squeeze};
use super::title::{Title, Unclear};
use super::{Col, LeftOut, Request, Table, is_figure};
use crate::formats::{FileError, Problem, excerpt, nearest};

/// How one table was understood.
#[derive(Debug, Clone, PartialEq)]
pub struct Account {
    /// What the table is for.
    pub purpose: String,
    /// Its file, and its sheet if there are several.
    pub source: String,
    pub rows: usize,
    pub columns: Vec<ColumnAccount>,
    /// Each line that is left out, its words, and why.
    pub left_out: Vec<(usize, String, &'static str)>,
    /// Anything else that bears on how it was read.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ColumnAccount {
    /// Its letter; or its line, in a table that runs across the page.
    pub place: String,
    pub heading: String,
    /// None if it is not used.
    pub meaning: Option<String>,
    pub unit: String,
    /// Where it is measured from, and the way that is positive.
    pub sign: String,
}

impl Table {
    /// Finds every fault in the header at once: a missing column, a heading that looks misspelt, and
    /// a unit or an origin that is not clear.
    pub(super) fn check_header(&self, request: &Request) -> Result<(), FileError> {
        let absent =
            || {
                request.columns.iter().copied().filter(|name| {
                    self.column(name).is_none() && !request.also_printed.contains(name)
                })
            };
        let (mut faults, mut misspelt) = (Vec::new(), Vec::new());
        for (column, name) in self.columns().filter(|&(column, _)| {
            self.columns[column.0].kind.is_none() && !self.is_excused(column, request)
        }) {
            let begins = absent().find(|known| name.split([' ', '(', '[']).next() == Some(known));
            let meant = begins.or(nearest(name, absent()).filter(|meant| {
                name.len() > 3 && (name.len() > 5 || strsim::osa_distance(name, meant) == 1)
            }));
            // A ship's file that names its columns has chosen among the others.
            let is_chosen = !request.map.is_empty() || !request.places.is_empty();
            let Some(meant) = meant.filter(|meant| !is_chosen || request.required.contains(meant))
            else {
                continue;
            };
            misspelt.push(meant);
            faults.push(match begins {
                Some(_) => self.wrong_column(column, &format!("just `{meant}` and its unit, or name this heading in the table's `columns`: its other words are not understood")),
                None => self.error(&self.header, Problem::Unknown { kind: "a column of this table".to_owned(), name: excerpt(name), known: vec![meant.to_owned()] }),
            });
        }
        let missing = request
            .required
            .iter()
            .filter(|name| self.column(name).is_none() && !misspelt.contains(name));
        faults.extend(missing.map(|name| self.missing(name)));
        let unclear = self.columns.iter().enumerate().filter(|(_, column)| column.kind.is_some());
        faults.extend(unclear.filter_map(|(index, column)| {
            Some(self.wrong_column(Col(index), column.wants.as_ref()?))
        }));
        faults.extend(self.stated.unclear.iter().filter_map(|unclear| self.unapplied(unclear)));
        FileError::all(faults)
    }

    /// The fault in a title that is not understood, if the table has a column that it may bear on.
    fn unapplied(&self, unclear: &Unclear) -> Option<FileError> {
        let bears = |column: &Column| column.kind.is_some_and(|kind| unclear.kinds.contains(&kind));
        let wanted = format!(
            "the figures from the baseline and in the ship's own axes, in plain units that the headings give, and then skip = [{}]: this title is not understood",
            unclear.line
        );
        let problem = Problem::Wrong { entry: excerpt(&unclear.text), wanted };
        self.columns
            .iter()
            .any(bears)
            .then(|| FileError::new(&self.header.source, Some(unclear.line.max(1)), problem))
    }

    /// Whether the column is one that no result needs, or that the ship's file leaves out.
    fn is_excused(&self, column: Col, request: &Request) -> bool {
        let own = &self.columns[column.0];
        let bare = names::notes_apart(&own.heading).0.to_lowercase();
        let is_printed =
            |text: &str| request.also_printed.iter().any(|name| squeeze(name) == squeeze(text));
        self.is_ignored(column, request)
            || is_printed(&own.name)
            || is_printed(&bare)
            || bare
                .match_indices(' ')
                .any(|(end, _)| is_printed(&bare[..end]) && !bare[end..].starts_with(" of "))
    }

    pub(super) fn is_ignored(&self, column: Col, request: &Request) -> bool {
        let is_it = |text: &String| {
            super::names::is_headed(&self.columns[column.0].heading, text)
                || *text == self.place_of(column)
        };
        request.ignored.iter().any(is_it)
    }

    /// The columns that hold something, have not been read, and are not known to be needless.
    pub fn unused<'t>(&'t self, request: &'t Request) -> impl Iterator<Item = Col> + 't {
        let is_spare = |column: &Column| {
            column.kind.is_none()
                && names::recognise(&column.heading, request.columns)
                    .is_some_and(|found| self.column(found.0).is_some())
        };
        (0..self.own_width).map(Col).filter(move |&column| {
            let is_chosen = !request.map.is_empty() || !request.places.is_empty();
            let is_needless = || {
                self.is_excused(column, request) || !is_chosen && is_spare(&self.columns[column.0])
            };
            !self.used[column.0].get()
                && !is_needless()
                && self.rows.iter().any(|row| !self.is_blank(row, column))
        })
    }

    /// The greatest size of the figures in a column that is not understood; none if it holds words.
    pub fn greatest_in(&self, column: Col) -> Option<f64> {
        let cells = self
            .rows
            .iter()
            .filter(|row| !self.is_blank(row, column))
            .map(|row| &row.cells[column.0]);
        let sizes: Vec<Option<f64>> = cells
            .map(|cell| {
                cell.number()
                    .or_else(|| super::parse_number(super::number::digits(&cell.text).0))
                    .filter(|_| is_figure(cell))
            })
            .collect();
        let figures = || sizes.iter().flatten().map(|size| size.abs());
        figures().reduce(f64::max).filter(|_| 2 * figures().count() > sizes.len())
    }

    /// Whether each word in a column that is not understood is one that `is_such`.
    pub fn holds_only(&self, column: Col, is_such: impl Fn(&str) -> bool) -> bool {
        let mut filled = self.rows.iter().filter(|row| !self.is_blank(row, column));
        filled.all(|row| is_such(&squeeze(row.cell(column))))
    }

    /// Whether the column's heading has a word that begins as one of `stems`, or is one of `words`.
    pub fn heading_hints(&self, column: Col, stems: &str, words: &str) -> bool {
        let heading = self.heading(column).to_lowercase().replace('.', "");
        let hints = |word: &str| {
            is_among(words, word) || stems.split(' ').any(|stem| word.starts_with(stem))
        };
        heading.split(|c: char| !c.is_alphabetic()).any(hints)
    }

    /// The text for a table's source that would give the column a `name`, or leave it out.
    pub fn cure_for(&self, column: Col, name: &str) -> String {
        let own = if self.heading(column).is_empty() {
            self.place_of(column)
        } else {
            self.heading(column).to_owned()
        };
        format!(
            "columns = {{ {name} = {own:?} }} if it is that, or ignore = [{own:?}] if it is not needed"
        )
    }

    /// Says how a column was read, where its heading does not show that.
    pub fn explain(&self, column: Col, meaning: String, unit: String) {
        self.explained.borrow_mut().push((column, meaning, unit));
    }

    /// Adds to the notes of its account.
    pub fn note(&self, note: String) {
        self.notes.borrow_mut().push(note);
    }

    /// What the officer should know of it, once it is read: unused columns and titles, and rows of
    /// figures that are left out or hidden.
    pub fn remarks(&self, request: &Request) -> Vec<String> {
        let named = |column: Col| match self.heading(column) {
            "" => format!("{}, which has no heading,", self.left + column.0 + 1),
            heading => format!("`{}`", excerpt(&heading.to_lowercase())),
        };
        let listed = |all: Vec<String>| {
            (!all.is_empty()).then(|| {
                if all.len() > 12 {
                    format!("{} and {} more", all[..10].join(", "), all.len() - 10)
                } else {
                    all.join(", ")
                }
            })
        };
        let lines = |rows: &mut dyn Iterator<Item = &super::Row>| {
            listed(rows.map(|row| row.line.to_string()).collect())
        };
        let (file, source) = (&self.file, &self.header.source);
        let with_figures =
            self.left_out.iter().filter(|left| left.1.has_figures()).map(|left| &left.0);
        let is_used = |name: &String| {
            self.columns().any(|(column, own)| own == name && self.used[column.0].get())
        };
        let is_applied = |given: &&(Vec<String>, String, super::Unit)| {
            given.2.factor == 1.0
                || !given.0.iter().any(is_used)
                || self.columns.iter().any(|column| {
                    column.unit.as_ref().is_some_and(|own| own.1.factor == given.2.factor)
                })
        };
        let says_more = |(row, why): &&(super::Row, LeftOut)| {
            let title = || Title::of(row.sentence().trim_start_matches('#'), &request.subjects());
            // A comment may tell what the figures once were. Only another sign of trim is named.
            let by_the_head =
                |title: &Title| title.place_of("trim").first().map(|way| way == "fwd");
            let as_read = by_the_head(&self.stated).unwrap_or(self.axes.trim_positive_head);
            *why == LeftOut::Words
                && match row.is_marked_as_comment() {
                    true => {
                        row.words().to_lowercase().contains("trim")
                            && by_the_head(&title()) == Some(!as_read)
                    }
                    false => !title().is_within(&self.stated),
                }
        };
        let remarks = [
            lines(&mut self.left_out.iter().filter(says_more).map(|left| &left.0)).map(|all| format!("{source}: line {all} gives a unit or a sign, and is not used: put it just over the header with no #, or give it in `skip`")),
            listed(self.unused(request).map(named).collect()).map(|all| format!("{file}: column {all} is not used")),
            lines(&mut { with_figures }).map(|all| format!("{source}: line {all} has figures and is left out: correct it, or give it in `skip`")),
            lines(&mut self.rows.iter().filter(|row| row.hidden)).map(|all| format!("{source}: line {all} is hidden in the spreadsheet, and is counted")),
            self.stated.units.iter().find(|given| !is_applied(given)).map(|given| format!("{source}: its title gives {}, and its headings give another unit, which is used", given.1)),
        ];
        remarks.into_iter().flatten().collect()
    }

    /// The columns that were read with no unit, in a table that has US units.
    pub fn taken_as_metric(&self) -> impl Iterator<Item = Col> + '_ {
        (0..self.own_width).map(Col).filter(|&column| {
            let own = &self.columns[column.0];
            let has_size = own.kind.is_some_and(|kind| {
                !usual_unit(kind).is_empty()
                    && !matches!(kind, Kind::Angle | Kind::Percent | Kind::Density)
            });
            self.is_us && self.used[column.0].get() && own.named && own.unit.is_none() && has_size
        })
    }

    pub fn account(&self, purpose: &str) -> Account {
        let explained = self.explained.borrow();
        let column = |(index, own): (usize, &Column)| {
            let kind = own.kind.filter(|_| self.used[index].get());
            let unit = kind.map(|_| self.unit_name(Col(index)));
            let (meaning, unit) = match explained.iter().find(|found| found.0 == Col(index)) {
                Some((_, meaning, unit)) => (Some(meaning.clone()), unit.clone()),
                None => (kind.map(|_| own.name.clone()), unit.unwrap_or_default()),
            };
            let sign = match kind {
                _ if self.lettered[index] && kind.is_some() => "by its letters".to_owned(),
                Some(Kind::Along) => super::describe_x(own.axes, self.lbp),
                Some(Kind::Across) => {
                    format!("+ to {}", if own.axes.y_positive_port { "port" } else { "starboard" })
                }
                Some(Kind::Trim) => format!(
                    "+ by the {}",
                    if own.axes.trim_positive_head { "head" } else { "stern" }
                ),
                _ => String::new(),
            };
            ColumnAccount {
                place: self.place_of(Col(index)),
                heading: own.heading.clone(),
                meaning,
                unit,
                sign,
            }
        };
        let is_there = |&(index, own): &(usize, &Column)| {
            !own.heading.is_empty() || self.rows.iter().any(|row| !self.is_blank(row, Col(index)))
        };
        let guess = self.guessed.map(|name| format!("its letters are read as {name}"));
        let comma = (self.decimal == Some(',')).then(|| "its decimal mark is a comma".to_owned());
        Account {
            purpose: purpose.to_owned(),
            source: self.header.source.to_string(),
            rows: self.rows.len(),
            columns: self.columns[..self.own_width]
                .iter()
                .enumerate()
                .filter(is_there)
                .map(column)
                .collect(),
            left_out: self
                .left_out
                .iter()
                .map(|(row, why)| (row.line, excerpt(&row.words()), why.words()))
                .collect(),
            notes: guess
                .into_iter()
                .chain(comma)
                .chain(self.notes.borrow().iter().cloned())
                .collect(),
        }
    }

    /// The column's unit as it is written, or else the project's own.
    pub fn unit_name(&self, column: Col) -> String {
        let own = &self.columns[column.0];
        own.unit.as_ref().map_or(own.kind.map_or("", usual_unit).to_owned(), |unit| unit.0.clone())
    }

    fn place_of(&self, column: Col) -> String {
        self.lines
            .get(column.0)
            .map_or_else(|| letter(self.left + column.0), |line| format!("line {line}"))
    }
}

/// The project's own unit for it.
fn usual_unit(kind: Kind) -> &'static str {
    use Kind::*;
    match kind {
        Length | Along | Across | Trim => "m",
        Area => "m2",
        Volume => "m3",
        Inertia => "m4",
        Weight => "t",
        PerCentimetre => "t/cm",
        Moment => "t.m",
        MomentPerCentimetre => "t.m/cm",
        Force | ForceMoment => "by force_unit",
        Angle => "deg",
        Percent => "%",
        Density => "t/m3",
        Count | ByAttitude | Text => "",
    }
}
