//! Buoyancy from the booklet's tables.

mod hydrostatics;
mod levers;
mod lookup;

pub use lookup::Draught;

use super::buoyancy::{Afloat, Buoyancy, Lie};
use super::{ByHull, Floating};
use crate::doubt::{Gap, Known, Warning};
use crate::loading::{Loading, Mass};
use crate::ship::{KN_IMPOSSIBLE, Point, Ship, TableName, Waterline};

/// A KM from the cross curves this far from the hydrostatics', as a share, is warned of.
const KN_ODD: f64 = 0.07;
/// Trim moves her openings fast, so a flooding angle is not taken further than this, as a share of
/// the LBP, from the trims that it is given for.
const FAR_PAST: f64 = 0.01;

/// A ship floated by her tables.
pub struct ByBooklet<'a> {
    ship: &'a Ship,
}

impl<'a> ByBooklet<'a> {
    pub fn new(ship: &'a Ship) -> Self {
        Self { ship }
    }

    /// From the booklet, or else where the side of a box of her breadth and
    /// depth would go under at midship.
    fn deck_angle(&self, at: &Draught, floating: &Known<Floating>) -> Known<f64> {
        let from_table = self.ship.booklet.deck_angle.as_ref();
        from_table.and_then(|table| at.figure(table, TableName::DeckAngle).ok()).map_or_else(
            || {
                let freeboard = self.ship.depth - floating.clone()?.waterline.mid();
                Ok(freeboard.max(0.0).atan2(self.ship.breadth / 2.0).to_degrees())
            },
            Ok,
        )
    }
}

impl Buoyancy for ByBooklet<'_> {
    fn weigh(&self, waterline: Waterline, kg: Option<f64>, density: f64) -> Known<(f64, f64)> {
        hydrostatics::weigh(self.ship, waterline, kg, density)
    }

    fn waterline(&self, mass: &Mass, density: f64) -> Known<Waterline> {
        Ok(hydrostatics::float(self.ship, mass, density, &mut Vec::new(), &mut Vec::new())?
            .waterline)
    }

    fn float(&self, loading: &Loading, density: f64) -> Afloat {
        let ship = self.ship;
        let (mut warnings, mut lookups) = (Vec::new(), Vec::new());
        let total = loading.total.clone();
        let floating = total.and_then(|mass| {
            hydrostatics::float(ship, &mass, density, &mut warnings, &mut lookups)
        });
        let at = Draught::new(ship, loading, &floating, density);
        let deck_angle = self.deck_angle(&at, &floating);
        let levers = levers::levers(ship, loading, &floating, &at, &deck_angle, &mut warnings);
        let flooding = ship.booklet.flooding_angle.as_ref();

        let by_trim = [
            (ship.booklet.cross_curves.as_ref().map(|kn| &kn.table), TableName::CrossCurves),
            (flooding, TableName::FloodingAngle),
        ];
        let past: Vec<Warning> =
            by_trim.iter().filter_map(|(table, name)| at.past_trims((*table)?, *name)).collect();
        let far_past = past.iter().any(|warning| {
            matches!(warning, Warning::PastTrims { table: TableName::FloodingAngle, trim, nearest } if (trim - nearest).abs() > FAR_PAST * ship.lbp)
        });
        warnings.extend(past);
        let flooding = flooding
            .map(|table| if far_past { Err(Gap::FarPastTrims) } else { at.flooding(table) });
        let implied =
            floating.as_ref().ok().and_then(|floating| levers::km_by_kn(ship, &at, floating));
        lookups.extend(at.lookups());
        let floating = floating.map(|mut floating| {
            let (km, implied) = (floating.km, implied.unwrap_or(floating.km));
            match (implied / km - 1.0).abs() {
                KN_IMPOSSIBLE.. => floating.doubt = Some(Gap::KnAtOdds { implied, km }),
                KN_ODD.. => warnings.push(Warning::KnAtOdds(implied, km)),
                _ => {}
            }
            floating
        });
        Afloat { floating, levers, flooding, deck_angle, warnings, lookups }
    }

    fn level(&self, draft: f64, density: f64) -> Known<(f64, Floating)> {
        let (weight, x) = self.weigh(Waterline::from_midship(draft, 0.0), None, density)?;
        let mass = Mass::at(weight, Point { x, ..Point::default() });
        Ok((
            weight,
            hydrostatics::float(self.ship, &mass, density, &mut Vec::new(), &mut Vec::new())?,
        ))
    }

    fn sections(&self, waterline: Waterline) -> Known<Vec<(f64, f64)>> {
        let Some(bonjean) = &self.ship.girder.bonjean else {
            let hull =
                self.ship.hull.as_ref().ok_or(Gap::Needs("`bonjean` in [tables], or a [hull]"))?;
            return ByHull { ship: self.ship, hull }.sections(waterline);
        };
        let section = |(x, areas): &(f64, Vec<f64>)| {
            let (value, high) =
                (waterline.at(*x, self.ship.lbp), bonjean.drafts[bonjean.drafts.len() - 1]);
            let outside = Gap::DraftOutside { table: TableName::Bonjean, value, low: 0.0, high };
            Ok((*x, bonjean.area(areas, value).ok_or(outside)?))
        };
        bonjean.stations.iter().map(section).collect()
    }

    /// Tables say nothing of her shape, so she is taken as a box that keeps her upright drafts.
    fn lie(&self, _: &Loading, _: f64, upright: Waterline, heel: f64) -> Known<Lie> {
        let (sin, cos) = heel.abs().to_radians().sin_cos();
        let side = self.ship.breadth / 2.0 * sin;
        Ok(Lie {
            waterline: upright,
            deepest: upright.fwd.max(upright.aft) * cos + side,
            freeboard: (self.ship.depth - upright.mid()) * cos - side,
            cut: None,
        })
    }
}

/// Tables hold while the waterline lies between keel and deck at both ends.
fn beyond_hull(ship: &Ship, waterline: Waterline) -> Option<Gap> {
    [(waterline.fwd, "forefoot", "forward"), (waterline.aft, "stern", "aft")].into_iter().find_map(
        |(draft, keel, end)| match draft {
            _ if draft < 0.0 => Some(Gap::KeelDry(keel)),
            _ if draft > ship.depth => Some(Gap::DeckUnder(end)),
            _ => None,
        },
    )
}
