//! `plimsoll verify`, and the seal.

use crate::bad_files::says;
use crate::support::{Yard, assessed, in_project, json, said, start};

/// A box, with sound tables by the ship's closed forms.
fn sound() -> Yard {
    let (mut hydrostatics, mut kn) =
        ("draft,displacement,lcb,lcf,km,mctc,tpc\n".to_owned(), "draft,5,10\n".to_owned());
    for draft in (12..=32).map(|quarters| f64::from(quarters) / 4.0) {
        let bm = 400.0 / (12.0 * draft);
        hydrostatics +=
            &format!("{draft},{},-2,-2,{:.3},170.8,20.5\n", 2050.0 * draft, draft / 2.0 + bm);
        let [a, b] = [5.0_f64, 10.0]
            .map(f64::to_radians)
            .map(|heel| heel.sin() * (draft / 2.0 + bm + bm / 2.0 * heel.tan().powi(2)));
        kn += &format!("{draft},{a:.3},{b:.3}\n");
    }
    let tank: String = (0..=8)
        .map(|level| format!("{level},{},10,-5,{},90\n", 50 * level, f64::from(level) / 2.0))
        .collect();
    Yard::build(
        "lbp = 100\nbreadth = 20\ndepth = 10\n[axes]\norigin = 'midship'\n[lightship]\nweight = 3000\nlcg = 0\nvcg = 6\ndistribution = 'light.csv'\n\
         [tables]\nhydrostatics = 'h.csv'\nkn = 'kn.csv'\n[[tank]]\nid = 'T'\nname = 'Wing P'\ndensity = 1\ntable = 't.csv'\n",
    )
    .with("h.csv", hydrostatics)
    .with("kn.csv", kn)
    .with("t.csv", format!("sounding,volume,lcg,tcg,vcg,inertia\n{tank}"))
    .with("light.csv", "aft,fwd,weight\n-50,0,1500\n0,50,1500")
}

#[test]
fn a_sound_ship_has_no_findings_and_every_built_in_ship_passes() {
    let (status, text) = sound().verify(&[]);
    assert_eq!(status, 0);
    says(
        &text,
        &[
            "PASSED on the data alone",
            "Errors in the data 0 Warnings 0",
            "Strength needs `bonjean`",
            "Surveyor ___",
            "not class-approved",
        ],
    );
    for ship in std::fs::read_dir(in_project("ships")).unwrap().flatten() {
        let (status, text) = said(&["verify", ship.file_name().to_str().unwrap()]);
        assert_eq!(status, 0, "{text}");
    }
}

#[test]
fn each_slip_is_found_at_its_place() {
    let cases: [(&str, &str, &str, i32, &[&str]); 16] = [
        ("h.csv", "9.167,170.8", "9.167,70.8", 1, &["Error:", "line 10: `mctc = 70.8`", "digit"]),
        ("t.csv", "8,400,", "8,400000,", 1, &["more than there is room for"]),
        ("t.csv", "8,400,", "80,400,", 1, &["three times the depth"]),
        ("t.csv", "tcg,vcg", "vcg,tcg", 1, &["no higher than when it is nearly empty"]),
        ("ship.toml", "density = 1\n", "density = 10.25\n", 0, &["no usual liquid"]),
        ("h.csv", "5,10250,-2,", "5,10250,2,", 1, &["Error:", "h.csv, line 10: `lcb = 2`", "sign"]),
        (
            "h.csv",
            "5,10250,",
            "5,1025,",
            2,
            &["Error:", "h.csv, line 10", "displacement 1025 is out of order"],
        ),
        ("h.csv", "9.167,170.8", "9.167,17.08", 1, &["Error:", "line 10: `mctc = 17.08`", "digit"]),
        ("h.csv", "9.167,", "9.267,", 0, &["Warning:", "line 10: `km = 9.267`"]),
        ("h.csv", "9.167,170.8,20.5", "9.167,170.8,2.05", 1, &["Error:", "line 10: `tpc = 2.05`"]),
        (
            "ship.toml",
            "[tables]",
            "[tables]\nkn_assumed_kg = 6",
            1,
            &["Error:", "kn.csv, line", "implies a KM of"],
        ),
        (
            "ship.toml",
            "origin = 'midship'",
            "origin = 'ap'",
            1,
            &["`lcb = -2` is far from midship", "`origin`"],
        ),
        ("ship.toml", "[axes]", "[axes]\ny = 'port'", 0, &["Warning:", "named for the port side"]),
        ("t.csv", "4,200,10,-5,2,", "4,200,10,-5,20,", 1, &["Error:", "t.csv, line 6: `vcg = 20`"]),
        (
            "light.csv",
            "0,50,1500",
            "0,50,150",
            1,
            &["Error:", "does not add up: it comes to 1650.0 t"],
        ),
        ("light.csv", "0,50,1500", "0,50,1530", 0, &["Warning:", "does not add up"]),
    ];
    for (file, old, new, exit, parts) in cases {
        let (status, text) = sound().edited(file, old, new).verify(&[]);
        says(&text, parts);
        assert_eq!(status, exit, "{text}");
    }
}

