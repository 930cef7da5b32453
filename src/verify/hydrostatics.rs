//! The audit of the hydrostatic table.

use super::Severity::{Error, Warning};
use super::{Audit, ByTrim};
use crate::formats::table::{Row, Table};
use crate::math::between;
use crate::ship::{HydroRow, TableName};

impl Audit {
    /// `by_kml` is the MCTC that each row's KML gives, if it has one.
    pub fn hydrostatics(
        &mut self,
        table: &Table,
        trims: &ByTrim<HydroRow>,
        density: f64,
        by_kml: &[Option<f64>],
    ) {
        self.fair_hydrostatics(table, trims);
        self.tpc_against_displacement(table, trims);
        let earlier = self.findings.len();
        self.impossible_rows(table, trims, density);
        if self.findings.len() == earlier {
            self.whole_mctc(table, trims, density, by_kml);
        }
        self.lcb_against_lcf(table, trims);
        self.order_of_trims(table, trims);
        self.place_by_trim(TableName::Hydrostatics, trims, |row| row.displacement);
    }

    fn fair_hydrostatics(&mut self, table: &Table, trims: &ByTrim<HydroRow>) {
        let (axes, lbp) = (self.axes, self.lbp);
        for at in trims {
            let mut fair = |name, of: &dyn Fn(&HydroRow) -> Option<f64>, least: f64, share: f64| {
                let points: Vec<_> = at
                    .rows
                    .iter()
                    .filter_map(|(row, read)| Some((*row, read.draft, of(read)?)))
                    .collect();
                self.fair(
                    table,
                    table.column(name),
                    &points,
                    |fair| least + share * fair.abs(),
                    false,
                );
            };
            fair("displacement", &|row| Some(row.displacement), 0.5, 0.003);
            fair("lcb", &|row| Some(axes.show_x(row.lcb)), 0.0007 * lbp, 0.0);
            fair("lcf", &|row| Some(axes.show_x(row.lcf)), 0.002 * lbp, 0.0);
            fair("km", &|row| Some(row.km), 0.02, 0.003);
            fair("kb", &|row| row.kb, 0.03, 0.0);
            fair("mctc", &|row| Some(row.mctc), 0.1, 0.02);
            fair("tpc", &|row| row.tpc, 0.1, 0.015);
        }
    }

    fn tpc_against_displacement(&mut self, table: &Table, trims: &ByTrim<HydroRow>) {
        let at_odds = pairs(trims).filter_map(|(row, below, above)| {
            let (step, tpc) = (100.0 * (above.draft - below.draft), (below.tpc? + above.tpc?) / 2.0);
            let by_weights = (above.displacement - below.displacement) / step;
            // The displacements may be rounded to the tonne, and the waterplane may change between the rows.
            let off = ((tpc - by_weights).abs() - 1.0 / step - (above.tpc? - below.tpc?).abs() / 4.0) / by_weights;
            (off > 0.03).then(|| (if off > 0.5 { Error } else { Warning }, row, format!("is at odds with the displacements, which rise {by_weights:.2} t each cm to here")))
        });
        self.worst(table, table.column("tpc"), at_odds);
    }

    fn impossible_rows(&mut self, table: &Table, trims: &ByTrim<HydroRow>, density: f64) {
        let (lbp, breadth) = (self.lbp, self.breadth);
        let all = || trims.iter().flat_map(|at| &at.rows).map(|(row, read)| (*row, read));
        let mut impossible = |name: &str, is: &dyn Fn(&HydroRow) -> bool, why: &str| {
            self.worst(
                table,
                table.column(name),
                all().filter(|row| is(row.1)).map(|row| (Error, row.0, why.to_owned())),
            );
        };
        let astray = "is far from midship: check `origin` and `x` in [axes]";
        impossible("lcb", &|row| (row.lcb / lbp - 0.5).abs() > 0.25 && row.draft > 1.0, astray);
        impossible("lcf", &|row| (row.lcf / lbp - 0.5).abs() > 0.25 && row.draft > 1.0, astray);
        impossible(
            "km",
            &|row| row.kb.is_some_and(|kb| row.km <= kb) || row.km < row.draft / 2.0,
            "is not above the centre of buoyancy",
        );
        impossible(
            "displacement",
            &|row| row.displacement > 1.15 * density * lbp * breadth * (row.draft + 0.01 * lbp),
            "is more than a box of this size displaces: check its unit, and the dimensions",
        );
        impossible(
            "mctc",
            &|row| row.mctc > 1.5 * density * breadth * lbp * lbp / 1200.0,
            "is more than a box of this size has: check its unit",
        );

        let too_small = pairs(trims).filter(|(_, below, above)| {
            let tpc =
                (above.displacement - below.displacement) / (100.0 * (above.draft - below.draft));
            above.draft > 0.3 * self.depth && above.mctc < 0.2 * tpc * lbp / 12.0
        });
        let too_small: Vec<_> = too_small
            .map(|(row, ..)| {
                (Error, row, "is far too small for the waterplane: check its unit".to_owned())
            })
            .collect();
        self.worst(table, table.column("mctc"), too_small.into_iter());
    }

