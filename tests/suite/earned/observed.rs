//! What was read on the ship governs where it is worse than the calculation.

use plimsoll::{Figure, Status};

use super::{decides, hull};
use crate::support::{Reading, Yard, check_in, near, number};

/// A box that floats at 5 m, with a KM of 9.167 m and an MCTC of 170.8 t.m.
fn barge(vcg: f64, more: &str) -> Yard {
    hull([100.0, 20.0, 10.0], 10_250.0, vcg, more)
}

#[test]
fn a_flooded_ships_openings_are_lowered_by_its_observed_list_and_drafts() {
    let yard = barge(
        6.0,
        "[[opening]]\nname = 'Pipe'\nx = 50\ny = 9.8\nz = 7.6\nweathertight = true\n\
        [[compartment]]\nid = 'M'\nbox = [40, 60, -10, 10, 0, 10]\npermeability = 1",
    );
    let flooded =
        |observed: &str| yard.assess(&format!("[damage]\nflooded = ['M']\n[observed]\n{observed}"));
    near(flooded("").of(Figure::OpeningClearance), 7.6 - 6.25, 1e-6);
    for observed in ["list = 12", "draft_mid = 7.8"] {
        decides(&flooded(observed), "damage_openings", Status::Fail);
    }
}

#[test]
fn an_observed_list_is_the_moment_that_the_timed_gm_needs() {
    // With C = 0.422, that roll gives a GM of 0.986 m.
    let observed = "[observed]\nlist = -2\nroll_period = 17\n";
    let lift = "[lift]\nweight = 110\nhead = 28\nfrom_x = 50\nfrom_y = 22\nto_x = 50\nto_y = 0\nto_z = 5\n";
    let found = barge(6.6, "").job("lift", &format!("{observed}{lift}"), "");
    near(number(&found["steps"][0]["result"]["list"]), -2.0, 0.05);
    assert_eq!(check_in(&found, "lift_heel")["status"], "fail");
}

#[test]
fn drafts_that_are_read_aground_give_the_depth_of_water() {
    let yard = barge(8.6, "");
    let reaction = |more: &str| {
        number(
            &yard.job("aground", &format!("[aground]\nx = 86\nfall = 0.5\n{more}"), "")["reaction"],
        )
    };
    near(
        reaction("[observed]\ndraft_fwd = 4.05\ndraft_aft = 5.35"),
        reaction("depth = 4.232"),
        2.0,
    );
}

#[test]
fn a_hogged_ships_ends_count_against_a_stages_draft() {
    let voyage = "[observed]\ndraft_fwd = 5.12\ndraft_mid = 4.96\ndraft_aft = 5.12\n[[stage]]\nmax_draft = 5.02";
    assert_eq!(barge(6.0, "").job("voyage", voyage, "")["status"], "fail");
}

#[test]
fn docking_takes_the_trim_of_one_end_and_midship_and_the_gm_of_a_timed_roll() {
    let trimmed = barge(8.6, "").job("dock", "[observed]\ndraft_aft = 5.75\ndraft_mid = 5.0", "");
    near(number(&trimmed["upthrust"]), 100.0 * 170.83 * 1.5 / 50.0, 2.0);
    let timed = barge(6.6, "").job("dock", "[observed]\nroll_period = 17", "");
    near(number(&timed["gm_afloat"]), (2.0 * 0.422 * 20.0 / 17.0_f64).powi(2), 1e-3);
    assert!(number(&timed["greatest_trim"][0]) > 0.0);
}

#[test]
fn an_exchange_leaves_the_water_of_its_stage_in_the_tank() {
    let yard = barge(
        6.0,
        "[[tank]]\nid = 'W'\ncontents = 'ballast'\ndensity = 1.025\nbox = [40, 60, -5, 5, 0, 4]",
    );
    let voyage = yard.job(
        "voyage",
        "[tanks]\nW = { percent = 100, density = 1.0 }\n[[stage]]\nexchange = ['W']",
        "",
    );
    near(
        number(&voyage["stages"][1]["end"]["result"]["displacement"]),
        10_250.0 + 800.0 * 1.025,
        0.01,
    );
}

