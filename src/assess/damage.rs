//! Flooding: by lost buoyancy where the hull and the space's shape are known, and otherwise by added weight.

use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::engine::{Notes, coverage_of};
use crate::geometry::Cut;
use crate::loading::{DamagedSpace, Item, Loading};
use crate::rules::{Assessment, Damage, Floodwater};
use crate::ship::{Figure, Ship, Source};

/// The shares of the final floodwater at which the ship is floated on the way. The last is a check
/// on the final state by the other method.
const STAGES: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

/// Opens the spaces with these `ids` in the `intact` ship.
pub fn flood(ship: &Ship, ids: &[String], intact: &Assessment) -> Assessment {
    let holed = match intact.loading.holed(ship, ids) {
        Ok(holed) => holed,
        Err(reason) => return Assessment::unknown(ship, intact.loading.opened(ship, &[]), reason),
    };
    let open = intact.loading.opened(ship, &holed);
    let factor = coverage_of(ship).shell_factor;
    let (shaped, added): (Vec<DamagedSpace>, Vec<DamagedSpace>) =
        holed.into_iter().partition(|space| factor.is_some() && space.solid.is_some());
    let lost = shaped
        .iter()
        .filter_map(|space| Some((space.solid.clone()?, space.permeability / factor?)));
    let (assessment, sea) =
        add_weights(ship, Loading { lost: lost.collect(), ..open.clone() }, &added);

    let upright = assessment.floating.as_ref().ok().and_then(|floating| floating.cut);
    let lying =
        assessment.drafts.as_ref().ok().and_then(|drafts| drafts.at_rest.as_ref().ok()?.cut);
    let under = |space: &DamagedSpace, sea: Option<Cut>| {
        space.solid.as_ref().zip(sea).map(|(solid, sea)| solid.cut(sea.frame, sea.level()).volume)
    };
    let by_weight = added.iter().zip(sea.iter().filter_map(Item::weight));
    let by_volume = shaped.iter().map(|space| {
        (space, under(space, lying.or(upright)).unwrap_or(0.0) * space.permeability * open.density)
    });
    let water = |(space, weight): (&DamagedSpace, f64)| Floodwater {
        name: space.name.to_owned(),
        permeability: space.permeability,
        weight,
        outflow: space.outflow.0,
    };
    let spaces = by_weight.chain(by_volume).map(water).collect();
    let damage = Damage { spaces, ..Damage::default() };

    if let (true, Ok(weight)) = (added.is_empty(), intact.calculated(Figure::Displacement)) {
        let stage = |share: f64| {
            let sea = shaped
                .iter()
                .filter_map(|space| space.part_flooded(under(space, lying)?, share, open.density));
            (share, lie(ship, open.clone().with(sea)).restated_for(weight))
        };
        let stages = STAGES.into_iter().filter(|_| lying.is_some()).map(stage).collect();
        return Assessment {
            damage: Damage { stages, ..damage },
            ..assessment.restated_for(weight)
        };
    }
    let names: Vec<&str> = added.iter().map(|space| space.name).collect();
    Assessment { damage, ..assessment }.noting(Notes {
        warnings: vec![Warning::AddedWeight(names.join(" and "))],
        stand_ins: vec![StandIn::barring(Source::Hydrostatics, Reason::AddedWeight)],
        ..Notes::default()
    })
}

/// Afloat, with the liquids at their level.
fn lie(ship: &Ship, loading: Loading) -> Assessment {
    let assessment = Assessment::afloat(ship, loading, false);
    let lying = assessment.attitude();
    Assessment { loading: assessment.loading.levelled(ship, lying), ..assessment }
}

/// Lets the sea into each of `spaces` until it stands level with the water outside.
fn add_weights(ship: &Ship, open: Loading, spaces: &[DamagedSpace]) -> (Assessment, Vec<Item>) {
    const MOST_ROUNDS: usize = 400;
    let mut sea: Vec<Item> = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let assessment = lie(ship, open.clone().with(sea.clone()));
        let Ok(floating) = &assessment.floating else { return (assessment, sea) };
        let next = spaces.iter().map(|space| space.sea_to(ship, floating.waterline, open.density));
        let next = match next.collect::<Calculated<Vec<Item>>>() {
            Ok(next) => next,
            Err(reason) => return (Assessment::unknown(ship, open, reason), Vec::new()),
        };
        let is_level = |(a, b): (&Item, &Item)| {
            a.weight().zip(b.weight()).is_some_and(|(a, b)| (a - b).abs() < 1e-4)
        };
        if next.len() == sea.len() && next.iter().zip(&sea).all(is_level) {
            return (assessment, sea);
        }
        sea = next;
    }
    (Assessment::unknown(ship, open, Reason::NotConverged), Vec::new())
}
