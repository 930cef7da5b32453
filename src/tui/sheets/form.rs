//! The cells of any form, and the sheet of any job.

use crate::condition::{
    Edit, Entry, Field, FormTable, Jobs, Kind, ListLabels, Record, Zone, name_of,
};
use crate::jobs::Job;
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Input, Row, Sheet, Subject, columns};
use crate::tui::theme::Tone;
use crate::tui::workbook::Workbook;
use crate::units::{Quantity, ShownUnit, Units};

/// The condition's jobs, with a change made.
pub fn jobs_with(workbook: &Workbook, change: impl FnOnce(&mut Jobs)) -> Box<Jobs> {
    let mut jobs = Box::new(workbook.condition().jobs.clone());
    change(&mut jobs);
    jobs
}

pub fn edit(workbook: &Workbook, change: impl FnOnce(&mut Jobs)) -> Result<Edit, Refusal> {
    Ok(Edit::Jobs(jobs_with(workbook, change)))
}

/// The unit that the entry's label ends with, in `units`.
pub fn unit_of(units: Units, entry: &Entry) -> ShownUnit {
    let decimals = match entry.kind {
        Kind::Number(
            Quantity::Depth | Quantity::Position | Quantity::WaterDensity | Quantity::Density,
        ) => 3,
        Kind::Number(
            Quantity::Offset | Quantity::Dimension | Quantity::Any | Quantity::StowageFactor,
        ) => 2,
        _ => 1,
    };
    units.shown(entry.label.rsplit(' ').next().unwrap_or_default(), decimals)
}

/// One entry of the form at `index` in a table.
#[derive(Clone, Copy)]
struct Slot<'a> {
    workbook: &'a Workbook,
    table: FormTable,
    index: usize,
    entry: &'static Entry,
}

impl<'a> Slot<'a> {
    fn get<T: Field>(self) -> T {
        let records = self.workbook.condition().jobs.records(&self.table);
        records.get(self.index).map(|record| record.get(self.entry.key)).unwrap_or_default()
    }

    fn set(self, value: impl Field) -> Result<Edit, Refusal> {
        edit(self.workbook, |jobs| {
            let mut record = jobs.record(&self.table, self.index);
            record.set(self.entry.key, value);
            // Clearing the row that adds to a list adds nothing.
            if !record.is_blank() || self.index < jobs.records(&self.table).len() {
                jobs.set_record(&self.table, self.index, record);
            }
        })
    }

    fn number(self, quantity: Quantity) -> Cell<'a> {
        let (ship, value) = (self.workbook.ship(), self.get());
        let (unit, set) = (unit_of(ship.units, self.entry), move |value| self.set(value));
        match quantity {
            Quantity::Along => Cell::along(ship, value, set),
            _ if quantity.is_sided() => Cell::across(ship.axes, value, (unit, quantity), set),
            _ => Cell::figure(value, unit, quantity, set),
        }
    }

    /// None for an entry that takes rows of its own.
    fn cell(self) -> Option<Cell<'a>> {
        Some(match self.entry.kind {
            Kind::Number(quantity) => self.number(quantity),
            Kind::Flag => {
                let on: bool = self.get();
                Cell::choice(if on { "yes" } else { "no" }, None, move || self.set(!on))
            }
            Kind::Zone => {
                let zone: Option<Zone> = self.get();
                let place = Zone::NAMES.iter().position(|named| Some(named.1) == zone);
                let next = Zone::NAMES.get(place.map_or(0, |place| place + 1)).map(|named| named.1);
                let text = zone.map_or("same", |zone| name_of(&Zone::NAMES, &zone));
                Cell::choice(text, None, move || self.set(next))
            }
            Kind::Word(words) => {
                let own: String = self.get();
                let place = words.iter().position(|&word| word == own).unwrap_or(0);
                let next = words.get(place + 1).copied().unwrap_or_default();
                Cell::choice(words.get(place)?, None, move || self.set(next.to_owned()))
            }
            Kind::Name => {
                let input =
                    Input::Text { current: self.get(), set: Box::new(move |name| self.set(name)) };
                Cell { text: self.get(), input: Some(input), ..Cell::default() }
            }
            Kind::Changes => return None,
        })
    }
}

/// One for each entry of the form at `index` in `table`.
pub fn cells<'a>(workbook: &'a Workbook, table: FormTable, index: usize) -> Vec<Cell<'a>> {
    let slots = table.entries.iter().map(|entry| Slot { workbook, table, index, entry });
    let or_blank = |slot: Slot<'a>| {
        Some(match slot.entry.blank {
            "" => slot.cell()?.or(".", Tone::Faint),
            "?" => slot.cell()?.or("?", Tone::Warning),
            default => slot.cell()?.or(default, Tone::Faint),
        })
    };
    slots.filter_map(or_blank).collect()
}

/// A single form, with each entry on a row.
pub fn rows(workbook: &Workbook, table: FormTable) -> Vec<Row<'_>> {
    let entries = table.entries.iter().zip(cells(workbook, table, 0));
    entries
        .map(|(entry, cell)| Row::new(format!(" {}", entry.label), [cell]).detailed(entry.help))
        .collect()
}

/// The form at `index` in a list, before which `new` would be inserted.
pub fn listed(workbook: &Workbook, table: FormTable, index: usize, new: Record) -> Subject {
    let records = workbook.condition().jobs.records(&table);
    let with = |middle: &[Record], rest: usize| {
        let records = [&records[..index], middle, &records[rest..]].concat();
        jobs_with(workbook, |jobs| jobs.set_records(&table, records))
    };
    Subject::Listed { without: with(&[], index + 1), with_new: Some(with(&[new], index)) }
}

/// A list of forms: its titles, a row for each, and a row that adds one.
fn list_rows(workbook: &Workbook, table: FormTable, labels: ListLabels) -> Vec<Row<'_>> {
    let (count, item) = (workbook.condition().jobs.records(&table).len(), labels.item);
    let titles: Vec<&str> = table.entries.iter().map(|entry| entry.label).collect();
    let mut rows = vec![Row::titles(&format!("{item}s"), &titles)];
    rows.extend((0..count).map(|index| {
        Row::new(format!(" {item} {}", index + 1), cells(workbook, table, index))
            .about(listed(workbook, table, index, Record::default()))
            .detailed(labels.help)
    }));
    let first = table.entries.first().map(|entry| Slot { workbook, table, index: count, entry });
    let spare = Row::new(format!(" (new {})", item.to_lowercase()), first.and_then(Slot::cell));
    rows.push(spare.toned(Tone::Faint).detailed(labels.help_to_add));
    rows
}

/// Every form of `job`.
pub fn sheet<'a>(workbook: &'a Workbook, job: &Job) -> Sheet<'a> {
    let of_table = |&table: &FormTable| match table.list {
        Some(labels) => list_rows(workbook, table, labels),
        None => rows(workbook, table),
    };
    let mut rows: Vec<Row> = job.forms.iter().flat_map(of_table).collect();
    rows.extend(rows.is_empty().then(|| Row::new(" No entries", [])));
    let more = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).saturating_sub(2);
    let mut titles = vec![(job.title, if more == 0 { 21 } else { 15 }), ("", 8)];
    titles.resize(2 + more, ("", 7));
    Sheet { columns: columns(&titles), rows, total: None }
}
