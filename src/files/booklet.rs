//! The `[tables]` of a ship's file.

use super::reader::Reader;
use super::section::Field;
use super::table::{Col, Row, Table, parse_number};
use super::{FileError, Section};
use crate::condition::Quantity;
use crate::ship::{
    AtTrim, Booklet, CrossCurves, DraftTable, HydroRow, Key, KeyedRow, SALT_WATER, TableName,
};

use crate::math::between;

pub const KEYS: &[&str] = &[
    "density",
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
const HYDROSTATICS: &[&str] =
    &["draft", "displacement", "lcb", "lcf", "km", "mctc", "trim", "kb", "tpc"];
/// Columns that booklets print and the engine has no need of.
const ALSO_PRINTED: &[&str] = &[
    "kml",
    "volume",
    "volume_moulded",
    "wetted_surface",
    "cb",
    "cw",
    "cm",
    "cp",
    "vol",
    "lkm",
    "bm",
    "bmt",
    "bml",
    "wsa",
    "wpa",
    "awp",
    "cwp",
    "dwt",
    "deadweight",
];
const ENTERED_BY: &[&str] = &["displacement", "draft", "trim"];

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

    fn hydrostatics(
        &mut self,
        field: &Field,
        density: f64,
    ) -> Result<Vec<AtTrim<HydroRow>>, FileError> {
        let table = self.table(field, HYDROSTATICS)?;
        table.review_columns(
            HYDROSTATICS,
            |name| ALSO_PRINTED.contains(&name),
            &mut self.remarks,
        )?;
        self.remarks.extend(table.other_density(density));
        let (draft, displacement) = (table.required("draft")?, table.required("displacement")?);
        let read = |row: &Row| {
            let number = |name, quantity| table.number(row, table.required(name)?, quantity);
            let weight = number("displacement", Quantity::Contents)?;
            if weight == 0.0 {
                // A row of zeros for the keel has no centres to interpolate towards.
                return Ok(None);
            }
            Ok(Some(HydroRow {
                draft: number("draft", Quantity::Depth)?,
                displacement: weight,
                lcb: self.axes.read_x(number("lcb", Quantity::Position)?),
                lcf: self.axes.read_x(number("lcf", Quantity::Position)?),
                km: number("km", Quantity::Metacentre)?,
                mctc: number("mctc", Quantity::Displacement)?,
                kb: table.optional(row, table.column("kb"), Quantity::Position)?,
                tpc: table.optional(row, table.column("tpc"), Quantity::Displacement)?,
            }))
        };
        let trims = self.by_trim(&table, read, |rows| {
            table.sort(rows, draft, |row| row.draft)?;
            table.check_order(rows, displacement, |row| row.displacement, f64::lt)
        })?;
        self.audit.hydrostatics(&table, &trims, density);
        let trims = without_rows(trims);
        if let [head, .., stern] = &trims[..] {
            let moves_forward = |row: &HydroRow| {
                Some(
                    between(&stern.rows, |other| other.draft, row.draft)?.value(|other| other.lcb)
                        > row.lcb,
                )
            };
            if head.rows.iter().filter_map(moves_forward).reduce(|a, b| a && b) == Some(true) {
                let wanted = "the other sign as `trim` or `x` in [axes]: as it is, her LCB moves forward when she trims by the stern";
                return Err(table.wrong_column(table.required("trim")?, wanted));
            }
        }
        Ok(trims)
    }

    /// Cross curves for an assumed KG become KN: KN = GZ + KG·sin φ.
    fn cross_curves(
        &mut self,
        field: &Field,
        assumed_kg: f64,
        hydrostatics: &[AtTrim<HydroRow>],
    ) -> Result<CrossCurves, FileError> {
        let known = [ENTERED_BY, &["heel", "kn"]].concat();
        let mut table = self.table(field, &known)?;
        if let Some((heel, kn)) = table.column("heel").zip(table.column("kn")) {
            table = table.widened(heel, kn)?;
        }
        let is_heel = |name: &str| parse_number(name).is_some();
        table.review_columns(&known, is_heel, &mut self.remarks)?;
        let mut heels: Vec<(f64, Col)> = Vec::new();
        for (column, heel) in
            table.columns().filter_map(|(column, name)| Some((column, parse_number(name)?)))
        {
            match heel {
                0.0 => check_upright(&table, column)?,
                0.0..=180.0 => heels.push((heel, column)),
                _ => {
                    return Err(
                        table.wrong_column(column, "each heel once, in degrees from 0 to 180")
                    );
                }
            }
        }
        if heels.is_empty() {
            return Err(table.missing("10, 20, 30 ... (a column for each heel)"));
        }
        heels.sort_by(|a, b| a.0.total_cmp(&b.0));
        let kn = |row: &Row, &(heel, column): &(f64, Col)| {
            Ok(table.number(row, column, Quantity::Position)?
                + assumed_kg * heel.to_radians().sin())
        };
        let (key, trims) =
            self.keyed_rows(&table, |row| heels.iter().map(|heel| kn(row, heel)).collect())?;
        self.audit.cross_curves(&table, &heels, (key, &trims), hydrostatics);
        Ok(CrossCurves {
            heels: heels.iter().map(|heel| heel.0).collect(),
            table: DraftTable::Rows { key, trims: without_rows(trims) },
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
        let known = [ENTERED_BY, &[column]].concat();
        let table = self.table(field, &known)?;
        table.review_columns(&known, |_| false, &mut self.remarks)?;
        let column = table.required(column)?;
        self.keyed(name, &table, &[Some(column)], |row| {
            Ok(vec![table.number(row, column, quantity)?])
        })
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

    fn keyed_rows<'t>(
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
    fn by_trim<'t, T>(
        &self,
        table: &'t Table,
        read: impl Fn(&Row) -> Result<Option<T>, FileError>,
        arrange: impl Fn(&mut Vec<(&Row, T)>) -> Result<(), FileError>,
    ) -> Result<ByTrim<'t, T>, FileError> {
        let trim_column = table.column("trim");
        let mut groups: Vec<AtTrim<(&Row, T)>> = Vec::new();
        for row in &table.rows {
            let Some(item) = read(row)? else { continue };
            let trim = self
                .axes
                .read_trim(table.optional(row, trim_column, Quantity::Position)?.unwrap_or(0.0));
            match groups.binary_search_by(|group| group.trim.total_cmp(&trim)) {
                Ok(index) => groups[index].rows.push((row, item)),
                Err(index) => groups.insert(index, AtTrim { trim, rows: vec![(row, item)] }),
            }
        }
        if groups.is_empty() {
            return Err(table.too_few(1));
        }
        groups.iter_mut().try_for_each(|group| arrange(&mut group.rows))?;
        Ok(groups)
    }
}

/// What was read at each trim, with the rows that it was read from.
pub type ByTrim<'t, T> = Vec<AtTrim<(&'t Row, T)>>;

fn without_rows<T>(trims: ByTrim<T>) -> Vec<AtTrim<T>> {
    trims
        .into_iter()
        .map(|AtTrim { trim, rows }| AtTrim {
            trim,
            rows: rows.into_iter().map(|row| row.1).collect(),
        })
        .collect()
}

/// A column for 0° must hold zeros: the curves are used to both sides.
fn check_upright(table: &Table, column: Col) -> Result<(), FileError> {
    for row in &table.rows {
        if table.number(row, column, Quantity::Position)?.abs() > 0.0015 {
            return Err(table.wrong_cell(
                row,
                column,
                "0, as KN upright is for a symmetrical hull",
            ));
        }
    }
    Ok(())
}
