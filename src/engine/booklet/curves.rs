//! The curves of a booklet's tables, for charting.

use crate::engine::Curves;
use crate::math::between;
use crate::ship::{AtTrim, DraftTable, Key, KeyedRow, Ship};

pub fn of(ship: &Ship) -> Curves {
    fn most_level<T: Clone>(trims: &[AtTrim<T>]) -> Vec<T> {
        let nearest = trims.iter().min_by(|a, b| a.trim.abs().total_cmp(&b.trim.abs()));
        nearest.map(|table| table.rows.clone()).unwrap_or_default()
    }
    let mut curves =
        Curves { hydrostatics: most_level(&ship.booklet.hydrostatics), ..Curves::default() };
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
        curves.kn = rows.filter_map(|row| Some(KeyedRow { key: draft(row.key)?, ..row })).collect();
        curves.heels.clone_from(&cross.heels);
    }
    curves
}
