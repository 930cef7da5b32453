//! A sheet as data: columns, rows, and the edit that a value typed in each cell means.

use super::chart::Overlay;
use super::command::Command;
use super::entry::{self, Refusal};
use super::theme::Tone;
use super::workbook::Workbook;
use crate::condition::{Edit, Jobs};
use crate::jobs::Job;
use crate::jobs::solve::Unknown;
use crate::math::round_to;
use crate::report::Topic;
use crate::report::display::{NONE, Worded, printable};
use crate::ship::{CellNumber, Ship};
use crate::units::{Axes, Quantity, ShownUnit, Side};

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
pub const fn plain(decimals: usize) -> ShownUnit {
    ShownUnit::plain(decimals)
}

pub struct Column {
    pub title: String,
    /// The minimum; it widens to fit its figures.
    pub width: usize,
    /// It holds sentences, which are set to the left.
    pub is_text: bool,
}

pub fn columns(titles: &[(&str, usize)]) -> Vec<Column> {
    titles
        .iter()
        .map(|&(title, width)| Column { title: title.to_owned(), width, is_text: false })
        .collect()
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
    /// One of a job's list: the ship's jobs without it, and with a new one in its place.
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
    /// How full its tank or hold is, %. It is drawn as a bar after the name.
    pub filling: Option<f64>,
    /// Switched off.
    pub off: bool,
    /// What its working is about.
    pub topic: Option<Topic>,
    /// The job that it belongs to, on a sheet that is not that job's own.
    pub job: Option<&'static Job>,
}

impl<'a> Row<'a> {
    pub fn new(name: impl Into<String>, cells: impl IntoIterator<Item = Cell<'a>>) -> Self {
        let name = Cell { text: name.into(), ..Cell::default() };
        Self { cells: [name].into_iter().chain(cells).collect(), ..Self::default() }
    }

    /// A row of words, such as the titles over a part of the sheet.
    pub fn titles(name: &str, titles: &[&str]) -> Self {
        Self::new(name, titles.iter().map(|&title| Cell::shown(title))).toned(Tone::Group)
    }

    pub fn toned(mut self, tone: Tone) -> Self {
        self.cells.iter_mut().for_each(|cell| cell.tone = tone);
        self
    }

    /// A figure's name, and its value in words.
    pub fn worded((name, figure, words): Worded) -> Self {
        Self {
            remark: Some((words, Tone::Derived)),
            topic: Some(Topic::Figure(figure)),
            ..Self::new(format!(" {name}"), [])
        }
    }

    /// A row that adds to a list when its name is typed.
    pub fn spare(name: &str, add: impl Fn(String) -> Result<Edit, Refusal> + 'a) -> Self {
        let mut row = Self::new(name, []).toned(Tone::Faint);
        row.cells[0].input = Some(Input::Text { current: String::new(), set: Box::new(add) });
        row
    }

    pub fn explaining(self, topic: Topic) -> Self {
        Self { topic: Some(topic), ..self }
    }

    pub fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    pub fn detailed(self, detail: impl Into<String>) -> Self {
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
    /// Enter moves to the next choice; `message` tells what that did.
    Choice {
        next: Box<dyn Fn() -> Result<Edit, Refusal> + 'a>,
        message: Option<&'static str>,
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
    /// The cell of the ship that it stands for.
    pub slot: Option<CellNumber>,
}

impl<'a> Cell<'a> {
    /// Text that is worked out, and cannot be typed over.
    pub fn shown(text: impl Into<String>) -> Self {
        Self { text: text.into(), tone: Tone::Derived, ..Self::default() }
    }

    pub fn button(command: Command) -> Self {
        Self { text: "Enter".to_owned(), input: Some(Input::Button(command)), ..Self::default() }
    }

    /// It can be marked as `unknown`, and shows it if it is.
    pub fn solvable(self, workbook: &Workbook, unknown: Unknown) -> Self {
        let (marks, cell) =
            (&workbook.condition().jobs.unknowns, Self { unknown: Some(unknown), ..self });
        match !marks.is_empty()
            && marks.contains(&unknown.text(workbook.ship(), workbook.condition()))
        {
            true => Self { text: format!("*{}", cell.text), tone: Tone::Selected, ..cell },
            false => cell,
        }
    }

    pub fn result(value: Option<f64>, unit: ShownUnit) -> Self {
        Self::shown(unit.bare(value))
    }

    /// A worked-out distance or angle, positive to starboard.
    pub fn sided_result(value: Option<f64>, unit: ShownUnit) -> Self {
        Self::shown(value.map_or(NONE.to_owned(), |value| unit.sided(value)))
    }

    /// A figure that can be typed over. It is blank while it has no value.
    pub fn figure(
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
            ..Self::default()
        }
    }

    /// A lengthwise position. `x` and the figure set are in the program's axes.
    pub fn along(
        ship: &Ship,
        x: Option<f64>,
        set: impl Fn(Option<f64>) -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        let axes = ship.axes;
        let set = move |typed: Option<f64>| set(typed.map(|x| axes.read_x(x)));
        Self::figure(x.map(|x| axes.show_x(x)), ship.units.length(2), Quantity::Along, set)
    }

    /// A distance or an angle to one side. `y` and the figure set are positive to starboard.
    pub fn across(
        axes: Axes,
        y: Option<f64>,
        (unit, quantity): (ShownUnit, Quantity),
        set: impl Fn(Option<f64>) -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        let set = move |typed: Option<f64>| set(typed.map(|y| axes.read_y(y)));
        let text = y.map_or(String::new(), |y| unit.sided(y));
        Self { text, ..Self::figure(y.map(|y| axes.show_y(y)), unit, quantity, set) }
    }

    pub fn choice(
        text: &str,
        message: Option<&'static str>,
        next: impl Fn() -> Result<Edit, Refusal> + 'a,
    ) -> Self {
        Self {
            text: text.to_owned(),
            tone: Tone::Text,
            input: Some(Input::Choice { next: Box::new(next), message }),
            ..Self::default()
        }
    }

    /// Shows `text` while the cell is blank.
    pub fn or(self, text: &str, tone: Tone) -> Self {
        if self.text.is_empty() { Self { text: text.to_owned(), tone, ..self } } else { self }
    }

    /// Its value as it would be typed, if it takes typing.
    pub fn as_typed(&self, ship: &Ship) -> Option<String> {
        Some(match self.input.as_ref()? {
            Input::Text { current, .. } => current.clone(),
            Input::Figure { current, quantity, unit, .. } => {
                match current.map(|value| round_to(unit.show(value), 4)) {
                    None => String::new(),
                    Some(value) if quantity.is_sided() && value != 0.0 => {
                        format!("{}{}", value.abs(), &Side::of(ship.axes.read_y(value)).name()[..1])
                    }
                    Some(value) => value.to_string(),
                }
            }
            Input::Choice { .. } | Input::Button(_) => return None,
        })
    }

    /// The edit that `typed` means, if it takes typing.
    pub fn edit_for(&self, ship: &Ship, typed: &str) -> Option<Result<Edit, Refusal>> {
        Some(match self.input.as_ref()? {
            Input::Text { .. } if typed.trim().is_empty() => Err(Refusal::Blank),
            Input::Text { set, .. } => set(printable(typed.trim())),
            Input::Figure { current, quantity, unit, set } => {
                entry::figure(typed, *current, (*quantity, *unit), ship.axes, &ship.frames)
                    .and_then(set)
            }
            Input::Choice { .. } | Input::Button(_) => return None,
        })
    }
}
