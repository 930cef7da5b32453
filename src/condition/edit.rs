//! Changes to a condition, as values that can be inverted.

use std::mem::replace;

use super::{Condition, Containers, Jobs, Load, Observed, Service, Start, Weight};
use crate::ship::Particulars;

/// One change to a condition. Applying it gives the edit that undoes it.
#[derive(Debug, Clone, PartialEq)]
pub enum Edit {
    Name(String),
    Note(String),
    Density(f64),
    Particulars(Option<Box<Particulars>>),
    Start(Option<Box<Start>>),
    Observed(Observed),
    Service(Service),
    Jobs(Box<Jobs>),
    Flooded(Vec<String>),
    Containers(Containers),
    Rotation(Vec<String>),
    /// Sets what a space holds now; `None` takes it off the list.
    Load {
        space: usize,
        load: Option<Load>,
    },
    SetWeight {
        row: usize,
        weight: Weight,
    },
    InsertWeight {
        row: usize,
        weight: Weight,
    },
    RemoveWeight {
        row: usize,
    },
    /// The whole condition at once.
    Whole(Box<Condition>),
    /// Several edits, made in order as one step.
    Batch(Vec<Edit>),
}

impl Edit {
    /// Makes the change and returns its inverse. An edit to a row that does
    /// not exist changes nothing.
    pub fn apply(self, condition: &mut Condition) -> Edit {
        let weights = &mut condition.weights;
        match self {
            Self::Name(name) => Self::Name(replace(&mut condition.name, name)),
            Self::Note(note) => Self::Note(replace(&mut condition.note, note)),
            Self::Density(density) => Self::Density(replace(&mut condition.density, density)),
            Self::Start(start) => {
                Self::Start(replace(&mut condition.start, start.map(|start| *start)).map(Box::new))
            }
            Self::Particulars(given) => Self::Particulars(
                replace(&mut condition.particulars, given.map(|given| *given)).map(Box::new),
            ),
            Self::Observed(observed) => Self::Observed(replace(&mut condition.observed, observed)),
            Self::Service(service) => Self::Service(replace(&mut condition.service, service)),
            Self::Load { space, load: Some(load) } => {
                Self::Load { space, load: condition.loads.insert(space, load) }
            }
            Self::Load { space, load: None } => {
                Self::Load { space, load: condition.loads.remove(&space) }
            }
            Self::SetWeight { row, weight } if row < weights.len() => {
                Self::SetWeight { row, weight: replace(&mut weights[row], weight) }
            }
            Self::InsertWeight { row, weight } if row <= weights.len() => {
                weights.insert(row, weight);
                Self::RemoveWeight { row }
            }
            Self::RemoveWeight { row } if row < weights.len() => {
                Self::InsertWeight { row, weight: weights.remove(row) }
            }
            Self::SetWeight { .. } | Self::InsertWeight { .. } | Self::RemoveWeight { .. } => {
                Self::Batch(Vec::new())
            }
            Self::Jobs(jobs) => Self::Jobs(Box::new(replace(&mut condition.jobs, *jobs))),
            Self::Flooded(ids) => Self::Flooded(replace(&mut condition.flooded, ids)),
            Self::Containers(all) => Self::Containers(replace(&mut condition.containers, all)),
            Self::Rotation(ports) => Self::Rotation(replace(&mut condition.rotation, ports)),
            Self::Whole(whole) => Self::Whole(Box::new(replace(condition, *whole))),
            Self::Batch(edits) => {
                let mut inverses: Vec<Edit> =
                    edits.into_iter().map(|edit| edit.apply(condition)).collect();
                inverses.reverse();
                Self::Batch(inverses)
            }
        }
    }
}
