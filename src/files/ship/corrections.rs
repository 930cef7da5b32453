//! What a sounding table gives for trim and heel: volumes, or corrections to the level or the volume.
//!
//! A heading seldom says which, so each column is tested against what a tank can do.

use super::tape::Tape;
use crate::formats::FileError;
use crate::formats::table::{Col, Kind, Request, Row, Table, parse_number};
use crate::math::{held, tidy};
use crate::ship::{ByAttitude, Column, Level};
use crate::units::{Axes, FOOT, Quantity};

/// Rows at one trim, which is positive by the stern.
pub type Block<'t> = (f64, Vec<&'t Row>);

/// One column for a trim or a heel, as it is written.
struct Written {
    column: Col,
    is_trim: bool,
    /// Metres by the stern, or degrees to starboard.
    at: f64,
    /// Each sounding in metres, with the figure in the column's own unit.
    figures: Vec<(f64, f64)>,
}

impl Written {
    fn greatest(&self) -> f64 {
        self.figures.iter().map(|figure| figure.1.abs()).fold(0.0, f64::max)
    }
}

/// What the figures of a column are, with the metres or cubic metres in one.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Volumes(f64),
    ToLevel(f64),
    ToVolume(f64),
}

/// The columns for trim and heel of one space, as they are found.
pub struct Attitudes {
    /// The even-keel volume at each sounding.
    volumes: Vec<(f64, f64)>,
    /// The space's length, and the ship's length and breadth.
    size: [f64; 3],
    axes: Axes,
    pub found: ByAttitude,
}

fn tagged(table: &Table) -> impl Iterator<Item = (Col, bool, f64)> {
    table.columns().filter(|column| table.is_understood(column.0)).filter_map(|(column, name)| {
        let (tag, number) = name.split_once('=')?;
        Some((column, tag == "trim", parse_number(number)?))
    })
}

/// The column of volumes on an even keel.
pub fn volume_column(table: &Table) -> Option<Col> {
    table.column("volume").or(table.column("trim=0"))
}

/// What that column's figures are still to be multiplied by.
pub fn volume_factor(table: &Table, column: Col) -> Result<f64, FileError> {
    match table.unit(column).filter(|own| own.kind == Kind::Volume).or(table.stated_unit("volume"))
    {
        _ if table.name(column) == "volume" => Ok(1.0),
        Some(own) => Ok(own.factor),
        None if table.is_all_us => Err(table.wrong_column(
            column,
            "its unit, as in units = { trim = \"gal\" }: it may be in ft3, gallons or barrels",
        )),
        None => Ok(1.0),
    }
}

/// The rows on an even keel; and the others, where the table has a block of rows for each trim.
pub fn upright_rows<'t>(
    table: &'t Table,
    axes: Axes,
) -> Result<(Vec<&'t Row>, Vec<Block<'t>>), FileError> {
    let Some(column) = table.column("trim").filter(|_| tagged(table).all(|found| !found.1)) else {
        return Ok((table.rows.iter().collect(), Vec::new()));
    };
    let mut blocks: Vec<Block> = Vec::new();
    for (trim, row) in table
        .each_row(|row| Ok((axes.read_trim(table.number(row, column, Quantity::Position)?), row)))?
    {
        match blocks.iter_mut().find(|block| block.0 == trim) {
            Some(block) => block.1.push(row),
            None => blocks.push((trim, vec![row])),
        }
    }
    let even = blocks
        .iter()
        .position(|block| block.0 == 0.0)
        .ok_or_else(|| table.wrong_column(column, "the rows for an even keel too"))?;
    Ok((blocks.remove(even).1, blocks))
}

impl Attitudes {
    /// `size` is the space's length, and the ship's length and breadth.
    pub fn new(levels: &[Level], size: [f64; 3], axes: Axes) -> Self {
        Self {
            volumes: levels.iter().map(|level| (level.sounding, level.volume)).collect(),
            size,
            axes,
            found: ByAttitude::default(),
        }
    }

    /// Takes the volumes in the blocks of rows for other trims.
    pub fn read_blocks(
        &mut self,
        table: &Table,
        blocks: &[Block],
        tape: &Tape,
    ) -> Result<(), FileError> {
        for (trim, rows) in blocks {
            let column = table.required("volume")?;
            let sounded =
                rows.iter().copied().filter(|row| table.says_full(row, tape.column).is_none());
            let mut rows = table.each_of(sounded, |row| {
                Ok((
                    row,
                    (tape.sounding(table, row)?, table.number(row, column, Quantity::Contents)?),
                ))
            })?;
            table.sort(&mut rows, tape.column, |point| point.0)?;
            table.check_order(
                &rows,
                column,
                |point| point.1,
                |before, after| *before <= after + 0.005 * self.capacity(),
            )?;
            let written = Written {
                column,
                is_trim: true,
                at: *trim,
                figures: rows.into_iter().map(|row| row.1).collect(),
            };
            if !self.are_volumes(&written, 1.0) {
                return Err(table.wrong_column(
                    column,
                    &format!("volumes at a trim of {trim} m that are near those on an even keel"),
                ));
            }
            self.add(&written, Meaning::Volumes(1.0));
        }
        Ok(())
    }

