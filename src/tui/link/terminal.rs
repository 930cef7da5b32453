//! The real terminal: taking it, running the workbook in it, and giving it back.
//!
//! Reading, writing and signals each have a thread, so that the workbook blocks on none of them.

use std::io::{self, IsTerminal, Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use crossterm::{event, terminal};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::console;
use super::decode::Decoder;
use super::pace::Pace;
use super::screen::Screen;
use crate::tui::app::App;
use crate::tui::keys::Input;

/// The other screen, no wrapping, marked pastes, and digits from the keypad.
const SET_UP: &str = "\x1b[?1049h\x1b[?7l\x1b[?2004h\x1b>";
const RESTORE: &str = "\x1b[m\x1b[?2004l\x1b[?7h\x1b[?1049l";
/// How long a terminal that takes no output is waited for, on leaving.
const EXIT_TIMEOUT: Duration = Duration::from_secs(2);
/// How often a job in hand is looked at, and how often its progress is shown.
const POLL_INTERVAL: Duration = Duration::from_millis(30);
const QUICK_RESULT: Duration = Duration::from_millis(30);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);
/// As a shell reports a hang-up.
const HUNG_UP: u8 = 129;
/// No terminal has more cells each way; a size beyond it is a fault.
const MAXIMUM_SIZE: u16 = 1000;

/// What is known of the link.
#[derive(Debug, Clone, Copy)]
pub struct Link {
    /// Bits a second.
    pub speed: Option<u32>,
    /// How long a lone Esc may still be the start of a sequence.
    pub escape_wait: Duration,
}

enum Event {
    Bytes(Vec<u8>),
    Inputs(Vec<Input>),
    Resized,
    /// The last frame has gone.
    Written,
    /// With the exit status to leave with.
    Stop(u8),
}

/// Runs the workbook that `open` gives until the officer quits, or gives the exit status of a
/// hang-up or a signal.
pub fn run(open: impl FnOnce() -> anyhow::Result<App>, link: Link) -> anyhow::Result<Option<u8>> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        bail!(
            "the workbook needs a terminal: use `ssh -t`, or `plimsoll check CONDITION` for a printout"
        );
    }
    let mut app = open()?;
    let (sender, events) = channel();
    let mut raw = RawTerminal::new(sender, events).context("cannot set up the terminal")?;
    let stopped = raw.serve(&mut app, link);
    app.flush_journal();
    Ok(stopped)
}

/// The terminal in raw mode. It is restored on drop, and on a panic.
struct RawTerminal {
    events: Receiver<Event>,
    frames: Sender<Vec<u8>>,
    /// Frames handed over that have not yet gone.
    unwritten: usize,
}

impl RawTerminal {
    fn new(sender: Sender<Event>, events: Receiver<Event>) -> io::Result<Self> {
        let owner = thread::current().id();
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            // The workbook outlives a calculation or a reading that fails on its own thread, and says so.
            if thread::current().id() != owner {
                return;
            }
            // If the terminal has gone, there is nothing to restore.
            let _ = (
                io::stdout().write_all(RESTORE.as_bytes()),
                io::stdout().flush(),
                terminal::disable_raw_mode(),
            );
            report(panic);
        }));
        #[cfg(unix)]
        watch_signals(sender.clone())?;
        let mut out = output()?;
        terminal::enable_raw_mode()?;
        let (frames, to_write) = channel::<Vec<u8>>();
        let keys = sender.clone();
        thread::spawn(move || {
            while let Some(event) = read() {
                if keys.send(event).is_err() {
                    return;
                }
            }
            let _ = keys.send(Event::Stop(HUNG_UP));
        });
        thread::spawn(move || {
            for frame in to_write {
                let failed = out.write_all(&frame).and_then(|()| out.flush()).is_err();
                let _ = (
                    failed.then(|| sender.send(Event::Stop(HUNG_UP))),
                    sender.send(Event::Written),
                );
            }
        });
        let mut raw = Self { events, frames, unwritten: 0 };
        raw.write(SET_UP.into());
        Ok(raw)
    }

    fn write(&mut self, bytes: Vec<u8>) {
        self.unwritten += usize::from(self.frames.send(bytes).is_ok());
    }

    fn serve(&mut self, app: &mut App, link: Link) -> Option<u8> {
        let (mut screen, mut decoder) = (Screen::default(), Decoder::default());
        let (mut pace, mut last_input) = (Pace::new(link.speed, Instant::now()), Instant::now());
        let (mut frame, mut unsent, mut last_progress) = (compose(app), true, Instant::now());
        while !app.quit {
            let now = Instant::now();
            let to_draw = (unsent && self.unwritten == 0).then(|| pace.wait(now));
            let to_give_up = decoder
                .patience(link.escape_wait)
                .map(|wait| (last_input + wait).saturating_duration_since(now));
            let to_poll = app.is_calculating().then_some(POLL_INTERVAL);
            let soonest = [to_draw, to_give_up, to_poll].into_iter().flatten().min();
            let first = match self.events.recv_timeout(soonest.unwrap_or(Duration::MAX)) {
                Ok(event) => event,
                Err(RecvTimeoutError::Disconnected) => return Some(HUNG_UP),
                Err(RecvTimeoutError::Timeout) if soonest == to_give_up => {
                    Event::Inputs(decoder.give_up())
                }
                Err(RecvTimeoutError::Timeout) if soonest != to_draw => {
                    if app.poll_worker(Duration::ZERO) | app.poll_previews(Duration::ZERO)
                        || last_progress.elapsed() >= PROGRESS_INTERVAL
                    {
                        (frame, unsent, last_progress) = (compose(app), true, Instant::now());
                    }
                    continue;
                }
                Err(RecvTimeoutError::Timeout) => {
                    if std::mem::take(&mut app.repaint) {
                        screen = Screen::default();
                    }
                    let bytes = screen.update(&frame);
                    unsent = false;
                    if !bytes.is_empty() {
                        pace.sent(bytes.len(), Instant::now());
                        self.write(bytes);
                    }
                    continue;
                }
            };
            // Everything that is waiting is done before one frame is made of it.
            let mut changed = false;
            for event in [first].into_iter().chain(self.events.try_iter()) {
                let inputs = match event {
                    Event::Stop(status) => return Some(status),
                    Event::Written => {
                        self.unwritten -= 1;
                        continue;
                    }
                    Event::Resized => {
                        app.repaint = true;
                        Vec::new()
                    }
                    Event::Inputs(inputs) => inputs,
                    Event::Bytes(bytes) => {
                        let inputs = decoder.feed(&bytes, last_input.elapsed());
                        inputs.iter().take(1).for_each(|_| pace.key(Instant::now()));
                        inputs
                    }
                };
                inputs.into_iter().for_each(|input| app.input(input));
                (changed, last_input) = (true, Instant::now());
            }
            if changed {
                (frame, unsent) = (compose(app), true);
            }
        }
        None
    }
}

