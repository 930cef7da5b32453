//! Ballast plans.

use plimsoll::{Figure, Status};
use serde_json::Value;

use crate::support::{Dice, Reading, Yard, assessed, default_ship, near, number, start};

fn moves(plan: &Value) -> impl Iterator<Item = (&str, f64, f64)> {
    let tanks =
        plan["steps"].as_array().unwrap().iter().flat_map(|step| step["tanks"].as_array().unwrap());
    tanks.map(|tank| (tank["id"].as_str().unwrap(), number(&tank["from"]), number(&tank["to"])))
}

fn pumped(plan: &Value) -> f64 {
    moves(plan).map(|(_, from, to)| (to - from).abs()).sum()
}

fn tank(id: &str, capacity: f64, [x, y, z]: [f64; 3], inertia: f64) -> String {
    format!(
        "[[tank]]\nid = '{id}'\ncontents = 'ballast'\ndensity = 1\ncapacity = {capacity}\nlcg = {x}\ntcg = {y}\nvcg = {z}\ninertia = {inertia}\n"
    )
}

#[test]
fn a_small_case_matches_exhaustive_search() {
    let places = [[92.0, 0.0, 2.0], [75.0, 6.0, 1.0], [60.0, -7.0, 1.0], [8.0, 2.0, 3.0]];
    let (capacities, now) = ([60.0, 200.0, 200.0, 80.0], [0.0, 0.0, 50.0, 40.0]);
    let tanks: String =
        (0..4).map(|i| tank(&format!("T{i}"), capacities[i], places[i], 100.0)).collect();
    let yard = Yard::table_box(
        [100.0, 20.0, 10.0],
        &format!(
            "[outfit]\npump_rate = 100\n[lightship]\nweight = 10000\nlcg = 49.5\nvcg = 6\n{tanks}"
        ),
    );
    let plan = yard.job(
        "ballast",
        "[tanks]\nT2 = { weight = 50 }\nT3 = { weight = 40 }",
        "--target trim=0 --target list=0",
    );

    // Two tanks are tried at every tonne; the box's moments then fix the other two.
    let mut least = f64::INFINITY;
    for (a, d) in (0..=60).flat_map(|a| (0..=80).map(move |d| (f64::from(a), f64::from(d)))) {
        let (along, across) = (5000.0 - 42.0 * a + 42.0 * d, -2.0 * d);
        let (b, c) = ((7.0 * along + 10.0 * across) / 235.0, (6.0 * along - 25.0 * across) / 235.0);
        if [b, c].iter().all(|tonnes| (0.0..=200.0).contains(tonnes)) {
            least =
                least.min([a, b, c, d].iter().zip(now).map(|(then, now)| (then - now).abs()).sum());
        }
    }
    near(pumped(&plan), least, 1.0);
    near(
        plan["steps"].as_array().unwrap().iter().map(|step| number(&step["hours"])).sum(),
        least / 100.0,
        0.01,
    );
    assert!(
        moves(&plan)
            .filter(|&(id, _, to)| to > 0.0 && to < capacities[id[1..].parse::<usize>().unwrap()])
            .count()
            <= 2
    );
}

#[test]
fn a_ship_that_lolls_is_not_treated_as_listed() {
    let tanks = [
        tank("Wide", 400.0, [50.0, 0.0, 0.5], 3000.0),
        tank("S", 150.0, [50.0, 7.0, 0.5], 300.0),
        tank("P", 150.0, [50.0, -7.0, 0.5], 300.0),
        tank("Slack", 100.0, [50.0, 0.0, 1.0], 800.0),
    ];
    let yard = Yard::hull_box([100.0, 20.0, 20.0], &tanks.concat());
    let body = start(
        20_500.0,
        50.0,
        8.33,
        "[start.tanks]\nSlack = { percent = 50 }\n[observed]\nlist = -6",
    );
    let plan = yard.job("ballast", &body, "--target upright");
    assert_eq!(moves(&plan).map(|step| step.0).collect::<Vec<_>>(), ["Slack", "P", "S"]);
    assert!(moves(&plan).all(|(_, from, to)| to > from) && number(&plan["result"]["gm"]) >= 0.15);
}

