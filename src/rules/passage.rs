//! What her drafts mean for her propeller, her mast, the sea bed and the view from her bridge.

use super::{Assessment, Rulebook};
use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::engine::Sum;
use crate::geometry::Point;
use crate::loading::{Item, Loading};
use crate::ship::{Figure, Source, Waterline};
use crate::units::Side;

impl Rulebook<'_> {
    pub(super) fn passage(&self, assessment: &mut Assessment) {
        let (ship, outfit) = (self.ship, &self.ship.outfit);
        let waterline =
            assessment.drafts.as_ref().map(|drafts| drafts.waterline).map_err(Reason::clone);
        let upright = assessment.floating.clone().map(|floating| floating.waterline);
        let height = |point: Point| Ok(point.z - waterline.clone()?.at(point.x, ship.lbp));
        let propeller = outfit.propeller.ok_or(Reason::Needs("`propeller` in [outfit]"));
        let air_draft = self.air_draft(assessment).map(|sum| vec![sum]);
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
        let appendage =
            assessment.drafts.iter().flat_map(|drafts| &drafts.at_rest).find_map(|at| at.appendage);
        let note = (appendage.map(|name| format!("the draft is that of {name}")).into_iter())
            .chain(observed)
            .reduce(|a, b| format!("{a}; {b}"));
        assessment.figures.put_noted(Figure::PortDraft, port_draft.clone(), note);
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

    /// The maximum height over the water of the mast and the deck cargo, upright or heeled.
    fn air_draft(&self, assessment: &mut Assessment) -> Calculated<Sum> {
        let (ship, loading) = (self.ship, &assessment.loading);
        let mast = ship.outfit.mast.ok_or(Reason::Needs("`mast` in [outfit]"))?;
        loading.skyline()?;
        let waterline = assessment.drafts.as_ref().map_err(Reason::clone)?.waterline;
        let rests = assessment.stability.iter().flat_map(|curve| {
            [Side::Port, Side::Starboard].map(|side| Some(side.sign() * curve.rest_to(side)?))
        });
        let heels: Vec<f64> = rests.chain([assessment.observations.list]).flatten().collect();
        let highest = |are_wide: bool| {
            let corners = loading.tops(ship, are_wide).chain([mast]);
            let heights = corners.flat_map(|top| {
                let draft = waterline.at(top.x, ship.lbp);
                heels.iter().chain(&[0.0]).map(move |&heel| height_over_water(top, draft, heel))
            });
            heights.max_by(|a, b| a.result.total_cmp(&b.result)).ok_or(Reason::NotGiven)
        };
        let (narrow, wide) = (highest(false)?, highest(true)?);
        if self.service.port.max_air_draft.is_some() && wide.result > narrow.result + 0.0005 {
            assessment.notes.stand_in(StandIn::allowed_for(Source::Outline, Reason::NoBreadth));
        }
        Ok(if assessment.notes.cautious { wide } else { narrow })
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

/// Of `top`, with this `draft` on the centre line under it and `heel` degrees to starboard.
fn height_over_water(top: Point, draft: f64, heel: f64) -> Sum {
    let (out, (sin, cos)) = (-top.y * heel.signum(), heel.abs().to_radians().sin_cos());
    if heel == 0.0 {
        let formula = "{highest point} - {draft under it}";
        return Sum::new("Air draft", formula, &[top.z, draft], top.z - draft, "m");
    }
    Sum::new(
        "Air draft",
        "({highest point} - {draft under it}) x cos({heel}) + {distance to the high side} x sin({heel})",
        &[top.z, draft, heel.abs(), out],
        (top.z - draft) * cos + out * sin,
        "m",
    )
}
