//! `plimsoll check`: its exit statuses and its JSON.

use crate::support::{Yard, json, run, start, weight};

fn status(body: &str) -> Option<i32> {
    run(&["check", Yard::of("hindship").condition(body).to_str().unwrap()]).status.code()
}

#[test]
fn the_exit_status_tells_met_from_broken_from_unusable() {
    assert_eq!(status(&start(16_000.0, 72.0, 7.4, "")), Some(0));
    assert_eq!(status(&start(16_000.0, 72.0, 8.2, "")), Some(1));
    assert_eq!(status(&start(40_000.0, 72.0, 7.4, "")), Some(1));
    assert_eq!(status("nonsense"), Some(2));
    assert_eq!(run(&["check", "no-such-file.toml"]).status.code(), Some(2));
}

#[test]
fn json_has_the_keys_that_scripts_rely_on() {
    let found = Yard::of("hindship").json(&start(16_000.0, 72.0, 7.4, "tcg = -0.02"));
    let figures = "displacement lcg tcg kg fsc gm_solid gm draft_fwd draft_mid draft_aft trim list";
    assert!(figures.split(' ').all(|key| found[key].is_f64()));
    assert!(["gz", "checks", "warnings", "strength"].iter().all(|&key| found[key].is_array()));
    assert!(found["wind_heel"].is_null());
    let heels: Vec<f64> =
        found["gz"].as_array().unwrap().iter().map(|row| row["heel"].as_f64().unwrap()).collect();
    assert_eq!(heels, (0..=15).map(|step| f64::from(step) * 5.0).collect::<Vec<_>>());
    // The curve is for the side that the ship lists to, where the upright lever is against it.
    assert_eq!(found["gz"][0]["gz"], -0.02);
    assert_eq!(found["checks"][0]["status"], "pass");
}

#[test]
fn several_conditions_give_an_array_and_a_bad_one_stops_no_other() {
    let found = json(&["check", "--json", "missing.toml", "hindship/loaded"]);
    assert!(found[0]["error"].as_str().unwrap().contains("missing.toml"));
    assert_eq!(found[1]["status"], "pass");
}

#[test]
fn every_built_in_condition_meets_its_limits() {
    for ship in std::fs::read_dir(crate::support::in_project("ships")).unwrap() {
        for file in std::fs::read_dir(ship.unwrap().path().join("conditions")).unwrap() {
            let path = file.unwrap().path();
            let output = run(&["check", path.to_str().unwrap()]);
            assert!(output.status.success(), "{}", path.display());
        }
    }
}

#[test]
fn a_name_cannot_send_the_terminal_an_escape_sequence() {
    let yard = Yard::of("hindship");
    let path = yard.condition(&weight(1.0, 70.0, 5.0, r#"name = "a\u001b[2Jb""#));
    let printed = String::from_utf8(run(&["check", path.to_str().unwrap()]).stdout).unwrap();
    assert!(printed.contains("a?[2Jb") && !printed.contains('\u{1b}'));
}

#[test]
fn the_workbook_says_that_it_needs_a_terminal() {
    let output = run(&[]);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("needs a terminal"));
}
