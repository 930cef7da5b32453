//! Whole screens. The snapshots hold the layout; figures are tested elsewhere.

use super::*;
use crate::tui::{commands, help};

#[test]
fn every_sheet_at_both_sizes() {
    for (width, height) in [(80, 24), (120, 40)] {
        let mut desk = TestScreen::open("container-6300/loaded-departure").sized(width, height);
        let screens = ["w", "t", "c", "d", "s", "b", "]", "]", "]", "P", "V", "a", "v", "jj"]
            .map(|key| desk.press(key).screen());
        assert!(screens.iter().all(|screen| screen.is_ascii()));
        insta::assert_snapshot!(format!("sheets_{width}x{height}"), screens.join("\n\n"));
    }
}

#[test]
fn a_loll_is_named_and_its_negative_levers_drawn() {
    let mut desk = TestScreen::hindship();
    desk.press("1000<Tab>70<Tab>26\ns").shows("Loll").shows("FAIL").shows("NOT MET");
    insta::assert_snapshot!(desk.screen());
}

#[test]
fn heeling_arms_are_laid_on_the_chart() {
    let mut desk = TestScreen::open("bulk-carrier/grain");
    let grain = desk.press("s").shows("* grain").screen();
    let moment = desk.press("/heeling\nl90000p\n").shows("* arm").shows("GZ m port").screen();
    insta::assert_snapshot!(format!("{grain}\n\n{moment}"));
}

#[test]
fn unicode_plotting_is_an_option() {
    let screen = TestScreen::hindship().press(":plot unicode\n").screen();
    assert!(screen.chars().any(|c| ('\u{2801}'..='\u{28ff}').contains(&c)));
}

#[test]
fn too_small_a_terminal_says_so_and_takes_no_edit() {
    let mut desk = TestScreen::hindship().sized(79, 24);
    let before = desk.condition();
    assert_eq!(desk.shows("too small: 79x24").press("5\nx").condition(), before);
    for (width, height) in [(1, 1), (0, 0), (3, 50)] {
        assert!(TestScreen::hindship().sized(width, height).app.is_too_small());
    }
}

#[test]
fn every_built_in_theme_loads() {
    assert!(Theme::built_in_names().all(|name| Theme::load(name).is_ok()));
}

#[test]
fn the_manual_lists_every_command() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference/keys.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let keymaps = ["default", "vi"].map(|name| Keymap::load(name).unwrap());
    let row = |spec: &commands::Spec| {
        let [default, vi] = keymaps.each_ref().map(|keymap| {
            help::keys_of(spec, keymap)
                .iter()
                .map(|key| format!("`{key}`"))
                .collect::<Vec<_>>()
                .join(" ")
        });
        format!("| `{}` | {} | {default} | {vi} |\n", spec.usage(), spec.help)
    };
    let table: String = commands::all().map(row).collect();
    let start = manual.find("| `save FILE`").unwrap();
    let rows = manual[start..].split_inclusive('\n').take_while(|line| line.starts_with('|'));
    let listed: String = rows.collect();
    if std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        return std::fs::write(path, manual.replacen(&listed, &table, 1)).unwrap();
    }
    assert_eq!(listed, table, "renew docs/reference/keys.md with INSTA_UPDATE=always cargo test");
}
