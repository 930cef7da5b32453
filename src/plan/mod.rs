//! Questions that are answered by running the engine again.

mod ballast;
mod dock;
mod flooding;
mod ground;
mod inclining;
mod item;
mod lift;
mod loll;
mod most;
mod observed;
mod solve;
mod surfaces;
mod survey;
mod target;
pub mod test_condition;
mod trim_table;
mod unexplained;
mod unknown;
mod voyage;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub use ballast::{Pumping, ballast, ballast_tanks};
pub use dock::{Docking, Settling, dock};
pub use flooding::{damage_cases, flooded};
pub use ground::{Grounding, aground};
pub use inclining::{Inclined, Reading, incline};
pub use item::Item;
pub use lift::{Lifted, lift};
pub use observed::as_observed;
pub use solve::solve;
pub use survey::{Surveyed, survey};
pub use target::Target;
pub use trim_table::{Trimming, trim_table};
pub use unexplained::{Unexplained, book};
pub use unknown::{Answer, Part, Unknown};
pub use voyage::{Snapshot, Voyage, voyage};

use crate::assess::assess;
use crate::condition::{Condition, Measure};
use crate::diagnostics::Reason;
use crate::rules::{Assessment, Status};
use crate::ship::Ship;

/// Why a question has no answer at all.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum JobError {
    #[error("it was cancelled")]
    Cancelled,
    #[error(transparent)]
    Reason(#[from] Reason),
    #[error("no weight, tank or hold is called `{0}`")]
    NoItem(String),
    #[error("more than one row is called `{0}`: give each its own name")]
    Ambiguous(String),
    #[error(
        "`{0}` is no unknown: write NAME.weight, .lcg, .tcg or .vcg, TANK.percent, FROM:TO, or A+B=TONNES"
    )]
    NoUnknown(String),
    #[error(
        "`{0}` is no target: write a figure and its value, as trim=1.0, or even-keel, upright, hold-aft, load-line or most"
    )]
    NoTarget(String),
    #[error("there are {0} unknowns and {1} targets: give as many of each, and at least one")]
    Count(usize, usize),
    #[error("{0} is named twice")]
    Twice(String),
    #[error("{0} needs {1}")]
    Needs(String, &'static str),
    #[error("{0} cannot hold {1:.1} t: its most is {2:.1} t")]
    Overfull(String, f64, f64),
    #[error("she cannot burn {0:.1} t: she has {1:.1} t of fuel and fresh water")]
    NotAboard(f64, f64),
    #[error(
        "her GM is negative, so she lolls, and no weight may be shifted across: ask for a ballast plan, which lowers G"
    )]
    Lolls,
    #[error("{0} runs dry after {1:.1} days")]
    RunsDry(String, f64),
    #[error("the ballast problem could not be solved: {0}")]
    Programme(String),
}

impl JobError {
    fn needs(who: &str, what: &'static str) -> Self {
        Self::Needs(who.to_owned(), what)
    }
}

/// How a long job is followed and stopped from outside.
#[derive(Debug, Default)]
pub struct Progress {
    cancelled: AtomicBool,
    runs: AtomicUsize,
    /// How many runs there will be, if that is known.
    total: AtomicUsize,
}

impl Progress {
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// In words.
    pub fn progress(&self) -> String {
        match self.total.load(Relaxed) {
            0 => format!("{} runs", self.runs()),
            total => format!("{} of {total}", self.runs()),
        }
    }

    /// How often the engine has been run.
    fn runs(&self) -> usize {
        self.runs.load(Relaxed)
    }
}

/// The engine, for one ship and one job.
#[derive(Clone, Copy)]
pub struct Engine<'a> {
    pub ship: &'a Ship,
    pub progress: &'a Progress,
}

impl Engine<'_> {
    fn assess(self, condition: &Condition) -> Result<Assessment, JobError> {
        if self.progress.cancelled.load(Relaxed) {
            return Err(JobError::Cancelled);
        }
        self.progress.runs.fetch_add(1, Relaxed);
        Ok(assess(self.ship, condition))
    }

    /// `condition` as it stands, and as a start for changes.
    fn begin(self, condition: &Condition) -> Result<(Assessment, Condition), JobError> {
        let now = self.assess(condition)?;
        let base = match condition.flooded.is_empty() {
            true => pinned(self.ship, condition, &now),
            false => {
                let intact = Condition { flooded: Vec::new(), ..condition.clone() };
                pinned(self.ship, condition, &self.assess(&intact)?)
            }
        };
        Ok((now, base))
    }
}

/// `condition` as a start for changes. What was sounded keeps the volume that it has `now`, however
/// the ship comes to lie, and what was observed no longer holds.
fn pinned(ship: &Ship, condition: &Condition, now: &Assessment) -> Condition {
    let mut pinned = condition.clone();
    for (&index, load) in &mut pinned.loads {
        let volume = now.loading.now[index].as_ref().ok().and_then(|contents| contents.volume);
        let sounded =
            load.depends_on_attitude(&ship.spaces[index]) && !condition.is_as_at_start(index);
        if let Some(volume) = volume.filter(|_| sounded) {
            *load = load.with(Measure::Volume, crate::math::round_to(volume, 3));
        }
    }
    pinned.unobserve();
    pinned
}

/// A changed condition, to be taken or dropped.
#[derive(Debug, Clone)]
pub struct Proposal {
    pub title: &'static str,
    pub condition: Condition,
    pub before: Assessment,
    pub after: Assessment,
    pub answers: Vec<Answer>,
    pub steps: Vec<Pumping>,
    /// Why it is only the nearest that can be done. Empty if it does all that was asked.
    pub shortfall: Vec<String>,
    pub advice: Vec<String>,
}

impl Proposal {
    fn new(
        title: &'static str,
        before: Assessment,
        condition: Condition,
        after: Assessment,
    ) -> Self {
        let advice = before
            .disagreements()
            .map(|warning| format!("this does not allow for what was observed: {warning}"))
            .collect();
        Self {
            title,
            condition,
            before,
            after,
            answers: Vec::new(),
            steps: Vec::new(),
            shortfall: Vec::new(),
            advice,
        }
    }

    /// Whether it does what was asked, within her limits at the end and on the way.
    pub fn status(&self) -> Status {
        let falls_short =
            !self.shortfall.is_empty() || self.steps.iter().any(|step| step.breach.is_some());
        if falls_short { Status::Fail } else { self.after.verdict() }
    }
}
