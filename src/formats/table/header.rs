//! Finding a table's header among its titles.

use super::Request;
use super::column::Column;
use super::dialect::Dialect;
use super::grid::{self, Cell, Origin, Row};
use super::kind::Kind;
use super::names;
use super::number::{filling, is_blank, is_end_of_table, is_numberish, parse_number};
use super::spelling::squeeze;
use super::title::Title;
use super::units::unit;

/// A header is looked for in this many rows, and may have this many under its names.
const SEARCHED: usize = 400;
const DEEPEST: usize = 3;
/// This many lines over a header may be its title, and as many at the table's foot.
pub const TITLE: usize = 16;

#[derive(Debug, Clone)]
pub struct Header {
    /// The row of names, then any others of the header.
    pub rows: Vec<Row>,
    pub columns: Vec<Column>,
    /// The place in the grid of the row of names; none if the table has no such row.
    pub place: Option<usize>,
    pub title: Title,
}

/// Whether it was meant for a figure.
pub fn is_figure(cell: &Cell) -> bool {
    cell.is_plain
        || cell.is_number
        || is_numberish(&cell.text)
        || matches!(cell.origin, Origin::Formula | Origin::Date)
        || grid::is_error(&cell.text)
}

impl Header {
    /// The row that names the most columns before the figures begin.
    pub fn find(rows: &[Row], request: &Request, dialect: Option<Dialect>) -> Option<Self> {
        if !request.places.is_empty() {
            return Self::by_places(rows, request, dialect);
        }
        let mut best: Option<(usize, Self)> = None;
        for (place, row) in rows.iter().enumerate().take(SEARCHED) {
            let is_first = |(_, header): &mut (usize, Self)| {
                header.is_data(row) && request.named_in(row) <= usize::from(header.has_words())
            };
            if let Some((start, mut header)) = best.take_if(is_first) {
                let between = rows[start..place].iter().filter(|row| !row.is_marked_as_comment());
                if between.count() > DEEPEST + 1 {
                    continue;
                }
                header.complete(rows, start..place, request, dialect);
                return Some(header);
            }
            if row.cells.len() > 1
                && !row.is_marked_as_comment()
                && request.named_in(row) > best.as_ref().map_or(0, |best| best.1.named())
            {
                best = Some((place, Self::of(row, Some(place), request)));
            }
        }
        best.map(|best| best.1)
    }

    /// Where the table's `columns` gives places: the words over the first figures there, if any.
    fn by_places(rows: &[Row], request: &Request, dialect: Option<Dialect>) -> Option<Self> {
        let has_figures = |row: &Row| {
            let mut places = request.places.iter().filter(|place| place.0 != "name").peekable();
            let is_given = |at: usize| row.cells.get(at).is_some_and(is_figure);
            let is_headings =
                request.named_in(row) > usize::from(request.columns.contains(&"name"));
            !row.is_marked_as_comment()
                && !is_headings
                && if places.peek().is_some() {
                    places.any(|place| is_given(place.1))
                } else {
                    row.cells.iter().any(is_figure)
                }
        };
        let first =
            rows.iter().take(SEARCHED).position(|row| row.cells.len() > 1 && has_figures(row))?;
        let is_wide = |at: &usize| {
            2 * rows[*at].cells.len() > rows[first].cells.len()
                && rows[*at].cells.len() > 1
                && !rows[*at].is_marked_as_comment()
        };
        let over = (first.saturating_sub(DEEPEST)..first).rev().take_while(is_wide);
        let Some(place) = over.max_by_key(|&at| request.named_in(&rows[at])) else {
            let blank = Row {
                cells: vec![Cell::default(); rows[first].cells.len()],
                ..rows[first].clone()
            };
            let title = Title::read(words_around(rows, first, request), request.columns);
            return Some(Self { title, ..Self::of(&blank, None, request) });
        };
        let mut header = Self::of(&rows[place], Some(place), request);
        header.complete(rows, place..first, request, dialect);
        Some(header)
    }

    fn of(names: &Row, place: Option<usize>, request: &Request) -> Self {
        let title = Title::default();
        let column = |(index, cell): (usize, &Cell)| {
            request.column(&[&cell.text], request.name_at(index), &title)
        };
        Self {
            rows: vec![names.clone()],
            columns: names.cells.iter().enumerate().map(column).collect(),
            place,
            title,
        }
    }

    pub fn named(&self) -> usize {
        self.columns.iter().filter(|column| column.named).count()
    }

    fn has_words(&self) -> bool {
        self.columns.iter().any(|column| column.kind == Some(Kind::Text))
    }

