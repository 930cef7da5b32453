//! Load lines, and the limits that depend on the ship's drafts.

use plimsoll::{Assessment, Figure, Status};

use crate::rule_sets::turns;
use crate::support::{DECK_STOW, Reading, Yard, near, weight};

/// A box 100 m long whose summer draft is 7.2 m.
fn floating(ship: &str, head: &str, fwd: f64, aft: f64, tail: &str) -> Assessment {
    let yard = Yard::table_box([100.0, 20.0, 10.0], ship);
    let file = std::fs::read_to_string(yard.path("ship.toml")).unwrap();
    yard.with("ship.toml", format!("summer_draft = 7.2\ntimber_draft = 7.56\n{file}"))
        .assess(&format!("{head}\n[start]\ndraft_fwd = {fwd}\ndraft_aft = {aft}\nkg = 6\n{tail}"))
}

#[test]
fn each_zone_has_its_mark_and_its_cargo() {
    let timber = |zone| format!("rules = ['timber']\nzone = '{zone}'");
    let marks = [
        ("zone = 'summer'".to_owned(), 7.2),
        ("zone = 'tropical'".to_owned(), 7.35),
        ("zone = 'winter'".to_owned(), 7.05),
        ("zone = 'wna'".to_owned(), 7.0),
        (timber("winter"), 7.35),
        (timber("WNA"), 7.0),
    ];
    for (head, mark) in marks {
        turns("load_line", |share| floating("", &head, mark / share, mark / share, DECK_STOW));
        near(
            floating("", &head, 6.0, 6.0, DECK_STOW).of(Figure::CargoToLoad),
            2050.0 * (mark - 6.0),
            0.01,
        );
    }
}

#[test]
fn fresh_and_dock_water_allowances() {
    let found = floating("", "density = 1.010", 6.0, 6.0, "");
    near(found.of(Figure::Fwa), 0.180, 1e-6);
    near(found.of(Figure::Dwa), 0.108, 1e-6);
    near(found.of(Figure::PermittedDraft), 7.308, 1e-9);
    near(found.of(Figure::CargoToLoad), 14_760.0 - 12_120.0, 0.5);
}

const OUTFIT: &str =
    "[outfit]\npropeller = [0, 2.5, 4]\nmast = [50, 30]\neye = [10, 25]\nbow = [100, 12]";

#[test]
fn the_ships_own_limits_turn_at_sea_and_rest_in_harbour() {
    let limits = "[limits]\ntrim_by_stern = 2\ntrim_by_head = 0.5\ndraft_fwd = 3";
    turns("trim_by_stern", |share| floating(limits, "", 4.0, 4.0 + 2.0 / share, ""));
    turns("trim_by_head", |share| floating(limits, "", 4.0 + 0.5 / share, 4.0, ""));
    turns("draft_fwd", |share| floating(limits, "", 3.0 * share, 4.0, ""));
    turns("propeller", |share| floating(OUTFIT, "", 4.0, 4.5 * share, ""));
    assert!(
        floating(limits, "harbour = true", 1.0, 4.0, "")
            .checks()
            .iter()
            .all(|check| check.id() != "draft_fwd")
    );
}

#[test]
fn a_ports_limits() {
    let in_port = |limits: String| floating(OUTFIT, "", 5.0, 7.0, &format!("[port]\n{limits}"));
    turns("port_draft", |share| in_port(format!("max_draft = {}", 7.0 * share)));
    turns("air_draft", |share| in_port(format!("max_air_draft = {}", 24.0 * share)));
    turns("under_keel", |share| in_port(format!("under_keel = 1\nwater_depth = {}", 8.0 * share)));
    assert_eq!(in_port("under_keel = 1".into()).check("under_keel").status(), Status::NotAssessed);
}

#[test]
fn the_view_from_the_bridge() {
    let stacked = |top: f64| {
        floating(
            OUTFIT,
            "",
            5.0,
            5.0,
            &weight(0.0, 60.0, 12.0, &format!("aft = 50\nfwd = 68\ntop = {top}")),
        )
    };
    near(stacked(11.0).of(Figure::BlindLength), 90.0 * 20.0 / 13.0 - 90.0, 1e-6);
    // Two lengths are hidden when the stack is 4 m under the eye.
    turns("visibility", |share| stacked(25.0 - 4.0 * share));
    assert_eq!(stacked(26.0).check("visibility").status(), Status::Fail);
}

#[test]
fn gm_from_a_timed_roll() {
    let found = floating("", "", 5.0, 5.0, "[observed]\nroll_period = 12");
    near(
        found.of(Figure::GmByRoll),
        (2.0 * (0.373 + 0.092 - 0.043) * 20.0 / 12.0_f64).powi(2),
        1e-9,
    );
}
