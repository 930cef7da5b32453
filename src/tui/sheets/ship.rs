//! The Ship sheet: a ship in a few particulars, its start, and its GZ table.

use super::{numbers, start};
use crate::condition::{Condition, Edit, StartFault};
use crate::jobs::solve::Unknown;
use crate::ship::{Conflict, Particulars, PrismShape};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Row, Sheet, columns, plain};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::{Number, Numbers, Quantity};

/// Each has a row before any GZ is typed, degrees.
const USUAL_HEELS: [f64; 12] =
    [10.0, 15.0, 20.0, 30.0, 40.0, 45.0, 50.0, 60.0, 70.0, 75.0, 80.0, 90.0];

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let mut rows = Vec::new();
    if let Some(given) = &workbook.condition().particulars {
        rows.push(shape(workbook, given));
        let shown = Particulars::ALL.iter().filter(|number| applies(given, number.key));
        rows.extend(shown.map(|number| particular(workbook, given, number)));
        rows.extend(start::rows(workbook));
        rows.extend(given.shape.is_none().then(|| levers(workbook, given)).into_iter().flatten());
    }
    rows.extend(rows.is_empty().then(|| Row::new(" See ship.toml", [])));
    Sheet { columns: columns(&[("Type what is given", 18), ("", 9), ("", 9)]), rows, total: None }
}

fn applies(given: &Particulars, key: &str) -> bool {
    match given.shape {
        None => !Particulars::OF_A_COMPARTMENT.contains(&key),
        Some(PrismShape::Section(_)) if ["breadth", "depth"].contains(&key) => false,
        Some(_) => !Particulars::OF_A_SHAPE.contains(&key),
    }
}

/// The edit that makes `change`, if the particulars and the start can stand together after it.
fn changed(
    workbook: &Workbook,
    given: &Particulars,
    change: impl FnOnce(&mut Particulars),
) -> Result<Edit, Refusal> {
    let (mut given, condition) = (given.clone(), workbook.condition());
    change(&mut given);
    given.conflict().map_or(Ok(()), Err)?;
    let named = Condition { particulars: Some(given.clone()), ..Condition::empty("") };
    let ship = named.ship(workbook.ship());
    if let Some(fault @ StartFault::TooMuch(..)) =
        condition.start.as_ref().and_then(|start| start.fault(&ship))
    {
        return Err(fault.into());
    }
    let flooded =
        condition.flooded.iter().filter(|id| ship.floodable().any(|space| space.0 == *id));
    Ok(Edit::Batch(vec![
        Edit::Particulars(Some(given.into())),
        Edit::Flooded(flooded.cloned().collect()),
    ]))
}

fn shape<'a>(workbook: &'a Workbook, given: &'a Particulars) -> Row<'a> {
    let (name, next) = match given.shape {
        None => ("none", Some(PrismShape::Box)),
        Some(PrismShape::Box) => ("box", Some(PrismShape::Triangle)),
        Some(PrismShape::Triangle) => ("prism", None),
        Some(PrismShape::Section(_)) => ("section", None),
    };
    let cell = Cell::choice(name, None, move || {
        changed(workbook, given, |given| given.shape = next.clone())
    });
    Row::new("Hull shape", [cell])
        .detailed("Enter changes it. A box or a prism, apex down, needs only its three dimensions.")
}

fn particular<'a>(
    workbook: &'a Workbook,
    given: &'a Particulars,
    number: &'static Number<Particulars>,
) -> Row<'a> {
    let set = move |value| changed(workbook, given, |given| (number.set)(given, value));
    let mut row = numbers::row(workbook, number, (number.get)(given), set);
    row.cells[1] = std::mem::take(&mut row.cells[1])
        .or(".", Tone::Faint)
        .solvable(workbook, Unknown::Particular(number.key));
    row
}

fn levers<'a>(workbook: &'a Workbook, given: &'a Particulars) -> Vec<Row<'a>> {
    let set = move |heel: f64, gz: Option<f64>| {
        changed(workbook, given, |given| {
            given.gz.retain(|own| own.0 != heel);
            given.gz.extend(gz.map(|gz| (heel, gz)));
            given.gz.sort_by(|a, b| a.0.total_cmp(&b.0));
        })
    };
    let mut heels: Vec<f64> = given.gz.iter().map(|own| own.0).chain(USUAL_HEELS).collect();
    heels.sort_by(f64::total_cmp);
    heels.dedup();
    let row = |heel: f64| {
        let gz = given.gz.iter().find(|own| own.0 == heel).map(|own| own.1);
        let cell = Cell::figure(gz, plain(3), Quantity::Position, move |gz| set(heel, gz));
        Row::new(format!(" At {heel} deg"), [cell.or(".", Tone::Faint)])
            .detailed("GZ in metres, at the start. Leave blank what is not given.")
    };
    let add = move |typed: String| {
        let numbers: Option<Vec<f64>> = typed
            .split([' ', '='])
            .filter(|word| !word.is_empty())
            .map(|word| word.parse().ok())
            .collect();
        match numbers.as_deref() {
            Some(&[heel, gz]) if heel > 0.0 && heel < 180.0 => {
                set(heel, Some(Quantity::Position.admit(gz)?))
            }
            _ => Err(Conflict("gz", "a heel and its GZ, as 25 0.41").into()),
        }
    };
    let spare = Row::spare(" (another heel)", add).detailed("Type a heel and its GZ, as 25 0.41");
    [Row::titles("GZ table", &["GZ m"])]
        .into_iter()
        .chain(heels.into_iter().map(row))
        .chain([spare])
        .collect()
}
