//! The single figures of an assessment, by name.

use super::{Assessment, Findings};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::{Drafts, Floating, Rest, Stability, Sum};
use crate::loading::Mass;
use crate::math::Knot;
use crate::rules;
use crate::ship::{Criterion, Figure, Ship};

/// Where a figure's value comes from.
enum Origin {
    /// The engine's results, each time that it is asked for.
    Read(fn(&Assessment) -> Calculated<f64>),
    /// A stage of the rules, which returns it among its [`Findings`].
    Stage,
    /// The last of these sums, which are also its working. Formulas run after every other stage, in
    /// the order of the table.
    Formula(fn(&Ship, &Assessment) -> Calculated<Vec<Sum>>),
}

macro_rules! origins {
    ($($(#[$doc:meta])* $variant:ident = $key:literal: $($property:ident),* => $origin:expr;)*) => {
        fn origin(figure: Figure) -> Origin {
            use Origin::*;
            match figure { $(Figure::$variant => $origin,)* }
        }
    };
}
crate::figures::table!(origins);

impl Assessment {
    /// One figure, if it can be had.
    pub fn figure(&self, figure: Figure) -> Option<f64> {
        self.calculated(figure).ok()
    }

    /// One figure, or why there is none. It is never NaN or infinite.
    pub(crate) fn calculated(&self, figure: Figure) -> Calculated<f64> {
        let value = match origin(figure) {
            Origin::Read(read) => read(self),
            Origin::Stage | Origin::Formula(_) => self.figures.get(figure),
        };
        let value = value.or_else(|reason| self.partial.get(figure).unwrap_or(Err(reason)));
        value.and_then(|x| if x.is_finite() { Ok(x + 0.0) } else { Err(Reason::NotGiven) })
    }

    /// Calculates each `chosen` figure that is a formula.
    pub(super) fn apply_formulas(&mut self, ship: &Ship, chosen: fn(Figure) -> bool) {
        for &figure in Figure::ALL.iter().filter(|&&figure| chosen(figure)) {
            if let Origin::Formula(formula) = origin(figure) {
                let mut found = Findings::new(&self.notes);
                found.figures.put_sums(figure, formula(ship, self));
                self.record(found);
            }
        }
    }

    pub(crate) fn total(&self) -> Calculated<&Mass> {
        self.loading.total.as_ref().map_err(Reason::clone)
    }

    pub(crate) fn floating(&self) -> Calculated<&Floating> {
        self.floating.as_ref().map_err(Reason::clone)
    }

    pub(crate) fn drafts(&self) -> Calculated<&Drafts> {
        self.drafts.as_ref().map_err(Reason::clone)
    }

    pub(crate) fn stability(&self) -> Calculated<&Stability> {
        self.stability.as_ref().map_err(Reason::clone)
    }

    fn peak(&self) -> Calculated<Knot> {
        self.stability().map(|curve| curve.peak(curve.side, 0.0, curve.end()))
    }

    fn area(&self, from: f64, to: f64) -> Calculated<f64> {
        Ok(self.read(Criterion::Area { from, to, to_peak: false })?.value)
    }

    fn list(&self) -> Calculated<f64> {
        match self.stability()?.rest.clone()? {
            Rest::List(angle) => Ok(angle),
            Rest::Loll { .. } => Err(Reason::Lolls),
        }
    }

    fn loll(&self) -> Calculated<f64> {
        match self.stability()?.rest.clone()? {
            Rest::Loll { angle, .. } => Ok(self.stability()?.worse_heel().unwrap_or(angle)),
            Rest::List(_) => Err(Reason::NoLoll),
        }
    }

    /// The heel at which the ship would rest on `curve`, under any heeling moment. Degrees to starboard.
    fn heel_on(&self, curve: &Stability) -> Calculated<f64> {
        match self.heeling_arm {
            Some(arm) => Ok(arm.side.sign() * arm.on(curve)?.1),
            None => Ok(curve.rest.clone()?.angle()),
        }
    }

    /// The formula holds until the deck edge goes under.
    fn heel_by_gm(&self) -> Calculated<f64> {
        let [gm, bm, tcg] =
            [Figure::Gm, Figure::Bm, Figure::Tcg].map(|figure| self.calculated(figure));
        let end = self.deck_angle.clone().or_else(|_| self.stability().map(Stability::end))?;
        self.heel_on(&Stability::wall_sided(gm?, bm?, tcg?, end)?)
    }

    fn gm_at_loll(&self) -> Calculated<f64> {
        let (own, loll) = (self.stability()?, self.loll()?);
        let by_gm = own.by_gm(loll);
        Ok(by_gm.as_ref().unwrap_or(own).curve(own.side).at(loll.abs()).slope.to_degrees())
    }
}
