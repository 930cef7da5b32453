//! One loading as it floats, with its figures and its checks.

use super::{
    Arm, Assumption, Check, Detail, Findings, NotChecked, Observations, RuleFigures, Span, Status,
    Weather,
};
use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::engine::{
    Drafts, Floating, Flooding, LeverSource, Notes, Partial, SideArea, Sided, Stability, Strength,
    float,
};
use crate::loading::Loading;
use crate::ship::{Attitude, Figure, Point, Ship, Source};
use crate::units::{Side, Units};

/// Everything that is known of one ship in one condition.
///
/// A figure that cannot be had is absent, with its reason, and the others stand.
#[derive(Debug, Clone)]
pub struct Assessment {
    pub(crate) loading: Loading,
    pub(crate) floating: Calculated<Floating>,
    /// A figure that the rest cannot give is looked for here.
    pub(crate) partial: Partial,
    pub(crate) drafts: Calculated<Drafts>,
    pub(crate) stability: Calculated<Stability>,
    /// `None` when the ship gives no openings.
    pub(crate) flooding: Option<Calculated<Sided<Option<Flooding>>>>,
    /// Degrees.
    pub(crate) deck_angle: Calculated<f64>,
    pub(crate) strength: Calculated<Strength>,
    pub(crate) side_area: Calculated<SideArea>,
    /// For the chart, where they apply and could be worked.
    pub(crate) weather: Option<Weather>,
    pub(crate) grain_arm: Option<Arm>,
    pub(crate) heeling_arm: Option<Arm>,
    /// Between GZ and the grain arm.
    pub(crate) grain_span: Option<Span>,
    pub(crate) damage: Damage,
    /// The ship's weight over the displacement that GM and GZ are stated for.
    pub(crate) restated: f64,
    pub(crate) figures: RuleFigures,
    pub(crate) notes: Notes,
    pub(crate) observations: Observations,
    pub(crate) alternatives: Alternatives,
    pub(crate) checks: Vec<Check>,
    /// In harbour, the checks that would be made at sea.
    pub(crate) seagoing: Option<Vec<Check>>,
    pub(crate) not_checked: Vec<NotChecked>,
    /// The lightship's weight, if the ship gives it.
    pub(crate) lightship: Option<f64>,
    /// Those that it is to be shown in.
    pub(crate) units: Units,
}

/// The sea in one space.
#[derive(Debug, Clone)]
pub struct Floodwater {
    pub name: String,
    pub permeability: f64,
    /// Tonnes, as the ship lies.
    pub weight: f64,
    /// The tonnes of its own contents that ran out.
    pub outflow: f64,
}

/// How the ship is flooded. It is empty if the ship is intact.
#[derive(Debug, Clone, Default)]
pub struct Damage {
    pub spaces: Vec<Floodwater>,
    /// Each share of the final floodwater, and how it floats the ship. There are none by added weight.
    pub stages: Vec<(f64, Assessment)>,
    /// How much deeper than calculated the ship's side was seen to lie, m.
    pub seen_deeper: f64,
}

/// The other states on which the limits are checked too.
#[derive(Debug, Clone, Default)]
pub struct Alternatives {
    /// The worst of these and the loading itself governs. Each has its description.
    pub assumed: Vec<(Assumption, String, Assessment)>,
    /// Each state with the GM of a timed roll, if that is less. It is too rough to fail a check on.
    pub timed: Vec<Assessment>,
    /// With every stand-in at its worst, if there is any to allow for.
    pub cautious: Option<Box<Assessment>>,
}

