//! The line between the workbook and the officer's terminal, which may be slow and may drop.

mod console;
mod decode;
mod pace;
mod pen;
mod screen;
mod terminal;

pub use terminal::{Link, run};

#[cfg(test)]
pub use {
    pen::Pen,
    screen::{Screen, glyphs},
};
