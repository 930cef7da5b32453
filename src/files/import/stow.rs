//! A stow of containers from a BAPLIE or a spreadsheet, in place of the present one.

use std::collections::{BTreeMap, BTreeSet};

use super::Imported;
use crate::condition::{Condition, Container, Containers, Dangerous, Stowed};
use crate::files::baplie::{self, BayPlan};
use crate::files::condition::containers::HEAVIEST;
use crate::formats::table::{Request, Row, Table};
use crate::formats::{FileError, Problem, limits};
use crate::ship::{CellNumber, Ship};
use crate::units::Quantity;

pub const COLUMNS: &[&str] =
    &["cell", "weight", "type", "container", "pol", "pod", "temperature", "class", "un"];
/// No container is heavier, t. A list that has more is in another unit.
const HEAVIEST_BOX: f64 = 100.0;

pub fn from_baplie(
    ship: &Ship,
    condition: &Condition,
    name: &str,
    bytes: &[u8],
) -> Result<Imported, FileError> {
    let BayPlan { ship: named, containers, mut warnings } = baplie::read(name, bytes)?;
    let letters = |name: &str| {
        name.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_uppercase()
    };
    let is_same = letters(&named) == letters(ship.name());
    match named.as_str() {
        "" => warnings.insert(0, "the file names no ship".to_owned()),
        _ if is_same => {}
        _ => warnings.insert(
            0,
            format!("the file is for \"{named}\", and this ship is \"{}\"", ship.name()),
        ),
    }
    let mut imported = replacing(ship, condition, name, containers, warnings)?;
    imported.summary.splice(0..0, is_same.then(|| format!("the ship's name matches: {named}")));
    Ok(imported)
}

pub fn from_table(
    ship: &Ship,
    condition: &Condition,
    name: &str,
    table: &Table,
    request: &Request,
) -> Result<Imported, FileError> {
    limits::CONTAINERS
        .admit(table.rows.len())
        .map_err(|problem| FileError::new(name, None, problem))?;
    let containers = table.each_row(|row| listed(table, row))?.into_iter().collect();
    let imported = replacing(ship, condition, name, containers, table.remarks(request))?;
    Ok(Imported { account: Some(table.account("import")), ..imported })
}

fn listed(table: &Table, row: &Row) -> Result<Stowed, FileError> {
    let word = |name| {
        table
            .column(name)
            .map_or(String::new(), |column| table.text(row, column).trim().to_uppercase())
    };
    let digits: String = word("cell").chars().filter(|c| !matches!(c, ' ' | '-' | '.')).collect();
    let (cells, weights) = (table.required("cell")?, table.required("weight")?);
    let cell = CellNumber::parse(&digits)
        .ok_or_else(|| table.wrong_cell(row, cells, "a cell such as 0220684"))?;
    let weight = table.optional(
        row,
        Some(weights).filter(|&column| !table.is_blank(row, column)),
        Quantity::Contents,
    )?;
    let temperature = match (word("temperature"), table.column("temperature")) {
        (text, Some(column)) if !text.is_empty() => {
            let degrees = text
                .replace(',', ".")
                .replace('\u{2212}', "-")
                .parse()
                .ok()
                .filter(|degrees: &f64| degrees.abs() < 100.0);
            Some(
                degrees
                    .ok_or_else(|| table.wrong_cell(row, column, "degrees Celsius, or a blank"))?,
            )
        }
        _ => None,
    };
    let (class, un) = (word("class"), word("un"));
    let dangerous = (!class.is_empty()).then(|| Dangerous { class, un, subsidiary: Vec::new() });
    let container = Container {
        id: word("container").replace(' ', ""),
        code: word("type"),
        weight,
        pol: word("pol"),
        pod: word("pod"),
        temperature,
        dangerous: dangerous.into_iter().collect(),
        ..Container::default()
    };
    if weight > Some(if container.is_break_bulk() { HEAVIEST } else { HEAVIEST_BOX }) {
        return Err(table.wrong_cell(row, weights, "tonnes, or write kg in the heading"));
    } else if !container.is_iso_code() {
        return Err(table.wrong_cell(
            row,
            table.required("type")?,
            "an ISO size and type code, such as 22G1 or 45G1",
        ));
    }
    Ok((cell, container.into()))
}

