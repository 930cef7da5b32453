//! `plimsoll check` and `plimsoll report`.

use std::io::IsTerminal;
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;

use super::Exit;
use super::output::{complain, print, print_json};
use crate::assess::assess;
use crate::files::Document;
use crate::report::json::{AssessmentJson, to_value};
use crate::report::{self, Format, Printout, Topic};
use crate::rules::Status;
use crate::store::{now, store_report};
use crate::tui::plotted;

/// In an array of results, a condition that cannot be read.
#[derive(Serialize, JsonSchema)]
pub struct ErrorJson<'a> {
    error: String,
    file: &'a str,
    line: Option<usize>,
}

/// Assesses each condition. One that cannot be read does not stop the others.
pub fn run(
    conditions: &[PathBuf],
    heels: &[f64],
    as_json: bool,
    explain: bool,
) -> anyhow::Result<Exit> {
    let mut worst = Exit::Success;
    let mut results: Vec<Value> = Vec::new();
    let mut separator = "";
    for path in conditions {
        let document = match Document::open(path) {
            Ok(document) => document,
            Err(error) => {
                complain(&error.to_string());
                let (file, line) = (error.file(), error.line());
                results.push(to_value(ErrorJson { error: error.to_string(), file, line }));
                worst = Exit::BadInput;
                continue;
            }
        };
        let (ship, condition) = (document.ship(), document.condition());
        let assessment = assess(ship, condition).with_heels(heels);
        if assessment.verdict() != Status::Pass {
            worst = worst.max(Exit::LimitNotMet);
        }
        if as_json {
            results.push(to_value(AssessmentJson::new(ship, condition, &assessment)));
        } else {
            let mut page =
                report::heading("Loading condition", (ship, ship.units), Some(condition), None);
            page.append(report::assessment(ship, condition, &assessment));
            if explain {
                page.append(report::working(ship, condition, &assessment, Topic::Everything));
                for &heel in heels.iter().filter(|&&heel| assessment.gz(heel).is_some()) {
                    page.append(
                        report::working(ship, condition, &assessment, Topic::Lever(heel))
                            .last_section(),
                    );
                }
            }
            print(format!("{separator}{}", page.text(None).trim_end().to_owned() + "\n"))?;
            separator = "\n\n";
        }
    }
    match &results[..] {
        _ if !as_json => {}
        [_] if worst == Exit::BadInput => {}
        [only] => print_json(only)?,
        _ => print_json(results)?,
    }
    Ok(worst)
}

#[derive(clap::Args)]
pub struct Report {
    /// A condition's file, or a built-in name such as hindship/loaded
    condition: PathBuf,
    /// Where to write it; the end of its name gives the format [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The format, whatever the name
    #[arg(long)]
    format: Option<Format>,
}

pub fn report(arguments: &Report) -> anyhow::Result<Exit> {
    let by_name = || arguments.out.as_deref().map_or(Ok(Format::Text), Format::of);
    let (format, document) =
        (arguments.format.map_or_else(by_name, Ok)?, Document::open(&arguments.condition)?);
    let (ship, condition) = (document.ship(), document.condition());
    let assessment = assess(ship, condition);
    let bytes = Printout::of_loading(ship, condition, &assessment, now()).bytes(format, plotted);
    match &arguments.out {
        Some(path) => {
            store_report(path, &bytes)?;
            let said = format!("Wrote {}: {}", path.display(), report::verdict::line(&assessment));
            print(report::display::printable(&said) + "\n")?;
        }
        None if format == Format::Pdf && std::io::stdout().is_terminal() => {
            anyhow::bail!("a PDF cannot go to a terminal: give --out FILE")
        }
        None => print(bytes)?,
    }
    Ok(assessment.verdict().into())
}
