//! One bay, as it is seen from aft.

use super::{stowage, words};
use crate::condition::name_of;
use crate::report::containers::{BayGrid, Shown};
use crate::report::display::{self, bare};
use crate::ship::{CellNumber, Figure};
use crate::tui::table::{Cell, Row, Sheet, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

/// Every bay that has a slot or a box, from the bow.
pub fn all(workbook: &Workbook) -> Vec<u16> {
    let slots = workbook.ship().bays.stacks().iter().map(|stack| stack.id.bay);
    let boxes = workbook.condition().containers.all().iter().map(|stowed| stowed.0.bay);
    slots.chain(boxes).collect::<std::collections::BTreeSet<u16>>().into_iter().collect()
}

pub fn current(workbook: &Workbook) -> u16 {
    let loaded = workbook.condition().containers.all().first().map(|stowed| stowed.0.bay);
    let first = workbook.ship().bays.stacks().first().map_or(1, |stack| stack.id.bay);
    workbook.cargo.bay.or(loaded).unwrap_or(first)
}

/// The sheet's row and column for `cell`, when it shows that cell's bay.
pub fn place_of(workbook: &Workbook, cell: CellNumber) -> Option<(usize, usize)> {
    let BayGrid { rows, tiers: [deck, hold], .. } =
        BayGrid::new(&workbook.ship().bays, stowage(workbook), cell.bay);
    let among = |numbers: &[u8], number: u8| numbers.iter().position(|&own| own == number);
    let under_deck = deck.len() + usize::from(!deck.is_empty());
    let row = among(&deck, cell.tier).or(among(&hold, cell.tier).map(|place| under_deck + place))?;
    Some((row, 1 + among(&rows, cell.row)?))
}

pub fn sheet(workbook: &Workbook) -> Sheet<'_> {
    let (ship, stowage, bay, shown) =
        (workbook.ship(), stowage(workbook), current(workbook), workbook.cargo.shown);
    let grid = BayGrid::new(&ship.bays, stowage, bay);
    let faults: Vec<_> = stowage.faults.iter().filter(|fault| fault.cell.bay == bay).collect();
    let slot = |cell: CellNumber| {
        let (text, place) =
            (BayGrid::text(ship, stowage, cell, shown), stowage.containers.find(cell));
        match faults.iter().find(|fault| fault.cell == cell).map(|fault| fault.kind.is_advice()) {
            _ if place.is_none() && text != "." => Cell { slot: Some(cell), ..Cell::shown(text) },
            Some(false) => {
                let marked = text.chars().take(2).chain(['!']).collect();
                Cell { tone: Tone::Fail, ..words::cell(workbook, cell, place, marked) }
            }
            // Most cells are plain, as each change of colour costs bytes.
            advice => Cell {
                tone: advice.map_or(Tone::Derived, |_| Tone::Warning),
                ..words::cell(workbook, cell, place, text)
            },
        }
    };
    let mut rows = Vec::new();
    for (level, tiers) in grid.tiers.iter().enumerate().filter(|own| !own.1.is_empty()) {
        let tier = |&tier: &u8| {
            Row::new(
                format!("Tier {tier:02}"),
                grid.rows.iter().map(|&row| slot(CellNumber { bay, row, tier })),
            )
        };
        rows.extend(tiers.iter().map(tier));
        let weight = |&row: &u8| {
            let found =
                stowage.stacks.binary_search_by_key(&grid.stack(row, level), |load| load.id).ok();
            let Some(load) = found.map(|place| stowage.stacks[place]) else {
                return Cell::default();
            };
            let is_over = load.weight_limit.is_some_and(|limit| load.weight > limit + 1e-9);
            let text = format!(
                "{}{}",
                ship.units.weight(0).fixed(load.weight),
                if is_over { "!" } else { "" }
            );
            Cell { tone: if is_over { Tone::Fail } else { Tone::Group }, ..Cell::shown(text) }
        };
        let name = ship.units.label(["Deck t", "Hold t"][level]);
        rows.push(Row::new(name, grid.rows.iter().map(weight)).detailed(
            "The weight of each stack. A mixed stack has half of the boxes of the other length.",
        ));
    }
    rows.extend(rows.is_empty().then(|| Row::new("(no slots)", [])));
    let titles: Vec<String> = grid.rows.iter().map(|row| format!("{row:02}")).collect();
    let name = format!("{bay:02} {}", name_of(&Shown::NAMES, &shown));
    let titles: Vec<(&str, usize)> = [(name.as_str(), 9)]
        .into_iter()
        .chain(titles.iter().map(|title| (title.as_str(), 3)))
        .collect();
    let at = &workbook.assessment;
    let figures = format!(
        "GM {}  List {}  Trim {}",
        bare(at, Figure::Gm),
        display::short_heel(at),
        bare(at, Figure::Trim)
    );
    Sheet {
        columns: columns(&titles),
        rows,
        total: Some(Row::new(figures, []).toned(Tone::Heading)),
    }
}
