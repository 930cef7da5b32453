//! A page as a PDF on A4. It is set in Courier, which every reader has, so that no font is sent.

mod plot;

use encoding_rs::WINDOWS_1252;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use super::{Line, Piece, Style};
use crate::report::display::printable;
use crate::report::{PROGRAM, Page, STANDING};

/// All in points.
const PAPER: (f32, f32) = (595.0, 842.0);
const LEFT: f32 = 66.0;
const TOP: f32 = 775.0;
const SIZE: f32 = 10.0;
const LEADING: f32 = 11.8;
/// The width of a letter of Courier, for each point of its size.
const PITCH: f32 = 0.6;

const COLUMNS: usize = 79;
const LINES: usize = 60;
const GRAPH_LINES: usize = 18;
/// A section or a paragraph this short is not parted between sheets.
const KEPT_WHOLE: usize = 26;

const FONTS: [(Name, Name); 2] =
    [(Name(b"R"), Name(b"Courier")), (Name(b"B"), Name(b"Courier-Bold"))];

/// Each sheet is headed by `title` and its number, with `footer` at its foot.
pub fn document(page: &Page, title: &str, footer: &str) -> Vec<u8> {
    let (mut pdf, sheets) = (Pdf::new(), sheets(page));
    let [info, catalog, tree, regular, bold] = [1, 2, 3, 4, 5].map(Ref::new);
    pdf.document_info(info).producer(TextStr(PROGRAM)).title(TextStr(&printable(title)));
    pdf.catalog(catalog).pages(tree);
    let ids =
        || (0..sheets.len() as i32).map(|place| [6, 7].map(|first| Ref::new(first + 2 * place)));
    pdf.pages(tree).kids(ids().map(|ids| ids[0])).count(sheets.len() as i32);
    for (id, (_, base)) in [regular, bold].into_iter().zip(FONTS) {
        pdf.type1_font(id).base_font(base).encoding_predefined(Name(b"WinAnsiEncoding"));
    }
    for (number, (pieces, [id, contents])) in (1..).zip(sheets.iter().zip(ids())) {
        let mut sheet = pdf.page(id);
        sheet.parent(tree).media_box(Rect::new(0.0, 0.0, PAPER.0, PAPER.1)).contents(contents);
        sheet.resources().fonts().pair(FONTS[0].0, regular).pair(FONTS[1].0, bold);
        sheet.finish();
        let mut content = Content::new();
        let margins = [
            (TOP + 28.0, format!("Page {number} of {}  {title}", sheets.len())),
            (50.0, footer.to_owned()),
            (40.0, STANDING.to_owned()),
        ];
        margins.iter().for_each(|(y, words)| write(&mut content, (LEFT, *y), 8.0, false, words));
        for &(line, ref piece) in pieces {
            let y = TOP - LEADING * line as f32;
            match piece {
                Piece::Line(Line { text, style }) => {
                    write(&mut content, (LEFT, y), SIZE, *style != Style::Plain, text)
                }
                Piece::Graph(graph) => {
                    let right = LEFT + SIZE * PITCH * COLUMNS as f32;
                    plot::draw(
                        &mut content,
                        graph,
                        Rect::new(LEFT, y - LEADING * (GRAPH_LINES - 2) as f32, right, y),
                    );
                }
            }
        }
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(&content.finish(), 9);
        pdf.stream(contents, &packed).filter(Filter::FlateDecode);
    }
    pdf.finish()
}

/// The pieces on each sheet, each with its line there.
fn sheets(page: &Page) -> Vec<Vec<(usize, Piece<'_>)>> {
    let (mut sheets, mut sheet, mut line) = (Vec::new(), Vec::new(), 0);
    let lines = page.lines(None);
    let mut index = 0;
    for piece in page.pieces() {
        let (height, needed) = match piece {
            Piece::Graph(_) => (GRAPH_LINES, GRAPH_LINES),
            Piece::Line(_) => {
                index += 1;
                (1, room_needed(&lines, index - 1))
            }
        };
        if line + needed > LINES {
            sheets.push(std::mem::take(&mut sheet));
            line = 0;
        }
        if line > 0 || !matches!(&piece, Piece::Line(own) if own.text.is_empty()) {
            sheet.push((line, piece));
            line += height;
        }
    }
    sheets.push(sheet);
    sheets
}

/// The lines that must be left on a sheet for that at `index` to be set there.
fn room_needed(lines: &[Line], index: usize) -> usize {
    if index == 0 || !lines[index - 1].text.is_empty() {
        return 1;
    }
    let is_closing = lines[index].style == Style::ClosingHeading;
    let together = lines[index..].iter().take_while(|line| is_closing || !line.text.is_empty());
    Some(together.take(KEPT_WHOLE + 1).count()).filter(|&count| count <= KEPT_WHOLE).unwrap_or(6)
}

/// One line, narrowed if it would run off the sheet.
fn write(content: &mut Content, (x, y): (f32, f32), size: f32, bold: bool, words: &str) {
    let bytes = in_latin_letters(&printable(words));
    let room = LEFT + SIZE * PITCH * (COLUMNS + 1) as f32 - x;
    let share = (room / (size * PITCH * bytes.len().max(1) as f32)).min(1.0);
    content
        .begin_text()
        .set_font(FONTS[usize::from(bold)].0, size)
        .set_horizontal_scaling(100.0 * share);
    content.next_line(x, y).show(Str(&bytes)).end_text();
}

/// Courier has only the letters of western Europe, so others are spelt in those. What that adds or
/// saves is taken from the next gap, to keep the columns in line.
fn in_latin_letters(words: &str) -> Vec<u8> {
    let (mut bytes, mut column) = (Vec::new(), 0);
    for c in words.chars() {
        if c == ' ' && bytes.ends_with(b" ") {
            bytes.resize(bytes.len().max(column + 1), b' ');
        } else {
            match WINDOWS_1252.encode(c.encode_utf8(&mut [0; 4])) {
                (own, _, false) => bytes.extend_from_slice(&own),
                _ => bytes.extend(
                    deunicode::deunicode_char(c)
                        .unwrap_or("?")
                        .trim()
                        .bytes()
                        .filter(|byte| !byte.is_ascii_control()),
                ),
            }
        }
        column += unicode_width::UnicodeWidthChar::width(c).unwrap_or(0);
    }
    bytes
}