    fn lcb_against_lcf(&mut self, table: &Table, trims: &ByTrim<HydroRow>) {
        let (axes, lbp) = (self.axes, self.lbp);
        for at in trims {
            if self.lcf_without_sign(table, &at.rows) {
                continue;
            }
            let (Some((_, light)), Some((row, deep))) =
                (at.rows.get(at.rows.len() / 4), at.rows.last())
            else {
                continue;
            };
            // Each layer of displacement is added at the LCF, so LCB must follow it.
            let layers = at.rows[at.rows.len() / 4..].windows(2).map(|pair| {
                (pair[1].1.displacement - pair[0].1.displacement) * (pair[0].1.lcf + pair[1].1.lcf)
                    / 2.0
            });
            let follows =
                (light.displacement * light.lcb + layers.sum::<f64>()) / deep.displacement;
            let why = match axes.origin != 0.0 || axes.x_positive_aft {
                _ if (follows - deep.lcb).abs() > 0.004 * lbp => format!(
                    "does not follow from the LCFs, which give {:.2}: one of the two has another sign or origin",
                    table.column("lcb").map_or(axes, |column| table.axes(column)).show_x(follows)
                ),
                true if deep.lcf > light.lcf + 0.01 * lbp => {
                    "lies further forward at deeper drafts, which is unusual: check `x` in [axes]"
                        .to_owned()
                }
                _ => continue,
            };
            self.worst(table, table.column("lcb"), [(Warning, *row, why)].into_iter());
            break;
        }
    }

    fn order_of_trims(&mut self, table: &Table, trims: &ByTrim<HydroRow>) {
        let earlier = self.findings.len();
        self.copies(table, trims, Error, |place| lcb_is_out_of_order(trims, place), false);
        // One trim that is out of order puts its neighbours so too. If all are, the sign of trim is wrong.
        let astray: Vec<usize> =
            (0..trims.len()).filter(|&place| lcb_is_out_of_order(trims, place)).collect();
        if self.findings.len() == earlier && astray.len() < trims.len() {
            let why = "has an LCB that is out of order with the next trim's: it must move aft with trim by the stern";
            let rows = || astray.iter().map(|&place| &trims[place].rows);
            let found = rows().map(|rows| (Error, rows[0].0, why.to_owned())).collect();
            self.one_of(
                table,
                table.column("trim"),
                found,
                Some(rows().flatten().map(|row| super::id(row.0)).collect()),
            );
        }
    }

    /// An LCF from midship that is printed with no sign seems to turn back as it reaches zero. Each
    /// layer of displacement is added at the LCF, so the LCBs show which side has lost its sign.
    fn lcf_without_sign(&mut self, table: &Table, rows: &[(&Row, HydroRow)]) -> bool {
        let axes = table.column("lcf").map_or(self.axes, |column| table.axes(column));
        let shown: Vec<f64> = rows.iter().map(|row| axes.show_x(row.1.lcf)).collect();
        let nearest = (0..rows.len()).min_by(|&a, &b| shown[a].abs().total_cmp(&shown[b].abs()));
        let is_one_sign =
            shown.iter().all(|&lcf| lcf >= 0.0) || shown.iter().all(|&lcf| lcf <= 0.0);
        let Some(turn) = nearest.filter(|&turn| {
            is_one_sign && axes.origin == self.lbp / 2.0 && (1..rows.len() - 1).contains(&turn)
        }) else {
            return false;
        };
        let misfit = |turned: &std::ops::Range<usize>| {
            let lcf =
                |at: usize| axes.read_x(if turned.contains(&at) { -shown[at] } else { shown[at] });
            let (first, mut moment) = (rows[0].1, 0.0);
            let after = |at: usize| {
                let (below, row) = (rows[at - 1].1, rows[at].1);
                moment += (row.displacement - below.displacement) * (lcf(at - 1) + lcf(at)) / 2.0;
                ((first.displacement * first.lcb + moment) / row.displacement - row.lcb).abs()
            };
            (1..rows.len()).map(after).fold(0.0, f64::max)
        };
        let as_printed = misfit(&(0..0));
        let ways = [turn + 1..rows.len(), turn..rows.len(), 0..turn, 0..turn + 1].into_iter();
        let best = ways.min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
        let Some(turned) =
            best.filter(|best| as_printed > 0.0005 * self.lbp && misfit(best) < 0.3 * as_printed)
        else {
            return false;
        };
        let why =
            "has lost its sign: it turns back at zero, and the LCBs show that it passes midship"
                .to_owned();
        let found: Vec<_> = rows[turned].iter().map(|row| (Error, row.0, why.clone())).collect();
        let spoilt = found.iter().map(|found| super::id(found.1)).collect();
        self.one_of(table, table.column("lcf"), found, Some(spoilt));
        true
    }

