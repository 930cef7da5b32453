//! A real cargo ship against the results documented in her booklet.

use serde_json::Value;
use toml_edit::{DocumentMut, Item};

use crate::support::{json, near, number, shared};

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
fn drafts_gm_and_levers_match_her_booklet() {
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
