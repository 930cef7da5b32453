//! One limit, and how the ship stands against it.

use crate::diagnostics::{Calculated, Effect, Reason, StandIn};
use crate::math::NOISE;
use crate::ship::{Bound, Criterion, Datum, Figure, Term, Unit};
use crate::units::Side;

/// The outcome of a check, or of them all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// The limit is met.
    Pass,
    /// The limit is broken.
    Fail,
    /// The check could not be made. It is not a pass.
    NotAssessed,
}

/// One limit, with the ship's value against it.
#[derive(Debug, Clone, PartialEq)]
pub struct Check {
    pub(crate) id: String,
    pub(crate) name: String,
    /// Where the limit comes from.
    pub(crate) clause: String,
    pub(crate) criterion: Criterion,
    pub(crate) unit: Unit,
    pub(crate) bound: Bound,
    pub(crate) value: Calculated<f64>,
    pub(crate) limit: Calculated<f64>,
    /// How the value or the limit was taken, where that is not plain.
    pub(crate) note: Option<String>,
    /// The part of the GZ curve that was read.
    pub(crate) span: Option<Span>,
    /// What the limit is the strictest of.
    pub(crate) terms: Vec<Term>,
    /// What the value was taken on, if not the loading as it is calculated.
    pub(crate) assumption: Option<Assumption>,
    /// How much comes off the margin for stand-ins, and what those are.
    pub(crate) allowance: Option<(f64, String)>,
}

/// What a check was made on, where that is worse than the loading as it is calculated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Assumption {
    /// One tank or pair of each consumable is slack (IS Code B 3.1.4).
    SlackConsumables,
    /// The ship floats at the drafts that were read.
    AsObserved,
    /// The ship has the weights that give its observed drafts and list.
    AsWeighed,
    /// The same, with slack consumables too.
    AsWeighedAndSlack,
    /// The drafts are as far out as a trim past the tables may put them.
    DraftsOut,
}

/// A stretch of the GZ curve, in degrees.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub side: Side,
    pub from: f64,
    pub to: f64,
}

impl Check {
    /// The worst of those with each id, in the order that the ids first come.
    pub(crate) fn worst_of_each(all: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut kept: Vec<Self> = Vec::new();
        for check in all {
            match kept.iter_mut().find(|worst| worst.id == check.id) {
                Some(worst) if check.is_worse_than(worst) => *worst = check,
                Some(_) => {}
                None => kept.push(check),
            }
        }
        kept
    }

    /// A check that is no part of a rule set. It is in the unit of the figure that it is `like`.
    pub(crate) fn apart(
        [id, name, clause]: [&str; 3],
        like: Figure,
        value: Calculated<f64>,
        bound: Bound,
        limit: Calculated<f64>,
    ) -> Self {
        let [id, name, clause] = [id, name, clause].map(str::to_owned);
        Self {
            id,
            name,
            clause,
            criterion: Criterion::Figure(like),
            unit: like.unit(),
            bound,
            value,
            limit,
            note: None,
            span: None,
            terms: Vec::new(),
            assumption: None,
            allowance: None,
        }
    }

