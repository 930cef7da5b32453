//! Weights and tank soundings from a spreadsheet, or a stow of containers, into a condition.

mod columns;
mod report;
mod stow;
mod totals;

use std::collections::HashMap;
use std::path::Path;

use crate::condition::{Condition, Load, Measure, Weight};
use crate::formats::table::{Account, Request, Row, Table, TableCache};
use crate::formats::{
    FileError, Problem, Text, edifact, excerpt, limits, nearest, read_bytes, toml,
};
use crate::math::tidy;
use crate::ship::{Attitude, Ship};
use crate::units::{Quantity, Units};
use columns::{check_columns, is_per_item};
use totals::{adds_up, is_a_total};

const COLUMNS: &[&str] = &[
    "name",
    "weight",
    "lcg",
    "tcg",
    "vcg",
    "fsm",
    "aft",
    "fwd",
    "top",
    "sounding",
    "ullage",
    "percent",
    "volume",
    "density",
    "quantity",
    "unit_weight",
];
const ALSO_PRINTED: &[&str] = &["unit volume", "fsm type", "no", "remarks", "notes"];
/// A space takes the first of these that its row has: what was measured comes before what was calculated.
const MEASURES: [Measure; 5] =
    [Measure::Sounding, Measure::Ullage, Measure::Percent, Measure::Volume, Measure::Weight];

pub struct Imported {
    pub condition: Condition,
    /// For each line: its number, its name, and what is done with it.
    pub lines: Vec<(usize, String, String)>,
    pub warnings: Vec<String>,
    /// What changes, for a file whose lines are too many to list.
    pub summary: Vec<String>,
    /// How the table was understood, if the file is one.
    pub account: Option<Account>,
}

/// A row that names a tank or hold fills it. Any other is a weight, which replaces one of its name.
/// `options` are those of a table's source, as TOML with commas between: `sheet = "A", skip = [3]`.
pub fn import(
    ship: &Ship,
    condition: &Condition,
    path: &Path,
    options: &str,
) -> Result<Imported, FileError> {
    let name = path.display().to_string();
    let bytes = read_bytes(path).map_err(|problem| FileError::new(&name, None, problem))?;
    if edifact::is_edifact(&bytes) {
        return stow::from_baplie(ship, condition, &name, &bytes);
    }
    let text = Text { name: "the options".to_owned(), body: format!("options = {{ {options} }}") };
    let request = Request {
        columns: COLUMNS,
        required: &COLUMNS[..1],
        also_printed: ALSO_PRINTED,
        axes: ship.axes,
        lbp: ship.lbp,
        ..Request::default()
    };
    let options = toml::parse(&text)?.required("options")?.named("the options");
    let cache = TableCache::default();
    if !ship.bays.stacks().is_empty() {
        let of_boxes =
            Request { columns: stow::COLUMNS, required: &stow::COLUMNS[..2], ..request.clone() };
        // Options that are for a list of weights do not fit a list of boxes, and it is then none.
        let has_cells = |request: &Request| {
            Table::unchecked(&cache, &name, &bytes, request)
                .is_ok_and(|table| table.column("cell").is_some())
        };
        if let Some(request) = of_boxes.with_options(options.read()?).ok().filter(has_cells) {
            return stow::from_table(
                ship,
                condition,
                &name,
                &Table::read(&cache, &name, &bytes, &request)?,
                &request,
            );
        }
    }
    let request = request.with_options(options.read()?)?;
    let mut table = Table::read(&cache, &name, &bytes, &request)?;
    table.is_us |= ship.units == Units::Us && !request.is_metric;
    limits::LIST
        .admit(table.rows.len() + condition.weights.len())
        .map_err(|problem| FileError::new(&name, None, problem))?;
    check_columns(&table, &request)?;

    let mut work = Importing {
        ship,
        table: &table,
        condition: condition.clone(),
        counts: HashMap::new(),
        above: Vec::new(),
        warnings: Vec::new(),
        is_per_item: is_per_item(&table),
    };
    let mut lines = table.each_row(|row| {
        let hidden = if row.hidden { " (HIDDEN in the spreadsheet)" } else { "" };
        Ok((
            row.line,
            table.text(row, table.required("name")?).to_owned(),
            work.take(row)? + hidden,
        ))
    })?;
    let unclear = "its unit, as the ship or other columns are in US units: add it to the heading, or give units = \"us\" or \"metric\"";
    FileError::all(table.taken_as_metric().map(|column| table.wrong_column(column, unclear)))?;
    lines.extend(
        table
            .left_out
            .iter()
            .filter(|left| {
                left.0.line > table.header().line || left.0.source != table.header().source
            })
            .map(|(row, why)| {
                (row.line, excerpt(&row.words()), format!("LEFT OUT, as {}", why.words()))
            }),
    );
    lines.sort_by_key(|line| line.0);
    let guess = table.guessed.filter(|_| lines.iter().any(|line| !line.1.is_ascii()));
    let guess = guess.map(|page| {
        format!(
            "{name}: its letters are read as {page}. If the names are wrong, give its `encoding`"
        )
    });
    let warnings = table.remarks(&request).into_iter().chain(guess).chain(work.warnings).collect();
    Ok(Imported {
        condition: work.condition,
        lines,
        warnings,
        summary: Vec::new(),
        account: Some(table.account("import")),
    })
}

