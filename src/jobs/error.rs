//! Why a job has no result.

use crate::diagnostics::Reason;

/// Why a question has no answer at all.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum JobError {
    #[error("it was cancelled")]
    Cancelled,
    #[error(transparent)]
    Reason(#[from] Reason),
    #[error(transparent)]
    Particulars(#[from] crate::ship::Conflict),
    #[error("no weight, tank or hold is called `{0}`")]
    NoItem(String),
    #[error("more than one row is called `{0}`: give each its own name")]
    Ambiguous(String),
    #[error(
        "`{0}` is no unknown: write NAME.weight, .lcg, .tcg or .vcg, TANK.percent, FROM:TO, A+B=TONNES, start.kg or ship.lcf"
    )]
    NoUnknown(String),
    #[error(
        "`{0}` is no target: write a figure and its value, as trim=1.0, or even-keel, upright, hold-aft, load-line or most"
    )]
    NoTarget(String),
    #[error("there are {0} unknowns and {1} targets: give as many of each, and at least one")]
    Count(usize, usize),
    #[error("no container aboard is for {0}")]
    NoBoxes(String),
    #[error("{0} is named twice")]
    Twice(String),
    /// What is missing from a form, and its key in a file.
    #[error("enter {0} (`{1}`)")]
    Enter(&'static str, &'static str),
    #[error("{0} needs {1}")]
    Needs(String, &'static str),
    #[error("{0} cannot hold {1:.1} t: the maximum is {2:.1} t")]
    Overfull(String, f64, f64),
    #[error("{0:.1} t cannot be used: there is only {1:.1} t of fuel and fresh water")]
    NotAboard(f64, f64),
    #[error(
        "GM is negative, so the ship lolls, and no weight may be shifted across: ask for a ballast plan, which lowers G"
    )]
    Lolls,
    #[error("{0} runs dry after {1:.1} days")]
    RunsDry(String, f64),
    #[error("the ballast problem could not be solved: {0}")]
    Programme(String),
}

impl JobError {
    /// Its message for the workbook, where there are labels in place of a file's keys.
    pub fn on_a_sheet(&self) -> String {
        match self {
            Self::Enter(what, _) => format!("enter {what}"),
            other => other.to_string(),
        }
    }

    pub fn needs(who: &str, what: &'static str) -> Self {
        Self::Needs(who.to_owned(), what)
    }
}
