//! The audit of her hydrostatics, cross curves, sounding tables and Bonjean areas.

use super::Audit;
use super::Severity::{Error, Warning};
use crate::files::booklet::ByTrim;
use crate::files::table::{Col, Row, Table};
use crate::math::between;
use crate::ship::{
    AtTrim, Entries, HydroRow, KN_IMPOSSIBLE, Key, KeyedRow, Level, Part, TableName, km_by_kn,
};

impl Audit {
    pub fn hydrostatics(&mut self, table: &Table, trims: &ByTrim<HydroRow>, density: f64) {
        let (axes, lbp, breadth) = (self.axes, self.lbp, self.breadth);
        let all = || trims.iter().flat_map(|at| &at.rows).map(|(row, read)| (*row, read));
        let pairs = || {
            trims
                .iter()
                .flat_map(|at| at.rows.windows(2))
                .map(|pair| (pair[1].0, pair[0].1, pair[1].1))
        };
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

        let at_odds = pairs().filter_map(|(row, below, above)| {
            let (step, tpc) = (100.0 * (above.draft - below.draft), (below.tpc? + above.tpc?) / 2.0);
            let by_weights = (above.displacement - below.displacement) / step;
            // The displacements may be rounded to the tonne, and the waterplane may change between the rows.
            let off = ((tpc - by_weights).abs() - 1.0 / step - (above.tpc? - below.tpc?).abs() / 4.0) / by_weights;
            (off > 0.03).then(|| (if off > 0.5 { Error } else { Warning }, row, format!("is at odds with the displacements, which rise {by_weights:.2} t each cm to here")))
        });
        self.worst(table, table.column("tpc"), at_odds);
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
            "is more than a box of her size displaces: check its unit, and her dimensions",
        );
        impossible(
            "mctc",
            &|row| row.mctc > 1.5 * density * breadth * lbp * lbp / 1200.0,
            "is more than a box of her size has: check its unit",
        );

        let too_small = pairs().filter(|(_, below, above)| {
            let tpc =
                (above.displacement - below.displacement) / (100.0 * (above.draft - below.draft));
            above.draft > 0.3 * self.depth && above.mctc < 0.2 * tpc * lbp / 12.0
        });
        let too_small: Vec<_> = too_small
            .map(|(row, ..)| {
                (Error, row, "is far too small for her waterplane: check its unit".to_owned())
            })
            .collect();
        self.worst(table, table.column("mctc"), too_small.into_iter());

