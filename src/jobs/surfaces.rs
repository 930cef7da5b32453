//! Where the free surface is greatest while tanks are filled or emptied.

use super::item::{Item, contents};
use crate::condition::{Condition, Measure};
use crate::math::lerp;
use crate::ship::Ship;

/// The pumping is searched in this many steps.
const STEPS: u32 = 50;

/// Each of `moves` is a space, with its tonnes at the beginning and the end. Gives the shares of the
/// way at which their free surface first and last is greatest, unless those are `looked_at` anyway.
/// In a space that narrows upwards, stability is lowest at one of the two.
pub fn greatest_surfaces(
    ship: &Ship,
    condition: &Condition,
    moves: &[(usize, f64, f64)],
    looked_at: &[f64],
) -> Vec<f64> {
    let moment = |share: f64| {
        let own = |&(space, from, to): &(usize, f64, f64)| {
            let load = condition.load(space).with(Measure::Weight, lerp(from, to, share));
            contents(ship, space, load).ok()?.fsm
        };
        (share, moves.iter().filter_map(own).sum::<f64>())
    };
    let all: Vec<(f64, f64)> =
        (1..STEPS).map(|step| moment(f64::from(step) / f64::from(STEPS))).collect();
    let greatest = all.iter().map(|at| at.1).fold(0.0, f64::max);
    let mut widest = all.iter().filter(|at| at.1 > 0.995 * greatest).map(|at| at.0);
    let is_new =
        |share: &f64| looked_at.iter().all(|other| (share - other).abs() > 1.25 / f64::from(STEPS));
    // With trim, the surface meets the narrow part sooner, so each is also looked at further in.
    let edges = [(widest.next(), 1.0), (widest.next_back(), -1.0)];
    let inwards = |(edge, way): (Option<f64>, f64)| {
        let further =
            |edge: f64| [0.0, 1.0, 2.0].map(|steps| edge + way * steps / f64::from(STEPS));
        edge.filter(is_new).map(further)
    };
    edges
        .into_iter()
        .filter_map(inwards)
        .flatten()
        .filter(|share| (0.0..1.0).contains(share))
        .collect()
}

/// The `shares` of the way, with those added at which a surface of `moves` appears, goes or is
/// greatest. They are in order, and under 1.
pub fn with_critical_shares(
    ship: &Ship,
    condition: &Condition,
    moves: &[(usize, f64, f64)],
    mut shares: Vec<f64>,
) -> Vec<f64> {
    for &(space, from, to) in moves {
        let Ok(Some(full)) = Item::Space(space).capacity(ship, condition) else { continue };
        let edges = [0.001, 0.979].map(|filling| (filling * full - from) / (to - from));
        shares.extend(edges.into_iter().filter(|share| (0.0..1.0).contains(share)));
    }
    for &moved in moves {
        let looked_at = [&shares[..], &[1.0]].concat();
        shares.extend(greatest_surfaces(ship, condition, &[moved], &looked_at));
    }
    shares.sort_by(f64::total_cmp);
    shares.dedup_by(|a, b| *a - *b < 1e-4);
    shares
}
