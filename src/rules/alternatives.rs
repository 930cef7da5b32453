//! The other states of the same ship on which its limits are checked as well.

use super::{Alternatives, Assessment, Assumption, Check, Rulebook, Status};
use crate::diagnostics::Reason;
use crate::engine::DraftError;
use crate::loading::Item;
use crate::ship::{Figure, Limit};

impl Rulebook<'_> {
    /// Sets up the trials for an assessment whose own figures are known.
    pub(super) fn alternatives(&self, actual: &Assessment) -> Alternatives {
        let with = |item: Item| {
            let mut trial = actual.clone();
            trial.loading = trial.loading.with([item]);
            let rise = trial.loading.kg_fluid().and_then(|kg| Ok(kg - actual.loading.kg_fluid()?));
            trial.stability = actual.stability.clone().and_then(|curve| Ok(curve.raised(rise?)));
            self.run(Self::HEELED, trial)
        };
        let at_sea = !self.service.harbour && !actual.loading.flooded;
        let slack = (at_sea && self.ship.rules.slack_consumables)
            .then(|| actual.loading.assumed_slack(self.ship));
        let slack = slack.flatten().map(|item| {
            let words = format!("with {} taken as slack (IS Code B 3.1.4)", item.name);
            (Assumption::SlackConsumables, words, with(item))
        });
        let observed = actual.as_observed(self.ship).map(|trial| {
            let trial = self.run(&[Self::passage], trial);
            let trial = match actual.unexplained_list() {
                Some(list) => {
                    let stability = trial.stability.and_then(|curve| curve.listed(list));
                    self.run(Self::HEELED, Assessment { stability, ..trial })
                }
                None => self.run(&[Self::survival], trial),
            };
            (Assumption::AsObserved, "at the observed drafts and list".to_owned(), trial)
        });
        let weighed = actual.as_weighed(self.ship).map(|trial| {
            let words = "with the weight that gives the observed draft".to_owned();
            (Assumption::AsWeighed, words, self.run(&[Self::UPRIGHT, Self::HEELED].concat(), trial))
        });
        let out = |error: DraftError| {
            [-1.0, 1.0].map(|way| {
                let trial = self.run(&[Self::passage], actual.with_drafts_out(error, way));
                (Assumption::DraftsOut, "with the drafts at their worst".to_owned(), trial)
            })
        };
        let out = actual.notes.draft_error.into_iter().flat_map(out);
        let [gm, by_roll, weight] = [Figure::Gm, Figure::GmByRoll, Figure::Displacement]
            .map(|figure| actual.figure(figure));
        let fall = gm.zip(by_roll).map(|(gm, by_roll)| gm - by_roll).filter(|&fall| fall > 0.0);
        Alternatives {
            assumed: slack.into_iter().chain(observed).chain(weighed).chain(out).collect(),
            timed: fall.zip(weight).map(|(fall, weight)| with(Item::rise(fall * weight)).into()),
            cautious: None,
        }
    }
}

impl Assessment {
    /// `limit` on the loading and on each of its trials.
    pub(crate) fn check(&self, limit: &Limit) -> Option<Check> {
        let at_worst = || self.alternatives.cautious.as_ref()?.governing(limit);
        let check = self.governing(limit)?.earned(&self.notes.stand_ins, at_worst);
        let timed = self.alternatives.timed.as_ref().filter(|_| limit.depends_on_kg());
        match timed.and_then(|timed| timed.measure(limit).zip(timed.figure(Figure::Gm))) {
            Some((timed, gm))
                if check.status() == Status::Pass && timed.status() != Status::Pass =>
            {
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
                Assumption::SlackConsumables | Assumption::AsWeighed => limit.depends_on_kg(),
                Assumption::AsObserved => true,
                Assumption::DraftsOut => !limit.depends_on_kg(),
            };
            if let Some(check) = bears
                .then(|| trial.measure(limit))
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
