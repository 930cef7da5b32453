//! The other rule sets, a ship's own limits, heeling moments, and the greatest KG.

use plimsoll::{Assessment, Figure, Status};

use crate::bad_files::says;
use crate::criteria::{sine_area, sine_ship};
use crate::support::{DECK_STOW, Reading, Yard, json, near, number, start};

fn under(height: f64, peak: f64, rules: &str) -> Assessment {
    sine_ship(height, peak, rules).assess(&start(10_250.0, 50.0, 7.0, ""))
}

fn set(name: &str) -> String {
    format!("[rules]\nsets = ['{name}']\n")
}

/// `with` makes a ship whose value is that share of the limit `id`, which is a least value.
#[track_caller]
pub fn turns(id: &str, with: impl Fn(f64) -> Assessment) {
    let statuses = [1.003, 0.997].map(|share| with(share).check(id).status());
    assert_eq!(statuses, [Status::Pass, Status::Fail], "{id}");
}

#[test]
fn each_criterion_on_the_curve_turns_at_its_limit() {
    // C for this ship: d 5, D 10, B 20, KG 7, and a box's Cb and Cw.
    let c = 5.0 * 10.0 / 400.0 * (5.0_f64 / 7.0).sqrt();
    let area = |from, to| sine_area(45.0, from, to);
    let for_unit_height = [
        ("timber", "timber_area_0_40", 0.08, area(0.0, 40.0)),
        ("timber", "timber_gz_max", 0.25, 1.0),
        ("timber", "timber_gm", 0.10, 2.0),
        ("container", "container_area_0_30", 0.009 / c, area(0.0, 30.0)),
        ("container", "container_area_0_40", 0.016 / c, area(0.0, 40.0)),
        ("container", "container_area_30_40", 0.006 / c, area(30.0, 40.0)),
        ("container", "container_gz_30", 0.033 / c, 1.0),
        ("container", "container_gz_max", 0.042 / c, 1.0),
        ("container", "container_area", 0.029 / c, area(0.0, 90.0)),
        ("supply", "supply_area", 0.055, area(0.0, 30.0)),
        ("supply", "supply_area_30_40", 0.03, area(30.0, 40.0)),
        ("supply", "supply_gz_30", 0.20, 1.0),
        ("supply", "supply_gm", 0.15, 2.0),
        ("pontoon", "pontoon_area", 0.08, area(0.0, 45.0)),
        ("fishing", "gm", 0.15, 2.0),
    ];
    for (name, id, limit, unit) in for_unit_height {
        let loaded = start(10_250.0, 50.0, 7.0, "") + DECK_STOW;
        turns(id, |share| sine_ship(share * limit / unit, 45.0, &set(name)).assess(&loaded));
    }
    turns("supply_area", |share| {
        under(share * 0.065 / sine_area(20.0, 0.0, 20.0), 20.0, &set("supply"))
    });
    turns("supply_gz_max_angle", |share| under(1.0, 15.0 * share, &set("supply")));
    turns("gz_max_angle", |share| under(1.0, 30.0 * share, &set("load-line-1966")));
    turns("pontoon_range", |share| under(1.0, 10.0 * share, &set("pontoon")));
}

#[test]
fn heels_under_crowding_turning_and_a_pontoons_wind() {
    let lever = |heel: f64| (2.0 * heel).to_radians().sin();
    let passenger = |more: String| under(1.0, 45.0, &(set("passenger") + &more));
    turns("crowding_heel", |share| {
        passenger(format!("crowding_moment = {}", 10_250.0 * lever(10.0) / share))
    });
    let knots = (lever(10.0) * 9.81 * 100.0 / (0.2 * 4.5)).sqrt() * 3600.0 / 1852.0;
    turns("turning_heel", |share| passenger(format!("service_speed = {}", knots / share)));
    turns("pontoon_wind_heel", |share| {
        let area = lever(0.25_f64.atan().to_degrees()) * 9810.0 * 10_250.0 / (540.0 * 10.0) / share;
        sine_ship(1.0, 45.0, &format!("windage = 'w.csv'\n{}", set("pontoon")))
            .with("w.csv", format!("draft,area,centroid\n4,{area},12.5\n6,{area},12.5"))
            .assess(&start(10_250.0, 50.0, 7.0, ""))
    });
}