    /// The same as [`Self::read_columns`], for a table that has nothing else.
    pub fn read_apart(
        &mut self,
        table: &Table,
        request: &Request,
        readings: &[(&Row, f64)],
        tape: &Tape,
    ) -> Result<Vec<String>, FileError> {
        if tagged(table).next().is_none() {
            return Err(table.missing("trim=1` or `heel=2"));
        }
        self.read_columns(table, request, readings, tape)
    }

    /// Takes the columns for trim and heel. `readings` are the table's rows in order, with their
    /// soundings. Returns remarks on what had to be taken as usual.
    pub fn read_columns(
        &mut self,
        table: &Table,
        request: &Request,
        readings: &[(&Row, f64)],
        tape: &Tape,
    ) -> Result<Vec<String>, FileError> {
        let mut remarks = Vec::new();
        for is_trim in [true, false] {
            let own = tagged(table).filter(|found| found.1 == is_trim);
            let mut all = FileError::gathered(own.map(|(column, _, at)| {
                self.written(table, (column, is_trim, at), readings, tape)
            }))?;
            let meanings = FileError::gathered(
                all.iter().map(|written| self.meaning(table, written, &all, tape)),
            )?;
            let sign = sign_of_corrections(table, request, &all, &meanings)?;
            for (written, meaning) in all.iter_mut().zip(meanings) {
                let (column, tag) = (written.column, if is_trim { "trim" } else { "heel" });
                let (what, unit, meaning) = match meaning {
                    Meaning::Volumes(factor) => {
                        self.check_volumes(table, written, readings, factor)?;
                        ("volume", format!("x {factor} m3"), meaning)
                    }
                    Meaning::ToVolume(factor) => (
                        "correction to the volume",
                        format!("x {} m3", sign * factor),
                        Meaning::ToVolume(sign * factor),
                    ),
                    Meaning::ToLevel(factor) => {
                        if table.unit(column).is_none() && factor != 1.0 {
                            let (source, unit) =
                                (&table.header().source, table.unit_name(tape.column));
                            remarks.push(format!("{source}: its corrections for {tag} have no unit, and are read as {unit} on the tape: give units = {{ {tag} = \"{unit}\" }}, or \"m3\" if they are volumes"));
                        }
                        let to_ullage = table.corrects_ullage(column).unwrap_or(tape.by_ullage);
                        (
                            if to_ullage {
                                "correction to the ullage"
                            } else {
                                "correction to the sounding"
                            },
                            format!("x {} m", sign * factor),
                            Meaning::ToLevel(sign * if to_ullage { -factor } else { factor }),
                        )
                    }
                };
                let ways = if is_trim {
                    ["m by the stern", "m by the head"]
                } else {
                    ["deg to starboard", "deg to port"]
                };
                let unit = unit.replace("x 1 ", "");
                table.explain(
                    column,
                    format!(
                        "{what} at {} {}",
                        written.at.abs(),
                        ways[usize::from(written.at < 0.0)]
                    ),
                    unit,
                );
                if self.list(written.is_trim, meaning).iter().any(|other| other.at == written.at) {
                    return Err(table.wrong_column(
                        column,
                        "each trim and heel once: another table of this space has it too",
                    ));
                }
                self.add(written, meaning);
            }
        }
        Ok(remarks)
    }

    /// Checks that a column of volumes rises, and gives its trim in metres.
    fn check_volumes(
        &self,
        table: &Table,
        written: &mut Written,
        readings: &[(&Row, f64)],
        factor: f64,
    ) -> Result<(), FileError> {
        // A length in brackets over volumes is the unit of the trim.
        let of_trim = table.unit(written.column).filter(|own| {
            written.is_trim && own.kind == Kind::Length && table.unit_of_trim().is_none()
        });
        written.at = tidy(written.at * of_trim.map_or(1.0, |own| own.factor));
        let volumes = written.figures.iter().map(|figure| figure.1 * factor);
        let rows: Vec<(&Row, f64)> = readings.iter().map(|row| row.0).zip(volumes).collect();
        let rises = |before: &f64, after: &f64| *before <= after + 0.005 * self.capacity();
        table.check_order(&rows, written.column, |volume| *volume, rises)
    }

