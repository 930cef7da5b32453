//! From a condition to its assessment: the load is resolved, floated and judged.

mod cautious;
mod damage;
mod defects;
mod kg;
mod limit_curves;
mod settle;
mod start;
mod start_errors;
pub mod test_condition;
mod unexplained;
mod warnings;

pub use defects::errors_at_draft;
pub use kg::KgLimits;
pub use limit_curves::LimitCurves;
pub use unexplained::Unexplained;

use crate::condition::{Condition, Service};
use crate::engine::{Notes, buoyancy_of};
use crate::loading::{Item, Loading};
use crate::rules::{Assessment, Observations, Rulebook};
use crate::ship::{Attitude, Ship};
use cautious::Cautious;

/// Calculates how `ship` floats in `condition`, and checks its limits.
pub fn assess(ship: &Ship, condition: &Condition) -> Assessment {
    assess_with(ship, condition, None)
}

/// The same, with one `more` item aboard.
pub fn assess_with(ship: &Ship, condition: &Condition, more: Option<Item>) -> Assessment {
    let ship = &*condition.ship(ship);
    let afloat = settle::afloat(ship, condition, more);
    let afloat = Assessment { observations: Observations::of(ship, condition, &afloat), ..afloat };
    let (cautious, stand_ins) = Cautious::of(ship, condition, &afloat);
    let afloat = afloat.noting(Notes { stand_ins, ..Notes::default() });
    let judged = |service: &Service| {
        let rulebook = Rulebook::new(ship, service, &afloat.loading);
        let calculated = rulebook.calculate(afloat.clone(), || cautious.afloat(ship, &afloat));
        let defects = defects::notes(ship, &calculated);
        rulebook.judge(calculated.noting(defects))
    };
    let at_sea = || judged(&Service { harbour: false, ..condition.service.clone() }).checks;
    let seagoing = condition.service.harbour.then(at_sea);
    let judged = Assessment { seagoing, ..judged(&condition.service) };
    let warnings = warnings::all(ship, condition, &judged);
    Assessment { notes: Notes { warnings, ..judged.notes }, ..judged }
}

/// The righting lever in metres at each of `heels` degrees, positive to starboard, as
/// [`Assessment::gz`] gives it. On a hull it is calculated for just those heels, to 180°, which is
/// quicker than a whole assessment.
pub fn righting_levers(ship: &Ship, condition: &Condition, heels: &[f64]) -> Vec<Option<f64>> {
    let ship = &*condition.ship(ship);
    let is_sounded = (condition.loads.iter()).any(|(&index, load)| {
        ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space))
    });
    let is_plain = !is_sounded && condition.service.icing == 0.0 && condition.flooded.is_empty();
    let (buoyancy, level) = (buoyancy_of(ship), Attitude::default());
    let outright = is_plain.then(|| {
        let base = start::base(ship, condition);
        buoyancy.levers_at(&Loading::resolve(ship, condition, &base, level, level), heels)
    });
    outright.flatten().unwrap_or_else(|| {
        let assessment = settle::afloat(ship, condition, None);
        heels.iter().map(|&heel| assessment.gz(heel)).collect()
    })
}
