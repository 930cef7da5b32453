//! The journal and the lock.

use crate::store::Journaled;
use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::*;
use crate::store::Officer;

/// A condition's file, and room for officers' state folders.
struct Server(TempDir);

impl Server {
    fn new() -> Self {
        let server = Self(TempDir::new().unwrap());
        let loaded = include_str!("../../../ships/hindship/conditions/loaded.toml");
        fs::write(server.file(), loaded.replace("\"..\"", "\"hindship\"")).unwrap();
        server
    }

    fn file(&self) -> PathBuf {
        self.0.path().join("voyage.toml")
    }

    fn officer(&self, name: &str) -> Officer {
        Officer { name: name.to_owned(), state: self.0.path().join(name) }
    }

    fn open_at(&self, name: &str, target: impl AsRef<Path>) -> TestScreen {
        let mut desk = TestScreen::open(target);
        desk.app.open_journal(self.officer(name)).unwrap();
        desk.draw();
        desk
    }

    fn open(&self, name: &str) -> TestScreen {
        self.open_at(name, self.file())
    }

    fn journal(&self) -> PathBuf {
        let files =
            fs::read_dir(self.officer("mate").state).unwrap().map(|entry| entry.unwrap().path());
        files.into_iter().find(|path| path.extension().unwrap() == "journal").unwrap()
    }
}

fn first_weight(desk: &TestScreen) -> f64 {
    desk.condition().weights[0].weight
}

proptest! {
    #![proptest_config(super::seeded(24))]

    #[test]
    fn edits_history_and_cursor_come_back(keys in any_keys(50), on_file in any::<bool>()) {
        let server = Server::new();
        let target = if on_file { server.file() } else { "box-barge".into() };
        let mut cut_off = server.open_at("mate", &target);
        cut_off.press("5\n").press(&keys).press("<Esc>");
        prop_assert_eq!(server.officer("mate").unfinished().map(|found| TestScreen::open(found).app.workbook.document.target()), Some(cut_off.app.workbook.document.target()));
        let mut again = server.open_at("mate", &target);
        prop_assert_eq!((again.app.grid.sheet(), again.app.grid.place().row), (cut_off.app.grid.sheet(), cut_off.app.grid.place().row));
        for back in [false; 4].into_iter().chain([true; 12]) {
            prop_assert_eq!(again.condition(), cut_off.condition());
            for desk in [&mut again, &mut cut_off] {
                let _ = if back { desk.app.workbook.undo() } else { desk.app.workbook.redo() };
            }
        }
    }
}

#[test]
fn work_that_was_given_up_stays_given_up() {
    let server = Server::new();
    server.open("mate").press("5\nqn");
    assert_eq!(
        (first_weight(&server.open("mate")), server.officer("mate").unfinished()),
        (120.0, None)
    );
}

#[test]
fn the_history_follows_a_save_under_another_name() {
    let server = Server::new();
    let copy = server.0.path().join("copy.toml");
    server.open("mate").press(&format!("5\n:save-as {}\n6\n", copy.display()));
    assert_eq!(first_weight(&server.open("mate")), 120.0);
    let mut again = server.open_at("mate", &copy);
    assert_eq!(first_weight(again.shows("Recovered 2 edits")), 6.0);
    assert_eq!(first_weight(again.press("uu")), 120.0);
    again
        .press(":history\n")
        .shows("mate  Deck cargo 2, Weight t: 120.0 to 5")
        .shows("mate  undid");
}

#[test]
fn a_torn_last_record_costs_that_record_alone() {
    let server = Server::new();
    server.open("mate").press("5\n6\n7\n");
    let (path, whole) = (server.journal(), fs::read(server.journal()).unwrap());
    let last = whole[..whole.len() - 1].iter().rposition(|&byte| byte == b'\n').unwrap() + 1;
    for length in (last..whole.len() - 1).step_by(7) {
        fs::write(&path, [&whole[..length], &[0; 3]].concat()).unwrap();
        assert_eq!(first_weight(server.open("mate").press("+1\n")), 7.0);
        assert_eq!(first_weight(server.open("mate").shows("Recovered 3 edits")), 7.0);
    }
}

