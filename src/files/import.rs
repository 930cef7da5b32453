//! Weights and tank soundings from a spreadsheet, into a condition.

use std::path::Path;

use super::table::{Request, Row, Shelf, Table};
use super::text::{excerpt, read_bytes};
use super::{FileError, Problem, limits, nearest};
use crate::condition::{Condition, Load, Measure, Quantity, Weight};
use crate::ship::{Attitude, Ship};

const COLUMNS: &[&str] = &[
    "name", "weight", "lcg", "tcg", "vcg", "fsm", "aft", "fwd", "top", "sounding", "ullage",
    "percent", "volume", "density",
];
/// Whether it names a row that must not be counted again.
fn is_a_sum(name: &str) -> bool {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let ends = [words.first(), words.last()].into_iter().flatten();
    let whole = ["lightship", "lightweight", "deadweight", "displacement"];
    words.is_empty()
        || ends.into_iter().any(|word| ["total", "totals", "subtotal", "sum"].contains(word))
        || whole.iter().any(|word| words.concat().starts_with(word))
}

/// A space takes the first of these that its row has: what was measured comes before what was worked out.
const MEASURES: [Measure; 5] =
    [Measure::Sounding, Measure::Ullage, Measure::Percent, Measure::Volume, Measure::Weight];

pub struct Imported {
    pub condition: Condition,
    /// For each line: its number, its name, and what is done with it.
    lines: Vec<(usize, String, String)>,
    pub warnings: Vec<String>,
}

impl Imported {
    /// What is done with each line.
    pub fn told(&self) -> impl Iterator<Item = (String, String)> {
        self.lines
            .iter()
            .map(|(line, name, done)| (format!("Line {line}"), format!("{name}: {done}")))
    }
}

/// A row that names a tank or hold fills it. Any other is a weight, which replaces one of its name.
pub fn import(
    ship: &Ship,
    condition: &Condition,
    path: &Path,
    sheet: Option<&str>,
) -> Result<Imported, FileError> {
    let name = path.display().to_string();
    let bytes = read_bytes(path).map_err(|problem| FileError::new(&name, None, problem))?;
    let request = Request {
        columns: COLUMNS,
        axes: ship.axes,
        lbp: ship.lbp,
        sheet: sheet.map(str::to_owned),
        ..Request::default()
    };
    let table = Table::read(&Shelf::default(), &name, &bytes, &request)?;
    limits::LIST
        .admit(table.rows.len() + condition.weights.len())
        .map_err(|problem| FileError::new(&name, None, problem))?;
    let mut unused = Vec::new();
    table.review_columns(COLUMNS, |_| false, &mut unused)?;
    let (names, mut imported) = (
        table.required("name")?,
        Imported { condition: condition.clone(), lines: Vec::new(), warnings: unused },
    );
    if let Some(column) = table.column("percent").filter(|&column| table.may_be_shares(column)) {
        return Err(table.wrong_column(
            column,
            "plain numbers, such as 50: a cell that is shown as 50% holds 0.5",
        ));
    }
    let mut counts = std::collections::HashMap::new();
    for row in &table.rows {
        let (name, lower) = (row.cell(names), row.cell(names).to_lowercase());
        let earlier: usize =
            *counts.entry(lower.clone()).and_modify(|count| *count += 1).or_default();
        let space = ship.spaces.iter().position(|space| {
            [&space.id, &space.name].iter().any(|own| own.to_lowercase() == lower)
        });
        let done = match space {
            Some(_) if earlier > 0 => {
                return Err(table.wrong_cell(row, names, "each tank and hold once"));
            }
            Some(space) => fill(ship, &mut imported.condition, space, &table, row)?,
            None if is_a_sum(&lower) => {
                imported.warnings.push(format!(
                    "line {} is left out: if `{name}` is a weight, give it another name",
                    row.line
                ));
                "LEFT OUT, as a sum or the lightship".to_owned()
            }
            None => {
                let weights = &mut imported.condition.weights;
                let same = (0..weights.len())
                    .filter(|&place| weights[place].name.to_lowercase() == lower)
                    .nth(earlier);
                let weight = weight(
                    ship,
                    same.map_or(&Weight::default(), |place| &weights[place]),
                    &table,
                    row,
                )?;
                let words = format!("{:.1} t", weight.weight);
                match same {
                    Some(place) => format!(
                        "{words}, in place of {:.1} t",
                        std::mem::replace(&mut weights[place], weight).weight
                    ),
                    None => {
                        weights.push(weight);
                        format!("{words}, a new weight")
                    }
                }
            }
        };
        imported.lines.push((row.line, name.to_owned(), done));
    }
    imported.lines.extend(
        table.passed_over.iter().map(|row| {
            (row.line, excerpt(&row.words()), "LEFT OUT, as it has no figures".to_owned())
        }),
    );
    imported.lines.sort();

    Ok(imported)
}

