//! Sounding tables as yards make them. The tank is 160 m² in plan and 4 m deep.

use plimsoll::Status;
use serde_json::Value;

use super::{booklet, warnings};
use crate::bad_files::says;
use crate::support::{Reading, Yard, json, near, number, said};
use crate::table_forms::workbook;

/// `source` goes on in the table's source, and `more` in the tank.
pub(super) fn tank(source: &str, more: &str, table: impl AsRef<[u8]>) -> Yard {
    booklet(&format!(
        "[[tank]]\nid = 'T'\ndensity = 1.025\ntable = {{ file = 't'{source} }}\n{more}"
    ))
    .with("t", table)
}

/// A row for each metre, with the cells that `first` gives for it, and then the centres and the inertia.
pub(super) fn table(header: &str, first: impl Fn(f64) -> String) -> String {
    let row = |level: f64| format!("{},50,{},853.3\n", first(level), level / 2.0);
    format!("{header},LCG,VCG,IT\n{}", (0..=4).map(f64::from).map(row).collect::<String>())
}

fn lying(filling: &str, trim: f64, list: f64) -> String {
    format!(
        "[observed]\ndraft_fwd = 3.5\ndraft_aft = {}\nlist = {list}\n[tanks]\nT = {{ {filling} }}",
        3.5 + trim
    )
}

/// The tank in a result, sounded at 2 m.
pub(super) fn sounded(yard: &Yard, trim: f64, list: f64) -> Value {
    yard.json(&lying("sounding = 2", trim, list))["tanks"][0].clone()
}

/// With 1 m of trim by the stern the pipe reads 0.1 m too high, so 2 m is 304 m³.
#[test]
fn trim_is_allowed_for_in_every_form() {
    let volume = |level: f64| (160.0 * level).max(0.0);
    let forms = [
        (
            "",
            table("Sounding (m),Volume (l),Trim 1,Trim 2", |s| {
                format!(
                    "{s},{},{},{}",
                    1000.0 * volume(s),
                    1000.0 * volume(s - 0.1),
                    1000.0 * volume(s - 0.2)
                )
            }),
        ),
        (
            "",
            table("Sounding (cm),Volume (m3),Trim 1,Trim 2", |s| {
                format!("{},{},-10,-20", 100.0 * s, volume(s))
            }),
        ),
        (
            ", corrections = 'subtract'",
            table("Sounding (cm),Volume (m3),Trim 1,Trim 2", |s| {
                format!("{},{},10,20", 100.0 * s, volume(s))
            }),
        ),
        (
            "",
            table("Corrections in mm are to be deducted\nSounding,Volume,Trim 1,Trim 2", |s| {
                format!("{s},{},100,200", volume(s))
            }),
        ),
        (
            "",
            table("Sounding,Volume,Trim corr. 1 m (m3),Trim corr. 2 m (m3)", |s| {
                format!("{s},{},-16,-32", volume(s))
            }),
        ),
        (
            "",
            table("Ullage (cm),Volume,Trim -1 (cm),Trim 1 (cm)", |s| {
                format!("{},{},-10,10", 400.0 - 100.0 * s, volume(s))
            }),
        ),
        (
            "",
            table("Trim by stern is negative\nSounding,Trim 1.0,Trim 0,Trim -1.0", |s| {
                format!("{s},{},{},{}", volume(s + 0.1).min(640.0), volume(s), volume(s - 0.1))
            }),
        ),
        (
            "",
            table(",Volume (m3) at trim,,\nSounding,0,1,2", |s| {
                format!("{s},{},{},{}", volume(s), volume(s - 0.1), volume(s - 0.2))
            }),
        ),
        (
            ", columns = { volume = 'A0', 'trim=1' = 'C' }",
            table("Sounding,A0,A1", |s| format!("{s},{},{}", volume(s), volume(s - 0.1))),
        ),
        (
            "",
            table("Trim,Sounding,Volume", |s| {
                format!("{},{s},{}", if s == 0.0 { "0" } else { "" }, volume(s))
            }) + table("", |s| {
                format!("{},{s},{}", if s == 0.0 { "1" } else { "" }, volume(s - 0.1))
            })
            .split_once('\n')
            .unwrap()
            .1,
        ),
    ];
    for (source, form) in forms {
        println!("{form}");
        near(number(&sounded(&tank(source, "", form), 1.0, 0.0)["volume"]), 304.0, 1e-6);
    }
}

