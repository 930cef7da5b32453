//! One run of `verify` finds every fault, at its true line, and none in correct data.

use plimsoll::Status;

use super::{BOX, booklet, hydrostatics};
use crate::bad_files::says;
use crate::shapes::{immerse, rectangle};
use crate::support::{Reading, Yard, json, start};

#[test]
fn every_fault_of_a_table_is_reported_at_once() {
    let repeated: String = hydrostatics()
        .lines()
        .enumerate()
        .map(|(at, line)| match at {
            2..=5 => format!("{line}\n{}\n", line.replace(",170.8", ",170.9")),
            _ => format!("{line}\n"),
        })
        .collect();
    let (status, text) = booklet("").with("h", &repeated).verify(&[]);
    assert_eq!(status, 2);
    says(&text, &["skip = [4, 6, 8, 10]", "line 10:", "Errors in the data 4"]);
    assert!(!text.contains("What the data allows"));
    assert_eq!(
        booklet("")
            .with("h", repeated)
            .edited("ship.toml", "'h'", "{ file = 'h', skip = [4, 6, 8, 10] }")
            .verify(&[])
            .0,
        0
    );

    let cells =
        hydrostatics().replace("6150,50,50", "6l50,5O,50").replace("12300,50,50", "12300,50,");
    says(
        &booklet("").with("h", cells).verify(&[]).1,
        &["line 3: `displacement = 6l50`", "line 3: `lcb = 5O`", "line 6: `lcf =`"],
    );
    let header = hydrostatics()
        .replace("displacement,lcb,lcf,km,", "displacment,lcb (yards),centre,km (m3),");
    says(
        &booklet("").with("h", header).verify(&[]).1,
        &[
            "did you mean `displacement`",
            "`yards` is not understood",
            "has no `lcf`",
            "no unit of that",
        ],
    );
}

#[test]
fn an_lcf_without_its_sign_is_found_where_it_turns_back() {
    // The LCF moves aft 1.2 m for each metre of draft, and passes midship at 4.5 m.
    let table = |shown: fn(f64) -> f64| {
        let row = |quarters: u32| {
            let (d, lcf) = (f64::from(quarters) / 4.0, |d: f64| 5.4 - 1.2 * d);
            let lcb = (2.0 * 3.0 + (d - 2.0) * (3.0 + lcf(d)) / 2.0) / d;
            format!(
                "{d},{},{lcb:.3},{:.3},{:.3},170.8\n",
                2050.0 * d,
                shown(lcf(d)),
                d / 2.0 + 400.0 / (12.0 * d)
            )
        };
        let ship = BOX
            .replace("[lightship]", "[axes]\norigin = 'midship'\n[lightship]")
            .replace("lcg = 50", "lcg = 0");
        Yard::build(&format!("{ship}[tables]\nhydrostatics = 'h'")).with(
            "h",
            format!(
                "draft,displacement,lcb,lcf,km,mctc\n{}",
                (8..=28).map(row).collect::<String>()
            ),
        )
    };
    says(
        &table(f64::abs).verify(&[]).1,
        &["line 13: `lcf = 0.300` has lost its sign", "Errors in the data 1"],
    );
    says(&table(|lcf| lcf).verify(&[]).1, &["Errors in the data 0 Warnings 0"]);
}

#[test]
fn a_whole_column_of_mctc_that_is_off_is_found() {
    says(
        &booklet("").with("h", hydrostatics().replace("170.8", "85.4")).verify(&[]).1,
        &["`mctc = 85.4`", "times what is usual", "Errors in the data 1"],
    );
    let with_kml = |mctc: f64| {
        let row = |d: f64| {
            format!(
                "{d},{},50,50,{:.3},{mctc},{}\n",
                2050.0 * d,
                d / 2.0 + 400.0 / (12.0 * d),
                d / 2.0 + 1e4 / (12.0 * d)
            )
        };
        booklet("")
            .with(
                "h",
                format!(
                    "draft,displacement,lcb,lcf,km,mctc,kml\n{}",
                    (2..=7).map(f64::from).map(row).collect::<String>()
                ),
            )
            .verify(&[])
    };
    says(&with_kml(136.7).1, &["0.80 times what its KML gives"]);
    assert_eq!(with_kml(170.8).0, 0);
}

#[test]
fn tcg_and_vcg_that_are_changed_over_are_an_error() {
    let rows: String =
        (0..=4).map(|s| format!("{s},{},50,{},6\n", 100 * s, f64::from(s) / 2.0)).collect();
    let yard = booklet("[[tank]]\nid = 'T'\ndensity = 1\ninertia = 1\ntable = 't'")
        .with("t", format!("sounding,volume,lcg,tcg,vcg\n{rows}"));
    says(&yard.verify(&[]).1, &["their headings are changed over", "Errors in the data 1"]);
}

#[test]
fn exact_tables_raise_no_error() {
    let heels: Vec<f64> = (1..=18).map(|tens| 10.0 * f64::from(tens)).collect();
    let line = |first: String, of: &dyn Fn(f64) -> String| {
        format!("{first},{}\n", heels.iter().map(|&heel| of(heel)).collect::<Vec<_>>().join(","))
    };
    // Past 90°, the box lies as it does at the supplement, upside down.
    let kn = |area: f64, heel: f64| match heel <= 90.0 {
        true => immerse(&rectangle(-10.0, 10.0, 0.0, 10.0), area, heel).lever,
        false => {
            10.0 * heel.to_radians().sin()
                - immerse(&rectangle(-10.0, 10.0, 0.0, 10.0), area, 180.0 - heel).lever
        }
    };
    let rows = (2..=6).map(|draft| {
        line((2050 * draft).to_string(), &|heel| {
            format!("{:.3}", kn(20.0 * f64::from(draft), heel))
        })
    });
    let well = "sounding,volume,lcg,vcg,inertia\n0,0,50,0,10\n0.03,1.2,50,0.015,10\n0.1,4,50,0.05,10\n0.2,11.4,50,0.115,30\n0.3,18.8,50,0.168,30\n0.4,26.2,50,0.219,30\n0.5,33.6,50,0.27,30";
    let yard = booklet("kn = 'k'\n[[tank]]\nid = 'T'\ndensity = 1\ntable = 't'")
        .with(
            "k",
            line("displacement".to_owned(), &|heel| heel.to_string()) + &rows.collect::<String>(),
        )
        .with("t", well);
    says(&yard.verify(&[]).1, &["Errors in the data 0"]);
}

