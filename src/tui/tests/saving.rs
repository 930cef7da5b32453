//! Saving, opening and leaving.

use std::fs;

use tempfile::TempDir;

use super::*;

const HAND_WRITTEN: &str = "# Voyage 12, as agreed with the master
format = 1
ship = 'hindship'   # built in

[tanks]
# sounded at noon
DB1 = { percent = 40 }  # to be checked

# On deck
[[weight]]
name = \"Boiler\"
weight = 45.0   # by the shipper
lcg = 57.40
vcg = 13.9

# Below
[[weight]]
name = \"Rails\"
weight = 300
lcg = 80
vcg = 2

[expected]
gm = 1.0
";

fn hand_written() -> (TempDir, std::path::PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("voyage.toml");
    fs::write(&path, HAND_WRITTEN).unwrap();
    (folder, path)
}

#[test]
fn saving_changes_only_what_was_edited() {
    let (folder, path) = hand_written();
    TestScreen::open(&path).press("50\nt65\n<Ctrl-S>").shows("Saved");
    let expected = HAND_WRITTEN.replace("45.0", "50").replace("= 40", "= 65");
    assert_eq!(fs::read_to_string(&path).unwrap(), expected);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_rows_comments_go_with_it() {
    let (_folder, path) = hand_written();
    TestScreen::open(&path).press("x<Ctrl-S>u<Ctrl-S>");
    assert_eq!(fs::read_to_string(&path).unwrap(), HAND_WRITTEN);
    TestScreen::open(&path).press("xmChecked<Ctrl-S>").shows("Saved");
    let saved = fs::read_to_string(&path).unwrap();
    assert!(saved.contains("# Below\n[[weight]]\nname = \"Rails\"") && !saved.contains("shipper"));
}

#[test]
fn a_file_changed_on_disk_is_not_overwritten_unasked() {
    let (_folder, path) = hand_written();
    let mut desk = TestScreen::open(&path);
    let theirs = HAND_WRITTEN.replace("300", "310");
    fs::write(&path, &theirs).unwrap();
    desk.press("50\n<Ctrl-S>").shows("has changed on disk").press("<Esc>");
    assert_eq!(fs::read_to_string(&path).unwrap(), theirs);
}

#[test]
fn leaving_unsaved_work_asks_first() {
    let mut desk = TestScreen::hindship();
    desk.press("5\nq").shows("Save the changes").press("<Esc>");
    assert!(!desk.app.quit);
    desk.press("obarge ballast\n")
        .shows("Save the changes")
        .press("n")
        .shows("Box barge / In ballast");
    assert!(desk.press("q").app.quit);
}

#[test]
fn a_save_that_fails_loses_nothing() {
    let (folder, _) = hand_written();
    let mut desk = TestScreen::hindship();
    let nowhere = folder.path().join("no/such/folder");
    desk.press(&format!("5\n:save-as {}\n", nowhere.display())).shows("cannot be saved");
    assert!(desk.app.workbook.document.is_modified());
}

proptest! {
    #![proptest_config(super::seeded(40))]

    #[test]
    fn saving_then_opening_gives_the_same_condition(keys in any_keys(60), which in 0..4usize) {
        let (folder, path) = hand_written();
        let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/1/ship/conditions/sample.toml");
        let targets = [&path, Path::new(sample), Path::new("hindship/river-berth"), Path::new("box-barge")];
        let mut desk = TestScreen::open(targets[which]);
        let copy = folder.path().join("copy.toml");
        desk.press(&keys).press(&format!("<Esc>:save-as {}\n", copy.display())).shows("Saved");
        prop_assert_eq!(TestScreen::open(&copy).condition(), desk.condition());
    }
}

#[test]
fn an_import_is_shown_first_and_is_one_step() {
    let (folder, mut desk) = (TempDir::new().unwrap(), TestScreen::open("box-barge/ballast"));
    let (file, before) = (folder.path().join("load.csv"), desk.condition());
    fs::write(&file, "Item;Weight;LCG;VCG;%\nCrane;80,5;14;7,5;\nWB2P;;;;50").unwrap();
    let weight = desk.figure(Figure::Displacement);
    let typed = format!(":import {}/lo<Tab>\n", folder.path().display());
    assert_eq!(
        desk.press(&typed).shows("Crane: 80.5 t, a new weight").press("<Esc>").condition(),
        before
    );
    let added = desk.press(&typed).press("\n").figure(Figure::Displacement) - weight;
    assert!((added - 80.5 - 0.5 * 225.0 * 1.025).abs() < 1e-6);
    assert_eq!(desk.press("u").condition(), before);
}

#[test]
fn a_report_is_of_the_work_as_it_stands_on_its_sheet() {
    let (folder, mut desk) = (TempDir::new().unwrap(), TestScreen::hindship());
    let file = folder.path().join("r.txt");
    for (keys, words) in [
        ("1234.5\n", "1234.5"),
        ("D", "Upthrust"),
        ("d/Draft survey\nj8<Tab>8<Tab>8<Tab>8<Tab>8<Tab>8\n", "Quarter mean"),
    ] {
        desk.press(keys).press(&format!(":report {}\n", file.display())).shows("wrote");
        assert!(fs::read_to_string(&file).unwrap().contains(words));
    }
}

#[test]
fn a_broken_seal_is_always_on_the_screen() {
    let folder = TempDir::new().unwrap();
    let write = |depth: u32| {
        fs::write(
            folder.path().join("ship.toml"),
            format!("format = 1\nname = 'A'\nlbp = 50\nbreadth = 9\ndepth = {depth}"),
        )
        .unwrap()
    };
    write(4);
    crate::files::AuditedShip::open(folder.path()).unwrap().seal("2026-01-01").unwrap();
    let screen = || {
        let mut desk = TestScreen::hindship();
        desk.press(&format!(":open {}\n", folder.path().display())).screen()
    };
    assert!(!screen().contains("SEAL"));
    write(5);
    assert!(screen().lines().next().unwrap().contains("SEAL BROKEN"));
}

#[test]
fn a_worked_position_opens_the_same_on_a_ship_measured_from_midship() {
    let folder = TempDir::new().unwrap();
    let mut desk = TestScreen::open(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/formats/1/ship/conditions/sample.toml"
    ));
    let copy = folder.path().join("copy.toml");
    desk.press("h<Tab>t42,5\nU")
        .shows("Added to Weights")
        .press(&format!(":save-as {}\n", copy.display()));
    assert_eq!(TestScreen::open(&copy).condition(), desk.condition());
}
