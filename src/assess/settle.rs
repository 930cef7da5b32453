//! Resolving the parts of a load that depend on how the ship floats: soundings, ice and the sea.

use super::damage;
use crate::condition::Condition;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Notes, SideArea};
use crate::loading::{Base, Exposure, Item, Loading, Nature};
use crate::rules::{Assessment, Rulebook};
use crate::ship::{Attitude, Figure, Ship, Waterline};

/// The ship afloat with all of `condition` aboard, and any one item `more`.
pub fn afloat(ship: &Ship, condition: &Condition, more: Option<Item>) -> Assessment {
    let base = super::start::base(ship, condition);
    let mut intact = settle(ship, condition, &base, more.as_slice());
    if condition.service.icing > 0.0 {
        intact = match ice(ship, condition, &intact) {
            Ok(ice) => settle(ship, condition, &base, &[more.as_slice(), &ice].concat()),
            Err(reason) => Assessment::unknown(ship, intact.loading, Reason::Ice(Box::new(reason))),
        };
    }
    match intact.loading.total.clone() {
        _ if condition.flooded.is_empty() => intact,
        Ok(_) => damage::flood(ship, &condition.flooded, &intact),
        Err(reason) => {
            Assessment::unknown(ship, Loading { flooded: true, ..intact.loading }, reason)
        }
    }
}

/// A sounding's volume can depend on the trim and list, which depend on that volume, so the
/// calculation repeats until the two agree. Observed drafts and list, where given, are used instead.
fn settle(ship: &Ship, condition: &Condition, base: &Base, added: &[Item]) -> Assessment {
    const MOST_ROUNDS: usize = 40;
    let resolve = |sounded, lying| {
        Loading::resolve(ship, condition, base, sounded, lying).with(added.iter().cloned())
    };
    let (mut loading, seen) =
        (resolve(Attitude::default(), Attitude::default()), condition.seen(ship));
    for _ in 0..MOST_ROUNDS {
        let assessment = Assessment::afloat(ship, loading, false);
        let lying = assessment.attitude();
        let sounded = Attitude {
            trim: Waterline::observed(ship, seen.drafts).map_or(lying.trim, Waterline::trim),
            heel: seen.list.unwrap_or(lying.heel),
        };
        loading = resolve(sounded, lying);
        if loading.holds_the_same(&assessment.loading) {
            return Assessment { loading, ..assessment };
        }
    }
    Assessment::unknown(ship, loading, Reason::SoundingsUnsettled)
}

/// `loading`, which floats as `afloat` does, with its ice calculated again for its own outline.
pub fn iced_again(
    ship: &Ship,
    condition: &Condition,
    afloat: &Assessment,
    mut loading: Loading,
) -> Loading {
    loading.items.retain(|item| item.nature != Nature::Ice);
    let bare = Assessment { loading: loading.with([]), ..afloat.clone() };
    match ice(ship, condition, &bare) {
        Ok(ice) => bare.loading.with(ice),
        Err(reason) => Loading { total: Err(reason), ..bare.loading },
    }
}

/// The ice that forms on the ship as it floats `bare`.
fn ice(ship: &Ship, condition: &Condition, bare: &Assessment) -> Calculated<Vec<Item>> {
    let SideArea { area, centre, length, .. } =
        SideArea::of(ship, &bare.loading, &bare.floating, &mut Notes::default())?;
    let timber = Rulebook::new(ship, &condition.service, &bare.loading).applies("timber");
    let draft = bare.calculated(Figure::DraftMid)?;
    bare.loading.ice(ship, &condition.service, Exposure { area, centre, length, draft, timber })
}
