//! From a condition to its assessment: weights, floating position, GZ, checks.

mod booklet;
mod buoyancy;
mod check;
mod criteria;
mod drafts;
mod figure;
mod gap;
mod limits;
mod loading;
mod stability;
mod warning;

pub use buoyancy::{Floating, LeverSource, Sided, Waterline};
pub use check::{Bound, Check, Status, Unit};
pub use drafts::Drafts;
pub use figure::Figure;
pub use gap::{Gap, Known};
pub use loading::{Loading, Mass};
pub use stability::{GzRow, Rest, Stability};
pub use warning::Warning;

use buoyancy::Buoyancy;

use crate::condition::Condition;
use crate::ship::{Attitude, Ship};

/// Everything that is known of one ship in one condition.
///
/// A figure that cannot be had is absent, with its reason, and the others stand.
#[derive(Debug, Clone)]
pub struct Assessment {
    pub(crate) loading: Loading,
    pub(crate) floating: Known<Floating>,
    pub(crate) drafts: Known<Drafts>,
    pub(crate) stability: Known<Stability>,
    /// Degrees; `None` when the ship gives no openings.
    pub(crate) flooding_angle: Option<Known<f64>>,
    /// Degrees.
    pub(crate) deck_angle: Known<f64>,
    pub(crate) checks: Vec<Check>,
    pub(crate) warnings: Vec<Warning>,
}

/// Works out how `ship` floats in `condition`, and checks her limits.
pub fn assess(ship: &Ship, condition: &Condition) -> Assessment {
    let mut assessment = settle(ship, condition);
    assessment.checks = criteria::general(&assessment);
    assessment.checks.extend(limits::checks(ship, condition, &assessment));
    let mut warnings = warning::of_gaps(&assessment);
    warnings.append(&mut assessment.warnings);
    warnings.extend(warning::of_results(ship, &assessment));
    warnings.extend(warning::of_inputs(ship, condition, &assessment.loading));
    assessment.warnings = warnings;
    assessment
}

/// Floats the ship. A sounding's volume can depend on her trim and list, which
/// depend on that volume, so the calculation repeats until the two agree.
/// Observed drafts and list, where given, are used instead.
fn settle(ship: &Ship, condition: &Condition) -> Assessment {
    const MOST_ROUNDS: usize = 60;
    let circular = condition.loads.iter().any(|(&index, load)| {
        ship.spaces.get(index).is_some_and(|space| load.depends_on_attitude(space))
    });
    let mut attitude = Attitude::default();
    for _ in 0..MOST_ROUNDS {
        let mut assessment = float(ship, condition, Loading::sum(ship, condition, attitude));
        let found = assessment.sounding_attitude(ship, condition);
        let moved = (found.trim - attitude.trim).abs() + (found.heel - attitude.heel).abs();
        if !circular || moved < 1e-7 {
            // The weights stand; only what the tapes would read is brought up to date.
            assessment.loading = Loading::sum(ship, condition, found);
            return assessment;
        }
        attitude = found;
    }
    let mut loading = Loading::sum(ship, condition, attitude);
    loading.total = Err(Gap::SoundingsUnsettled);
    float(ship, condition, loading)
}

fn float(ship: &Ship, condition: &Condition, loading: Loading) -> Assessment {
    let afloat = buoyancy::of(ship).float(&loading, condition.density);
    let gm = gm(&afloat.floating, &loading);
    let stability = afloat
        .levers
        .and_then(|levers| Ok(Stability::new(levers, loading.total.clone()?.weight, gm.ok())));
    let drafts = afloat.floating.clone().map(|floating| {
        let heel = stability.as_ref().ok().and_then(Stability::heel);
        Drafts::new(ship, condition, &loading, floating.waterline, heel)
    });
    Assessment {
        loading,
        floating: afloat.floating,
        drafts,
        stability,
        flooding_angle: afloat.flooding_angle,
        deck_angle: afloat.deck_angle,
        checks: Vec::new(),
        warnings: afloat.warnings,
    }
}

/// Fluid GM, m.
fn gm(floating: &Known<Floating>, loading: &Loading) -> Known<f64> {
    Ok(floating.clone()?.km - loading.kg_fluid()?)
}

impl Assessment {
    /// Every limit that applies to her.
    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// `Fail` if any check fails; otherwise `NotAssessed` if any could not be
    /// made; otherwise `Pass`.
    pub fn verdict(&self) -> Status {
        let any = |status| self.checks.iter().any(|check| check.status() == status);
        [Status::Fail, Status::NotAssessed].into_iter().find(|&s| any(s)).unwrap_or(Status::Pass)
    }

    /// What the officer should know before relying on the figures.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.iter().map(Warning::to_string).collect()
    }

    /// The righting lever in metres at `heel` degrees, positive to starboard.
    /// The lever is positive when it turns her back towards upright. There is
    /// none past the end of the curve.
    pub fn gz(&self, heel: f64) -> Option<f64> {
        self.stability.as_ref().ok()?.gz(heel)
    }

    /// The trim and heel at which her soundings are taken to have been read.
    fn sounding_attitude(&self, ship: &Ship, condition: &Condition) -> Attitude {
        let observed = Waterline::observed(ship, &condition.observed);
        let waterline = observed.or(self.floating.as_ref().ok().map(|f| f.waterline));
        let heel = self.stability.as_ref().ok().and_then(Stability::heel);
        Attitude {
            trim: waterline.map_or(0.0, Waterline::trim),
            heel: condition.observed.list.or(heel).unwrap_or(0.0),
        }
    }
}
