//! Clearances: under the keel, over the mast, and of the deck aft.

use super::{Assessment, Findings, Rulebook};
use crate::diagnostics::{Calculated, Reason, StandIn};
use crate::engine::{Notes, Sum};
use crate::geometry::Point;
use crate::ship::{Figure, Source};
use crate::units::Side;

impl Rulebook<'_> {
    pub(super) fn passage(&self, assessment: &Assessment) -> Findings {
        let mut found = Findings::new(&assessment.notes);
        let ship = self.ship;
        let waterline =
            assessment.drafts.as_ref().map(|drafts| drafts.waterline).map_err(Reason::clone);
        let upright = assessment.floating.clone().map(|floating| floating.waterline);
        let height = |point: Point| Ok(point.z - waterline.clone()?.at(point.x, ship.lbp));
        let air_draft = self.air_draft(assessment, &mut found.notes).map(|sum| vec![sum]);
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
        found.figures.put_noted(Figure::PortDraft, port_draft.clone(), note);
        let figures = [
            (Figure::Length, Ok(ship.lbp)),
            (Figure::FreeboardAft, height(Point::new(0.0, 0.0, ship.depth))),
            (
                Figure::HalfFreeboardAngle,
                upright
                    .map(|at| (ship.depth - at.fwd.max(at.aft)).atan2(ship.breadth).to_degrees()),
            ),
        ];
        figures.into_iter().for_each(|(figure, value)| found.figures.put(figure, value));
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
        found.figures.put_sums(Figure::AirDraft, air_draft);
        found.figures.put_sums(Figure::UnderKeel, under_keel);
        found
    }

    /// The maximum height over the water of the mast and the deck cargo, upright or heeled.
    fn air_draft(&self, assessment: &Assessment, notes: &mut Notes) -> Calculated<Sum> {
        let (ship, loading) = (self.ship, &assessment.loading);
        let mast = ship.outfit.mast.ok_or(Reason::Needs("`mast` in [outfit]"))?;
        loading.skyline()?;
        let waterline = assessment.drafts()?.waterline;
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
            notes.stand_in(StandIn::allowed_for(Source::Outline, Reason::NoBreadth));
        }
        Ok(if assessment.notes.cautious { wide } else { narrow })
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
