//! The commands that do a job on one condition.

use std::path::PathBuf;

use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand};

use super::Exit;
use super::output::Output;
use crate::condition::{Condition, FormTable};
use crate::files::{Document, amend};
use crate::formats::FileError;
use crate::jobs::{self, Engine, Job, JobCommand, Progress};
use crate::report::{Outcome, Printout};
use crate::store::now;

// What every job takes. A doc comment here would become the help of each command.
#[derive(Args)]
pub struct JobArgs {
    /// A condition's file, or a built-in name such as hindship/loaded
    #[arg(value_name = "CONDITION")]
    condition: PathBuf,
    #[command(flatten)]
    output: Output,
    #[arg(skip)]
    takes_a_ship: bool,
}

#[derive(Args, Default)]
pub struct Settings {
    /// Entries of the job's table in the condition, to add or replace
    #[arg(long, value_name = "KEY=VALUE", value_delimiter = ',')]
    with: Vec<String>,
}

impl Settings {
    pub fn apply(&self, document: &mut Document, table: &FormTable) -> anyhow::Result<()> {
        Ok(amend(&mut document.condition.jobs, table, &self.with, document.ship.axes)?)
    }
}

/// Saves `condition` to a new file, if one is named.
pub fn save_copy(
    document: &Document,
    condition: &Condition,
    path: Option<&PathBuf>,
) -> Result<(), FileError> {
    path.map_or(Ok(()), |path| document.clone().with(condition.clone()).save_copy(path))
}

impl JobArgs {
    /// Opens the condition, lets `prepare` change it, does `work` on it, and prints the outcome.
    pub fn run(
        &self,
        title: &str,
        prepare: impl FnOnce(&mut Document) -> anyhow::Result<()>,
        work: impl FnOnce(Engine, &Document) -> anyhow::Result<Outcome>,
    ) -> anyhow::Result<Exit> {
        let mut document = if self.takes_a_ship {
            Document::open_or_begin(&self.condition)?
        } else {
            Document::open(&self.condition)?
        };
        prepare(&mut document)?;
        let outcome = work(Engine::new(document.ship(), &Progress::default()), &document)?;
        let (ship, condition) = (document.ship(), Some(document.condition()));
        self.output.deliver(Printout { title, ship, condition, time: now(), outcome }, false)
    }
}

/// Any of the registry's standard commands.
pub struct Registered {
    job: &'static Job,
    arguments: JobArgs,
    settings: Settings,
}

/// Each job that has a standard command, with that command's name and help.
fn standard() -> impl Iterator<Item = (&'static Job, &'static str, &'static str)> {
    jobs::ALL.iter().filter_map(|&job| match job.command {
        JobCommand::Standard { name, help } | JobCommand::OfShip { name, help } => {
            Some((job, name, help))
        }
        JobCommand::Custom(_) => None,
    })
}

/// The table that `--with` changes.
fn settable(job: &Job) -> Option<&'static FormTable> {
    job.forms.first().filter(|table| table.list.is_none())
}

impl Registered {
    pub fn run(&self) -> anyhow::Result<Exit> {
        self.arguments.run(
            self.job.title,
            |document| {
                settable(self.job).map_or(Ok(()), |table| self.settings.apply(document, table))
            },
            |engine, document| Ok(self.job.run(engine, document.condition())?),
        )
    }
}

impl Subcommand for Registered {
    fn augment_subcommands(parent: Command) -> Command {
        parent.subcommands(standard().map(|(job, name, help)| {
            let command = JobArgs::augment_args(Command::new(name));
            match settable(job) {
                Some(_) => Settings::augment_args(command).about(help),
                None => command.about(help),
            }
        }))
    }

    fn augment_subcommands_for_update(parent: Command) -> Command {
        Self::augment_subcommands(parent)
    }

    fn has_subcommand(name: &str) -> bool {
        standard().any(|command| command.1 == name)
    }
}

impl FromArgMatches for Registered {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let found =
            standard().find_map(|(job, name, _)| Some((job, matches.subcommand_matches(name)?)));
        let (job, own) =
            found.ok_or(clap::Error::new(clap::error::ErrorKind::InvalidSubcommand))?;
        let settings = settable(job).map(|_| Settings::from_arg_matches(own)).transpose()?;
        Ok(Self {
            job,
            arguments: JobArgs {
                takes_a_ship: matches!(job.command, JobCommand::OfShip { .. }),
                ..JobArgs::from_arg_matches(own)?
            },
            settings: settings.unwrap_or_default(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}
