//! Hydrostatics and cross curves from US booklets and from design programs.

use plimsoll::{Figure, Status};

use super::{BOX, booklet, hydrostatics, warnings};
use crate::bad_files::says;
use crate::support::{Reading, Yard, near, start};
use crate::table_forms::workbook;

/// A box 300 ft by 50 ft. `draft` writes a draft in feet.
fn us_box(header: &str, draft: fn(u32) -> String, tables: &str) -> Yard {
    let row = |feet: u32| {
        let d = f64::from(feet);
        format!(
            "{},{},{},35.714,892.9,150,150\n",
            draft(feet),
            15_000.0 * d / 35.0,
            d / 2.0 + 2500.0 / (12.0 * d)
        )
    };
    let ship = format!(
        "lbp = 91.44\nbreadth = 15.24\ndepth = 9\n[axes]\norigin = 'fp'\n[tables]\n{tables}\nhydrostatics = 'h'"
    );
    Yard::build(&ship).with("h", format!("{header}\n{}", [10, 12, 14, 16, 18].map(row).concat()))
}

/// 6,000 long tons float it at 14 ft. With G 5 ft aft of B, the trim is 6000 x 5 / 892.9 inches.
#[test]
fn a_us_booklet_reads_whole() {
    let plain: fn(u32) -> String = |feet| feet.to_string();
    let ships = [
        us_box("Draft (ft),Displacement (LT),KM (ft),TPI,MT1,LCB (ft),LCF (ft)", plain, ""),
        us_box(
            "Draft (ft),Displ. (tons),KM (ft),TPI (tons/in),MT1 (ft-tons/in),LCB (ft aft of FP),LCF (ft aft of FP)",
            plain,
            "",
        ),
        us_box("Draft,Displacement,KM,TPI,MTI,LCB,LCF", |feet| format!("{feet}'-00\""), ""),
        us_box(
            "Draft (ft-in),Displacement long tons,KM ft,TPI,MT1 (ft-LT),LCB ft,LCF ft",
            |feet| format!("{feet}-00"),
            "",
        ),
        us_box(
            "All dimensions in feet; weights in long tons\nDraft,Displacement,KM,Area,MT1,LCB,LCF",
            plain,
            "",
        ),
        us_box("Draft,Displacement,KM,Area,MCTC,LCB,LCF", plain, "units = 'us'"),
    ];
    for yard in ships {
        let found = yard.assess(&start(6000.0 * 1.016_047, 155.0 * 0.3048, 5.0, ""));
        near(found.of(Figure::DraftMid), 14.0 * 0.3048, 1e-4);
        near(found.of(Figure::Trim), 6000.0 * 5.0 / 892.9 * 0.0254, 1e-4);
        near(found.of(Figure::Km), (7.0 + 2500.0 / 168.0) * 0.3048, 1e-4);
        assert_eq!(yard.verify(&[]).0, 0, "{}", yard.verify(&[]).1);
    }
}

#[test]
fn tpi_and_mt1_are_in_the_tons_of_the_displacement() {
    for header in [
        "Draft (ft),Displacement (ST),KM,TPI,MT1,LCB,LCF",
        "Tons of 2000 lb\nDraft,Displacement,KM,TPI,MT1,LCB,LCF",
    ] {
        let found = us_box(header, |feet| feet.to_string(), "").assess(&start(
            6000.0 * 0.907_184_7,
            155.0 * 0.3048,
            5.0,
            "",
        ));
        near(found.of(Figure::DraftMid), 14.0 * 0.3048, 1e-4);
        near(found.of(Figure::Trim), 6000.0 * 5.0 / 892.9 * 0.0254, 1e-4);
    }
}

#[test]
fn tons_beside_feet_need_their_kind() {
    let yard = us_box(
        "Draft (ft),Displacement (tons),KM (ft),Area,MCTC (t.m/cm),LCB (ft),LCF (ft)",
        |feet| feet.to_string(),
        "",
    );
    says(&yard.refusal(""), &["`Displacement (tons)`", "units = { displacement = \"LT\" }"]);
}