    fn written(
        &self,
        table: &Table,
        (column, is_trim, at): (Col, bool, f64),
        readings: &[(&Row, f64)],
        tape: &Tape,
    ) -> Result<Written, FileError> {
        // A row for a full or an empty tank may leave these columns blank.
        let is_given = |&&(row, _): &&(&Row, f64)| {
            table.says_full(row, tape.column).is_none() || !table.is_blank(row, column)
        };
        let figures = readings
            .iter()
            .filter(is_given)
            .map(|&(row, sounding)| Ok((sounding, table.number(row, column, Quantity::Any)?)));
        let by_feet = table.unit(tape.column).is_some_and(|own| own.is_us)
            && !table.heading_has_unit(column)
            && table.unit(column).is_none_or(|own| own.kind != Kind::Length || own.factor < 0.1);
        let stated = table.unit_of_trim().filter(|_| !table.heading_has_unit(column));
        let at = if is_trim {
            let factor = stated.map_or(if by_feet { FOOT } else { 1.0 }, |own| own.factor);
            self.axes.read_trim(tidy(at * factor))
        } else {
            self.axes.read_y(at)
        };
        Ok(Written { column, is_trim, at, figures: FileError::gathered(figures)? })
    }

    /// `all` are the columns of its kind, trim or heel.
    fn meaning(
        &self,
        table: &Table,
        written: &Written,
        all: &[Written],
        tape: &Tape,
    ) -> Result<Meaning, FileError> {
        let (column, stated) = (written.column, table.unit(written.column));
        let tag = if written.is_trim { "trim" } else { "heel" };
        let wrong = |why: String| {
            table.wrong_column(
                column,
                &format!("its unit, as in units = {{ {tag} = \"cm\" }} or \"m3\": {why}"),
            )
        };
        let of_volumes = volume_column(table)
            .map_or(Ok(1.0), |own| Ok(table.factor(own) * volume_factor(table, own)?))?;
        let factors = stated
            .filter(|own| own.kind == Kind::Volume)
            .map_or([of_volumes, 1.0], |own| [own.factor; 2]);
        let trim_factor =
            stated.filter(|own| own.kind == Kind::Length).map_or(1.0, |own| own.factor.max(1.0));
        if let Some(factor) = factors.into_iter().find(|&factor| {
            self.are_volumes(
                &Written {
                    at: written.at * trim_factor,
                    figures: written.figures.clone(),
                    ..*written
                },
                factor,
            )
        }) {
            return Ok(Meaning::Volumes(factor));
        }
        let fits = |factor: f64| {
            all.iter().all(|other| other.greatest() * factor <= self.greatest_rise(other))
        };
        let has_hundredths = || {
            all.iter()
                .flat_map(|other| &other.figures)
                .any(|figure| tidy(figure.1 * 10.0).fract() != 0.0)
        };
        let of_tape = table.factor(tape.column);
        let meaning = match stated.map(|own| (own.kind, own.factor)) {
            Some((Kind::Volume, factor)) => Meaning::ToVolume(factor),
            Some((Kind::Length, factor)) => Meaning::ToLevel(factor),
            Some(_) => return Err(wrong("what it has is no unit of a level or a volume".to_owned())),
            None if written.greatest() == 0.0 || fits(1.0) && (of_tape == 1.0 || of_tape < 0.1 && has_hundredths()) => Meaning::ToLevel(1.0),
            None if of_tape < 0.02 && !fits(1.0) && fits(of_tape) => Meaning::ToLevel(of_tape),
            None => return Err(wrong("its figures are not near the even-keel volumes, and nothing shows what they correct".to_owned())),
        };
        let (greatest, rise) = (written.greatest(), self.greatest_rise(written));
        match meaning {
            Meaning::ToLevel(factor) if greatest * factor > rise => Err(wrong(format!(
                "a correction of {:.3} m is more than the {rise:.3} m that the level can move in this tank",
                greatest * factor
            ))),
            Meaning::ToVolume(factor)
                if greatest * factor > (rise * self.greatest_area()).min(0.7 * self.capacity()) =>
            {
                Err(wrong(format!(
                    "{:.1} m3 is too far from the even-keel volume to be a volume, and too large for a correction",
                    greatest * factor
                )))
            }
            _ => Ok(meaning),
        }
    }

    fn capacity(&self) -> f64 {
        self.volumes.last().map_or(0.0, |last| last.1)
    }

    /// Of the surface, m².
    fn greatest_area(&self) -> f64 {
        self.volumes
            .windows(2)
            .map(|pair| (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0))
            .fold(0.0, f64::max)
    }

