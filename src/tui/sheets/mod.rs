//! Sheets as data: columns, rows, and what an edit to each cell means.

pub mod curves;
mod damage;
mod drafts;
pub mod form;
mod inclining;
pub mod limits;
mod plan;
mod service;
mod spaces;
mod stability;
mod start;
mod strength;
mod survey;
mod voyage;
mod weights;

pub use spaces::set_load;
pub use weights::{blank_weight, weight_row};

use super::chart::Overlay;
use super::commands::Command;
use super::entry::Refusal;
use super::theme::Tone;
use super::workbook::Workbook;
use crate::condition::{Edit, Jobs};
use crate::plan::Unknown;
use crate::report::display::{NONE, Worded};
use crate::report::{Task, Topic};
use crate::ship::{Ship, SpaceKind};
use crate::units::{Axes, Quantity, ShownUnit, Units};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SheetId {
    Weights,
    Tanks,
    Holds,
    Drafts,
    Stability,
    Strength,
    Plan,
    Voyage,
    Lift,
    Dock,
    Aground,
    Inclining,
    Damage,
    Limits,
    Curves,
}

impl SheetId {
    /// The sheets that `ship` has, in order.
    pub fn of(ship: &Ship) -> Vec<Self> {
        let holds = ship.spaces.iter().any(|space| space.kind == SpaceKind::Hold);
        let all = [
            Self::Weights,
            Self::Tanks,
            Self::Holds,
            Self::Drafts,
            Self::Stability,
            Self::Strength,
            Self::Plan,
            Self::Voyage,
            Self::Lift,
            Self::Dock,
            Self::Aground,
            Self::Inclining,
            Self::Damage,
            Self::Limits,
            Self::Curves,
        ];
        all.into_iter().filter(|&sheet| holds || sheet != Self::Holds).collect()
    }

    pub fn name(self) -> String {
        format!("{self:?}")
    }

    /// The job that it is the form of, whose outcome stands under it.
    pub fn task(self) -> Option<Task> {
        Some(match self {
            Self::Voyage => Task::Voyage,
            Self::Lift => Task::Lift,
            Self::Dock => Task::Dock,
            Self::Aground => Task::Aground,
            Self::Inclining => Task::Inclining,
            Self::Damage => Task::Flooding,
            _ => return None,
        })
    }

    /// Whether it is for typing in, more than for reading.
    pub fn is_typed_in(self) -> bool {
        self < Self::Stability || self == Self::Plan || self.task().is_some()
    }

    pub fn build(self, workbook: &Workbook) -> Sheet<'_> {
        let (mut sheet, units) = (self.with_metric_labels(workbook), workbook.ship().units);
        if units != Units::Metric {
            sheet.columns.iter_mut().for_each(|column| column.title = units.label(&column.title));
            for detail in sheet.rows.iter_mut().flat_map(|row| &mut row.detail) {
                *detail = units.message(detail);
            }
            // The other sheets' rows have names that the officer or the yard gave.
            if matches!(
                self,
                Self::Drafts
                    | Self::Plan
                    | Self::Lift
                    | Self::Dock
                    | Self::Aground
                    | Self::Inclining
            ) {
                let cells = sheet.rows.iter_mut().flat_map(|row| &mut row.cells);
                cells.for_each(|cell| cell.text = units.label(&cell.text));
            }
        }
        sheet
    }

    fn with_metric_labels(self, workbook: &Workbook) -> Sheet<'_> {
        match self {
            Self::Weights => weights::sheet(workbook),
            Self::Tanks => spaces::sheet(workbook, SpaceKind::Tank),
            Self::Holds => spaces::sheet(workbook, SpaceKind::Hold),
            Self::Drafts => drafts::sheet(workbook),
            Self::Stability => stability::sheet(workbook),
            Self::Strength => strength::sheet(workbook),
            Self::Plan => plan::sheet(workbook),
            Self::Voyage => voyage::sheet(workbook),
            Self::Lift => form::sheet("Heavy lift", form::rows(workbook, |jobs| &mut jobs.lift)),
            Self::Dock => form::sheet("Dry dock", form::rows(workbook, |jobs| &mut jobs.dock)),
            Self::Aground => form::sheet("Aground", form::rows(workbook, |jobs| &mut jobs.aground)),
            Self::Inclining => inclining::sheet(workbook),
            Self::Damage => damage::sheet(workbook),
            Self::Limits => limits::sheet(workbook),
            Self::Curves => curves::sheet(workbook),
        }
    }
}