    /// Whether most of what it has in the columns of figures was meant for figures. A row that begins
    /// with `#` is a comment, unless a number follows in a column of names, as in "#1 bay".
    pub fn is_data(&self, row: &Row) -> bool {
        let is_a_name = || {
            self.columns[0].kind.is_none_or(|kind| kind == Kind::Text)
                && row.cells[0]
                    .text
                    .trim_start_matches(['#', ' '])
                    .starts_with(|c: char| c.is_ascii_digit())
        };
        self.has_figures(row) && (!row.is_marked_as_comment() || is_a_name())
    }

    pub fn has_figures(&self, row: &Row) -> bool {
        let of_figures = self.columns.iter().zip(&row.cells).filter(|(column, cell)| {
            column.kind.is_some_and(|kind| kind != Kind::Text)
                && (cell.is_plain || !is_blank(&cell.text))
        });
        let vote = |(_, cell): (_, &Cell)| {
            if is_figure(cell) || is_ditto(cell) {
                1
            } else if is_end_of_table(&cell.text) {
                0
            } else {
                -1
            }
        };
        let (sum, first) = of_figures
            .map(vote)
            .fold((0, None), |(sum, first), vote| (sum + vote, first.or(Some(vote))));
        let is_filled = |(column, cell): (&Column, &Cell)| {
            ["sounding", "ullage", "percent"].contains(&column.name.as_str())
                && filling(&cell.text).is_some()
        };
        sum > 0
            || self.has_words() && self.columns.iter().zip(&row.cells).any(is_filled)
            || sum == 0
                && first == Some(1)
                && row.cells.len() == self.columns.len()
                && row.cells.len() > 1
    }

    /// Takes in the rows of `span` that are under the names, the row over them, and the title.
    fn complete(
        &mut self,
        rows: &[Row],
        span: std::ops::Range<usize>,
        request: &Request,
        dialect: Option<Dialect>,
    ) {
        let (mut names, by_spaces) =
            (rows[span.start].clone(), matches!(dialect, Some(Dialect::Aligned | Dialect::Spaced)));
        let mut over = span
            .start
            .checked_sub(1)
            .map(|place| &rows[place])
            .filter(|row| !row.is_marked_as_comment());
        // Text out of a PDF may have the first names on the line before.
        if let Some(start) = over.take_if(|over| {
            by_spaces
                && rows[span.end..]
                    .iter()
                    .take(3)
                    .any(|row| row.cells.len() == over.cells.len() + names.cells.len())
                && request.named_in(over) > 0
        }) {
            names.cells.splice(..0, start.cells.iter().cloned());
        }
        let lines_up = |row: &&Row| !by_spaces || row.cells.len() == names.cells.len();
        // A line that gives the first block its trim, or the first group of weights its name, is no heading.
        let is_heading = |row: &&Row| {
            let is_lone = row.cells.len() == 1 && unit(&row.cells[0].text).is_none();
            !row.is_marked_as_comment()
                && !(is_lone
                    && (self.has_words()
                        || super::request::trim_in(&row.words(), &["trim"], request).is_some()))
        };
        let between: Vec<&Row> = rows[span.start + 1..span.end].iter().filter(is_heading).collect();
        let lower: Vec<Row> = between
            .iter()
            .map(|&row| if by_spaces { spaced_under(&names, row) } else { row.clone() })
            .collect();
        let (under, stray): (Vec<&Row>, Vec<&Row>) = lower.iter().partition(lines_up);
        let over =
            over.filter(|over| lines_up(over) && 2 * over.cells.len() > names.cells.len() + 1);
        let width = under
            .iter()
            .chain(&over)
            .map(|row| row.cells.len())
            .fold(names.cells.len(), usize::max);
        let width = request.places.iter().map(|place| place.1 + 1).fold(width, usize::max);
        // A heading such as "KN (ft)" may stand once over all the numbered columns.
        let spanning = [&names]
            .into_iter()
            .chain(over)
            .flat_map(|row| &row.cells)
            .map(|cell| cell.text.to_string());
        let spanning = spanning.filter(|text| {
            request.numbered.is_some_and(|names| names::recognise(text, &names[1..]).is_some())
        });
        self.title = Title::read(
            words_around(rows, span.start, request).chain(spanning.map(|text| (names.line, text))),
            &request.subjects(),
        );
        let own: Vec<&Row> = [&names].into_iter().chain(under.iter().copied()).collect();
        let column = |index| column_at(index, &own, over, request, &self.title);
        let says_no_more = under.is_empty() && over.is_none() && self.title == Title::default();
        if !(says_no_more
            && self.columns.len() == width
            && names.cells == self.rows[0].cells
            && names.cells.iter().all(|cell| cell.origin == Origin::Typed))
        {
            self.columns = (0..width).map(column).collect();
        }
        let is_converted = |cell: &Cell| unit(&cell.text).is_some_and(|unit| unit.factor != 1.0);
        if stray.iter().flat_map(|row| &row.cells).any(is_converted) && request.units.is_empty() {
            let wants = "one unit under each name, or `units`: this row of units does not line up";
            self.columns.iter_mut().for_each(|column| column.wants = Some(wants.to_owned()));
        }
        self.rows.extend(between.into_iter().chain(over).cloned());
    }
}

