//! The one table of commands. It feeds the menu, the keymaps, the help and the manual's list.

use std::sync::LazyLock;

use super::command::{Command, SheetId};
use crate::jobs::{body_plan, capacities, damage, load_curves, trim_table};

/// What may follow a command's name in the menu.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Argument {
    None,
    Text,
    Percent,
    Number,
    Targets,
    Settings,
    File,
    /// A file of any kind.
    AnyFile,
    Ship,
    Theme,
    Keymap,
    Plot,
}

impl Argument {
    pub fn placeholder(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Text => " TEXT",
            Self::Percent => " PERCENT",
            Self::Number => " METRES",
            Self::Targets => " TARGETS",
            Self::Settings => " KEY=VALUE",
            Self::File | Self::AnyFile => " FILE",
            Self::Ship => " SHIP",
            Self::Theme => " THEME",
            Self::Keymap => " KEYMAP",
            Self::Plot => " STYLE",
        }
    }
}

pub struct Spec {
    pub command: Command,
    /// In the menu and in a keymap: its name, then any other forms.
    pub names: Vec<String>,
    pub argument: Argument,
    pub help: &'static str,
}

/// `names` has spaces between them.
fn spec(command: Command, names: &str, help: &'static str) -> Spec {
    let names = names.split(' ').map(str::to_lowercase).collect();
    Spec { command, names, argument: Argument::None, help }
}

impl Spec {
    fn taking(self, argument: Argument) -> Self {
        Self { argument, ..self }
    }

    pub fn name(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }

    /// Its name, and what may follow it.
    pub fn usage(&self) -> String {
        format!("{}{}", self.name(), self.argument.placeholder())
    }
}

use Command as C;

/// The commands under the headings of the help, in the order of the menu.
#[rustfmt::skip]
pub static GROUPS: LazyLock<Vec<(&str, Vec<Spec>)>> = LazyLock::new(|| vec![
    ("Files", vec![
        spec(C::Save, "save w", "Save the condition").taking(Argument::File),
        spec(C::Open, "open e", "Open a condition, a ship or an example").taking(Argument::File),
        spec(C::New, "new", "Start an empty condition").taking(Argument::Ship),
        spec(C::Report, "report print", "Print to a .pdf, .txt, .csv or .json file").taking(Argument::AnyFile),
        spec(C::SaveAs, "save-as saveas", "Save under another name").taking(Argument::File),
        spec(C::Import, "import", "Import a BAPLIE, or a spreadsheet of weights").taking(Argument::AnyFile),
        spec(C::SetUp, "setup", "How to set up your own ship"),
        spec(C::History, "history", "Show who changed what, and when"),
        spec(C::Quit, "quit q exit", "Quit; asks about unsaved changes"),
        spec(C::SaveAndQuit, "wq", "Save and quit"),
        spec(C::QuitWithoutSaving, "quit! q!", "Quit without saving"),
    ]),
    ("Editing", vec![
        spec(C::Undo, "undo", "Undo the last change"),
        spec(C::Redo, "redo", "Redo the change that was undone"),
        spec(C::Insert, "insert", "Add a row: a weight, a cargo or a stage"),
        spec(C::Delete, "delete", "Delete this row"),
        spec(C::Copy, "copy", "Copy this weight to a new row"),
        spec(C::Amend, "edit", "Edit this cell, or change its choice"),
        spec(C::Clear, "clear", "Clear this cell"),
        spec(C::Toggle, "toggle", "Switch this weight off or on; select a tank"),
        spec(C::Select, "select", "Select this tank, hold or group"),
        spec(C::Unselect, "unselect cancel", "Cancel a calculation or a selection; go back"),
        spec(C::Fill, "fill", "Fill this tank or hold, or those selected").taking(Argument::Percent),
        spec(C::Empty, "empty", "Empty this tank or hold, or those selected"),
        spec(C::Note, "note", "Write a note on the condition"),
        spec(C::Name, "name", "Rename the condition").taking(Argument::Text),
    ]),
    ("Containers", vec![
        spec(C::GoToBay, "go-to", "Open the plan of a bay, or go to a cell").taking(Argument::Text),
        spec(C::ShowInBoxes, "show", "Boxes show their port, weight, type or hazard").taking(Argument::Text),
        spec(C::Filter, "filter", "Only the boxes of a port or type, reefer or dg").taking(Argument::Text),
        spec(C::MoveBoxes, "restow swap", "Move or swap this box, stack or bay").taking(Argument::Text),
        spec(C::ChangeBoxes, "change", "Edit this box, stack or bay, or a port's boxes").taking(Argument::Text),
        spec(C::Discharge, "discharge", "Discharge this box, stack or bay, or a port").taking(Argument::Text),
        spec(C::Export, "export", "Write the containers as a BAPLIE").taking(Argument::AnyFile),
        spec(C::NextBay, "next-bay", "Go to the next bay aft"),
        spec(C::PreviousBay, "previous-bay", "Go to the next bay forward"),
    ]),
    ("Calculating", vec![
        spec(C::CorrectList, "correct-list", "Correct the list with ballast"),
        spec(C::Upright, "upright", "No list: fill this tank, or move this weight"),
        spec(C::EvenKeel, "even-keel", "No trim: fill this tank, or move this weight"),
        spec(C::Trim, "trim", "Reach a stern trim with this tank or weight").taking(Argument::Number),
        spec(C::HoldAft, "hold-aft", "Place this weight for no change of aft draft"),
        spec(C::Ballast, "ballast", "Plan ballast for list, trim and the limits").taking(Argument::Targets),
        spec(C::MaximumCargo, "maximum most", "Find the maximum cargo for this row").taking(Argument::Settings),
        spec(C::Vary, "vary", "Mark this cell as unknown, or unmark it").taking(Argument::Text),
        spec(C::Solve, "solve", "Find the unknowns that meet the targets").taking(Argument::Targets),
        spec(C::Explain, "explain", "Show how this row, or gm, trim... is calculated").taking(Argument::Text),
        spec(C::Warnings, "warnings", "Show all warnings"),
        spec(C::Run(&damage::CASES), "cases", "Calculate all stored damage cases"),
        spec(C::Run(&trim_table::JOB), "trim-table", "Show the change of drafts for 100 t"),
        spec(C::Run(&load_curves::JOB), "load-curves", "Show the weight, buoyancy and load curves"),
        spec(C::Run(&capacities::JOB), "capacities", "List the capacity of each tank and hold"),
        spec(C::Run(&body_plan::JOB), "body-plan", "Show the hull's sections and offsets"),
        spec(C::AddUnexplained, "add-unexplained book", "Add the weight that the observed drafts show"),
        spec(C::Compare, "compare", "Compare with another condition, or as saved").taking(Argument::File),
        spec(C::Answer, "answer", "Show the last result again"),
    ]),
    ("Sheets", SheetId::all().map(|sheet| spec(C::Show(sheet), sheet.spec().name, sheet.spec().help)).chain([
        spec(C::NextSheet, "next-sheet", "Go to the next sheet"),
        spec(C::PreviousSheet, "previous-sheet", "Go to the previous sheet"),
    ]).collect()),
    ("The screen", vec![
        spec(C::Help, "help", "Help for this sheet"),
        spec(C::Commands, "commands", "List all commands and their keys"),
        spec(C::Menu, "menu", "Open the menu"),
        spec(C::Theme, "theme", "Colours: day, night, mono, or a file").taking(Argument::Theme),
        spec(C::Keys, "keys", "Keys: default, vi, or a file").taking(Argument::Keymap),
        spec(C::Plot, "plot", "Charts in ascii or unicode").taking(Argument::Plot),
        spec(C::Repaint, "repaint", "Draw the screen again"),
    ]),
    ("Moving", vec![
        spec(C::Find, "find", "Find a row by name, on any sheet").taking(Argument::Text),
        spec(C::FindNext, "find-next", "Go to the next match"),
        spec(C::FindPrevious, "find-previous", "Go to the previous match"),
        spec(C::Top, "top", "Go to the first row"),
        spec(C::Bottom, "bottom", "Go to the last row"),
        spec(C::Up, "up", "Go up one row"),
        spec(C::Down, "down", "Go down one row"),
        spec(C::Left, "left", "Go left one column"),
        spec(C::Right, "right", "Go right one column; more come into view"),
        spec(C::NextCell, "next-cell", "Go to the next input cell"),
        spec(C::PreviousCell, "previous-cell", "Go to the previous input cell"),
        spec(C::PageUp, "page-up", "Go up one page"),
        spec(C::PageDown, "page-down", "Go down one page"),
    ]),
]);