/// A cell's place in the workbook.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub sheet: SheetId,
    pub row: usize,
    pub column: usize,
}

pub struct Sheet<'a> {
    /// The first holds the rows' names, and never scrolls away.
    pub columns: Vec<Column>,
    /// Never empty.
    pub rows: Vec<Row<'a>>,
    /// Stays in view under the rows.
    pub total: Option<Row<'a>>,
}

impl<'a> Sheet<'a> {
    pub fn cell(&self, row: usize, column: usize) -> Option<&Cell<'a>> {
        self.rows.get(row)?.cells.get(column)
    }

    /// The row and column of every cell that can be changed, in reading order.
    pub fn inputs(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        self.rows.iter().enumerate().flat_map(|(r, row)| {
            row.cells
                .iter()
                .enumerate()
                .filter(|(_, cell)| cell.input.is_some())
                .map(move |(c, _)| (r, c))
        })
    }
}

/// Decimals for a figure that is the same in all units.
const fn plain(decimals: usize) -> ShownUnit {
    ShownUnit::plain(decimals)
}

pub struct Column {
    pub title: String,
    /// The least; it widens to fit its figures.
    pub width: usize,
}

fn columns(titles: &[(&str, usize)]) -> Vec<Column> {
    titles.iter().map(|&(title, width)| Column { title: title.to_owned(), width }).collect()
}

/// What a row stands for, to the commands that act on whole rows.
#[derive(Debug, Clone, PartialEq, Default)]
pub enum Subject {
    #[default]
    Nothing,
    /// By its place in the condition's list.
    Weight(usize),
    /// One space or a group, by their places in the ship's list.
    Spaces(Vec<usize>),
    /// Which of its sheet's charts it shows.
    Chart(usize),
    /// What it lays on the GZ chart.
    Heeling(Overlay),
    /// One of a job's list: her jobs without it, and with a new one in its place.
    Listed { without: Box<Jobs>, with_new: Option<Box<Jobs>> },
}

#[derive(Default)]
pub struct Row<'a> {
    /// Its name first. It may stop short of the last column.
    pub cells: Vec<Cell<'a>>,
    pub subject: Subject,
    /// Words that follow its last cell, across the columns left.
    pub remark: Option<(String, Tone)>,
    /// Said of it while the cursor is on it.
    pub detail: Option<String>,
    /// Switched off.
    pub off: bool,
    /// What its working is about.
    pub topic: Option<Topic>,
}

impl<'a> Row<'a> {
    fn new(name: impl Into<String>, cells: impl IntoIterator<Item = Cell<'a>>) -> Self {
        let name = Cell { text: name.into(), ..Cell::default() };
        Self { cells: [name].into_iter().chain(cells).collect(), ..Self::default() }
    }

    /// A row of words, such as the titles over a part of the sheet.
    fn titles(name: &str, titles: &[&str]) -> Self {
        Self::new(name, titles.iter().map(|&title| Cell::shown(title))).toned(Tone::Heading)
    }

    fn toned(mut self, tone: Tone) -> Self {
        self.cells.iter_mut().for_each(|cell| cell.tone = tone);
        self
    }

    /// A figure's name, and its value in words.
    fn worded((name, figure, words): Worded) -> Self {
        Self {
            remark: Some((words, Tone::Derived)),
            topic: Some(Topic::Figure(figure)),
            ..Self::new(format!(" {name}"), [])
        }
    }

    /// A row that adds to a list when its name is typed.
    fn spare(name: &str, add: impl Fn(String) -> Result<Edit, Refusal> + 'a) -> Self {
        let mut row = Self::new(name, []).toned(Tone::Faint);
        row.cells[0].input = Some(Input::Text { current: String::new(), set: Box::new(add) });
        row
    }

    fn explaining(self, topic: Topic) -> Self {
        Self { topic: Some(topic), ..self }
    }

    fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    fn detailed(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }

    pub fn name(&self) -> &str {
        self.cells.first().map_or("", |cell| cell.text.trim())
    }
}

