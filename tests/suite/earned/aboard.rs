//! The rules read what is aboard, however it was typed.

use plimsoll::{Figure, Status};

use super::{BOX, decides, given, hull};
use crate::bad_files::says;
use crate::support::{Reading, Yard, assessed, check_in, in_project, near, number, weight};

#[test]
fn grain_is_under_the_grain_code_in_any_measure() {
    let hold = "[[hold]]\nid = 'H1'\nbox = [10, 90, -8, 8, 1.5, 10]\ngrain_table = 'grain.csv'";
    let yard = hull(BOX, 2000.0, 6.5, hold)
        .with("grain.csv", "volume,grain_moment\n0,0\n5440,14000\n10880,3000\n");
    for amount in ["ullage = 0", "percent = 100", "sounding = 8.5", "volume = 10880"] {
        let found = yard
            .assess(&format!("[holds]\nH1 = {{ {amount}, stowage_factor = 1.3, grain = true }}"));
        near(found.of(Figure::GrainLever), 3000.0 / (2600.0 + 10_880.0), 1e-6);
        near(found.of(Figure::GrainHeel), 15.47, 0.01);
        decides(&found, "grain_heel", Status::Fail);
    }
    let empty = yard.assess("[holds]\nH1 = { ullage = 8.5, stowage_factor = 1.3, grain = true }");
    assert!(empty.checks().iter().all(|check| check.id() != "grain_heel"));
}

#[test]
fn a_half_full_hold_is_partly_filled_even_if_marked_untrimmed() {
    let hold = "[[hold]]\nid = 'H1'\nbox = [10, 90, -8, 8, 1.5, 10]\ngrain_table = 'grain.csv'\nuntrimmed_moment = 4000";
    let yard = hull(BOX, 2000.0, 6.5, hold)
        .with("grain.csv", "volume,grain_moment\n0,0\n5440,24000\n10880,3000\n");
    let found =
        yard.assess("[holds]\nH1 = { percent = 50, stowage_factor = 1.3, grain = 'untrimmed' }");
    near(found.of(Figure::GrainLever), 1.12 * 24_000.0 / (2600.0 + 5440.0), 1e-6);
    decides(&found, "grain_heel", Status::Fail);
    assert!(found.warns("taken as partly filled"));
}

#[test]
fn a_load_beyond_the_stern_is_picked_up_from_ashore() {
    let body = weight(1900.0, 30.0, 2.6, "")
        + "[lift]\nweight = 350\nhead = 25\nfrom_x = -15\nfrom_y = 0\nfrom_z = 3\nto_x = -16\nto_y = 0\nto_z = 3";
    let found = Yard::of("built-in:box-barge").job("lift", &body, "");
    let lifted = &found["steps"][1]["result"];
    near(number(&lifted["displacement"]), 2970.0, 1e-6);
    near(number(&lifted["trim"]), 350.0 * 45.0 / 5535.0, 0.005);
    assert_eq!(check_in(&found, "lift_freeboard")["status"], "fail");
}

#[test]
fn timber_rules_and_marks_need_a_deck_stow_and_no_other_set_replaces_the_ships_own() {
    let profile = "[outfit]\nprofile = [[0, 0], [100, 0], [100, 10], [0, 10]]";
    let yard = given(hull(BOX, 3000.0, 6.78, profile), "summer_draft = 5.0\ntimber_draft = 5.3");
    for set in ["timber", "pontoon", "supply", "container"] {
        let found = yard.assess(&format!("rules = ['{set}']\n{}", weight(5400.0, 50.0, 6.5, "")));
        near(found.check("load_line").margin().unwrap(), 5.0 - 8400.0 / 1640.0, 0.001);
        near(found.check("gm").limit().unwrap(), 0.15, 1e-9);
        decides(&found, "gm", Status::Fail);
    }
    let stow = weight(400.0, 50.0, 11.0, "aft = 20\nfwd = 80\ntop = 12");
    let found =
        yard.assess(&format!("rules = ['timber']\n{}{stow}", weight(5000.0, 50.0, 5.0, "")));
    near(found.check("load_line").limit().unwrap(), 5.3, 1e-9);
}

