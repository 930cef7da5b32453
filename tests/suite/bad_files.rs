//! A bad file is refused with its name, line, value and cure.

use plimsoll::Figure;

use crate::support::{Reading, Yard, start};

#[track_caller]
pub fn says(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "`{part}` is not in: {message}");
    }
}

#[test]
fn faults_in_a_condition() {
    let cases: [(&str, &[&str]); 10] = [
        ("densty = 1.0", &["line 3", "`densty`", "did you mean `density`"]),
        ("density = 1025", &["line 3", "1025 is out of range", "0.9 to 1.3"]),
        ("density = 1,025", &["line 3", "with a point"]),
        ("density = nan", &["line 3", "a number"]),
        ("[tanks]\nDB11 = { percent = 5 }", &["line 4", "`DB11`", "did you mean `DB1`"]),
        ("[tanks]\nDB1 = 50", &["line 4", "{ percent = 50 }"]),
        ("[tanks]\nDB1 = { percent = 5, weight = 5 }", &["line 4", "just one of"]),
        ("[tanks]\nDB1 = { sounding = 1 }", &["line 4", "no sounding table"]),
        ("[[weight]]\nweight = '12 t'", &["line 4", "'12 t'", "without quotes or units"]),
        ("[start]\ndraft_fwd = 5", &["line 3", "no `draft_aft`"]),
    ];
    for (body, parts) in cases {
        let message = Yard::of("hindship").refusal(body);
        says(&message, &["condition.toml"]);
        says(&message, parts);
    }
}

const HEADER: &str = "draft,displacement,lcb,lcf,km,mctc";

fn with_table(table: impl AsRef<[u8]>) -> Yard {
    Yard::build("lbp = 100\nbreadth = 20\ndepth = 10\n[tables]\nhydrostatics = 'h.csv'")
        .with("h.csv", table)
}

#[test]
fn faults_in_a_table() {
    let cases: [(&str, &[&str]); 4] = [
        ("4,8200,50,50,9,170\n\n5,1O250,50,50,9,170", &["line 4", "displacement = 1O250"]),
        ("4,8200,50,50,9,170\n5,1025,50,50,9,170", &["line 3", "1025 is out of order"]),
        ("4,8200,50,50,9,170\n4,8300,50,50,9,170", &["line 3", "line 2 has it too"]),
        ("4,8,200,50,50,9,170", &["line 2", "7 cells"]),
    ];
    for (rows, parts) in cases {
        let message = with_table(format!("{HEADER}\n{rows}")).refusal("");
        says(&message, &["h.csv"]);
        says(&message, parts);
    }
    let misspelt = with_table("draft,displacment,lcb,lcf,km,mctc\n4,8200,50,50,9,170").refusal("");
    says(&misspelt, &["line 1", "did you mean `displacement`"]);
}

#[test]
fn a_table_may_be_saved_as_spreadsheets_save_it() {
    let text = "Hydrostatics\r\n\r\nDraft;Displacement;LCB;LCF;KM;MCTC\r\n\
                6;12300;50;50;8,5;170\r\n4;8200;50;50;9,5;170\r\n;;;;;\r\n";
    let utf16 = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes);
    for bytes in [text.into(), format!("\u{feff}{text}").into_bytes(), utf16.collect::<Vec<u8>>()] {
        assert_eq!(with_table(bytes).assess(&start(10_250.0, 50.0, 7.0, "")).of(Figure::Gm), 2.0);
    }
}

#[test]
fn faults_in_a_ship() {
    let ship = |more: &str| Yard::build(&format!("lbp = 100\nbreadth = 20\ndepth = 10\n{more}"));
    says(&ship("sumer_draft = 5").refusal(""), &["ship.toml, line 6", "`summer_draft`"]);
    says(&ship("[tables]\nkn = 'gone.csv'").refusal(""), &["line 7", "gone.csv"]);
    says(&ship("[tables]\nkn = '../kn.csv'").refusal(""), &["inside the ship's folder"]);
    says(&Yard::of("nowhere").refusal(""), &["line 2", "hindship"]);
}
