//! Wind, ice and grain.

use plimsoll::{Assessment, Figure, Status};

use crate::criteria::{sine_area, sine_ship};
use crate::support::{DECK_STOW, Reading, Yard, bisect, in_project, near, start, weight};

#[test]
fn the_rules_test_values() {
    let tables = "[tables]\nhydrostatics = 'h.csv'\nwindage = 'w.csv'\n[rules]\nkeel_area = 36";
    let found = Yard::build(&format!("lbp = 120\nbreadth = 20\ndepth = 12\n{tables}"))
        .with(
            "h.csv",
            "draft,displacement,lcb,lcf,km,mctc\n7,12054,60,60,8.6,150\n9,15498,60,60,8.6,150",
        )
        .with("w.csv", "draft,area,centroid\n7,1000,13\n9,1000,13")
        .assess(&start(13_776.0, 60.0, 7.6, ""));
    near(found.of(Figure::RollPeriod), 15.156, 0.001);
    near(found.of(Figure::RollAngle), 18.56, 0.005);
    near(found.of(Figure::WindLever), 0.03356, 0.00001);
    assert!(!found.warns("out of range"));
}

#[test]
fn wind_on_the_light_container_ship() {
    let folder = in_project("tests/data/container-3700");
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let found = Yard::of(".")
        .with("ship.toml", read("ship.toml") + "[outfit]\nwindage = [4849, 13.017]")
        .with("hydrostatics.csv", read("hydrostatics.csv"))
        .with("lightship.csv", read("lightship.csv"))
        .assess("");
    near(found.of(Figure::WindLever), 0.203, 0.0005);
    near(found.of(Figure::GustLever), 0.304, 0.0005);
    near(found.of(Figure::WindHeel), 1.4, 0.05);
    assert_eq!(found.check("wind_heel").status(), Status::NotAssessed);
}

/// A sine curve that peaks at 45° under a steady wind of `lever`.
fn in_wind(height: f64, lever: f64, more: &str) -> Assessment {
    // A timber stow has 60 m² of its own, 8 m over the centre under water.
    let of_stow = if more.contains("timber") { 60.0 * 8.0 } else { 0.0 };
    let area = (lever * 9810.0 * 10_250.0 / 504.0 - of_stow) / 10.0;
    sine_ship(height, 45.0, &format!("windage = 'w.csv'\n{more}"))
        .with("w.csv", format!("draft,area,centroid\n4,{area},12.5\n6,{area},12.5"))
        .assess(
            &(start(10_250.0, 50.0, 7.0, "")
                + if more.contains("timber") { DECK_STOW } else { "" }),
        )
}

#[test]
fn areas_a_and_b_match_their_integrals_and_turn_where_they_are_equal() {
    let found = in_wind(1.0, 0.1, "");
    let (steady, gust) = (0.1_f64.asin().to_degrees() / 2.0, 0.15_f64.asin().to_degrees() / 2.0);
    let rolled = steady - found.of(Figure::RollAngle);
    let over_gust =
        |from: f64, to: f64| sine_area(45.0, from, to) - 0.15 * (to - from).to_radians();
    near(found.of(Figure::WindHeel), steady, 0.001);
    near(found.of(Figure::WeatherAreaA), -over_gust(rolled, gust), 1e-5);
    near(found.of(Figure::WeatherAreaB), over_gust(gust, 50.0), 1e-5);
    assert!(found.warns("B/d is 4.0"));
    let equal = bisect(|flooding| over_gust(rolled, flooding), gust, 50.0);
    for (beyond, status) in [(0.05, Status::Pass), (-0.05, Status::Fail)] {
        assert_eq!(
            in_wind(1.0, 0.1, &format!("flooding_angle = {}", equal + beyond))
                .check("weather")
                .status(),
            status
        );
    }
}

#[test]
fn the_steady_heel_is_held_to_16_degrees_and_to_the_deck_edge() {
    let timber = "deck_angle = 10\n[rules]\nsets = ['timber', 'weather']";
    for (more, limit) in [("deck_angle = 25", 16.0), ("deck_angle = 10", 8.0), (timber, 16.0)] {
        let status = |heel: f64| {
            in_wind(1.0, (2.0 * heel).to_radians().sin(), more).check("wind_heel").status()
        };
        assert_eq!(
            (status(limit - 0.05), status(limit + 0.05)),
            (Status::Pass, Status::Fail),
            "{more}"
        );
    }
    let blown_over = in_wind(0.3, 0.4, "");
    assert_eq!(
        (blown_over.check("wind_heel").status(), blown_over.check("weather").status()),
        (Status::Fail, Status::Fail)
    );
}

const PROFILE: &str =
    "[outfit]\nprofile = [[0, 0], [0, 20], [20, 20], [20, 10], [100, 10], [100, 0]]";

#[test]
fn a_profile_takes_deck_cargo_and_counts_nothing_twice() {
    let stack = |aft: f64, top: f64| {
        weight(0.0, 50.0, 12.0, &format!("aft = {aft}\nfwd = {}\ntop = {top}", aft + 20.0))
    };
    let stacks = stack(40.0, 16.0) + &stack(40.0, 13.0) + &stack(0.0, 15.0);
    let found = sine_ship(1.0, 45.0, PROFILE).assess(&(start(10_250.0, 50.0, 7.0, "") + &stacks));
    let moment = 500.0 * 5.0 + 200.0 * 12.5 + 120.0 * 10.5;
    near(found.of(Figure::WindLever), 504.0 * moment / (9810.0 * 10_250.0), 1e-9);
}

