//! The one table of sheets. Each sheet's module builds its rows from the workbook.

mod curves;
mod damage;
mod drafts;
pub mod form;
mod limits;
mod numbers;
mod plan;
mod service;
mod ship;
mod spaces;
mod stability;
mod start;
mod strength;
mod survey;
mod voyage;
mod weights;

pub use spaces::set_load;
pub use weights::{blank_weight, weight_row};

use std::sync::LazyLock;

use super::chart::DraftChart;
use super::command::{Command as C, SheetId};
use super::table::Sheet;
use super::workbook::Workbook;
use crate::jobs::{self, Job, JobSheet};
use crate::ship::{Ship, SpaceKind};
use crate::units::Units;

#[derive(Clone, Copy)]
pub struct SheetSpec {
    /// On its tab and in journals, so it never changes. In lower case, it is the sheet's command.
    pub name: &'static str,
    /// The key that shows it.
    pub key: Option<char>,
    /// Its line in the help.
    pub help: &'static str,
    rows: Rows,
    pub panel: Panel,
    /// For the bottom line.
    pub hints: &'static [(C, &'static str)],
    /// Its cells hold labels with units, and no names that the officer or the yard gave.
    has_labels: bool,
    applies_to: fn(&Ship) -> bool,
}

/// How a sheet is built, with metric labels.
#[derive(Clone, Copy)]
enum Rows {
    Own(fn(&Workbook) -> Sheet<'_>),
    /// From the forms that a job declares.
    Forms(&'static Job),
}

/// What is drawn with a sheet, besides the main figures.
#[derive(Clone, Copy)]
pub enum Panel {
    /// A small GZ chart and, on a large screen, the ship's profile and section.
    Ship,
    /// A GZ chart across the screen.
    Gz,
    Strength,
    /// The chart of the cursor's row, under a sheet of at most `rows` rows.
    ByDraft {
        chart: fn(&Workbook, usize) -> DraftChart,
        rows: Option<u16>,
    },
    /// The result of the job whose form the sheet is.
    Job(&'static Job),
}

const DEFAULT: SheetSpec = SheetSpec {
    name: "",
    key: None,
    help: "",
    rows: Rows::Own(weights::sheet),
    panel: Panel::Ship,
    hints: &[(C::NextCell, "next"), (C::Amend, "amend")],
    has_labels: false,
    applies_to: |_| true,
};
const SPACE_HINTS: &[(C, &str)] = &[(C::Toggle, "select"), (C::Fill, "fill")];
const CHART_HINTS: &[(C, &str)] = &[(C::Down, "next chart"), (C::NextSheet, "sheet")];

/// In the order of the tabs. A [`SheetId`] is an index into it.
static SHEETS: LazyLock<Vec<SheetSpec>> = LazyLock::new(|| {
    let of_jobs = jobs::ALL.iter().filter_map(|job| job_sheet(job));
    LOADING.iter().copied().chain(of_jobs).chain(BY_DRAFT.iter().copied()).collect()
});

/// A job's sheet shows its forms, unless it has a layout of its own here.
fn job_sheet(job: &'static Job) -> Option<SheetSpec> {
    let JobSheet { name, key, help } = job.sheet?;
    let rows = match job {
        _ if *job == jobs::voyage::JOB => Rows::Own(voyage::sheet),
        _ if *job == jobs::damage::FLOODING => Rows::Own(damage::sheet),
        _ => Rows::Forms(job),
    };
    let has_labels = matches!(rows, Rows::Forms(_));
    Some(SheetSpec { name, key, help, rows, panel: Panel::Job(job), has_labels, ..DEFAULT })
}

#[rustfmt::skip]
const LOADING: &[SheetSpec] = &[
    SheetSpec { name: "Ship", help: "Ship: a few particulars, and the start",
        rows: Rows::Own(ship::sheet), hints: &[(C::Vary, "unknown"), (C::NextSheet, "sheet")],
        applies_to: |ship| ship.particulars.is_some(), ..DEFAULT },
    SheetSpec { name: "Weights", key: Some('w'), help: "Weights",
        rows: Rows::Own(weights::sheet), hints: &[(C::Insert, "insert"), (C::NextSheet, "sheet")], ..DEFAULT },
    SheetSpec { name: "Tanks", key: Some('t'), help: "Tanks",
        rows: Rows::Own(|workbook| spaces::sheet(workbook, SpaceKind::Tank)), hints: SPACE_HINTS,
        applies_to: |ship| ship.particulars.is_none(), ..DEFAULT },
    SheetSpec { name: "Holds", key: Some('c'), help: "Holds and their cargo",
        rows: Rows::Own(|workbook| spaces::sheet(workbook, SpaceKind::Hold)), hints: SPACE_HINTS,
        applies_to: |ship| ship.spaces.iter().any(|space| space.kind == SpaceKind::Hold), ..DEFAULT },
    SheetSpec { name: "Drafts", key: Some('d'), help: "Drafts, water and the start",
        rows: Rows::Own(drafts::sheet), has_labels: true, ..DEFAULT },
    SheetSpec { name: "Stability", key: Some('s'), help: "Stability: checks, chart, GZ table",
        rows: Rows::Own(stability::sheet), panel: Panel::Gz,
        hints: &[(C::PageDown, "more"), (C::NextCell, "inputs"), (C::Warnings, "warnings")], ..DEFAULT },
    SheetSpec { name: "Strength", key: Some('b'), help: "Strength: shear and bending",
        rows: Rows::Own(strength::sheet), panel: Panel::Strength, hints: &[(C::Amend, "sea or harbour"), (C::NextSheet, "sheet")],
        applies_to: |ship| ship.particulars.is_none(), ..DEFAULT },
    SheetSpec { name: "Plan", key: Some('P'), help: "Plan: targets, unknowns, questions",
        rows: Rows::Own(plan::sheet), has_labels: true, hints: &[(C::Solve, "solve"), (C::Ballast, "ballast")], ..DEFAULT },
];

#[rustfmt::skip]
const BY_DRAFT: &[SheetSpec] = &[
    SheetSpec { name: "Limits", key: Some('a'), help: "Limits: how high G may be",
        rows: Rows::Own(limits::sheet), panel: Panel::ByDraft { chart: limits::chart, rows: None }, hints: CHART_HINTS, ..DEFAULT },
    SheetSpec { name: "Curves", key: Some('v'), help: "Curves: hydrostatics and KN by draft",
        rows: Rows::Own(curves::sheet), panel: Panel::ByDraft { chart: curves::chart, rows: Some(9) }, hints: CHART_HINTS, ..DEFAULT },
];

impl SheetId {
    pub const WEIGHTS: Self = Self(1);

    /// The one that `ship` opens on.
    pub fn first(ship: &Ship) -> Self {
        Self::of(ship).first().copied().unwrap_or(Self::WEIGHTS)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..SHEETS.len()).map(Self)
    }

    /// The sheets that `ship` has, in order.
    pub fn of(ship: &Ship) -> Vec<Self> {
        Self::all().filter(|sheet| (sheet.spec().applies_to)(ship)).collect()
    }

    pub fn spec(self) -> &'static SheetSpec {
        &SHEETS[self.0]
    }

    /// The job whose form it is.
    pub fn job(self) -> Option<&'static Job> {
        if let Panel::Job(job) = self.spec().panel { Some(job) } else { None }
    }

