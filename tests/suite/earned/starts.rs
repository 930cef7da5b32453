//! A start is read on the ship's data, and passes on no more than that data shows.

use plimsoll::{Figure, Status};

use super::{booklet, hull, unproven};
use crate::support::{Reading, Yard, check_in, near, said, weight};

/// The default ship, by tables that are made from its hull on an even keel alone.
fn on_level_tables() -> (Yard, impl Fn(&str) -> serde_json::Value) {
    let yard = Yard::of(".");
    let folder = yard.path("level");
    said(&[
        "tables",
        "container-6300",
        "--trims",
        "0",
        "--drafts",
        "8:16:0.5",
        "--out",
        folder.to_str().unwrap(),
    ]);
    let check = move |body: &str| {
        let path = folder.join("condition.toml");
        std::fs::write(&path, format!("format = 1\nship = '.'\n{body}")).unwrap();
        crate::support::json(&["check", "--json", path.to_str().unwrap()])
    };
    (yard, check)
}

#[test]
fn a_start_at_a_trim_past_the_tables_passes_nothing_that_the_hull_fails() {
    let (_yard, on_tables) = on_level_tables();
    let cases = [
        ("draft_fwd = 9.1\ndraft_aft = 12.9\ngm = 1", weight(6000.0, 205.0, 19.0, ""), "min_gm"),
        ("draft_fwd = 8.9\ndraft_aft = 13.1\ngm = 1", weight(6500.0, 205.0, 19.0, ""), "min_gm"),
        (
            "draft_fwd = 7.2\ndraft_aft = 14.8\nkg = 15",
            weight(30_100.0, 152.0, 14.0, ""),
            "load_line",
        ),
    ];
    for (start, load, id) in cases {
        let body = format!("[start]\n{start}\n{load}");
        assert_eq!(
            check_in(&Yard::of("container-6300").json(&body), id)["status"],
            "fail",
            "{start}"
        );
        assert_ne!(check_in(&on_tables(&body), id)["status"], "pass", "{start}");
    }
}

#[test]
fn a_start_by_displacement_and_gm_rests_on_its_rows() {
    let yard = booklet(3000.0, 6.0, "");
    let table = std::fs::read_to_string(yard.path("h.csv")).unwrap();
    // KM at 4 m is 2 + 16^2 / 48, and loses its first digit.
    let yard = yard.with("h.csv", table.replacen(",2,7.333", ",2,0.333", 1));
    let body = format!(
        "[start]\ndisplacement = 6568\ntrim = 0\ngm = 0.2\n{}",
        weight(4000.0, 50.0, 8.0, "")
    );
    unproven(&yard.assess(&body), "gm", "error in the ship's data");
}

#[test]
fn a_starts_gm_does_not_include_a_free_surface_that_is_only_assumed() {
    let tank =
        "[[tank]]\nid = 'B'\ncontents = 'ballast'\ndensity = 1.025\nbox = [48, 52, -10, 10, 0, 1]";
    let found = hull([100.0, 20.0, 10.0], 3000.0, 6.0, tank).assess(
        "[start]\ndraft_fwd = 5\ndraft_aft = 5\ngm = 0.3\n\
         [start.tanks]\nB = { percent = 100, free_surface = 'max' }",
    );
    near(found.of(Figure::Kg), 2.5 + 400.0 / 60.0 - 0.3, 1e-6);
    assert_eq!(found.check("gm").status(), Status::Fail);
}