/// KN at 30° of the box at 8,200 and 10,250 t is 5.457 and 5.026 m.
fn gz_30(source: &str, table: impl AsRef<[u8]>) -> plimsoll::Assessment {
    booklet(&format!("kn = {{ file = 'k'{source} }}"))
        .with("k", table)
        .assess(&start(9225.0, 50.0, 6.0, ""))
}

#[test]
fn cross_curves_in_every_form() {
    let in_feet = "8200,5.961,12.215,17.9035\n10250,5.282,10.781,16.4895";
    let forms = [
        (", units = { kn = 'ft' }", format!("displacement,10,20,30\n{in_feet}")),
        ("", format!("Cross curves, KN in feet\ndisplacement,10,20,30\n{in_feet}")),
        ("", format!("Displacement,KN (ft),,\n(t),10,20,30\n{in_feet}")),
        ("", "Displ (LT),10,20,30\n8070.49,5.961,12.215,17.9035\n10088.12,5.282,10.781,16.4895".to_owned()),
        ("", "10 degrees,,20 degrees,,30 degrees,\nX,Y,X,Y,X,Y\n6150,2.22,8000,3.8,8200,5.457\n8300,1.8,10250,3.286,10250,5.026\n10300,1.6,,,,".to_owned()),
        ("", "displacement,heel,kn\n8200,10,1.817\n,30,5.457\n10250,10,1.61\n,30,5.026".to_owned()),
        (", columns = { 10 = 'B', 30 = 'third' }", "displacement,first,third\n8200,1.817,5.457\n10250,1.61,5.026".to_owned()),
        ("", "Displacement (intact) tonne\tDraft Amidships m\tTrim (+ve by stern) m\tLCG m\tTCG m\tAssumed VCG m\tKN 10.0 deg. Starb.\tKN 30.0 deg. Starb.\n\
              6150\t3\t0.01\t50\t0\t0\t2.22\t5.886\n8200\t4\t0.02\t50\t0\t0\t1.817\t5.457\n10250\t5\t0.04\t50\t0\t0\t1.61\t5.026".to_owned()),
    ];
    for (source, form) in forms {
        println!("{form}");
        let found = gz_30(source, form);
        near(found.gz(30.0).unwrap(), (5.457 + 5.026) / 2.0 - 3.0, 1e-4);
        assert!(!found.warns("not used") && !found.warns("error"), "{:?}", found.warnings());
    }
}

#[test]
fn a_gap_in_kn_or_a_heel_left_out_bars_a_pass() {
    let gap = "displacement,angle,kn\n6150,10,2.22\n6150,30,5.886\n8200,10,1.817\n10250,10,1.61\n10250,30,5.026";
    let found = gz_30("", gap);
    assert_eq!(found.check("area_0_30").status(), Status::NotAssessed);
    assert!(found.warns("`displacement = 8200` has no KN for 30 deg"));
    let found = gz_30("", "displacement,10,2O,30\n8200,1.817,3.723,5.457\n10250,1.61,3.286,5.026");
    assert_eq!(found.check("area_0_30").status(), Status::NotAssessed);
    assert!(found.warns("`2O` may be a heel"));
}

