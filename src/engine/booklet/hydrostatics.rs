//! Draft and trim from hydrostatic tables, and weight from drafts.

use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::engine::trim_range::{Excess, SMALL_HEIGHT};
use crate::engine::{DraftError, Floating, Lookup, Notes};
use crate::loading::{Loading, Mass};
use crate::math::{Between, between, between_or_nearest, lerp, root};
use crate::ship::{AtTrim, HydroRow, Key, Ship, Source, TableName, Waterline};

/// Where the waterplane widens with draft, the square of its breadth is about this share of B².
const FLARED: f64 = 0.5;

/// One trim's table, entered at a displacement.
struct Entered<'a> {
    table: &'a AtTrim<HydroRow>,
    at: Between<'a, HydroRow>,
}

/// The tables entered at one displacement, in the booklet's water.
struct AtDisplacement<'a> {
    lbp: f64,
    displacement: f64,
    /// Those that reach this displacement, in rising order of trim.
    tables: Vec<Entered<'a>>,
    /// Solid KG, where it is known.
    kg: Option<f64>,
}

/// How the ship lies at one displacement and trim.
struct State {
    /// Its draft is at midship, at this trim.
    row: HydroRow,
    /// The LCG that gives the ship this trim.
    lcg: f64,
    /// The trim that the row was read at: this one, or the nearest tabulated.
    table_trim: f64,
}

impl<'a> AtDisplacement<'a> {
    fn new(ship: &'a Ship, displacement: f64, kg: Option<f64>) -> Self {
        let enter = |table: &'a AtTrim<HydroRow>| {
            Some(Entered { table, at: between(&table.rows, |row| row.displacement, displacement)? })
        };
        let tables = ship.booklet.hydrostatics.iter().filter_map(enter).collect();
        Self { lbp: ship.lbp, displacement, tables, kg }
    }

    /// Between tabulated trims every column is interpolated, and G stands
    /// vertically over B. Past them the ship turns about the LCF of the nearest
    /// table, by its MCTC; an even-keel table is the case of one trim.
    fn state(&self, trim: f64) -> Option<State> {
        let pair = between_or_nearest(&self.tables, |entered| entered.table.trim, trim)?;
        let value = |column: fn(&HydroRow) -> f64| pair.value(|entered| entered.at.value(column));
        let table_trim = pair.value(|entered| entered.table.trim);
        let further = trim - table_trim;
        let lcf = value(|row| row.lcf);
        let row = HydroRow {
            draft: value(|row| row.draft) - further * (self.lbp / 2.0 - lcf) / self.lbp,
            displacement: self.displacement,
            lcb: value(|row| row.lcb),
            lcf,
            km: value(|row| row.km),
            mctc: value(|row| row.mctc),
            kb: pair.optional(|entered| entered.at.optional(|row| row.kb)),
            tpc: Some(pair.value(Entered::tpc)),
        };
        let bg = self.kg.zip(row.kb).map_or(0.0, |(kg, kb)| kg - kb);
        let lcg =
            row.lcb + bg * table_trim / self.lbp - further * 100.0 * row.mctc / self.displacement;
        Some(State { row, lcg, table_trim })
    }

    /// How much KM may be out at `trim`, and how much MCTC changes by there, past the last table.
    fn trend(&self, ship: &Ship, excess: Excess) -> (f64, f64) {
        let (last, before) = match &self.tables[..] {
            [first, second, ..] if excess.trim < excess.nearest => (first, second),
            [.., before, last] => (last, before),
            [only] => return (only.km_by_flare(ship) * excess.metres(), 0.0),
            [] => return (0.0, 0.0),
        };
        let steps = excess.metres() / (last.table.trim - before.table.trim).abs();
        let change = |of: fn(&HydroRow) -> f64| (last.at.value(of) - before.at.value(of)) * steps;
        (change(|row| row.km).abs(), change(|row| row.mctc))
    }

    /// The trim at which the ship balances with G at `lcg`.
    fn trim_for(&self, lcg: f64) -> Option<f64> {
        let (first, last) = (self.tables.first()?.table.trim, self.tables.last()?.table.trim);
        let excess = |trim| self.state(trim).map_or(f64::NAN, |state| state.lcg - lcg);
        root(excess, first, last, 1e-11).or_else(|| {
            let nearest = if excess(last) > 0.0 { last } else { first };
            Some(
                nearest
                    + excess(nearest) * self.displacement / (100.0 * self.state(nearest)?.row.mctc),
            )
        })
    }
}

