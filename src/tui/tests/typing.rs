//! With the default keys, typing is typing.

use super::*;
use crate::tui::command::SheetId;
use crate::tui::table::Input as Kind;
use crate::tui::workbook::Place;

fn on(target: &str) -> TestScreen {
    TestScreen::open(target).with_default_keys()
}

/// One cell of each kind in each column of each sheet.
fn one_of_each_kind(desk: &TestScreen) -> Vec<Place> {
    let (workbook, mut seen, mut places) = (&desk.app.workbook, Vec::new(), Vec::new());
    for sheet in SheetId::of(workbook.ship()) {
        for (row, cells) in sheet.build(workbook).rows.iter().enumerate() {
            for (column, cell) in cells.cells.iter().enumerate() {
                let kind = (sheet, column, cell.input.as_ref().map(std::mem::discriminant));
                if !seen.contains(&kind) {
                    seen.push(kind);
                    places.push(Place { sheet, row, column });
                }
            }
        }
    }
    places
}

proptest! {
    #![proptest_config(super::seeded(3))]

    #[test]
    fn words_on_any_cell_are_text_or_harmless(words in "[a-zA-Zø]{4,7}( [a-zA-Zя]{1,6}){1,2}") {
        let mut desk = on("bulk-carrier/grain");
        let before = desk.condition();
        for place in one_of_each_kind(&desk) {
            desk.app.grid.go_to(&desk.app.workbook, place);
            parse(&format!("{words}\n")).into_iter().for_each(|key| desk.app.input(Input::Key(key)));
            prop_assert_eq!(Place { column: place.column, ..desk.app.grid.place() }, place);
            let is_text = matches!(desk.app.grid.cell(&desk.app.workbook).0.input, Some(Kind::Text { .. }));
            if desk.condition() != before {
                prop_assert!(is_text, "{place:?}");
                let text = desk.app.grid.cell(&desk.app.workbook).0.text;
                prop_assert_eq!(text.trim(), words.as_str());
                desk.app.input(Input::Key(Key::Ctrl('z')));
            }
            desk.app.input(Input::Key(Key::Esc));
            prop_assert!(desk.condition() == before && !desk.app.quit, "{place:?}");
        }
    }
}

#[test]
fn small_letters_and_spaces_make_a_name() {
    let mut desk = on("hindship/loaded");
    desk.press("<Ctrl-F>new weight\nfuel oil<Tab>12<Tab>70<Tab>3\n");
    let last = desk.condition().weights.pop().unwrap();
    assert_eq!((last.name.as_str(), last.weight, last.vcg), ("fuel oil", 12.0, Some(3.0)));
    desk.press(":voyage\nto sea\n").shows("[to sea");
}

#[test]
fn a_choice_can_be_typed_and_a_wrong_word_names_the_choices() {
    let mut desk = on("container-6300/loaded-departure");
    desk.press(":strength\nsea\n");
    assert!(!desk.condition().service.harbour);
    desk.press("harb\n");
    assert!(desk.condition().service.harbour);
    desk.press("port\n").shows("one of: harbour, sea");
    assert!(desk.condition().service.harbour);
}

#[test]
fn space_selects_a_tank_and_never_switches_a_weight_off() {
    let mut desk = on("container-6300/loaded-departure");
    let before = desk.condition();
    assert_eq!(desk.press(" ] ").condition(), before);
    assert_eq!(desk.app.grid.selected.len(), 1);
    assert!(desk.press("[<Ctrl-T>").condition().weights[0].off);
}

#[test]
fn a_minus_does_not_turn_cargo_into_a_negative_weight() {
    let mut desk = on("container-6300/loaded-departure");
    let before = desk.condition();
    assert_eq!(desk.press("-200\n").shows("To subtract 200").condition(), before);
    assert_eq!(desk.press("+-200\n").condition().weights[0].weight, 300.0);
    assert_eq!(desk.press("<Delete>-200\n").condition().weights[0].weight, -200.0);
}

#[test]
fn a_new_name_replaces_the_one_that_is_offered() {
    assert_eq!(on("hindship/loaded").press(":name\nVoyage 12\n").condition().name, "Voyage 12");
}
