//! A page as styled lines of fixed width. The screen and the text both set these.

use unicode_width::UnicodeWidthStr;

use crate::report::display::printable;
use crate::report::page::{Block, TableRow};
use crate::report::{Graph, Page};
use crate::rules::Status;

/// Columns in a line. The screen has one more at each side.
const WIDTH: usize = 78;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    Heading,
    /// It states that a limit is not met.
    Alarm,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Line {
    pub text: String,
    pub style: Style,
}

/// Draws a graph in characters.
pub type Plotter = fn(&Graph) -> Vec<String>;

impl Line {
    pub fn new(text: impl Into<String>, style: Style) -> Self {
        Self { text: text.into(), style }
    }
}

impl Page {
    /// Its lines, with its graphs drawn by `plotter`, or else left out.
    pub fn lines(&self, plotter: Option<Plotter>) -> Vec<Line> {
        self.blocks.iter().flat_map(|block| lines(block, plotter)).collect()
    }

    /// The same as plain text.
    pub fn text(&self, plotter: Option<Plotter>) -> String {
        self.lines(plotter).into_iter().map(|line| line.text + "\n").collect()
    }
}

fn lines(block: &Block, plotter: Option<Plotter>) -> Vec<Line> {
    let plain = |first: &str, later: &str, text: &str| wrap(first, later, text, Style::Plain);
    // Only the first line stands out, as the details follow the verdict.
    let judged = |status: &Option<Status>, mut lines: Vec<Line>| {
        if status.is_some_and(|status| status != Status::Pass) {
            lines.iter_mut().take(1).for_each(|line| line.style = Style::Alarm);
        }
        lines
    };
    match block {
        Block::Title(text) | Block::Heading(text) => wrap("", "", text, Style::Heading),
        Block::Verdict(status, headline, because) => {
            judged(&Some(*status), plain(" ", " ", &format!("{headline}; {because}")))
        }
        Block::Columns(left, right) => {
            left.iter().chain(right).flat_map(|own| lines(own, plotter)).collect()
        }
        Block::Signatures(names) => {
            let line = |name| format!(" {name:<24} {}  Date {}", "_".repeat(30), "_".repeat(14));
            names
                .iter()
                .flat_map(|name| [String::new(), line(name)])
                .map(|text| Line::new(text, Style::Plain))
                .collect()
        }
        Block::Blank => vec![Line::new("", Style::Plain)],
        Block::Paragraph(text, status) => judged(status, plain(" ", " ", text)),
        Block::Labelled(label, text) => plain(&format!(" {label}: "), "     ", text),
        Block::Verbatim(text) => vec![Line::new(format!(" {}", printable(text)), Style::Plain)],
        Block::Figure(name, value, status) => {
            judged(status, plain(&format!(" {name:<24} "), &" ".repeat(26), value))
        }
        Block::Formula { name, named, valued: None, result } => {
            plain(" ", "     ", &format!("{name} = {result}, {named}"))
        }
        Block::Formula { name, named, valued: Some(valued), result } => [
            plain(" ", "       ", &format!("{name} = {named}")),
            plain("     = ", "       ", &format!("{valued} = {result}")),
        ]
        .concat(),
        Block::Table(rows) => table(rows),
        Block::Graph(graph) => {
            let mut rows = plotter.map_or(Vec::new(), |plot| plot(graph));
            rows.extend((!rows.is_empty()).then(String::new));
            rows.into_iter().map(|row| Line::new(row, Style::Plain)).collect()
        }
        Block::Drawing(_) => Vec::new(),
    }
}

/// `first` and `later` are the indents.
fn wrap(first: &str, later: &str, text: &str, style: Style) -> Vec<Line> {
    let options = textwrap::Options::new(WIDTH).initial_indent(first).subsequent_indent(later);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    let text = printable(text);
    textwrap::wrap(&text, options).iter().map(|line| Line::new(line.trim_end(), style)).collect()
}

/// The first column is set to the left, and the others to the right. A name that is too long for
/// the page has a line of its own.
fn table(rows: &[TableRow]) -> Vec<Line> {
    let cells: Vec<Vec<String>> =
        rows.iter().map(|row| row.cells.iter().map(|cell| printable(cell)).collect()).collect();
    let count = cells.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        cells.iter().filter_map(|row| Some(row.get(column)?.width())).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..count).map(widest).collect();
    let gap = if widths.iter().sum::<usize>() + 2 * count <= WIDTH { 2 } else { 1 };
    let figures: usize = widths.iter().skip(1).map(|width| width + gap).sum();
    let names = widest(0).min((WIDTH - 1).saturating_sub(figures));
    let mut lines = Vec::new();
    for (row, TableRow { status, .. }) in cells.iter().zip(rows) {
        let Some((name, row)) = row.split_first() else { continue };
        let mut text = match names.checked_sub(name.width()) {
            Some(spare) => format!(" {name}{}", " ".repeat(spare)),
            None => {
                lines.extend(wrap(" ", " ", name, Style::Plain));
                " ".repeat(names + 1)
            }
        };
        for (cell, width) in row.iter().zip(&widths[1..]) {
            text += &(" ".repeat(width + gap - cell.width()) + cell);
        }
        let style = if *status == Some(Status::Fail) { Style::Alarm } else { Style::Plain };
        lines.push(Line::new(text.trim_end(), style));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_stands_out_by_its_status_and_not_by_its_words() {
        let mut page = Page::default();
        let row = |name: &str, status| (vec![name.to_owned()], Some(status));
        page.heading("Checks")
            .quoted("Note", "BROKEN stowage")
            .judged_table(&[], [row("FAIL-safe valve", Status::Pass), row("GM", Status::Fail)])
            .judged(Status::NotAssessed, "no data");
        let styles: Vec<Style> = page.lines(None).iter().map(|line| line.style).collect();
        assert_eq!(
            styles,
            [Style::Heading, Style::Plain, Style::Plain, Style::Alarm, Style::Alarm]
        );
    }
}