    /// Where the tabs do not fit on one line, those from the first job on go on a second page.
    pub fn is_on_second_page(self) -> bool {
        Self::all().any(|sheet| sheet <= self && sheet.job().is_some())
    }

    /// Builds it with labels in the ship's units.
    pub fn build(self, workbook: &Workbook) -> Sheet<'_> {
        let units = workbook.ship().units;
        let mut sheet = match self.spec().rows {
            Rows::Own(build) => build(workbook),
            Rows::Forms(job) => form::sheet(workbook, job),
        };
        if units != Units::Metric {
            sheet.columns.iter_mut().for_each(|column| column.title = units.label(&column.title));
            for detail in sheet.rows.iter_mut().flat_map(|row| &mut row.detail) {
                *detail = units.message(detail);
            }
            if self.spec().has_labels {
                let cells = sheet.rows.iter_mut().flat_map(|row| &mut row.cells);
                cells.for_each(|cell| cell.text = units.label(&cell.text));
            }
        }
        sheet
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_in_a_released_journal_belongs_to_one_sheet() {
        let released = "Weights Tanks Holds Drafts Stability Strength Plan Voyage Lift Dock \
                        Aground Inclining Damage Limits Curves";
        for name in released.split(' ').chain(SHEETS.iter().map(|sheet| sheet.name)) {
            assert_eq!(SHEETS.iter().filter(|sheet| sheet.name == name).count(), 1, "{name}");
        }
        assert_eq!(SheetId::WEIGHTS.spec().name, "Weights");
    }
}