#[test]
fn a_plan_carries_a_sag_or_a_single_reading_forward() {
    let tank =
        "[[tank]]\nid = 'W'\ncontents = 'ballast'\ndensity = 1.025\nbox = [40, 60, -5, 5, 0, 4]";
    let yard = barge(6.0, tank).edited("ship.toml", "lbp", "summer_draft = 6\nlbp");
    let cargo = "[[weight]]\nname = 'C'\nweight = 0\nlcg = 50\nvcg = 4\n[observed]\n";
    let sagged = format!("{cargo}draft_fwd = 4.9\ndraft_mid = 5.04\ndraft_aft = 4.9");
    for target in ["load-line", "most"] {
        let found = yard.job("solve", &sagged, &format!("--vary C.weight --target {target}"));
        near(number(&found["solution"]["C.weight"]), (6.0 - 5.04) * 2050.0, 0.5);
    }
    for (read, port) in [("draft_mid = 6.3", 9.0), ("draft_aft = 5.6", 5.5), ("list = 0.9", 5.1)] {
        let plan = yard.job("ballast", &format!("{cargo}{read}\n[port]\nmax_draft = {port}"), "");
        assert_eq!(plan["status"], "fail", "{read}");
        assert_eq!(plan["as_observed"]["status"], "fail", "{read}");
    }
}

#[test]
fn stability_is_also_checked_at_the_observed_draft() {
    let yard =
        barge(8.0, "[tables]\nmin_gm = 'gm.csv'").with("gm.csv", "draft,gm\n4,0.5\n5,0.5\n6,1.5\n");
    decides(&yard.assess(""), "min_gm", Status::Pass);
    let found = yard.json("[observed]\ndraft_mid = 5.9");
    let check = check_in(&found, "min_gm");
    near(number(&check["limit"]), 1.4, 1e-6);
    near(number(&check["value"]), 5.9 / 2.0 + 400.0 / (12.0 * 5.9) - 8.0, 1e-6);
    assert_eq!(check["status"], "fail");
}

const FUEL: &str =
    "[[tank]]\nid = 'F'\ncontents = 'fuel'\ndensity = 1\nbox = [48, 52, -10, 10, 0, 1]\n";

#[test]
fn every_reading_counts_together_with_the_others_and_with_a_slack_tank() {
    // Slack, the tank has a moment of 4 x 20^3 / 12 t.m.
    let yard = barge(7.0, FUEL);
    let gm = |observed: &str| {
        let found = yard.json(&format!("[tanks]\nF = {{ percent = 100 }}\n[observed]\n{observed}"));
        check_in(&found, "gm").clone()
    };
    let (kg, fsm) = ((10_250.0 * 7.0 + 80.0 * 0.5) / 10_330.0, 4.0 * 8000.0 / 12.0);
    let at_6_m = 3.0 + 400.0 / 72.0 - kg - fsm / 12_300.0;
    near(number(&gm("draft_mid = 6")["value"]), at_6_m, 1e-4);
    // With C = 0.422, a roll of 29 s gives a GM of 0.339 m, and the slack tank takes 0.258 m of that.
    assert_eq!(gm("roll_period = 29")["status"], "not_assessed");
    assert_eq!(gm("roll_period = 24")["status"], "pass");
}

#[test]
fn an_observed_trim_lowers_an_opening_for_the_criteria() {
    let yard = barge(6.0, "[[opening]]\nname = 'Vent'\nx = 5\ny = 7\nz = 9.9\nboth_sides = true");
    // A box heels about its centre line, so the vent goes under at about atan(its height / 7): 35 deg
    // on an even keel, and under 29 deg with the 1.125 m that this trim takes off.
    decides(&yard.assess(""), "area_30_40", Status::Pass);
    decides(
        &yard.assess("[observed]\ndraft_fwd = 3.75\ndraft_aft = 6.25"),
        "area_30_40",
        Status::Fail,
    );
}

#[test]
fn a_draft_that_was_read_on_one_side_counts() {
    let yard = barge(6.0, "").edited("ship.toml", "lbp", "summer_draft = 5.05\nlbp");
    decides(&yard.assess("[survey]\nmid_port = 5.1"), "load_line", Status::Fail);
    // Listed 1 deg to starboard, the port side reads 0.175 m less than the centre line.
    let listed = yard.assess("[observed]\nlist = 1\n[survey]\nmid_port = 4.9");
    near(listed.of(Figure::LoadLineDraft), 4.9 + 10.0 * 1.0_f64.to_radians().tan(), 1e-3);
    for read in ["[survey]\naft_stbd = 5.3", "[observed]\ndraft_fwd = 4.7\ndraft_mid = 5.0"] {
        near(yard.assess(read).of(Figure::PortDraft), 5.3, 1e-6);
    }
}

#[test]
fn timber_inside_a_start_cannot_be_soaked_by_a_flag() {
    let start = "[start]\ndraft_fwd = 5\ndraft_aft = 5\nkg = 7\n";
    let found =
        barge(6.0, "").assess(&format!("{start}{}soaked = true", crate::support::DECK_STOW));
    decides(&found, "gm", Status::NotAssessed);
}
