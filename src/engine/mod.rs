//! From a condition to its assessment: weights, floating position, GZ, checks.

mod booklet;
mod buoyancy;
mod curves;
mod damage;
mod drafts;
mod figure;
mod gap;
mod hull;
mod loading;
mod rules;
mod stability;
mod strength;
mod warning;
mod working;

pub use crate::ship::{Bound, Figure, Unit};
pub use buoyancy::{Floating, Flooding, LeverSource, Sided, Waterline, of as buoyancy_of};
pub use curves::Curves;
pub use drafts::Drafts;
pub use gap::{Gap, Known};
pub use hull::{ByHull, CrossRow, HullTables, Particulars};
pub use loading::{Loading, Mass};
pub use rules::{Arm, Check, KgLimits, LimitCurves, Span, Status, Weather};
pub use stability::{GzRow, ORDINATE_SPACING, Rest, Stability};
pub use strength::{Section, Strength};
pub use warning::Warning;
pub use working::{Lookup, Sum};

use damage::{Damage, Flood};
use rules::{Rulebook, SideArea};
use working::Worked;

use crate::condition::{Condition, Measure};
use crate::ship::{Attitude, Point, Ship, Side};

/// Everything that is known of one ship in one condition.
///
/// A figure that cannot be had is absent, with its reason, and the others stand.
#[derive(Debug, Clone)]
pub struct Assessment {
    pub(crate) loading: Loading,
    pub(crate) floating: Known<Floating>,
    pub(crate) drafts: Known<Drafts>,
    pub(crate) stability: Known<Stability>,
    /// `None` when the ship gives no openings.
    pub(crate) flooding: Option<Known<Sided<Option<Flooding>>>>,
    /// Degrees.
    pub(crate) deck_angle: Known<f64>,
    pub(crate) strength: Known<Strength>,
    side_area: Known<SideArea>,
    /// For the chart, where they apply and could be worked.
    pub(crate) weather: Option<Weather>,
    pub(crate) grain_arm: Option<Arm>,
    pub(crate) heeling_arm: Option<Arm>,
    /// Between GZ and the grain arm.
    pub(crate) grain_span: Option<Span>,
    pub(crate) damage: Damage,
    /// Her weight over the displacement that GM and GZ are stated for.
    pub(crate) restated: f64,
    pub(crate) worked: Worked,
    /// The rows of her tables that were read.
    pub(crate) lookups: Vec<Lookup>,
    pub(crate) checks: Vec<Check>,
    pub(crate) warnings: Vec<Warning>,
}

