//! A ship's tables for strength: the lightship's distribution, Bonjean areas and limits.

use super::reader::Reader;
use crate::formats::FileError;
use crate::formats::table::{Col, Request, Row, Table};
use crate::formats::toml::Field;
use crate::formats::toml::number::Position;
use crate::ship::{Allowed, Block, Bonjean, Extent, Forces, Frames, Part, ReadOut, TableName};
use crate::units::{GRAVITY, Quantity};

const LIMITS: &[&str] = &[
    "x",
    "sea_sag",
    "sea_hog",
    "sea_shear_neg",
    "sea_shear_pos",
    "harbour_sag",
    "harbour_hog",
    "harbour_shear_neg",
    "harbour_shear_pos",
    "flooded_sag",
    "flooded_hog",
    "flooded_shear_neg",
    "flooded_shear_pos",
];

impl Reader<'_> {
    pub fn distribution(&mut self, field: &Field) -> Result<Vec<Block>, FileError> {
        let request = Request {
            also_printed: &["name", "item", "vcg", "tcg"],
            ..self.request(&["aft", "fwd", "weight", "lcg"], 3)
        };
        self.with_table((field, Part::Girder), request, |reader, table, _| reader.blocks(table))
    }

    fn blocks(&self, table: &Table) -> Result<Vec<Block>, FileError> {
        let block = |row: &Row| {
            let x = |column| Ok(self.axes.read_x(table.number(row, column, Quantity::Position)?));
            let (a, b) = (x(table.required("aft")?)?, x(table.required("fwd")?)?);
            let extent = Extent { aft: a.min(b), fwd: a.max(b) };
            let lcg = match table.column("lcg").filter(|&column| !table.is_blank(row, column)) {
                Some(column) if !(extent.aft..=extent.fwd).contains(&x(column)?) => {
                    return Err(table.wrong_cell(row, column, "a centre between the block's ends"));
                }
                Some(column) => x(column)?,
                None => (a + b) / 2.0,
            };
            Ok(Block {
                extent,
                weight: table.number(row, table.required("weight")?, Quantity::Weight)?,
                lcg,
            })
        };
        table.each_row(block)
    }

    pub fn bonjean(&mut self, field: &Field) -> Result<Bonjean, FileError> {
        let request = Request {
            numbered: Some(["draft", "area"]),
            also_printed: &["station", "frame"],
            ..self.request(&["x"], 1)
        };
        self.with_table(
            (field, Part::Table(TableName::Bonjean)),
            request,
            |reader, table, request| reader.areas(table, request),
        )
    }

    fn areas(&mut self, table: &Table, request: &Request) -> Result<Bonjean, FileError> {
        let x = table.required("x")?;
        let drafts: Vec<(f64, Col)> = table.numbered_columns(request, "draft", |draft| draft)?;
        let station = |row| -> Result<_, FileError> {
            let area = |&(_, column): &(f64, Col)| table.number(row, column, Quantity::Size);
            let areas = drafts.iter().map(area).collect::<Result<Vec<_>, _>>()?;
            Ok((row, (self.axes.read_x(table.number(row, x, Quantity::Position)?), areas)))
        };
        let mut stations = table.each_row(station)?;
        table.sort(&mut stations, x, |station| station.0)?;
        table.need_rows(2)?;
        self.audit.bonjean(table, &stations, &drafts);
        Ok(Bonjean {
            drafts: drafts.iter().map(|draft| draft.0).collect(),
            stations: stations.into_iter().map(|row| row.1).collect(),
        })
    }

    /// Signs are not read: each column says which way it is. Without harbour limits, the sea's hold there too.
    pub fn read_outs(&mut self, field: &Field) -> Result<Vec<ReadOut>, FileError> {
        let request = Request { also_printed: &["frame"], ..self.request(LIMITS, 5) };
        self.with_table((field, Part::Girder), request, |reader, table, _| {
            reader.allowed_forces(table)
        })
    }

    fn allowed_forces(&mut self, table: &Table) -> Result<Vec<ReadOut>, FileError> {
        let x = table.required("x")?;
        let has_flooded = table.columns().any(|(_, name)| name.starts_with("flooded_"));
        let read = |row| -> Result<_, FileError> {
            let forces = |place: &str| -> Result<_, FileError> {
                let limit = |name: &str| -> Result<f64, FileError> {
                    let column = match table.column(&format!("{place}_{name}")) {
                        None if place == "harbour" => table.required(&format!("sea_{name}"))?,
                        _ => table.required(&format!("{place}_{name}"))?,
                    };
                    Ok(table.number(row, column, Quantity::Any)?.abs()
                        * if self.in_tonnes { GRAVITY } else { 1.0 })
                };
                Ok(Forces {
                    shear: Allowed { negative: limit("shear_neg")?, positive: limit("shear_pos")? },
                    bending: Allowed { negative: limit("sag")?, positive: limit("hog")? },
                })
            };
            let at = self.axes.read_x(table.number(row, x, Quantity::Position)?);
            let flooded = has_flooded.then(|| forces("flooded")).transpose()?;
            Ok((row, ReadOut { x: at, sea: forces("sea")?, harbour: forces("harbour")?, flooded }))
        };
        let mut rows = table.each_row(read)?;
        table.sort(&mut rows, x, |row| row.x)?;
        self.audit.limits(table, &LIMITS[1..], &rows.iter().map(|row| row.0).collect::<Vec<_>>());
        Ok(rows.into_iter().map(|row| row.1).collect())
    }

    pub fn torsion(&mut self, field: &Field) -> Result<Vec<(f64, [f64; 2])>, FileError> {
        let request = Request {
            also_printed: &["frame"],
            ..self.request(&["x", "sea_torsion", "harbour_torsion"], 2)
        };
        self.with_table((field, Part::Girder), request, |reader, table, _| {
            let (x, sea) = (table.required("x")?, table.required("sea_torsion")?);
            let limit = |row, column| match table.number(row, column, Quantity::Any)?.abs() {
                0.0 => Err(table.wrong_cell(row, column, "a limit that is not zero")),
                limit => Ok(limit * if reader.in_tonnes { GRAVITY } else { 1.0 }),
            };
            let mut rows = table.each_row(|row| {
                let limits =
                    [limit(row, sea)?, limit(row, table.column("harbour_torsion").unwrap_or(sea))?];
                Ok((row, (reader.axes.read_x(table.number(row, x, Quantity::Position)?), limits)))
            })?;
            table.sort(&mut rows, x, |row| row.0)?;
            Ok(rows.into_iter().map(|row| row.1).collect())
        })
    }

    pub fn frames(&self, field: &Option<Field>) -> Result<Frames, FileError> {
        let Some(field) = field else { return Ok(Frames::default()) };
        let frames: Vec<(f64, f64)> = field
            .rising_pairs::<Position>()?
            .into_iter()
            .map(|(frame, x)| (frame, self.axes.read_x(x)))
            .collect();
        let one_way =
            frames.is_sorted_by(|a, b| a.1 < b.1) || frames.is_sorted_by(|a, b| a.1 > b.1);
        if frames.len() < 2 || !one_way {
            return Err(field.wrong("two or more of [frame, position], in order along the ship"));
        }
        Ok(Frames(frames))
    }
}
