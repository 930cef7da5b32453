//! The same ship with each stand-in at its worst likely value. What a margin loses there is its allowance.

use super::settle;
use super::start_errors::StartErrors;
use crate::condition::Condition;
use crate::diagnostics::{Effect, StandIn};
use crate::engine::{DraftError, Notes};
use crate::loading::Loading;
use crate::rules::Assessment;
use crate::ship::{Figure, Ship, Source};

pub struct Cautious {
    /// None if the load has no stand-in to allow for.
    loading: Option<Loading>,
    /// The floating position has none.
    tables_hold: bool,
    /// With what the start leaves in the trim, if it leaves any.
    draft_error: Option<DraftError>,
}

impl Cautious {
    /// Also gives the stand-ins in the load.
    pub fn of(ship: &Ship, condition: &Condition, afloat: &Assessment) -> (Self, Vec<StandIn>) {
        let tables_hold =
            afloat.notes.stand_ins.iter().all(|stand_in| stand_in.effect != Effect::Allowance);
        let (stand_ins, loading) = afloat.loading.cautious(ship, condition);
        let is_outlined = stand_ins.iter().any(|stand_in| stand_in.source == Source::Outline);
        let loading = loading.map(|loading| match is_outlined && condition.service.icing > 0.0 {
            true => settle::iced_again(ship, condition, afloat, loading),
            false => loading,
        });
        let start = StartErrors::of(ship, condition, afloat);
        let loading = match start.items.is_empty() {
            true => loading,
            false => Some(loading.unwrap_or_else(|| afloat.loading.clone()).with(start.items)),
        };
        (
            Self { loading, tables_hold, draft_error: start.trim },
            [stand_ins, start.stand_ins].concat(),
        )
    }

    /// It is flooded, observed and stated as `actual` is.
    pub fn afloat(&self, ship: &Ship, actual: &Assessment) -> Assessment {
        let loading = self.loading.as_ref().unwrap_or(&actual.loading).clone();
        if self.tables_hold && self.draft_error.is_none() && loading.total == actual.loading.total {
            let notes = Notes { cautious: true, ..actual.notes.clone() };
            return Assessment { loading, notes, ..actual.clone() };
        }
        let mut worst = Assessment::afloat(ship, loading, true);
        worst.notes.draft_error = self.draft_error.or(worst.notes.draft_error);
        let worst = match worst.figure(Figure::Displacement).filter(|_| actual.restated != 1.0) {
            Some(weight) => worst.restated_for(weight / actual.restated),
            None => worst,
        };
        Assessment {
            damage: actual.damage.clone(),
            observations: actual.observations.clone(),
            ..worst
        }
    }
}
