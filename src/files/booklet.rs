//! The `[tables]` of a ship's file.

use super::folder::Folder;
use super::hull::Placing;
use super::section::Field;
use super::table::{Col, Row, Table, parse_number};
use super::{FileError, Section};
use crate::condition::Quantity;
use crate::geometry::Triangle;
use crate::math::between;
use crate::ship::{
    AtTrim, Axes, Booklet, CrossCurves, DraftTable, HydroRow, Key, KeyedRow, SALT_WATER,
};

pub const KEYS: &[&str] = &[
    "density",
    "hydrostatics",
    "kn",
    "kn_assumed_kg",
    "flooding_angle",
    "deck_angle",
    "windage",
    "bonjean",
    "min_gm",
    "max_kg",
    "max_deadweight_moment",
];
const HYDROSTATICS: &[&str] =
    &["draft", "displacement", "lcb", "lcf", "km", "mctc", "trim", "kb", "tpc"];
/// Columns that booklets print and the engine has no need of.
const ALSO_PRINTED: &[&str] =
    &["kml", "volume", "volume_moulded", "wetted_surface", "cb", "cw", "cm", "cp"];
const ENTERED_BY: &[&str] = &["displacement", "draft", "trim"];

/// What every table of one ship is read with.
pub struct Reader<'a> {
    pub folder: &'a Folder,
    pub axes: Axes,
    pub lbp: f64,
    /// How her meshes are placed.
    pub placing: Placing,
    /// Her hull's surface, once it is read.
    pub surface: Option<Vec<Triangle>>,
    /// Doubts about the data, gathered as it is read.
    pub remarks: Vec<String>,
}

impl Reader<'_> {
    pub fn booklet(&mut self, tables: &Section) -> Result<Booklet, FileError> {
        let assumed_kg = tables.number("kn_assumed_kg", Quantity::Position)?;
        if assumed_kg.is_some() {
            tables.required("kn")?;
        }
        let hydrostatics = tables.get("hydrostatics").map(|field| self.hydrostatics(&field));
        let kn = tables.get("kn").map(|field| self.cross_curves(&field, assumed_kg.unwrap_or(0.0)));
        let mut curve = |key, column, quantity| {
            tables.get(key).map(|field| self.curve(&field, column, quantity)).transpose()
        };
        Ok(Booklet {
            density: tables.number("density", Quantity::WaterDensity)?.unwrap_or(SALT_WATER),
            hydrostatics: hydrostatics.transpose()?.unwrap_or_default(),
            cross_curves: kn.transpose()?,
            flooding_angle: curve("flooding_angle", "angle", Quantity::Angle)?,
            deck_angle: curve("deck_angle", "angle", Quantity::Angle)?,
            min_gm: curve("min_gm", "gm", Quantity::Depth)?,
            max_kg: curve("max_kg", "kg", Quantity::Depth)?,
            max_moment: curve("max_deadweight_moment", "moment", Quantity::Size)?,
        })
    }

    fn hydrostatics(&mut self, field: &Field) -> Result<Vec<AtTrim<HydroRow>>, FileError> {
        let table = Table::named_by(self.folder, field, HYDROSTATICS)?;
        table.review_columns(
            HYDROSTATICS,
            |name| ALSO_PRINTED.contains(&name),
            &mut self.remarks,
        )?;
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
    fn cross_curves(&mut self, field: &Field, assumed_kg: f64) -> Result<CrossCurves, FileError> {
        let table = Table::named_by(self.folder, field, ENTERED_BY)?;
        table.review_columns(
            ENTERED_BY,
            |name| name.starts_with(|c: char| c.is_ascii_digit() || c == '-'),
            &mut self.remarks,
        )?;
        let mut heels: Vec<(f64, Col)> = Vec::new();
        for (column, name) in
            table.columns().filter(|c| c.1.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
        {
            let heel = parse_number(name.trim_end_matches("deg").trim_end_matches(['°', ' ']));
            match heel
                .filter(|heel| (0.0..=180.0).contains(heel) && heels.iter().all(|h| h.0 != *heel))
            {
                Some(0.0) => check_upright(&table, column)?,
                Some(heel) => heels.push((heel, column)),
                None => {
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
        let rows = self.keyed(&table, |row| heels.iter().map(|heel| kn(row, heel)).collect())?;
        Ok(CrossCurves { heels: heels.iter().map(|heel| heel.0).collect(), table: rows })
    }

    /// One figure for every draft, or a table of `column`.
    fn curve(
        &mut self,
        field: &Field,
        column: &str,
        quantity: Quantity,
    ) -> Result<DraftTable, FileError> {
        if !field.is_text() {
            return Ok(DraftTable::Constant(field.number(quantity)?));
        }
        let known = [ENTERED_BY, &[column]].concat();
        let table = Table::named_by(self.folder, field, &known)?;
        table.review_columns(&known, |name| name == field.key, &mut self.remarks)?;
        let column = table.column(field.key).map_or_else(|| table.required(column), Ok)?;
        self.keyed(&table, |row| Ok(vec![table.number(row, column, quantity)?]))
    }

    /// A table entered by displacement or, lacking that column, by draft.
    pub fn keyed(
        &self,
        table: &Table,
        values: impl Fn(&Row) -> Result<Vec<f64>, FileError>,
    ) -> Result<DraftTable, FileError> {
        let (key, column, quantity) = match (table.column("displacement"), table.column("draft")) {
            (Some(column), _) => (Key::Displacement, column, Quantity::Contents),
            (None, Some(column)) => (Key::Draft, column, Quantity::Depth),
            (None, None) => return Err(table.missing("displacement` or `draft")),
        };
        let read = |row: &Row| {
            Ok(Some(KeyedRow { key: table.number(row, column, quantity)?, values: values(row)? }))
        };
        let trims = self.by_trim(table, read, |rows| table.sort(rows, column, |row| row.key))?;
        Ok(DraftTable::Rows { key, trims })
    }

    /// Reads each row, groups them by trim, and has `arrange` put each group in order.
    fn by_trim<T>(
        &self,
        table: &Table,
        read: impl Fn(&Row) -> Result<Option<T>, FileError>,
        arrange: impl Fn(&mut Vec<(&Row, T)>) -> Result<(), FileError>,
    ) -> Result<Vec<AtTrim<T>>, FileError> {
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
        let finish = |mut group: AtTrim<(&Row, T)>| {
            arrange(&mut group.rows)?;
            Ok(AtTrim { trim: group.trim, rows: group.rows.into_iter().map(|row| row.1).collect() })
        };
        groups.into_iter().map(finish).collect()
    }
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
