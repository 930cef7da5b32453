//! Dry docking, grounding and inclining.

use crate::bad_files::says;
use crate::support::{Yard, bisect, near, number, run, start, weight};
use crate::working::adds_up;

/// Hindship at this displacement, trimmed by the stern.
fn trimmed(displacement: f64, trim: f64, kg: f64, fsc: f64) -> String {
    let level = Yard::of("hindship").json(&start(displacement, 72.0, kg, ""));
    let lcg = number(&level["lcb"]) - trim * 100.0 * number(&level["mctc"]) / displacement;
    start(displacement, lcg, kg, &format!("fsm = {}", fsc * displacement))
}

#[test]
fn the_published_dockings() {
    let yard = Yard::of("hindship");
    let found = yard.job("dock", &trimmed(9540.0, 0.78, 7.826, 0.164), "");
    near(number(&found["gm_afloat"]), 0.980, 0.003);
    near(number(&found["upthrust"]), 177.5, 2.0);
    near(number(&found["gm_on_blocks"]), 0.813, 0.003);
    near(number(&found["gm_by_method"][0]), 0.832, 0.003);
    near(number(&found["draft_gm_gone"][0]), 4.402, 0.005);
    near(number(&found["draft_gm_gone"][1]), 4.411, 0.005);
    let deep = yard.job("dock", &trimmed(18_820.0, 0.5, 7.728, 0.092), "--with least_gm=0.3");
    near(number(&deep["greatest_trim"][0]), 1.964, 0.02);
    near(number(&deep["greatest_trim"][1]), 1.872, 0.02);
}

#[test]
fn sloping_blocks_take_their_share_of_the_trim_at_either_end() {
    let (yard, mctc) =
        (Yard::table_box([100.0, 20.0, 10.0], ""), 1.025 * 20.0 * 100.0 * 100.0 / 1200.0);
    let body = "[start]\ndraft_fwd = 4.5\ndraft_aft = 5.5\nkg = 8.7";
    for (slope, excess) in [(0.0, 1.0), (0.6, 0.4), (1.5, 0.5)] {
        near(
            number(&yard.job("dock", body, &format!("--with slope={slope}"))["upthrust"]),
            100.0 * mctc * excess / 50.0,
            0.01,
        );
    }
    assert_eq!(yard.printed("dock", body, "").0, 1);
}

#[test]
fn a_box_aground_follows_the_closed_form_and_floats_as_advised() {
    let yard = Yard::table_box([100.0, 20.0, 10.0], "");
    let afloat = start(10_250.0, 50.0, 6.0, "");
    let found = yard.job("aground", &afloat, "--with x=90,fall=0.5,from_x=80,to_x=20");
    // The rise at the ground for each tonne taken off `lever` forward of midship.
    let rise = |lever: f64| 1.0 / 2050.0 + 40.0 * lever * 12.0 / (1.025 * 20.0 * 1e6);
    let reaction = 0.5 / rise(40.0);
    near(number(&found["reaction"]), reaction, 0.05);
    let (draft, low) = ((10_250.0 - reaction) / 2050.0, &found["tide"][4]["result"]);
    near(
        number(&low["gm"]),
        draft / 2.0 + 400.0 / (12.0 * draft) - 6.0 * 10_250.0 / (10_250.0 - reaction),
        0.001,
    );
    near(number(&found["take_off"]), 0.5 / rise(30.0), 0.05);
    near(number(&found["to_move"]), 0.5 / (rise(30.0) - rise(-30.0)), 0.05);

    let off_centre =
        Yard::hull_box([100.0, 20.0, 10.0], "").job("aground", &afloat, "--with x=50,y=6,fall=0.3");
    let depth = |reaction: f64| {
        let (weight, draft) = (10_250.0 - reaction, (10_250.0 - reaction) / 2050.0);
        let (bm, kg) = (400.0 / (12.0 * draft), 61_500.0 / weight);
        let heel = bisect(
            |tan| tan * (draft / 2.0 + bm - kg + bm / 2.0 * tan * tan) - 6.0 * reaction / weight,
            0.0,
            0.4,
        )
        .atan();
        draft * heel.cos() - 6.0 * heel.sin()
    };
    near(
        number(&off_centre["reaction"]),
        bisect(|reaction| 4.7 - depth(reaction), 0.0, 500.0),
        0.1,
    );
    assert!(number(&off_centre["tide"][4]["result"]["list"]) < -1.0);
}

#[test]
fn the_published_inclining() {
    let aboard = [(414.92, 0.65), (100.0, 1.14), (10.0, 10.2)]
        .map(|(tonnes, vcg)| weight(tonnes, 70.0, vcg, ""))
        .concat();
    let body = aboard
        + "[inclining]\npendulum_1 = 8.5\ndisplacement = 6024.72\nkm = 11.113\nfsm = 398.05\n[[shift]]\nweight = 10\ndistance = 17.6\nswing_1 = 83";
    let found = Yard::of("hindship").job("incline", &body, "");
    near(number(&found["gm"]), 2.992, 0.003);
    near(number(&found["lightship"]["weight"]), 5499.8, 0.01);
    near(number(&found["lightship"]["kg"]), 8.735, 0.003);
}

