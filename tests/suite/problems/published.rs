//! Published answers. Each problem has only the figures that it was set with.

use super::{Problem, at_heel, row};
use crate::support::{in_project, near, number};

/// Metres, and degrees.
const MM3: f64 = 0.003;
const TENTH: f64 = 0.1;

fn hindship(body: &str) -> Problem {
    Problem::on("hindship", body)
}

fn drafts(fwd: f64, aft: f64) -> String {
    format!("[start];draft_fwd = {fwd};draft_aft = {aft};")
}

#[test]
fn drafts_and_gm_of_hindship() {
    hindship(&(drafts(5.62, 6.78) + &row(-220.0, "lcg = 80.79") + &row(220.0, "lcg = 112.5")))
        .gives("check", &[("draft_fwd", 5.816, MM3), ("draft_aft", 6.579, MM3)]);
    hindship(&(drafts(7.66, 7.82) + &row(220.0, "lcg = 103.91") + &row(-30.0, "lcg = 5.86")))
        .gives("check", &[("draft_fwd", 7.981, MM3), ("draft_aft", 7.667, MM3)]);
    let rows =
        row(470.0, "lcg = 60.2;vcg = 9.8") + &row(150.0, "lcg = 124.63;vcg = 1.14;fsm = 424.9");
    hindship(&format!(
        "density = 1.014;[start];displacement = 10230;lcg = 71.62;kg = 7.847;fsm = 787.7{rows}"
    ))
    .gives("check", &[("draft_fwd", 5.172, MM3), ("draft_aft", 5.904, MM3), ("gm", 0.656, MM3)]);
    let rows = row(263.8, "lcg = 57.58;vcg = 0.63")
        + &row(65.0, "lcg = 38.24;vcg = 0.85")
        + &row(9.0, "lcg = 39.73;vcg = 0.87;fsm = -242");
    hindship(&format!("[start];displacement = 18529.3;lcg = 72.34;kg = 7.807;fsm = 1552{rows}"))
        .gives(
            "check",
            &[("draft_fwd", 8.782, MM3), ("draft_aft", 9.060, MM3), ("gm", 0.626, MM3)],
        );
    hindship(&format!("density = 1.009;{}density = 1.025{}", drafts(7.23, 7.93), row(810.0, "")))
        .gives("check", &[("draft_lcf", 8.036, MM3)]);
    hindship(&format!(
        "density = 1.015;[start];displacement = 13530;kg = 7.344;fsc = 0.076{}",
        row(30.0, "moved = { starboard = 7.5 }")
    ))
    .gives("check", &[("list", 1.1, TENTH)]);
}

#[test]
fn drafts_and_gm_of_other_ships() {
    let container = |body| Problem::on(in_project("tests/data/container-3700"), body);
    container("").gives(
        "check",
        &[("draft_fwd", 1.526, MM3), ("draft_aft", 6.086, MM3), ("gm", 8.096, MM3)],
    );
    container("[start];displacement = 32980.1;lcg = 113.116;kg = 9.584;fsm = 5847").gives(
        "check",
        &[("draft_fwd", 5.553, MM3), ("draft_aft", 8.443, MM3), ("gm", 5.967, MM3)],
    );
    Problem::on(
        in_project("tests/data/bulker-150k"),
        &format!("[start];draft_mid = 16.9;trim = 0{}", row(-16_032.0, "lcg = 107.827")),
    )
    .gives("check", &[("draft_fwd", 11.022, 0.005), ("draft_aft", 19.959, 0.005)]);
}

