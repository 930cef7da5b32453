//! The `[tables]` of a ship's file.

use serde::Deserialize;

use super::reader::Reader;
use crate::formats::FileError;
use crate::formats::table::{Col, Request, Row, Table};
use crate::formats::toml::number::{Position, WaterDensity};
use crate::formats::toml::{Choice, Field, Located};
use crate::ship::{AtTrim, Booklet, DraftTable, Key, KeyedRow, Part, SALT_WATER, TableName};
use crate::units::Quantity;
use crate::verify::ByTrim;

/// `[tables]`. Each `Field` is a table's source: a file's name, or a file with options.
#[derive(Default, Deserialize)]
pub struct TablesSection {
    density: Option<WaterDensity>,
    pub units: Choice,
    hydrostatics: Option<Field>,
    kn: Option<Field>,
    kn_assumed_kg: Option<Position>,
    flooding_angle: Option<Field>,
    deck_angle: Option<Field>,
    pub windage: Option<Field>,
    pub decks: Option<Field>,
    pub bonjean: Option<Field>,
    min_gm: Option<Field>,
    max_kg: Option<Field>,
    max_deadweight_moment: Option<Field>,
}

impl Reader<'_> {
    pub fn booklet(&mut self, tables: &Located<TablesSection>) -> Result<Booklet, FileError> {
        use {Quantity as Q, TableName as T};
        if tables.kn_assumed_kg.is_some() && tables.kn.is_none() {
            return Err(tables.field.missing("kn"));
        }
        let assumed_kg = tables.kn_assumed_kg.map_or(0.0, f64::from);
        let density = tables.density.map_or(SALT_WATER, f64::from);
        let hydrostatics = self
            .given(&tables.hydrostatics, |reader, field| reader.hydrostatics(field, density))?
            .unwrap_or_default();
        let cross_curves = self.given(&tables.kn, |reader, field| {
            reader.cross_curves(field, assumed_kg, &hydrostatics)
        })?;
        let mut curve = |name, source, column, quantity| {
            self.given(source, |reader, field| reader.curve(name, field, column, quantity))
        };
        Ok(Booklet {
            density,
            hydrostatics,
            cross_curves,
            flooding_angle: curve(T::FloodingAngle, &tables.flooding_angle, "angle", Q::Angle)?,
            deck_angle: curve(T::DeckAngle, &tables.deck_angle, "angle", Q::Angle)?,
            min_gm: curve(T::MinGm, &tables.min_gm, "gm", Q::Depth)?,
            max_kg: curve(T::MaxKg, &tables.max_kg, "kg", Q::Depth)?,
            max_moment: curve(T::MaxMoment, &tables.max_deadweight_moment, "moment", Q::Size)?,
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
