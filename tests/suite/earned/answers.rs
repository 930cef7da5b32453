//! An answer, saved and checked afresh, gets the verdict that it claimed.

use std::collections::BTreeSet;

use serde_json::Value;

use super::random::{RandomLoad, ship_and_loads};
use crate::support::{json, near, number, seeds};

#[track_caller]
fn assert_as_claimed(claimed: &Value, afresh: &Value, case: &str) {
    let statuses = |result: &Value| {
        let checks = result["checks"].as_array().unwrap().iter();
        checks.map(|check| format!("{} {}", check["id"], check["status"])).collect::<Vec<_>>()
    };
    assert_eq!(statuses(claimed), statuses(afresh), "{case}");
    assert_eq!(claimed["status"], afresh["status"], "{case}");
    // A plan rounds its weights to the kilogram.
    for figure in ["gm", "draft_fwd", "draft_aft"] {
        near(number(&claimed[figure]), number(&afresh[figure]), 1e-4);
    }
}

#[test]
fn what_solve_and_ballast_save_gets_the_verdict_claimed() {
    let questions = [
        ("solve", "--vary W0.lcg --target trim=0.4"),
        ("solve", "--vary W0.weight --target load-line"),
        ("solve", "--vary W0.weight --target most"),
        ("solve", "--vary WBP:WBS --target upright"),
        ("solve", "--vary W0.vcg --target gm=0.15"),
        ("ballast", ""),
        ("ballast", "--target trim=0.3"),
    ];
    let mut verdicts = BTreeSet::new();
    for seed in seeds(2) {
        let (ship, loads) = ship_and_loads(seed, 2);
        for yard in [ship.on_hull(), ship.on_whole_tables()] {
            for (index, (load, (command, asked))) in
                loads.iter().flat_map(|load| questions.map(|asked| (load, asked))).enumerate()
            {
                let saved = yard.path(&format!("answer-{index}.toml"));
                let (status, printed) = yard.printed(
                    command,
                    &load.written(&ship),
                    &format!("{asked} --json --out {}", saved.display()),
                );
                if status == 2 {
                    assert!(!saved.exists(), "{printed}");
                    continue;
                }
                let answer: Value = serde_json::Deserializer::from_str(&printed)
                    .into_iter()
                    .next()
                    .unwrap()
                    .unwrap();
                let afresh = json(&["check", "--json", saved.to_str().unwrap()]);
                assert_as_claimed(
                    &answer["result"],
                    &afresh,
                    &format!("seed {seed}, {command} {asked}"),
                );
                assert!(
                    status != 0 || answer["solved"] == true && afresh["status"] == "pass",
                    "{printed}"
                );
                verdicts.insert(afresh["status"].to_string());
            }
        }
    }
    assert!(verdicts.len() > 1, "the answers should not all be alike: {verdicts:?}");
}

#[test]
fn each_stage_of_a_voyage_written_out_gets_the_verdict_claimed() {
    let stages = "[[stage]]\ndays = 3\ndensity = 1.025\nzone = 'winter'\nfill = { FOP = 10, FOS = 10, WBF = 60 }\n\
                  [[stage]]\ndensity = 1.003\nharbour = true\nset = { W2 = 0 }\n";
    for seed in seeds(2) {
        let (ship, loads) = ship_and_loads(seed, 4);
        for yard in [ship.on_hull(), ship.on_whole_tables()] {
            for load in &loads {
                let voyage = yard.job("voyage", &(load.written(&ship) + stages), "");
                let filled = |&(id, percent): &(&'static str, f64)| match id {
                    "FOP" | "FOS" => (id, 10.0),
                    "WBF" => (id, 60.0),
                    _ => (id, percent),
                };
                let at_sea = RandomLoad {
                    density: 1.025,
                    tanks: load.tanks.iter().map(filled).collect(),
                    ..load.clone()
                };
                let in_port = RandomLoad {
                    density: 1.003,
                    parcels: load.parcels[..2].to_vec(),
                    ..at_sea.clone()
                };
                let bodies = [
                    load.written(&ship),
                    format!("zone = 'winter'\n{}", at_sea.written(&ship)),
                    format!("zone = 'winter'\nharbour = true\n{}", in_port.written(&ship)),
                ];
                for (index, body) in bodies.iter().enumerate() {
                    let afresh = yard.json(body);
                    assert_as_claimed(
                        &voyage["stages"][index]["end"]["result"],
                        &afresh,
                        &format!("seed {seed}, stage {index}"),
                    );
                    assert!(
                        voyage["status"] != "pass" || afresh["status"] == "pass",
                        "seed {seed}"
                    );
                }
            }
        }
    }
}
