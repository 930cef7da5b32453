//! More ways to a wrong pass, each of the same kind as another that is known.

use plimsoll::{Figure, Status};

use super::{BOX, decides, given, hull, survey, unproven};
use crate::bad_files::says;
use crate::support::{Reading, Yard, check_in, near, number, start, weight};

const PROFILE: &str = "[outfit]\nprofile = [[0, 0], [100, 0], [100, 10], [0, 10]]\n";

fn tank(id: &str, contents: &str, density: f64, boxes: &str) -> String {
    format!("[[tank]]\nid = '{id}'\ncontents = '{contents}'\ndensity = {density}\nbox = {boxes}\n")
}

#[test]
fn cargo_of_unknown_height_that_leaves_a_start_may_have_lain_low() {
    let yard = hull(BOX, 3000.0, 6.0, "[[hold]]\nid = 'H'\nbox = [35, 65, -8, 8, 1, 10]");
    let emptied = |load: &str| {
        let loads =
            format!("[start.holds]\nH = {{ weight = 2000{load} }}\n[holds]\nH = {{ weight = 0 }}");
        yard.assess(&start(8200.0, 50.0, 6.3, &loads))
    };
    // Ore lies at 1 + 800 / 480 / 2 m.
    let ore = emptied(", stowage_factor = 0.4");
    near(ore.of(Figure::Kg), (8200.0 * 6.3 - 2000.0 * (1.0 + 800.0 / 960.0)) / 6200.0, 1e-6);
    decides(&ore, "gm", Status::Fail);
    unproven(&emptied(""), "gm", "height of what was in H");
}

#[test]
fn a_consumable_is_taken_at_its_widest_surface_under_its_level() {
    // The tank is 14 m by 12 m, under a trunk that is 1 m wide.
    let fuel = tank("F", "fuel", 0.95, "[[43, 57, -6, 6, 0, 1], [43, 57, -0.5, 0.5, 1, 5]]");
    let found = hull(BOX, 8000.0, 6.6, &fuel).assess("[tanks]\nF = { percent = 90 }");
    let lost = 0.95 * 14.0 * (12_f64.powi(3) - 1.0) / 12.0 / found.of(Figure::Displacement);
    near(found.check("gm").value().unwrap(), found.of(Figure::Gm) - lost, 1e-6);
}

#[test]
fn unequal_tanks_abreast_are_a_pair() {
    let tanks = tank("P", "fuel", 0.95, "[42, 58, -6, 0, 0, 1]")
        + &tank("S", "heavy fuel", 0.95, "[43, 57, 0, 6, 0, 1]");
    let found = hull(BOX, 8000.0, 5.0, &tanks)
        .assess("[tanks]\nP = { percent = 99 }\nS = { percent = 99 }");
    let lost = 0.95 * (16.0 + 14.0) * 18.0 / found.of(Figure::Displacement);
    near(found.check("gm").value().unwrap(), found.of(Figure::Gm) - lost, 1e-6);
}

/// Two fuel tanks of 14 m by 5 m, known only by a capacity plan. Each has its own `keys`.
fn by_capacity(keys: [&str; 2]) -> Yard {
    let tank = |keys| {
        format!(
            "[[tank]]\n{keys}\ncontents = 'fuel'\ndensity = 0.95\ncapacity = 70\nvcg = 0.5\ninertia = 145.8\n"
        )
    };
    hull(BOX, 8000.0, 5.0, &keys.map(tank).concat())
}

#[test]
fn tanks_are_a_pair_by_their_names_or_by_the_length_that_their_inertia_shows() {
    let slack = |ids: [&str; 2], more: [&str; 2]| {
        let keys = [0, 1].map(|at| format!("id = '{}'\n{}", ids[at], more[at]));
        let full = ids.map(|id| format!("{id} = {{ percent = 98 }}\n")).concat();
        let found = by_capacity([&keys[0], &keys[1]]).assess(&format!("[tanks]\n{full}"));
        let lost = found.of(Figure::Gm) - found.check("gm").value().unwrap();
        lost * (8000.0 + 2.0 * 0.98 * 70.0 * 0.95) / (0.95 * 145.8)
    };
    near(slack(["FO1P", "FO1S"], ["lcg = 50"; 2]), 2.0, 1e-6);
    near(
        slack(["A", "B"], ["lcg = 50\nname = 'Port F.O.'", "lcg = 60\nname = 'Stbd FO'"]),
        2.0,
        1e-6,
    );
    near(slack(["A", "B"], ["lcg = 48\ntcg = -2.5", "lcg = 52\ntcg = 2.5"]), 2.0, 1e-6);
    near(slack(["FO1P", "FO2S"], ["lcg = 40\ntcg = -2.5", "lcg = 60\ntcg = 2.5"]), 1.0, 1e-6);
}

