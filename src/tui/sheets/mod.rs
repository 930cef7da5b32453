//! The one table of sheets. Each sheet's module builds its rows from the workbook.

mod curves;
mod damage;
mod drafts;
pub mod form;
mod inclining;
mod limits;
mod plan;
mod service;
mod spaces;
mod stability;
mod start;
mod strength;
mod survey;
mod voyage;
mod weights;

pub use spaces::set_load;
pub use weights::{blank_weight, weight_row};

use super::chart::DraftChart;
use super::command::{Command as C, SheetId};
use super::keys::Key::{self, Char};
use super::table::Sheet;
use super::workbook::Workbook;
use crate::report::Task;
use crate::ship::{Ship, SpaceKind};
use crate::units::Units;

pub struct SheetSpec {
    /// Stored in journals, so it must never change.
    pub name: &'static str,
    /// On its tab.
    pub title: &'static str,
    /// The command that shows it: its name on the `:` line, its key and its line of help.
    pub command: &'static str,
    pub key: Key,
    pub help: &'static str,
    /// Builds it with metric labels.
    build: fn(&Workbook) -> Sheet<'_>,
    pub panel: Panel,
    /// For the bottom line.
    pub hints: &'static [(C, &'static str)],
    /// Its cells hold labels with units, and no names that the officer or the yard gave.
    has_labels: bool,
    applies_to: fn(&Ship) -> bool,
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
    Job(Task),
}

const DEFAULT: SheetSpec = SheetSpec {
    name: "",
    title: "",
    command: "",
    key: Char(' '),
    help: "",
    build: weights::sheet,
    panel: Panel::Ship,
    hints: &[(C::NextCell, "next"), (C::Amend, "amend")],
    has_labels: false,
    applies_to: |_| true,
};
const SPACE_HINTS: &[(C, &str)] = &[(C::Toggle, "select"), (C::Fill, "fill")];
const CHART_HINTS: &[(C, &str)] = &[(C::Down, "next chart"), (C::NextSheet, "sheet")];

/// In the order of the tabs. A [`SheetId`] is an index into it.
#[rustfmt::skip]
static SHEETS: &[SheetSpec] = &[
    SheetSpec { name: "Weights", title: "Weights", command: "weights", key: Char('w'), help: "Weights",
        build: weights::sheet, hints: &[(C::Insert, "insert"), (C::NextSheet, "sheet")], ..DEFAULT },
    SheetSpec { name: "Tanks", title: "Tanks", command: "tanks", key: Char('t'), help: "Tanks",
        build: |workbook| spaces::sheet(workbook, SpaceKind::Tank), hints: SPACE_HINTS, ..DEFAULT },
    SheetSpec { name: "Holds", title: "Holds", command: "holds", key: Char('c'), help: "Holds and their cargo",
        build: |workbook| spaces::sheet(workbook, SpaceKind::Hold), hints: SPACE_HINTS,
        applies_to: |ship| ship.spaces.iter().any(|space| space.kind == SpaceKind::Hold), ..DEFAULT },
    SheetSpec { name: "Drafts", title: "Drafts", command: "drafts", key: Char('d'), help: "Drafts, water and the start",
        build: drafts::sheet, has_labels: true, ..DEFAULT },
    SheetSpec { name: "Stability", title: "Stability", command: "stability", key: Char('s'), help: "Stability: checks, chart, GZ table",
        build: stability::sheet, panel: Panel::Gz,
        hints: &[(C::PageDown, "more"), (C::NextCell, "inputs"), (C::Warnings, "warnings")], ..DEFAULT },
    SheetSpec { name: "Strength", title: "Strength", command: "strength", key: Char('b'), help: "Strength: shear and bending",
        build: strength::sheet, panel: Panel::Strength, hints: &[(C::Amend, "sea or harbour"), (C::NextSheet, "sheet")], ..DEFAULT },
    SheetSpec { name: "Plan", title: "Plan", command: "plan", key: Char('P'), help: "Plan: targets, unknowns, questions",
        build: plan::sheet, has_labels: true, hints: &[(C::Solve, "solve"), (C::Ballast, "ballast")], ..DEFAULT },
    SheetSpec { name: "Voyage", title: "Voyage", command: "voyage", key: Char('V'), help: "Voyage: stages and the worst moment",
        build: voyage::sheet, panel: Panel::Job(Task::Voyage), ..DEFAULT },
    SheetSpec { name: "Lift", title: "Lift", command: "lift", key: Char('L'), help: "Lift: a heavy lift by her own crane",
        build: |workbook| form::sheet("Heavy lift", form::rows(workbook, |jobs| &mut jobs.lift)),
        panel: Panel::Job(Task::Lift), has_labels: true, ..DEFAULT },
    SheetSpec { name: "Dock", title: "Dock", command: "dock", key: Char('D'), help: "Dock: taking the blocks",
        build: |workbook| form::sheet("Dry dock", form::rows(workbook, |jobs| &mut jobs.dock)),
        panel: Panel::Job(Task::Dock), has_labels: true, ..DEFAULT },
    SheetSpec { name: "Aground", title: "Aground", command: "aground", key: Char('R'), help: "Aground: on a falling tide",
        build: |workbook| form::sheet("Aground", form::rows(workbook, |jobs| &mut jobs.aground)),
        panel: Panel::Job(Task::Aground), has_labels: true, ..DEFAULT },
    SheetSpec { name: "Inclining", title: "Inclining", command: "inclining", key: Char('I'), help: "Inclining: the test, and the lightship",
        build: inclining::sheet, panel: Panel::Job(Task::Inclining), has_labels: true, ..DEFAULT },
    SheetSpec { name: "Damage", title: "Damage", command: "damage", key: Char('F'), help: "Damage: flooding, and her stored cases",
        build: damage::sheet, panel: Panel::Job(Task::Flooding), ..DEFAULT },
    SheetSpec { name: "Limits", title: "Limits", command: "limits", key: Char('a'), help: "Limits: how high G may be",
        build: limits::sheet, panel: Panel::ByDraft { chart: limits::chart, rows: None }, hints: CHART_HINTS, ..DEFAULT },
    SheetSpec { name: "Curves", title: "Curves", command: "curves", key: Char('v'), help: "Curves: hydrostatics and KN by draft",
        build: curves::sheet, panel: Panel::ByDraft { chart: curves::chart, rows: Some(9) }, hints: CHART_HINTS, ..DEFAULT },
];

impl SheetId {
    pub const WEIGHTS: Self = Self(0);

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
    pub fn task(self) -> Option<Task> {
        if let Panel::Job(task) = self.spec().panel { Some(task) } else { None }
    }

    /// Where the tabs do not fit on one line, those from the first job on go on a second page.
    pub fn is_on_second_page(self) -> bool {
        Self::all().any(|sheet| sheet <= self && sheet.task().is_some())
    }

    /// Builds it with labels in the ship's units.
    pub fn build(self, workbook: &Workbook) -> Sheet<'_> {
        let (mut sheet, units) = ((self.spec().build)(workbook), workbook.ship().units);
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