struct Importing<'a> {
    ship: &'a Ship,
    table: &'a Table,
    condition: Condition,
    /// How often each name has come, in lower case.
    counts: HashMap<String, usize>,
    /// The tonnes of each row that has been counted.
    above: Vec<f64>,
    warnings: Vec<String>,
    is_per_item: bool,
}

impl Importing<'_> {
    /// Says what is done with `row`.
    fn take(&mut self, row: &Row) -> Result<String, FileError> {
        let (table, ship, names) = (self.table, self.ship, self.table.required("name")?);
        let (name, lower) = (row.cell(names), row.cell(names).to_lowercase());
        let earlier: usize =
            *self.counts.entry(lower.clone()).and_modify(|count| *count += 1).or_default();
        if let Some(space) = ship.spaces.iter().position(|space| {
            [&space.id, &space.name].iter().any(|own| own.to_lowercase() == lower)
        }) {
            if earlier > 0 {
                return Err(table.wrong_cell(row, names, "each tank and hold once"));
            }
            let (tonnes, done) = fill(ship, &mut self.condition, space, table, row)?;
            self.above.push(given(table, row, "weight", Quantity::Weight)?.unwrap_or(tonnes));
            return Ok(done);
        }
        let tonnes = self.tonnes(row);
        let is_sum_of = |count| {
            tonnes.as_ref().is_ok_and(|tonnes| {
                tonnes.as_ref().is_some_and(|tonnes| adds_up(tonnes.0, &self.above, count))
            })
        };
        let is_nameless = !name.contains(char::is_alphanumeric);
        if is_a_total(&lower)
            || is_nameless
                && (is_sum_of(self.above.len().clamp(1, 2)) || !matches!(tonnes, Ok(Some(_))))
        {
            self.warnings.push(format!(
                "line {} is left out: if `{name}` is a weight, give it another name",
                row.line
            ));
            return Ok("LEFT OUT, as a sum or the lightship".to_owned());
        } else if self.above.len() > 1
            && is_sum_of(self.above.len())
            && self.above.iter().all(|&tonnes| tonnes > 0.0)
        {
            self.warnings.push(format!("line {} is counted, and is the sum of the rows above it: if `{name}` is a total, give it in `skip`", row.line));
        }
        let (tonnes, weights) = (tonnes?, &mut self.condition.weights);
        let same = (0..weights.len())
            .filter(|&place| weights[place].name.to_lowercase() == lower)
            .nth(earlier);
        let weight = weight(
            ship,
            same.map_or(&Weight::default(), |place| &weights[place]),
            tonnes.as_ref().map(|found| found.0),
            table,
            row,
        )?;
        let words =
            format!("{}{:.1} t", tonnes.map(|found| found.1).unwrap_or_default(), weight.weight);
        self.above.push(weight.weight);
        Ok(match same {
            Some(place) => format!(
                "{words}, in place of {:.1} t",
                std::mem::replace(&mut weights[place], weight).weight
            ),
            None => {
                weights.push(weight);
                format!("{words}, a new weight")
            }
        })
    }

    /// The row's whole weight, and the product that gives it, if any does.
    fn tonnes(&self, row: &Row) -> Result<Option<(f64, String)>, FileError> {
        let table = self.table;
        let (whole, each) = (
            given(table, row, "weight", Quantity::Weight)?,
            given(table, row, "unit_weight", Quantity::Weight)?,
        );
        let is_share =
            table.column("quantity").is_some_and(|column| row.cell(column).ends_with('%'));
        let count = given(table, row, "quantity", Quantity::Any)?
            .map(|count| if is_share { count / 100.0 } else { count });
        let (whole, each) =
            if self.is_per_item && count.is_some() { (None, whole) } else { (whole, each) };
        Ok(match (whole, count, each) {
            // The weight of each may be rounded to its last digit.
            (Some(whole), Some(count), Some(each))
                if (whole - count * each).abs()
                    > 0.02 * whole.abs() + 0.005 * count.abs() + 0.05 =>
            {
                return Err(table.wrong_cell(
                    row,
                    table.required("weight")?,
                    &format!(
                        "the quantity times the weight of each, which is {} t",
                        tidy(count * each)
                    ),
                ));
            }
            (Some(whole), ..) => Some((whole, String::new())),
            (None, Some(count), Some(each)) => {
                Some((tidy(count * each), format!("{count} x {each} t = ")))
            }
            (None, None, Some(_)) => {
                return Err(table.wrong_cell(
                    row,
                    table.required("unit_weight")?,
                    "its quantity too",
                ));
            }
            (None, _, None) => None,
        })
    }
}

