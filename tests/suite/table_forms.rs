//! The same figures give the same result, however they are written; what is ambiguous is refused.

use plimsoll::Figure;
use rust_xlsxwriter::Workbook;

use crate::bad_files::says;
use crate::support::{Reading, Yard, in_project, near, number, start};

const SIZE: &str = "lbp = 100\nbreadth = 20\ndepth = 10";
const PLAIN: &str =
    "draft,displacement,lcb,lcf,km,mctc\n4,8200,51,48.5,9.5,170\n6,12300,50.5,47.5,8.5,180\n";

fn ship(source: &str, bytes: impl AsRef<[u8]>) -> Yard {
    Yard::build(&format!("{SIZE}\n[tables]\nhydrostatics = {{ file = 'h'{source} }}"))
        .with("h", bytes)
}

/// The ship floats half way between the rows of `PLAIN`.
#[track_caller]
fn is_as_plain(yard: &Yard) {
    let found = yard.assess(&start(10_250.0, 50.75, 7.0, ""));
    for (figure, value) in [
        (Figure::DraftMid, 5.0),
        (Figure::Gm, 2.0),
        (Figure::Lcf, 48.0),
        (Figure::Mctc, 175.0),
        (Figure::Trim, 0.0),
    ] {
        near(found.of(figure), value, 1e-6);
    }
}

#[test]
fn text_in_every_dialect() {
    let forms = [
        "draft,displacement,lcb,lcf,KM(T),mctc\nm,t,aft of FP,aft of FP,m,tm/cm\n4,8200,49,51.5,9.5,170\n6,12300,49.5,52.5,8.5,180",
        "Draft (in),displacement,LCB from midship (-ve fwd),lcf,KM transv.,mctc\n157.48031496,8200,-1,48.5,9.5,170\n236.22047244,12300,-0.5,47.5,8.5,180",
        "Draught (m)\tΔ(tonne)\tAB\tAF\tTKM (m)\tMTc\n4\t8200\t51\t48.5\t9.5\t170\n6\t12300\t50.5\t47.5\t8.5\t180",
        "HYDROSTATICS;;;\n\nDRAFT;DISPL;LCB;LCF;KMt;MCT 1cm\nm;t;m;m;m;t·m/cm\n6,00;12.300,0;50,5;47,5;8,5;180\n;;;\n4,00;8.200,0;51;48,5;9,5;170",
        "draft,displacement,lcb,lcf,km,mctc\r4.0,\"8,200\",51,48.5,9.5,170\r6.0,\"12,300\",50.5,47.5,8.5,180",
        "Draft [cm],Displ,LCB (mm),LCF,KM (cm),MTC\n400,8200,51000,48.5,950,170\n600,12300,50500,47.5,850,180",
        "draft (ft),displacement,lcb,lcf,km,mctc\n13.1233595801,8200,51,48.5,9.5,170\n19.6850393701,12300,50.5,47.5,8.5,180",
        "Draft   Displ   LCB   LCF   KM   MCT 1cm\n-----  -----\n4.00   8 200   51.0   48.5   9.5   170\n\n   Page 2\nDraft   Displ   LCB   LCF   KM   MCT 1cm\n6.00   12 300   50.5   47.5   8.5   180",
        "draft,displacement,lcb,,lcf,,km,mctc\n4,8200,1.0,F,1.5,A,9.5,170\n6,12300,0.5,F,2.5,A,8.5,180",
        "draft displacement lcb lcf km mctc\n4 8200 1.0F 1.5A 9.5 170\n4 8200 1.0F 1.5A 9.5 170\n6 12300 0.5F 2.5A 8.5 180",
    ];
    for form in forms {
        println!("{form}");
        is_as_plain(&ship("", form));
    }
}

#[test]
fn a_foreign_header_in_a_code_page_is_mapped() {
    let text = PLAIN.replace("draft,displacement", "Осадка,Водоизмещение");
    let bytes = encoding_rs::WINDOWS_1251.encode(&text).0;
    is_as_plain(&ship(", columns = { draft = 'Осадка', displacement = 'Водоизмещение' }", &bytes));
    says(&ship("", &bytes).refusal(""), &["line 1", "`draft`", "`columns`"]);
    is_as_plain(&ship("", PLAIN.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>()));
}

