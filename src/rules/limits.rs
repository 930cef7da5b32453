//! Which rule sets, and so which limits, apply to a loading.

use super::{Assessment, Rulebook};
use crate::condition::{Service, Zone, name_of};
use crate::diagnostics::Warning;
use crate::engine::coverage_of;
use crate::loading::{Loading, Nature};
use crate::ship::{Bound, Figure, Limit, RuleSet, Ship, Term};

impl<'a> Rulebook<'a> {
    /// The ship's own sets, with those that `service` names and those that the load brings.
    pub fn new(ship: &'a Ship, service: &'a Service, loading: &Loading) -> Self {
        let (rules, mut warnings) = (&ship.rules, Vec::new());
        let mut own: Vec<&str> = rules.sets.iter().map(String::as_str).collect();
        let mut added: Vec<&str> = service.rules.iter().map(String::as_str).collect();
        // Timber is the one set that a load can justify in place of the general criteria.
        if own.contains(&"timber") || added.contains(&"timber") {
            [&mut own, &mut added]
                .into_iter()
                .for_each(|names| names.retain(|&name| name != "timber"));
            if loading.has_deck_stow(ship) {
                own.push("timber");
            } else {
                warnings.push(Warning::NoTimberStow);
                own.push("general");
            }
        }
        added.extend(loading.has(|nature| matches!(nature, Nature::Grain(_))).then_some("grain"));
        let mut sets = rules.applying(&own);
        // Flooded, the ship is held to the survival criteria that its file names, or else to them all.
        if loading.flooded && !sets.iter().any(|set| set.flooded) {
            sets.extend(rules.book.iter().filter(|set| set.flooded));
        }
        let is_new = |set: &&RuleSet| !sets.iter().any(|own| own.name == set.name);
        let more: Vec<&RuleSet> =
            added.iter().flat_map(|name| rules.applying(&[name])).filter(is_new).collect();
        let stand_in = more.iter().filter(|set| !set.replaces.is_empty());
        warnings.extend(stand_in.map(|set| Warning::RulesAdded(set.name.clone())));
        let applies = |set: &&RuleSet| match set.name.as_str() {
            "strength" if loading.flooded => ship.girder.has_flooded_limits(),
            "strength" if !ship.girder.read_outs.is_empty() => true,
            name => {
                set.flooded == loading.flooded
                    && sets.iter().chain(&more).any(|set| set.name == name)
            }
        };
        let mut sets: Vec<&RuleSet> = rules.book.iter().filter(applies).collect();
        sets.sort_by_key(|set| !set.flooded);
        warnings.retain(|_| !loading.flooded);
        Self { ship, service, sets, warnings }
    }

    pub fn applies(&self, set: &str) -> bool {
        self.sets.iter().any(|applying| applying.name == set)
    }

    /// Whether `set` applies by the ship's own file, so that it may ease a limit.
    pub(super) fn is_own(&self, set: &str) -> bool {
        self.applies(set) && self.ship.rules.sets.iter().any(|own| own == set)
    }

    /// Those that follow from the ship's data and its port, beyond the rule sets.
    fn standing_limits(&self, assessment: &Assessment) -> Vec<Limit> {
        use {Bound::*, Figure as F};
        let (ship, service) = (self.ship, self.service);
        let (booklet, port) = (&ship.booklet, service.port);
        let by = |given: bool, figure| given.then_some(Term::Times(1.0, figure));
        let zone = format!("Draft, {}", name_of(&Zone::NAMES, &service.zone));
        let under_keel = port.under_keel.or(port.water_depth.map(|_| 0.0));
        // Tables do not show the deck, so it is checked only once a box's would be under water.
        let has_deck = coverage_of(ship).heeled_waterplane
            || assessment.figure(F::Freeboard).is_some_and(|height| height < 0.0);
        let all = [
            (
                F::Gm,
                ["min_gm", "GM, booklet", "booklet"],
                AtLeast,
                by(booklet.min_gm.is_some(), F::BookletGm),
            ),
            (
                F::KgFluid,
                ["max_kg", "KG, booklet", "booklet"],
                AtMost,
                by(booklet.max_kg.is_some(), F::BookletKg),
            ),
            (
                F::DeadweightMoment,
                ["max_deadweight_moment", "Dwt moment", "booklet"],
                AtMost,
                by(booklet.max_moment.is_some(), F::BookletMoment),
            ),
            (
                F::LoadLineDraft,
                ["load_line", &zone, "Load Lines 40"],
                AtMost,
                by(ship.summer_draft.is_some() || service.zone != Zone::Summer, F::PermittedDraft),
            ),
            (
                F::Freeboard,
                ["freeboard", "Freeboard", "deck edge dry"],
                AtLeast,
                has_deck.then_some(Term::Constant(0.0)),
            ),
            (
                F::PortDraft,
                ["port_draft", "Port draft", "the port"],
                AtMost,
                port.max_draft.map(Term::Constant),
            ),
            (
                F::UnderKeel,
                ["under_keel", "Under keel", "the port"],
                AtLeast,
                under_keel.map(Term::Constant),
            ),
            (
                F::AirDraft,
                ["air_draft", "Air draft", "the port"],
                AtMost,
                port.max_air_draft.map(Term::Constant),
            ),
        ];
        all.into_iter()
            .filter_map(|(figure, names, bound, term)| Some(Limit::on(figure, names, bound, term?)))
            .collect()
    }

    /// Every limit that holds now. A later one with an earlier one's id takes its place.
    pub(crate) fn limits(&self, assessment: &Assessment) -> Vec<Limit> {
        let of_sets = self.sets.iter().flat_map(|set| set.limits.iter().cloned());
        let of_sets: Vec<Limit> = of_sets.collect();
        // The ship's other limits are for the intact ship, unless they are on a figure of flooding.
        let holds = |limit: &Limit| {
            limit.is_of_flooding() == assessment.loading.flooded
                || of_sets.iter().any(|earlier| earlier.id == limit.id)
        };
        let more = self
            .standing_limits(assessment)
            .into_iter()
            .chain(self.ship.rules.own.iter().cloned())
            .filter(holds);
        let mut limits: Vec<Limit> = Vec::new();
        for limit in of_sets.iter().cloned().chain(more) {
            match (limits.iter_mut().find(|earlier| earlier.id == limit.id), limit.criterion) {
                (Some(earlier), Some(_)) => *earlier = limit,
                (Some(earlier), None) => {
                    (earlier.bound, earlier.terms, earlier.clause) =
                        (limit.bound, limit.terms, limit.clause)
                }
                (None, Some(_)) => limits.push(limit),
                // The ship's change to a general criterion holds under a set that stands in for them.
                (None, None) => {
                    let general = self.ship.rules.book.iter().filter(|set| set.name == "general");
                    let base = general.flat_map(|set| &set.limits).find(|base| base.id == limit.id);
                    limits.extend(base.map(|base| Limit {
                        name: base.name.clone(),
                        criterion: base.criterion,
                        ..limit
                    }));
                }
            }
        }
        limits.retain(|limit| !(limit.at_sea && self.service.harbour));
        limits
    }
}
