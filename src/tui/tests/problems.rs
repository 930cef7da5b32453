//! A textbook problem, typed into the workbook.

use super::*;

#[test]
fn a_few_particulars_give_the_drafts_and_are_undone_and_saved() {
    let mut desk = TestScreen::hindship();
    desk.press(":new\nparticulars\n").shows("[Ship]").shows("Type what is given");
    desk.press("j120\njjj25<Down>100<Down>57.5\n/Draft fwd\nl7<Down>10\nw-200<Tab>10\n")
        .shows("F 7.415 M 8.440 A 9.465");
    let typed = desk.condition();
    assert_eq!(desk.press("uuuuuuuu").condition().particulars, Some(Default::default()));
    desk.press("rrrrrrrr").shows("F 7.415");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("problem.toml");
    desk.press(&format!(":save {}\n", path.display()));
    assert_eq!(TestScreen::open(path).shows("F 7.415").condition(), typed);
}

#[test]
fn a_box_takes_gm_in_place_of_kg_and_refuses_what_its_shape_gives() {
    let mut desk = TestScreen::open("particulars");
    desk.press("\nj20<Down>6<Down>5\n/Draft mid\nl3\n/KG solid\nl1.8\n").shows("GM    0.700 m");
    assert!((desk.press("j0.5\n").figure(Figure::Kg) - 2.0).abs() < 1e-6);
    let mut desk = TestScreen::open("particulars");
    desk.press("jjjj25\nkkkk\n").shows("a shape or its hydrostatics");
}

#[test]
fn the_simpson_sheet_integrates_as_ordinates_are_typed() {
    let mut desk = TestScreen::open("particulars");
    desk.press(
        ":simpson\nj20<Down>\njjjjjj0.1<Down>4.6<Down>7.5<Down>7.6<Down>7.6<Down>3.7<Down>0\n",
    )
    .shows("1252.0 m2")
    .shows("58.445 m");
    desk.press("e").shows("by the first rule");
}

proptest::proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_keys_leave_a_problem_that_reads_back(keys in any_keys(60)) {
        use crate::store::Journaled;
        let mut desk = TestScreen::open("particulars");
        desk.press(&keys);
        let document = &desk.app.workbook.document;
        proptest::prop_assert_eq!(&document.read_text(&document.plain_text()).unwrap(), document.condition());
        proptest::prop_assert!(!desk.screen().contains("NaN"));
    }
}
