//! `plimsoll tables`.

use plimsoll::Figure;

use crate::shapes::{immerse, rectangle};
use crate::support::{Reading, Yard, in_project, near, number, run, start};

#[test]
fn a_boxs_tables_are_its_closed_forms() {
    let yard =
        Yard::hull_box([100.0, 20.0, 10.0], "[[tank]]\nid = 'T'\nbox = [0, 10, 0, 12, 0, 3]");
    let found = yard.tables("4");
    let exact = [
        ("volume", 8000.0),
        ("displacement", 8200.0),
        ("kb", 2.0),
        ("lcb", 50.0),
        ("lcf", 50.0),
        ("km", 2.0 + 400.0 / 48.0),
        ("kml", 2.0 + 1e4 / 48.0),
        ("tpc", 20.5),
        ("mctc", 8200.0 / 48.0),
        ("wetted_surface", 2960.0),
        ("cb", 1.0),
        ("cw", 1.0),
        ("cm", 1.0),
        ("cp", 1.0),
    ];
    for (key, value) in exact {
        near(number(&found["hydrostatics"][0][key]), value, 1e-6);
    }
    for lever in found["kn"][0]["levers"].as_array().unwrap() {
        let section = rectangle(-10.0, 10.0, 0.0, 10.0);
        near(number(&lever["kn"]), immerse(&section, 80.0, number(&lever["heel"])).lever, 0.001);
    }
    assert!(
        found["bonjean"]["stations"]
            .as_array()
            .unwrap()
            .iter()
            .all(|at| (number(&at["areas"][0]) - 80.0).abs() < 1e-9)
    );
    let half = found["soundings"]["T"]
        .as_array()
        .unwrap()
        .iter()
        .find(|row| row["sounding"] == 1.5)
        .unwrap();
    near(number(&half["volume"]), 150.0, 1e-9);
    near(number(&half["inertia"]), 1e4 / 12.0, 1e-6);
}

#[test]
fn the_container_ship_agrees_with_its_yards_table() {
    let table =
        std::fs::read_to_string(in_project("tests/data/container-6300/hydrostatics-yard.csv"))
            .unwrap();
    let rows = table
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.trim().parse().unwrap()).collect());
    let rows: Vec<Vec<f64>> = rows.filter(|row: &Vec<f64>| row[0] >= 7.5).collect();
    let drafts: Vec<String> = rows.iter().map(|row| row[0].to_string()).collect();
    let found = Yard::of("container-6300").tables(&drafts.join(","));
    assert!(rows.len() > 20);
    for (index, yard) in rows.iter().enumerate() {
        let ours = &found["hydrostatics"][index];
        near(number(&ours["volume"]), yard[1], 0.007 * yard[1]);
        near(number(&ours["lcb"]), yard[4] + 264.05 / 2.0, 0.25);
        near(number(&ours["km"]), yard[6], 0.07);
    }
}

#[test]
fn a_ship_made_of_its_tables_agrees_with_its_hull() {
    let hull = Yard::of("container-6300");
    let out = hull.path("booklet");
    assert!(run(&["tables", "container-6300", "--out", out.to_str().unwrap()]).status.success());
    let tanks =
        "[tanks]\nDB2 = { sounding = 1.3 }\nFO4P = { percent = 60 }\nFO4S = { percent = 60 }";
    for (tonnes, lcg, kg) in
        [(52_000.0, 125.0, 12.0), (77_777.0, 127.0, 16.0), (101_000.0, 126.5, 17.2)]
    {
        let body = start(tonnes, lcg, kg, "") + tanks;
        let (exact, tabled) = (hull.assess(&body), Yard::of(&out).assess(&body));
        for figure in [Figure::DraftFwd, Figure::DraftAft, Figure::Gm] {
            near(tabled.of(figure), exact.of(figure), 0.01);
        }
        near(tabled.of(Figure::FloodingAngle), exact.of(Figure::FloodingAngle), 0.5);
    }
    assert_eq!(
        run(&["tables", "container-6300", "--drafts", "9", "--out", out.to_str().unwrap()])
            .status
            .code(),
        Some(2)
    );
}

#[test]
fn the_csv_is_in_its_own_axes_and_reads_back() {
    let axes = "[axes]\norigin = 'midship'\nx = 'aft'\ntrim = 'head'\n";
    let hull = Yard::hull_box([100.0, 20.0, 10.0], &format!("shift = [-50, 0, 0]\n{axes}"));
    let csv = run(&[
        "tables",
        hull.path("").to_str().unwrap(),
        "--drafts",
        "4:6:0.1",
        "--trims",
        "0,2",
        "--csv",
    ])
    .stdout;
    let tabled = Yard::build(&format!(
        "lbp = 100\nbreadth = 20\ndepth = 10\n{axes}[tables]\nhydrostatics = 'h.csv'"
    ))
    .with("h.csv", csv);
    let body = start(10_250.0, 2.0, 7.0, "");
    assert!(hull.assess(&body).of(Figure::Trim) > 1.0);
    near(tabled.assess(&body).of(Figure::Trim), hull.assess(&body).of(Figure::Trim), 0.001);
}

#[test]
fn it_says_what_it_cannot_do() {
    for (arguments, words) in [
        (["hindship", "--drafts", "5"], "no [hull]"),
        (["container-6300", "--drafts", "30"], "give drafts between"),
    ] {
        let output = run(&[&["tables"], &arguments[..]].concat());
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains(words)
        );
    }
}

#[test]
fn a_hull_alike_fore_and_aft_has_the_same_kn_by_head_and_stern_and_no_warning_of_it() {
    let hull = Yard::hull_box([100.0, 20.0, 10.0], "");
    let paths = [hull.path(""), hull.path("booklet")];
    let [ship, out] = paths.each_ref().map(|path| path.to_str().unwrap());
    let made = run(&["tables", ship, "--drafts", "4:6:0.25", "--trims=-0.5,0,0.5", "--out", out]);
    assert!(made.status.success());
    let said = crate::support::said(&["verify", out]).1;
    assert!(said.contains("rror") && !said.contains("copy"), "{said}");
}
