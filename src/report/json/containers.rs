//! The containers in JSON.

use schemars::JsonSchema;
use serde::Serialize;

use crate::condition::Container;
use crate::loading::{Fault, FaultKind, Stowage};

/// All the boxes aboard. The centres are null if they have no weight.
#[derive(Serialize, JsonSchema)]
pub struct ContainersJson<'a> {
    count: usize,
    teu: u32,
    weight: f64,
    lcg: Option<f64>,
    tcg: Option<f64>,
    vcg: Option<f64>,
    empty: usize,
    live_reefers: usize,
    dangerous: usize,
    oversize: usize,
    faults: Vec<FaultJson<'a>>,
    heavy_over_light: Vec<FaultJson<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct FaultJson<'a> {
    kind: &'static str,
    /// Bay, row and tier, as seven digits.
    cell: String,
    detail: &'a str,
}

impl<'a> ContainersJson<'a> {
    pub fn new(stowage: &'a Stowage) -> Self {
        let (all, mass) = (stowage.containers.all(), stowage.mass());
        let count =
            |such: fn(&Container) -> bool| all.iter().filter(|stowed| such(&stowed.1)).count();
        let json = |fault: &'a Fault| FaultJson {
            kind: fault.kind.id(),
            cell: fault.cell.to_string(),
            detail: &fault.detail,
        };
        let listed = |is_heavy: bool| {
            stowage
                .faults
                .iter()
                .filter(|own| is_heavy == (own.kind == FaultKind::HeavyOverLight))
                .map(json)
                .collect()
        };
        Self {
            count: count(|own| !own.is_break_bulk()),
            teu: all.iter().map(|(cell, own)| own.teu(cell.bay)).sum(),
            weight: mass.weight,
            lcg: mass.lcg().ok(),
            tcg: mass.tcg().ok(),
            vcg: mass.vcg().ok(),
            empty: count(|own| own.is_empty),
            live_reefers: count(|own| own.temperature.is_some()),
            dangerous: count(|own| !own.dangerous.is_empty()),
            oversize: count(Container::is_oversize),
            faults: listed(false),
            heavy_over_light: listed(true),
        }
    }
}
