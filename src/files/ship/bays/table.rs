//! A table of stacks, and a table of tier weights.

use std::collections::{BTreeMap, BTreeSet};

use crate::files::ship::reader::Reader;
use crate::formats::FileError;
use crate::formats::table::{Row, Table};
use crate::formats::toml::Field;
use crate::ship::{CellNumber, Part, Point, Slot, SlotStack, TIER_HEIGHT, TierWeight};
use crate::units::{Axes, Quantity};

const COLUMNS: &[&str] = &[
    "bay",
    "row",
    "first_tier",
    "lcg",
    "tcg",
    "base",
    "last_tier",
    "length_ft",
    "top_limit",
    "weight_limit",
    "plug_tiers",
    "gap_under_first",
    "gap_between",
];
/// A stack with no last tier has so many. Its top limit, if it has one, is the real bound.
const TIERS: u8 = 12;

/// None for a blank cell, or a column that is not there.
fn given(
    table: &Table,
    row: &Row,
    name: &str,
    quantity: Quantity,
) -> Result<Option<f64>, FileError> {
    table.optional(row, table.column(name).filter(|&column| !table.is_blank(row, column)), quantity)
}

fn whole(table: &Table, row: &Row, name: &str) -> Result<Option<u8>, FileError> {
    match given(table, row, name, Quantity::Size)? {
        Some(number) if number.fract() != 0.0 || number > 200.0 => {
            Err(table.wrong_cell(row, table.required(name)?, "a whole number up to 200"))
        }
        number => Ok(number.map(|number| number as u8)),
    }
}

fn needed(table: &Table, row: &Row, name: &str) -> Result<u8, FileError> {
    let column = table.required(name)?;
    whole(table, row, name)?.ok_or_else(|| table.wrong_cell(row, column, "a whole number"))
}

impl Reader<'_> {
    pub(super) fn table_of_stacks(&mut self, field: &Field) -> Result<Vec<SlotStack>, FileError> {
        self.with_table((field, Part::Bays), self.request(COLUMNS, 6), |reader, table, _| {
            let (mut seen, mut stacks) = (BTreeSet::new(), BTreeMap::<_, SlotStack>::new());
            table.each_row(|row| {
                let own = stack(table, row, reader.axes)?;
                if !seen.insert((own.id, length(&own))) {
                    let wanted = "each stack once for each length";
                    return Err(table.wrong_cell(row, table.required("row")?, wanted));
                }
                let whole = match stacks.remove(&own.id) {
                    Some(other)
                        if (other.base, other.first_tier()) != (own.base, own.first_tier()) =>
                    {
                        let wanted = "the same base and first tier for each length in a stack";
                        return Err(table.wrong_cell(row, table.required("base")?, wanted));
                    }
                    Some(other) => joined(other, own),
                    None => own,
                };
                stacks.insert(whole.id, whole);
                Ok(())
            })?;
            Ok(stacks.into_values().collect())
        })
    }

    pub(super) fn tier_weights(&mut self, field: &Field) -> Result<Vec<TierWeight>, FileError> {
        let request = self.request(&["tier", "weight", "bay", "row"], 2);
        self.with_table((field, Part::Bays), request, |_, table, _| {
            table.each_row(|row| {
                Ok(TierWeight {
                    bay: whole(table, row, "bay")?.map(u16::from),
                    row: whole(table, row, "row")?,
                    tier: needed(table, row, "tier")?,
                    weight: table.number(row, table.required("weight")?, Quantity::Displacement)?,
                })
            })
        })
    }
}

/// The box that a row of the table is for, ft. For a 20 ft stack it is 40, as there is no other row.
fn length(stack: &SlotStack) -> u8 {
    match stack.slots.iter().any(|slot| slot.takes_45) {
        _ if stack.is_only_30 => 30,
        true => 45,
        false => 40,
    }
}

/// One stack, from what is `known` of it and a row for another length. Where their limits differ
/// the lower holds, but a 45 ft box has its own weight limit.
fn joined(known: SlotStack, row: SlotStack) -> SlotStack {
    let lower = |a: Option<f64>, b: Option<f64>| a.into_iter().chain(b).reduce(f64::min);
    let is_main = known.is_only_30 || length(&row) == 40;
    let (mut main, other) = if is_main { (row, known) } else { (known, row) };
    main.top_limit = lower(main.top_limit, other.top_limit);
    main.centre_30 = main.centre_30.or(other.centre_30);
    if other.is_only_30 {
        main.weight_limit = lower(main.weight_limit, other.weight_limit);
    } else {
        (main.lcg_45, main.weight_limit_45) = (Some(other.lcg), other.weight_limit);
        main.slots.iter_mut().for_each(|slot| slot.takes_45 = other.slot(slot.tier).is_some());
    }
    main
}

fn stack(table: &Table, row: &Row, axes: Axes) -> Result<SlotStack, FileError> {
    let number = |name| table.number(row, table.required(name)?, Quantity::Position);
    let gap =
        |name| Ok::<_, FileError>(given(table, row, name, Quantity::Fraction)?.unwrap_or(0.0));
    let (bay, first) = (needed(table, row, "bay")?, needed(table, row, "first_tier")?);
    let id = CellNumber { bay: bay.into(), row: needed(table, row, "row")?, tier: first }.stack();
    let feet = whole(table, row, "length_ft")?;
    if feet.is_some_and(|feet| (feet > 20) != id.is_long()) {
        let wanted = "20 in an odd bay, and 30, 40 or 45 in an even one";
        return Err(table.wrong_cell(row, table.required("length_ft")?, wanted));
    }
    let (base, top_limit) = (number("base")?, given(table, row, "top_limit", Quantity::Dimension)?);
    // One tier more than fits is a slot, so that a box there is found to be too high.
    let fitting =
        top_limit.map_or(TIERS, |top| (((top - base) / TIER_HEIGHT) as u8).min(TIERS) + 1);
    let last = whole(table, row, "last_tier")?.unwrap_or(first + 2 * (fitting - 1));
    if last < first {
        return Err(table.wrong_cell(
            row,
            table.required("last_tier")?,
            "a tier that is not under the first",
        ));
    }
    let plugs = whole(table, row, "plug_tiers")?.unwrap_or(0);
    let slot =
        |tier: u8| Slot { tier, takes_45: feet == Some(45), has_plug: (tier - first) / 2 < plugs };
    let centre = axes.read_point(Point::new(number("lcg")?, number("tcg")?, base));
    Ok(SlotStack {
        id,
        lcg: centre.x,
        lcg_45: None,
        centre_30: (feet == Some(30)).then_some((centre.x, centre.y)),
        is_only_30: feet == Some(30),
        tcg: centre.y,
        base,
        gaps: [gap("gap_under_first")?, gap("gap_between")?],
        top_limit,
        weight_limit: given(table, row, "weight_limit", Quantity::Displacement)?,
        weight_limit_45: None,
        slots: (first..=last).step_by(2).map(slot).collect(),
    })
}