pub fn all() -> impl Iterator<Item = &'static Spec> {
    GROUPS.iter().flat_map(|group| &group.1)
}

pub fn named(name: &str) -> Option<&'static Spec> {
    all().find(|spec| spec.names.iter().any(|known| known.eq_ignore_ascii_case(name)))
}

/// A command's name in the menu, or empty.
pub fn name(command: Command) -> &'static str {
    all().find(|spec| spec.command == command).map_or("", Spec::name)
}

/// The commands for what is `typed`: the one of that name, those whose names begin with it, and
/// then those with all its words in their names or help.
pub fn matching(typed: &str) -> Vec<&'static Spec> {
    let typed = typed.trim().to_lowercase();
    let joined = typed.replace(' ', "-");
    let rank = |spec: &Spec| {
        let text = format!("{} {}", spec.names.join(" "), spec.help).to_lowercase();
        let has =
            |word| text.split(|c: char| !c.is_alphanumeric()).any(|own| own.starts_with(word));
        let ranks = [
            spec.names.contains(&joined),
            spec.names.iter().any(|name| name.starts_with(&joined)),
            typed.split_whitespace().all(has),
        ];
        ranks.iter().position(|&matches| matches)
    };
    let mut found: Vec<_> = all().filter_map(|spec| Some((rank(spec)?, spec))).collect();
    found.sort_by_key(|found| found.0);
    found.into_iter().map(|found| found.1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_has_one_meaning_and_comes_first_when_it_is_typed() {
        for spec in all() {
            assert!(spec.names.iter().all(|name| matching(name)[0].command == spec.command));
        }
    }

    #[test]
    fn every_released_name_is_still_a_command() {
        let released = "top bottom find weights tanks holds drafts stability strength plan voyage lift \
            dock aground inclining damage limits curves warnings clear insert delete copy toggle unselect \
            fill empty undo redo note name explain vary solve even-keel upright hold-aft trim most ballast \
            trim-table book cases compare answer new open e save w save-as saveas import report history \
            wq quit q quit! q! theme plot repaint help";
        assert_eq!(released.split(' ').find(|name| named(name).is_none()), None);
    }
}
