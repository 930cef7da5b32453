//! The other states of the same ship on which its limits are checked as well.

use std::borrow::Cow;

use super::{Alternatives, Assessment, Assumption, Check, Observations, Rulebook, Status};
use crate::diagnostics::{Effect, Reason};
use crate::engine::DraftError;
use crate::loading::Item;
use crate::ship::{Figure, FigureBasis, Limit};

impl Rulebook<'_> {
    /// Sets up the trials for an assessment whose own figures are known.
    pub(super) fn alternatives(&self, actual: &Assessment) -> Alternatives {
        let mut all = self.alternatives_as_read(actual);
        let seen =
            (actual.observations != Observations::default()).then(|| actual.as_seen(self.ship));
        let Some(Cow::Owned(seen)) = seen else { return all };
        // Nothing says whether the allowances were aboard when the readings were taken, so both count.
        let carried = self.carried(&seen, actual);
        let words = "if the readings were taken without the allowances for ice, soaked timber or free surface";
        if let Some(reason) = carried.fault() {
            let unknown = Assessment { stability: Err(reason), ..actual.clone() };
            all.assumed.push((
                Assumption::AsWeighed,
                words.to_owned(),
                self.run(Self::HEELED, unknown),
            ));
        }
        let later = Assessment { observations: carried.or(&actual.observations), ..actual.clone() };
        let later =
            self.alternatives_as_read(&self.run(&[Self::UPRIGHT, Self::HEELED].concat(), later));
        let observed = later.assumed.into_iter().filter(|(assumption, ..)| {
            !matches!(assumption, Assumption::SlackConsumables | Assumption::DraftsOut)
        });
        all.assumed
            .extend(observed.map(|(kind, own, trial)| (kind, format!("{own}, {words}"), trial)));
        all.timed.extend(later.timed);
        all
    }

    /// The trials, with the readings compared with `actual` as it is.
    fn alternatives_as_read(&self, actual: &Assessment) -> Alternatives {
        let at_sea = !self.service.harbour && !actual.loading.flooded;
        let slack = (at_sea && self.ship.rules.slack_consumables)
            .then(|| actual.loading.assumed_slack(self.ship))
            .flatten();
        let with_slack = |state: &Assessment| {
            let item = slack.clone()?;
            Some((
                format!("with more free surface (IS Code B 3.1.4): {} taken as slack", item.name),
                self.with_g_raised(state, item),
            ))
        };
        let listed = |state: Assessment| match actual.unexplained_list() {
            Some(list) => {
                let stability = state.stability.and_then(|curve| curve.listed(list));
                self.run(Self::HEELED, Assessment { stability, ..state })
            }
            None => state,
        };
        let observed = actual.as_observed(self.ship).map(|trial| {
            let trial = listed(self.run(&[Self::passage, Self::survival], trial));
            (Assumption::AsObserved, "at the observed drafts and list".to_owned(), trial)
        });
        let weighed = actual
            .as_weighed(self.ship)
            .map(|trial| self.run(&[Self::UPRIGHT, Self::HEELED].concat(), trial));
        let weighed =
            weighed.or_else(|| actual.unexplained_list().map(|_| actual.clone())).map(listed);
        let timed = [actual].into_iter().chain(&weighed).filter_map(|state| {
            let fall = state.figure(Figure::Gm)? - actual.figure(Figure::GmByRoll)?;
            let rise = Item::rise(
                Some(fall).filter(|&fall| fall > 0.0)? * state.figure(Figure::Displacement)?,
            );
            Some(listed(self.with_g_raised(state, rise)))
        });
        let timed = timed
            .flat_map(|state| [with_slack(&state).map(|slack| slack.1), Some(state)])
            .flatten()
            .collect();
        let words = "with the weights that give the observed drafts and list";
        let both = weighed.as_ref().and_then(with_slack).map(|(slack, trial)| {
            (Assumption::AsWeighedAndSlack, format!("{words}, and {slack}"), trial)
        });
        let weighed = weighed.map(|trial| (Assumption::AsWeighed, words.to_owned(), trial));
        let slack =
            with_slack(actual).map(|(words, trial)| (Assumption::SlackConsumables, words, trial));
        let out = |error: DraftError| {
            [-1.0, 1.0].map(|way| {
                let trial = self.run(&[Self::passage], actual.with_drafts_out(error, way));
                (Assumption::DraftsOut, "with the drafts at their worst".to_owned(), trial)
            })
        };
        let out = actual.notes.draft_error.into_iter().flat_map(out);
        let assumed = [slack, observed, weighed, both].into_iter().flatten().chain(out).collect();
        Alternatives { assumed, timed, cautious: None }
    }

    /// `state` with an `item` that has a vertical or a free surface moment, and no weight.
    fn with_g_raised(&self, state: &Assessment, item: Item) -> Assessment {
        let mut trial = state.clone();
        trial.loading = trial.loading.with([item]);
        let rise = trial.loading.kg_fluid().and_then(|kg| Ok(kg - state.loading.kg_fluid()?));
        trial.stability = state.stability.clone().and_then(|curve| Ok(curve.raised(rise?)));
        self.run(Self::HEELED, trial)
    }
}

