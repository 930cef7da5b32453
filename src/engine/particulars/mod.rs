//! Buoyancy from a few particulars. As by hand, each is held at its value while the load changes.
//!
//! Each figure asks only for the particulars that it needs, and names the first that is missing.

mod drafts;
mod heights;

use super::buoyancy::{Afloat, AtRest, Buoyancy, Coverage, Levers, Partial};
use super::{Curves, Floating, Notes, Stability, Sum};
use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::loading::{Hydrostatics, Loading, Mass, Origin};
use crate::ship::{Figure, Particulars, Ship, Source, Waterline};

/// The share by which the volume displaced may change before no check passes on the same particulars.
const HELD_FOR: f64 = 0.05;

pub struct ByParticulars<'a> {
    pub ship: &'a Ship,
    pub given: &'a Particulars,
}

/// A start, and what is loaded, discharged and moved since.
struct Problem<'a> {
    given: &'a Particulars,
    loading: &'a Loading,
    /// The sum of the changes.
    change: Calculated<Mass>,
}

fn particular(value: Option<f64>, keys: &'static str) -> Calculated<f64> {
    value.ok_or(Reason::NoParticular(keys))
}

fn of_start(value: Option<f64>, key: &'static str) -> Calculated<f64> {
    value.ok_or(Reason::start_lacks(key))
}

/// `amount` times `factor`, which is not needed if the amount is none.
fn times(amount: f64, factor: Calculated<f64>) -> Calculated<f64> {
    if amount.abs() < 1e-9 { Ok(0.0) } else { Ok(amount * factor?) }
}

impl<'a> Problem<'a> {
    fn new(given: &'a Particulars, loading: &'a Loading) -> Self {
        let change = match &loading.total {
            _ if given.shape.is_some() => {
                Err(Reason::NoParticular("`lbp`, `breadth` or `depth` for its shape"))
            }
            // Much can be found with no displacement. Any other fault spoils every figure.
            Err(reason) if *reason != Reason::start_lacks("displacement") => Err(reason.clone()),
            _ => loading.sum(|item| item.origin != Origin::Base),
        };
        Self { given, loading, change }
    }

    /// Tonnes loaded, less those discharged.
    fn added(&self) -> Calculated<f64> {
        Ok(self.change.clone()?.weight)
    }

    fn displacement(&self) -> Calculated<f64> {
        Ok(self.loading.total.clone()?.weight)
    }

    /// Where the ship has gone too far from the start for the same particulars to hold.
    fn doubts(&self, partial: &Partial) -> impl Iterator<Item = Reason> {
        let (base, known) = (&self.loading.base, |figure| partial.get(figure)?.ok());
        let by_weight = match (self.added(), base.start.displacement) {
            (Ok(0.0), _) => Some(1.0),
            (Ok(added), Some(then)) => Some(1.0 + added / then),
            _ => None,
        };
        let by_draft =
            || Some(known(Figure::DraftLcf).or(known(Figure::DraftMid))? / base.start.draft_mid?);
        let volume =
            by_weight.map(|ratio| ratio * base.density / self.loading.density).or_else(by_draft);
        // A GZ table is for one volume only.
        let held_for = if self.given.gz.is_empty() { HELD_FOR } else { 0.001 };
        let held = volume.map(|ratio| ratio - 1.0).filter(|share| share.abs() > held_for);
        let dry =
            [(Figure::DraftFwd, "forefoot"), (Figure::DraftAft, "stern")].map(|(end, name)| {
                known(end).filter(|&draft| draft < 0.0).map(|_| Reason::KeelDry(name))
            });
        held.map(|share| Reason::HeldParticulars(100.0 * share))
            .into_iter()
            .chain(dry.into_iter().flatten())
    }

    /// Adds the deepest draft, of a square bilge. With no GZ curve, the start's list stands if nothing has changed.
    fn listed(&self, levers: &Calculated<Levers>, partial: &mut Partial) {
        let as_given = self.loading.base.start.list.filter(|_| self.loading.items.len() == 1);
        partial.figures.extend(as_given.map(|list| (Figure::List, Ok(list))));
        let heel =
            levers.clone().ok().and_then(|levers| Stability::new(levers, None).heel()).or(as_given);
        if let Some(((heel, line), breadth)) =
            heel.map(f64::abs).zip(partial.waterline()).zip(self.given.breadth)
        {
            let (draft, (sin, cos)) = (line.fwd.max(line.aft), heel.to_radians().sin_cos());
            let (formula, deepest) = (
                "{draft} x cos({list}) + {breadth} / 2 x sin({list})",
                draft * cos + breadth / 2.0 * sin,
            );
            partial.of_drafts.push(Sum::new(
                "Deepest draft",
                formula,
                &[draft, heel, breadth],
                deepest,
                "m",
            ));
            partial.figures.push((Figure::DraftDeepest, Ok(deepest)));
        }
    }
}

impl Hydrostatics for ByParticulars<'_> {
    fn levels_liquids(&self) -> bool {
        false
    }

    fn weigh(&self, _: Waterline, _: Option<f64>, _: f64) -> Calculated<(f64, f64)> {
        Err(Reason::FewParticulars)
    }

    fn waterline(&self, _: &Mass, _: f64) -> Calculated<Waterline> {
        Err(Reason::FewParticulars)
    }
}

impl Buoyancy for ByParticulars<'_> {
    fn float(&self, loading: &Loading, notes: &mut Notes) -> Afloat {
        let (problem, mut partial) = (Problem::new(self.given, loading), Partial::default());
        problem.heights(&mut partial, notes);
        problem.drafts(&mut partial);
        let deck_angle = partial.calculated(Figure::DraftMid).and_then(|draft| {
            let freeboard = particular(self.given.depth, "`depth`")? - draft;
            Ok(freeboard
                .max(0.0)
                .atan2(particular(self.given.breadth, "`breadth`")? / 2.0)
                .to_degrees())
        });
        problem
            .doubts(&partial)
            .for_each(|reason| notes.stand_in(StandIn::barring(Source::Hydrostatics, reason)));
        let levers = problem.levers(&partial, deck_angle.clone().ok(), notes);
        problem.listed(&levers, &mut partial);
        Afloat {
            floating: Err(Reason::FewParticulars),
            partial,
            levers,
            flooding: None,
            deck_angle,
        }
    }

    fn note_position(&self, _: &Mass, _: f64, _: &mut Notes) {}

    fn level(&self, _: f64, _: f64) -> Calculated<(f64, Floating)> {
        Err(Reason::FewParticulars)
    }

    fn sections(&self, _: Waterline) -> Calculated<Vec<(f64, f64)>> {
        Err(Reason::FewParticulars)
    }

    fn at_rest(&self, _: &Loading, upright: Waterline, heel: f64) -> Calculated<AtRest> {
        Ok(AtRest::of_a_box(self.ship, upright, heel))
    }

    fn coverage(&self) -> Coverage {
        Coverage {
            drafts: None,
            levers: !self.given.gz.is_empty(),
            trimmed_km: false,
            heeled_waterplane: false,
            shell_factor: None,
            reads_hull: false,
        }
    }

    fn curves(&self) -> Curves {
        Curves::default()
    }

    fn levers_at(&self, _: &Loading, _: &[f64]) -> Option<Vec<Option<f64>>> {
        None
    }
}
