//! The commands that do a job on one condition.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::Exit;
use super::output::Output;
use crate::assess::assess;
use crate::condition::{Condition, Form, Jobs};
use crate::files::{self, Document, amended};
use crate::formats::FileError;
use crate::plan::{self, Engine, Item, JobError, Progress, Proposal, Target, Unknown};
use crate::report::{self, Outcome, Page, Printout, Task};
use crate::rules::Status;
use crate::store::now;

#[derive(Args)]
pub struct Job {
    /// A condition's file, or a built-in name such as hindship/loaded
    #[arg(value_name = "CONDITION")]
    condition: PathBuf,
    #[command(flatten)]
    output: Output,
}

/// A job that has a form.
#[derive(Args)]
pub struct Filled {
    #[command(flatten)]
    job: Job,
    /// Entries of the job's table in the condition, to add or replace
    #[arg(long, value_name = "KEY=VALUE", value_delimiter = ',')]
    with: Vec<String>,
}

#[derive(Args)]
pub struct TargetArgs {
    /// A figure and its value, as trim=1.0; or even-keel, upright, hold-aft, load-line, most [default: the condition's]
    #[arg(long, value_name = "TARGET", value_parser = Target::parse)]
    target: Vec<Target>,
    /// Save the result as a new condition
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    filled: Filled,
    /// An unknown: Parcel.lcg, DB1.percent, a transfer DB1:AP, or a split H1+H2=800 [default: the condition's]
    #[arg(long, value_name = "UNKNOWN")]
    vary: Vec<String>,
    #[command(flatten)]
    aims: TargetArgs,
}

#[derive(Args)]
pub struct Ballast {
    #[command(flatten)]
    job: Job,
    /// The tanks that may be used [default: every ballast tank]
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    tanks: Vec<String>,
    /// What her pumps move, m3/h [default: the ship's pump_rate]
    #[arg(long, value_name = "RATE", value_parser = clap::value_parser!(u32).range(1..))]
    rate: Option<u32>,
    #[command(flatten)]
    aims: TargetArgs,
}

#[derive(Args)]
pub struct Flood {
    #[command(flatten)]
    job: Job,
    /// The spaces that are open to the sea [default: the condition's, or else her stored cases]
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    spaces: Vec<String>,
    /// Run her stored damage cases, whatever the condition marks
    #[arg(long, conflicts_with = "spaces")]
    cases: bool,
}

#[derive(Args)]
pub struct Import {
    #[command(flatten)]
    job: Job,
    /// A table with a `name` for each row: a tank's or a hold's, or else a weight's
    #[arg(value_name = "SPREADSHEET")]
    file: PathBuf,
    #[command(flatten)]
    options: super::table_options::TableOptions,
    /// Save the result as a new condition [default: only show it]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

/// Saves `condition` to a new file, if one is named.
fn save_copy(
    document: &Document,
    condition: &Condition,
    path: Option<&PathBuf>,
) -> Result<(), FileError> {
    let mut copy = document.clone();
    copy.condition = condition.clone();
    path.map_or(Ok(()), |path| copy.save_copy(path))
}

impl Job {
    /// Opens the condition, lets `prepare` change it, does `work` on it, and prints the outcome.
    pub fn run(
        &self,
        title: &str,
        prepare: impl FnOnce(&mut Document) -> anyhow::Result<()>,
        work: impl FnOnce(Engine, &Document) -> anyhow::Result<Outcome>,
    ) -> anyhow::Result<Exit> {
        let mut document = Document::open(&self.condition)?;
        prepare(&mut document)?;
        let outcome =
            work(Engine { ship: document.ship(), progress: &Progress::default() }, &document)?;
        let (ship, condition) = (document.ship(), Some(document.condition()));
        self.output.deliver(Printout { title, ship, condition, time: now(), outcome }, false)
    }
}

impl Filled {
    /// As [`Job::run`], with the settings put in the form that `form` picks.
    pub fn run<T: Form>(
        &self,
        title: &str,
        form: fn(&mut Jobs) -> &mut T,
        work: impl FnOnce(Engine, &Document) -> anyhow::Result<Outcome>,
    ) -> anyhow::Result<Exit> {
        let prepare = |document: &mut Document| {
            let (axes, form) = (document.ship.axes, form(&mut document.condition.jobs));
            *form = amended(form, &self.with, axes)?;
            Ok(())
        };
        self.job.run(title, prepare, work)
    }
}

impl TargetArgs {
    fn targets(&self, document: &Document) -> Vec<Target> {
        if self.target.is_empty() {
            Target::all_of(&document.condition().jobs.targets)
        } else {
            self.target.clone()
        }
    }

