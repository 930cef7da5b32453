//! A space's sounding table.

use super::corrections::{self, Attitudes};
use super::reader::Reader;
use super::tape::Tape;
use crate::formats::FileError;
use crate::formats::table::{Request, Row, Table};
use crate::formats::toml::Field;
use crate::math::{round_to, tidy};
use crate::ship::{Level, Part, Point, SoundingTable};
use crate::units::Quantity;
use crate::verify::vcg_fits;

pub const COLUMNS: &[&str] = &[
    "sounding",
    "ullage",
    "volume",
    "lcg",
    "tcg",
    "vcg",
    "inertia",
    "grain_moment",
    "weight",
    "trim",
];
/// Columns that such tables often have, and that no result needs. The weight shows the density.
pub const ALSO_PRINTED: &[&str] =
    &["fill", "filling", "full", "percent", "%", "weight", "iy", "il", "iyy", "fsml", "area", "no"];

/// What the ship's file gives beside a table.
#[derive(Default)]
pub struct SpaceParticulars<'f> {
    /// Sounding plus ullage, m.
    pub height: Option<f64>,
    /// The LCG, TCG, VCG and inertia that stand for every level, in the ship's own axes.
    pub fixed: [Option<(&'f Field, f64)>; 4],
    /// Tables of corrections for trim and heel.
    pub corrections: Option<&'f Field>,
    /// The space's length, if its ends are given.
    pub length: Option<f64>,
}

/// All that one sounding table gives.
pub struct Sounded {
    pub table: SoundingTable,
    /// That which its own weights or its title give, t/m³.
    pub density: Option<f64>,
    /// Volumetric heeling moments of grain, by volume.
    pub grain_moments: Vec<(f64, f64)>,
}

impl Reader<'_> {
    pub fn sounding_table(
        &mut self,
        field: &Field,
        request: &Request,
        beside: &SpaceParticulars,
    ) -> Result<Sounded, FileError> {
        let part = Part::Space(request.owner.first().cloned().unwrap_or_default());
        let (levels, tape, mut attitudes, density, grain_moments) =
            self.with_table((field, part.clone()), request.clone(), |reader, table, request| {
                let tape = Tape::of(table, beside.height)?;
                let (rows, other_trims) = corrections::upright_rows(table, reader.axes)?;
                let density = own_density(table, &rows);
                let rows =
                    reader.levels(table, &rows, &tape, beside, density.or(request.density))?;
                let has_vcg = table.column("vcg").is_some_and(|vcg| table.unit(vcg).is_none());
                table.has_metric_centres.set(has_vcg && table.is_us && vcg_fits(&rows));
                let levels: Vec<Level> = rows.iter().map(|row| row.1).collect();
                let mut attitudes = Attitudes::new(
                    &levels,
                    [beside.length.unwrap_or(reader.lbp), reader.lbp, reader.breadth],
                    reader.axes,
                );
                let readings: Vec<(&Row, f64)> =
                    rows.iter().map(|row| (row.0, row.1.sounding)).collect();
                attitudes
                    .read_columns(table, request, &readings, &tape)?
                    .into_iter()
                    .for_each(|remark| reader.remark(remark));
                attitudes.read_blocks(table, &other_trims, &tape)?;
                let grain =
                    table.column("grain_moment").map(|_| grain_moments(table)).transpose()?;
                reader.left_out_of_soundings(table, request, beside);
                reader.audit.soundings(
                    request.owner.first().map_or("", String::as_str),
                    table,
                    &rows,
                );
                Ok((levels, tape, attitudes, density, grain.unwrap_or_default()))
            })?;
        for source in beside.corrections.into_iter().flat_map(Field::one_or_more) {
            self.with_table((&source, part.clone()), request.clone(), |reader, table, request| {
                let own = Tape::of(
                    table,
                    Some(tape.height.unwrap_or(levels[levels.len() - 1].sounding)),
                )?;
                let mut readings = table.each_row(|row| Ok((row, own.sounding(table, row)?)))?;
                readings.sort_by(|a, b| a.1.total_cmp(&b.1));
                attitudes
                    .read_apart(table, request, &readings, &own)?
                    .into_iter()
                    .for_each(|remark| reader.remark(remark));
                Ok(())
            })?;
        }
        let table = SoundingTable::new(levels, attitudes.found, tape.height);
        Ok(Sounded {
            table: table.ok_or_else(|| field.wrong("a table with some volume in it"))?,
            density,
            grain_moments,
        })
    }

    /// Each of `rows` as a level, in rising order. `density` turns a moment into an inertia.
    fn levels<'t>(
        &self,
        table: &'t Table,
        rows: &[&'t Row],
        tape: &Tape,
        beside: &SpaceParticulars,
        density: Option<f64>,
    ) -> Result<Vec<(&'t Row, Level)>, FileError> {
        let volume = corrections::volume_column(table).ok_or_else(|| table.missing("volume"))?;
        let names = ["lcg", "tcg", "vcg", "inertia"];
        let (columns, fixed) = (
            names.map(|name| table.column(name)),
            beside.fixed.map(|given| given.map(|given| given.1)),
        );
        FileError::all((0..4).filter_map(|at| match (columns[at], beside.fixed[at]) {
            (Some(_), Some((field, _))) => Some(field.wrong("this or its column in `table`, not both")),
            (None, None) if at % 2 == 0 => Some(table.wrong_header(&format!("a column `{0}`; or `{0}` for this space in ship.toml, which then stands for every level", names[at]))),
            _ => None,
        }))?;
        let per_inertia = match columns[3].filter(|&column| table.is_a_moment(column)) {
            Some(column)
                if table.unit(column).is_none()
                    && density.is_some_and(|density| density != 1.0) =>
            {
                return Err(table.wrong_column(
                    column,
                    "its unit, as in units = { inertia = \"t.m\" }: it may be in m4 or in t.m",
                ));
            }
            Some(column) if table.unit(column).is_some() => {
                let density = density.ok_or_else(|| {
                    table.wrong_column(column, "the space a `density`, as this column is a moment")
                })?;
                table.explain(column, format!("inertia x {density} t/m3"), table.unit_name(column));
                density
            }
            _ => 1.0,
        };
        let volume_factor = corrections::volume_factor(table, volume)?;
        let read = |row: &'t Row| {
            let figure = |at: usize, quantity| {
                Ok::<_, FileError>(table.optional(row, columns[at], quantity)?.or(fixed[at]))
            };
            let [x, y, z] = [
                figure(0, Quantity::Position)?,
                figure(1, Quantity::Offset)?,
                figure(2, Quantity::Position)?,
            ]
            .map(Option::unwrap_or_default);
            let volume = table.number(row, volume, Quantity::Size)? * volume_factor;
            // All zeros is a booklet's way of giving no centre, in any axes.
            let x =
                if (volume, x, y, z) == (0.0, 0.0, 0.0, 0.0) { 0.0 } else { self.axes.read_x(x) };
            let is_an_end = table.says_full(row, tape.column).is_some();
            let inertia = match columns[3] {
                Some(column) if is_an_end && table.is_blank(row, column) => Some(0.0),
                _ => figure(3, Quantity::Inertia)?.map(|inertia| inertia / per_inertia),
            };
            let sounding = if is_an_end { f64::NAN } else { tape.sounding(table, row)? };
            Ok((
                row,
                Level { sounding, volume, centre: Point { x, y: self.axes.read_y(y), z }, inertia },
            ))
        };
        let (ends, mut levels): (Vec<_>, Vec<_>) = table
            .each_of(rows.iter().copied(), read)?
            .into_iter()
            .partition(|row| row.1.sounding.is_nan());
        table.sort(&mut levels, tape.column, |level| level.sounding)?;
        for (row, end) in ends {
            add_end(table, &mut levels, (row, end), tape)?;
        }
        if levels.len() < 2 {
            return Err(table.too_few(2));
        }
        // A yard's volumes may waver a little near the top.
        let capacity = levels[levels.len() - 1].1.volume;
        let mut most = 0.0;
        for (_, level) in &mut levels {
            if level.volume >= 0.98 * capacity
                && (level.volume..level.volume + 0.005 * capacity).contains(&most)
            {
                level.volume = most;
            }
            most = level.volume;
        }
        table.check_order(&levels, volume, |level| level.volume, f64::le)?;
        Ok(levels)
    }

    /// An unused column that may be the TCG, or a correction, bars a pass on the space.
    fn left_out_of_soundings(
        &mut self,
        table: &Table,
        request: &Request,
        beside: &SpaceParticulars,
    ) {
        let lacks_tcg = table.column("tcg").is_none() && beside.fixed[1].is_none();
        for column in table.unused(request).filter(|&column| !table.is_understood(column)) {
            let Some(size) = table.greatest_in(column).filter(|&size| size > 0.0) else { continue };
            let is_across = table.heading_hints(column, "trans athwart tcg", "y arm");
            let (what, name) = match () {
                _ if table.heading_hints(column, "trim heel list corr", "hc tc head stern")
                    || table
                        .heading(column)
                        .trim_start_matches(['+', '-'])
                        .starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    ("a correction for trim or heel", "\"trim=1\"")
                }
                _ if lacks_tcg && (is_across || size < 0.55 * self.breadth) => ("the TCG", "tcg"),
                _ => continue,
            };
            self.audit.left_out(
                table,
                column,
                format!("may be {what}, and is not used: give {}", table.cure_for(column, name)),
            );
        }
    }
}

