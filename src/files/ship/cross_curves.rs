//! The cross curves: KN by displacement or draft, and heel.

use super::booklet::without_rows;
use super::reader::Reader;
use crate::formats::FileError;
use crate::formats::table::{Col, Request, Row, Table};
use crate::formats::toml::Field;
use crate::math::{between, between_or_nearest};
use crate::ship::{AtTrim, CrossCurves, DraftTable, HydroRow, Key, KeyedRow, Part, TableName};
use crate::units::{FOOT, Quantity};
use crate::verify::ByTrim;

const COLUMNS: &[&str] = &["displacement", "draft", "trim", "heel", "kn"];
const ALSO_PRINTED: &[&str] = &["lcg", "tcg", "lcb", "assumed", "volume", "draft"];

impl Reader<'_> {
    /// Cross curves for an assumed KG become KN: KN = GZ + KG·sin φ.
    pub fn cross_curves(
        &mut self,
        field: &Field,
        assumed_kg: f64,
        hydrostatics: &[AtTrim<HydroRow>],
    ) -> Result<CrossCurves, FileError> {
        let request = Request {
            also_printed: ALSO_PRINTED,
            numbered: Some(["heel", "kn"]),
            ..self.request(COLUMNS, 0)
        };
        self.with_table((field, Part::Table(TableName::CrossCurves)), request, |reader, table, request| {
            if let Some((heel, kn)) = table.column("heel").zip(table.column("kn")) {
                let key =
                    if table.column("displacement").is_some() { "displacement" } else { "draft" };
                table.fill_down(key);
                table.fill_down("heel");
                table.widen(&[key, "trim"], heel, kn)?;
            }
            table.drop_free_trim();
            let heels = heels(table)?;
            // A blank is NaN until the gaps are dealt with.
            let kn = |row: &Row, &(_, column): &(f64, Col)| {
                Ok(table.given(row, Some(column), Quantity::Position)?.unwrap_or(f64::NAN))
            };
            let (key, mut trims) =
                reader.keyed_rows(table, |row| heels.iter().map(|heel| kn(row, heel)).collect())?;
            let gaps = fill_gaps(table, &mut trims)?;
            let scale =
                if is_in_feet(table, heels[0], (key, &trims), hydrostatics) { FOOT } else { 1.0 };
            for (_, row) in trims.iter_mut().flat_map(|at| &mut at.rows) {
                row.values.iter_mut().zip(&heels).for_each(|(kn, heel)| {
                    *kn = *kn * scale + assumed_kg * heel.0.to_radians().sin()
                });
            }
            for &(heel, column) in &heels {
                let unit = if scale == FOOT { "ft".to_owned() } else { table.unit_name(column) };
                table.explain(
                    column,
                    format!("{} at {heel} deg", if assumed_kg == 0.0 { "KN" } else { "GZ" }),
                    unit,
                );
            }
            for column in table.unused(request).filter(|&column| may_be_a_heel(table, column)) {
                reader.audit.left_out(
                    table,
                    column,
                    format!(
                        "may be a heel, and is not used: give {}",
                        table.cure_for(column, "\"30\"")
                    ),
                );
            }
            let is_assumed = |kg: &f64| [1.0, FOOT].iter().any(|unit| (kg * unit - assumed_kg).abs() < 0.005);
            if let Some(kg) = table.stated_kg().filter(|kg| !is_assumed(kg)) {
                let why = format!("is read as for a KG of {assumed_kg}, and its title gives {kg}: check `kn_assumed_kg`");
                reader.audit.left_out(table, heels[0].1, why);
            }
            reader.audit.kn_gaps(table, &heels, &gaps);
            reader.audit.cross_curves(table, &heels, (key, &trims), hydrostatics);
            Ok(CrossCurves {
                heels: heels.iter().map(|heel| heel.0).collect(),
                table: DraftTable::Rows { key, trims: without_rows(trims) },
            })
        })
    }
}

