//! The containers on a page, and a bay as it is seen from aft.

use std::collections::{BTreeMap, BTreeSet};

use super::Page;
use super::display::{NONE, fixed};
use crate::condition::{Container, Stowed};
use crate::loading::Stowage;
use crate::rules::Status;
use crate::ship::{Bays, CellNumber, Ship, StackId};

/// Faults past this many are only counted.
const FAULTS_LISTED: usize = 40;

fn or_none(text: &str) -> String {
    if text.is_empty() { NONE } else { text }.to_owned()
}

/// By port of discharge, and by type.
pub fn totals(ship: &Ship, stowage: &Stowage, page: &mut Page) {
    type Key = fn(&Container) -> &str;
    let (all, keys): (_, [(&str, Key); 2]) = (
        stowage.containers.all(),
        [("Port of discharge", |own| &own.pod), ("Type", |own| &own.code)],
    );
    let row = |name: &str, boxes: &[&Stowed]| {
        let count = |such: fn(&Container) -> bool| {
            boxes.iter().filter(|own| such(&own.1)).count().to_string()
        };
        vec![
            or_none(name),
            count(|own| !own.is_break_bulk()),
            boxes.iter().map(|(cell, own)| own.teu(cell.bay)).sum::<u32>().to_string(),
            count(|own| own.is_empty),
            count(|own| own.temperature.is_some()),
            count(|own| !own.dangerous.is_empty()),
            ship.units.weight(1).fixed(boxes.iter().filter_map(|own| own.1.weight).sum()),
        ]
    };
    for (title, key) in keys.into_iter().filter(|_| !all.is_empty()) {
        let mut groups: BTreeMap<&str, Vec<&Stowed>> = BTreeMap::new();
        all.iter().for_each(|stowed| groups.entry(key(&stowed.1)).or_default().push(stowed));
        let rows = groups
            .iter()
            .map(|(name, boxes)| row(name, boxes))
            .chain([row("Total", &Vec::from_iter(all))]);
        page.heading(&format!("Containers by {}", title.to_lowercase()));
        page.table(&[title, "Boxes", "TEU", "Empty", "Reefers", "Dangerous", "Weight t"], rows);
    }
}

/// The faults, the dangerous goods and the reefers that are running.
pub fn lists(ship: &Ship, stowage: &Stowage, page: &mut Page) {
    if !stowage.faults.is_empty() {
        page.heading("Faults in the stow, and advice");
    }
    for fault in stowage.faults.iter().take(FAULTS_LISTED) {
        let status = (!fault.kind.is_advice()).then_some(Status::Fail);
        page.judged(
            status,
            &format!("{}, cell {}: {}.", fault.kind.name(), fault.cell, fault.detail),
        );
    }
    if let Some(more) = stowage.faults.len().checked_sub(FAULTS_LISTED).filter(|&more| more > 0) {
        page.paragraph(&format!("there are {more} more. The workbook and the JSON list them all."));
    }
    let row = |(cell, own): &Stowed, more: Vec<String>| {
        [
            vec![
                cell.to_string(),
                or_none(&own.id),
                or_none(&own.code),
                or_none(&own.pod),
                ship.units.weight(1).bare(own.weight),
            ],
            more,
        ]
        .concat()
    };
    let (all, titles) =
        (stowage.containers.all(), ["Cell", "Box", "Type", "Discharge", "Weight t"]);
    let dangerous: Vec<_> = (all
        .iter()
        .flat_map(|stowed| stowed.1.dangerous.iter().map(move |goods| (stowed, goods))))
    .map(|(stowed, goods)| {
        row(stowed, vec![goods.class.clone(), goods.subsidiary.join(" "), or_none(&goods.un)])
    })
    .collect();
    if !dangerous.is_empty() {
        page.heading("Dangerous goods")
            .table(&[&titles[..], &["Class", "Subsidiary", "UN"]].concat(), dangerous);
        page.paragraph("segregation is looked at by class alone, as advice. Check each substance in the IMDG Code.");
    }
    let reefers: Vec<_> = all
        .iter()
        .filter_map(|stowed| Some(row(stowed, vec![fixed(stowed.1.temperature?, 1)])))
        .collect();
    if !reefers.is_empty() {
        page.heading("Reefers that are running")
            .table(&[&titles[..], &["Set to, C"]].concat(), reefers);
    }
}

/// What each box shows in a bay plan.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Shown {
    #[default]
    Port,
    Weight,
    Type,
    Hazard,
}