/// The figure in a column that the table may lack, or that the row may leave blank.
fn given(
    table: &Table,
    row: &Row,
    name: &str,
    quantity: Quantity,
) -> Result<Option<f64>, FileError> {
    table.optional(row, table.column(name).filter(|&column| !table.is_blank(row, column)), quantity)
}

fn fill(
    ship: &Ship,
    condition: &mut Condition,
    index: usize,
    table: &Table,
    row: &Row,
) -> Result<String, FileError> {
    let mut amounts = Vec::new();
    for measure in MEASURES {
        amounts.extend(
            given(table, row, measure.name(), measure.quantity())?.map(|value| (measure, value)),
        );
    }
    let (space, was) = (&ship.spaces[index], condition.load(index));
    let &(measure, value) = amounts.first().ok_or_else(|| table.missing("sounding"))?;
    let density = given(table, row, "density", Quantity::Density)?;
    let load = Load {
        density: density.or(was.density),
        stowage_factor: was.stowage_factor.filter(|_| density.is_none()),
        ..was.with(measure, value)
    };
    let column = table.required(measure.name())?;
    let holds = |load: Load| {
        load.contents(space, Attitude::default()).map_err(|error| {
            table.error(
                row,
                Problem::Load { entry: table.entry(row, column), space: space.name.clone(), error },
            )
        })
    };
    let tonnes = holds(load)?.weight;
    if let Some(&(_, theirs)) = amounts.iter().find(|amount| {
        amount.0 == Measure::Weight && (amount.1 - tonnes).abs() > 0.03 * space.capacity()
    }) {
        return Err(table.wrong_cell(
            row,
            column,
            &format!(
                "one measure: this is {tonnes:.1} t by her tables, and the row says {theirs} t"
            ),
        ));
    }
    condition.loads.insert(index, load);
    Ok(format!(
        "{} {value}: {tonnes:.1} t, in place of {:.1} t",
        measure.name(),
        holds(was)?.weight
    ))
}

/// What the table has no column for stays as it was in `old`, whose ends move with its centre.
fn weight(ship: &Ship, old: &Weight, table: &Table, row: &Row) -> Result<Weight, FileError> {
    let name = row.cell(table.required("name")?);
    let number = |name, quantity: Quantity| {
        Ok::<_, FileError>(
            given(table, row, name, quantity)?.map(|value| quantity.read(value, ship.axes)),
        )
    };
    let is_a_filling =
        [Measure::Sounding, Measure::Ullage, Measure::Percent].iter().any(|measure| {
            given(table, row, measure.name(), Quantity::Any).is_ok_and(|value| value.is_some())
        });
    let Some(tonnes) = number("weight", Quantity::Weight)?.filter(|_| !is_a_filling) else {
        let spaces = ship.spaces.iter().flat_map(|space| [space.id.as_str(), space.name.as_str()]);
        let meant =
            nearest(name, spaces).map_or(String::new(), |meant| format!(", such as `{meant}`"));
        return Err(table.wrong_cell(row, table.required("name")?, &format!("the id or name of one of her tanks{meant}; or for a weight, its tonnes and no sounding")));
    };
    let or_old = |name, quantity, old: Option<f64>| {
        if table.column(name).is_some() { number(name, quantity) } else { Ok(old) }
    };
    let lcg = or_old("lcg", Quantity::Along, old.lcg)?;
    let moved = |end: Option<f64>| {
        Some(crate::math::tidy(end? + lcg.zip(old.lcg).map_or(0.0, |(new, old)| new - old)))
    };
    let weight = Weight {
        name: name.to_owned(),
        weight: tonnes,
        lcg,
        tcg: or_old("tcg", Quantity::Offset, Some(old.tcg))?.unwrap_or(0.0),
        vcg: or_old("vcg", Quantity::Position, old.vcg)?,
        fsm: or_old("fsm", Quantity::Moment, Some(old.fsm))?.unwrap_or(0.0),
        aft: or_old("aft", Quantity::Along, moved(old.aft))?,
        fwd: or_old("fwd", Quantity::Along, moved(old.fwd))?,
        top: or_old("top", Quantity::Position, old.top)?,
        soaked: old.soaked,
        off: false,
    };
    if weight.ends_are_crossed() {
        Err(table.wrong_cell(row, table.required("fwd")?, "an end forward of `aft`"))
    } else {
        Ok(weight)
    }
}