#[test]
fn a_pair_with_no_tcg_may_list_the_ship() {
    let yard = by_capacity(["id = 'FOP'\nlcg = 50", "id = 'FOS'\nlcg = 50"]);
    let allowance = |starboard: u32| {
        let tanks = format!("[tanks]\nFOP = {{ weight = 60 }}\nFOS = {{ weight = {starboard} }}");
        yard.assess(&tanks).check("area_0_30").allowance()
    };
    assert_eq!(allowance(60), 0.0);
    // 50 t at 0.4 of the breadth move G across, which takes TCG·sin 30° off the area.
    near(allowance(10), 50.0 * 6.4 / 8070.0 * 0.5, 1e-5);
}

#[test]
fn other_deck_cargo_and_discharged_logs_are_no_timber_stow() {
    let yard = given(hull(BOX, 7800.0, 5.0, PROFILE), "summer_draft = 5.0\ntimber_draft = 5.3");
    let row = |name: &str, tonnes| {
        weight(tonnes, 50.0, 11.5, &format!("name = '{name}'\naft = 20\nfwd = 80\ntop = 13"))
    };
    let mark = |rows: String| {
        yard.assess(&format!("rules = ['timber']\n{rows}")).check("load_line").limit()
    };
    assert_eq!(mark(row("Logs", 600.0)), Some(5.3));
    assert_eq!(mark(row("Containers", 600.0)), Some(5.0));
    assert_eq!(mark(row("Logs", 600.0) + &row("Landed", -600.0)), Some(5.0));
    assert_eq!(
        mark(start(9000.0, 50.0, 6.0, "") + &row("Logs", 0.0) + &row("Landed", -600.0)),
        Some(5.0)
    );
}

#[test]
fn deck_cargo_with_no_usable_top_cannot_pass_the_bridges_view() {
    let yard = hull(BOX, 8000.0, 5.0, &format!("{PROFILE}eye = [10, 19]\nbow = [100, 10]"));
    // A stack to 16 m that ends 70 m ahead hides 70 x 14 / 3 - 90 = 237 m, and 200 m is allowed.
    let stack =
        |tonnes: f64, top: &str| weight(tonnes, 50.0, 13.0, &format!("aft = 20\nfwd = 80\n{top}"));
    let known = yard.assess(&stack(200.0, "top = 16"));
    near(known.of(Figure::BlindLength), 70.0 * 14.0 / 3.0 - 90.0, 0.01);
    for rows in [stack(200.0, ""), stack(200.0, "top = 6"), stack(5.0, "").repeat(40)] {
        let found = yard.assess(&rows);
        assert_eq!(found.check("visibility").status(), Status::NotAssessed);
        assert!(found.warns("no top") || found.warns("top under its VCG"));
    }
}

#[test]
fn ice_is_allowed_for_on_deck_cargo_with_no_top() {
    let yard = hull(BOX, 8000.0, 5.0, PROFILE);
    let margin = |top: &str| {
        let stack = weight(200.0, 50.0, 14.0, &format!("aft = 15\nfwd = 85\n{top}"));
        yard.assess(&format!("icing = 1\n{stack}")).check("gm").margin().unwrap()
    };
    near(margin(""), margin("top = 18"), 0.001);
}

#[test]
fn an_observed_list_that_the_weights_do_not_explain_counts_in_the_criteria() {
    let yard = hull(BOX, 8200.0, 6.0, "");
    let (upright, listed) = (yard.assess(""), yard.assess("[observed]\nlist = 6"));
    // Wall-sided, TCG = tan 6 x (GM + BM / 2 x tan^2 6), and it takes TCG x sin 30 from the area.
    let (tan, bm) = (6_f64.to_radians().tan(), 256.0 / 60.0);
    let tcg = tan * (2.5 + bm - 6.0 + bm / 2.0 * tan * tan);
    let area = |found: &plimsoll::Assessment| found.check("area_0_30").value().unwrap();
    near(area(&listed), area(&upright) - tcg / 2.0, 1e-4);
}

#[test]
fn the_bridges_view_is_asked_for_by_length_overall() {
    let has = |more| {
        hull([54.0, 10.0, 5.0], 1000.0, 2.0, more)
            .assess("")
            .not_checked()
            .iter()
            .any(|it| it.id() == "visibility")
    };
    assert_eq!((has(""), has("[limits]\nloa = 60")), (false, true));
}

#[test]
fn an_exchange_is_checked_where_its_surface_is_widest() {
    // The surface is 14 m wide from 60 to 80 % full, and 2 m wide under and over that.
    let boxes = "[[40, 60, -1, 1, 0, 6], [40, 60, -7, 7, 6, 6.3], [40, 60, -1, 1, 6.3, 8.2]]";
    let yard = hull(BOX, 8000.0, 5.0, &tank("W", "ballast", 1.025, boxes));
    let lowest = yard.assess("[tanks]\nW = { percent = 79 }").of(Figure::Gm);
    let full = "[tanks]\nW = { percent = 100 }\n";
    let voyage = yard.job("voyage", &format!("{full}[[stage]]\nexchange = ['W']"), "");
    near(number(&voyage["stages"][1]["least_gm"]), lowest, 0.005);
    let plan = yard.job("ballast", full, "--target draft_mid=4.88");
    near(number(&plan["steps"][0]["least_gm"]), lowest, 0.005);
}

