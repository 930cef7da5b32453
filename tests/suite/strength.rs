//! Shear and bending against beam theory.

use plimsoll::{Figure, Status};
use serde_json::Value;

use crate::support::{Reading, Yard, in_project, near, number, start, weight};

const G: f64 = 9.81;
const LIGHT: &str = "[lightship]\nweight = 6000\nlcg = 50\nvcg = 3\ndistribution = 'light.csv'\n";
const LIMITS: &str = "[strength]\nforce_unit = 't'\nlimits = 'limits.csv'\n";
const HEADER: &str = "x,sea_sag,sea_hog,sea_shear_neg,sea_shear_pos,harbour_sag,harbour_hog";

/// A 100 m box of even weight, on the ship's hull and by its tables.
fn barges(limits: &str, more: &str) -> [Yard; 2] {
    let ship = format!("{LIGHT}{LIMITS}{more}");
    let tabled = Yard::table_box([100.0, 20.0, 10.0], &format!("bonjean = 'b.csv'\n{ship}"))
        .with("b.csv", "x,5,10\n0,100,200\n100,100,200");
    [Yard::hull_box([100.0, 20.0, 10.0], &ship), tabled].map(|yard| {
        yard.with("light.csv", "aft,fwd,weight\n0,100,6000")
            .with("limits.csv", format!("{HEADER}\n{limits}"))
    })
}

const EVEN: &str = "0,-10000,20000,-800,800,-30000,40000\n100,-10000,20000,-800,800,-30000,40000";

/// In tonnes.
#[track_caller]
fn forces_are(found: &Value, x: f64, shear: f64, bending: f64) {
    let section = found["strength"]
        .as_array()
        .unwrap()
        .iter()
        .find(|section| (number(&section["x"]) - x).abs() < 1e-6)
        .unwrap();
    near(number(&section["shear"]) / G, shear, 0.5);
    near(number(&section["bending"]) / G, bending, 5.0);
}

#[test]
fn a_point_load_at_midship() {
    for yard in barges(EVEN, "") {
        let found = yard.json(&weight(1000.0, 50.0, 3.0, ""));
        forces_are(&found, 25.0, -250.0, -3125.0);
        forces_are(&found, 100.0, 0.0, 0.0);
        near(number(&found["bending_percent"]), 125.0, 0.01);
        near(number(&found["shear_percent"]), 62.5, 0.01);
    }
}

#[test]
fn blocks_at_the_ends_hog_it() {
    let blocks = weight(1000.0, 10.0, 3.0, "aft = 0\nfwd = 20")
        + &weight(1000.0, 90.0, 3.0, "aft = 80\nfwd = 100");
    for yard in barges(EVEN, "") {
        let found = yard.json(&blocks);
        forces_are(&found, 20.0, 600.0, 6000.0);
        forces_are(&found, 50.0, 0.0, 15_000.0);
        near(number(&found["bending_percent"]), 75.0, 0.01);
    }
}

#[test]
fn a_tank_that_trims_it() {
    // The 1,000 t at 70 m are borne by 10 + 0.24 (x - 50) t/m.
    for yard in barges(EVEN, "[[tank]]\nid = 'T'\ndensity = 1\nbox = [60, 80, -5, 5, 0, 5]") {
        let found = yard.json("[tanks]\nT = { percent = 100 }");
        forces_are(&found, 60.0, 120.0 - 432.0, 3600.0 - 8640.0);
        forces_are(&found, 100.0, 0.0, 0.0);
    }
}

#[test]
fn a_centre_outside_the_middle_third_makes_a_triangle() {
    let blocks = weight(900.0, 10.0, 3.0, "aft = 0\nfwd = 50")
        + &weight(900.0, 90.0, 3.0, "aft = 50\nfwd = 100");
    // Each is a triangle 30 m long, 60 t/m at the ship's end; buoyancy is 18 t/m.
    forces_are(&barges(EVEN, "")[0].json(&blocks), 15.0, 675.0 - 270.0, 5625.0 - 2025.0);
}

#[test]
fn each_limit_turns_at_100_percent_at_sea_and_in_harbour() {
    let [yard, _] = barges(EVEN, "");
    let status = |id, head: &str, tonnes| {
        yard.assess(&format!("{head}\n{}", weight(tonnes, 50.0, 3.0, ""))).check(id).status()
    };
    for (id, head, most) in
        [("bending", "", 800.0), ("bending", "harbour = true", 2400.0), ("shear", "", 1600.0)]
    {
        assert_eq!(
            (status(id, head, most - 1.0), status(id, head, most + 1.0)),
            (Status::Pass, Status::Fail),
            "{id} {head}"
        );
    }
}

