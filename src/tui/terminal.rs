//! The real terminal: taking it, running the workbook in it, and giving it back.

use std::io::{self, IsTerminal};
use std::time::Duration;

use anyhow::{Context, bail};
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::{cursor, execute, terminal};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::App;
use super::keys::{Input, Key};
use super::{Plot, Theme, view};
use crate::files::Document;

/// Opens the workbook on `document`, until the officer quits.
pub fn run(document: Document, theme: Theme, plot: Plot) -> anyhow::Result<()> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        bail!(
            "the workbook needs a terminal: use `ssh -t`, or `plimsoll check CONDITION` for a printout"
        );
    }
    let mut app = App::new(document, theme, plot);
    let _taken = Taken::new().context("cannot set up the terminal")?;
    let screen = || Terminal::new(CrosstermBackend::new(io::BufWriter::new(io::stdout())));
    let mut terminal = screen()?;
    // The first poll starts the watch for resizes.
    event::poll(Duration::ZERO)?;
    while !app.quit {
        if std::mem::take(&mut app.repaint) {
            execute!(io::stdout(), terminal::Clear(terminal::ClearType::All))?;
            terminal = screen()?;
        }
        terminal.draw(|frame| view::draw(&mut app, frame.buffer_mut()))?;
        // One frame for all the keys typed ahead.
        loop {
            inputs(event::read()?).into_iter().for_each(|input| app.input(input));
            if app.quit || !event::poll(Duration::ZERO)? {
                break;
            }
        }
    }
    Ok(())
}

/// The terminal in raw mode. It is restored on drop, on a panic, and on a signal to stop.
struct Taken;

impl Taken {
    fn new() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        #[cfg(unix)]
        restore_on_signals()?;
        // NO_COLOR has chosen the theme already; one asked for by name is shown as it is.
        crossterm::style::force_color_output(true);
        terminal::enable_raw_mode()?;
        let taken = Self;
        let clear = terminal::Clear(terminal::ClearType::All);
        execute!(io::stdout(), terminal::EnterAlternateScreen, clear, event::EnableBracketedPaste)?;
        Ok(taken)
    }
}

impl Drop for Taken {
    fn drop(&mut self) {
        // After a panic the hook has done it; doing it again could erase the message.
        if !std::thread::panicking() {
            restore();
        }
    }
}

fn restore() {
    // If the terminal has gone, there is nothing to restore.
    let reset = crossterm::style::ResetColor;
    let _ = execute!(
        io::stdout(),
        reset,
        event::DisableBracketedPaste,
        terminal::LeaveAlternateScreen,
        cursor::Show
    );
    let _ = terminal::disable_raw_mode();
}

#[cfg(unix)]
fn restore_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            restore();
            std::process::exit(128 + signal);
        }
    });
    Ok(())
}

fn inputs(event: Event) -> Vec<Input> {
    let event = match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => key,
        Event::Paste(text) => return vec![Input::Paste(text)],
        _ => return Vec::new(),
    };
    let key = match (event.code, event.modifiers.contains(KeyModifiers::CONTROL)) {
        (KeyCode::Char('h'), true) | (KeyCode::Backspace, _) => Key::Backspace,
        (KeyCode::Char('j'), true) | (KeyCode::Enter, _) => Key::Enter,
        (KeyCode::Char(c), true) => Key::Ctrl(c.to_ascii_lowercase()),
        (KeyCode::Char(c), false) => Key::Char(c),
        (KeyCode::Esc, _) => Key::Esc,
        (KeyCode::Tab, _) => Key::Tab,
        (KeyCode::BackTab, _) => Key::BackTab,
        (KeyCode::Delete, _) => Key::Delete,
        (KeyCode::Insert, _) => Key::Insert,
        (KeyCode::Up, _) => Key::Up,
        (KeyCode::Down, _) => Key::Down,
        (KeyCode::Left, _) => Key::Left,
        (KeyCode::Right, _) => Key::Right,
        (KeyCode::Home, _) => Key::Home,
        (KeyCode::End, _) => Key::End,
        (KeyCode::PageUp, _) => Key::PageUp,
        (KeyCode::PageDown, _) => Key::PageDown,
        _ => return Vec::new(),
    };
    // Nothing uses Alt, so what looks like it was Esc and then a key.
    let escaped = event.modifiers.contains(KeyModifiers::ALT).then_some(Key::Esc);
    escaped.into_iter().chain([key]).map(Input::Key).collect()
}
