//! The real program when its link splits, stalls or drops, or it is killed.

use std::time::Duration;

use plimsoll::Figure;
use portable_pty::CommandBuilder;

use crate::support::{PROGRAM, Reading, Yard, assessed, start, weight};
use crate::terminal::Session;

pub fn parcel() -> Yard {
    let yard = Yard::of("hindship");
    yard.condition(&(start(14_000.0, 72.0, 7.4, "") + &weight(0.0, 70.0, 7.0, "name = 'Parcel'")));
    yard
}

/// The parcel's weight as the screen shows it, if it is not being typed over.
fn shown(session: &Session) -> Option<f64> {
    let screen = session.screen();
    let cell = screen.lines().find(|line| line.contains("Parcel"))?.split(['[', ']']).nth(1)?;
    cell.starts_with(' ').then(|| cell.trim().parse().ok())?
}

fn in_shell(yard: &Yard, script: &str) -> Session {
    let mut command: CommandBuilder = Session::command(&yard.path(""), &[]);
    *command.get_argv_mut() = ["sh", "-c", script, PROGRAM].map(Into::into).to_vec();
    Session::spawn(command)
}

#[test]
fn two_hundred_kills_lose_no_edit_that_was_shown() {
    let yard = parcel();
    let (mut seen, mut random) = (0.0, std::process::id() as u64);
    for round in 0..200 {
        let mut session = Session::open(
            &yard.path(""),
            if round % 2 == 0 || seen == 0.0 {
                &["--link=9000000", "condition.toml"]
            } else {
                &["--link=9000000"]
            },
        );
        let found = shown(session.wait_for("LIMIT")).unwrap();
        assert!(found >= seen, "round {round}: {found} after {seen} was shown");
        for _ in 0..=round % 4 {
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            session.send("+1\r");
            std::thread::sleep(Duration::from_micros((random >> 33) % 6000));
        }
        session.signal("KILL");
        session.finish();
        seen = shown(&session).unwrap_or(found).max(found);
    }
    assert!(seen > 20.0, "only {seen} edits were ever shown");
}

#[test]
fn a_sequence_split_by_the_link_is_one_key() {
    let yard = parcel();
    let mut session = Session::open(&yard.path(""), &["--escape-wait=5000", "condition.toml"]);
    session.wait_for("? Help");
    for piece in ["\x1b", "[", "6", "~", "\x1b[", "1~j", "129\x08\r"] {
        session.send(piece);
        std::thread::sleep(Duration::from_millis(30));
    }
    session.wait_for("14012.0 t");
}

#[test]
fn a_paste_that_loses_its_end_gives_the_keys_back() {
    let yard = parcel();
    let mut session = Session::open(&yard.path(""), &["condition.toml"]);
    session
        .wait_for("? Help")
        .send("\x1b[200~12\t3")
        .wait_for("cut short")
        .send("7\r")
        .wait_for("14007.0 t");
}

#[test]
fn after_a_hang_up_it_ends_even_with_sighup_ignored_and_the_work_comes_back() {
    let yard = parcel();
    // The terminal is the shell's, and goes with it. The program is in a session of its own, so no signal reaches it.
    let mut session = in_shell(
        &yard,
        "trap '' HUP; exec 3<&0; (setsid \"$0\" condition.toml <&3; echo $? >ended) & wait",
    );
    session.wait_for("? Help").send("42\r").wait_for("14042.0 t");
    session.signal("KILL");
    // Its next output wakes the reader, which then lets go of the terminal's other end.
    session.send("\x0c").close();
    let ended = (0..2000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(10));
        std::fs::read_to_string(yard.path("ended")).ok().filter(|status| !status.is_empty())
    });
    assert_eq!(ended.as_deref(), Some("129\n"));
    Session::open(&yard.path(""), &[]).wait_for("Recovered 1 edit").wait_for("14042.0 t");
}

#[test]
fn a_full_disk_is_said_and_leaves_the_old_file_whole() {
    let yard = parcel();
    let mut session = in_shell(&yard, "trap '' XFSZ; ulimit -f 0; exec \"$0\" condition.toml");
    session
        .wait_for("? Help")
        .send("42\r")
        .wait_for("NO JOURNAL")
        .send("\x13")
        .wait_for("cannot be saved");
    assert_eq!(assessed(yard.path("condition.toml")).of(Figure::Displacement), 14_000.0);
}

#[test]
fn a_burst_of_keys_is_drawn_once() {
    let yard = parcel();
    let mut session = Session::open(&yard.path(""), &["condition.toml"]);
    let before = session.wait_for("? Help").received;
    session.send(&format!("{}w77\r", "tds".repeat(30))).wait_for("14077.0 t");
    assert!(session.received - before < 2400, "{} bytes", session.received - before);
}

#[test]
fn keys_are_taken_while_no_output_can_go() {
    let yard = parcel();
    let mut session = Session::open(&yard.path(""), &["--link=9000000", "condition.toml"]);
    // Output is read only while something is waited for, so from here the terminal fills and stops.
    session.wait_for("? Help");
    for _ in 0..400 {
        session.send("\x0c");
        std::thread::sleep(Duration::from_millis(2));
    }
    session.send("55\r\x13");
    let saved = (0..2000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        assessed(yard.path("condition.toml")).of(Figure::Displacement) == 14_055.0
    });
    assert!(saved);
}