#[test]
fn the_worst_point_may_lie_between_stations() {
    let found = barges(EVEN, "")[1].json(&weight(500.0, 52.3, 3.0, ""));
    near(number(&found["strength_worst"]["bending"]["x"]), 52.3, 1e-9);
}

#[test]
fn without_the_data_it_is_not_assessed_and_says_why() {
    let [yard, _] = barges(EVEN, "");
    assert!(
        yard.assess(&start(9000.0, 50.0, 3.0, ""))
            .check("shear")
            .reason()
            .unwrap()
            .contains("known start")
    );
    let short = yard.with("light.csv", "aft,fwd,weight\n0,100,5000").assess("");
    assert!(short.check("bending").status() == Status::NotAssessed && short.warns("-16.7 %"));
}

#[test]
fn a_real_lightship_closes_and_agrees_with_plain_statics() {
    let blocks =
        std::fs::read_to_string(in_project("tests/data/container-3700/lightship.csv")).unwrap();
    let rows: Vec<Vec<f64>> = blocks
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.trim().parse().unwrap()).collect())
        .collect();
    let light = "shift = [-5, 0, 0]\n[lightship]\nweight = 15998.1\nlcg = 103.228\nvcg = 1\ndistribution = 'l.csv'";
    let found = Yard::hull_box([257.24, 32.2, 19.3], light).with("l.csv", &blocks).json("");
    let last = found["strength"].as_array().unwrap().last().unwrap();
    forces_are(&found, number(&last["x"]), 0.0, 0.0);
    // The moment about `x` of the part aft of it, of a trapezium with a given weight and centre.
    let x: f64 = 257.24 / 2.0;
    let moment = |aft: f64, fwd: f64, weight: f64, lcg: f64| {
        let (length, wet) = (fwd - aft, (x.min(fwd) - aft).max(0.0));
        let slope = 12.0 * weight * (lcg - (aft + fwd) / 2.0) / length.powi(3);
        let at_aft = weight / length - slope * length / 2.0;
        at_aft * wet * (x - aft - wet / 2.0) + slope * wet * wet / 2.0 * (x - aft - 2.0 * wet / 3.0)
    };
    let weights: f64 = rows.iter().map(|row| moment(row[0], row[1], row[2], row[3])).sum();
    let exact = weights - moment(-5.0, 252.24, 15_998.1, 103.228);
    near(number(&found["strength"][11]["x"]), x, 1e-6);
    near(number(&found["strength"][11]["bending"]) / G, exact, 0.002 * exact.abs());
}

#[test]
fn the_built_in_ships_have_every_kind_of_limit() {
    let grain = crate::support::assessed("bulk-carrier/grain");
    assert!(
        ["grain_heel", "weather", "bending", "visibility", "propeller"]
            .iter()
            .all(|id| grain.check(id).status() == Status::Pass)
    );
    assert!(
        crate::support::assessed("container-6300/loaded-departure").of(Figure::BendingPercent)
            < 100.0
    );
}

#[test]
fn a_deep_tank_with_a_duct_bends_the_ship_as_its_two_parts_do() {
    let ship = "lbp = 100\nbreadth = 20\ndepth = 10\n[hull]\noffsets = 'o.csv'\n[lightship]\nweight = 3000\nlcg = 50\nvcg = 5\ndistribution = 'l.csv'\n\
        [[tank]]\nid = 'T'\ncontents = 'ballast'\ndensity = 1\nbox = [[20, 80, -2, 2, 0, 1.5], [44, 56, -10, 10, 1.5, 10]]";
    let yard = Yard::build(ship)
        .with("o.csv", "x,0,10\n0,10,10\n100,10,10")
        .with("l.csv", "aft,fwd,weight\n0,100,3000");
    for deep in [2040.0, 1000.0] {
        let found = yard.json(&format!("[tanks]\nT = {{ weight = {} }}", 360.0 + deep));
        // A weight w spread over a length l at midship sags a box by w x (L - l) / 8.
        let sagging = (360.0 * 40.0 + deep * 88.0) / 8.0;
        near(
            number(&found["strength_worst"]["bending"]["bending"]) / 9.81,
            -sagging,
            1e-3 * sagging,
        );
    }
}
