//! Segregation of closed containers by class (IMDG Code 7.2.4 and 7.4.3.2).
//!
//! It lacks the rules for each substance, and the places of the bulkheads. So it can point at a pair,
//! and can never say that a stow complies.

use super::{Fault, FaultKind, Placed};
use crate::condition::{Container, Stowed};
use crate::ship::BOX_WIDTH;

/// Each class, and its term with each class in this order: 1 away from, 2 separated from, 3 by a
/// hold, 4 longitudinally by a hold. 0 is left to the substance's entry or its compatibility group.
const TABLE: [(&str, &[u8; 17]); 17] = [
    ("1.1", b"00042244444424240"),
    ("1.3", b"00042243344424220"),
    ("1.4", b"00021122222204220"),
    ("2.1", b"44200021222204210"),
    ("2.2", b"22100010100102100"),
    ("2.3", b"22100020200202100"),
    ("3", b"44221200222203200"),
    ("4.1", b"43210000101203210"),
    ("4.2", b"43221221012213210"),
    ("4.3", b"44220020102202210"),
    ("5.1", b"44220021220213120"),
    ("5.2", b"44221222222013220"),
    ("6.1", b"22000000101101000"),
    ("6.2", b"44442233323310330"),
    ("7", b"22221122221203020"),
    ("8", b"42210001112203200"),
    ("9", b"00000000000000000"),
];
/// One container space along and across the ship, and the distance for term 4, m.
const ALONG: f64 = 6.0;
const ACROSS: f64 = 2.4;
const FAR: f64 = 24.0;

fn row_of(class: &str) -> Option<usize> {
    let row = match class.trim_end_matches(char::is_alphabetic) {
        "1" | "1.2" | "1.5" => "1.1",
        "1.6" => "1.3",
        other => other,
    };
    TABLE.iter().position(|own| own.0 == row)
}

/// For each substance, the rows of its class and of its subsidiary hazards.
fn hazards(container: &Container) -> Vec<Vec<usize>> {
    let rows = container.dangerous.iter().map(|goods| {
        [&goods.class]
            .into_iter()
            .chain(&goods.subsidiary)
            .filter_map(|class| row_of(class))
            .collect()
    });
    rows.collect()
}

/// The strictest term between two boxes, and the rows that give it. Subsidiary hazards do not count
/// between goods of the same class.
fn term(first: &[Vec<usize>], second: &[Vec<usize>]) -> Option<(u8, usize, usize)> {
    let pairs = first.iter().flat_map(|a| second.iter().map(move |b| (a, b)));
    let rows = pairs.filter(|(a, b)| a.first() != b.first()).flat_map(|(a, b)| {
        a.iter().flat_map(move |&a| b.iter().map(move |&b| (TABLE[a].1[b] - b'0', a, b)))
    });
    rows.max()
}

pub fn faults(containers: &[Stowed], boxes: &[Placed]) -> Vec<Fault> {
    let dangerous =
        containers.iter().zip(boxes).filter(|(stowed, _)| !stowed.1.dangerous.is_empty());
    let dangerous: Vec<_> =
        dangerous.map(|(stowed, at)| (stowed.0, at, hazards(&stowed.1))).collect();
    let mut faults = Vec::new();
    for (place, (cell, at, own)) in dangerous.iter().enumerate() {
        let too_near = dangerous[place + 1..].iter().find_map(|(other_cell, other, theirs)| {
            let along = (at.extent.aft - other.extent.fwd).max(other.extent.aft - at.extent.fwd);
            let (term, a, b) = (along < FAR).then(|| term(own, theirs)).flatten()?;
            let across = (at.centre.y - other.centre.y).abs() - BOX_WIDTH;
            let is_near = match (term, cell.stack().is_on_deck, other_cell.stack().is_on_deck) {
                (4, ..) => true,
                (_, here, there) if here != there => false,
                (2, ..) => along < ALONG && across < ACROSS,
                (3, true, _) => along < ALONG && across < 2.0 * ACROSS,
                (3, false, _) => true,
                _ => false,
            };
            is_near.then(|| {
                format!(
                    "class {} is near class {} in {other_cell}: term {term}",
                    TABLE[a].0, TABLE[b].0
                )
            })
        });
        faults.extend(too_near.map(|detail| Fault {
            kind: FaultKind::Segregation,
            cell: *cell,
            detail,
        }));
    }
    faults
}
