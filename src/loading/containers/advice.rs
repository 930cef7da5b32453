//! Advice on a stow: heavy boxes on light ones, and boxes that must be moved to reach others.

use foldhash::HashMap;

use super::{Fault, FaultKind};
use crate::condition::Stowed;
use crate::ship::{CellNumber, StackId};

/// A box on deck is heavy if it weighs this much more than the one under it, t.
const MUCH_HEAVIER: f64 = 10.0;

/// Within one bay and row, `containers` go from the lowest tier up.
pub fn heavy_over_light(containers: &[Stowed]) -> impl Iterator<Item = Fault> {
    containers.iter().zip(containers.iter().skip(1)).filter_map(|(lower, upper)| {
        let stack =
            Some(lower.0.stack()).filter(|stack| stack.is_on_deck && *stack == upper.0.stack());
        let (light, heavy) = stack.and(lower.1.weight.zip(upper.1.weight))?;
        let detail = || format!("{heavy:.1} t stands on {light:.1} t");
        (light > 0.0 && heavy > light + MUCH_HEAVIER).then(|| Fault {
            kind: FaultKind::HeavyOverLight,
            cell: upper.0,
            detail: detail(),
        })
    })
}

/// Each box that has one for a later port over it in its row, in the hold or on deck. A port that is
/// not in the `rotation` comes after all that are.
pub fn overstows(containers: &[Stowed], rotation: &[String]) -> Vec<Fault> {
    if rotation.is_empty() {
        return Vec::new();
    }
    let call = |port: &str| {
        rotation.iter().position(|own| own.eq_ignore_ascii_case(port)).unwrap_or(rotation.len())
    };
    let mut from_the_top: Vec<&Stowed> =
        containers.iter().filter(|stowed| !stowed.1.pod.is_empty()).collect();
    from_the_top.sort_by_key(|stowed| std::cmp::Reverse(stowed.0.tier));
    // The box for the latest port so far, over each 20 ft bay and row.
    let (mut latest, mut faults) =
        (HashMap::<(u16, u8), (usize, CellNumber, &str)>::default(), Vec::new());
    for (cell, container) in from_the_top {
        let own = (call(&container.pod), *cell, container.pod.as_str());
        let mut over = own;
        for StackId { bay, row, .. } in cell.stack().halves() {
            let kept = latest.entry((bay, row)).or_insert(own);
            *kept = if own.0 > kept.0 { own } else { *kept };
            over = if kept.0 > over.0 { *kept } else { over };
        }
        if over.0 > own.0 {
            let detail = format!("it is for {}, under {} for {}", own.2, over.1, over.2);
            faults.push(Fault { kind: FaultKind::Overstow, cell: *cell, detail });
        }
    }
    faults
}