#[test]
fn righting_levers() {
    let deep = "[start];displacement = 18529;kg = 7.539;fsc = 0.084;";
    let found = hindship(deep).gives(
        "check",
        &[
            ("gm", 0.726, MM3),
            ("area_0_30", 0.139, MM3),
            ("gz_max", 0.61, 0.015),
            ("gz_max_angle", 42.0, 2.5),
        ],
    );
    for (heel, gz) in
        [(10.0, 0.191), (20.0, 0.383), (30.0, 0.500), (40.0, 0.596), (60.0, 0.425), (75.0, 0.053)]
    {
        near(number(&at_heel(&found, heel)["gz"]), gz, 0.005);
    }
    assert!(found["vanishing_angle"].is_null());
    hindship(deep).gives("check", &[("vanishing_angle_estimate", 77.0, 0.7)]);
    hindship(&format!("{deep}[heeling];moment = 4500"))
        .gives("check", &[("moment_heel", 13.0, 0.7)]);
    hindship("[start];displacement = 13960.7;kg = 8.108;tcg = -0.0573")
        .gives("check", &[("list", -6.25, 0.7)]);
    hindship("[start];displacement = 18292.7;kg = 7.535;tcg = -0.1072")
        .gives("check", &[("list", -5.5, 0.7)]);

    let vijay = Problem::on(
        in_project("tests/data/vijay"),
        "[start];displacement = 15400;kg = 6.1;fsm = 3050",
    );
    for (heel, gz) in [5, 10, 20, 30, 45, 60, 75]
        .into_iter()
        .zip([0.247, 0.481, 0.958, 1.492, 2.093, 2.161, 1.840])
    {
        vijay.gives(&format!("gz --with heel={heel}"), &[("at_heel/gz", gz, 0.005)]);
    }
    // The published 1,026.5 t.m is 5,000 t times the rounded area.
    Problem::on(
        "{ gz = { 10 = 0.21, 20 = 0.33, 30 = 0.40, 40 = 0.43 } }",
        "[start];displacement = 5000",
    )
    .gives("check", &[("area_0_40", 0.2053, 0.0001), ("dynamical_stability", 1026.5, 0.5)]);
}

#[test]
fn wall_sided_estimates() {
    let found = Problem::on("{ bm = 5.029 }", "[start];gm = -0.2")
        .gives("check", &[("loll", 15.75, TENTH)]);
    assert!(found["list"].is_null() && found["status"] == "fail");
    let lolling = "[start];displacement = 16875.5;kg = 8.158;fsm = 1798";
    for ship in ["hindship", "{ km = 8.26, bm = 3.956 }"] {
        Problem::on(ship, lolling)
            .gives("check", &[("gm", -0.005, MM3), ("loll", 2.9, 0.3), ("gm_at_loll", 0.010, MM3)]);
    }
    Problem::on("{ bm = 3.6 }", "[start];gm = 0;tcg = -0.02")
        .gives("check", &[("list", -12.57, TENTH)]);
    Problem::on(
        "{ bm = 3.678 }",
        &format!("[start];gm = 0;displacement = 18565{}", row(2.0, "moved = { starboard = 2.45 }")),
    )
    .gives("check", &[("list", 3.0, TENTH)]);
}

#[test]
fn boxes_and_prisms() {
    Problem::on(
        "{ box = [100, 20, 10] }",
        &format!("[start];draft_mid = 5;kg = 7{}", row(1000.0, "lcg = 70;vcg = 4")),
    )
    .gives("check", &[("draft_fwd", 6.088, MM3), ("draft_aft", 4.888, MM3)]);
    let small = |rows: &str| {
        Problem::on(
            "{ box = [20, 12, 4] }",
            &format!("density = 1;[start];draft_mid = 2;kg = 2{rows}"),
        )
    };
    let found = small(&row(10.0, "moved = { forward = 4, starboard = 2 }"))
        .gives("check", &[("trim", -0.106, MM3), ("list", 0.48, 0.01)]);
    for (corner, draft) in [
        ("starboard/fwd", 2.103),
        ("port/fwd", 2.003),
        ("starboard/aft", 1.997),
        ("port/aft", 1.897),
    ] {
        near(number(found.pointer(&format!("/corners/{corner}")).unwrap()), draft, MM3);
    }
    small("").gives("check", &[("gml", 15.67, 0.005)]);
    let long = |start: &str| {
        Problem::on("{ box = [120, 18, 12] }", &format!("density = 1;[start];{start}"))
    };
    long(&format!("draft_mid = 8;kg = 7.278{}", row(432.0, "vcg = 12")))
        .gives("check", &[("draft_lcf", 8.2, MM3), ("gm", 0.0, MM3), ("deck_angle", 22.89, 0.01)]);
    long("draft_mid = 8.2;gm = 0")
        .gives("gz --with heel=22.89", &[("at_heel/dynamical_stability", 196.0, 2.0)]);
    Problem::on("{ box = [45, 10, 6] }", "[start];draft_mid = 4;gm = 0.6").gives(
        "gz --with heel=20",
        &[("at_heel/gz", 0.252, MM3), ("at_heel/dynamical_stability", 74.2, 0.1)],
    );
    Problem::on("{ box = [6, 3, 3] }", "density = 1;[start];relative_density = 0.4")
        .gives("check", &[("gm", -0.275, MM3), ("loll", 45.0, TENTH)]);
    Problem::on("{ prism = [40, 10, 7] }", "[start];draft_mid = 5.6")
        .gives("check", &[("kb", 3.733, MM3), ("km", 5.638, MM3)]);
    Problem::on("{ lbp = 50, section = [[0, 0], [6, 10], [11, 10]] }", "[start];draft_mid = 8")
        .gives("check", &[("kb", 5.2, MM3), ("km", 6.867, MM3)]);
    Problem::on("{ box = [20, 6, 5] }", "[start];draft_mid = 3;kg = 1.8")
        .gives("check", &[("km", 2.5, MM3), ("gm", 0.7, MM3)]);
}

