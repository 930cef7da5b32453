//! Buoyancy from the booklet's tables.

mod boxed;
mod curves;
mod hydrostatics;
mod levers;
mod small_angles;

use super::buoyancy::{Afloat, AtRest, Buoyancy, Coverage};
use super::{ByHull, Curves, Floating, Flooding, Immersion, Notes, Sided};
use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::loading::{Hydrostatics, Loading, Mass};
use crate::ship::{KN_IMPOSSIBLE, Point, Ship, Source, TableName, Waterline};
use crate::units::Side;

/// A KM from the cross curves this far from the hydrostatics', as a share, is warned of.
const KN_ODD: f64 = 0.07;

/// A ship floated by its tables.
pub struct ByBooklet<'a> {
    ship: &'a Ship,
}

impl<'a> ByBooklet<'a> {
    pub fn new(ship: &'a Ship) -> Self {
        Self { ship }
    }

    /// From the booklet, or else where the side of a box of the ship's breadth and
    /// depth would go under at midship.
    fn deck_angle(
        &self,
        at: &Immersion,
        floating: &Calculated<Floating>,
        notes: &mut Notes,
    ) -> Calculated<f64> {
        if let Some(table) = &self.ship.booklet.deck_angle {
            return at.figure(table, TableName::DeckAngle, notes);
        }
        // A box's is the least that the angle can be, if it is taken at the deeper end.
        let line = floating.clone()?.waterline;
        let stand_in =
            if line.trim().abs() < 0.0005 { StandIn::safe } else { StandIn::allowed_for };
        notes.stand_in(stand_in(Source::DeckAngle, Reason::DeckOfABox));
        let draft = if notes.cautious { line.fwd.max(line.aft) } else { line.mid() };
        Ok((self.ship.depth - draft).max(0.0).atan2(self.ship.breadth / 2.0).to_degrees())
    }

    /// The ship may have an opening that its table does not. With no hull, the heel at which one goes
    /// under is only estimated, by turning the waterline about the centre line, and is allowed for.
    fn with_openings(
        &self,
        tabled: Sided<Option<Flooding>>,
        waterline: Waterline,
        notes: &mut Notes,
    ) -> Sided<Option<Flooding>> {
        let is_cautious = notes.cautious;
        let lowest = Sided::new(|side: Side| {
            let open = self.ship.openings.iter().filter(|opening| !opening.weathertight);
            let estimates = open.map(|opening| {
                let height = opening.at.z - waterline.at(opening.at.x, self.ship.lbp);
                let angle = height.max(0.0).atan2(opening.at.y * side.sign()).to_degrees();
                Flooding { angle, opening: Some(opening.name.clone()) }
            });
            let first = estimates.min_by(|a, b| a.angle.total_cmp(&b.angle))?;
            tabled
                .on(side)
                .as_ref()
                .is_none_or(|tabled| first.angle < tabled.angle)
                .then_some(first)
        });
        for first in lowest.port.iter().chain(&lowest.starboard) {
            let reason =
                Reason::OpeningBeforeTable(first.opening.clone().unwrap_or_default(), first.angle);
            notes.stand_in(StandIn::allowed_for(Source::FloodingAngle, reason));
        }
        Sided::new(|side| {
            lowest.on(side).clone().filter(|_| is_cautious).or(tabled.on(side).clone())
        })
    }
}

impl Hydrostatics for ByBooklet<'_> {
    fn levels_liquids(&self) -> bool {
        false
    }

    fn weigh(&self, waterline: Waterline, kg: Option<f64>, density: f64) -> Calculated<(f64, f64)> {
        hydrostatics::weigh(self.ship, waterline, kg, density)
    }

    fn waterline(&self, mass: &Mass, density: f64) -> Calculated<Waterline> {
        Ok(hydrostatics::float(self.ship, mass, density, &mut Notes::default())?.waterline)
    }
}