impl Assessment {
    /// Floats `loading`. Nothing is checked yet. If `cautious`, each stand-in is at its worst.
    pub(crate) fn afloat(ship: &Ship, loading: Loading, cautious: bool) -> Self {
        let mut notes = Notes { cautious, ..Notes::default() };
        let afloat = float(ship, &loading, &mut notes);
        let stability = afloat.levers.map(|levers| {
            Stability::new(levers, loading.total.as_ref().ok().map(|total| total.weight))
        });
        let heel = (stability.as_ref().map_err(Reason::clone))
            .and_then(|stability| Ok(stability.rest.clone()?.angle()));
        if let Ok(LeverSource::WallSided(why)) = stability.as_ref().map(Stability::source) {
            let reason = Reason::Estimated(Box::new(why.clone()));
            let source = if heel == Ok(0.0) { Source::CrossCurves } else { Source::Heel };
            notes.stand_in(StandIn::barring(source, reason));
        }
        let by_parts = afloat.partial.waterline().filter(|_| ship.lbp.is_finite());
        let upright = by_parts.map_or(afloat.floating.clone().map(|at| at.waterline), Ok);
        let drafts = upright.map(|waterline| Drafts::new(ship, &loading, waterline, heel));
        Self {
            loading,
            floating: afloat.floating,
            partial: afloat.partial,
            drafts,
            stability,
            flooding: afloat.flooding,
            deck_angle: afloat.deck_angle,
            strength: Err(Reason::NotGiven),
            side_area: Err(Reason::NotGiven),
            weather: None,
            grain_arm: None,
            heeling_arm: None,
            grain_span: None,
            damage: Damage::default(),
            restated: 1.0,
            figures: RuleFigures::default(),
            notes,
            observations: Observations::default(),
            alternatives: Alternatives::default(),
            checks: Vec::new(),
            seagoing: None,
            not_checked: Vec::new(),
            lightship: ship.lightship.map(|light| light.weight),
            units: ship.units,
        }
    }

    /// With no total, for the reason given.
    pub(crate) fn unknown(ship: &Ship, loading: Loading, reason: Reason) -> Self {
        Self::afloat(ship, Loading { total: Err(reason), ..loading }, false)
    }

    /// Takes in a stage's findings, in place of any that the same stage made before.
    pub(super) fn record(&mut self, found: Findings) {
        self.figures.merge(found.figures);
        self.notes.merge(found.notes);
        match found.detail {
            Some(Detail::Strength(strength)) => self.strength = strength,
            Some(Detail::SideArea(area)) => self.side_area = area,
            Some(Detail::Weather(weather)) => self.weather = weather,
            Some(Detail::Grain(arm, span)) => (self.grain_arm, self.grain_span) = (arm, span),
            Some(Detail::HeelingArm(arm)) => self.heeling_arm = arm,
            None => {}
        }
    }

    /// With these `heels` in its GZ table too. One that the curve does not reach is warned of.
    pub(crate) fn with_heels(mut self, heels: &[f64]) -> Self {
        if let Ok(curve) = &mut self.stability {
            curve.asked = heels.to_vec();
            let past = heels.iter().find(|&&heel| heel > curve.end() + 1e-9);
            self.notes
                .warnings
                .extend(past.map(|_| Warning::Reason(Reason::CurveEnds(curve.end()))));
        }
        self
    }

    /// With `more` notes.
    pub(crate) fn noting(mut self, more: Notes) -> Self {
        self.notes.merge(more);
        self
    }

    /// With GM and GZ stated for a displacement of `weight`. The righting moments stay as they are.
    pub(crate) fn restated_for(self, weight: f64) -> Self {
        let restated = self.figure(Figure::Displacement).map_or(1.0, |now| now / weight);
        Self { restated, stability: self.stability.map(|curve| curve.restated(weight)), ..self }
    }

    /// What a ship like this must normally meet, and was not checked for. It does not change the verdict.
    pub fn not_checked(&self) -> &[NotChecked] {
        &self.not_checked
    }

    /// Whether `figure` is known and rests only on what the ship's data and the condition give.
    pub fn is_within_data(&self, figure: Figure) -> bool {
        self.figure(figure).is_some() && self.stand_ins_under(figure).next().is_none()
    }

    pub(crate) fn stand_ins_under(&self, figure: Figure) -> impl Iterator<Item = &StandIn> {
        self.notes.stand_ins.iter().filter(move |stand_in| figure.basis().rests_on(stand_in.source))
    }

