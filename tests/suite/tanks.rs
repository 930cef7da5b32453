//! Tanks and holds, by every measure.

use plimsoll::Figure;

use crate::support::{Reading, Yard, near, number, start, weight};

const SPACES: &str = "
[lightship]
weight = 10000
lcg = 50
vcg = 6
[[tank]]
id = 'BOX'
density = 0.8
box = [45, 55, -3, 3, 1, 5]
[[tank]]
id = 'PLAN'
density = 1
capacity = 100
lcg = 50
vcg = 2
inertia = 300
[[tank]]
id = 'PIPE'
density = 1
table = 'pipe.csv'
[[hold]]
id = 'H'
box = [40, 60, -5, 5, 0, 10]
";
const PIPE: &str = "sounding,volume,lcg,vcg,inertia,trim=2,heel=4
0,0,50,0,50,0,0.2
1,50,50,0.5,50,40,0.2
2,100,50,1,50,90,0.2
";

fn yard() -> Yard {
    Yard::table_box([100.0, 20.0, 10.0], SPACES).with("pipe.csv", PIPE)
}

#[test]
fn any_one_measure_gives_the_others() {
    let measures =
        [("percent", 25.0), ("weight", 48.0), ("volume", 60.0), ("sounding", 1.0), ("ullage", 3.0)];
    for (given, value) in measures {
        let found = yard().json(&format!("[tanks]\nBOX = {{ {given} = {value} }}"));
        for (key, expected) in measures.into_iter().chain([("vcg", 1.5), ("fsm", 0.8 * 180.0)]) {
            near(number(&found["tanks"][0][key]), expected, 1e-6);
        }
    }
}

#[test]
fn free_surface_ends_at_98_percent_unless_the_greatest_is_asked_for() {
    let fsm = |load| yard().assess(&format!("[tanks]\nPLAN = {{ {load} }}")).of(Figure::Fsm);
    assert_eq!(fsm("percent = 0"), 0.0);
    assert_eq!(fsm("percent = 97.9"), 300.0);
    assert_eq!(fsm("percent = 98"), 0.0);
    assert_eq!(fsm("percent = 100, free_surface = 'max'"), 300.0);
    assert_eq!(fsm("percent = 0, free_surface = 'max', density = 0.5"), 150.0);
}

#[test]
fn a_sounding_is_read_at_its_observed_trim_and_list() {
    let seen = "[observed]\ndraft_fwd = 4.5\ndraft_aft = 5.5\nlist = 2";
    let found = yard().json(&format!("[tanks]\nPIPE = {{ sounding = 1.4 }}\n{seen}"));
    // 1.4 + 0.1 for heel; half way between 75 on an even keel and 65 at 2 m.
    near(number(&found["tanks"][2]["volume"]), 70.0, 1e-9);
}

#[test]
fn a_sounding_is_read_at_the_trim_that_results() {
    let aft = "[[weight]]\nweight = 500\nlcg = 10\nvcg = 5";
    let found = yard().json(&format!("[tanks]\nPIPE = {{ sounding = 1.5 }}\n{aft}"));
    near(number(&found["trim"]), 500.0 * 40.0 / 17_083.333, 1e-4);
    near(number(&found["tanks"][2]["volume"]), 75.0 - 5.0 * number(&found["trim"]), 1e-5);
}

#[test]
fn a_holds_centre_follows_its_stowage_factor() {
    let found = yard().json("[holds]\nH = { weight = 500, stowage_factor = 1.6 }");
    near(number(&found["holds"][0]["percent"]), 40.0, 1e-9);
    near(number(&found["holds"][0]["vcg"]), 2.0, 1e-9);
    assert_eq!(found["fsm"], 0.0);
}

#[test]
fn a_little_over_capacity_is_rounding_and_more_is_refused() {
    let filled = |percent| format!("[tanks]\nPLAN = {{ percent = {percent} }}");
    assert!(!yard().assess(&filled(100.2)).warns("rounding"));
    assert!(yard().assess(&filled(100.3)).warns("100.3 % full"));
    near(yard().assess(&filled(101.0)).of(Figure::Displacement), 10_101.0, 1e-9);
    assert!(yard().refusal(&filled(101.1)).contains("101.1 % of its capacity"));
}

#[test]
fn with_a_start_only_the_change_in_a_tank_counts() {
    let then = "fsm = 500\n[start.tanks]\nPLAN = { percent = 40 }\nBOX = { percent = 100 }";
    let body = start(10_000.0, 50.0, 6.0, then) + "[tanks]\nPLAN = { percent = 100 }";
    let found = yard().json(&body);
    near(number(&found["displacement"]), 10_060.0, 1e-9);
    near(number(&found["kg"]), (60_000.0 + 120.0) / 10_060.0, 1e-9);
    near(number(&found["fsm"]), 200.0, 1e-9);
    assert_eq!(found["tanks"][1]["start_weight"], 40.0);
}

#[test]
fn a_tank_sounded_at_the_start_keeps_its_volume_as_the_ship_trims() {
    let body = start(10_000.0, 50.0, 6.0, "[start.tanks]\nPIPE = { sounding = 1.5 }")
        + &weight(500.0, 10.0, 5.0, "");
    near(yard().assess(&body).of(Figure::Displacement), 10_500.0, 1e-9);
}
