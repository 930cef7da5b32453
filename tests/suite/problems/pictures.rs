//! The load curves, the capacities and the body plan, against closed forms.

use super::Problem;
use crate::support::{Yard, json, near, number, said};

#[test]
fn a_box_has_level_buoyancy_and_each_weight_where_it_lies() {
    let ship = "lbp = 100\nbreadth = 20\ndepth = 10\n[hull]\noffsets = 'o.csv'\n[lightship]\nweight = 3000\nlcg = 50\nvcg = 5\ndistribution = 'l.csv'";
    let yard = Yard::build(ship)
        .with("o.csv", "x,0,10\n0,10,10\n100,10,10")
        .with("l.csv", "aft,fwd,weight\n0,100,3000");
    let body = "[[weight]]\nweight = 2000\nlcg = 50\nvcg = 4\naft = 40\nfwd = 60";
    for length in yard.job("load-curves", body, "")["lengths"].as_array().unwrap() {
        let weight = if (39.9..59.9).contains(&number(&length["aft"])) { 130.0 } else { 30.0 };
        [("weight", weight), ("buoyancy", 50.0), ("load", weight - 50.0)]
            .into_iter()
            .for_each(|(key, value)| near(number(&length[key]), value, 1e-4));
    }
    assert!(yard.printed("load-curves", body, "").1.contains("Weight and buoyancy, t/m"));
}

#[test]
fn capacities_are_summed_by_contents() {
    let tank = |id: &str, contents: &str, x: u32| {
        format!(
            "[[tank]]\nid = '{id}'\ncontents = '{contents}'\ndensity = 0.9\nbox = [{x}, {}, -5, 5, 0, 2]\n",
            x + 10
        )
    };
    let yard = crate::earned::hull(
        [100.0, 20.0, 10.0],
        5000.0,
        5.0,
        &(tank("A", "fuel", 10) + &tank("B", "diesel", 30) + &tank("C", "fuel", 50)),
    );
    let body = "[tanks]\nA = { percent = 50 }";
    let fuel = &yard.job("capacities", body, "")["groups"][0];
    [("capacity", 400.0), ("full_weight", 360.0), ("weight", 90.0)]
        .into_iter()
        .for_each(|(key, value)| near(number(&fuel[key]), value, 1e-6));
    near(number(&fuel["spaces"][1]["inertia"]), 10_000.0 / 12.0, 1e-6);
    assert!(yard.printed("capacities", body, "").1.contains("25.0 [#####...............]"));
}

#[test]
fn a_body_plan_has_the_hulls_offsets() {
    let found = Problem::on("{ prism = [40, 10, 7] }", "").json("body-plan");
    for station in found["stations"].as_array().unwrap() {
        for (z, half) in found["waterlines"]
            .as_array()
            .unwrap()
            .iter()
            .zip(station["half_breadths"].as_array().unwrap())
        {
            near(number(half), 5.0 * number(z) / 7.0, 1e-5);
        }
    }
    assert_eq!(said(&["body-plan", "container-6300"]).0, 0);
    assert!(said(&["body-plan", "hindship"]).1.contains("needs a ship with a [hull]"));
}

#[test]
fn new_makes_a_box() {
    let yard = Yard::of("box");
    let folder = yard.path("box");
    assert_eq!(said(&["new", folder.to_str().unwrap(), "--box", "20,6,5"]).0, 0);
    let found = json(&[
        "check",
        "--json",
        yard.condition("[start]\ndraft_mid = 3\nkg = 1.8").to_str().unwrap(),
    ]);
    near(number(&found["gm"]), 0.7, 1e-9);
}