        for at in trims {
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
                _ if (follows - deep.lcb).abs() > 0.004 * lbp => format!("does not follow from the LCFs, which give {:.2}: one of the two has another sign or origin", axes.show_x(follows)),
                true if deep.lcf > light.lcf + 0.01 * lbp => "lies further forward the deeper she is, as few ships' does: check `x` in [axes]".to_owned(),
                _ => continue,
            };
            self.worst(table, table.column("lcb"), [(Warning, *row, why)].into_iter());
            break;
        }
        self.copies(table, trims, Error, |place| lcb_is_out_of_order(trims, place));
        self.place_by_trim(TableName::Hydrostatics, trims, |row| row.displacement);
    }

    /// Trims with the same rows. Either may be the wrong one, unless just one `is_out_of_order`.
    fn copies<T: PartialEq>(
        &mut self,
        table: &Table,
        trims: &ByTrim<T>,
        severity: super::Severity,
        is_out_of_order: impl Fn(usize) -> bool,
    ) {
        let figures = |place: usize| trims[place].rows.iter().map(|row| &row.1);
        for later in (0..trims.len()).filter(|&later| trims[later].rows.len() > 1) {
            let Some(earlier) = (0..later).rev().find(|&at| figures(at).eq(figures(later))) else {
                continue;
            };
            let (copy, original, suspects) = match [earlier, later].map(&is_out_of_order) {
                [true, false] => (earlier, later, vec![earlier]),
                [false, true] => (later, earlier, vec![later]),
                _ => (later, earlier, vec![earlier, later]),
            };
            let line = trims[original].rows[0].0.line;
            let why = format!("has a table that is a copy of another trim's, at line {line}");
            let rows = suspects.iter().flat_map(|&at| &trims[at].rows).map(|row| super::id(row.0));
            let found = vec![(severity, trims[copy].rows[0].0, why)];
            self.one_of(table, table.column("trim"), found, Some(rows.collect()));
        }
    }

    pub fn cross_curves(
        &mut self,
        table: &Table,
        heels: &[(f64, Col)],
        (key, trims): (Key, &ByTrim<KeyedRow>),
        hydrostatics: &[AtTrim<HydroRow>],
    ) {
        let (size, first) = ([self.breadth, self.depth], heels[0]);
        let columns: Vec<_> = heels.iter().map(|heel| Some(heel.1)).collect();
        self.fair_columns(table, &columns, trims, |fair| 0.03 + 0.01 * fair.abs(), false);
        let all =
            || trims.iter().flat_map(|at| at.rows.iter().map(|(row, read)| (at.trim, *row, read)));
        let at_odds = all().filter_map(|(trim, row, read)| {
            let nearest = hydrostatics.iter().min_by(|a, b| (a.trim - trim).abs().total_cmp(&(b.trim - trim).abs()))?;
            let at = between(&nearest.rows, |row| if key == Key::Draft { row.draft } else { row.displacement }, read.key)?;
            let km = at.value(|row| row.km);
            let implied = km_by_kn(first.0, read.values[0], km, at.value(|row| row.draft), size)?;
            let off = (implied / km - 1.0).abs() - 0.0005 / first.0.to_radians() / km;
            let why = format!("implies a KM of {implied:.2} m, and the hydrostatics give {km:.2} m: check both, and kn_assumed_kg");
            (off > 0.03).then_some((if off > KN_IMPOSSIBLE { Error } else { Warning }, row, why))
        });
        self.worst(table, Some(first.1), at_odds);
        for (place, &(_, column)) in heels.iter().enumerate() {
            let outside = all().filter(|(.., read)| {
                heels[place].0 <= 90.0
                    && !(0.0..size[0] + 2.0 * size[1]).contains(&read.values[place])
            });
            self.worst(
                table,
                Some(column),
                outside.map(|(_, row, _)| {
                    (Error, row, "is no KN that a ship of her size can have".to_owned())
                }),
            );
            let copied = place > 0
                && all().count() > 2
                && all().all(|(.., read)| read.values[place] == read.values[place - 1]);
            self.throughout(
                table,
                Some(column),
                all().take(copied.into()).map(|(_, row, _)| {
                    (Error, row, "heads a column that is a copy of the heel before".to_owned())
                }),
            );
        }
        let places: Vec<Col> = heels.iter().map(|heel| heel.1).collect();
        if !places.is_sorted() && !places.iter().rev().is_sorted() {
            let column = places.windows(2).find(|pair| pair[1] < pair[0]).map(|pair| pair[1]);
            self.worst(
                table,
                column,
                all().take(1).map(|(_, row, _)| {
                    (
                        Warning,
                        row,
                        "is under a heel that is out of order with the others".to_owned(),
                    )
                }),
            );
        }
        let falls = |read: &KeyedRow, place: usize| read.values[place - 1] - read.values[place];
        for place in 1..heels.len().saturating_sub(1) {
            let dips = all().filter(|(.., read)| falls(read, place) > 0.05 && falls(read, place + 1) < -0.05).map(|(_, row, read)| {
        let why = format!("is less than at {} deg, and then KN rises again: check the headings of both", heels[place - 1].0);
        (if falls(read, place) > 0.1 * read.values[place] { Error } else { Warning }, row, why)
    });
            self.worst(table, Some(heels[place].1), dips);
        }
        let repeated = trims
            .iter()
            .flat_map(|at| at.rows.windows(2))
            .filter(|pair| heels.len() > 3 && pair[0].1.values == pair[1].1.values);
        self.worst(
            table,
            Some(first.1),
            repeated.map(|pair| {
                (
                    Warning,
                    pair[1].0,
                    format!("begins a row that is a copy of line {}", pair[0].0.line),
                )
            }),
        );
        self.copies(table, trims, Warning, |_| false);
        self.place_by_trim(TableName::CrossCurves, trims, |row| row.key);
    }

    /// A table of angles, limits or windage. These have knuckles, so only a slip is named.
    pub fn curves(
        &mut self,
        name: TableName,
        table: &Table,
        columns: &[Option<Col>],
        trims: &ByTrim<KeyedRow>,
    ) {
        self.fair_columns(table, columns, trims, |fair| 0.05 + 0.05 * fair.abs(), true);
        self.place_by_trim(name, trims, |row| row.key);
    }

    /// [`Self::fair`] for each of `columns`, at each trim.
    fn fair_columns(
        &mut self,
        table: &Table,
        columns: &[Option<Col>],
        trims: &ByTrim<KeyedRow>,
        slack: fn(f64) -> f64,
        only_slips: bool,
    ) {
        for (place, &column) in columns.iter().enumerate() {
            for at in trims {
                let points: Vec<_> = at
                    .rows
                    .iter()
                    .map(|(row, read)| (*row, read.key, read.values[place]))
                    .collect();
                self.fair(table, column, &points, slack, only_slips);
            }
        }
    }

    /// Her limits of strength, in `rows` along her.
    pub fn limits(&mut self, table: &Table, names: &[&str], rows: &[&Row]) {
        for column in names.iter().filter_map(|name| table.column(name)) {
            let limit = |row: &Row| {
                table.number(row, column, crate::condition::Quantity::Any).map_or(0.0, f64::abs)
            };
            let second = {
                let mut all: Vec<f64> = rows.iter().map(|row| limit(row)).collect();
                all.sort_by(|a, b| b.total_cmp(a));
                all.get(1).copied().filter(|&second| second > 0.0)
            };
            let apart =
                rows.iter().filter(|row| second.is_some_and(|second| limit(row) > 6.0 * second));
            self.worst(
                table,
                Some(column),
                apart.map(|row| {
                    (
                        Error,
                        *row,
                        "is over six times any other of its column: check its digits".to_owned(),
                    )
                }),
            );
        }
        self.place(&Part::Girder, &[]);
    }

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
            (Error, *row, "is more than three times her depth: check its unit".to_owned())
        });
        self.throughout(
            table,
            table.column("sounding").or(table.column("ullage")),
            too_deep.into_iter(),
        );
        let stays = (levels.len() > 3 && rise > 0.5 && top.centre.z <= low.centre.z).then(|| {
            (
                Warning,
                *row,
                "is no higher than when it is nearly empty: check the headings".to_owned(),
            )
        });
        self.worst(table, table.column("vcg"), stays.into_iter());
    }

    pub fn bonjean(
        &mut self,
        table: &Table,
        stations: &[(&Row, (f64, Vec<f64>))],
        drafts: &[(f64, Col)],
    ) {
        let slack = 0.001 * self.breadth * self.depth;
        for (row, (x, areas)) in stations {
            if let Some(place) =
                (1..areas.len()).find(|&place| areas[place] < areas[place - 1] - slack)
            {
                let why =
                    format!("is less than the area to the draft before, {}", areas[place - 1]);
                self.cell(Error, table, (row, drafts[place].1), why, None);
                self.place(&Part::Table(TableName::Bonjean), &[]);
                // Either of the two areas may be the wrong one.
                let draft = |place: Option<usize>, end| {
                    place.and_then(|at| drafts.get(at)).map_or(end, |draft| draft.0)
                };
                let (from, to) = (
                    draft(place.checked_sub(2), f64::NEG_INFINITY),
                    draft(Some(place + 1), f64::INFINITY),
                );
                self.defects
                    .last_mut()
                    .into_iter()
                    .for_each(|last| last.entries = Some(vec![Entries { at: *x, from, to }]));
            }
        }
    }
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
