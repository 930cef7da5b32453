//! Fonts for the scripts that Helvetica lacks. DejaVu Sans is built in, for Greek, Cyrillic and more.
//! Any other script is looked for among the system's fonts. Only the glyphs that are used are sent.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use rustybuzz::ttf_parser::{Face, GlyphId};
use subsetter::GlyphRemapper;

use super::packed;

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

struct Font {
    data: Cow<'static, [u8]>,
    /// Of the face in a collection.
    index: u32,
    used: GlyphRemapper,
    /// What each glyph that was sent stands for, by its new number.
    texts: BTreeMap<u16, String>,
}

/// One glyph of a shaped text. Lengths are shares of the font's size.
pub struct Glyph {
    /// Its number in the font that is sent.
    pub code: u16,
    pub advance: f32,
    /// The advance that the font itself gives it.
    pub width: f32,
    /// Whether the font's own width and place for it hold.
    pub is_plain: bool,
    pub offset: (f32, f32),
}

pub struct Fonts {
    fonts: Vec<Font>,
    system: OnceCell<fontdb::Database>,
    /// Characters that no font has.
    lacking: BTreeSet<char>,
}

impl Font {
    fn new(data: Cow<'static, [u8]>, index: u32) -> Self {
        Self { data, index, used: GlyphRemapper::new(), texts: BTreeMap::new() }
    }
}

/// Whether the face has `c` as an outline that can be sent.
fn has(data: &[u8], index: u32, c: char) -> bool {
    Face::parse(data, index).is_ok_and(|face| {
        let (tables, glyph) = (face.tables(), face.glyph_index(c));
        glyph.is_some() && (tables.glyf.is_some() || tables.cff.is_some())
    })
}

impl Fonts {
    pub fn new() -> Self {
        let built_in = [dejavu::sans_condensed::regular(), dejavu::sans_condensed::bold()];
        let fonts = built_in.map(|data| Font::new(data.into(), 0)).into();
        Self { fonts, system: OnceCell::new(), lacking: BTreeSet::new() }
    }

    /// The number of a font that has `c`, if there is one.
    pub fn find(&mut self, c: char, is_bold: bool) -> Option<usize> {
        let mut order = [usize::from(is_bold), 0].into_iter().chain(2..self.fonts.len());
        let known = order.find(|&at| has(&self.fonts[at].data, self.fonts[at].index, c));
        if known.is_some() || self.lacking.contains(&c) {
            return known;
        }
        let system = self.system.get_or_init(|| {
            let mut database = fontdb::Database::new();
            database.load_system_fonts();
            database
        });
        let mut faces: Vec<_> = system.faces().collect();
        faces.sort_by_key(|face| {
            (
                face.style != fontdb::Style::Normal,
                face.weight.0.abs_diff(400),
                &face.post_script_name,
            )
        });
        let usable = |data: &[u8], index| {
            let can_be_sent = || subsetter::subset(data, index, &GlyphRemapper::new()).is_ok();
            (has(data, index, c) && can_be_sent()).then(|| Font::new(data.to_vec().into(), index))
        };
        let Some(font) = faces.iter().find_map(|face| system.with_face_data(face.id, usable)?)
        else {
            self.lacking.insert(c);
            return None;
        };
        self.fonts.push(font);
        Some(self.fonts.len() - 1)
    }

    /// `text` in the font with that `number`, from left to right as it is printed.
    pub fn shape(&mut self, number: usize, text: &str) -> Vec<Glyph> {
        let Font { data, index, used, texts } = &mut self.fonts[number];
        let Some(face) = rustybuzz::Face::from_slice(data, *index) else { return Vec::new() };
        let mut buffer = rustybuzz::UnicodeBuffer::new();
        buffer.push_str(text);
        // Kerning would cost a move for each pair.
        let features = ["-kern".parse()].into_iter().flatten().collect::<Vec<_>>();
        let shaped = rustybuzz::shape(&face, &features, buffer);
        let starts: BTreeSet<usize> =
            shaped.glyph_infos().iter().map(|at| at.cluster as usize).collect();
        let em = |units: i32| units as f32 / face.units_per_em() as f32;
        let glyph = |(info, at): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| {
            let (id, start) = (info.glyph_id as u16, info.cluster as usize);
            let (code, end) = (used.remap(id), starts.range(start + 1..).next().copied());
            texts.entry(code).or_insert_with(|| text[start..end.unwrap_or(text.len())].to_owned());
            let own = face.glyph_hor_advance(GlyphId(id)).map(i32::from);
            let is_plain = (own, at.x_offset, at.y_offset) == (Some(at.x_advance), 0, 0);
            Glyph {
                code,
                advance: em(at.x_advance),
                width: em(own.unwrap_or(0)),
                is_plain,
                offset: (em(at.x_offset), em(at.y_offset)),
            }
        };
        shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(glyph).collect()
    }

    /// Writes each font that was used, and returns its number and its place in `pdf`.
    pub fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(usize, Ref)> {
        let used = self.fonts.iter().enumerate().filter(|(_, font)| !font.texts.is_empty());
        used.filter_map(|(number, font)| Some((number, font.embed(number, pdf, next)?))).collect()
    }
}

impl Font {
    fn embed(&self, number: usize, pdf: &mut Pdf, next: &mut Ref) -> Option<Ref> {
        let face = Face::parse(&self.data, self.index).ok()?;
        let subset = subsetter::subset(&self.data, self.index, &self.used).ok()?;
        let [whole, glyphs, descriptor, file, unicode] = [(); 5].map(|()| next.bump());
        let (name, is_cff) = (format!("PLIMSL+Font{number}"), face.tables().cff.is_some());
        let (name, scaled) = (Name(name.as_bytes()), |units: f32| {
            (1000.0 * units / f32::from(face.units_per_em())).round()
        });
        let mut font = pdf.type0_font(whole);
        font.base_font(name).encoding_predefined(Name(b"Identity-H"));
        font.descendant_font(glyphs).to_unicode(unicode);
        font.finish();

        let mut font = pdf.cid_font(glyphs);
        font.subtype(if is_cff { CidFontType::Type0 } else { CidFontType::Type2 });
        font.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        if !is_cff {
            font.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        let width = |id| scaled(face.glyph_hor_advance(GlyphId(id)).unwrap_or(0).into());
        font.widths().consecutive(0, self.used.remapped_gids().map(width));
        font.finish();

        let around = face.global_bounding_box();
        let [left, low, right, high] = [around.x_min, around.y_min, around.x_max, around.y_max]
            .map(|units| scaled(units.into()));
        let mut about = pdf.font_descriptor(descriptor);
        about.name(name).flags(FontFlags::SYMBOLIC).bbox(Rect::new(left, low, right, high));
        about.ascent(scaled(face.ascender().into())).descent(scaled(face.descender().into()));
        about.italic_angle(0.0).cap_height(700.0).stem_v(80.0);
        if is_cff {
            about.font_file3(file)
        } else {
            about.font_file2(file)
        };
        about.finish();

        let bytes = packed(&subset);
        let mut stream = pdf.stream(file, &bytes);
        stream.filter(Filter::FlateDecode);
        if is_cff {
            stream.pair(Name(b"Subtype"), Name(b"OpenType"));
        }
        stream.finish();
        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.texts.iter().for_each(|(&code, text)| map.pair_with_multiple(code, text.chars()));
        pdf.stream(unicode, &packed(&map.finish())).filter(Filter::FlateDecode);
        Some(whole)
    }
}
