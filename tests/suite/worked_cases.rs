//! Published answers to worked problems, for ships known by their tables.

use plimsoll::{Assessment, Figure, Status};

use crate::support::{Reading, Yard, in_project, near, start, weight};

fn hindship(body: &str) -> Assessment {
    Yard::of("hindship").assess(body)
}

fn from_drafts(fwd: f64, aft: f64) -> String {
    format!("[start]\ndraft_fwd = {fwd}\ndraft_aft = {aft}\n")
}

#[track_caller]
fn drafts_are(found: &Assessment, fwd: f64, aft: f64, tolerance: f64) {
    near(found.of(Figure::DraftFwd), fwd, tolerance);
    near(found.of(Figure::DraftAft), aft, tolerance);
}

#[test]
fn cargo_shifted_forward() {
    let shift = weight(-220.0, 80.79, 10.0, "") + &weight(220.0, 112.5, 10.0, "");
    drafts_are(&hindship(&(from_drafts(5.62, 6.78) + &shift)), 5.816, 6.579, 0.003);
}

#[test]
fn cargo_loaded_and_water_used() {
    let rows = weight(220.0, 103.91, 10.0, "") + &weight(-30.0, 5.86, 8.0, "");
    drafts_are(&hindship(&(from_drafts(7.66, 7.82) + &rows)), 7.981, 7.667, 0.003);
}

#[test]
fn loading_in_dock_water() {
    let rows = weight(470.0, 60.2, 9.8, "") + &weight(150.0, 124.63, 1.14, "fsm = 424.9");
    let known = start(10_230.0, 71.62, 7.847, "fsm = 787.7");
    let found = hindship(&format!("density = 1.014\n{known}{rows}"));
    drafts_are(&found, 5.172, 5.904, 0.003);
    near(found.of(Figure::Gm), 0.656, 0.003);
}

#[test]
fn tanks_pressed_up() {
    let rows = weight(263.8, 57.58, 0.63, "")
        + &weight(65.0, 38.24, 0.85, "")
        + &weight(9.0, 39.73, 0.87, "fsm = -242");
    let found = hindship(&(start(18_529.3, 72.34, 7.807, "fsm = 1552") + &rows));
    drafts_are(&found, 8.782, 9.060, 0.003);
    near(found.of(Figure::Gm), 0.626, 0.003);
}

#[test]
fn loading_then_moving_into_a_river() {
    let known = from_drafts(7.23, 7.93) + "density = 1.025\n";
    let found = hindship(&format!("density = 1.009\n{known}{}", weight(810.0, 71.0, 8.0, "")));
    near(found.of(Figure::DraftLcf), 8.036, 0.003);
}

#[test]
fn list_from_a_shift_across() {
    let known = start(13_530.0, 72.5, 7.344, &format!("fsm = {}", 0.076 * 13_530.0));
    let shift = weight(-30.0, 70.0, 8.0, "") + &weight(30.0, 70.0, 8.0, "tcg = 7.5");
    near(hindship(&format!("density = 1.015\n{known}{shift}")).of(Figure::List), 1.1, 0.1);
}

#[test]
fn container_ship_light_and_in_ballast() {
    let yard = Yard::of(in_project("tests/data/container-3700"));
    let light = yard.assess("");
    drafts_are(&light, 1.526, 6.086, 0.003);
    near(light.of(Figure::Gm), 8.096, 0.003);
    let ballast = yard.assess(&start(32_980.1, 113.116, 9.584, "fsm = 5847"));
    drafts_are(&ballast, 5.553, 8.443, 0.003);
    near(ballast.of(Figure::Gm), 5.967, 0.003);
}

#[test]
fn bulk_carrier_with_her_forward_hold_discharged() {
    let yard = Yard::of(in_project("tests/data/bulker-150k"));
    let found = yard.assess(&(from_drafts(16.9, 16.9) + &weight(-16_032.0, 107.827, 13.0, "")));
    drafts_are(&found, 11.022, 19.959, 0.005);
}

fn deep_hindship() -> Assessment {
    hindship(&start(18_529.0, 72.3, 7.539, &format!("fsm = {}", 0.084 * 18_529.0)))
}