impl Buoyancy for ByBooklet<'_> {
    fn coverage(&self) -> Coverage {
        let tables = &self.ship.booklet.hydrostatics;
        let drafts = || tables.iter().flat_map(|table| &table.rows).map(|row| row.draft);
        Coverage {
            drafts: drafts().reduce(f64::min).zip(drafts().reduce(f64::max)),
            levers: self.ship.booklet.cross_curves.is_some(),
            trimmed_km: tables.len() > 1,
            heeled_waterplane: false,
            shell_factor: None,
            reads_hull: false,
        }
    }

    fn curves(&self) -> Curves {
        curves::of(self.ship)
    }

    fn levers_at(&self, _: &Loading, _: &[f64]) -> Option<Vec<Option<f64>>> {
        None
    }

    fn note_position(&self, mass: &Mass, density: f64, notes: &mut Notes) {
        if let Err(reason) = hydrostatics::float(self.ship, mass, density, notes) {
            notes.stand_in(StandIn::barring(Source::Hydrostatics, reason));
        }
    }

    fn float(&self, loading: &Loading, notes: &mut Notes) -> Afloat {
        let (ship, total) = (self.ship, loading.total.clone());
        let floating =
            total.and_then(|mass| hydrostatics::float(ship, &mass, loading.density, notes));
        let at = Immersion::new(ship, loading, &floating);
        let deck_angle = self.deck_angle(&at, &floating, notes);
        let levers = levers::levers(ship, loading, &floating, &at, &deck_angle, notes);
        let flooding = ship.booklet.flooding_angle.as_ref().map(|table| {
            let tabled = at.flooding(table, notes)?;
            Ok(self.with_openings(tabled, floating.clone()?.waterline, notes))
        });
        notes.stand_in(StandIn::safe(Source::Heel, Reason::SidesOfABox));
        if let Ok(floating) = &floating
            && let Some(implied) = levers::km_by_kn(ship, &at, floating)
        {
            let at_odds = Reason::KnAtOdds { implied, km: floating.km };
            match (implied / floating.km - 1.0).abs() {
                KN_IMPOSSIBLE.. => notes.stand_in(StandIn::barring(Source::Hydrostatics, at_odds)),
                KN_ODD.. => notes.warnings.push(Warning::Reason(at_odds)),
                _ => {}
            }
        }
        Afloat { floating, partial: Default::default(), levers, flooding, deck_angle }
    }

    fn level(&self, draft: f64, density: f64) -> Calculated<(f64, Floating)> {
        let (weight, x) = self.weigh(Waterline::from_midship(draft, 0.0), None, density)?;
        let mass = Mass::at(weight, Point { x, ..Point::default() });
        Ok((weight, hydrostatics::float(self.ship, &mass, density, &mut Notes::default())?))
    }

    fn sections(&self, waterline: Waterline) -> Calculated<Vec<(f64, f64)>> {
        let Some(bonjean) = &self.ship.girder.bonjean else {
            let hull = self
                .ship
                .hull
                .as_ref()
                .ok_or(Reason::Needs("`bonjean` in [tables], or a [hull]"))?;
            return ByHull { ship: self.ship, hull }.sections(waterline);
        };
        let section = |(x, areas): &(f64, Vec<f64>)| {
            let (value, high) =
                (waterline.at(*x, self.ship.lbp), bonjean.drafts[bonjean.drafts.len() - 1]);
            let outside = Reason::DraftOutside { table: TableName::Bonjean, value, low: 0.0, high };
            Ok((*x, bonjean.area(areas, value).ok_or(outside)?))
        };
        bonjean.stations.iter().map(section).collect()
    }

    /// Tables say nothing of the ship's shape, so it is taken as a box that keeps its upright drafts.
    fn at_rest(&self, _: &Loading, upright: Waterline, heel: f64) -> Calculated<AtRest> {
        Ok(AtRest::of_a_box(self.ship, upright, heel))
    }
}
