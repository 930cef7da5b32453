//! The typed document that every report is built as. It holds content and statuses, and no layout.

use super::display::{self, capitalised, number};
use super::{Drawing, Graph};
use crate::engine::Sum;
use crate::rules::{Check, Status};
use crate::units::Units;

/// A report's content, in reading order. Each heading begins a section.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Page {
    pub(super) blocks: Vec<Block>,
    /// Column titles and messages are given as metric, and are converted to these.
    pub units: Units,
    /// The working has begun, and what follows stays metric.
    is_working: bool,
}

/// A status is that of the result which the block states, if it states one.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Block {
    Heading(String),
    /// Of the whole document.
    Title(String),
    /// The verdict's headline, and what follows it.
    Verdict(Status, String, String),
    /// Two runs of blocks, side by side where the output has room.
    Columns(Vec<Block>, Vec<Block>),
    /// It is left out of a text.
    Drawing(Drawing),
    /// A place to sign for each of these.
    Signatures(&'static [&'static str]),
    Blank,
    Paragraph(String, Option<Status>),
    /// A label and the text that follows it.
    Labelled(String, String),
    /// A line to be copied, which is never wrapped.
    Verbatim(String),
    /// A figure's name and its value.
    Figure(String, String, Option<Status>),
    /// `valued` is the formula with numbers in place of names. A figure that is only read has none.
    Formula {
        name: String,
        named: String,
        valued: Option<String>,
        result: String,
    },
    Table(Vec<TableRow>),
    Graph(Graph),
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct TableRow {
    pub cells: Vec<String>,
    pub status: Option<Status>,
    pub kind: RowKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum RowKind {
    Titles,
    /// The name of the rows that follow.
    Group,
    Plain,
    Total,
}

/// The formula with its quantities' names, and with their values.
fn forms(sum: &Sum) -> [String; 2] {
    let (mut named, mut valued, mut names) = (String::new(), String::new(), Vec::new());
    for (index, part) in sum.formula.split(['{', '}']).enumerate() {
        if index % 2 == 0 {
            named += part;
            valued += part;
            continue;
        }
        names.extend((!names.contains(&part)).then_some(part));
        let value =
            names.iter().position(|&name| name == part).and_then(|place| sum.values.get(place));
        let value = value.map_or("?".to_owned(), |&value| number(value));
        named += &if part.contains(" - ") { format!("({part})") } else { part.to_owned() };
        valued += &if value.starts_with('-') && !valued.is_empty() {
            format!("({value})")
        } else {
            value
        };
    }
    [named, valued]
}

impl Page {
    pub fn new(units: Units) -> Self {
        Self { units, ..Self::default() }
    }

    pub(super) fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    /// What follows is the working, whose formulas are metric.
    pub fn working(&mut self) -> &mut Self {
        if !std::mem::replace(&mut self.is_working, true) && self.units != Units::Metric {
            self.paragraph("the working is in metres and tonnes.");
        }
        self
    }

    fn units_here(&self) -> Units {
        if self.is_working { Units::Metric } else { self.units }
    }

    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.blank().push(Block::Heading(text.to_owned()))
    }

    /// A blank line, unless it would be the first or follow another.
    pub fn blank(&mut self) -> &mut Self {
        match self.blocks.last() {
            None | Some(Block::Blank | Block::Graph(_)) => self,
            Some(_) => self.push(Block::Blank),
        }
    }

    pub fn paragraph(&mut self, text: &str) -> &mut Self {
        self.judged(None, text)
    }

    /// A paragraph that states a result with this `status`.
    pub fn judged(&mut self, status: impl Into<Option<Status>>, text: &str) -> &mut Self {
        self.push(Block::Paragraph(capitalised(&self.units_here().message(text)), status.into()))
    }

    /// Lines to be copied, which are never wrapped.
    pub fn verbatim(&mut self, text: &str) -> &mut Self {
        text.lines().fold(self, |page, line| page.push(Block::Verbatim(line.to_owned())))
    }

    pub fn labelled(&mut self, label: &str, text: &str) -> &mut Self {
        self.quoted(label, &self.units_here().message(text))
    }

    /// As [`Self::labelled`], for the officer's own text, in which no unit is converted.
    pub fn quoted(&mut self, label: &str, text: &str) -> &mut Self {
        self.push(Block::Labelled(label.to_owned(), text.to_owned()))
    }

    pub fn warnings(&mut self, warnings: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        warnings
            .into_iter()
            .fold(self, |page, warning| page.labelled("Warning", &warning.to_string()))
    }

    /// The formula, then the same with its numbers, and the result.
    pub fn sum(&mut self, sum: &Sum) -> &mut Self {
        let (result, [named, valued]) =
            (format!("{} {}", number(sum.result), sum.unit), forms(sum));
        let result = match self.units.in_place_of(sum.unit, 2) {
            Some(unit) => format!("{result} ({})", unit.with_symbol(sum.result)),
            None => result.trim_end().to_owned(),
        };
        let valued = (!sum.values.is_empty()).then_some(valued);
        self.push(Block::Formula { name: sum.name.to_string(), named, valued, result })
    }

    pub fn sums<'a>(&mut self, sums: impl IntoIterator<Item = &'a Sum>) -> &mut Self {
        sums.into_iter().fold(self, Self::sum)
    }

    /// The first column holds the rows' names.
    pub fn table(
        &mut self,
        titles: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> &mut Self {
        self.judged_table(titles, rows.into_iter().map(|row| (row, None)))
    }

    /// A table whose rows each state a result.
    pub fn judged_table(
        &mut self,
        titles: &[&str],
        rows: impl IntoIterator<Item = (Vec<String>, Option<Status>)>,
    ) -> &mut Self {
        self.table_of(
            titles,
            rows.into_iter().map(|(cells, status)| TableRow {
                cells,
                status,
                kind: RowKind::Plain,
            }),
        )
    }

    pub(super) fn table_of(
        &mut self,
        titles: &[&str],
        rows: impl IntoIterator<Item = TableRow>,
    ) -> &mut Self {
        let cells: Vec<String> =
            titles.iter().map(|title| self.units_here().label(title)).collect();
        let titles =
            (!cells.is_empty()).then_some(TableRow { cells, status: None, kind: RowKind::Titles });
        self.push(Block::Table(titles.into_iter().chain(rows).collect()))
    }

    /// Each with its value, limit, margin, verdict and clause, and then any note, or why it was not made.
    pub fn checks(&mut self, checks: &[Check]) -> &mut Self {
        self.table_of_checks(checks).remarks_on(checks)
    }

    pub(super) fn table_of_checks(&mut self, checks: &[Check]) -> &mut Self {
        let units = self.units;
        let row = |check: &Check| {
            let outcome = display::short_status(check.status()).to_owned();
            let cells = vec![
                check.name.clone(),
                units.of(check.unit).bare(check.value()),
                display::limit(check, units),
                display::margin(check, units),
                outcome,
                check.clause.clone(),
            ];
            (cells, Some(check.status()))
        };
        self.judged_table(
            &["Criterion", "Actual", "Required", "Margin", "Result", "Rule"],
            checks.iter().map(row),
        )
    }

    pub(super) fn remarks_on(&mut self, checks: &[Check]) -> &mut Self {
        // Checks with the same thing to be said of them share a line.
        let mut remarks: Vec<(Vec<&str>, String)> = Vec::new();
        for (check, remark) in checks
            .iter()
            .flat_map(|check| display::remarks(check).map(move |remark| (check, remark)))
        {
            match remarks.iter_mut().find(|said| said.1 == remark) {
                Some(said) => said.0.push(&check.name),
                None => remarks.push((vec![&check.name], remark)),
            }
        }
        remarks.into_iter().fold(self, |page, (names, remark)| {
            page.paragraph(&format!("{}: {remark}.", names.join(", ")))
        })
    }

    /// Names, each with its value beside it.
    pub fn figures<'a>(&mut self, pairs: impl IntoIterator<Item = (&'a str, String)>) -> &mut Self {
        pairs.into_iter().fold(self, |page, (name, value)| page.judged_figure(None, name, value))
    }

    pub fn judged_figure(
        &mut self,
        status: impl Into<Option<Status>>,
        name: &str,
        value: String,
    ) -> &mut Self {
        self.push(Block::Figure(name.to_owned(), value, status.into()))
    }

    /// `other`, after a blank line.
    pub fn append(&mut self, other: Self) -> &mut Self {
        self.blank().follow(other)
    }

    /// `other`, with no blank line.
    pub fn follow(&mut self, other: Self) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    /// From its last heading on.
    pub fn last_section(mut self) -> Self {
        let last = self.blocks.iter().rposition(|block| matches!(block, Block::Heading(_)));
        self.blocks.drain(..last.unwrap_or(0));
        self
    }

    /// The status of the first row called `name`, in any table.
    pub fn status_of_row(&self, name: &str) -> Option<Status> {
        let of_block = |block: &Block| match block {
            Block::Table(rows) => rows
                .iter()
                .filter(|row| row.cells.first().is_some_and(|own| own == name))
                .find_map(|row| row.status),
            _ => None,
        };
        self.blocks.iter().find_map(of_block)
    }

    pub fn last_graph(&self) -> Option<&Graph> {
        self.blocks.iter().rev().find_map(|block| match block {
            Block::Graph(graph) => Some(graph),
            _ => None,
        })
    }

    pub fn graph(&mut self, graph: Graph) -> &mut Self {
        self.blank().push(Block::Graph(graph))
    }
}
