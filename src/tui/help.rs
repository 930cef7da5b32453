//! The help pages: for one sheet, for all commands, and for setting up a ship.

use super::command::{Command, SheetId};
use super::commands::{GROUPS, Spec};
use super::keymap::Keymap;
use crate::report::Page;

/// Two to a line.
const MAIN_KEYS: [(Command, &str); 8] = [
    (Command::NextCell, "Next input cell"),
    (Command::NextSheet, "Next sheet"),
    (Command::Undo, "Undo"),
    (Command::Explain, "Show how this row is calculated"),
    (Command::Save, "Save"),
    (Command::Report, "Print to a PDF file"),
    (Command::Quit, "Quit"),
    (Command::Menu, "Menu: type a word to find a command"),
];

/// One screen, at 80 by 24.
pub fn of_sheet(sheet: SheetId, keymap: &Keymap) -> Page {
    let mut page = Page::default();
    page.heading(&format!("{}: {}", sheet.spec().name, sheet.spec().help));
    sheet
        .spec()
        .guide
        .lines()
        .fold(&mut page, |page, line| page.paragraph(&keymap.filled_in(line)));
    page.heading("Typing");
    page.paragraph(match keymap.has_letters() {
        true => "Type a figure, then Enter. On a name, start with a capital or '. Esc cancels.",
        false => "Move with the arrow keys, type, and press Enter. Esc cancels.",
    });
    page.verbatim("=3*24.5 is a sum. +50 adds to the cell. 6.2p is to port. #42 is frame 42.");
    page.heading("Keys");
    for pair in MAIN_KEYS.chunks(2) {
        let each = pair
            .iter()
            .map(|&(command, words)| format!("{:<8}{words:<22}", keymap.way_to(command)));
        page.verbatim(each.collect::<String>().trim_end());
    }
    page
}

/// A command's keys, in words.
pub fn keys_of(spec: &Spec, keymap: &Keymap) -> Vec<String> {
    keymap.keys(spec.command).map(|key| key.to_string()).collect()
}

pub fn of_commands(keymap: &Keymap) -> Page {
    let mut page = Page::default();
    for (heading, specs) in GROUPS.iter() {
        page.heading(heading);
        for spec in specs {
            let key = keys_of(spec, keymap).into_iter().next().unwrap_or_default();
            page.verbatim(&format!("{key:<10}{:<19}{}", spec.usage(), spec.help));
        }
    }
    let version = env!("CARGO_PKG_VERSION");
    page.heading(&format!(
        "Plimsoll {version} is not class-approved: the approved booklet governs."
    ));
    page
}

pub fn of_setting_up(keymap: &Keymap) -> Page {
    let mut page = Page::default();
    let steps = [
        ("1. Copy the booklet's tables into a folder, as spreadsheets or text files.", ""),
        (
            "2. Quit, and give the ship's main dimensions in metres:",
            "plimsoll new FOLDER --lbp 143 --breadth 20 --depth 12",
        ),
        (
            "3. Enter the lightship and the tanks in FOLDER/ship.toml. Then check the data:",
            "plimsoll verify FOLDER",
        ),
        ("4. Open an empty condition on the ship:", "plimsoll FOLDER"),
    ];
    for (step, command) in steps {
        page.paragraph(step).verbatim(&format!("    {command}")).blank();
    }
    page.paragraph(&keymap.filled_in(
        "With no tables, press {new} and choose the ship in a few particulars. The manual has the \
         details, in docs/setup.md.",
    ));
    page
}