#[test]
fn a_finding_can_be_accepted_with_a_reason() {
    let faulty = hydrostatics().replace("10250,50,50", "10250,50,5");
    let (yard, body) = (booklet("").with("h", &faulty), start(10_250.0, 50.0, 6.0, ""));
    assert_eq!(yard.assess(&body).check("gm").status(), Status::NotAssessed);
    says(&yard.verify(&[]).1, &["[[accept]] file = \"h\" entry = \"lcf = 5\" reason = \"\""]);

    let accept = |reason: &str| {
        booklet(&format!("[[accept]]\nfile = 'h'\nentry = 'lcf = 5'\nreason = '{reason}'"))
    };
    let accepted = accept("As on page 12").with("h", &faulty);
    assert_eq!(accepted.assess(&body).check("gm").status(), Status::Pass);
    let (status, text) = accepted.verify(&["--seal"]);
    assert_eq!(status, 0, "{text}");
    says(&text, &["Accepted:", "Reason: As on page 12", "Findings accepted"]);
    says(&accept("").with("h", &faulty).refusal(""), &["`reason"]);
    says(&accept("Once").verify(&[]).1, &["no longer made"]);
    assert_eq!(accept("Once").with("h", faulty.replace("50,5,", "50,4,")).verify(&[]).0, 1);
}

#[test]
fn explain_shows_how_each_table_was_understood() {
    let table = hydrostatics()
        .replace("draft,", "Box tables\nDraught (m),")
        .replace("lcb,", "LCB aft of FP,")
        .replace("\n7,", "\nPage 2\n7,");
    let yard = booklet("").with("h", table);
    says(
        &yard.verify(&["--explain"]).1,
        &[
            "Column A: `Draught (m)` is draft, m",
            "`LCB aft of FP` is lcb, m, aft of the FP",
            "Line 8: `Page 2` is left out",
        ],
    );
    let found = json(&["verify", yard.path("").to_str().unwrap(), "--explain", "--json"]);
    assert_eq!(
        (&found["tables"][0]["rows"], &found["tables"][0]["columns"][5]["unit"]),
        (&6.into(), &"t.m/cm".into())
    );
}

#[test]
fn a_seal_holds_the_sha_256_of_each_file() {
    let yard = booklet("kn = 'k'").with("k", "displacement,10\n8200,1.817\n10250,1.61\n");
    assert_eq!(yard.verify(&["--seal"]).0, 0);
    // As `sha256sum` gives it.
    says(
        &std::fs::read_to_string(yard.path("ship.seal")).unwrap(),
        &["32b6ce77ab56b4e0e5e186b6a5f55c5a6ff9ceab3169f8802049d2ba1599f387"],
    );
    says(&yard.edited("k", "1.61", "1.62").verify(&[]).1, &["SEAL IS BROKEN: k changed"]);
}

#[test]
fn new_says_why_each_file_is_not_used() {
    let yard = Yard::of(".")
        .with("a.json", "[{\"draft\": 2}]")
        .with("b.csv", "500,350\n1000,300")
        .with("c.csv.gz", [0x1f, 0x8b, 8, 0])
        .with("d.csv", "10 degrees,,20 degrees,\nX,Y,X,Y\n6150,2.2,6200,4.2\n8200,1.8,10250,3.3")
        .with("e.csv", hydrostatics())
        .with("f.csv", hydrostatics());
    let text = crate::support::said(&[
        "new",
        yard.path("").to_str().unwrap(),
        "--lbp=100",
        "--breadth=20",
        "--depth=10",
    ])
    .1;
    says(
        &text,
        &[
            "a.json: NOT USED, as it is JSON",
            "b.csv: NOT USED, as it has no header row",
            "c.csv.gz: NOT USED, as it is compressed",
            "d.csv: taken as `kn`",
            "f.csv: NOT USED, as another file",
        ],
    );
}

/// A tank 4 m deep with a hopper side: 4 m wide at the bottom, and 1 m wider with each metre.
#[test]
fn a_tcg_that_rises_is_still_told_from_a_vcg() {
    let row = |step: u32| {
        let level = f64::from(step) / 2.0;
        let area = 4.0 * level + level * level / 2.0;
        let (up, across) =
            (2.0 * level.powi(2) + level.powi(3) / 3.0, ((4.0 + level).powi(3) - 64.0) / 6.0);
        format!("{level},{},50,{:.3},{:.3},100\n", 10.0 * area, across / area, up / area)
    };
    let rows: String = (1..=8).map(row).collect();
    let verified = |names: &str| {
        let yard = booklet("[[tank]]\nid = 'T'\ndensity = 1\ntable = 't'");
        yard.with("t", format!("sounding,volume,lcg,{names},inertia\n0,0,0,0,0,0\n{rows}"))
            .verify(&[])
    };
    assert_eq!(verified("tcg,vcg").0, 0);
    says(&verified("vcg,tcg").1, &["changed over"]);
}
