//! What a table is read for, and what the ship's file says of it.

use encoding_rs::Encoding;
use serde::Deserialize;

use super::grid::Grid;
use super::names::is_headed;
use super::number::{Way, tagged};
use super::spelling::squeeze;
use super::title::Title;
use super::units::unit;
use crate::formats::toml::number::Size;
use crate::formats::toml::{Choice, Field, Located, keys_of};
use crate::formats::{FileError, limits};
use crate::units::{Axes, FOOT, Quantity};

/// The keys of a table's source, beside `file`.
#[derive(Deserialize)]
pub struct Options {
    sheet: Option<Field>,
    section: Option<String>,
    columns: Option<Field>,
    units: Option<Field>,
    ignore: Option<Field>,
    corrections: Choice,
    decimal: Choice,
    encoding: Option<Located<String>>,
    #[serde(default)]
    skip: Vec<Size>,
}

/// Whether a column with no unit is in US units.
pub const IS_US: [(&str, bool); 2] = [("metric", false), ("us", true)];

#[derive(Clone, Default)]
pub struct Request<'a> {
    /// The names of the columns that are understood.
    pub columns: &'a [&'a str],
    /// Those of them that the table must have.
    pub required: &'a [&'a str],
    /// Columns that such tables often have, and that no result needs.
    pub also_printed: &'a [&'a str],
    /// If columns are headed by numbers: what those numbers are, and what the figures under them are.
    pub numbered: Option<[&'a str; 2]>,
    pub axes: Axes,
    pub lbp: f64,
    /// The ship gives forces in tonnes.
    pub in_tonnes: bool,
    /// A column with no unit is in feet, long tons and their like.
    pub is_us: bool,
    /// The table's own options say that it is metric.
    pub is_metric: bool,
    /// The tonnes in plain "tons", if another of the ship's tables has shown that.
    pub ton: Option<f64>,
    /// Its lengths are scaled once they are read, so only a heading's own unit counts.
    pub is_scaled: bool,
    /// The id and name of the space that it is for, which may name its sheet or its section.
    pub owner: Vec<String>,
    /// Of that space's usual contents, t/m³.
    pub density: Option<f64>,
    pub sheets: Vec<String>,
    /// That of the sheet being read, which may give a unit.
    pub sheet_name: String,
    /// Words in the title of its part of a long text.
    pub section: Option<String>,
    /// Names, each with the heading that stands for it.
    pub map: Vec<(String, String)>,
    /// Names, each with its column's place from 0.
    pub places: Vec<(String, usize)>,
    /// Names, each with its unit.
    pub units: Vec<(String, String)>,
    /// Headings or letters of columns that are to be left out.
    pub ignored: Vec<String>,
    /// Whether corrections for trim and heel are subtracted, if the ship's file says.
    pub subtracts: Option<bool>,
    pub decimal: Option<char>,
    pub encoding: Option<&'static Encoding>,
    /// Lines to leave out.
    pub skip: Vec<f64>,
}

impl<'a> Request<'a> {
    /// All that bears on how `source` is parted into rows and blocks.
    pub(super) fn key(&self, source: &str) -> String {
        let chosen =
            (&self.map, &self.places, &self.ignored, self.encoding, self.is_us, &self.skip);
        format!("{source}\n{}\n{chosen:?}", self.columns.join(" "))
    }