impl Drop for RawTerminal {
    fn drop(&mut self) {
        // After a panic the hook has done it; doing it again could erase the message.
        if thread::panicking() {
            return;
        }
        self.write(RESTORE.into());
        let deadline = Instant::now() + EXIT_TIMEOUT;
        while self.unwritten > 0
            && let Ok(event) =
                self.events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        {
            self.unwritten -= usize::from(matches!(event, Event::Written));
        }
        let _ = terminal::disable_raw_mode();
    }
}

/// The next frame. Every edit is on disk before one that shows it exists.
fn compose(app: &mut App) -> Buffer {
    app.flush_journal();
    // A quick result goes in this frame, and saves sending a second. No key waits for a slow one twice.
    app.poll_previews(if app.is_calculating() { Duration::ZERO } else { QUICK_RESULT });
    // A serial line may report no size.
    let (width, height) =
        terminal::size().ok().filter(|size| size.0 > 0 && size.1 > 0).unwrap_or((80, 24));
    let mut frame =
        Buffer::empty(Rect::new(0, 0, width.min(MAXIMUM_SIZE), height.min(MAXIMUM_SIZE)));
    app.layout(frame.area);
    app.draw(&mut frame);
    frame
}

/// Waits for input. There is none once the terminal has gone.
fn read() -> Option<Event> {
    if !cfg!(unix) {
        return Some(match event::read().ok()? {
            event::Event::Resize(..) => Event::Resized,
            other => Event::Inputs(console::inputs(other)),
        });
    }
    let mut bytes = vec![0; 1 << 16];
    match io::stdin().read(&mut bytes) {
        Ok(0) => return None,
        Ok(count) => bytes.truncate(count),
        Err(error) if error.kind() == io::ErrorKind::Interrupted => bytes.clear(),
        Err(_) => return None,
    }
    Some(Event::Bytes(bytes))
}

/// Standard output without its line buffer, which would split a frame into two packets.
#[cfg(unix)]
fn output() -> io::Result<impl Write> {
    std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(std::fs::File::from)
}

#[cfg(not(unix))]
fn output() -> io::Result<impl Write> {
    // This also turns on the console's escape sequences.
    crossterm::ansi_support::supports_ansi();
    Ok(io::stdout())
}

#[cfg(unix)]
fn watch_signals(sender: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH, SIGXFSZ};
    // A file size limit then fails the write, as a full disk does, and does not end the program.
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH, SIGXFSZ])?;
    thread::spawn(move || {
        let event = |signal| {
            if signal == SIGWINCH { Event::Resized } else { Event::Stop(128 + signal as u8) }
        };
        signals
            .forever()
            .filter(|&signal| signal != SIGXFSZ)
            .try_for_each(|signal| sender.send(event(signal)))
    });
    Ok(())
}