/// At 2° to starboard the pipe reads 7 cm too high, so at 1° 2 m is 314.4 m³.
#[test]
fn heel_is_allowed_for_in_every_form() {
    let forms = [
        (
            "",
            table("Sounding (cm),Volume (m3),Heel -2,Heel 2", |s| {
                format!("{},{},7,-7", 100.0 * s, 160.0 * s)
            }),
        ),
        (
            "",
            table("Sounding (cm),Volume (m3),Heel -2,Heel 2", |s| {
                format!("{},{},0.07,-0.07", 100.0 * s, 160.0 * s)
            }),
        ),
        (
            "",
            table("Sounding,Volume,Heel -2 (cm),Heel 2 (cm)", |s| {
                format!("{s},{},7,-7", 160.0 * s)
            }),
        ),
        (
            "",
            table("Sounding,Volume,Heel -2 (m3),Heel 2 (m3)", |s| {
                format!("{s},{},11.2,-11.2", 160.0 * s)
            }),
        ),
        (
            "",
            table("Heel to port is positive\nSounding,Volume,Heel 2,Heel -2", |s| {
                format!("{s},{},0.07,-0.07", 160.0 * s)
            }),
        ),
        (
            ", units = { heel = 'm3' }",
            table("Sounding,Volume,HC2P,HC2S", |s| format!("{s},{},11.2,-11.2", 160.0 * s)),
        ),
        (
            ", columns = { 'heel=2' = 'KS', 'heel=-2' = 'KP' }",
            table("Sounding,Volume,KP (mm),KS (mm)", |s| format!("{s},{},70,-70", 160.0 * s)),
        ),
    ];
    for (source, form) in forms {
        println!("{form}");
        near(number(&sounded(&tank(source, "", form), 0.0, 1.0)["volume"]), 314.4, 1e-6);
    }
}

#[test]
fn corrections_may_be_a_table_of_their_own() {
    let plain = table("Sounding,Volume", |s| format!("{s},{}", 160.0 * s));
    let (trim, heel) = (
        "Sounding (cm),Trim 1 (cm),Trim 2 (cm)\n0,-10,-20\n400,-10,-20",
        "Sounding,Heel -2 (m3),Heel 2 (m3)\n0,11.2,-11.2\n4,11.2,-11.2",
    );
    let in_files =
        tank("", "corrections = ['trim', 'heel']", &plain).with("trim", trim).with("heel", heel);
    let in_sheets = tank(
        ", sheet = 'T'",
        "corrections = [{ file = 't', sheet = 'Trim' }, { file = 't', sheet = 'Heel' }]",
        workbook(&[("T", &plain), ("Trim", trim), ("Heel", heel)]),
    );
    let in_one_text = tank(
        ", section = 'Capacity'",
        "corrections = [{ file = 't', section = 'For trim' }, { file = 't', section = 'For heel' }]",
        format!("Capacity\n{plain}\nFor trim\n{trim}\n\nFor heel\n{heel}"),
    );
    for yard in [in_files, in_sheets, in_one_text] {
        near(number(&sounded(&yard, 1.0, 1.0)["volume"]), 320.0 - 16.0 - 5.6, 1e-6);
    }
}