/// By volume, rising.
pub fn grain_moments(table: &Table) -> Result<Vec<(f64, f64)>, FileError> {
    let (volume, moment) = (table.required("volume")?, table.required("grain_moment")?);
    let mut rows = table.each_row(|row| {
        Ok((
            table.number(row, volume, Quantity::Contents)?,
            table.number(row, moment, Quantity::Size)?,
        ))
    })?;
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(rows)
}

/// The density that the table is for: its largest weight over that row's volume, or else its title's,
/// if its free surface is a moment.
pub fn own_density(table: &Table, rows: &[&Row]) -> Option<f64> {
    let by_weight = || {
        let (weight, volume) = table.column("weight").zip(table.column("volume"))?;
        let both = |row: &&Row| {
            table
                .number(row, weight, Quantity::Size)
                .ok()
                .zip(table.number(row, volume, Quantity::Size).ok())
        };
        let (tonnes, cubic) = rows
            .iter()
            .filter_map(both)
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|full| full.0 > 0.0 && full.1 > 0.0)?;
        let density = round_to(tonnes / cubic, 3);
        table.explain(weight, format!("weight at {density} t/m3"), table.unit_name(weight));
        Some(density)
    };
    by_weight().or(table
        .stated_density()
        .filter(|_| table.column("inertia").is_some_and(|column| table.is_a_moment(column))))
}

