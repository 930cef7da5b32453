//! Heeling arms laid on the GZ curve: crowding, turning, and any moment of the officer's.

use super::{Arm, Assessment, Detail, Findings, Rulebook};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::Sum;
use crate::ship::Figure;
use crate::units::{GRAVITY, Side};

/// Metres a second in a knot.
const KNOT: f64 = 1852.0 / 3600.0;

impl Assessment {
    /// The ship's heel under a constant `moment` in t·m, to the worse side.
    pub(super) fn heel_under(&self, moment: f64) -> Calculated<f64> {
        let lever = moment / self.calculated(Figure::Displacement)?;
        self.worse_side(
            |side| Ok(Arm::constant(side, lever).on(self.true_curve()?)?.1),
            |heel| -heel,
        )
    }
}

impl Rulebook<'_> {
    pub(super) fn other_moments(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        let (rules, service) = (&self.ship.rules, self.service);
        let known = |figure| assessment.calculated(figure);
        let crowding = rules.crowding_moment.ok_or(Reason::Needs("`crowding_moment` in [rules]"));
        let turning = rules
            .service_speed
            .ok_or(Reason::Needs("`service_speed` in [rules]"))
            .and_then(|knots| {
                let height = known(Figure::KgFluid)? - known(Figure::DraftMid)? / 2.0;
                let (speed, weight, length) =
                    (knots * KNOT, known(Figure::Displacement)?, self.waterline_length(assessment));
                let moment = 0.2 * speed.powi(2) * weight * height.abs() / length / GRAVITY;
                Ok(Sum::new(
                    "Turning moment",
                    "0.2 x {v}^2 x {W} x {KG - d/2} / ({Lwl} x 9.81)",
                    &[speed, weight, height.abs(), length],
                    moment,
                    "t.m",
                ))
            });
        let arm =
            service.heeling.zip(known(Figure::Displacement).ok()).map(|(moment, weight)| Arm {
                falloff: service.falloff,
                ..Arm::constant(Side::of(moment), moment.abs() / weight)
            });
        let laid =
            arm.ok_or(Reason::NoHeelingMoment).and_then(|arm| arm.on(assessment.stability()?));
        let range = laid.clone().and_then(|(residual, heel)| {
            Ok(residual.falls_through_zero(heel).ok_or(Reason::StillPositive(residual.end()))?
                - heel)
        });
        let form = if self.applies("container") {
            self.form_factor(assessment)
        } else {
            Err(Reason::NotGiven)
        };
        let figures = [
            (Figure::CrowdingHeel, crowding.and_then(|moment| assessment.heel_under(moment))),
            (
                Figure::TurningHeel,
                turning.clone().and_then(|moment| assessment.heel_under(moment.result)),
            ),
            (Figure::MomentHeel, laid.map(|laid| laid.1)),
            (Figure::MomentRange, range),
        ];
        let worked = &mut found.figures;
        figures.into_iter().for_each(|(figure, value)| worked.put(figure, value));
        worked.show(Figure::TurningHeel, turning.ok());
        worked.put_sums(Figure::FormFactor, form);

        found.with(Detail::HeelingArm(arm))
    }

    /// IS Code B 2.3.2.6. The ship's full breadth at half draft, and no coamings, err on the safe side.
    fn form_factor(&self, assessment: &Assessment) -> Calculated<Vec<Sum>> {
        let (ship, known) = (self.ship, |figure| assessment.calculated(figure));
        let (draft, [length, breadth, height]) = (known(Figure::DraftMid)?, ship.rules.coamings);
        let depth = ship.depth
            + height * ((2.0 * breadth - ship.breadth) / ship.breadth) * (2.0 * length / ship.lbp);
        let block_over_waterplane =
            known(Figure::Displacement)? / (100.0 * known(Figure::Tpc)? * draft);
        let beam = ship.rules.half_draft_breadth.unwrap_or(ship.breadth);
        let kg = known(Figure::KgFluid)?.max(draft);
        let factor = draft * depth / beam.powi(2)
            * (draft / kg).sqrt()
            * block_over_waterplane.powi(2)
            * (100.0 / ship.lbp).sqrt();
        let formula = "{d} x {D'} / {Bm}^2 x sqrt({d} / {KG}) x {Cb/Cw}^2 x sqrt(100 / {L})";
        Ok(vec![Sum::new(
            "C",
            formula,
            &[draft, depth, beam, kg, block_over_waterplane, ship.lbp],
            factor,
            "",
        )])
    }
}
