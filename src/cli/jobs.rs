//! The commands that do a job on one condition.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::{Exit, print};
use crate::engine::{Status, assess};
use crate::files::{Document, amended};
use crate::plan::{self, Engine, Fault, Item, Proposal, Target, Unknown, Watch};
use crate::report::{self, Page};

#[derive(Args)]
pub struct Job {
    /// A condition's file, or a built-in name such as hindship/loaded
    #[arg(value_name = "CONDITION")]
    condition: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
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
pub struct Aims {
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
    aims: Aims,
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
    aims: Aims,
}

/// What a job found, in both forms.
pub struct Outcome {
    pub status: Status,
    pub page: Page,
    pub json: Value,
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
        let outcome = work(Engine { ship: document.ship(), watch: &Watch::default() }, &document)?;
        print(&match self.json {
            true => format!("{:#}\n", outcome.json),
            false => {
                report::headed(document.ship(), document.condition(), title, outcome.page).text()
            }
        })?;
        Ok(outcome.status.into())
    }
}

impl Filled {
    /// As [`Job::run`], with the settings put in the form that `form` picks.
    pub fn run<T: crate::condition::Form>(
        &self,
        title: &str,
        form: fn(&mut crate::condition::Jobs) -> &mut T,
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

impl Aims {
    fn targets(&self, document: &Document) -> Vec<Target> {
        if self.target.is_empty() {
            Target::all_of(&document.condition().jobs.targets)
        } else {
            self.target.clone()
        }
    }

    fn outcome(&self, document: &Document, proposal: &Proposal) -> anyhow::Result<Outcome> {
        if let Some(path) = &self.out {
            let mut copy = document.clone();
            copy.condition = proposal.condition.clone();
            copy.save_copy(path)?;
        }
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
                Item::Row(_) => Err(Fault::Needs(name.clone(), "to be a tank")),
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

pub fn trim_table(job: &Job) -> anyhow::Result<Exit> {
    job.run(
        "Trim table",
        |_| Ok(()),
        |engine, document| {
            let rows = plan::trim_table(engine, document.condition())?;
            Ok(Outcome {
                status: Status::Pass,
                page: report::plan::trim_table(engine.ship, &rows),
                json: report::plan::trim_table_json(engine.ship, &rows),
            })
        },
    )
}

pub fn voyage(job: &Job) -> anyhow::Result<Exit> {
    job.run(
        "Voyage",
        |_| Ok(()),
        |engine, document| {
            let voyage = plan::voyage(engine, document.condition())?;
            Ok(Outcome {
                status: voyage.status(),
                page: report::voyage::voyage(&voyage),
                json: report::voyage::voyage_json(&voyage),
            })
        },
    )
}

pub fn lift(filled: &Filled) -> anyhow::Result<Exit> {
    filled.run(
        "Heavy lift",
        |jobs| &mut jobs.lift,
        |engine, document| {
            let lifted = plan::lift(engine, document.condition())?;
            Ok(Outcome {
                status: lifted.status(),
                page: report::voyage::lift(engine.ship, &lifted),
                json: report::voyage::lift_json(engine.ship, &lifted),
            })
        },
    )
}

pub fn compare(job: &Job, other: &std::path::Path) -> anyhow::Result<Exit> {
    job.run("Comparison", |_| Ok(()), |_, first| {
        let second = Document::open(other)?;
        let [a, b] = [first, &second].map(|of| assess(of.ship(), of.condition()));
        let mut page = Page::default();
        page.words(&format!("the second is {} / {}.", second.ship().name(), second.condition().name()));
        page.append(report::plan::comparison(["First", "Second"], [&a, &b]));
        let json = json!({ "first": report::json(first.ship(), first.condition(), &a), "second": report::json(second.ship(), second.condition(), &b) });
        Ok(Outcome { status: Status::of_all([a.verdict(), b.verdict()]), page, json })
    })
}
