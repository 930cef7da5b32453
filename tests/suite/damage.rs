//! Flooding, against boxes' closed forms.

use plimsoll::{Figure, Status};

use crate::support::{Reading, Yard, bisect, json, near, number, start};

const SIZE: [f64; 3] = [100.0, 20.0, 12.0];
const FLOODED: &str = "[damage]\nflooded = ['C']";

fn holed(bounds: &str, permeability: f64, more: &str) -> Yard {
    Yard::hull_box(
        SIZE,
        &format!(
            "[[compartment]]\nid = 'C'\nbox = {bounds}\npermeability = {permeability}\n{more}"
        ),
    )
}

fn opening(z: f64, more: &str) -> String {
    format!("[[opening]]\nname = 'Vent'\nx = 50\ny = 10\nz = {z}\nboth_sides = true\n{more}\n")
}

#[test]
fn amidships() {
    for permeability in [1.0, 0.6] {
        let found = holed("[40, 60, -10, 10, 0, 12]", permeability, "")
            .assess(&start(10_250.0, 50.0, 7.0, FLOODED));
        let length = 100.0 - 20.0 * permeability;
        near(found.of(Figure::DraftMid), 500.0 / length, 1e-6);
        near(found.of(Figure::Gm), 250.0 / length + length * 8000.0 / 120_000.0 - 7.0, 1e-6);
        near(
            found.of(Figure::Floodwater),
            20.0 * 20.0 * permeability * 1.025 * 500.0 / length,
            1e-3,
        );
    }
}

#[test]
fn at_one_end_the_ship_is_a_shorter_box() {
    let found =
        holed("[90, 100, -10, 10, 0, 12]", 1.0, "").assess(&start(10_250.0, 50.0, 7.0, FLOODED));
    let (draft, bml) = (500.0 / 90.0, 90.0_f64.powi(3) * 20.0 / 120_000.0);
    let slope =
        bisect(|tan| tan * (draft / 2.0 + bml - 7.0 + bml / 2.0 * tan * tan) - 5.0, 0.0, 0.2);
    near(found.of(Figure::DraftAft), draft - 45.0 * slope, 0.002);
    near(found.of(Figure::DraftFwd), draft + 55.0 * slope, 0.002);
}

/// A wing 20 m by 5 m is lost to starboard. Returns the ship's heel in degrees, and its draft on the
/// centre line.
fn on_one_side() -> (f64, f64) {
    let (area, across) = (1900.0, -100.0 * 7.5 / 1900.0);
    let inertia =
        100.0 * 8000.0 / 12.0 - (20.0 * 125.0 / 12.0 + 100.0 * 7.5 * 7.5) - area * across * across;
    let (draft, bm) = (10_000.0 / area, inertia / 10_000.0);
    let tan =
        bisect(|tan| tan * (draft / 2.0 + bm - 7.0 + bm / 2.0 * tan * tan) + across, 0.0, 0.5);
    (tan.atan().to_degrees(), draft - across * tan)
}

#[test]
fn on_one_side_and_by_either_method() {
    let ((heel, draft), yard) =
        (on_one_side(), holed("[40, 60, 5, 10, 0, 12]", 1.0, &opening(15.0, "")));
    let found = yard.json(&start(10_250.0, 50.0, 7.0, FLOODED));
    let as_a_weight = &found["flooding_stages"][3]["result"];
    for result in [&found, as_a_weight] {
        near(number(&result["list"]), heel, 0.05);
        near(number(&result["draft_mid"]), draft, 0.002);
    }
    near(
        number(&found["opening_clearance"]),
        (15.0 - draft) * heel.to_radians().cos() - 10.0 * heel.to_radians().sin(),
        0.002,
    );
    assert_eq!(found["status"], "pass");
}

#[test]
fn a_table_ship_by_added_weight_floats_at_the_same_waterline_and_is_not_passed() {
    let hold = "[[hold]]\nid = 'C'\npermeability = 0.8\n";
    let by_hull = Yard::hull_box(SIZE, &format!("{hold}box = [60, 75, -10, 10, 1, 12]"));
    let table = (0..=11)
        .map(|sounding| {
            format!(
                "{sounding},{},67.5,{},10000\n",
                300 * sounding,
                1.0 + f64::from(sounding) / 2.0
            )
        })
        .collect::<String>();
    let by_tables = Yard::table_box(SIZE, &format!("{hold}table = 'c.csv'"))
        .with("c.csv", format!("sounding,volume,lcg,vcg,inertia\n{table}"));
    let [lost, added] =
        [by_hull, by_tables].map(|yard| yard.assess(&start(10_250.0, 50.0, 7.0, FLOODED)));
    near(added.of(Figure::DraftMid), lost.of(Figure::DraftMid), 0.002);
    // MCTC leaves out BG, which is 2 % of the ship's trim.
    near(added.of(Figure::Trim), lost.of(Figure::Trim), 0.03 * lost.of(Figure::Trim).abs());
    near(
        added.of(Figure::Gm) * added.of(Figure::Displacement),
        lost.of(Figure::Gm) * 10_250.0,
        200.0,
    );
    assert!(added.verdict() == Status::NotAssessed && added.warns("cannot show"));
}

