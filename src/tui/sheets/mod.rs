//! The one table of sheets. Each sheet's module builds its rows from the workbook.

pub mod cargo;
mod curves;
mod damage;
mod drafts;
pub mod form;
mod guides;
mod job_list;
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
    /// Its line in the menu.
    pub help: &'static str,
    /// Its page of help: up to eight lines on the screen. A command in braces is shown as its key.
    pub guide: &'static str,
    /// The tab that it is under, if it has none of its own.
    under: Option<&'static str>,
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
    /// The ship's profile and plan.
    Layout,
    /// The sheet has the whole screen.
    None,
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
    help: "",
    guide: "",
    under: None,
    rows: Rows::Own(weights::sheet),
    panel: Panel::Ship,
    hints: &[],
    has_labels: false,
    applies_to: |_| true,
};
const SPACE_HINTS: &[(C, &str)] = &[(C::Select, "Select")];
const CHART_HINTS: &[(C, &str)] = &[(C::Down, "Next chart")];

/// In the order of the tabs. A [`SheetId`] is an index into it.
static SHEETS: LazyLock<Vec<SheetSpec>> = LazyLock::new(|| {
    let of_jobs = jobs::ALL.iter().filter_map(|job| job_sheet(job));
    LOADING.iter().copied().chain(of_jobs).chain(LAST.iter().copied()).collect()
});

/// A job's sheet shows its forms, unless it has a layout of its own here.
fn job_sheet(job: &'static Job) -> Option<SheetSpec> {
    let JobSheet { name, help, guide } = job.sheet?;
    let rows = match job {
        _ if *job == jobs::voyage::JOB => Rows::Own(voyage::sheet),
        _ if *job == jobs::damage::FLOODING => Rows::Own(damage::sheet),
        _ => Rows::Forms(job),
    };
    let applies_to = if *job == jobs::stow::JOB { has_slots } else { DEFAULT.applies_to };
    let has_labels = matches!(rows, Rows::Forms(_));
    let (under, hints) =
        ((*job != jobs::damage::FLOODING).then_some("Jobs"), &[(C::Explain, "Full result")]);
    Some(SheetSpec {
        name,
        help,
        guide,
        under,
        applies_to,
        rows,
        panel: Panel::Job(job),
        hints,
        has_labels,
    })
}

#[rustfmt::skip]
const LOADING: &[SheetSpec] = &[
    SheetSpec { name: "Ship", help: "A ship in a few particulars, and its start", guide: guides::SHIP,
        rows: Rows::Own(ship::sheet), hints: &[(C::Vary, "Unknown")],
        applies_to: |ship| ship.particulars.is_some(), ..DEFAULT },
    SheetSpec { name: "Weights", help: "Deck cargo, stores and other solid weights", guide: guides::WEIGHTS,
        rows: Rows::Own(weights::sheet), hints: &[(C::Insert, "Add"), (C::Delete, "Delete")], ..DEFAULT },
    SheetSpec { name: "Tanks", help: "Ballast, fuel (bunkers), water and soundings", guide: guides::TANKS,
        rows: Rows::Own(|workbook| spaces::sheet(workbook, SpaceKind::Tank)), hints: SPACE_HINTS,
        applies_to: |ship| ship.particulars.is_none(), ..DEFAULT },
    SheetSpec { name: "Holds", help: "Load cargo in the holds", guide: guides::HOLDS,
        rows: Rows::Own(|workbook| spaces::sheet(workbook, SpaceKind::Hold)), hints: SPACE_HINTS,
        applies_to: |ship| ship.spaces.iter().any(|space| space.kind == SpaceKind::Hold), ..DEFAULT },
    SheetSpec { name: "Cargo", help: "Containers by bay, with their faults", guide: guides::CARGO,
        rows: Rows::Own(cargo::by_bay), applies_to: has_slots, ..DEFAULT },
    SheetSpec { name: "Bay", help: "The plan of one bay of containers", guide: guides::BAY, under: Some("Cargo"),
        rows: Rows::Own(cargo::bay::sheet), panel: Panel::None, applies_to: has_slots,
        hints: &[(C::NextBay, "Bay"), (C::ShowInBoxes, "Show"), (C::Clear, "Discharge")], ..DEFAULT },
    SheetSpec { name: "Boxes", help: "The list of containers", guide: guides::BOXES, under: Some("Cargo"),
        rows: Rows::Own(cargo::list), panel: Panel::None, applies_to: has_slots, hints: &[(C::Find, "Find")], ..DEFAULT },
    SheetSpec { name: "Faults", help: "Faults in the stow of containers", guide: guides::FAULTS, under: Some("Cargo"),
        rows: Rows::Own(cargo::faults), panel: Panel::None, applies_to: has_slots, ..DEFAULT },
    SheetSpec { name: "Drafts", help: "Drafts, density, load line and draft survey", guide: guides::DRAFTS,
        rows: Rows::Own(drafts::sheet), has_labels: true, ..DEFAULT },
    SheetSpec { name: "Stability", help: "All criteria, GM and the GZ curve", guide: guides::STABILITY,
        rows: Rows::Own(stability::sheet), panel: Panel::Gz,
        hints: &[(C::PageDown, "More"), (C::Explain, "Explain")], ..DEFAULT },
    SheetSpec { name: "Strength", help: "Shear force and bending moment", guide: guides::STRENGTH,
        rows: Rows::Own(strength::sheet), panel: Panel::Strength, hints: &[(C::Explain, "Explain")],
        applies_to: |ship| ship.particulars.is_none(), ..DEFAULT },
    SheetSpec { name: "Layout", help: "Pictures of the ship: profile and plan", guide: guides::LAYOUT,
        rows: Rows::Own(spaces::layout_sheet), panel: Panel::Layout, hints: &[(C::Down, "Next space")],
        applies_to: |ship| ship.particulars.is_none(), ..DEFAULT },
    SheetSpec { name: "Plan", help: "Reach a trim, list, draft or GM", guide: guides::PLAN, under: Some("Jobs"),
        rows: Rows::Own(plan::sheet), has_labels: true, ..DEFAULT },
];

