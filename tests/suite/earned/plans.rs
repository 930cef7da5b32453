//! A start, a plan or a voyage loses nothing of what was sounded or observed.

use plimsoll::Figure;

use super::{given, hull};
use crate::support::{Reading, Yard, check_in, near, number};

/// Two double bottoms of 500 m², with pipes 12 m aft of their centres. A's is also 9 m to starboard.
const TANKS: &str = "[[tank]]\nid = 'A'\ncontents = 'ballast'\ndensity = 1.025\n\
    box = [60, 85, -10, 10, 0, 2]\npipe = [60.5, 9]\n\
    [[tank]]\nid = 'B'\ncontents = 'ballast'\ndensity = 1.025\n\
    box = [15, 40, -10, 10, 0, 2]\npipe = [15.5, 0]\n";

/// It displaces 2,050 t for each metre of draft, and floats at 5 m when light.
fn barge(vcg: f64, more: &str) -> Yard {
    hull([100.0, 20.0, 12.0], 10_250.0, vcg, more)
}

#[test]
fn a_starts_soundings_are_read_at_its_list() {
    let emptied = |heeled: &str| {
        let found = barge(6.0, TANKS).assess(&format!(
            "[start]\ndraft_fwd = 5.8\ndraft_aft = 5.8\nkg = 6\n{heeled}\n\
             [start.tanks]\nA = {{ sounding = 1.3 }}\n[tanks]\nA = {{ percent = 0 }}"
        ));
        5.8 * 2050.0 - found.of(Figure::Displacement)
    };
    let tan = 2.0_f64.to_radians().tan();
    let held = 512.5 * (1.3 - 9.0 * tan);
    near(emptied("list = 2"), held, 0.01);
    // The same list by the wall-sided formula, with the tank's free surface.
    let (bm, fsc) = (400.0 / (12.0 * 5.8), 25.0 * 8000.0 / 12.0 * 1.025 / (5.8 * 2050.0));
    let tcg = tan * (2.9 + bm - 6.0 - fsc + bm / 2.0 * tan * tan);
    near(emptied(&format!("tcg = {tcg}")), held, 0.1);
}

#[test]
fn a_transfer_between_tanks_that_were_sounded_at_the_start_keeps_the_weight() {
    let start = "[start]\ndraft_fwd = 6.45\ndraft_aft = 5.45\nkg = 5\n\
                 [start.tanks]\nA = { sounding = 1.2 }\nB = { sounding = 0.6 }";
    let found = barge(6.0, TANKS).job("solve", start, "--vary A:B --target even-keel");
    near(number(&found["result"]["displacement"]), 5.95 * 2050.0, 0.01);
}

#[test]
fn a_plan_does_not_trust_a_sounding_outside_its_table() {
    let rows: String = (0..=4)
        .map(|m| {
            format!(
                "{m},{},{},50,{},0,1667\n",
                200 * m,
                (200 * m + 9).min(800),
                3.0 + 0.5 * f64::from(m)
            )
        })
        .collect();
    let yard = barge(5.0, "[[tank]]\nid = 'T'\ncontents = 'ballast'\ndensity = 1\ntable = 't.csv'")
        .with("t.csv", format!("sounding,volume,trim=0.5,lcg,vcg,tcg,inertia\n{rows}"));
    let body = |aft: f64| {
        format!(
            "[tanks]\nT = {{ sounding = 2 }}\n[[weight]]\nname = 'W'\nweight = 0\nlcg = 50\nvcg = 5\n\
             [observed]\ndraft_fwd = 4.9\ndraft_aft = {aft}"
        )
    };
    let asked = "--vary W.weight --target displacement=11000";
    let (status, printed) = yard.printed("solve", &body(7.4), asked);
    assert!(status == 2 && printed.contains("give its volume"), "{printed}");
    // A little past the table, its trend of 18 m³ for each metre of trim is followed.
    let found = yard.job("solve", &body(5.5), asked);
    near(number(&found["solution"]["W.weight"]), 11_000.0 - 10_250.0 - 400.0 - 18.0 * 0.6, 0.1);
}

#[test]
fn a_sag_lifts_the_propeller_in_each_stage_of_a_voyage() {
    let fuel = "[[tank]]\nid = 'F'\ncontents = 'fuel'\ndensity = 1\nbox = [45, 55, -2, 2, 0, 6]\n\
                [outfit]\npropeller = [0, 2.48, 4.96]\n[limits]\npropeller_immersion = 100";
    let voyage = |observed: &str| {
        let body =
            format!("[tanks]\nF = {{ weight = 205 }}\n{observed}\n[[stage]]\nset = {{ F = 0 }}");
        let found = given(barge(6.0, fuel), "summer_draft = 8").job("voyage", &body, "");
        check_in(&found["stages"][1]["end"]["result"], "propeller").clone()
    };
    // The tip is at 4.96 m. The ship arrives at 5 m, and its ends were read 0.08 m lighter.
    assert_eq!(voyage("")["status"], "pass");
    for read in ["draft_fwd = 5.02\ndraft_mid = 5.13\ndraft_aft = 5.02", "draft_mid = 5.02"] {
        let check = voyage(&format!("[observed]\n{read}"));
        near(number(&check["value"]), 100.0 * 4.92 / 4.96, 0.05);
    }
}

#[test]
fn a_timed_roll_counts_in_each_step_of_a_ballast_plan() {
    // GM is 1.967 m, and the slack tank takes 1.66 m of it. The roll gives 1.686 m.
    let tank = "[[tank]]\nid = 'M'\ncontents = 'ballast'\ndensity = 1.025\nbox = [37.5, 62.5, -10, 10, 0, 2]";
    let plan = |body| barge(7.2, tank).printed("ballast", body, "--target draft_mid=5.5");
    assert_eq!(plan("").0, 0, "{}", plan("").1);
    assert_eq!(plan("[observed]\nroll_period = 13").0, 1);
}

#[test]
fn a_group_of_tanks_burns_in_proportion_to_what_each_holds() {
    let body = "[tanks]\nA = { weight = 300 }\nB = { weight = 100 }\n[[stage]]\ndays = 10\nburn = { Ballast = 20 }";
    let found = barge(6.0, TANKS).job("voyage", body, "");
    let end = &found["stages"][1]["end"]["result"];
    near(number(&end["displacement"]), 10_450.0, 1e-6);
    // A has 150 t left and B 50 t, each 22.5 m from midship. GML is KB + BML - KG, less the two tanks' free surfaces.
    near(
        number(&end["trim"]),
        -100.0 * 22.5 / (10_450.0 * (2.55 + 163.5 - 5.9 - 5.1) / 100.0),
        0.002,
    );
}
