//! A page as a PDF on A4.

mod blocks;
mod fonts;
mod helvetica;
mod pen;
mod plot;
mod ship;
mod strip;
mod table;

use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, TextStr};

use crate::report::display::printable;
use crate::report::{PROGRAM, Page, STANDING};
use fonts::Fonts;
use pen::{GREY, Pen, STANDARD_FONTS, Type};
use strip::Strip;

/// All in points.
const PAPER: (f32, f32) = (595.0, 842.0);
const LEFT: f32 = 50.0;
const TOP: f32 = 796.0;
/// What a sheet has room for.
const WIDTH: f32 = 505.0;
const HEIGHT: f32 = 740.0;
/// A cover is made smaller to fit on one sheet, but not past what can be read.
const SCALES: [f32; 7] = [1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7];

/// What one sheet holds, and the scale that it is drawn at.
struct Sheet {
    strips: Vec<Strip>,
    scale: f32,
}

/// The `cover` has the first sheet to itself. Each sheet is headed by `title` and its number, with
/// `footer` at its foot.
pub fn document(cover: Option<&Page>, page: &Page, title: &str, footer: &str) -> Vec<u8> {
    let pen = &mut Pen { content: Content::new(), fonts: Fonts::new() };
    let mut sheets = cover.map_or(Vec::new(), |cover| fitted(pen, cover));
    sheets.extend(paginated(blocks::strips(pen, &page.blocks, WIDTH), 1.0));
    let count = sheets.len();
    let drawn = |(number, sheet): (usize, Sheet)| {
        margins(pen, title, &format!("Page {number} of {count}"), footer);
        pen.content.transform([sheet.scale, 0.0, 0.0, sheet.scale, LEFT, TOP]);
        (Strip::stack(sheet.strips).draw)(pen, 0.0);
        packed(&std::mem::replace(&mut pen.content, Content::new()).finish())
    };
    let contents: Vec<Vec<u8>> = (1..).zip(sheets).map(drawn).collect();
    assembled(&contents, &pen.fonts, title)
}

fn packed(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 9)
}

fn fitted(pen: &mut Pen, page: &Page) -> Vec<Sheet> {
    let mut at = |scale: f32| paginated(blocks::strips(pen, &page.blocks, WIDTH / scale), scale);
    SCALES.map(&mut at).into_iter().find(|sheets| sheets.len() == 1).unwrap_or_else(|| at(1.0))
}

fn paginated(strips: Vec<Strip>, scale: f32) -> Vec<Sheet> {
    let (mut sheets, mut used) = (Vec::<Sheet>::new(), 0.0);
    for together in strips.split_inclusive(|strip| !strip.keeps_with_next) {
        let height: f32 = together.iter().map(|strip| strip.height).sum();
        if sheets.is_empty() || scale * (used + height) > HEIGHT {
            let titles: Vec<Strip> = together[0].repeats.as_deref().cloned().into_iter().collect();
            used = titles.iter().map(|strip| strip.height).sum();
            sheets.push(Sheet { strips: titles, scale });
        }
        used += height;
        sheets.last_mut().into_iter().for_each(|sheet| sheet.strips.extend_from_slice(together));
    }
    sheets
}

fn margins(pen: &mut Pen, title: &str, number: &str, footer: &str) {
    let (small, right) = (Type::plain(7.5), LEFT + WIDTH);
    let title = pen.wrapped(title, small, WIDTH - 70.0).swap_remove(0);
    pen.text((LEFT, TOP + 14.0), small, &title);
    pen.right((right, TOP + 14.0), small, number);
    for y in [TOP + 9.0, 50.0] {
        pen.line(&[(LEFT, y), (right, y)], (0.4, GREY), None);
    }
    pen.text((LEFT, 40.0), small, footer);
    pen.text((LEFT, 31.0), small, STANDING);
}

/// The file, from each sheet's packed content.
fn assembled(contents: &[Vec<u8>], fonts: &Fonts, title: &str) -> Vec<u8> {
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [info, catalog, tree] = [(); 3].map(|()| next.bump());
    pdf.document_info(info).producer(TextStr(PROGRAM)).title(TextStr(&printable(title)));
    pdf.catalog(catalog).pages(tree);
    let embedded = fonts.embed(&mut pdf, &mut next).into_iter();
    let mut names: Vec<(String, Ref)> =
        embedded.map(|(number, id)| (format!("F{number}"), id)).collect();
    for (name, base) in STANDARD_FONTS {
        let id = next.bump();
        pdf.type1_font(id)
            .base_font(Name(base.as_bytes()))
            .encoding_predefined(Name(b"WinAnsiEncoding"));
        names.push((name.to_owned(), id));
    }
    let mut kids = Vec::new();
    for content in contents {
        let [id, stream] = [(); 2].map(|()| next.bump());
        let mut sheet = pdf.page(id);
        sheet.parent(tree).media_box(Rect::new(0.0, 0.0, PAPER.0, PAPER.1)).contents(stream);
        sheet
            .resources()
            .fonts()
            .pairs(names.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        sheet.finish();
        pdf.stream(stream, content).filter(Filter::FlateDecode);
        kids.push(id);
    }
    pdf.pages(tree).count(kids.len() as i32).kids(kids);
    pdf.finish()
}
