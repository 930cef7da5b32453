//! Buoyancy from the hull itself.

mod balance;
mod sweep;
mod tables;

use super::booklet::Immersion;
use super::buoyancy::{Afloat, AtRest, Buoyancy, Levers};
use super::{Floating, Flooding, LeverSource, Notes, Sided};
use crate::diagnostics::{Calculated, Reason};
use crate::geometry::{Body, Cut, Frame, Outline, Point, Void};
use crate::loading::{Hydrostatics, Loading, Mass};
use crate::ship::{Attitude, Hull, Ship, TableName, Waterline};
use crate::units::Side;
pub use tables::{CrossRow, HullTables, Particulars};

use balance::{AT_REST, Balance, ON_THE_CURVE, Pose};
use sweep::Sweep;

/// A ship floated on her hull.
#[derive(Clone, Copy)]
pub struct ByHull<'a> {
    pub ship: &'a Ship,
    pub hull: &'a Hull,
}

/// Her sweeps to both sides.
struct Heeled<'a> {
    by: ByHull<'a>,
    sweeps: Sided<Sweep>,
}

impl<'a> ByHull<'a> {
    /// Tonnes displaced by each cubic metre of the moulded hull.
    fn lift(self, density: f64) -> f64 {
        density * self.hull.factor
    }

    fn cut_at(self, waterline: Waterline) -> Cut {
        let frame = Attitude { trim: waterline.trim(), heel: 0.0 }.frame(self.ship.lbp);
        self.hull.solid.cut(frame, frame.up.z * waterline.aft)
    }

    fn waterline_of(self, cut: &Cut) -> Waterline {
        Waterline { fwd: cut.z_at(self.ship.lbp, 0.0), aft: cut.z_at(0.0, 0.0) }
    }

    /// Stands in for a KG that is not known. Her trim depends on KG only slightly, and with G at
    /// B's height it is what a booklet's MCTC gives.
    fn level_kb(self, volume: f64) -> f64 {
        let solid = &self.hull.solid;
        solid.holding(volume, Frame::LEVEL).map_or(solid.centre(), |cut| cut.centre()).z
    }

    /// With `mass` all fixed, and the buoyancy of `voids` lost.
    fn rigid(self, mass: &Mass, voids: &'a [Void], density: f64) -> Calculated<Balance<'a>> {
        let lift = self.lift(density);
        let z = mass
            .vertical
            .clone()
            .unwrap_or_else(|_| mass.weight * self.level_kb(mass.weight / lift));
        let moment = Point { x: mass.longitudinal.clone()?, y: mass.transverse, z };
        Balance::new(Body { solid: &self.hull.solid, voids }, lift, mass.weight, moment)
    }

    /// With the slack liquids in spaces of known shape free to shift. Also gives the virtual rise
    /// of G for the free surfaces that are left.
    fn balance(self, loading: &'a Loading) -> Calculated<(Balance<'a>, Calculated<f64>)> {
        let total = loading.total.as_ref().map_err(Reason::clone)?;
        let mut balance = self.rigid(total, &loading.lost, loading.density)?;
        let mut followed = 0.0;
        for item in &loading.items {
            if let Some(flow) = &item.flow {
                balance.free(&flow.solid, flow.volume, flow.weight, flow.centre)?;
                followed += item.mass.clone()?.fsm?;
            }
        }
        let fsc = total
            .vertical
            .clone()
            .and(total.fsm.clone())
            .map(|fsm| (fsm - followed) / total.weight);
        Ok((balance, fsc))
    }

    fn floating(self, cut: &Cut, density: f64) -> Floating {
        let (centre, lift) = (cut.centre(), self.lift(density));
        Floating {
            waterline: self.waterline_of(cut),
            draft_lcf: cut.flotation.z,
            lcb: centre.x,
            lcf: cut.flotation.x,
            kb: Some(centre.z),
            // A lopsided waterplane trims her as she heels, which costs some of its inertia.
            km: centre.z
                + (cut.transverse - cut.product.powi(2) / cut.longitudinal) / cut.volume
                    * cut.frame.up.z,
            mctc: lift * cut.longitudinal / (100.0 * self.ship.lbp),
            tpc: lift * cut.area / 100.0,

            cut: Some(*cut),
        }
    }

    fn heel(self, balance: &mut Balance, upright: Pose) -> Heeled<'a> {
        let [port, starboard] =
            [Side::Port, Side::Starboard].map(|side| Sweep::new(balance, upright, side));
        Heeled { by: self, sweeps: Sided { port, starboard } }
    }

    /// GZ at each of `heels` degrees to starboard, worked outright and not read from a curve.
    pub fn levers_at(
        self,
        loading: &'a Loading,
        heels: &[f64],
    ) -> Calculated<Vec<Calculated<f64>>> {
        let (mut balance, fsc) = self.balance(loading)?;
        let (fsc, mut near) = (fsc?, balance.at(0.0, 0.0, ON_THE_CURVE)?);
        let lever = |heel: &f64| {
            near = balance.from(&near, heel.to_radians(), ON_THE_CURVE)?;
            Ok(Side::of(*heel).sign() * (near.lever - fsc * near.heel.sin()))
        };
        Ok(heels.iter().map(lever).collect())
    }
}

impl Heeled<'_> {
    fn end(&self) -> f64 {
        self.sweeps.port.end().min(self.sweeps.starboard.end())
    }

    fn levers(&self, fsc: f64) -> Calculated<Levers> {
        let curves = Sided::try_new(|side| {
            self.sweeps.on(side).levers(fsc, self.end()).ok_or(Reason::CurveEnds(0.0))
        })?;
        Ok(Levers { curves, source: LeverSource::Hull, tabulated: Vec::new() })
    }

    fn flooding(&self) -> Sided<Option<Flooding>> {
        let openings: Vec<_> =
            self.by.ship.openings.iter().filter(|opening| !opening.weathertight).collect();
        Sided::new(|side| {
            let (index, angle) =
                self.sweeps.on(side).first_under(openings.iter().map(|opening| opening.at))?;
            Some(Flooding { angle, opening: Some(openings[index].name.clone()) })
        })
    }

    fn deck_angle(&self) -> Calculated<f64> {
        let edge = self.by.hull.deck_edge.iter().copied();
        let sides = [&self.sweeps.port, &self.sweeps.starboard].into_iter();
        let angles = sides.filter_map(|sweep| Some(sweep.first_under(edge.clone())?.1));
        angles.reduce(f64::min).ok_or(Reason::StaysDry(self.end()))
    }
}

impl Hydrostatics for ByHull<'_> {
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