#[test]
fn what_is_ambiguous_is_refused_with_the_cause() {
    let cases: [(&str, &str, &[&str]); 7] = [
        ("mctc\n", "MCT 1 in\n", &["no unit of that"]),
        ("mctc\n", "mctc\n,FW\n", &["`fw` is not understood"]),
        ("km,", "km (fathoms),", &["`fathoms` is not understood"]),
        ("lcb,lcf", "AF,LCA", &["each column once"]),
        ("48.5,9.5", "1.5A,9.5", &["line 3", "its letter"]),
        ("km,", "km (m3),", &["no unit of that"]),
        ("lcb,", "lcb from midship,", &["which way is positive"]),
    ];
    for (old, new, parts) in cases {
        says(&ship("", PLAIN.replacen(old, new, 1)).refusal(""), parts);
    }
    let either = "draft;displacement;lcb;lcf;km;mctc\n4;8,200;51;48;9;170\n6;12,300;50;47;8;180";
    says(&ship("", either).refusal(""), &["line 2", "either way"]);
    near(
        ship(", decimal = 'point'", either)
            .assess(&start(10_250.0, 50.5, 7.0, ""))
            .of(Figure::DraftMid),
        5.0,
        1e-9,
    );
}

/// A workbook with a sheet for each name and CSV text.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (1..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_gives_its_sheet_by_name_or_by_what_it_holds() {
    is_as_plain(&ship("", workbook(&[("Cover", "M.V. Test"), ("Hydro", PLAIN)])));
    let two = workbook(&[("Old", &PLAIN.replace("9.5", "9.9")), ("New", PLAIN)]);
    is_as_plain(&ship(", sheet = 'new'", &two));
    says(&ship("", &two).refusal(""), &["`sheet`", "Old, New"]);
    says(&ship(", sheet = 'Nwe'", &two).refusal(""), &["did you mean `New`"]);
    for file in ["hydrostatics.xls", "hydrostatics.ods"] {
        is_as_plain(&ship(
            "",
            std::fs::read(in_project("tests/data/workbooks").join(file)).unwrap(),
        ));
    }
}

#[test]
fn a_sheet_for_each_trim_is_a_table_by_trim() {
    let trimmed = PLAIN
        .replace(",51,", ",49,")
        .replace(",50.5,", ",48.5,")
        .replace(",9.5,", ",9.7,")
        .replace(",8.5,", ",8.7,");
    for name in ["Trim 1.2", "Trim 120 cm by the stern", "Trim 0.68752 deg"] {
        let found = ship("", workbook(&[("Trim 0", PLAIN), (name, &trimmed)]))
            .assess(&start(10_250.0, 49.75, 7.0, ""));
        near(found.of(Figure::Trim), 0.6, 1e-3);
        near(found.of(Figure::Km), 9.1, 1e-3);
    }
}

#[test]
fn a_title_that_gives_another_density_is_warned_of() {
    assert!(
        ship("", format!("Hydrostatics, density 1.000\n{PLAIN}"))
            .assess("")
            .warns("its title gives a density of 1,")
    );
    assert!(!ship("", format!("Hydrostatics, SG = 1.025\n{PLAIN}")).assess("").warns("its title"));
}

#[test]
fn kn_may_be_wide_or_long() {
    let wide = "Displ,10°,20°,30°\n8200,1.6,3.2,4.6\n12300,1.5,3.0,4.2";
    let long = "displacement,angle,kn\n8200,10,1.6\n8200,20,3.2\n8200,30,4.6\n12300,30,4.2\n12300,20,3.0\n12300,10,1.5";
    let commas = "Displ;10;20;30\n8200;1,600;3,200;4,600\n12300;1,500;3,000;4,200";
    let tiers = "Displ,Heel angle (deg)\n(t),10,20,30\n8200,1.6,3.2,4.6\n12300,1.5,3.0,4.2";
    for form in [wide, long, commas, tiers] {
        let yard = Yard::build(&format!("{SIZE}\n[tables]\nhydrostatics = 'h'\nkn = 'k'"))
            .with("h", PLAIN)
            .with("k", form);
        near(yard.assess(&start(10_250.0, 50.75, 7.0, "")).gz(30.0).unwrap(), 4.4 - 3.5, 1e-9);
    }
}

