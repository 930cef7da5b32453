//! A ship in a few particulars gives what they give, and nothing else.

use plimsoll::{Document, Figure, assess};

use super::{Problem, row};
use crate::support::{Dice, check_in, near, number, seeds};

/// Those of a box 100 x 20 x 10 at a draft of 5 m, and a start for it.
const SHIP: [&str; 11] = [
    "lbp = 100",
    "breadth = 20",
    "depth = 10",
    "tpc = 20.5",
    "mctc = 170.8",
    "lcf = 48",
    "lcb = 50",
    "km = 9.167",
    "kb = 2.5",
    "summer_draft = 6",
    "fwa = 0.15",
];
const START: [&str; 6] = [
    "draft_fwd = 4.8",
    "draft_aft = 5.2",
    "displacement = 10250",
    "kg = 7",
    "tcg = 0.05",
    "fsc = 0.1",
];

#[test]
fn with_any_particular_left_out_a_figure_is_the_same_or_absent() {
    const KEYS: [&str; 22] = [
        "displacement",
        "draft_fwd",
        "draft_aft",
        "draft_mid",
        "draft_lcf",
        "trim",
        "kg",
        "km",
        "kb",
        "bm",
        "gm",
        "gm_solid",
        "gml",
        "tcg",
        "fsc",
        "waterplane_inertia",
        "freeboard",
        "draft_deepest",
        "deck_angle",
        "roll_period",
        "cargo_to_load",
        "freeboard_aft",
    ];
    for seed in seeds(40) {
        let mut dice = Dice(seed);
        let rows = match seed % 3 {
            0 => row(200.0, "lcg = 70;vcg = 9;tcg = 2;fsm = 300"),
            1 => row(100.0, "moved = { forward = 20, up = 3, port = 4 }"),
            _ => String::new(),
        };
        let problem = |ship: &[&str], start: &[&str]| {
            Problem::on(
                format!("{{ {} }}", ship.join(", ")),
                &format!("[start];{}{rows}", start.join(";")),
            )
        };
        let whole = problem(&SHIP, &START).json("check");
        let ship: Vec<&str> = SHIP.into_iter().filter(|_| dice.between(0.0, 1.0) < 0.7).collect();
        // With no draft the start is on an even keel, and with no TCG or FSC it has none.
        let start: Vec<&str> = (0..)
            .zip(START)
            .filter(|(place, _)| ![1, 2, 3].contains(place) || dice.between(0.0, 1.0) < 0.7)
            .map(|own| own.1)
            .collect();
        let some = problem(&ship, &start);
        let (found, (status, text)) = (some.json("check"), some.said("check --explain"));
        assert!(
            status == 1 && !text.contains("NaN") && !text.contains("inf "),
            "{ship:?} {start:?}: {text}"
        );
        for key in KEYS.into_iter().filter(|key| !found[key].is_null()) {
            // Without BM the list is by GM alone, and the deck and the bilge move with it.
            let tolerance =
                if ["freeboard", "draft_deepest"].contains(&key) { 0.003 } else { 1e-9 };
            assert!(
                (number(&found[key]) - number(&whole[key])).abs() <= tolerance,
                "{key} of {ship:?} {start:?}"
            );
        }
    }
}

#[test]
fn what_is_missing_is_named_and_is_no_pass() {
    let found = Problem::on(
        "{ tpc = 20, mctc = 100 }",
        &format!(
            "[start];draft_fwd = 5;draft_aft = 6;kg = 6;displacement = 9000{}",
            row(100.0, "lcg = 80;vcg = 5")
        ),
    )
    .json("check");
    assert_eq!(found["status"], "not_assessed");
    assert!(found["draft_fwd"].is_null() && found["warnings"].to_string().contains("no `lcf`"));
    assert!(check_in(&found, "gm")["reason"].to_string().contains("no `km`"));
}