#[test]
fn a_set_that_applies_and_lacks_its_data_names_it() {
    let found = sine_ship(1.0, 45.0, "[rules]\nsets = ['passenger']")
        .assess(&start(10_250.0, 50.0, 7.0, ""));
    for (id, missing) in [
        ("weather", "windage"),
        ("crowding_heel", "crowding_moment"),
        ("turning_heel", "service_speed"),
    ] {
        assert!(found.check(id).reason().unwrap().contains(missing));
    }
    assert_eq!(found.verdict(), Status::NotAssessed);
}

#[test]
fn ice_and_soaking_add_their_weights() {
    let yard = sine_ship(1.0, 45.0, PROFILE);
    let iced = yard.assess(&format!("icing = 2\n{}", start(10_250.0, 50.0, 7.0, "")));
    let (deck, sides) = (2.0 * 0.030 * 2000.0, 2.0 * 0.015 * 700.0 * 1.05);
    near(iced.of(Figure::Displacement), 10_250.0 + deck + sides, 1e-6);
    near(
        iced.of(Figure::Kg) * iced.of(Figure::Displacement),
        // The top of the profile is on average 700 m² / 100 m over the water.
        71_750.0 + deck * 12.0 + 0.030 * 6750.0 * 1.1,
        1e-4,
    );
    let soaked = yard
        .assess(&(start(10_000.0, 50.0, 7.0, "") + &weight(500.0, 50.0, 12.0, "soaked = true")));
    near(soaked.of(Figure::Displacement), 10_550.0, 1e-9);
    assert_eq!(
        sine_ship(1.0, 45.0, "")
            .assess(&format!("icing = 1\n{}", start(10_250.0, 50.0, 7.0, "")))
            .verdict(),
        Status::NotAssessed
    );
}

/// With a hold whose table gives `moment` m⁴ at every level; the grain is part of the ship's start.
fn with_grain(height: f64, moment: f64, load: &str, more: &str) -> Assessment {
    let hold = format!("H = {{ stowage_factor = 1.25, {load} }}");
    sine_ship(
        height,
        45.0,
        &format!(
            "{more}\n[[hold]]\nid = 'H'\ntable = 'g.csv'\nuntrimmed_moment = {}",
            3.0 * moment
        ),
    )
    .with(
        "g.csv",
        format!("sounding,volume,lcg,vcg,grain_moment\n0,0,50,1,{moment}\n8,4000,50,5,{moment}"),
    )
    .assess(&start(10_250.0, 50.0, 7.0, &format!("[start.holds]\n{hold}")))
}

#[test]
fn each_grain_factor_is_applied_once() {
    let lever = |load, rules: &str| {
        with_grain(1.0, 1281.25, load, &format!("[rules]\n{rules}")).of(Figure::GrainLever)
    };
    near(lever("percent = 100, grain = true", ""), 0.1, 1e-9);
    near(lever("percent = 60, grain = true", ""), 0.112, 1e-9);
    near(lever("percent = 100, grain = true", "grain_voids = true"), 0.106, 1e-9);
    near(lever("percent = 60, grain = true", "grain_factors_included = true"), 0.1, 1e-9);
    near(lever("percent = 96, grain = 'untrimmed'", ""), 0.3, 1e-9);
}

#[test]
fn grain_heel_and_area_match_their_integrals_and_turn_at_their_limits() {
    let shifted = |height, lever: f64, more| {
        with_grain(height, lever * 12_812.5, "percent = 100, grain = true", more)
    };
    let lever_for = |heel: f64| (2.0 * heel).to_radians().sin() / (1.0 - 0.005 * heel);
    for (more, limit) in [("", 12.0), ("deck_angle = 9", 9.0)] {
        let status = |heel| shifted(1.0, lever_for(heel), more).check("grain_heel").status();
        assert_eq!((status(limit - 0.05), status(limit + 0.05)), (Status::Pass, Status::Fail));
    }
    // The curve and the arm scale together, so the heel stays at 8°.
    let unit_area = sine_area(45.0, 8.0, 40.0)
        - lever_for(8.0) * (32.0 * (1.0 - 0.005 * 24.0_f64)).to_radians();
    for (share, status) in [(1.002, Status::Pass), (0.998, Status::Fail)] {
        let height = share * 0.075 / unit_area;
        let found = shifted(height, height * lever_for(8.0), "");
        near(found.of(Figure::GrainResidualArea), share * 0.075, 1e-5);
        assert_eq!(found.check("grain_residual_area").status(), status);
        assert_eq!(shifted(share * 0.15, 0.01, "").check("grain_gm").status(), status);
    }
}

#[test]
fn grain_in_a_hold_with_no_moments_is_not_assessed() {
    let body = start(
        16_000.0,
        72.0,
        7.4,
        "[start.holds]\nH2 = { weight = 900, stowage_factor = 1.3, grain = true }",
    );
    assert!(
        Yard::of("hindship")
            .assess(&body)
            .check("grain_heel")
            .reason()
            .unwrap()
            .contains("No.2 hold needs a `grain_moment`")
    );
}
