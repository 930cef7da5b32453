//! A real OpenSSH server, reached through a relay that behaves like a satellite link.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::channel;
use std::thread::{sleep, spawn};
use std::time::{Duration, Instant};

use portable_pty::CommandBuilder;

use crate::dropped_link::parcel;
use crate::support::{PROGRAM, Yard};
use crate::terminal::Session;

const LOOPBACK: &str = "127.0.0.1";
const BYTES_A_SECOND: f64 = 9600.0 / 8.0;
const EACH_WAY: Duration = Duration::from_millis(350);

struct Server {
    sshd: Child,
    port: u16,
}

impl Server {
    /// It lets in only the key made here, and runs only the workbook.
    fn start(yard: &Yard) -> Self {
        for key in ["host", "officer"] {
            assert!(
                Command::new("ssh-keygen")
                    .args(["-q", "-t", "ed25519", "-N", "", "-f"])
                    .arg(yard.path(key))
                    .status()
                    .unwrap()
                    .success()
            );
        }
        let port = TcpListener::bind((LOOPBACK, 0)).unwrap().local_addr().unwrap().port();
        let home = yard.path("").display().to_string();
        let config = format!(
            "ListenAddress {LOOPBACK}:{port}\nHostKey {home}host\nAuthorizedKeysFile {home}officer.pub\nPidFile none\n\
             StrictModes no\nUsePAM no\nAuthenticationMethods publickey\nDisableForwarding yes\n\
             SetEnv XDG_STATE_HOME={home}state PLIMSOLL_LINK=9600 PLIMSOLL_KEYS=vi\n\
             ForceCommand cd {home} && exec {PROGRAM} $SSH_ORIGINAL_COMMAND\n"
        );
        std::fs::write(yard.path("sshd_config"), config).unwrap();
        let sshd = Command::new("/usr/sbin/sshd")
            .args(["-D", "-e", "-f"])
            .arg(yard.path("sshd_config"))
            .stdin(Stdio::null())
            .spawn()
            .unwrap();
        let server = Self { sshd, port };
        let listens = (0..200).any(|_| {
            sleep(Duration::from_millis(50));
            TcpStream::connect((LOOPBACK, port)).is_ok()
        });
        assert!(listens, "sshd did not start");
        server
    }

    /// Returns the officer's terminal, and the relay's two ends: the officer's and the server's.
    fn connect(&self, yard: &Yard, argument: &str) -> (Session, [TcpStream; 2]) {
        let relay = TcpListener::bind((LOOPBACK, 0)).unwrap();
        let mut ssh = CommandBuilder::new("ssh");
        ssh.args([
            "-F",
            "none",
            "-C",
            "-t",
            "-p",
            &relay.local_addr().unwrap().port().to_string(),
            "-i",
        ]);
        ssh.arg(yard.path("officer"));
        for option in [
            "StrictHostKeyChecking=no",
            "UserKnownHostsFile=/dev/null",
            "IdentitiesOnly=yes",
            "IdentityAgent=none",
            "KexAlgorithms=curve25519-sha256",
        ] {
            ssh.args(["-o", option]);
        }
        ssh.args([LOOPBACK, "--", argument]);
        let session = Session::spawn(ssh);
        let ends = [relay.accept().unwrap().0, TcpStream::connect((LOOPBACK, self.port)).unwrap()];
        for (from, to) in [(0, 1), (1, 0)] {
            carry(ends[from].try_clone().unwrap(), ends[to].try_clone().unwrap());
        }
        (session, ends)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = (self.sshd.kill(), self.sshd.wait());
    }
}

/// Delays the bytes, and passes them on in small pieces at the link's speed. It never passes on a close.
fn carry(mut from: TcpStream, mut to: TcpStream) {
    let (sender, in_flight) = channel();
    to.set_nodelay(true).unwrap();
    spawn(move || {
        let mut bytes = [0; 2048];
        while let Ok(count @ 1..) = from.read(&mut bytes) {
            let _ = sender.send((Instant::now() + EACH_WAY, bytes[..count].to_vec()));
        }
    });
    spawn(move || {
        for ((due, bytes), size) in
            in_flight.into_iter().zip([7, 23, 3, 41, 16].into_iter().cycle())
        {
            sleep(due.saturating_duration_since(Instant::now()));
            for piece in bytes.chunks(size) {
                sleep(Duration::from_secs_f64(piece.len() as f64 / BYTES_A_SECOND));
                let _ = to.write_all(piece);
            }
        }
    });
}

#[test]
#[ignore = "needs an OpenSSH server, which .ci/run installs"]
fn work_survives_a_satellite_link_that_drops() {
    let yard = parcel();
    let server = Server::start(&yard);
    let (mut first, [officers_end, left_hanging]) = server.connect(&yard, "condition.toml");
    first.wait_for("? Help").send("120\r").wait_for("14120.0 t");
    // PageDown and Home, each in two packets.
    for piece in ["\x1b", "[6~\x1b[", "1~j+30\r"] {
        first.send(piece);
        sleep(Duration::from_millis(60));
    }
    first.wait_for("14150.0 t");
    // The server is not told, so the first workbook is left running.
    officers_end.shutdown(Shutdown::Both).unwrap();
    first.finish();

    let (mut second, ends) = server.connect(&yard, "--theme=day");
    second.wait_for("Taken over").wait_for("Recovered 2 edits").wait_for("14150.0 t");
    second.send("u").wait_for("14120.0 t").send(":wq\r");
    assert_eq!(second.finish(), 0);
    assert!(std::fs::read_to_string(yard.path("condition.toml")).unwrap().contains("weight = 120"));
    ends.iter().chain([&left_hanging]).for_each(|end| drop(end.shutdown(Shutdown::Both)));
}
