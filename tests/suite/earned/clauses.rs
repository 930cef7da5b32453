//! Clauses that decide a verdict only in some conditions.

use plimsoll::{Figure, Status};

use super::{BOX, decides, given, hull, survey};
use crate::bad_files::says;
use crate::support::{Reading, near, number};

#[test]
fn port_drafts_are_to_the_bottom_of_the_keel() {
    let yard = hull([40.0, 9.0, 4.0], 600.0, 2.5, "[marks]\nfwd = 40\naft = 0\nkeel = 0.3");
    let found = yard.assess("[port]\nmax_draft = 1.75\nwater_depth = 1.85\nunder_keel = 0.2");
    let draft = 600.0 / 369.0 + 0.3;
    near(found.of(Figure::PortDraft), draft, 1e-6);
    near(found.of(Figure::UnderKeel), 1.85 - draft, 1e-6);
    decides(&found, "port_draft", Status::Fail);
    decides(&found, "under_keel", Status::Fail);
}

#[test]
fn full_cargo_tanks_have_the_free_surface_of_98_percent() {
    let tank = |aft: i32| {
        format!(
            "[[tank]]\nid = 'C{aft}'\ncontents = 'cargo'\ndensity = 0.85\nbox = [{aft}, {}, -8, 8, 1.5, 11]\n",
            aft + 20
        )
    };
    let ends = [10, 30, 50, 70];
    let yard = hull([100.0, 16.0, 11.0], 2400.0, 7.2, &ends.map(tank).concat());
    let filled = |percent| {
        let loads = ends.map(|aft| format!("C{aft} = {{ percent = {percent} }}\n"));
        yard.assess(&format!("[tanks]\n{}", loads.concat()))
    };
    // At 5° the ullage space is a wedge, and the surface is its long side.
    let heel = 5f64.to_radians();
    let surface = (2.0 * 0.02 * 16.0 * 9.5 / heel.tan()).sqrt() / heel.cos();
    let moment = 0.85 * 80.0 * surface.powi(3) / 12.0;
    let found = filled(98);
    near(found.of(Figure::Fsm), moment, 0.01);
    near(found.of(Figure::Gm), -0.008, 0.001);
    near(found.of(Figure::Area0To30), 0.009, 0.001);
    near(found.of(Figure::Area0To40), 0.034, 0.001);
    decides(&found, "gm", Status::Fail);
    near(filled(100).of(Figure::Fsm), moment, 0.01);
}

#[test]
fn at_sea_a_tank_of_each_consumable_is_taken_as_slack() {
    let tank =
        "[[tank]]\nid = 'FO'\ncontents = 'fuel'\ndensity = 0.95\nbox = [25, 35, -6, 6, 0, 1]";
    let ship = |rules: &str| hull([60.0, 12.0, 6.0], 1500.0, 6.0, &format!("{tank}\n{rules}"));
    let full = "[tanks]\nFO = { percent = 98 }";
    let found = ship("").assess(full);
    near(found.of(Figure::Gm), 0.969, 0.001);
    near(found.of(Figure::Gm) - found.check("gm").value().unwrap(), 1368.0 / 1611.72, 1e-6);
    decides(&found, "gm", Status::Fail);

    let in_port = ship("").assess(&format!("harbour = true\n{full}"));
    assert_eq!((in_port.verdict(), in_port.seagoing_verdict()), (Status::Pass, Some(Status::Fail)));
    decides(&ship("[rules]\nslack_consumables = false").assess(full), "gm", Status::Pass);
}

#[test]
fn the_weather_criterion_rolls_from_a_list_to_windward() {
    let more = "tcg = -0.1585\n[outfit]\nprofile = [[0, 0], [100, 0], [100, 12], [0, 12]]\n\
        [[opening]]\nname = 'Door'\nx = 50\ny = 8\nz = 8";
    let found = hull([100.0, 16.0, 12.0], 8200.0, 4.5, more).assess("");
    near(found.of(Figure::WeatherAreaA), 0.209, 0.001);
    near(found.of(Figure::WeatherAreaB), 0.198, 0.001);
    decides(&found, "weather", Status::Fail);
}

