//! `[start]`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::loads::{self, LoadList};
use super::numbers;
use crate::condition::{Loads, Start, StartFault};
use crate::formats::FileError;
use crate::formats::toml::Field;
use crate::formats::toml::number::Any;
use crate::ship::Ship;

#[derive(Serialize, Deserialize)]
pub struct StartSection {
    #[serde(flatten, skip_deserializing)]
    numbers: IndexMap<&'static str, Any>,
    tanks: LoadList,
    holds: LoadList,
}

pub fn read(table: &Field, ship: &Ship) -> Result<Start, FileError> {
    let start: Start = numbers::read(table, &["tanks", "holds"], ship.axes)?;
    match start.fault(ship) {
        Some(StartFault::TooMuch(key, wanted)) => return Err(table.required(key)?.wrong(wanted)),
        // A problem is typed in a figure at a time, and its assessment says what is still missing.
        Some(StartFault::TooLittle(keys)) if ship.particulars.is_none() => {
            return Err(table.missing(keys));
        }
        _ => {}
    }
    let StartSection { tanks, holds, .. } = table.read_part()?;
    Ok(Start { loads: loads::read([&tanks, &holds], ship, &Loads::new())?, ..start })
}

pub fn write(start: &Start, ship: &Ship) -> StartSection {
    let [tanks, holds] = loads::write(ship, &start.loads, &Loads::new());
    StartSection { numbers: numbers::write(start, ship.axes), tanks, holds }
}
