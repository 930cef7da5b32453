//! One loading as it floats, with its figures and its checks.

use super::{Arm, Check, Damage, SideArea, Span, Status, Weather, Worked};
use crate::condition::{Condition, Measure};
use crate::doubt::{Gap, Known, Warning};
use crate::engine::{Drafts, Floating, Flooding, LeverSource, Lookup, Sided, Stability, Strength};
use crate::loading::Loading;
use crate::ship::{Attitude, Figure, Point, Ship, Side};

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
    pub(crate) side_area: Known<SideArea>,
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
