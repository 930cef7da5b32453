//! Changing cells and rows.

use super::*;
use crate::condition::Measure;

#[test]
fn it_opens_on_the_first_weight_and_typing_overwrites_it() {
    let mut desk = TestScreen::hindship();
    let before = desk.figure(Figure::Displacement);
    desk.press("=3*50\n");
    assert!((desk.figure(Figure::Displacement) - before - 30.0).abs() < 1e-9);
    assert_eq!(desk.press("+50\n").condition().weights[0].weight, 200.0);
    assert_eq!(desk.press("\n,5\n").condition().weights[0].weight, 200.5);
    assert_eq!(desk.press("9<Esc>").condition().weights[0].weight, 200.5);
}

#[test]
fn a_weight_to_port_lists_it_to_port() {
    let mut desk = TestScreen::hindship();
    desk.press("<Tab><Tab><Tab>6.2p\n").shows("6.20p").shows("deg port");
    assert_eq!(desk.condition().weights[0].tcg, -6.2);
}

#[test]
fn a_bad_cell_is_refused_in_place_and_the_old_value_stays() {
    let mut desk = TestScreen::hindship();
    let before = desk.condition();
    desk.press("12x\n").shows("is not a number").shows("It stays");
    desk.press("<Esc>t102\n").shows("102.0 % of its capacity");
    assert_eq!(desk.condition(), before);
}

#[test]
fn typing_one_measure_of_a_tank_updates_the_others() {
    let mut desk = TestScreen::open("box-barge");
    // A wing tank is 10 m by 5 m by 4.5 m.
    desk.press("tl0.9\n").shows("20.0[    0.90]    46.1");
    desk.press("l102.5\n").shows("44.4     2.00[   102.5]");
}

#[test]
fn rows_are_inserted_copied_switched_off_and_deleted() {
    let mut desk = TestScreen::hindship();
    let before = desk.figure(Figure::Displacement);
    let added = |desk: &mut TestScreen| (desk.figure(Figure::Displacement) - before).round();
    desk.press("iSteel<Tab>40<Tab>").shows("\"Steel\" has no LCG");
    assert_eq!(added(desk.press("70<Tab>3\ny").shows("Steel copy")), 80.0);
    assert_eq!(added(desk.press(" ").shows("(40.0)")), 40.0);
    assert_eq!(added(desk.press("kx")), 0.0);
}

#[test]
fn a_selection_of_tanks_is_filled_as_one_step() {
    let mut desk = TestScreen::hindship();
    let before = desk.condition();
    desk.press("t j :fill 50\n");
    let percent =
        |desk: &TestScreen, index| desk.condition().loads.get(&index).map(|l| l.amount.value);
    assert_eq!([0, 1, 2].map(|index| percent(&desk, index)), [Some(50.0), Some(50.0), None]);
    assert_eq!(desk.condition().loads[&0].amount.measure, Measure::Percent);
    assert_eq!(desk.press("u").condition(), before);
    assert_eq!(percent(desk.press("rz"), 1), Some(0.0));
}

#[test]
fn find_crosses_sheets_and_the_command_line_completes() {
    let mut desk = TestScreen::hindship();
    desk.press("/after peak\n").shows("[Tanks]").shows("[ 80.0]");
    desk.press(":stab<Tab>\n").shows("[Stability]");
    desk.press(":udno\n").shows("did you mean :undo?");
}

#[test]
fn starting_from_its_present_state_changes_no_figure() {
    let mut desk = TestScreen::hindship();
    let figures = |desk: &TestScreen| {
        [Figure::DraftFwd, Figure::DraftAft, Figure::Gm].map(|f| desk.figure(f))
    };
    let before = figures(&desk);
    desk.press("dj\nt").shows("Start t").shows("Weight t");
    assert!(figures(&desk).iter().zip(before).all(|(now, then)| (now - then).abs() < 0.001));
}

#[test]
fn starting_from_the_present_state_keeps_the_deck_cargo_in_the_wind() {
    let mut desk = TestScreen::open("container-6300/loaded-departure");
    let figures =
        |desk: &TestScreen| [Figure::WindLever, Figure::BlindLength].map(|f| desk.figure(f));
    let before = figures(&desk);
    desk.press("dj\n");
    assert!(desk.condition().start.is_some());
    assert!(figures(&desk).iter().zip(before).all(|(now, then)| (now / then - 1.0).abs() < 0.001));
}

#[test]
fn pasted_text_is_never_run_as_commands() {
    let mut desk = TestScreen::hindship();
    let before = desk.condition();
    desk.input(Input::Paste("xq".into())).press("<Esc>");
    assert!(!desk.app.quit && desk.condition() == before);
}

#[test]
fn a_pasted_block_fills_cells_and_new_rows_as_one_step() {
    let mut desk = TestScreen::hindship();
    let before = desk.condition();
    desk.press("jjjjh").input(Input::Paste(
        "quit\t+10\t\t9,5\r\n\"Steel \"\"A\"\"\"\t20\t70\t3\t2p\r\nx\t30\t71\t4\r\n".into(),
    ));
    let rows: Vec<_> = desk.condition().weights[4..]
        .iter()
        .map(|row| (row.name.clone(), row.weight, row.lcg, row.vcg))
        .collect();
    let expected =
        [("quit", 10.0, 42.0, 9.5), ("Steel \"A\"", 20.0, 70.0, 3.0), ("x", 30.0, 71.0, 4.0)];
    assert_eq!(
        rows,
        expected.map(|(name, tonnes, x, z)| (name.to_owned(), tonnes, Some(x), Some(z)))
    );
    assert_eq!(desk.press("u").condition(), before);
}

#[test]
fn a_pasted_column_steps_over_headings_and_one_bad_cell_stops_it_all() {
    let mut desk = TestScreen::hindship();
    let before = desk.condition();
    desk.press("tjjjjj").input(Input::Paste("10\n20\n300\n".into())).shows("Row 3, cell 1");
    assert_eq!(desk.condition(), before);
    desk.input(Input::Paste("10\n20\n".into()));
    assert_eq!([5, 6].map(|tank| desk.condition().loads[&tank].amount.value), [10.0, 20.0]);
}

proptest! {
    #![proptest_config(super::seeded(40))]

    #[test]
    fn any_keys_show_no_nan_and_can_all_be_undone(
        keys in any_keys(60),
        ship in prop::sample::select(&["hindship/loaded", "hindship/river-berth", "box-barge", "container-6300"][..]),
        (width, height) in (80..140u16, 24..50u16),
    ) {
        let mut desk = TestScreen::open(ship).sized(width, height);
        let before = desk.condition();
        for key in parse(&keys) {
            let screen = desk.input(Input::Key(key)).screen();
            prop_assert!(!screen.contains("NaN") && !screen.contains(" inf "), "{screen}");
        }
        let after = desk.press("<Esc>").condition();
        let mut undone = 0;
        while desk.app.workbook.undo().is_some() {
            undone += 1;
        }
        prop_assert_eq!(desk.condition(), before);
        prop_assert_eq!(desk.press(&"r".repeat(undone)).condition(), after);
    }
}