/// At 10,250 t the box floats at 5 m. With G 1 m aft of B, the trim is 10250 / 17083 m.
#[test]
fn hydrostatics_from_design_programs() {
    let rows =
        |row: fn(f64) -> String| (3..=7).map(f64::from).map(row).collect::<Vec<_>>().join("\n");
    let down = "Draft Amidships m\tDisplacement t\tHeel deg\tDraft at FP m\tDraft at AP m\tDraft at LCF m\tTrim (+ve by stern) m\tLCB from zero pt. (+ve fwd) m\t\
        LCF from zero pt. (+ve fwd) m\tKMt m\tImmersion (TPc) tonne/cm\tMTc tonne.m\tTrim angle (+ve by stern) deg\n".to_owned()
        + &rows(|d| format!("{d}\t{}\t0\t{d}\t{d}\t{d}\t0\t50\t50\t{}\t20.5\t170.83\t0", 2050.0 * d, d / 2.0 + 400.0 / (12.0 * d)));
    let cells: Vec<Vec<&str>> = down.lines().map(|line| line.split('\t').collect()).collect();
    let across: Vec<String> =
        (0..13).map(|at| cells.iter().map(|row| row[at]).collect::<Vec<_>>().join("\t")).collect();
    let forms = [
        format!("Hydrostatics - Box\n{}", across.join("\n")),
        down.clone(),
        "T,Displ,LCB,VCB,LCF,KML,KMT\n".to_owned() + &rows(|d| format!("{d},{},50,{},50,{},{}", 2050.0 * d, d / 2.0, d / 2.0 + 1e4 / (12.0 * d), d / 2.0 + 400.0 / (12.0 * d))),
        "MID.B and MID.F: (-) forward, (+) aft\nd (m),DISPT (MLD),DISPT (EXT),MID.B,MID.F,T.KM,M.T.C\n".to_owned()
            + &rows(|d| format!("{d},{},{},0,0,{},170.83", 2040.0 * d, 2050.0 * d, d / 2.0 + 400.0 / (12.0 * d))),
    ];
    for form in forms {
        println!("{form}");
        let yard = booklet("").with("h", form);
        let found = yard.assess(&start(10_250.0, 49.0, 6.0, ""));
        for (figure, value) in
            [(Figure::DraftMid, 5.0), (Figure::Km, 2.5 + 400.0 / 60.0), (Figure::Trim, 0.6)]
        {
            near(found.of(figure), value, 1e-4);
        }
        says(&yard.verify(&[]).1, &["Errors in the data 0 Warnings 0"]);
    }
    let broken = across.join("\n").replace("\t8200\t", "\t82OO\t");
    says(&booklet("").with("h", broken).refusal(""), &["column C, line 2", "82OO"]);
}

#[test]
fn a_trim_may_be_written_once_for_its_block_or_name_one_of_several_sheets() {
    let block = |trim: &str, lcb: f64| {
        format!("{trim},4,8200,{lcb},50,10.3,170.8\n,6,12300,{lcb},50,8.6,170.8\n")
    };
    let header = "trim,draft,displacement,lcb,lcf,km,mctc\n";
    let sheet = |lcb: f64| {
        format!("{}{}", &header[5..], block("", lcb).replace("\n,", "\n").trim_start_matches(','))
    };
    let sheets =
        workbook(&[("Old", &sheet(51.0)), ("Even keel", &sheet(50.0)), ("Trim 1", &sheet(48.3))]);
    let yards = [
        booklet("").with("h", format!("{header}{}{}", block("0", 50.0), block("1", 48.3))),
        booklet("").with(
            "h",
            format!(
                "Trim by the head is positive\n{header}0\n{}-1\n{}",
                block("", 50.0),
                block("", 48.3)
            ),
        ),
        Yard::build(&format!(
            "{BOX}[tables]\nhydrostatics = {{ file = 'h', sheet = ['Even keel', 'Trim 1'] }}"
        ))
        .with("h", sheets),
    ];
    for yard in yards {
        near(yard.assess(&start(10_250.0, 49.15, 6.0, "")).of(Figure::Trim), 0.5, 1e-6);
    }
}

#[test]
fn a_row_of_figures_that_is_left_out_is_named() {
    let found = booklet("")
        .with("h", hydrostatics().replace("\n4,", "\n#4,") + "# 1 table, typed twice\n")
        .json("");
    says(&warnings(&found), &["line 4 has figures and is left out"]);
    let other_units = hydrostatics()
        .replacen('\n', "\nm,t,m,m,m,tm\n", 1)
        .replace("\n6,", "\ndraft,displacement,lcb,lcf,km,mctc\ncm,t,m,m,m,tm\n600,");
    says(&booklet("").with("h", other_units).refusal(""), &["line 8", "not the same as the first"]);
}
