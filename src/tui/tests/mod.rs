//! The workbook driven by keys: before, keys, after.

mod autosave;
mod bytes;
mod editing;
mod finding;
mod jobs;
mod problems;
mod saving;
mod screens;
mod tutorial;
mod typing;
mod units;

use std::path::Path;

use proptest::prelude::*;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::App;
use super::keys::{Input, Key};
use super::{Keymap, Plot, Theme};
use crate::condition::Condition;
use crate::files::Document;
use crate::ship::Figure;

/// A workbook on a screen of its own.
struct TestScreen {
    app: App,
    buffer: Buffer,
}

impl TestScreen {
    /// With the vi keys, which are the shorter to write.
    fn open(target: impl AsRef<Path>) -> Self {
        let document = Document::open_or_begin(target.as_ref()).unwrap();
        let app = App::new(
            document,
            Theme::load("day").unwrap(),
            Keymap::load("vi").unwrap(),
            Plot::Ascii,
        );
        Self { app, buffer: Buffer::default() }.sized(80, 24)
    }

    fn hindship() -> Self {
        Self::open("hindship/loaded")
    }

    fn with_default_keys(mut self) -> Self {
        self.app.keymap = Keymap::load("default").unwrap();
        self.draw();
        self
    }

    fn sized(mut self, width: u16, height: u16) -> Self {
        self.buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.draw();
        self
    }

    fn draw(&mut self) {
        self.app.flush_journal();
        self.app.poll_previews(std::time::Duration::MAX);
        self.buffer.reset();
        self.app.layout(self.buffer.area);
        self.app.draw(&mut self.buffer);
    }

    fn input(&mut self, input: Input) -> &mut Self {
        self.app.input(input);
        self.app.poll_worker(std::time::Duration::MAX);
        self.draw();
        self
    }

    /// Presses `keys`. A named key goes in angle brackets, and a new line is Enter.
    fn press(&mut self, keys: &str) -> &mut Self {
        for key in parse(keys) {
            self.input(Input::Key(key));
        }
        self
    }

    fn screen(&self) -> String {
        let rows = self.buffer.content.chunks(self.buffer.area.width.into());
        let rows = rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>());
        rows.map(|row| row.trim_end().to_owned()).collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "`{text}` is not on\n{}", self.screen());
        self
    }

    fn condition(&self) -> Condition {
        self.app.workbook.condition().clone()
    }

    fn figure(&self, figure: Figure) -> f64 {
        self.app.workbook.assessment.figure(figure).unwrap()
    }
}

fn parse(mut keys: &str) -> Vec<Key> {
    let mut parsed = Vec::new();
    while let Some(c) = keys.chars().next() {
        let end = if c == '<' { keys.find('>').unwrap() + 1 } else { c.len_utf8() };
        parsed.push(match c {
            '<' => Key::named(&keys[1..end - 1]).unwrap(),
            '\n' => Key::Enter,
            _ => Key::Char(c),
        });
        keys = &keys[end..];
    }
    parsed
}

/// Keys as an officer might press them, leaving out those that reach for files.
fn any_keys(most: usize) -> impl Strategy<Value = String> {
    let single = "hjklwtcdsbv[]ixyfzurmnp /?!G'e*PVLDRIFU".chars().map(String::from);
    let longer = "<Tab>|<Tab>|<Shift-Tab>|<Esc>|<Esc>|<PageDown>|<Delete>|\n|\n|7\n|42,5\n|-3\n|\
                  +1\n|0\n|2.5p\n|99999\n|=1/3\n|1.01\n|Ærø 船\n|:plot unicode\n";
    let all: Vec<String> = single.chain(longer.split('|').map(String::from)).collect();
    prop::collection::vec(prop::sample::select(all), 0..most).prop_map(|keys| keys.concat())
}

/// For a property test of so many `cases`, which are the same in every run.
pub(super) fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), ..Config::with_cases(cases) }
}
