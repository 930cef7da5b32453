//! The command line.

mod check;
mod compare;
mod jobs;
mod new;
mod output;
mod planning;
mod schema;
mod simpson;
mod table_options;
mod tables;
mod verify;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Context;
use clap::{Args, CommandFactory, Parser, Subcommand};

use crate::assess::LimitCurves;
use crate::files::{Document, baplie};
use crate::report::display::printable;
use crate::report::{self, Printout};
use crate::rules::Status;
use crate::store::{Officer, now, store_report};
use crate::tui::{self, App, Keymap, Link, Plot, Theme};
use crate::units::Quantity;
use output::{Output, complain, print};
pub use schema::json_schema;

/// What opens when nothing is named.
const DEFAULT_CONDITION: &str = "container-ship/singapore-departure";

/// The exit statuses, in rising order of trouble.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success,
    LimitNotMet,
    BadInput,
    /// By a signal or a hang-up, with the status that a shell would report.
    Stopped(u8),
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        if status == Status::Pass { Self::Success } else { Self::LimitNotMet }
    }
}

/// A ship's loading computer. It is not class-approved: the approved booklet governs.
#[derive(Parser)]
#[command(
    name = "plimsoll",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Exit status: 0, all limits met; 1, a limit is not met or could not be checked; \
                  2, the input cannot be used."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    workbook: Workbook,
}

#[derive(Args)]
struct Workbook {
    /// A condition's file, a ship's folder, or a built-in name such as box-barge/deck-cargo
    #[arg(value_name = "CONDITION or SHIP")]
    target: Option<PathBuf>,
    /// day, night, mono, or a theme's file [default: day, or mono if NO_COLOR is set]
    #[arg(long, value_name = "THEME")]
    theme: Option<String>,
    /// default, vi for commands on single letters, or a keymap's file
    #[arg(long, value_name = "KEYMAP", env = "PLIMSOLL_KEYS", default_value = "default")]
    keys: String,
    /// Plot charts with Unicode dots, which are finer than ASCII
    #[arg(long)]
    unicode: bool,
    /// The link's speed in bit/s, such as 9600: no frame is then sent faster than it can go
    #[arg(long, value_name = "BITS", env = "PLIMSOLL_LINK", value_parser = clap::value_parser!(u32).range(300..))]
    link: Option<u32>,
    /// Milliseconds to wait for the rest of a key's sequence after Esc
    #[arg(long, value_name = "MS", env = "PLIMSOLL_ESCAPE_WAIT", default_value_t = 250, value_parser = clap::value_parser!(u64).range(..=10_000))]
    escape_wait: u64,
}