    /// The name that scripts know it by, such as `area_0_30`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// What it is called on the screen and in reports.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The unit of its value, limit and margin, such as `m` or `deg`. Empty for a ratio.
    pub fn unit(&self) -> &'static str {
        self.unit.symbol()
    }

    /// Where the limit comes from: a clause of a code, or the ship's own data.
    pub fn clause(&self) -> &str {
        &self.clause
    }

    /// The ship's value.
    pub fn value(&self) -> Option<f64> {
        self.value.clone().ok()
    }

    /// The least or greatest value allowed.
    pub fn limit(&self) -> Option<f64> {
        self.limit.clone().ok()
    }

    /// How far the value lies on the safe side of the limit, less any [`Self::allowance`]. It is
    /// negative if the check does not pass.
    pub fn margin(&self) -> Option<f64> {
        Some(self.whole_margin()? - self.allowance())
    }

    /// What is taken off the margin because the value rests on something outside the ship's data.
    pub fn allowance(&self) -> f64 {
        self.allowance.as_ref().map_or(0.0, |allowance| allowance.0)
    }

    fn whole_margin(&self) -> Option<f64> {
        let excess = self.value()? - self.limit()?;
        Some(if self.bound == Bound::AtLeast { excess } else { 0.0 - excess })
    }

    /// Whether the limit is met.
    pub fn status(&self) -> Status {
        match self.whole_margin() {
            None if self.missing().is_some_and(Reason::is_failure) => Status::Fail,
            None => Status::NotAssessed,
            Some(margin) if margin < -NOISE => Status::Fail,
            Some(margin) if margin - self.allowance() < -NOISE => Status::NotAssessed,
            Some(_) => Status::Pass,
        }
    }

    /// Why the check has no value or no limit, or is not assessed.
    pub fn reason(&self) -> Option<String> {
        let allowance = self.allowance.as_ref().filter(|_| self.status() == Status::NotAssessed);
        let too_small = |(_, why): &(f64, String)| {
            format!("its margin is less than the allowance made because {why}")
        };
        self.missing().map(Reason::to_string).or(allowance.map(too_small))
    }

    /// Whether it has a worse status than `other`, or the same and less margin.
    pub(crate) fn is_worse_than(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|check| check.status().severity());
        let less =
            self.margin().zip(other.margin()).is_some_and(|(own, others)| own < others - NOISE);
        own > others || own == others && less
    }

    pub(crate) fn missing(&self) -> Option<&Reason> {
        self.value.as_ref().err().or(self.limit.as_ref().err())
    }

    /// The margin as a share of the limit, to rank checks in different units.
    pub(crate) fn relative_margin(&self) -> Option<f64> {
        let by_the_metre = match self.criterion.datum() {
            Datum::Level | Datum::Along | Datum::EvenKeel => true,
            Datum::Zero | Datum::Across => false,
        };
        let limit = self.limit()?.abs();
        Some(self.margin()? / if by_the_metre || limit < 1e-9 { 1.0 } else { limit })
    }

    /// Keeps a pass only as far as the `stand_ins` under it allow. `at_worst` makes the same check
    /// with each of those at its worst. A failure stands.
    pub(crate) fn earned(
        self,
        stand_ins: &[StandIn],
        at_worst: impl FnOnce() -> Option<Self>,
    ) -> Self {
        let bases = || {
            let of_terms = self.terms.iter().filter_map(Term::figure).map(Figure::basis);
            of_terms.chain([self.criterion.basis()])
        };
        let under = |effect| {
            let is_under =
                |stand_in: &&StandIn| bases().any(|basis| basis.rests_on(stand_in.source));
            let all =
                stand_ins.iter().filter(|stand_in| stand_in.effect == effect).filter(is_under);
            all.map(|stand_in| stand_in.reason.clone()).collect::<Vec<Reason>>()
        };
        if self.status() != Status::Pass {
            return self;
        } else if let Some(reason) = under(Effect::BarsAPass).into_iter().next() {
            return Self { value: Err(reason), ..self };
        }
        let reasons = under(Effect::Allowance);
        let Some(first) = reasons.first().cloned() else { return self };
        match self.margin().zip(at_worst().and_then(|worst| worst.margin())) {
            None => Self { value: Err(first), ..self },
            Some((margin, worst)) if worst > margin - NOISE => self,
            Some((margin, worst)) => {
                let reasons: Vec<String> = reasons.iter().map(Reason::to_string).collect();
                Self { allowance: Some((margin - worst, reasons.join("; and "))), ..self }
            }
        }
    }
}

impl Status {
    /// `Fail` if any check fails; otherwise `NotAssessed` if any could not be made; otherwise `Pass`.
    pub(crate) fn of_all(statuses: impl IntoIterator<Item = Self>) -> Self {
        statuses.into_iter().max_by_key(|status| status.severity()).unwrap_or(Self::Pass)
    }

    pub(crate) fn severity(self) -> u8 {
        match self {
            Self::Pass => 0,
            Self::NotAssessed => 1,
            Self::Fail => 2,
        }
    }
}