impl Entered<'_> {
    /// From the table, or from the step in displacement to the next row.
    fn tpc(&self) -> f64 {
        self.at.optional(|row| row.tpc).unwrap_or_else(|| {
            let rows = &self.table.rows;
            let next = rows.partition_point(|row| row.draft <= self.at.lower.draft);
            match rows[..rows.len().min(next + 1)] {
                [.., a, b] => (b.displacement - a.displacement) / (100.0 * (b.draft - a.draft)),
                _ => self.at.lower.displacement / (100.0 * self.at.lower.draft),
            }
        })
    }

    /// Its rows hold displacement, draft, LCB, LCF, KM and MCTC.
    fn lookup(&self) -> Lookup {
        let columns: [fn(&HydroRow) -> f64; 6] =
            [|r| r.displacement, |r| r.draft, |r| r.lcb, |r| r.lcf, |r| r.km, |r| r.mctc];
        let rows = [
            columns.map(|of| of(self.at.lower)),
            columns.map(|of| self.at.value(of)),
            columns.map(|of| of(self.at.upper)),
        ];
        Lookup {
            table: TableName::Hydrostatics,
            trim: self.table.trim,
            key: Key::Displacement,
            rows: rows.map(Vec::from),
            fraction: self.at.fraction,
        }
    }

    /// About how much KM changes for each metre of trim. The drift of the LCF with draft shows which
    /// end is the more flared, and trim moves waterplane from that end to the other.
    fn km_by_flare(&self, ship: &Ship) -> f64 {
        let mean_depth = self.at.value(|row| row.displacement) / (100.0 * self.tpc());
        FLARED * ship.breadth.powi(2) / 4.0 * self.rate(ship, |row| row.lcf)
            / (mean_depth * ship.lbp)
    }

    /// The most that `column` changes for each metre of draft, just above or just below.
    fn rate(&self, ship: &Ship, column: fn(&HydroRow) -> f64) -> f64 {
        let (rows, draft) = (&self.table.rows, self.at.value(|row| row.draft));
        let near = |by: f64| {
            let at = between_or_nearest(rows, |row| row.draft, draft + by * ship.lbp)?;
            Some((at.value(|row| row.draft), at.value(column)))
        };
        let rate = |(a, b): ((f64, f64), (f64, f64))| ((a.1 - b.1) / (a.0 - b.0)).abs();
        let pairs = [-0.005, 0.005].into_iter().filter_map(|by| near(by).zip(near(0.0)));
        pairs.map(rate).fold(0.0, f64::max)
    }

    /// How far the drafts may be out, `excess` metres of trim past this table. The growth of MCTC
    /// with draft measures the flare. Flare lifts the ship by a survey's second trim correction, and
    /// changes MCTC most if it is all at one end, which goes down by half the excess.
    fn draft_error(&self, ship: &Ship, excess: f64) -> DraftError {
        let flare = self.rate(ship, |row| row.mctc) * excess.powi(2);
        DraftError {
            rise: 50.0 * flare / (ship.lbp * 100.0 * self.tpc()),
            trim: flare / (4.0 * self.at.value(|row| row.mctc)),
        }
    }

    /// If many rows are missing between the two used: their drafts, and how much lower KM may be.
    /// It curves upwards, so it lies over the lines from the rows on each side.
    fn hole(&self) -> Option<(f64, f64, f64)> {
        let rows = &self.table.rows;
        let mut steps: Vec<f64> =
            rows.windows(2).map(|pair| pair[1].draft - pair[0].draft).collect();
        steps.sort_by(f64::total_cmp);
        let usual = steps.get(steps.len().saturating_sub(1) / 2)?;
        let (from, to) = (self.at.lower.draft, self.at.upper.draft);
        let draft = self.at.value(|row| row.draft);
        let beside = rows.windows(2).filter(|pair| pair[1].draft == from || pair[0].draft == to);
        let line = |pair: &[HydroRow]| {
            lerp(pair[0].km, pair[1].km, (draft - pair[0].draft) / (pair[1].draft - pair[0].draft))
        };
        let sag = self.at.value(|row| row.km) - beside.map(line).reduce(f64::max)?;
        (to - from > (5.0 * usual).max(0.5)).then_some((from, to, sag.abs()))
    }
}

/// The least and greatest of a column over every trim's table.
fn span(ship: &Ship, column: fn(&HydroRow) -> f64) -> Calculated<(f64, f64)> {
    let values = || ship.booklet.hydrostatics.iter().flat_map(|table| &table.rows).map(column);
    let span = values().reduce(f64::min).zip(values().reduce(f64::max));
    span.ok_or(Reason::NoTable(TableName::Hydrostatics))
}