    fn outcome(&self, document: &Document, proposal: &Proposal) -> anyhow::Result<Outcome> {
        save_copy(document, &proposal.condition, self.out.as_ref())?;
        let ship = document.ship();
        Ok(Outcome {
            status: proposal.status(),
            page: report::plan::proposal(ship, proposal),
            json: report::plan::proposal_json(ship, proposal),
        })
    }
}

pub fn solve(arguments: &Solve) -> anyhow::Result<Exit> {
    arguments.filled.run(
        "Solve",
        |jobs| &mut jobs.bar,
        |engine, document| {
            let condition = document.condition();
            let named =
                if arguments.vary.is_empty() { &condition.jobs.unknowns } else { &arguments.vary };
            let unknowns = named
                .iter()
                .map(|text| Unknown::parse(engine.ship, condition, text))
                .collect::<Result<Vec<_>, _>>()?;
            let proposal =
                plan::solve(engine, condition, &unknowns, &arguments.aims.targets(document))?;
            let mut outcome = arguments.aims.outcome(document, &proposal)?;
            // A script finds each answer under the very words that it asked with.
            for (asked, unknown) in named.iter().zip(unknowns) {
                if let Some(value) =
                    outcome.json["solution"].get(unknown.text(engine.ship, condition)).cloned()
                {
                    outcome.json["solution"][asked] = value;
                }
            }
            Ok(outcome)
        },
    )
}

pub fn ballast(arguments: &Ballast) -> anyhow::Result<Exit> {
    arguments.job.run(
        "Ballast",
        |_| Ok(()),
        |engine, document| {
            let tank = |name: &String| match Item::find(engine.ship, document.condition(), name)? {
                Item::Space(space) => Ok(space),
                Item::Row(_) => Err(JobError::Needs(name.clone(), "to be a tank")),
            };
            let mut tanks = if arguments.tanks.is_empty() {
                plan::ballast_tanks(engine.ship)
            } else {
                arguments.tanks.iter().map(tank).collect::<Result<_, _>>()?
            };
            tanks.sort_unstable();
            tanks.dedup();
            let proposal = plan::ballast(
                engine,
                document.condition(),
                &tanks,
                &arguments.aims.targets(document),
                arguments.rate.map(f64::from),
            )?;
            arguments.aims.outcome(document, &proposal)
        },
    )
}

/// Does a `task` that has no form.
pub fn plain(job: &Job, task: Task) -> anyhow::Result<Exit> {
    job.run(
        task.title(),
        |_| Ok(()),
        |engine, document| Ok(task.run(engine, document.condition())?),
    )
}

pub fn filled<T: Form>(
    filled: &Filled,
    task: Task,
    form: fn(&mut Jobs) -> &mut T,
) -> anyhow::Result<Exit> {
    filled.run(task.title(), form, |engine, document| Ok(task.run(engine, document.condition())?))
}

pub fn flood(arguments: &Flood) -> anyhow::Result<Exit> {
    let prepare = |document: &mut Document| {
        let known: Vec<&str> = document.ship.floodable().map(|space| space.0).collect();
        if let Some(id) = arguments.spaces.iter().find(|id| !known.contains(&id.as_str())) {
            anyhow::bail!("she has no space `{id}`: use any of {}", known.join(", "));
        }
        if arguments.cases && arguments.spaces.is_empty() {
            document.condition.flooded.clear();
        }
        Ok(())
    };
    arguments.job.run("Flooding", prepare, |engine, document| {
        let condition = document.condition();
        Ok(match (&arguments.spaces[..], &condition.flooded[..]) {
            ([], []) => Task::DamageCases.run(engine, condition),
            ([], _) => Task::Flooding.run(engine, condition),
            (spaces, _) => Task::flood(engine, condition, spaces),
        }?)
    })
}

pub fn compare(job: &Job, other: &std::path::Path) -> anyhow::Result<Exit> {
    job.run("Comparison", |_| Ok(()), |_, first| {
        let second = Document::open(other)?;
        let [a, b] = [first, &second].map(|of| assess(of.ship(), of.condition()));
        let mut page = Page::new(first.ship().units);
        page.words(&format!("the second is {} / {}.", second.ship().name(), second.condition().name()));
        page.append(report::plan::comparison(page.units, ["First", "Second"], [&a, &b]));
        let json = json!({ "first": report::json(first.ship(), first.condition(), &a), "second": report::json(second.ship(), second.condition(), &b) });
        Ok(Outcome { status: Status::of_all([a.verdict(), b.verdict()]), page, json })
    })
}

pub fn import(arguments: &Import) -> anyhow::Result<Exit> {
    arguments.job.run("Import", |_| Ok(()), |Engine { ship, .. }, document| {
        let imported = files::import(ship, document.condition(), &arguments.file, &arguments.options.as_toml()?)?;
        save_copy(document, &imported.condition, arguments.out.as_ref())?;
        let [before, after] = [document.condition(), &imported.condition].map(|condition| assess(ship, condition));
        let mut page = report::plan::import(&imported, [&before, &after]);
        page.blank().words(&arguments.out.as_ref().map_or("nothing is changed: --out FILE saves it.".to_owned(), |path| format!("saved as {}.", path.display())));
        let lines: Vec<String> = imported.told().map(|(line, done)| format!("{line}: {done}")).collect();
        let json = json!({ "lines": lines, "warnings": imported.warnings, "result": report::json(ship, &imported.condition, &after), "table": report::account::json(&imported.account) });
        Ok(Outcome { status: after.verdict(), page, json })
    })
}
