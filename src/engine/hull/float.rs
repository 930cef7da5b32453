//! Floating the hull upright, and heeling it to both sides.

use super::balance::{Balance, ON_THE_CURVE, Pose};
use super::sweep::Sweep;
use crate::diagnostics::{Calculated, Reason};
use crate::engine::buoyancy::Levers;
use crate::engine::{Floating, Flooding, LeverSource, Sided};
use crate::geometry::{Body, Cut, Frame, Point, Void};
use crate::loading::{Loading, Mass};
use crate::ship::{Attitude, Hull, Ship, Waterline};
use crate::units::Side;

/// A ship floated on its hull.
#[derive(Clone, Copy)]
pub struct ByHull<'a> {
    pub ship: &'a Ship,
    pub hull: &'a Hull,
}

/// The ship's sweeps to both sides.
pub(super) struct Heeled<'a> {
    by: ByHull<'a>,
    sweeps: Sided<Sweep>,
}

impl<'a> ByHull<'a> {
    /// Tonnes displaced by each cubic metre of the moulded hull.
    pub(super) fn lift(self, density: f64) -> f64 {
        density * self.hull.factor
    }

    pub(super) fn cut_at(self, waterline: Waterline) -> Cut {
        let frame = Attitude { trim: waterline.trim(), heel: 0.0 }.frame(self.ship.lbp);
        self.hull.solid.cut(frame, frame.up.z * waterline.aft)
    }

    pub(super) fn waterline_of(self, cut: &Cut) -> Waterline {
        Waterline { fwd: cut.z_at(self.ship.lbp, 0.0), aft: cut.z_at(0.0, 0.0) }
    }

    /// Stands in for a KG that is not known. The ship's trim depends on KG only slightly, and with G at
    /// B's height it is what a booklet's MCTC gives.
    pub(super) fn level_kb(self, volume: f64) -> f64 {
        let solid = &self.hull.solid;
        solid.holding(volume, Frame::LEVEL).map_or(solid.centre(), |cut| cut.centre()).z
    }

    /// With `mass` all fixed, and the buoyancy of `voids` lost.
    pub(super) fn rigid(
        self,
        mass: &Mass,
        voids: &'a [Void],
        density: f64,
    ) -> Calculated<Balance<'a>> {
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
    pub(super) fn balance(
        self,
        loading: &'a Loading,
    ) -> Calculated<(Balance<'a>, Calculated<f64>)> {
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

    pub(super) fn floating(self, cut: &Cut, density: f64) -> Floating {
        let (centre, lift) = (cut.centre(), self.lift(density));
        Floating {
            waterline: self.waterline_of(cut),
            draft_lcf: cut.flotation.z,
            lcb: centre.x,
            lcf: cut.flotation.x,
            kb: Some(centre.z),
            // A lopsided waterplane trims the ship as it heels, which costs some of its inertia.
            km: centre.z
                + (cut.transverse - cut.product.powi(2) / cut.longitudinal) / cut.volume
                    * cut.frame.up.z,
            mctc: lift * cut.longitudinal / (100.0 * self.ship.lbp),
            tpc: lift * cut.area / 100.0,

            cut: Some(*cut),
        }
    }

    pub(super) fn heel(self, balance: &mut Balance, upright: Pose) -> Heeled<'a> {
        let [port, starboard] =
            [Side::Port, Side::Starboard].map(|side| Sweep::new(balance, upright, side));
        Heeled { by: self, sweeps: Sided { port, starboard } }
    }

    /// GZ at each of `heels` degrees to starboard, worked outright and not read from a curve.
    pub(super) fn exact_levers(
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
    pub(super) fn end(&self) -> f64 {
        self.sweeps.port.end().min(self.sweeps.starboard.end())
    }

    pub(super) fn levers(&self, fsc: f64) -> Calculated<Levers> {
        let curves = Sided::try_new(|side| {
            self.sweeps.on(side).levers(fsc, self.end()).ok_or(Reason::CurveEnds(0.0))
        })?;
        Ok(Levers { curves, small_angles: None, source: LeverSource::Hull, tabulated: Vec::new() })
    }

    pub(super) fn flooding(&self) -> Sided<Option<Flooding>> {
        let openings: Vec<_> =
            self.by.ship.openings.iter().filter(|opening| !opening.weathertight).collect();
        Sided::new(|side| {
            let (index, angle) =
                self.sweeps.on(side).first_under(openings.iter().map(|opening| opening.at))?;
            Some(Flooding { angle, opening: Some(openings[index].name.clone()) })
        })
    }

    pub(super) fn deck_angle(&self) -> Calculated<f64> {
        let edge = self.by.hull.deck_edge.iter().copied();
        let sides = [&self.sweeps.port, &self.sweeps.starboard].into_iter();
        let angles = sides.filter_map(|sweep| Some(sweep.first_under(edge.clone())?.1));
        angles.reduce(f64::min).ok_or(Reason::StaysDry(self.end()))
    }
}
