//! The sheets of containers: the whole ship by bay, the faults, the list of boxes, and one bay's plan.

pub mod bay;
pub mod words;

use std::collections::BTreeMap;

use crate::condition::{Container, Edit, Stowed};
use crate::loading::{FaultKind, Stowage};
use crate::ship::CellNumber;
use crate::tui::command::{Command, SheetId};
use crate::tui::table::{Cell, Input, Row, Sheet, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;

pub fn stowage(workbook: &Workbook) -> &Stowage {
    &workbook.assessment.loading.base.stowage
}

fn button(text: impl Into<String>, command: Command) -> Cell<'static> {
    Cell { text: text.into(), ..Cell::button(command) }
}

/// A row of text, each cell of which runs `command`.
fn buttons(texts: impl IntoIterator<Item = String>, command: Command) -> Row<'static> {
    Row { cells: texts.into_iter().map(|text| button(text, command)).collect(), ..Row::default() }
}

pub fn by_bay(workbook: &Workbook) -> Sheet<'_> {
    let (ship, stowage) = (workbook.ship(), stowage(workbook));
    // For each bay: its boxes, the tonnes on deck and in the hold, and its worst fault.
    let mut bays: BTreeMap<u16, (usize, [f64; 2], Option<FaultKind>)> = ship
        .bays
        .stacks()
        .iter()
        .map(|stack| (ship.bays.group_of(stack.id.bay), Default::default()))
        .collect();
    for boxes in stowage.containers.all().chunk_by(|a, b| a.0.stack() == b.0.stack()) {
        let (cell, weight) = (boxes[0].0, boxes.iter().filter_map(|own| own.1.weight).sum::<f64>());
        let bay = bays.entry(ship.bays.group_of(cell.bay)).or_default();
        bay.0 += boxes.len();
        bay.1[usize::from(!cell.stack().is_on_deck)] += weight;
    }
    for fault in &stowage.faults {
        bays.entry(ship.bays.group_of(fault.cell.bay)).or_default().2.get_or_insert(fault.kind);
    }
    let weight = ship.units.weight(0);
    let faults = stowage.faults.iter().filter(|fault| !fault.kind.is_advice()).count();
    let set_rotation = |typed: String| {
        let ports = typed.split([' ', ',']).filter(|port| !port.is_empty() && *port != "-");
        Ok(Edit::Rotation(ports.map(str::to_uppercase).collect()))
    };
    let rotation = workbook.condition().rotation.join(" ");
    let rotation = Cell {
        text: workbook.condition().rotation.len().to_string(),
        input: Some(Input::Text { current: rotation.clone(), set: Box::new(set_rotation) }),
        ..Cell::default()
    };
    let mut rows = vec![
        buttons(["Faults".to_owned(), faults.to_string()], Command::Show(SheetId::named("Faults")))
            .toned(if faults > 0 { Tone::Fail } else { Tone::Text })
            .detailed("Enter lists the faults and the advice. :import FILE loads a BAPLIE."),
        buttons(["List of boxes".to_owned()], Command::Show(SheetId::named("Boxes"))),
        Row::new("Ports to come", [rotation]).detailed(format!(
            "Type them in order, for overstows. Now: {}",
            workbook.condition().rotation.join(" ")
        )),
    ];
    for (&bay, &(count, [deck, hold], fault)) in &bays {
        let flag = fault.map_or("", |kind| if kind.is_advice() { "advice" } else { "FAULT" });
        let mut row = buttons(
            [
                format!("Bay {bay:02}"),
                count.to_string(),
                weight.fixed(deck),
                weight.fixed(hold),
                flag.to_owned(),
            ],
            Command::ShowBay(bay),
        );
        row.cells[4].tone = fault
            .map_or(Tone::Text, |kind| if kind.is_advice() { Tone::Warning } else { Tone::Fail });
        rows.push(row);
    }
    let teu: u32 = stowage.containers.all().iter().map(|(cell, own)| own.teu(cell.bay)).sum();
    let sum = |level: usize| weight.fixed(bays.values().map(|bay| bay.1[level]).sum());
    let total = Row::new(
        format!("{teu} TEU"),
        [stowage.boxes.len().to_string(), sum(0), sum(1)].map(Cell::shown),
    );
    let titles = [("Containers", 13), ("Boxes", 5), ("Deck t", 6), ("Hold t", 6), ("", 6)];
    Sheet { columns: columns(&titles), rows, total: Some(total.toned(Tone::Heading)) }
}

