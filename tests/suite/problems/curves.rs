//! Reading the GZ curve, and small angles.

use plimsoll::Figure;

use super::{Problem, at_heel, row};
use crate::support::{Reading, Yard, bisect, check_in, in_project, near, number, start};

/// GM 1.167, BM 6.667, and the deck edge goes under at atan(5 / 10).
const BOX: [&str; 2] = ["{ box = [100, 20, 10] }", "[start];draft_mid = 5;kg = 8"];

fn wall_sided(heel: f64, gm: f64, bm: f64) -> f64 {
    heel.to_radians().sin() * (gm + bm * heel.to_radians().tan().powi(2) / 2.0)
}

#[test]
fn a_box_is_read_at_any_heel_and_for_any_gz() {
    let (problem, gz) =
        (Problem::on(BOX[0], BOX[1]), |heel| wall_sided(heel, 7.0 / 6.0, 20.0 / 3.0));
    let found = problem.json("check --heels 7,22.9");
    for heel in [7.0, 22.9] {
        near(number(&at_heel(&found, heel)["gz"]), gz(heel), 1e-4);
        near(number(&at_heel(&found, heel)["righting_moment"]), 10_250.0 * gz(heel), 1.0);
    }
    near(number(&found["gm_by_slope"]), 7.0 / 6.0, 1e-4);
    near(number(&found["contraflexure_angle"]), 0.5_f64.atan().to_degrees(), 0.5);
    near(number(&found["waterplane_inertia"]), 100.0 * 8000.0 / 12.0, 1e-3);
    let heels = problem.json("gz --with gz=0.3")["heels_for_gz"].clone();
    near(number(&heels[0]), bisect(|heel| gz(heel) - 0.3, 0.0, 26.0), 0.01);
    assert!(number(&heels[1]) > number(&found["gz_max_angle"]) && heels[2].is_null());
}

/// GZ = 0.6 x sin(2 x heel), whose GM is 1.2 m.
fn sine_table() -> String {
    let all = (1..=9)
        .map(|tens| format!("{tens}0 = {}", 0.6 * (20.0 * f64::from(tens)).to_radians().sin()));
    format!("gz = {{ {} }}", all.collect::<Vec<_>>().join(", "))
}

#[test]
fn a_given_table_follows_g_and_its_slope_earns_no_pass() {
    let ship = format!("{{ {} }}", sine_table());
    let found = Problem::on(&ship, "").json("check");
    near(number(&found["gm"]), 1.2, 0.002);
    assert_eq!(
        [&check_in(&found, "gm")["status"], &check_in(&found, "area_0_30")["status"]],
        ["not_assessed", "pass"]
    );
    assert_eq!(Problem::on(&ship, "[start];gm = 1.2").json("check")["status"], "pass");

    let moved = Problem::on(
        &ship,
        &format!("[start];displacement = 5000{}", row(100.0, "moved = { up = 10, starboard = 5 }")),
    )
    .json("check");
    near(number(&at_heel(&moved, 30.0)["gz"]), (0.6 - 0.1) * 0.75_f64.sqrt() - 0.2 * 0.5, 1e-9);
    let assumed = Problem::on(
        format!("{{ assumed_kg = 9, {} }}", sine_table()),
        "[start];kg = 8.5;fsc = 0.1",
    )
    .json("check");
    near(number(&at_heel(&assumed, 30.0)["gz"]), 0.6 * 0.75_f64.sqrt() + 0.4 * 0.5, 1e-9);
    // The table is for the start's displacement only.
    let loaded = Problem::on(
        &ship,
        &format!("[start];displacement = 5000;kg = 6;gm = 1.2{}", row(100.0, "vcg = 6")),
    )
    .json("check");
    assert_eq!(loaded["status"], "not_assessed");
}