#[test]
fn finding_a_position() {
    let place = |start: &str, tonnes, target: &str, x| {
        hindship(&format!("{start}{}", row(tonnes, "name = 'P'")))
            .gives(&format!("solve --vary P.lcg --target {target}"), &[("solution/P.lcg", x, 0.3)])
    };
    place(&drafts(7.2, 7.8), 200.0, "even-keel", 128.19);
    place("[start];displacement = 7799;lcg = 65.344", 220.0, "draft_aft=6.012", 84.557);
    place(
        &format!("density = 1.015;{}density = 1.025", drafts(7.25, 8.1)),
        170.0,
        "draft_fwd=7.25",
        38.126,
    );
    let found = place("[start];displacement = 16133;lcg = 70.045", -300.0, "trim=1.5", 27.577);
    near(number(&found["result"]["draft_fwd"]), 6.903, MM3);
    near(number(&found["result"]["draft_aft"]), 8.403, MM3);
}

#[test]
fn finding_a_weight() {
    let pair = |a: &str, b: &str| {
        row(0.0, &format!("name = 'A';{a}")) + &row(0.0, &format!("name = 'B';{b}"))
    };
    let both = |a, b| [("solution/A.weight", a, 2.0), ("solution/B.weight", b, 2.0)];
    hindship(&(drafts(7.2, 7.8) + &pair("lcg = 17.31", "lcg = 80.63")))
        .gives("solve --vary A:B --target even-keel", &[("solution/A:B", 180.5, 2.0)]);
    let found = hindship(&format!(
        "[start];displacement = 16133;lcg = 70.289{}",
        pair("lcg = 125", "lcg = 80")
    ))
    .gives("solve --vary A+B=800 --target even-keel", &both(679.3, 120.7));
    near(number(&found["result"]["draft_mid"]), 8.124, MM3);
    let rows = row(400.0, "lcg = 107;vcg = 11")
        + &row(350.0, "lcg = 53;vcg = 9.8")
        + &row(650.0, "lcg = 18;vcg = 10")
        + &pair("lcg = 122;vcg = 5.5", "lcg = 15;vcg = 6");
    let found = hindship(&format!(
        "[start];draft_mid = 8.4;trim = 0;density = 1.018;kg = 7.842;fsm = 2500{rows}"
    ))
    .gives(
        "solve --vary A.weight --vary B.weight --target even-keel --target load-line",
        &both(614.7, 124.5),
    );
    near(number(&found["result"]["gm"]), 0.380, MM3);
    hindship(&format!(
        "[start];displacement = 13750;kg = 7.32;fsm = 1146;list = 2.5{}",
        pair("tcg = -6.2", "tcg = 1.5")
    ))
    .gives("solve --vary A+B=380 --target upright", &both(142.8, 237.2));
    // Not met: the answer is printed as 117.9 t. That needs a GM of 1.965 m, and the figures given make
    // it 8.2856 - 6.2 = 2.086 m, so a free surface of about 1,660 t.m is missing from them.
    let by_hand = 13_750.0 * (8.2856 - 6.2) * 1.5_f64.to_radians().tan() / 6.0;
    hindship(&format!(
        "[start];displacement = 13750;kg = 6.2;list = 1.5{}",
        row(0.0, "name = 'A';tcg = -6")
    ))
    .gives("solve --vary A.weight --target upright", &[("solution/A.weight", by_hand, 0.2)]);
}

