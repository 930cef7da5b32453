//! A box as it is typed: any of its type, its weight, its port of discharge and its number, in any order.

use std::sync::Arc;

use crate::condition::{Container, Edit};
use crate::ship::{CellNumber, Ship};
use crate::tui::entry::Refusal;
use crate::tui::table::{Cell, Input};
use crate::tui::workbook::Workbook;

const EXAMPLE: &str =
    "type a box as 45G1 24.3 NLRTM: its ISO type, its weight, and its port of discharge";
/// No container is heavier, t.
const HEAVIEST: f64 = 100.0;

/// `own` with what `typed` gives.
pub fn changed(ship: &Ship, own: &Container, typed: &str) -> Result<Container, Refusal> {
    let mut own = own.clone();
    for word in typed.to_uppercase().split_whitespace() {
        let as_type = Container { code: word.to_owned(), ..Container::default() };
        let weight = word
            .replace(',', ".")
            .parse()
            .ok()
            .map(|weight: f64| ship.units.weight(1).read(weight));
        let is_letters = |text: &str| text.chars().all(|c| c.is_ascii_uppercase());
        match (word.len(), weight) {
            _ if word.starts_with(['+', '-']) => {
                return Err(Refusal::Containers(
                    "type the box's new weight, with no sign".to_owned(),
                ));
            }
            (4, _) if as_type.is_iso_code() && !word.starts_with("00") => {
                own.code = word.to_owned()
            }
            (_, Some(weight)) if weight > 0.0 && weight <= HEAVIEST => {
                (own.weight, own.is_verified) = (Some(weight), false)
            }
            (5, None)
                if word.is_ascii()
                    && is_letters(&word[..2])
                    && word.chars().all(|c| c.is_ascii_alphanumeric()) =>
            {
                own.pod = word.to_owned()
            }
            (11, None)
                if word.is_ascii()
                    && is_letters(&word[..4])
                    && word[4..].parse::<u32>().is_ok() =>
            {
                own.id = word.to_owned()
            }
            _ => return Err(Refusal::Containers(format!("{word} is not understood: {EXAMPLE}"))),
        }
    }
    Ok(own)
}

/// A cell that shows `text`. Typing changes the box at that `place` in the list, or else loads one in `slot`.
pub fn cell(workbook: &Workbook, slot: CellNumber, place: Option<usize>, text: String) -> Cell<'_> {
    let set = move |typed: String| {
        let (ship, containers) = (workbook.ship(), &workbook.condition().containers);
        let before = place
            .and_then(|place| containers.all().get(place))
            .map_or_else(Arc::default, |stowed| stowed.1.clone());
        let own = Arc::new(changed(ship, &before, &typed)?);
        if place.is_none() && (own.code.is_empty() || own.weight.is_none()) {
            return Err(Refusal::Containers(EXAMPLE.to_owned()));
        }
        let others = containers
            .all()
            .iter()
            .enumerate()
            .filter(|other| Some(other.0) != place)
            .map(|other| other.1.clone());
        Ok(Edit::Containers(others.chain([(slot, own)]).collect()))
    };
    Cell {
        text,
        slot: Some(slot),
        input: Some(Input::Text { current: String::new(), set: Box::new(set) }),
        ..Cell::default()
    }
}