#[test]
fn a_conditions_flooding_angle_ends_the_curve_and_never_eases_the_ships() {
    let found =
        Problem::on(format!("{{ {} }}", sine_table()), "flooding_angle = 33;[start];gm = 1.2")
            .json("check");
    near(number(&found["area_0_40"]), 0.3 * (1.0 - 66.0_f64.to_radians().cos()), 1e-4);
    assert_eq!(check_in(&found, "area_30_40")["status"], "fail");
    assert!(!found["not_checked"].to_string().contains("openings"));
    let angle = |given: &str| {
        number(
            &Problem::on("hindship", &format!("{given};[start];draft_mid = 8")).json("check")["flooding_angle"],
        )
    };
    assert_eq!([angle("flooding_angle = 80"), angle("flooding_angle = 25")], [angle(""), 25.0]);
}

#[test]
fn a_limit_on_list_is_judged_by_gm_where_the_kn_table_flatters() {
    let limit = "[[limit]]\nid = 'list'\nmeasure = 'list'\nmax = 10\n[lightship]";
    let yard = Yard::of(".").with_all(&in_project("ships/hindship")).edited(
        "ship.toml",
        "[lightship]",
        limit,
    );
    let found = yard.json("[start]\ndisplacement = 13960.7\ntrim = 0\nkg = 8.108\ntcg = 0.0573");
    let (gm, bm) = (number(&found["gm"]), number(&found["bm"]));
    let by_gm =
        bisect(|heel| wall_sided(heel, gm, bm) - 0.0573 * heel.to_radians().cos(), 0.0, 20.0);
    near(number(&found["heel_by_gm"]), by_gm, 0.01);
    near(number(&check_in(&found, "list")["value"]), by_gm, 0.01);
    assert_eq!(check_in(&found, "list")["status"], "fail");
    assert!(found["warnings"].to_string().contains("more than KM gives"));
}

#[test]
fn the_list_has_no_step_at_either_end_of_the_kn_table() {
    let list = |weight: f64| {
        Yard::of("hindship").assess(&start(weight, 72.5, 8.108, "tcg = 0.0573")).of(Figure::List)
    };
    for edge in [13_960.7, 18_529.0] {
        near(list(edge - 0.6), list(edge + 0.6), 0.05);
    }
    let lists: Vec<f64> = (0..100).map(|step| list(12_200.0 + 20.0 * f64::from(step))).collect();
    assert!(lists.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.2), "{lists:?}");
}

#[test]
fn the_curve_leaves_upright_with_slope_gm() {
    let found = Yard::of("hindship").assess(&start(18_529.0, 72.3, 7.6, ""));
    near(found.gz(1e-4).unwrap() / 1e-4_f64.to_radians(), found.of(Figure::Gm), 1e-4);
}

#[test]
fn the_estimate_stops_at_the_deck_edge() {
    let kg = 2.0 + 100.0 / 48.0 - 0.6;
    let found = Yard::table_box([45.0, 10.0, 6.0], "").assess(&start(1845.0, 22.5, kg, ""));
    near(found.gz(20.0).unwrap(), 0.252, 0.003);
    assert!(found.gz(21.7).is_some() && found.gz(21.9).is_none());
}

#[test]
fn a_loll_and_a_list_past_the_first_heel_of_a_flattering_table_are_by_gm() {
    let start = "[start];displacement = 14000;trim = 0;";
    let found = Problem::on("hindship", &format!("{start}gm = -0.1")).json("check");
    let (bm, km) = (number(&found["bm"]), number(&found["km"]));
    let tan = (0.2 / bm).sqrt();
    near(number(&found["loll"]), tan.atan().to_degrees(), 0.01);
    near(number(&found["gm_at_loll"]), 0.2 * (1.0 + tan * tan).sqrt(), 0.001);
    let kg = km + bm / 2.0 * 8.0_f64.to_radians().tan().powi(2);
    Problem::on("hindship", start)
        .gives("solve --vary start.kg --target loll=8", &[("solution/start.kg", kg, 0.001)]);
    let listed = Problem::on(
        "hindship",
        &format!("{start}gm = 0.5;list = 6{}", row(0.0, "name = 'S';moved = { port = 10 }")),
    );
    let weight = 14_000.0 * wall_sided(6.0, 0.5, bm) / 6.0_f64.to_radians().cos() / 10.0;
    listed.gives("solve --vary S.weight --target upright", &[("solution/S.weight", weight, 0.1)]);
    assert!(listed.said("check").1.contains("6.0 deg starboard (KN 3."));
}
