//! Finding a weight or a position.

use plimsoll::Figure;
use serde_json::Value;

use crate::bad_files::says;
use crate::support::{Dice, Reading, Yard, assessed, default_ship, near, number, start, weight};

fn drafts(fwd: f64, aft: f64, more: &str) -> String {
    format!("[start]\ndraft_fwd = {fwd}\ndraft_aft = {aft}\n{more}\n")
}

fn named(name: &str, tonnes: f64, lcg: f64, vcg: f64, more: &str) -> String {
    weight(tonnes, lcg, vcg, &format!("name = '{name}'\n{more}"))
}

#[track_caller]
fn hindship(body: &str, arguments: &str, expected: &[(&str, f64)]) -> Value {
    let found = Yard::of("hindship").job("solve", body, arguments);
    assert_eq!(found["solved"], true, "{}", found["shortfall"]);
    for (name, value) in expected {
        near(
            number(&found["solution"][name]),
            *value,
            if name.ends_with("lcg") { 0.3 } else { 2.0 },
        );
    }
    found["result"].clone()
}

#[test]
fn the_published_positions() {
    let parcel = |tonnes| named("P", tonnes, 70.0, 7.0, "");
    hindship(
        &(drafts(7.2, 7.8, "") + &parcel(200.0)),
        "--vary P.lcg --target trim=0",
        &[("P.lcg", 128.19)],
    );
    hindship(
        &(start(7799.0, 65.344, 7.0, "") + &parcel(220.0)),
        "--vary P.lcg --target draft_aft=6.012",
        &[("P.lcg", 84.557)],
    );
    let held = hindship(
        &(start(7799.0, 65.344, 7.0, "") + &parcel(220.0)),
        "--vary P.lcg --target hold-aft",
        &[],
    );
    near(
        number(&held["draft_aft"]),
        Yard::of("hindship").assess(&start(7799.0, 65.344, 7.0, "")).of(Figure::DraftAft),
        0.001,
    );
    let river =
        format!("density = 1.015\n{}{}", drafts(7.25, 8.1, "density = 1.025"), parcel(170.0));
    hindship(&river, "--vary P.lcg --target draft_fwd=7.25", &[("P.lcg", 38.126)]);
    let result = hindship(
        &(start(16_133.0, 70.045, 7.0, "") + &parcel(-300.0)),
        "--vary P.lcg --target trim=1.5",
        &[("P.lcg", 27.577)],
    );
    near(number(&result["draft_fwd"]), 6.903, 0.003);
    near(number(&result["draft_aft"]), 8.403, 0.003);
}

#[test]
fn the_published_weights() {
    let pair = |a, b| named("A", 0.0, a, 7.0, "") + &named("B", 0.0, b, 7.0, "");
    hindship(
        &(drafts(7.2, 7.8, "") + &pair(17.31, 80.63)),
        "--vary A:B --target even-keel",
        &[("A:B", 180.5)],
    );
    let split = [("A.weight", 679.3), ("B.weight", 120.7)];
    let result = hindship(
        &(start(16_133.0, 70.289, 7.0, "") + &pair(125.0, 80.0)),
        "--vary A+B=800 --target trim=0",
        &split,
    );
    near(number(&result["draft_mid"]), 8.124, 0.003);

    let loads = [(400.0, 107.0, 11.0), (350.0, 53.0, 9.8), (650.0, 18.0, 10.0)]
        .map(|(w, x, z)| weight(w, x, z, ""))
        .concat();
    let body = drafts(8.4, 8.4, "density = 1.018\nkg = 7.842\nfsm = 2500")
        + &loads
        + &named("A", 0.0, 122.0, 5.5, "")
        + &named("B", 0.0, 15.0, 6.0, "");
    let result = hindship(
        &body,
        "--vary A.weight --vary B.weight --target load-line --target even-keel",
        &[("A.weight", 614.7), ("B.weight", 124.5)],
    );
    near(number(&result["gm"]), 0.380, 0.003);

    // The ship's list of 2.5° is given as the book takes it: TCG = GM·tan φ.
    let gm = Yard::of("hindship").assess(&start(13_750.0, 72.0, 7.32, "fsm = 1146")).of(Figure::Gm);
    let listed = start(
        13_750.0,
        72.0,
        7.32,
        &format!("fsm = 1146\ntcg = {}", gm * 2.5_f64.to_radians().tan()),
    );
    let body = listed
        + &named("A", 0.0, 72.0, 7.0, "tcg = -6.2")
        + &named("B", 0.0, 72.0, 7.0, "tcg = 1.5");
    hindship(&body, "--vary A+B=380 --target upright", &[("A.weight", 142.8), ("B.weight", 237.2)]);
}

#[test]
fn what_cannot_be_done_says_why_and_gives_the_nearest() {
    let (yard, body) =
        (Yard::of("hindship"), start(14_000.0, 70.0, 7.0, "") + &named("P", 20.0, 70.0, 7.0, ""));
    let found = yard.job("solve", &body, "--vary P.lcg --target trim=0");
    assert_eq!(
        (&found["solved"], number(&found["solution"]["P.lcg"])),
        (&Value::Bool(false), 143.16)
    );
    for (arguments, status, words) in [
        ("--vary P.lcg --target trim=0", 1, "P.lcg is at the bow"),
        ("--vary DB1.percent --target trim=0", 1, "DB1.percent is full"),
        ("--vary P.vcg --target displacement=14100", 1, "makes no difference"),
        ("--vary P.weight --target draft_mid=30", 1, "outside the hydrostatic table"),
        ("--vary P.lcg --vary P.weight --target trim=0", 2, "2 unknowns and 1 targets"),
        ("--vary Q.lcg --target trim=0", 2, "is called `Q`"),
    ] {
        let printed = yard.printed("solve", &body, arguments);
        assert_eq!(printed.0, status, "{}", printed.1);
        says(&printed.1, &[words]);
    }
}

