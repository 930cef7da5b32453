//! Asking the workbook: the working, solutions, ballast plans and comparisons.

use super::worker::Answer;
use super::{App, Cursor, Mode};
use crate::assess::assess;
use crate::condition::{Bar, Edit, Form};
use crate::files::{Document, amended};
use crate::formats::nearest;
use crate::plan::{self, Engine, Item, JobError, Part, Progress, Proposal, Target, Unknown};
use crate::report::{self, Page, Task, Topic};
use crate::ship::Figure;
use crate::tui::sheets::Subject;
use crate::tui::sheets::form::{self, jobs_with};
use crate::tui::{completion, plotted};

fn offered(engine: Engine, proposal: Proposal) -> Answer {
    Answer {
        title: proposal.title,
        page: report::plan::proposal(engine.ship, &proposal),
        offer: Some(proposal.condition),
    }
}

impl App {
    pub(super) fn show(&mut self, title: &'static str, page: Page) {
        self.mode = Mode::Page { title, lines: page.lines, top: 0, offer: None };
    }

    /// The working of the figure that is `named`, or else of the cursor's row, or else of everything.
    pub(super) fn explain(&mut self, named: &str) {
        if let Some(task) = self.sheet.task().filter(|_| named.is_empty()) {
            return self.show(task.title(), plotted(self.workbook.outcome(task)));
        }
        let topic = match (named, Figure::named(&named.to_lowercase().replace([' ', '-'], "_"))) {
            ("", _) => self
                .build()
                .rows
                .get(self.cursor().row)
                .and_then(|row| row.topic)
                .unwrap_or(Topic::Everything),
            (_, Some(figure)) => Topic::Figure(figure),
            (_, None) => {
                let meant = nearest(named, Figure::keys()).unwrap_or("gm");
                return self.refuse(format!(
                    "there is no figure {named}: name one as the JSON does, such as {meant}"
                ));
            }
        };
        let page = report::working(
            self.workbook.ship(),
            self.workbook.condition(),
            &self.workbook.assessment,
            topic,
        );
        self.show("The working", page);
        // What a figure rests on comes first, and the figure itself is what was asked for.
        if let Mode::Page { lines, top, .. } = &mut self.mode
            && ![Topic::Everything, Topic::Survey].contains(&topic)
        {
            *top = lines
                .iter()
                .rposition(|line| !line.is_empty() && !line.starts_with(' '))
                .unwrap_or(0);
        }
    }

    /// Between the two tanks that are selected.
    fn transfer(&self) -> Option<Unknown> {
        match self.selected.iter().copied().map(Item::Space).collect::<Vec<_>>()[..] {
            [from, to] => Some(Unknown::Transfer(from, to)),
            _ => None,
        }
    }

    /// Marks what is `typed`, or a transfer between two selected tanks, or the cursor's cell; or unmarks it.
    pub(super) fn mark(&mut self, typed: &str) {
        let (ship, condition, Cursor { row, column, .. }) =
            (self.workbook.ship(), self.workbook.condition(), self.resting());
        let unknown = match typed {
            "" => self
                .transfer()
                .or_else(|| self.build().cell(row, column)?.unknown)
                .map(|unknown| unknown.text(ship, condition)),
            _ => Some(typed.to_owned()),
        };
        let text = match unknown.map(|text| self.workbook.typed_unknown(&text)) {
            Some(Ok(unknown)) => unknown.text(ship, condition),
            Some(Err(fault)) => return self.refuse(fault.to_string()),
            None => return self.refuse("a weight, its LCG, VCG or TCG, or a filling can be unknown; select two tanks for a transfer"),
        };
        let was = condition.jobs.unknowns.contains(&text);
        let said = format!(
            "{} is {}unknown",
            self.workbook.shown_unknown(&text),
            if was { "no longer " } else { "" }
        );
        let jobs = jobs_with(&self.workbook, |jobs| {
            if was {
                jobs.unknowns.retain(|other| *other != text)
            } else {
                jobs.unknowns.push(text)
            }
        });
        if self.change(Edit::Jobs(jobs), &said) {
            self.selected.clear();
            self.say(said);
        }
    }

    /// Those that are marked. With none, one target is for the selected pair of tanks or the cursor's row.
    fn unknowns(&self, targets: &[Target]) -> Result<Vec<Unknown>, JobError> {
        let (ship, condition) = (self.workbook.ship(), self.workbook.condition());
        let ([target], []) = (targets, &condition.jobs.unknowns[..]) else {
            return condition
                .jobs
                .unknowns
                .iter()
                .map(|text| Unknown::parse(ship, condition, text))
                .collect();
        };
        let part = match target {
            Target::Most
            | Target::Figure(
                Figure::Displacement | Figure::Deadweight | Figure::CargoToLoad | Figure::DraftMid,
                ..,
            ) => Part::WEIGHT,
            Target::Figure(Figure::List | Figure::Tcg, ..) => Part::Tcg,
            Target::Figure(figure, ..) if figure.basis().depends_on_kg() => Part::Vcg,
            _ => Part::Lcg,
        };
        let here = match self.subject() {
            Subject::Weight(row) => Some(Unknown::Cell(Item::Row(row), part)),
            Subject::Spaces(spaces) if spaces.len() == 1 => {
                Some(Unknown::Cell(Item::Space(spaces[0]), Part::WEIGHT))
            }
            _ => None,
        };
        let unknown = self.transfer().or(here).ok_or(JobError::Needs(
            "this".to_owned(),
            "an unknown: go to a weight or a tank, or mark a cell with *",
        ))?;
        Ok(vec![unknown])
    }