#[test]
fn a_small_fishing_vessel_and_a_supply_vessels_stern() {
    let profile = "[outfit]\nprofile = [[0, 0], [30, 0], [30, 7], [0, 7]]";
    let boat = Yard::hull_box(
        [30.0, 8.0, 5.0],
        &format!("{profile}\n[rules]\nsets = ['fishing', 'weather']"),
    );
    let with_gm = |gm: f64| boat.assess(&start(738.0, 15.0, 1.5 + 64.0 / 36.0 - gm, ""));
    turns("gm", |share| with_gm(0.35 * share));
    near(with_gm(1.0).of(Figure::WindLever), 386.0 * 120.0 * 3.5 / (9810.0 * 738.0), 1e-9);
    let supply = Yard::hull_box([60.0, 14.0, 6.0], &set("supply"));
    turns("supply_freeboard", |share| {
        supply.assess(&format!("[start]\ndraft_fwd = 5\ndraft_aft = {}\nkg = 4", 6.0 - 0.3 * share))
    });
}

#[test]
fn the_container_ships_form_factor_has_its_test_value() {
    let rules = set("container") + "coamings = [50, 16, 1.5]\nhalf_draft_breadth = 19.8";
    let found = Yard::build(&format!("lbp = 120\nbreadth = 20\ndepth = 12\n[tables]\nhydrostatics = 'h.csv'\n{rules}"))
        .with("h.csv", "draft,displacement,lcb,lcf,km,mctc,tpc\n7,12054,60,60,9,150,20.172\n9,15498,60,60,9,150,20.172")
        .assess(&start(13_776.0, 60.0, 8.5, ""));
    near(found.of(Figure::FormFactor), 0.1679, 0.00005);
}

#[test]
fn a_ship_may_change_a_limit_or_add_one() {
    turns("gm", |share| under(0.4 * share, 45.0, "[[limit]]\nid = 'gm'\nmin = 0.8"));
    let own = "[[limit]]\nid = 'early'\nmeasure = 'area'\nto = 15\nmin = 0.02";
    turns("early", |share| under(0.02 * share / sine_area(45.0, 0.0, 15.0), 45.0, own));
    let refusal = |more: &str| sine_ship(1.0, 45.0, more).refusal("");
    says(&refusal("[[limit]]\nid = 'area_0_3'\nmin = 1"), &["did you mean `area_0_30`"]);
    says(&refusal("[[limit]]\nid = 'gm'\nmax = 3"), &["its `min`"]);
    says(&refusal(&set("timbre")), &["did you mean `timber`"]);
    says(&refusal(&set("weather")), &["\"general\" too"]);
}

#[test]
fn a_voyage_may_bring_its_own_rules() {
    let found = sine_ship(0.06, 45.0, "")
        .assess(&format!("rules = ['timber']\n{}{DECK_STOW}", start(10_250.0, 50.0, 7.0, "")));
    assert!(
        found.check("timber_gm").status() == Status::Pass
            && found.checks().iter().all(|check| check.id() != "gm")
    );
}

#[test]
fn the_ships_booklets_curves_turn_at_their_limits() {
    let light = "[lightship]\nweight = 4000\nlcg = 50\nvcg = 8";
    turns("min_gm", |share| under(1.0, 45.0, &format!("min_gm = {}", 2.0 / share)));
    turns("max_kg", |share| under(1.0, 45.0, &format!("max_kg = {}", 7.0 * share)));
    turns("max_deadweight_moment", |share| {
        under(1.0, 45.0, &format!("max_deadweight_moment = {}\n{light}", 39_750.0 * share))
    });
}

#[test]
fn any_moment_can_be_laid_on_the_curve() {
    let laid = |more: &str| {
        sine_ship(1.0, 45.0, "")
            .assess(&(start(10_250.0, 50.0, 7.0, "[heeling]\nmoment = -5125") + more))
    };
    near(laid("").of(Figure::MomentHeel), 15.0, 0.001);
    near(laid("").of(Figure::MomentRange), 60.0, 0.001);
    near(laid("shape = 'cosine'").of(Figure::MomentHeel), 0.25_f64.asin().to_degrees(), 0.001);
    let published = start(18_529.0, 72.3, 7.539 + 0.084, "[heeling]\nmoment = 4500");
    near(Yard::of("hindship").assess(&published).of(Figure::MomentHeel), 13.0, 0.7);
}

