//! What her drafts mean for her propeller, her mast, the sea bed and the view from her bridge.

use super::{Assessment, Rulebook};
use crate::diagnostics::{Calculated, Reason};
use crate::engine::Sum;
use crate::geometry::Point;
use crate::loading::{Item, Loading};
use crate::ship::{Figure, Waterline};

impl Rulebook<'_> {
    pub(super) fn passage(&self, assessment: &mut Assessment) {
        let (ship, outfit) = (self.ship, &self.ship.outfit);
        let waterline =
            assessment.drafts.as_ref().map(|drafts| drafts.waterline).map_err(Reason::clone);
        let upright = assessment.floating.clone().map(|floating| floating.waterline);
        let height = |point: Point| Ok(point.z - waterline.clone()?.at(point.x, ship.lbp));
        let propeller = outfit.propeller.ok_or(Reason::Needs("`propeller` in [outfit]"));
        let air_draft = outfit.mast.ok_or(Reason::Needs("`mast` in [outfit]")).and_then(|mast| {
            let (stacks, waterline) = (assessment.loading.skyline()?, waterline.clone()?);
            let tops = stacks.iter().flat_map(|stack| {
                [stack.extent.aft, stack.extent.fwd].map(|x| Point::new(x, 0.0, stack.top))
            });
            let over = |top: Point| {
                let draft = waterline.at(top.x, ship.lbp);
                Sum::new(
                    "Air draft",
                    "{highest point} - {draft under it}",
                    &[top.z, draft],
                    top.z - draft,
                    "m",
                )
            };
            Ok(tops
                .chain(assessment.loading.without_a_top(ship).filter_map(Item::centre))
                .chain([mast])
                .map(over)
                .max_by(|a, b| a.result.total_cmp(&b.result))
                .into_iter()
                .collect())
        });
        let immersion = propeller.and_then(|(shaft, diameter)| {
            let under = -height(shaft)?;
            Ok(vec![Sum::new(
                "Immersion",
                "50 + 100 x {shaft's depth} / {diameter}",
                &[under, diameter],
                50.0 + 100.0 * under / diameter,
                "%",
            )])
        });
        let depth = self.service.port.water_depth.ok_or(Reason::NoWaterDepth);
        let heel = assessment.attitude().heel;
        let deeper =
            waterline.clone().map_or(0.0, |line| assessment.observations.sinkage(ship, line, heel));
        let port_draft = assessment.calculated(Figure::DraftDeepest).map(|draft| draft + deeper);
        let observed = (deeper >= 0.0005)
            .then(|| format!("{deeper:.3} m more, for the observed drafts and list"));
        assessment.figures.put_noted(Figure::PortDraft, port_draft.clone(), observed);
        let figures = [
            (Figure::Length, Ok(ship.lbp)),
            (Figure::FreeboardAft, height(Point::new(0.0, 0.0, ship.depth))),
            (
                Figure::HalfFreeboardAngle,
                upright
                    .map(|at| (ship.depth - at.fwd.max(at.aft)).atan2(ship.breadth).to_degrees()),
            ),
        ];
        figures.into_iter().for_each(|(figure, value)| assessment.figures.put(figure, value));
        let under_keel = depth.and_then(|depth| {
            let draft = port_draft?;
            Ok(vec![Sum::new(
                "Under keel",
                "{depth of water} - {deepest draft}",
                &[depth, draft],
                depth - draft,
                "m",
            )])
        });
        let worked = [
            (Figure::PropellerImmersion, immersion),
            (Figure::AirDraft, air_draft),
            (Figure::UnderKeel, under_keel),
            (
                Figure::BlindLength,
                waterline
                    .clone()
                    .and_then(|waterline| self.blind_length(&assessment.loading, waterline)),
            ),
        ];
        worked.into_iter().for_each(|(figure, sums)| assessment.figures.put_sums(figure, sums));
    }

    /// SOLAS V/22.1.1, dead ahead, over the bow and over each stack of deck cargo.
    fn blind_length(&self, loading: &Loading, waterline: Waterline) -> Calculated<Vec<Sum>> {
        let (eye, bow) =
            self.ship.outfit.bridge.ok_or(Reason::Needs("`eye` and `bow` in [outfit]"))?;
        let height = |point: Point| point.z - waterline.at(point.x, self.ship.lbp);
        let stacks = loading.skyline()?;
        let ahead = stacks
            .iter()
            .filter(|stack| stack.extent.fwd > eye.x)
            .map(|stack| Point::new(stack.extent.fwd, 0.0, stack.top));
        // A weight with no top reaches at least its own centre. One with no ends may be a mast.
        let long = loading.without_a_top(self.ship).filter(|item| !item.has_no_length());
        let ahead = ahead.chain(long.filter_map(Item::centre).filter(|centre| centre.x > eye.x));
        let hidden = |top: Point| {
            let [to_top, he, ho, to_bow] = [top.x - eye.x, height(eye), height(top), bow.x - eye.x];
            let formula =
                "{eye to top} x {eye's height} / ({eye's height} - {top's height}) - {eye to bow}";
            let length = (to_top * he / (he - ho) - to_bow).max(0.0);
            if he > ho {
                Ok(Sum::new("Blind length", formula, &[to_top, he, ho, to_bow], length, "m"))
            } else {
                Err(Reason::NoView)
            }
        };
        let all = ahead.chain([bow]).map(hidden).collect::<Calculated<Vec<Sum>>>()?;
        Ok(all.into_iter().max_by(|a, b| a.result.total_cmp(&b.result)).into_iter().collect())
    }
}
