//! The still-water torsional moment: the heeling moment of all that lies aft of a section.

use crate::diagnostics::{Calculated, Reason};
use crate::loading::{Loading, Nature};
use crate::ship::{Extent, Ship};
use crate::units::GRAVITY;

/// Each x at which the curve bends or the ship has a limit, and the moment there in kN·m, positive if
/// the part aft is heavier to starboard. Each item's moment is spread evenly over its length. The buoyancy that
/// balances a list is spread evenly over the LBP. A weight with no ends is at a point, and both sides of it are given.
pub fn torsion(ship: &Ship, loading: &Loading) -> Calculated<Vec<(f64, f64)>> {
    let whole = Extent { aft: 0.0, fwd: ship.lbp };
    let mut moments = vec![(whole, -loading.total.clone()?.transverse)];
    for item in &loading.items {
        let moment = item.mass.as_ref().map_err(Reason::clone)?.transverse;
        let extent = match (item.nature, item.extent, item.lcg()) {
            (Nature::Start, ..) => return Err(Reason::StartNotSpread),
            _ if moment.abs() < 1e-9 => continue,
            (Nature::Lightship, ..) | (Nature::Assumed, None, _) => whole,
            (_, Some(extent), _) => extent,
            (_, None, Some(x)) => Extent { aft: x - 1e-3, fwd: x + 1e-3 },
            (_, None, None) => return Err(Reason::MovedFromWhere(item.name.clone())),
        };
        moments.push((extent, moment));
    }
    let ends = moments.iter().flat_map(|(extent, _)| [extent.aft, extent.fwd]);
    let mut places: Vec<f64> = ends.chain(ship.girder.torsion.iter().map(|row| row.0)).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let at = |x: f64| {
        let aft_of = |&(Extent { aft, fwd }, moment): &(Extent, f64)| {
            moment * ((x - aft) / (fwd - aft).max(1e-9)).clamp(0.0, 1.0)
        };
        (x, GRAVITY * moments.iter().map(aft_of).sum::<f64>())
    };
    Ok(places.into_iter().map(at).collect())
}