/// A column by its cells in `rows`. The row `over` them counts if it adds a name, a unit or an origin.
fn column_at(
    index: usize,
    rows: &[&Row],
    over: Option<&Row>,
    request: &Request,
    title: &Title,
) -> Column {
    let text = |row: &'_ Row| {
        let cell = row
            .cells
            .get(index)
            .filter(|cell| !cell.text.is_empty() && cell.origin != Origin::MergedDown);
        cell.map(|cell| cell.text.to_string())
    };
    let own: Vec<String> = rows.iter().copied().filter_map(text).collect();
    let with = |parts: &[String]| {
        request.column(
            &parts.iter().map(String::as_str).collect::<Vec<_>>(),
            request.name_at(index),
            title,
        )
    };
    let places =
        |above: &str| above.split(' ').any(|word| word.len() > 1 && names::places(&squeeze(word)));
    match (with(&own), over.and_then(text)) {
        (found, Some(above))
            if found.kind.is_none()
                || unit(&above).is_some()
                || (found.kind == Some(Kind::Along) && places(&above)) =>
        {
            Some(with(&[own, vec![above]].concat()))
                .filter(|more| more.kind.is_some())
                .unwrap_or(found)
        }
        (found, _) => found,
    }
}

/// Whether it stands for the cell above.
pub fn is_ditto(cell: &Cell) -> bool {
    !cell.is_plain
        && cell.text.len() < 8
        && ["\"", "''", "”", "“", "„", "〃", "-\"-", "-//-", "do.", "-do-", "ditto"]
            .iter()
            .any(|mark| cell.text.eq_ignore_ascii_case(mark))
}

/// The sheet's name, and the lines of words just over the header at `place` and at the foot of the grid.
fn words_around(
    rows: &[Row],
    place: usize,
    request: &Request,
) -> impl Iterator<Item = (usize, String)> {
    let is_words =
        |row: &&Row| 2 * row.cells.iter().filter(|cell| is_figure(cell)).count() < row.cells.len();
    let over = rows[..place].iter().rev().take(TITLE).take_while(is_words);
    let foot = rows[place + 1..].iter().rev().take(TITLE).take_while(is_words);
    let is_read =
        |row: &&Row| !row.is_marked_as_comment() && !request.skip.contains(&(row.line as f64));
    let sheet = Some((0, request.sheet_name.clone()))
        .filter(|sheet| sheet.1.contains(" in ") || sheet.1.contains('('));
    over.chain(foot).filter(is_read).map(|row| (row.line, row.sentence())).chain(sheet)
}

/// A row of units has none for a filling. If that is all that it lacks, it gets the blank there.
fn spaced_under(names: &Row, units: &Row) -> Row {
    let is_filling = |name: &Cell| names::recognise(&name.text, &["percent"]).is_some();
    let mut spaced = units.clone();
    if let Some(place) = names.cells.iter().position(is_filling)
        && units.cells.len() + 1 == names.cells.len()
        && units
            .cells
            .iter()
            .all(|cell| unit(&cell.text).is_some_and(|unit| unit.kind != Kind::Percent))
    {
        spaced.cells.insert(place, Cell::default());
    }
    spaced
}

impl Request<'_> {
    /// How many of its cells name a column that is asked for.
    pub(super) fn named_in(&self, row: &Row) -> usize {
        let is_name = |cell: &&Cell| {
            !cell.is_number
                && !cell.is_plain
                && !cell.text.is_empty()
                && cell.origin == Origin::Typed
                && !is_end_of_table(&cell.text)
                && parse_number(&cell.text).is_none()
                && self
                    .identify(&cell.text)
                    .is_some_and(|found| found.1 != "t" || cell.text.starts_with('T'))
        };
        row.cells.iter().filter(is_name).count()
    }

    /// The name that the table's `columns` gives to the column at `index`.
    fn name_at(&self, index: usize) -> Option<&str> {
        self.places.iter().find(|place| place.1 == index).map(|place| place.0.as_str())
    }
}