#[derive(Subcommand)]
enum Command {
    /// Print the assessment of each condition
    Check {
        /// Condition files, or built-in names such as hindship/loaded
        #[arg(required = true, value_name = "CONDITION")]
        conditions: Vec<PathBuf>,
        /// Print JSON: an object for one condition, an array for several
        #[arg(long)]
        json: bool,
        /// Also print how each figure was reached
        #[arg(long, conflicts_with = "json")]
        explain: bool,
        /// More heels for the GZ table, with commas between: 7,22.9
        #[arg(long, value_name = "DEG", value_delimiter = ',', value_parser = number(Quantity::Angle))]
        heels: Vec<f64>,
    },
    /// Write a condition's report, to sign: text, PDF, CSV or JSON
    Report(check::Report),
    /// Start a ship's folder from the dimensions, and whatever tables or hull there are
    New(new::New),
    /// Look for errors in a ship's data, run the test conditions, and print the annual check
    Verify(verify::Verify),
    /// Bring a BAPLIE, or a spreadsheet of boxes, weights or soundings, into a condition
    Import(compare::Import),
    /// Write a condition's containers as a BAPLIE 2.2
    Export {
        #[arg(value_name = "CONDITION")]
        condition: PathBuf,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Find the weights, positions or fillings that meet as many targets
    Solve(planning::Solve),
    /// Plan the minimum pumping that meets the targets and every limit
    Ballast(planning::Ballast),
    #[command(flatten)]
    Job(jobs::Registered),
    /// Flood some spaces, or run the stored damage cases
    Flood(planning::Flood),
    /// Set two conditions side by side
    Compare {
        #[command(flatten)]
        job: jobs::JobArgs,
        #[arg(value_name = "OTHER")]
        other: PathBuf,
    },
    /// Print what you have changed in a condition, and when
    History {
        #[arg(value_name = "CONDITION")]
        target: PathBuf,
    },
    /// Print the maximum KG by draft, for each criterion and for all
    Limits {
        /// A ship, or a condition whose rules, grain and deck cargo are to count
        #[arg(value_name = "CONDITION or SHIP")]
        target: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Calculate a booklet's tables from a ship's hull
    Tables(tables::Tables),
    /// Calculate an area, a volume or a thrust by Simpson's rules
    Simpson(simpson::Simpson),
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

/// Reads a flag's value, if such a `quantity` can take it.
fn number(quantity: Quantity) -> impl Fn(&str) -> anyhow::Result<f64> + Clone {
    move |text| Ok(quantity.admit(text.trim().parse()?)?)
}

/// Runs the `plimsoll` program on this process's arguments.
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command {
        Some(Command::Check { conditions, json, explain, heels }) => {
            check::run(&conditions, &heels, json, explain)
        }
        Some(Command::Solve(arguments)) => planning::solve(&arguments),
        Some(Command::Ballast(arguments)) => planning::ballast(&arguments),
        Some(Command::Job(job)) => job.run(),
        Some(Command::Flood(arguments)) => planning::flood(&arguments),
        Some(Command::Compare { job, other }) => compare::compare(&job, &other),
        Some(Command::History { target }) => print_history(&target),
        Some(Command::Limits { target, output }) => print_limits(&target, &output),
        Some(Command::Report(arguments)) => check::report(&arguments),
        Some(Command::New(arguments)) => new::run(arguments),
        Some(Command::Verify(arguments)) => verify::run(&arguments),
        Some(Command::Import(arguments)) => compare::import(&arguments),
        Some(Command::Export { condition, output }) => export(&condition, output.as_deref()),
        Some(Command::Completions { shell }) => print_completions(shell),
        Some(Command::Simpson(arguments)) => simpson::run(arguments),
        Some(Command::Man) => print_manual(),
        Some(Command::Tables(arguments)) => tables::run(arguments),
        None => open_workbook(cli.workbook),
    };
    let exit = outcome.unwrap_or_else(|error| {
        complain(&format!("{error:#}"));
        Exit::BadInput
    });
    ExitCode::from(match exit {
        Exit::Success => 0,
        Exit::LimitNotMet => 1,
        Exit::BadInput => 2,
        Exit::Stopped(status) => status,
    })
}

fn open_workbook(arguments: Workbook) -> anyhow::Result<Exit> {
    let officer = Officer::from_environment();
    let usual = || Document::open(crate::files::built_in_path(DEFAULT_CONDITION));
    let cut_off = officer.unfinished();
    let kept = |path: &Path| {
        format!(
            "your unsaved work on {} is kept: put back that file, or any condition for the same ship under its name, and open it",
            path.display()
        )
    };
    let (document, unopened) = match (&arguments.target, &cut_off) {
        (Some(target), Some(path))
            if std::path::absolute(target).is_ok_and(|target| target == *path) =>
        {
            (Document::open_or_begin(target).with_context(|| kept(path))?, None)
        }
        (Some(target), _) => (Document::open_or_begin(target)?, None),
        (None, Some(path)) => match Document::open_or_begin(path) {
            Ok(document) => (document, None),
            Err(_) => (usual()?, Some(kept(path))),
        },
        (None, None) => (usual()?, None),
    };
    let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let theme =
        Theme::load(arguments.theme.as_deref().unwrap_or(if no_colour { "mono" } else { "day" }))?;
    let keymap = Keymap::load(&arguments.keys)?;
    let open = || {
        let mut app = App::new(
            document,
            theme,
            keymap,
            if arguments.unicode { Plot::Unicode } else { Plot::Ascii },
        );
        app.open_journal(officer)?;
        unopened.into_iter().for_each(|words| app.refuse(words));
        if arguments.target.is_none() && cut_off.is_none() {
            app.welcome();
        }
        Ok(app)
    };
    let link =
        Link { speed: arguments.link, escape_wait: Duration::from_millis(arguments.escape_wait) };
    Ok(tui::run(open, link)?.map_or(Exit::Success, Exit::Stopped))
}

fn export(condition: &Path, output: Option<&Path>) -> anyhow::Result<Exit> {
    let document = Document::open(condition)?;
    anyhow::ensure!(
        !document.ship().bays.stacks().is_empty(),
        "the ship has no [bays], so there is no bay plan"
    );
    let text = baplie::write(document.ship(), document.condition(), &now());
    match output {
        Some(path) => store_report(path, text.as_bytes())?,
        None => print(text)?,
    }
    Ok(Exit::Success)
}

fn print_history(target: &Path) -> anyhow::Result<Exit> {
    let told = Officer::from_environment().history(&Document::open_or_begin(target)?)?;
    print(told.iter().map(|line| printable(line) + "\n").collect::<String>())?;
    Ok(Exit::Success)
}

fn print_limits(target: &Path, output: &Output) -> anyhow::Result<Exit> {
    let document = Document::open_or_begin(target)?;
    let ship = document.ship();
    let outcome = report::limit_curves(ship, &LimitCurves::of(ship, document.condition()));
    output.deliver(
        Printout { title: "Maximum KG", ship, condition: None, time: now(), outcome },
        false,
    )
}

fn print_completions(shell: clap_complete::Shell) -> anyhow::Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "plimsoll", &mut script);
    print(script)?;
    Ok(Exit::Success)
}

/// One page, with a section for each command.
fn print_manual() -> anyhow::Result<Exit> {
    let (mut page, mut whole) = (Vec::new(), Cli::command().disable_help_subcommand(true));
    whole.build();
    let manual = clap_mangen::Man::new(whole.clone());
    let parts = [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
        clap_mangen::Man::render_options_section,
        clap_mangen::Man::render_extra_section,
    ];
    parts.iter().try_for_each(|render| render(&manual, &mut page))?;
    let mut page =
        String::from_utf8(page)?.replace(".SH EXTRA", ".SH \"EXIT STATUS\"") + ".SH COMMANDS\n";
    for command in whole.get_subcommands() {
        let (manual, mut own) = (clap_mangen::Man::new(command.clone()), Vec::new());
        manual.render_synopsis_section(&mut own)?;
        manual.render_description_section(&mut own)?;
        manual.render_options_section(&mut own)?;
        page += &format!(".SS {}\n", command.get_name());
        page.extend(
            String::from_utf8(own)?
                .lines()
                .map(|line| format!("{}\n", if line.starts_with(".SH") { ".PP" } else { line })),
        );
    }
    print(page)?;
    Ok(Exit::Success)
}
