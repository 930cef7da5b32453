//! Files stored by a release open in every later one.

use plimsoll::Figure;

use crate::bad_files::says;
use crate::support::{Reading, Yard, assessed, in_project, near, run};

#[test]
fn a_format_1_ship_and_condition_open_whole() {
    let found = assessed(in_project("tests/formats/1/ship/conditions/sample.toml"));
    let total = 10_250.0 + 100.0 + 45.0 + 400.0 - 45.0;
    near(found.of(Figure::Displacement), total, 1e-6);
    near(found.of(Figure::Kg), (71_750.0 + 50.0 + 45.0 + 1200.0 - 495.0) / total, 1e-9);
    near(found.of(Figure::Lcg), 50.0 + (-900.0 + 8000.0 + 450.0) / total, 1e-6);
    near(found.of(Figure::Tcg), -180.0 / total, 1e-9);
    near(found.of(Figure::Fsm), 1000.0 - 180.0 + 833.3, 1e-6);
}

#[test]
fn a_file_from_a_newer_version_is_refused_as_such() {
    let newer = "format = 99\nsomething_new = true";
    let yard = Yard::of(".").with("ship.toml", newer).with("newer.toml", newer);
    says(&yard.refusal(""), &["ship.toml, line 1", "newer Plimsoll"]);
    let path = yard.path("newer.toml");
    for arguments in [["check", path.to_str().unwrap()], ["--theme", path.to_str().unwrap()]] {
        says(&String::from_utf8_lossy(&run(&arguments).stderr), &["newer Plimsoll"]);
    }
}

#[test]
fn a_format_1_seal_still_holds() {
    let found = crate::support::json(&[
        "check",
        "--json",
        in_project("tests/formats/1/ship/conditions/sample.toml").to_str().unwrap(),
    ]);
    assert_eq!(found["seal"]["intact"], true);
}

#[test]
fn a_format_1_seal_with_sha_256_holds_until_a_file_changes() {
    let seal = std::fs::read(in_project("tests/formats/1/sha256.seal")).unwrap();
    let yard = Yard::of(".").with_all(&in_project("tests/formats/1/ship")).with("ship.seal", seal);
    assert_eq!(yard.json("")["seal"]["intact"], true);
    assert_eq!(yard.edited("kn.csv", "\n", "\n\n").json("")["seal"]["changed"][0], "kn.csv");
}

#[test]
fn a_format_1_hull_ship_opens_with_every_job() {
    let path = in_project("tests/formats/1/hull-ship/conditions/sample.toml");
    let job = |command: &str| crate::support::json(&[command, path.to_str().unwrap(), "--json"]);
    let found = assessed(&path);
    near(found.of(Figure::DraftMid), 5.0, 1e-6);
    near(found.of(Figure::AirDraft), 25.0, 1e-6);
    near(found.check("area_0_15").limit().unwrap(), 0.03, 1e-9);
    near(found.of(Figure::GrainLever), 1.06 * 200.0 / 1.25 / 10_250.0, 1e-9);
    assert!(found.figure(Figure::BendingPercent).is_some());
    let figures = [
        (job("survey")["cargo"].clone(), 2050.0),
        (job("incline")["gm"].clone(), 2.0),
        (job("solve")["result"]["trim"].clone(), 0.2),
        (
            job("voyage")["stages"][1]["end"]["result"]["displacement"].clone(),
            10_250.0 - 765.0 - 102.5,
        ),
        (job("dock")["upthrust"].clone(), 0.0),
        (job("aground")["tide"][4]["fall"].clone(), 0.2),
    ];
    figures
        .iter()
        .for_each(|(found, expected)| near(crate::support::number(found), *expected, 0.01));
    assert!(
        job("lift")["greatest_heel"].is_number() && job("flood")["cases"][0]["name"] == "After end"
    );
}

#[test]
fn a_frozen_problem_opens_whole() {
    let path = in_project("tests/formats/1/problem.toml");
    let found = crate::support::assessed(&path);
    for (figure, value) in
        [(Figure::Trim, 2.7), (Figure::Kg, 6.8), (Figure::Gm, 0.5), (Figure::FloodingAngle, 38.0)]
    {
        near(found.of(figure), value, 1e-9);
    }
}