#[test]
fn a_damaged_journal_is_kept_and_said_to_be() {
    let server = Server::new();
    server.open("mate").press("5\n6\n7\n");
    fs::write(
        server.journal(),
        fs::read_to_string(server.journal()).unwrap().replace("weight = 6\\n", "weight = 9\\n"),
    )
    .unwrap();
    assert_eq!(first_weight(server.open("mate").shows("damaged at line 3").shows(".kept")), 5.0);
}

#[test]
fn a_second_officer_reads_and_is_told_who_has_it() {
    let server = Server::new();
    let mut mate = server.open("mate");
    let mut master = server.open("master");
    master
        .shows("READ-ONLY")
        .shows("mate has had it open")
        .press("5\nxi<Ctrl-S>")
        .shows("Read-only");
    assert!(!master.app.workbook.document.is_modified());
    assert_eq!(
        first_weight(
            master.press(&format!(":save-as {}\n8\n", server.0.path().join("own").display()))
        ),
        8.0
    );
    master.press(&format!(":save-as {}\n", server.file().display())).shows("Not saved: mate");
    mate.press("q");
    assert_eq!(first_weight(server.open("master").press("9\n")), 9.0);
}

#[test]
fn the_same_officer_takes_over_and_the_old_session_can_do_no_harm() {
    let server = Server::new();
    let mut hanging = server.open("mate");
    hanging.press("5\n");
    let mut new = server.open("mate");
    new.shows("Taken over").press("6\n");
    hanging.press("7\n<Ctrl-S>").shows("READ-ONLY").press("q");
    assert!(server.open("master").screen().contains("READ-ONLY"));
    drop(new);
    assert_eq!(
        (first_weight(&TestScreen::open(server.file())), first_weight(&server.open("mate"))),
        (120.0, 6.0)
    );
}

#[test]
fn recovered_work_does_not_overwrite_a_changed_file_unasked() {
    let server = Server::new();
    server.open("mate").press("5\n");
    server.open("master").press("j9\n<Ctrl-S>q");
    server.open("mate").shows("changed on disk").press("<Ctrl-S>").shows("y Replace");
    assert_eq!(TestScreen::open(server.file()).condition().weights[1].weight, 9.0);
}

#[test]
fn a_journal_that_cannot_be_written_is_said_and_made_good_later() {
    let server = Server::new();
    let blocked = server.officer("mate").state;
    fs::write(&blocked, "").unwrap();
    let mut desk = server.open("mate");
    desk.press("5\n").shows("NO JOURNAL").shows("will not survive");
    fs::remove_file(&blocked).unwrap();
    assert!(!desk.press("j").screen().contains("NO JOURNAL"));
    assert_eq!(first_weight(&server.open("mate")), 5.0);
}

#[test]
fn a_format_1_journal_opens_whole_and_a_newer_one_is_refused() {
    let (server, frozen) =
        (Server::new(), include_str!("../../../tests/formats/1/box-barge.journal"));
    server.open_at("mate", "box-barge").press("5\n");
    fs::write(server.journal(), frozen).unwrap();
    let mut desk = server.open_at("mate", "box-barge");
    assert_eq!(
        (desk.app.grid.sheet().spec().name, first_weight(desk.shows("Recovered 2 edits"))),
        ("Tanks", 40.0)
    );
    assert_eq!(desk.press("r").condition().weights[0].vcg, Some(5.0));
    let newer = r#"{"format":2}"#;
    fs::write(server.journal(), format!("{:08x} {newer}\n", crc32fast::hash(newer.as_bytes())))
        .unwrap();
    assert!(
        TestScreen::open("box-barge")
            .app
            .open_journal(server.officer("mate"))
            .unwrap_err()
            .to_string()
            .contains("newer Plimsoll")
    );
}

proptest! {
    #![proptest_config(super::seeded(60))]

    #[test]
    fn a_damaged_journal_gives_back_only_what_was_typed(at in any::<prop::sample::Index>(), lost in 0..40_usize, junk in any::<Vec<u8>>()) {
        let server = Server::new();
        let at_first = first_weight(&server.open("master"));
        server.open("mate").press("5\n6\n7\n");
        let mut bytes = fs::read(server.journal()).unwrap();
        let at = at.index(bytes.len());
        bytes.splice(at..(at + lost).min(bytes.len()), junk);
        fs::write(server.journal(), bytes).unwrap();
        prop_assert!([at_first, 5.0, 6.0, 7.0].contains(&first_weight(&server.open("mate"))));
    }
}
