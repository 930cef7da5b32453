//! One sentence for each figure that has no sum to show.

use crate::ship::Figure;

/// How `figure` is found. `on_hull` is whether the heeled waterplane is known.
pub fn method(figure: Figure, on_hull: bool) -> Option<&'static str> {
    use Figure::*;
    Some(match figure {
        Loll => "GM is negative, so GZ is too until it rises through zero",
        HeelByGm => {
            "It is where sin(heel) x (GM + BM x tan(heel)^2 / 2) equals TCG cos(heel) and any heeling arm"
        }
        HeelByKn => {
            "It is where the ship would rest on the curve faired through the KN table alone"
        }
        GmBySlope => {
            "It is the slope of the curve from upright, for one radian. On a table, GZ / sin(heel) at the first two heels is carried back to upright"
        }
        ContraflexureAngle => {
            "It is where the curve rises most steeply, which is near where the deck edge goes under"
        }
        VanishingAngleEstimate => {
            "It is an estimate: the curve is run straight on from its last heel"
        }
        GmAtLoll => "It is the slope of the GZ curve at the angle of loll, for one radian",
        GzMax | GzMaxAngle => "It is at the highest point of the curve faired through those levers",
        VanishingAngle | Range => {
            "The curve comes back to zero at the vanishing angle. From the angle at rest to there is the range"
        }
        WindHeel | GrainHeel | PontoonWindHeel | CrowdingHeel | TurningHeel | MomentHeel => {
            "The heeling arm is the heeling moment over the displacement. The ship rests where GZ first equals it"
        }
        MomentRange => "It runs from the heel under the arm to where GZ falls to the arm again",
        DraftDeepest | Freeboard if on_hull => {
            "It is measured from the waterplane to the lowest point of the hull, or of the deck edge, as the ship lies"
        }
        DraftDeepest => {
            "It is the draft at the deeper end x cos(heel) + half the breadth x sin(heel) + the keel"
        }
        Freeboard => {
            "It is (depth - draft at the deeper end) x cos(heel) - half the breadth x sin(heel)"
        }
        TorsionPercent => {
            "It is the heeling moment of all that lies aft of a section, less its share of the buoyancy's, over the limit there"
        }
        FreeboardAft => "It is the depth less the draft aft",
        HalfFreeboardAngle => "It is atan(the minimum freeboard / the breadth)",
        LoadLineDraft => "It is the draft at midship, upright, to the millimetre",
        PortDraft => "It is the deepest draft",
        Floodwater => {
            "It is each space's volume under the water outside, times its permeability and the water's density"
        }
        DamageHeel => "The ship rests where the flooded GZ curve rises through zero",
        OpeningClearance => "It is measured square to the water, as the ship lies",
        ResidualRange => {
            "It runs from the heel to where GZ vanishes, or an unprotected opening goes under"
        }
        ResidualGz => "It is the maximum GZ within 20 deg of the heel",
        StageGz => {
            "A quarter, a half and three quarters of the sea were let in, as a weight that finds its level. The minimum GZ left is"
        }
        Length => "It is given in the ship's file",
        // The others are set out by their own sums, or with the part that they belong to.
        _ => return None,
    })
}