/// Places a row that says FULL or EMPTY in place of its level, unless another has its volume.
/// Full is where the last two rows' rise in volume would reach it.
fn add_end<'t>(
    table: &Table,
    levels: &mut Vec<(&'t Row, Level)>,
    (row, end): (&'t Row, Level),
    tape: &Tape,
) -> Result<(), FileError> {
    let wrong =
        || table.wrong_cell(row, tape.column, "its level: the other rows do not show where it is");
    match (table.says_full(row, tape.column), &levels[..]) {
        (Some(true), [.., (_, last)]) if (last.volume - end.volume).abs() <= 1e-4 * end.volume => {}
        (Some(true), [.., (_, before), (_, last)])
            if end.volume > last.volume && last.volume > before.volume =>
        {
            let rise = (end.volume - last.volume) * (last.sounding - before.sounding)
                / (last.volume - before.volume);
            let top = tape.height.filter(|&top| top > last.sounding).unwrap_or(f64::INFINITY);
            let sounding = tidy((last.sounding + rise).min(top));
            table.note(format!("FULL is taken as a sounding of {sounding:.3} m"));
            levels.push((row, Level { sounding, ..end }));
        }
        (Some(false), [(_, first), ..]) if first.volume == end.volume => {}
        (Some(false), [(_, first), ..]) if first.sounding > 0.0 => {
            levels.insert(0, (row, Level { sounding: 0.0, ..end }))
        }
        _ => return Err(wrong()),
    }
    Ok(())
}
