//! The real program in a pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::sofia;
use crate::support::{PROGRAM, Yard, assessed, in_project, shared, start, weight};

/// Only a hung program takes this long.
const PATIENCE: Duration = Duration::from_secs(40);

pub struct Session {
    pub child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    pub terminal: vt100::Parser,
    /// Bytes so far.
    pub received: usize,
}

fn cells(count: u16) -> std::num::NonZero<u16> {
    count.try_into().unwrap()
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

impl Session {
    /// The program, with `home` for its working and home folder.
    pub fn command(home: &Path, arguments: &[&str]) -> CommandBuilder {
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(arguments);
        command.cwd(home);
        command.env("HOME", home);
        command.env("PLIMSOLL_KEYS", "vi");
        ["NO_COLOR", "XDG_STATE_HOME", "PLIMSOLL_OFFICER", "PLIMSOLL_LINK"]
            .into_iter()
            .for_each(|name| command.env_remove(name));
        command
    }

    pub fn open(home: &Path, arguments: &[&str]) -> Self {
        Self::spawn(Self::command(home, arguments))
    }

    pub fn spawn(command: CommandBuilder) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = sync_channel(0);
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                if sender.send(bytes[..count].to_vec()).is_err() {
                    break;
                }
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        let terminal = vt100::Parser::new(cells(24), cells(80), 0);
        Self { child, master: pair.master, keyboard, output, terminal, received: 0 }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn screen(&self) -> String {
        self.terminal.screen().contents()
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.screen().contains(text) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("`{text}` never came:\n{}", self.screen());
            };
            self.received += bytes.len();
            self.terminal.process(&bytes);
        }
        self
    }

    /// Lets go of the terminal's other end, once the program next writes.
    pub fn close(&mut self) {
        let spare = native_pty_system().openpty(size(1, 1)).unwrap().master;
        (self.output, self.keyboard, self.master) =
            (sync_channel(0).1, Box::new(std::io::sink()), spare);
    }

    fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.terminal.screen_mut().set_size(cells(rows), cells(columns));
        self.master.resize(size(columns, rows)).unwrap();
        self
    }

    pub fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    /// Reads to the end, and returns the exit status.
    pub fn finish(&mut self) -> u32 {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.terminal.process(&bytes);
        }
        self.child.try_wait().unwrap().or_else(|| self.child.wait().ok()).unwrap().exit_code()
    }

    #[track_caller]
    fn assert_restored(&self) {
        let screen = self.terminal.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(modes.contains("ICANON") && modes.contains("ECHO"), "{modes}");
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

#[test]
fn with_no_argument_it_opens_a_loaded_ship_and_quits_clean() {
    let yard = Yard::of("hindship");
    let mut session = Session::open(&yard.path(""), &[]);
    session.wait_for("LIMITS MET").wait_for("GZ m").send("q");
    assert_eq!(session.finish(), 0);
    session.assert_restored();
}

#[test]
fn an_edit_is_shown_asked_about_and_saved() {
    let yard = Yard::of("hindship");
    let path = yard.condition(&(start(16_000.0, 72.0, 7.4, "") + &weight(100.0, 70.0, 9.0, "")));
    let mut session = Session::open(&yard.path(""), &["condition.toml"]);
    session.wait_for("16100.0 t").send("=3*150\r").wait_for("16450.0 t");
    session.send("q").wait_for("Save the changes").send("y");
    assert_eq!(session.finish(), 0);
    assert_eq!(assessed(path).figure(plimsoll::Figure::Displacement), Some(16_450.0));
}

#[test]
fn it_follows_the_terminals_size() {
    let yard = Yard::of("hindship");
    let mut session = Session::open(&yard.path(""), &["hindship/loaded"]);
    session.wait_for("LIMITS MET").resize(60, 20).wait_for("too small: 60x20");
    session.resize(120, 40).wait_for("FSM t.m").wait_for("LIMITS MET");
}

#[test]
fn a_signal_to_stop_restores_the_terminal() {
    let yard = Yard::of("hindship");
    let mut session = Session::open(&yard.path(""), &["hindship/loaded"]);
    session.wait_for("LIMITS MET").signal("TERM");
    assert_eq!(session.finish(), 143);
    session.assert_restored();
}

#[test]
fn no_color_sends_no_colour_and_a_themes_file_does() {
    let yard = Yard::of("hindship");
    let coloured = |command| {
        let mut session = Session::spawn(command);
        session.wait_for("? Help");
        let screen = session.terminal.screen();
        let mut cells = (0..24).flat_map(|row| (0..80).map(move |col| screen.cell(row, col)));
        cells.any(|cell| cell.unwrap().fgcolor() != vt100::Color::Default)
    };
    let mut plain = Session::command(&yard.path(""), &["hindship/loaded"]);
    plain.env("NO_COLOR", "1");
    assert!(!coloured(plain));
    let theme = in_project("tests/formats/1/theme.toml");
    assert!(coloured(Session::command(&yard.path(""), &["--theme", theme.to_str().unwrap()])));
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn sofias_conditions_open_and_take_an_edit() {
    for name in sofia::CONDITIONS {
        let yard = Yard::of("hindship");
        let path = shared(&format!("real/sofia/conditions/{name}.toml"));
        let before = assessed(&path).figure(plimsoll::Figure::Displacement).unwrap();
        let mut session = Session::open(&yard.path(""), &[path.to_str().unwrap()]);
        session.wait_for("Sofia").send("+100\r").wait_for("140.0");
        session.send(":save-as copy\r").wait_for("Saved");
        let after = assessed(yard.path("copy.toml")).figure(plimsoll::Figure::Displacement);
        crate::support::near(after.unwrap(), before + 100.0, 1e-6);
    }
}