#[test]
fn particulars_that_cannot_stand_together_are_refused_at_their_key() {
    for (ship, words) in [
        ("{ box = [20, 6, 5], km = 3 }", "`km = 3`: give a shape or its hydrostatics"),
        ("{ box = [20, 6, 5], lbp = 20 }", "this or `box`"),
        ("{ box = [20, 6] }", "[length, breadth, depth]"),
        ("{ km = 8, kb = 4, bm = 3 }", "KB + BM is not KM"),
        ("{ lbp = 100, lcf = -2 }", "forward of the AP"),
        ("{ mtc = 100 }", "mctc"),
        ("{ gz = { 0 = -0.1, 10 = 0.2 } }", "upright ship"),
        ("{ gz = { ten = 0.2 } }", "a GZ for each heel"),
    ] {
        let (status, text) = Problem::on(ship, "").said("check");
        assert!(status == 2 && text.contains("line 2") && text.contains(words), "{text}");
    }
}

#[test]
fn a_change_of_density_sinks_and_trims_as_by_hand() {
    let found = Problem::on(
        "{ lbp = 120, tpc = 20, mctc = 150, lcf = 58, lcb = 61 }",
        "density = 1;[start];draft_mid = 7;displacement = 12300;density = 1.025",
    )
    .json("check");
    // The layer of 307.5 t of salt water acts at the LCF, and moves B aft.
    near(number(&found["draft_lcf"]), 7.0 + 307.5 / 2000.0, 1e-9);
    near(number(&found["trim"]), -307.5 * 3.0 / 15_000.0, 1e-9);
}

#[test]
fn the_cargo_to_load_in_dock_water_is_by_dwa_and_tpc() {
    Problem::on(
        "{ tpc = 15, summer_draft = 8, fwa = 0.175 }",
        "density = 1.01;[start];draft_mid = 7.9",
    )
    .gives("check", &[("dwa", 0.105, 1e-9), ("cargo_to_load", 20.5 * 15.0 * 1.01 / 1.025, 1e-6)]);
}

#[test]
fn the_lcf_is_found_from_two_sets_of_drafts() {
    // The ends move by 0.18 and 0.22 m about the LCF.
    let body =
        format!("[start];draft_fwd = 6;draft_aft = 7{}", row(100.0, "moved = { forward = 50 }"));
    let command =
        "solve --vary ship.lcf --vary ship.mctc --target draft_fwd=6.22 --target draft_aft=6.82";
    Problem::on("{ lbp = 120 }", &body)
        .gives(command, &[("solution/ship.lcf", 54.0, 0.03), ("solution/ship.mctc", 125.0, 0.05)]);
}

#[test]
fn docking_needs_only_mctc_lcf_and_km() {
    let upthrust = 100.0 * 90.0 * 0.6 / 50.0;
    Problem::on(
        "{ mctc = 90, lcf = 50, km = 7.3 }",
        "[start];displacement = 6000;kg = 6;trim = 0.6",
    )
    .gives(
        "dock",
        &[("upthrust", upthrust, 1e-9), ("gm_by_method/1", 1.3 - upthrust * 7.3 / 6000.0, 1e-9)],
    );
}

#[test]
fn a_bilged_compartment_takes_its_permeability_from_its_cargo() {
    // 1 - 1 / (2 x 0.8) = 0.375, and a box sinks until the same volume is under water.
    let ship = "{ box = [100, 20, 10], bilged_aft = 40, bilged_fwd = 60, stowage_factor = 2, solid_density = 0.8 }";
    let found = Problem::on(ship, "[start];draft_mid = 5;kg = 6;[damage];flooded = ['bilged']")
        .json("check");
    near(number(&found["flooded"][0]["permeability"]), 0.375, 1e-9);
    near(number(&found["draft_mid"]), 5.0 * 100.0 / (100.0 - 0.375 * 20.0), 1e-6);
    let dry = "[[compartment]]\nid = 'H'\nbox = [40, 60, -10, 10, 0, 10]\npermeability = { stowage_factor = 2, solid_density = 0.8 }";
    let found = crate::earned::hull([100.0, 20.0, 10.0], 10_250.0, 6.0, dry)
        .json("[damage]\nflooded = ['H']");
    near(number(&found["draft_mid"]), 5.0 * 100.0 / 92.5, 1e-6);
}

