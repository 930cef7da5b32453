//! `plimsoll compare` and `import`: the commands that show two conditions side by side.

use std::path::{Path, PathBuf};

use clap::Args;
use schemars::JsonSchema;
use serde::Serialize;

use super::Exit;
use super::jobs::{JobArgs, save_copy};
use crate::assess::assess;
use crate::files::{self, Document};
use crate::jobs::Engine;
use crate::report::account::AccountJson;
use crate::report::json::AssessmentJson;
use crate::report::{Outcome, Page, comparison};
use crate::rules::Status;

#[derive(Args)]
pub struct Import {
    #[command(flatten)]
    job: JobArgs,
    /// A BAPLIE; or a table with a `cell` for each box, or a `name` for each tank, hold or weight
    #[arg(value_name = "FILE")]
    file: PathBuf,
    #[command(flatten)]
    options: super::table_options::TableOptions,
    /// Save the result as a new condition [default: only show it]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Serialize, JsonSchema)]
pub struct ComparisonJson<'a> {
    first: AssessmentJson<'a>,
    second: AssessmentJson<'a>,
}

/// What is done with each line of a spreadsheet, and the condition that results.
#[derive(Serialize, JsonSchema)]
pub struct ImportJson<'a> {
    lines: Vec<String>,
    warnings: &'a [String],
    result: AssessmentJson<'a>,
    /// Null for a BAPLIE.
    table: Option<AccountJson<'a>>,
}

pub fn compare(job: &JobArgs, other: &Path) -> anyhow::Result<Exit> {
    let work = |_: Engine, first: &Document| {
        let second = Document::open(other)?;
        let [a, b] = [first, &second].map(|of| assess(of.ship(), of.condition()));
        let (mut page, name) = (Page::new(first.ship().units), second.condition().name());
        page.paragraph(&format!("the second is {} / {name}.", second.ship().name()));
        page.append(comparison(page.units, ["First", "Second"], [&a, &b]));
        let json = ComparisonJson {
            first: AssessmentJson::new(first.ship(), first.condition(), &a),
            second: AssessmentJson::new(second.ship(), second.condition(), &b),
        };
        Ok(Outcome::new(Status::of_all([a.verdict(), b.verdict()]), page, json))
    };
    job.run("Comparison", |_| Ok(()), work)
}

pub fn import(arguments: &Import) -> anyhow::Result<Exit> {
    let work = |Engine { ship, .. }: Engine, document: &Document| {
        let (before, options) = (document.condition(), arguments.options.as_toml()?);
        let imported = files::import(ship, before, &arguments.file, &options)?;
        save_copy(document, &imported.condition, arguments.out.as_ref())?;
        let [before, after] =
            [before, &imported.condition].map(|condition| assess(ship, condition));
        let mut page = imported.page([&before, &after]);
        page.blank().paragraph(&match &arguments.out {
            Some(path) => format!("saved as {}.", path.display()),
            None => "nothing is changed: --out FILE saves it.".to_owned(),
        });
        let json = ImportJson {
            lines: (imported.lines.iter())
                .map(|(line, name, done)| format!("Line {line}: {name}: {done}"))
                .chain(imported.summary.iter().cloned())
                .collect(),
            warnings: &imported.warnings,
            result: AssessmentJson::new(ship, &imported.condition, &after),
            table: imported.account.as_ref().map(Into::into),
        };
        Ok(Outcome::new(after.verdict(), page, json))
    };
    arguments.job.run("Import", |_| Ok(()), work)
}
