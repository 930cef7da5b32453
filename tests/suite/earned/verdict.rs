//! The verdict says what it covers, and no more.

use plimsoll::{Figure, Status};

use super::{BOX, decides, hull, unproven};
use crate::bad_files::says;
use crate::support::{Reading, Yard, check_in, json, near, said, weight};

const SEA: &str = "x,sea_sag,sea_hog,sea_shear_neg,sea_shear_pos";

/// A box of 8,000 t with a compartment at midship, and a second set of limits whose columns begin `other`.
fn girder(other: &str, bending: u32) -> Yard {
    let more = "distribution = 'light.csv'\n[strength]\nlimits = 'limits.csv'\n\
        [[opening]]\nname = 'Vent'\nx = 50\ny = 1\nz = 14\nboth_sides = true\n\
        [[compartment]]\nid = 'M'\nbox = [45, 55, -8, 8, 0, 10]\npermeability = 1";
    let row = |x| format!("{x},80000,80000,9000,9000,{bending},{bending},12000,12000\n");
    let titles = SEA.replace("sea", other).replacen('x', SEA, 1);
    hull(BOX, 8000.0, 5.0, more)
        .with("light.csv", "aft,fwd,weight\n0,100,8000\n")
        .with("limits.csv", format!("{titles}\n{}", [0, 50, 100].map(row).concat()))
}

#[test]
fn what_has_no_data_is_named_and_the_exit_status_keeps_its_meaning() {
    let found = json(&["check", "--json", "hindship/loaded"]);
    let missing = found["not_checked"].as_array().unwrap();
    for id in ["strength", "weather"] {
        let entry = missing.iter().find(|entry| entry["id"] == id).unwrap();
        assert!(entry["name"].is_string() && entry["reason"].is_string());
    }
    let count = found["checks"].as_array().unwrap().len();
    for command in ["check", "report"] {
        let (status, text) = said(&[command, "hindship/loaded"]);
        assert!(status == 0 && !text.contains("ALL LIMITS MET"), "{text}");
        says(&text, &[&format!("{count} LIMITS MET"), "not checked: strength, weather"]);
    }
}

#[test]
fn a_ships_file_can_require_a_check() {
    let found = hull(BOX, 8000.0, 5.0, "[rules]\nrequired = ['strength']").assess("");
    unproven(&found, "strength", "requires this check");
    assert_eq!(found.verdict(), Status::NotAssessed);
    says(&hull(BOX, 8000.0, 5.0, "[rules]\nrequired = ['strenght']").refusal(""), &["strength"]);
}

#[test]
fn a_harbour_verdict_says_so_and_whether_the_ship_may_sail() {
    let yard = girder("harbour", 140_000);
    let body =
        |tonnes| format!("harbour = true\n{}", weight(tonnes, 50.0, 4.0, "aft = 40\nfwd = 60"));
    let found = yard.assess(&body(1000.0));
    near(found.of(Figure::BendingPercent), 100.0 * 98_100.0 / 140_000.0, 0.01);
    assert_eq!((found.verdict(), found.seagoing_verdict()), (Status::Pass, Some(Status::Fail)));
    let (status, text) = yard.printed("check", &body(1000.0), "");
    assert_eq!(status, 0);
    says(&text[..400], &["IN HARBOUR", "seagoing limits NOT MET", "122.6"]);
    says(&yard.printed("check", &body(500.0), "").1[..300], &["seagoing limits met too"]);
}

#[test]
fn flooded_strength_is_judged_only_against_limits_for_the_flooded_state() {
    let flooded = "[damage]\nflooded = ['M']";
    // The 800 t of buoyancy lost at midship is carried by the rest of the length.
    let sagging = 9.81 * 800.0 * 25.0 / 2.0;
    let shown = girder("harbour", 140_000).assess(flooded);
    near(shown.of(Figure::BendingPercent), 100.0 * sagging / 80_000.0, 0.05);
    assert!(shown.checks().iter().all(|check| check.id() != "bending"));
    assert!(shown.not_checked().iter().any(|missing| missing.id() == "strength"));
    assert_eq!(shown.verdict(), Status::Pass);

    decides(&girder("flooded", 99_000).assess(flooded), "bending", Status::Pass);
    decides(&girder("flooded", 97_000).assess(flooded), "bending", Status::Fail);
}

#[test]
fn the_default_ship_survives_each_of_its_damage_cases() {
    let found = json(&["flood", "--json", "container-6300/loaded-departure"]);
    let cases = found["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 10);
    for case in cases {
        assert_eq!(check_in(&case["result"], "damage_range")["status"], "pass");
        assert_eq!(case["result"]["status"], "pass", "{}", case["name"]);
    }
}
