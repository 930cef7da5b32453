//! Loads that stand out of their cells, to the ends or the sides, and into a neighbour.

use super::{Fault, FaultKind, Placed};
use crate::condition::{Container, Stowed};
use crate::ship::{BOX_WIDTH, Bays};

/// Two loads must share more than this in height to be side by side, m.
const ABREAST: f64 = 0.5;
/// And more than this in length and breadth to meet, m.
const TOUCHING: f64 = 0.01;

/// From and to, along x, y and z. Front is forward, and right is to starboard.
fn space(bays: &Bays, container: &Container, at: &Placed) -> [(f64, f64); 3] {
    let [front, back, right, left, _] = container.oversize;
    [
        (at.extent.aft - back, at.extent.fwd + front),
        (at.centre.y - BOX_WIDTH / 2.0 - left, at.centre.y + BOX_WIDTH / 2.0 + right),
        (at.centre.z - bays.box_vcg * container.height(), at.top),
    ]
}

pub fn faults(bays: &Bays, containers: &[Stowed], boxes: &[Placed]) -> Vec<Fault> {
    let all = || containers.iter().zip(boxes);
    let clash = |((cell, container), at): (&Stowed, &Placed)| {
        let own = space(bays, container, at);
        let meets = |((other, load), at): &(&Stowed, &Placed)| {
            let shared =
                own.iter().zip(space(bays, load, at)).map(|(a, b)| a.1.min(b.1) - a.0.max(b.0));
            other.stack() != cell.stack()
                && other.stack().is_on_deck == cell.stack().is_on_deck
                && shared.zip([TOUCHING, TOUCHING, ABREAST]).all(|(shared, most)| shared > most)
        };
        let ((other, _), _) = all().find(meets)?;
        let detail = format!("its oversize load reaches into {other}");
        Some(Fault { kind: FaultKind::Overlap, cell: *cell, detail })
    };
    all()
        .filter(|(own, _)| own.1.oversize[..4].iter().any(|&metres| metres > 0.0))
        .filter_map(clash)
        .collect()
}
