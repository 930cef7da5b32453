//! `plimsoll report`.

use std::process::Command;

use crate::bad_files::says;
use crate::support::{Yard, default_ship, json, near, number, run, weight};

const HOSTILE: &str = "name = \"\\u001b[2J\\u009b1m\\u202e\"\nnote = \"=1+1\\n@x\"\n";

fn report(yard: &Yard, body: &str, format: &str) -> Vec<u8> {
    run(&["report", yard.condition(body).to_str().unwrap(), "--format", format]).stdout
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

#[test]
fn every_format_has_what_an_inspector_looks_for_with_warnings_first() {
    let (yard, body) = (Yard::of("box-barge"), weight(50.0, 500.0, 3.0, "name = 'Stray'"));
    for format in ["text", "csv", "json"] {
        let found =
            text(report(&yard, &body, format)).split_whitespace().collect::<Vec<_>>().join(" ");
        says(
            &found,
            &[
                "Box barge",
                concat!("Plimsoll ", env!("CARGO_PKG_VERSION")),
                "not class-approved",
                "booklet governs",
                "Master",
                "Stray",
                "Draft, summer",
            ],
        );
        assert!(found.find("lies outside the ship") < found.find("Lightship"), "{found}");
    }
    let found = json(&["report", yard.condition(&body).to_str().unwrap(), "--format=json"]);
    assert!(found["time"].as_str().unwrap().parse::<jiff::Timestamp>().is_ok());
    near(number(&found["weights"][2]["weight"]), 770.0, 1e-9);
}

#[test]
fn users_text_stays_text() {
    let names =
        ["=cmd|' /C calc'!A0", "+1+1", "-2+3", " @SUM(A1)", "a;=1", "Груз", "貨物 🚢", "بضائع"];
    let body = HOSTILE.to_owned()
        + &names.map(|name| weight(1.0, 30.0, 3.0, &format!("name = \"{name}\""))).concat();
    let yard = Yard::of("box-barge");
    for format in ["text", "csv", "json"] {
        let found = text(report(&yard, &body, format));
        assert!(!found.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{format}");
        says(&found, &names[5..]);
    }
    let bytes = report(&yard, &body, "csv");
    for row in csv::ReaderBuilder::new().has_headers(false).from_reader(&bytes[..]).records() {
        for cell in row.unwrap().iter().flat_map(|cell| cell.split(';')) {
            assert!(
                !cell.trim().starts_with(['=', '+', '-', '@']) || cell.parse::<f64>().is_ok(),
                "{cell}"
            );
        }
    }
    assert!(report(&yard, &body, "pdf").starts_with(b"%PDF"));
}

#[test]
fn the_pdf_is_under_50_kb() {
    let rows: String = (0..300)
        .map(|row| {
            weight(
                10.0 + f64::from(row) / 7.0,
                20.0 + f64::from(row) * 0.7,
                12.0,
                &format!("name = 'Box {row}'"),
            )
        })
        .collect();
    let size =
        report(&Yard::of("container-6300"), &(default_ship("loaded-departure") + &rows), "pdf")
            .len();
    assert!((5_000..50_000).contains(&size), "{size}");
}

#[test]
#[ignore = "needs poppler's pdftotext"]
fn another_program_reads_the_pdf() {
    let yard = Yard::of("container-6300");
    let path = yard.path("r.pdf");
    let named = |name| weight(6.0, 99.0, 9.0, &format!("name = '{name}'"));
    let voyage = "[voyage]\nnumber = '41W'\nfrom = 'Πειραιάς'\nto = 'Santos'\n";
    let body = default_ship("loaded-departure") + &named("Груз (ø)") + &named("Φορτίο") + voyage;
    yard.printed("report", &body, &format!("-o {}", path.display()));
    let output =
        Command::new("pdftotext").args(["-layout", path.to_str().unwrap(), "-"]).output().unwrap();
    assert_eq!(text(output.stderr), "");
    let squeezed = |sheet: &str| sheet.split_whitespace().collect::<Vec<_>>().join(" ");
    let whole = text(output.stdout);
    let sheets: Vec<String> = whole.split_terminator('\u{c}').map(squeezed).collect();
    for (number, sheet) in (1..).zip(&sheets) {
        let page = format!("Page {number} of {}", sheets.len());
        says(sheet, &[&page, "Not sealed", "not class-approved"]);
    }
    says(&sheets[0], &["Container 6300", "41W from Πειραιάς to Santos", "LIMITS MET", "Draft aft"]);
    says(&sheets[0], &["GM (fluid)", "Worst bending", "Actual Required", "Area 0-30", "Master"]);
    // The bays and the stores have 18,750 t in the condition's file.
    says(&sheets[1], &["Груз (ø)", "Φορτίο", "Total: deck cargo and other weights 18762.0"]);
    says(&whole, &["GZ m, by deg", "Bending moment, hog +, 1000 kN.m"]);
}

#[test]
fn a_report_replaces_an_earlier_report_and_nothing_else() {
    let yard = Yard::of("box-barge").with("table.csv", "draft,km");
    let write = |command, flag, name| {
        yard.printed(command, "", &format!("{flag} {}", yard.path(name).display()))
    };
    for name in ["r.pdf", "r.txt", "r.csv", "r.json"] {
        assert!(write("report", "-o", name).0 < 2 && write("dock", "--report", name).0 < 2);
    }
    says(
        &std::fs::read_to_string(yard.path("r.txt")).unwrap(),
        &["Dry dock: Box barge", "Surveyor"],
    );
    says(&write("report", "-o", "table.csv").1, &["no earlier report"]);
    says(&write("report", "-o", "r.doc").1, &["end a report's name in"]);
    assert_eq!(std::fs::read(yard.path("table.csv")).unwrap(), b"draft,km");
}

#[test]
fn a_check_that_could_not_be_made_is_printed_as_not_assessed() {
    says(
        &Yard::of("hindship").printed("report", "", "").1,
        &["Area 0-30, Area 0-40", "not assessed, as GZ is only a wall-sided estimate"],
    );
}
