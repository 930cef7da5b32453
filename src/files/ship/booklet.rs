//! The `[tables]` of a ship's file.

use super::reader::Reader;
use crate::formats::table::{Col, Request, Row, Table};
use crate::formats::{Field, FileError, Section};
use crate::ship::{AtTrim, Booklet, DraftTable, Key, KeyedRow, Part, SALT_WATER, TableName};
use crate::units::Quantity;
use crate::verify::ByTrim;

pub const KEYS: &[&str] = &[
    "density",
    "units",
    "hydrostatics",
    "kn",
    "kn_assumed_kg",
    "flooding_angle",
    "deck_angle",
    "windage",
    "decks",
    "bonjean",
    "min_gm",
    "max_kg",
    "max_deadweight_moment",
];

impl Reader<'_> {
    pub fn booklet(&mut self, tables: &Section) -> Result<Booklet, FileError> {
        let assumed_kg = tables.number("kn_assumed_kg", Quantity::Position)?;
        if assumed_kg.is_some() {
            tables.required("kn")?;
        }
        let density = tables.number("density", Quantity::WaterDensity)?.unwrap_or(SALT_WATER);
        let hydrostatics = self
            .given(tables.get("hydrostatics"), |reader, field| reader.hydrostatics(field, density))?
            .unwrap_or_default();
        let cross_curves = self.given(tables.get("kn"), |reader, field| {
            reader.cross_curves(field, assumed_kg.unwrap_or(0.0), &hydrostatics)
        })?;
        let mut curve = |name, key, column, quantity| {
            self.given(tables.get(key), |reader, field| reader.curve(name, field, column, quantity))
        };
        Ok(Booklet {
            density,
            hydrostatics,
            cross_curves,
            flooding_angle: curve(
                TableName::FloodingAngle,
                "flooding_angle",
                "angle",
                Quantity::Angle,
            )?,
            deck_angle: curve(TableName::DeckAngle, "deck_angle", "angle", Quantity::Angle)?,
            min_gm: curve(TableName::MinGm, "min_gm", "gm", Quantity::Depth)?,
            max_kg: curve(TableName::MaxKg, "max_kg", "kg", Quantity::Depth)?,
            max_moment: curve(
                TableName::MaxMoment,
                "max_deadweight_moment",
                "moment",
                Quantity::Size,
            )?,
        })
    }

    /// One figure for every draft, or a table of `column`.
    fn curve(
        &mut self,
        name: TableName,
        field: &Field,
        column: &str,
        quantity: Quantity,
    ) -> Result<DraftTable, FileError> {
        if !field.is_text() && !field.is_table() {
            return Ok(DraftTable::Constant(field.number(quantity)?));
        }
        let known = [column, "displacement", "draft", "trim"];
        self.with_table(
            (field, Part::Table(name)),
            Request { also_printed: &["draft"], ..self.request(&known, 1) },
            |reader, table, _| {
                let column = table.required(column)?;
                reader.keyed(name, table, &[Some(column)], |row| {
                    Ok(vec![table.number(row, column, quantity)?])
                })
            },
        )
    }

    /// A table entered by displacement or, lacking that column, by draft. Its `values` are of `columns`.
    pub fn keyed(
        &mut self,
        name: TableName,
        table: &Table,
        columns: &[Option<Col>],
        values: impl Fn(&Row) -> Result<Vec<f64>, FileError>,
    ) -> Result<DraftTable, FileError> {
        let (key, trims) = self.keyed_rows(table, values)?;
        self.audit.curves(name, table, columns, &trims);
        Ok(DraftTable::Rows { key, trims: without_rows(trims) })
    }

    pub fn keyed_rows<'t>(
        &self,
        table: &'t Table,
        values: impl Fn(&Row) -> Result<Vec<f64>, FileError>,
    ) -> Result<(Key, ByTrim<'t, KeyedRow>), FileError> {
        let (key, column, quantity) = match (table.column("displacement"), table.column("draft")) {
            (Some(column), _) => (Key::Displacement, column, Quantity::Contents),
            (None, Some(column)) => (Key::Draft, column, Quantity::Depth),
            (None, None) => return Err(table.missing("displacement` or `draft")),
        };
        let read = |row: &Row| {
            Ok(Some(KeyedRow { key: table.number(row, column, quantity)?, values: values(row)? }))
        };
        let trims = self.by_trim(table, read, |rows| table.sort(rows, column, |row| row.key))?;
        Ok((key, trims))
    }

    /// Reads each row, groups them by trim, and has `arrange` put each group in order.
    pub fn by_trim<'t, T>(
        &self,
        table: &'t Table,
        read: impl Fn(&Row) -> Result<Option<T>, FileError>,
        arrange: impl Fn(&mut Vec<(&Row, T)>) -> Result<(), FileError>,
    ) -> Result<ByTrim<'t, T>, FileError> {
        let trim_column = table.column("trim");
        let mut groups: Vec<AtTrim<(&Row, T)>> = Vec::new();
        let at_its_trim = |row| {
            let Some(item) = read(row)? else { return Ok(None) };
            Ok(Some((
                self.axes.read_trim(
                    table.optional(row, trim_column, Quantity::Position)?.unwrap_or(0.0),
                ),
                row,
                item,
            )))
        };
        for (trim, row, item) in table.each_row(at_its_trim)?.into_iter().flatten() {
            match groups.binary_search_by(|group| group.trim.total_cmp(&trim)) {
                Ok(index) => groups[index].rows.push((row, item)),
                Err(index) => groups.insert(index, AtTrim { trim, rows: vec![(row, item)] }),
            }
        }
        if groups.is_empty() {
            return Err(table.too_few(1));
        }
        FileError::gathered(groups.iter_mut().map(|group| arrange(&mut group.rows)))?;
        Ok(groups)
    }
}

pub fn without_rows<T>(trims: ByTrim<T>) -> Vec<AtTrim<T>> {
    trims
        .into_iter()
        .map(|AtTrim { trim, rows }| AtTrim {
            trim,
            rows: rows.into_iter().map(|row| row.1).collect(),
        })
        .collect()
}