impl Shown {
    pub const NAMES: [(&str, Self); 4] = [
        ("port", Self::Port),
        ("weight", Self::Weight),
        ("type", Self::Type),
        ("hazard", Self::Hazard),
    ];

    /// In at most three characters.
    pub fn of(self, ship: &Ship, own: &Container) -> String {
        let text: String = match self {
            Self::Port => own.pod.chars().skip(own.pod.chars().count().saturating_sub(3)).collect(),
            Self::Weight => {
                own.weight.map_or(String::new(), |weight| ship.units.weight(0).fixed(weight))
            }
            Self::Type => own.code.clone(),
            Self::Hazard => match own.dangerous.first() {
                Some(goods) => goods.class.clone(),
                None if own.temperature.is_some() => "RF".to_owned(),
                None if own.is_oversize() => "OOG".to_owned(),
                None => "-".to_owned(),
            },
        };
        if text.is_empty() { "?".to_owned() } else { text.chars().take(3).collect() }
    }
}

/// The rows and tiers of one bay. Its halves and its long bay have the same, so that they look alike.
pub struct BayGrid {
    pub bay: u16,
    /// From port to starboard.
    pub rows: Vec<u8>,
    /// On deck and then in the hold, each from the top down.
    pub tiers: [Vec<u8>; 2],
}

impl BayGrid {
    /// It has every slot, and every box that has none.
    pub fn new(bays: &Bays, stowage: &Stowage, bay: u16) -> Self {
        let group = bays.group_of(bay);
        let is_here = |other: u16| {
            other.abs_diff(group) <= 1 && bays.group_of(other) == group || other == bay
        };
        let stacks = bays.stacks().iter().filter(|stack| is_here(stack.id.bay));
        let slots = stacks.flat_map(|own| {
            own.slots.iter().map(|slot| CellNumber { bay, row: own.id.row, tier: slot.tier })
        });
        let boxes =
            stowage.containers.all().iter().map(|stowed| stowed.0).filter(|cell| is_here(cell.bay));
        let cells: Vec<CellNumber> = slots.chain(boxes).collect();
        let rows: BTreeMap<i16, u8> =
            cells.iter().map(|cell| (cell.stack().across(), cell.row)).collect();
        let tiers = [true, false].map(|is_on_deck| {
            let level = cells.iter().filter(|cell| cell.stack().is_on_deck == is_on_deck);
            level.map(|cell| cell.tier).collect::<BTreeSet<u8>>().into_iter().rev().collect()
        });
        Self { bay, rows: rows.into_values().collect(), tiers }
    }

    /// What to show for `cell`: its box; `x` for a box of the other length; `.` for an empty slot; or nothing.
    pub fn text(ship: &Ship, stowage: &Stowage, cell: CellNumber, shown: Shown) -> String {
        let (containers, bays) = (&stowage.containers, &ship.bays);
        let is_taken = |bay: u16| containers.find(CellNumber { bay, ..cell }).is_some();
        match containers.find(cell) {
            Some(place) => shown.of(ship, &containers.all()[place].1),
            None if is_taken(cell.bay.saturating_sub(1)) || is_taken(cell.bay + 1) => {
                "x".to_owned()
            }
            None if bays
                .stack(cell.stack())
                .is_some_and(|stack| stack.slot(cell.tier).is_some()) =>
            {
                ".".to_owned()
            }
            None => String::new(),
        }
    }

    /// The stack in `row`, at the level with this place in [`Self::tiers`].
    pub fn stack(&self, row: u8, level: usize) -> StackId {
        StackId { bay: self.bay, row, is_on_deck: level == 0 }
    }
}

/// Each bay that has a box.
pub fn bay_plans(ship: &Ship, stowage: &Stowage, shown: Shown, page: &mut Page) {
    for bay in stowage.containers.all().iter().map(|stowed| stowed.0.bay).collect::<BTreeSet<u16>>()
    {
        let grid = BayGrid::new(&ship.bays, stowage, bay);
        let titles: Vec<String> = ["Tier".to_owned()]
            .into_iter()
            .chain(grid.rows.iter().map(|row| format!("{row:02}")))
            .collect();
        let row = |&tier: &u8| {
            let cells = grid
                .rows
                .iter()
                .map(|&row| BayGrid::text(ship, stowage, CellNumber { bay, row, tier }, shown));
            [format!("{tier:02}")].into_iter().chain(cells).collect()
        };
        page.heading(&format!("Bay {bay:02}, from aft"));
        page.table(
            &titles.iter().map(String::as_str).collect::<Vec<_>>(),
            grid.tiers.iter().flatten().map(row),
        );
    }
}