#[test]
fn several_shifts_are_fitted_and_a_bad_reading_shows() {
    // A box of 6,150 t with KG 9 and so GM 3.611, which has 40 t to come off and 20 t to go on.
    let (yard, gm) = (Yard::hull_box([100.0, 20.0, 10.0], ""), 1.5 + 400.0 / 36.0 - 9.0);
    let test = |slip: f64| {
        let mut moment = 0.0;
        let shift = |(index, distance): (usize, f64)| {
            moment += 20.0 * distance;
            let swing = |length: f64| 1000.0 * length * moment / (6150.0 * gm);
            format!(
                "[[shift]]\nweight = 20\ndistance = {distance}\nswing_1 = {}\nswing_2 = {}\n",
                swing(6.0) + if index == 4 { slip } else { 0.0 },
                swing(8.0)
            )
        };
        let shifts: String = [16.0, 16.0, -16.0, -16.0, -16.0, -16.0, 16.0, 16.0]
            .into_iter()
            .enumerate()
            .map(shift)
            .collect();
        weight(40.0, 60.0, 11.0, "")
            + &weight(-20.0, 10.0, 15.0, "")
            + "[observed]\ndraft_fwd = 3\ndraft_aft = 3\n[inclining]\npendulum_1 = 6\npendulum_2 = 8\n"
            + &shifts
    };
    let found = yard.job("incline", &test(0.0), "");
    near(number(&found["lightship"]["kg"]), (6150.0 * 9.0 - 440.0 + 300.0) / 6130.0, 1e-6);
    near(number(&found["lightship"]["lcg"]), (6150.0 * 50.0 - 2400.0 + 200.0) / 6130.0, 1e-6);
    assert_eq!(found["warnings"].as_array().unwrap().len(), 0);
    says(&yard.printed("incline", &test(12.0), "").1, &["repeat that shift"]);
}

#[test]
fn each_jobs_working_adds_up() {
    let jobs = [
        "dock bulk-carrier/ballast",
        "aground bulk-carrier/ballast --with x=150,fall=0.4",
        "flood bulk-carrier/ballast --spaces H2,DB2P",
        "survey hindship/loaded --with fwd_port=7.4,fwd_stbd=7.5,mid_port=7.9,mid_stbd=8,aft_port=8.3,aft_stbd=8.4",
        "lift hindship/loaded --with weight=50,head=25,from_x=70,from_y=14,to_x=70,to_y=0,to_z=13",
    ];
    for job in jobs {
        let text = String::from_utf8(run(&job.split(' ').collect::<Vec<_>>()).stdout).unwrap();
        assert!(adds_up(&text) >= 2 && text.lines().all(|line| line.len() <= 80), "{job}");
    }
}

#[test]
fn aground_with_its_deck_edge_under_is_no_pass() {
    let (status, text) = Yard::table_box([100.0, 20.0, 10.0], "").printed(
        "aground",
        &start(18_450.0, 50.0, 6.0, ""),
        "--with x=50,y=-9,fall=2.5",
    );
    assert_eq!(status, 1, "{text}");
    let flooded = Yard::hull_box(
        [100.0, 20.0, 10.0],
        "[[compartment]]\nid = 'C'\nbox = [45, 55, -10, 10, 0, 10]",
    );
    let found = flooded.job(
        "aground",
        &start(14_350.0, 50.0, 6.0, "[damage]\nflooded = ['C']"),
        "--with x=50,y=-9,fall=5",
    );
    assert_eq!(
        (&found["checks"][1]["id"], &found["checks"][1]["status"]),
        (&"freeboard".into(), &"fail".into())
    );
}

#[test]
fn the_ship_cannot_touch_the_blocks_astern_of_itself() {
    let (status, text) = Yard::of("hindship").printed(
        "dock",
        &trimmed(9540.0, 0.78, 7.826, 0.0),
        "--with touch=-60",
    );
    assert_eq!(status, 2);
    says(&text, &["`touch`", "under the ship"]);
}

#[test]
fn an_inclining_counts_only_the_free_surface_that_is_there() {
    let yard = Yard::hull_box(
        [100.0, 20.0, 10.0],
        "[[tank]]\nid = 'T'\ndensity = 1\nbox = [45, 55, -10, 10, 0, 1]",
    );
    let body = "[tanks]\nT = { percent = 100, free_surface = 'max' }\n[inclining]\npendulum_1 = 10\ndisplacement = 10250\n[[shift]]\nweight = 41\ndistance = 10\nswing_1 = 200";
    // GM is 410 / (10250 x 0.02), and KM is 2.5 + 400 / 60.
    near(number(&yard.job("incline", body, "")["kg"]), 2.5 + 400.0 / 60.0 - 2.0, 1e-3);
}
