//! From a condition to its assessment: the load is resolved, floated and judged.

mod damage;
mod kg;
mod warnings;

pub use kg::{KgLimits, LimitCurves};

use crate::condition::Condition;
use crate::doubt::{Gap, Warning};
use crate::engine::{ByHull, Drafts, Stability, buoyancy_of};
use crate::loading::{Flood, Loading};
use crate::rules;
use crate::rules::{Assessment, Damage, Rulebook, Worked};
use crate::ship::{Attitude, Ship, Waterline};

/// Works out how `ship` floats in `condition`, and checks her limits.
pub fn assess(ship: &Ship, condition: &Condition) -> Assessment {
    let (whole, mut assessment) = settle_with_allowances(ship, condition);
    rules::strength(ship, &whole, &mut assessment);
    Rulebook::new(ship, &whole).judge(&mut assessment);
    let mut warnings: Vec<Warning> = ship
        .seal
        .is_broken()
        .then(|| Warning::ShipData(ship.seal.to_string()))
        .into_iter()
        .collect();
    warnings.extend(warnings::of_gaps(&assessment));
    warnings.append(&mut assessment.warnings);
    warnings.extend(warnings::of_results(ship, &whole, &assessment));
    warnings.extend(warnings::of_inputs(ship, condition, &assessment.loading));
    assessment.warnings = warnings;
    assessment
}

/// The righting lever in metres at each of `heels` degrees, positive to starboard, as
/// [`Assessment::gz`] gives it. On a hull it is worked for just those heels, to 180°, which is
/// quicker than a whole assessment.
pub fn righting_levers(ship: &Ship, condition: &Condition, heels: &[f64]) -> Vec<Option<f64>> {
    let outright = ship
        .governing_hull()
        .filter(|_| {
            !is_sounded(ship, condition)
                && !has_allowances(condition)
                && condition.flooded.is_empty()
        })
        .and_then(|hull| {
            let loading = Loading::sum(
                ship,
                condition,
                Attitude::default(),
                Attitude::default(),
                &Flood::default(),
            );
            ByHull { ship, hull }.levers_at(&loading, condition.density, heels).ok()
        });
    match outright {
        Some(levers) => levers.into_iter().map(Result::ok).collect(),
        None => {
            let assessment = settle_with_allowances(ship, condition).1;
            heels.iter().map(|&heel| assessment.gz(heel)).collect()
        }
    }
}

fn has_allowances(condition: &Condition) -> bool {
    condition.service.icing > 0.0 || condition.weights.iter().any(|row| row.soaked)
}

/// The condition with the rows that the rules add to it, and how that floats her.
fn settle_with_allowances(ship: &Ship, condition: &Condition) -> (Condition, Assessment) {
    let mut whole = condition.clone();
    let allowances =
        rules::allowances(ship, condition, || settle(ship, condition, &Flood::default()));
    whole.weights.extend(allowances.iter().flatten().cloned());
    let mut assessment = settle(ship, &whole, &Flood::default());
    match allowances {
        Ok(rows) => assessment.loading.allowances = rows,
        Err(gap) => {
            assessment.loading.total = Err(Gap::Ice(Box::new(gap)));
            assessment = float(ship, condition, assessment.loading);
        }
    }
    if condition.flooded.is_empty() || assessment.loading.total.is_err() {
        (whole, assessment)
    } else {
        damage::flood(ship, &whole, &assessment)
    }
}

/// Whether any volume depends on her trim or heel.
fn is_sounded(ship: &Ship, condition: &Condition) -> bool {
    let mut loads = condition.loads.iter();
    loads.any(|(&index, load)| {
        ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space))
    })
}

/// Floats the ship. A sounding's volume can depend on her trim and list, which
/// depend on that volume, so the calculation repeats until the two agree.
/// Observed drafts and list, where given, are used instead.
fn settle(ship: &Ship, condition: &Condition, flood: &Flood) -> Assessment {
    const MOST_ROUNDS: usize = 40;
    let mut loading =
        Loading::sum(ship, condition, Attitude::default(), Attitude::default(), flood);
    let seen = condition.seen(ship);
    for _ in 0..MOST_ROUNDS {
        let mut assessment = float(ship, condition, loading);
        let lying = assessment.attitude();
        let sounded = Attitude {
            trim: Waterline::observed(ship, seen.drafts).map_or(lying.trim, Waterline::trim),
            heel: seen.list.unwrap_or(lying.heel),
        };
        loading = Loading::sum(ship, condition, sounded, lying, flood);
        if loading.holds_the_same(&assessment.loading) {
            assessment.loading = loading;
            return assessment;
        }
    }
    loading.total = Err(Gap::SoundingsUnsettled);
    float(ship, condition, loading)
}

fn float(ship: &Ship, condition: &Condition, loading: Loading) -> Assessment {
    let afloat = buoyancy_of(ship).float(&loading, condition.density);
    let stability =
        afloat.levers.and_then(|levers| Ok(Stability::new(levers, loading.total.clone()?.weight)));
    let drafts = afloat.floating.clone().map(|floating| {
        let heel = stability
            .as_ref()
            .map_err(Gap::clone)
            .and_then(|stability| Ok(stability.rest.clone()?.angle()));
        Drafts::new(ship, condition, &loading, floating.waterline, heel)
    });
    Assessment {
        loading,
        floating: afloat.floating,
        drafts,
        stability,
        flooding: afloat.flooding,
        deck_angle: afloat.deck_angle,
        strength: Err(Gap::NotGiven),
        side_area: Err(Gap::NotGiven),
        weather: None,
        grain_arm: None,
        heeling_arm: None,
        grain_span: None,
        damage: Damage::default(),
        restated: 1.0,
        worked: Worked::default(),
        lookups: afloat.lookups,
        checks: Vec::new(),
        warnings: afloat.warnings,
    }
}
