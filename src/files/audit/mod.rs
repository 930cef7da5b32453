//! Finding the errors that real booklets have. The impossible is an error, and the merely odd a warning.

mod booklet;
mod fairness;
mod ship;

use super::table::{Col, Row, Table};
use super::{FileError, Problem};
use crate::ship::Axes;

/// In rising order of harm.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Warning,
    Error,
    /// She cannot be opened.
    Unreadable,
}

#[derive(Debug)]
pub struct Finding {
    pub severity: Severity,
    pub fault: FileError,
}

#[derive(Debug, Default)]
pub struct Audit {
    pub findings: Vec<Finding>,
    axes: Axes,
    lbp: f64,
    breadth: f64,
    depth: f64,
}

impl Audit {
    pub fn begin(&mut self, axes: Axes, [lbp, breadth, depth]: [f64; 3]) {
        (self.axes, self.lbp, self.breadth, self.depth) = (axes, lbp, breadth, depth);
    }

    pub fn unreadable(&mut self, fault: FileError) {
        self.findings.push(Finding { severity: Severity::Unreadable, fault });
    }

    fn cell(&mut self, severity: Severity, table: &Table, (row, column): (&Row, Col), why: String) {
        self.findings.push(Finding {
            severity,
            fault: table.error(row, Problem::Odd { entry: table.entry(row, column), why }),
        });
    }

    /// The worst of `found` in one column, with a count of the rest: one cause must not fill the page.
    fn worst<'t>(
        &mut self,
        table: &Table,
        column: Option<Col>,
        found: impl Iterator<Item = (Severity, &'t Row, String)>,
    ) {
        let found: Vec<_> = found.collect();
        let more = match found.len() {
            0 | 1 => String::new(),
            count => format!(" ({} more rows are like it)", count - 1),
        };
        if let Some((column, (severity, row, why))) =
            column.zip(found.into_iter().rev().max_by_key(|found| found.0))
        {
            self.cell(severity, table, (row, column), why + &more);
        }
    }
}
