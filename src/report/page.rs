//! Headings, words, tables and sums, laid out to fit the screen and paper.

use unicode_width::UnicodeWidthStr;

use super::Graph;
use super::display::{self, capitalised, fixed, printable};
use crate::engine::Sum;
use crate::math::{round_to, tidy};
use crate::rules::Check;
use crate::units::Units;

/// Columns of a line. The screen has one more at each side.
const WIDTH: usize = 78;

/// Lines of text. A heading begins in the first column, and all else in the second.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Page {
    pub lines: Vec<String>,
    /// Each with the line that it stands before.
    pub graphs: Vec<(usize, Graph)>,
    /// Its titles of columns and its messages are given as metric, and are shown in these.
    pub units: Units,
    /// It has come to the working, which stays metric.
    is_working: bool,
}

impl From<Vec<String>> for Page {
    fn from(lines: Vec<String>) -> Self {
        Self { lines, ..Self::default() }
    }
}

/// A value in a sum, to as many decimals as it takes to follow the sum by hand.
pub fn number(value: f64) -> String {
    let decimals = match value.abs() {
        1000.0.. => 1,
        0.1.. if tidy(value) == round_to(value, 4) => 4,
        0.1.. => 3,
        _ => 5,
    };
    fixed(value, decimals).trim_end_matches('0').trim_end_matches('.').to_owned()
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

    /// What follows is the working, whose formulas are metric.
    pub fn working(&mut self) -> &mut Self {
        if !std::mem::replace(&mut self.is_working, true) && self.units != Units::Metric {
            self.words("the working is in metres and tonnes.");
        }
        self
    }

    fn units_here(&self) -> Units {
        if self.is_working { Units::Metric } else { self.units }
    }

    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.blank().wrap("", "", text)
    }

    /// A blank line, unless it is the first or follows one.
    pub fn blank(&mut self) -> &mut Self {
        self.lines.extend(self.lines.last().filter(|last| !last.is_empty()).map(|_| String::new()));
        self
    }

    fn wrap(&mut self, first: &str, later: &str, text: &str) -> &mut Self {
        let options = textwrap::Options::new(WIDTH).initial_indent(first).subsequent_indent(later);
        let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
        self.lines.extend(
            textwrap::wrap(&printable(text), options).iter().map(|line| line.trim_end().to_owned()),
        );
        self
    }

    pub fn words(&mut self, text: &str) -> &mut Self {
        self.wrap(" ", " ", &capitalised(&self.units_here().message(text)))
    }

    /// Lines to be copied, which are never broken.
    pub fn verbatim(&mut self, text: &str) -> &mut Self {
        self.lines.extend(text.lines().map(|line| format!(" {}", printable(line))));
        self
    }

    /// Words that hang from a `label`.
    pub fn labelled(&mut self, label: &str, text: &str) -> &mut Self {
        self.quoted(label, &self.units_here().message(text))
    }

    /// The same for the officer's own words.
    pub fn quoted(&mut self, label: &str, text: &str) -> &mut Self {
        self.wrap(&format!(" {label}: "), "     ", text)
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
        if sum.values.is_empty() {
            return self.wrap(" ", "     ", &format!("{} = {result}, {named}", sum.name));
        }
        self.wrap(" ", "       ", &format!("{} = {named}", sum.name)).wrap(
            "     = ",
            "       ",
            &format!("{valued} = {result}"),
        )
    }

    pub fn sums<'a>(&mut self, sums: impl IntoIterator<Item = &'a Sum>) -> &mut Self {
        sums.into_iter().fold(self, Self::sum)
    }

    /// The first column is set to the left, and the others to the right. A name too long for the
    /// page has a line of its own.
    pub fn table(
        &mut self,
        titles: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> &mut Self {
        let titles = (!titles.is_empty())
            .then(|| titles.iter().map(|title| self.units_here().label(title)).collect());
        let safe = |row: Vec<String>| row.iter().map(|cell| printable(cell)).collect();
        let rows: Vec<Vec<String>> = titles.into_iter().chain(rows.into_iter().map(safe)).collect();
        let count = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..count).map(widest).collect();
        let gap = if widths.iter().sum::<usize>() + 2 * count <= WIDTH { 2 } else { 1 };
        let figures: usize = widths.iter().skip(1).map(|width| width + gap).sum();
        let names = widest(0).min((WIDTH - 1).saturating_sub(figures));
        for (name, cells) in rows.iter().filter_map(|row| row.split_first()) {
            let fits = name.width() <= names;
            if !fits {
                self.wrap(" ", " ", name);
            }
            let mut line = if fits {
                format!(" {name}{}", " ".repeat(names - name.width()))
            } else {
                " ".repeat(names + 1)
            };
            line.extend(
                cells
                    .iter()
                    .zip(&widths[1..])
                    .map(|(cell, width)| " ".repeat(width + gap - cell.width()) + cell),
            );
            self.lines.push(line.trim_end().to_owned());
        }
        self
    }

    /// Each with its value, limit, margin, verdict and clause, and then any note, or why it was not made.
    pub fn checks(&mut self, checks: &[Check]) -> &mut Self {
        let units = self.units;
        let row = |check: &Check| {
            let outcome = display::short_status(check.status()).to_owned();
            vec![
                check.name.clone(),
                units.of(check.unit).bare(check.value()),
                display::limit(check, units),
                display::margin(check, units),
                outcome,
                check.clause.clone(),
            ]
        };
        self.table(&["Check", "Value", "Limit", "Margin", "", "Clause"], checks.iter().map(row));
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
            page.words(&format!("{}: {remark}.", names.join(", ")))
        })
    }

    /// Names, each with its value beside it.
    pub fn pairs<'a>(&mut self, pairs: impl IntoIterator<Item = (&'a str, String)>) -> &mut Self {
        for (name, value) in pairs {
            self.wrap(&format!(" {name:<24} "), &" ".repeat(26), &value);
        }
        self
    }

    /// `other`, after a blank line.
    pub fn append(&mut self, other: Self) -> &mut Self {
        self.blank().follow(other)
    }

    pub fn follow(&mut self, other: Self) -> &mut Self {
        let start = self.lines.len();
        self.graphs.extend(other.graphs.into_iter().map(|(line, graph)| (start + line, graph)));
        self.lines.extend(other.lines);
        self
    }

    pub fn graph(&mut self, graph: Graph) -> &mut Self {
        let line = self.blank().lines.len();
        self.graphs.push((line, graph));
        self
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(|line| format!("{line}\n")).collect()
    }
}