    /// Those in `words`, or with none, those on Plan.
    fn targets<'a>(&self, words: impl Iterator<Item = &'a str>) -> Result<Vec<Target>, JobError> {
        let units = self.workbook.ship().units;
        let in_metric = |target| match target {
            Target::Figure(figure, value, bound) => {
                Target::Figure(figure, units.of_figure(figure).read(value), bound)
            }
            other => other,
        };
        let typed =
            words.map(|word| Target::parse(word).map(in_metric)).collect::<Result<Vec<_>, _>>()?;
        Ok(if typed.is_empty() {
            Target::all_of(&self.workbook.condition().jobs.targets)
        } else {
            typed
        })
    }

    /// `settings` change the place on the way, for this question alone.
    pub(super) fn solve(&mut self, targets: &str, settings: &str) {
        let in_metric = |setting: &str| {
            let (key, value) = setting.split_once('=')?;
            let entry = Bar::ENTRIES.iter().find(|entry| entry.key == key)?;
            Some(format!(
                "{key}={}",
                form::unit_of(self.workbook.ship().units, entry).read(value.parse().ok()?)
            ))
        };
        let settings: Vec<String> = settings
            .split_whitespace()
            .map(|word| in_metric(word).unwrap_or(word.to_owned()))
            .collect();
        let bar = match amended(
            &self.workbook.condition().jobs.bar,
            &settings,
            self.workbook.ship().axes,
        ) {
            Ok(bar) => bar,
            Err(error) => return self.refuse(error.problem().to_string()),
        };
        match self
            .targets(targets.split_whitespace())
            .and_then(|targets| Ok((self.unknowns(&targets)?, targets)))
        {
            Ok((unknowns, targets)) => self.begin_job("Solving", move |engine, condition| {
                let mut asked = condition.clone();
                asked.jobs.bar = bar;
                let mut proposal = plan::solve(engine, &asked, &unknowns, &targets)?;
                proposal.condition.jobs =
                    crate::condition::Jobs { unknowns: Vec::new(), ..condition.jobs.clone() };
                Ok(offered(engine, proposal))
            }),
            Err(fault) => self.refuse(fault.to_string()),
        }
    }

    /// Among the targets may be her pumps' rate, as `rate=500`.
    pub(super) fn ballast(&mut self, typed: &str) {
        let rate_in = |word: &str| {
            word.strip_prefix("rate=")?.parse().ok().filter(|rate: &f64| (1e-3..1e9).contains(rate))
        };
        let rate = typed
            .split_whitespace()
            .find_map(rate_in)
            .map(|rate| self.workbook.ship().units.weight(0).read(rate));
        let tanks = if self.selected.is_empty() {
            plan::ballast_tanks(self.workbook.ship())
        } else {
            self.selected.iter().copied().collect()
        };
        match self.targets(typed.split_whitespace().filter(|word| rate_in(word).is_none())) {
            Ok(targets) => self.begin_job("Planning ballast", move |engine, condition| {
                Ok(offered(engine, plan::ballast(engine, condition, &tanks, &targets, rate)?))
            }),
            Err(fault) => self.refuse(fault.to_string()),
        }
    }

    pub(super) fn begin_task(&mut self, task: Task) {
        self.begin_job(task.title(), move |engine, condition| {
            Ok(Answer { title: task.title(), page: task.run(engine, condition)?.page, offer: None })
        });
    }

    pub(super) fn book(&mut self) {
        let (ship, condition) = (self.workbook.ship(), self.workbook.condition());
        match plan::book(Engine { ship, progress: &Progress::default() }, condition) {
            Ok(rows) if rows.is_empty() => self.say("nothing is unexplained"),
            Ok(rows) => {
                let edits = (condition.weights.len()..)
                    .zip(rows)
                    .map(|(row, weight)| Edit::InsertWeight { row, weight })
                    .collect();
                if self.change(Edit::Batch(edits), "booking what was unexplained") {
                    self.say("booked on Weights, at the height of her G: correct its VCG if you know better");
                }
            }
            Err(fault) => self.refuse(fault.to_string()),
        }
    }

    pub(super) fn compare(&mut self, typed: &str) {
        let (title, other) = match typed {
            "" => ("Saved", Ok(self.workbook.document.as_stored())),
            _ => ("Other", Document::open(completion::path(typed))),
        };
        match other {
            Ok(other) => {
                let mut page = Page::default();
                page.words(&format!(
                    "{title}: {} / {}",
                    other.ship().name(),
                    other.condition().name()
                ));
                page.append(report::plan::comparison(
                    self.workbook.ship().units,
                    [title, "This"],
                    [&assess(other.ship(), other.condition()), &self.workbook.assessment],
                ));
                self.show("Comparison", page);
            }
            Err(error) => self.report(&error),
        }
    }
}
