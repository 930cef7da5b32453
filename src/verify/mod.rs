//! Finding the errors that real booklets have. The impossible is an error, and the merely odd a warning.

mod accept;
mod booklet;
mod cross_curves;
mod fairness;
mod hydrostatics;
mod ship;
mod soundings;

pub use accept::AcceptSection;
pub use soundings::vcg_fits;

use std::rc::Rc;

use crate::formats::table::{Account, Col, Row, Table};
use crate::formats::toml::Deferred;
use crate::formats::{FileError, Problem};
use crate::ship::{AtTrim, Defect, Entries, Part, TableName};
use crate::units::Axes;
use accept::Acceptance;

/// A table's rows at each trim, each with the row of the file that it came from.
pub type ByTrim<'t, T> = Vec<AtTrim<(&'t Row, T)>>;

/// In rising order of harm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The officer has checked it, and the ship's file says so.
    Accepted,
    Warning,
    Error,
    /// The ship cannot be opened.
    Unreadable,
}

#[derive(Debug)]
pub struct Finding {
    pub severity: Severity,
    pub fault: FileError,
    /// The reason that the ship's file gives for accepting it.
    pub accepted: Option<String>,
}

#[derive(Debug, Default)]
pub struct Audit {
    pub findings: Vec<Finding>,
    /// A part that cannot be read is noted and left out, so that the other faults are found too.
    pub goes_on: bool,
    /// The findings that bear on a result, each with its place in the ship's data.
    pub defects: Vec<Defect>,
    /// How each table was understood, if the audit goes on.
    pub accounts: Vec<Account>,
    acceptances: Vec<Acceptance>,
    /// Those in the table that is being audited, with the rows that each spoils; `None` for all.
    unplaced: Vec<(String, Severity, Option<Vec<RowId>>)>,
    axes: Axes,
    lbp: f64,
    breadth: f64,
    depth: f64,
}

/// A row's file or sheet, and its line.
type RowId = (Rc<str>, usize);

fn id(row: &Row) -> RowId {
    (row.source.clone(), row.line)
}

impl Audit {
    pub fn going_on() -> Self {
        Self { goes_on: true, ..Self::default() }
    }

    pub fn begin(
        &mut self,
        accept: &Deferred<Vec<AcceptSection>>,
        axes: Axes,
        [lbp, breadth, depth]: [f64; 3],
    ) -> Result<(), FileError> {
        (self.axes, self.lbp, self.breadth, self.depth) = (axes, lbp, breadth, depth);
        self.acceptances = FileError::gathered(accept.tables()?.iter().map(Acceptance::read))?;
        Ok(())
    }

    /// Notes that a column which may change the result is not used, or not as it was meant. That spoils the whole table.
    pub fn left_out(&mut self, table: &Table, column: Col, why: String) {
        let entry = if table.heading(column).is_empty() {
            table.entry(table.header(), column).replace(" =", "")
        } else {
            table.heading(column).to_owned()
        };
        let words = self.find(
            Severity::Error,
            table.cell_error(table.header(), column, Problem::Odd { entry, why }),
        );
        self.unplaced.extend(words.map(|words| (words, Severity::Error, None)));
    }

    pub fn unreadable(&mut self, fault: FileError) {
        self.unplaced.clear();
        self.findings.extend(fault.each().map(|fault| Finding {
            severity: Severity::Unreadable,
            fault,
            accepted: None,
        }));
    }

    /// Notes a fault in one cell. It spoils the `spoilt` rows; or, with `None`, the whole table.
    fn cell(
        &mut self,
        severity: Severity,
        table: &Table,
        (row, column): (&Row, Col),
        why: String,
        spoilt: Option<Vec<RowId>>,
    ) {
        let words = self.find(
            severity,
            table.cell_error(row, column, Problem::Odd { entry: table.entry(row, column), why }),
        );
        self.unplaced.extend(words.map(|words| (words, severity, spoilt)));
    }

    /// The worst of `found` in one column, with a count of the rest: one cause must not fill the page.
    fn worst<'t>(
        &mut self,
        table: &Table,
        column: Option<Col>,
        found: impl Iterator<Item = (Severity, &'t Row, String)>,
    ) {
        let found: Vec<_> = found.collect();
        let errors: Vec<RowId> = found
            .iter()
            .filter(|found| found.0 == Severity::Error)
            .map(|found| id(found.1))
            .collect();
        // So many rows have one cause, such as a unit, and that spoils the others too.
        let is_throughout = errors.len() > 2 && 3 * errors.len() > table.rows.len();
        self.one_of(table, column, found, (!is_throughout).then_some(errors));
    }

    /// The same, for a cause that spoils the whole table.
    fn throughout<'t>(
        &mut self,
        table: &Table,
        column: Option<Col>,
        found: impl Iterator<Item = (Severity, &'t Row, String)>,
    ) {
        self.one_of(table, column, found.collect(), None);
    }

    fn one_of(
        &mut self,
        table: &Table,
        column: Option<Col>,
        found: Vec<(Severity, &Row, String)>,
        spoilt: Option<Vec<RowId>>,
    ) {
        let more = match found.len() {
            0 | 1 => String::new(),
            count => format!(" ({} more rows are like it)", count - 1),
        };
        if let Some((column, (severity, row, why))) =
            column.zip(found.into_iter().rev().max_by_key(|found| found.0))
        {
            self.cell(severity, table, (row, column), why + &more, spoilt);
        }
    }

    /// Places the findings in the table just audited, which is `part` of the ship. Each of its
    /// `blocks` is a trim, and the rows at that trim in order, each with what it is entered with.
    pub fn place(&mut self, part: &Part, blocks: &[(f64, Vec<(&Row, f64)>)]) {
        let entries = |spoilt: &RowId| {
            blocks.iter().find_map(|(at, rows)| {
                let place = rows.iter().position(|row| id(row.0) == *spoilt)?;
                let beside = |place: Option<usize>, end| {
                    place.and_then(|place| rows.get(place)).map_or(end, |row| row.1)
                };
                let (from, to) = (
                    beside(place.checked_sub(1), f64::NEG_INFINITY),
                    beside(Some(place + 1), f64::INFINITY),
                );
                // A figure that is far out may itself be out of order.
                Some(Entries {
                    at: *at,
                    from: from.min(rows[place].1 - 1e-9),
                    to: to.max(rows[place].1 + 1e-9),
                })
            })
        };
        for (text, severity, spoilt) in self.unplaced.drain(..) {
            let entries = spoilt.and_then(|rows| rows.iter().map(entries).collect());
            self.defects.push(Defect {
                text,
                is_error: severity == Severity::Error,
                part: part.clone(),
                entries,
            });
        }
    }

    /// The same for a booklet's table, by trim.
    fn place_by_trim<T>(&mut self, name: TableName, trims: &ByTrim<T>, entry: impl Fn(&T) -> f64) {
        let block =
            |at: &AtTrim<(&'_ Row, T)>| at.rows.iter().map(|row| entry(&row.1)).collect::<Vec<_>>();
        let blocks: Vec<_> = trims
            .iter()
            .map(|at| (at.trim, at.rows.iter().map(|row| row.0).zip(block(at)).collect()))
            .collect();
        self.place(&Part::Table(name), &blocks);
    }
}