#[test]
fn what_no_tank_can_do_is_refused() {
    let cases: [(String, &[&str]); 4] = [
        (
            table("Sounding (cm),Volume,Trim 1,Trim 2", |s| {
                format!("{},{},10,20", 100.0 * s, 160.0 * s)
            }),
            &["corrections = \"subtract\""],
        ),
        (
            table("Sounding,Volume,Heel 2 (m)", |s| format!("{s},{},-7", 160.0 * s)),
            &["`Heel 2 (m)`", "more than"],
        ),
        (
            table("Sounding,Volume,Trim 1", |s| format!("{s},{},{}", 160.0 * s, 1600.0 * s)),
            &["`Trim 1`", "not near the even-keel"],
        ),
        (
            table("Sounding,Volume,Heel 2 (t)", |s| format!("{s},{},-7", 160.0 * s)),
            &["no unit of a level or a volume"],
        ),
    ];
    for (form, words) in cases {
        says(&tank("", "", form).refusal(""), words);
    }
}

#[test]
fn ullage_and_volume_alone_take_their_centres_from_the_ships_file() {
    let bare = "ullage_mm,volume_m3\n4000,0\n2000,200\n1500,250\n1000,300\n0,400";
    says(&tank("", "", bare).refusal(""), &["`lcg` for this space in ship.toml", "`vcg`"]);
    let found = &tank("", "lcg = 50\nvcg = 2\ntcg = 3\ninertia = 800", bare).json(&lying(
        "ullage = 1.25",
        0.0,
        0.0,
    ))["tanks"][0];
    for (key, value) in [("volume", 275.0), ("vcg", 2.0), ("tcg", 3.0), ("fsm", 820.0)] {
        near(number(&found[key]), value, 1e-9);
    }
    says(
        &tank("", "vcg = 2", table("Sounding,Volume", |s| format!("{s},{s}"))).refusal(""),
        &["`vcg = 2`", "not both"],
    );
}

#[test]
fn a_full_row_gives_the_capacity() {
    let yard = tank(
        "",
        "lcg = 50\nvcg = 2\ninertia = 1",
        "Sounding,Volume\nEMPTY,0\n1,160\n3,480\nFULL,640",
    );
    let found = &yard.json("[tanks]\nT = { percent = 100 }")["tanks"][0];
    near(number(&found["volume"]), 640.0, 1e-9);
    near(number(&found["sounding"]), 4.0, 1e-9);
}

#[test]
fn a_weight_column_gives_the_density_that_the_table_is_for() {
    let rows: String = (0..=4)
        .map(|s| format!("{s},{},{},50,{},708\n", 100 * s, 85 * s, f64::from(s) / 2.0))
        .collect();
    let maxsurf = format!("Sounding m,Capacity m^3,Capacity tonne,LCG m,VCG m,FSM tonne.m\n{rows}");
    let yard = tank("", "", &maxsurf);
    near(number(&sounded(&yard, 0.0, 0.0)["fsm"]), 708.0 / 0.85 * 1.025, 1e-6);
    says(&yard.verify(&[]).1, &["`density = 1.025` is not the 0.85 t/m3"]);

    let (folder, file) = (yard.path("new"), yard.path("t"));
    said(&[
        "new",
        folder.to_str().unwrap(),
        file.to_str().unwrap(),
        "--lbp=100",
        "--breadth=20",
        "--depth=10",
    ]);
    std::fs::write(yard.path("c.toml"), "format = 1\nship = 'new'\n[tanks]\nt = { percent = 50 }")
        .unwrap();
    near(
        number(
            &json(&["check", "--json", yard.path("c.toml").to_str().unwrap()])["tanks"][0]["weight"],
        ),
        170.0,
        1e-9,
    );
}

