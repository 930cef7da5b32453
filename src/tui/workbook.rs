//! The open condition with its assessment and its history of edits.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use crate::assess::{KgLimits, LimitCurves, assess};
use crate::condition::{Condition, Edit};
use crate::engine::{Curves, buoyancy_of};
use crate::files::Document;
use crate::jobs::solve::Unknown;
use crate::jobs::{Job, JobError, damage};
use crate::math::round_to;
use crate::report::Outcome;
use crate::report::containers::Shown;
use crate::rules::Assessment;
use crate::ship::Ship;

use super::command::SheetId;

/// A cell's place in the workbook.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub sheet: SheetId,
    pub row: usize,
    pub column: usize,
}

/// One edit as the officer sees it.
#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub edit: Edit,
    /// What it changed, for the message on undo.
    pub label: String,
    /// Where it was made.
    pub place: Place,
}

/// What the sheets of containers show. It is no part of the condition.
#[derive(Debug, Clone, Default)]
pub struct CargoView {
    /// None is the first.
    pub bay: Option<u16>,
    pub shown: Shown,
    /// Words that each box in the list must have.
    pub filter: String,
}

/// A job's result, or why it has none.
pub type JobResult = Result<Outcome, String>;

pub struct Workbook {
    pub document: Document,
    /// Always that of the condition as it stands.
    pub assessment: Assessment,
    pub cargo: CargoView,
    /// These three are worked out when first shown.
    curves: OnceCell<Curves>,
    limit_curves: OnceCell<LimitCurves>,
    kg_limits: OnceCell<KgLimits>,
    /// Of the jobs that have been calculated for the condition as it stands, by their titles.
    outcomes: BTreeMap<&'static str, JobResult>,
    undo: Vec<Step>,
    redo: Vec<Step>,
}

impl Workbook {
    pub fn new(document: Document) -> Self {
        let assessment = assess(document.ship(), document.condition());
        Self {
            document,
            assessment,
            cargo: CargoView::default(),
            curves: OnceCell::new(),
            limit_curves: OnceCell::new(),
            kg_limits: OnceCell::new(),
            outcomes: BTreeMap::new(),
            undo: Vec::new(),
            redo: Vec::new(),
        }
    }

    pub fn ship(&self) -> &Ship {
        self.document.ship()
    }

    pub fn condition(&self) -> &Condition {
        self.document.condition()
    }

    pub fn curves(&self) -> &Curves {
        self.curves.get_or_init(|| buoyancy_of(self.ship()).curves())
    }

    pub fn limit_curves(&self) -> &LimitCurves {
        self.limit_curves.get_or_init(|| LimitCurves::of(self.ship(), self.condition()))
    }

    pub fn kg_limits(&self) -> &KgLimits {
        self.kg_limits.get_or_init(|| KgLimits::of(self.ship(), self.condition(), &self.assessment))
    }

    /// In the ship's units.
    pub fn warnings(&self) -> Vec<String> {
        self.assessment
            .warnings()
            .iter()
            .map(|warning| self.ship().units.message(warning))
            .collect()
    }

    /// The unknown that the officer has typed, with any total in the ship's units.
    pub fn typed_unknown(&self, typed: &str) -> Result<Unknown, JobError> {
        let weight = self.ship().units.weight(1);
        Ok(Unknown::parse(self.ship(), self.condition(), typed)?
            .with_total(|total| weight.read(total)))
    }

    /// One that the condition holds, as it would be typed.
    pub fn shown_unknown(&self, stored: &str) -> String {
        let (ship, condition) = (self.ship(), self.condition());
        let shown = |total| round_to(ship.units.weight(1).show(total), 4);
        Unknown::parse(ship, condition, stored)
            .map_or(stored.to_owned(), |unknown| unknown.with_total(shown).text(ship, condition))
    }

    /// None until it has been calculated.
    pub fn outcome(&self, job: &Job) -> Option<&JobResult> {
        self.outcomes.get(job.title)
    }

    /// `job`, except that an intact ship shows its damage cases in place of a flooding.
    pub fn job_to_show(&self, job: &'static Job) -> &'static Job {
        let is_intact = self.condition().flooded.is_empty() && !self.ship().damage_cases.is_empty();
        if *job == damage::FLOODING && is_intact { &damage::CASES } else { job }
    }

    pub fn store_outcome(&mut self, job: &Job, result: JobResult) {
        self.outcomes.insert(job.title, result);
    }

    /// Makes an edit. One that changes nothing leaves no trace in the history, and gives false.
    pub fn apply(&mut self, step: Step) -> bool {
        let before = self.condition().clone();
        let inverse = self.perform(step);
        let changed = *self.condition() != before;
        if changed {
            self.undo.push(inverse);
            self.redo.clear();
        }
        changed
    }

    /// Goes on from `present`, with the history of an earlier period of editing.
    pub fn resume(&mut self, present: Condition, undo: Vec<Step>, redo: Vec<Step>) {
        *self = Self { undo, redo, ..Self::new(self.document.clone().with(present)) };
    }

    /// Takes back the last step, and returns it.
    pub fn undo(&mut self) -> Option<&Step> {
        let step = self.undo.pop()?;
        let inverse = self.perform(step);
        self.redo.push(inverse);
        self.redo.last()
    }

    /// Makes the last undone step again, and returns it.
    pub fn redo(&mut self) -> Option<&Step> {
        let step = self.redo.pop()?;
        let inverse = self.perform(step);
        self.undo.push(inverse);
        self.undo.last()
    }

    fn perform(&mut self, step: Step) -> Step {
        let edit = step.edit.apply(&mut self.document.condition);
        if self.document.renew_ship() {
            self.curves.take();
        }
        self.assessment = assess(self.ship(), self.condition());
        self.kg_limits.take();
        self.outcomes.clear();
        if self.limit_curves.get().is_some_and(|curves| !curves.hold_for(self.condition())) {
            self.limit_curves.take();
        }
        Step { edit, ..step }
    }
}