#[test]
fn a_column_at_odds_and_a_copied_trim_are_found() {
    let table = std::fs::read_to_string(sound().path("h.csv")).unwrap();
    says(
        &sound().with("h.csv", table.replace(",20.5", ",22.5")).verify(&[]).1,
        &["`tpc = 22.5` is at odds with the displacements"],
    );
    says(
        &sound().with("h.csv", table.replace(",170.8", ",17.08")).verify(&[]).1,
        &["far too small for the waterplane"],
    );
    let (header, rows) = table.split_once('\n').unwrap();
    let at = |trim: &str| rows.lines().map(|row| format!("{trim},{row}\n")).collect::<String>();
    says(
        &sound().with("h.csv", format!("trim,{header}\n{}{}", at("0"), at("1"))).verify(&[]).1,
        &["Error:", "line 23", "a copy of another trim's"],
    );
}

#[test]
fn a_test_condition_is_held_to_the_class_tolerances() {
    // The ship's draft is 5 m, its GM 2.167 m, and its GZ at 10 deg 0.394 m.
    let verdicts = |expected: &str| {
        let yard = sound();
        yard.condition(&start(10_250.0, -2.0, 7.0, &format!("[expected]\n{expected}")));
        let found = json(&["verify", yard.path("").to_str().unwrap(), "--json"]);
        let figure = &found["tests"][0]["figures"][0];
        (
            yard.verify(&[]).0,
            figure["status"].as_str().unwrap().to_owned(),
            figure["meets_imo"] == true,
        )
    };
    let cases = [
        ("gm = 2.180", 0, "pass", true),
        ("gm = 2.210", 0, "pass", false),
        ("gm = 2.220", 1, "fail", false),
        ("displacement = 10450", 0, "pass", true),
        ("displacement = 10470", 1, "fail", false),
        ("lcg = -2.4", 0, "pass", true),
        ("gz = { 10 = 0.45 }", 1, "fail", false),
        ("gz = { 30 = 1.0 }", 1, "not_assessed", false),
        ("wind_heel = 1", 1, "not_assessed", false),
    ];
    for (expected, exit, status, strict) in cases {
        assert_eq!(verdicts(expected), (exit, status.to_owned(), strict), "{expected}");
    }
}

#[test]
fn a_change_to_a_sealed_ship_shows_on_every_result() {
    let (yard, body) = (sound(), start(10_250.0, -2.0, 7.0, ""));
    assert_eq!(yard.verify(&["--seal"]).0, 0);
    let checksum = yard.json(&body)["seal"]["checksum"].as_str().unwrap().to_owned();
    let commands = ["check", "report", "dock", "limits"];
    commands.iter().for_each(|command| {
        says(&yard.printed(command, &body, "").1, &["was sealed on", &checksum])
    });

    let yard = yard.edited("t.csv", "8,400", "8,401");
    commands.iter().for_each(|command| {
        says(&yard.printed(command, &body, "").1, &["THE SEAL IS BROKEN: t.csv changed"])
    });
    says(&assessed(yard.condition(&body)).warnings()[0], &["SEAL IS BROKEN"]);
    assert_eq!([yard.verify(&[]).0, yard.verify(&["--seal"]).0, yard.verify(&[]).0], [1, 0, 0]);

    let faulty = sound().edited("light.csv", "0,50,1500", "0,50,150");
    says(&faulty.verify(&["--seal"]).1, &["not sealed, as it does not pass"]);
    assert!(!faulty.path("ship.seal").exists());
}

#[test]
fn slips_in_its_other_tables_are_found() {
    let barge = || Yard::of(".").with_all(&in_project("ships/box-barge"));
    says(
        &barge().edited("kn.csv", ",4,6,", ",6,4,").verify(&[]).1,
        &["kn.csv", "check the headings", "heel that is out of order"],
    );
    let angles = "draft,angle\n2,64\n3,58\n4,2\n5,46\n6,40\n7,34";
    let limits = "x,sea_sag,sea_hog,sea_shear_neg,sea_shear_pos\n-40,500,500,50,50\n0,900,9000,50,50\n40,500,500,50,50";
    let yard = sound().edited(
        "ship.toml",
        "[tables]",
        "[strength]\nlimits = 'l.csv'\n[tables]\nflooding_angle = 'f.csv'",
    );
    says(
        &yard.with("f.csv", angles).with("l.csv", limits).verify(&[]).1,
        &["f.csv, line 4: `angle = 2`", "l.csv, line 3: `sea_hog = 9000`"],
    );
}