#[test]
fn a_job_does_not_pass_on_a_calculation_that_the_observations_contradict() {
    let yard = given(hull(BOX, 8000.0, 5.5, ""), "summer_draft = 5.05");
    let lift =
        "[lift]\nweight = 60\nhead = 20\nfrom_x = 50\nfrom_y = 18\nto_x = 50\nto_y = 0\nto_z = 5\n";
    let cases = [
        // The winter mark is at 4.945 m, and the ship is calculated to float at 4.878 m.
        ("voyage", "[[stage]]\nzone = 'winter'\n", "draft_mid = 5.0"),
        // The lift alone heels the ship about 6 degrees.
        ("lift", lift, "list = 5"),
        // That roll gives a GM of 0.19 m, and 0.30 m is required.
        ("dock", "", "roll_period = 30"),
        ("dock", "[dock]\nleast_gm = 1.2\n", "draft_fwd = 3.9\ndraft_aft = 5.9"),
    ];
    for (command, job, observed) in cases {
        assert_eq!(yard.printed(command, job, "").0, 0, "{command}");
        let (status, text) = yard.printed(command, &format!("{job}[observed]\n{observed}"), "");
        assert_eq!(status, 1, "{text}");
        says(&text, &["as it was observed"]);
    }
}

#[test]
fn an_outreach_on_the_other_side_is_checked_on_both() {
    let yard = hull(BOX, 8000.0, 5.5, "");
    let heel = |outreach: i32| {
        let lift = format!(
            "[lift]\nweight = 60\nhead = 20\nfrom_x = 50\nfrom_y = -10\nto_x = 50\nto_y = 0\nto_z = 5\noutreach = {outreach}"
        );
        number(
            &check_in(
                &yard.job("lift", &(weight(40.0, 50.0, 5.0, "tcg = -5") + &lift), ""),
                "lift_heel",
            )["value"],
        )
    };
    near(heel(22), heel(-22), 1e-9);
}

#[test]
fn one_read_out_point_does_not_hold_to_the_ships_ends() {
    let yard =
        hull(BOX, 8000.0, 5.0, "distribution = 'light.csv'\n[strength]\nlimits = 'limits.csv'")
            .with("light.csv", "aft,fwd,weight\n0,100,8000\n")
            .with(
                "limits.csv",
                "x,sea_sag,sea_hog,sea_shear_neg,sea_shear_pos\n50,20000,20000,90000,90000\n",
            );
    let row =
        |tonnes, x: f64| weight(tonnes, x, 4.0, &format!("aft = {}\nfwd = {}", x - 1.0, x + 1.0));
    // Each of the two loads sags the ship at its own place by about 400 t x 20^2 / 200 m = 7,850 kN.m.
    assert_eq!(
        yard.assess(&(row(200.0, 20.0) + &row(200.0, 80.0))).check("bending").status(),
        Status::Pass
    );
    // 800 t moved from 4 m on each side to 6 m bends it there by 1,400 t.m: 69 % of the midship limit.
    let moved = [(-400.0, 2.0), (800.0, 6.0), (-400.0, 10.0)].map(|(tonnes, x)| row(tonnes, x));
    unproven(&yard.assess(&moved.concat()), "bending", "do not reach");
}

#[test]
fn a_survey_names_a_tank_that_may_be_cargo_and_a_faulty_row() {
    let yard = hull(BOX, 8000.0, 5.0, &tank("D", "glycerine", 1.2, "[40, 60, -4, 4, 0, 3]"));
    let initial = survey(4.9, 0.0).replace("[survey]", "[initial_survey]")
        + "density = 1.025\ndeductibles = 0\n";
    let (status, text) = yard.printed(
        "survey",
        &format!("[tanks]\nD = {{ percent = 90 }}\n{}{initial}", survey(5.2, 0.0)),
        "",
    );
    assert_eq!(status, 1);
    says(&text, &["D is deducted", "`contents`"]);

    let table = Yard::table_box(BOX, "").edited("h.csv", "\n5,8200,50,50,", "\n5,8200,50,5,");
    assert_eq!(table.printed("survey", &survey(6.0, 0.0), "").0, 0);
    says(&table.printed("survey", &survey(5.0, 0.0), "").1, &["an error in the ship's data"]);
}

#[test]
fn an_empty_tank_is_filled_with_the_water_that_the_ship_floats_in() {
    let yard = hull(BOX, 8000.0, 5.0, &tank("W", "ballast", 1.025, "[40, 60, -4, 4, 0, 4]"));
    let plan = yard.job("ballast", "density = 1.0", "--target draft_mid=5.2");
    near(number(&plan["result"]["tanks"][0]["volume"]), 320.0, 1.6);
}
