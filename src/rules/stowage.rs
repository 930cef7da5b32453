//! The checks on a stow of containers.

use super::Check;
use crate::diagnostics::{Reason, Warning};
use crate::loading::{Fault, FaultKind, StackLoad, Stowage};
use crate::ship::{Bound, Figure, Unit};

/// The stack that is nearest to each of its limits, and a check for each other kind of fault that there is.
pub(super) fn checks(stowage: &Stowage) -> Vec<Check> {
    let of_stacks = |kind: FaultKind, unit, read: fn(&StackLoad) -> Option<(f64, f64)>| {
        let limited = stowage.stacks.iter().filter_map(|stack| Some((stack.id, read(stack)?)));
        let (id, (value, limit)) =
            limited.max_by(|a, b| (a.1.0 / a.1.1).total_cmp(&(b.1.0 / b.1.1)))?;
        let over = Some(stowage.count(kind)).filter(|&count| count > 1);
        let more = over.map_or(String::new(), |count| format!("; {count} stacks are over"));
        let check = Check::apart(
            [kind.id(), kind.name(), "slot data"],
            Figure::Length,
            Ok(value),
            Bound::AtMost,
            Ok(limit),
        );
        Some(Check { unit, note: Some(format!("in {id}{more}")), ..check })
    };
    let counted = |faults: &[Fault]| {
        let Fault { kind, cell, detail } = faults.first()?;
        let count = match kind {
            FaultKind::StackWeight | FaultKind::StackHeight => return None,
            _ if kind.is_advice() => return None,
            FaultKind::NoWeight => Err(Reason::Container(cell.to_string(), detail.clone())),
            _ => Ok(faults.len() as f64),
        };
        let check = Check::apart(
            [kind.id(), kind.name(), "stowage"],
            Figure::Length,
            count,
            Bound::AtMost,
            Ok(0.0),
        );
        Some(Check {
            unit: Unit::Count,
            note: Some(format!("first in cell {cell}: {detail}")),
            ..check
        })
    };
    let limits = [
        of_stacks(FaultKind::StackWeight, Unit::Tonnes, |stack| {
            Some((stack.weight, stack.weight_limit?))
        }),
        of_stacks(FaultKind::StackHeight, Unit::Metres, |stack| {
            Some((stack.top, stack.top_limit?))
        }),
    ];
    limits
        .into_iter()
        .flatten()
        .chain(stowage.faults.chunk_by(|a, b| a.kind == b.kind).filter_map(counted))
        .collect()
}

/// One for each kind of advice.
pub(super) fn warnings(stowage: &Stowage) -> impl Iterator<Item = Warning> {
    stowage.faults.chunk_by(|a, b| a.kind == b.kind).filter_map(|faults| {
        let Fault { kind, cell, detail } = faults.first().filter(|fault| fault.kind.is_advice())?;
        Some(Warning::Stowage {
            what: kind.name(),
            count: faults.len(),
            first: format!("{cell}: {detail}"),
        })
    })
}
