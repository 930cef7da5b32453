//! A figure that is off the fair line through its neighbours.

use super::{Audit, Severity};
use crate::formats::table::{Col, Row, Table};

/// More than this many in one column have one cause.
const MOST_NAMED: usize = 4;

/// What the four nearest other points expect at `index`, and the least and most that their own lines give there.
fn expected(points: &[(&Row, f64, f64)], index: usize) -> Option<(f64, [f64; 2])> {
    let first = index.saturating_sub(2).min(points.len().checked_sub(5)?);
    let other = |nth: usize| first + nth + usize::from(first + nth >= index);
    let line = |pair: [usize; 2]| {
        let ((_, x0, y0), (_, x1, y1)) = (points[pair[0]], points[pair[1]]);
        (
            pair[0].abs_diff(index) + pair[1].abs_diff(index),
            y0 + (y1 - y0) * (points[index].1 - x0) / (x1 - x0),
        )
    };
    let lines = [0, 1, 2].map(|nth| line([other(nth), other(nth + 1)]));
    let nearest =
        Some(lines.iter().min_by_key(|line| line.0)?.1).filter(|fair| fair.is_finite())?;
    Some((
        nearest,
        [f64::min, f64::max].map(|end| lines.iter().map(|line| line.1).fold(nearest, end)),
    ))
}

impl Audit {
    /// `points` are each a row, its key and its figure in `column` as the file has it, in order of key. A figure
    /// may be off by `slack(figure)`. Where that is `only_slips`, nothing is said unless a sign or a digit is lost.
    pub(super) fn fair(
        &mut self,
        table: &Table,
        column: Option<Col>,
        points: &[(&Row, f64, f64)],
        slack: impl Fn(f64) -> f64,
        only_slips: bool,
    ) {
        let Some(column) = column else { return };
        let off = |index: usize| {
            let ((row, _, value), (fair, [low, high])) = (points[index], expected(points, index)?);
            let at_an_end = index == 0 || index + 1 == points.len();
            let doubt = (high - fair).max(fair - low);
            // A curve, or a knuckle, lies between those lines; past the table's end it may bend
            // away.
            let allowed = slack(fair)
                + if at_an_end {
                    8.0 * doubt
                } else {
                    doubt / 2.0 + (value.clamp(low, high) - fair).abs()
                };
            let fits = |mended: f64| {
                (mended - fair).abs() <= (slack(fair) + doubt).min(0.3 * (value - fair).abs())
            };
            let (severity, cause) = match value {
                _ if (value - fair).abs() <= allowed => return None,
                // A volume is never negative: the line of its neighbours has only bent away.
                _ if fair < 0.0 && value >= 0.0 && table.name(column) == "volume" => return None,
                _ if fits(-value) => (Severity::Error, "its sign is wrong"),
                _ if !(0.2..5.0).contains(&(value / fair).abs())
                    && (value - fair).abs() > 10.0 * allowed
                    && !at_an_end
                    || fits(10.0 * value)
                    || fits(value / 10.0)
                    || (1..10).any(|digit| {
                        fits(
                            value
                                + value.signum()
                                    * f64::from(digit)
                                    * 10_f64.powf(value.abs().log10().floor().max(-1.0) + 1.0),
                        )
                    }) =>
                {
                    (Severity::Error, "a digit or its decimal mark is lost")
                }
                _ if only_slips => return None,
                _ => (Severity::Warning, "check it against the booklet"),
            };
            Some((
                severity,
                row,
                format!("is off the line of its neighbours, which give about {fair:.3}: {cause}"),
            ))
        };
        let mut found = (0..points.len()).filter_map(off);
        for (severity, row, why) in found.by_ref().take(MOST_NAMED).collect::<Vec<_>>() {
            self.cell(severity, table, (row, column), why, Some(vec![super::id(row)]));
        }
        self.worst(table, Some(column), found);
    }
}
