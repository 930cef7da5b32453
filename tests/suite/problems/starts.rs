//! Every set of figures that fixes a state gives that state.

use super::{Problem, row};
use crate::support::{Yard, check_in, in_project, near, number};

#[test]
fn each_way_of_giving_a_start_comes_to_the_same() {
    for (ship, drafts, kg) in [
        ("hindship", [7.6, 8.2], 7.3),
        ("container-6300", [10.5, 11.7], 15.0),
        ("{ prism = [60, 14, 9] }", [5.0, 5.5], 4.0),
    ] {
        let at = |tcg: f64| {
            Problem::on(
                ship,
                &format!(
                    "[start];draft_fwd = {};draft_aft = {};kg = {kg};tcg = {tcg};fsm = 150",
                    drafts[0], drafts[1]
                ),
            )
            .json("check")
        };
        // A start's drafts are those of the ship upright.
        let (upright, whole) = (at(0.0), at(-0.03));
        for keys in [
            "draft_mid trim gm list fsc",
            "displacement trim kg list fsm",
            "displacement lcg gm tcg fsc",
            "displacement draft_aft kg tcg fsm",
            "draft_fwd trim gm list fsm",
            "draft_mid draft_aft kg tcg fsc",
            "draft_mid lcg kg tcg fsm",
        ] {
            let given: Vec<String> = keys
                .split(' ')
                .map(|key| {
                    format!(
                        "{key} = {}",
                        if ["list", "tcg"].contains(&key) { &whole } else { &upright }[key]
                    )
                })
                .collect();
            let found = Problem::on(ship, &format!("[start];{}", given.join(";"))).json("check");
            for (key, tolerance) in [
                ("draft_fwd", 5e-4),
                ("draft_aft", 5e-4),
                ("kg", 5e-4),
                ("tcg", 1e-4),
                ("fsm", 0.02),
            ] {
                assert!(
                    (number(&found[key]) - number(&whole[key])).abs() < tolerance,
                    "{key} of {ship} by {keys}: {} {}",
                    found[key],
                    whole[key]
                );
            }
        }
    }
}

#[test]
fn too_much_or_too_little_is_named() {
    for (start, words) in [
        ("draft_fwd = 5;draft_aft = 6;trim = 1", "only two of `draft_fwd`, `draft_aft` and `trim`"),
        ("draft_fwd = 5;draft_aft = 6;displacement = 9000", "only two of"),
        ("draft_mid = 5;displacement = 9000", "`draft_mid` or `displacement`, not both"),
        ("draft_mid = 5;kg = 7;gm = 1", "`kg` or `gm`, not both"),
        ("draft_mid = 5;tcg = 0.1;list = 1", "`tcg` or `list`, not both"),
        ("draft_mid = 5;fsm = 100;fsc = 0.1", "`fsm` or `fsc`, not both"),
        ("draft_fwd = 5", "draft_aft"),
        ("trim = 1;kg = 7", "`displacement`"),
    ] {
        let (status, text) = Problem::on("hindship", &format!("[start];{start}")).said("check");
        assert!(status == 2 && text.contains(words), "{text}");
    }
    for (start, words) in [
        ("draft_mid = 8;list = 2", "no KG"),
        ("draft_mid = 8;gm = 9", "under the keel"),
        ("draft_mid = 8;gm = -0.3;list = 3", "cannot rest"),
    ] {
        let (status, text) = Problem::on("hindship", &format!("[start];{start}")).said("check");
        assert!(status == 1 && text.contains(words), "{text}");
    }
}

#[test]
fn a_trim_that_is_not_given_earns_no_pass_and_hides_no_failure() {
    for start in ["displacement = 16000", "draft_mid = 8"] {
        let status = |more: &str| {
            Problem::on("hindship", &format!("[start];{start};{more}")).json("check")["status"]
                .clone()
        };
        assert_eq!(
            [status("kg = 7"), status("kg = 7;trim = 0"), status("kg = 8.3")],
            ["not_assessed", "pass", "fail"]
        );
    }
    let found = Problem::on("hindship", "[start];displacement = 16000;kg = 7").json("check");
    assert!(["trim", "draft_fwd", "draft_aft", "lcg"].iter().all(|key| found[key].is_null()));
}

#[test]
fn a_moved_weight_is_a_discharge_and_a_loading_but_hides_its_place_from_strength() {
    let ship = in_project("ships/container-6300");
    let moved =
        Problem::on(&ship, &row(500.0, "moved = { aft = 40, up = 2, port = 3 }")).json("check");
    let two = Problem::on(
        &ship,
        &(row(-500.0, "lcg = 140;vcg = 10") + &row(500.0, "lcg = 100;vcg = 12;tcg = -3")),
    )
    .json("check");
    ["trim", "gm", "list"]
        .into_iter()
        .for_each(|key| near(number(&moved[key]), number(&two[key]), 1e-6));
    assert_eq!(check_in(&moved, "bending")["status"], "not_assessed");
    assert!(
        Problem::on(&ship, &row(500.0, "lcg = 3;moved = { up = 2 }"))
            .said("check")
            .1
            .contains("no position of its own")
    );
}

#[test]
fn the_river_allowance_needs_the_fuel_and_ends_at_the_sea() {
    let tank = "[[tank]]\nid = 'F'\ncontents = 'fuel'\ndensity = 1\nbox = [45, 55, -5, 5, 0, 1]";
    let yard: Yard = crate::earned::hull([100.0, 20.0, 10.0], 9_950.0, 6.0, tank).edited(
        "ship.toml",
        "lbp",
        "summer_draft = 4.88\nlbp",
    );
    let body = |used: f64| {
        format!("density = 1\n[tanks]\nF = {{ percent = 100 }}\n[port]\nused_before_sea = {used}\n")
    };
    // The ship weighs 10,050 t, and may weigh 4.88 x 2,050 = 10,004 t at sea.
    for (used, status) in [(40.0, "fail"), (52.0, "pass"), (120.0, "not_assessed")] {
        assert_eq!(check_in(&yard.json(&body(used)), "load_line")["status"], status, "{used}");
    }
    let voyage = yard.job("voyage", &(body(52.0) + "[[stage]]\ndensity = 1.025"), "");
    assert_eq!(check_in(&voyage["stages"][1]["end"]["result"], "load_line")["status"], "fail");
}

#[test]
fn a_bulk_cargo_shifts_by_the_inertia_of_its_surface() {
    let tan = 12.0_f64.to_radians().tan();
    let (across, up) = (
        18.0 * 16.0_f64.powi(3) / 12.0 * tan / 1.5,
        18.0 * 16.0_f64.powi(3) / 24.0 * tan * tan / 1.5,
    );
    Problem::on("{ km = 8 }", "[start];displacement = 12000;kg = 7;[cargo_shift];length = 18;breadth = 16;slope = -12;stowage_factor = 1.5").gives(
        "cargo-shift",
        &[("heeling_moment", -across, 1e-6), ("vertical_moment", up, 1e-6), ("result/list", -(across / (12_000.0 - up)).atan().to_degrees(), 1e-4)],
    );
}
