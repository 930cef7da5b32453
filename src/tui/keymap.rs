//! The one table of commands. It feeds the keys, the `:` line, the hints, the
//! help and the manual's list.

use std::sync::LazyLock;

use super::command::{Command, SheetId};
use super::keys::Key::{self, *};
use crate::jobs::{body_plan, capacities, damage, load_curves, trim_table};

/// What may follow a command's name on the `:` line.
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
            Self::Plot => " STYLE",
        }
    }
}

pub struct Spec {
    pub command: Command,
    /// On the `:` line: its name, then any short forms.
    pub names: Vec<String>,
    pub argument: Argument,
    pub keys: Vec<Key>,
    pub help: &'static str,
}

fn plain(command: Command, names: &[&str], keys: &[Key], help: &'static str) -> Spec {
    let names = names.iter().map(|name| name.to_lowercase()).collect();
    Spec { command, names, argument: Argument::None, keys: keys.to_vec(), help }
}

impl Spec {
    fn taking(self, argument: Argument) -> Self {
        Self { argument, ..self }
    }
}

fn show(sheet: SheetId) -> Spec {
    let spec = sheet.spec();
    plain(C::Show(sheet), &[spec.name], spec.key.map(Char).as_slice(), spec.help)
}

use Command as C;

/// The commands, under the headings of the help.
#[rustfmt::skip]
pub static GROUPS: LazyLock<Vec<(&str, Vec<Spec>)>> = LazyLock::new(|| vec![
    ("Moving", vec![
        plain(C::Up, &[], &[Up, Char('k')], "up a row"),
        plain(C::Down, &[], &[Down, Char('j')], "down a row"),
        plain(C::Left, &[], &[Left, Char('h')], "left a column"),
        plain(C::Right, &[], &[Right, Char('l')], "right a column; more scroll into view"),
        plain(C::NextCell, &[], &[Tab], "the next cell that can be changed"),
        plain(C::PreviousCell, &[], &[BackTab], "the one before"),
        plain(C::PageUp, &[], &[PageUp, Ctrl('b')], "up a page"),
        plain(C::PageDown, &[], &[PageDown, Ctrl('f')], "down a page"),
        plain(C::Top, &["top"], &[Home, Char('g')], "the first row"),
        plain(C::Bottom, &["bottom"], &[End, Char('G')], "the last row"),
        plain(C::Find, &["find"], &[Char('/')], "find a row by name, on any sheet").taking(Argument::Text),
        plain(C::FindNext, &[], &[Char('n')], "the next match"),
        plain(C::FindPrevious, &[], &[Char('p')], "the previous match"),
    ]),
    ("Sheets", [
        plain(C::NextSheet, &[], &[Char(']')], "the next sheet"),
        plain(C::PreviousSheet, &[], &[Char('[')], "the one before"),
    ].into_iter().chain(SheetId::all().map(show)).chain([
        plain(C::Warnings, &["warnings"], &[Char('!')], "read every warning"),
    ]).collect()),
    ("Changing", vec![
        plain(C::Amend, &[], &[Enter], "amend the cell, or change a choice"),
        plain(C::Clear, &["clear"], &[Delete, Backspace], "clear the cell"),
        plain(C::Insert, &["insert"], &[Char('i'), Insert], "insert a weight below, or a stage"),
        plain(C::Delete, &["delete"], &[Char('x')], "delete the row"),
        plain(C::Copy, &["copy"], &[Char('y')], "copy the weight to a new row"),
        plain(C::Toggle, &["toggle"], &[Char(' ')], "weight off or on; select a tank or group"),
        plain(C::Unselect, &["unselect"], &[Esc], "stop a calculation, or select no tanks"),
        plain(C::Fill, &["fill"], &[Char('f')], "fill the selected tanks, or this one").taking(Argument::Percent),
        plain(C::Empty, &["empty"], &[Char('z')], "empty them"),
        plain(C::Undo, &["undo"], &[Char('u'), Ctrl('z')], "undo"),
        plain(C::Redo, &["redo"], &[Char('r'), Ctrl('r'), Ctrl('y')], "redo"),
        plain(C::Note, &["note"], &[Char('m')], "write the condition's note"),
        plain(C::Name, &["name"], &[], "rename the condition").taking(Argument::Text),
    ]),
    ("Asking", vec![
        plain(C::Explain, &["explain"], &[Char('e')], "the working of this row, or of gm, trim...").taking(Argument::Text),
        plain(C::Vary, &["vary"], &[Char('*')], "mark this cell as unknown, or unmark it").taking(Argument::Text),
        plain(C::Solve, &["solve"], &[Char('S')], "solve for these, or for those on Plan").taking(Argument::Targets),
        plain(C::EvenKeel, &["even-keel"], &[], "place this weight, or fill this tank, for that"),
        plain(C::Upright, &["upright"], &[], "the same, for no list"),
        plain(C::HoldAft, &["hold-aft"], &[], "the same, for no change of draft aft"),
        plain(C::Trim, &["trim"], &[], "the same, for this trim by the stern").taking(Argument::Number),
        plain(C::MaximumCargo, &["most"], &[], "the maximum cargo that this row can take").taking(Argument::Settings),
        plain(C::Ballast, &["ballast"], &[Char('B')], "plan ballast, with the selected tanks or all").taking(Argument::Targets),
        plain(C::Run(&trim_table::JOB), &["trim-table"], &[], "the change of drafts for 100 t"),
        plain(C::Run(&load_curves::JOB), &["load-curves"], &[], "weight, buoyancy and load along the ship"),
        plain(C::Run(&capacities::JOB), &["capacities"], &[], "each tank and hold, and how full it is"),
        plain(C::Run(&body_plan::JOB), &["body-plan"], &[], "the hull's sections and offsets"),
        plain(C::AddUnexplained, &["book"], &[Char('U')], "book the unexplained weight as a row"),
        plain(C::Run(&damage::CASES), &["cases"], &[], "run the stored damage cases"),
        plain(C::Compare, &["compare"], &[], "this beside another, or beside it as saved").taking(Argument::File),
        plain(C::Answer, &["answer"], &[Char('A')], "show the last answer again"),
    ]),
    ("Files", vec![
        plain(C::New, &["new"], &[Ctrl('n')], "begin an empty condition").taking(Argument::Ship),
        plain(C::Open, &["open", "e"], &[Char('o'), Ctrl('o')], "open a condition or a ship").taking(Argument::File),
        plain(C::Save, &["save", "w"], &[Ctrl('s')], "save").taking(Argument::File),
        plain(C::SaveAs, &["save-as", "saveas"], &[], "save under another name").taking(Argument::File),
        plain(C::Import, &["import"], &[], "weights and soundings from a spreadsheet").taking(Argument::AnyFile),
        plain(C::Report, &["report"], &[], "write a report: .pdf, .txt, .csv or .json").taking(Argument::AnyFile),
        plain(C::History, &["history"], &[], "who changed what, and when"),
        plain(C::SaveAndQuit, &["wq"], &[], "save and quit"),
        plain(C::Quit, &["quit", "q"], &[Char('q'), Ctrl('c')], "quit; asks about unsaved work"),
        plain(C::QuitWithoutSaving, &["quit!", "q!"], &[], "quit without saving"),
    ]),
    ("The screen", vec![
        plain(C::Line, &[], &[Char(':')], "type a command; Tab completes it"),
        plain(C::Theme, &["theme"], &[], "day, night, mono, or a theme's file").taking(Argument::Theme),
        plain(C::Plot, &["plot"], &[], "charts in ascii or unicode").taking(Argument::Plot),
        plain(C::Repaint, &["repaint"], &[Ctrl('l')], "repaint the screen"),
        plain(C::Help, &["help"], &[Char('?')], "this help"),
    ]),
]);

pub fn all() -> impl Iterator<Item = &'static Spec> {
    GROUPS.iter().flat_map(|group| &group.1)
}

pub fn for_key(key: Key) -> Option<Command> {
    all().find(|spec| spec.keys.contains(&key)).map(|spec| spec.command)
}

pub fn named(name: &str) -> Option<&'static Spec> {
    all().find(|spec| spec.names.iter().any(|known| known.eq_ignore_ascii_case(name)))
}

/// A command's name on the `:` line, or empty.
pub fn name(command: Command) -> &'static str {
    let spec = all().find(|spec| spec.command == command);
    spec.and_then(|spec| spec.names.first()).map_or("", String::as_str)
}

/// A command's first key with a word for it, as "u undo".
pub fn hint(command: Command, word: &str) -> String {
    let key = all().find(|spec| spec.command == command).and_then(|spec| spec.keys.first());
    key.map_or(String::new(), |key| format!("{key} {word}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_and_name_has_one_meaning() {
        for spec in all() {
            assert!(spec.keys.iter().all(|&key| for_key(key) == Some(spec.command)));
            assert!(spec.names.iter().all(|name| named(name).unwrap().command == spec.command));
        }
    }
}