#[test]
fn a_deck_stow_has_one_windage_however_it_is_cut_into_rows() {
    let posts: String = [86, 66, 46, 26]
        .map(|x| format!("[{x}, 10], [{x}, 25], [{0}, 25], [{0}, 10], ", x - 2))
        .concat();
    let profile = format!("[outfit]\nprofile = [[0, 0], [100, 0], [100, 10], {posts}[0, 10]]");
    let yard = hull(BOX, 5000.0, 6.1, &profile);
    // The side, the posts, and the stow beside them: each area with its height.
    let draft = 6000.0 / 1640.0;
    let parts = [(100.0 * (10.0 - draft), (10.0 + draft) / 2.0), (120.0, 17.5), (792.0, 15.5)];
    let moment: f64 = parts.iter().map(|(area, z)| area * (z - draft / 2.0)).sum();
    for cuts in [&[10.0, 90.0][..], &[10.0, 24.0, 26.0, 45.0, 90.0]] {
        let row = |ends: &[f64]| {
            let size = format!("aft = {}\nfwd = {}\ntop = 21", ends[0], ends[1]);
            weight(12.5 * (ends[1] - ends[0]), (ends[0] + ends[1]) / 2.0, 14.0, &size)
        };
        let found = yard.assess(&cuts.windows(2).map(row).collect::<String>());
        near(found.of(Figure::WindLever), 504.0 * moment / (9810.0 * 6000.0), 1e-6);
        near(found.of(Figure::WindHeel), 16.2, 0.05);
        decides(&found, "wind_heel", Status::Fail);
    }
}

#[test]
fn a_survey_deducts_ballast_in_a_hold() {
    let hold =
        "[[hold]]\nid = 'H2'\ncontents = 'ballast'\ndensity = 1.025\nbox = [40, 60, -8, 8, 1, 10]";
    let body = format!("[holds]\nH2 = {{ percent = 100 }}\n{}", super::survey(3.629, 0.0));
    let found = hull(BOX, 3000.0, 5.0, hold).job("survey", &body, "");
    near(number(&found["deductibles"]), 2880.0 * 1.025, 1e-6);
    near(number(&found["net"]), 3.629 * 1640.0 - 2952.0, 0.01);
}

#[test]
fn a_start_by_drafts_is_weighed_once_in_the_water_that_it_was_read_in() {
    let yard = Yard::of("hindship");
    let start = |density, draft| {
        format!("density = {density}\n[start]\ndraft_fwd = {draft}\ndraft_aft = {draft}\nkg = 7\n")
    };
    let river = start(1.025, 8.0) + "[[stage]]\ndays = 1\ndensity = 1.0\nmax_draft = 8.1";
    let sea = start(1.004, 9.35) + "[[stage]]\ndays = 1\ndensity = 1.025";
    for (body, fwd, aft) in [(&river, 8.194, 8.152), (&sea, 9.158, 9.207)] {
        let end = &yard.job("voyage", body, "")["stages"][1]["end"]["result"];
        near(number(&end["draft_fwd"]), fwd, 0.003);
        near(number(&end["draft_aft"]), aft, 0.003);
    }
    assert_eq!(yard.job("voyage", &river, "")["status"], "fail");

    let cargo = start(1.025, 7.0) + &weight(1000.0, 72.0, 7.0, "name = 'c'");
    let question =
        "--vary c.weight --vary c.lcg --target most --target even-keel --with density=1.0,bar=8.2";
    near(number(&yard.job("solve", &cargo, question)["solution"]["c.weight"]), 2347.8, 0.5);
}

#[test]
fn the_most_cargo_is_shared_between_two_holds_on_an_even_keel() {
    let body = "[start]\ndraft_fwd = 6.5\ndraft_aft = 7.3\nkg = 6\n".to_owned()
        + &weight(400.0, 120.0, 5.0, "name = 'a'")
        + &weight(400.0, 58.0, 5.0, "name = 'b'")
        + "[port]\nmax_draft = 7.5";
    let question = "--vary a.weight --vary b.weight --target most --target even-keel";
    let found = Yard::of("hindship").job("solve", &body, question);
    assert_eq!(found["solved"], true);
    near(number(&found["result"]["draft_fwd"]), 7.5, 0.001);
    near(number(&found["result"]["draft_aft"]), 7.5, 0.001);
}

#[test]
fn a_condition_in_a_copied_folder_belongs_to_the_copy() {
    let copy = Yard::of(".").with_all(&in_project("ships/hindship"));
    let copy = copy.edited("ship.toml", "weight = 5499.8", "weight = 6499.8");
    let [own, built_in] = [copy.path("conditions/loaded.toml"), "hindship/loaded".into()]
        .map(|path| assessed(path).of(Figure::Displacement));
    near(own - built_in, 1000.0, 1e-6);

    let older = copy.edited("conditions/loaded.toml", "ship = \"..\"", "ship = \"hindship\"");
    let found = assessed(older.path("conditions/loaded.toml"));
    near(found.of(Figure::Displacement), built_in, 1e-6);
    says(&found.warnings().join(" "), &["built-in"]);
}