/// Where `mass` floats in water of `density`.
pub fn float(ship: &Ship, mass: &Mass, density: f64, notes: &mut Notes) -> Calculated<Floating> {
    let scale = density / ship.booklet.density;
    let (low, high) = span(ship, |row| row.displacement)?;
    let outside = || Reason::DisplacementOutside {
        table: TableName::Hydrostatics,
        value: mass.weight,
        low: low * scale,
        high: high * scale,
    };
    let entered = AtDisplacement::new(ship, mass.weight / scale, mass.vcg().ok());
    if entered.tables.is_empty() {
        return Err(outside());
    }
    let mut trim = entered.trim_for(mass.lcg()?).ok_or_else(outside)?;
    let State { mut row, table_trim, .. } = entered.state(trim).ok_or_else(outside)?;

    let used = between_or_nearest(&entered.tables, |entered| entered.table.trim, trim)
        .ok_or_else(outside)?;
    [used.lower, used.upper].into_iter().for_each(|entered| notes.read(entered.lookup()));
    let single = entered.tables.len() == 1;
    let excess = Excess { table: TableName::Hydrostatics, trim, nearest: table_trim, single };
    let (km_change, mctc_change) = entered.trend(ship, excess);
    if let Some(stand_in) = excess.stand_in(ship, km_change <= SMALL_HEIGHT) {
        let off_the_hull = beyond_hull(ship, Waterline::from_midship(row.draft, trim));
        let drafts_hold = stand_in.source == Source::Metacentre;
        notes.stand_in(
            off_the_hull.map_or(stand_in, |reason| StandIn::barring(Source::Hydrostatics, reason)),
        );
        if drafts_hold {
            let past =
                Reason::PastTrims { table: TableName::Hydrostatics, trim, nearest: table_trim };
            notes.stand_in(StandIn::allowed_for(Source::Hydrostatics, past));
        }
        if notes.cautious {
            notes.draft_error = Some(used.lower.draft_error(ship, excess.metres()));
            let mean_mctc = (row.mctc + mctc_change / 2.0).max(row.mctc / 2.0);
            trim = table_trim + (trim - table_trim) * row.mctc / mean_mctc;
            row = entered.state(trim).ok_or_else(outside)?.row;
            row.km -= km_change;
        }
    }
    if let Some((from, to, sag)) = used.lower.hole().or_else(|| used.upper.hole()) {
        notes
            .stand_in(StandIn::allowed_for(Source::Hydrostatics, Reason::RowsMissing { from, to }));
        row.km -= if notes.cautious { sag } else { 0.0 };
    }
    let waterline = Waterline::from_midship(row.draft, trim);
    Ok(Floating {
        waterline,
        draft_lcf: waterline.at(row.lcf, ship.lbp),
        lcb: row.lcb,
        lcf: row.lcf,
        kb: row.kb,
        km: row.km,
        mctc: row.mctc * scale,
        tpc: row.tpc.unwrap_or(0.0) * scale,
        cut: None,
    })
}

/// KM with the same `loading` at another `trim`.
pub fn km_at(ship: &Ship, loading: &Loading, trim: f64) -> Option<f64> {
    let displacement = loading.total.as_ref().ok()?.weight * ship.booklet.density / loading.density;
    Some(AtDisplacement::new(ship, displacement, None).state(trim)?.row.km)
}

/// The displacement and LCG at `waterline`: the exact inverse of [`float`].
pub fn weigh(
    ship: &Ship,
    waterline: Waterline,
    kg: Option<f64>,
    density: f64,
) -> Calculated<(f64, f64)> {
    const CLOSE: f64 = 1e-7;
    let (lightest, heaviest) = span(ship, |row| row.displacement)?;
    let state = |displacement| AtDisplacement::new(ship, displacement, kg).state(waterline.trim());
    let draft = |displacement| state(displacement).map_or(f64::NAN, |state| state.row.draft);
    let excess = |displacement| draft(displacement) - waterline.mid();
    let found = [lightest, heaviest]
        .into_iter()
        .find(|&end| excess(end).abs() < CLOSE)
        .or_else(|| root(excess, lightest, heaviest, 1e-9));
    match found.and_then(state) {
        // At the tables' very ends, where not every trim reaches, the draft can step.
        Some(State { row, lcg, .. }) if (row.draft - waterline.mid()).abs() < 0.0005 => {
            Ok((row.displacement * density / ship.booklet.density, lcg))
        }
        _ => Err(Reason::DraftOutside {
            table: TableName::Hydrostatics,
            value: waterline.mid(),
            low: draft(lightest),
            high: draft(heaviest),
        }),
    }
}

/// Tables hold while the waterline lies between keel and deck at both ends.
fn beyond_hull(ship: &Ship, waterline: Waterline) -> Option<Reason> {
    [(waterline.fwd, "forefoot", "forward"), (waterline.aft, "stern", "aft")].into_iter().find_map(
        |(draft, keel, end)| match draft {
            _ if draft < 0.0 => Some(Reason::KeelDry(keel)),
            _ if draft > ship.depth => Some(Reason::DeckUnder(end)),
            _ => None,
        },
    )
}