#[test]
fn the_range_after_flooding_counts_from_the_loll_on_either_side() {
    for y in [-15, 15] {
        let more = format!(
            "[[opening]]\nname = 'Vent'\nx = 50\ny = {y}\nz = 12.6\n\
             [[compartment]]\nid = 'M'\nbox = [40, 60, -15, 15, 0, 14]\npermeability = 1"
        );
        let found =
            hull([100.0, 30.0, 14.0], 14_760.0, 15.569, &more).assess("[damage]\nflooded = ['M']");
        near(found.of(Figure::ResidualRange), 23.8 - 6.0, 0.05);
        decides(&found, "damage_range", Status::Fail);
    }
}

#[test]
fn a_place_in_two_flooded_spaces_floods_once() {
    let space = |id, aft, fwd| {
        format!(
            "[[compartment]]\nid = '{id}'\nbox = [{aft}, {fwd}, -8, 8, 0, 10]\npermeability = 1\n"
        )
    };
    let spaces = space("A", 40, 55) + &space("B", 45, 60) + &space("C", 48, 52);
    let found = hull(BOX, 8200.0, 5.0, &spaces).assess("[damage]\nflooded = ['A', 'B', 'C']");
    near(found.of(Figure::DraftMid), 5.0 / 0.8, 1e-6);
    near(found.of(Figure::Floodwater), 20.0 * 16.0 * 6.25 * 1.025, 1e-3);
}

#[test]
fn a_surveys_drafts_are_brought_to_the_conditions_water_for_the_load_line() {
    let yard = given(hull(BOX, 8000.0, 5.0, ""), "summer_draft = 5");
    let read = |water: f64, draft: f64, dock: f64| {
        yard.assess(&format!("density = {water}\n{}density = {dock}", survey(draft, 0.0)))
    };
    let in_the_river = read(1.025, 5.1, 1.0);
    near(in_the_river.of(Figure::LoadLineDraft), 5.1 / 1.025, 0.001);
    assert_eq!(in_the_river.check("load_line").status(), Status::Pass);
    let at_sea = read(1.0, 5.1, 1.025);
    near(at_sea.of(Figure::LoadLineDraft), 5.1 * 1.025, 0.001);
    decides(&at_sea, "load_line", Status::Fail);
}

#[test]
fn a_survey_warns_of_an_overload_and_of_a_list() {
    let yard = given(hull(BOX, 8000.0, 5.0, ""), "summer_draft = 6");
    for (drafts, words) in [(survey(6.4, 0.0), "656 t"), (survey(5.5, 0.11), "lists 0.8 deg")] {
        let (status, text) = yard.printed("survey", &drafts, "");
        assert_eq!(status, 1);
        says(&text, &[words]);
    }
    assert_eq!(yard.printed("survey", &survey(5.5, 0.0), "").0, 0);
}

#[test]
fn ice_lies_on_the_ships_decks_and_adds_to_its_windage() {
    let more =
        "[outfit]\nprofile = [[0, 0], [100, 0], [100, 10], [0, 10]]\n[tables]\ndecks = 'decks.csv'";
    let yard = hull(BOX, 8200.0, 5.0, more)
        .with("decks.csv", "deck,area,vcg,lcg\nMain,1400,10,50\nHouse,200,22,50\n");
    let found = yard.json("icing = 1");
    // B 6.3.1: 30 kg/m² on the decks, and 7.5 kg/m² on each side with 5 % more area and 10 % more moment.
    let (tonnes, moment) = (
        0.03 * 1600.0 + 0.015 * 500.0 * 1.05,
        0.03 * (14_000.0 + 4400.0) + 0.015 * 500.0 * 7.5 * 1.1,
    );
    let (total, draft) = (8200.0 + tonnes, (8200.0 + tonnes) / 1640.0);
    near(number(&found["displacement"]), total, 1e-6);
    near(number(&found["kg"]), (41_000.0 + moment) / total, 1e-6);
    let (area, centre) = (100.0 * (10.0 - draft), (10.0 + draft) / 2.0);
    let heeling = 504.0 * area * (1.1 * centre - 1.05 * draft / 2.0) / 9810.0;
    near(number(&found["wind_lever"]), heeling / total, 1e-6);
}