/// Works out how `ship` floats in `condition`, and checks her limits.
pub fn assess(ship: &Ship, condition: &Condition) -> Assessment {
    let (whole, mut assessment) = settle_with_allowances(ship, condition);
    strength::work(ship, &whole, &mut assessment);
    Rulebook::new(ship, &whole).judge(&mut assessment);
    let mut warnings: Vec<Warning> = ship
        .seal
        .is_broken()
        .then(|| Warning::ShipData(ship.seal.to_string()))
        .into_iter()
        .collect();
    warnings.extend(warning::of_gaps(&assessment));
    warnings.append(&mut assessment.warnings);
    warnings.extend(warning::of_results(ship, &whole, &assessment));
    warnings.extend(warning::of_inputs(ship, condition, &assessment.loading));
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
            trim: Waterline::observed(ship, &seen).map_or(lying.trim, Waterline::trim),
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
    let afloat = buoyancy::of(ship).float(&loading, condition.density);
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

impl Assessment {
    /// Every limit that applies to her.
    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// `Fail` if any check fails, or she sinks or capsizes; otherwise `NotAssessed` if any could not be
    /// made; otherwise `Pass`.
    pub fn verdict(&self) -> Status {
        if self.fate().is_some() {
            return Status::Fail;
        }
        Status::of_all(self.checks.iter().map(Check::status))
    }

    /// Greater is worse: by fate and verdict, then by the least margin as a share of its limit.
    pub(crate) fn badness(&self) -> (bool, u8, f64) {
        let least =
            self.checks.iter().filter_map(Check::relative_margin).fold(f64::INFINITY, f64::min);
        (self.fate().is_some(), self.verdict().severity(), -least)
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

    /// Its `condition`, as a start for changes. What was sounded keeps its volume however she comes to
    /// lie, and what was observed no longer holds.
    pub(crate) fn pinned(&self, ship: &Ship, condition: &Condition) -> Condition {
        let mut pinned = condition.clone();
        for (&index, load) in &mut pinned.loads {
            let volume = self.loading.now[index].as_ref().ok().and_then(|contents| contents.volume);
            let as_at_start =
                condition.start.as_ref().is_some_and(|start| start.loads.get(&index) == Some(load));
            if let Some(volume) =
                volume.filter(|_| load.depends_on_attitude(&ship.spaces[index]) && !as_at_start)
            {
                *load = load.with(Measure::Volume, crate::math::round_to(volume, 3));
            }
        }
        pinned.unobserve();
        pinned
    }

    /// How she lies; level, as far as that is not known.
    pub(crate) fn attitude(&self) -> Attitude {
        Attitude {
            trim: self.drafts.as_ref().map_or(0.0, |drafts| drafts.waterline.trim()),
            heel: self.stability.as_ref().ok().and_then(Stability::heel).unwrap_or(0.0),
        }
    }

    /// Her list or loll in degrees, positive to starboard.
    pub(crate) fn heel_at_rest(&self) -> Known<f64> {
        Ok(self.stability.as_ref().map_err(Gap::clone)?.rest.clone()?.angle())
    }

    /// Her G. It is on the baseline if its height is not known.
    pub(crate) fn centre(&self) -> Known<Point> {
        Ok(Point::new(
            self.known(Figure::Lcg)?,
            self.known(Figure::Tcg)?,
            self.figure(Figure::Kg).unwrap_or(0.0),
        ))
    }

    /// Why no pass may rest on how she floats.
    pub(crate) fn doubt(&self) -> Option<&Gap> {
        self.floating.as_ref().ok()?.doubt.as_ref()
    }

    /// The warnings that she was seen to float otherwise than she is calculated to.
    pub(crate) fn disagreements(&self) -> impl Iterator<Item = &Warning> {
        self.warnings.iter().filter(|warning| {
            matches!(warning, Warning::ObservedWeight(_) | Warning::ObservedDiffers(..))
        })
    }

    /// The curve that criteria may be judged on: one that is no estimate.
    pub(crate) fn true_curve(&self) -> Known<&Stability> {
        let stability = self.stability.as_ref().map_err(Gap::clone)?;
        match stability.source() {
            LeverSource::WallSided(why) => Err(Gap::Estimated(Box::new(why.clone()))),
            _ => Ok(stability),
        }
    }

    /// Why she is lost, if she sinks or capsizes.
    pub(crate) fn fate(&self) -> Option<&Gap> {
        let rest = self.stability.as_ref().ok().and_then(|stability| stability.rest.as_ref().err());
        let gap = self.floating.as_ref().err().or(rest);
        gap.filter(|gap| matches!(gap, Gap::Sinks { .. } | Gap::UpEnds(_) | Gap::Capsizes))
    }

    /// The heel to `side` at which the first opening goes under; infinite if none does.
    pub(crate) fn flooding_angle(&self, side: Side) -> Known<f64> {
        let flooding =
            self.flooding.as_ref().map(|known| known.as_ref().map_err(Gap::clone)).transpose()?;
        Ok(flooding
            .and_then(|sides| sides.on(side).as_ref())
            .map_or(f64::INFINITY, |first| first.angle))
    }

    /// The first opening to go under, to either side.
    pub(crate) fn first_flooding(&self) -> Known<&Flooding> {
        let sides = self.flooding.as_ref().ok_or(Gap::NotGiven)?.as_ref().map_err(Gap::clone)?;
        let first =
            sides.starboard.iter().chain(&sides.port).min_by(|a, b| a.angle.total_cmp(&b.angle));
        first.ok_or_else(|| Gap::StaysDry(self.stability.as_ref().map_or(90.0, Stability::end)))
    }
}
