//! A start is read on the ship's tables, so a trim past them is an error that stays with the load.

use crate::condition::Condition;
use crate::diagnostics::{Effect, Reason, StandIn};
use crate::engine::{DraftError, Notes, buoyancy_of};
use crate::loading::{Item, Loading, Mass, Nature, Origin};
use crate::rules::Assessment;
use crate::ship::{Figure, Ship, Source};

/// The start's drafts are read no closer than this, so a smaller error in a draft is left out, m.
const READING: f64 = 0.02;

/// What the start may be out by.
#[derive(Default)]
pub struct StartErrors {
    pub stand_ins: Vec<StandIn>,
    /// The weight and the rise of G that it may lack.
    pub items: Vec<Item>,
    /// What its LCG may put the trim out by.
    pub trim: Option<DraftError>,
}

/// How far KM and the drafts may be from what the tables give for `loading`, in metres.
fn errors(ship: &Ship, loading: &Loading) -> (f64, DraftError) {
    let [plain, worst] =
        [false, true].map(|cautious| Assessment::afloat(ship, loading.clone(), cautious));
    let km = plain.figure(Figure::Km).zip(worst.figure(Figure::Km));
    let drafts = worst.notes.draft_error.unwrap_or(DraftError { rise: 0.0, trim: 0.0 });
    (km.map_or(0.0, |(plain, worst)| (plain - worst).abs()), drafts)
}

impl StartErrors {
    /// `now` is how `condition` floats. At a like trim the tables are out by as much now, and that part cancels.
    pub fn of(ship: &Ship, condition: &Condition, now: &Assessment) -> Self {
        let (base, mut read) = (&now.loading.base, Notes::default());
        let (Some(given), Ok(mass)) = (&condition.start, &base.item.mass) else {
            return Self::default();
        };
        buoyancy_of(ship).note_position(mass, base.density, &mut read);
        let is_by_gm = given.gm.is_some() && given.kg.is_none();
        let of_the_load = |own: &StandIn| {
            let source = match (own.source, own.effect) {
                (_, Effect::SafeSide) => return None,
                (Source::Metacentre, _) if is_by_gm => Source::Heights,
                (Source::Hydrostatics, Effect::Allowance) if base.is_by_drafts => Source::Weights,
                (Source::Hydrostatics, Effect::BarsAPass) if base.is_read_on_tables => {
                    Source::Hydrostatics
                }
                _ => return None,
            };
            let reason = Reason::AtStart(Box::new(own.reason.clone()));
            let is_barred_now =
                own.effect == Effect::BarsAPass && now.notes.stand_ins.contains(own);
            (!is_barred_now).then_some(StandIn { source, effect: own.effect, reason })
        };
        let mut stand_ins: Vec<StandIn> = read.stand_ins.iter().filter_map(of_the_load).collect();
        if stand_ins.iter().all(|own| own.effect != Effect::Allowance) {
            return Self { stand_ins, ..Self::default() };
        }

        let start = Loading::of_base(base);
        let ((km_then, then), (km_now, drafts_now)) =
            (errors(ship, &start), errors(ship, &now.loading));
        let is_alike = base.attitude.trim * now.attitude().trim > 0.0;
        let left = |then: f64, now: f64| (then - if is_alike { now } else { 0.0 }).max(0.0);
        let rise = if is_by_gm { left(km_then, km_now) } else { 0.0 };
        let deeper = if base.is_by_drafts { (then.rise - drafts_now.rise).max(0.0) } else { 0.0 };
        let deeper = if deeper > READING { deeper } else { 0.0 };
        let more = 100.0 * now.figure(Figure::Tpc).unwrap_or(0.0) * deeper;
        let trim = if base.is_by_drafts { left(then.trim, drafts_now.trim) } else { 0.0 };
        let trim = if trim / 2.0 > READING { trim } else { 0.0 };
        stand_ins.retain(|own| match (own.effect, own.source) {
            (Effect::Allowance, Source::Heights) => rise > 0.0,
            (Effect::Allowance, _) => more + trim > 0.0,
            _ => true,
        });
        let weight = now.centre().map(|centre| Mass::at(more, centre));
        let weight = weight
            .ok()
            .map(|mass| Item::new("Start, by its trim", Origin::Added, Nature::Assumed, Ok(mass)));
        Self {
            stand_ins,
            items: weight.into_iter().chain([Item::rise(rise * mass.weight)]).collect(),
            trim: (trim > 0.0)
                .then_some(DraftError { rise: drafts_now.rise, trim: trim + drafts_now.trim }),
        }
    }
}