#[test]
fn a_sounding_table_in_any_form() {
    let plain = "sounding,volume,lcg,tcg,vcg,inertia\n0,0,20,-3,0,100\n2,200,20,-3,1,100";
    let forms = [
        plain.as_bytes().to_vec(),
        "Sounding (cm);Vol (m³);LCG;TCG;VCG;FSM (t·m)\r\n200;200;20;3,0 P;1;80\r\n0;0;20;3,0 P;0;80".into(),
        "Sounding,Volume,LCG,TCG (+ port),VCG,IMOM\n0,0,20,3,0,100\n2,200,20,3,1,100".into(),
workbook(&[("T2", &plain.replace("200", "900")), ("Fuel (T1)", plain)]),
        format!("Tank T2\n{}\n\nTank T1\n{plain}", plain.replace("200", "900")).into(),
    ];
    for form in forms {
        let yard = Yard::build(&format!("{SIZE}\n[[tank]]\nid = 'T1'\ndensity = 0.8\ntable = 't'"))
            .with("t", form);
        let tank = &yard.json("[tanks]\nT1 = { sounding = 0.5 }")["tanks"][0];
        for (key, value) in [("weight", 40.0), ("tcg", -3.0), ("fsm", 80.0)] {
            near(number(&tank[key]), value, 1e-9);
        }
    }
}

#[test]
fn a_resaved_ship_or_condition_reads_the_same_or_says_why() {
    let text = |yard: &Yard, name| {
        std::fs::read_to_string(yard.path(name)).unwrap().replace('\n', "\r\n") + "\r\n# Bjørn\r\n"
    };
    for name in ["ship.toml", "condition.toml"] {
        let yard = ship("", PLAIN);
        let (path, body) = (yard.condition(&start(10_250.0, 50.75, 7.0, "")), text(&yard, name));
        let marked = format!("\u{feff}{body}");
        for bytes in [
            body.clone().into(),
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
        ] {
            std::fs::write(yard.path(name), bytes).unwrap();
            near(crate::support::assessed(&path).of(Figure::Gm), 2.0, 1e-9);
        }
        for (bytes, cause) in [
            (encoding_rs::WINDOWS_1252.encode(&body).0.to_vec(), "UTF-8"),
            (body.replace("format", "FORMAT").into(), "`format`"),
        ] {
            std::fs::write(yard.path(name), bytes).unwrap();
            says(&plimsoll::Document::open(&path).unwrap_err().to_string(), &[name, cause]);
        }
    }
}

#[test]
fn past_a_limit_a_file_is_refused() {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "draft").unwrap().write(1_000_000, 16_000, 1).unwrap();
    says(&ship("", book.save_to_buffer().unwrap()).refusal(""), &["2000 columns"]);
    says(
        &ship("", PLAIN.to_owned() + &"1,1\n".repeat(200_000)).refusal(""),
        &["200000 rows", "over the limit"],
    );
    says(&ship("", PLAIN.to_owned() + &"1,".repeat(2_001)).refusal(""), &["2000 columns"]);
    says(&ship("", PLAIN).refusal(&"[[weight]]\nweight = 1\n".repeat(5_001)), &["5000 entries"]);
    says(&ship("", PLAIN).refusal(&"#".repeat(16 << 20)), &["16 MB"]);
}

#[test]
fn figures_under_no_heading_are_not_passed_over_in_silence() {
    let table = "draft,displacement,lcb,lcf,,km,mctc\n4,8200,51,48.5,2,9.5,170\n6,12300,50.5,47.5,3,8.5,180";
    assert!(ship("", table).assess("").warns("column 5, which has no heading, is not used"));
}