#[test]
fn dry_dock_and_inclining() {
    hindship("[start];displacement = 9540;trim = 0.78;kg = 7.826")
        .gives("dock", &[("upthrust", 177.5, 2.0)]);
    hindship("[start];displacement = 9540;trim = 0.78;kg = 7.826;fsc = 0.164").gives(
        "dock",
        &[
            ("gm_afloat", 0.980, MM3),
            ("gm_by_method/0", 0.832, MM3),
            ("gm_by_method/1", 0.813, MM3),
            ("draft_gm_gone/0", 4.402, 0.005),
            ("draft_gm_gone/1", 4.411, 0.005),
        ],
    );
    hindship("[start];displacement = 18820;kg = 7.728;fsc = 0.092")
        .gives("dock", &[("greatest_trim/0", 1.964, 0.02), ("greatest_trim/1", 1.872, 0.02)]);
    let aboard = row(414.92, "vcg = 0.65") + &row(100.0, "vcg = 1.14") + &row(10.0, "vcg = 10.2");
    let test = "[inclining];displacement = 6024.72;km = 11.113;fsm = 398.05;pendulum_1 = 8.5;[[shift]];weight = 10;distance = 17.6;swing_1 = 83";
    hindship(&format!("{test}{aboard}")).gives(
        "incline",
        &[("gm", 2.992, MM3), ("lightship/weight", 5499.8, 0.01), ("lightship/kg", 8.735, MM3)],
    );
}

#[test]
fn with_a_few_particulars() {
    Problem::on(
        "{ lbp = 120, lcf = 57.5, mctc = 100, tpc = 25 }",
        &(drafts(7.0, 10.0) + &row(-200.0, "lcg = 10")),
    )
    .gives("check", &[("draft_fwd", 7.415, MM3), ("draft_aft", 9.465, MM3)]);
    Problem::on(
        "{ km = 7.4, bm = 3.6 }",
        &format!(
            "[start];displacement = 22500;kg = 7.3{}",
            row(150.0, "moved = { up = 15, port = 3 }")
        ),
    )
    .gives("check", &[("list", -12.57, TENTH)]);
}

#[test]
fn starts_as_problems_give_them() {
    hindship(&(drafts(5.38, 6.17) + "gm = 0.83;fsc = 0.092"))
        .gives("check", &[("kg", 7.591, MM3), ("fsm", 1058.0, 1.0)]);
    hindship(&(drafts(5.73, 6.42) + "fsm = 1563"))
        .gives("solve --vary start.kg --target loll=4", &[("solution/start.kg", 8.304, MM3)]);
    // 3 mm of BM is 47 m4 of inertia.
    hindship("[start];draft_mid = 7.7")
        .gives("check", &[("bm", 4.147, MM3), ("waterplane_inertia", 64_437.0, 47.0)]);
    hindship("[start];displacement = 16398;gm = 1.015;[heeling];moment = 756").gives(
        "check",
        &[("moment_heel", 2.60, TENTH), ("heel_by_gm", 2.60, TENTH), ("heel_by_kn", 2.10, TENTH)],
    );
    let river = format!(
        "density = 1.012;[port];used_before_sea = 70;{}{}{}",
        drafts(5.16, 6.02),
        row(-421.5, ""),
        row(-50.0, "")
    );
    hindship(&river)
        .gives("check", &[("cargo_to_load", 9215.0, 2.0), ("permitted_draft", 9.37, 0.01)]);
}

#[test]
fn the_most_cargo_from_a_river_allows_for_what_is_burnt_on_the_way() {
    let rows = row(-421.5, "lcg = 71") + &row(-50.0, "lcg = 71") + &row(0.0, "name = 'C';lcg = 71");
    let problem = hindship(&format!("density = 1.012;{}{rows}", drafts(5.16, 6.02)));
    let cargo = |with: &str| {
        number(
            &problem.json(&format!("solve --vary C.weight --target most --with {with}"))["solution"]
                ["C.weight"],
        )
    };
    let without = cargo("density=1.025");
    near(cargo("density=1.025,burnt=70") - without, 70.0, 2.0);
    near(cargo("density=1.025,burnt=70,zone=summer"), without, 2.0);
}