pub fn faults(workbook: &Workbook) -> Sheet<'_> {
    let units = workbook.ship().units;
    let row = |fault: &crate::loading::Fault| {
        let texts =
            [fault.kind.name().to_owned(), fault.cell.to_string(), units.message(&fault.detail)];
        let mut row = buttons(texts, Command::ShowCell(fault.cell));
        row.cells[0].tone = if fault.kind.is_advice() { Tone::Warning } else { Tone::Fail };
        row.cells[2].text = crate::tui::paint::clipped(&row.cells[2].text, 53);
        row.cells.iter_mut().for_each(|cell| cell.slot = Some(fault.cell));
        if fault.kind.is_advice() {
            row.detailed("This is advice, and does not change the verdict.")
        } else {
            row
        }
    };
    let mut rows: Vec<Row> = stowage(workbook).faults.iter().map(row).collect();
    rows.extend(rows.is_empty().then(|| Row::new("(no faults)", []).toned(Tone::Faint)));
    let mut columns = columns(&[("Fault", 15), ("Cell", 7), ("What is wrong", 53)]);
    columns[2].is_text = true;
    Sheet { columns, rows, total: None }
}

/// What is special about a box, in words that the filter also finds.
pub fn notes(own: &Container) -> String {
    let dangerous = own.dangerous.iter().map(|goods| format!("DG {}", goods.class));
    let flags = [(own.is_oversize(), "oversize"), (own.is_empty, "empty")]
        .into_iter()
        .filter(|flag| flag.0);
    let all = dangerous
        .chain(own.temperature.map(|degrees| format!("reefer {degrees} C")))
        .chain(flags.map(|flag| flag.1.to_owned()));
    all.collect::<Vec<_>>().join(", ")
}

pub fn list(workbook: &Workbook) -> Sheet<'_> {
    let (all, filter) =
        (workbook.condition().containers.all(), workbook.cargo.filter.to_uppercase());
    let is_listed = |(_, (cell, own)): &(usize, &Stowed)| {
        let text = || {
            format!("{cell} {} {} {} {} {}", own.id, own.code, own.pol, own.pod, notes(own))
                .to_uppercase()
        };
        filter.is_empty()
            || filter
                .split_whitespace()
                .all(|word| text().split([' ', ',']).any(|own| own.starts_with(word)))
    };
    let (unit, mut tonnes) = (workbook.ship().units.weight(1), 0.0);
    let row = |(place, &(cell, ref own)): (usize, &Stowed)| {
        tonnes += own.weight.unwrap_or(0.0);
        let typed = |text: String| words::cell(workbook, cell, Some(place), text);
        let cells = vec![
            Cell {
                slot: Some(cell),
                ..button(format!("{cell} {}", own.id), Command::ShowCell(cell))
            },
            typed(own.code.clone()),
            typed(unit.bare(own.weight)),
            Cell { slot: Some(cell), ..Cell::shown(&own.pol) },
            typed(own.pod.clone()),
            Cell { slot: Some(cell), ..Cell::shown(crate::tui::paint::clipped(&notes(own), 26)) },
        ];
        Row { cells, ..Row::default() }
    };
    let mut rows: Vec<Row> = all.iter().enumerate().filter(is_listed).map(row).collect();
    let total = Row::new(
        format!("{} of {} boxes", rows.len(), all.len()),
        [Cell::default(), Cell::shown(unit.fixed(tonnes))],
    );
    rows.extend(rows.is_empty().then(|| Row::new("(none)", []).toned(Tone::Faint)));
    let title =
        if filter.is_empty() { "Cell and box".to_owned() } else { format!("With {filter}") };
    let mut columns = columns(&[
        (&title, 19),
        ("Type", 4),
        ("Weight t", 8),
        ("From", 5),
        ("To", 5),
        ("Notes", 26),
    ]);
    columns[5].is_text = true;
    Sheet { columns, rows, total: Some(total.toned(Tone::Heading)) }
}

/// The box in `cell` and its worst fault, or what may go there.
pub fn detail(workbook: &Workbook, cell: CellNumber) -> String {
    let stowage = stowage(workbook);
    let Some(place) = stowage.containers.find(cell) else { return cell.to_string() };
    let own = &stowage.containers.all()[place].1;
    let weight = own.weight.map_or("no weight".to_owned(), |weight| {
        workbook.ship().units.weight(1).with_symbol(weight)
    });
    let fault = stowage.faults.iter().find(|fault| fault.cell == cell);
    let more = fault.map_or_else(|| notes(own), |fault| format!("! {}", fault.kind.name()));
    format!("{cell} {} {} {weight} {}>{} {more}", own.id, own.code, own.pol, own.pod)
}
