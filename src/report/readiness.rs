//! Which checks a ship has the data for, and what each of the others needs.

use schemars::JsonSchema;
use serde::Serialize;

use super::Page;
use crate::engine::coverage_of;
use crate::ship::{Ship, SpaceKind};

/// Each check, with all that it lacks.
fn needs(ship: &Ship) -> Vec<(&'static str, Vec<&'static str>)> {
    let (booklet, covered, girder) = (&ship.booklet, coverage_of(ship), &ship.girder);
    let floats = (covered.drafts.is_some(), "`hydrostatics` in [tables], or a [hull]");
    let heels = (covered.levers, "`kn` in [tables], or a [hull]");
    let light = (ship.lightship.is_some(), "[lightship], or a [start] in each condition");
    let floods = match covered.heeled_waterplane {
        true => (!ship.openings.is_empty(), "an [[opening]] for each"),
        false => (booklet.flooding_angle.is_some(), "`flooding_angle` in [tables]"),
    };
    let curves =
        booklet.min_gm.is_some() || booklet.max_kg.is_some() || booklet.max_moment.is_some();
    let all: [(&str, &[(bool, &str)]); 10] = [
        ("Drafts, trim and GM", &[floats, light]),
        (
            "Tanks",
            &[(
                ship.spaces.iter().any(|space| space.kind == SpaceKind::Tank),
                "a [[tank]] for each",
            )],
        ),
        ("GZ and the IS Code", &[floats, heels]),
        ("Openings", &[floods]),
        ("Load line", &[floats, (ship.summer_draft.is_some(), "`summer_draft`")]),
        ("Booklet's KG or GM", &[(curves, "`max_kg` or `min_gm` in [tables]")]),
        (
            "Weather criterion",
            &[
                heels,
                (ship.outfit.windage.is_some(), "`windage` in [tables], or `profile` in [outfit]"),
            ],
        ),
        (
            "Strength",
            &[
                (!girder.lightship.is_empty(), "`distribution` in [lightship]"),
                (
                    covered.reads_hull || girder.bonjean.is_some(),
                    "`bonjean` in [tables], or a [hull]",
                ),
                (!girder.read_outs.is_empty(), "`limits` in [strength]"),
            ],
        ),
        (
            "Grain",
            &[
                heels,
                (
                    ship.spaces.iter().any(|space| !space.grain_moments.is_empty()),
                    "a [[hold]] whose table has `grain_moment`",
                ),
            ],
        ),
        (
            "Damage cases",
            &[
                (covered.shell_factor.is_some(), "a [hull]"),
                (!ship.damage_cases.is_empty(), "a [[damage_case]]"),
            ],
        ),
    ];
    let lacking = |wants: &[(bool, &'static str)]| {
        wants.iter().filter(|want| !want.0).map(|want| want.1).collect()
    };
    all.iter().map(|(name, wants)| (*name, lacking(wants))).collect()
}

pub fn page(ship: &Ship) -> Page {
    let worded = |(name, needs): (&'static str, Vec<&str>)| {
        (
            name,
            if needs.is_empty() {
                "available".to_owned()
            } else {
                format!("needs {}", needs.join("; and "))
            },
        )
    };
    let mut page = Page::default();
    page.heading("What the data allows").figures(needs(ship).into_iter().map(worded));
    page
}

/// Whether the ship's data allows a check, and what it lacks.
#[derive(Serialize, JsonSchema)]
pub struct ReadinessJson {
    name: &'static str,
    works: bool,
    needs: Vec<&'static str>,
}

pub fn json(ship: &Ship) -> Vec<ReadinessJson> {
    let one = |(name, needs): (_, Vec<_>)| ReadinessJson { name, works: needs.is_empty(), needs };
    needs(ship).into_iter().map(one).collect()
}
