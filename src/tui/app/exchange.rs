//! Spreadsheets in, and reports out.

use super::App;
use super::worker::Answer;
use crate::assess::assess;
use crate::files;
use crate::plan::{Engine, Progress};
use crate::report::{self, Format, Printout, Task, Topic};
use crate::store::{now, store_report};
use crate::tui::{completion, plotted};

impl App {
    /// Offers what the spreadsheet would make of the condition. A sheet is named after a `#`.
    pub(super) fn import(&mut self, typed: &str) {
        let (typed, options) = match typed.strip_suffix('}').and_then(|rest| rest.split_once(" {"))
        {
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
        let ship = self.workbook.ship();
        match files::import(ship, self.workbook.condition(), &completion::path(file), &options) {
            Ok(imported) => {
                let both = [&self.workbook.assessment, &assess(ship, &imported.condition)];
                let page = report::plan::import(&imported, both);
                self.answer =
                    Some(Answer { title: "Import", page, offer: Some(imported.condition) });
                self.show_answer();
            }
            Err(error) => self.report(&error),
        }
    }

    /// Of the job whose sheet is shown, or of the survey if the cursor is on it, or else of the loading.
    pub(super) fn write_report(&mut self, typed: &str) {
        let (ship, condition, path) =
            (self.workbook.ship(), self.workbook.condition(), completion::path(typed));
        let topic = self.build().rows.get(self.cursor().row).and_then(|row| row.topic);
        let task = self.sheet.task().or((topic == Some(Topic::Survey)).then_some(Task::Survey));
        let write = || -> anyhow::Result<String> {
            let printout = match task {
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
                None => Printout::of_loading(ship, condition, &self.workbook.assessment, now()),
            };
            let bytes = printout.bytes(Format::of(&path)?, plotted);
            store_report(&path, &bytes)?;
            Ok(format!(
                "{}: wrote {}, {} kB",
                printout.title,
                path.display(),
                bytes.len().div_ceil(1000)
            ))
        };
        match write() {
            Ok(said) => self.say(said),
            Err(error) => self.report(&error),
        }
    }
}
