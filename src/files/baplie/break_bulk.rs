//! A piece of break bulk that lies in several cells.

use std::collections::BTreeMap;

use crate::condition::Container;
use crate::math::round_to;
use crate::ship::CellNumber;

/// A BAPLIE has a piece's weight and height in its leading cell alone. This shares the weight evenly
/// among the piece's cells, to the kilogram, and gives the height to those on the same tier.
pub fn share(boxes: &mut [(CellNumber, Container)]) {
    let mut pieces: BTreeMap<String, Vec<&mut (CellNumber, Container)>> = BTreeMap::new();
    for own in boxes.iter_mut().filter(|own| own.1.is_break_bulk() && !own.1.id.is_empty()) {
        pieces.entry(own.1.id.clone()).or_default().push(own);
    }
    for mut cells in pieces.into_values() {
        let weighed: Vec<_> = cells.iter().filter(|own| own.1.weight > Some(0.0)).collect();
        let [(leading, piece)] = weighed[..] else {
            if weighed.is_empty() {
                cells.iter_mut().for_each(|own| own.1.weight = None);
            }
            continue;
        };
        let (leading, height, weight) = (*leading, piece.oversize[4], piece.weight.unwrap_or(0.0));
        let each = round_to(weight / cells.len() as f64, 3);
        let rest = round_to(weight - each * (cells.len() - 1) as f64, 3);
        for (cell, own) in cells {
            own.weight = Some(if *cell == leading { rest } else { each });
            if cell.tier == leading.tier {
                own.oversize[4] = own.oversize[4].max(height);
            }
        }
    }
}