    /// In harbour, what the verdict would be at sea.
    pub fn seagoing_verdict(&self) -> Option<Status> {
        let of_checks = Status::of_all(self.seagoing.as_ref()?.iter().map(Check::status));
        Some(if self.fate().is_some() { Status::Fail } else { of_checks })
    }

    /// Every limit that applies to the ship.
    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// `Fail` if any check fails, or the ship sinks or capsizes; otherwise `NotAssessed` if any could
    /// not be made; otherwise `Pass`.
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
        self.notes.warnings.iter().map(Warning::to_string).collect()
    }

    /// The righting lever in metres at `heel` degrees, positive to starboard.
    /// The lever is positive when it turns the ship back towards upright. There is
    /// none past the end of the curve.
    pub fn gz(&self, heel: f64) -> Option<f64> {
        self.stability.as_ref().ok()?.gz(heel)
    }

    /// How the ship lies; level, as far as that is not known.
    pub(crate) fn attitude(&self) -> Attitude {
        Attitude {
            trim: self.drafts.as_ref().map_or(0.0, |drafts| drafts.waterline.trim()),
            heel: self.stability.as_ref().ok().and_then(Stability::heel).unwrap_or(0.0),
        }
    }

    /// The ship's list or loll in degrees, positive to starboard.
    pub(crate) fn heel_at_rest(&self) -> Calculated<f64> {
        Ok(self.stability()?.rest.clone()?.angle())
    }

    /// The ship's G. It is on the baseline if its height is not known.
    pub(crate) fn centre(&self) -> Calculated<Point> {
        Ok(Point::new(
            self.calculated(Figure::Lcg)?,
            self.calculated(Figure::Tcg)?,
            self.figure(Figure::Kg).unwrap_or(0.0),
        ))
    }

    /// The warnings that the ship was seen to float otherwise than it is calculated to.
    pub(crate) fn disagreements(&self) -> impl Iterator<Item = &Warning> {
        self.notes.warnings.iter().filter(|warning| {
            matches!(
                warning,
                Warning::ObservedWeight(_)
                    | Warning::ObservedDiffers(..)
                    | Warning::RollDisagrees(..)
            )
        })
    }

    /// The curve that criteria may be judged on: one that is no estimate.
    pub(crate) fn true_curve(&self) -> Calculated<&Stability> {
        let stability = self.stability()?;
        match stability.source() {
            LeverSource::WallSided(why) => Err(Reason::Estimated(Box::new(why.clone()))),
            _ => Ok(stability),
        }
    }

    /// Why the ship is lost, if it sinks or capsizes.
    pub(crate) fn fate(&self) -> Option<&Reason> {
        let rest = self.stability.as_ref().ok().and_then(|stability| stability.rest.as_ref().err());
        let reason = self.floating.as_ref().err().or(rest);
        reason.filter(|reason| {
            matches!(reason, Reason::Sinks { .. } | Reason::UpEnds(_) | Reason::Capsizes)
        })
    }

    /// The heel to `side` at which the first opening goes under; infinite if none does.
    pub(crate) fn flooding_angle(&self, side: Side) -> Calculated<f64> {
        let flooding = self
            .flooding
            .as_ref()
            .map(|known| known.as_ref().map_err(Reason::clone))
            .transpose()?;
        Ok(flooding
            .and_then(|sides| sides.on(side).as_ref())
            .map_or(f64::INFINITY, |first| first.angle))
    }

    /// The first opening to go under, to either side.
    pub(crate) fn first_flooding(&self) -> Calculated<&Flooding> {
        let sides =
            self.flooding.as_ref().ok_or(Reason::NotGiven)?.as_ref().map_err(Reason::clone)?;
        let first =
            sides.starboard.iter().chain(&sides.port).min_by(|a, b| a.angle.total_cmp(&b.angle));
        first.ok_or_else(|| Reason::StaysDry(self.stability.as_ref().map_or(90.0, Stability::end)))
    }
}
