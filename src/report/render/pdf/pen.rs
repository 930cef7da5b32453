//! Measuring and setting text and rules. Lengths are in points, with y upwards.

use encoding_rs::WINDOWS_1252;
use pdf_writer::{Content, Name, Str};

use super::fonts::{Fonts, Glyph};
use super::helvetica;
use crate::report::display::printable;

/// Red, green and blue, from 0 to 1. Each is still clear on a black and white printer.
pub type Colour = [f32; 3];
pub const BLACK: Colour = [0.0; 3];
pub const GREY: Colour = [0.7; 3];
pub const PALE: Colour = [0.93; 3];
pub const RED: Colour = [0.75, 0.0, 0.0];
pub const BLUE: Colour = [0.05, 0.25, 0.6];

/// The fonts that every reader has: each one's name on a sheet, and its own.
pub const STANDARD_FONTS: [(&str, &str); 2] = [("R", "Helvetica"), ("B", "Helvetica-Bold")];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Type {
    pub size: f32,
    pub is_bold: bool,
    pub colour: Colour,
}

impl Type {
    pub const fn plain(size: f32) -> Self {
        Self { size, is_bold: false, colour: BLACK }
    }

    pub const fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }
}

/// A part of a text that is all in one font.
enum Run {
    Latin(String),
    Shaped(usize, Vec<Glyph>),
}

pub struct Pen {
    pub content: Content,
    pub fonts: Fonts,
}

fn is_latin(c: char) -> bool {
    c.is_ascii() || !WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4])).2
}

/// To a tenth of a point, which is finer than a printer and keeps the file small.
pub fn rounded(length: f32) -> f32 {
    (length * 10.0).round() / 10.0
}

impl Pen {
    /// A character that no font has is spelt in Latin letters.
    fn runs(&mut self, text: &str, is_bold: bool) -> Vec<Run> {
        let (mut parts, text): (Vec<(Option<usize>, String)>, _) = (Vec::new(), printable(text));
        for (at, c) in text.char_indices() {
            // A space between two words of another script is shaped with them, to keep their order.
            let is_inner = c == ' ' && text[at + 1..].starts_with(|next| !is_latin(next));
            let font = match parts.last() {
                Some(&(Some(font), _)) if is_inner => Some(font),
                _ if is_latin(c) => None,
                _ => self.fonts.find(c, is_bold),
            };
            let spelt = match font.is_some() || is_latin(c) {
                true => c.to_string(),
                false => printable(deunicode::deunicode_char(c).unwrap_or("?")),
            };
            match parts.last_mut().filter(|part| part.0 == font) {
                Some(part) => part.1 += &spelt,
                None => parts.push((font, spelt)),
            }
        }
        let run = |(font, text): (Option<usize>, String)| match font {
            Some(font) => Run::Shaped(font, self.fonts.shape(font, &text)),
            None => Run::Latin(text),
        };
        parts.into_iter().map(run).collect()
    }

    pub fn width(&mut self, text: &str, style: Type) -> f32 {
        let of = |run: Run| match run {
            Run::Latin(text) => helvetica::width(&text, style.is_bold),
            Run::Shaped(_, glyphs) => glyphs.iter().map(|glyph| glyph.advance).sum(),
        };
        style.size * self.runs(text, style.is_bold).into_iter().map(of).sum::<f32>()
    }

    /// `text` as lines of at most `room`. A word that is longer than that is split.
    pub fn wrapped(&mut self, text: &str, style: Type, room: f32) -> Vec<String> {
        let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
        for word in text.split_inclusive(' ') {
            let is_long = self.width(word.trim_end(), style) > room;
            for part in word.split_inclusive(|_| is_long) {
                if used + self.width(part.trim_end(), style) > room + 0.01 && !line.is_empty() {
                    lines.push(std::mem::take(&mut line).trim_end().to_owned());
                    used = 0.0;
                }
                used += self.width(part, style);
                line += part;
            }
        }
        lines.push(line);
        lines
    }

    /// From the left end of its baseline.
    pub fn text(&mut self, (x, y): (f32, f32), style: Type, text: &str) {
        if text.is_empty() {
            return;
        }
        let (runs, [red, green, blue]) = (self.runs(text, style.is_bold), style.colour);
        let content = self.content.begin_text().next_line(rounded(x), rounded(y));
        if style.colour != BLACK {
            content.set_fill_rgb(red, green, blue);
        }
        for run in runs {
            match run {
                Run::Latin(text) => {
                    let name = STANDARD_FONTS[usize::from(style.is_bold)].0;
                    content.set_font(Name(name.as_bytes()), style.size);
                    content.show(Str(&WINDOWS_1252.encode(&text).0));
                }
                Run::Shaped(font, glyphs) => {
                    content.set_font(Name(format!("F{font}").as_bytes()), style.size);
                    show_glyphs(content, &glyphs, style.size);
                }
            }
        }
        if style.colour != BLACK {
            content.set_fill_gray(0.0);
        }
        content.end_text();
    }

    /// From the right end of its baseline.
    pub fn right(&mut self, (x, y): (f32, f32), style: Type, text: &str) {
        let width = self.width(text, style);
        self.text((x - width, y), style, text);
    }

    /// A line through `points`. If it has a `fill`, it is closed and filled with that.
    pub fn line(
        &mut self,
        points: &[(f32, f32)],
        (width, [r, g, b]): (f32, Colour),
        fill: Option<Colour>,
    ) {
        let Some((&(x, y), rest)) = points.split_first() else { return };
        let content = self.content.save_state().set_line_width(width).set_stroke_rgb(r, g, b);
        if let Some([r, g, b]) = fill {
            content.set_fill_rgb(r, g, b);
        }
        content.move_to(rounded(x), rounded(y));
        rest.iter().fold(&mut *content, |content, &(x, y)| content.line_to(rounded(x), rounded(y)));
        if fill.is_some() {
            content.close_fill_nonzero_and_stroke()
        } else {
            content.stroke()
        };
        content.restore_state();
    }

    /// Between two opposite corners.
    pub fn rectangle(&mut self, a: (f32, f32), b: (f32, f32), edge: (f32, Colour), fill: Colour) {
        self.line(&[a, (b.0, a.1), b, (a.0, b.1)], edge, Some(fill));
    }
}

/// A mark that is moved from its own place, such as an accent, is set alone.
fn show_glyphs(content: &mut Content, glyphs: &[Glyph], size: f32) {
    for group in glyphs.chunk_by(|a, b| a.is_plain && b.is_plain) {
        let codes: Vec<u8> = group.iter().flat_map(|glyph| glyph.code.to_be_bytes()).collect();
        let &[Glyph { is_plain: false, offset: (across, up), advance, width, .. }] = group else {
            content.show(Str(&codes));
            continue;
        };
        // An adjustment moves to the left, in thousandths of the size.
        let mut shown = content.set_rise(up * size).show_positioned();
        let mut items = shown.items();
        items
            .adjust(-1000.0 * across)
            .show(Str(&codes))
            .adjust(1000.0 * (across + width - advance));
        drop(items);
        drop(shown);
        content.set_rise(0.0);
    }
}