#[test]
fn the_most_cargo_allows_for_the_zone_the_bar_and_the_fuel() {
    let fuel = "summer_draft = 7.2\n[lightship]\nweight = 4000\nlcg = 50\nvcg = 5\n\
        [[tank]]\nid = 'F'\ncontents = 'fuel'\ndensity = 1\ncapacity = 500\nlcg = 50\nvcg = 1\ninertia = 10\n";
    let yard = Yard::build(&format!(
        "lbp = 100\nbreadth = 20\ndepth = 12\n{fuel}[hull]\noffsets = 'o.csv'"
    ))
    .with("o.csv", "x,0,12\n0,10,10\n100,10,10");
    let body = format!("[tanks]\nF = {{ weight = 400 }}\n{}", named("C", 0.0, 50.0, 5.0, ""));
    let winter_stage = "[[stage]]\ndays = 5\nburn = { F = 20 }\n[[stage]]\nzone = 'winter'";
    for (stages, with, displacement) in [
        ("", "", 2050.0 * 7.2),
        ("", "--with zone=tropical", 2050.0 * 7.35),
        ("", "--with zone=winter,burnt=100", 2050.0 * 7.05 + 100.0),
        ("", "--with bar=6,density=1.01,burnt=150", 2020.0 * 6.0 + 150.0),
        (winter_stage, "", 2050.0 * 7.05 + 100.0),
    ] {
        let found = yard.job(
            "solve",
            &(body.clone() + stages),
            &format!("--vary C.weight --target most {with}"),
        );
        near(number(&found["solution"]["C.weight"]), displacement - 4400.0 - 0.1, 0.1);
    }
}

#[test]
fn a_boxs_trim_table_follows_the_closed_form() {
    let found = Yard::table_box([100.0, 20.0, 10.0], "").job(
        "trim-table",
        &start(10_250.0, 50.0, 5.0, ""),
        "",
    );
    for row in found["rows"].as_array().unwrap() {
        let (sinkage, tipping) =
            (100.0 / 2050.0, 600.0 * (number(&row["x"]) - 50.0) / (2050.0 * 100.0));
        near(number(&row["per_100_t"]["fwd"]), sinkage + tipping, 1e-6);
        near(number(&row["per_100_t"]["aft"]), sinkage - tipping, 1e-6);
    }
}

#[test]
fn a_hundred_reachable_targets_are_met() {
    let (yard, loaded, mut dice) =
        (Yard::of("container-6300"), default_ship("loaded-departure"), Dice(6));
    let questions = [
        "P.lcg=trim",
        "P.tcg=list",
        "P.vcg=gm",
        "P.weight=draft_mid",
        "FP.percent=draft_fwd",
        "P.lcg=draft_aft P.tcg=list",
        "P.weight=displacement P.lcg=trim",
        "P.weight=draft_fwd P.lcg=draft_aft P.tcg=list P.vcg=gm",
        "WT3P.weight=list FP.volume=trim",
        "DB2.percent=gm",
    ];
    for question in questions.iter().cycle().take(100) {
        let pairs: Vec<(&str, &str)> =
            question.split(' ').filter_map(|pair| pair.split_once('=')).collect();
        let mut body = |roll: bool| {
            let mut value = |name: &str, usual, low, high| {
                if roll && question.contains(name) { dice.between(low, high) } else { usual }
            };
            let tanks = [("FP", 0.0, 60.0), ("WT3P", 0.0, 30.0), ("DB2", 0.0, 90.0)].map(
                |(id, usual, most)| {
                    format!("{id} = {{ percent = {} }}\n", value(id, usual, 2.0, most))
                },
            );
            let parcel = named(
                "P",
                value("P.weight", 300.0, 50.0, 500.0),
                value("P.lcg", 130.0, 20.0, 170.0),
                value("P.vcg", 12.0, 3.0, 22.0),
                &format!("tcg = {}", value("P.tcg", 0.0, -15.0, 15.0)),
            );
            let others = loaded
                .lines()
                .filter(|line| !["FP ", "WT3P ", "DB2 "].iter().any(|id| line.starts_with(id)));
            others
                .collect::<Vec<_>>()
                .join("\n")
                .replace("[tanks]", &format!("[tanks]\n{}", tanks.concat()))
                + "\n"
                + &parcel
        };
        let reached = yard.json(&body(true));
        let asked: String = pairs
            .iter()
            .map(|(unknown, figure)| {
                format!("--vary {unknown} --target {figure}={} ", reached[figure])
            })
            .collect();
        let out = yard.path("solved.toml");
        yard.job("solve", &body(false), &format!("{asked} --out {}", out.display()));
        let applied = crate::support::json(&["check", "--json", out.to_str().unwrap()]);
        for (_, figure) in pairs {
            near(
                number(&applied[figure]),
                number(&reached[figure]),
                match figure {
                    "list" => 0.05,
                    "displacement" => 0.5,
                    _ => 0.005,
                },
            );
        }
        assert!(
            reached["status"] != "pass" || assessed(&out).verdict() == plimsoll::Status::Pass,
            "{asked}"
        );
        std::fs::remove_file(out).unwrap();
    }
}
