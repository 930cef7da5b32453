//! The cells of any form.

use crate::condition::{Edit, Entry, Form, Jobs, Slot, Zone, name_of};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Input, Row, Sheet, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::{Quantity, ShownUnit, Units};

/// Her jobs, with a change made.
pub fn jobs_with(workbook: &Workbook, change: impl FnOnce(&mut Jobs)) -> Box<Jobs> {
    let mut jobs = Box::new(workbook.condition().jobs.clone());
    change(&mut jobs);
    jobs
}

pub fn edit(workbook: &Workbook, change: impl FnOnce(&mut Jobs)) -> Result<Edit, Refusal> {
    Ok(Edit::Jobs(jobs_with(workbook, change)))
}

/// That which its label ends with, in `units`.
pub fn unit_of<T>(units: Units, entry: &Entry<T>) -> ShownUnit {
    let decimals = match entry.slot {
        Slot::Number(Quantity::Depth | Quantity::Position | Quantity::WaterDensity, _) => 3,
        Slot::Number(Quantity::Offset | Quantity::Dimension, _) => 2,
        _ => 1,
    };
    units.shown(entry.label.rsplit(' ').next().unwrap_or_default(), decimals)
}

/// One for each entry of the form that `place` finds among her jobs.
pub fn cells<'a, T: Form>(
    workbook: &'a Workbook,
    place: impl Fn(&mut Jobs) -> &mut T + Copy + 'a,
) -> Vec<Cell<'a>> {
    let (ship, mut now) = (workbook.ship(), place(&mut workbook.condition().jobs.clone()).clone());
    let cell = |entry: &Entry<T>| match entry.slot {
        Slot::Number(quantity, slot) => {
            let (value, set) =
                (*slot(&mut now), move |value| edit(workbook, |jobs| *slot(place(jobs)) = value));
            match quantity {
                Quantity::Along => Cell::along(ship, value, set),
                _ if quantity.is_sided() => {
                    Cell::across(ship.axes, value, (unit_of(ship.units, entry), quantity), set)
                }
                _ => Cell::figure(value, unit_of(ship.units, entry), quantity, set),
            }
            .or(".", Tone::Faint)
        }
        Slot::Flag(slot) => {
            let on = *slot(&mut now);
            Cell::choice(if on { "yes" } else { "no" }, None, move || {
                edit(workbook, |jobs| *slot(place(jobs)) = !on)
            })
        }
        Slot::Zone(slot) => {
            let zone = *slot(&mut now);
            let next = Zone::NAMES
                .iter()
                .map(|named| named.1)
                .skip_while(|&other| zone.is_some_and(|zone| zone != other))
                .nth(zone.iter().count());
            Cell::choice(
                zone.map_or("same", |zone| name_of(&Zone::NAMES, &zone)),
                None,
                move || edit(workbook, |jobs| *slot(place(jobs)) = next),
            )
        }
        Slot::Name(slot) => {
            let (current, set) = (
                slot(&mut now).clone(),
                Box::new(move |name| edit(workbook, |jobs| *slot(place(jobs)) = name)),
            );
            Cell {
                text: current.clone(),
                tone: Tone::Text,
                input: Some(Input::Text { current, set }),
                unknown: None,
            }
        }
    };
    T::ENTRIES.iter().map(cell).collect()
}

/// The same, each on a row with its label.
pub fn rows<'a, T: Form>(
    workbook: &'a Workbook,
    place: impl Fn(&mut Jobs) -> &mut T + Copy + 'a,
) -> Vec<Row<'a>> {
    let row = |(entry, cell): (&Entry<T>, Cell<'a>)| {
        Row::new(format!(" {}", entry.label), [cell]).detailed(entry.help)
    };
    T::ENTRIES.iter().zip(cells(workbook, place)).map(row).collect()
}

/// A sheet that is one form.
pub fn sheet<'a>(title: &'static str, rows: Vec<Row<'a>>) -> Sheet<'a> {
    Sheet { columns: columns(&[(title, 17), ("", 8)]), rows, total: None }
}
