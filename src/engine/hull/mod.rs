//! Buoyancy from the hull itself.

mod balance;
mod curves;
mod float;
mod sweep;
mod tables;

pub use float::ByHull;
pub use tables::{CrossRow, HullTables, Particulars};

use super::buoyancy::{Afloat, AtRest, Buoyancy, Coverage};
use super::{Curves, Floating, Immersion, Notes, Sided};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::Outline;
use crate::loading::{Hydrostatics, Loading, Mass};
use crate::ship::{TableName, Waterline};
use balance::AT_REST;

impl Hydrostatics for ByHull<'_> {
    fn levels_liquids(&self) -> bool {
        true
    }

    fn weigh(&self, waterline: Waterline, kg: Option<f64>, density: f64) -> Calculated<(f64, f64)> {
        let cut = self.cut_at(waterline);
        if cut.area <= 0.0 {
            return Err(Reason::OffTheHull(waterline.mid()));
        }
        let (centre, up) = (cut.centre(), cut.frame.up);
        let kg = kg.unwrap_or_else(|| self.level_kb(cut.volume));
        Ok((cut.volume * self.lift(density), centre.x + (kg - centre.z) * up.x / up.z))
    }

    fn waterline(&self, mass: &Mass, density: f64) -> Calculated<Waterline> {
        Ok(self.waterline_of(&self.rigid(mass, &[], density)?.at(0.0, 0.0, AT_REST)?.cut))
    }
}

impl Buoyancy for ByHull<'_> {
    fn coverage(&self) -> Coverage {
        Coverage {
            drafts: Some((0.0, self.ship.depth)),
            levers: true,
            trimmed_km: true,
            heeled_waterplane: true,
            shell_factor: Some(self.hull.factor),
            reads_hull: true,
        }
    }

    fn curves(&self) -> Curves {
        curves::of(*self)
    }

    fn levers_at(&self, loading: &Loading, heels: &[f64]) -> Option<Vec<Option<f64>>> {
        Some(self.exact_levers(loading, heels).ok()?.into_iter().map(Result::ok).collect())
    }

    /// A hull has no rows, and holds at any trim.
    fn note_position(&self, _: &Mass, _: f64, _: &mut Notes) {}

    fn float(&self, loading: &Loading, notes: &mut Notes) -> Afloat {
        let density = loading.density;
        let upright = self.balance(loading).and_then(|(mut balance, fsc)| {
            let pose = balance.at(0.0, 0.0, AT_REST)?;
            Ok((pose, fsc.map(|fsc| (self.heel(&mut balance, pose), fsc))))
        });
        let floating = upright
            .as_ref()
            .map(|(pose, _)| self.floating(&pose.cut, density))
            .map_err(Reason::clone);
        let heeled = upright.and_then(|(_, heeled)| heeled);
        let heeled = || heeled.as_ref().map_err(Reason::clone);
        let (booklet, at) = (&self.ship.booklet, Immersion::new(self.ship, loading, &floating));
        let tabled = booklet
            .flooding_angle
            .as_ref()
            .filter(|_| !loading.flooded)
            .map(|table| at.flooding(table, notes));
        // Where the ship gives both openings and a table, neither is known to have all of the other.
        let flooding = match tabled {
            _ if self.ship.openings.iter().any(|opening| !opening.weathertight) => {
                Some(heeled().and_then(|(heeled, _)| {
                    let (own, tabled) = (heeled.flooding(), tabled.transpose()?);
                    Ok(Sided::new(|side| {
                        let both =
                            own.on(side).iter().chain(tabled.iter().flat_map(|all| all.on(side)));
                        both.min_by(|a, b| a.angle.total_cmp(&b.angle)).cloned()
                    }))
                }))
            }
            None => booklet.flooding_angle.as_ref().map(|_| Err(Reason::IntactTable)),
            tabled => tabled,
        };
        let tabled = booklet
            .deck_angle
            .as_ref()
            .filter(|_| !loading.flooded)
            .map(|table| at.figure(table, TableName::DeckAngle, notes));
        let deck_angle = heeled().and_then(|(heeled, _)| heeled.deck_angle());
        Afloat {
            levers: heeled().and_then(|(heeled, fsc)| heeled.levers(*fsc)),
            deck_angle: deck_angle.and_then(|own| Ok(own.min(tabled.unwrap_or(Ok(own))?))),
            floating,
            partial: Default::default(),
            flooding,
        }
    }

    fn level(&self, draft: f64, density: f64) -> Calculated<(f64, Floating)> {
        let cut = self.cut_at(Waterline::from_midship(draft, 0.0));
        if cut.area > 0.0 {
            Ok((cut.volume * self.lift(density), self.floating(&cut, density)))
        } else {
            Err(Reason::OffTheHull(draft))
        }
    }

    fn sections(&self, waterline: Waterline) -> Calculated<Vec<(f64, f64)>> {
        let cut = self.cut_at(waterline);
        let area = |(x, section): &(f64, Outline)| {
            (*x, section.area_under(cut.frame, cut.level()) * self.hull.factor)
        };
        Ok(self.hull.stations().iter().map(area).collect())
    }

    fn at_rest(&self, loading: &Loading, upright: Waterline, heel: f64) -> Calculated<AtRest> {
        let cut = match heel {
            0.0 if loading.lost.is_empty() => self.cut_at(upright),
            _ => {
                let pitch = upright.trim().atan2(self.ship.lbp);
                self.balance(loading)?.0.at(heel.to_radians(), pitch, AT_REST)?.cut
            }
        };
        let heights =
            self.hull.deck_edge.iter().map(|&point| cut.frame.up.dot(point) - cut.level());
        // As much of the keel as the hull's own surface does not show.
        let keel = (self.ship.keel() + self.hull.solid.bounds().low.z.min(0.0)).max(0.0);
        Ok(AtRest {
            waterline: self.waterline_of(&cut),
            deepest: cut.level() - self.hull.solid.lowest(cut.frame.up) + keel,
            appendage: None,
            freeboard: heights.fold(f64::INFINITY, f64::min),
            cut: Some(cut),
        })
    }
}