#[rustfmt::skip]
const LAST: &[SheetSpec] = &[
    SheetSpec { name: "Limits", help: "Maximum KG for each criterion", guide: guides::LIMITS, under: Some("Jobs"),
        rows: Rows::Own(limits::sheet), panel: Panel::ByDraft { chart: limits::chart, rows: None }, hints: CHART_HINTS, ..DEFAULT },
    SheetSpec { name: "Curves", help: "Hydrostatic curves and cross curves (KN)", guide: guides::CURVES, under: Some("Jobs"),
        rows: Rows::Own(curves::sheet), panel: Panel::ByDraft { chart: curves::chart, rows: Some(9) }, hints: CHART_HINTS, ..DEFAULT },
    SheetSpec { name: "Jobs", help: "Planning, special calculations and printing", guide: guides::JOBS,
        rows: Rows::Own(|workbook| job_list::sheet(listed(workbook.ship()))), panel: Panel::None, ..DEFAULT },
];

fn has_slots(ship: &Ship) -> bool {
    !ship.bays.stacks().is_empty()
}

/// Each sheet of `ship` that is under the Jobs tab: its name, its help and its command.
fn listed(ship: &Ship) -> impl Iterator<Item = (&'static str, &'static str, C)> {
    let under = SheetId::of(ship).into_iter().filter(|sheet| sheet.spec().under == Some("Jobs"));
    under.map(|sheet| (sheet.spec().name, sheet.spec().help, C::Show(sheet)))
}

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

    /// Those of the sheets of `ship` that have tabs.
    pub fn tabs(ship: &Ship) -> Vec<Self> {
        Self::of(ship).into_iter().filter(|sheet| sheet.spec().under.is_none()).collect()
    }

    /// The tab that it is under, which may be its own.
    pub fn tab(self) -> Self {
        self.spec().under.map_or(self, Self::named)
    }

    /// One of the table's names.
    pub fn named(name: &str) -> Self {
        Self::all().find(|sheet| sheet.spec().name == name).unwrap_or(Self::WEIGHTS)
    }

    /// The jobs whose results it shows.
    pub fn jobs(self) -> Vec<&'static Job> {
        let cases = (self.job() == Some(&jobs::damage::FLOODING)).then_some(&jobs::damage::CASES);
        self.job().into_iter().chain(cases).collect()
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