/// The edit that a figure means; `None` is a cleared cell.
type SetFigure<'a> = Box<dyn Fn(Option<f64>) -> Result<Edit, Refusal> + 'a>;

/// How a cell is changed.
pub enum Input<'a> {
    Text {
        current: String,
        set: Box<dyn Fn(String) -> Result<Edit, Refusal> + 'a>,
    },
    /// `current` and the figure set are metric, in the ship's own axes. It is typed in `unit`.
    Figure {
        unit: ShownUnit,
        current: Option<f64>,
        quantity: Quantity,
        set: SetFigure<'a>,
    },
    /// Enter moves to the next choice; `said` tells what that did.
    Choice {
        next: Box<dyn Fn() -> Result<Edit, Refusal> + 'a>,
        said: Option<&'static str>,
    },
    /// Enter runs it.
    Button(Command),
}

#[derive(Default)]
pub struct Cell<'a> {
    pub text: String,
    pub tone: Tone,
    pub input: Option<Input<'a>>,
    /// What it would be, if solved for.
    pub unknown: Option<Unknown>,
}

impl<'a> Cell<'a> {
    /// Text that is worked out, and cannot be typed over.
    fn shown(text: impl Into<String>) -> Self {
        Self { text: text.into(), tone: Tone::Derived, ..Self::default() }
    }

    fn button(command: Command) -> Self {
        Self { text: "Enter".to_owned(), input: Some(Input::Button(command)), ..Self::default() }
    }

    /// It can be marked as `unknown`, and shows it if it is.
    fn solvable(self, workbook: &Workbook, unknown: Unknown) -> Self {
        let (marks, cell) =
            (&workbook.condition().jobs.unknowns, Self { unknown: Some(unknown), ..self });
        match !marks.is_empty()
            && marks.contains(&unknown.text(workbook.ship(), workbook.condition()))
        {
            true => Self { text: format!("*{}", cell.text), tone: Tone::Selected, ..cell },
            false => cell,
        }
    }

    fn result(value: Option<f64>, unit: ShownUnit) -> Self {
        Self::shown(unit.bare(value))
    }

    /// A worked-out distance or angle, positive to starboard.
    fn sided_result(value: Option<f64>, unit: ShownUnit) -> Self {
        Self::shown(value.map_or(NONE.to_owned(), |value| unit.sided(value)))
    }

    /// A figure that can be typed over. It is blank while it has no value.
    fn figure(
        current: Option<f64>,
        unit: ShownUnit,
        quantity: Quantity,
        set: impl Fn(Option<f64>) -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        let text = current.map_or(String::new(), |value| unit.fixed(value));
        Self {
            text,
            tone: Tone::Text,
            input: Some(Input::Figure { current, quantity, unit, set: Box::new(set) }),
            unknown: None,
        }
    }

    /// A lengthwise position. `x` and the figure set are in the program's axes.
    fn along(
        ship: &Ship,
        x: Option<f64>,
        set: impl Fn(Option<f64>) -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        let axes = ship.axes;
        let set = move |typed: Option<f64>| set(typed.map(|x| axes.read_x(x)));
        Self::figure(x.map(|x| axes.show_x(x)), ship.units.length(2), Quantity::Along, set)
    }

    /// A distance or an angle to one side. `y` and the figure set are positive to starboard.
    fn across(
        axes: Axes,
        y: Option<f64>,
        (unit, quantity): (ShownUnit, Quantity),
        set: impl Fn(Option<f64>) -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        let set = move |typed: Option<f64>| set(typed.map(|y| axes.read_y(y)));
        let text = y.map_or(String::new(), |y| unit.sided(y));
        Self { text, ..Self::figure(y.map(|y| axes.show_y(y)), unit, quantity, set) }
    }

    fn choice(
        text: &str,
        said: Option<&'static str>,
        next: impl Fn() -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        Self {
            text: text.to_owned(),
            tone: Tone::Text,
            input: Some(Input::Choice { next: Box::new(next), said }),
            unknown: None,
        }
    }

    /// Shows `text` while the cell is blank.
    fn or(self, text: &str, tone: Tone) -> Self {
        if self.text.is_empty() { Self { text: text.to_owned(), tone, ..self } } else { self }
    }
}