#[test]
fn righting_levers_from_cross_curves() {
    let found = deep_hindship();
    near(found.of(Figure::Gm), 0.726, 0.003);
    for (heel, gz) in [(10.0, 0.191), (20.0, 0.383), (30.0, 0.500), (40.0, 0.596), (60.0, 0.425)] {
        near(found.gz(heel).unwrap(), gz, 0.005);
        near(found.gz(-heel).unwrap(), gz, 0.005);
    }
    near(found.of(Figure::Area0To30), 0.139, 0.003);
    near(found.of(Figure::GzMax), 0.61, 0.015);
    near(found.of(Figure::GzMaxAngle), 42.0, 2.5);
    assert!(found.gz(75.0).unwrap() > 0.0);
    assert_eq!((found.gz(75.1), found.figure(Figure::VanishingAngle)), (None, None));
}

#[test]
fn the_curve_leaves_upright_with_slope_gm() {
    let found = deep_hindship();
    near(found.gz(1e-4).unwrap() / 1e-4_f64.to_radians(), found.of(Figure::Gm), 1e-4);
}

#[test]
fn list_read_from_the_curve() {
    let list = |w, kg, tcg| hindship(&start(w, 72.5, kg, &format!("tcg = {tcg}"))).of(Figure::List);
    near(list(13_960.7, 8.108, -0.0573), -6.25, 0.7);
    near(list(18_292.7, 7.535, -0.1072), -5.5, 0.7);
}

#[test]
fn levers_of_a_ship_known_only_by_her_cross_curves() {
    let found =
        Yard::of(in_project("tests/data/vijay")).assess(&start(15_400.0, 70.0, 6.1, "fsm = 3050"));
    let heels = [5.0, 10.0, 20.0, 30.0, 45.0, 60.0, 75.0];
    for (heel, gz) in heels.into_iter().zip([0.247, 0.481, 0.958, 1.492, 2.093, 2.161, 1.840]) {
        near(found.gz(heel).unwrap(), gz, 0.005);
    }
    assert_eq!(found.check("gm").status(), Status::NotAssessed);
}

/// A ship with no cross curves, and the given GM and BM at 18,565 t.
fn wall_sided(gm: f64, bm: f64, tcg: f64) -> Assessment {
    let row = |draft, tonnes| format!("{draft},{tonnes},70,70,4,{},200\n", 4.0 + bm);
    let table = format!("draft,displacement,lcb,lcf,kb,km,mctc\n{}{}", row(8, 18e3), row(9, 20e3));
    Yard::build("lbp = 140\nbreadth = 20\ndepth = 14\n[tables]\nhydrostatics = 'h.csv'")
        .with("h.csv", table)
        .assess(&start(18_565.0, 70.0, 4.0 + bm - gm, &format!("tcg = {tcg}")))
}

#[test]
fn loll_by_the_wall_sided_formula_is_never_called_list() {
    let found = wall_sided(-0.2, 5.029, 0.0);
    near(found.of(Figure::Loll), 15.75, 0.1);
    assert_eq!(found.figure(Figure::List), None);
    assert!(found.warns("wall-sided estimate") && found.warns("lolls"));
    assert_eq!(found.check("area_0_30").status(), Status::NotAssessed);
    assert_eq!(found.verdict(), Status::Fail);
}

#[test]
fn hindship_lolls_a_little() {
    let tables = std::fs::read(in_project("ships/hindship/hydrostatics.csv")).unwrap();
    let found =
        Yard::build("lbp = 143.16\nbreadth = 20\ndepth = 11.818\n[tables]\nhydrostatics = 'h.csv'")
            .with("h.csv", tables)
            .assess(&start(16_875.5, 72.5, 8.158, "fsm = 1798"));
    near(found.of(Figure::Gm), -0.005, 0.003);
    near(found.of(Figure::Loll), 2.9, 0.3);
    near(found.of(Figure::GmAtLoll), 0.010, 0.003);
}

#[test]
fn list_with_no_gm() {
    near(wall_sided(0.0, 3.6, -0.02).of(Figure::List), -12.57, 0.1);
    near(wall_sided(0.0, 3.678, 2.0 * 2.45 / 18_565.0).of(Figure::List), 3.0, 0.1);
}

#[test]
fn the_estimate_stops_at_the_deck_edge() {
    let kg = 2.0 + 100.0 / 48.0 - 0.6;
    let found = Yard::table_box([45.0, 10.0, 6.0], "").assess(&start(1845.0, 22.5, kg, ""));
    near(found.gz(20.0).unwrap(), 0.252, 0.003);
    assert!(found.gz(21.7).is_some() && found.gz(21.9).is_none());
}