#[test]
fn the_published_bilging_of_hindship() {
    let tank = |id, tonnes: f64, lcg, vcg, inertia: f64| {
        format!(
            "[[tank]]\nid = '{id}'\ndensity = 1.025\ncapacity = {}\nlcg = {lcg}\nvcg = {vcg}\ninertia = {}\n",
            tonnes / 1.025,
            inertia / 1.025
        )
    };
    // Two of the three were slack, with 242 t·m of free surface between them.
    let tanks = tank("A", 263.8, 57.58, 0.63, 0.0)
        + &tank("B", 85.0, 38.24, 0.85, 172.0)
        + &tank("C", 49.0, 39.73, 0.87, 70.0);
    let yard = Yard::build(&format!(
        "lbp = 143.16\nbreadth = 20\ndepth = 11.818\n[tables]\nhydrostatics = 'h.csv'\n{tanks}"
    ))
    .with("h.csv", include_str!("../../ships/hindship/hydrostatics.csv"));
    let found = yard.assess(&start(18_529.3, 72.340, 7.807, "fsm = 1552\n[start.tanks]\nB = { weight = 20 }\nC = { weight = 40 }\n[damage]\nflooded = ['A', 'B', 'C']"));
    [(Figure::DraftFwd, 8.782), (Figure::DraftAft, 9.060), (Figure::Gm, 0.626)]
        .into_iter()
        .for_each(|(figure, value)| near(found.of(figure), value, 0.003));
}

#[test]
fn a_full_tank_of_sea_water_changes_nothing_by_being_holed() {
    let yard = Yard::hull_box(
        SIZE,
        "[[tank]]\nid = 'C'\ndensity = 1.025\nnet = 0.97\nbox = [60, 90, 0, 10, 0, 2]",
    );
    let body = start(10_250.0, 50.0, 7.0, "[tanks]\nC = { percent = 100 }");
    let (intact, holed) = (yard.assess(&body), yard.assess(&(body + FLOODED)));
    near(
        intact.of(Figure::Displacement) - holed.of(Figure::Displacement),
        600.0 * 0.97 * 1.025,
        1e-6,
    );
    [Figure::DraftFwd, Figure::DraftAft, Figure::List, Figure::Gm]
        .into_iter()
        .for_each(|figure| near(holed.of(figure), intact.of(figure), 0.001));
}

#[test]
fn the_ship_is_said_to_sink_or_capsize() {
    for (bounds, kg, fate) in [
        ("[15, 85, -10, 10, 0, 12]", 7.0, "sinks"),
        ("[65, 100, -10, 10, 0, 12]", 7.0, "sinks"),
        ("[20, 80, 3, 10, 0, 12]", 8.9, "capsizes"),
    ] {
        let found = holed(bounds, 1.0, "").json(&start(10_250.0, 50.0, kg, FLOODED));
        assert_eq!(
            (found["fate"].as_str(), found["status"].as_str()),
            (Some(fate), Some("fail")),
            "{bounds}"
        );
    }
}

#[test]
fn the_survival_criteria_turn_at_their_limits() {
    let (heel, draft) = on_one_side();
    let status = |openings: String, kg, id| {
        holed("[40, 60, 5, 10, 0, 12]", 1.0, &openings)
            .assess(&start(10_250.0, 50.0, kg, FLOODED))
            .check(id)
            .status()
    };
    let waterline = draft + 10.0 * heel.to_radians().tan();
    assert_eq!(
        [0.01, -0.01].map(|over| status(
            opening(waterline + over, "weathertight = true"),
            7.0,
            "damage_openings"
        )),
        [Status::Pass, Status::Fail]
    );
    // A weathertight opening may dip within the 20°, and an unprotected one may not.
    assert_eq!(
        ["weathertight = true", ""].map(|kind| status(
            opening(waterline + 1.0, kind),
            7.0,
            "damage_range"
        )),
        [Status::Pass, Status::Fail]
    );
    assert_eq!(
        ["marpol_heel", "load_line_heel"].map(|id| status(opening(20.0, ""), 7.8, id)),
        [Status::Pass, Status::Fail]
    );
    assert_eq!(status(String::new(), 7.0, "damage_openings"), Status::NotAssessed);
}

#[test]
fn strength_carries_the_sea_where_it_lies() {
    let girder = "[lightship]\nweight = 10250\nlcg = 50\nvcg = 7\ndistribution = 'd.csv'\n";
    let found = holed("[40, 60, -10, 10, 0, 12]", 1.0, girder)
        .with("d.csv", "aft,fwd,weight\n0,100,10250")
        .json(FLOODED);
    let midship = found["strength"].as_array().unwrap().iter().find(|at| at["x"] == 50.0).unwrap();
    near(number(&midship["bending"]), 9.81 * (5125.0 * 25.0 - 5125.0 * 30.0), 10.0);
}

#[test]
fn stored_cases_all_run_worst_first() {
    for condition in ["container-6300/loaded-departure", "bulk-carrier/alternate-holds"] {
        let found = json(&["flood", "--json", condition]);
        let passes: Vec<bool> = found["cases"]
            .as_array()
            .unwrap()
            .iter()
            .map(|case| case["result"]["status"] == "pass")
            .collect();
        assert!(passes.len() >= 8 && passes.is_sorted() && passes.contains(&true), "{passes:?}");
    }
}
