//! Commands that make a page, to show or to write to a file.

use crate::assess::assess;
use crate::files::{self, Document};
use crate::formats::nearest;
use crate::plan::{Engine, Progress};
use crate::report::display::capitalised;
use crate::report::{self, Format, Page, Printout, Task, Topic};
use crate::ship::Figure;
use crate::store::{now, store_report};
use crate::tui::action::{Action, Answer, Message, Response};
use crate::tui::chart::plotted;
use crate::tui::journal::Journal;
use crate::tui::panes::Grid;
use crate::tui::workbook::Workbook;
use crate::tui::{completion, help};

pub fn help() -> Action {
    Action::show("Help", help::lines().into())
}

pub fn warnings(workbook: &Workbook) -> Action {
    let lines: Vec<String> =
        workbook.warnings().iter().map(|warning| format!("  - {}", capitalised(warning))).collect();
    match lines.is_empty() {
        true => Action::say("there are no warnings"),
        false => Action::show("Warnings", lines.into()),
    }
}

pub fn history(workbook: &Workbook, journal: &Journal) -> Response {
    let edits = journal.history(&workbook.document).map_err(|error| error.to_string())?;
    let lines: Vec<String> = edits.iter().rev().map(|line| format!(" {line}")).collect();
    Ok(match lines.is_empty() {
        true => Action::say("you have made no edits to this condition"),
        false => Action::show("History, latest first", lines.into()),
    })
}

pub fn run_task(task: Task) -> Action {
    Action::calculate(task.title(), move |engine, condition| {
        Ok(Answer { title: task.title(), page: task.run(engine, condition)?.page, proposal: None })
    })
}

/// The working of the figure that is `named`, or else of the sheet's job, or else of the cursor's
/// row, or else of everything.
pub fn explain(workbook: &Workbook, grid: &Grid, named: &str) -> Response {
    if let Some(task) = grid.sheet().task().filter(|_| named.is_empty()) {
        return Ok(Action::show(task.title(), plotted(workbook.outcome(task))));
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
    let from_last_heading = ![Topic::Everything, Topic::Survey].contains(&topic);
    Ok(Action::Show { title: "The working", page, from_last_heading })
}

/// The condition beside the `typed` file, or else beside itself as saved.
pub fn compare(workbook: &Workbook, typed: &str) -> Response {
    let (title, other) = match typed {
        "" => ("Saved", workbook.document.as_stored()),
        _ => ("Other", Document::open(completion::path(typed))?),
    };
    let mut page = Page::default();
    page.words(&format!("{title}: {} / {}", other.ship().name(), other.condition().name()));
    page.append(report::plan::comparison(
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
    let page = report::plan::import(&imported, both);
    Ok(Action::Answer(Box::new(Answer {
        title: "Import",
        page,
        proposal: Some(imported.condition),
    })))
}

/// Of the sheet's job, or of the survey if the cursor is on it, or else of the loading.
pub fn write_report(workbook: &Workbook, grid: &Grid, typed: &str) -> Response {
    let (ship, condition, path) = (workbook.ship(), workbook.condition(), completion::path(typed));
    let on_survey = grid.row(workbook).topic == Some(Topic::Survey);
    let write = || -> anyhow::Result<String> {
        let printout = match grid.sheet().task().or(on_survey.then_some(Task::Survey)) {
            Some(task) => {
                let outcome =
                    task.run(Engine { ship, progress: &Progress::default() }, condition)?;
                Printout {
                    title: task.title(),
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
