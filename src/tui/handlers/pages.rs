//! Commands that make a page, to show or to write to a file.

use crate::assess::assess;
use crate::files::{self, Document};
use crate::formats::nearest;
use crate::jobs::{Engine, Job, Progress};
use crate::report::display::capitalised;
use crate::report::{self, Format, Page, Printout, Topic};
use crate::ship::Figure;
use crate::store::{now, store_report};
use crate::tui::action::{Action, Answer, Message, Response};
use crate::tui::chart::plotted;
use crate::tui::completion;
use crate::tui::journal::Journal;
use crate::tui::panes::Grid;
use crate::tui::workbook::Workbook;

/// A page of `lines`, or the message `if_none`.
fn list(title: &'static str, lines: impl Iterator<Item = String>, if_none: &str) -> Action {
    let mut page = Page::default();
    for line in lines {
        page.verbatim(&line);
    }
    if page == Page::default() { Action::say(if_none) } else { Action::show(title, page) }
}

pub fn warnings(workbook: &Workbook) -> Action {
    let lines = workbook.warnings().into_iter().map(|text| format!(" - {}", capitalised(&text)));
    list("Warnings", lines, "there are no warnings")
}

pub fn history(workbook: &Workbook, journal: &Journal) -> Response {
    let edits = journal.history(&workbook.document).map_err(|error| error.to_string())?;
    let if_none = "you have made no edits to this condition";
    Ok(list("History, latest first", edits.into_iter().rev(), if_none))
}

pub fn run_job(job: &'static Job) -> Action {
    Action::calculate(job.title, move |engine, condition| {
        Ok(Answer { title: job.title, page: job.run(engine, condition)?.page, proposal: None })
    })
}

/// That of the sheet, or else of the cursor's row.
fn job_at_cursor(workbook: &Workbook, grid: &Grid) -> Option<&'static Job> {
    grid.sheet().job().or_else(|| grid.row(workbook).job)
}

/// The working of the figure that is `named`, or else of the job at the cursor, or else of the cursor's
/// row, or else of everything.
pub fn explain(workbook: &Workbook, grid: &Grid, named: &str) -> Response {
    if let Some(job) = job_at_cursor(workbook, grid).filter(|_| named.is_empty()) {
        let job = workbook.job_to_show(job);
        return Ok(match workbook.outcome(job) {
            Some(outcome) => Action::show(job.title, outcome.clone()?.page),
            None => run_job(job),
        });
    }
    let topic = match Figure::named(&named.to_lowercase().replace([' ', '-'], "_")) {
        _ if named.is_empty() => grid.row(workbook).topic.unwrap_or(Topic::Everything),
        Some(figure) => Topic::Figure(figure),
        None => {
            let meant = nearest(named, Figure::keys()).unwrap_or("gm");
            let why =
                format!("there is no figure {named}: name one as the JSON does, such as {meant}");
            return Err(why.into());
        }
    };
    let page = report::working(workbook.ship(), workbook.condition(), &workbook.assessment, topic);
    // A figure comes last in its working, after those that it is calculated from.
    let from_last_heading = topic != Topic::Everything;
    Ok(Action::Show { title: "Calculation", page, from_last_heading })
}

/// The condition beside the `typed` file, or else beside itself as saved.
pub fn compare(workbook: &Workbook, typed: &str) -> Response {
    let (title, other) = match typed {
        "" => ("Saved", workbook.document.as_stored()),
        _ => ("Other", Document::open(completion::path(typed))?),
    };
    let mut page = Page::default();
    page.paragraph(&format!("{title}: {} / {}", other.ship().name(), other.condition().name()));
    page.append(report::comparison(
        workbook.ship().units,
        [title, "This"],
        [&assess(other.ship(), other.condition()), &workbook.assessment],
    ));
    Ok(Action::show("Comparison", page))
}

/// Proposes the condition with a spreadsheet imported. `typed` is `FILE[#SHEET] [{OPTIONS}]`.
pub fn import(workbook: &Workbook, typed: &str) -> Response {
    let (typed, options) = match typed.strip_suffix('}').and_then(|rest| rest.split_once(" {")) {
        Some((file, options)) if !completion::path(typed).exists() => {
            (file.trim_end(), Some(options))
        }
        _ => (typed, None),
    };
    let (file, sheet) = match typed.rsplit_once('#') {
        Some((file, sheet)) if !completion::path(typed).exists() => (file, Some(sheet)),
        _ => (typed, None),
    };
    let sheet = sheet.map(|sheet| format!("sheet = {}", toml_edit::Value::from(sheet)));
    let options = sheet.as_deref().into_iter().chain(options).collect::<Vec<_>>().join(", ");
    let ship = workbook.ship();
    let imported = files::import(ship, workbook.condition(), &completion::path(file), &options)?;
    let both = [&workbook.assessment, &assess(ship, &imported.condition)];
    let page = imported.page(both);
    Ok(Action::Answer(Box::new(Answer {
        title: "Import",
        page,
        proposal: Some(imported.condition),
    })))
}

/// Of the job at the cursor, or else of the loading.
pub fn write_report(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    let (ship, condition, path) = (workbook.ship(), workbook.condition(), completion::path(typed));
    let write = || -> anyhow::Result<String> {
        let printout = match job_at_cursor(workbook, grid) {
            Some(job) => {
                let job = workbook.job_to_show(job);
                let outcome = job.run(Engine::new(ship, &Progress::default()), condition)?;
                Printout {
                    title: job.title,
                    ship,
                    condition: Some(condition),
                    time: now(),
                    outcome,
                }
            }
            None => Printout::of_loading(ship, condition, &workbook.assessment, now()),
        };
        let bytes = printout.bytes(Format::of(&path)?, plotted);
        store_report(&path, &bytes)?;
        let size = bytes.len().div_ceil(1000);
        Ok(format!("{}: wrote {}, {size} kB", printout.title, path.display()))
    };
    write().map(Action::say).map_err(Message::error)
}
