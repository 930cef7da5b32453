//! The menu, the tabs, the help and the hints, with the default keys.

use std::time::Duration;

use super::*;
use crate::tui::command::SheetId;
use crate::tui::{commands, help};

fn default_ship() -> TestScreen {
    TestScreen::open("container-6300/loaded-departure").with_default_keys()
}

#[test]
fn the_menu_finds_a_command_by_its_meaning_and_shows_its_key() {
    let mut desk = default_ship();
    desk.press(":bunkers").shows(">tanks").press("\n").shows("[Tanks]");
    desk.press(":last change").shows("Ctrl-Z").press("<Esc>:trim table\n").shows("Trim table");
    desk.press(":move weight<Down><Tab>").shows(":even-keel");
    assert!(commands::all().all(|spec| spec.usage().len() < 19 && spec.help.len() <= 49));
}

#[test]
fn the_tabs_are_one_row_and_the_jobs_are_under_the_last() {
    let mut desk = default_ship();
    desk.press("[").shows("Weights  Tanks").shows("[Jobs]");
    desk.press("<Down><Down>\n").shows("Weights  Tanks").shows("[Jobs: Lift]");
    desk.shows("Enter the weight to be lifted.").press("<Esc>").shows("[Jobs]");
}

#[test]
fn each_sheets_help_is_one_screen_and_names_real_commands() {
    for name in Keymap::built_in_names() {
        for sheet in SheetId::all() {
            let text = help::of_sheet(sheet, &Keymap::load(name).unwrap()).text(None);
            assert!(!sheet.spec().guide.is_empty() && !text.contains('{'), "{text}");
            assert!(
                text.lines().count() <= 18 && text.lines().all(|line| line.len() <= 78),
                "{text}"
            );
            let named = text
                .split(" :")
                .skip(1)
                .filter_map(|rest| rest.split([' ', '.', ',', '\n']).next());
            assert!(
                named.filter(|name| !name.is_empty()).all(|name| commands::named(name).is_some()),
                "{text}"
            );
        }
    }
}

#[test]
fn the_hint_follows_the_kind_of_cell() {
    let mut desk = default_ship();
    desk.shows("Type to edit").press("<Up>").shows("Tab To input");
    desk.press(":strength\n").shows("Enter Change").press(":jobs\n").shows("Enter Run");
}

#[test]
fn a_job_never_shows_the_result_of_an_earlier_condition() {
    let mut desk = default_ship();
    desk.press(":damage\n").shows("10 of 10 cases").shows("intact   pass");
    parse(":weights\n9000\n:damage\n").into_iter().for_each(|key| desk.app.input(Input::Key(key)));
    desk.buffer.reset();
    desk.app.layout(desk.buffer.area);
    desk.app.draw(&mut desk.buffer);
    desk.shows("Calculating...");
    assert!(!desk.screen().contains("pass"));
    assert!(desk.app.poll_previews(Duration::MAX) && !desk.app.is_calculating());
}

#[test]
fn a_first_start_leads_to_the_examples_and_to_setting_up() {
    let mut desk = default_ship();
    desk.app.welcome();
    desk.draw();
    desk.shows("Ctrl-O opens other examples").press("<Ctrl-O>").shows("(example)");
    desk.press("own ship\n").shows("plimsoll new FOLDER");
}

#[test]
fn a_bar_and_the_pictures_show_each_filling_and_the_cursors_space() {
    let mut desk = default_ship();
    desk.press("]97\n").shows("Fore peak      ###.").press("100\n").shows("Fore peak      ####");
    let marked = |desk: &TestScreen| {
        let screen = desk.screen();
        let pictures = screen.lines().skip(7).flat_map(|line| line.match_indices('@'));
        pictures.map(|found| found.0).collect::<Vec<_>>()
    };
    // Bay 02 lies forward of 0.85 of the length, and bay 54 aft of 0.15.
    let forward = marked(desk.press(":layout\n"));
    let aft = marked(desk.press(&"<Down>".repeat(13)).shows("Bay 54"));
    assert!(!forward.is_empty() && forward.iter().all(|&column| column > 64), "{forward:?}");
    assert!(!aft.is_empty() && aft.iter().all(|&column| column < 14), "{aft:?}");
}