    /// The most that the level at the pipe can move at that trim or heel, m.
    fn greatest_rise(&self, written: &Written) -> f64 {
        let [length, lbp, breadth] = self.size;
        let by_slope = if written.is_trim {
            length * written.at.abs() / lbp
        } else {
            breadth * written.at.abs().to_radians().tan()
        };
        let depth = self.volumes.last().map_or(0.0, |last| last.0);
        (1.1 * by_slope + 0.01).min(depth)
    }

    /// Whether its figures times `factor` rise as the even-keel volumes do, and stay near them.
    fn are_volumes(&self, written: &Written, factor: f64) -> bool {
        let slack = self.greatest_rise(written) * self.greatest_area() + 0.02 * self.capacity();
        let near = written
            .figures
            .iter()
            .filter(|&&(sounding, figure)| {
                figure >= 0.0 && (figure * factor - held(&self.volumes, sounding)).abs() <= slack
            })
            .count();
        let rises =
            written.figures.first().zip(written.figures.last()).is_some_and(|(low, high)| {
                let own = held(&self.volumes, high.0) - held(&self.volumes, low.0);
                (0.35 * own..=1.5 * own + 0.02 * self.capacity())
                    .contains(&((high.1 - low.1) * factor))
            });
        // Yards do print small tanks' columns that no shape could give, but they rise to the capacity.
        let ends_full =
            written.figures.first().zip(written.figures.last()).is_some_and(|(low, high)| {
                (high.1 * factor / self.capacity() - 1.0).abs() < 0.01
                    && written.figures.is_sorted_by(|a, b| a.1 <= b.1)
                    && low.1 >= 0.0
            });
        // One wrong figure is found later, and named at its own line.
        ends_full || rises && 10 * near >= 8 * written.figures.len()
    }

    fn list(&mut self, is_trim: bool, meaning: Meaning) -> &mut Vec<Column> {
        let of = if is_trim { &mut self.found.trim } else { &mut self.found.heel };
        if matches!(meaning, Meaning::ToLevel(_)) { &mut of.level } else { &mut of.volume }
    }

    /// As a correction at each of the space's own levels.
    fn add(&mut self, written: &Written, meaning: Meaning) {
        let correction = |&(sounding, figure): &(f64, f64)| match meaning {
            Meaning::Volumes(factor) => (sounding, figure * factor - held(&self.volumes, sounding)),
            Meaning::ToLevel(factor) | Meaning::ToVolume(factor) => (sounding, figure * factor),
        };
        let mut corrections: Vec<(f64, f64)> = written.figures.iter().map(correction).collect();
        // A tank that is pressed full holds its capacity however the ship lies.
        let top = self
            .volumes
            .last()
            .map(|top| (top.0, 0.0))
            .filter(|top| corrections.last().is_some_and(|last| last.0 < top.0));
        corrections.extend(top.filter(|_| matches!(meaning, Meaning::Volumes(_))));
        let values = self.volumes.iter().map(|level| held(&corrections, level.0)).collect();
        self.list(written.is_trim, meaning).push(Column { at: written.at, values });
    }
}

/// 1 if the corrections are to be added as they are printed, and −1 if subtracted.
fn sign_of_corrections(
    table: &Table,
    request: &Request,
    all: &[Written],
    meanings: &[Meaning],
) -> Result<f64, FileError> {
    if let Some(subtracts) = request.subtracts.or(table.subtracts()) {
        return Ok(if subtracts { -1.0 } else { 1.0 });
    }
    let corrections =
        all.iter().zip(meanings).filter(|found| !matches!(found.1, Meaning::Volumes(_)));
    let corrections: Vec<&Written> = corrections.map(|found| found.0).collect();
    match corrections.iter().find(|written| written.greatest() > 0.0) {
        Some(first) if is_unsigned(&corrections) => {
            let wanted = "this table corrections = \"subtract\" or \"add\": its corrections have no minus sign to show which. If that differs by side, give each its sign";
            Err(table.wrong_column(first.column, wanted))
        }
        _ => Ok(1.0),
    }
}

/// Whether corrections are printed without their signs. One side's alone may all be positive, but for
/// trim they seldom are: most pipes are aft, and read too high with a trim by the stern.
fn is_unsigned(all: &[&Written]) -> bool {
    let has =
        |is: fn(f64) -> bool| all.iter().any(|written| is(written.at) && written.greatest() > 0.0);
    let is_positive = all.iter().flat_map(|written| &written.figures).all(|figure| figure.1 >= 0.0);
    is_positive && (all[0].is_trim || has(|at| at < 0.0) && has(|at| at > 0.0))
}