    /// A whole column of MCTC that is off, by the best test that the table allows: its KML, the shift
    /// of its LCB with trim, or the inertia that a waterplane of its area can have.
    fn whole_mctc(
        &mut self,
        table: &Table,
        trims: &ByTrim<HydroRow>,
        density: f64,
        by_kml: &[Option<f64>],
    ) {
        let all = || {
            trims.iter().enumerate().flat_map(|(place, at)| {
                at.rows.iter().enumerate().map(move |(index, row)| (place, index, row))
            })
        };
        let by_trim = |place: usize, read: &HydroRow| {
            let (next, own) = (trims.get(place + 1)?, &trims[place]);
            let there = between(&next.rows, |row| row.1.displacement, read.displacement)?;
            let shift = read.lcb - there.value(|row| row.1.lcb);
            (shift > 0.05).then(|| read.displacement * shift / (100.0 * (next.trim - own.trim)))
        };
        // A box has an inertia of A·L²/12. A finer waterplane has about Cw times that.
        let by_area = |place: usize, index: usize, read: &HydroRow| {
            let below = trims[place].rows.get(index.checked_sub(1)?)?.1;
            let tpc = read.tpc.unwrap_or(
                (read.displacement - below.displacement) / (100.0 * (read.draft - below.draft)),
            );
            let fullness = (100.0 * tpc / (density * self.lbp * self.breadth)).min(1.0);
            (read.draft > 0.3 * self.depth).then_some(0.95 * fullness * tpc * self.lbp / 12.0)
        };
        let median = |expected: &dyn Fn(usize, usize, usize, &HydroRow) -> Option<f64>| {
            let ratio = |(count, (place, index, (row, read))): (
                usize,
                (usize, usize, &(&'_ Row, HydroRow)),
            )| {
                Some((read.mctc / expected(count, place, index, read)?, place, index, row.line))
            };
            let mut ratios: Vec<_> = all().enumerate().filter_map(ratio).collect();
            ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
            ratios.get(ratios.len() / 2).map(|found| (found.0, trims[found.1].rows[found.2].0))
        };
        let tests = [
            (median(&|count, _, _, _| by_kml[count]), "its KML gives", [0.93, 1.07], [0.85, 1.15]),
            (
                median(&|_, place, _, read| by_trim(place, read)),
                "the shift of LCB with trim gives",
                [0.88, 1.12],
                [0.8, 1.25],
            ),
            // A catamaran has little waterplane, all of it long, so too much is no error here.
            (
                median(&|_, place, index, read| by_area(place, index, read)),
                "is usual for its waterplane",
                [0.85, 1.25],
                [0.65, f64::INFINITY],
            ),
        ];
        let Some(((ratio, row), what, usual, possible)) =
            tests.into_iter().find_map(|test| Some((test.0?, test.1, test.2, test.3)))
        else {
            return;
        };
        let is_inside = |[low, high]: [f64; 2]| (low..=high).contains(&ratio);
        let why = format!(
            "is in a column that is {ratio:.2} times what {what}: check its unit, and the LBP"
        );
        let found = (!is_inside(usual)).then_some((
            if is_inside(possible) { Warning } else { Error },
            row,
            why,
        ));
        self.throughout(table, table.column("mctc"), found.into_iter());
    }
}

/// Each row but a trim's first, with the figures of the row before it and its own.
fn pairs<'t>(trims: &'t ByTrim<HydroRow>) -> impl Iterator<Item = (&'t Row, HydroRow, HydroRow)> {
    trims.iter().flat_map(|at| at.rows.windows(2)).map(|pair| (pair[1].0, pair[0].1, pair[1].1))
}

/// The LCB moves aft with trim by the stern. Whether that of the trim at `place` does not.
fn lcb_is_out_of_order(trims: &ByTrim<HydroRow>, place: usize) -> bool {
    let own = &trims[place].rows[trims[place].rows.len() / 2].1;
    let lcb = |other: Option<usize>| {
        Some(
            between(&trims.get(other?)?.rows, |row| row.1.draft, own.draft)?.value(|row| row.1.lcb),
        )
    };
    lcb(place.checked_sub(1)).is_some_and(|lcb| lcb < own.lcb)
        || lcb(Some(place + 1)).is_some_and(|lcb| lcb > own.lcb)
}