#[test]
fn loaded_to_its_greatest_kg_the_ship_has_no_margin_left() {
    let ships = [
        ("container-6300", 95_000.0, 127.0, 16.0),
        ("bulk-carrier", 45_000.0, 92.0, 9.0),
        ("hindship", 17_000.0, 72.0, 7.0),
    ];
    for (ship, tonnes, lcg, kg) in ships {
        let yard = Yard::of(ship);
        let found = yard.json(&start(tonnes, lcg, kg, "fsm = 2000"));
        let at = |kg_fluid: f64| {
            yard.assess(&start(tonnes, lcg, kg_fluid - 2000.0 / tonnes, "fsm = 2000"))
        };
        for (id, most) in found["kg_limits"].as_object().unwrap() {
            let statuses = [-0.004, 0.004]
                .map(|step| at(number(most) + step).check(id).status() == Status::Pass);
            assert_eq!(statuses, [true, false], "{ship} {id}");
        }
        let full = at(number(&found["kg_max"]));
        let governing = full.check(found["kg_governed_by"].as_str().unwrap());
        near(governing.margin().unwrap(), 0.0, 0.003 * governing.limit().unwrap());
    }
}

#[test]
fn limit_curves_follow_a_boxs_closed_forms() {
    let yard = Yard::hull_box([100.0, 12.0, 20.0], "");
    let found = json(&["limits", yard.path("").to_str().unwrap(), "--json"]);
    let rows: Vec<_> = found["curves"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|row| (4.0..16.0).contains(&number(&row["draft"])))
        .collect();
    assert!(rows.len() > 10);
    for row in rows {
        let (draft, cos) = (number(&row["draft"]), 30_f64.to_radians().cos());
        let (bm, km) = (12.0 / draft, draft / 2.0 + 12.0 / draft);
        near(number(&row["kg_limits"]["gm"]), km - 0.15, 0.001);
        let gm = (0.055 - bm / 2.0 * (1.0 / cos + cos - 2.0)) / (1.0 - cos);
        near(number(&row["kg_limits"]["area_0_30"]), km - gm, 0.001);
        assert!(number(&row["kg_max"]) <= km - gm.max(0.15) + 0.001);
    }
}

#[test]
fn the_ships_greatest_kg_is_the_same_whatever_kg_it_has_now() {
    let yard = Yard::hull_box([100.0, 20.0, 10.0], "");
    for step in 0..40 {
        let found = yard.json(&start(10_250.0, 50.0, 5.003 + 0.071 * f64::from(step), ""));
        near(number(&found["kg_limits"]["gm"]), 2.5 + 400.0 / 60.0 - 0.15, 0.001);
    }
}

#[test]
fn no_set_passes_a_lolling_ship_or_drops_its_own_limit() {
    for name in ["container", "pontoon"] {
        let found = Yard::hull_box([100.0, 20.0, 20.0], &set(name))
            .assess(&start(20_500.0, 50.0, 8.35, ""));
        assert_eq!(found.check(&format!("{name}_gm")).status(), Status::Fail);
    }
    let own = "[[limit]]\nid = 'gm'\nmin = 3\n[[limit]]\nid = 'heel'\nmeasure = 'list'\nmax = 1\n";
    let found = sine_ship(1.0, 45.0, &(set("timber") + own)).assess(&start(
        10_250.0,
        50.0,
        7.0,
        "tcg = -0.1",
    ));
    assert_eq!(["gm", "heel"].map(|id| found.check(id).status()), [Status::Fail; 2]);
}

#[test]
fn the_grain_rules_with_no_grain_marked_are_not_assessed() {
    assert_eq!(
        under(1.0, 45.0, "[rules]\nsets = ['general', 'grain']").check("grain_heel").status(),
        Status::NotAssessed
    );
}

#[test]
fn a_deeper_observed_draft_counts_in_port() {
    let yard = Yard::hull_box([100.0, 20.0, 10.0], "");
    let seen =
        "[observed]\ndraft_fwd = 5.2\ndraft_aft = 5.2\n[port]\nmax_draft = 5.1\nwater_depth = 6";
    let found = yard.assess(&start(10_250.0, 50.0, 7.0, seen));
    assert_eq!(found.check("port_draft").status(), Status::Fail);
    near(found.of(Figure::UnderKeel), 0.8, 1e-6);
}
