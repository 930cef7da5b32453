//! From a condition to its assessment: the load is resolved, floated and judged.

mod damage;
mod defects;
mod kg;
mod limit_curves;
mod settle;
pub mod test_condition;
mod unexplained;
mod warnings;

pub use defects::errors_at_draft;
pub use kg::KgLimits;
pub use limit_curves::LimitCurves;
pub use unexplained::Unexplained;

use crate::condition::{Condition, Service};
use crate::diagnostics::Effect;
use crate::engine::buoyancy_of;
use crate::loading::{Base, Item, Loading};
use crate::rules::{Assessment, Observations, Rulebook};
use crate::ship::{Attitude, Ship, Source};

/// Calculates how `ship` floats in `condition`, and checks its limits.
pub fn assess(ship: &Ship, condition: &Condition) -> Assessment {
    assess_with(ship, condition, None)
}

/// The same, with one `more` item aboard.
fn assess_with(ship: &Ship, condition: &Condition, more: Option<Item>) -> Assessment {
    let mut afloat = settle::afloat(ship, condition, more);
    afloat.observations = Observations::of(ship, condition, &afloat);
    let tables_hold =
        afloat.notes.stand_ins.iter().all(|stand_in| stand_in.effect != Effect::Allowance);
    let (stand_ins, cautious) = afloat.loading.cautious(ship, condition);
    let is_outlined = stand_ins.iter().any(|stand_in| stand_in.source == Source::Outline);
    let cautious = cautious.map(|loading| match is_outlined && condition.service.icing > 0.0 {
        true => settle::iced_again(ship, condition, &afloat, loading),
        false => loading,
    });
    afloat.notes.stand_ins.extend(stand_ins);
    let at_worst = || {
        let loading = cautious.clone().unwrap_or_else(|| afloat.loading.clone());
        let mut worst = if tables_hold && loading.total == afloat.loading.total {
            Assessment { loading, ..afloat.clone() }
        } else {
            damage::like(&afloat, Assessment::afloat(ship, loading, true))
        };
        (worst.notes.cautious, worst.observations) = (true, afloat.observations.clone());
        worst
    };
    let judged = |service: &Service| {
        let (rulebook, mut assessment) =
            (Rulebook::new(ship, service, &afloat.loading), afloat.clone());
        rulebook.calculate(&mut assessment, at_worst);
        defects::note(ship, &mut assessment);
        rulebook.judge(&mut assessment);
        assessment
    };
    let mut assessment = judged(&condition.service);
    if condition.service.harbour {
        let at_sea = Service { harbour: false, ..condition.service.clone() };
        assessment.seagoing = Some(judged(&at_sea).checks);
    }
    assessment.notes.warnings = warnings::all(ship, condition, &assessment);
    assessment
}

/// The righting lever in metres at each of `heels` degrees, positive to starboard, as
/// [`Assessment::gz`] gives it. On a hull it is calculated for just those heels, to 180°, which is
/// quicker than a whole assessment.
pub fn righting_levers(ship: &Ship, condition: &Condition, heels: &[f64]) -> Vec<Option<f64>> {
    let is_sounded = (condition.loads.iter()).any(|(&index, load)| {
        ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space))
    });
    let is_plain = !is_sounded && condition.service.icing == 0.0 && condition.flooded.is_empty();
    let (buoyancy, level) = (buoyancy_of(ship), Attitude::default());
    let outright = is_plain.then(|| {
        let base = Base::of(ship, condition, &*buoyancy);
        buoyancy.levers_at(&Loading::resolve(ship, condition, &base, level, level), heels)
    });
    outright.flatten().unwrap_or_else(|| {
        let assessment = settle::afloat(ship, condition, None);
        heels.iter().map(|&heel| assessment.gz(heel)).collect()
    })
}
