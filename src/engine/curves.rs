//! Her hydrostatic and cross curves on an even keel, for charting.

use super::ByHull;
use crate::math::{between, lerp};
use crate::ship::{AtTrim, DraftTable, HydroRow, Key, KeyedRow, Ship, Waterline};

/// The heels whose cross curves are charted for a hull, degrees.
const HEELS: [f64; 5] = [10.0, 20.0, 30.0, 45.0, 60.0];

/// In her booklet's water.
#[derive(Debug, Clone, Default)]
pub struct Curves {
    /// In rising order of draft.
    pub hydrostatics: Vec<HydroRow>,
    /// Degrees.
    pub heels: Vec<f64>,
    /// KN for each heel, keyed by draft.
    pub kn: Vec<KeyedRow>,
}

impl Curves {
    pub fn of(ship: &Ship) -> Self {
        match ship.governing_hull() {
            Some(hull) => Self::of_hull(ByHull { ship, hull }),
            None => Self::of_booklet(ship),
        }
    }

    fn of_hull(by: ByHull) -> Self {
        let mut curves = Self { heels: HEELS.to_vec(), ..Self::default() };
        for draft in (0..=40).map(|step| by.ship.depth * lerp(0.1, 0.95, f64::from(step) / 40.0)) {
            let Ok(found) = by.survey(Waterline::from_midship(draft, 0.0), &HEELS) else {
                continue;
            };
            let (at, displacement) = (found.particulars.floating, found.particulars.displacement);
            let (lcb, lcf, km, mctc, kb, tpc) =
                (at.lcb, at.lcf, at.km, at.mctc, at.kb, Some(at.tpc));
            curves.hydrostatics.push(HydroRow { draft, displacement, lcb, lcf, km, mctc, kb, tpc });
            curves.kn.extend(found.cross.map(|cross| KeyedRow { key: draft, values: cross.kn }));
        }
        curves
    }

    fn of_booklet(ship: &Ship) -> Self {
        fn most_level<T: Clone>(trims: &[AtTrim<T>]) -> Vec<T> {
            let nearest = trims.iter().min_by(|a, b| a.trim.abs().total_cmp(&b.trim.abs()));
            nearest.map(|table| table.rows.clone()).unwrap_or_default()
        }
        let mut curves =
            Self { hydrostatics: most_level(&ship.booklet.hydrostatics), ..Self::default() };
        if let Some(cross) = &ship.booklet.cross_curves
            && let DraftTable::Rows { key, trims } = &cross.table
        {
            let draft = |entry: f64| match key {
                Key::Draft => Some(entry),
                Key::Displacement => Some(
                    between(&curves.hydrostatics, |row| row.displacement, entry)?
                        .value(|row| row.draft),
                ),
            };
            let rows = most_level(trims).into_iter();
            curves.kn =
                rows.filter_map(|row| Some(KeyedRow { key: draft(row.key)?, ..row })).collect();
            curves.heels.clone_from(&cross.heels);
        }
        curves
    }
}
