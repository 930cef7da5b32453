//! What one part of the files says still counts where another part is silent.

use plimsoll::{Figure, Status};

use super::{BOX, booklet, decides, hull, unproven};
use crate::shapes::{immerse, rectangle};
use crate::support::{Reading, Yard, check_in, near, number, start, weight};

#[test]
fn a_space_keeps_the_contents_that_it_had_at_the_start() {
    let yard = hull(BOX, 3000.0, 6.0, "[[hold]]\nid = 'H'\nbox = [35, 65, -8, 8, 1, 10]");
    let changed = |then: &str, now: &str| {
        let loads =
            format!("[start.holds]\nH = {{ percent = 100, {then} }}\n[holds]\nH = {{ {now} }}");
        yard.assess(&start(10_000.0, 50.0, 5.0, &loads))
    };
    let water = changed("density = 1.025", "weight = 2000");
    near(water.of(Figure::Fsm), 1.025 * 30.0 * 16_f64.powi(3) / 12.0, 1e-6);
    let is_grain = |now| {
        let found = changed("stowage_factor = 1.3, grain = true", now);
        found.checks().iter().any(|check| check.id() == "grain_heel")
    };
    assert!(is_grain("percent = 60") && is_grain("percent = 60, stowage_factor = 1.4"));
    assert!(!is_grain("percent = 60, grain = false"));
}

/// At a draft of 5 m, it goes under at atan(3 / 7), which is 23.2°.
const VENT: &str = "[[opening]]\nname = 'Vent'\nx = 50\ny = 7\nz = 8\n";

#[test]
fn openings_and_a_flooding_angle_both_count() {
    let by_tables =
        |more: &str| booklet(8200.0, 5.0, &format!("flooding_angle = 45\n{more}")).assess("");
    decides(&by_tables(""), "area_30_40", Status::Pass);
    unproven(&by_tables(VENT), "area_30_40", "Vent may go under at about 23 deg");

    let angle = |tabled: u32| {
        let more = format!("[tables]\nflooding_angle = {tabled}\ndeck_angle = 12\n{VENT}");
        let found = hull(BOX, 8200.0, 5.0, &more).assess("");
        near(found.of(Figure::DeckAngle), 12.0, 1e-9);
        found.of(Figure::FloodingAngle)
    };
    near(angle(20), 20.0, 1e-9);
    near(angle(45), 3_f64.atan2(7.0).to_degrees(), 0.05);
}

#[test]
fn the_port_holds_until_the_ship_is_at_sea() {
    let yard = hull(BOX, 8200.0, 5.0, "");
    let status = |harbour: bool| {
        let cargo = weight(1.0, 50.0, 5.0, "name = 'Cargo'");
        let stage = format!("[[stage]]\nharbour = {harbour}\nset = {{ Cargo = 1640 }}");
        let port = "harbour = true\n[port]\nwater_depth = 6.2\nunder_keel = 0.5";
        yard.job("voyage", &format!("{port}\n{cargo}\n{stage}"), "")["status"].clone()
    };
    assert_eq!([status(true), status(false)], ["fail", "pass"]);
}

#[test]
fn a_ship_aground_is_checked_at_every_level_of_the_tide() {
    let holds = [("H1", 5000), ("H3", 19_000), ("H5", 6000)];
    let holds = holds
        .map(|(id, tonnes)| format!("{id} = {{ weight = {tonnes}, stowage_factor = 0.45 }}\n"));
    let (yard, body) = (
        Yard::of("bulk-carrier"),
        format!("[holds]\n{}[aground]\nx = 100\nfall = 1.5", holds.concat()),
    );
    let afloat = yard.assess(&body).of(Figure::BendingPercent);
    let aground = yard.job("aground", &body, "");
    assert!(afloat > 100.0 && number(&check_in(&aground, "bending")["value"]) > afloat - 0.1);
}

#[test]
fn a_cargo_tank_of_fuel_is_no_bunker() {
    let tank = "[[tank]]\nid = 'C'\nname = 'No.1 cargo tank'\ncontents = 'gas oil'\ndensity = 0.85\nbox = [40, 60, -2, 2, 0, 9]";
    let found = hull(BOX, 7000.0, 5.0, tank).assess("[tanks]\nC = { percent = 98 }");
    // At 5° the surface meets neither the top nor the bottom, and is 1 / cos 5° as wide.
    near(found.of(Figure::Fsm) / (0.85 * 20.0 * 64.0 / 12.0), 1.0, 0.015);
}

#[test]
fn the_skyline_has_each_stack_at_its_own_place_and_a_crane_at_work() {
    let yard = hull(BOX, 8000.0, 5.0, "[outfit]\nmast = [50, 16]");
    let port = "[port]\nmax_air_draft = 12\n";
    let stack = weight(100.0, 80.0, 12.0, "name = 'Stack'\naft = 10\nfwd = 20\ntop = 14");
    unproven(&yard.assess(&format!("{port}{stack}")), "air_draft", "not between its ends");
    let lift = "[lift]\nweight = 20\nhead = 25\nfrom_x = 50\nfrom_y = 10\nto_x = 50\nto_y = 0\nto_z = 11\nsheltered = true";
    let found = yard.job("lift", &format!("{port}{lift}"), "");
    near(number(&check_in(&found, "air_draft")["value"]), 25.0 - 8020.0 / 1640.0, 0.01);
}

