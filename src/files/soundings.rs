//! A space's sounding table.

use super::FileError;
use super::reader::Reader;
use super::section::Field;
use super::table::{Col, Request, Row, Table, parse_number};
use crate::condition::Quantity;
use crate::ship::{Column, Level, Point, SoundingTable};

pub const COLUMNS: &[&str] =
    &["sounding", "ullage", "volume", "lcg", "tcg", "vcg", "inertia", "grain_moment"];

/// The trim or heel of a column headed `trim=-0.5` or `heel=2`.
fn tagged(name: &str, tag: &str) -> Option<f64> {
    parse_number(name.strip_prefix(tag)?.trim_start_matches([' ', '=']))
}

impl Reader<'_> {
    pub fn sounding_table(
        &mut self,
        field: &Field,
        request: &Request,
        height: Option<f64>,
    ) -> Result<SoundingTable, FileError> {
        let table = self.table_for(field, request.clone())?;
        let columns_of = |tag| -> Vec<(f64, Col)> {
            table
                .columns()
                .filter_map(|(column, name)| Some((tagged(name, tag)?, column)))
                .collect()
        };
        let (trims, heels) = (columns_of("trim"), columns_of("heel"));
        let is_tagged = |name: &str| tagged(name, "trim").or(tagged(name, "heel")).is_some();
        table.review_columns(
            COLUMNS,
            |name| {
                is_tagged(name) || ["fill", "percent", "%", "weight", "iy", "il"].contains(&name)
            },
            &mut self.remarks,
        )?;
        if let Some(column) = table.column("trim").or(table.column("heel")) {
            return Err(
                table.wrong_column(column, "a column for each, headed like trim=-1 or heel=2")
            );
        }
        if table.column("inertia").is_some_and(|column| table.is_converted(column)) {
            self.remarks.extend(request.density.and_then(|density| table.other_density(density)));
        }
        let even_keel = trims.iter().find(|trim| trim.0 == 0.0).map(|trim| trim.1);
        let volume = table.column("volume").or(even_keel).ok_or_else(|| table.missing("volume"))?;
        let tape = Tape::of(&table, height)?;

        let read = |row| -> Result<_, FileError> {
            let position = |name| table.number(row, table.required(name)?, Quantity::Position);
            let all = |columns: &[(f64, Col)], quantity| -> Result<Vec<f64>, FileError> {
                columns.iter().map(|column| table.number(row, column.1, quantity)).collect()
            };
            let y = table.optional(row, table.column("tcg"), Quantity::Offset)?.unwrap_or(0.0);
            let (x, z) = (position("lcg")?, position("vcg")?);
            let volume = table.number(row, volume, Quantity::Contents)?;
            // All zeros is a booklet's way of giving no centre, in any axes.
            let x =
                if (volume, x, y, z) == (0.0, 0.0, 0.0, 0.0) { 0.0 } else { self.axes.read_x(x) };
            let level = Level {
                sounding: tape.sounding(&table, row)?,
                volume,
                centre: Point { x, y: self.axes.read_y(y), z },
                inertia: table.optional(row, table.column("inertia"), Quantity::Inertia)?,
            };
            Ok((row, (level, all(&trims, Quantity::Contents)?, all(&heels, Quantity::Position)?)))
        };
        let mut rows = table.rows.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        table.sort(&mut rows, tape.column, |row| row.0.sounding)?;
        // A yard's volumes may waver a little near the top.
        let capacity = rows.last().map_or(0.0, |row| row.1.0.volume);
        let (mut most, top, waver) = (0.0, 0.98 * capacity, 0.005 * capacity);
        for (_, (level, ..)) in &mut rows {
            if level.volume >= top && (level.volume..level.volume + waver).contains(&most) {
                level.volume = most;
            }
            most = level.volume;
        }
        table.check_order(&rows, volume, |row| row.0.volume, f64::le)?;
        for (index, &(_, column)) in trims.iter().enumerate() {
            table.check_order(
                &rows,
                column,
                |row| row.1[index],
                |before, after| *before <= after + waver,
            )?;
        }
        self.audit.soundings(
            request.owner.first().map_or("", String::as_str),
            &table,
            &rows.iter().map(|row| (row.0, row.1.0)).collect::<Vec<_>>(),
        );

        let by_trim = trims.iter().enumerate().map(|(index, trim)| Column {
            at: self.axes.read_trim(trim.0),
            values: rows.iter().map(|row| row.1.1[index]).collect(),
        });
        let by_heel = heels.iter().enumerate().map(|(index, heel)| Column {
            at: self.axes.read_y(heel.0),
            values: rows.iter().map(|row| row.1.2[index]).collect(),
        });
        let levels = rows.iter().map(|row| row.1.0).collect();
        SoundingTable::new(levels, by_trim.collect(), by_heel.collect(), tape.height)
            .ok_or_else(|| table.too_few(2))
    }
}

/// How a table gives its levels: by sounding, or by ullage alone.
struct Tape {
    column: Col,
    by_ullage: bool,
    /// Sounding plus ullage, if the ship or the table says.
    height: Option<f64>,
}

impl Tape {
    fn of(table: &Table, height: Option<f64>) -> Result<Self, FileError> {
        let (sounding, ullage) = (table.column("sounding"), table.column("ullage"));
        let column = sounding.or(ullage).ok_or_else(|| table.missing("sounding"))?;
        let mut from_table: Option<f64> = None;
        for row in &table.rows {
            let depth = |column| table.optional(row, column, Quantity::Depth);
            if let Some(ullage) = depth(ullage)? {
                let sum = ullage + depth(sounding)?.unwrap_or(0.0);
                from_table = Some(from_table.map_or(sum, |most| most.max(sum)));
            }
        }
        Ok(Self { column, by_ullage: sounding.is_none(), height: height.or(from_table) })
    }

    fn sounding(&self, table: &Table, row: &Row) -> Result<f64, FileError> {
        let reading = table.number(row, self.column, Quantity::Depth)?;
        Ok(match self.height.filter(|_| self.by_ullage) {
            Some(height) => crate::math::tidy(height - reading),
            None => reading,
        })
    }
}
