//! GM and GZ from the start's, by how far G moves. A shift of weight then needs no KG or KM.

use super::{Problem, of_start, particular, times};
use crate::diagnostics::{Calculated, Reason, StandIn, Warning};
use crate::engine::buoyancy::Levers;
use crate::engine::kn_curve::{STEEPEST_ESTIMATE, faired, wall_sided};
use crate::engine::{LeverSource, Notes, Partial, Sum};
use crate::ship::{Figure, Source};

/// Degrees to which GZ is shown by GM alone, and by the wall-sided formula with no deck edge known.
const SMALL_ANGLE: f64 = 15.0;
const WALL_SIDED: f64 = 30.0;

impl Problem<'_> {
    /// How far a centre moves from `then`, when the changes have this `moment`.
    fn shift(&self, moment: Calculated<f64>, then: Calculated<f64>) -> Calculated<f64> {
        times(moment? - times(self.added()?, then)?, self.displacement().map(f64::recip))
    }

    /// A start that has its GM lacks only the KM for this.
    fn kg_at_start(&self) -> Calculated<f64> {
        let start = &self.loading.base.start;
        start.kg.ok_or(if start.gm.is_some() {
            Reason::NoParticular("`km`")
        } else {
            Reason::NoStartKg
        })
    }

    fn fsc_at_start(&self) -> Calculated<f64> {
        let start = &self.loading.base.start;
        let by_moment = || {
            times(
                start.fsm.unwrap_or(0.0),
                of_start(start.displacement, "displacement").map(f64::recip),
            )
        };
        start.fsc.map_or_else(by_moment, Ok)
    }

    /// The rise of G, and the rise of the free surface correction.
    fn rises(&self) -> [Calculated<f64>; 2] {
        let kg = self.kg_at_start();
        let fsm = self.change.clone().and_then(|change| match self.loading.total.clone() {
            Ok(total) => total.fsm.and(change.fsm),
            Err(_) => change.fsm,
        });
        [
            self.shift(self.change.clone().and_then(|change| change.vertical), kg),
            self.shift(fsm, self.fsc_at_start()),
        ]
    }

    /// How far fluid G is now above the height that the GZ table is for.
    fn above_table(&self, is_at_start: bool) -> Calculated<f64> {
        let [rise, more_fsc] = if is_at_start { [Ok(0.0), Ok(0.0)] } else { self.rises() };
        let then = match self.given.assumed_kg {
            Some(assumed) => self.kg_at_start()? + self.fsc_at_start()? - assumed,
            None => 0.0,
        };
        Ok(then + rise? + more_fsc?)
    }

    /// The slope of the GZ table at the origin, for one radian.
    fn slope_of_table(&self) -> Option<f64> {
        let (heels, levers): (Vec<f64>, Vec<f64>) = self.given.gz.iter().copied().unzip();
        Some(faired(&heels, &levers, None)?.km)
    }

    /// Adds G, B and M.
    pub(super) fn heights(&self, partial: &mut Partial, notes: &mut Notes) {
        let (given, start) = (self.given, &self.loading.base.start);
        let (kg_then, fsc_then) = (self.kg_at_start(), self.fsc_at_start());
        let km = particular(given.metacentre(), "`km`");
        let by_km = || Ok(km.clone()? - kg_then.clone()? - fsc_then.clone()?);
        let gm_then = start.gm.map_or_else(by_km, Calculated::Ok).or_else(|reason| {
            let gm = self.slope_of_table().ok_or(reason)? - self.above_table(true)?;
            notes.stand_in(StandIn::barring(Source::InitialSlope, Reason::GmBySlope));
            Ok(gm)
        });
        let km = km.or_else(|reason| {
            kg_then
                .clone()
                .and_then(|kg| Ok(kg + gm_then.clone()? + fsc_then.clone()?))
                .or(Err(reason))
        });
        let [rise, more_fsc] = self.rises();
        let plus =
            |a: &Calculated<f64>, b: &Calculated<f64>| Calculated::Ok(a.clone()? + b.clone()?);
        let (kg, fsc) = (plus(&kg_then, &rise), plus(&fsc_then, &more_fsc));
        let gm = plus(&rise, &more_fsc).and_then(|up| Ok(gm_then.clone()? - up));
        let tcg_then = if start.list.is_some_and(|list| list != 0.0) {
            Err(Reason::NoStartKg)
        } else {
            Ok(start.tcg.unwrap_or(0.0))
        };
        let tcg = plus(
            &tcg_then,
            &self.shift(self.change.clone().map(|change| change.transverse), tcg_then.clone()),
        );
        if let (Ok(then), Ok(rise), Ok(more), Ok(gm)) = (&gm_then, &rise, &more_fsc, &gm) {
            if let (Ok(Ok(moment)), Ok(weight), None) =
                (self.change.clone().map(|change| change.vertical), self.displacement(), start.kg)
            {
                partial.of_heights.push(Sum::new(
                    "Rise of G",
                    "{vertical moment} / {W}",
                    &[moment, weight],
                    *rise,
                    "m",
                ));
            }
            partial.of_heights.push(Sum::new(
                "GM",
                "{GM at start} - {rise of G} - {rise of FSC}",
                &[*then, *rise, *more],
                *gm,
                "m",
            ));
        }
        let less = |own: Option<f64>, other: Option<f64>| {
            own.map_or_else(
                || Ok(-particular(other, "`kb` or `bm`")? + km.clone()?),
                Calculated::Ok,
            )
        };
        partial.figures.extend([
            (Figure::Kb, less(given.kb, given.bm)),
            (Figure::Bm, less(given.bm, given.kb)),
            (Figure::KgFluid, plus(&kg, &fsc)),
            (Figure::GmSolid, plus(&gm, &fsc)),
            (Figure::Kg, kg),
            (Figure::Fsc, fsc),
            (Figure::Tcg, tcg),
            (Figure::Km, km),
            (Figure::Gm, gm),
        ]);
    }

    /// From the GZ table, or else by the wall-sided formula as far as `deck_angle`.
    pub(super) fn levers(
        &self,
        partial: &Partial,
        deck_angle: Option<f64>,
        notes: &mut Notes,
    ) -> Calculated<Levers> {
        let known = |figure| partial.calculated(figure);
        let (gm, tcg) = (known(Figure::Gm)?, known(Figure::Tcg)?);
        let no_table = Reason::NoParticular("`gz` table");
        if !self.given.gz.is_empty() {
            let (heels, levers): (Vec<f64>, Vec<f64>) = self.given.gz.iter().copied().unzip();
            let up = self.above_table(false)?;
            let by_slope = self.slope_of_table().map(|slope| slope - up);
            // The slope from a coarse table is rough, so only a large difference is a sign of an error.
            let by_slope =
                by_slope.filter(|by_slope| (by_slope - gm).abs() > (0.35 * gm.abs()).max(0.3));
            notes.warnings.extend(by_slope.map(|by_slope| Warning::SlopeIsNotGm { gm, by_slope }));
            return faired(&heels, &levers, Some(gm + up)).ok_or(no_table)?.levers(
                up,
                tcg,
                &heels,
                LeverSource::Given,
            );
        }
        let (bm, usual) = match known(Figure::Bm) {
            Ok(bm) => (bm, WALL_SIDED),
            Err(reason) if gm <= 0.0 => return Err(reason),
            Err(_) => {
                notes.warnings.push(Warning::SmallAnglesOnly);
                (0.0, SMALL_ANGLE)
            }
        };
        // With no deck edge to end it, the curve runs on until the ship finds its rest.
        let has_rest = |end: &f64| {
            let tan = end.to_radians().tan();
            tan * (gm + bm * tan * tan / 2.0) > tcg.abs()
        };
        let mut ends = (0..)
            .map(|step| usual + 5.0 * f64::from(step))
            .take_while(|&end| end < STEEPEST_ESTIMATE);
        let end = match deck_angle {
            Some(0.0) => return Err(Reason::DeckUnder("at midship")),
            Some(deck) => {
                deck.min(ends.find(has_rest).filter(|_| bm == 0.0).unwrap_or(STEEPEST_ESTIMATE))
            }
            None => ends.find(has_rest).unwrap_or(STEEPEST_ESTIMATE),
        };
        wall_sided(gm, bm, end).levers(0.0, tcg, &[], LeverSource::WallSided(no_table))
    }
}
