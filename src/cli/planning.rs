//! `plimsoll solve`, `ballast` and `flood`: the jobs that have flags of their own.

use std::path::PathBuf;

use clap::Args;

use super::Exit;
use super::jobs::{JobArgs, Settings, save_copy};
use crate::files::Document;
use crate::jobs::solve::{self, Unknown};
use crate::jobs::{Item, JobError, Target, ballast, damage};
use crate::report::{self, Topic};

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
    job: JobArgs,
    #[command(flatten)]
    settings: Settings,
    /// An unknown: Parcel.lcg, DB1.percent, a transfer DB1:AP, a split H1+H2=800, start.kg or ship.lcf [default: the condition's]
    #[arg(long, value_name = "UNKNOWN")]
    vary: Vec<String>,
    /// Also print the working of the solved condition
    #[arg(long, conflicts_with = "json")]
    explain: bool,
    #[command(flatten)]
    aims: TargetArgs,
}

#[derive(Args)]
pub struct Ballast {
    #[command(flatten)]
    job: JobArgs,
    /// The tanks that may be used [default: every ballast tank]
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    tanks: Vec<String>,
    /// What the pumps move, m3/h [default: the ship's pump_rate]
    #[arg(long, value_name = "RATE", value_parser = clap::value_parser!(u32).range(1..))]
    rate: Option<u32>,
    #[command(flatten)]
    aims: TargetArgs,
}

#[derive(Args)]
pub struct Flood {
    #[command(flatten)]
    job: JobArgs,
    /// The spaces that are open to the sea [default: the condition's, or else the stored cases]
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    spaces: Vec<String>,
    /// Run the stored damage cases, whatever the condition marks
    #[arg(long, conflicts_with = "spaces")]
    cases: bool,
}

impl TargetArgs {
    fn targets(&self, document: &Document) -> Vec<Target> {
        if self.target.is_empty() {
            Target::all_of(document.condition())
        } else {
            self.target.clone()
        }
    }
}

pub fn solve(arguments: &Solve) -> anyhow::Result<Exit> {
    let prepare = |document: &mut Document| arguments.settings.apply(document, &solve::BAR.table);
    arguments.job.run(solve::JOB.title, prepare, |engine, document| {
        let (ship, condition) = (engine.ship, document.condition());
        let named =
            if arguments.vary.is_empty() { &condition.jobs.unknowns } else { &arguments.vary };
        let unknowns = Unknown::parse_all(ship, condition, named)?;
        let proposal =
            solve::solve(engine, condition, &unknowns, &arguments.aims.targets(document))?;
        save_copy(document, &proposal.condition, arguments.aims.out.as_ref())?;
        // A script finds each answer under the very words that it asked with.
        let alias =
            |(asked, unknown): (&String, &Unknown)| (asked.clone(), unknown.text(ship, condition));
        let aliases: Vec<_> = named.iter().zip(&unknowns).map(alias).collect();
        let mut outcome = proposal.outcome_with_aliases(ship, &aliases);
        if arguments.explain {
            let solved = &proposal.condition;
            outcome.page.append(report::working(
                &solved.ship(ship),
                solved,
                &proposal.after,
                Topic::Everything,
            ));
        }
        Ok(outcome)
    })
}

pub fn ballast(arguments: &Ballast) -> anyhow::Result<Exit> {
    arguments.job.run(
        ballast::JOB.title,
        |_| Ok(()),
        |engine, document| {
            let tank = |name: &String| match Item::find(engine.ship, document.condition(), name)? {
                Item::Space(space) => Ok(space),
                Item::Row(_) => Err(JobError::Needs(name.clone(), "to be a tank")),
            };
            let mut tanks = if arguments.tanks.is_empty() {
                ballast::ballast_tanks(engine.ship)
            } else {
                arguments.tanks.iter().map(tank).collect::<Result<_, _>>()?
            };
            tanks.sort_unstable();
            tanks.dedup();
            let (targets, rate) = (arguments.aims.targets(document), arguments.rate.map(f64::from));
            let proposal = ballast::ballast(engine, document.condition(), &tanks, &targets, rate)?;
            save_copy(document, &proposal.condition, arguments.aims.out.as_ref())?;
            Ok(proposal.outcome(engine.ship))
        },
    )
}

pub fn flood(arguments: &Flood) -> anyhow::Result<Exit> {
    let prepare = |document: &mut Document| {
        let known: Vec<&str> = document.ship.floodable().map(|space| space.0).collect();
        if let Some(id) = arguments.spaces.iter().find(|id| !known.contains(&id.as_str())) {
            anyhow::bail!("the ship has no space `{id}`: use any of {}", known.join(", "));
        }
        if arguments.cases && arguments.spaces.is_empty() {
            document.condition.flooded.clear();
        }
        Ok(())
    };
    arguments.job.run(damage::FLOODING.title, prepare, |engine, document| {
        let condition = document.condition();
        Ok(match (&arguments.spaces[..], &condition.flooded[..]) {
            ([], []) => damage::CASES.run(engine, condition),
            ([], _) => damage::FLOODING.run(engine, condition),
            (spaces, _) => damage::flood(engine, condition, spaces),
        }?)
    })
}
