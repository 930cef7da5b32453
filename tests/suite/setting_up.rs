//! `plimsoll new` and `plimsoll import`.

use plimsoll::Figure;

use crate::bad_files::says;
use crate::support::{Reading, Yard, assessed, in_project, near, said, start};
use crate::table_forms::workbook;

fn new(yard: &Yard, more: &[&str]) -> (i32, String) {
    said(
        &[
            &["new", yard.path("").to_str().unwrap(), "--lbp=60", "--breadth=18", "--depth=4.5"],
            more,
        ]
        .concat(),
    )
}

#[test]
fn a_new_ship_says_what_it_needs_and_is_never_written_over() {
    let yard = Yard::of(".");
    let (status, text) = new(&yard, &["--name", "A \"quoted\" {name}"]);
    assert_eq!(status, 0);
    says(
        &text,
        &["Drafts, trim and GM needs `hydrostatics` in [tables], or a [hull]", "Load line needs"],
    );
    assert_eq!(yard.json("")["ship"], "A \"quoted\" {name}");
    says(&new(&yard, &[]).1, &["ship.toml: exists already"]);
}

#[test]
fn its_tables_are_known_by_their_columns() {
    let table =
        |name: &str| std::fs::read_to_string(in_project("ships/box-barge").join(name)).unwrap();
    let tanks = "sounding,volume,lcg,vcg\n0,0,30,0\n2,100,30,1";
    let yard = Yard::of(".")
        .with("a.txt", table("kn.csv"))
        .with("tanks.xlsx", workbook(&[("FP", tanks), ("AP", tanks)]))
        .with("notes.txt", "hello");
    let hydrostatics = in_project("ships/box-barge/hydrostatics.csv");
    let text = new(&yard, &[hydrostatics.to_str().unwrap(), "--lightship=720,30,2.6"]).1;
    says(
        &text,
        &[
            "a.txt: taken as `kn`",
            "notes.txt: NOT USED",
            "GZ and the IS Code available",
            "Tanks available",
        ],
    );
    let found = yard.assess("[tanks]\nAP = { percent = 100 }");
    near(found.of(Figure::DraftMid), 822.5 / (60.0 * 18.0 * 1.025), 1e-4);
}

#[test]
fn a_spreadsheet_is_shown_first_and_saved_only_if_asked() {
    let sheet = "Item,Weight (t),LCG,TCG,VCG,Sounding (cm)\nCrane,80,14,2 P,7.5,\nNo.2 wing P,,,,,200\nTotal,182.5,,,,";
    let yard = Yard::of("box-barge").with("load.xlsx", workbook(&[("Load", sheet)]));
    let (file, out) = (yard.path("load.xlsx").display().to_string(), yard.path("new.toml"));
    let body = "[[weight]]\nname = 'crane'\nweight = 10";
    says(
        &yard.printed("import", body, &file).1,
        &[
            "Crane: 80.0 t, in place of 10.0 t",
            "sounding 2: 102.5 t",
            "Total: LEFT OUT",
            "Nothing is changed",
        ],
    );
    yard.printed("import", body, &format!("{file} --out {}", out.display()));
    let found = assessed(&out);
    near(
        found.of(Figure::Tcg),
        (80.0 * -2.0 + found.of(Figure::Deadweight).mul_add(-6.5, 520.0))
            / found.of(Figure::Displacement),
        1e-6,
    );

    let yard = yard.with("slip.csv", "name,sounding\nWB2X,1.0");
    let (status, text) = yard.printed(
        "import",
        &start(900.0, 30.0, 3.0, ""),
        yard.path("slip.csv").to_str().unwrap(),
    );
    assert_eq!(status, 2);
    says(&text, &["slip.csv, line 2", "such as `WB2P`"]);
}

#[test]
fn the_manual_page_and_the_completions_know_every_command() {
    for arguments in
        [&["man"][..], &["completions", "bash"], &["completions", "zsh"], &["completions", "fish"]]
    {
        says(&said(arguments).1, &["verify", "report", "ballast", "seal"]);
    }
}

#[cfg(unix)]
#[test]
fn the_page_set_up_your_ship_works_from_an_empty_folder() {
    let (yard, page) = (Yard::of("."), include_str!("../../docs/setup.md"));
    for (kind, text) in
        page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
    {
        match kind {
            "toml" => std::fs::write(yard.path("aurora/conditions/test-1.toml"), text).unwrap(),
            "csv" => std::fs::write(yard.path("load.csv"), text).unwrap(),
            _ => {
                let script =
                    format!("plimsoll() {{ '{}' \"$@\"; }}\n{text}", crate::support::PROGRAM);
                let output = std::process::Command::new("sh")
                    .args(["-ec", &script])
                    .current_dir(yard.path(""))
                    .output()
                    .unwrap();
                assert!(
                    output.status.success(),
                    "{text}{}",
                    String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
                );
            }
        }
    }
    says(
        &said(&["verify", yard.path("aurora").to_str().unwrap()]).1,
        &["was sealed", "Warnings 0 Test conditions met 1 of 1"],
    );
    assert!(yard.path("annual.pdf").exists() && yard.path("departure.pdf").exists());
}

#[test]
fn importing_again_changes_nothing_and_shares_are_not_taken_for_percent() {
    let sheet = "name,weight,lcg,vcg,percent\nCoils,100,20,5,\nCoils,200,40,5,\nFW,,,,50%\nGrand total,320,,,";
    let yard = Yard::of("box-barge")
        .with("load.csv", sheet)
        .with("load.xlsx", workbook(&[("Load", "name,percent\nFW,0.5")]));
    let body = "[[weight]]\nname = 'Coils'\nweight = 100\n[[weight]]\nname = 'Coils'\nweight = 200";
    assert_eq!(
        yard.job("import", body, yard.path("load.csv").to_str().unwrap())["result"]["deadweight"],
        320.0
    );
    says(
        &yard.printed("import", "", yard.path("load.xlsx").to_str().unwrap()).1,
        &["shown as 50% holds 0.5"],
    );
}

#[test]
fn an_imported_weight_keeps_what_the_spreadsheet_has_no_column_for() {
    let yard = Yard::of("box-barge").with("load.csv", "name,weight,lcg\nStack,200,35");
    let stack = |tonnes, lcg: f64| {
        crate::support::weight(
            tonnes,
            lcg,
            7.0,
            &format!("name = 'Stack'\ntcg = 1\naft = {}\nfwd = {}\ntop = 9", lcg - 5.0, lcg + 5.0),
        )
    };
    let imported = yard.job("import", &stack(100.0, 30.0), yard.path("load.csv").to_str().unwrap());
    assert_eq!(imported["result"], yard.json(&stack(200.0, 35.0)));
}
