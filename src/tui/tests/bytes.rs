//! What is sent down the link: how many bytes, and that they give exactly the intended screen.

use ratatui::style::{Color, Modifier};
use tempfile::TempDir;

use super::*;
use crate::tui::link::{Pen, Screen, glyphs};
use crate::tui::paint::CARET;

/// A desk at the far end of a link.
struct Remote {
    desk: TestScreen,
    screen: Screen,
}

impl Remote {
    fn send(&mut self) -> Vec<u8> {
        self.screen.update(&self.desk.buffer)
    }

    /// The bytes for each of `keys`.
    fn costs(&mut self, keys: &str) -> Vec<usize> {
        let cost = |key| {
            self.desk.input(Input::Key(key));
            self.send().len()
        };
        parse(keys).into_iter().map(cost).collect()
    }

    fn dearest(&mut self, keys: &str) -> usize {
        self.costs(keys).into_iter().max().unwrap()
    }
}

/// Each of two ships with 60 weights, and the default ship on Weights and on its 40 tanks.
fn remotes() -> Vec<Remote> {
    let folder = TempDir::new().unwrap();
    let sixty = |(ship, start, lbp): (&str, &str, usize)| {
        let row = |i: usize| {
            format!(
                "[[weight]]\nname = 'Parcel {i}'\nweight = {}.5\nlcg = {}.25\nvcg = {}.1\n",
                7 + i * 37 % 90,
                10 + i * 53 % (lbp - 20),
                2 + i * 7 % 11
            )
        };
        let path = folder.path().join("sixty.toml");
        std::fs::write(
            &path,
            format!(
                "format = 1\nship = '{ship}'\n[start]\n{start}\n{}",
                (1..=60).map(row).collect::<String>()
            ),
        )
        .unwrap();
        TestScreen::open(path)
    };
    let ships = [
        ("hindship", "displacement = 13000\nlcg = 72\nkg = 7.4", 143),
        ("container-6300", "displacement = 90000\nlcg = 127\nkg = 17", 264),
    ];
    let mut desks: Vec<TestScreen> = ships.map(sixty).into();
    desks.extend(["w", "t"].map(|sheet| {
        let mut desk = TestScreen::open("container-6300/loaded-departure");
        desk.press(sheet);
        desk
    }));
    desks.into_iter().map(|desk| Remote { desk, screen: Screen::default() }).collect()
}

#[test]
fn each_action_keeps_to_its_budget() {
    // Taking the terminal costs this much more.
    const SET_UP: usize = 23;
    for mut remote in remotes() {
        let first = remote.send().len() + SET_UP;
        let nothing = remote.send().len() + remote.dearest("~@");
        remote.costs("j");
        let moved = remote.dearest("jjjjlhkkkkk");
        let typed = remote.dearest("85.5");
        remote.costs("<Esc>");
        let edits = ["85\n", "j40\n", "j+20\n", "j0\n", "j99\n", "j3\n"]
            .map(|keys| *remote.costs(keys).last().unwrap());
        remote.costs("<Home>");
        let rows = remote.desk.app.grid.sheet().build(&remote.desk.app.workbook).rows.len() - 1;
        let down = remote.costs(&"j".repeat(rows)).iter().sum::<usize>() / rows;
        let found = [first, nothing, moved, typed, down, edits.into_iter().max().unwrap()];
        println!("first paint, nothing, move, character, Down, edit: {found:?}");
        assert!(
            found.iter().zip([2400, 0, 60, 20, 150, 450]).all(|(&bytes, most)| bytes <= most),
            "{found:?}"
        );
    }
}

#[test]
fn an_edit_that_moves_the_whole_curve_keeps_to_the_budget() {
    for (mut remote, keys) in remotes().into_iter().zip(["900\n", "5000\n", "2500\n", "100\n"]) {
        remote.send();
        let cost = *remote.costs(keys).last().unwrap();
        println!("a large edit: {cost}");
        assert!(cost <= 450, "{cost}\n{}", remote.desk.screen());
    }
}

fn pen_of(cell: &vt100::Cell) -> Pen {
    let colour = |colour| match colour {
        vt100::Color::Default => Color::Reset,
        vt100::Color::Idx(index) => Color::Indexed(index),
        vt100::Color::Rgb(red, green, blue) => Color::Rgb(red, green, blue),
    };
    let flags = [
        (cell.bold(), Modifier::BOLD),
        (cell.dim(), Modifier::DIM),
        (cell.underline(), Modifier::UNDERLINED),
        (cell.inverse(), Modifier::REVERSED),
    ];
    let attributes =
        flags.into_iter().filter(|flag| flag.0).fold(Modifier::empty(), |all, flag| all | flag.1);
    Pen { fg: colour(cell.fgcolor()), bg: colour(cell.bgcolor()), attributes }
}

/// A terminal knows the named colours by their numbers.
fn numbered(pen: Pen) -> Pen {
    let names = "Black Red Green Yellow Blue Magenta Cyan Gray DarkGray LightRed LightGreen LightYellow LightBlue LightMagenta LightCyan White";
    let number = |colour: Color| {
        names
            .split(' ')
            .position(|name| name == colour.to_string())
            .map_or(colour, |index| Color::Indexed(index as u8))
    };
    Pen { fg: number(pen.fg), bg: number(pen.bg), ..pen }
}

proptest! {
    #![proptest_config(super::seeded(40))]

    #[test]
    fn a_terminal_shows_exactly_the_intended_screen(
        keys in any_keys(50),
        theme in prop::sample::select(&["day", "night", "mono", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/1/theme.toml")][..]),
        ship in prop::sample::select(&["hindship/loaded", "bulk-carrier/grain"][..]),
        (width, height) in (80..125u16, 24..42u16),
        skipped in 1..4usize,
    ) {
        let mut remote = Remote { desk: TestScreen::open(ship).sized(width, height), screen: Screen::default() };
        remote.desk.app.theme = Theme::load(theme).unwrap();
        let mut terminal = vt100::Parser::new(height.try_into().unwrap(), width.try_into().unwrap(), 0);
        for burst in parse(&keys).chunks(skipped) {
            burst.iter().for_each(|&key| { remote.desk.input(Input::Key(key)); });
            terminal.process(&remote.send());
            for (row, wanted) in (0..).zip(glyphs(&remote.desk.buffer)) {
                for (column, glyph) in (0..).zip(wanted).filter(|(_, glyph)| !glyph.text.is_empty()) {
                    let cell = terminal.screen().cell(row, column).unwrap();
                    let text = if cell.has_contents() { cell.contents() } else { " " };
                    let pen = if text == " " { pen_of(cell).on_a_blank() } else { pen_of(cell) };
                    prop_assert_eq!((text, pen), (glyph.text.as_str(), numbered(glyph.pen)), "at {}, {}", row, column);
                }
            }
            if let Some(caret) = remote.desk.buffer.content.iter().position(|cell| cell.modifier.contains(CARET)) {
                prop_assert_eq!(terminal.screen().cursor_position(), (caret as u16 / width, caret as u16 % width));
            }
        }
    }
}