#[test]
fn with_no_target_it_meets_its_limits_strength_included() {
    let yard = Yard::of("container-6300");
    let ends = "[[weight]]\nweight = 3000\nlcg = 240\nvcg = 10\n[[weight]]\nweight = 3000\nlcg = 20\nvcg = 10\n";
    for (body, broken) in [("", "propeller"), (ends, "bending")] {
        let body = format!("[tanks]\nFP = {{ percent = 100 }}\nDT1 = {{ percent = 100 }}\n{body}");
        assert_eq!(yard.assess(&body).check(broken).status(), Status::Fail);
        let plan = yard.job("ballast", &body, "");
        assert_eq!(plan["result"]["status"], "pass", "{}", plan["shortfall"]);
    }
}

/// Each target is what some other ballast gives the ship, within its limits.
fn reachable_plans(seed: u64, count: usize) {
    let ship = include_str!("../../ships/container-6300/ship.toml");
    let ballast: Vec<&str> = ship
        .split("[[tank]]")
        .filter(|tank| tank.contains("\"ballast\""))
        .filter_map(|tank| tank.split('"').nth(1))
        .collect();
    let (yard, mut dice, mut done) = (Yard::of("container-6300"), Dice(seed), 0);
    while done < count {
        let body = default_ship(
            ["loaded-departure", "loaded-arrival", "ballast-departure", "ballast-arrival"]
                [done % 4],
        );
        let changed: Vec<&&str> =
            ballast.iter().filter(|_| dice.between(0.0, 1.0) < 0.15).collect();
        let others = body
            .lines()
            .filter(|line| !changed.iter().any(|id| line.starts_with(&format!("{id} "))));
        let fillings: String = changed
            .iter()
            .map(|id| {
                format!("{id} = {{ percent = {} }}\n", dice.between(-30.0, 130.0).clamp(0.0, 100.0))
            })
            .collect();
        let reached = yard.assess(
            &others
                .collect::<Vec<_>>()
                .join("\n")
                .replace("[tanks]", &format!("[tanks]\n{fillings}")),
        );
        if reached.verdict() != Status::Pass {
            continue;
        }
        let figures = [
            &[Figure::Trim, Figure::List][..],
            &[Figure::DraftFwd, Figure::DraftAft, Figure::List],
            &[Figure::DraftAft],
        ][done % 3];
        let asked: String = figures
            .iter()
            .map(|&figure| format!("--target {}={} ", figure.key(), reached.of(figure)))
            .collect();
        let out = yard.path(&format!("{done}.toml"));
        let plan = yard.job("ballast", &body, &format!("{asked} --out {}", out.display()));
        let applied = assessed(out);
        assert!(
            plan["status"] == "pass" && applied.verdict() == Status::Pass,
            "{done} {asked}: {} {:?}",
            plan["shortfall"],
            plan["steps"]
                .as_array()
                .unwrap()
                .iter()
                .map(|step| &step["breach"])
                .collect::<Vec<_>>()
        );
        for &figure in figures {
            near(
                applied.of(figure),
                reached.of(figure),
                if figure == Figure::List { 0.05 } else { 0.005 },
            );
        }
        done += 1;
    }
}

#[test]
fn fifty_reachable_plans_meet_their_targets_and_limits() {
    reachable_plans(1, 50);
}

#[test]
fn fifty_more_do() {
    reachable_plans(2, 50);
}

#[test]
fn a_tank_whose_free_surface_would_break_a_limit_is_not_left_slack() {
    let tanks = tank("Wide", 300.0, [95.0, 0.0, 5.0], 4000.0)
        + &tank("Narrow", 300.0, [80.0, 0.0, 5.0], 50.0);
    let yard =
        Yard::hull_box([100.0, 20.0, 12.0], &format!("{tanks}[[limit]]\nid = 'gm'\nmin = 1.0"));
    let plan = yard.job("ballast", &start(10_250.0, 49.5, 8.0, ""), "--target trim=0");
    assert_eq!(
        (moves(&plan).map(|step| step.0).collect::<Vec<_>>(), plan["status"].as_str()),
        (vec!["Narrow"], Some("pass"))
    );
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn sofia_is_trimmed_with_no_draft_and_little_gm_to_spare() {
    let path = crate::support::shared("real/sofia/conditions/homogeneous-departure.toml");
    for trim in ["trim=1.1", "trim=1.0", "trim=-2"] {
        let plan =
            crate::support::json(&["ballast", path.to_str().unwrap(), "--target", trim, "--json"]);
        assert_eq!(
            (plan["solved"] == true, plan["result"]["status"].as_str()),
            (trim != "trim=-2", Some("pass")),
            "{trim}"
        );
    }
}
