//! What a pane or a command asks the app to do.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::command::Command;
use super::theme::Tone;
use super::workbook::{CargoView, Place};
use crate::condition::{Condition, Edit};
use crate::files::Document;
use crate::formats::FileError;
use crate::jobs::{Engine, JobError};
use crate::report::Page;
use crate::report::display::capitalised;

/// The action for a key or a command, or the reason that it is refused.
pub type Response = Result<Action, Message>;

pub enum Action {
    None,
    Sequence(Vec<Action>),
    Say(Message),
    /// A command, and the text that followed its name.
    Run(Command, String),
    /// One undo step. `then` is skipped if the condition is read-only.
    Edit {
        edit: Edit,
        label: String,
        then: Vec<Action>,
    },
    GoTo(Place),
    /// Replaces the selection of spaces.
    Select(BTreeSet<usize>),
    /// Changes what the sheets of containers show.
    View(CargoView),
    /// Gives the keys back to the grid.
    Close,
    /// Opens the cell editor on a new value.
    Overwrite(String),
    /// Opens the cell editor on the present value. Typing replaces it if it is `selected`.
    Amend {
        text: String,
        selected: bool,
    },
    /// Opens the bottom line, with this text on it.
    Prompt(PromptKind, String),
    Show {
        title: &'static str,
        page: Page,
        from_last_heading: bool,
    },
    /// Shows an answer, and stores it to be shown again.
    Answer(Box<Answer>),
    /// Starts a calculation in the background, under this label.
    Calculate(&'static str, Calculation),
    Open(PathBuf),
    Save(AfterSave),
    /// With the file's name as typed. If that is empty, it is asked for.
    SaveAs(String, AfterSave),
    /// Saves over a file that is in the way.
    Replace(PathBuf, AfterSave),
    /// Goes on without saving.
    Discard(AfterSave),
}

impl Action {
    pub fn say(text: impl AsRef<str>) -> Self {
        Self::Say(Message { text: capitalised(text.as_ref()), tone: Tone::Text })
    }

    pub fn run(command: Command) -> Self {
        Self::Run(command, String::new())
    }

    pub fn edit(edit: Edit, label: impl Into<String>, then: impl Into<Vec<Self>>) -> Self {
        Self::Edit { edit, label: label.into(), then: then.into() }
    }

    pub fn show(title: &'static str, page: Page) -> Self {
        Self::Show { title, page, from_last_heading: false }
    }

    pub fn calculate(
        label: &'static str,
        calculation: impl FnOnce(Engine, &Condition) -> Result<Answer, JobError> + Send + 'static,
    ) -> Self {
        Self::Calculate(label, Box::new(calculation))
    }

    pub fn unselect() -> Self {
        Self::Select(BTreeSet::new())
    }

    pub fn and(self, next: Self) -> Self {
        Self::Sequence(vec![self, next])
    }
}

pub enum PromptKind {
    Command,
    Find,
    SaveAs(AfterSave),
}

/// What to do once the condition is saved or discarded.
#[derive(Default)]
pub enum AfterSave {
    #[default]
    Stay,
    Quit,
    Open(Box<Document>),
}

pub type Calculation = Box<dyn FnOnce(Engine, &Condition) -> Result<Answer, JobError> + Send>;

/// The result of a calculation or an import.
#[derive(Debug, Clone)]
pub struct Answer {
    pub title: &'static str,
    pub page: Page,
    /// The condition that Enter applies.
    pub proposal: Option<Condition>,
}

/// Text for the bottom line. Plain text and errors convert to a refusal.
#[derive(Debug, Clone, PartialEq)]
pub struct Message {
    pub text: String,
    pub tone: Tone,
}

impl Message {
    /// Not capitalised, as it may begin with a file's name.
    pub fn error(error: impl ToString) -> Self {
        Self { text: error.to_string().replace('\n', ". "), tone: Tone::Fail }
    }
}

impl From<&str> for Message {
    fn from(reason: &str) -> Self {
        Self { text: capitalised(reason), tone: Tone::Fail }
    }
}

impl From<String> for Message {
    fn from(reason: String) -> Self {
        reason.as_str().into()
    }
}

impl From<JobError> for Message {
    fn from(error: JobError) -> Self {
        error.to_string().into()
    }
}

impl From<FileError> for Message {
    fn from(error: FileError) -> Self {
        Self::error(error)
    }
}