/// A box by its closed-form hydrostatics, and its exact KN on an even keel at these `heels`.
fn tabled(size: [f64; 3], draft: f64, heels: &[f64], set: &str) -> Yard {
    let [length, breadth, depth] = size;
    let section = rectangle(-breadth / 2.0, breadth / 2.0, 0.0, depth);
    let row = |draft: f64| {
        let levers = heels
            .iter()
            .map(|&heel| format!(",{}", immerse(&section, breadth * draft, heel).lever));
        format!("{}{}\n", 1.025 * length * breadth * draft, levers.collect::<String>())
    };
    let names: String = heels.iter().map(|heel| format!(",{heel}")).collect();
    let rows = [draft - 0.1, draft, draft + 0.1].map(row).concat();
    Yard::table_box(size, &format!("kn = 'kn.csv'\n[rules]\nsets = ['{set}']"))
        .with("kn.csv", format!("displacement{names}\n{rows}"))
}

/// The box's exact area to the peak is 0.068 m·rad, and 0.080 is required.
#[test]
fn heels_that_hide_the_deck_edge_earn_no_pass() {
    let area = |heels: &[f64]| {
        let found = tabled([60.0, 18.0, 4.0], 3.25, heels, "pontoon")
            .assess(&start(3597.75, 30.0, 4.5, ""));
        found.check("pontoon_area").clone()
    };
    let fine = area(&(1..=40).map(f64::from).collect::<Vec<_>>());
    near(fine.value().unwrap(), 0.068, 0.002);
    let coarse = area(&[10.0, 20.0, 30.0, 40.0, 50.0, 60.0]);
    assert!(coarse.value() > Some(0.08) && coarse.status() == Status::NotAssessed, "{coarse:?}");
}

#[test]
fn trim_takes_the_deck_under_sooner_than_an_even_keel_shows() {
    let (size, state) = ([70.0, 20.0, 6.0], start(5381.25, 33.43, 7.33, ""));
    let on_hull = hull(size, 1000.0, 3.0, "[rules]\nsets = ['supply']").assess(&state);
    let on_tables = tabled(
        size,
        3.75,
        &(1..=30).map(|half| 2.0 * f64::from(half)).collect::<Vec<_>>(),
        "supply",
    )
    .assess(&state);
    let failed: Vec<&str> = on_hull
        .checks()
        .iter()
        .filter(|check| check.status() == Status::Fail)
        .map(|check| check.id())
        .collect();
    assert!(
        !failed.is_empty() && failed.iter().all(|id| on_tables.check(id).status() != Status::Pass),
        "{failed:?}"
    );
}

const WING: &str = "[[compartment]]\nid = 'W'\nbox = [40, 60, 4, 8, 0, 10]\npermeability = 1\n[[damage_case]]\nflooded = ['W']\n";

#[test]
fn a_list_seen_before_the_damage_counts_after_it() {
    let (yard, seen) = (hull(BOX, 6560.0, 5.0, WING), "[observed]\nlist = 3");
    let heel = |found: &serde_json::Value| number(&found["list"]);
    let named = heel(&yard.job("flood", seen, "--spaces W"));
    near(named, heel(&yard.job("flood", seen, "")["cases"][0]["result"]), 0.01);
    assert!(named > heel(&yard.job("flood", "", "--spaces W")) + 1.0);
}

#[test]
fn the_ship_s_own_limits_hold_in_their_own_state_or_are_named() {
    let own = "[[limit]]\nid = 'own'\nmeasure = 'damage_heel'\nmax = 1";
    let yard = hull(BOX, 6560.0, 5.0, &format!("{WING}{own}"));
    decides(&yard.assess("[damage]\nflooded = ['W']"), "own", Status::Fail);
    assert_eq!(yard.assess("").verdict(), Status::Pass);

    let crowded = hull(BOX, 6560.0, 5.0, "[rules]\ncrowding_moment = 5000\nservice_speed = 10");
    decides(&crowded.assess(""), "crowding_heel", Status::Fail);
    let changed = hull(BOX, 6560.0, 5.0, "[[limit]]\nid = 'crowding_heel'\nmax = 2");
    assert!(changed.assess("").warns("limit `crowding_heel` is not applied"));
}

#[test]
fn a_curve_of_limits_does_not_hold_at_any_trim() {
    let yard =
        hull(BOX, 1000.0, 5.0, "[tables]\nmin_gm = 'gm'").with("gm", "draft,gm\n2,0.5\n8,0.5");
    assert_eq!(yard.assess(&start(8200.0, 47.0, 5.0, "")).check("min_gm").status(), Status::Pass);
    unproven(&yard.assess(&start(8200.0, 43.0, 5.0, "")), "min_gm", "too far past");
}

#[test]
fn a_moved_weight_may_stand_higher_than_its_row_shows() {
    let yard = super::hull([100.0, 20.0, 10.0], 10_250.0, 6.0, "[outfit]\nmast = [10, 20]");
    let status = |moved: &str| {
        let found = yard.json(&format!(
            "[port]\nmax_air_draft = 16\n[[weight]]\nweight = 50\nmoved = {{ {moved} }}"
        ));
        crate::support::check_in(&found, "air_draft")["status"].clone()
    };
    assert_eq!([status("up = 12"), status("down = 2")], ["not_assessed", "pass"]);
}

#[test]
fn an_opening_that_the_trim_aground_puts_under_fails_on_tables() {
    let more = "flooding_angle = 34\n[lightship]\nweight = 10250\nlcg = 50\nvcg = 5\n[[opening]]\nname = 'Door'\nx = 0\ny = 1\nz = 5.3";
    let yard = crate::support::Yard::table_box([100.0, 20.0, 10.0], more);
    // Lifting the bow of a box by 1 m sinks its stern by 0.5 m.
    let found = yard.job("aground", "[aground]\nx = 100\nfall = 1", "");
    let check = crate::support::check_in(&found, "opening_height");
    crate::support::near(crate::support::number(&check["value"]), 5.3 - 5.5, 0.005);
    assert_eq!(check["status"], "fail");
}