impl Assessment {
    /// `limit` on the loading and on each of its trials.
    pub(crate) fn check(&self, limit: &Limit) -> Option<Check> {
        let at_worst = || self.alternatives.cautious.as_ref()?.governing(limit);
        let check = self.governing(limit)?.earned(&self.notes.stand_ins, at_worst);
        let mut timed = self.alternatives.timed.iter().filter(|_| limit.depends_on_kg());
        let is_unmet =
            |timed: &Self| timed.measure(limit).is_some_and(|own| own.status() != Status::Pass);
        match self.figure(Figure::GmByRoll) {
            Some(gm) if check.status() == Status::Pass && timed.any(is_unmet) => {
                Some(Check { value: Err(Reason::TimedRoll(gm)), allowance: None, ..check })
            }
            _ => Some(check),
        }
    }

    /// Checks of a job's own, which `make` makes on this state, with passes kept only as far as earned.
    pub(crate) fn earned(&self, make: impl Fn(&Self) -> Vec<Check>) -> Vec<Check> {
        let at_worst = self.alternatives.cautious.as_deref().map(&make).unwrap_or_default();
        let earned = |check: Check| {
            let same = at_worst.iter().find(|worst| worst.id == check.id).cloned();
            check.earned(&self.notes.stand_ins, || same)
        };
        make(self).into_iter().map(earned).collect()
    }

    /// One end is deeper by its part of `error`, and the other lighter: aft is deeper if `way` is +1.
    fn with_drafts_out(&self, error: DraftError, way: f64) -> Self {
        let mut trial = self.clone();
        let change = |way: f64| way * error.trim / 2.0 - if way < 0.0 { error.rise } else { 0.0 };
        if let Ok(drafts) = &mut trial.drafts {
            drafts.waterline.aft += change(way);
            drafts.waterline.fwd += change(-way);
            if let Ok(lie) = &mut drafts.at_rest {
                lie.deepest += change(1.0);
                lie.freeboard -= change(1.0);
            }
        }
        trial
    }

    fn governing(&self, limit: &Limit) -> Option<Check> {
        let mut worst = self.measure(limit)?;
        for (assumption, words, trial) in &self.alternatives.assumed {
            let bears = match assumption {
                Assumption::SlackConsumables | Assumption::AsWeighedAndSlack => {
                    limit.depends_on_kg()
                }
                Assumption::AsWeighed => {
                    limit.depends_on_kg()
                        || limit.criterion.is_some_and(|own| own.basis() == FigureBasis::Girder)
                }
                Assumption::AsObserved => true,
                Assumption::DraftsOut => !limit.depends_on_kg(),
            };
            // The observed drafts may be past the tables, though the calculated ones are not.
            let barred = || {
                let all =
                    trial.notes.stand_ins.iter().filter(|own| own.effect == Effect::BarsAPass);
                all.filter(|own| !self.notes.stand_ins.contains(own)).cloned().collect::<Vec<_>>()
            };
            if let Some(check) = bears
                .then(|| Some(trial.measure(limit)?.earned(&barred(), || None)))
                .flatten()
                .filter(|check| check.is_worse_than(&worst))
            {
                let note =
                    check.note.as_ref().map_or(words.clone(), |note| format!("{words}; {note}"));
                worst = Check { assumption: Some(*assumption), note: Some(note), ..check };
            }
        }
        Some(worst)
    }

    /// Becomes `from`, with G higher by `rise` metres in it and in its trials. `again` calculates
    /// the figures that follow. A timed roll stays what it was.
    pub(crate) fn raise(&mut self, from: &Self, rise: f64, again: &dyn Fn(&mut Self)) {
        self.stability =
            from.stability.as_ref().map(|stability| stability.raised(rise)).map_err(Reason::clone);
        if let (Ok(total), Ok(before)) = (&mut self.loading.total, &from.loading.total) {
            total.vertical = before.vertical.clone().map(|moment| moment + rise * before.weight);
        }
        again(self);
        for (trial, from) in self.alternatives.assumed.iter_mut().zip(&from.alternatives.assumed) {
            if trial.0 != Assumption::DraftsOut {
                trial.2.raise(&from.2, rise, again);
            }
        }
        if let Some((trial, from)) =
            self.alternatives.cautious.as_mut().zip(from.alternatives.cautious.as_ref())
        {
            trial.raise(from, rise, again);
        }
    }
}
