//! Ships floated on their hulls, against exact sections and published answers.

use plimsoll::{Assessment, Document, Figure, Status, righting_levers};
use serde_json::Value;

use crate::shapes::{Section, ascii_stl, immerse, prism, rectangle};
use crate::support::{Reading, Yard, bisect, near, number, start, weight};

const BOX: [f64; 3] = [100.0, 20.0, 10.0];

fn fresh(yard: &Yard, body: &str) -> Assessment {
    yard.assess(&format!("density = 1\n{body}"))
}

#[test]
fn boxes_match_their_exact_sections_at_every_angle() {
    for size @ [length, breadth, depth] in [BOX, [80.0, 8.0, 12.0], [90.0, 30.0, 4.0]] {
        let (yard, section) =
            (Yard::hull_box(size, ""), rectangle(-breadth / 2.0, breadth / 2.0, 0.0, depth));
        for percent in (5..=95).step_by(5) {
            let (area, kg) = (breadth * depth * f64::from(percent) / 100.0, 0.4 * depth);
            let found = fresh(&yard, &start(area * length, length / 2.0, kg, ""));
            for heel in (0..=360).map(|step| f64::from(step) / 4.0) {
                let exact = immerse(&section, area, heel).lever - kg * heel.to_radians().sin();
                near(found.gz(heel).unwrap(), exact, 0.001);
                near(found.gz(-heel).unwrap(), exact, 0.001);
            }
        }
    }
}

#[test]
fn levers_are_worked_outright_past_90_degrees() {
    let yard = Yard::hull_box(BOX, "");
    let document = Document::open(yard.condition(&start(16_400.0, 50.0, 6.0, ""))).unwrap();
    let heels = [60.0, -33.0, 135.0];
    for (heel, gz) in
        heels.iter().zip(righting_levers(document.ship(), document.condition(), &heels))
    {
        let exact = immerse(&rectangle(-10.0, 10.0, 0.0, 10.0), 160.0, heel.abs()).lever;
        near(gz.unwrap(), exact - 6.0 * heel.abs().to_radians().sin(), 0.0001);
    }
}

#[test]
fn a_box_trims_under_a_load() {
    let found = Yard::hull_box(BOX, "")
        .assess(&(start(10_250.0, 50.0, 7.0, "") + &weight(1000.0, 70.0, 4.0, "")));
    near(found.of(Figure::DraftFwd), 6.088, 0.003);
    near(found.of(Figure::DraftAft), 4.888, 0.003);
}

#[test]
fn a_barges_corners() {
    let shift = weight(-10.0, 10.0, 2.0, "") + &weight(10.0, 14.0, 2.0, "tcg = 2");
    let found = Yard::hull_box([20.0, 12.0, 4.0], "")
        .json(&format!("density = 1\n{}{shift}", start(480.0, 10.0, 2.0, "")));
    near(number(&found["trim"]), -0.106, 0.003);
    near(number(&found["list"]), 0.48, 0.01);
    let corners = [
        ("starboard", "fwd", 2.103),
        ("port", "fwd", 2.003),
        ("starboard", "aft", 1.997),
        ("port", "aft", 1.897),
    ];
    for (side, end, draft) in corners {
        near(number(&found["corners"][side][end]), draft, 0.003);
    }
    near(number(&found["freeboard"]), 4.0 - 2.103, 0.003);
    near(number(&found["draft_deepest"]), 2.103, 0.003);
}

#[test]
fn a_box_loaded_until_gm_is_gone() {
    let rows = start(17_280.0, 60.0, 7.278, "") + &weight(432.0, 60.0, 12.0, "");
    let found = fresh(&Yard::hull_box([120.0, 18.0, 12.0], ""), &rows);
    near(found.of(Figure::DraftMid), 8.2, 0.003);
    near(found.of(Figure::Gm), 0.0, 0.003);
    near(found.of(Figure::DeckAngle), 22.89, 0.01);
}

#[test]
fn dynamical_stability_of_a_box() {
    let found = Yard::hull_box([45.0, 10.0, 6.0], "").json(&start(
        1845.0,
        22.5,
        2.0 + 100.0 / 48.0 - 0.6,
        "",
    ));
    assert_eq!(found["gz"][4]["heel"], 20.0);
    near(number(&found["gz"][4]["gz"]), 0.252, 0.003);
    near(number(&found["gz"][4]["dynamical_stability"]), 74.2, 0.1);
}

#[test]
fn a_square_log_rests_on_its_edge() {
    let found = fresh(&Yard::hull_box([6.0, 3.0, 3.0], ""), &start(21.6, 3.0, 1.5, ""));
    near(found.of(Figure::Gm), -0.275, 0.003);
    near(found.of(Figure::Loll), 45.0, 0.1);
}

fn hydrostatics(section: Section, length: f64, draft: f64) -> Value {
    let yard =
        Yard::meshed([length, 10.0, section[2].1], ascii_stl(&prism(&section, 0.0, length)), "");
    yard.tables(&draft.to_string())["hydrostatics"][0].clone()
}

