//! The stacks of an Open Vessel Definition. It is JSON, in millimetres and grams, from the AP and to starboard.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::profile::{Half, LENGTHS, Tier};
use crate::formats::{FileError, Problem, Text};
use crate::ship::StackId;

type Keyed<T> = BTreeMap<String, T>;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct File {
    #[serde(default)]
    ship_data: ShipData,
    bays_data: Vec<Bay>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ShipData {
    #[serde(rename = "masterCGs")]
    usual: Usual,
}

/// By row, and by tier.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Usual {
    above_tcgs: Keyed<f64>,
    below_tcgs: Keyed<f64>,
    bottom_bases: Keyed<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Bay {
    iso_bay: String,
    /// 1 is the deck, and 2 the hold.
    level: u8,
    /// 1 is forward, and 2 aft.
    paired_bay: Option<u8>,
    info_by_cont_length: Keyed<ByLength>,
    per_row_info: Rows,
    per_slot_info: Keyed<Slot>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ByLength {
    lcg: Option<f64>,
    row_weight: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Rows {
    common: Row,
    each: Keyed<Row>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Row {
    tcg: Option<f64>,
    bottom_base: Option<f64>,
    max_height: Option<f64>,
    row_info_by_length: Keyed<ByLength>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Slot {
    sizes: Keyed<serde_json::Value>,
    reefer: Option<serde_json::Value>,
}

/// A flag is written as 1, as true, or as a table of details.
fn is_set(flag: Option<&serde_json::Value>) -> bool {
    flag.is_some_and(|flag| *flag != 0 && *flag != false && !flag.is_null())
}

pub fn read(text: &Text) -> Result<Vec<Half>, FileError> {
    let invalid = |line, entry: String, reason: String| {
        FileError::new(&text.name, line, Problem::Invalid { entry, reason })
    };
    let file: File = serde_json::from_str(&text.body).map_err(|error| {
        invalid(Some(error.line()), "the profile".to_owned(), error.to_string())
    })?;
    let mut halves = Vec::new();
    for bay in &file.bays_data {
        let wrong = |reason: String| invalid(None, format!("isoBay {}", bay.iso_bay), reason);
        let mut rows: BTreeMap<&str, Vec<(u8, &Slot)>> = BTreeMap::new();
        for (place, slot) in &bay.per_slot_info {
            let parts =
                place.split_at_checked(2).and_then(|(row, tier)| Some((row, tier.parse().ok()?)));
            let (row, tier) =
                parts.ok_or_else(|| wrong(format!("slot {place} is no row and tier")))?;
            rows.entry(row).or_default().push((tier, slot));
        }
        for (row, mut slots) in rows {
            slots.retain(|slot| slot.1.sizes.values().any(|size| is_set(Some(size))));
            slots.sort_by_key(|slot| slot.0);
            let own = (!slots.is_empty()).then(|| half(bay, row, &slots, &file.ship_data.usual));
            halves
                .extend(own.transpose().map_err(|what| wrong(format!("row {row} has no {what}")))?);
        }
    }
    Ok(halves)
}

/// The error names what is missing.
fn half(bay: &Bay, row: &str, slots: &[(u8, &Slot)], usual: &Usual) -> Result<Half, &'static str> {
    let number: u16 = bay.iso_bay.parse::<u8>().map_err(|_| "number of its bay")?.into();
    let id = StackId {
        bay: number,
        row: row.parse().map_err(|_| "number")?,
        is_on_deck: bay.level == 1,
    };
    let rows = || bay.per_row_info.each.get(row).into_iter().chain([&bay.per_row_info.common]);
    let of_row = |figure: fn(&Row) -> Option<f64>| rows().find_map(figure);
    let by_length = |figure: fn(&ByLength) -> Option<f64>, unit: f64| {
        let tables = || rows().map(|row| &row.row_info_by_length).chain([&bay.info_by_cont_length]);
        LENGTHS.map(|feet| {
            Some(tables().find_map(|table| figure(table.get(&feet.to_string())?))? / unit)
        })
    };
    let tcgs = if id.is_on_deck { &usual.above_tcgs } else { &usual.below_tcgs };
    let lowest = slots.first().map_or(0, |slot| slot.0);
    let base =
        of_row(|row| row.bottom_base).or(usual.bottom_bases.get(&format!("{lowest:02}")).copied());
    let base = base.ok_or("bottomBase")? / 1e3;
    let tier = |&(number, slot): &(u8, &Slot)| Tier {
        number,
        base: (number == lowest).then_some(base),
        takes: LENGTHS.map(|feet| is_set(slot.sizes.get(&feet.to_string()))),
        has_plug: is_set(slot.reefer.as_ref()),
    };
    let on_centre_line = (id.row == 0).then_some(0.0);
    Ok(Half {
        id,
        long_bay: match bay.paired_bay {
            Some(1) => number.checked_sub(1),
            Some(2) => Some(number + 1),
            _ => None,
        },
        tcg: of_row(|row| row.tcg).or(tcgs.get(row).copied()).or(on_centre_line).ok_or("tcg")?
            / 1e3,
        lcg: Some(by_length(|own| own.lcg, 1e3)).filter(|lcg| *lcg != [None; 3]).ok_or("lcg")?,
        weight_limit: by_length(|own| own.row_weight.filter(|&grams| grams > 0.0), 1e6),
        height_limit: of_row(|row| row.max_height)
            .filter(|&height| height > 0.0)
            .map(|height| height / 1e3),
        tiers: slots.iter().map(tier).collect(),
    })
}
