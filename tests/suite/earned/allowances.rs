//! An allowance for the voyage ahead does not hide an error that the readings show now.

use plimsoll::{Figure, Status};

use super::{decides, given, hull, unproven};
use crate::support::{Reading, Yard, check_in, json, near, number};

/// A box that floats at 5 m, with a KM of 9.167 m, a BM of 6.667 m and a roll of 16.88 / sqrt(GM) s.
/// Slack, its tank takes 1.333 m off GM.
fn barge(vcg: f64) -> Yard {
    let tank =
        "[[tank]]\nid = 'B'\ncontents = 'ballast'\ndensity = 1.025\nbox = [40, 60, -10, 10, 0, 1]";
    hull([100.0, 20.0, 10.0], 10_250.0, vcg, tank)
}

const TO_BE_FILLED: &str = "[tanks]\nB = { percent = 0, free_surface = 'max' }\n";
/// It takes up 100 t of water, which is 0.049 m of draft.
const TIMBER: &str =
    "[[weight]]\nname = 'Timber'\nweight = 1000\nlcg = 50\nvcg = 20\nsoaked = true\n";

/// The TCG that lists the barge by `list` degrees, by the wall-sided formula.
fn tcg_for(list: f64, gm: f64) -> f64 {
    let tan = list.to_radians().tan();
    tan * (gm + 400.0 / 120.0 * tan * tan)
}

#[test]
fn a_timed_roll_gives_the_gm_without_the_free_surface_that_is_only_assumed() {
    let timed = |seconds: f64| {
        barge(7.2).assess(&format!("{TO_BE_FILLED}[observed]\nroll_period = {seconds}"))
    };
    // The solid GM is 1.967 m. These rolls give 1.266 m, which the tank would take away, and 1.979 m.
    unproven(&timed(15.0), "gm", "timed roll");
    decides(&timed(12.0), "gm", Status::Pass);
    assert!(timed(12.0).warnings().iter().all(|warning| !warning.contains("roll")));
}

#[test]
fn a_timed_roll_gives_the_gm_before_the_timber_is_soaked() {
    // Dry, at 5.488 m: KM 8.818, KG 8.156, GM 0.662 and C 0.414. The water takes 0.133 m off GM.
    let gm = |seconds: f64| {
        let found = barge(7.0).json(&format!("{TIMBER}[observed]\nroll_period = {seconds}"));
        check_in(&found, "gm")["status"].clone()
    };
    // These rolls give 0.211 m and 0.326 m.
    assert_eq!([gm(36.0), gm(29.0)], ["not_assessed", "pass"]);
}

#[test]
fn an_observed_list_is_the_moment_that_the_ship_needs_without_its_allowances() {
    let (yard, tcg) = (barge(7.0), tcg_for(4.0, 2.5 + 400.0 / 60.0 - 7.0));
    let seen = yard.json(&format!("{TO_BE_FILLED}[observed]\nlist = 4"));
    let row = |weight: f64, y: f64| {
        format!("[[weight]]\nname = 'W'\nweight = {weight}\nlcg = 50\nvcg = 7\ntcg = {y}\n")
    };
    let real =
        yard.json(&format!("{}{}{TO_BE_FILLED}", row(1025.0, 10.0 * tcg), row(-1025.0, 0.0)));
    for id in ["area_0_30", "area_0_40", "gz_30"] {
        near(number(&check_in(&seen, id)["value"]), number(&check_in(&real, id)["value"]), 1e-4);
    }
    near(number(&seen["unexplained"]["heeling_moment"]), 10_250.0 * tcg, 1.0);
}

#[test]
fn a_starts_list_is_read_without_its_allowances_too() {
    let start = "[start]\ndraft_fwd = 5\ndraft_aft = 5\nkg = 7\nlist = 4\n\
                 [start.tanks]\nB = { percent = 0, free_surface = 'max' }\n";
    let tcg = tcg_for(4.0, 2.5 + 400.0 / 60.0 - 7.0);
    near(barge(7.0).assess(&format!("{start}{TO_BE_FILLED}")).of(Figure::Tcg), tcg, 1e-4);
}

#[test]
fn the_water_that_timber_will_take_up_is_added_to_the_observed_draft() {
    let yard = given(barge(5.0), "summer_draft = 5.55");
    let found = yard.json(&format!("{TIMBER}[observed]\ndraft_mid = 5.53"));
    let check = check_in(&found, "load_line");
    // The load line is judged to the millimetre.
    near(number(&check["value"]), 5.53 + 100.0 / 2050.0, 0.0005);
    assert_eq!(check["status"], "fail");
}

#[test]
fn a_plan_that_the_readings_decide_is_saved_with_them() {
    // The calculated GM is 1.667 m, and the roll gives 1.266 m. The plan leaves the tank slack.
    let yard = barge(7.5);
    for (command, asked) in [("ballast", "--tanks B"), ("solve", "--vary B.weight")] {
        let saved = yard.path(&format!("{command}.toml"));
        let asked = format!("{asked} --target draft_mid=5.03 --out {}", saved.display());
        let (status, printed) = yard.printed(command, "[observed]\nroll_period = 15", &asked);
        assert_ne!(status, 0, "{printed}");
        let afresh = json(&["check", "--json", saved.to_str().unwrap()]);
        assert_eq!(check_in(&afresh, "gm")["status"], "not_assessed", "{printed}");
    }
}

#[test]
fn a_plan_keeps_the_moment_of_an_observed_list_and_not_its_angle() {
    let asked = "--vary B.weight --target draft_mid=5.03";
    let limit = "[[limit]]\nid = 'list'\nname = 'List'\nmeasure = 'list'\nmax = 2.2\n[[tank]]";
    let found = barge(7.0).edited("ship.toml", "[[tank]]", limit).job(
        "solve",
        "[observed]\nlist = 2",
        asked,
    );
    // With 61.5 t in the tank, at 0.075 m.
    let weight = 10_250.0 + 61.5;
    let kg = (10_250.0 * 7.0 + 61.5 * 0.075) / weight;
    let solid_gm = 5.03 / 2.0 + 400.0 / (12.0 * 5.03) - kg;
    // The liquid is 0.15 m deep, so it all lies in a wedge, with its centre a third of the base from the side.
    let heeling = |list: f64| {
        let tan = list.to_radians().tan();
        let base = (2.0 * 3.0 / tan).sqrt();
        let shift = 10.0 - base / 3.0 + (base * tan / 3.0 - 0.075) * tan;
        tan * (solid_gm + 400.0 / (24.0 * 5.03) * tan * tan) * weight - 61.5 * shift
    };
    let list = number(&found["result"]["observed"]["list"]);
    near(heeling(list), 10_250.0 * tcg_for(2.0, 2.5 + 400.0 / 60.0 - 7.0), 8.0);
}