/// The figure in a column that the table may lack, or that the row may leave blank.
fn given(
    table: &Table,
    row: &Row,
    name: &str,
    quantity: Quantity,
) -> Result<Option<f64>, FileError> {
    table.given(row, table.column(name), quantity)
}

/// Gives the tonnes in the space, and says what was done.
fn fill(
    ship: &Ship,
    condition: &mut Condition,
    index: usize,
    table: &Table,
    row: &Row,
) -> Result<(f64, String), FileError> {
    let mut amounts = Vec::new();
    let mut by_word = None;
    for measure in MEASURES {
        let column = table.column(measure.name());
        match column.and_then(|column| Some((column, table.filling(row, column)?))) {
            Some((column, percent)) => {
                by_word = by_word.or(amounts.is_empty().then_some(column));
                amounts.push((Measure::Percent, percent));
            }
            None => amounts.extend(
                table.given(row, column, measure.quantity())?.map(|value| (measure, value)),
            ),
        }
    }
    let (space, was) = (&ship.spaces[index], condition.load(index));
    let &(measure, value) = amounts.first().ok_or_else(|| table.missing("sounding"))?;
    let density = given(table, row, "density", Quantity::Density)?;
    let load = Load {
        density: density.or(was.density),
        stowage_factor: was.stowage_factor.filter(|_| density.is_none()),
        ..was.with(measure, value)
    };
    let column = by_word.map_or_else(|| table.required(measure.name()), Ok)?;
    let holds = |load: Load| {
        load.contents(space, Attitude::default()).map_err(|error| {
            table.error(
                row,
                Problem::Load {
                    entry: table.entry(row, column),
                    space: space.name.clone(),
                    error: error.into(),
                },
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
                "one measure: this is {tonnes:.1} t by the tables, and the row says {theirs} t"
            ),
        ));
    }
    condition.loads.insert(index, load);
    Ok((
        tonnes,
        format!(
            "{} {value}{}: {tonnes:.1} t, in place of {:.1} t",
            measure.name(),
            match measure {
                _ if ship.units == Units::Metric => "",
                Measure::Sounding | Measure::Ullage => " m",
                Measure::Volume => " m3",
                Measure::Weight => " t",
                Measure::Percent => "",
            },
            holds(was)?.weight
        ),
    ))
}

/// What the table has no column for stays as it was in `old`, whose ends move with its centre.
fn weight(
    ship: &Ship,
    old: &Weight,
    tonnes: Option<f64>,
    table: &Table,
    row: &Row,
) -> Result<Weight, FileError> {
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
    if !is_a_filling
        && ["weight", "unit_weight", "sounding", "ullage", "percent", "volume"]
            .iter()
            .all(|name| table.column(name).is_none())
    {
        return Err(table.missing("weight"));
    }
    let Some(tonnes) = tonnes.filter(|_| !is_a_filling) else {
        let spaces = ship.spaces.iter().flat_map(|space| [space.id.as_str(), space.name.as_str()]);
        let meant =
            nearest(name, spaces).map_or(String::new(), |meant| format!(", such as `{meant}`"));
        return Err(table.wrong_cell(row, table.required("name")?, &format!("this row its weight, and no sounding; or the id or name of one of the ship's tanks{meant}")));
    };
    let or_old = |name, quantity, old: Option<f64>| {
        if table.column(name).is_some() { number(name, quantity) } else { Ok(old) }
    };
    let lcg = or_old("lcg", Quantity::Along, old.lcg)?;
    let moved =
        |end: Option<f64>| Some(tidy(end? + lcg.zip(old.lcg).map_or(0.0, |(new, old)| new - old)));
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
        moved: None,
    };
    if weight.ends_are_crossed() {
        Err(table.wrong_cell(row, table.required("fwd")?, "an end forward of `aft`"))
    } else {
        Ok(weight)
    }
}