/// Each heel over 0, in rising order, with its column.
fn heels(table: &Table) -> Result<Vec<(f64, Col)>, FileError> {
    let mut heels: Vec<(f64, Col)> = table.numbered().collect();
    // The curves are used to both sides.
    let check = |&(heel, column): &(f64, Col)| match heel {
        0.0 => table.rows.iter().try_for_each(|row| {
            match table.given(row, Some(column), Quantity::Position)? {
                Some(kn) if kn.abs() > 0.0015 => {
                    Err(table.wrong_cell(row, column, "0, as KN upright is for a symmetrical hull"))
                }
                _ => Ok(()),
            }
        }),
        0.0..=180.0 => Ok(()),
        _ => Err(table.wrong_column(column, "each heel once, in degrees from 0 to 180")),
    };
    FileError::gathered(heels.iter().map(check))?;
    heels.retain(|heel| heel.0 > 0.0);
    heels.sort_by(|a, b| a.0.total_cmp(&b.0));
    if heels.is_empty() {
        Err(table.missing("10, 20, 30 ... (a column for each heel)"))
    } else {
        Ok(heels)
    }
}

fn may_be_a_heel(table: &Table, column: Col) -> bool {
    let heading = table.heading(column);
    table.greatest_in(column).is_some_and(|size| size > 0.0)
        && (heading.is_empty()
            || heading.contains(|c: char| c.is_ascii_digit())
                && table.greatest_in(column) < Some(100.0))
}

/// Gives each missing KN the value between its own heel's nearest two, and leaves out a row that lies
/// outside them. Returns the rows and heels that are slips: those of a table that is otherwise full.
/// Where each heel has its own displacements, as curves read off a drawing do, none is a slip.
fn fill_gaps<'t>(
    table: &Table,
    trims: &mut ByTrim<'t, KeyedRow>,
) -> Result<Vec<(&'t Row, usize)>, FileError> {
    let mut slips = Vec::new();
    for at in trims.iter_mut() {
        let width = at.rows.first().map_or(0, |row| row.1.values.len());
        let is_whole = |row: &(&Row, KeyedRow)| row.1.values.iter().all(|kn| kn.is_finite());
        let is_a_grid = 2 * at.rows.iter().filter(|row| is_whole(row)).count() > at.rows.len();
        for heel in 0..width {
            let known: Vec<(f64, f64)> = at
                .rows
                .iter()
                .map(|row| (row.1.key, row.1.values[heel]))
                .filter(|point| point.1.is_finite())
                .collect();
            for (row, read) in at.rows.iter_mut().filter(|row| row.1.values[heel].is_nan()) {
                let inside = between(&known, |point| point.0, read.key)
                    .map(|found| found.value(|point| point.1));
                slips.extend((is_a_grid && inside.is_some()).then_some((*row, heel)));
                read.values[heel] = inside.unwrap_or(f64::NAN);
            }
        }
        let before = at.rows.len();
        at.rows.retain(is_whole);
        if at.rows.is_empty() {
            return Err(table.wrong_column(
                table.numbered().next().map_or(table.required("kn"), |first| Ok(first.1))?,
                "KN at every heel for some displacement",
            ));
        } else if at.rows.len() < before {
            table.note(format!(
                "{} rows at its ends are left out, as they lack some heel",
                before - at.rows.len()
            ));
        }
    }
    Ok(slips)
}

/// Whether KN has no unit in a US table, and is too large for metres by the hydrostatics' KM.
fn is_in_feet(
    table: &Table,
    (heel, column): (f64, Col),
    (key, trims): (Key, &ByTrim<KeyedRow>),
    hydrostatics: &[AtTrim<HydroRow>],
) -> bool {
    let over_km = || {
        let row = &trims.first()?.rows.last()?.1;
        let entry = |own: &HydroRow| if key == Key::Draft { own.draft } else { own.displacement };
        let km =
            between_or_nearest(&hydrostatics.first()?.rows, entry, row.key)?.value(|own| own.km);
        Some(row.values[0] / heel.to_radians().sin() / km)
    };
    table.is_us
        && table.unit(column).is_none()
        && over_km().is_some_and(|ratio| (2.5..4.2).contains(&ratio))
}
