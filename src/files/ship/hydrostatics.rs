//! The hydrostatic table.

use super::booklet::without_rows;
use super::reader::Reader;
use crate::formats::FileError;
use crate::formats::table::{Request, Row, Table};
use crate::formats::toml::Field;
use crate::math::between;
use crate::ship::{AtTrim, HydroRow, Part, TableName};
use crate::units::Quantity;

const COLUMNS: &[&str] =
    &["draft", "displacement", "lcb", "lcf", "km", "mctc", "trim", "kb", "tpc", "kml", "bml"];

/// Columns that booklets print and no result needs. KML and BML stand in for a missing MCTC.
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
    "wetted",
    "waterpl",
    "waterplane",
    "prismatic",
    "block",
    "wl",
    "beam",
    "max",
    "gmt",
    "gml",
    "kg",
    "rm",
    "heel",
    "trim angle",
];

impl Reader<'_> {
    /// `density` is that of the water that the table is for.
    pub fn hydrostatics(
        &mut self,
        field: &Field,
        density: f64,
    ) -> Result<Vec<AtTrim<HydroRow>>, FileError> {
        let request = Request { also_printed: ALSO_PRINTED, ..self.request(COLUMNS, 5) };
        self.with_table(
            (field, Part::Table(TableName::Hydrostatics)),
            request,
            |reader, table, _| reader.hydrostatic_rows(table, density),
        )
    }

    fn hydrostatic_rows(
        &mut self,
        table: &Table,
        density: f64,
    ) -> Result<Vec<AtTrim<HydroRow>>, FileError> {
        if let Some(stated) =
            table.stated_density().filter(|stated| (stated - density).abs() > 0.004)
        {
            let why = format!(
                "is read as for {density} t/m3, and its title gives a density of {stated}, which differs: check `density` in [tables]"
            );
            self.audit.left_out(table, table.required("displacement")?, why);
        }
        let (draft, displacement) = (table.required("draft")?, table.required("displacement")?);
        let [lcb, lcf, km] =
            [table.required("lcb")?, table.required("lcf")?, table.required("km")?];
        let [mctc, kb, tpc, kml, bml] =
            ["mctc", "kb", "tpc", "kml", "bml"].map(|name| table.column(name));
        if mctc.is_none() {
            let from = bml.or(kml).ok_or_else(|| table.missing("mctc` or `kml"))?;
            let radius = if bml.is_some() {
                "BML"
            } else if kb.is_some() {
                "(KML - KB)"
            } else {
                "(KML - draft / 2)"
            };
            table.note(format!(
                "MCTC is displacement x {radius} / (100 x LBP), from `{}`",
                table.heading(from)
            ));
        }
        // What the longitudinal metacentre gives for MCTC. KB is under a hundredth of KML.
        let by_metacentre = |row: &Row, weight: f64, kb: f64| -> Result<Option<f64>, FileError> {
            let by_kml = || Ok(table.optional(row, kml, Quantity::Metacentre)?.map(|kml| kml - kb));
            let radius = table
                .optional(row, bml, Quantity::Metacentre)?
                .map_or_else(by_kml, |bml| Ok(Some(bml)));
            radius.map(|radius: Option<f64>| Some(weight * radius? / (100.0 * self.lbp)))
        };
        let read = |row: &Row| {
            let weight = table.number(row, displacement, Quantity::Contents)?;
            if weight == 0.0 {
                // A row of zeros for the keel has no centres to interpolate towards.
                return Ok(None);
            }
            let (draft, kb) = (
                table.number(row, draft, Quantity::Depth)?,
                table.optional(row, kb, Quantity::Position)?,
            );
            let mctc = match mctc {
                Some(column) => Some(table.number(row, column, Quantity::Displacement)?),
                None => by_metacentre(row, weight, kb.unwrap_or(draft / 2.0))?,
            };
            let too_low = || {
                table.wrong_cell(
                    row,
                    bml.or(kml).unwrap_or(km),
                    "a height that is over the centre of buoyancy",
                )
            };
            Ok(Some(HydroRow {
                draft,
                displacement: weight,
                lcb: self.axes.read_x(table.number(row, lcb, Quantity::Position)?),
                lcf: self.axes.read_x(table.number(row, lcf, Quantity::Position)?),
                km: table.number(row, km, Quantity::Metacentre)?,
                mctc: mctc.filter(|&mctc| mctc > 0.0).ok_or_else(too_low)?,
                kb,
                tpc: table.optional(row, tpc, Quantity::Displacement)?,
            }))
        };
        let trims = self.by_trim(table, read, |rows| {
            table.sort(rows, draft, |row| row.draft)?;
            table.check_order(rows, displacement, |row| row.displacement, f64::lt)
        })?;
        let printed = |(row, read): &(&Row, HydroRow)| {
            by_metacentre(row, read.displacement, read.kb.unwrap_or(read.draft / 2.0)).ok()?
        };
        let by_kml: Vec<Option<f64>> = trims.iter().flat_map(|at| &at.rows).map(printed).collect();
        self.audit.hydrostatics(table, &trims, density, &by_kml);
        let trims = without_rows(trims);
        if let [head, .., stern] = &trims[..] {
            let moves_forward = |row: &HydroRow| {
                Some(
                    between(&stern.rows, |other| other.draft, row.draft)?.value(|other| other.lcb)
                        > row.lcb,
                )
            };
            if head.rows.iter().filter_map(moves_forward).reduce(|a, b| a && b) == Some(true) {
                let wanted = "the other sign as `trim` or `x` in [axes]: as it is, the LCB moves forward when the ship trims by the stern";
                return Err(table.wrong_column(table.required("trim")?, wanted));
            }
        }
        Ok(trims)
    }
}