fn replacing(
    ship: &Ship,
    condition: &Condition,
    name: &str,
    containers: Containers,
    mut warnings: Vec<String>,
) -> Result<Imported, FileError> {
    if ship.bays.stacks().is_empty() {
        let problem = Problem::Missing {
            place: "it is a bay plan, and the ship's file".to_owned(),
            key: "[bays]".to_owned(),
        };
        return Err(FileError::new(name, None, problem));
    }
    let mut seen = BTreeSet::new();
    let numbered = containers
        .all()
        .iter()
        .map(|stowed| &stowed.1)
        .filter(|own| own.id.len() == 11 && !own.is_break_bulk());
    let twice: Vec<&str> =
        numbered.clone().map(|own| own.id.as_str()).filter(|id| !seen.insert(*id)).collect();
    let misspelt: Vec<&str> =
        numbered.map(|own| own.id.as_str()).filter(|id| !has_its_check_digit(id)).collect();
    for (ids, what) in [(twice, "that come twice"), (misspelt, "with a wrong check digit")] {
        warnings.extend(
            ids.first()
                .map(|first| format!("box numbers {what}: {}. The first is {first}", ids.len())),
        );
    }
    if condition.start.is_some() {
        warnings.push("the condition has a start, and these boxes are added to it".to_owned());
    }
    Ok(Imported {
        summary: changes(&condition.containers, &containers),
        condition: Condition { containers, ..condition.clone() },
        lines: Vec::new(),
        warnings,
        account: None,
    })
}

/// ISO 6346. Letters count from 10, and leave out the multiples of 11.
fn has_its_check_digit(id: &str) -> bool {
    let value = |c: char| {
        c.to_digit(36).map(|place| if place < 10 { place } else { place + (place - 1) / 10 })
    };
    let sum: Option<u32> =
        id.chars().take(10).enumerate().map(|(place, c)| Some(value(c)? << place)).sum();
    sum.is_some_and(|sum| id.chars().last().and_then(|c| c.to_digit(10)) == Some(sum % 11 % 10))
}

/// For each port of discharge, what is loaded, discharged, moved or changed. A box is known by its number,
/// or else by its cell.
fn changes(before: &Containers, after: &Containers) -> Vec<String> {
    const WHAT: [&str; 4] = ["loaded", "discharged", "moved", "changed"];
    let key =
        |(cell, own): &Stowed| if own.id.is_empty() { cell.to_string() } else { own.id.clone() };
    let mut gone: BTreeMap<String, Vec<&Stowed>> = BTreeMap::new();
    before.all().iter().rev().for_each(|stowed| gone.entry(key(stowed)).or_default().push(stowed));
    // The boxes and the tonnes afterwards, and a count of each kind of change.
    let mut ports: BTreeMap<&str, (usize, f64, [usize; 4])> = BTreeMap::new();
    for stowed in after.all() {
        let port = ports.entry(&stowed.1.pod).or_default();
        (port.0, port.1) = (port.0 + 1, port.1 + stowed.1.weight.unwrap_or(0.0));
        match gone.get_mut(&key(stowed)).and_then(Vec::pop) {
            None => port.2[0] += 1,
            Some(old) if old.0 != stowed.0 => port.2[2] += 1,
            Some(old) => port.2[3] += usize::from(old.1 != stowed.1),
        }
    }
    gone.values().flatten().for_each(|old| ports.entry(&old.1.pod).or_default().2[1] += 1);
    let line = |(port, (count, tonnes, counts)): (&str, (usize, f64, [usize; 4]))| {
        let done: Vec<String> = counts
            .iter()
            .zip(WHAT)
            .filter(|own| *own.0 > 0)
            .map(|(count, what)| format!("{count} {what}"))
            .collect();
        let done = if done.is_empty() { "no change".to_owned() } else { done.join(", ") };
        format!(
            "for {}: {done}; then {count} aboard, {tonnes:.1} t",
            if port.is_empty() { "no port" } else { port }
        )
    };
    ports.into_iter().map(line).collect()
}