#[test]
fn prisms_of_other_sections() {
    let wedge = hydrostatics(vec![(0.0, 0.0), (5.0, 7.0), (-5.0, 7.0)], 40.0, 5.6);
    near(number(&wedge["kb"]), 3.733, 0.003);
    near(number(&wedge["km"]), 5.638, 0.003);
    let house = hydrostatics(
        vec![(0.0, 0.0), (5.0, 6.0), (5.0, 11.0), (-5.0, 11.0), (-5.0, 6.0)],
        50.0,
        8.0,
    );
    near(number(&house["kb"]), 5.200, 0.003);
    near(number(&house["km"]), 6.867, 0.003);
}

#[test]
fn more_beam_and_more_freeboard() {
    let float = |breadth: f64, depth| {
        fresh(&Yard::hull_box([100.0, breadth, depth], ""), &start(600.0 * breadth, 50.0, 6.0, ""))
    };
    let (plain, wide, deep) = (float(20.0, 10.0), float(24.0, 10.0), float(20.0, 12.0));
    assert!(wide.of(Figure::Gm) > plain.of(Figure::Gm) && wide.gz(5.0) > plain.gz(5.0));
    assert!(wide.of(Figure::DeckAngle) < plain.of(Figure::DeckAngle));
    near(deep.gz(20.0).unwrap(), plain.gz(20.0).unwrap(), 1e-4);
    assert!([25.0, 40.0, 60.0].iter().all(|&heel| deep.gz(heel) > plain.gz(heel)));
}

#[test]
fn an_opening_on_one_side_ends_the_curve_whichever_way_the_ship_lists() {
    let opening = "[[opening]]\nname = 'Vent'\nx = 30\ny = -9\nz = 10.4";
    let yard = Yard::hull_box(BOX, opening);
    let depth = |heel: f64| {
        let (sin, cos) = heel.to_radians().sin_cos();
        immerse(&rectangle(-10.0, 10.0, 0.0, 10.0), 60.0, heel).level - (10.4 * cos - 9.0 * sin)
    };
    let found = yard.json(&start(6150.0, 50.0, 6.0, "tcg = 0.2"));
    near(number(&found["flooding_angle"]), bisect(depth, 0.0, 90.0), 0.01);
    assert_eq!(
        (&found["flooding_opening"], &found["gz_side"]),
        (&"Vent".into(), &"starboard".into())
    );
    let deep = yard.assess(&start(14_350.0, 50.0, 6.0, "tcg = 0.02"));
    assert_eq!(deep.check("area_30_40").status(), Status::Fail);
}

#[test]
fn the_ship_sinks_or_capsizes_and_is_said_to() {
    let yard = Yard::hull_box(BOX, "");
    let cases = [
        (start(20_600.0, 50.0, 5.0, ""), "sinks"),
        (start(19_000.0, 70.0, 5.0, ""), "sinks"),
        (start(10_250.0, 50.0, 12.0, ""), "capsizes"),
        (start(10_250.0, 50.0, 7.0, "tcg = 3"), "capsizes"),
    ];
    for (body, fate) in cases {
        let found = yard.json(&body);
        assert_eq!((&found["fate"], &found["status"]), (&fate.into(), &"fail".into()), "{body}");
        assert!(found["list"].is_null());
    }
}

#[test]
fn a_deck_under_water_fails() {
    let found = Yard::hull_box(BOX, "").assess(&start(18_450.0, 47.5, 4.0, ""));
    assert_eq!(found.check("freeboard").status(), Status::Fail);
}

#[test]
fn the_ship_floats_at_the_drafts_it_started_from_with_its_tanks_slack() {
    let known = "[start]\ndraft_fwd = 8.1\ndraft_aft = 11.7\nkg = 15\n[start.tanks]\nDB2 = { sounding = 1 }";
    let found = Yard::of("container-6300").assess(known);
    near(found.of(Figure::DraftFwd), 8.1, 1e-6);
    near(found.of(Figure::DraftAft), 11.7, 1e-6);
}

#[test]
fn the_shell_factor_adds_to_its_displacement() {
    let found = Yard::hull_box(BOX, "factor = 1.01").assess(&start(10_352.5, 50.0, 7.0, ""));
    near(found.of(Figure::DraftMid), 5.0, 1e-9);
}

#[test]
fn with_tables_and_a_hull_one_governs_and_is_named() {
    let table = "draft,displacement,lcb,lcf,km,mctc\n4,8000,50,50,9,170\n6,12000,50,50,9,170";
    let float = |governs: &str| {
        let yard = Yard::hull_box(BOX, &format!("{governs}\n[tables]\nhydrostatics = 'h.csv'"))
            .with("h.csv", table);
        yard.assess(&start(10_250.0, 50.0, 7.0, ""))
    };
    near(float("governs = true").of(Figure::DraftMid), 5.0, 1e-9);
    near(float("").of(Figure::DraftMid), 5.125, 1e-9);
    assert!(float("").warns("the tables govern"));
}