#[test]
fn a_solved_problem_is_saved_with_its_ship_and_its_comments() {
    for ship in [
        "{ box = [20, 6, 5] }",
        "{ lbp = 20, section = [[0, 2], [5, 6]] }",
        "{ km = 2.5, assumed_kg = 2, gz = { 10 = 0.1, 22.5 = 0.3 } }",
    ] {
        let problem = Problem::on(
            ship,
            &format!(
                "# Exercise 4;[start];displacement = 150{}",
                row(1.0, "moved = { aft = 2, down = 1 }")
            ),
        );
        let out = problem.0.path("solved.toml");
        problem.said(&format!("solve --vary start.kg --target gm=0.4 --out {}", out.display()));
        let text = std::fs::read_to_string(&out).unwrap();
        assert!(text.contains(ship) && text.contains("# Exercise 4"), "{text}");
        let saved = Document::open(out).unwrap();
        near(assess(saved.ship(), saved.condition()).figure(Figure::Gm).unwrap(), 0.4, 0.001);
    }
}

#[test]
fn fwa_alone_gives_the_draft_in_other_water() {
    Problem::on("{ fwa = 0.2 }", "[start];draft_mid = 8.1;density = 1.005")
        .gives("check", &[("draft_mid", 7.94, 1e-9)]);
}

#[test]
fn a_list_deepens_the_draft_with_no_more_than_the_breadth() {
    let (sin, cos) = 8.0_f64.to_radians().sin_cos();
    Problem::on("{ breadth = 20 }", "[start];draft_mid = 6;list = 8")
        .gives("check", &[("draft_deepest", 6.0 * cos + 10.0 * sin, 1e-9)]);
}

#[test]
fn the_distance_that_a_weight_is_moved_can_be_the_unknown() {
    let problem = Problem::on(
        "{}",
        &format!(
            "[start];displacement = 8000;gm = 0.8;list = 3{}",
            row(50.0, "name = 'S';moved = {}")
        ),
    );
    problem.gives(
        "solve --vary S.port --target upright",
        &[("solution/S.port", 128.0 * 3.0_f64.to_radians().tan(), 0.003)],
    );
}

#[test]
fn what_the_particulars_do_not_fix_earns_no_pass() {
    let table = "{ km = 8, gz = { 10 = 0.21, 20 = 0.45, 30 = 0.6, 40 = 0.65, 50 = 0.5 } }";
    let status = |ship: &str, body: &str, id: &str| {
        check_in(&Problem::on(ship, body).json("check"), id)["status"].clone()
    };
    assert_eq!(status(table, "[start];kg = 6.8", "area_0_30"), "pass");
    assert_eq!(
        status(table, "density = 1;[start];kg = 6.8;density = 1.025", "area_0_30"),
        "not_assessed"
    );
    assert!(
        Problem::on(table, "[start];kg = 6.8")
            .said("solve --vary start.kg --target gm=0.2")
            .1
            .contains("`assumed_kg`")
    );
    let loaded = |tonnes| format!("[start];draft_mid = 7{}", row(tonnes, ""));
    assert_eq!(status("{ tpc = 20, summer_draft = 8 }", &loaded(200.0), "load_line"), "pass");
    assert_eq!(
        status("{ tpc = 20, summer_draft = 8 }", &loaded(1900.0), "load_line"),
        "not_assessed"
    );
    assert_eq!(
        status("{ tpc = 20, summer_draft = 8, lbp = 120, lcf = 54 }", &loaded(200.0), "load_line"),
        "not_assessed"
    );
    let dock =
        Problem::on("{ mctc = 90, lcf = 50, km = 7.3 }", "[start];displacement = 6000;kg = 6")
            .json("dock");
    assert_eq!(dock["status"], "not_assessed");
}
