//! The audit of a sounding table.

use super::Audit;
use super::Severity::{Error, Warning};
use crate::formats::table::{Row, Table};
use crate::ship::{Level, Part};

impl Audit {
    /// The sounding table of the space with this `id`.
    pub fn soundings(&mut self, id: &str, table: &Table, levels: &[(&Row, Level)]) {
        self.levels(table, levels);
        let rows = levels.iter().map(|(row, level)| (*row, level.volume)).collect();
        self.place(&Part::Space(id.to_owned()), &[(0.0, rows)]);
    }

    fn levels(&mut self, table: &Table, levels: &[(&Row, Level)]) {
        let (axes, capacity) = (self.axes, levels.last().map_or(0.0, |last| last.1.volume));
        let wet = || levels.iter().filter(|level| level.1.volume > 0.0);
        let mut fair = |name, of: &dyn Fn(&Level) -> Option<f64>, least: f64, only_slips| {
            let points: Vec<_> =
                wet().filter_map(|(row, level)| Some((*row, level.sounding, of(level)?))).collect();
            self.fair(
                table,
                table.column(name),
                &points,
                |fair| least + 0.005 * fair.abs(),
                only_slips,
            );
        };
        fair("volume", &|level| Some(level.volume), 0.01 * capacity + 0.05, false);
        fair("lcg", &|level| Some(axes.show_x(level.centre.x)), 0.3, false);
        fair("tcg", &|level| Some(axes.show_y(level.centre.y)), 0.2, false);
        fair("vcg", &|level| Some(level.centre.z), 0.1, false);
        // A tank's breadth may change in a step, and its inertia with it.
        fair("inertia", &|level| level.inertia.filter(|&inertia| inertia > 0.0), 1.0, true);
        let (Some((_, low)), Some((row, top))) = (wet().next(), levels.last()) else { return };
        let rise = top.sounding - low.sounding;
        let too_deep = (rise > 3.0 * self.depth).then(|| {
            (Error, *row, "is more than three times the depth: check its unit".to_owned())
        });
        self.throughout(
            table,
            table.column("sounding").or(table.column("ullage")),
            too_deep.into_iter(),
        );
        let (lift, outwards) = (top.centre.z - low.centre.z, (top.centre.y - low.centre.y).abs());
        // The centre rises about half as far as the level, and can rise no further than it.
        let found = match levels.len() > 2 && rise > 0.5 {
            true if lift < 0.15 * rise && (0.35 * rise..0.75 * rise).contains(&outwards) => Some((
                Error,
                "is no higher than when it is nearly empty, and the TCG rises: their headings are changed over",
            )),
            true if are_changed_over(levels, rise) => Some((
                Error,
                "does not rise as the soundings and volumes show, and the TCG does: their headings are changed over",
            )),
            true if lift > 1.2 * rise + 0.1 => {
                Some((Error, "has risen further than the level: check the units of both"))
            }
            true if lift <= 0.0 && levels.len() > 3 => {
                Some((Warning, "is no higher than when it is nearly empty: check the headings"))
            }
            _ => None,
        };
        self.throughout(
            table,
            table.column("vcg"),
            found.map(|(severity, why)| (severity, *row, why.to_owned())).into_iter(),
        );
    }
}

/// Whether the TCG rises as the VCG must, and the VCG does not. The level has a `rise` in all, m.
fn are_changed_over(levels: &[(&Row, Level)], rise: f64) -> bool {
    let across = misfit(levels, |level| level.centre.y.abs());
    let up = misfit(levels, |level| level.centre.z);
    levels.len() > 4 && across < 0.02 * rise && up > (4.0 * across).max(0.05 * rise)
}

/// Whether the VCG, as it was read, rises as the soundings and volumes require. One in another unit does not.
pub fn vcg_fits(levels: &[(&Row, Level)]) -> bool {
    let [(_, low), _, _, .., (_, top)] = levels else { return false };
    let rise = top.sounding - low.sounding;
    top.centre.z - low.centre.z > 0.2 * rise && misfit(levels, |level| level.centre.z) < 0.03 * rise
}

/// Each layer of volume is added at its sounding, which gives the VCG but for a constant. This is the range of the
/// differences between that and `height`, m.
fn misfit(levels: &[(&Row, Level)], height: fn(&Level) -> f64) -> f64 {
    let mut moment = levels[0].1.volume * levels[0].1.sounding;
    let capacity = levels[levels.len() - 1].1.volume;
    let offsets = levels.windows(2).filter_map(|pair| {
        let (low, high) = (pair[0].1, pair[1].1);
        moment += (high.volume - low.volume) * (low.sounding + high.sounding) / 2.0;
        (high.volume > 0.1 * capacity).then(|| height(&high) - moment / high.volume)
    });
    let [low, high] = offsets.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], offset| {
        [low.min(offset), high.max(offset)]
    });
    (high - low).abs()
}