    /// All that a title or `units` may give a unit for.
    pub(super) fn subjects(&self) -> Vec<&'a str> {
        let by_attitude = self.columns.contains(&"sounding").then_some("heel");
        self.columns
            .iter()
            .copied()
            .chain(self.numbered.into_iter().flatten())
            .chain(by_attitude)
            .collect()
    }

    /// With the options in `source`, if it is more than a file's name. Also returns the field that names the file.
    pub fn for_source(self, source: &Field) -> Result<(Self, Field), FileError> {
        if !source.is_table() {
            return Ok((self, source.clone()));
        }
        let source = source.named("a table's source");
        source.check_keys(&[&["file"], keys_of::<Options>()].concat())?;
        Ok((self.with_options(source.read_part()?)?, source.required("file")?.clone()))
    }

    pub fn with_options(mut self, options: Options) -> Result<Self, FileError> {
        for (name, field) in self.named_entries(&options.columns, self.columns)? {
            let is_a_place = |place: f64| {
                place.fract() == 0.0 && (1.0..=limits::COLUMNS.most as f64).contains(&place)
            };
            match (field.number(Quantity::Any), field.read()) {
                (Ok(place), _) if is_a_place(place) => self.places.push((name, place as usize - 1)),
                (_, Ok(heading)) => self.map.push((name, heading)),
                _ => {
                    return Err(
                        field.wrong("a heading or a letter in quotes, or the column's number")
                    );
                }
            }
        }
        if let Some(system) = options.units.as_ref().filter(|units| units.is_text()) {
            self.is_us = system.choice(&IS_US)?;
            self.is_metric = !self.is_us;
        } else {
            for (name, field) in self.named_entries(&options.units, &self.subjects())? {
                let text: String = field.read()?;
                if text != "in" && !text.is_empty() && unit(&text).is_none() {
                    return Err(field.wrong("a unit, such as cm, ft, l, gal, bbl, kg, LT, ST, lb, t.m, ft-LT, LT/in or ft-LT/in"));
                }
                self.units.push((name, text));
            }
        }
        let texts = |given: &Option<Field>| -> Result<Vec<String>, FileError> {
            given.iter().flat_map(Field::one_or_more).map(|one| one.read()).collect()
        };
        let encoding = |label: Located<String>| {
            Encoding::for_label(label.as_bytes())
                .ok_or_else(|| label.field.wrong("an encoding's name, such as \"windows-1251\""))
        };
        Ok(Self {
            sheets: texts(&options.sheet)?,
            ignored: texts(&options.ignore)?,
            section: options.section,
            subtracts: options.corrections.given(&[("add", false), ("subtract", true)])?,
            decimal: options.decimal.given(&[("point", '.'), ("comma", ',')])?,
            encoding: options.encoding.map(encoding).transpose()?,
            skip: options.skip.into_iter().map(f64::from).collect(),
            ..self
        })
    }

    /// The entries of `table`. Each key is one of `names`, or a column's trim, heel or number.
    fn named_entries<'f>(
        &self,
        table: &'f Option<Field>,
        names: &[&str],
    ) -> Result<Vec<(String, &'f Field)>, FileError> {
        let Some(table) = table else { return Ok(Vec::new()) };
        let entry = |field: &'f Field| match self.figure_in(field.key(), &Title::default()) {
            _ if names.contains(&field.key()) => Ok((field.key().to_owned(), field)),
            Some((name, ..)) => Ok((name, field)),
            None => Err(table.unknown_key(field, names)),
        };
        table.fields()?.iter().map(entry).collect()
    }

    /// For reading `grid`: a letter that is no heading in it becomes its column's place.
    pub(super) fn on(&self, grid: &Grid) -> Self {
        let is_heading = |text: &str| {
            grid.rows
                .iter()
                .take(400)
                .flat_map(|row| &row.cells)
                .any(|cell| is_headed(&cell.text, text))
        };
        let place = |text: &str| {
            let is_letter =
                (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_uppercase());
            let place = text
                .bytes()
                .filter(|_| is_letter)
                .fold(0, |place, byte| 26 * place + usize::from(byte - b'A') + 1)
                .checked_sub(1)?;
            (grid.rows.iter().take(400).any(|row| grid.left + row.cells.len() > place)
                && !is_heading(text))
            .then_some(place)
        };
        let mut own = Self { sheet_name: grid.sheet.clone(), ..self.clone() };
        own.places
            .extend(self.map.iter().filter_map(|(name, text)| Some((name.clone(), place(text)?))));
        own.map.retain(|(name, _)| own.places.iter().all(|place| place.0 != *name));
        own.places.iter_mut().for_each(|place| {
            place.1 = place.1.checked_sub(grid.left).unwrap_or(limits::COLUMNS.most)
        });
        own
    }
}

/// The trim that a title or a sheet's name gives, in the ship's own sign. A number with no word for
/// its way has the sign of `request`.
pub fn trim_in(text: &str, tags: &[&str], request: &Request) -> Option<f64> {
    let even = || squeeze(text).contains("evenkeel").then_some((0.0, None, true));
    let (trim, way, has_unit) = tagged(text, tags, Some(request.lbp)).or_else(even)?;
    let trim = if request.is_us && !has_unit { trim * FOOT } else { trim };
    Some(match way {
        Some(Way::Aft) => request.axes.read_trim(trim.abs()),
        Some(Way::Forward) => request.axes.read_trim(-trim.abs()),
        _ => trim,
    })
}
