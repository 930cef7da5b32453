//! A real cargo ship against the results documented in its booklet.

use serde_json::Value;
use toml_edit::{DocumentMut, Item};

use crate::support::{Yard, json, near, number, shared};

pub const CONDITIONS: [&str; 3] = ["grain-arrival", "heavy-cargo-arrival", "homogeneous-departure"];

pub fn written(item: &Item) -> f64 {
    item.as_float().or(item.as_integer().map(|whole| whole as f64)).unwrap()
}

/// Our results for each condition, and the documented ones.
pub fn results() -> impl Iterator<Item = (Value, Item)> {
    CONDITIONS.into_iter().map(|name| {
        let path = shared(&format!("real/sofia/conditions/{name}.toml"));
        let file: DocumentMut = std::fs::read_to_string(&path).unwrap().parse().unwrap();
        (json(&["check", "--json", path.to_str().unwrap()]), file["expected"].clone())
    })
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn drafts_gm_and_levers_match_its_booklet() {
    for (found, documented) in results() {
        for key in ["draft_fwd", "draft_aft", "gm"] {
            near(number(&found[key]), written(&documented[key]), 0.01);
        }
        for (heel, gz) in documented["gz"].as_table_like().unwrap().iter() {
            let heel: f64 = heel.parse().unwrap();
            let row = found["gz"].as_array().unwrap().iter().find(|row| row["heel"] == heel);
            near(number(&row.unwrap()["gz"]), written(gz), 0.025);
        }
    }
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn weather_grain_and_strength_match_its_booklet() {
    let tolerances = [
        ("wind_heel", 0.3),
        ("roll_angle", 0.3),
        ("weather_area_a", 0.003),
        ("weather_area_b", 0.008),
        ("flooding_angle", 1.0),
        ("grain_heel", 0.2),
        ("grain_residual_area", 0.004),
    ];
    for (found, documented) in results() {
        for (key, tolerance) in tolerances {
            documented
                .get(key)
                .into_iter()
                .for_each(|value| near(number(&found[key]), written(value), tolerance));
        }
        for station in (0..4).map(|index| &documented["strength"][index]) {
            let ours = found["strength"]
                .as_array()
                .unwrap()
                .iter()
                .find(|ours| ours["x"] == written(&station["x"]))
                .unwrap();
            for force in ["shear", "bending"] {
                let limit = number(&ours[format!("{force}_limit")]).abs();
                println!(
                    "{force} {:.2} %",
                    100.0 * (number(&ours[force]) - written(&station[force])) / limit
                );
                near(number(&ours[force]), written(&station[force]), 0.06 * limit);
            }
        }
    }
}

#[test]
#[ignore = "needs Sofia's files in ../shared"]
fn the_iced_condition_matches_the_booklet() {
    let read =
        |name: &str| std::fs::read_to_string(shared(&format!("real/sofia-more/{name}"))).unwrap();
    let condition = read("icing.toml").replace("../sofia", ".");
    let documented = condition.parse::<DocumentMut>().unwrap()["expected"].clone();
    let plain = || Yard::of(".").with_all(&shared("real/sofia")).with("icing.toml", &condition);
    let with_decks = plain().with("decks.csv", read("icing-decks.csv")).edited(
        "ship.toml",
        "[tables]",
        "[tables]\ndecks = 'decks.csv'",
    );
    let check = |yard: Yard| json(&["check", "--json", yard.path("icing.toml").to_str().unwrap()]);
    let found = check(plain());
    for (key, tolerance) in [("gm", 0.01), ("wind_heel", 0.3), ("displacement", 1.0), ("lcg", 0.01)]
    {
        near(number(&found[key]), written(&documented[key]), tolerance);
    }
    // The booklet's ice lies higher than its own list of decks gives. That list has 2,235 m2, with a
    // moment of 28,717.9 m3 about the baseline.
    let found = check(with_decks);
    let ice = found["weights"]
        .as_array()
        .unwrap()
        .iter()
        .find(|row| row["name"] == "Ice on deck")
        .unwrap();
    near(number(&ice["weight"]), 0.030 * 2235.0, 1e-6);
    near(number(&ice["vcg"]), 28_717.9 / 2235.0, 1e-3);
}