#[test]
fn a_column_that_may_be_the_tcg_bars_a_pass_until_it_is_named() {
    let form = table("Depth,Volume,Yc", |s| format!("{s},{},8", 160.0 * s));
    let filled = "[tanks]\nT = { percent = 50 }";
    let unnamed = tank(", columns = { sounding = 'Depth' }", "", &form);
    assert_eq!(unnamed.assess(filled).check("gm").status(), Status::NotAssessed);
    says(
        &unnamed.verify(&[]).1,
        &["`Yc` may be the TCG", "columns = { tcg = \"Yc\" }", "ignore = [\"Yc\"]"],
    );
    let named = tank(", columns = { sounding = 'Depth', tcg = 'Yc' }", "", &form).json(filled);
    near(number(&named["tcg"]), 328.0 * 8.0 / 7328.0, 1e-9);
    let ignored = tank(", columns = { sounding = 'Depth' }, ignore = ['Yc']", "", &form);
    assert_eq!(ignored.assess(filled).check("gm").status(), Status::Pass);
    says(&ignored.verify(&["--explain"]).1, &["`Yc` is NOT USED"]);

    let other = tank(
        ", columns = { sounding = 'Depth' }",
        "",
        table("Depth,Volume,Coating", |s| format!("{s},{},300", 160.0 * s)),
    );
    says(&warnings(&other.json("")), &["column `coating` is not used"]);
}

#[test]
fn a_table_with_no_header_is_read_by_its_columns_letters() {
    let bare = "0,0\n200,320\n400,640";
    says(&tank("", "", bare).refusal(""), &["no header row", "sounding = \"A\""]);
    for columns in ["sounding = 'A', volume = 'B'", "sounding = 1, volume = 2"] {
        let yard = tank(
            &format!(", columns = {{ {columns} }}, units = {{ sounding = 'cm' }}"),
            "lcg = 50\nvcg = 2\ninertia = 1",
            bare,
        );
        near(number(&sounded(&yard, 0.0, 0.0)["volume"]), 320.0, 1e-9);
    }
}

#[test]
fn each_tank_in_one_text_has_the_units_of_its_own_title() {
    let by = |scale: f64| table("Sounding,Volume", move |s| format!("{},{}", scale * s, 160.0 * s));
    let yard = tank("", "", format!("Tank S\n{}\nTank T\nSoundings in cm\n{}", by(1.0), by(100.0)));
    near(number(&sounded(&yard, 0.0, 0.0)["volume"]), 320.0, 1e-9);
}

#[test]
fn a_us_tank_table_is_read_whole() {
    let rows =
        "0'-00\",0,0,150,0,900\n6'-06\",42000,160,150,3.25,900\n13'-00\",84000,320,150,6.5,900";
    let yard = tank(
        "",
        "",
        format!(
            "Sounding,Capacity (US gal),Weight (LT),LCG (ft aft of FP),VCG (ft),FSM (ft-LT)\n{rows}"
        ),
    );
    let found = &yard.json("[tanks]\nT = { sounding = 1.9812, density = 1.023 }")["tanks"][0];
    for (key, value) in [
        ("volume", 42_000.0 * 3.785_412e-3),
        ("lcg", 100.0 - 45.72),
        ("vcg", 0.9906),
        ("fsm", 900.0 * 0.309_691),
    ] {
        near(number(&found[key]), value, 1e-3);
    }
}

/// The centre of 4 m of liquid is at 2 m, or at 6.56 ft.
#[test]
fn centres_with_no_unit_beside_feet_pass_only_if_the_soundings_show_metres() {
    let is_barred = |vcg_per_metre: f64| {
        let row = |level: f64| {
            let (feet, gallons) = (level / 0.3048, 160.0 * level / 0.003_785_412);
            format!("{feet},{gallons},50,{},853.3\n", vcg_per_metre * level / 2.0)
        };
        let rows: String = (0..=4).map(f64::from).map(row).collect();
        let yard = tank("", "", format!("Sounding (ft),Volume (gal),LCG,VCG,IT\n{rows}"));
        let stand_ins = yard.json("[tanks]\nT = { sounding = 2 }")["stand_ins"].to_string();
        stand_ins.contains("`VCG` has no unit")
    };
    assert!(!is_barred(1.0));
    assert!(is_barred(1.0 / 0.3048));
}
