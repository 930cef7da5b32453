//! The curves of a hull, for charting.

use super::ByHull;
use crate::engine::Curves;
use crate::math::lerp;
use crate::ship::{HydroRow, KeyedRow, Waterline};

/// The heels whose cross curves are charted, degrees.
const HEELS: [f64; 5] = [10.0, 20.0, 30.0, 45.0, 60.0];

pub fn of(by: ByHull) -> Curves {
    let mut curves = Curves { heels: HEELS.to_vec(), ..Curves::default() };
    for draft in (0..=40).map(|step| by.ship.depth * lerp(0.1, 0.95, f64::from(step) / 40.0)) {
        let Ok(found) = by.survey(Waterline::from_midship(draft, 0.0), &HEELS) else {
            continue;
        };
        let (at, displacement) = (found.particulars.floating, found.particulars.displacement);
        let (lcb, lcf, km, mctc, kb, tpc) = (at.lcb, at.lcf, at.km, at.mctc, at.kb, Some(at.tpc));
        curves.hydrostatics.push(HydroRow { draft, displacement, lcb, lcf, km, mctc, kb, tpc });
        curves.kn.extend(found.cross.map(|cross| KeyedRow { key: draft, values: cross.kn }));
    }
    curves
}
