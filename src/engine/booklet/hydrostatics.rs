//! Draft and trim from hydrostatic tables, and weight from drafts.

use super::beyond_hull;
use crate::doubt::{Gap, Known, Warning};
use crate::engine::{Floating, Lookup};
use crate::loading::Mass;
use crate::math::{Between, between, between_or_nearest, root};
use crate::ship::{AtTrim, HydroRow, Key, Ship, TableName, Waterline};

/// Even-keel tables are doubted past this trim, as a share of the LBP.
const LARGE_TRIM: f64 = 0.015;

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

/// How she lies at one displacement and trim.
struct State {
    /// Its draft is at midship, at this trim.
    row: HydroRow,
    /// The LCG that gives her this trim.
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
    /// vertically over B. Past them she turns about the LCF of the nearest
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

    /// The trim at which she balances with G at `lcg`.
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

    /// The drafts of the two rows used, if many rows are missing between them.
    fn hole(&self) -> Option<(f64, f64)> {
        let mut steps: Vec<f64> =
            self.table.rows.windows(2).map(|pair| pair[1].draft - pair[0].draft).collect();
        steps.sort_by(f64::total_cmp);
        let usual = steps.get(steps.len().saturating_sub(1) / 2)?;
        let (from, to) = (self.at.lower.draft, self.at.upper.draft);
        (to - from > (5.0 * usual).max(0.5)).then_some((from, to))
    }
}

/// The least and greatest of a column over every trim's table.
fn span(ship: &Ship, column: fn(&HydroRow) -> f64) -> Known<(f64, f64)> {
    let values = || ship.booklet.hydrostatics.iter().flat_map(|table| &table.rows).map(column);
    let span = values().reduce(f64::min).zip(values().reduce(f64::max));
    span.ok_or(Gap::NoTable(TableName::Hydrostatics))
}

/// Where `mass` floats in water of `density`.
pub fn float(
    ship: &Ship,
    mass: &Mass,
    density: f64,
    warnings: &mut Vec<Warning>,
    lookups: &mut Vec<Lookup>,
) -> Known<Floating> {
    let scale = density / ship.booklet.density;
    let (low, high) = span(ship, |row| row.displacement)?;
    let outside = || Gap::DisplacementOutside {
        table: TableName::Hydrostatics,
        value: mass.weight,
        low: low * scale,
        high: high * scale,
    };
    let entered = AtDisplacement::new(ship, mass.weight / scale, mass.vcg().ok());
    if entered.tables.is_empty() {
        return Err(outside());
    }
    let trim = entered.trim_for(mass.lcg()?).ok_or_else(outside)?;
    let State { row, table_trim, .. } = entered.state(trim).ok_or_else(outside)?;

    if let Some(pair) = between_or_nearest(&entered.tables, |entered| entered.table.trim, trim) {
        lookups.extend([pair.lower, pair.upper].map(Entered::lookup));
        lookups.dedup();
    }
    let further = trim - table_trim;
    let even_keel_only = matches!(&ship.booklet.hydrostatics[..], [table] if table.trim == 0.0);
    if even_keel_only && trim.abs() > LARGE_TRIM * ship.lbp {
        warnings.push(Warning::LargeTrim { trim });
    } else if !even_keel_only && further.abs() >= 0.0005 {
        warnings.push(Warning::PastTrims {
            table: TableName::Hydrostatics,
            trim,
            nearest: table_trim,
        });
    }
    if let Some((from, to)) = entered.tables.iter().find_map(Entered::hole) {
        warnings.push(Warning::RowsMissing { from, to });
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
        doubt: beyond_hull(ship, waterline).filter(|_| further.abs() >= 0.0005),
    })
}

/// The displacement and LCG at `waterline`: the exact inverse of [`float`].
pub fn weigh(
    ship: &Ship,
    waterline: Waterline,
    kg: Option<f64>,
    density: f64,
) -> Known<(f64, f64)> {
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
        _ => Err(Gap::DraftOutside {
            table: TableName::Hydrostatics,
            value: waterline.mid(),
            low: draft(lightest),
            high: draft(heaviest),
        }),
    }
}
