//! How a cell looks, and the shortest way to change from one look to another.

use ratatui::buffer::Cell;
use ratatui::style::{Color, Modifier};

/// The codes that set each attribute, and that clear it. One code clears both bold and dim.
const ATTRIBUTES: [(Modifier, u8, u8); 4] = [
    (Modifier::BOLD, 1, 22),
    (Modifier::DIM, 2, 22),
    (Modifier::UNDERLINED, 4, 24),
    (Modifier::REVERSED, 7, 27),
];
const NAMED: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Pen {
    pub fg: Color,
    pub bg: Color,
    pub attributes: Modifier,
}

impl Pen {
    pub fn of(cell: &Cell) -> Self {
        let known = ATTRIBUTES.iter().fold(Modifier::empty(), |all, attribute| all | attribute.0);
        Self { fg: cell.fg, bg: cell.bg, attributes: cell.modifier & known }
    }

    /// What of it shows on a blank: colour and weight do not, unless it is reversed or underlined.
    pub fn on_a_blank(self) -> Self {
        match self.attributes.intersects(Modifier::REVERSED | Modifier::UNDERLINED) {
            true => self,
            false => Self { bg: self.bg, ..Self::default() },
        }
    }

    /// The sequence that changes this pen to `next`.
    pub fn change_to(self, next: Self) -> String {
        if self == next {
            return String::new();
        }
        let afresh = match Self::default().steps_to(next) {
            steps if steps.is_empty() => steps,
            steps => format!("0;{steps}"),
        };
        let steps = self.steps_to(next);
        format!("\x1b[{}m", if steps.len() < afresh.len() { steps } else { afresh })
    }

    fn steps_to(self, next: Self) -> String {
        let gone = ATTRIBUTES
            .iter()
            .filter(|attribute| (self.attributes - next.attributes).contains(attribute.0));
        let mut codes: Vec<u8> = gone.map(|attribute| attribute.2).collect();
        codes.dedup();
        let wanted = |&&(attribute, _, off): &&(Modifier, u8, u8)| {
            next.attributes.contains(attribute)
                && (!self.attributes.contains(attribute) || codes.contains(&off))
        };
        let set: Vec<u8> = ATTRIBUTES.iter().filter(wanted).map(|attribute| attribute.1).collect();
        let colours = [(self.fg, next.fg, 30), (self.bg, next.bg, 40)]
            .into_iter()
            .filter(|colour| colour.0 != colour.1);
        let codes = codes.iter().chain(&set).map(u8::to_string);
        codes
            .chain(colours.map(|(_, colour, base)| code(colour, base)))
            .collect::<Vec<_>>()
            .join(";")
    }
}

/// `base` is 30 for the text, and 40 for its background.
fn code(colour: Color, base: usize) -> String {
    match (colour, NAMED.iter().position(|&named| named == colour)) {
        (_, Some(index)) => (base + index % 8 + index / 8 * 60).to_string(),
        (Color::Indexed(index), _) => format!("{};5;{index}", base + 8),
        (Color::Rgb(red, green, blue), _) => format!("{};2;{red};{green};{blue}", base + 8),
        _ => (base + 9).to_string(),
    }
}
